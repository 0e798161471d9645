//! Runs the batches of an LTB specification, which share out an overall time limit.

use std::collections::HashSet;
use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};

use super::{Batch, DEFAULT_SECONDS, Stage, Tally, Task};
use crate::batch::ltb::{Entry, Specification, includes};
use crate::batch::resident::Resident;
use crate::batch::store;

impl Batch {
    /// Runs LTB batches, one after another. `resident` is refute, and keeps their includes.
    pub fn run_specifications(
        &self,
        specifications: &[Specification],
        resident: &mut dyn Resident,
    ) -> Result<Tally> {
        let [contestant] = &self.settings.provers[..] else {
            bail!("an LTB batch names one output file for each problem, so it takes one prover");
        };
        let entries = || specifications.iter().flat_map(|specification| &specification.entries);
        self.check_outputs(entries())?;
        let runner = self.open(|visit| {
            entries().for_each(|entry| visit(&entry.problem));
            Ok(())
        })?;
        for specification in specifications {
            let jobs = if specification.is_unordered { self.jobs } else { 1 };
            let earlier =
                |entry: &Entry| runner.store.earlier(&entry.problem.name, &contestant.label());
            let spent: f32 =
                specification.entries.iter().filter_map(earlier).map(|row| row.wall_seconds).sum();
            let left = specification
                .overall_seconds
                .map(|overall| (overall - f64::from(spent) / jobs as f64).max(0.0));
            let limits = [
                self.settings.time_limit,
                specification.problem_seconds,
                specification.overall_seconds,
            ];
            let open: Vec<_> =
                specification.entries.iter().filter(|entry| earlier(entry).is_none()).collect();
            let shared = open.iter().filter_map(|it| includes::shared(&it.includes, &it.problem));
            let shared: HashSet<_> = shared.collect();
            let stage = Stage {
                jobs,
                seconds: limits.into_iter().flatten().reduce(f64::min).unwrap_or(DEFAULT_SECONDS),
                deadline: left.map(|left| Instant::now() + Duration::from_secs_f64(left)),
                shares_includes: cfg!(target_os = "linux")
                    && contestant.is_refute()
                    && !shared.is_empty(),
            };
            if stage.shares_includes {
                resident.load(shared);
            }
            runner.run(&stage, stage.shares_includes.then_some(&mut *resident), |send| {
                open.iter().enumerate().try_for_each(|(position, &entry)| {
                    send(Task {
                        problem: entry.problem.clone(),
                        contestant,
                        place: Some((entry, open.len() - position)),
                    })
                })
            })?;
        }
        runner.finish()
    }

    /// Each problem must have an output file of its own, which is nothing else that the batch needs.
    fn check_outputs<'a>(&self, entries: impl Iterator<Item = &'a Entry> + Clone) -> Result<()> {
        fs::create_dir_all(&self.folder)
            .with_context(|| format!("cannot write {}", self.folder.display()))?;
        let full = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path));
        let own = [store::RESULTS, store::SETTINGS].map(|name| self.folder.join(name));
        let problems = entries.clone().map(|entry| entry.problem.file.clone());
        let outputs = entries.map(|entry| self.folder.join(&entry.output));
        let mut taken = HashSet::new();
        for path in own.into_iter().chain(problems).chain(outputs) {
            if !taken.insert(full(&path)?) {
                bail!("the specification would use {} twice", path.display());
            }
        }
        Ok(())
    }
}
