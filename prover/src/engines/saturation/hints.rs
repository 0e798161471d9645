//! Veroff's hints: a clause that subsumes a hint is selected before all others.
//!
//! A hint is a clause that is expected to be in the proof. It makes no inferences, so it need not be true.
//! Each gives its priority to only a few clauses, which keeps the search fair.

use crate::index::{DiscriminationTree, Relation};
use crate::logic::{Literal, Literals, TermBank};
use crate::rules::redundancy::backward_subsumption::{keys, largest_key};
use crate::rules::redundancy::embedding::embed;
use crate::rules::{Draft, Workspace};

use super::calculus::Simplifiers;

/// The first clauses to match may be deleted before they are selected.
const MOST_MATCHES: u8 = 4;

struct Hint {
    /// As it was given, and then its normal forms so far.
    forms: Vec<Literals>,
    matches: u8,
}

#[derive(Default)]
pub struct Hints {
    hints: Vec<Hint>,
    /// Each atom and each side of an equation, with the positions of its hint and its form.
    index: DiscriminationTree<(u32, u32)>,
    /// How many clauses had been activated when they were last rewritten.
    rewritten_at: u64,
}

impl Hints {
    pub fn new(terms: &TermBank, clauses: Vec<Literals>) -> Self {
        let mut this = Self::default();
        for (position, literals) in clauses.into_iter().enumerate() {
            this.hints.push(Hint { forms: Vec::new(), matches: 0 });
            this.add_form(terms, position, literals);
        }
        this
    }

    fn add_form(&mut self, terms: &TermBank, hint: usize, literals: Literals) {
        let forms = &mut self.hints[hint].forms;
        if !forms.contains(&literals) {
            for key in literals.iter().flat_map(|&literal| keys(terms, literal)) {
                self.index.insert(terms, key, (hint as u32, forms.len() as u32));
            }
            forms.push(literals);
        }
    }

    /// Whether the clause subsumes a hint that is not used up.
    #[inline]
    pub fn prefer(&mut self, workspace: &mut Workspace, clause: &[Literal]) -> bool {
        !self.hints.is_empty()
            && self.find(workspace, clause).map(|it| self.hints[it].matches += 1).is_some()
    }

    fn find(&self, workspace: &mut Workspace, clause: &[Literal]) -> Option<usize> {
        let Workspace { terms, matcher, .. } = workspace;
        let query = clause
            .iter()
            .map(|&it| largest_key(terms, it))
            .max_by_key(|&it| terms.specificity(it))?;
        let mut found = None;
        self.index.retrieve(terms, Relation::Instance, query, |_, holders| {
            let is_subsumed = |&&(hint, form): &&(u32, u32)| {
                let Hint { forms, matches } = &self.hints[hint as usize];
                *matches < MOST_MATCHES
                    && embed(terms, matcher, clause, &forms[form as usize], false).is_some()
            };
            found = found.or_else(|| holders.iter().find(is_subsumed).map(|it| it.0 as usize));
        });
        found
    }

    /// Clauses are rewritten before they are matched, so hints must be too. That is done ever less often.
    pub fn rewrite_if_due(
        &mut self,
        workspace: &mut Workspace,
        simplifiers: &Simplifiers,
        activated: u64,
    ) {
        if activated <= self.rewritten_at + self.rewritten_at / 8 {
            return;
        }
        self.rewritten_at = activated;
        let mut draft = Draft::default();
        for position in 0..self.hints.len() {
            if let Hint { forms, matches: 0 } = &self.hints[position] {
                draft.literals = forms[forms.len() - 1].to_vec();
                workspace.terms.discard_scratch();
                simplifiers.rewrite(workspace, &mut draft);
                if draft.assumptions.is_empty() && workspace.terms.is_within_limits(&draft.literals)
                {
                    workspace.terms.keep_scratch();
                    self.add_form(&workspace.terms, position, draft.literals[..].into());
                }
                draft.assumptions.clear();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::fixture::Fixture;

    fn preferences(hint: &str, clause: &str, count: usize) -> Vec<bool> {
        let mut fixture = Fixture::new(&[hint, clause]);
        let [hint, clause] = [hint, clause].map(|text| {
            let id = fixture.store(text);
            fixture.workspace.clauses[id].literals.clone()
        });
        let mut hints = Hints::new(&fixture.workspace.terms, vec![hint]);
        (0..count).map(|_| hints.prefer(&mut fixture.workspace, &clause)).collect()
    }

    #[test]
    fn a_clause_is_preferred_if_it_subsumes_a_hint() {
        for (hint, clause, is_preferred) in [
            ("p(a) | q(X0)", "p(X0)", true),
            ("p(X0)", "p(a)", false),
            ("p(a)", "~p(a)", false),
            ("p(a)", "p(a) | q(a)", false),
            ("f(f(a)) = g(b)", "g(X0) = f(X1)", true),
            ("g(a, b) = a", "g(X0, X0) = X0", false),
        ] {
            assert_eq!(preferences(hint, clause, 1), [is_preferred], "{clause} for {hint}");
        }
    }

    #[test]
    fn a_hint_is_used_up() {
        assert_eq!(preferences("p(a)", "p(X0)", 5), [true, true, true, true, false]);
    }
}
