//! Chooses the formulas to lower. That comes first, since a proof assistant sends hundreds.

use refute_parser::typed::{self, Primitive};
use refute_parser::{Expression, Problem, Quantifier, Role, Word};
use rustc_hash::FxHashSet;

use super::calculus::{Fact, Origin, Record, Term, Terms, import};
use crate::relevance;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ranking {
    Symbols,
    /// The order of the input counts most, since proof assistants send their best guesses first.
    Position,
}

/// A formula that may have type variables, which are then universal.
pub struct Input {
    pub fact: Fact,
    pub type_variables: usize,
    pub role: Role,
    /// Whether it is written as ∀x̄. c x̄ = t.
    pub has_form_of_definition: bool,
}

/// The goal, the hypotheses, the definitions, the facts on type classes, and `most` of the others,
/// or with 0 all of them.
pub fn select(
    problem: &Problem,
    typed: &typed::Problem,
    (most, ranking): (usize, Ranking),
    terms: &mut Terms,
    record: &mut Record,
) -> Vec<Input> {
    let (mut goal, mut kept, mut ranked, mut lists) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (position, (input, formula)) in problem.formulas().iter().zip(&typed.formulas).enumerate() {
        let Some(formula) = formula else { continue };
        let (names, is_on_classes) = names(&formula.body, &mut terms.work);
        match input.role {
            role if role.is_conjecture() => goal.extend(names),
            Role::NegatedConjecture | Role::Hypothesis => {
                goal.extend(names);
                kept.push((position, 0));
            }
            _ if is_on_classes || input.role == Role::Definition => kept.push((position, 1)),
            _ => {
                ranked.push(position);
                lists.push(names);
            }
        }
    }
    let mut order: Vec<_> =
        relevance::rank(&goal, &lists, &mut terms.work).into_iter().zip(0..).collect();
    if ranking == Ranking::Position {
        order.sort_by_key(|&(place, rank)| place.min(3 * rank));
    }
    let best = order.into_iter().take(if most == 0 { usize::MAX } else { most }).enumerate();
    kept.extend(best.map(|(rank, (place, _))| (ranked[place], relevance::distance(rank))));
    kept.sort_unstable();

    let mut inputs = Vec::new();
    if problem.has_conjecture() {
        let denial = Expression::Not(Box::new(problem.goal()));
        let denial = typed.signature.clone().meaning("conjecture", &denial).ok();
        let (role, origin) = (Role::NegatedConjecture, Origin::NegatedConjecture);
        inputs.extend(denial.and_then(|it| take(&it, role, origin, 0, terms, record)));
    }
    for (position, distance) in kept {
        let (formula, role) =
            (typed.formulas[position].as_ref(), problem.formulas()[position].role);
        inputs.extend(
            formula.and_then(|it| take(it, role, Origin::Input(position), distance, terms, record)),
        );
    }
    inputs
}

/// Its different symbols, and whether they are all propositions about types.
fn names<'a>(formula: &'a typed::Term, work: &mut u64) -> (Vec<&'a Word>, bool) {
    let (mut names, mut seen, mut is_on_classes) = (Vec::new(), FxHashSet::default(), true);
    formula.for_each(&mut |part| {
        *work += 1;
        if let typed::Term::Symbol(symbol) = part {
            is_on_classes &= symbol.type_.is_boolean() && !symbol.type_arguments.is_empty();
            names.extend(seen.insert(&symbol.name).then_some(&symbol.name));
        }
    });
    (names, is_on_classes)
}

/// An existential type variable becomes a new type.
fn take(
    original: &typed::Formula,
    role: Role,
    origin: Origin,
    distance: u32,
    terms: &mut Terms,
    record: &mut Record,
) -> Option<Input> {
    let formula = Some(import(terms, original)).filter(|&it| it != Term::TOO_LARGE)?;
    let mut fact =
        Fact { formula, step: record.add(formula, origin), is_goal: distance == 0, distance };
    let mut type_variables = original.type_variables;
    if original.type_quantifier == Some(Quantifier::Exists) {
        let types: Vec<_> =
            (0..std::mem::take(&mut type_variables)).map(|_| record.new_type(terms)).collect();
        fact = record.infer("type_witness", fact, &[], terms.at_types(formula, &types))?;
    }
    Some(Input {
        fact,
        type_variables,
        role,
        has_form_of_definition: has_form_of_definition(&original.body),
    })
}

fn has_form_of_definition(formula: &typed::Term) -> bool {
    match formula {
        typed::Term::Abstraction(abstraction) => has_form_of_definition(&abstraction.body),
        typed::Term::Primitive(Primitive::Equal | Primitive::Equivalent, _, sides) => {
            let (head, arguments) = sides[0].spine();
            matches!(head, typed::Term::Symbol(_))
                && arguments.iter().all(|it| matches!(it, typed::Term::Variable(_)))
        }
        _ => false,
    }
}

/// Ranks the facts again, now that definitions are unfolded and the goal's hypotheses stand apart.
pub fn narrow(facts: &mut Vec<Fact>, most: usize, terms: &mut Terms) {
    let (mut kept, others): (Vec<_>, Vec<_>) =
        facts.iter().copied().enumerate().partition(|it| it.1.is_goal);
    let goal: Vec<_> = kept.iter().flat_map(|it| terms.symbols_in(it.1.formula)).collect();
    let lists: Vec<_> = others.iter().map(|it| terms.symbols_in(it.1.formula)).collect();
    for (rank, place) in
        relevance::rank(&goal, &lists, &mut terms.work).into_iter().take(most).enumerate()
    {
        let (position, fact) = others[place];
        kept.push((position, Fact { distance: relevance::distance(rank), ..fact }));
    }
    kept.sort_unstable_by_key(|it| it.0);
    *facts = kept.into_iter().map(|it| it.1).collect();
}
