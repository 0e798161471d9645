//! Training in rounds: prove, fit the network to the proofs, and prove again with it for longer.

mod provers;
mod store;

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result, bail};
use refute_prover::{Class, Network, Trainer};

pub use provers::Provers;
pub use store::Store;

use crate::batch::problems::Problem;
use crate::batch::szs::has_model;
use provers::Terms;
use store::{Record, network_name};

/// A problem that took less than this part of the first round's work is not proved again.
const EASY_DIVISOR: u64 = 20;

/// A problem that was first solved in the latest round counts this many times, and each round
/// before that halves its advantage.
const NEW_PROBLEM_WEIGHT: f32 = 2.0;

pub struct Training {
    pub store: Store,
    pub provers: Provers,
    pub rounds: u32,
    /// Of each search in the first round, and of each test.
    pub work: u64,
    pub steps: Option<u32>,
    /// Domains, folders and divisions.
    pub held_out: Vec<String>,
    pub seed: u64,
}

impl Training {
    /// Writes a network and the schedule after each round, and returns the report.
    pub fn run(mut self, problems: &[Problem], progress: impl Fn(&str)) -> Result<String> {
        let is_in = |problem: &Problem, name: &String| {
            [&problem.domain, &problem.division].contains(&name)
                || problem.name.split('/').any(|part| part == name)
        };
        if let Some(name) =
            self.held_out.iter().find(|name| !problems.iter().any(|it| is_in(it, name)))
        {
            bail!("no problem is in the domain, folder or division {name:?}");
        }
        let (unseen, seen): (Vec<_>, Vec<_>) = (problems.iter())
            .filter(|problem| problem.header.status.as_deref().and_then(has_model) != Some(true))
            .partition(|problem| self.held_out.iter().any(|name| is_in(problem, name)));
        let first = self.provers.guided(Class::Equality).first().and_then(|it| it.network());
        let mut network = first.context("the schedule has no strategy with a learned queue")?;
        let mut networks = vec![network.clone()];
        self.prove(&unseen, (0, true), Some(&network))?;
        for round in 1..=self.rounds {
            if let Some(known) = self.store.network(round)? {
                network = known;
            } else {
                let open = self.still_instructive(&seen, round);
                progress(&format!("round {round}: proving {} problems", open.len()));
                self.prove(&open, (round, false), (round > 1).then_some(&network))?;
                progress(&format!("round {round}: training"));
                network = self.fit(&network, round, &unseen)?;
                self.store.write(&network_name(round), network.as_bytes())?;
            }
            self.write_schedule(round)?;
            self.prove(&unseen, (round, true), Some(&network))?;
            networks.push(network.clone());
        }
        Ok(self.report(&networks))
    }

    fn still_instructive<'a>(&self, problems: &[&'a Problem], round: u32) -> Vec<&'a Problem> {
        let is_easy = |it: &&Record| {
            it.round < round
                && !it.is_test
                && it.work.is_some_and(|work| work < self.work / EASY_DIVISOR)
        };
        let easy: BTreeSet<_> =
            self.store.records.iter().filter(is_easy).map(|it| &it.problem).collect();
        problems.iter().copied().filter(|problem| !easy.contains(&problem.name)).collect()
    }

    /// Tests differ only in their network.
    fn prove(
        &mut self,
        problems: &[&Problem],
        (round, is_test): (u32, bool),
        network: Option<&Network>,
    ) -> Result<()> {
        let done =
            self.store.records.iter().filter(|it| (it.round, it.is_test) == (round, is_test));
        let done: BTreeSet<_> = done.map(|record| &record.problem).collect();
        let open: Vec<_> = problems.iter().copied().filter(|it| !done.contains(&it.name)).collect();
        let length = if is_test { 1 } else { u64::from(round) };
        let terms =
            Terms { network, work: length * self.work, seed: self.seed.wrapping_add(length) };
        self.provers.run(&open, &terms, |problem, proof| {
            let mut record = Record::new(&problem.name, round, is_test);
            record.work = proof.as_ref().map(|proof| proof.work);
            self.store.add(record, proof.and_then(|proof| proof.lesson))
        })
    }

    /// The proofs up to a round, by problem, the earliest first.
    fn proofs(&self, round: u32, is_test: bool) -> BTreeMap<&str, Vec<&Record>> {
        let mut proofs = BTreeMap::<_, Vec<_>>::new();
        for record in &self.store.records {
            if record.round <= round && record.is_test == is_test && record.work.is_some() {
                proofs.entry(record.problem.as_str()).or_default().push(record);
            }
        }
        proofs.values_mut().for_each(|records| records.sort_by_key(|record| record.round));
        proofs
    }

    fn fit(&self, start: &Network, round: u32, unseen: &[&Problem]) -> Result<Network> {
        let (mut trainer, mut count, mut proofs) =
            (Trainer::default(), 0, self.proofs(round, false));
        unseen.iter().for_each(|problem| _ = proofs.remove(problem.name.as_str()));
        for records in proofs.values() {
            let lessons: Vec<_> = records.iter().filter_map(|it| self.store.lesson(it)).collect();
            count += u32::from(!lessons.is_empty());
            let freshness = 0.5_f32.powi((round - records[0].round) as i32);
            let is_late = records[0].round > 1;
            trainer.add_problem(
                lessons,
                1.0 + f32::from(is_late) * freshness * (NEW_PROBLEM_WEIGHT - 1.0),
            );
        }
        if count == 0 {
            bail!("there is nothing to train on: no proof was found, or none that took a search");
        }
        let seed = self.seed.wrapping_add(round.into());
        Ok(trainer.fit(start, self.steps.unwrap_or(200 + 4 * count), seed))
    }

    /// The schedule to start from, where the strategies take turns with the last three networks.
    fn write_schedule(&self, round: u32) -> Result<()> {
        let mut schedule = self.provers.schedule.clone();
        let guided = schedule.strategies_mut().filter(|strategy| strategy.network().is_some());
        for (strategy, round) in guided.zip((1..=round).rev().take(3).cycle()) {
            *strategy = strategy.clone().with_setting("network", &network_name(round))?;
        }
        self.store.write("schedule.json", schedule.to_string().as_bytes())
    }

    fn report(&self, networks: &[Network]) -> String {
        let tests = self.proofs(self.rounds, true);
        let lesson = |records: &Vec<&Record>| records.iter().find_map(|it| self.store.lesson(it));
        let lessons: Vec<_> = tests.values().filter_map(lesson).collect();
        let mut report = String::from(
            "       Training problems        Held-out problems\n\
             Round  Tried  Solved    New     Tried  Solved   Loss\n",
        );
        for (round, network) in (0..).zip(networks) {
            let [(tried, solved), (tested, passed)] = [false, true].map(|is_test| {
                let own = self
                    .store
                    .records
                    .iter()
                    .filter(|it| (it.round, it.is_test) == (round, is_test));
                (own.clone().count(), own.filter(|it| it.work.is_some()).count())
            });
            let new = self.proofs(round, false).values().filter(|it| it[0].round == round).count();
            let loss: f32 = lessons.iter().map(|lesson| Trainer::loss(network, lesson)).sum();
            let loss = if lessons.is_empty() {
                "-".to_owned()
            } else {
                format!("{:.3}", loss / lessons.len() as f32)
            };
            report +=
                &format!("{round:5}{tried:7}{solved:8}{new:7}{tested:10}{passed:8}{loss:>7}\n");
        }
        report + &format!("The networks and schedule.json are in {}\n", self.store.folder.display())
    }
}
