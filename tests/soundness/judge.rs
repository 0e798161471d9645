//! E proves what each inference in the proofs of `problems/` claims.

use std::collections::{BTreeMap, HashSet};

use refute_parser::with_deep_stack;

use crate::eprover;
use crate::proofs::{self, obligation, print, source};

#[test]
#[ignore = "needs eprover"]
fn e_proves_every_step() {
    let proofs = with_deep_stack(|| proofs::within(u64::MAX));
    let (mut judged, mut by_rule) = (HashSet::new(), BTreeMap::<String, usize>::new());
    let mut claims = Vec::new();
    for proof in &proofs {
        for (position, step) in proof.steps.iter().enumerate() {
            let Some(claim) = obligation(&proof.steps, position) else { continue };
            if !judged.insert(claim.iter().map(|part| part.formula.clone()).collect::<Vec<_>>()) {
                continue;
            }
            *by_rule.entry(source(step, "inference").unwrap()[0].to_string()).or_default() += 1;
            claims.push((format!("{}: {step}", proof.title), print(&claim)));
        }
    }
    let failures = unproved(&claims);
    println!("{} proofs, {} different steps: {by_rule:?}", proofs.len(), judged.len());
    assert!(failures.is_empty(), "{failures}");
    assert!(judged.len() >= 1_000);
}

/// The titled claims that E does not prove. Most of the time goes to starting it, so on every core.
fn unproved(claims: &[(String, String)]) -> String {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let share = |first: usize| -> String {
        let own = claims.iter().skip(first).step_by(cores);
        let failed = own.filter(|(_, claim)| !eprover::proves(claim));
        failed.map(|(title, claim)| format!("{title}\n{claim}\n")).collect()
    };
    std::thread::scope(|scope| {
        let workers: Vec<_> = (0..cores).map(|first| scope.spawn(move || share(first))).collect();
        workers.into_iter().map(|worker| worker.join().unwrap()).collect()
    })
}

#[test]
#[ignore = "needs eprover"]
fn e_does_not_prove_a_wrong_step() {
    let steps = proofs::read(
        "cnf(s1, axiom, p(a), file(problem, a)).
         cnf(s2, plain, p(X), inference(remove_literals, [status(thm)], [s1])).",
    );
    assert!(!eprover::proves(&print(&obligation(steps.formulas(), 1).unwrap())));
}
