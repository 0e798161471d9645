//! The user's names as Lean's identifiers. Each stays as it is written, unless it would hide another.

use std::collections::HashSet;

/// What the statement and the proof refer to. Their own local names start with `_`.
const IN_USE: &str = "And Classical Eq Exists False Iff Int Ne Nonempty Or Prod Rat True Unit absurd congr congrArg \
    congrFun forall_congr funext id implies_congr inferInstance mt propext refute rfl sizeOf trivial";

pub struct Identifiers {
    keywords: HashSet<&'static str>,
    taken: HashSet<String>,
}

impl Identifiers {
    pub fn new() -> Self {
        let keywords = include_str!("keywords.txt").lines().skip(1).flat_map(str::split_whitespace);
        Self { keywords: keywords.collect(), taken: IN_USE.split(' ').map(str::to_owned).collect() }
    }

    /// The name, with as many primes as set it apart from those that are taken.
    pub fn take(&mut self, name: &str) -> String {
        // No identifier can hold the closing quotation mark.
        let mut name = name.replace('»', "›");
        if name.is_empty() || name.starts_with('_') {
            name.insert(0, '‿');
        }
        while !self.taken.insert(name.clone()) {
            name.push('\'');
        }
        let is_letter = |it: char| it.is_ascii_alphabetic() || "αβγδι".contains(it);
        let is_plain = name.starts_with(is_letter)
            && name
                .chars()
                .all(|it| is_letter(it) || it.is_ascii_digit() || matches!(it, '_' | '\''))
            && !self.keywords.contains(name.as_str());
        if is_plain { name } else { format!("«{name}»") }
    }

    /// For a variable whose scope has ended.
    pub fn release(&mut self, identifier: &str) {
        let quoted = identifier.strip_prefix('«').and_then(|it| it.strip_suffix('»'));
        self.taken.remove(quoted.unwrap_or(identifier));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_name_is_one_identifier_of_its_own() {
        let mut identifiers = Identifiers::new();
        let names = [
            "p",
            "p",
            "p'",
            "fun",
            "a.b",
            "x» := sorry --",
            "x› := sorry --",
            "_h1",
            "",
            "False",
            "42",
        ];
        let expected = [
            "p",
            "p'",
            "p''",
            "«fun»",
            "«a.b»",
            "«x› := sorry --»",
            "«x› := sorry --'»",
            "«‿_h1»",
            "«‿»",
            "False'",
            "«42»",
        ];
        assert_eq!(names.map(|it| identifiers.take(it)), expected);
    }
}
