//! Random problems of arithmetic under random strategies, against brute force and Z3.
//!
//! `REFUTE_CASES`, `REFUTE_FIRST_SEED` and `REFUTE_USE_Z3` set the extent of a run.

mod brute_force;
mod conditionals;
mod random_formula;
pub mod z3;

use std::collections::{BTreeMap, HashSet};
use std::panic::{self, AssertUnwindSafe};

use fastrand::Rng;
use refute_parser::{AnnotatedFormula, Problem, with_deep_stack};
use refute_prover::{AnswerSearch, Budget, Outcome, Refusal, Search};

use crate::differential::{Tally, check_answers, in_words, setting};
use crate::proofs::{obligation, print, read, read_evidence, source};
use crate::random_strategy;
use random_formula::{Case, Shape};

const SEARCH_WORK: u64 = 60_000;

/// Z3 is started once for this many problems.
const BATCH: usize = 500;

const THEORY_RULES: [&str; 4] = ["arithmetic", "arithmetic_axiom", "congruence", "farkas"];

/// Whether it is satisfiable, and the proof if it is not. The evidence must pass the checker.
fn answer(problem: &Problem, strategy: &str) -> (Option<bool>, Vec<AnnotatedFormula>) {
    let budget = Budget::unlimited().with_work_limit(SEARCH_WORK);
    let outcome = match Search::new(problem, &strategy.parse().unwrap(), budget) {
        Err(Refusal::Unfit(_)) => Outcome::GaveUp,
        search => search.unwrap().run(),
    };
    match outcome {
        Outcome::Refuted(refutation) => {
            let text = print(refutation.steps());
            let checked = refute_checker::check(problem, read(&text).formulas());
            checked.unwrap_or_else(|rejection| panic!("{strategy}: {rejection}\n{text}"));
            (Some(false), refutation.steps().to_vec())
        }
        Outcome::Counterexample(values) => {
            let text = print(values.statements());
            let checked = refute_checker::check_model(problem, read_evidence(&text).formulas());
            checked.unwrap_or_else(|rejection| panic!("{strategy}: {rejection}\n{text}"));
            (Some(true), Vec::new())
        }
        other => {
            assert!(!other.is_decisive(), "{strategy} takes numbers for plain symbols");
            (None, Vec::new())
        }
    }
}

pub fn text(seed: u64) -> String {
    generate(seed).0.text
}

fn generate(seed: u64) -> (Case, [String; 3]) {
    let mut random = Rng::with_seed(seed);
    let case = random_formula::generate(&mut random);
    (
        case,
        [
            random_strategy::matching(&mut random),
            random_strategy::generate(&mut random),
            "counter-model".to_owned(),
        ],
    )
}

/// Our answer, once it is known to agree with brute force.
fn decide(case: &Case, strategies: &[String], tally: &mut Tally) -> Option<bool> {
    let problem = read(&case.text);
    let ours: Vec<_> = strategies.iter().map(|strategy| answer(&problem, strategy).0).collect();
    let exact = (case.shape == Shape::Boxed).then(|| brute_force::is_satisfiable(&problem));
    let all: Vec<_> = ours.iter().chain([&exact]).flatten().collect();
    assert!(all.iter().all(|it| *it == all[0]), "refute: {ours:?}, brute force: {exact:?}");
    if problem.question().is_some() {
        check_answers(&problem, &strategies[1], tally);
    }
    tally.count(format!("by e-matching: {}", in_words(ours[0])));
    tally.count(format!("by saturation: {}", in_words(ours[1])));
    tally.count(format!("by counter-model: {}", in_words(ours[2])));
    let ours = ours.into_iter().flatten().next();
    tally.count(format!("{:?}: {}", case.shape, in_words(ours)));
    ours
}

#[test]
fn no_answers_on_numbers_disagree() {
    let (first, cases) = (setting("REFUTE_FIRST_SEED", 0), setting("REFUTE_CASES", 1_000));
    let (mut tally, mut failed_seeds) = (Tally::default(), Vec::new());
    for seeds in (first..first + cases).collect::<Vec<_>>().chunks(BATCH) {
        let mut decided = Vec::new();
        for &seed in seeds {
            let (case, strategies) = generate(seed);
            let run = || with_deep_stack(|| decide(&case, &strategies, &mut tally));
            match panic::catch_unwind(AssertUnwindSafe(run)) {
                Ok(ours) => decided.extend(ours.map(|ours| (seed, ours, case.text))),
                Err(_) => {
                    println!("seed {seed}:\n{}{}\n", case.text, strategies.join("\n"));
                    failed_seeds.push(seed);
                }
            }
        }
        decided.retain(|_| z3::is_wanted());
        let problems = decided.iter().map(|(_, _, text)| read(text).formulas().to_vec());
        for ((seed, ours, text), theirs) in decided.iter().zip(z3::decide(problems.collect())) {
            tally.count(format!("Z3, where refute has decided: {}", in_words(theirs)));
            if theirs == Some(!ours) {
                println!("seed {seed}: Z3 finds it {}\n{text}", in_words(theirs));
                failed_seeds.push(*seed);
            }
        }
        assert!(failed_seeds.is_empty(), "these seeds fail: {failed_seeds:?}");
    }
    tally.print();
    if cases >= 1_000 {
        assert!(tally.get("by e-matching: satisfiable") >= cases / 5);
        assert!(tally.get("by e-matching: unsatisfiable") >= cases / 5);
        assert!(tally.get("by counter-model: satisfiable") >= cases / 5);
        assert!(tally.get("by saturation: unsatisfiable") >= cases / 8);
        assert!(tally.get("Ground: undecided") <= cases / 50);
    }
}

/// What the theory steps in the proofs of some random problems claim, by rule.
fn theory_claims(cases: u64) -> BTreeMap<String, Vec<Vec<AnnotatedFormula>>> {
    let (mut claims, mut seen) = (BTreeMap::<_, Vec<_>>::new(), HashSet::new());
    for (case, strategies) in (0..cases).map(generate) {
        for strategy in strategies {
            let steps = answer(&read(&case.text), &strategy).1;
            for (position, step) in steps.iter().enumerate() {
                let Some(rule) = source(step, "inference").map(|it| it[0].to_string()) else {
                    continue;
                };
                if THEORY_RULES.contains(&rule.as_str()) && seen.insert(step.formula.to_string()) {
                    let mut claim = obligation(&steps, position).unwrap();
                    claim.last_mut().unwrap().source.clone_from(&step.source);
                    claims.entry(rule).or_default().push(claim);
                }
            }
        }
    }
    claims
}

#[test]
#[ignore = "needs z3"]
fn z3_proves_the_theory_steps() {
    let claims = with_deep_stack(|| theory_claims(1_000));
    assert!(claims.keys().eq(THEORY_RULES));
    for (rule, claims) in claims {
        let verdicts = z3::decide(claims.clone());
        let proved = verdicts.iter().filter(|&&it| it == Some(false)).count();
        println!("{rule}: Z3 proves {proved} of {}", claims.len());
        for (claim, verdict) in claims.iter().zip(verdicts) {
            assert_ne!(verdict, Some(true), "{}", print(claim));
        }
        // Z3 gives up on some that divide by a variable.
        assert!(10 * proved >= 8 * claims.len());
    }
}

/// The lemma with one digit changed, in its formula or in its multipliers.
fn forge(claim: &[AnnotatedFormula], random: &mut Rng) -> Option<Vec<AnnotatedFormula>> {
    let (lemma, declarations) = claim.split_last()?;
    declarations.iter().all(|it| it.declaration().is_some()).then_some(())?;
    let mut text = lemma.to_string().replacen("conjecture", "plain", 1).into_bytes();
    let is_number = |&at: &usize| text[at].is_ascii_digit() && b"(,-[ ".contains(&text[at - 1]);
    let place = random.choice((1..text.len()).filter(is_number).collect::<Vec<_>>())?;
    text[place] = b'1' + (text[place] - b'0' + random.u8(..8)) % 9;
    Some(read(&(print(declarations) + str::from_utf8(&text).unwrap())).formulas().to_vec())
}

#[test]
#[ignore = "needs z3"]
fn a_forged_lemma_is_refused_unless_it_is_true() {
    let (mut random, problem) = (Rng::with_seed(1), read("tff(a, axiom, 0 = 0)."));
    let claims = with_deep_stack(|| theory_claims(1_000));
    let forgeries = claims.values().flatten().filter_map(|claim| forge(claim, &mut random));
    // Where the lemma passes, the fault is that it is no contradiction.
    let is_accepted = |steps: &Vec<_>| {
        refute_checker::check(&problem, steps).unwrap_err().reason().contains("last step")
    };
    let (mut accepted, refused): (Vec<_>, Vec<_>) = forgeries.partition(is_accepted);
    println!("{} forgeries are refused, and {} accepted", refused.len(), accepted.len());
    assert!(refused.len() >= 200);
    accepted
        .iter_mut()
        .for_each(|it| it.last_mut().unwrap().role = refute_parser::Role::Conjecture);
    for (claim, verdict) in accepted.iter().zip(z3::decide(accepted.clone())) {
        assert_ne!(verdict, Some(true), "{}", print(claim));
    }
}

#[test]
#[ignore = "needs z3"]
fn z3_tells_a_true_goal_from_a_false_one() {
    let goal = |text| read(&format!("tff(g, conjecture, ![X: $int]: {text}).")).formulas().to_vec();
    let goals = ["$less(X, $sum(X, 1))", "$lesseq(0, $remainder_t(X, 2))"].map(goal);
    assert_eq!(z3::decide(goals.into()), [Some(false), Some(true)]);
}

#[test]
fn an_answer_satisfies_its_constraints() {
    let problem = read("tff(q, question, ?[X: $int]: ($less(6, $product(3, X)) & $less(X, 4))).");
    let search = AnswerSearch::new(&problem, &Default::default(), Budget::unlimited(), 1);
    assert_eq!(search.unwrap().next().unwrap().tuples()[0][0].to_string(), "3");
}
