//! Results as flat data, which Python gets as dictionaries. It is made without the GIL, and keeps
//! nothing of the problem alive.

use pyo3::IntoPyObject;
use refute::syntax::{self, Word};
use refute::{Evidence, Format};

#[derive(IntoPyObject)]
pub struct Solution {
    status: String,
    proof: Option<Proof>,
    used_axioms: Vec<String>,
    model: Option<Model>,
    saturation: Option<Saturation>,
    counterexample: Option<Counterexample>,
    failure: Option<Failure>,
    answers: Vec<Answer>,
    reason: Option<String>,
    warnings: Vec<String>,
}

impl Solution {
    pub fn new(found: &refute::Solution, warnings: &[String]) -> Self {
        let evidence = found.evidence();
        Self {
            status: found.status().to_string(),
            proof: found.proof().zip(evidence).map(|(proof, evidence)| Proof::new(proof, evidence)),
            used_axioms: found.used_axioms().into_iter().map(str::to_owned).collect(),
            model: found.model().zip(evidence).map(|(model, evidence)| Model::new(model, evidence)),
            saturation: found.saturation().and(evidence).map(Saturation::new),
            counterexample: found
                .counterexample()
                .zip(evidence)
                .map(|(values, evidence)| Counterexample::new(values, evidence)),
            failure: found.failure().as_ref().map(Failure::new),
            answers: found
                .answers()
                .iter()
                .map(|it| Answer::new(it, found.evidence_for(it)))
                .collect(),
            reason: found
                .obstacle()
                .or(found.missing_answers())
                .or(found.answers_cut_short())
                .map(str::to_owned),
            warnings: warnings.to_vec(),
        }
    }
}

#[derive(IntoPyObject)]
pub struct Verification {
    status: String,
    reason: Option<String>,
}

impl Verification {
    pub fn new(found: &refute::Verification) -> Self {
        Self { status: found.status().to_string(), reason: found.reason().map(str::to_owned) }
    }
}

#[derive(IntoPyObject)]
struct Proof {
    steps: Vec<Step>,
    outline: String,
    uses_conjecture: bool,
    tptp: String,
}

impl Proof {
    fn new(proof: &refute::Refutation, evidence: Evidence) -> Self {
        Self {
            steps: evidence.explain().iter().map(Step::new).collect(),
            outline: evidence.render(Format::Outline),
            uses_conjecture: proof.uses_conjecture(),
            tptp: evidence.render(Format::Tptp),
        }
    }
}

#[derive(IntoPyObject)]
struct Saturation {
    clauses: Vec<Step>,
    tptp: String,
}

impl Saturation {
    fn new(evidence: Evidence) -> Self {
        Self {
            clauses: evidence.explain().iter().map(Step::new).collect(),
            tptp: evidence.render(Format::Tptp),
        }
    }
}

#[derive(IntoPyObject)]
struct Counterexample {
    /// Each sort, with its elements unless they are the integers.
    domains: Vec<(String, Option<Vec<Term>>)>,
    definitions: Vec<Definition>,
    text: String,
    tptp: String,
}

impl Counterexample {
    fn new(values: &refute::Counterexample, evidence: Evidence) -> Self {
        let domain = |it: &refute::Carrier| {
            (it.sort().to_string(), it.elements().map(|all| all.iter().map(Term::of).collect()))
        };
        Self {
            domains: values.carriers().iter().map(domain).collect(),
            definitions: values.definitions().iter().map(Definition::new).collect(),
            text: evidence.render(Format::Text),
            tptp: evidence.render(Format::Tptp),
        }
    }
}

#[derive(IntoPyObject)]
struct Definition {
    symbol: String,
    head: String,
    value: Term,
    table: Option<Table>,
}

impl Definition {
    fn new(it: &refute::Definition) -> Self {
        Self {
            symbol: symbol(it.name()),
            head: it.head().to_string(),
            value: Term::of(it.value()),
            table: it.table().map(Table::new),
        }
    }
}

#[derive(IntoPyObject)]
struct Failure {
    conjecture: String,
    values: Vec<(String, Term)>,
}

impl Failure {
    fn new(it: &refute::Failure) -> Self {
        let values =
            it.values().iter().map(|(name, value)| (name.as_str().to_owned(), Term::of(value)));
        Self { conjecture: it.conjecture().as_str().to_owned(), values: values.collect() }
    }
}

#[derive(IntoPyObject)]
pub struct Census {
    status: String,
    solutions: Vec<Solution>,
    finished_sizes: Vec<(usize, usize)>,
    open_size: Option<usize>,
    reason: Option<String>,
    refutation: Option<Solution>,
}

impl Census {
    pub fn new(found: &refute::Census, solutions: Vec<Solution>) -> Self {
        Self {
            status: found.status().to_string(),
            solutions,
            finished_sizes: found.finished_sizes().to_vec(),
            open_size: found.open_size(),
            reason: found.obstacle().map(str::to_owned),
            refutation: found.refutation().map(|it| Solution::new(it, &[])),
        }
    }
}

#[derive(IntoPyObject)]
struct Step {
    name: String,
    role: String,
    formula: String,
    rule: Option<String>,
    parents: Vec<String>,
    input: Option<String>,
    notation: String,
    justification: Option<String>,
}

impl Step {
    fn new(step: &refute::Step) -> Self {
        let statement = step.statement();
        Self {
            name: statement.name.as_str().to_owned(),
            role: statement.role.to_string(),
            formula: statement.formula.to_string(),
            rule: step.rule().map(str::to_owned),
            parents: step.parents().iter().map(|&parent| parent.to_owned()).collect(),
            input: step.input().map(str::to_owned),
            notation: step.notation(),
            justification: step.justification().map(str::to_owned),
        }
    }
}

#[derive(IntoPyObject)]
struct Answer {
    tuples: Vec<Vec<Term>>,
    witnesses: Vec<String>,
    proof: Proof,
}

impl Answer {
    fn new(answer: &refute::Answer, evidence: Evidence) -> Self {
        Self {
            tuples: answer
                .tuples()
                .iter()
                .map(|tuple| tuple.iter().map(Term::new).collect())
                .collect(),
            witnesses: answer.witnesses().iter().map(symbol).collect(),
            proof: Proof::new(answer.refutation(), evidence),
        }
    }
}

#[derive(IntoPyObject)]
struct Model {
    /// Each sort, with its elements.
    domains: Vec<(String, Vec<Term>)>,
    tables: Vec<Table>,
    text: String,
    tptp: String,
}

impl Model {
    fn new(model: &refute::Model, evidence: Evidence) -> Self {
        let domain = |domain: &refute::Domain| {
            (domain.sort().to_string(), domain.elements().iter().map(Term::new).collect())
        };
        Self {
            domains: model.domains().iter().map(domain).collect(),
            tables: model.tables().iter().map(Table::new).collect(),
            text: evidence.render(Format::Text),
            tptp: evidence.render(Format::Tptp),
        }
    }
}

#[derive(IntoPyObject)]
struct Table {
    symbol: String,
    argument_domains: Vec<usize>,
    value_domain: Option<usize>,
    cells: Vec<usize>,
}

impl Table {
    fn new(table: &refute::Table) -> Self {
        Self {
            symbol: symbol(table.name()),
            argument_domains: table.argument_domains().to_vec(),
            value_domain: table.value_domain(),
            cells: table.cells().to_vec(),
        }
    }
}

/// The kind, the text and the arity of each part, arguments first. It is flat, since a term may be
/// nested deeper than Python's stack allows.
#[derive(IntoPyObject)]
struct Term(Vec<(&'static str, String, usize)>);

impl Term {
    fn new(term: &syntax::Term) -> Self {
        let mut flat = Self(Vec::new());
        flat.push(term);
        flat
    }

    /// What is no constant is given as its text.
    fn of(value: &syntax::Expression) -> Self {
        let (kind, text) = match value {
            syntax::Expression::Symbol(name) => ("symbol", symbol(name)),
            syntax::Expression::Number(number) => ("number", number.to_string()),
            other => ("text", other.to_string()),
        };
        Self(vec![(kind, text, 0)])
    }

    fn push(&mut self, term: &syntax::Term) {
        let part = match term {
            syntax::Term::Application(name, arguments) => {
                arguments.iter().for_each(|argument| self.push(argument));
                ("symbol", symbol(name), arguments.len())
            }
            syntax::Term::Operation(operation, arguments) => {
                arguments.iter().for_each(|argument| self.push(argument));
                ("symbol", operation.to_string(), arguments.len())
            }
            syntax::Term::Variable(name) => ("variable", name.as_str().to_owned(), 0),
            syntax::Term::Number(number) => ("number", number.to_string(), 0),
            other => ("text", other.to_string(), 0),
        };
        self.0.push(part);
    }
}

/// As TPTP, without needless quotes: `'cat'` and `cat` are one symbol, and must be one string.
fn symbol(name: &Word) -> String {
    let plain = Word::new(name.as_str()).to_string();
    if plain == name.as_str() { plain } else { name.to_string() }
}
