//! The phrases that callers of E and Vampire search the output for.
//!
//! Many search for a substring, and some in stderr too. So a model with a symbol `'Proof found!'`,
//! or an error that quotes one, would be taken for a proof. TPTP has no escape that could hide it.

/// Each is the common part of some patterns. None has an underscore.
const PHRASES: &[&str] = &[
    "SZS ",
    "Proof found",
    "No proof found",
    "Completion found",
    "# Failure",
    "successful!",
    "Refutation found",
    "Refutation not found",
    "== Refutation",
    "End of refutation",
    "Finite Model Found",
    "Satisfiable!",
    "Satisfiability detected",
    "Termination reason",
    "Time elapsed",
    "limit exceeded",
    "limit reached",
    "Out of Memory",
    "Ran out of time",
    "CANNOT PROVE",
    "Aborted by signal",
    "why3cpulimit time",
];

/// One word is likely to be part of an honest name, which other callers need back as it was.
const PHRASE_OF_WHY3: &str = "Failure";

/// The text, with an underscore after the first character of each phrase. A name stays a name.
pub fn defuse(text: &str, is_for_why3: bool) -> String {
    let mut text = text.to_owned();
    for phrase in PHRASES.iter().copied().chain(is_for_why3.then_some(PHRASE_OF_WHY3)) {
        if text.contains(phrase) {
            text = text.replace(phrase, &format!("{}_{}", &phrase[..1], &phrase[1..]));
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_phrase_survives_however_two_of_them_overlap() {
        let all = || PHRASES.iter().chain([&PHRASE_OF_WHY3]);
        for (first, second) in all().flat_map(|first| all().map(move |second| (first, second))) {
            for length in 0..=first.len() {
                let defused = defuse(&format!("{}{second}", &first[..length]), true);
                assert!(!all().any(|phrase| defused.contains(phrase)), "{defused}");
            }
        }
    }
}
