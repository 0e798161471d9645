//! The given-clause loop: select a passive clause, simplify it and with it, activate it, and queue
//! all its conclusions.

use std::ops::ControlFlow::{self, Break, Continue};

use super::active::Active;
use super::calculus::{Effort, Selection, select_literals};
use super::guidance::{Guidance, Recorder};
use super::hints::Hints;
use super::passive::{Candidate, Passive};
use super::review::Review;
use super::semantic_pruning::SemanticPruning;
use super::splitting::Splitter;
use super::{Loop, SaturationOptions, Splitting, set_up};
use crate::engines::Statistics;
use crate::ground::sat::Answer;
use crate::input::{InputClause, Preprocessed};
use crate::logic::{ClauseId, State, StepId};
use crate::rules::{Draft, Inference, Workspace};

/// A stored clause, its record, its terms and its index entries.
pub(super) const BYTES_PER_STORED_CLAUSE: usize = 700;

/// Why the loop stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// This step is the empty clause.
    Refuted(StepId),
    /// This clause has answer literals alone.
    Answered(ClauseId),
    /// Nothing is left to select.
    Saturated,
    /// The budget is spent.
    Exhausted,
}

pub struct Saturation {
    pub workspace: Workspace,
    pub(super) options: SaturationOptions,
    /// Input clauses not yet queued, the next one last.
    pub(super) input: Vec<InputClause>,
    /// Conclusions and changed clauses not yet queued, the next one last.
    pub(super) unprocessed: Vec<Candidate>,
    pub(super) passive: Passive,
    /// Present if some queue asks for it.
    pub(super) guidance: Option<Guidance>,
    pub(super) hints: Hints,
    pub(super) pruning: SemanticPruning,
    pub(super) active: Active,
    pub(super) splitter: Splitter,
    /// The most passive clauses that fit in memory.
    capacity: usize,
    pub(super) review: Review,
    is_refuted_propositionally: bool,
    pub(super) draft: Draft,
    pub(super) inferences: Vec<Inference>,
    pub(super) statistics: Statistics,
}

impl Saturation {
    pub fn new(
        Preprocessed { set, mut terms, derivation, hints, lemmas, .. }: Preprocessed,
        mut options: SaturationOptions,
        seed: u64,
    ) -> Self {
        let mut input = set.clauses;
        let literals = || input.iter().flat_map(|clause| &clause.literals);
        let has_equations = literals().any(|&literal| terms.may_equate(literal));
        // Hyper-resolution resolves all negative atoms at once, and superposition rewrites only one.
        let is_incomplete = set.is_incomplete
            || terms.signature.has_arithmetic()
            || options.generation.hyper_resolution
                && literals().any(|&it| terms.is_interpreted(it));
        if input.iter().all(|clause| !clause.lineage.from_goal) {
            options.set_of_support = None;
        }
        let ordering = set_up::order_and_weigh(&mut terms, &input, &options, seed);
        let guidance = (options.clause_selection.is_guided())
            .then(|| Guidance::new(&terms, &input, &options.network, seed))
            .flatten();
        let pruning = if options.generation.backward_chaining {
            SemanticPruning::new(&terms, input.iter().map(|clause| &clause.literals[..]))
        } else {
            SemanticPruning::default()
        };
        let active = Active::new(&options, &mut terms, has_equations);
        let passive = Passive::new(options.clause_selection.clone());
        let stored_bytes = if options.kind == Loop::Otter { BYTES_PER_STORED_CLAUSE } else { 0 };
        let capacity = passive.capacity(&terms.meter, stored_bytes);
        let (splitter, hints) = (Splitter::new(&terms), Hints::new(&terms, hints));
        let mut workspace = Workspace::new(terms, ordering, derivation);
        workspace.is_incomplete = is_incomplete;
        input.reverse();
        let lemmas =
            lemmas.into_iter().rev().map(|it| Candidate::Stored(workspace.store(&draft_of(it))));
        let unprocessed = lemmas.collect();
        Self {
            workspace,
            options,
            statistics: Statistics { input: input.len() as u64, ..Statistics::default() },
            input,
            unprocessed,
            passive,
            guidance,
            hints,
            pruning,
            active,
            splitter,
            capacity,
            review: Review::new(has_equations),
            is_refuted_propositionally: false,
            draft: Draft::default(),
            inferences: Vec::new(),
        }
    }

    /// Runs until there is a reason to stop.
    pub fn run_to_stop(&mut self) -> Stop {
        self.workspace.terms.meter.pause_after(u64::MAX);
        loop {
            if let Break(stop) = self.advance() {
                return stop;
            }
        }
    }

    /// Runs a search that has not begun and has a `learned` queue, and if it finds a proof, gives
    /// the record of its clauses.
    pub fn run_recorded(&mut self) -> Option<Recorder> {
        (self.input.len() as u64 == self.statistics.input).then_some(())?;
        self.guidance.as_mut()?.record(&self.workspace.terms, self.input.iter().rev());
        let stop = self.run_to_stop();
        let mut recorder = self.guidance.as_mut()?.recorder.take()?;
        let Stop::Refuted(root) = stop else { return None };
        recorder.refuted(&self.workspace.derivation, root);
        Some(recorder)
    }

    /// One step of the loop.
    pub(super) fn advance(&mut self) -> ControlFlow<Stop> {
        if self.workspace.terms.meter.is_exhausted() {
            Break(Stop::Exhausted)
        } else if let Some(clause) = self.input.pop() {
            self.take_input(clause)
        } else if self.splitter.is_contradicted() {
            self.follow_model()
        } else if self.passive.places() >= self.capacity {
            self.shed_passive(self.capacity / 2);
            Continue(())
        } else if let Some(candidate) = self.unprocessed.pop() {
            self.queue(candidate)
        } else if self.splitter.is_outdated() {
            self.follow_model()
        } else if self.active.partners.binary.is_revisit_due(self.workspace.terms.meter.work()) {
            self.revisit()
        } else if let Some(candidate) = self.passive.pop(&self.workspace.terms.meter) {
            self.select(candidate)
        } else if self.active.partners.binary.has_deferred() {
            self.revisit()
        } else if self.is_review_due() {
            self.review()
        } else {
            Break(Stop::Saturated)
        }
    }

    fn take_input(&mut self, clause: InputClause) -> ControlFlow<Stop> {
        self.workspace.terms.discard_scratch();
        let (lineage, id) = (clause.lineage, self.workspace.store(&draft_of(clause)));
        if let Some(guidance) = &mut self.guidance {
            guidance.note_input(id, self.review.inputs.len());
        }
        self.review.inputs.push(id);
        match self.options.set_of_support.filter(|_| !lineage.from_goal) {
            Some(selection) => {
                self.workspace.is_incomplete = true;
                if let Some(axiom) = self.retain(Candidate::Stored(id), Effort::Input, false)? {
                    self.activate(axiom, selection);
                }
                Continue(())
            }
            // Such a unit is so heavy that it would wait long, and it stands for many light ones.
            None if self.workspace.clauses[id].as_unit().is_some_and(|unit| {
                unit.is_positive() && self.workspace.terms.is_distinction(unit)
            }) =>
            {
                let unit = self.retain(Candidate::Stored(id), Effort::Input, false)?;
                unit.map_or(Continue(()), |unit| self.process(unit))
            }
            None => self.queue_stored(Candidate::Stored(id), Effort::Input),
        }
    }

    pub(super) fn select(&mut self, candidate: Candidate) -> ControlFlow<Stop> {
        self.statistics.selected += 1;
        if !self.is_wanted(candidate) || !self.withdraw(candidate) {
            return Continue(());
        }
        let given =
            self.retain(candidate, Effort::Full, self.options.splitting != Splitting::Off)?;
        self.note_selection(candidate, given.is_some());
        given.map_or(Continue(()), |given| self.process(given))
    }

    /// In the Otter loop a passive clause is a simplifier, which must not simplify itself. Takes it
    /// out of those, and returns false if it has been deleted while it waited.
    fn withdraw(&mut self, candidate: Candidate) -> bool {
        let (Candidate::Stored(id), Loop::Otter) = (candidate, self.options.kind) else {
            return true;
        };
        let is_waiting = self.workspace.clauses[id].state == State::Simplifying;
        if is_waiting {
            self.active.set_state(&mut self.workspace, id, State::New);
        }
        is_waiting
    }

    /// Ends the queue's turn, and tells the recorder of training examples, if there is one.
    fn note_selection(&mut self, candidate: Candidate, is_kept: bool) {
        let recorder = self.guidance.as_mut().and_then(|guidance| guidance.recorder.as_mut());
        if let Some((recorder, step)) = recorder.zip(self.draft.step) {
            recorder.used(candidate, step, self.workspace.terms.meter.work());
        }
        if is_kept || self.options.count_discarded {
            self.passive.next_turn();
        }
    }

    fn process(&mut self, given: ClauseId) -> ControlFlow<Stop> {
        self.simplify_backwards(given);
        self.activate(given, self.options.literal_selection);
        self.hints.rewrite_if_due(
            &mut self.workspace,
            &self.active.simplifiers,
            self.statistics.activated,
        );
        self.list_inferences(given);
        self.unprocessed.extend(self.inferences.drain(..).rev().map(Candidate::Inferred));
        if self.workspace.terms.is_answer(&self.workspace.clauses[given].literals) {
            return Break(Stop::Answered(given));
        }
        Continue(())
    }

    /// Makes some of the inferences that the limit on partners has deferred.
    fn revisit(&mut self) -> ControlFlow<Stop> {
        self.workspace.terms.discard_scratch();
        self.active.partners.binary.revisit(&mut self.workspace, &mut self.inferences);
        self.unprocessed.extend(self.inferences.drain(..).rev().map(Candidate::Inferred));
        Continue(())
    }

    /// Fills `inferences` with those of an active clause.
    pub(super) fn list_inferences(&mut self, given: ClauseId) {
        self.active.partners.inferences(&mut self.workspace, given, &mut self.inferences);
        if let Some(guidance) = &mut self.guidance {
            guidance.pedigrees.count_children(&self.workspace, &self.inferences);
        }
    }

    fn activate(&mut self, clause: ClauseId, selection: Selection) {
        self.statistics.activated += 1;
        select_literals(&mut self.workspace, &self.active.partners, clause, selection);
        self.active.set_state(&mut self.workspace, clause, State::Active);
        self.splitter.watch(&self.workspace, clause);
        if let Some(guidance) = &mut self.guidance {
            guidance
                .note_activation(&self.workspace.terms, &self.workspace.clauses[clause].literals);
        }
    }

    /// Makes the search assume what the SAT solver's model says.
    fn follow_model(&mut self) -> ControlFlow<Stop> {
        self.workspace.terms.discard_scratch();
        let needs_model = self.splitter.is_contradicted();
        let changes = self.splitter.update(&mut self.workspace);
        self.statistics.models +=
            u64::from(needs_model && !matches!(changes, Err(Answer::Suspended)));
        match changes {
            Ok(changes) => {
                if let Some(guidance) = &mut self.guidance {
                    changes
                        .assumed
                        .into_iter()
                        .for_each(|(id, pedigree)| guidance.pedigrees.set(id, pedigree));
                }
                for clause in changes.retracted {
                    self.active.set_state(&mut self.workspace, clause, State::Deleted);
                }
                self.unprocessed.extend(changes.restored);
                Continue(())
            }
            Err(Answer::Unsatisfiable) => {
                // The solver stays refuted, so there is no second proof to find.
                self.workspace.is_incomplete = true;
                let is_repeat = std::mem::replace(&mut self.is_refuted_propositionally, true);
                let root =
                    if is_repeat { None } else { self.splitter.refutation(&mut self.workspace) };
                Break(root.map_or(Stop::Saturated, Stop::Refuted))
            }
            Err(Answer::Suspended) => Continue(()),
            Err(_) => Break(Stop::Exhausted),
        }
    }

    fn shed_passive(&mut self, reach: usize) {
        let mut simplifiers = Vec::new();
        self.passive.shed(&self.workspace.terms.meter, reach, |candidate| {
            self.statistics.dropped += 1;
            self.workspace.is_incomplete = true;
            if let Candidate::Stored(clause) = candidate {
                simplifiers.push(clause);
            }
        });
        self.workspace.terms.discard_scratch();
        for clause in simplifiers {
            self.active.set_state(&mut self.workspace, clause, State::Deleted);
        }
    }

    pub(super) fn active_clauses(&self) -> impl Iterator<Item = ClauseId> {
        let clauses = self.workspace.clauses.iter();
        clauses.filter(|(_, clause)| clause.state == State::Active).map(|(id, _)| id)
    }
}

fn draft_of(InputClause { literals, step, lineage }: InputClause) -> Draft {
    Draft { literals: literals.into_vec(), lineage, step: Some(step), ..Draft::default() }
}
