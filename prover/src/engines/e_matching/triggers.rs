//! The choice of triggers. A trigger is a few subterms of a clause that have all its variables
//! between them. The clause is instantiated where they all match terms of the model.

use crate::logic::{Literal, Origin, Term, TermBank, Variable};

/// Which of the subterms that have all the variables become triggers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Triggering {
    /// Those with no other inside them, which match most.
    #[default]
    Smallest,
    /// Those inside no other, which match least.
    Largest,
}

pub struct Trigger {
    pub patterns: Vec<Term>,
    /// Added to the generation of its instances, since it is likely to give many.
    pub penalty: u32,
}

/// More would mostly find the same instances again.
const MOST_JOINT_TRIGGERS: usize = 3;

struct Candidate {
    term: Term,
    variables: Vec<Variable>,
    /// Whether it lies in a negative literal, so that to match it is to reason forwards.
    is_premise: bool,
}

pub fn choose(terms: &TermBank, literals: &[Literal], triggering: Triggering) -> Vec<Trigger> {
    let count = terms.variables_in(literals).len();
    let candidates = candidates(terms, literals);
    let (whole, partial): (Vec<_>, Vec<_>) =
        candidates.iter().partition(|it| it.variables.len() == count);
    let is_outdone = |candidate: &Candidate| {
        whole.iter().filter(|other| other.term != candidate.term).any(|other| match triggering {
            Triggering::Smallest => {
                terms.contains(candidate.term, other.term) && !has_witness(terms, other.term)
            }
            Triggering::Largest => terms.contains(other.term, candidate.term),
        })
    };
    let is_looping = |it: &Candidate| {
        candidates.iter().any(|other| is_proper_instance(terms, it.term, other.term))
    };
    let singles: Vec<_> = whole.iter().filter(|it| !is_outdone(it)).collect();
    let single =
        |it: &&&Candidate| Trigger { patterns: vec![it.term], penalty: u32::from(is_looping(it)) };
    let mut triggers: Vec<_> = singles.iter().map(single).collect();
    // Nothing else brings a Skolem term into the model, so a trigger with one cannot go first.
    let is_served = singles.iter().any(|it| !has_witness(terms, it.term));
    if !singles.iter().any(|it| it.is_premise && !has_witness(terms, it.term)) {
        let usable = partial.into_iter().filter(|it| it.is_premise || !is_served);
        let joint = joint_triggers(terms, usable.collect(), count);
        triggers.extend(
            joint
                .into_iter()
                .map(|patterns| Trigger { patterns, penalty: 2 * u32::from(is_served) }),
        );
    }
    triggers
}

fn candidates(terms: &TermBank, literals: &[Literal]) -> Vec<Candidate> {
    let mut found: Vec<Candidate> = Vec::new();
    for &literal in literals {
        terms.for_each_subterm(literal.atom(), &mut |term| {
            let is_comparison = term == literal.atom()
                && (terms.sides(literal).is_some() || terms.as_comparison(literal).is_some());
            terms.meter.charge(1 + found.len() / 4);
            if terms.is_ground(term) || is_comparison || terms.is_polynomial(term) {
            } else if let Some(known) = found.iter_mut().find(|it| it.term == term) {
                known.is_premise |= literal.is_negative();
            } else {
                let variables = terms.variables_in(&[Literal::new(true, term)]);
                found.push(Candidate { term, variables, is_premise: literal.is_negative() });
            }
        });
    }
    found
}

fn has_witness(terms: &TermBank, term: Term) -> bool {
    let mut has_witness = false;
    terms.for_each_subterm(term, &mut |part| {
        let is_skolem = matches!(terms.signature.origin(terms.symbol(part)), Origin::Skolem(_));
        has_witness |= is_skolem && !terms.is_ground(part);
    });
    has_witness
}

/// Whether an instance of the clause has a larger term for the pattern to match, and so on without
/// end. Repeated variables are ignored, which errs towards yes.
fn is_proper_instance(terms: &TermBank, pattern: Term, term: Term) -> bool {
    fn fits(terms: &TermBank, pattern: Term, term: Term) -> bool {
        pattern.is_variable()
            || !term.is_variable()
                && terms.symbol(pattern) == terms.symbol(term)
                && terms
                    .arguments(pattern)
                    .iter()
                    .zip(terms.arguments(term))
                    .all(|(&p, &t)| fits(terms, p, t))
    }
    terms.size(term) > terms.size(pattern) && fits(terms, pattern, term)
}

/// Each starts from another candidate, and greedily takes the one that adds most variables.
fn joint_triggers(
    terms: &TermBank,
    mut candidates: Vec<&Candidate>,
    count: usize,
) -> Vec<Vec<Term>> {
    candidates.sort_by_key(|it| {
        (
            has_witness(terms, it.term),
            !it.is_premise,
            std::cmp::Reverse(it.variables.len()),
            terms.size(it.term),
        )
    });
    let mut triggers: Vec<Vec<Term>> = Vec::new();
    for first in candidates.iter().take(2 * MOST_JOINT_TRIGGERS) {
        let (mut patterns, mut covered) = (vec![first.term], first.variables.clone());
        while covered.len() < count {
            let gain =
                |it: &Candidate| it.variables.iter().filter(|it| !covered.contains(it)).count();
            let useful = candidates.iter().filter(|it| gain(it) > 0);
            let Some(best) = useful.min_by_key(|it| {
                (has_witness(terms, it.term), !it.is_premise, std::cmp::Reverse(gain(it)))
            }) else {
                return triggers;
            };
            patterns.push(best.term);
            covered.extend(&best.variables);
            covered.sort_unstable();
            covered.dedup();
        }
        let is_known = triggers.iter().any(|known| known.iter().all(|it| patterns.contains(it)));
        triggers.extend((!is_known && triggers.len() < MOST_JOINT_TRIGGERS).then_some(patterns));
    }
    triggers
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::notation::bank;

    #[test]
    fn triggers_have_every_variable() {
        for (clause, triggering, expected) in [
            ("g(f(X0), a) = X0", Triggering::Smallest, &["f(X0) +0"][..]),
            ("g(f(X0), a) = X0", Triggering::Largest, &["g(f(X0),a) +0"]),
            ("~p(X0) | p(f(X0))", Triggering::Smallest, &["p(X0) +1", "f(X0) +0"]),
            (
                "~p(X0) | ~r(X1) | q(X0, X1)",
                Triggering::Smallest,
                &["q(X0,X1) +0", "p(X0) r(X1) +2"],
            ),
            ("X0 = X1 | p(X0)", Triggering::Smallest, &[]),
        ] {
            let mut terms = bank();
            let literals = terms.clause(clause);
            let show = |it: Trigger| {
                let patterns: Vec<_> =
                    it.patterns.iter().map(|&pattern| terms.show(pattern)).collect();
                format!("{} +{}", patterns.join(" "), it.penalty)
            };
            assert_eq!(
                choose(&terms, &literals, triggering).into_iter().map(show).collect::<Vec<_>>(),
                expected
            );
        }
    }
}
