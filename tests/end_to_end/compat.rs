//! The options of E and Vampire. `callers` has the commands of the programs that give them.

use std::process::Command;

use crate::support::{Execute, refute, write};

const THEOREM: &str = "
    fof('Lib.rule', axiom, ![X]: (p(X) => q(X))).
    fof('Lib.unused', axiom, r).
    fof('Lib.fact', axiom, p(c)).
    fof(goal, conjecture, q(c)).";
const NON_THEOREM: &str = "fof(a, axiom, p). fof(goal, conjecture, q).";
const CONTRADICTORY: &str = "fof(a, axiom, p). fof(b, axiom, ~p). fof(goal, conjecture, q).";
const TYPED: &str = "
    tff(ty_nat, type, nat: $tType).
    tff(sy_zero, type, zero: nat).
    tff(sy_even, type, even: nat > $o).
    tff(fact_0_even, axiom, even(zero)).
    tff(conj_0, conjecture, ?[N: nat]: even(N)).";

/// Runs a command through a link with its first word as the name. The problem is in `file` and on
/// stdin. Returns stdout and stderr.
pub fn call_with(words: &[String], file: &str, problem: &str) -> (String, String) {
    let folder = tempfile::tempdir().unwrap();
    let link = folder.path().join(&words[0]);
    std::os::unix::fs::symlink(refute().get_program(), &link).unwrap();
    write(&folder, file, problem);
    let output = Command::new(link).current_dir(&folder).args(&words[1..]).raw_output(problem);
    [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap()).into()
}

fn words(line: &str) -> Vec<String> {
    line.split(' ').map(String::from).collect()
}

/// For a call that prints a status.
fn call(line: &str, problem: &str) -> (String, String) {
    let (stdout, stderr) = call_with(&words(line), "goal.p", problem);
    assert_eq!(stdout.matches("SZS status").count(), 1, "{stdout}{stderr}");
    (stdout, stderr)
}

#[track_caller]
fn assert_line_starts(line: &str, problem: &str, start: &str) {
    let (stdout, stderr) = call(line, problem);
    assert!(stdout.lines().any(|it| it.starts_with(start)), "{line}\n{stdout}{stderr}");
}

/// The role of each leaf, from two places after its first comma, and the last quoted atom.
fn leaves_as_coqhammer_reads_them(stdout: &str) -> Vec<(&str, &str)> {
    let leaves = stdout.lines().filter(|line| line.contains("file('"));
    leaves
        .map(|line| {
            let role = line[line.find(',').unwrap() + 2..].split(',').next().unwrap();
            (role, line.rsplit('\'').nth(1).unwrap())
        })
        .filter(|(role, _)| *role == "axiom")
        .collect()
}

#[test]
fn coqhammer_calls_e() {
    let line =
        "eprover -s --cpu-limit=300 --auto-schedule -R --print-statistics -p --tstp-format goal.p";
    let (stdout, _) = call(line, THEOREM);
    assert!(stdout.starts_with("# SZS status Theorem"), "{stdout}");
    let mut used = leaves_as_coqhammer_reads_them(&stdout);
    used.sort_unstable();
    assert_eq!(used, [("axiom", "Lib.fact"), ("axiom", "Lib.rule")]);
    assert_line_starts(line, CONTRADICTORY, "# SZS status Theorem");
}

#[test]
fn coqhammer_calls_vampire() {
    let line = "vampire --mode casc -t 300 --proof tptp --output_axiom_names on goal.p";
    let (stdout, _) = call(line, THEOREM);
    assert!(stdout.starts_with("% SZS status Theorem"), "{stdout}");
    assert!(stdout.contains("file('goal.p','Lib.rule')") && !stdout.contains("Lib.unused"));
}

#[test]
fn naproche_is_warned_of_contradictory_axioms() {
    for line in ["eprover --auto --silent --cpu-limit=300", "eprover -xAuto -tAuto -mAuto -l 2"] {
        assert_line_starts(line, CONTRADICTORY, "# SZS status ContradictoryAxioms");
    }
}

#[test]
fn sledgehammer_calls_e() {
    let line = "eprover-ho --tstp-in --tstp-out --silent --auto-schedule --cpu-limit=300 \
        --proof-object=1 goal.p";
    assert_line_starts(line, TYPED, "# SZS output start CNFRefutation");
    assert!(call(line, TYPED).0.contains("fact_0_even"));
    let either = "fof(a, axiom, p | q). fof(conj_0, conjecture, p). fof(conj_1, conjecture, q).";
    assert_line_starts(line, either, "# SZS status Theorem");
}

#[test]
fn sledgehammer_calls_vampire() {
    let line = "vampire --input_syntax tptp --proof tptp --output_axiom_names on --mode portfolio \
        --schedule snake_slh --proof_extra free --forced_options avatar=off -t 300 --input_file goal.p";
    let (stdout, stderr) = call(line, TYPED);
    assert!(stdout.contains("% SZS output start Proof") && stdout.contains("fact_0_even"));
    assert!(stderr.contains("--schedule is ignored"), "{stderr}");
}

#[test]
fn an_option_serves_in_place_of_a_link() {
    assert_line_starts("refute --compat e --auto-schedule=2", THEOREM, "# SZS status Theorem");
    assert_line_starts("refute --cores 0 --compat=vampire", THEOREM, "% SZS output end Proof");
    assert_line_starts("refute --compat why3 -t 300", "fof(", "% Failure: SyntaxError");
    assert_line_starts("refute --compat spass", THEOREM, "% SZS status InputError");
}

#[test]
fn an_option_that_would_change_the_meaning_is_refused() {
    for (line, option) in [
        ("eprover --auto --free-objects", "--free-objects"),
        ("eprover --autopilot", "--autopilot is not an option of E"),
        ("eprover -sm", "-m needs a value"),
        ("eprover --cpu-limit=soon", "--cpu-limit takes a number"),
        ("eprover --lop-in", "--lop-in"),
        ("eprover --free-numbers", "--free-numbers"),
        ("vampire --mode model_check", "--mode model_check"),
        ("vampire -qa synthesis", "-qa synthesis"),
        ("vampire --garlic on", "--garlic is not an option of Vampire"),
        ("vampire --time_limit", "--time_limit needs a value"),
    ] {
        let (stdout, stderr) = call(line, THEOREM);
        assert!(stdout.contains("SZS status InputError") && stderr.contains(option), "{stderr}");
    }
}

#[test]
fn as_e_one_conjecture_that_suffices_does_not_make_the_axioms_contradictory() {
    let problem = "fof(a, axiom, q). fof(first, conjecture, q). fof(second, conjecture, r).";
    let (stdout, _) = call("eprover --auto goal.p", problem);
    assert!(stdout.contains("status Theorem") && !stdout.contains("contradictory"), "{stdout}");
}

#[test]
fn options_that_tune_or_log_are_ignored_with_a_note() {
    for (line, option) in [
        ("eprover -sv -WSelectComplex -F 1 --print-saturated=eig goal.p", "-W is ignored"),
        ("vampire -fsr off --show_active on goal.p", "--show_active is ignored"),
        ("vampire --ignore_missing on --garlic on goal.p", "--garlic is ignored"),
    ] {
        let (stdout, stderr) = call(line, THEOREM);
        assert!(stdout.contains("SZS status Theorem") && stderr.contains(option), "{stderr}");
    }
}

#[test]
fn answers_are_given_as_the_options_say() {
    let problem = |role| format!("fof(a, axiom, p(a) & p(b) & p(c)). fof(g, {role}, ?[X]: p(X)).");
    for (line, to_conjecture, to_question) in [
        ("eprover --auto", 0, 1),
        ("eprover --answers=2", 0, 2),
        ("eprover --conjectures-are-questions", 1, 1),
        ("eprover --answers --conjectures-are-questions", 3, 3),
        ("vampire -qa auto", 0, 1),
        ("vampire -qa plain", 1, 1),
        ("vampire -qa off", 0, 0),
    ] {
        let count = |role| call(line, &problem(role)).0.matches("SZS answers Tuple").count();
        assert_eq!(
            [count("conjecture"), count("question")],
            [to_conjecture, to_question],
            "{line}"
        );
    }
}

#[test]
fn a_problem_is_listed_in_place_of_a_search() {
    for (line, words, clauses, formulas) in [
        ("eprover --cnf", "# CNFization successful!", 4, 0),
        ("eprover --syntax-only", "# Parsing successful!", 0, 0),
        ("eprover --print-formulas", "# Parsing successful!", 0, 4),
        ("vampire --mode clausify", "% SZS status Success", 4, 0),
        ("vampire --mode output", "% SZS status Success", 0, 4),
    ] {
        let (stdout, _) = call(line, THEOREM);
        let counts = ["\ncnf(", "\nfof("].map(|start| stdout.matches(start).count());
        assert!(stdout.contains(words) && counts == [clauses, formulas], "{line}\n{stdout}");
    }
    assert_line_starts("eprover --syntax-only", "fof(", "# SZS status SyntaxError");
    assert_line_starts("eprover --error-on-empty", "", "# SZS status InputError");
}

#[test]
fn vampire_finds_a_finite_model_on_request() {
    for line in ["vampire -sa fmb", "vampire --mode casc_sat --saturation_algorithm fmb -p off"] {
        assert_line_starts(line, NON_THEOREM, "% Finite Model Found!");
    }
}

#[test]
fn vampire_has_other_output_modes() {
    let stdout =
        |mode, problem| call_with(&words(&format!("vampire -om {mode}")), "goal.p", problem).0;
    assert_eq!(stdout("smtcomp --statistics full", THEOREM), "unsat\n");
    assert_eq!(stdout("smtcomp", "fof("), "unknown\n% SZS status SyntaxError\n");
    assert_eq!(stdout("ucore", "fof(unsat, axiom, $false)."), "unsat\n(\nunsat \n)\n");
    assert!(stdout("spider", NON_THEOREM).starts_with("- stdin "));
    let plain = stdout("vampire", THEOREM);
    assert!(plain.starts_with("Refutation found.") && !plain.contains("SZS"), "{plain}");
}

#[test]
fn the_output_goes_to_the_file_that_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let problem = write(&folder, "goal.p", THEOREM);
    let run = |line: &str| refute().current_dir(&folder).args(words(line)).raw_output("");
    assert_eq!(run("--compat e -p -o out goal.p").stdout, b"");
    assert!(run("--compat vampire -pptf proof goal.p").status.success());
    for file in ["out", "proof"] {
        assert!(run(&format!("check goal.p {file}")).status.success(), "{file}");
    }
    assert_eq!(run("--compat e -o ./goal.p goal.p").status.code(), Some(2));
    assert_eq!(std::fs::read_to_string(problem).unwrap(), THEOREM);
}

#[test]
fn what_is_printed_as_vampire_passes_the_check() {
    let folder = tempfile::tempdir().unwrap();
    let twice = "fof(a, axiom, p). fof(a, axiom, p => q). fof(1, axiom, p). fof(2, conjecture, q).";
    for problem in [THEOREM, NON_THEOREM, TYPED, twice] {
        for line in ["vampire -qa plain", "vampire --memory_limit 4096 --mode vampire"] {
            let mut check = refute();
            check.arg("check").arg(write(&folder, "goal.p", problem)).arg("-");
            check.run_on(call(line, problem).0).assert_status("VerifiedGood");
        }
    }
}

#[test]
fn only_vampire_groups_connectives_without_parentheses() {
    for (goal, status) in [
        ("$true | p & $false", "Theorem"),
        ("$false & p => $false", "Theorem"),
        ("$false => p => $false", "Theorem"),
        ("$false => p <=> $false", "CounterSatisfiable"),
    ] {
        let problem = format!("fof(goal, conjecture, {goal}).");
        assert_line_starts("vampire -t 300", &problem, &format!("% SZS status {status}"));
    }
    let mixed = "fof(goal, conjecture, p | q & r).";
    assert_line_starts("eprover --auto", mixed, "# SZS status SyntaxError");
}

#[test]
fn a_leaf_keeps_its_name_even_if_a_step_had_it() {
    let problem = "cnf(s3, axiom, p). cnf(s3, axiom, ~p | q). cnf(s4, axiom, ~q).";
    let (stdout, _) = call("eprover -p goal.p", problem);
    assert!(
        stdout.contains("\ncnf(s3, axiom, p, ") && stdout.contains("\ncnf(s4, axiom, ~q, "),
        "{stdout}"
    );
    let folder = tempfile::tempdir().unwrap();
    let files = [write(&folder, "goal.p", problem), write(&folder, "proof.s", stdout)];
    refute().arg("check").args(files).run().assert_status("VerifiedGood");
}

#[test]
fn as_zipperposition_it_prints_only_leaves_and_comments() {
    let (stdout, _) = call("zipperposition.exe -i tptp -o=tptp --mode best -t 100", THEOREM);
    let names: Vec<_> = stdout
        .lines()
        .filter(|it| !it.starts_with('%'))
        .map(|it| it.split(',').next().unwrap())
        .collect();
    assert_eq!(names, ["fof('Lib.rule'", "fof('Lib.fact'", "fof(goal"]);
    for refused in ["-i=zf", "-o=zf", "--induction", "-t"] {
        assert_line_starts(
            &format!("zipperposition {refused}"),
            THEOREM,
            "% SZS status InputError",
        );
    }
}

#[test]
fn as_the_clausifier_of_iprover_it_reads_conditionals() {
    let problem = "tff(p, type, p: $o > $o). tff(c, type, c: $i). tff(g, conjecture, ![B: $o]: p($ite(B, c = c, ~B))).";
    for mode in ["clausify", "tclausify"] {
        assert_line_starts(
            &format!("vampire --mode {mode} --input_syntax tptp -t 100 goal.p"),
            problem,
            "tcf(",
        );
    }
}
