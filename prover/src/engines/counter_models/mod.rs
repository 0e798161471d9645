//! The search for an interpretation of a problem in any language, on its own λ-terms.
//!
//! The problem falls into independent [parts]. Each is tried in one [scope](scopes) after another: its
//! claims are [evaluated](evaluation) into a [circuit], and the solver's models are [refined](refinement) until
//! no quantifier is false. The values of all the parts are then [completed](completion) into evidence.

// Each module imports only from those listed below it.
mod transfer;

mod completion;

mod attempt;

mod refinement;

mod candidate;

mod unknowns;

mod evaluation;

mod scopes;

mod parts;

mod templates;

mod tables;

mod value;

use std::ops::ControlFlow::{self, Break, Continue};

use refute_parser::Problem;
use refute_parser::exact::{Claims, Definition, definitions};
use refute_parser::typed::Term;
use rustc_hash::FxHashSet;

use super::{Conclusion, Engine, Extent, Statistics};
use crate::evidence::Valuation;
use crate::ground::circuit;
use crate::logic::{Meter, TermBank};
use attempt::{Common, Solution, attempt};
pub use completion::Prove;
use completion::{Shortfall, complete};
use parts::{Part, Survey};
use scopes::{Scope, Scopes};
pub use transfer::transfer;

/// Completion may take this much work, and so many times that of the search.
const COMPLETION_WORK: (u64, u64) = (1_000_000, 3);

/// With no other values to try, it does not go on completing the same ones beyond this.
const MOST_FUTILE_WORK: u64 = 300_000_000;

pub const UNCHECKABLE: &str = "it cannot show that its model is one";

struct Task {
    part: Part,
    scopes: Scopes,
    solution: Option<(Scope, Solution)>,
}

pub struct CounterModels {
    meter: Meter,
    prove: Prove,
    /// The problem's own definitions, with their positions.
    given: Vec<(usize, Definition)>,
    common: Common,
    /// They are made in the first step.
    tasks: Option<Vec<Task>>,
    attempts: u64,
    is_finished: bool,
}

impl CounterModels {
    pub fn new(meter: Meter, prove: Prove) -> Self {
        Self {
            meter,
            prove,
            given: Vec::new(),
            common: Common::default(),
            tasks: None,
            attempts: 0,
            is_finished: false,
        }
    }

    fn prepare(&mut self, problem: &Problem) -> Result<Vec<Task>, &'static str> {
        if problem.has_untyped_numbers() {
            return Err("it takes no numbers in an untyped problem");
        }
        let typed = problem.typed().map_err(|_| "the problem is not well typed")?;
        typed
            .formulas
            .iter()
            .flatten()
            .for_each(|it| it.body.for_each(&mut |_| self.meter.charge(8)));
        self.given = definitions(problem.formulas(), typed);
        let positions: FxHashSet<_> = self.given.iter().map(|it| it.0).collect();
        let mut claims = Claims::new(problem.formulas(), typed, &|_| true).claims;
        claims
            .retain(|it| !(positions.contains(&it.position) || it.is_polymorphic && it.is_denial));
        // An axiom about all types is left to the proof, which can succeed only if its symbols are defined.
        let defined: FxHashSet<_> = self.given.iter().map(|it| &it.1.symbol.name).collect();
        let mut is_hopeless = problem.has_conjecture() && claims.iter().all(|it| !it.is_denial);
        for claim in claims.extract_if(.., |it| it.is_polymorphic) {
            claim.term.for_each(&mut |part| {
                is_hopeless |= matches!(part, Term::Symbol(it) if !defined.contains(&it.name))
            });
        }
        if is_hopeless {
            return Err("it cannot give values to the symbols of a formula about all types");
        }
        for (text, type_) in typed.signature.strings() {
            let count = self.common.string_counts.entry(type_.clone()).or_default();
            self.common.strings.insert(text.clone(), *count);
            *count += 1;
        }
        let mut survey = Survey::new(&self.given, &self.meter);
        let parts = survey.parts(claims).map_err(|_| "the problem is too large")?;
        self.common.definitions = survey.values;
        let is_first_order = !problem.is_extended() && !problem.has_arithmetic();
        Ok(parts
            .into_iter()
            .map(|part| Task { scopes: Scopes::new(&part, is_first_order), part, solution: None })
            .collect())
    }

    fn try_next_scope(&mut self, task: &mut Task) -> ControlFlow<Conclusion> {
        let Some(scope) = task.scopes.next() else {
            return Break(Conclusion::GaveUp("it has no more sizes or shapes to try"));
        };
        let mut terms = TermBank::new(self.meter.allowance(scope.allowance).budget().clone());
        terms.signature = circuit::signature();
        let result = attempt(&task.part, &scope, &self.common, &mut terms);
        let work = terms.meter.work();
        log::debug!("{scope:?} took {work}: {:?}", result.as_ref().map(Option::is_some));
        self.meter.charge(work as usize);
        self.attempts += 1;
        match result {
            Ok(Some(solution)) => task.solution = Some((scope, solution)),
            Err(_) if terms.meter.is_exhausted() => task.scopes.defer(scope),
            Ok(None) | Err(_) => task.scopes.close(&scope, work),
        }
        Continue(())
    }

    fn finish(&mut self, problem: &Problem, tasks: &mut [Task]) -> ControlFlow<Conclusion> {
        let (given, strings) = (self.given.clone(), self.common.strings.clone());
        let mut valuation = Valuation { given, strings, ..Valuation::default() };
        for (_, solution) in tasks.iter().filter_map(|it| it.solution.as_ref()) {
            valuation.domains.0.extend(solution.domains.0.clone());
            valuation.values.extend(solution.values.iter().cloned());
            valuation.idle.extend(solution.idle.iter().cloned());
            valuation.failing = valuation.failing.or(solution.failing);
        }
        let allowance = COMPLETION_WORK.0 + COMPLETION_WORK.1 * self.meter.work();
        let shortfall = match complete(problem, valuation, self.prove, (&self.meter, allowance)) {
            Ok(evidence) => {
                self.is_finished = true;
                return Break(Conclusion::Counterexample(evidence));
            }
            Err(shortfall) => shortfall,
        };
        // It is not known which part is at fault, so each that could be gets other values.
        let is_suspect = |task: &Task| task.solution.as_ref().is_some_and(|it| it.1.needs_proof);
        if !tasks.iter().any(is_suspect)
            && (shortfall == Shortfall::Final || allowance > MOST_FUTILE_WORK)
        {
            return Break(Conclusion::GaveUp(UNCHECKABLE));
        }
        for task in tasks.iter_mut().filter(|it| is_suspect(it)) {
            let Some((scope, _)) = task.solution.take() else { continue };
            match shortfall {
                Shortfall::Final => task.scopes.close(&scope, 0),
                Shortfall::Work => task.scopes.defer(scope),
            }
        }
        Continue(())
    }
}

impl Engine for CounterModels {
    fn step(&mut self, problem: &Problem) -> ControlFlow<Conclusion> {
        if self.meter.is_exhausted() {
            return Break(Conclusion::Exhausted);
        } else if self.is_finished {
            return Break(Conclusion::GaveUp("the strategy finds only one model"));
        }
        let mut tasks = match self.tasks.take().map_or_else(|| self.prepare(problem), Ok) {
            Ok(tasks) => tasks,
            Err(_) if self.meter.is_exhausted() => return Break(Conclusion::Exhausted),
            Err(obstacle) => return Break(Conclusion::GaveUp(obstacle)),
        };
        let flow = match tasks.iter_mut().find(|it| it.solution.is_none()) {
            Some(task) => self.try_next_scope(task),
            None => self.finish(problem, &mut tasks),
        };
        self.tasks = Some(tasks);
        flow
    }

    fn meter(&mut self) -> &mut Meter {
        &mut self.meter
    }

    /// Each attempt ends within its step, and next to nothing is left of it.
    fn bytes(&self) -> u64 {
        0
    }

    fn statistics(&self) -> Statistics {
        Statistics {
            work: self.meter.work(),
            extent: Some(Extent {
                label: "scopes tried",
                greatest: "most scopes tried",
                value: self.attempts,
            }),
            ..Statistics::default()
        }
    }
}
