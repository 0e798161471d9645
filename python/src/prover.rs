//! The calls into the library, and their options.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use refute::{Cancellation, Intent, Query};

use crate::failure::Failure;
use crate::input::Input;
use crate::values::{Census, Solution, Verification};
use crate::worker;

#[pyclass(frozen, module = "refute._native")]
pub struct Axioms {
    indexed: Arc<refute::Axioms>,
    #[pyo3(get)]
    warnings: Vec<String>,
}

#[pymethods]
impl Axioms {
    #[new]
    fn new(axioms: &Bound<PyAny>, include_dirs: Vec<PathBuf>) -> PyResult<Self> {
        let input = Input::new(axioms)?;
        worker::run(axioms.py(), None, move |_| {
            let problem = input.into_problem(include_dirs)?;
            let warnings = problem.warnings().to_vec();
            Ok(Self { indexed: Arc::new(refute::Axioms::new(problem)), warnings })
        })
    }
}

#[pyclass(frozen, module = "refute._native")]
pub struct Prover {
    settings: refute::Prover,
    cancel: Option<Py<PyAny>>,
}

#[pymethods]
impl Prover {
    #[new]
    #[pyo3(signature = (
        *, time_limit, cancel, work_limit=None, memory_limit=None, cores=1, strategy=None, intent=None,
        answers=None, hints=None
    ))]
    #[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
    fn new(
        time_limit: Option<f64>,
        cancel: Option<Py<PyAny>>,
        work_limit: Option<i128>,
        memory_limit: Option<i128>,
        cores: i128,
        strategy: Option<&str>,
        intent: Option<&str>,
        answers: Option<&Bound<PyAny>>,
        hints: Option<&str>,
    ) -> PyResult<Self> {
        let cores = NonZeroUsize::new(count("cores", cores)?)
            .ok_or_else(|| invalid("cores", "at least 1"))?;
        let mut settings = (refute::Prover::new().with_cores(cores))
            .with_time_limit(time_limit.map(duration).transpose()?.flatten())
            .with_intent(match intent {
                None => Intent::Either,
                Some("proof") => Intent::Proof,
                Some("model") => Intent::Model,
                Some(_) => return Err(invalid("intent", "'proof', 'model' or None")),
            });
        if let Some(work) = work_limit {
            settings = settings.with_work_limit(count("work_limit", work)?);
        }
        if let Some(bytes) = memory_limit {
            settings = settings.with_memory_limit(count("memory_limit", bytes)?);
        }
        if let Some(text) = strategy {
            let refuse = |error| PyValueError::new_err(format!("strategy: {error}"));
            settings = settings.with_strategy(text.parse().map_err(refuse)?);
        }
        if let Some(text) = hints {
            let reader = refute::syntax::Reader::new().without_includes().without_type_check();
            let hints = refute::Problem::parse_with("hints", text.as_bytes(), &reader);
            settings = settings
                .with_hints(&hints.map_err(|error| PyValueError::new_err(error.to_string()))?);
        }
        if let Some(wanted) = answers {
            settings = settings.with_answers(match wanted.eq("all")? {
                true => usize::MAX,
                false => wanted.extract().map_err(|_| invalid("answers", "a count or 'all'"))?,
            });
        }
        Ok(Self { settings, cancel })
    }

    fn prove(&self, problem: &Bound<PyAny>, include_dirs: Vec<PathBuf>) -> PyResult<Solution> {
        let input = Input::new(problem)?;
        self.run(problem.py(), move |prover| {
            let problem = input.into_problem(include_dirs)?;
            Ok(Solution::new(&prover.prove(&problem)?, problem.warnings()))
        })
    }

    fn list_models(
        &self,
        problem: &Bound<PyAny>,
        include_dirs: Vec<PathBuf>,
        sizes: (usize, Option<usize>),
        most: Option<usize>,
    ) -> PyResult<Census> {
        let (input, sizes) = (Input::new(problem)?, sizes.0..=sizes.1.unwrap_or(usize::MAX));
        self.run(problem.py(), move |prover| {
            let (problem, mut solutions) = (input.into_problem(include_dirs)?, Vec::new());
            let census =
                prover.list_models(&problem, sizes, most.unwrap_or(usize::MAX), |_, model| {
                    solutions.extend(model.map(|it| Solution::new(&it, problem.warnings())));
                })?;
            Ok(Census::new(&census, solutions))
        })
    }

    fn ask(&self, python: Python, axioms: &Axioms, query: String) -> PyResult<Solution> {
        let axioms = Arc::clone(&axioms.indexed);
        self.run(python, move |prover| {
            Ok(Solution::new(&prover.ask(&axioms, &Query::parse(&query)?)?, &[]))
        })
    }

    fn check(
        &self,
        problem: &Bound<PyAny>,
        solution: &Bound<PyAny>,
        include_dirs: Vec<PathBuf>,
    ) -> PyResult<Verification> {
        let (input, stored) = (Input::new(problem)?, Input::new(solution)?);
        self.run(problem.py(), move |prover| {
            Ok(Verification::new(
                &prover.check(&input.into_problem(include_dirs)?, stored.into_bytes()?)?,
            ))
        })
    }
}

impl Prover {
    fn run<T: Send + 'static>(
        &self,
        python: Python,
        work: impl FnOnce(refute::Prover) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        let settings = self.settings.clone();
        worker::run(python, self.cancel.as_ref(), |cancellation: &Cancellation| {
            work(settings.with_cancellation(cancellation))
        })
    }
}

fn invalid(option: &str, expected: &str) -> PyErr {
    PyValueError::new_err(format!("{option} must be {expected}"))
}

/// Python's own error for a negative count does not say which option it was.
fn count<T: TryFrom<i128>>(option: &str, given: i128) -> PyResult<T> {
    T::try_from(given).map_err(|_| invalid(option, if given < 0 { "positive" } else { "smaller" }))
}

/// A time too long to represent, such as infinity, is no limit.
fn duration(seconds: f64) -> PyResult<Option<Duration>> {
    match seconds >= 0.0 {
        true => Ok(Duration::try_from_secs_f64(seconds).ok()),
        false => Err(invalid("time_limit", "a positive number of seconds, or None")),
    }
}
