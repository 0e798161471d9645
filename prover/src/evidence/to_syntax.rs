//! Terms, clauses and formulas as TPTP syntax trees.

use refute_parser::{self as syntax, Binder, Connective, Language, Number, Operation, Word};

use crate::logic::arithmetic::Rational;
use crate::logic::{
    Formula, Junction, Literal, Origin, Quantifier, Signature, Sort, Symbol, Term, TermBank,
    Variable, VariableSorts,
};

pub fn variable(variable: Variable) -> Word {
    Word::new(&format!("X{variable}"))
}

pub fn symbol(terms: &TermBank, symbol: Symbol) -> Word {
    match terms.signature.origin(symbol) {
        Origin::Equality => Word::new("="),
        Origin::Distinct(_) => Word::new("$distinct"),
        Origin::Number(number) => Word::new(number.as_str()),
        Origin::Numeral(_, value) => Word::new(&value.to_string()),
        Origin::Operation(operation, _) => Word::new(&operation.to_string()),
        Origin::Relation(relation, _) => Word::new(&relation.to_string()),
        Origin::Input(name)
        | Origin::DistinctObject(name)
        | Origin::Skolem(name)
        | Origin::Definition(name) => name.clone(),
    }
}

pub fn term(terms: &TermBank, term: Term) -> syntax::Term {
    if let Some(number) = term.as_variable() {
        return syntax::Term::Variable(variable(number));
    }
    application(terms, terms.symbol(term), arguments(terms, term))
}

pub fn application(
    terms: &TermBank,
    function: Symbol,
    arguments: Vec<syntax::Term>,
) -> syntax::Term {
    match terms.signature.origin(function) {
        Origin::Number(number) => syntax::Term::Number(number.clone()),
        Origin::Numeral(sort, value) => number(&terms.signature, *sort, value),
        Origin::Operation(operation, _) => syntax::Term::Operation(*operation, arguments),
        Origin::DistinctObject(text) => syntax::Term::DistinctObject(text.clone()),
        _ => syntax::Term::Application(symbol(terms, function), arguments),
    }
}

pub fn number(signature: &Signature, sort: Sort, value: &Rational) -> syntax::Term {
    numeral(signature.sort_name(sort), value)
}

/// A `$real` that has no decimal numeral is a quotient of two that do.
pub fn numeral(sort: &syntax::Sort, value: &Rational) -> syntax::Term {
    let numeral = |text: String| {
        syntax::Term::Number(
            Number::parse(&text).expect("a number is kept only if it is printable"),
        )
    };
    match sort {
        syntax::Sort::Rational if value.is_integer() => numeral(format!("{value}/1")),
        syntax::Sort::Real => value.decimal().map(numeral).unwrap_or_else(|| {
            let parts = [value * &value.denominator(), value.denominator()];
            let parts = parts.map(|part| numeral(format!("{part}.0")));
            syntax::Term::Operation(Operation::Quotient, parts.into())
        }),
        _ => numeral(value.to_string()),
    }
}

pub fn conjunction(parts: Vec<syntax::Formula>) -> syntax::Formula {
    <[_; 1]>::try_from(parts).map_or_else(syntax::Formula::And, |[only]| only)
}

/// The larger side of an equation comes first, so that it reads as a rewrite rule does.
pub fn printed_sides(terms: &TermBank, literal: Literal) -> Option<[Term; 2]> {
    let [left, right] = terms.sides(literal)?;
    Some(if terms.size(left) >= terms.size(right) { [left, right] } else { [right, left] })
}

fn arguments(terms: &TermBank, application: Term) -> Vec<syntax::Term> {
    terms.arguments(application).iter().map(|&argument| term(terms, argument)).collect()
}

pub fn literal(terms: &TermBank, literal: Literal) -> syntax::Formula {
    if let Some(sides) = printed_sides(terms, literal) {
        let sides = Box::new(sides.map(|side| term(terms, side)));
        return if literal.is_positive() {
            syntax::Formula::Equal(sides)
        } else {
            syntax::Formula::NotEqual(sides)
        };
    }
    let arguments = arguments(terms, literal.atom());
    let atom = if terms.is_distinction(literal) {
        syntax::Formula::Distinct(arguments)
    } else if let Some((relation, _)) = terms.as_relation(literal.atom()) {
        syntax::Formula::Relation(relation, arguments)
    } else {
        syntax::Formula::Atom(symbol(terms, terms.symbol(literal.atom())), arguments)
    };
    if literal.is_positive() { atom } else { syntax::Formula::Not(Box::new(atom)) }
}

pub fn clause_language(terms: &TermBank) -> Language {
    if terms.signature.is_typed { Language::Tcf } else { Language::Cnf }
}

pub fn formula_language(terms: &TermBank) -> Language {
    if terms.signature.is_typed { Language::Tff } else { Language::Fof }
}

fn binder(terms: &TermBank, sorts: &VariableSorts, bound: Variable) -> Binder {
    let (binder, signature) = (Binder::new(variable(bound)), &terms.signature);
    if signature.is_typed {
        binder.with_sort(signature.sort_name(sorts.of(bound)).clone())
    } else {
        binder
    }
}

/// In a typed problem, it has a quantifier to give the sorts of its variables.
pub fn clause(terms: &TermBank, literals: &[Literal]) -> syntax::Formula {
    let disjunction = match *literals {
        [] => syntax::Formula::False,
        [only] => literal(terms, only),
        _ => syntax::Formula::Or(literals.iter().map(|&each| literal(terms, each)).collect()),
    };
    if !terms.signature.is_typed || literals.iter().all(|each| terms.is_ground(each.atom())) {
        return disjunction;
    }
    let sorts = VariableSorts::in_clause(terms, literals);
    let variables = terms.variables_in(literals).into_iter();
    let binders = variables.map(|bound| binder(terms, &sorts, bound)).collect();
    syntax::Formula::Quantified(Quantifier::Forall, binders, Box::new(disjunction))
}

pub fn formula(terms: &TermBank, whole: &Formula) -> syntax::Formula {
    subformula(terms, &VariableSorts::in_formula(terms, whole), whole)
}

fn subformula(terms: &TermBank, sorts: &VariableSorts, whole: &Formula) -> syntax::Formula {
    let parts = || whole.parts().iter().map(|part| subformula(terms, sorts, part)).collect();
    match whole {
        Formula::Constant(true) => syntax::Formula::True,
        Formula::Constant(false) => syntax::Formula::False,
        Formula::Literal(only) => literal(terms, *only),
        Formula::Junction(Junction::And, _) => syntax::Formula::And(parts()),
        Formula::Junction(Junction::Or, _) => syntax::Formula::Or(parts()),
        Formula::Equivalence(sides) => syntax::Formula::Binary(
            Connective::Equivalent,
            Box::new(sides.each_ref().map(|side| subformula(terms, sorts, side))),
        ),
        Formula::Quantified(quantifier, ..) => {
            let (mut binders, mut body) = (Vec::new(), whole);
            while let Formula::Quantified(inner, bound, rest) = body
                && inner == quantifier
            {
                binders.push(binder(terms, sorts, *bound));
                body = rest;
            }
            syntax::Formula::Quantified(
                *quantifier,
                binders,
                Box::new(subformula(terms, sorts, body)),
            )
        }
    }
}
