//! Lean accepts the export of each real proof, and refuses that of each invalid forgery.
//!
//! `REFUTE_LEAN_STRIDE` takes only every nth of either. `REFUTE_CASES` is the number of seeds for random problems.

use std::process::Command;

use refute::export_unchecked;
use refute_parser::{AnnotatedFormula, Problem, with_deep_stack};

use crate::differential::setting;
use crate::forgeries::for_each_forgery;
use crate::models::{self, Answer};
use crate::mutation::{self, Mutation};
use crate::proofs::{self, obligation, print};
use crate::{arithmetic, higher_order, random_problem};

/// Lean starts once for so many files.
const BATCH: usize = 100;

const STANDARD_AXIOMS: [&str; 3] = ["propext", "Classical.choice", "Quot.sound"];

/// For each file, Lean's errors and any further axioms that its theorem rests on.
fn faults(files: &[String]) -> Vec<String> {
    let batch = |files: &[String]| {
        let (mut text, mut ends) = (String::new(), Vec::new());
        for (number, file) in files.iter().enumerate() {
            text += &format!(
                "{}end P{number}\n",
                file.replacen("namespace Problem", &format!("namespace P{number}"), 1)
            );
            ends.push(text.lines().count() as u64);
        }
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        let output = Command::new("lean")
            .args(["--json", "-DmaxErrors=0"])
            .arg(file.path())
            .output()
            .expect("lean");
        let (mut faults, mut theorems) = (vec![String::new(); files.len()], vec![0; files.len()]);
        for line in String::from_utf8(output.stdout).unwrap().lines() {
            let message: serde_json::Value = serde_json::from_str(line).expect(line);
            let position =
                ends.partition_point(|&end| end < message["pos"]["line"].as_u64().unwrap());
            let text = message["data"].as_str().unwrap();
            let axioms =
                text.split_once("depends on axioms: [").map_or("", |it| it.1.trim_end_matches(']'));
            theorems[position] += usize::from(text.contains(" axioms"));
            if message["severity"] != "information"
                || axioms.split_terminator(',').any(|it| !STANDARD_AXIOMS.contains(&it.trim()))
            {
                faults[position] += &format!("{}: {text}\n", message["severity"]);
            }
        }
        let is_judged = |(fault, theorems): (&String, usize)| !fault.is_empty() || theorems == 1;
        assert!(
            faults.iter().zip(theorems).all(is_judged),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        faults
    };
    files.chunks(BATCH).flat_map(batch).collect()
}

fn stride() -> usize {
    setting("REFUTE_LEAN_STRIDE", 1) as usize
}

/// Each file comes with its title.
fn assert_accepted(exports: Vec<(String, String)>) {
    let (titles, files): (Vec<_>, Vec<_>) = exports.into_iter().unzip();
    let refused: Vec<_> =
        faults(&files).into_iter().zip(titles).filter(|it| !it.0.is_empty()).collect();
    refused.iter().for_each(|(fault, title)| println!("{title}\n{fault:.600}\n"));
    println!("{} of {} proofs are refused", refused.len(), files.len());
    assert!(refused.is_empty() && !files.is_empty());
}

/// The file for the proof that the library finds, if it finds one and that has no real numbers.
fn export(text: &str, strategy: Option<&str>) -> Option<(String, String)> {
    let prover = refute::Prover::new().with_work_limit(300_000);
    let prover = strategy
        .into_iter()
        .fold(prover, |it, strategy| it.with_strategy(strategy.parse().unwrap()));
    let solution = prover.prove(&refute::Problem::parse(text).unwrap()).ok()?;
    solution.proof()?;
    match solution.evidence()?.lean() {
        Err(reason) if reason.to_string().contains("real numbers") => None,
        file => Some((
            format!("{strategy:?}\n{text}"),
            file.unwrap_or_else(|it| {
                format!("namespace Problem\n#eval throw (IO.userError {:?})\n", it.to_string())
            }),
        )),
    }
}

#[test]
#[ignore = "needs lean"]
fn each_proof_of_the_examples_is_accepted() {
    let proofs = with_deep_stack(|| proofs::within(2_000_000));
    let export = |it: &proofs::Proof| {
        (it.title.clone(), export_unchecked(&it.problem, &it.steps).expect(&it.title))
    };
    assert_accepted(proofs.iter().step_by(stride()).map(export).collect());
}

#[test]
#[ignore = "needs lean"]
fn each_proof_of_a_random_problem_is_accepted() {
    let exports = |seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        let (text, strategy) = (
            random_problem::generate(&mut random).text,
            crate::random_strategy::generate(&mut random),
        );
        [
            export(&text, Some(&strategy)),
            export(&arithmetic::text(seed), None),
            export(&higher_order::text(seed), None),
        ]
    };
    assert_accepted(
        (0..setting("REFUTE_CASES", 400)).step_by(stride()).flat_map(exports).flatten().collect(),
    );
}

#[test]
#[ignore = "needs lean"]
fn inductions_and_the_laws_of_theories_are_accepted() {
    let forest = "(declare-datatypes ((Tree 0) (Forest 0)) (((node (label Int) (children Forest))) ((none) (some (first Tree) (rest Forest)))))";
    let scripts = [
        include_str!("../fixtures/scripts/commutativity.smt2").to_owned(),
        format!("{forest} (declare-const t Tree) (assert (= t (node 1 (some t none))))"),
        format!(
            "{forest} (define-fun-rec width ((f Forest)) Int (match f ((none 0) ((some t r) (+ 1 (width r))))))
             (assert (not (forall ((f Forest)) (>= (width f) 0))))"
        ),
        "(define-fun-rec triple ((n Int)) Int (ite (<= n 0) 0 (+ 3 (triple (- n 1)))))
         (assert (not (forall ((n Int)) (=> (>= n 0) (= (triple n) (* 3 n))))))".to_owned(),
        "(declare-const a (Array Int Int)) (assert (distinct a (store a 1 (select a 1))))".to_owned(),
    ];
    let read = |script: &String| {
        refute_parser::Reader::new().with_smtlib().read_bytes("script", script.as_bytes()).unwrap()
    };
    let as_tptp =
        |script| read(script).formulas().iter().map(|it| format!("{it}\n")).collect::<String>();
    let texts = scripts
        .iter()
        .map(as_tptp)
        .chain([include_str!("../../web/examples/induction.p").to_owned()]);
    let export = |text: String| {
        let solution = refute::Prover::new()
            .with_work_limit(100_000_000)
            .prove(&refute::Problem::parse(&text).unwrap())
            .unwrap();
        let file = solution.evidence().expect(&text).lean().unwrap();
        assert_eq!(file.contains("\ninductive "), text.contains("type-datatype"), "{file}");
        (text, file)
    };
    assert_accepted(texts.map(export).collect());
}

#[test]
#[ignore = "needs lean"]
fn any_name_stays_a_name() {
    let names = [
        "fun",
        "False",
        "Classical",
        "_h1",
        "_s1",
        "refute.part1",
        "a b",
        "x» := sorry --",
        "-/ /-",
        "42",
        "X",
        "if",
        "Type",
        "by",
        "ι",
        "α",
    ];
    let problem = |name: &&str| {
        format!(
            "tff(t, type, 'the {name}': $tType). tff(c, type, '{name}': 'the {name}' > $o). tff(n, type, n: $int).
             tff('{name}', axiom, ![X: 'the {name}']: ('{name}'(X) & $less(n, 0))).
             tff('{name}', conjecture, ?[X: 'the {name}']: ('{name}'(X) & $less(n, 1) & \"{name}\" != \"other\"))."
        )
    };
    assert_accepted(names.iter().map(|it| export(&problem(it), None).unwrap()).collect());
}

#[test]
#[ignore = "needs lean"]
fn each_invalid_forgery_is_refused() {
    let may_be_valid: [Mutation; 3] =
        [mutation::flip_literal, mutation::change_term, mutation::drop_parent];
    let invalid: [Mutation; 5] = [
        mutation::reuse_skolem_symbol,
        mutation::shorten_skolem_term,
        mutation::foreign_leaf,
        mutation::assume_conjecture,
        mutation::circular_definition,
    ];
    let mut forgeries = Vec::<(Problem, Vec<AnnotatedFormula>)>::new();
    for (mutate, is_invalid) in
        may_be_valid.map(|it| (it, false)).into_iter().chain(invalid.map(|it| (it, true)))
    {
        let mut positions = 0..;
        for_each_forgery(mutate, |it| {
            let has_model = |claim: Vec<_>| models::search(&claim, 3, 100_000) == Answer::Found;
            if positions.next().unwrap() % stride() == 0
                && (is_invalid || obligation(&it.steps, it.position).is_some_and(has_model))
            {
                // The forged step is the last, so an error further on cannot hide that it passed.
                forgeries.push((it.proof.problem.clone(), it.steps[..=it.position].to_vec()));
            }
        });
    }
    // A forgery that cites what the problem lacks has no statement, and so no file.
    let (exported, files): (Vec<_>, Vec<_>) =
        forgeries.iter().filter_map(|it| Some((it, export_unchecked(&it.0, &it.1).ok()?))).unzip();
    let accepted: Vec<_> = faults(&files)
        .into_iter()
        .zip(exported)
        .filter(|it| !it.0.contains("\"error\": "))
        .collect();
    accepted.iter().for_each(|(_, (_, steps))| println!("accepted:\n{}", print(steps)));
    println!(
        "{} forgeries, {} exported, {} accepted",
        forgeries.len(),
        files.len(),
        accepted.len()
    );
    assert!(accepted.is_empty() && files.len() > forgeries.len() / 2);
}
