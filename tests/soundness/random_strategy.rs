//! Random strategies, from the prover's table of keys.

use fastrand::Rng;
use refute_prover::{KEYS, Key};

const SATURATING: &[&str] = &[
    "plain", "plain", "plain", "plain", "default", "general", "default", "forward", "backward",
    "hyper",
];
const SATURATION: &[&str] =
    &["The loop", "Ordering and literal selection", "Clause selection", "Rules"];
const PREPROCESSING: &[&str] = &["Choosing axioms", "Preprocessing"];

/// Settings to put after a strategy: of the keys in the sections, so many in four. A search that has
/// lost completeness says nothing about a satisfiable problem, so such values are rare.
fn settings(sections: &[&str], in_four: u8, random: &mut Rng) -> String {
    assert!(sections.iter().all(|section| KEYS.iter().any(|key| key.section == *section)));
    let setting = |key: &Key| {
        let value = random.choice(key.samples()).unwrap();
        let is_taken =
            random.u8(..4) < in_four && (!key.may_lose_completeness(value) || random.bool());
        is_taken.then(|| format!(",{}={value}", key.name))
    };
    KEYS.iter().filter(|key| sections.contains(&key.section)).filter_map(setting).collect()
}

pub fn lowering(random: &mut Rng) -> String {
    settings(&["Lowering"], 4, random)
}

pub fn for_models(random: &mut Rng) -> [String; 2] {
    let sections = [PREPROCESSING, &["The model finder", "Instantiation"]].concat();
    ["finite-model", "ground"].map(|name| name.to_owned() + &settings(&sections, 3, random))
}

pub fn matching(random: &mut Rng) -> String {
    format!(
        "e-matching{}{}",
        settings(&["Preprocessing"], 2, random) + *random.choice(&["", ",sine=150"]).unwrap(),
        settings(&["Instantiation"], 4, random)
    )
}

/// A strategy that saturates. It sets about three keys in four, or under a name, one in four.
pub fn generate(random: &mut Rng) -> String {
    let name = *random.choice(SATURATING).unwrap();
    let in_four = if name == "plain" { 3 } else { 1 };
    name.to_owned() + &settings(&[PREPROCESSING, SATURATION].concat(), in_four, random)
}

/// A complete strategy that splits, and keeps the clauses that preprocessing would take away.
pub fn splitting(random: &mut Rng) -> String {
    let strategy: refute_prover::Strategy = generate(random).parse().unwrap();
    let (split, kind) =
        (random.choice(["given", "given", "new"]), random.choice(["otter", "otter", "discount"]));
    let mut settings = strategy.completed().to_string().replace("forward", "plain");
    if random.u8(..3) > 0 {
        // Derived units then wait in the passive set while the assumptions change.
        settings += ",queues=fifo,selection=negative";
    }
    format!(
        "{settings},split={},loop={},remove_unused=off,eliminate_predicates=0",
        split.unwrap(),
        kind.unwrap()
    )
}
