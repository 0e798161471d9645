//! Tuning: from a family of problems to a schedule for it, and a test on problems that it never saw.

// Each module imports only from those listed below it.
mod study;

mod simulation;

mod cover;

mod sampling;

mod laboratory;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use fastrand::Rng;
use refute_parser::Reader;
use refute_prover::{Class, Programme, Schedule, Strategy};

pub use laboratory::Laboratory;

use crate::batch::problems::Problem;
use crate::batch::{stable_hash, store};
use study::Study;

pub struct Tuning {
    pub laboratory: Laboratory,
    /// `$TPTP`, for the problems that have no root of their own.
    pub library: Option<PathBuf>,
    pub start: Schedule,
    /// If the slices of `start` stay: how much of their work comes before the new ones.
    pub extends_after: Option<u64>,
    /// Tried before those of `start`.
    pub suggestions: Vec<Strategy>,
    /// For each class.
    pub trials: usize,
    /// Of each run.
    pub work: u64,
    /// Of the runs that order the long searches, if there are to be any.
    pub long_work: Option<u64>,
    pub held_out_percent: u8,
    pub seed: u64,
}

impl Tuning {
    /// Writes the schedule after every round of trials, and returns the report on the last.
    pub fn run(&self, problems: Vec<Problem>, progress: impl Fn(&str)) -> Result<String> {
        let (mut studies, mut held_out) = (Vec::new(), Vec::new());
        for (class, (narrowest, problems)) in self.classify(problems) {
            let is_held_out = |problem: &Problem| {
                stable_hash(&["held out", &problem.name]) % 100 < u128::from(self.held_out_percent)
            };
            let (unseen, seen): (Vec<_>, Vec<_>) = problems.into_iter().partition(is_held_out);
            if !seen.is_empty() {
                let (mut start, mut seen) = (self.start.programme(narrowest), seen);
                if let Some(work) = self.extends_after {
                    let earlier = cover::slices_within(&start, work);
                    let first = Programme::new(start.slices[..earlier].to_vec(), Vec::new());
                    seen = self.unsolved_by(class, &first, seen)?;
                    // The later slices compete with the new ones.
                    start.slices.rotate_left(earlier);
                }
                let mut study = Study::resume(
                    class,
                    seen,
                    (&self.suggestions, &start),
                    self.work,
                    &self.laboratory,
                )?;
                study.survey(&self.laboratory)?;
                studies.push(study);
                held_out.push(unseen);
            }
        }
        if studies.is_empty() {
            bail!("there are no problems to tune on: none was found and read, or all are held out");
        }
        let path = self.laboratory.folder.join("schedule.json");
        loop {
            write(&path, &self.schedule(&studies))?;
            let mut has_advanced = false;
            for study in studies.iter_mut().filter(|study| study.trials.len() < self.trials) {
                let (name, count) = (study.class.name(), study.trials.len());
                let seed = stable_hash(&[name, &format!("{} {count}", self.seed)]) as u64;
                if study.advance(&self.laboratory, &mut Rng::with_seed(seed))? {
                    let (solved, all) = (study.solved(), study.problems.len());
                    progress(&format!(
                        "{name}: {solved} of {all} solved by {} strategies",
                        count + 1
                    ));
                    has_advanced = true;
                }
            }
            if !has_advanced {
                break;
            }
        }
        if let Some(work) = self.long_work {
            for study in &mut studies {
                let ((solved, all), name) =
                    (study.prolong(&self.laboratory, work)?, study.class.name());
                progress(&format!("{name}: {solved} of the other {all} solved by long runs"));
            }
            write(&path, &self.schedule(&studies))?;
        }
        let tables = self.evaluate(&studies, &held_out)? + &simulate(&studies);
        Ok(tables + &format!("The schedule is in {}\n", path.display()))
    }

    /// The problems of each class, with the narrowest class that they are all in.
    fn classify(&self, problems: Vec<Problem>) -> BTreeMap<Class, (Class, Vec<Problem>)> {
        let mut classes = BTreeMap::new();
        for problem in problems {
            let root = problem.root.as_ref().or(self.library.as_ref());
            match root.into_iter().fold(Reader::new(), Reader::include_dir).read_file(&problem.file)
            {
                Ok(read) => {
                    let own = Class::narrowest(&read);
                    let class = if self.extends_after.is_some() { own } else { Class::of(&read) };
                    let (narrowest, members) = classes.entry(class).or_insert((own, Vec::new()));
                    *narrowest = if *narrowest == own { own } else { class };
                    members.push(problem);
                }
                Err(error) => log::warn!("a problem is left out: {error}"),
            }
        }
        classes
    }

    fn schedule(&self, studies: &[Study]) -> Schedule {
        match self.extends_after {
            Some(work) => studies.iter().fold(self.start.clone(), |schedule, study| {
                schedule.with_own_programme(
                    study.class,
                    study.extension_of(self.start.programme(study.class), work),
                )
            }),
            None => studies.iter().fold(Schedule::default(), |schedule, study| {
                schedule.with_programme(study.class, study.programme())
            }),
        }
    }

    /// Writes a copy in the group's folder. It is named by its contents, so that the runs of an earlier
    /// schedule are not taken for its own.
    fn option_for(&self, group: &str, schedule: &Schedule) -> Result<String> {
        let name = format!("schedule-{:016x}.json", stable_hash(&[&schedule.to_string()]) as u64);
        let copy = std::path::absolute(self.laboratory.folder.join(group).join(name))?;
        write(&copy, schedule)?;
        Ok(format!("--schedule={}", copy.display()))
    }

    /// The problems that the programme's slices leave unsolved.
    fn unsolved_by(
        &self,
        class: Class,
        programme: &Programme,
        mut problems: Vec<Problem>,
    ) -> Result<Vec<Problem>> {
        if programme.slices.is_empty() {
            return Ok(problems);
        }
        let option = self
            .option_for("start", &Schedule::default().with_programme(class, programme.clone()))?;
        let work =
            programme.slices.iter().fold(0, |sum: u64, it| sum.saturating_add(it.work.get()));
        let runs =
            self.laboratory.run("start", &option, work, &problems.iter().collect::<Vec<_>>())?;
        problems.retain(|it| {
            runs.get(&it.name).is_none_or(|run| run.work.is_none() && !run.is_disputed)
        });
        Ok(problems)
    }

    /// Runs the schedule on the held-out problems, beside the default strategy with as much work.
    fn evaluate(&self, studies: &[Study], held_out: &[Vec<Problem>]) -> Result<String> {
        let schedule = self.schedule(studies);
        let option = self.option_for("held_out", &schedule)?;
        let mut report = String::from(
            "               Tuning problems             Held-out problems\n\
             Class          All  Solved  Slices         All  Schedule  Default strategy\n",
        );
        for (study, unseen) in studies.iter().zip(held_out) {
            let slices = schedule.programme(study.class).slices;
            let work = slices.iter().map(|slice| slice.work.get()).sum::<u64>().max(self.work);
            let solved_with = |option: &str| {
                let runs = self.laboratory.run(
                    "held_out",
                    option,
                    work,
                    &unseen.iter().collect::<Vec<_>>(),
                )?;
                let is_solved = |problem: &&Problem| {
                    runs.get(&problem.name).is_some_and(|run| run.work.is_some())
                };
                anyhow::Ok(unseen.iter().filter(is_solved).count())
            };
            report += &format!(
                "{:13}{:5}{:8}{:8}{:12}{:10}{:18}\n",
                study.class.name(),
                study.problems.len(),
                study.solved(),
                slices.len(),
                unseen.len(),
                solved_with(&option)?,
                solved_with("--strategy=default")?,
            );
        }
        Ok(report)
    }
}

fn simulate(studies: &[Study]) -> String {
    let mut table = String::from(
        "\nSimulated: tuning problems solved within the work of one run on each core\n\
         Cores            1       2       4       8\n",
    );
    for study in studies {
        let [one, two, four, eight] = study.simulate();
        table += &format!("{:13}{one:5}{two:8}{four:8}{eight:8}\n", study.class.name());
    }
    table
}

fn write(path: &Path, schedule: &Schedule) -> Result<()> {
    store::replace(path, schedule.to_string().as_bytes())
}
