//! The DISCOUNT loop: select a passive clause, simplify it and with it, activate it, and queue
//! all its conclusions. Only active clauses simplify.

use std::ops::ControlFlow::{self, Break, Continue};

use super::active::Active;
use super::passive::{Candidate, Passive};
use super::{SaturationOptions, Statistics, set_up};
use crate::logic::{ClauseId, Lineage, StepId, TermBank};
use crate::preprocess::{ClauseSet, InputClause};
use crate::proof::{Derivation, Rule};
use crate::rules::{Draft, Effort, Inference, Workspace, select_literals};

/// Why the loop stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// This step is the empty clause.
    Refuted(StepId),
    /// Nothing is left to select.
    Saturated,
    /// The budget is spent.
    Exhausted,
}

/// Conclusions share scratch terms and what is known of their normal forms, up to this many.
const SCRATCH_TERMS: usize = 1 << 13;

pub struct Saturation {
    pub workspace: Workspace,
    options: SaturationOptions,
    /// Input clauses not yet queued, the next one last.
    input: Vec<InputClause>,
    /// Inferences of the latest given clause not yet queued, the next one last.
    inferences: Vec<Inference>,
    passive: Passive,
    active: Active,
    draft: Draft,
    statistics: Statistics,
}

impl Saturation {
    pub fn new(
        set: ClauseSet,
        mut terms: TermBank,
        derivation: Derivation,
        options: SaturationOptions,
    ) -> Self {
        let mut input = set.clauses;
        let mut literals = input.iter().flat_map(|clause| &clause.literals);
        let has_equations =
            literals.any(|&literal| literal.is_positive() && terms.sides(literal).is_some());
        let ordering = set_up::order_and_weigh(&mut terms, &input, &options);
        let mut workspace = Workspace::new(terms, ordering, derivation);
        workspace.is_incomplete = set.is_incomplete;
        input.reverse();
        Self {
            workspace,
            statistics: Statistics { input: input.len() as u64, ..Statistics::default() },
            input,
            inferences: Vec::new(),
            passive: Passive::new(options.clause_selection.clone()),
            active: Active::new(&options, has_equations),
            draft: Draft::default(),
            options,
        }
    }

    /// Runs until there is a reason to stop. After a refutation, a further call looks for another.
    pub fn run(&mut self) -> Stop {
        loop {
            if let Break(stop) = self.step() {
                return stop;
            }
        }
    }

    fn step(&mut self) -> ControlFlow<Stop> {
        if self.workspace.terms.meter.is_exhausted() {
            Break(Stop::Exhausted)
        } else if let Some(inference) = self.inferences.pop() {
            self.queue_conclusion(inference)
        } else if let Some(clause) = self.input.pop() {
            self.queue_input(clause)
        } else if let Some(candidate) = self.passive.pop(&self.workspace.terms) {
            self.statistics.selected += 1;
            self.retain(candidate, Effort::Full)?.map_or(Continue(()), |given| self.activate(given))
        } else {
            Break(Stop::Saturated)
        }
    }

    fn queue_input(&mut self, clause: InputClause) -> ControlFlow<Stop> {
        let lineage = Lineage { age: 0, from_goal: clause.from_goal };
        let id = self.workspace.store(&Draft {
            literals: clause.literals.into_vec(),
            lineage,
            step: Some(clause.step),
        });
        self.queue_stored(id, Effort::Input)
    }

    fn queue_stored(&mut self, clause: ClauseId, effort: Effort) -> ControlFlow<Stop> {
        if let Some(id) = self.retain(Candidate::Stored(clause), effort)? {
            self.statistics.kept += 1;
            self.passive.push(&self.workspace.terms, Candidate::Stored(id), &self.draft);
        }
        Continue(())
    }

    /// Builds and simplifies a conclusion only to see whether to queue it, and where.
    fn queue_conclusion(&mut self, inference: Inference) -> ControlFlow<Stop> {
        let Self { workspace, draft, .. } = self;
        if workspace.terms.scratch_count() > SCRATCH_TERMS {
            workspace.terms.discard_scratch();
        }
        if inference.conclude(workspace, draft).is_none() {
            return Continue(());
        }
        self.statistics.generated += 1;
        let effort = if self.options.eager_subsumption { Effort::Full } else { Effort::Units };
        if !self.active.simplifiers.simplify(workspace, draft, effort) {
            return Continue(());
        }
        self.statistics.kept += 1;
        let mut candidate = Candidate::Inferred(inference);
        if draft.literals.is_empty() {
            // The recorded run uses no remembered reducts, so on rare occasions it ends elsewhere.
            let Some(id) = self.retain(candidate, Effort::Full)? else { return Continue(()) };
            candidate = Candidate::Stored(id);
        }
        self.passive.push(&self.workspace.terms, candidate, &self.draft);
        Continue(())
    }

    /// Builds and simplifies a clause with a record of each step, and stores it unless it is
    /// redundant. The draft holds the result.
    fn retain(
        &mut self,
        candidate: Candidate,
        effort: Effort,
    ) -> ControlFlow<Stop, Option<ClauseId>> {
        let Self { workspace, draft, .. } = self;
        workspace.terms.discard_scratch();
        let steps = workspace.derivation.len();
        let is_built = match candidate {
            Candidate::Inferred(inference) => {
                inference.conclude_recorded(workspace, draft).is_some()
            }
            Candidate::Stored(id) => {
                draft.load(workspace, id);
                true
            }
        };
        if !is_built || !self.active.simplifiers.simplify(workspace, draft, effort) {
            workspace.derivation.truncate(steps);
            return Continue(None);
        }
        let id = match candidate {
            Candidate::Stored(id)
                if workspace.derivation.len() == steps
                    && workspace.clauses[id].eligible_count == 0 =>
            {
                workspace.terms.keep_scratch();
                id
            }
            _ => workspace.store(draft),
        };
        if draft.literals.is_empty() {
            // The search can go on, but the clauses that led here may be gone.
            workspace.is_incomplete = true;
            return Break(Stop::Refuted(workspace.clauses[id].step));
        }
        Continue(Some(id))
    }

    fn activate(&mut self, given: ClauseId) -> ControlFlow<Stop> {
        self.statistics.activated += 1;
        let simplified = self.simplify_backwards(given);
        select_literals(&mut self.workspace, given, self.options.literal_selection);
        self.active.insert(&mut self.workspace, given);
        self.active.partners.inferences(&mut self.workspace, given, &mut self.inferences);
        self.inferences.reverse();
        simplified.into_iter().try_for_each(|clause| self.queue_stored(clause, Effort::Full))
    }

    /// Deletes the active clauses that `given` makes redundant, and returns what is left of them.
    fn simplify_backwards(&mut self, given: ClauseId) -> Vec<ClauseId> {
        let Self { workspace, active, draft, statistics, .. } = self;
        let mut remains = Vec::new();
        for (clause, resolved) in active
            .literals
            .as_ref()
            .map_or(Vec::new(), |index| index.simplified_by(workspace, given))
        {
            active.remove(workspace, clause);
            let Some(resolved) = resolved else {
                statistics.backward_subsumed += 1;
                continue;
            };
            draft.load(workspace, clause);
            draft.literals.retain(|&literal| literal != resolved);
            draft.simplified_by(workspace, Rule::SubsumptionResolution, Some(given));
            remains.push(workspace.store(draft));
        }
        for clause in active
            .subterms
            .as_mut()
            .map_or(Vec::new(), |index| index.rewritable_by(workspace, given))
        {
            active.remove(workspace, clause);
            remains.push(clause);
        }
        statistics.backward_simplified += remains.len() as u64;
        remains
    }

    pub fn statistics(&self) -> Statistics {
        let terms = &self.workspace.terms;
        Statistics {
            work: terms.meter.work(),
            terms: terms.kept_count() as u64,
            ..self.statistics.clone()
        }
    }
}
