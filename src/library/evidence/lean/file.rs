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
pub const CONDITIONALS: &str = "attribute [local instance high] Classical.propDecidable\n\n";

/// Lean's time for a row of `have`s grows faster than its length. A longer one is cut into parts.
const LONGEST_PART: usize = 12_000;

/// A lemma that takes the rest of the proof as its last argument.
struct Part {
    text: String,
    parameters: BTreeSet<Id>,
    /// What the rest takes from it.
    results: BTreeSet<Id>,
}

/// A theorem, after the lemmas that it alone needs.
pub struct Theorem {
    pub text: String,
    /// Its parameters, in their order.
    pub parameters: Vec<Id>,
}

pub fn assemble(theorems: &str) -> String {
    format!("{OPENING}{}{theorems}", cited_lemmas(theorems))
}

pub fn closing(name: &str) -> String {
    format!("#print axioms {name}\n")
}

pub fn theorem(Translation { body, lemmas, name, goal, denial }: &Translation) -> Theorem {
    let (scope, goal, prefix) = (&body.scope, *goal, &lemmas.prefix);
    let (parts, mut assumed) = cut(scope, &body.pieces);
    assumed.extend(scope.closure([goal]));
    assumed.retain(|&it| scope.entries[it].kind != Kind::Step);
    let (parameters, mut text) = (in_order(scope, assumed), String::new());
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
            text += &format!(
                "theorem refute.{prefix}part{number}{binders} : False :=\n{}\n",
                part.text
            );
            proof += &format!("  refute.{prefix}part{number}{arguments}\n");
        } else {
            // The last argument gives the rest a parameter, even where it takes nothing else.
            let (results, values) = (given.binders(), given.arguments());
            text += &format!(
                "theorem refute.{prefix}part{number}{binders}\n    (_rest : ∀{results} (_ : True), False) : False :=\n{}  _rest{values} trivial\n\n",
                part.text
            );
            proof += &format!(
                "  refute.{prefix}part{number}{arguments} fun{} _ =>\n",
                given.variables()
            );
        }
    }
    text += &format!(
        "theorem {name}{}\n    : {} :=\n{proof}\n",
        statement(scope, &parameters),
        scope.entries[goal].type_
    );
    let text = match (text.contains("if "), prefix.is_empty()) {
        (false, _) => text,
        (true, true) => format!("{CONDITIONALS}{text}"),
        (true, false) => format!("section\n{CONDITIONALS}{text}end\n\n"),
    };
    Theorem { text: format!("{}{text}", lemmas.text), parameters }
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

/// The sorts, the symbols and then the hypotheses.
pub fn in_order(scope: &Scope, assumed: BTreeSet<Id>) -> Vec<Id> {
    let mut all = Vec::from_iter(assumed);
    all.sort_by_key(|&it| {
        if let Kind::Sort(_) = scope.entries[it].kind {
            Kind::Sort(0)
        } else {
            scope.entries[it].kind
        }
    });
    all
}

/// Each on a line.
pub fn statement(scope: &Scope, parameters: &[Id]) -> String {
    let line = |entry: &Entry| match entry.kind {
        Kind::Sort(_) => {
            format!("\n    ({} : {}) [{}]", entry.name, scope.type_of(entry), inhabitation(entry))
        }
        _ => format!("\n    ({} : {})", entry.name, entry.type_),
    };
    parameters.iter().map(|&it| line(&scope.entries[it])).collect()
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
