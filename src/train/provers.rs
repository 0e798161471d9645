//! The searches of a round, on threads of this process.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use anyhow::Result;
use crossbeam::channel::{bounded, unbounded};
use fastrand::Rng;
use refute_parser::{Reader, with_deep_stack};
use refute_prover::{Budget, Class, Lesson, Network, Schedule, Search, Strategy};

use crate::batch::problems::Problem;
use crate::batch::stable_hash;

/// A search ends by its work limit. It is stopped if it is slower than this, with a start-up allowance.
const LEAST_WORK_PER_SECOND: f64 = 5e6;
const START_UP_SECONDS: f64 = 10.0;

pub struct Provers {
    pub schedule: Schedule,
    /// `$TPTP`, for the problems that have no root of their own.
    pub library: Option<PathBuf>,
    pub jobs: usize,
    /// For each search.
    pub bytes: u64,
}

/// What the searches of a round have in common.
pub struct Terms<'a> {
    /// In place of each strategy's own.
    pub network: Option<&'a Network>,
    pub work: u64,
    pub seed: u64,
}

pub struct Proof {
    pub work: u64,
    pub lesson: Option<Lesson>,
}

impl Provers {
    /// The strategies of a class that have a `learned` queue, those of its long rounds first.
    pub fn guided(&self, class: Class) -> Vec<Strategy> {
        let programme = self.schedule.programme(class);
        let all = programme
            .afterwards
            .into_iter()
            .chain(programme.slices.into_iter().map(|it| it.strategy));
        all.filter(|strategy| strategy.network().is_some()).collect()
    }

    /// Shows `note` each result, until that fails.
    pub fn run(
        &self,
        problems: &[&Problem],
        terms: &Terms,
        mut note: impl FnMut(&Problem, Option<Proof>) -> Result<()>,
    ) -> Result<()> {
        let ((tasks, pending), (sender, results)) = (unbounded(), bounded(self.jobs));
        problems.iter().for_each(|&problem| _ = tasks.send(problem));
        std::thread::scope(|scope| {
            for sender in std::iter::repeat_n(sender, self.jobs) {
                let mut pending = pending.try_iter();
                let work =
                    move || pending.all(|it| sender.send((it, self.watch(it, terms))).is_ok());
                std::thread::Builder::new().spawn_scoped(scope, work)?;
            }
            results.into_iter().try_for_each(|(problem, proof)| note(problem, proof))
        })
    }

    /// An internal fault costs only its search.
    fn watch(&self, problem: &Problem, terms: &Terms) -> Option<Proof> {
        let (flag, (sender, ending)) = (Arc::new(AtomicBool::new(false)), bounded(1));
        let budget = (Budget::unlimited().with_work_limit(terms.work))
            .with_memory_limit(self.bytes)
            .with_cancellation(Arc::clone(&flag));
        let seconds = START_UP_SECONDS + terms.work as f64 / LEAST_WORK_PER_SECOND;
        std::thread::scope(|scope| {
            let search =
                move || _ = sender.send(with_deep_stack(|| self.prove(problem, terms, budget)));
            let thread = std::thread::Builder::new().spawn_scoped(scope, search).ok()?;
            let proof = ending.recv_timeout(Duration::from_secs_f64(seconds));
            flag.store(true, Ordering::Relaxed);
            thread.join().ok().and(proof.ok()?)
        })
    }

    fn prove(&self, problem: &Problem, terms: &Terms, budget: Budget) -> Option<Proof> {
        let root = problem.root.as_ref().or(self.library.as_ref());
        let read =
            root.into_iter().fold(Reader::new(), Reader::include_dir).read_file(&problem.file);
        let read = read.inspect_err(|error| log::warn!("a problem is left out: {error}")).ok()?;
        let mut random =
            Rng::with_seed(stable_hash(&[&problem.name, &terms.seed.to_string()]) as u64);
        let mut strategies = self.guided(Class::narrowest(&read));
        strategies.first()?;
        // The lesser of two draws favours the stronger strategies.
        let rank = random.usize(..strategies.len()).min(random.usize(..strategies.len()));
        let mut strategy = strategies.swap_remove(rank).with_seed(random.u64(1..10_000));
        if let Some(network) = terms.network {
            strategy = strategy.with_network("latest.network", network.clone()).ok()?;
        }
        let mut search = Search::new(&read, &strategy, budget).ok()?;
        let lesson = search.run_for_lesson()?;
        Some(Proof { work: search.statistics().work(), lesson })
    }
}
