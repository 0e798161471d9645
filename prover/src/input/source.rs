//! One problem as its searches share it: each gets its clauses here.

use std::sync::Arc;

use refute_parser::exact::{FirstOrderForm, Obstacle};
use refute_parser::{Problem, Sort};

use super::Refusal;
use super::clausify::{ClausifyOptions, translation};
use super::lowering::Lowered;
use super::memo::Memo;
use super::preprocessing::{PreprocessOptions, Preprocessed, Preprocessing, Target};
use super::selection::{Selector, SharedIndex};
use crate::logic::{Budget, Signature};

/// The clauses of the indexed formulas, for each way to make them. A goal may bring new sorts.
pub type AxiomClauses = Memo<(ClausifyOptions, Option<Vec<Sort>>), Preprocessing>;

pub struct Source<'a> {
    pub problem: &'a Problem,
    pub selector: Selector<'a>,
    /// Present if the indexed formulas are axioms that serve other goals too.
    axiom_clauses: Option<Arc<AxiomClauses>>,
    finished: Memo<PreprocessOptions, Result<Preprocessed, Refusal>>,
}

/// The problem itself, or for an extended one, a problem of first-order logic with the same models.
pub fn first_order_form<'a>(problem: &'a Problem, purpose: &str) -> Result<&'a Problem, Refusal> {
    match problem.is_extended() {
        true => problem.first_order_form().map(|it| &it.problem).map_err(|it| no_form(purpose, it)),
        false => Ok(problem),
    }
}

/// For what needs a problem whose models are those of its first-order laws.
pub fn refuse_recursive_datatypes(problem: &Problem, purpose: &str) -> Result<(), Refusal> {
    match problem.theories().map_err(|error| Refusal::IllTyped(error.clone()))?.has_recursion() {
        true => Err(Refusal::Unfit(format!(
            "{purpose} takes no recursive datatype, which first-order logic cannot describe"
        ))),
        false => Ok(()),
    }
}

fn no_form(purpose: &str, obstacle: &Obstacle) -> Refusal {
    let cause = match obstacle {
        Obstacle::Beyond(construct) => format!("this one has {construct}"),
        _ => "this one takes too much work to translate".to_owned(),
    };
    Refusal::Unfit(format!("{purpose} needs a problem that first-order logic can say, and {cause}"))
}

impl<'a> Source<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let problem = problem.axiomatised();
        Self::sharing(problem, SharedIndex::new(problem), None)
    }

    pub(super) fn sharing(
        problem: &'a Problem,
        index: Arc<SharedIndex>,
        axiom_clauses: Option<Arc<AxiomClauses>>,
    ) -> Self {
        Self {
            problem,
            selector: Selector::new(problem, index),
            axiom_clauses,
            finished: Memo::new(true),
        }
    }

    /// As [`preprocess`](Self::preprocess), and keeps the result for later searches that preprocess alike.
    pub fn share(
        &self,
        options: &PreprocessOptions,
        budget: &Budget,
    ) -> Result<Preprocessed, Refusal> {
        let unshuffled = PreprocessOptions { seed: 0, ..options.clone() };
        let make = || self.preprocess(&unshuffled, budget);
        self.finished.get(unshuffled.clone(), budget, make, |made| match made {
            Ok(input) => Ok(input.fork(options.seed)),
            Err(refusal) => Err(refusal.clone()),
        })
    }

    /// Frees the memory of all that is kept.
    pub fn forget(&self) {
        self.finished.clear();
        self.axiom_clauses.iter().for_each(|clauses| clauses.clear());
    }

    pub fn preprocess(
        &self,
        options: &PreprocessOptions,
        budget: &Budget,
    ) -> Result<Preprocessed, Refusal> {
        self.problem.theories().map_err(|error| Refusal::IllTyped(error.clone()))?;
        match (options.target, self.problem.is_extended()) {
            (Target::Formulas, _) => {
                return Preprocessing::new(None, budget).finish(
                    &Problem::new(Vec::new()),
                    0,
                    None,
                    options,
                );
            }
            (Target::FiniteModel, true) => return self.translate_exactly(options, budget),
            (Target::Proof, true) => return self.lower(options, budget),
            (_, false) => {}
        }
        let (problem, sorts) = (self.problem, translation::sorts(self.problem)?);
        let (selection, count) = (self.selector.select(&options.axioms), self.selector.index.count);
        let start = || Preprocessing::new(sorts.as_deref(), budget);
        let kept = self
            .axiom_clauses
            .as_ref()
            .filter(|_| selection.is_none() && !self.has_reserved_name(count));
        let Some(kept) = kept else {
            return start().finish(problem, 0, selection, options);
        };
        let make = || start().clausify_ahead(problem, count, &options.clausify);
        let axioms =
            kept.get((options.clausify, sorts.clone()), budget, make, |it| it.fork(budget));
        axioms.finish(problem, count, None, options)
    }

    /// The lowering starts from the goal, so its clauses serve no other.
    fn lower(&self, options: &PreprocessOptions, budget: &Budget) -> Result<Preprocessed, Refusal> {
        let typed = self.problem.typed().map_err(|error| Refusal::IllTyped(error.clone()))?;
        let lowered =
            Lowered::new(self.problem, typed, &options.axioms, &options.lowering, budget.clone());
        let start = Preprocessing::new(translation::sorts(&lowered.problem)?.as_deref(), budget);
        start.terms.meter.charge(lowered.work() as usize);
        let mut input = start.finish(&lowered.problem, 0, None, options)?;
        (input.set.is_incomplete, input.lowered) = (true, Some(Arc::new(lowered)));
        Ok(input)
    }

    fn translate_exactly(
        &self,
        options: &PreprocessOptions,
        budget: &Budget,
    ) -> Result<Preprocessed, Refusal> {
        first_order_form(self.problem, "finite-model")?;
        let form = FirstOrderForm::with_witnesses(self.problem)
            .map_err(|it| no_form("finite-model", &it))?;
        let input = Source::new(&form.problem).preprocess(options, budget)?;
        Ok(Preprocessed { form: Some(Arc::new(form)), ..input })
    }

    /// Whether the goal has a name that the clauses of the first `count` formulas may have taken.
    fn has_reserved_name(&self, count: usize) -> bool {
        let mut is_found = false;
        for (position, input) in self.problem.formulas().iter().enumerate() {
            if position >= count || input.role.is_conjecture() {
                input
                    .formula
                    .for_each_symbol(&mut |name| is_found |= Signature::could_introduce(name));
                is_found |=
                    input.declaration().is_some_and(|it| Signature::could_introduce(&it.name));
            }
        }
        is_found
    }
}
