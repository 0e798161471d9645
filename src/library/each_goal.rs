//! Proving each conjecture of a problem on its own.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use refute_parser::{self as syntax, AnnotatedFormula, with_deep_stack};
use refute_prover::PreparedInput;

use super::goals;
use super::input::{Axioms, Error, Problem, Query};
use super::prover::Prover;
use super::solution::Solution;

/// Lemmas go with each query until there is one for this many axioms. Then all are indexed afresh.
const AXIOMS_FOR_A_LEMMA: usize = 2_000;

impl Prover {
    /// Tries each conjecture on its own, as if the others were not there. The axioms are prepared once.
    ///
    /// Each goal has the limits on time and work to itself, and the goals share the cores. `observer` gets
    /// each result on the thread that found it, with the goal's position among the conjectures.
    ///
    /// ```
    /// use std::sync::Mutex;
    /// use refute::{Problem, Prover, Status};
    ///
    /// let problem = Problem::parse(
    ///     "fof(a, axiom, rain => wet). fof(b, axiom, rain).
    ///      fof(is_wet, conjecture, wet). fof(is_white, conjecture, snow).",
    /// )?;
    /// let statuses = Mutex::new([None; 2]);
    /// Prover::new().prove_each(&problem, |goal, result| {
    ///     statuses.lock().unwrap()[goal] = result.ok().map(|it| it.status());
    /// });
    /// assert_eq!(statuses.into_inner()?, [Some(Status::Theorem), Some(Status::CounterSatisfiable)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn prove_each(
        &self,
        problem: &Problem,
        observer: impl Fn(usize, Result<Solution, Error>) + Sync,
    ) {
        let (axioms, goals) = goals::split(problem.0.problem());
        let (axioms, goals) = (&indexed(axioms), goals.formulas());
        let threads = self.cores.get().min(goals.len()).max(1);
        let cores = NonZeroUsize::new(self.cores.get() / threads).unwrap_or(NonZeroUsize::MIN);
        let (prover, next) = (self.clone().with_cores(cores), AtomicUsize::new(0));
        let work = || {
            with_deep_stack(|| {
                let positions = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                for (position, goal) in positions.map_while(|it| Some((it, goals.get(it)?))) {
                    observer(position, prover.ask(axioms, &query(&[], goal)));
                }
            });
        };
        thread::scope(|scope| {
            // If the system refuses a thread, the others take its goals.
            (1..threads).for_each(|_| _ = thread::Builder::new().spawn_scoped(scope, work));
            work();
        });
    }

    /// The same, but in order, with all the cores for each goal. One whose proof has been checked is an axiom
    /// for the later ones, with the role `lemma`, unless it has strings or kinds of type that the axioms lack.
    pub fn prove_in_turn(
        &self,
        problem: &Problem,
        mut observer: impl FnMut(usize, Result<Solution, Error>),
    ) {
        let (axioms, goals) = goals::split(problem.0.problem());
        let (mut axioms, mut lemmas) = (indexed(axioms), Vec::new());
        with_deep_stack(|| {
            let candidates = goals::Lemmas::new(problem.0.problem());
            for (position, goal) in goals.formulas().iter().enumerate() {
                let result = self.ask(&axioms, &query(&lemmas, goal));
                let proved = result.iter().find(|it| it.proof().is_some() && it.is_checked());
                lemmas.extend(proved.and_then(|_| candidates.of(position)));
                observer(position, result);
                if lemmas.len() > axioms.0.problem().formulas().len() / AXIOMS_FOR_A_LEMMA {
                    axioms = indexed(axioms.0.whole(&std::mem::take(&mut lemmas)));
                }
            }
        });
    }
}

/// No goal should pay for the index out of its own time.
fn indexed(axioms: syntax::Problem) -> Axioms {
    let axioms = PreparedInput::new(axioms);
    axioms.index();
    Axioms(axioms)
}

fn query(lemmas: &[AnnotatedFormula], goal: &AnnotatedFormula) -> Query {
    Query(syntax::Problem::new(lemmas.iter().chain([goal]).cloned().collect()))
}
