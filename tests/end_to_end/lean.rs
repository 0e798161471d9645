//! How `--proof lean` reads. That Lean accepts it is tested in `tests/soundness/lean.rs`.

use crate::support::{Execute, prove};

/// The last theorem, up to its proof.
fn statement(problem: &str) -> String {
    let text =
        prove().args(["--proof", "lean"]).run_on(problem).evidence("CNFRefutation").join("\n");
    assert!(["sorry", "native_decide", "\naxiom"].iter().all(|it| !text.contains(it)), "{text}");
    let last = text.rsplit_once("\ntheorem ").unwrap().1;
    last.split_once(" :=\n").unwrap().0.replace("\n    ", " ")
}

#[test]
fn the_statement_reads_like_the_problem() {
    for (problem, expected) in [
        (
            "fof(all, axiom, ![Who]: (human(Who) => mortal(Who))). fof(idle, axiom, q).
             fof(one, axiom, human(socrates)). fof(fate, conjecture, ?[X]: mortal(X)).",
            "fate (ι : Type _) [Nonempty ι] (human : ι → Prop) (mortal : ι → Prop) (socrates : ι) \
             (all : ∀ Who : ι, human Who → mortal Who) (one : human socrates) : ∃ X : ι, mortal X",
        ),
        (
            "cnf(p, axiom, 'fun'). cnf('not so', axiom, ~'fun').",
            "contradiction («fun» : Prop) (p : «fun») («not so» : ¬«fun») : False",
        ),
        (
            "tff(g, conjecture, ![N: $int]: $less(N, $sum(N, 1))).",
            "g : ∀ N : Int, N < N + (1 : Int)",
        ),
        (
            "fof(g, conjecture, 1 != 2).",
            "g (ι : Type _) [Nonempty ι] («1» : ι) («2» : ι) («1 is not 2» : «1» ≠ «2») : «1» ≠ «2»",
        ),
    ] {
        assert_eq!(statement(problem), expected);
    }
}

#[test]
fn a_proof_with_real_numbers_keeps_its_status_and_says_why_there_is_no_file() {
    let run = prove()
        .args(["--proof", "lean"])
        .run_on("tff(g, conjecture, ![X: $real]: $less(X, $sum(X, 0.5))).");
    run.assert_status("Theorem");
    assert!(
        run.stdout.contains("\n% The proof cannot be exported to Lean: it has real numbers"),
        "{}",
        run.stdout
    );
    assert!(!run.stdout.contains("SZS output"));
}

#[test]
fn a_model_is_all_comments_so_that_no_name_is_a_command() {
    let run = prove().args(["--proof", "lean"]).run_on("fof('g #exit', conjecture, p(a) => p(b)).");
    let lines = run.evidence("FiniteModel");
    assert!(
        lines.iter().all(|it| it.starts_with("--")) && lines[0].contains("g #exit"),
        "{lines:?}"
    );
}

#[test]
fn a_polymorphic_symbol_takes_only_types_with_an_element() {
    let text = statement(
        "tff(t, type, any: !>[A: $tType]: A). tff(g, conjecture, any($int) = any($int)).",
    );
    assert_eq!(text, "g (any : (α : Type) → [Nonempty α] → α) : any Int = any Int");
}

#[test]
fn namesakes_stay_apart() {
    let sorts = statement(
        "tff(t, type, '$i': $tType). tff(g, conjecture, ![X: '$i', Y: $i]: (X = X & Y = Y)).",
    );
    assert!(sorts.ends_with(": ∀ (X : «$i») (Y : ι), X = X ∧ Y = Y"), "{sorts}");
    let symbols = statement(
        "tff(t, type, p: !>[A: $tType]: A > $o). tff(t, type, p: !>[A: $tType]: (A * A) > $o).
         tff(g, conjecture, (p($int, 1) & p($int, 1, 2)) => p($int, 1)).",
    );
    assert!(symbols.contains("p Int (1 : Int) ∧ p' Int (1 : Int) (2 : Int) → "), "{symbols}");
}

#[test]
fn tuple_types_that_lean_would_merge_are_refused_under_a_polymorphic_symbol() {
    for (one, other) in [("[$i]", "$i"), ("[$i, [$i, $i]]", "[$i, $i, $i]")] {
        let both = format!("(p @ {one}) & ~(p @ {other})");
        let problem = format!(
            "thf(t, type, p: !>[A: $tType]: $o). thf(a, axiom, {both}). thf(g, conjecture, {both})."
        );
        let run = prove().args(["--proof", "lean"]).run_on(problem);
        run.assert_status("Theorem");
        assert!(
            run.stdout.contains("tuple types that Lean would take for others"),
            "{}",
            run.stdout
        );
    }
}
