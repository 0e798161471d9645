//! What `--each-goal` printed, as a stored solution for each goal.

use refute_parser::{Problem, Word, text};
use serde::Deserialize;

use super::claims::Claims;
use super::stored::{Fault, Stored};
use crate::library::goals;

const HEADING: &str = "% This is goal ";
const WITH_LEMMAS: &str = "with the earlier theorems as lemmas.";
const FORMAT: &str = "refute-goal";
const VERSION: u64 = 1;

/// These claim nothing.
const UNDECIDED: [&str; 10] = [
    "Timeout",
    "MemoryOut",
    "GaveUp",
    "User",
    "Error",
    "SyntaxError",
    "SemanticError",
    "TypeError",
    "InputError",
    "Inappropriate",
];

pub struct Section {
    /// Among the conjectures, from 1.
    position: usize,
    name: String,
    has_lemmas: bool,
    /// A solution of that goal, with its status line.
    text: String,
}

#[derive(Deserialize)]
struct Header {
    format: String,
}

#[derive(Deserialize)]
struct Line {
    format: String,
    version: u64,
    goal: String,
    position: usize,
    status: String,
    lemmas: bool,
    answers: Vec<String>,
    evidence: Vec<serde_json::Value>,
}

/// There are none if the solution is not one of several goals.
pub fn sections(solution: &[u8]) -> Option<Result<Vec<Section>, Fault>> {
    let text = text::decode(solution).ok()?;
    let mut lines = text.lines();
    if serde_json::from_str(lines.next()?).is_ok_and(|it: Header| it.format == FORMAT) {
        let lines = text.lines().zip(1..).filter(|it| !it.0.trim().is_empty());
        let read =
            |(line, number)| of_json(line).map_err(|it| format!("line {number}: {it}").into());
        return Some(lines.map(read).collect());
    }
    lines.next()?.starts_with(HEADING).then(|| {
        let lines: Vec<_> = text.split_inclusive('\n').collect();
        let starts: Vec<_> = (1..lines.len())
            .filter(|&at| lines[at].starts_with(HEADING))
            .map(|at| at - 1)
            .collect();
        let ends = starts.iter().skip(1).copied().chain([lines.len()]);
        let read = |(&start, end)| {
            of_text(&lines[start..end]).ok_or_else(|| {
                format!(
                    "line {}: the result that starts here is not that of just one goal",
                    start + 1
                )
                .into()
            })
        };
        starts.iter().zip(ends).map(read).collect()
    })
}

fn of_json(line: &str) -> Result<Section, String> {
    let line: Line =
        serde_json::from_str(line).map_err(|it| format!("it is no result for a goal: {it}"))?;
    if (line.format.as_str(), line.version) != (FORMAT, VERSION) {
        return Err(format!("only version {VERSION} of {FORMAT:?} is known"));
    } else if line.status.is_empty() || !line.status.chars().all(char::is_alphabetic) {
        return Err("its status is no word".to_owned());
    }
    let mut text = format!("% SZS status {}\n", line.status);
    text.extend(
        line.answers
            .iter()
            .map(|it| format!("% SZS answers Tuple {} for goal\n", Word::new(it).as_str())),
    );
    text.extend(line.evidence.iter().map(|document| format!("{document}\n")));
    Ok(Section { position: line.position, name: line.goal, has_lemmas: line.lemmas, text })
}

fn of_text(lines: &[&str]) -> Option<Section> {
    let name =
        lines.first()?.strip_prefix("% SZS status ")?.split_once(" for ")?.1.trim_end().to_owned();
    let heading = lines.get(1)?.strip_prefix(HEADING)?.trim_end();
    let position = heading.split_once(' ')?.0.parse().ok()?;
    // Whatever a section claims is checked for its own goal, so it must speak of no other.
    let (text, ending) = (lines.concat(), format!(" for {name}"));
    let mut statuses = 0;
    for line in text::comments(&text).into_iter().flat_map(str::lines) {
        let mut claims = Claims::default();
        claims.read(line);
        statuses += claims.statuses.len();
        (claims.answers.is_empty()
            || claims.answers.len() == 1 && line.trim_end().ends_with(&ending))
        .then_some(())?;
    }
    (statuses == 1).then_some(())?;
    Some(Section { position, name, has_lemmas: heading.ends_with(WITH_LEMMAS), text })
}

/// Checks each decided goal by `verify`, which says whether it has been proved. Only a goal whose proof has
/// passed here is a lemma for later ones. Returns how many statements there are.
pub fn verify_all(
    problem: &Problem,
    sections: &[Section],
    verify: impl Fn(&Problem, &Stored) -> Result<bool, Fault>,
) -> Result<usize, Fault> {
    let ((axioms, goals), candidates) = (goals::split(problem), goals::Lemmas::new(problem));
    let (mut lemmas, mut steps, mut is_any_decided) = (Vec::new(), 0, false);
    for Section { position, name, has_lemmas, text } in sections {
        let one_word = |name: &str| name.replace(char::is_whitespace, "_");
        let goal = position.checked_sub(1).and_then(|it| goals.formulas().get(it));
        let goal = goal.filter(|it| one_word(it.name.as_str()) == one_word(name));
        let goal = goal
            .ok_or_else(|| format!("conjecture {position} of the problem is not named {name}"))?;
        let mut claims = Claims::default();
        claims.read(text);
        let has_only_comments =
            text.lines().all(|line| line.starts_with('%') || line.trim().is_empty());
        if has_only_comments
            && claims.answers.is_empty()
            && claims.statuses.iter().all(|it| UNDECIDED.contains(&it.as_str()))
        {
            continue;
        }
        let within = |fault: Fault| Fault {
            reason: format!("goal {}: {}", goal.name, fault.reason),
            ..fault
        };
        let given = lemmas.iter().filter(|_| *has_lemmas).chain([goal]).cloned().collect();
        let (own, stored) =
            (axioms.clone().followed_by(given), Stored::parse(text.as_bytes()).map_err(within)?);
        if let Some(error) = own.type_error() {
            return Err(within(error.to_string().into()));
        } else if verify(&own, &stored).map_err(within)? {
            lemmas.extend(candidates.of(position - 1));
        }
        (steps, is_any_decided) = (steps + stored.steps().len(), true);
    }
    is_any_decided.then_some(steps).ok_or_else(|| "the solution decides no goal".to_owned().into())
}
