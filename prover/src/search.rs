//! One search for a proof or a model, from a problem to an outcome.

use std::any::Any;
use std::sync::Arc;

use refute_parser::exact::FirstOrderForm;
use refute_parser::{AnnotatedFormula, Problem, Role, with_deep_stack};

use crate::engines::counter_models::{UNCHECKABLE, transfer};
use crate::engines::saturation::{Example, Recorder, Saturation};
use crate::engines::{Conclusion, Engine, Statistics};
use crate::evidence::{self, Counterexample, Model, Refutation};
use crate::input::lowering::{Cap, Lowered};
use crate::input::{
    CommonGround, Lemmas, Preprocessed, Refusal, Source, first_order_form,
    refuse_recursive_datatypes,
};
use crate::learning::Lesson;
use crate::logic::{Budget, Meter};
use crate::strategy::{Options, Procedure, Strategy};

const ONLY_ONE_MODEL: &str = "the strategy finds only one model";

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
    /// They are true in this interpretation, which has numbers or is one of an extended problem.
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

/// How the problem that the engine has is related to the one that was asked.
enum Route {
    Direct,
    /// Its proofs carry over, and its models do not.
    Lowered(Arc<Lowered>),
    /// It is the first-order form, with witnesses. Its finite models carry over.
    Witnessed(Arc<FirstOrderForm>),
    /// It is the first-order form, whose saturations the checker takes.
    Saturating,
}

/// The strategies that prove what is left of a problem in an interpretation. Each gets this part of the work
/// that those before it have left.
const FOR_OBLIGATIONS: [(&str, u64); 3] = [
    ("e-matching", 3),
    ("plain,split=given,ordering=lpo", 2),
    ("e-matching,unfold=on,enumerate=2", 1),
];

/// A search by one strategy. It owns all its state, so any number can run at once.
pub struct Search<'a> {
    problem: &'a Problem,
    strategy: Strategy,
    /// A complete strategy to go on with, if this one runs out of clauses.
    fallback: Option<Strategy>,
    engine: Box<dyn Engine>,
    route: Route,
    /// Present if it can leave lemmas to other searches.
    pub(crate) ground: Option<CommonGround>,
    /// Once this is set, the search has nothing more to find.
    obstacle: Option<&'static str>,
    /// The saturated set, and where its certificate starts.
    saturated: Option<(Problem, usize)>,
}

impl<'a> Search<'a> {
    /// Clausifies the problem and prepares the search.
    pub fn new(problem: &'a Problem, strategy: &Strategy, budget: Budget) -> Result<Self, Refusal> {
        Strategy::warn_of_retired([strategy]);
        let problem = problem.axiomatised();
        let preprocess = |it: &Options| Source::new(problem).preprocess(&it.preprocess, &budget);
        with_deep_stack(|| Self::start(problem, strategy, preprocess))
    }

    /// As `new`, where `preprocess` has the clauses and the budget.
    pub(crate) fn start(
        problem: &'a Problem,
        strategy: &Strategy,
        preprocess: impl FnOnce(&Options) -> Result<Preprocessed, Refusal>,
    ) -> Result<Self, Refusal> {
        let (strategy, fallback) = (strategy.resolve(problem), strategy.fallback());
        strategy.check_network()?;
        let options = strategy.options();
        let input = preprocess(&options)?;
        log::info!("searching {} clauses with {strategy}", input.set.clauses.len());
        let route = match (input.lowered.clone(), input.form.clone()) {
            (Some(lowered), _) => Route::Lowered(lowered),
            (_, Some(form)) => Route::Witnessed(form),
            _ => Route::Direct,
        };
        let engine =
            strategy.procedure().start(problem, input, options, (prove_obligation, attempt))?;
        Ok(Self {
            problem,
            strategy,
            fallback,
            engine,
            route,
            ground: None,
            obstacle: None,
            saturated: None,
        })
    }

    /// Searches until there is an outcome, which is not checked. After a refutation or a model, a
    /// further call looks for another where the strategy can, and otherwise gives up.
    pub fn run(&mut self) -> Outcome {
        self.run_checked(|_, _| true)
    }

    /// As [`run`](Self::run), but gives nothing if about this much work has led to no outcome. The
    /// next call goes on from there, and finds what an unbroken search would, with the same work.
    pub fn run_for(&mut self, work: u64) -> Option<Outcome> {
        if self.obstacle.is_some() {
            return Some(Outcome::GaveUp);
        }
        with_deep_stack(|| {
            Some(match self.run_engine(work)? {
                Conclusion::Satisfied(_)
                | Conclusion::Counterexample(_)
                | Conclusion::Saturated(..)
                    if !self.can_show_models() =>
                {
                    self.obstacle = Some(
                        "a model of the first-order laws need not be one of a recursive datatype",
                    );
                    Outcome::GaveUp
                }
                Conclusion::Refuted(refutation) => Outcome::Refuted(refutation),
                Conclusion::Satisfied(model) => {
                    self.obstacle = Some(ONLY_ONE_MODEL);
                    Outcome::Satisfied(model)
                }
                Conclusion::Counterexample(values) => Outcome::Counterexample(values),
                Conclusion::Saturated(listing, start) => {
                    self.saturated = Some((Problem::new(listing), start));
                    Outcome::Saturated
                }
                Conclusion::GaveUp(_) if self.fall_back() || self.saturate_form() => return None,
                Conclusion::GaveUp(obstacle) => {
                    self.obstacle = Some(obstacle);
                    Outcome::GaveUp
                }
                Conclusion::Exhausted if self.meter().is_cancelled() => Outcome::Cancelled,
                Conclusion::Exhausted => Outcome::OutOfWork,
            })
        })
    }

    fn can_show_models(&self) -> bool {
        self.strategy.procedure() == Procedure::Evaluation
            || !self.problem.theories().is_ok_and(|it| it.has_recursion())
    }

    fn run_engine(&mut self, work: u64) -> Option<Conclusion> {
        const NO_CONTRADICTION: &str =
            "it found no contradiction in the problem's first-order form";
        Some(match &self.route {
            Route::Direct => self.engine.run(self.problem, work)?,
            Route::Lowered(lowered) => match self.engine.run(&lowered.problem, work)? {
                Conclusion::Refuted(proof) => {
                    Conclusion::Refuted(lowered.raise(self.problem, &proof))
                }
                Conclusion::Exhausted => Conclusion::Exhausted,
                _ => Conclusion::GaveUp(
                    lowered.caps.first().map_or(NO_CONTRADICTION, |cap| cap.obstacle()),
                ),
            },
            Route::Witnessed(form) => match self.engine.run(&form.problem, work)? {
                Conclusion::Satisfied(model) => {
                    self.obstacle = Some(ONLY_ONE_MODEL);
                    transfer(self.problem, form, &model, self.engine.meter())
                        .map_or(Conclusion::GaveUp(UNCHECKABLE), Conclusion::Counterexample)
                }
                other => other,
            },
            Route::Saturating => match self.engine.run(self.problem, work)? {
                kept @ (Conclusion::Saturated(..) | Conclusion::Exhausted) => kept,
                _ => Conclusion::GaveUp(NO_CONTRADICTION),
            },
        })
    }

    /// As [`run_checked`](Self::run_checked), but a saturation is returned unchecked.
    #[deprecated = "use `run_checked`, which offers saturations for checking too"]
    pub fn run_until(&mut self, accept: impl Fn(&Outcome) -> bool) -> Outcome {
        self.run_checked(|outcome, _| matches!(outcome, Outcome::Saturated) || accept(outcome))
    }

    /// Searches until there is an outcome that is not decisive, or whose evidence `accept` takes.
    pub fn run_checked(&mut self, accept: impl Fn(&Outcome, Evidence) -> bool) -> Outcome {
        loop {
            if let Some(outcome) = self.run_checked_for(u64::MAX, &accept) {
                return outcome;
            }
        }
    }

    /// As [`run_for`](Self::run_for), and gives nothing if `accept` refuses the evidence.
    pub(crate) fn run_checked_for(
        &mut self,
        work: u64,
        accept: impl Fn(&Outcome, Evidence) -> bool,
    ) -> Option<Outcome> {
        let outcome = self.run_for(work)?;
        let evidence = match &outcome {
            Outcome::Refuted(refutation) => Evidence::Proof(refutation.steps()),
            Outcome::Satisfied(model) => Evidence::Model(model.interpretation()),
            Outcome::Counterexample(values) => Evidence::Model(values.statements()),
            Outcome::Saturated => Evidence::Saturation(self.certified_saturation()),
            _ => return Some(outcome),
        };
        if accept(&outcome, evidence) {
            return Some(outcome);
        }
        if self.saturated.take().is_some() && !with_deep_stack(|| self.fall_back()) {
            self.obstacle = Some("its saturation was not verified");
        }
        None
    }

    /// Runs a strategy with a `learned` queue from its start. Gives nothing unless it finds a proof,
    /// which is not checked, and then a lesson unless the search was too small or too large for one.
    pub fn run_for_lesson(&mut self) -> Option<Option<Lesson>> {
        self.run_recorded().map(Recorder::lesson)
    }

    /// Likewise, but describes every clause that was queued. The proof is not checked.
    #[doc(hidden)]
    #[deprecated = "use `run_for_lesson`"]
    pub fn run_for_examples(&mut self) -> Option<Vec<Example>> {
        Some(self.run_recorded()?.examples())
    }

    fn run_recorded(&mut self) -> Option<Recorder> {
        let saturation: &mut Saturation = (&mut *self.engine as &mut dyn Any).downcast_mut()?;
        with_deep_stack(|| saturation.run_recorded())
    }

    fn fall_back(&mut self) -> bool {
        self.fallback.take().is_some_and(|strategy| self.go_on(self.problem, &strategy))
    }

    /// A lowering may lose models. So where a complete search has run out of its clauses, the same
    /// search goes on with the exact form, if there is one.
    fn saturate_form(&mut self) -> bool {
        let strategy = self.strategy.clone();
        let may_saturate = strategy.is_saturation() && strategy.completed() == strategy;
        let goes_on = may_saturate
            && matches!(self.route, Route::Lowered(_))
            && (self.problem.first_order_form()).is_ok_and(|form| {
                !form.problem.has_arithmetic() && self.go_on(&form.problem, &strategy)
            });
        if goes_on {
            self.route = Route::Saturating;
        }
        goes_on
    }

    /// Starts afresh, with the work that is left.
    fn go_on(&mut self, problem: &'a Problem, strategy: &Strategy) -> bool {
        let meter = self.meter();
        let next = Self::start(problem, strategy, |options| {
            let input = Source::new(problem).preprocess(&options.preprocess, meter.budget())?;
            input.terms.meter.charge(meter.work() as usize);
            Ok(input)
        });
        next.map(|next| *self = next).is_ok()
    }

    pub(crate) fn lemmas(&self) -> Option<Lemmas> {
        self.engine.lemmas(self.ground.clone()?)
    }

    pub(crate) fn bytes(&self) -> u64 {
        self.engine.bytes()
    }

    pub(crate) fn meter(&mut self) -> &mut Meter {
        self.engine.meter()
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
        let caps =
            if let Route::Lowered(lowered) = &self.route { Some(&lowered.caps) } else { None };
        caps.into_iter().flatten().copied()
    }

    /// The strategy in use, with a name such as `default` replaced by what it chose.
    pub fn strategy(&self) -> &Strategy {
        &self.strategy
    }

    /// What the search has done so far.
    pub fn statistics(&self) -> Statistics {
        self.engine.statistics()
    }
}

fn prove_obligation(obligation: &Problem, budget: Budget) -> (Option<Refutation>, u64) {
    let mut work = 0;
    let proof = FOR_OBLIGATIONS.iter().find_map(|(strategy, share)| {
        let budget =
            budget.clone().with_work_limit(budget.work_limit().saturating_sub(work) / share);
        let (proof, spent) = attempt(obligation, strategy, budget);
        work += spent;
        proof
    });
    (proof, work)
}

fn attempt(problem: &Problem, strategy: &str, budget: Budget) -> (Option<Refutation>, u64) {
    let Some(mut search) =
        strategy.parse().ok().and_then(|it| Search::new(problem, &it, budget).ok())
    else {
        return (None, 0);
    };
    let proof = if let Outcome::Refuted(proof) = search.run() { Some(proof) } else { None };
    (proof, search.statistics().work())
}

/// The problem as clauses, which have a model exactly if its axioms and negated conjecture do.
pub fn clausify(problem: &Problem, strategy: &Strategy) -> Result<Vec<AnnotatedFormula>, Refusal> {
    refuse_recursive_datatypes(problem, "clausification")?;
    let problem = first_order_form(problem.axiomatised(), "clausification")?;
    Strategy::warn_of_retired([strategy]);
    with_deep_stack(|| {
        let Preprocessed { set, mut terms, .. } = Source::new(problem)
            .preprocess(&strategy.options_for_listing().preprocess, &Budget::unlimited())?;
        let role = |from_goal| if from_goal { Role::NegatedConjecture } else { Role::Axiom };
        let clauses = set.clauses.iter().map(|it| (role(it.lineage.from_goal), &it.literals[..]));
        let values = evidence::lost_values(&mut terms, clauses.clone().map(|it| it.1));
        Ok(evidence::clause_listing(
            &terms,
            clauses.chain(values.chunks(1).map(|it| (Role::Axiom, it))),
        ))
    })
}
