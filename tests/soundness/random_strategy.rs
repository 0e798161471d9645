//! Random strategies.

use fastrand::Rng;

/// Each key of a strategy, with the values to try. Every key belongs here.
const OPTIONS: &[(&str, &str)] = &[
    ("seed", "0 1 2 3 4 5"),
    ("naming", "2 3 8 1000"),
    ("miniscope", "on off"),
    ("ordering", "kbo lpo"),
    (
        "precedence",
        "inverse_frequency constants_least frequency arity unary_first inverse_arity occurrence",
    ),
    ("weights", "constant arity inverse_frequency"),
    ("selection", "none negative ground_negative best"),
    ("queues", "fifo age:1+weight:3 age:1+goal:4 fifo:1+weight:2+goal:2 weight"),
    ("goal_symbol_weight", "1 50 300"),
    ("variable_weight", "1 100 300"),
    ("non_goal_factor", "50 100 1000"),
    ("eager_subsumption", "on off"),
    ("backward_subsumption", "on off"),
    ("backward_demodulation", "on off"),
];

/// A strategy string that sets about three keys in four.
pub fn generate(random: &mut Rng) -> String {
    let mut strategy = if random.u8(..4) == 0 { "default" } else { "plain" }.to_owned();
    for (key, values) in OPTIONS {
        if random.u8(..4) != 0 {
            let values: Vec<&str> = values.split(' ').collect();
            strategy += &format!(",{key}={}", random.choice(values).unwrap());
        }
    }
    strategy
}
