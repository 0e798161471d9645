//! Random clauses that put splitting to work.
//!
//! They are short, and are drawn from a pool of components, so the same component is split off
//! many clauses, derived as a unit under assumptions, and subsumed by others. Some ground literals
//! are false, by clauses that do not split. The SAT solver cannot see through those,
//! so a component that goes missing from the search leaves a saturation that the checker refuses.

use fastrand::Rng;

use crate::models::{self, Answer};
use crate::proofs::read;
use crate::random_problem::{RandomProblem, Shape};

const MOST_CLAUSES: usize = 40;

pub fn generate(random: &mut Rng) -> RandomProblem {
    let has_equality = random.u8(..4) == 0;
    let atoms = random.choice([4, 8, 20, 24, 30]).unwrap();
    let mut lines: Vec<String> = Vec::new();
    while lines.len() < MOST_CLAUSES {
        for clause in clauses(random, atoms, has_equality) {
            lines.push(format!("cnf(c{}, axiom, {clause}).\n", lines.len()));
        }
        if models::search(read(&lines.concat()).formulas(), 2, 20_000) != Answer::Found {
            if random.u8(..100) < 40 {
                lines.pop();
            }
            break;
        }
    }
    if random.bool() {
        random.shuffle(&mut lines);
    }
    RandomProblem {
        text: lines.concat(),
        shape: Shape::Components,
        has_equality,
        is_typed: false,
        has_distinct_values: false,
    }
}

fn clauses(random: &mut Rng, atoms: usize, has_equality: bool) -> Vec<String> {
    let [one, other] = [(); 2].map(|()| random.usize(..atoms));
    let [sign, second_sign] = [(); 2].map(|()| if random.u8(..5) < 2 { "~" } else { "" });
    let ground = |random: &mut Rng| {
        let sign = if random.u8(..5) == 0 { "~" } else { "" };
        match random.u8(..10) {
            0 if has_equality => format!("{sign}(c = d)"),
            1 if has_equality => format!("{sign}p{}(d)", random.usize(..atoms)),
            _ => format!("{sign}p{}(c)", random.usize(..atoms)),
        }
    };
    match random.u8(..24) {
        0..18 => vec![format!("{} | {}", ground(random), ground(random))],
        18 => vec![format!("{} | {} | {}", ground(random), ground(random), ground(random))],
        19 => vec![format!("{sign}p{one}(X) | {}", ground(random))],
        20 => vec![format!("{sign}p{one}(X) | {second_sign}p{other}(X)")],
        // A literal is false, but only resolution shows it.
        _ => {
            let link = random.u32(..);
            let denial = if sign.is_empty() { "~" } else { "" };
            vec![format!("{denial}p{one}(X) | q{link}(X, d)"), format!("~q{link}(c, Y)")]
        }
    }
}
