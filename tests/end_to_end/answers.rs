//! Answers to questions.

use crate::check::{assert_bad, check};
use crate::support::{Execute, Run, prove, refute, repository};

const PARENTS: &str = "fof(a, axiom, parent(ann, bo) & parent(cy, bo) & parent(bo, di)).";
const COUNTING: &str =
    "fof(a, axiom, n(z) & ![X]: (n(X) => n(s(X)))). fof(q, question, ?[X]: n(X)).";

fn tuples(run: &Run) -> Vec<&str> {
    let lines = run.stdout.lines().filter_map(|line| line.strip_prefix("% SZS answers Tuple "));
    let mut tuples: Vec<_> = lines.map(|line| line.rsplit_once(" for ").unwrap().0).collect();
    tuples.sort_unstable();
    tuples
}

/// Also requires that `refute check` accepts the output.
fn ask(problem: &str, options: &[&str]) -> Run {
    let run = prove().args(options).run_on(problem);
    assert!(run.stderr.is_empty(), "{}", run.stderr);
    check(problem, run.assert_status("Theorem").stdout.as_str()).assert_status("VerifiedGood");
    run
}

#[test]
fn a_question_gets_one_answer_and_a_conjecture_none_unless_asked() {
    for (role, options, count) in [
        ("question", &[][..], 1),
        ("conjecture", &[], 0),
        ("conjecture", &["--answers", "1"], 1),
        ("conjecture", &["--answers", "5"], 2),
    ] {
        let run = ask(&format!("{PARENTS} fof(q, {role}, ?[X]: parent(X, bo))."), options);
        assert_eq!(tuples(&run).len(), count);
        assert_eq!(run.stdout.matches("start CNFRefutation").count(), count.max(1));
    }
}

#[test]
fn every_strategy_gives_all_the_answers() {
    let problem =
        format!("{PARENTS} fof(q, question, ?[X]: ?[Z, Y]: (parent(X, Y) & parent(Y, Z))).");
    for strategy in ["default", "forward", "backward", "hyper", "ground", "loop=otter,split=new"] {
        let run = ask(&problem, &["--answers", "all", "--strategy", strategy]);
        assert_eq!(tuples(&run), ["[[ann,di,bo]|_]", "[[cy,di,bo]|_]"], "{strategy}");
    }
}

#[test]
fn lesser_answers_are_given_only_for_want_of_better() {
    for (axioms, expected) in [
        ("p(a) | p(b)", &["[([a]|[b])|_]"][..]),
        ("(p(a) | p(b)) & q(c) & ![X]: (q(X) => p(X))", &["[[c]|_]"]),
        ("![X]: p(f(X))", &["[[f(X0)]|_]"]),
        ("?[X]: (p(X) & X = a)", &["[[a]|_]"]),
    ] {
        let problem = format!("fof(a, axiom, {axioms}). fof(q, question, ?[X]: p(X)).");
        assert_eq!(tuples(&ask(&problem, &["--answers", "all"])), expected);
    }
}

#[test]
fn a_witness_is_pointed_out_and_a_name_is_preferred() {
    let run = ask("fof(a, axiom, ?[X]: p(X)). fof(q, question, ?[X]: p(X)).", &[]);
    assert!(run.stdout.contains("unnamed witness: sK"), "{}", run.stdout);
    let mystery = std::fs::read_to_string(repository("problems/who_killed_agatha.p")).unwrap();
    let run = ask(&mystery.replace("conjecture, killed(agatha,", "question, ?[X]: killed(X,"), &[]);
    assert_eq!(tuples(&run), ["[[agatha]|_]"]);
    assert!(!run.stdout.contains("witness"));
}

#[test]
fn a_question_without_an_answer_is_no_theorem() {
    let problem = format!("{PARENTS} fof(q, question, ?[X]: parent(X, ann)).");
    let run = prove().args(["--answers", "all"]).run_on(problem);
    assert!(tuples(run.assert_status("CounterSatisfiable")).is_empty());
}

#[test]
fn a_theorem_that_asks_nothing_says_so() {
    let run = ask("fof(a, axiom, p). fof(q, conjecture, p).", &["--answers", "1"]);
    assert!(run.stdout.contains("no answer to show"));
    prove().args(["--answers", "0"]).run_on(COUNTING).assert_status("InputError");
}

#[test]
fn a_limit_keeps_the_answers_found_so_far() {
    assert_eq!(tuples(&ask(COUNTING, &["--answers", "2"])), ["[[s(z)]|_]", "[[z]|_]"]);
    assert!(tuples(&ask(COUNTING, &["--answers", "all", "--work-limit", "20000"])).len() > 2);
    let options = ["-t", "2", "--answers", "all", "--proof", "none"];
    assert!(!tuples(refute().args(options).run_on(COUNTING).assert_status("Theorem")).is_empty());
}

#[test]
fn check_refuses_an_answer_that_no_proof_gives() {
    let problem = format!("{PARENTS} fof(q, question, ?[X]: parent(X, bo)).");
    for format in ["tptp", "json"] {
        let solution = ask(&problem, &["--answers", "all", "--proof", format]).stdout;
        assert_bad(&check(&problem, solution.replace("[[cy]|_]", "[[di]|_]")), "[[di]|_]");
    }
}

const TOWN: &str = "fof(a, axiom, ![T]: (town(T) => runs(mayor(T), T))).
    fof(b, axiom, town(rye) & runs(ann, rye) & (rains => wet(road))).";

#[test]
fn an_answer_may_depend_on_universal_variables_and_hypotheses() {
    for (question, expected) in [
        ("![A]: (town(A) => ?[X]: runs(X, A))", &["[[mayor(A)]|_]"][..]),
        ("![A]: (?[X]: runs(X, A) <= (?[B]: runs(A, B) & town(A)))", &["[[mayor(A)]|_]"]),
        ("![A]: (cold(A) => ![B]: (hot(B) => ?[X, Y]: (hot(X) & cold(Y))))", &["[[B,A]|_]"]),
        ("![X]: (cold(X) => ?[X]: cold(X))", &["[[X]|_]"]),
        ("![A, B]: ((cold(A) | cold(B)) => ?[X]: cold(X))", &["[([A]|[B])|_]"]),
        ("rains => ?[X]: wet(X)", &["[[road]|_]"]),
        ("(rains & $distinct(a, b, c)) => ?[X]: wet(X)", &["[[road]|_]"]),
    ] {
        let problem = format!("{TOWN} fof(q, conjecture, {question}).");
        let run = ask(&problem, &["--answers", "all", "--work-limit", "1000000"]);
        assert_eq!(tuples(&run), expected, "{question}");
        assert!(!run.stdout.contains("witness"));
    }
}

#[test]
fn parameters_may_have_sorts_and_go_unused() {
    let problem = "tff(t, type, lamp: $tType). tff(t, type, room: $tType).
        tff(t, type, lamp_of: room > lamp). tff(t, type, lights: (lamp * room) > $o).
        tff(a, axiom, ![R: room]: lights(lamp_of(R), R)).
        tff(q, conjecture, ![Idle: room, R: room]: ?[L: lamp]: lights(L, R)).";
    for format in ["tptp", "json"] {
        let run = ask(problem, &["--answers", "1", "--proof", format]);
        assert_eq!(tuples(&run), ["[[lamp_of(R)]|_]"]);
        let forged = run.stdout.replace("[[lamp_of(R)]|_]", "[[lamp_of(Idle)]|_]");
        assert_bad(&check(problem, forged), "lamp_of(Idle)");
    }
}
