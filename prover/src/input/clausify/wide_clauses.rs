//! Cuts a wide clause by the unit clauses of the input, all at once.
//!
//! ```text
//! C ∨ ¬L₁σ₁ ∨ … ∨ ¬Lₙσₙ      L₁  …  Lₙ
//! ════════════════════════════════════
//!          C                 L₁  …  Lₙ
//! ```
//!
//! The search would cut one literal at a time, and store and print what is left after each.

use crate::evidence::{Derivation, Rule};
use crate::index::{CodeTree, Machine};
use crate::input::InputClause;
use crate::logic::{Literal, Literals, TermBank};

const WIDE: usize = 100;

pub fn cut(clauses: &mut [InputClause], terms: &TermBank, derivation: &mut Derivation) {
    let wide: Vec<_> =
        (0..clauses.len()).filter(|&it| clauses[it].literals.len() >= WIDE).collect();
    if wide.is_empty() {
        return;
    }
    let (mut units, mut machine) = (CodeTree::default(), Machine::default());
    for (position, unit) in clauses.iter().enumerate().filter(|(_, it)| it.literals.len() == 1) {
        units.update_clause(terms, &unit.literals, position, true);
    }
    for position in wide {
        let mut helpers = Vec::new();
        let stays = |literal: &Literal| {
            let denial =
                units.find_subsumer(terms, &mut machine, &[literal.negated()], false, |_| true);
            helpers.extend(denial.map(|it| it.value));
            denial.is_none()
        };
        let literals: Literals = clauses[position].literals.iter().copied().filter(stays).collect();
        if helpers.is_empty() {
            continue;
        }
        helpers.sort_unstable();
        helpers.dedup();
        let premises = || [&position].into_iter().chain(&helpers).map(|&it| &clauses[it]);
        let parents: Vec<_> = premises().map(|it| it.step).collect();
        let from_goal = premises().any(|it| it.lineage.from_goal);
        let clause = &mut clauses[position];
        clause.step = derivation.add_clause(Rule::CutLiterals, &parents, &literals);
        (clause.literals, clause.lineage.from_goal) = (literals, from_goal);
    }
}
