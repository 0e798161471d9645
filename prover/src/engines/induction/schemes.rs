//! Which variable to do an induction on, which others to keep fixed, and the cases that follow from that.

use refute_parser::Operation;
use refute_parser::program::{Head, INTEGER};

use super::import::Clause;
use super::knowledge::{Knowledge, Scheme};
use super::splits::{awaited, fresh_value, tested};
use super::terms::{Term, Terms, Top};
use crate::logic::arithmetic::Rational;

const MOST_VARIABLES: usize = 3;
const MOST_BOUNDS: usize = 3;

/// The schemes that follow the recursion of the clause's functions, best first.
pub fn schemes(terms: &mut Terms, knowledge: &Knowledge, clause: &[Term]) -> Vec<Scheme> {
    let (variables, open) = (
        terms.variables(clause),
        Vec::from_iter(clause.iter().copied().filter(|&it| !terms.is_hypothesis(it))),
    );
    let calls: Vec<_> =
        terms.subterms(&open).into_iter().filter(|&it| terms.function(it).is_some()).collect();
    let waits: Vec<Vec<_>> = calls
        .iter()
        .map(|&it| {
            tested(terms, knowledge, it)
                .into_iter()
                .chain(awaited(terms, knowledge, it).into_iter().map(|it| it.0))
                .collect()
        })
        .collect();
    // A call that has the variable in another place stays as it is, and so no longer matches the hypothesis.
    let merit = |variable: Term| {
        let served = waits.iter().filter(|it| it.contains(&variable)).count() as isize;
        let spoiled = calls
            .iter()
            .zip(&waits)
            .filter(|(call, own)| {
                !own.contains(&variable) && terms.parts(**call).contains(&variable)
            })
            .count();
        let leads = waits.iter().filter(|it| it.first() == Some(&variable)).count() as isize;
        (served > 0).then_some(2 * served + leads - 2 * spoiled as isize)
    };
    let mut ranked: Vec<_> = variables
        .iter()
        .filter_map(|&it| Some((-merit(it)?, it)))
        .filter(|it| !terms.vocabulary.constructors(terms.sort(it.1)).is_empty())
        .collect();
    ranked.sort_by_key(|it| it.0);
    let is_recursive = |terms: &Terms, it: Term| {
        terms
            .vocabulary
            .constructors(terms.sort(it))
            .iter()
            .any(|&own| terms.vocabulary.symbols[own].arguments.contains(&terms.sort(it)))
    };
    let mut choices: Vec<_> =
        ranked.into_iter().take(MOST_VARIABLES).map(|it| (it.1, None)).collect();
    if choices.is_empty() {
        choices.extend(
            variables
                .iter()
                .filter(|&&it| is_recursive(terms, it))
                .take(MOST_VARIABLES)
                .map(|&it| (it, None)),
        );
    }
    for &variable in variables.iter().filter(|&&it| terms.sort(it) == INTEGER).collect::<Vec<_>>() {
        choices.extend(
            bounds(terms, knowledge, &open, &calls, variable)
                .into_iter()
                .map(|it| (variable, Some(it))),
        );
    }
    let in_hypotheses = terms
        .variables(&clause.iter().copied().filter(|it| !open.contains(it)).collect::<Vec<_>>());
    let scheme = |(variable, bound): (Term, Option<Term>)| {
        let is_fixed = |&it: &Term| {
            in_hypotheses.contains(&it)
                || bound.is_some_and(|bound| terms.contains(bound, it))
                || !changes(terms, knowledge, &calls, it)
        };
        Scheme {
            variable,
            parameters: variables
                .iter()
                .copied()
                .filter(|it| *it != variable && is_fixed(it))
                .collect(),
            bound,
        }
    };
    choices.into_iter().map(scheme).collect()
}

/// Whether the innermost call around some occurrence of the variable changes that argument as it recurs.
fn changes(terms: &Terms, knowledge: &Knowledge, calls: &[Term], variable: Term) -> bool {
    fn is_near(terms: &Terms, term: Term, variable: Term) -> bool {
        term == variable
            || terms.function(term).is_none()
                && terms.parts(term).iter().any(|&it| is_near(terms, it, variable))
    }
    calls.iter().any(|&call| {
        let Some(function) = terms.function(call).map(|it| &knowledge.functions[it]) else {
            return false;
        };
        terms
            .parts(call)
            .iter()
            .zip(&function.changes)
            .any(|(&argument, &changes)| changes && is_near(terms, argument, variable))
    })
}

/// Where an induction on the integer could start: at what the same function has in its place, or at what it is compared with.
fn bounds(
    terms: &mut Terms,
    knowledge: &Knowledge,
    clause: &[Term],
    calls: &[Term],
    variable: Term,
) -> Vec<Term> {
    let mut bounds = Vec::new();
    let mut is_argument = false;
    for &call in calls
        .iter()
        .filter(|&&it| terms.function(it).is_some_and(|it| knowledge.recurs_on_integers(terms, it)))
    {
        for (position, _) in terms
            .parts(call)
            .iter()
            .enumerate()
            .filter(|it| terms.sort(*it.1) == INTEGER && terms.contains(*it.1, variable))
        {
            is_argument = true;
            bounds.extend(
                calls
                    .iter()
                    .filter(|&&it| terms.top(it) == terms.top(call))
                    .map(|&it| terms.parts(it)[position]),
            );
        }
    }
    for comparison in terms
        .subterms(clause)
        .into_iter()
        .filter(|&it| terms.top(it) == Top::Head(Head::Less(INTEGER)))
        .collect::<Vec<_>>()
    {
        let sides = terms.parts(comparison);
        for [own, other] in [[sides[0], sides[1]], [sides[1], sides[0]]] {
            let rest =
                terms.make(Head::Operation(Operation::Difference, INTEGER), &[own, variable]);
            bounds
                .push(terms.make(Head::Operation(Operation::Difference, INTEGER), &[other, rest]));
        }
    }
    bounds.push(terms.number(Rational::ZERO, INTEGER));
    let (free, mut kept) = (terms.variables(clause), Vec::new());
    for bound in bounds.into_iter().filter(|&it| {
        is_argument && terms.variables(&[it]).iter().all(|it| *it != variable && free.contains(it))
    }) {
        kept.extend((!kept.contains(&bound) && kept.len() < MOST_BOUNDS).then_some(bound));
    }
    kept
}

/// The clause of each case, which starts with the denials of its hypotheses.
pub fn cases(terms: &mut Terms, clause: &[Term], scheme: &Scheme) -> Vec<Clause> {
    let variable = scheme.variable;
    let case = |terms: &mut Terms, guard: Option<Term>, smaller: &[Term], value| {
        let mut case: Clause = guard
            .into_iter()
            .chain(smaller.iter().map(|&it| denied_hypothesis(terms, clause, scheme, it)))
            .collect();
        case.extend(terms.substitute_all(clause, &[(variable, value)]));
        case
    };
    if let Some(bound) = scheme.bound {
        let one = terms.number(Rational::ONE, INTEGER);
        let mut step = |sides: [Term; 2], operation| {
            let (guard, next) = (
                terms.make(Head::Less(INTEGER), &sides),
                terms.make(Head::Operation(operation, INTEGER), &[variable, one]),
            );
            case(terms, Some(guard), &[variable], next)
        };
        let steps = [
            step([variable, bound], Operation::Sum),
            step([bound, variable], Operation::Difference),
        ];
        return [case(terms, None, &[], bound)].into_iter().chain(steps).collect();
    }
    let constructors = terms.vocabulary.constructors(terms.sort(variable)).to_vec();
    let on_constructor = |constructor| {
        let value = fresh_value(terms, constructor, variable);
        let smaller: Vec<_> = terms
            .parts(value)
            .into_iter()
            .filter(|&it| terms.sort(it) == terms.sort(variable))
            .collect();
        case(terms, None, &smaller, value)
    };
    constructors.into_iter().map(on_constructor).collect()
}

fn denied_hypothesis(terms: &mut Terms, clause: &[Term], scheme: &Scheme, value: Term) -> Term {
    let general: Vec<_> = terms
        .variables(clause)
        .into_iter()
        .filter(|it| *it != scheme.variable && !scheme.parameters.contains(it))
        .collect();
    let mut bindings: Vec<_> = general.iter().map(|&it| (it, terms.copy_variable(it))).collect();
    terms.hypothetical.extend(bindings.iter().map(|it| it.1));
    bindings.push((scheme.variable, value));
    let literals = terms.substitute_all(clause, &bindings);
    let body = terms.make(Head::Or, &literals);
    let hypothesis =
        bindings[..general.len()].iter().rfold(body, |body, it| terms.forall(it.1, body));
    terms.not(hypothesis)
}

/// For a function that passes over two constructors: F[x] ∧ F[c(ȳ, x)], on which one step is enough.
pub fn for_two_steps(
    terms: &mut Terms,
    knowledge: &Knowledge,
    clause: &[Term],
    scheme: &Scheme,
) -> Option<Clause> {
    let (variable, sort) = (scheme.variable, terms.sort(scheme.variable));
    knowledge
        .reachable(terms, clause)
        .iter()
        .any(|&it| {
            knowledge.functions[it].takes_two_steps
                && terms.vocabulary.symbols[it].arguments.contains(&sort)
        })
        .then_some(())?;
    let recursive = |&&it: &&usize| {
        terms.vocabulary.symbols[it].arguments.iter().filter(|&&it| it == sort).count() == 1
    };
    let constructor = *terms.vocabulary.constructors(sort).iter().find(recursive)?;
    let value = fresh_value(terms, constructor, variable);
    let (inner, others): (Vec<_>, Vec<_>) =
        terms.parts(value).into_iter().partition(|&it| terms.sort(it) == sort);
    let value = terms.substitute(value, &[(inner[0], variable)]);
    terms.hypothetical.extend(&others);
    let halves = [variable, value]
        .map(|it| denied_hypothesis(terms, clause, scheme, it))
        .map(|it| terms.not(it));
    let later = others.into_iter().fold(halves[1], |body, it| terms.forall(it, body));
    Some(vec![terms.make(Head::And, &[halves[0], later])])
}
