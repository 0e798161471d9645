//! The exact commands of the programs that call E, Vampire and Zipperposition, and the patterns that each reads.

use crate::compat::call_with;
use crate::support::ENDLESS;

/// The caller, its command, and what it looks for after a proof, a counter-model and the time limit.
/// A pattern is a substring, or after `^` the start of a line. Without `{file}` it writes to stdin.
type Call = (&'static str, &'static str, [&'static [&'static str]; 3]);

const STATUS: [&[&str]; 3] =
    [&["SZS status Theorem"], &["SZS status CounterSatisfiable"], &["SZS status Timeout"]];

const STATUS_OF_E: [&[&str]; 3] = [
    &["^# SZS status Theorem"],
    &["^# SZS status CounterSatisfiable"],
    &["^# SZS status ResourceOut"],
];

#[rustfmt::skip]
const CALLS: &[Call] = &[
    ("SigmaKEE", "eprover --cpu-limit={seconds} --conjectures-are-questions --answers=1 {file}",
        [&["SZS status Theorem", "SZS answers Tuple [[ardea]|_]"], STATUS[1], &["SZS status ResourceOut"]]),
    ("SigmaKEE", "vampire --output_axiom_names on --proof tptp --mode casc -qa plain -t {seconds} {file}",
        [&["SZS status Theorem", "SZS answers Tuple [[ardea]|_]"], STATUS[1], STATUS[2]]),
    ("SigmaKEE", "vampire --output_axiom_names on --proof tptp -av on -p tptp -t {seconds} {file}", STATUS),
    ("Tweety", "eprover --auto-schedule --tptp3-format {file}",
        [&["# Proof found!"], &["# No proof found!"], &[]]),
    ("Hets", "eprover --tstp-format --proof-object --output-level=0 --auto --cpu-limit={seconds} \
        --memory-limit=4096 {file}", STATUS_OF_E),
    ("Hets", "vampire --input_syntax tptp --proof tptp --output_axiom_names on --time_limit {seconds} \
        --memory_limit 4096 --mode vampire {file}",
        [&["^Termination reason: Refutation"], &["^Termination reason: Satisfiable"], &["^Termination reason: Time limit"]]),
    ("Athena", "vampire --proof tptp --mode casc --show_skolemisations on --time_limit {seconds} --input_file {file}",
        [&["% Refutation found. Thanks to Tanya!\n", "^fof(f1,axiom,![X]:(heron", "^fof(f3,axiom,heron"], &[], &[]]),
    ("Apia", "eprover --auto --cpu-limit={seconds} --memory-limit=Auto --output-level=0 --tstp-format {file}",
        [&["Proof found!"], &[], &[]]),
    ("Apia", "vampire --mode casc -t {seconds} --input_file {file}",
        [&["Termination reason: Refutation\n"], &[], &[]]),
    ("Naproche", "eprover --auto --silent --cpu-limit={seconds} --memory-limit=2048", STATUS_OF_E),
    ("Naproche", "eprover --auto --verbose --cpu-limit={seconds} --memory-limit=2048", STATUS_OF_E),
    ("Naproche", "eprover -xAuto -tAuto -mAuto --tstp-in -l 2 --cpu-limit={seconds}", STATUS_OF_E),
    ("Naproche", "eprover --tptp3-format --auto --silent --soft-cpu-limit={seconds} --cpu-limit=900 \
        --memory-limit=5000", STATUS_OF_E),
    ("Naproche", "vampire --mode casc --bad_option hard --time_limit {seconds}s --memory_limit 2048",
        [&["^% SZS status Theorem", "^% SZS output end Proof for"], &["^% SZS status CounterSatisfiable for"], &["^% SZS status Timeout for"]]),
    ("CoqHammer", "eprover -s --cpu-limit={seconds} --auto-schedule -R --print-statistics -p --tstp-format {file}",
        [&["# SZS status Theorem", ", axiom, heron(ardea), file('goal.p', 'Lib.fact'))."], &[], &[]]),
    ("CoqHammer", "vampire --mode casc -t {seconds} --proof tptp --output_axiom_names on {file}",
        [&["% SZS status Theorem", "file('goal.p','Lib.fact'))."], &[], &[]]),
    ("knuckledragger", "eprover-ho --auto-schedule=8 {file} --cpu-limit={seconds}",
        [&["SZS status Theorem"], STATUS[1], &[]]),
    ("knuckledragger", "vampire {file} --mode casc --input_syntax tptp -t {seconds}d --output_mode smtcomp",
        [&["unsat\n"], &["^sat\n"], &["^unknown\n"]]),
    ("knuckledragger", "vampire {file} --mode casc --input_syntax tptp -t {seconds}d --output_mode ucore",
        [&["unsat\n(\nrule\n'Lib.fact'\ngoal\n)\n"], &["^sat\n"], &["^unknown\n"]]),
    ("gavel", "eprover --output-level=2 --tptp-in --tstp-out {file}", [&["^cnf(s"], &[], &[]]),
    ("gavel", "vampire --mode casc -p tptp --input_syntax tptp -t {seconds} {file}", STATUS),
    ("anthem", "vampire --mode casc --time_limit {seconds} --cores 1",
        [&["SZS status Theorem for "], &["SZS status CounterSatisfiable for "], &["SZS status Timeout for "]]),
    ("Sledgehammer", "eprover-ho --tstp-in --tstp-out --silent --auto-schedule --cpu-limit={seconds} \
        --proof-object=1 {file}",
        [&["# SZS output start CNFRefutation"], STATUS[1], &["time limit exceeded"]]),
    ("Sledgehammer", "vampire --input_syntax tptp --proof tptp --output_axiom_names on --mode portfolio \
        --schedule snake_slh --proof_extra free --forced_options avatar=off:naming=0 -t {seconds} --input_file {file}",
        [&["% SZS output start Proof"], &["Termination reason: Satisfiable"], STATUS[2]]),
    ("Why3", "eprover -s -R -xAuto -tAuto --cpu-limit={seconds} --tstp-in {file}",
        [&["Proof found"], &["No proof found"], &["CPU time limit exceeded"]]),
    ("Zipperposition", "eprover --pos-ext=all --neg-ext=all {file} --cpu-limit={seconds} --auto -s -p",
        [&["SZS output start CNFRefutation", "^fof(rule,", "^fof('Lib.fact',"], &[], &[]]),
    ("lean-auto", "eprover35 --tstp-format --cpu-limit={seconds}", [&["Proof found!", "^% SZS status Theorem"], &["^% No proof found!"], &[]]),
    ("lean-auto", "zipperposition -i=tptp -o=tptp --mode=ho-competitive -t={seconds}",
        [&["SZS status Theorem", "^fof(rule,", "^% cnf("], STATUS[1], STATUS[2]]),
    ("Why3", "vampire -t {seconds}", [&["Refutation found"], &[], &["Time limit reached"]]),
];

const AXIOMS: &str = "
    fof(rule, axiom, ![X]: (heron(X) => wades(X))).
    fof(idle, axiom, lake(tahoe)).
    fof('Lib.fact', axiom, heron(ardea)).";

const PROVED: usize = 0;
const DISPROVED: usize = 1;
const TIMED_OUT: usize = 2;

/// Both streams, since some callers merge them.
fn output((_, command, _): &Call, seconds: &str, file: &str, problem: &str) -> String {
    let words = command.split_whitespace();
    let words = words.map(|word| word.replace("{seconds}", seconds).replace("{file}", file));
    let (stdout, stderr) = call_with(&words.collect::<Vec<_>>(), file, problem);
    stdout + &stderr
}

/// The output has every pattern of `outcome`, and none of the others.
#[track_caller]
fn assert_reads((caller, command, patterns): &Call, output: &str, outcome: Option<usize>) {
    for (each, patterns) in patterns.iter().enumerate() {
        for pattern in *patterns {
            let is_found = format!("\n{output}").contains(&pattern.replace('^', "\n"));
            assert_eq!(is_found, Some(each) == outcome, "{caller}: {command}\n{pattern}\n{output}");
        }
    }
}

#[test]
fn each_caller_reads_each_outcome() {
    let theorem = format!("{AXIOMS} fof(goal, conjecture, ?[X]: wades(X)).");
    let non_theorem = format!("{AXIOMS} fof(goal, conjecture, ?[X]: (lake(X) & wades(X))).");
    for call in CALLS {
        assert_reads(call, &output(call, "3000", "goal.p", &theorem), Some(PROVED));
        assert_reads(call, &output(call, "3000", "goal.p", &non_theorem), Some(DISPROVED));
        if call.1.contains("{seconds}") {
            assert_reads(call, &output(call, "0.01", "goal.p", ENDLESS), Some(TIMED_OUT));
        }
    }
}

/// The names show in a model, in a warning about two arities, and in the excerpt of an error.
#[test]
fn no_name_passes_for_a_verdict() {
    for call @ (_, _, patterns) in CALLS {
        for pattern in patterns[PROVED].iter().take(1).chain(patterns[TIMED_OUT]) {
            let name = pattern.trim_matches(['^', '\n']).lines().next().unwrap();
            let file = format!("{name}.p");
            let problem = format!("fof('{name}', conjecture, '{name}'(\"{name}\") | '{name}').");
            assert_reads(call, &output(call, "3000", &file, &problem), Some(DISPROVED));
            let refusal = output(call, "3000", &file, &format!("fof(a, axiom, p '{name}'\n"));
            let is_unknown = patterns[TIMED_OUT] == ["^unknown\n"];
            assert_reads(call, &refusal, is_unknown.then_some(TIMED_OUT));
        }
    }
}

#[test]
fn why3_finds_no_failure_in_a_name() {
    let words = ["refute", "--compat", "why3", "Failure.p"].map(String::from);
    let (stdout, _) = call_with(&words, "Failure.p", "fof('Failure', conjecture, $true).");
    assert!(stdout.contains("status Theorem") && !stdout.contains("Failure"), "{stdout}");
}
