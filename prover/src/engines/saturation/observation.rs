//! The given-clause loop one round at a time, with a report of what it did, for people who learn it.
//!
//! The loop knows nothing of this. The observer looks at what is due before each step, and at what has
//! changed after it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use refute_parser::{Formula, Term};

use super::calculus::Effort;
use super::passive::Candidate;
use super::{Saturation, Stop};
use crate::evidence::{Rule, Step, to_syntax};
use crate::logic::{self, Bank, ClauseId, Literal};
use crate::rules::resolution::binary_resolution::in_order_of_banks;
use crate::rules::{Draft, Inference, Workspace};

/// A clause, under the number that it keeps from the passive set to the active one.
pub struct Numbered {
    pub number: usize,
    pub literals: Vec<Formula>,
    /// How many of the first literals take part in inferences, if it is active.
    pub eligible: usize,
    /// How many variables it has, if it is active.
    pub variables: u32,
}

/// An input clause, a conclusion or a changed clause, and what became of it.
pub struct Arrival {
    /// The name of a rule, or `axiom`, `goal` or `simplification`.
    pub origin: &'static str,
    /// Each premise's number, and how many variables it has. Those are numbered on from one to the next.
    pub premises: Vec<(usize, u32)>,
    pub unifier: Vec<[Term; 2]>,
    pub literals: Vec<Formula>,
    /// The clauses that have simplified it.
    pub helpers: Vec<usize>,
    /// It is redundant otherwise.
    pub kept: Option<Numbered>,
}

/// The first round takes the input. Each other selects a clause, and draws its conclusions.
#[derive(Default)]
pub struct Round {
    pub given: Option<usize>,
    /// The clauses that have simplified the given one.
    pub helpers: Vec<usize>,
    pub activated: Vec<Numbered>,
    /// The active clauses that have been deleted.
    pub retired: Vec<usize>,
    pub arrivals: Vec<Arrival>,
    pub end: Option<End>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Refuted,
    Saturated,
    /// It ran out of clauses, but was not complete.
    GaveUp,
    /// It ran out of work, or has more clauses than anyone would look at.
    TooLong,
}

const MOST_CLAUSES: usize = 20_000;
const LARGEST_TERM: u32 = 2_000;

pub struct Observer {
    search: Saturation,
    /// The number of each passive clause, by its place.
    waiting: BTreeMap<usize, usize>,
    numbers: BTreeMap<ClauseId, usize>,
    active: BTreeSet<ClauseId>,
    count: usize,
    arrivals: usize,
    end: Option<End>,
}

impl Observer {
    /// The search must not split clauses.
    pub fn new(search: Saturation) -> Self {
        let (waiting, numbers, active) = Default::default();
        Self { search, waiting, numbers, active, count: 0, arrivals: 0, end: None }
    }

    pub fn next_round(&mut self) -> Round {
        let mut round = Round::default();
        if self.end.is_none() && !self.has_arrivals() {
            self.select(&mut round);
        }
        while self.end.is_none() && self.has_arrivals() {
            self.arrive(&mut round);
        }
        Round { end: self.end, ..round }
    }

    fn has_arrivals(&self) -> bool {
        !self.search.input.is_empty() || !self.search.unprocessed.is_empty()
    }

    fn select(&mut self, round: &mut Round) {
        // A last look at the saturated set takes steps that select nothing.
        while self.end.is_none() && round.given.is_none() && !self.has_arrivals() {
            round.helpers = self.advance();
            let taken =
                self.waiting.keys().copied().find(|&it| !self.search.passive.is_waiting(it));
            round.given = taken.and_then(|place| self.waiting.remove(&place));
            self.note_active(round.given.unwrap_or(self.count + 1), round);
        }
    }

    fn arrive(&mut self, round: &mut Round) {
        let (arrival, place) = (self.foresee(), self.search.passive.places());
        let (helpers, number) = (self.advance(), self.count + 1);
        let is_active = self.note_active(number, round);
        let is_passive = self.search.passive.places() > place;
        self.waiting.extend(is_passive.then_some((place, number)));
        self.arrivals += 1;
        let Some(mut arrival) = arrival.filter(|_| self.end != Some(End::TooLong)) else { return };
        if is_active || is_passive || self.end == Some(End::Refuted) {
            self.count = number;
            arrival.kept = Some(Numbered {
                number,
                literals: self.spell(&self.search.draft.literals),
                eligible: 0,
                variables: 0,
            });
        }
        if !helpers.is_empty() {
            arrival.helpers = helpers;
        }
        round.arrivals.push(arrival);
    }

    /// One step of the loop. Returns the clauses that it has recorded as simplifying another.
    fn advance(&mut self) -> Vec<usize> {
        let mark = self.search.workspace.derivation.len();
        self.end = self.end.or(match self.search.advance() {
            ControlFlow::Continue(()) => (self.arrivals > MOST_CLAUSES).then_some(End::TooLong),
            ControlFlow::Break(Stop::Refuted(_)) => Some(End::Refuted),
            ControlFlow::Break(Stop::Exhausted) => Some(End::TooLong),
            _ if self.search.workspace.is_incomplete => Some(End::GaveUp),
            _ => Some(End::Saturated),
        });
        self.helpers_since(mark)
    }

    /// Reports how the active set has changed, and whether it has a new clause, which gets this number.
    fn note_active(&mut self, number: usize, round: &mut Round) -> bool {
        let active: BTreeSet<_> = self.search.active_clauses().collect();
        round.retired.extend(self.active.difference(&active).map(|it| self.numbers[it]));
        let new = active.difference(&self.active).next().copied();
        if let Some(id) = new {
            let clause = &self.search.workspace.clauses[id];
            let (literals, eligible) = (self.spell(&clause.literals), clause.eligible().len());
            round.activated.push(Numbered {
                number,
                literals,
                eligible,
                variables: clause.variable_count,
            });
            self.numbers.insert(id, number);
        }
        self.active = active;
        new.is_some()
    }

    /// The clause that the next step will take, unless it is an inference whose side conditions fail.
    fn foresee(&mut self) -> Option<Arrival> {
        let (mut draft, mark) = (Draft::default(), self.search.workspace.derivation.len());
        let (mut premises, mut unifier) = (Vec::new(), Vec::new());
        let origin = match (self.search.input.last(), self.search.unprocessed.last().copied()) {
            (Some(input), _) => {
                draft.literals = input.literals.to_vec();
                if input.lineage.from_goal { "goal" } else { "axiom" }
            }
            (_, Some(Candidate::Stored(id))) => {
                draft.load(&self.search.workspace, id);
                premises.push(id);
                "simplification"
            }
            (_, Some(candidate @ Candidate::Inferred(inference)))
                if self.search.is_wanted(candidate) =>
            {
                inference.conclude_recorded(&mut self.search.workspace, &mut draft)?;
                premises = premises_by_bank(&self.search.workspace, inference);
                unifier = self.unifier(inference, &premises);
                if let Inference::Clash(_) = inference {
                    "hyper_resolution"
                } else {
                    inference.rule().name()
                }
            }
            _ => return None,
        };
        let literals = self.spell(&draft.literals);
        if draft.step.is_some() {
            self.search.active.simplifiers.simplify(
                &mut self.search.workspace,
                &mut draft,
                Effort::Units,
            );
        }
        let helpers = self.helpers_since(mark);
        self.search.workspace.derivation.truncate(mark);
        let clauses = &self.search.workspace.clauses;
        let premises = premises
            .iter()
            .filter_map(|&it| Some((*self.numbers.get(&it)?, clauses[it].variable_count)));
        Some(Arrival {
            origin,
            premises: premises.collect(),
            unifier,
            literals,
            helpers,
            kept: None,
        })
    }

    /// That of the inference which was concluded last.
    fn unifier(&mut self, inference: Inference, premises: &[ClauseId]) -> Vec<[Term; 2]> {
        use Inference::{Abstraction, DistinctValues, IndistinctArguments, TestPoint};
        if matches!(
            inference,
            Abstraction { .. } | DistinctValues(..) | IndistinctArguments(_) | TestPoint(..)
        ) {
            return Vec::new();
        }
        let workspace = &mut self.search.workspace;
        let count = premises.iter().map(|&it| workspace.clauses[it].variable_count).sum();
        let binding = |variable| {
            let value = workspace.instance(variable, Bank::FIRST).filter(|&it| it != variable)?;
            (workspace.terms.size(value) <= LARGEST_TERM)
                .then(|| [variable, value].map(|it| to_syntax::term(&workspace.terms, it)))
        };
        (0..count).map(logic::Term::variable).filter_map(binding).collect()
    }

    fn helpers_since(&self, mark: usize) -> Vec<usize> {
        let workspace = &self.search.workspace;
        let mut steps = Vec::new();
        for step in workspace.derivation.since(mark) {
            match step {
                Step::Rewriting { rewrites, .. } => {
                    steps.extend(rewrites.iter().map(|it| it.equation))
                }
                Step::Clause {
                    rule: Rule::SubsumptionResolution | Rule::SimplifyReflect,
                    parents,
                    ..
                } => {
                    steps.extend(parents.get(1));
                }
                _ => {}
            }
        }
        let helpers = self.active.iter().filter(|&&it| steps.contains(&workspace.clauses[it].step));
        helpers.map(|it| self.numbers[it]).collect()
    }

    /// A huge literal is shown as an ellipsis.
    fn spell(&self, literals: &[Literal]) -> Vec<Formula> {
        let terms = &self.search.workspace.terms;
        let spell = |&literal: &Literal| match terms.size(literal.atom()) <= LARGEST_TERM {
            true => to_syntax::literal(terms, literal),
            false => Formula::atom("…", []),
        };
        literals.iter().map(spell).collect()
    }
}

/// In the order in which the conclusion numbers their variables.
fn premises_by_bank(workspace: &Workspace, inference: Inference) -> Vec<ClauseId> {
    match inference {
        Inference::Resolution(first, second) => {
            in_order_of_banks(workspace, first, second).map(|it| it.clause).into()
        }
        Inference::Abstraction { from, into, .. } => vec![from.clause, into.clause],
        _ => inference.premises(workspace).collect(),
    }
}
