//! The named strategies: the settings that each stands for, and the problems that it fits.

use refute_parser::Problem;

use super::Options;
use super::class::Class;
use super::key::*;
use crate::engines::Engine;
use crate::engines::counter_models::{CounterModels, Prove};
use crate::engines::e_matching::EMatching;
use crate::engines::evaluation::Evaluation;
use crate::engines::finite_models::ModelFinder;
use crate::engines::herbrand::Herbrand;
use crate::engines::induction::{Attempt, Induction};
use crate::engines::saturation::calculus::Selection;
use crate::evidence::to_syntax;
use crate::input::{ClauseSet, InputClause, Preprocessed, Refusal, refuse_recursive_datatypes};
use crate::logic::distinct::MOST_PAIRED_FOR_SAT;

/// Stored strings rely on these.
const GENERAL: &str = "ordering=lpo,precedence=constants_least,condense=on,naming=24,split=given,\
    selection=lookahead,queues=learned:5+level:1+goal/near1:1+goal/supported:1,remove_unused=on,\
    sine=150,count_discarded=off";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Procedure {
    /// Saturation, with settings chosen by the problem's class.
    Default,
    /// Saturation, with fixed settings.
    Plain,
    /// Saturation, with the settings that most strategies of the built-in schedule start from.
    General,
    FiniteModel,
    Ground,
    /// Forward chaining: hyper-resolution on Horn clauses, with facts taken in turn.
    Forward,
    /// Backward chaining: resolution with the query as the set of support.
    Backward,
    Hyper,
    /// Instantiation by E-matching, modulo equality and arithmetic.
    Matching,
    /// The search for an interpretation by definitions, in any language.
    CounterModel,
    /// Induction on datatypes and integers, with lemmas.
    Induction,
    /// The search for a counter-example by running the definitions.
    Evaluation,
}

impl Procedure {
    pub const ALL: [Self; 12] = [
        Self::Default,
        Self::Plain,
        Self::General,
        Self::FiniteModel,
        Self::Ground,
        Self::Forward,
        Self::Backward,
        Self::Hyper,
        Self::Matching,
        Self::CounterModel,
        Self::Induction,
        Self::Evaluation,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Default => "default",
            Self::Plain => "plain",
            Self::General => "general",
            Self::FiniteModel => "finite-model",
            Self::Ground => "ground",
            Self::Forward => "forward",
            Self::Backward => "backward",
            Self::Hyper => "hyper",
            Self::Matching => "e-matching",
            Self::CounterModel => "counter-model",
            Self::Induction => "induction",
            Self::Evaluation => "evaluation",
        }
    }

    pub fn settings(self) -> &'static str {
        match self {
            Self::Default | Self::Plain | Self::Ground => "",
            Self::CounterModel | Self::Induction | Self::Evaluation => "",
            Self::General => GENERAL,
            Self::FiniteModel | Self::Matching => "remove_unused=on",
            // A name for a subformula could make a Horn formula into clauses that are not.
            Self::Forward => "hyper=on,queues=fifo,naming=1000,backward_subsumption=off",
            Self::Backward => "support=all,selection=negative,queues=fifo:1+weight:4,naming=1000",
            Self::Hyper => "hyper=on,selection=negative",
        }
    }

    /// Its engine, on the clauses of the problem.
    pub fn start(
        self,
        problem: &Problem,
        input: Preprocessed,
        mut options: Options,
        (prove, attempt): (Prove, Attempt),
    ) -> Result<Box<dyn Engine>, Refusal> {
        if matches!(self, Self::FiniteModel | Self::CounterModel) {
            refuse_recursive_datatypes(problem, self.name())?;
        }
        self.fit(&input, &mut options)?;
        Ok(match self {
            Self::FiniteModel => {
                let form = input.form.clone();
                Box::new(ModelFinder::new(
                    form.as_ref().map_or(problem, |it| &it.problem),
                    input,
                    options.model,
                ))
            }
            Self::CounterModel => Box::new(CounterModels::new(input.terms.meter, prove)),
            Self::Induction => Box::new(Induction::new(input.terms.meter, attempt)),
            Self::Evaluation => Box::new(Evaluation::new(input.terms.meter)),
            Self::Ground => Box::new(Herbrand::new(input, options.matching.is_eager)),
            Self::Matching => Box::new(EMatching::new(input, options.matching)),
            _ => Box::new(options.saturate(input)),
        })
    }

    /// The keys that are worth tuning for it, on a class of problems.
    pub fn scope(self, class: Class) -> Scope {
        let engine = match (self, class) {
            (Self::CounterModel | Self::Induction | Self::Evaluation, _) => return 0,
            (Self::FiniteModel, _) => return FINDER,
            (Self::Ground, _) => GROUND,
            (Self::Matching, _) => MATCHING,
            (_, Class::UnitEquality) => UNITS,
            (_, Class::NoEquality) => NO_EQUALITY,
            (_, Class::Arithmetic | Class::Theories) => ARITHMETIC,
            (_, Class::Large) => LARGE,
            _ => OTHERS,
        };
        match class {
            Class::Extended | Class::Theories => engine | LOWERED | MANY_AXIOMS,
            Class::HigherOrder => engine | LOWERED | FUNCTIONS,
            Class::LargeHigherOrder => engine | LOWERED | MANY_AXIOMS | FUNCTIONS,
            _ => engine,
        }
    }

    /// Refuses clauses that the procedure is not for, and suits the options to the others.
    pub fn fit(
        self,
        Preprocessed { set: ClauseSet { clauses, .. }, terms, .. }: &Preprocessed,
        options: &mut Options,
    ) -> Result<(), Refusal> {
        let disjunctive = || {
            clauses.iter().find(|clause| {
                let conclusions = clause.literals.iter().filter(|literal| literal.is_positive());
                conclusions.filter(|&&literal| !terms.is_answer_literal(literal)).count() > 1
            })
        };
        let has_function = |clause: &InputClause| {
            let mut arguments = clause.literals.iter().flat_map(|it| terms.arguments(it.atom()));
            arguments.any(|&argument| terms.size(argument) > 1)
        };
        let refuse = |cause: &str, clause: &InputClause| {
            let clause = to_syntax::clause(terms, &clause.literals).to_string();
            Err(Refusal::Unfit(format!("forward chaining {cause}: {clause:.200}")))
        };
        options.saturation.simplification.eliminate_variables |= terms.signature.has_arithmetic();
        options.saturation.generation.abstraction &= terms.signature.has_arithmetic();
        match self {
            Self::FiniteModel | Self::Ground | Self::Forward
                if terms.signature.has_arithmetic() =>
            {
                return Err(Refusal::Unfit(format!(
                    "{} does not reason with arithmetic",
                    self.name()
                )));
            }
            Self::Forward => {
                let has_equation = |clause: &&InputClause| {
                    clause.literals.iter().any(|&literal| terms.is_interpreted(literal))
                };
                if let Some(clause) = clauses.iter().find(has_equation) {
                    return refuse("does not reason with equality, which this clause has", clause);
                }
                if let Some(clause) = disjunctive() {
                    return refuse("needs Horn clauses, and this has two conclusions", clause);
                }
            }
            Self::FiniteModel | Self::Ground | Self::Matching
                if terms.signature.smallest_distinction().is_some() =>
            {
                let (name, most) = (self.name(), MOST_PAIRED_FOR_SAT);
                return Err(Refusal::Unfit(format!(
                    "{name} takes $distinct of at most {most} arguments"
                )));
            }
            Self::Ground if options.matching.is_eager && clauses.iter().any(has_function) => {
                return Err(Refusal::Unfit("eager grounding takes no function symbols".to_owned()));
            }
            Self::Backward if clauses.iter().all(|clause| !clause.lineage.from_goal) => {
                let cause = "backward chaining starts from a conjecture, and there is none to use";
                return Err(Refusal::Unfit(cause.to_owned()));
            }
            // One subgoal at a time is enough only for Horn clauses.
            Self::Backward if disjunctive().is_some() => {
                options.saturation.literal_selection = Selection::All;
            }
            _ => {}
        }
        Ok(())
    }
}
