//! Rare and lenient input through every stage, and output as Prolog reads it.

use std::process::Command;

use crate::check::check;
use crate::support::{Execute, problem_files, prove, refute, write};

const OVERLOADED: &str = "tff(t, type, lid: cover). tff(t, type, lid: jar > cover).
    tff(t, type, shut: jar > $o). tff(t, type, shut: (jar * cover) > $o).
    tff(a, axiom, ![J: jar]: (shut(J, lid(J)) & (shut(J, lid) => shut(J)))).";

const COINS: &str = r#"tff(t, type, side: $tType). tff(t, type, "heads": side).
    tff(t, type, "tails": side). tff(t, type, heads: $o). tff(t, type, up: side)."#;

/// Requires the status, this many warnings, and that `refute check` accepts the evidence.
#[track_caller]
fn assert_solved(problem: &str, strategy: &str, status: &str, warnings: usize) {
    for format in ["tptp", "json"] {
        let run = prove().args(["--strategy", strategy, "--proof", format]).run_on(problem);
        assert_eq!(run.assert_status(status).stderr.lines().count(), warnings, "{}", run.stderr);
        if format == "tptp" {
            assert!(!run.formulas().is_empty());
        }
        check(problem, run.stdout.as_str()).assert_status("VerifiedGood");
    }
}

#[test]
fn lenient_syntax_is_proved_with_one_warning_for_each_kind() {
    let problem = "fof(a$1, axiom, ![X$1, X_1]: (in$of(X$1, X_1) & dry(X_1) => dry(X$1))).
        fof(b, axiom, in$of(salt(), jar()) & dry(jar)).
        fof(g, conjecture, dry(`Sea) | dry(salt()) <= dry(jar)).";
    assert_solved(problem, "default", "Theorem", 3);
    assert_solved(&problem.replace("& dry(jar)", "& dry(salt)"), "ground", "Theorem", 3);
}

#[test]
fn undeclared_sorts_and_overloaded_names_have_evidence_of_every_kind() {
    let goal = "tff(g, conjecture, ![J: jar]: (lid(J) = lid => shut(J))).";
    assert_solved(&format!("{OVERLOADED} {goal}"), "default", "Theorem", 2);
    let open = format!("{OVERLOADED} tff(g, conjecture, ![J: jar]: shut(J)).");
    for strategy in ["plain", "finite-model"] {
        assert_solved(&open, strategy, "CounterSatisfiable", 2);
    }
}

#[test]
fn declared_strings_are_different_elements_of_their_sort() {
    let with = |formula| format!("{COINS} tff(a, axiom, heads & {formula}).");
    for strategy in ["plain", "ground"] {
        assert_solved(&with("![X: side]: X = up"), strategy, "Unsatisfiable", 0);
    }
    for strategy in ["plain", "ground", "finite-model"] {
        assert_solved(&with(r#"up != "heads" & ![X, Y]: X = Y"#), strategy, "Satisfiable", 0);
    }
    let clauses = refute().arg("clausify").run_on(with("![X: side]: X = up")).stdout;
    prove().run_on(clauses).assert_status("Unsatisfiable");
}

#[test]
fn each_sort_has_strings_of_its_own() {
    let with = |formula| {
        format!(r#"{COINS} tff(t, type, "one": face). tff(a, axiom, p("a", "b") & {formula})."#)
    };
    for strategy in ["plain", "ground"] {
        assert_solved(&with("![X, Y]: X = Y"), strategy, "Unsatisfiable", 1);
    }
    let fits = with(r#"![X: face, Y: face]: X = Y & up != "heads""#);
    for strategy in ["plain", "ground", "finite-model"] {
        assert_solved(&fits, strategy, "Satisfiable", 1);
    }
}

/// TPTP's operators. To Prolog, `!=` and `~|` are a postfix and an infix operator each.
const PROLOG_READER: &str = "
    count(Stream, Before, All) :-
        read(Stream, Term),
        ( Term == end_of_file -> All = Before ; Next is Before + 1, count(Stream, Next, All) ).
    main :-
        op(99, fy, $), op(100, xf, [!, ~]), op(400, fy, [!, ?]), op(405, xfx, =), op(440, xfy, >),
        op(450, fy, ~), op(450, xfy, :), op(501, xfy, &), op(505, xfx, [=>, <=, <=>, <~>, ~&]),
        open('output.p', read, Stream), count(Stream, 0, All), write(terms(All)), nl.
";

#[test]
#[ignore = "needs gprolog"]
fn prolog_reads_the_output() {
    let signs = r#"tff(t, type, p: $i > $o).
        tff(a, axiom, ~ ?[X: $i]: ![Y]: ~ ~(p(X) | ~$true | ![Z]: $false) & (q ~| r) & (q ~& r)).
        tff(g, conjecture, p("it's") ~| ~$distinct("a", "b"))."#;
    let mut runs = vec![prove().run_on(signs), refute().arg("clausify").run_on(signs)];
    for strategy in ["plain", "finite-model"] {
        runs.push(prove().args(["--strategy", strategy]).run_on(OVERLOADED));
    }
    for file in [problem_files("problems"), problem_files("tests/cases")].concat() {
        runs.push(prove().args(["--work-limit", "1000000"]).arg(file).run());
    }
    let output: String = runs.iter().map(|run| run.stdout.as_str()).collect();
    let count: usize = runs.iter().map(|run| run.formulas().len()).sum();
    assert!(count > 1000);

    let folder = tempfile::tempdir().unwrap();
    write(&folder, "output.p", output);
    write(&folder, "reader.pl", PROLOG_READER);
    let goal = "consult('reader.pl'), catch(main, Error, write(Error)), halt";
    let prolog =
        Command::new("gprolog").current_dir(&folder).args(["--init-goal", goal]).raw_output("");
    let said = String::from_utf8_lossy(&prolog.stdout);
    assert!(said.contains(&format!("terms({count})")), "{said}");
}
