//! AVATAR, Voronkov's splitting: a SAT solver decides which parts of clauses to assume.
//!
//! ```text
//!      C₁ ∨ … ∨ Cₙ ← A                  ⊥ ← A
//! ═════════════════════════            ═══════
//! [C₁] ∨ … ∨ [Cₙ] ∨ ¬A                    ¬A
//! ```
//!
//! The Cᵢ share no variables, [C] is a proposition that names C, and `← A` lists the propositions
//! that a clause assumes. The conclusions go to the solver. For each of them whose A is assumed,
//! one [Cᵢ] that is true in the solver's model is assumed too, and Cᵢ ← [Cᵢ] joins the search.
//! When the model changes, all that assumed a false proposition is dropped, and what it had made
//! redundant comes back.
//!
//! With arithmetic, the solver knows what the ground components mean, and gets the ground units too.
//! So it gives only models that the theories allow.

use rustc_hash::{FxHashMap, FxHashSet};

use super::components::{canonicalise, components};
use super::guidance::Pedigree;
use super::passive::Candidate;
use crate::evidence::Step;
use crate::ground::sat::Answer;
use crate::ground::{GroundSolver, Wording};
use crate::logic::{
    Assumptions, ClauseId, Formula, Junction, Lineage, Literal, Literals, Proposition, Renaming,
    StepId, TermBank,
};
use crate::rules::{Draft, Workspace};

/// When clauses are split.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Splitting {
    #[default]
    Off,
    /// When they are selected.
    Given,
    /// As soon as they are generated.
    New,
}

/// What the components of a clause inherit from it.
type Heritage = (Lineage, Pedigree);

/// What is known about one proposition.
#[derive(Default)]
struct Component {
    /// The clause that it names, once some split has made that.
    clause: Option<(Literals, Heritage, StepId)>,
    /// While it is assumed, the first clause stored since then. Older dependents are stale.
    since: Option<ClauseId>,
    /// The clauses in some index that assume it.
    dependents: Vec<ClauseId>,
    /// The splits that assume it.
    splits: Vec<usize>,
    /// Places in `frozen`.
    frozen: Vec<u32>,
}

/// A clause of the SAT solver.
struct Split {
    components: Box<[Proposition]>,
    assumptions: Assumptions,
    step: StepId,
}

/// What a new model changes in the search.
#[derive(Default)]
pub struct Changes {
    pub retracted: Vec<ClauseId>,
    pub assumed: Vec<(ClauseId, Pedigree)>,
    /// Newly assumed components, and clauses that are no longer redundant.
    pub restored: Vec<Candidate>,
}

#[derive(Default)]
pub struct Splitter {
    solver: GroundSolver,
    names: FxHashMap<Literals, Proposition>,
    /// For each variable of the solver, the step that defines its symbol.
    definitions: Vec<StepId>,
    components: Vec<Component>,
    assumed: Vec<Proposition>,
    splits: Vec<Split>,
    /// Each split's number of components, and its literals. Retracted work is often redone.
    known_splits: FxHashSet<(usize, Box<[Proposition]>)>,
    /// How many splits are known to have an assumed component, or not to need one.
    covered: usize,
    has_false_split: bool,
    /// How often the theories have objected to a model since the last that was used.
    refinements: usize,
    /// Clauses that are redundant only under some assumptions.
    frozen: Vec<Option<Candidate>>,
    renaming: Renaming,
}

impl Splitter {
    pub fn new(terms: &TermBank) -> Self {
        let with_theories = || GroundSolver::with_theories(&terms.meter);
        let solver = terms.signature.has_arithmetic().then(with_theories).unwrap_or_default();
        Self { solver, ..Self::default() }
    }

    /// Whether all that the clause assumes has been assumed ever since it was stored.
    #[inline]
    pub fn holds(&self, workspace: &Workspace, clause: ClauseId) -> bool {
        let is_current = |proposition: &Proposition| {
            self.components[proposition.index()].since.is_some_and(|since| since <= clause)
        };
        workspace.clauses[clause].assumptions.iter().all(is_current)
    }

    /// Notes that the clause must leave the indexes when one of its assumptions is retracted.
    pub fn watch(&mut self, workspace: &Workspace, clause: ClauseId) {
        for proposition in workspace.clauses[clause].assumptions.iter() {
            self.components[proposition.index()].dependents.push(clause);
        }
    }

    /// Sets a clause aside until one of the conditions is retracted. With none, it is gone.
    pub fn freeze(&mut self, candidate: Candidate, conditions: impl Iterator<Item = Proposition>) {
        let (place, mut is_conditional) = (self.frozen.len() as u32, false);
        for condition in conditions {
            self.components[condition.index()].frozen.push(place);
            is_conditional = true;
        }
        self.frozen.extend(is_conditional.then_some(Some(candidate)));
    }

    /// Hands a recorded clause to the solver if it can, and returns whether that replaces it.
    pub fn split(&mut self, workspace: &mut Workspace, draft: &Draft, pedigree: Pedigree) -> bool {
        let mut parts = components(&workspace.terms, &draft.literals);
        workspace.terms.meter.charge(10 + workspace.terms.clause_size(&draft.literals) as usize);
        parts
            .iter_mut()
            .for_each(|part| canonicalise(&mut workspace.terms, &mut self.renaming, part));
        let is_replaced = match &parts[..] {
            [whole] => match self.name_of(workspace, whole) {
                Some(name) if !draft.assumptions.contains(&name) => {
                    self.may_defer(workspace, draft, name)
                }
                None if self.theory_literal(workspace, whole).is_some() => false,
                _ => return false,
            },
            _ => true,
        };
        // One new component starts as true, unless the model has a true one already.
        let mut is_satisfied = parts.iter().any(|part| {
            self.name_of(workspace, part).is_some_and(|name| self.solver.is_true(name))
        });
        parts.sort_by_key(|part| workspace.terms.clause_size(part));
        let mut names = Vec::new();
        for part in parts {
            let name = self.name(workspace, part, (draft.lineage, pedigree), !is_satisfied);
            is_satisfied |= self.solver.is_true(name);
            names.extend((!names.contains(&name)).then_some(name));
        }
        self.add_split(workspace, names, draft);
        workspace.terms.keep_scratch();
        is_replaced
    }

    /// Whether a clause that is a component already may give way to its name.
    ///
    /// A whole clause is worth more than its name, unless it is a ground literal that holds only
    /// under assumptions. And since variants may have several names, they could defer to each other
    /// in a circle. So could this clause and a component that is assumed already: the clause may
    /// have subsumed it, and nothing would assume it again.
    fn may_defer(&self, workspace: &Workspace, draft: &Draft, name: Proposition) -> bool {
        matches!(draft.literals[..], [literal] if workspace.terms.is_ground(literal.atom()))
            && !draft.assumptions.is_empty()
            && self.components[name.index()].since.is_none()
    }

    /// The component as a literal, if it is one that the solver's theories take.
    fn theory_literal(&self, workspace: &Workspace, part: &[Literal]) -> Option<Literal> {
        let [literal] = *part else { return None };
        (self.solver.has_theories() && workspace.terms.is_ground(literal.atom())).then_some(literal)
    }

    /// A ground literal and its complement share one variable.
    fn key(workspace: &Workspace, part: &Literals) -> (Literals, bool) {
        match part[..] {
            [literal] if literal.is_negative() && workspace.terms.is_ground(literal.atom()) => {
                (Literals::from_slice(&[literal.negated()]), false)
            }
            _ => (part.clone(), true),
        }
    }

    fn name_of(&self, workspace: &Workspace, part: &Literals) -> Option<Proposition> {
        let (key, positive) = Self::key(workspace, part);
        self.names.get(&key).map(|&name| if positive { name } else { name.negated() })
    }

    fn name(
        &mut self,
        workspace: &mut Workspace,
        part: Literals,
        heritage: Heritage,
        starts_true: bool,
    ) -> Proposition {
        let name = self.name_of(workspace, &part).unwrap_or_else(|| {
            let (key, positive) = Self::key(workspace, &part);
            let first = starts_true == positive;
            let variable = match self.theory_literal(workspace, &key) {
                Some(literal) => {
                    self.has_false_split = true;
                    self.solver.name(&mut workspace.terms, literal, Some(first))
                }
                None => self.solver.new_variable(first),
            };
            self.introduce(workspace, key, variable);
            if positive { variable } else { variable.negated() }
        });
        self.components[name.index()].clause.get_or_insert_with(|| {
            let step = Step::Component {
                definition: self.definitions[name.variable()],
                name,
                literals: part.clone(),
            };
            (part, heritage, workspace.derivation.add(step))
        });
        name
    }

    /// Gives the solver's next variable its symbol.
    fn introduce(&mut self, workspace: &mut Workspace, key: Literals, variable: Proposition) {
        self.definitions.push(define(workspace, &key));
        self.components.resize_with(2 * self.definitions.len(), Component::default);
        self.names.insert(key, variable);
    }

    fn add_split(
        &mut self,
        workspace: &mut Workspace,
        components: Vec<Proposition>,
        draft: &Draft,
    ) {
        let mut clause: Vec<_> = components
            .iter()
            .copied()
            .chain(draft.assumptions.iter().map(|name| name.negated()))
            .collect();
        let is_new = self.known_splits.insert((components.len(), clause.as_slice().into()));
        clause.sort_unstable();
        clause.dedup();
        let Some(mut step) = draft.step.filter(|_| is_new) else { return };
        if !components.is_empty() {
            let definitions = components.iter().map(|name| self.definitions[name.variable()]);
            step = workspace.derivation.add_split(step, definitions, &clause);
        }
        self.has_false_split |= !clause.iter().any(|&literal| self.solver.is_true(literal));
        self.solver.add_clause(&clause);
        if !components.is_empty() {
            draft
                .assumptions
                .iter()
                .for_each(|name| self.components[name.index()].splits.push(self.splits.len()));
        }
        self.splits.push(Split {
            components: components.into(),
            assumptions: draft.assumptions.clone(),
            step,
        });
    }

    /// Whether there are splits that the assumptions do not yet take into account.
    #[inline]
    pub fn is_outdated(&self) -> bool {
        self.covered < self.splits.len()
    }

    /// Whether the model must change, so that what is derived under it may be wasted.
    #[inline]
    pub fn is_contradicted(&self) -> bool {
        self.has_false_split
    }

    /// Brings the assumptions in line with a model. Fails with the solver's answer if it has none.
    pub fn update(&mut self, workspace: &mut Workspace) -> Result<Changes, Answer> {
        let mut changes = Changes::default();
        if self.has_false_split {
            match self.solve(workspace) {
                Answer::Satisfiable => self.retract_false_assumptions(&mut changes),
                other => return Err(other),
            }
            (self.has_false_split, self.covered, self.refinements) = (false, 0, 0);
        }
        workspace.terms.meter.charge(self.splits.len() - self.covered);
        let mut pending: Vec<_> = (self.covered..self.splits.len()).rev().collect();
        self.covered = self.splits.len();
        while let Some(position) = pending.pop() {
            if let Some(name) = self.missing_component(&self.splits[position]) {
                self.assume(workspace, name, &mut changes);
                pending.extend(&self.components[name.index()].splits);
            }
        }
        Ok(changes)
    }

    /// A model that the theories still object to after some rounds is used all the same.
    fn solve(&mut self, workspace: &mut Workspace) -> Answer {
        const MOST_REFINEMENTS: usize = 8;
        while self.solver.has_theories() && self.refinements < MOST_REFINEMENTS {
            let (answer, terms) = (self.solver.solve(&workspace.terms.meter), &mut workspace.terms);
            if answer != Answer::Satisfiable {
                return answer;
            }
            let relevant = self.solver.relevant_literals(&terms.meter);
            if !self.solver.refine(terms, &relevant, &self.solver.world(terms, &relevant)) {
                terms.keep_scratch();
                return answer;
            }
            self.refinements += 1;
            for number in self.definitions.len()..self.solver.variable_count() {
                let variable = Proposition::new(number as u32, true);
                self.introduce(
                    workspace,
                    self.solver.literal(variable).into_iter().collect(),
                    variable,
                );
            }
            workspace.terms.keep_scratch();
        }
        self.solver.solve(&workspace.terms.meter)
    }

    fn missing_component(&self, split: &Split) -> Option<Proposition> {
        let is_assumed = |name: &Proposition| self.components[name.index()].since.is_some();
        if split.components.iter().any(is_assumed) || !split.assumptions.iter().all(is_assumed) {
            return None;
        }
        split.components.iter().copied().find(|&name| self.solver.is_true(name))
    }

    fn assume(&mut self, workspace: &mut Workspace, name: Proposition, changes: &mut Changes) {
        let component = &mut self.components[name.index()];
        let (literals, (lineage, pedigree), step) =
            component.clause.as_ref().expect("a split names its components");
        let draft = Draft {
            literals: literals.to_vec(),
            lineage: *lineage,
            assumptions: Assumptions::only(name),
            step: Some(*step),
        };
        let clause = workspace.store(&draft);
        changes.assumed.push((clause, *pedigree));
        component.since = Some(clause);
        self.assumed.push(name);
        changes.restored.push(Candidate::Stored(clause));
    }

    fn retract_false_assumptions(&mut self, changes: &mut Changes) {
        self.assumed.retain(|&name| {
            self.solver.is_true(name) || {
                let component = &mut self.components[name.index()];
                component.since = None;
                changes.retracted.append(&mut component.dependents);
                changes.restored.extend(
                    component
                        .frozen
                        .drain(..)
                        .filter_map(|place| self.frozen[place as usize].take()),
                );
                false
            }
        });
    }

    /// Records the solver's refutation, and returns its last step.
    pub fn refutation(&self, workspace: &mut Workspace) -> Option<StepId> {
        let Workspace { terms, derivation, .. } = workspace;
        let given = |split: usize, _: &_, _: &mut _| Some(self.splits[split].step);
        self.solver.record_refutation(
            &terms.meter,
            derivation,
            Wording::Names(&self.definitions),
            given,
        )
    }

    pub fn split_count(&self) -> usize {
        self.splits.len()
    }
}

/// Introduces a proposition for the universal closure of a clause.
fn define(workspace: &mut Workspace, literals: &[Literal]) -> StepId {
    let terms = &mut workspace.terms;
    let symbol = terms.signature.new_predicate(&[]);
    let name = Literal::new(true, terms.apply(symbol, &[]));
    let clause = Formula::junction(Junction::Or, literals.iter().copied().map(Formula::Literal));
    let closure = Formula::forall(&clause.free_variables(terms), clause.clone());
    workspace.derivation.add_proposition(
        name.atom(),
        Step::Definition(symbol, Formula::equivalence(Formula::Literal(name), closure)),
    )
}
