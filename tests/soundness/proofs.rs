//! Real proofs: those of `problems/`, under a few strategies.

use std::fs;
use std::path::Path;

use refute_parser::{
    AnnotatedFormula, Formula, GeneralTerm, Language, Problem, Reader, Role, Word,
};
use refute_prover::{Budget, Outcome, Search};

use crate::syntax::closure;

/// They differ so that the proofs use many rules. Each has the most work that it may spend on one
/// problem, which for the default strategy is enough for all of them.
const STRATEGIES: &[(&str, u64)] = &[
    ("default", 32_000_000),
    ("naming=2,miniscope=off", 5_000_000),
    ("ordering=lpo,selection=none", 5_000_000),
    ("split=new,loop=otter,unit_resulting=on,unfold=on,name_goal=on,condense=on", 1_000_000),
    ("ground", 300_000),
    (
        "share_witnesses=on,expand=all,uncover_conditions=on,uncover_predicates=on,ordering=lpo,multiply_out=on",
        100_000,
    ),
];

pub struct Proof {
    /// The file and the strategy.
    pub title: String,
    pub problem: Problem,
    pub steps: Vec<AnnotatedFormula>,
}

pub fn read(text: &str) -> Problem {
    let problem = Reader::new().read_bytes("text", text.as_bytes());
    problem.unwrap_or_else(|error| panic!("{text}\n{error}"))
}

/// Its types are the checker's to judge.
pub fn read_evidence(text: &str) -> Problem {
    let reader = Reader::new().with_interpretations().without_type_check();
    reader.read_bytes("evidence", text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

pub fn print(formulas: &[AnnotatedFormula]) -> String {
    formulas.iter().map(|formula| format!("{formula}\n")).collect()
}

/// Every proof that one of the strategies finds within its own work limit and this one.
pub fn within(work_limit: u64) -> Vec<Proof> {
    let folder = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("problems")).unwrap();
    let mut files: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "p"));
    files.sort();
    let mut proofs = Vec::new();
    for file in files {
        let problem = Reader::new().read_file(&file).unwrap();
        for &(strategy, most_work) in STRATEGIES {
            let budget = Budget::unlimited().with_work_limit(work_limit.min(most_work));
            let mut search = Search::new(&problem, &strategy.parse().unwrap(), budget).unwrap();
            if let Outcome::Refuted(refutation) = search.run() {
                proofs.push(Proof {
                    title: format!("{} by {strategy}", file.display()),
                    problem: problem.clone(),
                    steps: refutation.steps().to_vec(),
                });
            }
        }
    }
    proofs
}

/// The arguments of the step's source, if it has this functor.
pub fn source<'a>(step: &'a AnnotatedFormula, functor: &str) -> Option<&'a [GeneralTerm]> {
    arguments(step.source.as_ref()?, functor)
}

/// The arguments of a detail of the step's source, such as `status` or `new_symbols`.
pub fn detail<'a>(step: &'a AnnotatedFormula, functor: &str) -> Option<&'a [GeneralTerm]> {
    match source(step, "inference").or(source(step, "introduced"))? {
        [_, GeneralTerm::List(details), _] => {
            details.iter().find_map(|detail| arguments(detail, functor))
        }
        _ => None,
    }
}

fn arguments<'a>(term: &'a GeneralTerm, functor: &str) -> Option<&'a [GeneralTerm]> {
    match term {
        GeneralTerm::Application(word, arguments) if word.as_str() == functor => Some(arguments),
        _ => None,
    }
}

/// The steps that the step at `position` is inferred from.
pub fn parents(steps: &[AnnotatedFormula], position: usize) -> Vec<&AnnotatedFormula> {
    let Some([_, _, GeneralTerm::List(names)]) = source(&steps[position], "inference") else {
        return Vec::new();
    };
    let find =
        |name: &GeneralTerm| steps.iter().find(|step| step.name.to_string() == name.to_string());
    names.iter().map(|name| find(name).expect("a parent is missing")).collect()
}

/// What an inference claims, as a problem whose conjecture must be a theorem. A `thm` step follows
/// from its parents, a `cth` step from their negation, and a Skolemised formula implies its parent.
pub fn obligation(steps: &[AnnotatedFormula], position: usize) -> Option<Vec<AnnotatedFormula>> {
    let (step, parents) = (&steps[position], parents(steps, position));
    let parents: Vec<Formula> = parents.into_iter().map(closure).collect();
    let (axioms, goal) = match detail(step, "status")?[0].to_string().as_str() {
        "thm" => (parents, closure(step)),
        "cth" => (vec![Formula::Not(Box::new(Formula::And(parents)))], closure(step)),
        "esa" => (vec![closure(step)], Formula::And(parents)),
        status => panic!("the meaning of status({status}) is not known"),
    };
    let axioms = axioms.into_iter().map(|axiom| (Role::Axiom, axiom));
    let declarations = steps.iter().filter(|step| step.declaration().is_some()).cloned();
    let language = if step.language.is_typed() { Language::Tff } else { Language::Fof };
    let parts =
        axioms.chain([(Role::Conjecture, goal)]).zip(1..).map(|((role, formula), number)| {
            AnnotatedFormula::new(language, Word::new(&format!("f{number}")), role, formula)
        });
    Some(declarations.chain(parts).collect())
}
