//! An incremental SAT solver that remembers what it learns, for the proof.

use batsat::{Callbacks, ClauseKind, Lit, SolverInterface, SolverOpts, Var, lbool};

use super::refutation::{self, Lemma, Log};
use super::theory::{Adapter, Progress, Theory};
use crate::logic::{Budget, Meter, Proposition};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Satisfiable,
    Unsatisfiable,
    /// The budget ran out.
    Unknown,
}

/// The work that a conflict stands for, propagation included. As measured, it grows about as the
/// square root of the number of clauses.
fn conflict_work(clauses: usize) -> usize {
    (13 * clauses.isqrt()).max(1500)
}

struct Recorder {
    /// Absent if no proof will be asked for.
    log: Option<Log>,
    /// The solver tries `false` first, so a variable that should start as true is kept negated.
    is_negated: Vec<bool>,
    meter: Meter,
    conflict_work: usize,
}

impl Callbacks for Recorder {
    fn on_new_clause(&mut self, clause: &[Lit], _: ClauseKind) {
        self.meter.charge(self.conflict_work);
        let ours = |literal: &Lit| {
            let variable = literal.var().idx();
            Proposition::new(variable, literal.sign() != self.is_negated[variable as usize])
        };
        if let Some(log) = &mut self.log {
            log.push(clause.iter().map(ours), None);
        }
    }

    fn stop(&self) -> bool {
        self.meter.is_exhausted()
    }
}

pub struct Solver {
    solver: batsat::Solver<Recorder>,
    inputs: usize,
    buffer: Vec<Lit>,
    /// The latest model, with later variables at their first values.
    model: Vec<bool>,
    progress: Progress,
}

impl Default for Solver {
    fn default() -> Self {
        let recorder = Recorder {
            log: Some(Log::default()),
            is_negated: Vec::new(),
            meter: Meter::new(Budget::unlimited()),
            conflict_work: 0,
        };
        Self {
            solver: batsat::Solver::new(SolverOpts::default(), recorder),
            inputs: 0,
            buffer: Vec::new(),
            model: Vec::new(),
            progress: Progress::default(),
        }
    }
}

impl Solver {
    /// A solver that saves memory by having no refutation to give.
    pub fn without_proof() -> Self {
        let mut solver = Self::default();
        solver.solver.cb_mut().log = None;
        solver
    }

    /// A new variable, which keeps the value `first` until a conflict changes it.
    pub fn new_variable(&mut self, first: bool) -> Proposition {
        self.solver.cb_mut().is_negated.push(first);
        self.model.push(first);
        Proposition::new(self.solver.new_var_default().idx(), true)
    }

    /// Clauses are numbered from zero in the order that they are added.
    pub fn add_clause(&mut self, clause: &[Proposition]) {
        if let Some(log) = &mut self.solver.cb_mut().log {
            log.push(clause.iter().copied(), Some(self.inputs));
        }
        self.inputs += 1;
        self.fill_buffer(clause);
        self.solver.add_clause_reuse(&mut self.buffer);
    }

    fn fill_buffer(&mut self, literals: &[Proposition]) {
        let is_negated = &self.solver.cb().is_negated;
        self.buffer.clear();
        self.buffer.extend(literals.iter().map(|literal| {
            let variable = literal.variable();
            Lit::new(
                Var::unsafe_from_idx(variable as u32),
                literal.is_positive() != is_negated[variable],
            )
        }));
    }

    pub fn solve(&mut self, meter: &Meter) -> Answer {
        self.solve_assuming(&[], meter)
    }

    /// After `Unsatisfiable`: the variables of the assumptions that the contradiction needs.
    pub fn failed_assumptions(&self) -> impl Iterator<Item = usize> {
        self.solver.unsat_core().iter().map(|literal| literal.var().idx() as usize)
    }

    pub fn solve_assuming(&mut self, assumptions: &[Proposition], meter: &Meter) -> Answer {
        self.start(meter);
        self.fill_buffer(assumptions);
        let result = self.solver.solve_limited(&self.buffer);
        self.finish(result, meter)
    }

    /// The theory's lemmas are numbered among the clauses, as if they had just been added.
    pub fn solve_modulo(&mut self, theory: &mut impl Theory, meter: &Meter) -> Answer {
        self.start(meter);
        let recorder = self.solver.cb_mut();
        let (earlier, is_negated) =
            (recorder.log.replace(Log::default()), recorder.is_negated.clone());
        let (progress, own) = (&mut self.progress, Meter::new(meter.remainder()));
        let mut adapter = Adapter { theory, progress, is_negated, meter: &own, lemmas: Vec::new() };
        let result = self.solver.solve_limited_th(&mut adapter, &[]);
        let (lemmas, learnt) = (adapter.lemmas, self.solver.cb_mut().log.take());
        self.solver.cb_mut().log = earlier.zip(learnt).map(|(mut log, learnt)| {
            (self.inputs..)
                .zip(&lemmas)
                .for_each(|(at, it)| log.push(it.iter().copied(), Some(at)));
            log.append(learnt);
            log
        });
        self.inputs += lemmas.len();
        meter.charge(own.work() as usize);
        match self.finish(result, meter) {
            // A theory that is out of work objects to nothing.
            Answer::Satisfiable if meter.is_exhausted() => Answer::Unknown,
            answer => answer,
        }
    }

    fn start(&mut self, meter: &Meter) {
        self.solver.cb_mut().meter = Meter::new(meter.remainder());
        self.solver.cb_mut().conflict_work = conflict_work(self.inputs);
    }

    fn finish(&mut self, result: lbool, meter: &Meter) -> Answer {
        meter.charge(self.solver.cb().meter.work() as usize + 8 * self.model.len() + self.inputs);
        if result == lbool::TRUE {
            let values = self.solver.get_model().iter().zip(&self.solver.cb().is_negated);
            self.model.clear();
            self.model
                .extend(values.map(|(&value, &is_negated)| (value == lbool::TRUE) != is_negated));
            Answer::Satisfiable
        } else if result == lbool::FALSE {
            Answer::Unsatisfiable
        } else {
            Answer::Unknown
        }
    }

    #[inline]
    pub fn is_true(&self, literal: Proposition) -> bool {
        self.model[literal.variable()] == literal.is_positive()
    }

    /// After `Unsatisfiable`: only the clauses that the contradiction needs, the empty one last.
    pub fn refutation(&self, meter: &Meter) -> Option<Vec<Lemma>> {
        refutation::trim(self.solver.cb().log.as_ref()?, self.model.len(), meter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::random;

    /// Whether denying the clause and propagating units through the parents gives a conflict.
    fn propagates(clause: &[Proposition], parents: &[&Lemma]) -> bool {
        let mut known: Vec<_> = clause.iter().map(|literal| literal.negated()).collect();
        for parent in parents.iter().cycle().take(parents.len().pow(2)) {
            let open: Vec<_> = parent
                .clause
                .iter()
                .filter(|literal| !known.contains(&literal.negated()))
                .collect();
            match open[..] {
                [] => return true,
                [&unit] => known.push(unit),
                _ => {}
            }
        }
        false
    }

    #[test]
    fn gives_a_model_or_a_refutation_by_unit_propagation() {
        let (mut random, meter) = (random::seeded(), Meter::new(Budget::unlimited()));
        for round in 0..200 {
            let (mut solver, mut clauses) = (Solver::default(), Vec::new());
            let count = 4 + round % 30;
            (0..count).for_each(|_| _ = solver.new_variable(random.bool()));
            while solver.solve(&meter) == Answer::Satisfiable {
                assert!(
                    clauses.iter().all(|clause: &Vec<_>| clause
                        .iter()
                        .any(|&literal| solver.is_true(literal)))
                );
                let length = if random.u32(..30) == 0 { 1 } else { 3 };
                let mut clause: Vec<_> = (0..length)
                    .map(|_| Proposition::new(random.u32(..count), random.bool()))
                    .collect();
                clause.sort();
                clause.dedup();
                solver.add_clause(&clause);
                clauses.push(clause);
            }
            let lemmas = solver.refutation(&meter).unwrap();
            assert!(lemmas.last().unwrap().clause.is_empty());
            for (position, lemma) in lemmas.iter().enumerate() {
                let parents: Vec<_> =
                    lemma.parents.iter().map(|&parent| &lemmas[..position][parent]).collect();
                match lemma.input {
                    Some(input) => assert_eq!(lemma.clause, clauses[input]),
                    None => assert!(propagates(&lemma.clause, &parents)),
                }
            }
        }
    }
}
