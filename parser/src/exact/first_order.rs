//! A problem of an extended language as one of TF0 that has the same models.
//!
//! | In the problem | In its first-order form |
//! |---|---|
//! | A conditional | Its cases, or a name that is defined by them |
//! | `$let`, and λ | They are evaluated |
//! | A tuple | Its components |
//! | A Boolean argument or variable | A term of a new sort with two elements |
//! | A defined symbol that is higher-order or polymorphic | Its value |
//! | An instance of a polymorphic symbol or type | A symbol or sort of its own |
//! | A type variable of a conjecture | A new sort |
//!
//! There is none if a function is left as a variable or an argument, or an axiom as one about all types.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::claims::{Claim, Claims};
use super::definition::{Definition, definitions};
use super::evaluation::{Evaluator, Meanings};
use super::residue::Residue;
use super::value::{Obstacle, Outcome, junction, negation};
use super::vocabulary::Vocabulary;
use crate::typed::{self, Symbol, Type};
use crate::{Binder, Formula, Problem, Quantifier, Role, Sort, Term, Word};

/// The file that the formulas of a first-order form are said to come from.
pub const FIRST_ORDER_FORM: &str = "first-order form";

/// The work that it may take is this much, and so much for each symbol of the problem.
const WORK: (usize, usize) = (2_000_000, 2_000);

#[derive(Clone, Debug)]
pub struct FirstOrderForm {
    pub problem: Problem,
    /// The definitions that were put in, with their positions in the problem.
    pub unfolded: Vec<(usize, Definition)>,
    vocabulary: Vocabulary,
    /// The variables that the problem itself would ask about: the parameters, and the wanted ones.
    asked: [Vec<Word>; 2],
}

impl FirstOrderForm {
    pub(crate) fn of(problem: &Problem) -> Outcome<Self> {
        Self::translate(problem, false)
    }

    /// The same, with [witnesses](super::Witness) in the places of their variables.
    pub fn with_witnesses(problem: &Problem) -> Outcome<Self> {
        Self::translate(problem, true)
    }

    fn translate(problem: &Problem, has_witnesses: bool) -> Outcome<Self> {
        let (inputs, typed) =
            (problem.formulas(), problem.typed().map_err(|_| super::value::ILL_TYPED)?);
        let mut unfolded = definitions(inputs, typed);
        unfolded.retain(|(_, it)| it.is_polymorphic || !is_first_order(&it.symbol.type_));
        let (mut meanings, mut work_left) = (Meanings::default(), WORK.0);
        unfolded.iter().for_each(|(_, definition)| meanings.add(definition.clone()));
        typed
            .formulas
            .iter()
            .flatten()
            .for_each(|it| it.body.for_each(&mut |_| work_left += WORK.1));
        let mut spend = |work| {
            work_left = work_left.saturating_sub(work);
            work_left > 0
        };
        let Claims { mut claims, names, .. } = Claims::new(inputs, typed, &|_| has_witnesses);
        let positions: FxHashSet<_> = unfolded.iter().map(|it| it.0).collect();
        claims.retain(|claim| !positions.contains(&claim.position));
        claims.sort_by_key(|claim| claim.position);

        let mut evaluator = Evaluator::new(Residue::new(None, names, &mut spend), &meanings);
        let mut formulas = Vec::new();
        if claims.iter().any(|claim| claim.is_polymorphic) {
            return Err(Obstacle::Beyond("a formula about all types"));
        }
        for Claim { position, is_denial, term, .. } in claims {
            let formula = evaluator.closed(&term)?;
            let formula = if is_denial { negation(formula) } else { formula };
            formulas.push((inputs[position].name.clone(), inputs[position].role, formula));
        }
        let mut residue = evaluator.residue;
        // A list of models must tell apart the values of symbols that evaluation has dropped, too.
        for symbol in typed.signature.symbols().into_iter().filter(|_| has_witnesses) {
            let mut is_finite = is_first_order(&symbol.type_) && symbol.type_arguments.is_empty();
            symbol.type_.for_each(&mut |part| is_finite &= !part.is_numeric());
            if is_finite {
                residue.symbols(symbol)?;
            }
        }
        let asked = typed.goal(inputs).map(|it| asked(&it.body)).unwrap_or_default();
        if !asked[1].is_empty() {
            typed.signature.symbols().iter().for_each(|symbol| residue.reserve(&symbol.name));
        }
        let strings = declare_strings(&mut residue, typed.signature.strings())?;
        for (name, axiom) in
            [("strings", strings), ("truth_values", two_truth_values(&mut residue)?)]
        {
            formulas
                .extend((axiom != Formula::True).then(|| (Word::new(name), Role::Axiom, axiom)));
        }
        let (formulas, vocabulary) = residue.finish(formulas, FIRST_ORDER_FORM);
        Ok(Self { problem: Problem::new(formulas), unfolded, vocabulary, asked })
    }

    /// The symbols that occur, each with those for the components of its value.
    pub fn symbols(&self) -> Vec<(&Arc<Symbol>, &[Word])> {
        let mut all: Vec<_> = self.vocabulary.symbols.iter().map(|it| (it.0, &it.1[..])).collect();
        all.sort_by_key(|(symbol, names)| (symbol.name.as_str(), names.first().map(Word::as_str)));
        all
    }

    /// The types that have sorts.
    pub fn types(&self) -> impl Iterator<Item = &Type> {
        self.vocabulary.sorts.keys()
    }

    /// The sort for a type, if it occurs.
    pub fn sort(&self, type_: &Type) -> Option<&Sort> {
        self.vocabulary.sorts.get(type_)
    }

    /// The constants for false and true, if there are any.
    pub fn truth_values(&self) -> Option<&[Word; 2]> {
        self.vocabulary.truth_values.as_ref()
    }

    /// Whether it asks the problem's own question. Evaluation may have split or added variables.
    pub fn has_question(&self) -> bool {
        self.problem.question().is_some_and(|question| {
            let [parameters, wanted] = &self.asked;
            question.parameters().iter().map(|it| &it.name).eq(parameters)
                && question.variables().eq(wanted)
        })
    }
}

/// As a [question](crate::Question) has them. A tuple gets no name, since it is no variable of the form.
fn asked(mut goal: &typed::Term) -> [Vec<Word>; 2] {
    let mut variables = [Vec::new(), Vec::new()];
    loop {
        goal = match goal {
            typed::Term::Abstraction(it) => {
                let typed::Binder::Quantifier(sign) = it.binder else { return variables };
                if sign == Quantifier::Forall && !variables[1].is_empty() {
                    return variables;
                }
                let name =
                    if it.domain.as_tuple().is_some() { Word::new("") } else { it.name.clone() };
                variables[usize::from(sign == Quantifier::Exists)].push(name);
                &it.body
            }
            typed::Term::Primitive(typed::Primitive::Implies, _, sides)
                if variables[1].is_empty() =>
            {
                &sides[1]
            }
            _ => return variables,
        };
    }
}

fn is_first_order(type_: &Type) -> bool {
    let (domains, range) = type_.uncurried();
    domains
        .into_iter()
        .chain([range])
        .flat_map(Type::components)
        .all(|it| it.as_function().is_none())
}

/// Evaluation may drop a string, which still needs an element of its own. The result says so.
fn declare_strings(residue: &mut Residue, strings: Vec<(&Word, &Type)>) -> Outcome<Formula> {
    let mut by_sort: Vec<(Sort, Vec<Term>)> = Vec::new();
    for (text, type_) in strings {
        let (sort, string) = (residue.sort(type_)?, Term::DistinctObject(text.clone()));
        residue.vocabulary.declare(text.clone(), crate::Type::DistinctObject(sort.clone()));
        match by_sort.iter_mut().find(|it| it.0 == sort) {
            Some((_, others)) => others.push(string),
            None => by_sort.push((sort, vec![string])),
        }
    }
    let lists = by_sort.into_iter().map(|it| it.1).filter(|strings| strings.len() > 1);
    Ok(junction(true, lists.map(Formula::Distinct)))
}

fn two_truth_values(residue: &mut Residue) -> Outcome<Formula> {
    if residue.vocabulary.truth_values.is_none() {
        return Ok(Formula::True);
    }
    let values = [residue.truth_value(false)?, residue.truth_value(true)?];
    let variable = Binder::from("X").with_sort(residue.sort(&Type::boolean())?);
    let cases = Formula::Or(values.clone().map(|it| Term::variable("X").equals(it)).into());
    Ok(Formula::And(vec![Formula::NotEqual(Box::new(values)), Formula::forall([variable], cases)]))
}
