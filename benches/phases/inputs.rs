//! The problems that the benchmarks run on, each with a name.

use std::fs;
use std::path::Path;

/// Inputs whose cost lies in reading and clausifying them.
pub fn large() -> Vec<(&'static str, String)> {
    vec![
        // The two sizes show whether the cost is linear.
        ("facts_20000", ground_facts(20_000)),
        ("facts_200000", ground_facts(200_000)),
        ("definitions_2000", definitions(2_000)),
        ("equivalences_2000", nested_equivalences(2_000)),
        ("steamroller", example("steamroller")),
    ]
}

/// Inputs whose cost lies in the search: unit equalities, Horn clauses and non-Horn clauses.
pub fn hard() -> Vec<(&'static str, String)> {
    [
        "boolean_associativity",
        "ring_central_idempotents",
        "hilbert_double_negation",
        "party_of_six",
        "equivalence_chain",
    ]
    .map(|name| (name, example(name)))
    .into()
}

fn example(name: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("problems/{name}.p"));
    fs::read_to_string(path).expect("the example exists")
}

fn ground_facts(count: usize) -> String {
    (0..count)
        .map(|node| format!("fof(edge{node}, axiom, edge(n{node}, n{})).\n", node / 2))
        .collect()
}

/// Guarded definitions with alternating quantifiers, as in a mathematical library.
fn definitions(count: usize) -> String {
    let definition = |new: usize| {
        let old = new / 2;
        format!(
            "fof(definition{new}, axiom, ![A, B]: ((set(A) & set(B)) => (related{new}(A, B) <=> \
             ![X]: (member(X, A) => ?[Y]: (member(Y, B) & \
             (related{old}(X, Y) | image{old}(X, A) = Y)))))).\n"
        )
    };
    (1..=count).map(definition).collect()
}

fn nested_equivalences(depth: usize) -> String {
    let levels: String = (0..depth).map(|level| format!("(p{level} <=> ")).collect();
    format!("fof(chain, conjecture, {levels}p{}).\n", ")".repeat(depth))
}
