//! Random strategies.

use fastrand::Rng;

/// Each key of a strategy, with the values to try. Every key belongs here, or in `LOWERING`.
const OPTIONS: &[(&str, &str)] = &[
    ("seed", "0 1 2 3 4 5"),
    ("naming", "2 3 8 1000"),
    ("name_quantifiers", "on off"),
    ("share_names", "on off"),
    ("miniscope", "on off"),
    ("ordering", "kbo layered_kbo lpo"),
    ("right_to_left", "on off"),
    (
        "precedence",
        "inverse_frequency constants_least frequency arity unary_first inverse_arity occurrence",
    ),
    ("weights", "constant arity inverse_frequency"),
    (
        "selection",
        "none negative ground_negative horn_maximal best any_best lookahead any_lookahead",
    ),
    (
        "queues",
        "fifo age:1+weight:3 age:1+goal:4 fifo:1+weight:2+goal:2 weight shared:2+fifo learned:3+level:1 goal/supported+weight/unit+age/near1",
    ),
    ("goal_symbol_weight", "1 50 300"),
    ("variable_weight", "1 100 300"),
    ("non_goal_factor", "50 100 1000"),
    ("network", "1 2 3 4 5 6 7 8 9 10 11"),
    ("jitter", "0 30"),
    ("eager_subsumption", "on off"),
    ("backward_subsumption", "on off"),
    ("backward_demodulation", "on off"),
    ("sine", "0 100 300"),
    ("remove_unused", "on off"),
    ("eliminate_predicates", "0 2 6 30"),
    ("unfold", "on off"),
    ("name_goal", "on off"),
    ("loop", "discount otter"),
    ("horizon", "0 1"),
    ("refresh", "on off"),
    ("split", "off given new"),
    ("unit_resulting", "on off"),
    ("extensionality", "on off"),
    ("abstraction", "on off"),
    ("condense", "on off"),
    ("delete_orphans", "on off"),
    ("count_discarded", "on off"),
    // These may lose completeness, and then say nothing about satisfiable problems.
    ("sine_depth", "0 0 0 0 1 2"),
    ("axioms", "0 0 0 0 0 1 3"),
    ("partners", "0 0 0 1 3"),
    ("support", "off off off off off off on all"),
    ("subgoals", "off off off on"),
    ("hyper", "off off off on"),
    ("ac", "off off on"),
    ("ground_joining", "off off on"),
    ("uncover_conditions", "off off on"),
    ("eliminate_variables", "off off on"),
];

/// The keys that only an extended problem heeds.
const LOWERING: &[(&str, &str)] = &[
    ("axioms", "0 0 0 2"),
    ("rank_by", "symbols position"),
    ("formula_size", "20 400000 400000"),
    ("type_rounds", "1 3"),
    ("type_instances", "3 100"),
    ("definitions", "none higher_order stated all all"),
    ("matched", "0 4"),
    ("abstracted", "0 4"),
    ("enumerated", "0 4 12"),
    ("invention_rounds", "1 2"),
    ("offer", "on off off"),
    ("combinators", "on off off"),
    ("flexible", "on on off"),
    ("lift", "variables arguments subterms"),
    ("apply", "needed like_variables"),
    ("function_extensionality", "on off"),
];

/// A value for each key, to put after a strategy.
fn settings(keys: &[(&str, &str)], random: &mut Rng) -> String {
    let setting = |(key, values): &(&str, &str)| {
        format!(",{key}={}", random.choice(values.split(' ').collect::<Vec<_>>()).unwrap())
    };
    keys.iter().map(setting).collect()
}

pub fn lowering(random: &mut Rng) -> String {
    settings(LOWERING, random)
}

const SATURATING: &[&str] =
    &["plain", "plain", "plain", "plain", "default", "default", "forward", "backward", "hyper"];

/// The procedures that do not saturate, with the few keys that reach them.
pub fn for_models(random: &mut Rng) -> [String; 2] {
    let keys = [
        ("seed", "0 1 2 3"),
        ("naming", "2 3 4 5 6 7 8"),
        ("share_names", "on off"),
        ("remove_unused", "on on off"),
        ("first_size", "1 1 1 3"),
        ("patience", "0 1"),
        ("rotation", "off off off off all but_one"),
        ("crowd", "0 0 1 3"),
        ("lazy_instances", "on off"),
        ("optimism", "on off"),
        ("eager_instances", "on off"),
    ];
    ["finite-model", "ground"].map(|name| name.to_owned() + &settings(&keys, random))
}

/// E-matching, with its own keys and those of preprocessing.
pub fn matching(random: &mut Rng) -> String {
    let keys = [
        ("triggers", "smallest largest"),
        ("eager_instances", "on off"),
        ("quota", "1 5 50"),
        ("enumerate", "0 1 4"),
        ("naming", "2 8 1000"),
        ("sine", "0 150"),
        ("remove_unused", "on off"),
        ("unfold", "on off"),
        ("name_goal", "on off off off"),
        ("eliminate_predicates", "0 6"),
    ];
    "e-matching".to_owned() + &settings(&keys, random)
}

/// A strategy that saturates. It sets about three keys in four, or under a name, one in four.
pub fn generate(random: &mut Rng) -> String {
    let mut strategy = random.choice(SATURATING).unwrap().to_string();
    let odds = if strategy == "plain" { 3 } else { 1 };
    for (key, values) in OPTIONS {
        if random.u8(..4) < odds {
            let values: Vec<&str> = values.split(' ').collect();
            strategy += &format!(",{key}={}", random.choice(values).unwrap());
        }
    }
    strategy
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
