//! The file: the lemmas that the proof cites, the parts of a long proof, and the theorem.

use std::collections::BTreeSet;

use super::body::Piece;
use super::scope::{Entry, Id, Kind, Scope, inhabitation};
use super::steps::Translation;

/// The tactic imports the same file.
const LIBRARY: &str = include_str!("../../../../lean/Refute/Lemmas.lean");

const OPENING: &str = "\
-- The last theorem states the problem. Only its statement, and any `def` that it cites, needs to be read.
namespace Problem
set_option autoImplicit false
set_option linter.all false
set_option linter.unusedVariables false
set_option maxHeartbeats 0
set_option maxRecDepth 100000

";

/// Every `if` has the same instance, so that it is the same term wherever its condition comes from.
/// `omega` cannot work with it, so the lemmas of the theories come first.
const CONDITIONALS: &str = "attribute [local instance high] Classical.propDecidable\n\n";

/// Lean's time for a row of `have`s grows faster than its length. A longer one is cut into parts.
const LONGEST_PART: usize = 12_000;

/// A lemma that takes the rest of the proof as its last argument.
struct Part {
    text: String,
    parameters: BTreeSet<Id>,
    /// What the rest takes from it.
    results: BTreeSet<Id>,
}

pub fn assemble(Translation { body, lemmas, name, goal, denial }: Translation) -> String {
    let scope = &body.scope;
    let (parts, mut assumed) = cut(scope, &body.pieces);
    assumed.extend(scope.closure([goal]));
    assumed.retain(|&it| scope.entries[it].kind != Kind::Step);
    let mut text = String::new();
    let mut proof = denial.map_or(String::new(), |it| {
        format!("  Classical.byContradiction fun {} =>\n", scope.entries[it].name)
    });
    for (number, part) in (1..).zip(&parts) {
        let (taken, given) =
            (scope.parameters(&part.parameters, &part.text), scope.parameters(&part.results, ""));
        let (binders, arguments) = (taken.binders(), taken.arguments());
        if parts.len() == 1 {
            proof += &part.text;
        } else if number == parts.len() {
            text += &format!("theorem refute.part{number}{binders} : False :=\n{}\n", part.text);
            proof += &format!("  refute.part{number}{arguments}\n");
        } else {
            // The last argument gives the rest a parameter, even where it takes nothing else.
            let (results, values) = (given.binders(), given.arguments());
            text += &format!(
                "theorem refute.part{number}{binders}\n    (_rest : ∀{results} (_ : True), False) : False :=\n{}  _rest{values} trivial\n\n",
                part.text
            );
            proof += &format!("  refute.part{number}{arguments} fun{} _ =>\n", given.variables());
        }
    }
    text += &format!(
        "theorem {name}{}\n    : {} :=\n{proof}\n#print axioms {name}\n",
        statement(scope, &assumed),
        scope.entries[goal].type_
    );
    let conditionals = if text.contains("if ") { CONDITIONALS } else { "" };
    let text = lemmas.text + conditionals + &text;
    format!("{OPENING}{}{text}", cited_lemmas(&text))
}

/// The parts, and all that they take from outside.
fn cut(scope: &Scope, pieces: &[Piece]) -> (Vec<Part>, BTreeSet<Id>) {
    let (mut parts, mut later, mut rest) = (Vec::new(), BTreeSet::new(), pieces);
    while !rest.is_empty() {
        // A part restates what it takes, so a long formula would be repeated in each of many short ones.
        let (mut start, mut length, mut taken, mut restated) = (rest.len(), 0, BTreeSet::new(), 0);
        while start > 0 && length < LONGEST_PART.max(restated) {
            start -= 1;
            length += rest[start].text.len();
            let new = rest[start].mentions.iter().filter(|&&it| taken.insert(it));
            restated += new
                .filter(|it| !rest[start].introduces.contains(it))
                .map(|&it| scope.entries[it].type_.len())
                .sum::<usize>();
        }
        let own;
        (rest, own) = rest.split_at(start);
        let introduced: BTreeSet<_> = own.iter().flat_map(|it| &it.introduces).copied().collect();
        let results = &later & &introduced;
        let parameters = &scope.closure(taken) - &introduced;
        later.retain(|it| !introduced.contains(it));
        later.extend(&parameters);
        parts.push(Part {
            text: own.iter().map(|it| it.text.as_str()).collect(),
            parameters,
            results,
        });
    }
    parts.reverse();
    (parts, later)
}

/// The sorts, the symbols and then the hypotheses, each on a line.
fn statement(scope: &Scope, assumed: &BTreeSet<Id>) -> String {
    let mut entries: Vec<_> = assumed.iter().map(|&it| &scope.entries[it]).collect();
    entries.sort_by_key(|it| if let Kind::Sort(_) = it.kind { Kind::Sort(0) } else { it.kind });
    let line = |entry: &&Entry| match entry.kind {
        Kind::Sort(_) => {
            format!("\n    ({} : {}) [{}]", entry.name, scope.type_of(entry), inhabitation(entry))
        }
        _ => format!("\n    ({} : {})", entry.name, entry.type_),
    };
    entries.iter().map(line).collect()
}

/// Those of the library that the text cites, and that they cite in turn.
fn cited_lemmas(text: &str) -> String {
    let names = |text: &'_ str| -> Vec<String> {
        let name = |rest: &str| {
            rest.chars()
                .take_while(|it| it.is_ascii_alphanumeric() || "._".contains(*it))
                .collect::<String>()
        };
        text.split("refute.").skip(1).map(name).collect()
    };
    let (mut cited, mut found): (BTreeSet<_>, _) = (names(text).into_iter().collect(), Vec::new());
    for lemma in LIBRARY.trim_end().rsplit("\n\n") {
        let mentioned = names(lemma);
        // A citation may go on with a field, as in `refute.iff_form.mp`.
        let is_it = |own: &String, it: &String| {
            it.strip_prefix(own).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        if mentioned.first().is_some_and(|own| cited.iter().any(|it| is_it(own, it))) {
            cited.extend(mentioned);
            found.push(format!("{lemma}\n\n"));
        }
    }
    found.into_iter().rev().collect()
}
