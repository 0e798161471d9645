//! Proofs have the shape that TSTP tools expect. Whether each step follows is not tested here.

use std::collections::HashSet;

use refute_parser::{AnnotatedFormula, Formula, GeneralTerm, Problem, Quantifier, Role, Word};

use crate::support::{Execute, Run, prove, repository};

/// Asserts that the run printed a well-formed refutation of `problem`, and nothing else.
pub fn assert_well_formed(problem: &Problem, run: &Run) {
    let steps = run.formulas();
    assert_eq!(run.evidence("CNFRefutation").len(), steps.len());
    let root = steps.last().expect("an empty proof");
    assert_eq!(root.formula, Formula::False);

    let mut names = HashSet::new();
    let mut used = HashSet::from([root.name.as_str()]);
    let mut conjectures = HashSet::new();
    let parent = |parents: &[&str]| steps.iter().find(|it| it.name.as_str() == parents[0]).unwrap();
    for step in steps.iter().filter(|step| step.role != Role::Type) {
        match source(step) {
            ("file", [_, original_name]) => assert_from_problem(problem, step, original_name),
            ("introduced", [_, _, _]) => assert_eq!(step.role, Role::Definition, "{step}"),
            ("inference", [rule, GeneralTerm::List(details), GeneralTerm::List(parents)]) => {
                let parents: Vec<&str> = parents.iter().map(name).collect();
                assert!(parents.iter().all(|name| names.contains(name)), "{step}");
                let negates = parents.iter().any(|name| conjectures.contains(name));
                match status(details) {
                    "cth" => {
                        let roles = [parent(&parents).role, step.role];
                        assert_eq!(roles, [Role::Conjecture, Role::NegatedConjecture], "{step}");
                    }
                    "esa" if !negates && name(rule) == "skolemize" => {
                        assert_takes_its_scope(details, parent(&parents))
                    }
                    "thm" if step.role.is_conjecture() => {}
                    "thm" | "esa" => assert!(!negates, "a conjecture is assumed in {step}"),
                    _ => panic!("an unknown status in {step}"),
                }
                used.extend(parents);
            }
            _ => panic!("an unknown source in {step}"),
        }
        assert!(names.insert(step.name.as_str()), "a name twice: {step}");
        if step.role.is_conjecture() {
            conjectures.insert(step.name.as_str());
        }
    }
    assert_eq!(names, used, "some steps are not used");
}

/// A Skolem term has exactly the variables that are in scope at its quantifier, all universal.
fn assert_takes_its_scope(details: &[GeneralTerm], parent: &AnnotatedFormula) {
    let Some(GeneralTerm::Application(_, choice)) = details.last() else { panic!("{details:?}") };
    let [GeneralTerm::Variable(variable), GeneralTerm::Application(_, arguments)] = &choice[..]
    else {
        panic!("{choice:?}");
    };
    let arguments: HashSet<_> = arguments.iter().map(ToString::to_string).collect();
    let scope = refute_parser::with_deep_stack(|| scope_of(variable, &parent.formula));
    assert_eq!(Some(arguments), scope, "{variable:?} in {parent}");
}

fn scope_of(existential: &Word, formula: &Formula) -> Option<HashSet<String>> {
    match formula {
        Formula::Quantified(Quantifier::Exists, binders, _) => {
            (binders[0].name == *existential).then(HashSet::new)
        }
        Formula::Quantified(_, binders, body) => {
            let mut scope = scope_of(existential, body)?;
            scope.extend(binders.iter().map(|binder| binder.name.as_str().to_owned()));
            Some(scope)
        }
        Formula::And(parts) | Formula::Or(parts) => {
            parts.iter().find_map(|part| scope_of(existential, part))
        }
        _ => None,
    }
}

fn assert_from_problem(problem: &Problem, leaf: &AnnotatedFormula, original_name: &GeneralTerm) {
    let is_original = |input: &AnnotatedFormula| {
        input.name.as_str() == name(original_name)
            && input.role == leaf.role
            && input.formula == leaf.formula
    };
    assert!(problem.formulas().iter().any(is_original), "{leaf}");
}

fn source(step: &AnnotatedFormula) -> (&str, &[GeneralTerm]) {
    match &step.source {
        Some(GeneralTerm::Application(kind, arguments)) => (kind.as_str(), arguments),
        _ => panic!("no source in {step}"),
    }
}

fn name(term: &GeneralTerm) -> &str {
    match term {
        GeneralTerm::Application(word, arguments) if arguments.is_empty() => word.as_str(),
        GeneralTerm::Number(number) => number.as_str(),
        _ => panic!("not a name: {term:?}"),
    }
}

fn status(details: &[GeneralTerm]) -> &str {
    match details.first() {
        Some(GeneralTerm::Application(word, value)) if *word == Word::new("status") => {
            name(&value[0])
        }
        _ => panic!("no status in {details:?}"),
    }
}

/// The lines of the proof of `file` that contain `text`, without their spaces.
fn steps_with(file: &str, text: &str) -> Vec<String> {
    let run = prove().current_dir(repository("")).arg(file).run();
    run.evidence("CNFRefutation")
        .iter()
        .map(|line| line.replace(' ', ""))
        .filter(|line| line.contains(text))
        .collect()
}

#[test]
fn a_leaf_names_its_file_and_formula() {
    let source = "file('problems/socrates.p',socrates_is_human)";
    assert_eq!(steps_with("problems/socrates.p", source).len(), 1);
}

#[test]
fn a_leaf_from_an_include_names_the_included_file() {
    let leaves = steps_with("tests/cases/include_nested.p", "inner.ax',deep)");
    assert_eq!(leaves.len(), 1);
}

#[test]
fn leaves_keep_their_quotes() {
    let leaves = steps_with("tests/cases/quoted_same.p", "file(").concat();
    assert!(leaves.contains("'likes'('tom',jam)"), "{leaves}");
    assert!(leaves.contains("likes(tom,'jam')"), "{leaves}");
}

#[test]
fn leaves_keep_the_sides_of_equations() {
    let leaves = steps_with("tests/cases/equation_orientation.p", ",fact))").concat();
    assert!(leaves.contains("z=g(g(y))"), "{leaves}");
    assert!(leaves.contains("g(g(y))!=z"), "{leaves}");
}

#[test]
fn unused_axioms_are_not_leaves() {
    let leaves = steps_with("problems/greedy_king.p", "file(");
    assert_eq!(leaves.len(), 4);
    assert!(!leaves.concat().contains("brothers"));
}

#[test]
fn the_conjecture_is_negated_in_a_step_of_its_own() {
    let steps = steps_with("problems/socrates.p", "status(cth)");
    assert_eq!(steps.len(), 1);
    assert!(steps[0].contains("negated_conjecture,~mortal(socrates),"));
}

#[test]
fn skolemisation_declares_its_symbol() {
    let steps = steps_with("problems/colonel_west.p", "status(esa)");
    assert_eq!(steps.len(), 1);
    assert!(steps[0].contains("new_symbols(skolem,[") && steps[0].contains("skolemize("));
}

#[test]
fn new_symbols_avoid_those_of_the_input() {
    let problem = "
        fof(someone, axiom, ?[X]: p(X)).
        fof(not_these, axiom, ~p(sK0) & ~p(sK1) & ~p(sK2)).
    ";
    prove().run_on(problem).assert_status("Satisfiable");
}

/// No placing of the quantifiers gives both witnesses their own variable alone.
#[test]
fn quantifiers_are_shifted_until_a_skolem_term_has_its_whole_scope() {
    let text = "
        fof(cases, axiom, ![X, Y]: (r(X, Y) | ?[U]: p(X, U) | ?[V, W]: q(Y, V, W))).
        fof(neither, axiom, ![X, Y, Z]: (~p(X, Y) & ~q(X, Y, Z))).
        fof(goal, question, r(a, b)).";
    let problem = refute_parser::Reader::new().read_bytes("stdin", text.as_bytes()).unwrap();
    for strategy in ["miniscope=on", "miniscope=off"] {
        let run = prove().args(["--strategy", strategy]).run_on(text);
        assert_well_formed(&problem, run.assert_status("Theorem"));
        assert!(run.stdout.contains("shift_quantifiers"), "{}", run.stdout);
        assert!(!run.stdout.contains("sK1(X0,"), "the search has wider terms: {}", run.stdout);
    }
}
