//! One search for a proof, from a problem to an outcome.

use refute_parser::{AnnotatedFormula, Problem, Role, with_deep_stack};

use crate::logic::{Budget, State, TermBank};
use crate::preprocess::{Refusal, preprocess};
use crate::proof::{self, Derivation};
use crate::saturation::{Example, Saturation, Statistics, Stop};
use crate::strategy::{ProblemClass, Strategy};

/// How a search ended.
#[derive(Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// The axioms and the negated conjecture are contradictory.
    Refuted(Refutation),
    /// A complete search ran out of inferences, so they have a model.
    Saturated,
    /// An incomplete search ran out of inferences, which shows nothing.
    GaveUp,
    /// The work limit was reached.
    OutOfWork,
    /// The cancellation flag was set.
    Cancelled,
}

/// A TSTP derivation of `$false`.
#[derive(Debug)]
pub struct Refutation(Problem);

impl Refutation {
    /// The steps, parents first.
    pub fn steps(&self) -> &[AnnotatedFormula] {
        self.0.formulas()
    }

    /// Whether a conjecture is among the steps. If there is one and it is not, the axioms alone
    /// are contradictory.
    pub fn uses_conjecture(&self) -> bool {
        self.0.has_conjecture()
    }
}

/// A search by one strategy. It owns all its state, so any number can run at once.
pub struct Search<'a> {
    problem: &'a Problem,
    strategy: Strategy,
    /// A complete strategy to go on with, if this one runs out of clauses.
    fallback: Option<Strategy>,
    saturation: Saturation,
}

impl<'a> Search<'a> {
    /// Clausifies the problem and prepares the search.
    pub fn new(problem: &'a Problem, strategy: &Strategy, budget: Budget) -> Result<Self, Refusal> {
        with_deep_stack(|| {
            let (strategy, fallback) =
                (strategy.resolve(&ProblemClass::of(problem)), strategy.fallback());
            let saturation = prepare(problem, &strategy, TermBank::new(budget))?;
            Ok(Self { problem, strategy, fallback, saturation })
        })
    }

    /// Searches until there is an outcome. After a refutation, a further call looks for another.
    pub fn run(&mut self) -> Outcome {
        with_deep_stack(|| {
            let mut stop = self.saturation.run();
            if stop == Stop::Saturated
                && self.saturation.workspace.is_incomplete
                && self.fall_back()
            {
                stop = self.saturation.run();
            }
            let workspace = &mut self.saturation.workspace;
            match stop {
                Stop::Refuted(root) => {
                    let steps = proof::extract(
                        self.problem,
                        &workspace.derivation,
                        &mut workspace.terms,
                        root,
                    );
                    workspace.terms.discard_scratch();
                    Outcome::Refuted(Refutation(Problem::new(steps)))
                }
                Stop::Saturated if workspace.is_incomplete => Outcome::GaveUp,
                Stop::Saturated => Outcome::Saturated,
                Stop::Exhausted if workspace.terms.meter.is_cancelled() => Outcome::Cancelled,
                Stop::Exhausted => Outcome::OutOfWork,
            }
        })
    }

    /// Runs a strategy with a `learned` queue, and if it finds a proof, describes its clauses.
    #[doc(hidden)]
    pub fn run_for_examples(&mut self) -> Option<Vec<Example>> {
        with_deep_stack(|| {
            self.saturation.guidance.as_mut()?.recorder = Some(Default::default());
            let Stop::Refuted(root) = self.saturation.run() else { return None };
            let recorder = self.saturation.guidance.as_mut()?.recorder.take()?;
            Some(recorder.examples(&self.saturation.workspace.derivation, root))
        })
    }

    fn fall_back(&mut self) -> bool {
        let Some(strategy) = self.fallback.take() else { return false };
        let meter = &self.saturation.workspace.terms.meter;
        let terms = TermBank::new(meter.budget().clone());
        terms.meter.charge(meter.work() as usize);
        let Ok(saturation) = prepare(self.problem, &strategy, terms) else { return false };
        (self.strategy, self.saturation) = (strategy, saturation);
        true
    }

    /// The active clauses: after [`Outcome::Saturated`], the saturated set.
    pub fn saturation(&self) -> Vec<AnnotatedFormula> {
        let workspace = &self.saturation.workspace;
        let active = workspace.clauses.iter().filter(|(_, clause)| clause.state == State::Active);
        with_deep_stack(|| {
            proof::clause_listing(
                &workspace.terms,
                active.map(|(_, clause)| (Role::Plain, &clause.literals[..])),
            )
        })
    }

    /// The strategy in use, with a name such as `default` replaced by what it chose.
    pub fn strategy(&self) -> &Strategy {
        &self.strategy
    }

    /// What the search has done so far.
    pub fn statistics(&self) -> Statistics {
        self.saturation.statistics()
    }
}

fn prepare(
    problem: &Problem,
    strategy: &Strategy,
    mut terms: TermBank,
) -> Result<Saturation, Refusal> {
    let (options, mut derivation) = (strategy.options(), Derivation::default());
    let set = preprocess(problem, &options.preprocess, &mut terms, &mut derivation)?;
    log::info!("searching {} clauses with {strategy}", set.clauses.len());
    Ok(Saturation::new(set, terms, derivation, options.saturation, options.preprocess.seed))
}

/// The problem as clauses, which have a model exactly if its axioms and negated conjecture do.
pub fn clausify(problem: &Problem, strategy: &Strategy) -> Result<Vec<AnnotatedFormula>, Refusal> {
    with_deep_stack(|| {
        let options = strategy.options();
        let (mut terms, mut derivation) =
            (TermBank::new(Budget::unlimited()), Derivation::default());
        let set = preprocess(problem, &options.preprocess, &mut terms, &mut derivation)?;
        let role = |from_goal| if from_goal { Role::NegatedConjecture } else { Role::Axiom };
        Ok(proof::clause_listing(
            &terms,
            set.clauses.iter().map(|clause| (role(clause.lineage.from_goal), &clause.literals[..])),
        ))
    })
}
