//! One search for a proof or a model, from a problem to an outcome.

use std::sync::Arc;

use refute_parser::{AnnotatedFormula, Problem, Role, with_deep_stack};

use crate::instantiation::{Instantiation, Matching};
use crate::learning::Lesson;
use crate::logic::{Budget, TermBank};
use crate::lowering::{Cap, Lowered};
use crate::models::{Conclusion, Counterexample, Model, ModelFinder};
use crate::preprocess::{PreprocessOptions, Preprocessed, Refusal};
use crate::proof::{self, Refutation};
use crate::saturation::{Example, Recorder, Saturation, Statistics, Stop};
use crate::strategy::{Procedure, Strategy};

/// How a search ended.
#[derive(Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// The axioms and the negated conjecture are contradictory.
    Refuted(Refutation),
    /// They are true in this finite model.
    Satisfied(Model),
    /// A complete search ran out of inferences, so they have a model.
    Saturated,
    /// The search cannot go on, which shows nothing. [`Search::obstacle`] says why.
    GaveUp,
    /// The work limit was reached.
    OutOfWork,
    /// The cancellation flag was set.
    Cancelled,
    /// The problem has arithmetic, and these values make its axioms and negated conjecture true.
    Counterexample(Counterexample),
}

impl Outcome {
    /// Whether it settles the problem.
    pub fn is_decisive(&self) -> bool {
        matches!(
            self,
            Self::Refuted(_) | Self::Satisfied(_) | Self::Saturated | Self::Counterexample(_)
        )
    }
}

enum Engine {
    Saturation(Box<Saturation>),
    ModelFinder(Box<ModelFinder>),
    Instantiation(Box<Instantiation>),
    Matching(Box<Matching>),
}

/// What shows that an outcome is right, as TPTP.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Evidence<'a> {
    /// The steps of a refutation.
    Proof(&'a [AnnotatedFormula]),
    /// A finite interpretation, or a counter-example.
    Model(&'a [AnnotatedFormula]),
    /// A saturated set and its certificate.
    Saturation(&'a [AnnotatedFormula]),
}

/// A search by one strategy. It owns all its state, so any number can run at once.
pub struct Search<'a> {
    problem: &'a Problem,
    strategy: Strategy,
    /// A complete strategy to go on with, if this one runs out of clauses.
    fallback: Option<Strategy>,
    engine: Engine,
    lowered: Option<Arc<Lowered>>,
    /// Once this is set, the search has nothing more to find.
    obstacle: Option<&'static str>,
    /// The saturated set, and where its certificate starts.
    saturated: Option<(Problem, usize)>,
}

impl<'a> Search<'a> {
    /// Clausifies the problem and prepares the search.
    pub fn new(problem: &'a Problem, strategy: &Strategy, budget: Budget) -> Result<Self, Refusal> {
        with_deep_stack(|| {
            Self::start(problem, strategy, |options| Preprocessed::new(problem, options, budget))
        })
    }

    /// As `new`, where `preprocess` has the clauses and the budget.
    pub(crate) fn start(
        problem: &'a Problem,
        strategy: &Strategy,
        preprocess: impl FnOnce(&PreprocessOptions) -> Result<Preprocessed, Refusal>,
    ) -> Result<Self, Refusal> {
        let (strategy, fallback) = (strategy.resolve(problem), strategy.fallback());
        let (engine, lowered) = Engine::new(&strategy, preprocess)?;
        Ok(Self { problem, strategy, fallback, engine, lowered, obstacle: None, saturated: None })
    }

    /// Searches until there is an outcome. After a refutation or a model, a further call looks for
    /// another where the strategy can, and otherwise gives up.
    pub fn run(&mut self) -> Outcome {
        if self.obstacle.is_some() {
            return Outcome::GaveUp;
        }
        with_deep_stack(|| match self.run_engine() {
            Conclusion::Refuted(refutation) => Outcome::Refuted(refutation),
            Conclusion::Satisfied(model) => {
                self.obstacle = Some("the strategy finds only one model");
                Outcome::Satisfied(model)
            }
            Conclusion::Counterexample(values) => Outcome::Counterexample(values),
            Conclusion::Saturated => {
                let (listing, start) = self.engine.certified_listing(self.problem);
                self.saturated = Some((Problem::new(listing), start));
                Outcome::Saturated
            }
            Conclusion::GaveUp(_) if self.fall_back() => self.run(),
            Conclusion::GaveUp(obstacle) => {
                self.obstacle = Some(obstacle);
                Outcome::GaveUp
            }
            Conclusion::Exhausted if self.engine.terms().meter.is_cancelled() => Outcome::Cancelled,
            Conclusion::Exhausted => Outcome::OutOfWork,
        })
    }

    fn run_engine(&mut self) -> Conclusion {
        let Some(lowered) = &self.lowered else { return self.engine.run(self.problem) };
        match self.engine.run(&lowered.problem) {
            Conclusion::Refuted(proof) => Conclusion::Refuted(lowered.raise(self.problem, &proof)),
            Conclusion::Exhausted => Conclusion::Exhausted,
            _ => {
                Conclusion::GaveUp(
                    lowered.caps.first().map_or(
                        "it found no contradiction in the problem's first-order form",
                        |cap| cap.obstacle(),
                    ),
                )
            }
        }
    }

    /// Searches until there is an outcome that is no proof or model, or one that `accept` takes.
    pub fn run_until(&mut self, accept: impl Fn(&Outcome) -> bool) -> Outcome {
        self.run_checked(|outcome, evidence| {
            matches!(evidence, Evidence::Saturation(_)) || accept(outcome)
        })
    }

    /// Searches until there is an outcome that is not decisive, or whose evidence `accept` takes.
    pub fn run_checked(&mut self, accept: impl Fn(&Outcome, Evidence) -> bool) -> Outcome {
        loop {
            let outcome = self.run();
            let evidence = match &outcome {
                Outcome::Refuted(refutation) => Evidence::Proof(refutation.steps()),
                Outcome::Satisfied(model) => Evidence::Model(model.interpretation()),
                Outcome::Counterexample(values) => Evidence::Model(values.statements()),
                Outcome::Saturated => Evidence::Saturation(self.certified_saturation()),
                _ => return outcome,
            };
            if accept(&outcome, evidence) {
                return outcome;
            }
            if self.saturated.take().is_some() && !with_deep_stack(|| self.fall_back()) {
                self.obstacle = Some("its saturation was not verified");
            }
        }
    }

    /// Runs a strategy with a `learned` queue from its start. Gives nothing unless it finds a proof,
    /// which is not checked, and then a lesson unless the search was too small or too large for one.
    pub fn run_for_lesson(&mut self) -> Option<Option<Lesson>> {
        self.run_recorded().map(Recorder::lesson)
    }

    /// Likewise, but describes every clause that was queued.
    #[doc(hidden)]
    pub fn run_for_examples(&mut self) -> Option<Vec<Example>> {
        Some(self.run_recorded()?.examples())
    }

    fn run_recorded(&mut self) -> Option<Recorder> {
        let Engine::Saturation(saturation) = &mut self.engine else { return None };
        with_deep_stack(|| saturation.run_recorded())
    }

    fn fall_back(&mut self) -> bool {
        let Some(strategy) = self.fallback.take() else { return false };
        let meter = &self.engine.terms().meter;
        let engine = Engine::new(&strategy, |options| {
            let input = Preprocessed::new(self.problem, options, meter.budget().clone())?;
            input.terms.meter.charge(meter.work() as usize);
            Ok(input)
        });
        let Ok((engine, lowered)) = engine else { return false };
        (self.strategy, self.engine, self.lowered) = (strategy, engine, lowered);
        true
    }

    /// After [`Outcome::Saturated`], the saturated set.
    pub fn saturation(&self) -> Vec<AnnotatedFormula> {
        let Some((listing, start)) = &self.saturated else { return Vec::new() };
        with_deep_stack(|| listing.formulas()[..*start].to_vec())
    }

    /// The same, followed by its certificate: the steps that lead to it from the problem, the
    /// ordering and the selected literals.
    pub fn certified_saturation(&self) -> &[AnnotatedFormula] {
        self.saturated.as_ref().map_or(&[], |(listing, _)| listing.formulas())
    }

    /// After [`Outcome::GaveUp`], the reason, for people.
    pub fn obstacle(&self) -> Option<&str> {
        self.obstacle
    }

    /// The limits at which the lowering has left something out.
    pub(crate) fn caps(&self) -> impl Iterator<Item = Cap> {
        self.lowered.iter().flat_map(|lowered| lowered.caps.iter().copied())
    }

    /// The strategy in use, with a name such as `default` replaced by what it chose.
    pub fn strategy(&self) -> &Strategy {
        &self.strategy
    }

    /// What the search has done so far.
    pub fn statistics(&self) -> Statistics {
        match &self.engine {
            Engine::Saturation(saturation) => saturation.statistics(),
            Engine::ModelFinder(finder) => finder.statistics(),
            Engine::Instantiation(instantiation) => instantiation.statistics(),
            Engine::Matching(matching) => matching.statistics(),
        }
    }
}

impl Engine {
    fn new(
        strategy: &Strategy,
        preprocess: impl FnOnce(&PreprocessOptions) -> Result<Preprocessed, Refusal>,
    ) -> Result<(Self, Option<Arc<Lowered>>), Refusal> {
        let mut options = strategy.options();
        strategy.check_network()?;
        let input = preprocess(&options.preprocess)?;
        strategy.procedure().fit(&input, &mut options)?;
        log::info!("searching {} clauses with {strategy}", input.set.clauses.len());
        let lowered = input.lowered.clone();
        let engine = match strategy.procedure() {
            Procedure::FiniteModel => {
                Self::ModelFinder(Box::new(ModelFinder::new(input, options.model)))
            }
            Procedure::Ground => {
                Self::Instantiation(Box::new(Instantiation::new(input, options.matching.is_eager)))
            }
            Procedure::Matching => Self::Matching(Box::new(Matching::new(input, options.matching))),
            _ => Self::Saturation(Box::new(options.saturate(input))),
        };
        Ok((engine, lowered))
    }

    fn run(&mut self, problem: &Problem) -> Conclusion {
        match self {
            Self::Saturation(saturation) => saturate(saturation, problem),
            Self::ModelFinder(finder) => finder.run(problem),
            Self::Instantiation(instantiation) => instantiation.run(problem),
            Self::Matching(matching) => matching.run(problem),
        }
    }

    fn certified_listing(&mut self, problem: &Problem) -> (Vec<AnnotatedFormula>, usize) {
        match self {
            Self::Saturation(saturation) => saturation.certified_listing(problem),
            Self::Instantiation(instantiation) => instantiation.certified_listing(problem),
            Self::ModelFinder(_) | Self::Matching(_) => (Vec::new(), 0),
        }
    }

    fn terms(&self) -> &TermBank {
        match self {
            Self::Saturation(saturation) => &saturation.workspace.terms,
            Self::ModelFinder(finder) => &finder.terms,
            Self::Instantiation(instantiation) => &instantiation.terms,
            Self::Matching(matching) => &matching.terms,
        }
    }
}

fn saturate(saturation: &mut Saturation, problem: &Problem) -> Conclusion {
    let stop = saturation.run();
    let workspace = &mut saturation.workspace;
    match stop {
        Stop::Refuted(root) => Conclusion::Refuted(Refutation::extract(
            problem,
            &workspace.derivation,
            &mut workspace.terms,
            root,
            1,
        )),
        Stop::Saturated if !workspace.is_incomplete => Conclusion::Saturated,
        Stop::Saturated | Stop::Answered(_) => {
            Conclusion::GaveUp("it ran out of clauses, but was not complete")
        }
        Stop::Exhausted => Conclusion::Exhausted,
    }
}

/// The problem as clauses, which have a model exactly if its axioms and negated conjecture do.
pub fn clausify(problem: &Problem, strategy: &Strategy) -> Result<Vec<AnnotatedFormula>, Refusal> {
    if problem.is_extended() {
        let cause =
            "conditionals, polymorphism and higher-order logic are lowered only for a search";
        return Err(Refusal::Unfit(cause.to_owned()));
    }
    with_deep_stack(|| {
        let Preprocessed { set, mut terms, .. } = Preprocessed::new(
            problem,
            &strategy.options_for_listing().preprocess,
            Budget::unlimited(),
        )?;
        let role = |from_goal| if from_goal { Role::NegatedConjecture } else { Role::Axiom };
        let clauses = set.clauses.iter().map(|it| (role(it.lineage.from_goal), &it.literals[..]));
        let values = proof::lost_values(&mut terms, clauses.clone().map(|it| it.1));
        Ok(proof::clause_listing(
            &terms,
            clauses.chain(values.chunks(1).map(|it| (Role::Axiom, it))),
        ))
    })
}
