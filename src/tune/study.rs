//! The tuning of one class of problems: which strategy to try next, and on which of them.

use std::collections::BTreeSet;

use anyhow::Result;
use fastrand::Rng;
use refute_prover::{Class, Programme, Strategy};

use super::cover::{self, Trial};
use super::laboratory::Laboratory;
use super::{sampling, simulation};
use crate::batch::problems::Problem;
use crate::batch::szs::has_model;

/// How many strategies are taken from the schedule to start from.
const STARTERS: usize = 16;

/// A new strategy is screened on this many unsolved problems, and this many that few others solve.
const SCREENING: [usize; 2] = [16, 4];

/// A long run is not spent on a problem that this many strategies have solved in theirs.
const ENOUGH_LONG_SOLUTIONS: usize = 3;

pub struct Study {
    pub class: Class,
    pub problems: Vec<Problem>,
    pub trials: Vec<Trial>,
    long_trials: Vec<Trial>,
    starters: Vec<Strategy>,
    /// How many of those the user has suggested.
    suggestions: usize,
    work: u64,
}

/// What the trials have shown of one problem.
struct Standing<'a> {
    problem: &'a Problem,
    attempts: usize,
    /// The work of each run that solved it, least first.
    solutions: Vec<u64>,
}

/// A search for models is not run on what a header calls a theorem.
fn may_solve(strategy: &Strategy, problem: &Problem) -> bool {
    !strategy.seeks_only_models()
        || problem.header.status.as_deref().and_then(has_model) != Some(false)
}

impl Study {
    /// Takes up the runs that are in the laboratory's folder already.
    pub fn resume(
        class: Class,
        problems: Vec<Problem>,
        (suggestions, start): (&[Strategy], &Programme),
        work: u64,
        laboratory: &Laboratory,
    ) -> Result<Self> {
        let mut starters = suggestions.to_vec();
        let (finders, provers): (Vec<_>, Vec<_>) = (start.afterwards.iter())
            .chain(start.slices.iter().map(|slice| &slice.strategy))
            .partition(|strategy| strategy.is_model_finder());
        for &strategy in provers.iter().take(1).chain(finders.iter().take(3)).chain(&provers) {
            if starters.len() < suggestions.len() + STARTERS && !starters.contains(strategy) {
                starters.push(strategy.clone());
            }
        }
        let mut study = Self {
            class,
            problems,
            trials: Vec::new(),
            long_trials: Vec::new(),
            starters,
            suggestions: suggestions.len(),
            work,
        };
        for (option, runs) in laboratory.earlier(class.name(), work)? {
            if let Some(Ok(strategy)) = option.strip_prefix("--strategy=").map(str::parse) {
                // Another release may have spelled a starter differently.
                let starter = study.starters.iter_mut().find(|it| it.is_equivalent(&strategy));
                starter.into_iter().for_each(|starter| starter.clone_from(&strategy));
                study.record(Trial { strategy, runs });
            }
        }
        Ok(study)
    }

    /// A problem whose header is contradicted leaves the study, as one of the two is at fault.
    fn record(&mut self, mut trial: Trial) {
        self.problems
            .retain(|problem| !trial.runs.get(&problem.name).is_some_and(|run| run.is_disputed));
        let names: BTreeSet<_> = self.problems.iter().map(|problem| &problem.name).collect();
        trial.runs.retain(|name, _| names.contains(name));
        self.trials.retain(|other| other.strategy != trial.strategy);
        self.trials.push(trial);
    }

    fn standings(&self) -> impl Iterator<Item = Standing<'_>> {
        self.problems.iter().map(|problem| {
            let runs = || self.trials.iter().filter_map(|trial| trial.runs.get(&problem.name));
            let mut solutions: Vec<_> = runs().filter_map(|run| run.work).collect();
            solutions.sort_unstable();
            Standing { problem, attempts: runs().count(), solutions }
        })
    }

    /// Solved at once, or soon by several strategies: further runs on it would teach nothing.
    fn is_easy(&self, Standing { solutions, .. }: &Standing) -> bool {
        solutions.first().is_some_and(|&least| least <= self.work / 50)
            || solutions.get(3).is_some_and(|&fourth| fourth <= self.work / 8)
    }

    fn easy(&self) -> BTreeSet<&str> {
        let easy = self.standings().filter(|standing| self.is_easy(standing));
        easy.map(|standing| standing.problem.name.as_str()).collect()
    }

    pub fn solved(&self) -> usize {
        self.standings().filter(|standing| !standing.solutions.is_empty()).count()
    }

    pub fn programme(&self) -> Programme {
        cover::programme(self.class, [&self.trials, &self.long_trials], self.work, self.easy())
    }

    /// The problems must be those that its slices leave unsolved, up to the work `after`.
    pub fn extension_of(&self, start: Programme, after: u64) -> Programme {
        cover::extension((start, after), [&self.trials, &self.long_trials], self.work)
    }

    /// How many problems the slices solve on 1, 2, 4 and 8 cores, within the work of one run on each.
    pub fn simulate(&self) -> [usize; 4] {
        let programme = self.programme();
        [1, 2, 4, 8].map(|cores| {
            let finishes = simulation::finishes(&programme, &self.trials, cores);
            finishes.values().filter(|&&work| work <= self.work).count()
        })
    }

    /// Runs the strategies of the long searches with this much work, on what the slices leave
    /// unsolved. Returns how many of those problems they solve, and how many there are.
    pub fn prolong(&mut self, laboratory: &Laboratory, work: u64) -> Result<(usize, usize)> {
        let (programme, easy) = (self.programme(), self.easy());
        let solved = simulation::finishes(&programme, &self.trials, 1);
        let is_open = |it: &&Problem| !solved.contains_key(&*it.name) && !easy.contains(&*it.name);
        let (open, mut trials): (Vec<_>, Vec<Trial>) =
            (self.problems.iter().filter(is_open).collect(), Vec::new());
        let solutions = |trials: &[Trial], problem: &Problem| {
            trials.iter().filter_map(|trial| trial.runs.get(&problem.name)?.work).count()
        };
        for strategy in programme.afterwards {
            let mut problems = open.clone();
            problems.retain(|it| {
                may_solve(&strategy, it) && solutions(&trials, it) < ENOUGH_LONG_SOLUTIONS
            });
            let mut trial = self.attempt(laboratory, strategy, work, &problems)?;
            trial.runs.retain(|name, _| problems.iter().any(|problem| problem.name == *name));
            trials.push(trial);
        }
        let counts = (open.iter().filter(|it| solutions(&trials, it) > 0).count(), open.len());
        self.long_trials = trials;
        Ok(counts)
    }

    /// Runs the suggestions on every problem that lacks them, or else the first two starters, so that
    /// each has been tried for a proof and for a model.
    pub fn survey(&mut self, laboratory: &Laboratory) -> Result<()> {
        let count = if self.suggestions > 0 { self.suggestions } else { 2 };
        for strategy in self.starters.clone().into_iter().take(count) {
            let easy = self.easy();
            let open = self.standings().filter(|it| {
                !easy.contains(it.problem.name.as_str())
                    && (it.solutions.is_empty() || !strategy.seeks_only_models())
                    && may_solve(&strategy, it.problem)
            });
            let open: Vec<_> = open.map(|standing| standing.problem).collect();
            if !open.is_empty() {
                self.record(self.attempt(laboratory, strategy, self.work, &open)?);
            }
        }
        Ok(())
    }

    /// Tries one more strategy. Returns `false` if every problem is easy, so that none can help.
    pub fn advance(&mut self, laboratory: &Laboratory, random: &mut Rng) -> Result<bool> {
        let mut open: Vec<_> =
            self.standings().filter(|standing| !self.is_easy(standing)).collect();
        let Some(strategy) = self.next_strategy(&open, random) else { return Ok(false) };
        open.retain(|standing| may_solve(&strategy, standing.problem));
        random.shuffle(&mut open);
        open.sort_by_key(|standing| (standing.solutions.len(), standing.attempts));
        let problems: Vec<_> = open.iter().map(|standing| standing.problem).collect();
        let (unsolved, solved) =
            problems.split_at(open.partition_point(|it| it.solutions.is_empty()));
        let [unsolved, rare] = [(unsolved, SCREENING[0]), (solved, SCREENING[1])]
            .map(|(problems, most)| &problems[..problems.len().min(most)]);
        let mut trial =
            self.attempt(laboratory, strategy, self.work, &[unsolved, rare].concat())?;
        let successes = |problems: &[&Problem]| {
            problems
                .iter()
                .filter(|it| trial.runs.get(&it.name).is_some_and(|run| run.work.is_some()))
                .count()
        };
        if !solved.is_empty() && (successes(unsolved) > 0 || 2 * successes(rare) >= rare.len()) {
            trial = self.attempt(laboratory, trial.strategy, self.work, solved)?;
        }
        self.record(trial);
        Ok(true)
    }

    fn next_strategy(&self, open: &[Standing], random: &mut Rng) -> Option<Strategy> {
        let is_new =
            |strategy: &Strategy| self.trials.iter().all(|trial| trial.strategy != *strategy);
        let has_a_chance =
            |strategy: &&Strategy| open.iter().any(|it| may_solve(strategy, it.problem));
        let starters = || self.starters.iter().filter(has_a_chance);
        if let Some(starter) = starters().find(|starter| is_new(starter)) {
            return Some(starter.clone());
        }
        let mut parents: Vec<_> =
            cover::winners(&self.trials, self.easy()).filter(has_a_chance).collect();
        if parents.is_empty() {
            parents.extend(starters());
        }
        parents.first()?;
        std::iter::repeat_with(|| {
            // The lesser of two draws favours the earlier winners.
            let rank = random.usize(..parents.len()).min(random.usize(..parents.len()));
            sampling::vary(parents[rank], self.class, random)
        })
        .find(is_new)
    }

    fn attempt(
        &self,
        laboratory: &Laboratory,
        strategy: Strategy,
        work: u64,
        problems: &[&Problem],
    ) -> Result<Trial> {
        let option = format!("--strategy={strategy}");
        Ok(Trial { runs: laboratory.run(self.class.name(), &option, work, problems)?, strategy })
    }
}
