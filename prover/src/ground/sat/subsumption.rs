//! Subsumption, and self-subsuming resolution.
//!
//! ```text
//! C     C ∨ D          C ∨ L     C ∨ D ∨ ¬L
//! ═══════════          ════════════════════
//!      C                C ∨ L     C ∨ D
//! ```

use super::clauses::{ClauseRef, Flag};
use super::occurrences::Occurrences;
use super::propagation::Stuck;

/// A clause whose rarest variable is in more is not tried.
const MOST_OCCURRENCES: usize = 1_000;

/// Lets the new clauses simplify the others, until the meter reaches `end`.
pub fn subsume(all: &mut Occurrences, end: u64) -> Result<(), Stuck> {
    while all.meter.work() < end && !all.meter.is_exhausted() {
        let Some(clause) = all.new.pop() else { break };
        if !all.state.clauses.has(clause, Flag::Garbage) {
            all.state.clauses.raise(clause, Flag::Subsumer);
            all.mark(clause, true);
            simplify_others(all, clause)?;
            all.mark(clause, false);
        }
    }
    Ok(())
}

/// Its literals are marked.
fn simplify_others(all: &mut Occurrences, clause: ClauseRef) -> Result<(), Stuck> {
    let (literals, length) = (all.literals(clause).iter(), all.literals(clause).len());
    let rarest = literals.map(|&it| (all.count(it) + all.count(it.negated()), it)).min();
    let Some((..=MOST_OCCURRENCES, rarest)) = rarest else { return Ok(()) };
    for other in [rarest, rarest.negated()].map(|it| all.clauses_with(it)).concat() {
        let literals = all.literals(other);
        if other == clause || literals.len() < length {
            continue;
        }
        all.meter.charge(literals.len() / 4);
        let shared = literals.iter().filter(|it| all.is_marked[it.index()]).count();
        if shared == length {
            all.remove(other);
        } else if shared + 1 == length
            && let Some(resolved) =
                literals.iter().position(|it| all.is_marked[it.negated().index()])
        {
            let mut rest = literals.to_vec();
            rest.swap_remove(resolved);
            all.remove(other);
            all.add(rest)?;
        }
    }
    Ok(())
}
