//! The record of every stored clause and formula. Parents always come before their children.

use std::ops::{Index, Range};
use std::sync::Arc;

use refute_parser::{self as syntax, Word};
use smallvec::SmallVec;

use super::Rule;
use crate::logic::arithmetic::Rational;
use crate::logic::{Formula, Literal, Literals, Proposition, StepId, Symbol, Term, Variable};

/// One rewrite: every occurrence of `redex` became `contractum`.
#[derive(Clone, Copy, Debug)]
pub struct Rewrite {
    pub equation: StepId,
    pub redex: Term,
    pub contractum: Term,
    /// In a positive unit equation, the only side that was rewritten.
    pub side: Option<u8>,
}

/// How a symbol left the input clauses. A proof needs none of this, but a saturation does.
#[derive(Clone, Copy, Debug)]
pub enum Omission {
    PurePredicate,
    PredicateElimination,
    /// By this equation.
    Unfolding(Literal),
}

/// Some records stand for several proof steps, which are spelled out only if a proof needs them.
#[derive(Debug)]
pub enum Step {
    /// A formula of the problem, by position.
    Input(usize),
    /// The negation of the conjunction of these inputs.
    NegatedConjecture(Vec<StepId>),
    /// A closed equivalence or equation that gives a new symbol its meaning.
    Definition(Symbol, Formula),
    /// The definition of the answer predicate, in the question's own words, with these constants
    /// for its parameters.
    AnswerDefinition(Symbol, Vec<Word>),
    /// A conjunct of the negated question that an answer may assume, in the question's own words.
    Hypothesis {
        parent: StepId,
        formula: Box<syntax::Formula>,
    },
    Formula {
        rule: Rule,
        parents: SmallVec<[StepId; 2]>,
        formula: Formula,
    },
    /// The parent with each variable replaced by its Skolem term, outermost first.
    Skolemisation {
        parent: StepId,
        skolem_terms: Vec<(Variable, Term)>,
        /// Whether other existential variables stay, as they do beside the parameters of a question.
        is_partial: bool,
    },
    Clause {
        rule: Rule,
        parents: SmallVec<[StepId; 2]>,
        literals: Literals,
    },
    /// The parent, which is `literals` up to variable names, after these rewrites.
    Rewriting {
        parent: StepId,
        literals: Literals,
        rewrites: Vec<Rewrite>,
    },
    /// A component of a split clause, assuming its name. Its descendants assume that too, and a
    /// proof shows each assumption as one more literal, negated.
    Component {
        definition: StepId,
        name: Proposition,
        literals: Literals,
    },
    Omission(Symbol, Omission),
    /// A clause of comparisons. Their negations, each as its left side less its right and times its
    /// multiplier, add up to a false comparison of numbers.
    Farkas(Vec<(Literal, Rational)>),
    /// A clause of the SAT solver, which assumes nothing.
    Propositional {
        rule: Rule,
        parents: Vec<StepId>,
        clause: Vec<Proposition>,
    },
}

impl Step {
    pub fn parents(&self) -> Vec<StepId> {
        match self {
            Self::Input(_)
            | Self::Definition(..)
            | Self::AnswerDefinition(..)
            | Self::Farkas(_)
            | Self::Omission(..) => Vec::new(),
            Self::NegatedConjecture(parents) | Self::Propositional { parents, .. } => {
                parents.clone()
            }
            Self::Formula { parents, .. } | Self::Clause { parents, .. } => parents.to_vec(),
            Self::Skolemisation { parent, .. }
            | Self::Hypothesis { parent, .. }
            | Self::Component { definition: parent, .. } => {
                vec![*parent]
            }
            Self::Rewriting { parent, rewrites, .. } => {
                rewrites.iter().map(|rewrite| rewrite.equation).chain([*parent]).collect()
            }
        }
    }
}

#[derive(Debug, Default)]
pub struct Derivation {
    /// The first steps, which several searches may start from, in pieces.
    shared: Vec<Arc<Vec<Step>>>,
    shared_count: usize,
    steps: Vec<Step>,
    /// The steps that clausified formulas which have since been replaced, in their order.
    superseded: Vec<Range<usize>>,
    /// The atom for each propositional variable.
    propositions: Vec<Term>,
}

impl Derivation {
    /// One whose steps are numbered from `count`, and that does not have those before them.
    pub fn after(count: usize) -> Self {
        Self { shared_count: count, ..Self::default() }
    }

    pub fn add(&mut self, step: Step) -> StepId {
        self.steps.push(step);
        StepId(self.len() as u32 - 1)
    }

    /// A derivation that starts with the steps so far, without a copy of them.
    pub fn fork(&mut self) -> Self {
        if !self.steps.is_empty() {
            self.shared_count = self.len();
            self.shared.push(Arc::new(std::mem::take(&mut self.steps)));
        }
        Self {
            shared: self.shared.clone(),
            shared_count: self.shared_count,
            steps: Vec::new(),
            superseded: self.superseded.clone(),
            propositions: self.propositions.clone(),
        }
    }

    /// Leaves these steps out of the [preparation](Self::preparation). Earlier ones must come first.
    pub fn supersede(&mut self, steps: Range<usize>) {
        self.superseded.push(steps);
    }

    pub fn add_formula(&mut self, rule: Rule, parents: &[StepId], formula: Formula) -> StepId {
        self.add(Step::Formula { rule, parents: SmallVec::from_slice(parents), formula })
    }

    pub fn add_clause(&mut self, rule: Rule, parents: &[StepId], literals: &[Literal]) -> StepId {
        self.add(Step::Clause {
            rule,
            parents: SmallVec::from_slice(parents),
            literals: Literals::from_slice(literals),
        })
    }

    /// The parent, which is `before` up to variable names, with its arithmetic simplified.
    pub fn add_arithmetic(
        &mut self,
        parent: StepId,
        before: &[Literal],
        after: &[Literal],
    ) -> StepId {
        let renamed = self.add_clause(Rule::Renaming, &[parent], before);
        self.add_clause(Rule::Arithmetic, &[renamed], after)
    }

    pub fn is_axiom_of_arithmetic(&self, step: StepId) -> bool {
        match &self[step] {
            Step::Clause { rule: Rule::ArithmeticAxiom, .. } => true,
            Step::Clause { parents, .. } => {
                matches!(parents[..], [parent] if self.is_axiom_of_arithmetic(parent))
            }
            _ => false,
        }
    }

    /// Adds the definition of the next propositional variable.
    pub fn add_proposition(&mut self, atom: Term, definition: Step) -> StepId {
        self.propositions.push(atom);
        self.add(definition)
    }

    /// The step that gives `clause`, where the propositions of these definitions name parts of the parent.
    pub fn add_split(
        &mut self,
        parent: StepId,
        definitions: impl Iterator<Item = StepId>,
        clause: &[Proposition],
    ) -> StepId {
        let parents = [parent].into_iter().chain(definitions).collect();
        self.add(Step::Propositional { rule: Rule::Split, parents, clause: clause.to_vec() })
    }

    pub fn literal(&self, proposition: Proposition) -> Literal {
        Literal::new(proposition.is_positive(), self.propositions[proposition.variable()])
    }

    /// The steps from this position on.
    pub fn since(&self, start: usize) -> impl Iterator<Item = &Step> {
        (start..self.len()).map(|position| &self[StepId(position as u32)])
    }

    pub fn len(&self) -> usize {
        self.shared_count + self.steps.len()
    }

    /// Forgets the latest steps, when the clause that they led to is not stored after all.
    pub fn truncate(&mut self, length: usize) {
        self.steps.truncate(length - self.shared_count);
    }

    /// The steps of preprocessing that do more than distribute a formula into clauses.
    pub fn preparation(&self) -> Vec<StepId> {
        use Rule::{DefinitionHalf, ExpandEquivalences, FoldDefinitions, Miniscope, PureLiteral};
        let is_needed = |id: &StepId| match &self[*id] {
            Step::Formula { rule, .. } => {
                matches!(
                    rule,
                    DefinitionHalf | ExpandEquivalences | FoldDefinitions | Miniscope | PureLiteral
                )
            }
            step => matches!(step, Step::Skolemisation { .. } | Step::Omission(..)),
        };
        let starts = [0].into_iter().chain(self.superseded.iter().map(|gap| gap.end));
        let ends = self.superseded.iter().map(|gap| gap.start).chain([self.len()]);
        let current = starts.zip(ends).flat_map(|(start, end)| start as u32..end as u32);
        current.map(StepId).filter(is_needed).collect()
    }

    /// The symbols that preprocessing has taken out of the clauses, in that order.
    pub fn omissions(&self) -> impl Iterator<Item = (Symbol, Omission)> {
        self.pieces().flatten().filter_map(|step| match *step {
            Step::Omission(symbol, omission) => Some((symbol, omission)),
            _ => None,
        })
    }

    fn pieces(&self) -> impl Iterator<Item = &Vec<Step>> {
        self.shared.iter().map(Arc::as_ref).chain([&self.steps])
    }

    /// The steps and all that they depend on, parents first.
    pub fn ancestors(&self, roots: Vec<StepId>) -> Vec<StepId> {
        let mut found = rustc_hash::FxHashSet::default();
        let mut pending = roots;
        while let Some(id) = pending.pop() {
            if found.insert(id) {
                pending.extend(self[id].parents());
            }
        }
        let mut steps: Vec<_> = found.into_iter().collect();
        steps.sort_unstable();
        steps
    }
}

impl Index<StepId> for Derivation {
    type Output = Step;

    fn index(&self, id: StepId) -> &Step {
        let mut place = id.0 as usize;
        if let Some(own) = place.checked_sub(self.shared_count) {
            return &self.steps[own];
        }
        for piece in &self.shared {
            match piece.get(place) {
                Some(step) => return step,
                None => place -= piece.len(),
            }
        }
        unreachable!("the pieces hold the shared steps")
    }
}
