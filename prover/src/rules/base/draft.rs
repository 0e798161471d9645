//! A clause in the making: built and simplified in a reused buffer, and stored only if it lives.

use smallvec::SmallVec;

use super::workspace::Workspace;
use crate::evidence::Rule;
use crate::logic::{Assumptions, Clause, ClauseId, Lineage, Literal, Literals, State, StepId};

#[derive(Debug, Default)]
pub struct Draft {
    pub literals: Vec<Literal>,
    pub lineage: Lineage,
    /// Those of its premises, and of all that simplified it or made it redundant.
    pub assumptions: Assumptions,
    /// The step that states the draft. Without one, nothing that happens to it is recorded.
    pub step: Option<StepId>,
}

/// What a simplification rule made of a draft.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Unchanged,
    Simplified,
    Redundant,
}

impl Draft {
    /// Becomes a recorded copy of a stored clause.
    pub fn load(&mut self, workspace: &Workspace, id: ClauseId) {
        let clause = &workspace.clauses[id];
        self.literals.clear();
        self.literals.extend_from_slice(&clause.literals);
        self.lineage = clause.lineage;
        self.assumptions.clone_from(&clause.assumptions);
        self.step = Some(clause.step);
    }

    #[inline]
    pub fn subsumed_by(&mut self, workspace: &Workspace, subsumer: ClauseId) -> Verdict {
        self.assumptions.include(&workspace.clauses[subsumer].assumptions);
        Verdict::Redundant
    }

    /// Notes that `rule` has just changed the literals, perhaps with the help of another clause.
    #[inline]
    pub fn simplified_by(
        &mut self,
        workspace: &mut Workspace,
        rule: Rule,
        helper: Option<ClauseId>,
    ) -> Verdict {
        if let Some(helper) = helper {
            self.assumptions.include(&workspace.clauses[helper].assumptions);
        }
        if let Some(step) = self.step {
            let mut parents = SmallVec::<[StepId; 2]>::from_slice(&[step]);
            parents.extend(helper.map(|helper| workspace.clauses[helper].step));
            self.step = Some(workspace.derivation.add_clause(rule, &parents, &self.literals));
        }
        Verdict::Simplified
    }
}

impl Workspace {
    /// Makes a recorded draft a clause, and keeps the scratch terms, which its record may hold.
    pub fn store(&mut self, draft: &Draft) -> ClauseId {
        let mut literals = Literals::from_slice(&draft.literals);
        let variable_count = self.renaming.normalise(&mut self.terms, &mut literals);
        self.terms.keep_scratch();
        let step = draft.step.expect("only a recorded draft is stored");
        self.terms.meter.charge(20);
        self.clauses.add(Clause {
            literals,
            assumptions: draft.assumptions.clone(),
            variable_count,
            eligible_count: 0,
            has_selection: false,
            parents: [None; 2],
            state: State::New,
            lineage: draft.lineage,
            step,
        })
    }
}
