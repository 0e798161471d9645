//! A floor on strength: the harder problems stay solved within a work limit.

use crate::support::{Execute, prove, repository};

/// Each limit is about three times the work that the default strategy needed when it was set.
const FLOOR: &[(&str, u64)] = &[
    ("boolean_associativity", 220_000_000),
    ("boolean_de_morgan", 176_000_000),
    ("ring_central_idempotents", 86_000_000),
    ("huntington_double_complement", 53_000_000),
    ("lattice_distributive_dual", 45_000_000),
    ("equivalence_chain", 15_000_000),
    ("group_index_two", 13_000_000),
    ("combinator_composition", 7_700_000),
    ("hilbert_syllogism", 7_700_000),
    ("lattice_cancellation", 4_100_000),
    ("ring_boolean_commutative", 3_200_000),
    ("set_cantor", 1_900_000),
];

#[test]
fn the_harder_problems_stay_within_their_work_limits() {
    let is_lost = |(name, limit): &&(&str, u64)| {
        let file = repository(&format!("problems/{name}.p"));
        let run = prove().args(["--work-limit", &limit.to_string()]).arg(file).run();
        !["Theorem", "Unsatisfiable"].contains(&run.status.as_str())
    };
    let lost: Vec<_> = FLOOR.iter().filter(is_lost).collect();
    assert!(lost.is_empty(), "{lost:?}");
}
