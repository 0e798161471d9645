//! The instances of a clause's quantified hypotheses that speak of its own calls.

use super::knowledge::{Fact, Knowledge};
use super::rewriting::Rewriter;
use super::splits::open_subterms;
use super::terms::{Bindings, TRUE, Term, Terms, Top};

/// For each hypothesis.
const MOST_INSTANCES: usize = 4;
const MOST_MATCHES: usize = 64;

/// The denials of those that say something new.
pub fn new_instances(
    terms: &mut Terms,
    knowledge: &Knowledge,
    used: &mut Vec<Fact>,
    clause: &[Term],
) -> Vec<Term> {
    let (subjects, mut all) = (open_subterms(terms, clause), Vec::new());
    for &literal in clause {
        let (mut body, false) = terms.atom(literal) else { continue };
        let mut variables = Vec::new();
        while terms.top(body) == Top::Forall {
            variables.push(terms.parts(body)[0]);
            body = terms.parts(body)[1];
        }
        if variables.is_empty() {
            continue;
        }
        let is_trigger = |&it: &Term| {
            terms.function(it).is_some()
                && terms
                    .parts(it)
                    .iter()
                    .any(|&it| variables.iter().any(|&variable| terms.contains(it, variable)))
        };
        let triggers: Vec<_> =
            terms.subterms(&[body]).into_iter().rev().filter(is_trigger).collect();
        let mut matching =
            Matching { terms, variables: &variables, subjects: &subjects, found: Vec::new() };
        matching.extend(&triggers, Bindings::new());
        let mut found = matching.found;
        // An instance is the better, the more of its calls the clause has.
        found.sort_by_cached_key(|bindings| {
            triggers
                .iter()
                .filter(|&&it| !subjects.contains(&terms.substitute(it, bindings)))
                .count()
        });
        let mut count = 0;
        for bindings in found {
            let instance = terms.substitute(body, &bindings);
            if count < MOST_INSTANCES
                && Rewriter::new(terms, knowledge, used, clause.iter().chain(&all).copied())
                    .rewrite(instance)
                    != TRUE
            {
                all.push(terms.not(instance));
                count += 1;
            }
        }
    }
    all
}

struct Matching<'a> {
    terms: &'a Terms,
    variables: &'a [Term],
    subjects: &'a [Term],
    found: Vec<Bindings>,
}

impl Matching<'_> {
    /// Each trigger is matched or passed over, until every variable is bound.
    fn extend(&mut self, triggers: &[Term], mut bindings: Bindings) {
        if bindings.len() == self.variables.len() {
            bindings.sort_unstable();
            return self.found.extend((!self.found.contains(&bindings)).then_some(bindings));
        }
        for (position, &trigger) in triggers.iter().enumerate() {
            for &subject in
                self.subjects.iter().filter(|&&it| self.terms.top(it) == self.terms.top(trigger))
            {
                let mut longer = bindings.clone();
                let may_go_on = self.found.len() < MOST_MATCHES && !self.terms.meter.is_exhausted();
                if may_go_on
                    && self.terms.matches(trigger, subject, self.variables, &mut longer)
                    && longer.len() > bindings.len()
                {
                    self.extend(&triggers[position + 1..], longer);
                }
            }
        }
    }
}
