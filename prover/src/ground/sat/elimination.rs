//! Bounded variable elimination, after Eén and Biere.
//!
//! ```text
//! C₁ ∨ x  …  Cₘ ∨ x     D₁ ∨ ¬x  …  Dₙ ∨ ¬x
//! ═════════════════════════════════════════      these are all the clauses with x, and there are
//!      each Cᵢ ∨ Dⱼ that is no tautology         hardly more resolvents than m + n
//! ```
//!
//! The clauses with x are set aside. They give x its value in a model, and come back if a new clause has x.

use rustc_hash::FxHashMap;

use super::clauses::ClauseRef;
use super::occurrences::Occurrences;
use super::propagation::Stuck;
use super::subsumption::subsume;
use crate::logic::Proposition;

const MOST_OCCURRENCES: usize = 100;
const LONGEST_RESOLVENT: usize = 100;
const MOST_GROWTH: usize = 16;

#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Free,
    /// The caller needs it: it was assumed, or has been brought back.
    Frozen,
    Eliminated,
}

#[derive(Default)]
pub struct Elimination {
    standings: Vec<Standing>,
    /// The clauses of each eliminated variable.
    aside: FxHashMap<usize, Vec<Vec<Proposition>>>,
    /// The variables as they were eliminated. Some may be back.
    order: Vec<usize>,
    /// How many more clauses an elimination may leave. It rises each time all variables have been tried.
    growth: usize,
}

impl Elimination {
    pub fn add_variable(&mut self) {
        self.standings.push(Standing::Free);
    }

    pub fn count(&self) -> usize {
        self.aside.len()
    }

    #[inline]
    pub fn is_eliminated(&self, variable: usize) -> bool {
        self.standings[variable] == Standing::Eliminated
    }

    /// The variable stays from now on. If it was eliminated, gives the clauses to add again.
    pub fn freeze(&mut self, variable: usize) -> Vec<Vec<Proposition>> {
        self.standings[variable] = Standing::Frozen;
        self.aside.remove(&variable).unwrap_or_default()
    }

    /// Makes a model of the remaining clauses one of those set aside too.
    pub fn extend(&self, model: &mut [bool]) -> usize {
        let mut work = 0;
        for &variable in self.order.iter().rev() {
            let clauses = self.aside.get(&variable).map_or(&[][..], Vec::as_slice);
            let is_false = |it: &Proposition| model[it.variable()] != it.is_positive();
            model[variable] ^= clauses.iter().any(|clause| clause.iter().all(is_false));
            work += 1 + clauses.len();
        }
        work
    }

    /// Tries the variables, those in the fewest pairs of clauses first, until the meter reaches `end`.
    pub fn run(&mut self, all: &mut Occurrences, end: u64) -> Result<(), Stuck> {
        subsume(all, all.meter.work().midpoint(end))?;
        let untried = std::mem::take(&mut all.new).len();
        let pairs = |it: &Proposition| all.count(*it) * all.count(it.negated());
        let mut candidates: Vec<_> =
            (0..self.standings.len() as u32).map(|it| Proposition::new(it, true)).collect();
        all.meter.charge(2 * candidates.len() + untried / 8);
        candidates.sort_by_cached_key(pairs);
        for atom in candidates {
            if all.meter.work() >= end || all.meter.is_exhausted() {
                return Ok(());
            } else if self.standings[atom.variable()] == Standing::Free
                && all.state.assignment.is_open(atom)
            {
                self.try_variable(all, atom)?;
                subsume(all, end)?;
            }
        }
        self.growth = (2 * self.growth).clamp(1, MOST_GROWTH);
        Ok(())
    }

    fn try_variable(&mut self, all: &mut Occurrences, atom: Proposition) -> Result<(), Stuck> {
        let sides = [atom, atom.negated()].map(|it| all.clauses_with(it));
        let Some(resolvents) = resolvents(all, atom, &sides, self.growth) else { return Ok(()) };
        let clauses = sides.concat();
        self.aside
            .insert(atom.variable(), clauses.iter().map(|&it| all.literals(it).to_vec()).collect());
        self.standings[atom.variable()] = Standing::Eliminated;
        self.order.push(atom.variable());
        clauses.into_iter().for_each(|clause| all.remove(clause));
        resolvents.into_iter().try_for_each(|resolvent| all.add(resolvent))
    }
}

/// Nothing, if they would be too many or too long.
fn resolvents(
    all: &mut Occurrences,
    atom: Proposition,
    [positive, negative]: &[Vec<ClauseRef>; 2],
    growth: usize,
) -> Option<Vec<Vec<Proposition>>> {
    let (most, mut found) = (positive.len() + negative.len() + growth, Vec::new());
    (negative.is_empty()
        || positive.is_empty()
        || positive.len().max(negative.len()) <= MOST_OCCURRENCES)
        .then_some(())?;
    let is_kept = |it: &&Proposition| it.variable() != atom.variable();
    for &first in positive {
        all.mark(first, true);
        let fits = negative.iter().all(|&second| {
            let others = all.literals(second).iter().filter(is_kept);
            all.meter.charge(2 + all.literals(second).len() / 2);
            if others.clone().all(|it| !all.is_marked[it.negated().index()]) {
                let new = others.filter(|it| !all.is_marked[it.index()]);
                found.push(
                    all.literals(first)
                        .iter()
                        .filter(is_kept)
                        .chain(new)
                        .copied()
                        .collect::<Vec<_>>(),
                );
            }
            found.len() <= most && found.last().is_none_or(|it| it.len() <= LONGEST_RESOLVENT)
        });
        all.mark(first, false);
        fits.then_some(())?;
    }
    Some(found)
}

#[cfg(test)]
mod tests {
    use super::super::propagation::Propagator;
    use super::super::trimming::Log;
    use super::*;
    use crate::logic::{Budget, Meter, random};

    const VARIABLES: u32 = 8;

    fn models(clauses: &[Vec<Proposition>]) -> impl Iterator<Item = Vec<bool>> {
        let values = |bits: u32| (0..VARIABLES).map(|at| bits >> at & 1 == 1).collect::<Vec<_>>();
        (0..1 << VARIABLES).map(values).filter(|model| satisfies(model, clauses))
    }

    fn satisfies(model: &[bool], clauses: &[Vec<Proposition>]) -> bool {
        clauses
            .iter()
            .all(|clause| clause.iter().any(|it| model[it.variable()] == it.is_positive()))
    }

    #[test]
    fn no_model_is_lost_and_each_of_what_remains_extends_to_one() {
        let (mut random, meter) = (random::seeded(), Meter::new(Budget::unlimited()));
        for round in 0..300 {
            let mut clause = || {
                let (length, mut variables) = (random.usize(2..5), Vec::from_iter(0..VARIABLES));
                random.shuffle(&mut variables);
                variables[..length].iter().map(|&it| Proposition::new(it, random.bool())).collect()
            };
            let clauses: Vec<Vec<_>> = (0..10 + round / 8).map(|_| clause()).collect();
            let (mut state, mut elimination, mut log) =
                (Propagator::default(), Elimination::default(), Log::default());
            (0..VARIABLES)
                .for_each(|_| (_, _) = (state.add_variable(), elimination.add_variable()));
            (0..round % 6).for_each(|variable| _ = elimination.freeze(variable));
            clauses.iter().for_each(|it| _ = state.clauses.add(it, 0));
            if elimination
                .run(&mut Occurrences::new(&mut state, &mut log, &meter), u64::MAX)
                .is_err()
            {
                assert_eq!(models(&clauses).count(), 0);
                continue;
            }
            let mut rest: Vec<_> = state.assignment.trail.iter().map(|&unit| vec![unit]).collect();
            state.clauses.collect(|_, literals| {
                rest.push(literals.to_vec());
                true
            });
            assert!(rest.iter().flatten().all(|it| !elimination.is_eliminated(it.variable())));
            assert!(models(&clauses).all(|model| satisfies(&model, &rest)));
            for mut model in models(&rest) {
                elimination.extend(&mut model);
                assert!(satisfies(&model, &clauses), "{round}");
            }
        }
    }
}
