//! Cutting the literals that a ground unit `$distinct(…)` makes false.
//!
//! ```text
//! $distinct(…s…t…)     C ∨ s = t          $distinct(t̄)     C ∨ ¬$distinct(s̄)
//! ══════════════════════════════          ══════════════════════════════════
//!      $distinct(…s…t…)     C                    $distinct(t̄)     C
//! ```
//!
//! s and t are different terms, and so are s̄, which are all among t̄. This is what subsumption
//! resolution would do with a disequation for each pair. While there is such a unit, a literal
//! `$distinct(…t…t…)`, which superposition makes of it, is cut as well.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::evidence::Rule;
use crate::logic::{ClauseId, Literal, Term, TermBank};
use crate::rules::base::{Draft, Verdict, Workspace};

/// For each term, the units that have it as an argument.
#[derive(Default)]
pub struct Distinctions(FxHashMap<Term, SmallVec<[ClauseId; 2]>>);

impl Distinctions {
    pub fn update(&mut self, workspace: &Workspace, clause: ClauseId, present: bool) {
        let terms = &workspace.terms;
        let Some(unit) = workspace.clauses[clause].as_unit() else { return };
        if unit.is_negative() || !terms.is_distinction(unit) || !terms.is_ground(unit.atom()) {
            return;
        }
        terms.meter.charge(terms.arguments(unit.atom()).len());
        for &argument in terms.arguments(unit.atom()) {
            let holders = self.0.entry(argument).or_default();
            holders.retain(|holder| *holder != clause);
            holders.extend(present.then_some(clause));
        }
    }

    #[inline]
    pub fn simplify(&self, workspace: &mut Workspace, draft: &mut Draft) -> Verdict {
        if self.0.is_empty() {
            return Verdict::Unchanged;
        }
        let terms = &workspace.terms;
        let repeats =
            |&it: &Literal| it.is_positive() && terms.is_distinction(it) && has_repeat(terms, it);
        if let Some(place) = draft.literals.iter().position(repeats) {
            draft.literals.swap_remove(place);
            return draft.simplified_by(workspace, Rule::DistinctArguments, None);
        }
        let cut = |(place, &literal)| Some((place, self.refuter(&workspace.terms, literal)?));
        let Some((place, unit)) = draft.literals.iter().enumerate().find_map(cut) else {
            return Verdict::Unchanged;
        };
        draft.literals.swap_remove(place);
        draft.simplified_by(workspace, Rule::DistinctArguments, Some(unit))
    }

    fn refuter(&self, terms: &TermBank, literal: Literal) -> Option<ClauseId> {
        let arguments = terms.may_equate(literal).then(|| terms.arguments(literal.atom()))?;
        terms.meter.charge(arguments.len());
        let has_all = |unit: &ClauseId| {
            arguments
                .iter()
                .all(|argument| self.0.get(argument).is_some_and(|it| it.contains(unit)))
        };
        let unit = self.0.get(&arguments[0])?.iter().copied().find(has_all)?;
        (!has_repeat(terms, literal)).then_some(unit)
    }
}

fn has_repeat(terms: &TermBank, literal: Literal) -> bool {
    let (arguments, mut seen) = (terms.arguments(literal.atom()), FxHashSet::default());
    terms.meter.charge(arguments.len());
    !arguments.iter().all(|argument| seen.insert(argument))
}

#[cfg(test)]
mod tests {
    use crate::rules::fixture::{simplifies, stays};

    #[test]
    fn cuts_what_equates_two_arguments() {
        simplifies(&["$distinct(a, b, f(c))"], "f(c) = a | p(a)", "p(a)");
        simplifies(&["$distinct(a, b, c, d)"], "~$distinct(d, a, c)", "$false");
        simplifies(&["$distinct(a, b, c)"], "$distinct(a, d, d) | r", "r");
    }

    #[test]
    fn respects_its_side_conditions() {
        stays(&["$distinct(a, b, c)"], "a = d | a = X0");
        stays(&["$distinct(a, b, c)", "$distinct(d, e, c)"], "a = d");
        stays(&["$distinct(a, b, c) | r"], "a = b");
        stays(&["~$distinct(a, b, c)"], "a = b");
        stays(&["$distinct(a, b, c, d)"], "~$distinct(a, b, a)");
    }
}
