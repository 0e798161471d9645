//! A floor on strength: the harder problems stay solved within a work limit.

use crate::support::{Execute, prove, repository};

/// Each limit is about three times the work that the default strategy needed when it was set.
const FLOOR: &[(&str, u64)] = &[
    ("ring_central_idempotents", 69_000_000),
    ("group_index_two", 16_500_000),
    ("huntington_double_complement", 12_000_000),
    ("boolean_de_morgan", 9_300_000),
    ("lattice_distributive_dual", 5_700_000),
    ("ring_boolean_commutative", 5_600_000),
    ("boolean_associativity", 1_800_000),
    ("lattice_cancellation", 1_800_000),
    ("equivalence_chain", 1_600_000),
    ("lattice_median", 610_000),
    ("ring_cancellation", 550_000),
    ("set_cantor", 110_000),
];

#[test]
fn the_harder_problems_stay_within_their_work_limits() {
    let is_lost = |(name, limit): &&(&str, u64)| {
        let file = repository(&format!("problems/{name}.p"));
        let options = ["--strategy", "default", "--work-limit", &limit.to_string()];
        let run = prove().args(options).arg(file).run();
        !["Theorem", "Unsatisfiable"].contains(&run.status.as_str())
    };
    let lost: Vec<_> = FLOOR.iter().filter(is_lost).collect();
    assert!(lost.is_empty(), "{lost:?}");
}
