//! The statuses of the SZS ontology.

const NO_MODEL: Option<bool> = Some(false);
const MODEL: Option<bool> = Some(true);

/// The name, its abbreviation, and what [`has_model`] says of it.
const STATUSES: &[(&str, &str, Option<bool>)] = &[
    ("Theorem", "THM", NO_MODEL),
    ("Unsatisfiable", "UNS", NO_MODEL),
    ("ContradictoryAxioms", "CAX", NO_MODEL),
    ("Tautology", "TAU", NO_MODEL),
    ("SatisfiableTheorem", "STH", NO_MODEL),
    ("Equivalent", "EQV", NO_MODEL),
    ("TautologousConclusion", "TAC", NO_MODEL),
    ("WeakerConclusion", "WEC", NO_MODEL),
    ("EquivalentTheorem", "ETH", NO_MODEL),
    ("WeakerTautologousConclusion", "WTC", NO_MODEL),
    ("WeakerTheorem", "WTH", NO_MODEL),
    ("SatisfiableConclusionContradictoryAxioms", "SCA", NO_MODEL),
    ("TautologousConclusionContradictoryAxioms", "TCA", NO_MODEL),
    ("WeakerConclusionContradictoryAxioms", "WCA", NO_MODEL),
    ("SatisfiableCounterConclusionContradictoryAxioms", "SCC", NO_MODEL),
    ("UnsatisfiableConclusionContradictoryAxioms", "UCA", NO_MODEL),
    ("Satisfiable", "SAT", MODEL),
    ("CounterSatisfiable", "CSA", MODEL),
    ("FinitelySatisfiable", "FSA", MODEL),
    ("FinitelyCounterSatisfiable", "FCS", MODEL),
    ("CounterTheorem", "CTH", MODEL),
    ("SatisfiableCounterTheorem", "SCT", MODEL),
    ("CounterEquivalent", "CEQ", MODEL),
    ("UnsatisfiableConclusion", "UNC", MODEL),
    ("WeakerCounterConclusion", "WCC", MODEL),
    ("EquivalentCounterTheorem", "ECT", MODEL),
    ("WeakerUnsatisfiableConclusion", "WUC", MODEL),
    ("WeakerCounterTheorem", "WCT", MODEL),
    ("NoConsequence", "NOC", MODEL),
    ("Success", "SUC", None),
    ("FiniteTheorem", "FTH", None),
    ("FinitelyUnsatisfiable", "FUN", None),
    ("UnsatisfiabilityPreserving", "UNP", None),
    ("SatisfiabilityPreserving", "SAP", None),
    ("EquiSatisfiable", "ESA", None),
    ("CounterUnsatisfiabilityPreserving", "CUP", None),
    ("CounterSatisfiabilityPreserving", "CSP", None),
    ("EquiCounterSatisfiable", "ECS", None),
    ("NoSuccess", "NOS", None),
    ("Open", "OPN", None),
    ("Unknown", "UNK", None),
    ("Assumed", "ASS", None),
    ("Stopped", "STP", None),
    ("Error", "ERR", None),
    ("OSError", "OSE", None),
    ("InputError", "INE", None),
    ("UsageError", "USE", None),
    ("SyntaxError", "SYE", None),
    ("SemanticError", "SEE", None),
    ("TypeError", "TYE", None),
    ("Forced", "FOR", None),
    ("User", "USR", None),
    ("ResourceOut", "RSO", None),
    ("Timeout", "TMO", None),
    ("MemoryOut", "MMO", None),
    ("GaveUp", "GUP", None),
    ("Incomplete", "INC", None),
    ("Inappropriate", "IAP", None),
    ("InProgress", "INP", None),
    ("NotTried", "NTT", None),
    ("NotTriedYet", "NTY", None),
];

/// The ontology's own spelling of a name or an abbreviation in any case.
pub fn status(text: &str) -> Result<&'static str, String> {
    let word = text.replace([' ', '_', '-'], "");
    let known = STATUSES.iter().find(|(name, abbreviation, _)| {
        word.eq_ignore_ascii_case(name) || word.eq_ignore_ascii_case(abbreviation)
    });
    known.map(|&(name, ..)| name).ok_or_else(|| {
        format!("{text:?} is no SZS status, such as Theorem, CounterSatisfiable, UNS or Unknown")
    })
}

/// Whether a status says that the axioms and the negated conjecture have a model, if it says.
pub fn has_model(status: &str) -> Option<bool> {
    STATUSES.iter().find(|(name, ..)| *name == status)?.2
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_means_one_status() {
        for &(name, abbreviation, _) in STATUSES {
            assert_eq!(status(&name.to_uppercase()), Ok(name));
            assert_eq!(status(&abbreviation.to_lowercase()), Ok(name));
        }
        assert_eq!(status("counter-satisfiable").map(has_model), Ok(MODEL));
        assert!(status("Theorme").is_err() && status("").is_err());
    }
}
