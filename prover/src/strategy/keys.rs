//! The table of strategy keys. An entry is all that a key needs, beside the field that it sets.
//!
//! ```text
//! /// Its meaning, for the manual.
//! name = "plain value", values => field,
//!     incomplete: which values may lose completeness,
//!     test: "values for random tests, if they cannot all be listed",
//!     tune: [(where the tuner draws it, how often, "from which values, if not from all")];
//! ```
//!
//! A value that the tuner lists twice is twice as likely.

use super::Options;
use super::key::*;
use super::values::*;
use crate::logic::distinct::MOST_PAIRED_FOR_SATURATION;

macro_rules! keys {
    ($([$section:literal] $(
        $(#[doc = $meaning:literal])+
        $name:ident = $plain:literal, $values:expr => $($field:ident).+
        $(, incomplete: $incomplete:expr)? $(, test: $samples:literal)? $(, tune: $tuning:expr)?;
    )+)+) => {
        /// Every key, in the order of the manual.
        pub const KEYS: &[Key] = &[$($(Key {
            name: stringify!($name),
            section: $section,
            plain: $plain,
            meaning: concat!($($meaning),+),
            values: &$values,
            set: |options, text| $values.read(text).map(|value| options.$($field).+ = value),
            is_incomplete: ($($incomplete,)? |_: &str| false,).0,
            samples: ($($samples,)? "",).0,
            tuning: &($($tuning,)? [(0, 0, ""); 0],).0,
        }),+),+];
    };
}

/// Keys that the portfolio does as well without. They are accepted, and have no effect.
pub const RETIRED: &[&str] = &["horizon", "refresh", "crowd"];

pub fn find(name: &str) -> Option<&'static Key> {
    KEYS.iter().find(|key| key.name == name)
}

impl Options {
    pub fn plain() -> Self {
        let mut options = Self::default();
        options.preprocess.clausify.most_paired = MOST_PAIRED_FOR_SATURATION;
        KEYS.iter().for_each(|key| (key.set)(&mut options, key.plain).expect("a test reads each"));
        options
    }

    pub fn set(&mut self, name: &str, value: &str) -> Result<(), String> {
        match find(name) {
            Some(key) => (key.set)(self, value)
                .map_err(|allowed| format!("{name} cannot be {value:?}: it takes {allowed}")),
            None if RETIRED.contains(&name) => Ok(()),
            None => {
                let names: Vec<_> = KEYS.iter().map(|key| key.name).collect();
                Err(format!("there is no key {name:?}; the keys are {}", names.join(", ")))
            }
        }
    }
}

fn unless_off(value: &str) -> bool {
    value != "off"
}

fn unless_zero(value: &str) -> bool {
    value.parse() != Ok(0_u64)
}

keys! {
    ["Choosing axioms"]
    /// Keep this many of the most relevant axioms; 0 keeps all. An axiom is relevant if its symbols, above all the rare ones,
    /// are in the goal or in more relevant axioms. Where some are dropped, their rank gives the others their levels
    axioms = "0", Numbers(0, 1_000_000) => preprocess.axioms.most_relevant, incomplete: unless_zero, test: "0 1 2 3",
        tune: [(LARGE, 5, "0 0 128 256 512 1024 2048"), (LOWERED, 6, "0 16 32 48 64 96 128 192 256 512")];
    /// For `axioms` in a problem that is lowered. With `position`, earlier axioms are more relevant too, as in Sledgehammer's problems
    rank_by = "symbols", RANKINGS => preprocess.axioms.ranking, tune: [(MANY_AXIOMS, 4, "")];
    /// SInE's tolerance, in percent. Gives each axiom a *level*, its distance from the goal. If the goal has no symbols, all are at level 0
    sine = "0", Numbers(0, 10_000) => preprocess.axioms.sine_tolerance, test: "0 100 150 300",
        tune: [(CLAUSES, 2, "100 120 150 200 300 500"), (MATCHING, 2, "0 120 150 300")];
    /// With `sine`, drop the axioms beyond this level before clausifying; 0 keeps all
    sine_depth = "0", Numbers(0, 254) => preprocess.axioms.sine_depth, incomplete: unless_zero, test: "0 1 2",
        tune: [(LARGE, 5, "0 0 1 2 3 4 6"), (ARITHMETIC | OTHERS, 1, "0 0 1 2 3"), (MATCHING, 1, "0 0 0 2 3")];

    ["Lowering"]
    /// A formula that grows beyond this many symbols is dropped
    formula_size = "400000", Numbers(1, 10_000_000) => preprocess.lowering.most_symbols, test: "20 400000 400000";
    /// The rounds of monomorphisation, which makes instances of polymorphic axioms at the types that the problem needs
    type_rounds = "3", Numbers(1, 10_000) => preprocess.lowering.types.rounds, test: "1 3", tune: [(LOWERED, 1, "2 3 4")];
    /// The instances that those rounds may make. Facts on type classes may add twice as many
    type_instances = "200", Numbers(0, 100_000) => preprocess.lowering.types.instances, test: "3 100",
        tune: [(LOWERED, 2, "50 100 200 400 800")];
    /// What is unfolded. `stated` is the formulas with the role `definition`, and `higher_order` those of them that define
    /// a proposition, or a predicate of functions or formulas. `all` takes any axiom of that form
    definitions = "stated", UNFOLDINGS => preprocess.lowering.unfolding, test: "none higher_order stated all all",
        tune: [(LOWERED, 4, "none higher_order higher_order stated stated all")];
    /// How many instances of function variables a round of invention finds by matching
    matched = "0", Numbers(0, 10_000) => preprocess.lowering.quotas.matched, test: "0 4", tune: [(FUNCTIONS, 4, "0 2 8 30")];
    /// Likewise by abstracting from the goal
    abstracted = "0", Numbers(0, 10_000) => preprocess.lowering.quotas.abstracted, test: "0 4",
        tune: [(FUNCTIONS, 4, "0 0 2 8 30 100")];
    /// Likewise by enumerating small terms
    enumerated = "0", Numbers(0, 10_000) => preprocess.lowering.quotas.enumerated, test: "0 4 12",
        tune: [(FUNCTIONS, 3, "0 0 2 8 30 100")];
    /// Each further round instantiates the instances of the last
    invention_rounds = "1", Numbers(1, 20) => preprocess.lowering.quotas.rounds, test: "1 2", tune: [(FUNCTIONS, 2, "1 1 2 3")];
    /// Define a symbol for each invented value, for unification to find, in place of an instance
    offer = "off", SWITCH => preprocess.lowering.offers_values, tune: [(FUNCTIONS, 2, "on off off")];
    /// Likewise for the combinators K, I, B and S and the connectives, at the types of the function variables
    combinators = "off", SWITCH => preprocess.lowering.has_combinators, tune: [(FUNCTIONS, 2, "on off off")];
    /// Whether a formula in which a variable is the predicate of an atom is kept beside its instances
    flexible = "on", SWITCH => preprocess.lowering.keeps_flexible, tune: [(FUNCTIONS, 3, "")];
    /// What a lifted λ takes as parameters: its free variables, its arguments that do not depend on it, or also such functions
    lift = "arguments", PARAMETERS => preprocess.lowering.parameters, tune: [(FUNCTIONS, 3, "")];
    /// With `like_variables`, a symbol takes by apply also the arguments that a variable of its type is applied to, so that the two unify
    apply = "like_variables", APPLICATIONS => preprocess.lowering.application, tune: [(FUNCTIONS, 4, "")];
    /// Add the axiom of extensionality for each type of function that is an argument. Its instances for the goal's own arguments are always added
    function_extensionality = "off", SWITCH => preprocess.lowering.has_extensionality, tune: [(FUNCTIONS, 3, "")];

    ["Preprocessing"]
    /// Any other than 0 shuffles the clauses, and breaks ties in the precedence at random
    seed = "0", Numbers(0, u64::MAX) => preprocess.seed, test: "0 1 2 3 4 5";
    /// Name a subformula if distributing over it would give more clauses than this
    naming = "8", Numbers(2, 1000) => preprocess.clausify.naming_threshold, test: "2 3 5 8 1000",
        tune: [(CLAUSES, 1, "2 4 8 24 1000"), (FINDER, 1, "2 4 8 24"), (GROUND, 1, "4 8 24"), (MATCHING, 1, "4 8 24 100")];
    /// Also name a universal subformula that lacks a variable of its disjunction
    name_quantifiers = "off", SWITCH => preprocess.clausify.name_quantifiers,
        tune: [(CLAUSES, 2, ""), (FINDER | GROUND | MATCHING, 1, "")];
    /// Subformulas of one formula that differ only in their variables get one name. Modal formulas repeat theirs often
    share_names = "off", SWITCH => preprocess.clausify.share_names, tune: [(CLAUSES, 2, "on on off"), (FINDER, 1, "on on off")];
    /// The cases of a disjunction get the same Skolem constants, as do the parts of a goal that is a conjunction
    share_witnesses = "off", SWITCH => preprocess.share_witnesses, incomplete: unless_off, tune: [(CLAUSES | GROUND | MATCHING, 2, "")];
    /// Narrow quantifiers before Skolemising, unless a formula starts with 200 or more whose variables it uses
    miniscope = "on", SWITCH => preprocess.clausify.miniscope, tune: [(MATCHING, 1, "")];
    /// Remove unused definitions, and predicates that occur with only one sign
    remove_unused = "off", SWITCH => preprocess.elimination.remove_unused;
    /// Replace the atoms that axioms define by their meanings, in the goal or everywhere
    expand = "off", EXPANSIONS => preprocess.elimination.expansion, incomplete: unless_off, tune: [(CLAUSES, 3, "")];
    /// Replace the clauses of a predicate by their resolvents, if these are no more, and have at most this many literals
    eliminate_predicates = "0", Numbers(0, 100) => preprocess.elimination.resolvent_length, test: "0 2 6 30",
        tune: [(CLAUSES, 3, "0 4 8 16"), (MATCHING, 2, "0 0 8 16")];
    /// Where an axiom such as `f(X,X,Y,Z) = Y` makes `f` an if-then-else, replace `f(s,t,u,v) = w` by `s != t | u = w`
    uncover_conditions = "off", SWITCH => preprocess.elimination.uncover_conditions, incomplete: unless_off, tune: [(UNITS, 2, "")];
    /// Make a predicate of each function that occurs only in literals `f(…) = c` and `f(…) != c`, with one constant `c`
    uncover_predicates = "off", SWITCH => preprocess.elimination.uncover_predicates, incomplete: unless_off;
    /// Unfold equational definitions
    unfold = "off", SWITCH => preprocess.elimination.unfold_definitions, tune: [(EQUATIONS | MATCHING, 2, "")];
    /// Name each ground subterm of the goal by a new constant
    name_goal = "off", SWITCH => preprocess.elimination.name_goal_subterms, tune: [(EQUATIONS, 3, "")];

    ["The loop"]
    /// Whether only active clauses simplify, or passive ones too
    loop = "discount", LOOPS => saturation.kind, tune: [(SATURATION, 1, "discount discount otter")];
    /// Limit the resolutions and superpositions of a given clause to this many with the smallest derived clauses, and those
    /// with input clauses and its own ancestors. A small given clause gets 16 times as many. The others are deferred. 0 is no limit
    partners = "0", Numbers(0, 1_000_000) => saturation.generation.partner_limit, test: "0 1 3",
        tune: [(SATURATION, 4, "0 0 5 10 20 50 150")];
    /// In a portfolio, start with this many [lemmas](schedules.md#lemmas) of the earlier slices that preprocess alike
    lemmas = "0", Numbers(0, 10_000) => lemmas, test: "0 20";
    /// AVATAR splitting, of selected clauses or of all new ones
    split = "off", SPLITTINGS => saturation.splitting, tune: [(CLAUSES, 3, "off given given new")];
    /// Set of support: no inferences among the axioms. With `all`, every literal of an axiom is eligible
    support = "off", SUPPORTS => saturation.set_of_support, incomplete: unless_off, tune: [(CLAUSES, 2, "off off on all")];

    ["Ordering and literal selection"]
    /// The Knuth-Bendix ordering, the same but comparing atoms by their predicates first, or the lexicographic path ordering
    ordering = "kbo", ORDERINGS => saturation.ordering.kind, tune: [(SATURATION, 3, "kbo kbo lpo layered_kbo")];
    /// How the symbols rank in the ordering
    precedence = "inverse_frequency", PRECEDENCES => saturation.ordering.precedence, tune: [(SATURATION, 3, "")];
    /// Rank a function above those that it distributes over or is defined by, whatever the precedence
    multiply_out = "off", SWITCH => saturation.ordering.multiplies_out, tune: [(EQUATIONS, 2, "")];
    /// The weights of the symbols in the Knuth-Bendix ordering
    weights = "constant", WEIGHTS => saturation.ordering.weights, tune: [(SATURATION, 1, "")];
    /// Compare arguments from the last, and not from the first
    right_to_left = "off", SWITCH => saturation.ordering.is_right_to_left, tune: [(SATURATION, 3, "")];
    /// Which literals of a clause take part in inferences. See below
    selection = "best", SELECTIONS => saturation.literal_selection, incomplete: |value: &str| value.starts_with("any_"),
        tune: [(CLAUSES, 5, "none negative ground_negative horn_maximal best any_best lookahead any_lookahead any_lookahead")];

    ["Clause selection"]
    /// The orders in which passive clauses are selected, and the share of each. See below
    queues = "age:1+goal:4", Queues => saturation.clause_selection.queues,
        test: "fifo age:1+weight:3 age:1+goal:4 fifo:1+weight:2+goal:2 weight shared:2+fifo learned:3+level:1
            goal/supported+weight/unit+age/near1",
        tune: [(SATURATION, 4, "learned learned:10+level:1 learned:5+age:1 learned:2+age:1 learned:4+goal:4+age:1
            learned:5+level:1+goal/near1:1+goal/supported:1 learned:2+learned/supported:2+age:1
            learned:3+learned/unit:1+weight:1 learned:3+learned/ground:1+fifo:1 learned:1+weight:1
            learned:4+shared:4+age:1 learned:6+shared:2+level:1 shared:8+fifo:1 learned:2+goal/negative:1+goal/unit:1
            weight:8+fifo:1 goal:5+age:1 goal/supported:3+goal/axioms:1+level:1 learned/axioms:4+weight/negative:1")];
    /// The weight of a symbol of the goal in `goal`, where other symbols weigh 100
    goal_symbol_weight = "50", Numbers(1, 1000) => saturation.clause_selection.goal_symbol_weight, test: "1 50 300",
        tune: [(SATURATION, 1, "10 30 50 100")];
    /// Likewise that of a variable
    variable_weight = "100", Numbers(1, 1000) => saturation.clause_selection.variable_weight, test: "1 100 300",
        tune: [(SATURATION, 1, "30 60 100 200")];
    /// The weight of a clause that does not descend from the goal, in percent
    non_goal_factor = "100", Numbers(1, 10_000) => saturation.clause_selection.non_goal_factor, test: "50 100 1000",
        tune: [(SATURATION, 1, "100 150 300")];
    /// Which [network](guidance.md) `learned` uses. A file's name ends in `.network` and has no comma. It is found from
    /// the working folder, or in a schedule, from that of the schedule
    network = "1", Networks => saturation.network.weights, test: "1 3 4 5 6 8 9 11",
        tune: [(CLAUSES, 5, "1 3 4 4 5 5 8 8 11"), (UNITS, 5, "1 5 6 8 9 9")];
    /// Change each input weight of the `learned` network at random, by up to this percentage, as the seed says
    jitter = "0", Numbers(0, 100) => saturation.network.jitter, test: "0 30", tune: [(SATURATION, 2, "0 0 0 10 20")];
    /// Whether a selected clause that is redundant uses up its queue's turn
    count_discarded = "on", SWITCH => saturation.count_discarded;

    ["Rules"]
    /// Hyper-resolution in place of binary resolution. It loses completeness only with equations
    hyper = "off", SWITCH => saturation.generation.hyper_resolution, incomplete: unless_off, tune: [(NO_EQUALITY, 1, "")];
    /// Unit-resulting resolution, beside the other rules
    unit_resulting = "off", SWITCH => saturation.generation.unit_resulting_resolution, tune: [(CLAUSES, 1, "")];
    /// Also run the input's Horn rules backwards from the goal, and [drop the subgoals that cannot be proved](architecture.md#subgoals)
    subgoals = "off", SWITCH => saturation.generation.backward_chaining, incomplete: unless_off, tune: [(CLAUSES, 1, "on off off")];
    /// Resolve a ground disequation with an input equation `X = t` that is not eligible, as to prove two sets equal
    extensionality = "off", SWITCH => saturation.generation.extensionality_resolution, tune: [(LARGE | OTHERS, 2, "")];
    /// With arithmetic, resolve and superpose where polynomials do not unify, and add their disequation
    abstraction = "on", SWITCH => saturation.generation.abstraction, tune: [(ARITHMETIC, 3, "")];
    /// Replace a clause by a factor that subsumes it
    condense = "off", SWITCH => saturation.simplification.condensation, tune: [(CLAUSES, 1, "")];
    /// Delete equations that hold by associativity and commutativity
    ac = "off", SWITCH => saturation.simplification.ac_redundancy, incomplete: unless_off, tune: [(EQUATIONS, 1, "")];
    /// Delete equations whose ground instances all rewrite to one term
    ground_joining = "off", SWITCH => saturation.simplification.ground_joinability, incomplete: unless_off, tune: [(UNITS, 2, "")];
    /// Resolve `X != t` away in derived clauses, and not only in the input. With arithmetic it is always on
    eliminate_variables = "off", SWITCH => saturation.simplification.eliminate_variables, incomplete: unless_off,
        tune: [(LARGE | OTHERS, 1, "")];
    /// Drop a passive clause when one of its premises is deleted
    delete_orphans = "off", SWITCH => saturation.delete_orphans, tune: [(SATURATION, 1, "")];
    /// Let clauses of several literals simplify a conclusion at once, and not only when it is selected
    eager_subsumption = "off", SWITCH => saturation.eager_subsumption, tune: [(CLAUSES, 1, "")];
    /// Let a new clause subsume the active ones, or cut their literals
    backward_subsumption = "on", SWITCH => saturation.backward_subsumption, tune: [(SATURATION, 1, "")];
    /// Let a new equation rewrite the active clauses
    backward_demodulation = "on", SWITCH => saturation.backward_demodulation, tune: [(EQUATIONS, 1, "on on off")];

    ["The model finder"]
    /// The domain size to start from
    first_size = "1", Numbers(1, 1000) => model.first_size, test: "1 1 1 3", tune: [(FINDER, 2, "1 1 3 4 5 6 7 8 9 10 12 16")];
    /// Leave a size undecided once the SAT solver has had this many times the work of encoding it. 0 is never
    patience = "0", Numbers(0, 1000) => model.patience, test: "0 1", tune: [(FINDER, 2, "0 1 2 4 8 16")];
    /// Seek only a model whose functions stay the same when all its elements, or all but one, are moved on by one place
    /// in a cycle. That reaches larger domains
    rotation = "off", ROTATIONS => model.rotation, test: "off off off off all but_one", tune: [(FINDER, 1, "off off off all but_one")];
    /// Give the SAT solver [only the instances that its models make false](models.md#finding-a-model)
    lazy_instances = "off", SWITCH => model.is_lazy, tune: [(FINDER, 1, "on off off")];
    /// The SAT solver spends all its work in the mode that finds models. Unless it is lazy, it also first tries to make atoms true
    optimism = "off", SWITCH => model.is_optimistic, tune: [(FINDER, 1, "on off off")];

    ["Instantiation"]
    /// For `e-matching`, also take instances that the model makes true already. For `ground`,
    /// [those that could ever be false](models.md#herbrand-instantiation)
    eager_instances = "off", SWITCH => matching.is_eager, tune: [(GROUND, 3, ""), (MATCHING, 2, "on off off")];
    /// Which of the subterms that hold all a clause's variables `e-matching` matches
    triggers = "smallest", TRIGGERS => matching.triggering, tune: [(MATCHING, 2, "")];
    /// The instances of one of its rounds are this many, and an eighth as many as there have been
    quota = "50", Numbers(1, 1_000_000) => matching.quota, test: "1 5 50", tune: [(MATCHING, 2, "10 25 50 200 1000")];
    /// It enumerates instances after this many rounds of matching. With 0, only when matching finds none
    enumerate = "4", Numbers(0, 1000) => matching.enumeration_period, test: "0 1 4", tune: [(MATCHING, 2, "0 1 2 4 16")];
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_listed_value_is_read_and_the_plain_one_is_complete() {
        for key in KEYS {
            assert!(
                key.samples().len() > 1 && !key.may_lose_completeness(key.plain),
                "{}",
                key.name
            );
            let tuned = key.ranges(Scope::MAX).flat_map(|range| range.1);
            for value in tuned.chain(key.samples()).chain([key.plain]) {
                Options::plain().set(key.name, value).unwrap();
            }
        }
    }
}
