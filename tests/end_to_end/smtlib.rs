//! Scripts in SMT-LIB: what they mean, and the dialogue on a pipe.

use std::io::{BufRead, BufReader, Write};

use crate::support::{Execute, Running, prove, refute, write};

const LISTS: &str = "(declare-datatypes ((List 1)) ((par (T) ((nil) (cons (head T) (tail (List T)))))))
    (define-fun-rec length ((xs (List Int))) Int (match xs ((nil 0) ((cons y ys) (+ 1 (length ys))))))";

/// What the script is answered, on one line.
fn responses(script: &str) -> String {
    let output = prove().args(["--smtlib", "--work-limit", "40000000"]).raw_output(script);
    String::from_utf8(output.stdout).unwrap().split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_valid(declarations: &str, formula: &str) {
    let script = format!("{declarations} (assert (not {formula})) (check-sat)");
    assert_eq!(responses(&script), "unsat", "{formula}");
}

#[track_caller]
fn assert_satisfiable(declarations: &str, formula: &str) {
    let script = format!("{declarations} (assert {formula}) (check-sat)");
    assert_eq!(responses(&script), "sat", "{formula}");
}

#[test]
fn operators_have_the_meanings_of_the_standard() {
    for formula in [
        "(= (div 7 (- 2)) (- 3))",
        "(= (div (- 7) 2) (- 4))",
        "(= (mod (- 7) (- 2)) 1)",
        "(= (- 10 3 2) 5)",
        "(= (to_int (- 0.5)) (- 1))",
        "(< 1 2 3)",
        "(not (< 1 3 2))",
        "(not (distinct 1 2 1))",
        "(=> false true false)",
        "(xor true true true)",
        "((_ divisible 3) 12)",
        "(let ((x 1) (y 2)) (let ((x y) (y x)) (> x y)))",
        "(forall ((x Int)) (let ((y x)) (exists ((x Int)) (> x y))))",
        "(forall ((x Int)) (! (>= (abs x) 0) :pattern ((abs x))))",
    ] {
        assert_valid("", formula);
    }
}

#[test]
fn division_by_zero_is_some_function_of_the_dividend() {
    assert_satisfiable("", "(and (= (div 1 0) 5) (= (div 2 0) 6) (= (mod 1 0) 7))");
    assert_satisfiable("", "(= (/ 1.0 0.0) 3.0)");
    assert_valid("(declare-const x Int)", "(=> (= x 1) (= (div x 0) (div 1 0)))");
}

#[test]
fn constructors_are_distinct_injective_exhaustive_and_acyclic() {
    let declarations = format!("{LISTS} (declare-const a (List Int)) (declare-const b (List Int))");
    for formula in [
        "(distinct (as nil (List Int)) (cons 1 a))",
        "(=> (= (cons 1 a) (cons 1 b)) (= a b))",
        "(or ((_ is nil) a) (= a (cons (head a) (tail a))))",
        "(not (and (= a (cons 1 b)) (= b (cons 2 a))))",
    ] {
        assert_valid(&declarations, formula);
    }
    assert_satisfiable(LISTS, "(= (head (as nil (List Int))) 7)");
    let forest = "(declare-datatypes ((Tree 0) (Forest 0))
        (((node (children Forest))) ((none) (some (first Tree) (rest Forest)))))";
    assert_valid(forest, "(forall ((t Tree)) (distinct t (node (some t none))))");
}

#[test]
fn arrays_are_extensional() {
    let arrays = "(declare-const a (Array Int Int)) (declare-const i Int)";
    assert_valid(arrays, "(= (store a i (select a i)) a)");
    assert_valid(arrays, "(= (select ((as const (Array Int Int)) 4) i) 4)");
    assert_satisfiable(arrays, "(distinct (store a i 3) a)");
}

#[test]
fn a_definition_with_no_model_is_never_called_satisfiable() {
    for definition in [
        "(define-fun-rec f ((x Int)) Int (+ 1 (f x)))",
        "(define-funs-rec ((p ((x Int)) Bool) (q ((x Int)) Bool)) ((not (q x)) (p x)))",
        "(declare-datatype N ((z) (s (p N)))) (define-fun-rec f ((x N)) N (s (f (p x))))
         (assert (= (p z) z))",
    ] {
        assert_ne!(responses(&format!("{definition} (check-sat)")), "sat");
    }
}

#[test]
fn the_stack_of_assertions_is_kept() {
    let script = "(declare-const p Bool) (assert p) (push 2) (declare-const q Bool) (assert (not p))
        (check-sat) (pop 1) (check-sat) (declare-const q Int) (check-sat-assuming ((not p)))
        (get-unsat-assumptions) (get-info :assertion-stack-levels) (reset) (declare-const p Int) (check-sat)";
    assert_eq!(responses(script), "unsat sat unsat ((not p)) (:assertion-stack-levels 1) sat");
}

#[test]
fn evidence_is_given_in_the_scripts_own_words() {
    let script = format!(
        "{LISTS} (declare-const |my list| (List Int)) (assert (= (length |my list|) 1))
         (assert (= (head |my list|) (- 3))) (check-sat) (get-value ((length |my list|))) (get-model)"
    );
    assert_eq!(
        responses(&script),
        "sat (((length |my list|) 1)) \
         ( (define-fun |my list| () (List Int) ((as cons (List Int)) (- 3) (as nil (List Int)))) )"
    );
    let script =
        "(declare-const x Int) (assert (! (> x 2) :named large)) (assert (! (> x 0) :named idle))
        (assert (! (< x 1) :named |too small|)) (check-sat) (get-unsat-core) (get-proof)";
    let text = responses(&script.replace("(> x 0)", "(distinct x 9)"));
    assert!(text.starts_with("unsat (large |too small|) \"") && text.contains("$false"), "{text}");
}

#[test]
fn a_script_goes_on_after_an_error() {
    let text = responses(
        "(set-option :print-success true) (assert (> x 0))\n(declare-const v (_ BitVec 8)) (pop 1)
         (get-model) (assert false) (check-sat) (exit) (check-sat)",
    );
    assert_eq!(text.matches("(error \"").count(), 4, "{text}");
    assert!(text.starts_with("success (error \"stdin:1:45: "), "{text}");
    assert!(text.contains("bit-vectors") && text.ends_with(") success unsat success"), "{text}");
}

#[test]
fn an_assertion_that_is_not_supported_rules_out_sat() {
    let text = responses("(assert (= #b0 #b1)) (check-sat)");
    assert!(text.ends_with(") unknown"), "{text}");
}

#[test]
fn each_command_is_answered_while_the_pipe_is_open() {
    let mut running = Running::start(prove().arg("--smtlib"));
    let (mut input, mut lines) =
        (running.take_stdin(), BufReader::new(running.take_stdout()).lines());
    for (command, response) in [("(check-sat)", "sat"), ("(assert (< 1 0)) (check-sat)", "unsat")] {
        input.write_all(command.as_bytes()).unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), response);
    }
}

#[test]
fn a_file_gets_a_status_and_its_evidence_passes_the_check() {
    let folder = tempfile::tempdir().unwrap();
    for (claim, status) in
        [("(>= (length xs) 0)", "Unsatisfiable"), ("(< (length xs) 2)", "Satisfiable")]
    {
        let text = format!("{LISTS} (assert (not (forall ((xs (List Int))) {claim}))) (check-sat)");
        let script = write(&folder, "goal.smt2", text);
        let evidence =
            write(&folder, "evidence", &prove().arg(&script).run().assert_status(status).stdout);
        refute().arg("check").args([script, evidence]).run().assert_status("VerifiedGood");
    }
}

#[test]
fn bad_scripts_get_a_status_and_a_place() {
    let (folder, deep) = (tempfile::tempdir().unwrap(), 2_000_000);
    for (text, status, place) in [
        ("(assert\n  (and true".to_owned(), "SyntaxError", "bad.smt2:"),
        ("(assert\n  (and true 1)) (check-sat)".to_owned(), "TypeError", "bad.smt2:2:"),
        ("(declare-const s String) (check-sat)".to_owned(), "Inappropriate", "bad.smt2:1:18"),
        (
            format!("(assert {}true{})", "(not ".repeat(deep), ")".repeat(deep)),
            "InputError",
            "bad.smt2:1:",
        ),
    ] {
        prove()
            .arg(write(&folder, "bad.smt2", text))
            .run()
            .assert_status(status)
            .assert_mentions(place);
    }
}

#[test]
fn a_constant_may_be_called_const() {
    assert_valid("(declare-const const Int)", "(= (as const Int) const)");
}

#[test]
fn chains_of_lets_cost_no_more_than_their_length() {
    let chain = |value: &str, body: &str| {
        let binding =
            |it: usize| format!("(let ((a{} {})) ", it + 1, value.replace('#', &format!("a{it}")));
        format!(
            "(let ((a0 3)) {}{body}{})",
            (0..60).map(binding).collect::<String>(),
            ")".repeat(60)
        )
    };
    let named = chain("(let ((idle (+ # #))) 1)", "(! (< a60 0) :named last)");
    assert!(responses(&format!("(assert {named}) (check-sat)")).ends_with("`let`\") unknown"));
    let squares = chain("(* # #)", "(ite (< x a60) 0 (f (- x 1)))");
    let script = format!("(define-fun-rec f ((x Int)) Int {squares}) (check-sat)");
    let output = prove().args(["--smtlib", "--strategy", "evaluation"]).raw_output(script);
    assert_eq!(output.stdout, b"unknown\n");
}

#[test]
fn shared_terms_are_not_written_out() {
    let lets: String =
        (0..200).map(|it| format!("(let ((x{} (f x{it} x{it}))) ", it + 1)).collect();
    assert_valid(
        "(declare-sort U 0) (declare-fun f (U U) U) (declare-const x0 U) (assert (= (f x0 x0) x0))",
        &format!("{lets}(= x200 x0){}", ")".repeat(200)),
    );
}
