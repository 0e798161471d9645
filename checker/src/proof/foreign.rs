//! Derivations in another prover's vocabulary. The checker can neither accept nor fault their
//! inferences, even those whose rule has a name that it knows.

use refute_parser::AnnotatedFormula;

use crate::source::{NOT_UNDERSTOOD, Source};

const RULES: &[&str] = &[
    "arithmetic",
    "arithmetic_axiom",
    "condensation",
    "congruence",
    "conjoin_conjectures",
    "conjunct",
    "cut_literals",
    "definition_half",
    "demodulation",
    "distinct_arguments",
    "distinct_values",
    "distribute",
    "equality_axiom",
    "equality_factoring",
    "equality_resolution",
    "expand_equivalences",
    "factoring",
    "farkas",
    "fold_definitions",
    "instantiation",
    "miniscope",
    "negate_conjecture",
    "negation_normal_form",
    "normalise",
    "remove_literals",
    "resolution",
    "share_witnesses",
    "shift_quantifiers",
    "simplify_reflect",
    "skolemize",
    "skolemize_all",
    "split",
    "subsumption_resolution",
    "superposition",
    "unit_propagation",
];

/// Why the step cannot be replayed, if it is of no kind that the checker knows.
pub fn obstacle(step: &AnnotatedFormula) -> Option<String> {
    step.source.as_ref().filter(|_| step.declaration().is_none())?;
    match Source::of(step) {
        None => Some(NOT_UNDERSTOOD.to_owned()),
        Some(Source::Inference { rule, .. }) if !RULES.contains(&rule) => {
            Some(format!("the checker has no rule {rule} to replay it by"))
        }
        // Vampire writes this for every name, unless it is asked for them.
        Some(Source::Input(name)) if name.as_str() == "unknown" && step.name != name => {
            Some("its source does not name a formula of the problem".to_owned())
        }
        Some(_) => None,
    }
}
