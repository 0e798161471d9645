//! New strategies to try: near one that has proved its worth, or far from any.

use fastrand::Rng;
use refute_prover::{Class, Strategy};

/// A key, how often it is chosen, and its values. A value that is listed twice is twice as likely.
type Key = (&'static str, usize, &'static str);

const EVERY_CLASS: &[Key] = &[
    ("ordering", 3, "kbo kbo lpo layered_kbo"),
    ("right_to_left", 3, "on off"),
    (
        "precedence",
        3,
        "inverse_frequency constants_least frequency arity unary_first inverse_arity occurrence",
    ),
    ("weights", 1, "constant arity inverse_frequency"),
    (
        "queues",
        4,
        "learned learned:10+level:1 learned:5+age:1 learned:2+age:1 learned:4+goal:4+age:1 \
         learned:5+level:1+goal/near1:1+goal/supported:1 learned:2+learned/supported:2+age:1 \
         learned:3+learned/unit:1+weight:1 learned:3+learned/ground:1+fifo:1 learned:1+weight:1 \
         learned:4+shared:4+age:1 learned:6+shared:2+level:1 shared:8+fifo:1 \
         learned:2+goal/negative:1+goal/unit:1 weight:8+fifo:1 goal:5+age:1 \
         goal/supported:3+goal/axioms:1+level:1 learned/axioms:4+weight/negative:1",
    ),
    ("partners", 4, "0 0 5 10 20 50 150"),
    ("jitter", 2, "0 0 0 10 20"),
    ("goal_symbol_weight", 1, "10 30 50 100"),
    ("variable_weight", 1, "30 60 100 200"),
    ("non_goal_factor", 1, "100 150 300"),
    ("loop", 1, "discount discount otter"),
    ("delete_orphans", 1, "on off"),
    ("refresh", 1, "on off"),
    ("backward_subsumption", 1, "on off"),
];

const WITH_EQUATIONS: &[Key] = &[
    ("name_goal", 3, "on off"),
    ("unfold", 2, "on off"),
    ("ac", 1, "on off"),
    ("backward_demodulation", 1, "on on off"),
];

const WITH_CLAUSES: &[Key] = &[
    ("network", 5, "1 2 3 4 4 5 5 8 8 10 11"),
    (
        "selection",
        5,
        "none negative ground_negative horn_maximal best any_best lookahead any_lookahead any_lookahead",
    ),
    ("split", 3, "off given given new"),
    ("naming", 1, "2 4 8 24 1000"),
    ("name_quantifiers", 2, "on off"),
    ("share_names", 2, "on on off"),
    ("eliminate_predicates", 3, "0 4 8 16"),
    ("sine", 2, "100 120 150 200 300 500"),
    ("support", 2, "off off on all"),
    ("condense", 1, "on off"),
    ("eager_subsumption", 1, "on off"),
    ("unit_resulting", 1, "on off"),
    ("subgoals", 1, "on off off"),
];

const WITH_BOTH: &[Key] = &[("eliminate_variables", 1, "on off"), ("extensionality", 2, "on off")];

const MODEL_FINDER: &[Key] = &[
    ("first_size", 2, "1 1 3 4 5 6 7 8 9 10 12 16"),
    ("rotation", 1, "off off off all but_one"),
    ("crowd", 1, "0 12 20"),
    ("lazy_instances", 1, "on off off"),
    ("optimism", 1, "on off off"),
    ("patience", 2, "0 1 2 4 8 16"),
    ("naming", 1, "2 4 8 24"),
    ("share_names", 1, "on on off"),
    ("name_quantifiers", 1, "on off"),
];

const GROUND: &[Key] =
    &[("eager_instances", 3, "on off"), ("naming", 1, "4 8 24"), ("name_quantifiers", 1, "on off")];

const MATCHING: &[Key] = &[
    ("triggers", 2, "smallest largest"),
    ("eager_instances", 2, "on off off"),
    ("quota", 2, "10 25 50 200 1000"),
    ("enumerate", 2, "0 1 2 4 16"),
    ("sine", 2, "0 120 150 300"),
    ("sine_depth", 1, "0 0 0 2 3"),
    ("naming", 1, "4 8 24 100"),
    ("name_quantifiers", 1, "on off"),
    ("miniscope", 1, "on off"),
    ("unfold", 2, "on off"),
    ("eliminate_predicates", 2, "0 0 8 16"),
];

const LOWERING: &[Key] = &[
    ("axioms", 6, "0 16 32 48 64 96 128 192 256 512"),
    ("definitions", 4, "none higher_order higher_order stated stated all"),
    ("type_instances", 2, "50 100 200 400 800"),
    ("type_rounds", 1, "2 3 4"),
];

const WITH_MANY_AXIOMS: &[Key] = &[("rank_by", 4, "symbols position")];

const WITH_FUNCTIONS: &[Key] = &[
    ("matched", 4, "0 2 8 30"),
    ("abstracted", 4, "0 0 2 8 30 100"),
    ("enumerated", 3, "0 0 2 8 30 100"),
    ("invention_rounds", 2, "1 1 2 3"),
    ("offer", 2, "on off off"),
    ("combinators", 2, "on off off"),
    ("flexible", 3, "on off"),
    ("lift", 3, "variables arguments subterms"),
    ("apply", 4, "needed like_variables"),
    ("function_extensionality", 3, "on off"),
];

fn lowering_keys(class: Class) -> Vec<Key> {
    match class {
        Class::Extended => [LOWERING, WITH_MANY_AXIOMS].concat(),
        Class::HigherOrder => [LOWERING, WITH_FUNCTIONS].concat(),
        Class::LargeHigherOrder => [LOWERING, WITH_MANY_AXIOMS, WITH_FUNCTIONS].concat(),
        _ => Vec::new(),
    }
}

fn keys(class: Class) -> Vec<Key> {
    match class {
        Class::UnitEquality => {
            let own = [
                ("network", 5, "2 5 6 7 8 9 9"),
                ("ground_joining", 2, "on off"),
                ("uncover_conditions", 2, "on off"),
            ];
            [EVERY_CLASS, WITH_EQUATIONS, &own].concat()
        }
        Class::NoEquality => [EVERY_CLASS, WITH_CLAUSES, &[("hyper", 1, "on off")]].concat(),
        Class::Arithmetic => {
            let own = [("abstraction", 3, "on off"), ("sine_depth", 1, "0 0 1 2 3")];
            [EVERY_CLASS, WITH_EQUATIONS, WITH_CLAUSES, &own].concat()
        }
        Class::Large => {
            let own =
                [("sine_depth", 5, "0 0 1 2 3 4 6"), ("axioms", 5, "0 0 128 256 512 1024 2048")];
            [EVERY_CLASS, WITH_EQUATIONS, WITH_CLAUSES, WITH_BOTH, &own].concat()
        }
        _ => {
            let depth = ("sine_depth", 1, "0 0 1 2 3");
            [EVERY_CLASS, WITH_EQUATIONS, WITH_CLAUSES, WITH_BOTH, &[depth]].concat()
        }
    }
}

/// `parent` with a new seed and a few keys drawn again, or one time in five, with most of them.
pub fn vary(parent: &Strategy, class: Class, random: &mut Rng) -> Strategy {
    let mut keys = match parent.to_string().split(',').next() {
        Some("finite-model") => MODEL_FINDER.to_vec(),
        Some("ground") => GROUND.to_vec(),
        Some("e-matching") => MATCHING.to_vec(),
        _ => keys(class),
    };
    keys.extend(lowering_keys(class));
    // Whoever trained a network means to tune with it.
    keys.retain(|key| key.0 != "network" || !parent.to_string().contains(".network"));
    let urn: Vec<_> = keys.iter().flat_map(|key| std::iter::repeat_n(key, key.1)).collect();
    let draws = if random.u8(..5) == 0 { keys.len() } else { random.usize(2..=6) };
    let mut strategy = parent.clone();
    for _ in 0..draws {
        let (key, _, values) = urn[random.usize(..urn.len())];
        let values: Vec<_> = values.split(' ').collect();
        let changed = strategy.with_setting(key, values[random.usize(..values.len())]);
        strategy = changed.expect("a test sets every value");
    }
    strategy.with_seed(random.u64(1..10_000))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_value_can_be_set() {
        let classes = [
            Class::UnitEquality,
            Class::NoEquality,
            Class::Large,
            Class::Equality,
            Class::Arithmetic,
        ];
        for (key, _, values) in [
            &classes.map(keys).concat(),
            &lowering_keys(Class::LargeHigherOrder),
            MODEL_FINDER,
            GROUND,
            MATCHING,
        ]
        .concat()
        {
            for value in values.split(' ') {
                Strategy::default().with_setting(key, value).unwrap();
            }
        }
    }
}
