//! Times the first goal against 50,000 axioms, and the later ones, for several kinds of goal.

use std::time::Instant;

use refute::{Axioms, Error, Problem, Prover, Query, Status};

const KINDS: usize = 25_000;

/// A binary tree of kinds, each with a member.
fn taxonomy(language: &str) -> String {
    let kind = |n: usize| {
        let declarations = format!(
            "{language}(k{n}, type, kind{n}: $i > $o). {language}(t{n}, type, thing{n}: $i).\n"
        );
        let part = format!("![X]: ({} => {})", is(language, n, "X"), is(language, n / 2, "X"));
        let member = is(language, n, &format!("thing{n}"));
        let axioms =
            format!("{language}(a{n}, axiom, {part}). {language}(b{n}, axiom, {member}).\n");
        if language == "fof" { axioms } else { declarations + &axioms }
    };
    (0..KINDS).map(kind).collect()
}

fn is(language: &str, kind: usize, who: &str) -> String {
    if language == "thf" { format!("(kind{kind} @ {who})") } else { format!("kind{kind}({who})") }
}

fn main() -> Result<(), Error> {
    for (language, role, holds) in [
        ("fof", "conjecture", true),
        ("tff", "conjecture", true),
        ("thf", "conjecture", true),
        ("fof", "question", true),
        ("fof", "conjecture", false),
    ] {
        let (axioms, mut times) = (Axioms::new(Problem::parse(&taxonomy(language))?), Vec::new());
        for n in (KINDS / 2..KINDS).step_by(KINDS / 20) {
            let goal = match role {
                "question" => format!("?[X]: {}", is(language, n / 4, "X")),
                _ => is(language, if holds { n / 4 } else { n + 1 }, &format!("thing{n}")),
            };
            let (query, started) = (format!("{language}(goal, {role}, {goal})."), Instant::now());
            let solution = Prover::new().ask(&axioms, &Query::parse(&query)?)?;
            times.push(started.elapsed());
            assert_eq!(
                solution.status(),
                if holds { Status::Theorem } else { Status::CounterSatisfiable }
            );
            assert_eq!(solution.answers().len(), usize::from(role == "question"));
        }
        times[2..].sort();
        let [first, second, median] = [0, 1, times.len() / 2 + 1].map(|at| times[at]);
        println!(
            "{language} {role}, {holds}: first {first:.1?}, second {second:.1?}, median of the others {median:.1?}"
        );
    }
    Ok(())
}
