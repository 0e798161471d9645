//! Workers that take runs from a queue, have them supervised, and record what came of them.

mod assessment;
mod interruption;
mod specifications;
mod warnings;

use std::fs;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};
use std::thread::sleep;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow, bail};
use crossbeam::channel::{Sender, bounded};

use super::contestant::{Allowance, Contestant};
use super::fingerprints::Fingerprints;
use super::keeper::{Job, Keeper, Measurement};
use super::ltb::{Entry, includes};
use super::problems::Problem;
use super::progress::Progress;
pub use super::progress::Tally;
use super::resident::Resident;
use super::row::{Row, Verdict};
use super::store::{Settings, Store};
use super::szs::has_model;

const DEFAULT_SECONDS: f64 = 60.0;

/// A run is killed this long after its limit, or when it is this far over its memory.
const GRACE_SECONDS: f64 = 0.5;
const MEMORY_PERCENT: u64 = 120;

/// Workers wait once the disk is this many rows behind them.
const MOST_WAITING_ROWS: usize = 256;

pub struct Batch {
    pub settings: Settings,
    pub folder: PathBuf,
    pub jobs: usize,
    pub megabytes: u64,
    /// Whether to show only the runs that go wrong, and nothing about the results as a whole.
    pub is_quiet: bool,
    pub fingerprints: Fingerprints,
}

struct Task<'a> {
    problem: Problem,
    contestant: &'a Contestant,
    /// In an LTB batch, its entry, and how many runs are left with this one.
    place: Option<(&'a Entry, usize)>,
}

/// The part of a batch that one pool of workers runs.
struct Stage {
    jobs: usize,
    seconds: f64,
    deadline: Option<Instant>,
    /// Whether refute's runs find the includes of their LTB batch already parsed.
    shares_includes: bool,
}

struct Runner<'a> {
    batch: &'a Batch,
    store: Store,
    /// Its lock also keeps the rows of the store apart.
    progress: Mutex<Progress>,
}

impl Batch {
    /// Runs each contestant on each problem that has no result yet. `for_each` visits the problems,
    /// and is called several times.
    pub fn run_problems(
        &self,
        for_each: impl Fn(&mut dyn FnMut(Problem) -> Result<()>) -> Result<()>,
    ) -> Result<Tally> {
        let runner = self.open(|visit| {
            for_each(&mut |problem| {
                visit(&problem);
                Ok(())
            })
        })?;
        let seconds = self.settings.time_limit.unwrap_or(DEFAULT_SECONDS);
        let stage = Stage { jobs: self.jobs, seconds, deadline: None, shares_includes: false };
        runner.run(&stage, None, |send| {
            for_each(&mut |problem| {
                let mut open =
                    self.settings.provers.iter().filter(|each| {
                        runner.store.earlier(&problem.name, &each.label()).is_none()
                    });
                open.try_for_each(|contestant| {
                    send(Task { problem: problem.clone(), contestant, place: None })
                })
            })
        })?;
        runner.finish()
    }

    /// Opens the folder and counts the work. A first walk finds bad paths before anything is written.
    fn open(&self, walk: impl Fn(&mut dyn FnMut(&Problem)) -> Result<()>) -> Result<Runner<'_>> {
        let mut problems = 0;
        walk(&mut |_| problems += 1)?;
        // A shard may be empty by chance.
        if problems == 0 && self.settings.shard.is_none() {
            bail!("there are no problems to run: none was found, or none passes the filters");
        }
        let store = Store::open(&self.folder, &self.settings)?;
        let labels: Vec<_> = self.settings.provers.iter().map(Contestant::label).collect();
        let mut tally = Tally::default();
        walk(&mut |problem| {
            let expected = problem.header.status.as_deref();
            for row in labels.iter().filter_map(|label| store.earlier(&problem.name, label)) {
                // The expected status may have been corrected since the run.
                let claims = row.has_model.zip(expected.and_then(has_model));
                let is_newly_wrong = row.verdict == Verdict::Solved
                    && claims.is_some_and(|(answer, truth)| answer != truth);
                if is_newly_wrong && !self.is_quiet {
                    let (name, expected) =
                        (super::printable(&problem.name), expected.unwrap_or(""));
                    log::warn!("{name}: an answer that is stored as solved contradicts {expected}");
                }
                tally.add(if is_newly_wrong { Verdict::Wrong } else { row.verdict });
            }
        })?;
        let total = problems * labels.len() as u64;
        if !self.is_quiet && tally.finished < total {
            warnings::of_new_versions(self, &store)?;
        }
        let progress = Mutex::new(Progress::new(total, tally, self.is_quiet));
        Ok(Runner { batch: self, store, progress })
    }
}

impl<'a> Runner<'a> {
    fn progress(&self) -> std::sync::MutexGuard<'_, Progress> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn finish(self) -> Result<Tally> {
        let tally = self.progress().tally;
        drop(self.progress);
        if !self.batch.is_quiet {
            warnings::of_results(&self.store)?;
        }
        Ok(tally)
    }

    /// Runs what `produce` sends. After a failure, the runs in progress finish and no more start.
    fn run(
        &self,
        stage: &Stage,
        mut resident: Option<&mut (dyn Resident + '_)>,
        produce: impl FnOnce(&dyn Fn(Task<'a>) -> Result<()>) -> Result<()>,
    ) -> Result<()> {
        // Before any thread, since they may be forked.
        let keepers: Vec<_> = self.progress().pause(|| {
            (0..stage.jobs).map(|_| Keeper::start(resident.as_deref_mut())).collect::<Result<_>>()
        })?;
        let (sender, tasks) = bounded::<Task>(0);
        let (recorder, rows) = bounded::<(Row, Instant)>(MOST_WAITING_ROWS);
        let has_failed = &AtomicBool::new(false);
        let note =
            |work: Result<()>| work.inspect_err(|_| has_failed.store(true, Ordering::Relaxed));
        let outcome = crossbeam::scope(|scope| {
            // No run waits for the disk, and rows that come during one sync share the next.
            let mut threads = vec![scope.spawn(move |_| {
                note(rows.iter().try_for_each(|first| {
                    let (group, due): (Vec<_>, Vec<_>) =
                        [first].into_iter().chain(rows.try_iter()).unzip();
                    due.iter().for_each(|due| sleep(due.saturating_duration_since(Instant::now())));
                    self.record(&group)
                }))
            })];
            let processors = processors(stage.jobs, self.batch.settings.cores);
            for (mut keeper, processors) in keepers.into_iter().zip(processors) {
                let (tasks, recorder) = (tasks.clone(), recorder.clone());
                threads.push(scope.spawn(move |_| {
                    let mut tasks =
                        tasks.iter().take_while(|_| !has_failed.load(Ordering::Relaxed));
                    note(tasks.try_for_each(|task| {
                        self.perform(&mut keeper, stage, &task, &processors, &recorder)
                    }))
                }));
            }
            drop((tasks, recorder));
            let produced =
                produce(&|task| sender.send(task).map_err(|_| anyhow!("no worker is left")));
            drop(sender);
            let results: Vec<_> = threads.into_iter().map(|thread| thread.join()).collect();
            results
                .into_iter()
                .try_for_each(|result| result.map_err(|_| anyhow!("a worker failed"))?)
                .and(produced)
        });
        outcome.map_err(|_| anyhow!("a worker failed"))?
    }

    fn record(&self, rows: &[Row]) -> Result<()> {
        self.store.secure_outputs(rows)?;
        let mut progress = self.progress();
        self.store.append(rows)?;
        rows.iter().for_each(|row| progress.add(row));
        Ok(())
    }

    fn perform(
        &self,
        keeper: &mut Keeper,
        stage: &Stage,
        task: &Task,
        processors: &[usize],
        recorder: &Sender<(Row, Instant)>,
    ) -> Result<()> {
        let Task { problem, contestant, place } = task;
        let announce = |status: &str| {
            if let Some((entry, _)) = place {
                self.progress().announce(&format!("% SZS status {status} for {}", entry.spelling));
            }
        };
        announce("Started");
        let (prover, folder) = (contestant.label(), self.store.folder());
        let output = match place {
            Some((entry, _)) => entry.output.to_string_lossy().into_owned(),
            None => Store::output_name(&problem.name, &prover),
        };
        let output_path = folder.join(&output);
        fs::create_dir_all(output_path.with_file_name(""))
            .with_context(|| format!("cannot write {output}"))?;
        let includes = place.map_or(&[][..], |(entry, _)| &entry.includes);
        let input = includes::input(includes, problem, folder)?;

        let version = contestant.version(&self.batch.fingerprints);
        let seconds = stage.seconds_for(place.map_or(1, |(_, runs_left)| runs_left));
        let allowance = Allowance {
            seconds,
            megabytes: self.batch.megabytes,
            cores: self.batch.settings.cores,
        };
        let measurement = if seconds > 0.0 {
            let kill_after = (seconds + GRACE_SECONDS).min(stage.seconds_left());
            keeper.run(&Job {
                command: contestant.command(&input, allowance)?,
                root: problem.root.clone().map(Into::into),
                remainder: stage
                    .shares_includes
                    .then(|| includes::remainder(includes, problem))
                    .flatten(),
                output: output_path.clone().into(),
                kill_after: Duration::from_secs_f64(kill_after),
                kill_above_bytes: allowance
                    .megabytes
                    .saturating_mul((1 << 20) * MEMORY_PERCENT / 100),
                processors: processors.to_vec(),
            })?
        } else {
            fs::write(
                &output_path,
                format!("% SZS status Timeout for {}\n", super::printable(&problem.name)),
            )?;
            Measurement::NO_TIME_LEFT
        };

        if let Contestant::Schedule(schedule) = contestant {
            schedule.check_unchanged(&self.batch.fingerprints)?;
        }
        if interruption::is_certain(contestant, &measurement, seconds) {
            fs::remove_file(&output_path).with_context(|| format!("cannot remove {output}"))?;
            self.progress().add_interruption(&problem.name, &prover);
            announce("User");
            announce("Ended");
            return Ok(());
        }
        let delay = interruption::delay(contestant, &measurement, seconds);
        let mut row = assessment::describe(problem, prover, version, &measurement, seconds);
        if row.verdict == Verdict::Unsolved && place.is_none() {
            fs::remove_file(&output_path).with_context(|| format!("cannot remove {output}"))?;
        } else {
            row.output = Some(output);
        }
        if place.is_none() {
            return recorder
                .send((row, Instant::now() + delay))
                .map_err(|_| anyhow!("the results are no longer recorded"));
        }
        // Here the wait is taken from the other problems, so only the likeliest case gets it.
        if row.status == "Timeout" {
            sleep(delay);
        }
        // Whoever reads the announcement may rely on the solution, so it waits for the disk.
        self.record(std::slice::from_ref(&row))?;
        announce(&row.status);
        announce("Ended");
        Ok(())
    }
}

impl Stage {
    fn seconds_left(&self) -> f64 {
        let left =
            |deadline: Instant| deadline.saturating_duration_since(Instant::now()).as_secs_f64();
        self.deadline.map_or(f64::INFINITY, left)
    }

    /// An even share of the time that is left, in whole milliseconds.
    fn seconds_for(&self, runs_left: usize) -> f64 {
        let share = self.seconds_left() / runs_left.div_ceil(self.jobs) as f64;
        self.seconds.min((share * 1000.0).floor() / 1000.0)
    }
}

/// The processors of each worker. Only a batch that fills the machine is pinned: two smaller ones
/// would pick the same processors.
fn processors(jobs: usize, cores: usize) -> Vec<Vec<usize>> {
    #[cfg(target_os = "linux")]
    if let Ok(set) = nix::sched::sched_getaffinity(nix::unistd::Pid::from_raw(0)) {
        let is_ours = |&processor: &usize| set.is_set(processor) == Ok(true);
        let ours: Vec<_> = (0..nix::sched::CpuSet::count()).filter(is_ours).collect();
        if ours.len() / cores == jobs {
            return ours.chunks_exact(cores).map(<[_]>::to_vec).collect();
        }
    }
    vec![Vec::new(); jobs]
}
