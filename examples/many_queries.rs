//! Times a query against 20,000 axioms that are loaded already, and the same proof from nothing.

use std::time::{Duration, Instant};

use refute::{Axioms, Error, Problem, Prover, Query, Solution, Status};

const KINDS: usize = 10_000;

/// A binary tree of kinds, each with a member.
fn taxonomy() -> String {
    let kind = |n: usize| {
        format!(
            "fof(part{n}, axiom, ![X]: (kind{n}(X) => kind{}(X))).\nfof(member{n}, axiom, kind{n}(thing{n})).\n",
            n / 2
        )
    };
    (1..=KINDS).map(kind).collect()
}

fn median_time(prove: impl Fn(&str) -> Result<Solution, Error>) -> Result<Duration, Error> {
    let mut times = Vec::new();
    for n in (KINDS / 2..KINDS).step_by(KINDS / 22) {
        let started = Instant::now();
        let solution = prove(&format!("fof(goal, conjecture, kind{}(thing{n})).", n / 4))?;
        assert_eq!(solution.status(), Status::Theorem);
        times.push(started.elapsed());
    }
    times.sort();
    Ok(times[times.len() / 2])
}

fn main() -> Result<(), Error> {
    let (text, prover) = (taxonomy(), Prover::new());
    let cold = median_time(|goal| prover.prove(&Problem::parse(&format!("{text}{goal}"))?))?;
    let axioms = Axioms::new(Problem::parse(&text)?);
    let warm = median_time(|goal| prover.ask(&axioms, &Query::parse(goal)?))?;
    println!("from nothing: {cold:.1?}\nwith the axioms loaded: {warm:.1?}");
    Ok(())
}
