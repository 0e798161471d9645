//! Which instances a round takes: the oldest that matching or enumeration finds, up to a quota.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::enumeration::{self, Enumeration};
use super::instances::{Instance, Instances, Quantified, distance};
use super::matcher::{Bindings, Matcher};
use super::triggers::Triggering;
use crate::ground::{Element, World};
use crate::input::InputClause;
use crate::logic::{Literal, Term, TermBank};

/// The work for matching one trigger in one round is this, and a share of all the work so far.
const MATCHING_WORK: (u64, u64) = (20_000, 200);
const LONGEST_REACH: usize = 1 << 14;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct MatchingOptions {
    pub triggering: Triggering,
    /// Whether an instance that is true in the model is taken too, a generation later.
    pub is_eager: bool,
    /// The instances of a round are this many, and an eighth as many as there have been.
    pub quota: usize,
    /// Enumeration gets a turn after this many rounds of matching; with 0, only when that stalls.
    pub enumeration_period: u64,
}

struct Candidate {
    instance: Instance,
    generation: u32,
    /// Lower is sooner.
    priority: (u32, usize),
}

pub struct Rounds {
    pub count: u64,
    options: MatchingOptions,
    /// What enumeration tries beside the terms of the model.
    seeds: Vec<Term>,
    /// How many tuples enumeration tries for each clause.
    reach: usize,
}

impl Rounds {
    pub fn new(
        terms: &mut TermBank,
        clauses: &[(InputClause, usize)],
        options: MatchingOptions,
    ) -> Self {
        let literals = clauses.iter().flat_map(|(clause, _)| &clause.literals);
        Self { count: 0, options, seeds: enumeration::seeds(terms, literals), reach: 4 }
    }

    /// Returns whether there is a new instance. Those of last resort are tried only if `must`.
    pub fn instantiate(
        &mut self,
        instances: &mut Instances,
        world: &mut World,
        must: bool,
    ) -> bool {
        self.count += 1;
        let (known, is_eager) = (instances.len(), self.options.is_eager);
        self.add_best(matches(instances, world, is_eager), instances);
        if must && instances.len() == known && !is_eager {
            self.add_best(matches(instances, world, true), instances);
        }
        let is_due = self.count.checked_rem(self.options.enumeration_period) == Some(0);
        if is_due || must && instances.len() == known {
            self.enumerate(instances, world, must.then_some(known));
        }
        instances.len() > known
    }

    /// Takes the candidates of the lowest generation, up to the quota, until some say anything new.
    fn add_best(&self, mut candidates: Vec<Candidate>, instances: &mut Instances) {
        candidates.sort_by_key(|candidate| candidate.priority);
        let (known, quota) = (instances.len(), self.options.quota + instances.taken.len() / 8);
        let mut last_generation = 0;
        for Candidate { instance, generation, priority } in candidates {
            let added = instances.len() - known;
            if added >= quota
                || added > self.options.quota / 4 && priority.0 > last_generation.max(1)
            {
                break;
            }
            last_generation = priority.0;
            instances.add(instance, generation);
        }
    }

    /// Adds an instance of each clause. With a count, reaches further until there are more clauses.
    fn enumerate(&mut self, instances: &mut Instances, world: &mut World, beyond: Option<usize>) {
        let generation = |term| instances.generations.get(&term).copied().unwrap_or(0);
        let enumeration = Enumeration::new(&mut instances.terms, world, &self.seeds, generation);
        let mut takes_true = false;
        loop {
            let candidates = (0..instances.quantified.len()).filter_map(|position| {
                self.first_tuple(instances, world, &enumeration, position, takes_true)
            });
            self.add_best(candidates.collect(), instances);
            if beyond != Some(instances.len())
                || self.reach >= LONGEST_REACH
                || instances.terms.meter.is_exhausted()
            {
                return;
            }
            self.reach *= if takes_true { 2 } else { 1 };
            takes_true = !takes_true;
        }
    }

    fn first_tuple(
        &self,
        Instances { terms, derivation, quantified, taken, generations, .. }: &mut Instances,
        world: &mut World,
        enumeration: &Enumeration,
        position: usize,
        takes_true: bool,
    ) -> Option<Candidate> {
        let Quantified { clause, variable_count, .. } = &quantified[position];
        (!derivation.is_axiom_of_arithmetic(clause.step) && !terms.meter.is_exhausted())
            .then_some(())?;
        let tuples = enumeration.tuples(terms, &clause.literals, *variable_count, self.reach);
        tuples.into_iter().find_map(|tuple| {
            let instance = (position, SmallVec::from_vec(tuple));
            (!taken.contains(&instance)).then_some(())?;
            let elements: Option<Vec<_>> =
                instance.1.iter().map(|&it| world.evaluate(terms, it, &|_| None)).collect();
            let open =
                elements.map_or(Some(1), |it| open_literals(terms, world, &clause.literals, &it));
            let oldest = instance.1.iter().filter_map(|term| generations.get(term)).max();
            let generation = oldest.unwrap_or(&0) + 2 + distance(clause);
            let priority = (generation, open.or(takes_true.then_some(usize::MAX))?);
            Some(Candidate { instance, generation, priority })
        })
    }
}

fn matches(instances: &mut Instances, world: &mut World, takes_true: bool) -> Vec<Candidate> {
    let Instances { terms, quantified, taken, generations, .. } = instances;
    let (mut candidates, mut seen) = (Vec::new(), FxHashSet::default());
    let allowance = MATCHING_WORK.0 + terms.meter.work() / MATCHING_WORK.1;
    for (position, Quantified { clause, variable_count, triggers }) in quantified.iter().enumerate()
    {
        seen.clear();
        let is_true = |&it: &Literal| {
            terms.is_ground(it.atom()) && world.truth(terms, it, &|_| None) == Some(true)
        };
        if terms.meter.is_exhausted() || clause.literals.iter().any(is_true) {
            continue;
        }
        for trigger in triggers {
            let visit =
                |terms: &mut TermBank, world: &mut World, bindings: &Bindings, matched: &[Term]| {
                    let instance = (position, bindings.iter().flatten().map(|it| it.0).collect());
                    let elements: SmallVec<[Element; 4]> =
                        bindings.iter().flatten().map(|it| it.1).collect();
                    terms.meter.charge(8);
                    if !seen.insert(elements.clone()) || taken.contains(&instance) {
                        return;
                    }
                    let oldest = matched.iter().filter_map(|term| generations.get(term)).max();
                    let generation = oldest.unwrap_or(&0) + 1 + trigger.penalty + distance(clause);
                    let priority = match open_literals(terms, world, &clause.literals, &elements) {
                        Some(0) => (0, 0),
                        Some(open) => (generation, open),
                        None if takes_true => (generation + 1, usize::MAX),
                        None => return,
                    };
                    candidates.push(Candidate { instance, generation, priority });
                };
            let deadline = terms.meter.work() + allowance;
            let unwanted = if takes_true { &[][..] } else { &clause.literals };
            Matcher { terms, world, visit, unwanted, deadline }
                .run(&trigger.patterns, *variable_count);
        }
    }
    candidates
}

/// How many literals of the instance the model says nothing of, unless it makes one true.
fn open_literals(
    terms: &TermBank,
    world: &mut World,
    literals: &[Literal],
    elements: &[Element],
) -> Option<usize> {
    literals.iter().try_fold(0, |open, &literal| {
        match world.truth(terms, literal, &|variable| elements.get(variable as usize).copied()) {
            Some(true) => None,
            truth => Some(open + usize::from(truth.is_none())),
        }
    })
}
