//! Evidence as JSON, and reading it back. Fields may be added; any other change needs a new version,
//! and the old one must still be read.

use refute_parser::{AnnotatedFormula, Word};
use serde::{Deserialize, Serialize};
use serde_json::Deserializer;

use super::origin::{Origin, Unifier};
use crate::library::checking;

const FORMAT: &str = "refute-proof";
const VERSION: u64 = 1;

#[derive(Serialize, Deserialize)]
pub struct Document {
    format: String,
    version: u64,
    #[serde(flatten)]
    pub claim: Claim,
    steps: Vec<Step>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    certificate: Vec<Step>,
}

/// What a document says of its steps.
#[derive(Serialize, Deserialize)]
pub struct Claim {
    pub problem: String,
    pub status: String,
    pub kind: Kind,
    pub checked: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub answer: Option<String>,
}

/// What every version has.
#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

#[derive(Serialize, Deserialize, PartialEq)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Refutation,
    Model,
    Saturation,
}

#[derive(Serialize, Deserialize)]
struct Step {
    name: String,
    language: String,
    role: String,
    formula: String,
    source: Option<String>,
    #[serde(flatten)]
    summary: Summary,
    unifier: Vec<Binding>,
}

/// The parts of the source that most programs want, so that they need not parse it.
#[derive(Serialize, Deserialize, PartialEq)]
struct Summary {
    input: Option<InputFormula>,
    rule: Option<String>,
    parents: Vec<String>,
}

#[derive(Serialize, Deserialize, PartialEq)]
struct InputFormula {
    file: String,
    name: String,
}

#[derive(Serialize, Deserialize)]
struct Binding {
    variable: String,
    term: String,
}

/// The steps from the position `certificate` on are the certificate of a saturation.
pub fn render(
    claim: Claim,
    steps: &[AnnotatedFormula],
    certificate: usize,
    unifiers: Vec<Unifier>,
) -> String {
    let mut steps: Vec<_> = steps.iter().zip(unifiers).map(Step::new).collect();
    let certificate = steps.split_off(certificate);
    let document =
        Document { format: FORMAT.to_owned(), version: VERSION, claim, steps, certificate };
    serde_json::to_string_pretty(&document).expect("the document has no maps") + "\n"
}

impl Document {
    /// Reads the document that the text starts with, if it has a known version, and gives its length.
    pub fn parse(text: &str) -> Result<(Self, usize), String> {
        let malformed = |error| format!("the solution is not a JSON proof: {error}");
        let mut headers = Deserializer::from_str(text).into_iter();
        let Header { format, version } =
            headers.next().ok_or("there is no document")?.map_err(malformed)?;
        if format != FORMAT {
            return Err(format!("the solution's format is {format:?}, not {FORMAT:?}"));
        }
        if version != VERSION {
            return Err(format!("the solution has version {version}; only {VERSION} is known"));
        }
        let length = headers.byte_offset();
        Ok((serde_json::from_str(&text[..length]).map_err(malformed)?, length))
    }

    /// The steps as a TSTP derivation, the parts of a model, or a saturation and its certificate.
    pub fn formulas(&self) -> Result<Vec<AnnotatedFormula>, String> {
        let read = |step: &Step| {
            step.read().map_err(|reason| format!("step {}: {reason}", Word::new(&step.name)))
        };
        self.steps.iter().chain(&self.certificate).map(read).collect()
    }
}

impl Step {
    fn new((step, unifier): (&AnnotatedFormula, Unifier)) -> Self {
        let bindings = unifier.iter().map(|(variable, term)| Binding {
            variable: variable.as_str().to_owned(),
            term: term.to_string(),
        });
        Self {
            name: step.name.as_str().to_owned(),
            language: step.language.to_string(),
            role: step.role.to_string(),
            formula: step.formula.to_string(),
            source: step.source.as_ref().map(ToString::to_string),
            summary: Summary::of(step),
            unifier: bindings.collect(),
        }
    }

    /// Each field is parsed apart from the others, so none can stand in for another.
    fn read(&self) -> Result<AnnotatedFormula, String> {
        let Self { language, role, formula, .. } = self;
        let is_keyword = |text: &str| text.chars().all(|c| c.is_ascii_lowercase() || c == '_');
        if !is_keyword(language) || !is_keyword(role) {
            return Err("its language and its role must be single words".to_owned());
        }
        let mut step = read_one(&format!("{language}(step,{role},{formula}\n)."))?;
        if step.source.is_some() {
            return Err("its formula is more than a formula".to_owned());
        }
        step.name = Word::new(&self.name);
        if let Some(source) = &self.source {
            step.source = read_one(&format!("fof(step,plain,$true,{source}\n)."))?.source;
        }
        if Summary::of(&step) != self.summary {
            return Err("its input, rule or parents are not those of its source".to_owned());
        }
        Ok(step)
    }
}

fn read_one(text: &str) -> Result<AnnotatedFormula, String> {
    let read = checking::reader().read_bytes("step", text.as_bytes());
    match read.map_err(|error| error.message().to_owned())?.formulas() {
        [only] => Ok(only.clone()),
        _ => Err("it holds more than one formula".to_owned()),
    }
}

impl Summary {
    fn of(step: &AnnotatedFormula) -> Self {
        let origin = Origin::of(step);
        let parents = origin.parents().iter().map(|&parent| parent.to_owned()).collect();
        let (input, rule) = match origin {
            Origin::Input { file, name } => {
                (Some(InputFormula { file: file.to_owned(), name: name.as_str().to_owned() }), None)
            }
            Origin::Introduced { kind: rule, .. } | Origin::Inference { rule, .. } => {
                (None, Some(rule.to_owned()))
            }
            Origin::Unstated => (None, None),
        };
        Self { input, rule, parents }
    }
}
