//! The stages from formulas to the clauses of one search, in their order.

use std::ops::Range;
use std::sync::Arc;

use refute_parser::exact::FirstOrderForm;
use refute_parser::{Problem, Sort};

use super::clausify::{
    ArithmeticAxioms, ClausifyOptions, answer_literal, arithmetic_axioms, clausify, translation,
    wide_clauses, witness_sharing,
};
use super::eliminate::{
    self, EliminationOptions, Expansion, definitions, expansion, pure_predicates,
    unused_definitions,
};
use super::lowering::{Lowered, LoweringOptions};
use super::selection::AxiomOptions;
use super::{Assertion, ClauseSet, InputClause, Refusal};
use crate::evidence::{Derivation, Step};
use crate::logic::{Budget, Literals, MAX_SIZE, Signature, TermBank};

/// What the engine wants of a problem.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Target {
    /// Clauses that a proof can start from. An extended problem is lowered.
    #[default]
    Proof,
    /// Clauses whose finite models are the problem's. An extended one needs a first-order form.
    FiniteModel,
    /// No clauses, since it works on the formulas.
    Formulas,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct PreprocessOptions {
    pub target: Target,
    pub seed: u64,
    pub axioms: AxiomOptions,
    pub lowering: LoweringOptions,
    pub share_witnesses: bool,
    pub clausify: ClausifyOptions,
    pub elimination: EliminationOptions,
    pub arithmetic_axioms: ArithmeticAxioms,
    /// Whether the question gets an answer literal, in place of being negated.
    pub seeks_answers: bool,
}

/// All that a search starts from.
pub struct Preprocessed {
    pub set: ClauseSet,
    pub terms: TermBank,
    pub derivation: Derivation,
    /// For an extended problem, the first-order one that the clauses come from.
    pub lowered: Option<Arc<Lowered>>,
    /// In its place, if a finite model is the target.
    pub form: Option<Arc<FirstOrderForm>>,
    /// Clauses that are expected in the proof.
    pub hints: Vec<Literals>,
    /// Consequences of the clauses, which other searches have derived.
    pub lemmas: Vec<InputClause>,
}

impl Preprocessed {
    /// What preprocessing would give with this seed, if this was made with seed 0.
    pub fn fork(&mut self, seed: u64) -> Self {
        let (mut set, terms, lowered) =
            (self.set.clone(), self.terms.clone(), self.lowered.clone());
        shuffle(&mut set.clauses, seed);
        Self {
            set,
            terms,
            derivation: self.derivation.fork(),
            lowered,
            form: self.form.clone(),
            hints: self.hints.clone(),
            lemmas: self.lemmas.clone(),
        }
    }
}

/// Search is chaotic, so another order is as good as another strategy. Seed 0 keeps the input's.
fn shuffle(clauses: &mut [InputClause], seed: u64) {
    if seed != 0 {
        fastrand::Rng::with_seed(seed).shuffle(clauses);
    }
}

/// The formulas that have been translated so far.
pub struct Preprocessing {
    pub terms: TermBank,
    derivation: Derivation,
    assertions: Vec<Assertion>,
    /// For the assertions that were clausified before the goal was known, by the numbers of their
    /// steps: the clauses, and the steps that made them.
    ahead: Arc<[(Vec<InputClause>, Range<usize>)]>,
}

impl Preprocessing {
    pub fn new(sorts: Option<&[Sort]>, budget: &Budget) -> Self {
        let mut terms = TermBank::new(budget.clone());
        terms.signature = sorts.map(Signature::with_sorts).unwrap_or_default();
        Self {
            terms,
            derivation: Derivation::default(),
            assertions: Vec::new(),
            ahead: Arc::default(),
        }
    }

    /// Translates and clausifies the first `count` formulas, for any goal that may follow.
    pub fn clausify_ahead(
        mut self,
        problem: &Problem,
        count: usize,
        options: &ClausifyOptions,
    ) -> Self {
        let Self { terms, derivation, assertions, ahead } = &mut self;
        translation::declare(&mut terms.signature, &problem.formulas()[..count]);
        *assertions = translation::axioms(problem, 0..count, options, terms, derivation);
        let clausified = assertions.iter().map_while(|assertion| {
            let (mut clauses, start) = (Vec::new(), derivation.len());
            clausify(assertion.clone(), options, terms, derivation, &mut clauses);
            (!terms.meter.is_cancelled()).then(|| (clauses, start..derivation.len()))
        });
        *ahead = clausified.collect();
        terms.keep_scratch();
        self
    }

    pub fn fork(&mut self, budget: &Budget) -> Self {
        let (mut terms, assertions, ahead) =
            (self.terms.clone(), self.assertions.clone(), self.ahead.clone());
        terms.meter.limit_to(budget, u64::MAX);
        Self { terms, derivation: self.derivation.fork(), assertions, ahead }
    }

    /// Goes on from the formula at position `first`, with the selected ones or else with all.
    pub fn finish(
        mut self,
        problem: &Problem,
        first: usize,
        selection: Option<Vec<(usize, u8)>>,
        options: &PreprocessOptions,
    ) -> Result<Preprocessed, Refusal> {
        let (mut set, mut removed) =
            (self.translate(problem, first, selection, options), Vec::new());
        if options.share_witnesses && options.target == Target::Proof {
            set.is_incomplete |=
                witness_sharing::share(&mut self.assertions, &mut self.terms, &mut self.derivation);
        }
        let definitions = match options.elimination.expansion {
            Expansion::Off => Vec::new(),
            _ => definitions::find(&self.assertions, &self.terms),
        };
        if options.elimination.remove_unused {
            removed =
                unused_definitions::remove(&mut self.assertions, &self.terms, &mut self.derivation);
        }
        let counts = self.clausify(&options.clausify, &mut set);
        let Self { mut terms, mut derivation, .. } = self;
        if set.clauses.iter().any(|clause| terms.clause_size(&clause.literals) > MAX_SIZE) {
            return Err(Refusal::ClauseTooLarge);
        }
        if !definitions.is_empty() {
            let (mut clauses, scope) = (set.clauses.into_iter(), options.elimination.expansion);
            let mut groups: Vec<_> =
                counts.into_iter().map(|count| clauses.by_ref().take(count).collect()).collect();
            if expansion::expand(&mut groups, &definitions, scope, &mut terms, &mut derivation) {
                set.is_incomplete = true;
                options.axioms.revise_levels(&terms, &mut groups);
            }
            set.clauses = groups.into_iter().flatten().collect();
        }
        if options.elimination.remove_unused {
            removed.extend(pure_predicates::remove(&mut set.clauses, &terms, &mut derivation));
            set.removed = removed.into();
        }
        wide_clauses::cut(&mut set.clauses, &terms, &mut derivation);
        eliminate::rewrite(&mut set, &options.elimination, &mut terms, &mut derivation);
        arithmetic_axioms::add(
            &mut set.clauses,
            options.arithmetic_axioms,
            &mut terms,
            &mut derivation,
        );
        shuffle(&mut set.clauses, options.seed);
        terms.keep_scratch();
        Ok(Preprocessed {
            set,
            terms,
            derivation,
            lowered: None,
            form: None,
            hints: Vec::new(),
            lemmas: Vec::new(),
        })
    }

    /// Adds the axioms and then the goal, and gives each its level.
    fn translate(
        &mut self,
        problem: &Problem,
        first: usize,
        selection: Option<Vec<(usize, u8)>>,
        PreprocessOptions { clausify, axioms, seeks_answers, .. }: &PreprocessOptions,
    ) -> ClauseSet {
        let Self { terms, derivation, assertions, .. } = self;
        let (mut set, count) = (ClauseSet::default(), problem.formulas().len());
        translation::declare(&mut terms.signature, &problem.formulas()[first..]);
        assertions.append(&mut match &selection {
            Some(chosen) => translation::axioms(
                problem,
                chosen.iter().map(|it| it.0),
                clausify,
                terms,
                derivation,
            ),
            None => translation::axioms(problem, first..count, clausify, terms, derivation),
        });
        match problem.question().filter(|_| *seeks_answers) {
            Some(question) => {
                set.inquiry =
                    answer_literal::ask(problem, &question, clausify, terms, derivation, assertions)
            }
            None => assertions
                .extend(translation::negated_conjecture(problem, clausify, terms, derivation)),
        }
        let Some(chosen) = selection else {
            return ClauseSet { is_incomplete: axioms.apply_sine(terms, assertions), ..set };
        };
        for assertion in assertions {
            if let Step::Input(position) = derivation[assertion.step] {
                assertion.lineage.level = chosen[chosen.partition_point(|it| it.0 < position)].1;
            }
        }
        ClauseSet { is_incomplete: chosen.len() < count, ..set }
    }

    /// Gives the number of clauses of each assertion. One that was weakened has a new step, and so is clausified anew.
    fn clausify(&mut self, options: &ClausifyOptions, set: &mut ClauseSet) -> Vec<usize> {
        let mut is_used = vec![false; self.ahead.len()];
        let mut counts = vec![0; self.assertions.len()];
        for (assertion, count) in std::mem::take(&mut self.assertions).into_iter().zip(&mut counts)
        {
            let (number, lineage) = (assertion.step.0 as usize, assertion.lineage);
            let start = set.clauses.len();
            if self.terms.meter.is_cancelled() {
                set.is_incomplete = true;
                break;
            } else if let Some((clauses, _)) = self.ahead.get(number) {
                is_used[number] = true;
                set.clauses.extend(clauses.iter().map(|it| InputClause { lineage, ..it.clone() }));
            } else {
                clausify(
                    assertion,
                    options,
                    &mut self.terms,
                    &mut self.derivation,
                    &mut set.clauses,
                );
            }
            *count = set.clauses.len() - start;
        }
        let unused = self.ahead.iter().zip(is_used).filter(|it| !it.1);
        unused.for_each(|((_, steps), _)| self.derivation.supersede(steps.clone()));
        counts
    }
}
