//! Formulas as a file that stands alone: in a typed problem, their declarations come first.

use refute_parser::{self as syntax, AnnotatedFormula, Declaration, GeneralTerm, Role, Type, Word};
use rustc_hash::FxHashSet;

use super::to_syntax;
use crate::logic::{Literal, Origin, Signature, Symbol, TermBank};

/// Clauses with their roles, under the names `c1`, `c2` and so on.
pub fn clause_listing<'a>(
    terms: &TermBank,
    clauses: impl Iterator<Item = (Role, &'a [Literal])>,
) -> Vec<AnnotatedFormula> {
    let annotate = |(number, (role, literals)): (u64, _)| {
        let (language, name) =
            (to_syntax::clause_language(terms), Word::new(&format!("c{number}")));
        AnnotatedFormula::new(language, name, role, to_syntax::clause(terms, literals))
    };
    // A declared string is an element of its sort, even if no clause has it.
    declare(&terms.signature, (1..).zip(clauses).map(annotate).collect(), 1, true)
}

/// A clause `v = v` for each string and untyped number that the clauses lack. Each is
/// an element apart from the others, which limits the models even if nothing is said of it.
pub fn lost_values<'a>(
    terms: &mut TermBank,
    clauses: impl Iterator<Item = &'a [Literal]>,
) -> Vec<Literal> {
    let mut is_kept = vec![false; terms.signature.len()];
    for literal in clauses.flatten() {
        terms.for_each_subterm(literal.atom(), &mut |term| {
            is_kept[terms.symbol(term).index()] = true
        });
    }
    let signature = &terms.signature;
    let is_lost = |&it: &Symbol| {
        signature.is_value(it)
            && !is_kept[it.index()]
            && !signature.is_numeric(signature.value_sort(it))
    };
    let lost: Vec<_> = terms.signature.symbols().filter(is_lost).collect();
    let mention = |symbol| {
        let value = terms.apply(symbol, &[]);
        terms.equation(true, terms.sort(value), [value; 2])
    };
    lost.into_iter().map(mention).collect()
}

/// The declarations that the formulas need, numbered from `first_number`, and then the formulas.
/// Those of names that the signature lacks may stand among the formulas already.
pub fn with_declarations(
    signature: &Signature,
    formulas: Vec<AnnotatedFormula>,
    first_number: usize,
) -> Vec<AnnotatedFormula> {
    declare(signature, formulas, first_number, false)
}

fn declare(
    signature: &Signature,
    formulas: Vec<AnnotatedFormula>,
    first_number: usize,
    has_every_string: bool,
) -> Vec<AnnotatedFormula> {
    if !signature.is_typed {
        return formulas;
    }
    let (mut names, mut sorts) = (FxHashSet::default(), FxHashSet::default());
    let mut strings = FxHashSet::default();
    for input in &formulas {
        // A Skolem symbol that replaces nothing is still named in its step's source.
        input.source.iter().for_each(|source| note_skolem_symbol(source, &mut names));
        input.formula.for_each_symbol(&mut |name| _ = names.insert(name));
        input.formula.for_each_term(&mut |term| {
            if let syntax::Term::DistinctObject(text) = term {
                strings.insert(text);
            }
        });
        input.formula.for_each(&mut |part| {
            if let syntax::Formula::Quantified(_, binders, _) = part {
                sorts.extend(binders.iter().map(|binder| binder.range().clone()));
            }
        });
    }
    let typed = signature.symbols().filter(|&symbol| signature.has_type(symbol));
    let symbols: Vec<_> = typed
        .filter_map(|symbol| match signature.origin(symbol) {
            Origin::Input(name) | Origin::Skolem(name) | Origin::Definition(name)
                if names.contains(name) =>
            {
                Some(Declaration::new(name.clone(), type_of(signature, symbol)))
            }
            Origin::DistinctObject(text) if has_every_string || strings.contains(text) => {
                let sort = signature.sort_name(signature.value_sort(symbol)).clone();
                Some(Declaration::new(text.clone(), Type::DistinctObject(sort)))
            }
            _ => None,
        })
        .collect();
    for Declaration { meaning, .. } in &symbols {
        sorts.extend(meaning.arguments().iter().chain(meaning.value()).cloned());
    }
    let sorts = signature.sorts().filter_map(|sort| match signature.sort_name(sort) {
        sort @ syntax::Sort::Named(name) if sorts.contains(sort) => {
            Some(Declaration::new(name.clone(), Type::Sort))
        }
        _ => None,
    });
    let annotate = |(declaration, number): (_, usize)| {
        AnnotatedFormula::declaring(Word::new(&format!("type{number}")), declaration)
    };
    sorts.chain(symbols).zip(first_number..).map(annotate).chain(formulas).collect()
}

fn note_skolem_symbol<'a>(source: &'a GeneralTerm, names: &mut FxHashSet<&'a Word>) {
    match source {
        GeneralTerm::Application(functor, arguments) => match (functor.as_str(), &arguments[..]) {
            ("skolemize", [_, GeneralTerm::Application(name, _)]) => _ = names.insert(name),
            _ => arguments.iter().for_each(|argument| note_skolem_symbol(argument, names)),
        },
        GeneralTerm::List(items) => items.iter().for_each(|item| note_skolem_symbol(item, names)),
        _ => {}
    }
}

fn type_of(signature: &Signature, symbol: Symbol) -> Type {
    let name = |sort| signature.sort_name(sort).clone();
    let arguments = signature.argument_sorts(symbol).map(name).collect();
    if signature.is_function(symbol) {
        Type::Function(arguments, name(signature.value_sort(symbol)))
    } else {
        Type::Predicate(arguments)
    }
}
