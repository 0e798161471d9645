//! How `--proof outline` reads. That it is faithful is tested beside its code.

use std::collections::HashSet;
use std::fs;

use crate::support::{Execute, problem_files, prove, repository};

/// Without the padding before reasons.
fn outline_by(strategy: &[&str], problem: &str) -> Vec<String> {
    let run = prove().args(["--proof", "outline"]).args(strategy).run_on(problem);
    let tidy = |line: &&str| match line.rsplit_once("  [") {
        Some((text, reason)) => format!("{} [{reason}", text.trim_end()),
        None => (*line).to_owned(),
    };
    assert!(run.stderr.is_empty(), "{}", run.stderr);
    run.evidence("CNFRefutation").iter().map(tidy).collect()
}

fn outline(problem: &str) -> Vec<String> {
    outline_by(&[], problem)
}

fn example(path: &str) -> String {
    fs::read_to_string(repository(path)).unwrap()
}

#[test]
fn a_horn_proof_reads_forwards_however_it_was_found() {
    let problem = "fof(rule, axiom, ![Kid, Mum]: (mother(Mum, Kid) => older(Mum, Kid))).
        fof(chain, axiom, ![A, B, C]: ((older(A, B) & older(B, C)) => older(A, C))).
        fof(one, axiom, mother(ann, bo)). fof(two, axiom, mother(bo, cy)).
        fof(goal, conjecture, older(ann, cy)).";
    for strategy in ["forward", "backward", "plain,selection=none"] {
        let lines = outline_by(&["--strategy", strategy], problem);
        assert_eq!(lines[0], "1. ∀Kid,Mum (mother(Mum, Kid) → older(Mum, Kid)) [axiom rule]");
        assert!(lines.last().unwrap().contains("Hence older(ann, cy) [goal goal; "), "{lines:#?}");
        assert!(lines[4..].iter().all(|it| !it.contains(['¬', '→', '∨'])), "{lines:#?}");
    }
}

#[test]
fn witnesses_and_variables_have_the_users_names() {
    let lines = outline(
        "fof(all_have_one, axiom, ![Child]: (person(Child) => ?[Mother]: bore(Mother, Child))).
         fof(no_orphan, conjecture, ![Baby]: (person(Baby) => ?[Anyone]: bore(Anyone, Baby))).",
    );
    let expected = [
        "2. Suppose, for a contradiction, that no_orphan is false, and take baby such that person(baby) ∧ ∀Anyone ¬bore(Anyone, baby)",
        "3. Take mother(Child) such that ∀Child (person(Child) → bore(mother(Child), Child)) [1]",
        "4. bore(mother(baby), baby), contrary to 2 [2, 3]",
    ];
    assert_eq!(lines[1..], expected);
}

#[test]
fn a_witness_takes_no_name_that_the_problem_has() {
    let lines = outline(
        "fof(a, axiom, ?[X]: (p(X) & ~q(X))). fof(b, axiom, ![Y]: (p(Y) => q(Y))). fof(c, axiom, r(x)).",
    );
    assert!(lines[2].starts_with("3. Take x2 such that"), "{lines:#?}");
}

#[test]
fn splitting_shows_as_cases() {
    let lines = outline(&example("problems/who_killed_agatha.p"));
    for suspect in ["agatha", "butler", "charles"] {
        assert_eq!(
            lines.iter().filter(|it| it.contains(&format!("Case x = {suspect}:"))).count(),
            1
        );
    }
}

#[test]
fn equations_are_chains_with_infix_signs() {
    let lines = outline(
        "fof(unit, axiom, ![N]: '+'(N, zero) = N). fof(swap, axiom, ![M, N]: '+'(M, N) = '+'(N, M)).
         fof(goal, conjecture, ![K]: '+'(zero, K) = K).",
    );
    let expected = [
        "3. Hence zero + K = K, since the left side [goal goal]",
        "      = K + zero [2]",
        "      = K [1]",
    ];
    assert_eq!(lines[2..], expected);
}

#[test]
fn a_sign_that_could_pass_for_logic_or_arithmetic_stays_in_quotes() {
    let lines = outline("fof(a, axiom, '='(a, b) & '∧'(a, b)). fof(b, axiom, ~'='(a, b)).");
    assert_eq!(lines[0], "1. '='(a, b) ∧ '∧'(a, b) [axiom a]");
    let lines = outline(
        "tff(t, type, '+': ($int * $int) > $int). tff(a, axiom, '+'(1, 1) = $sum(1, 2)). tff(g, conjecture, '+'(1, 1) = 3).",
    );
    assert_eq!(lines[0], "1. '+'(1, 1) = 1 + 2 [axiom a]");
}

#[test]
fn arithmetic_is_a_sum_of_inequalities() {
    let lines = outline(&example("web/examples/arithmetic.p"));
    assert_eq!(
        lines[2],
        "3. Hence pears < 2, or else these would add up to 2 ≤ 0: [goal few_pears]"
    );
    assert_eq!(lines[3..5], ["      2 × (4 ≤ apples) [2]", "      3 × (2 ≤ pears) [otherwise]"]);
}

#[test]
fn an_invented_value_is_shown() {
    assert!(outline(&example("web/examples/cantor.p"))[1].ends_with("[1 with S := λX. ¬f(X, X)]"));
}

#[test]
fn no_line_restates_another_declares_a_type_or_has_a_name_of_the_provers() {
    for path in [problem_files("problems"), problem_files("web/examples")].concat() {
        let problem = fs::read_to_string(&path).unwrap();
        let run = prove().args(["--proof", "outline"]).run_on(problem);
        let mut said = HashSet::new();
        for line in run.stdout.lines().filter(|it| run.status == "Theorem" && !it.starts_with('%'))
        {
            let is_made_up = |word: &str| {
                word.starts_with("X0")
                    || ["sK", "sP", "sF", "sW"].iter().any(|it| word.starts_with(it))
            };
            assert!(!line.split(|it: char| !it.is_alphanumeric()).any(is_made_up), "{line}");
            assert!(!line.contains("$tType"), "{line}");
            // Two cases may each need the same line.
            let text = line.split_once(". ").map(|it| it.1).filter(|it| !it.starts_with(' '));
            assert!(
                text.is_none_or(|it| said.insert(it.split("  [").next().unwrap().trim())),
                "{line}"
            );
        }
    }
}

#[test]
fn other_evidence_is_as_in_text() {
    let [outline, text] = ["outline", "text"]
        .map(|it| prove().args(["--proof", it]).run_on(example("web/examples/false_goal.p")));
    assert_eq!((outline.status.as_str(), &outline.stdout), ("CounterSatisfiable", &text.stdout));
}
