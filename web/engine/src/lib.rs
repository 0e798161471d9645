//! The library's side of the page. Each function gives JSON, in the forms that `src/protocol.ts` declares.

mod faults;
mod results;

use js_sys::Function;
use refute::syntax::Reader;
use refute::{Error, Event, Problem, Prover, Solution, Strategy};
use serde_json::json;
use wasm_bindgen::prelude::{JsError, JsValue, wasm_bindgen};

/// What a search plans for. A browser's tab may be given little more.
const MEMORY: u64 = 1 << 30;

fn read(text: &str) -> Result<Problem, Error> {
    Problem::parse_with(faults::FILE, text.as_bytes(), &Reader::new().without_includes())
}

/// The fault in the text, or else its warnings.
#[wasm_bindgen]
pub fn diagnose(text: &str) -> String {
    match read(text) {
        Ok(problem) => problem.warnings().iter().map(|it| faults::warning(it)).collect(),
        Err(error) => json!([faults::error(&error)]),
    }
    .to_string()
}

/// The result. `decided` gets a first one, if the search goes on for answers or for a model.
///
/// There is no limit on time, which would take a thread. The page ends the worker instead.
#[wasm_bindgen]
pub fn prove(text: &str, decided: &Function) -> String {
    let prover = Prover::new().with_time_limit(None).with_process_memory_limit(MEMORY);
    let solve = |problem: Problem| {
        let describe = |solution: &Solution| results::describe(solution, problem.has_conjecture());
        let observe = |event: Event| {
            if let Event::Decided(solution) = event {
                _ = decided.call1(&JsValue::NULL, &describe(solution).to_string().into());
            }
        };
        prover.prove_with(&problem, observe).map(|it| describe(&it))
    };
    read(text)
        .and_then(solve)
        .unwrap_or_else(|it| json!({ "fault": faults::error(&it) }))
        .to_string()
}

/// The given-clause loop, round by round.
#[wasm_bindgen]
pub struct Walkthrough(refute::Walkthrough);

#[wasm_bindgen]
impl Walkthrough {
    /// Fails with a message for people.
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str, strategy: &str) -> Result<Self, JsError> {
        let strategy: Strategy = strategy.parse()?;
        let search = read(text).and_then(|problem| refute::Walkthrough::new(&problem, &strategy));
        search.map(Self).map_err(|error| JsError::new(&faults::sentence(&error)))
    }

    #[wasm_bindgen(js_name = nextRound)]
    pub fn next_round(&mut self) -> String {
        self.0.next_round().to_string()
    }
}
