//! The results of `--each-goal`: for each goal a status line and what follows it, or one line of JSON.

use std::collections::BTreeMap;

use refute::syntax::Word;
use refute::{Format, Solution};
use serde::Serialize;
use serde_json::Value;

use super::report::{ProblemName, Report};
use super::status::Status;

/// How the goals of one problem are shown.
#[derive(Clone)]
pub struct Goals {
    pub problem: ProblemName,
    pub names: Vec<Word>,
    pub is_json: bool,
    pub has_lemmas: bool,
}

/// Version 1. Fields may be added, and `refute check` reads it.
#[derive(Serialize)]
struct Line<'a> {
    format: &'static str,
    version: u64,
    problem: String,
    goal: Option<&'a str>,
    position: Option<usize>,
    status: String,
    reason: Option<&'a str>,
    lemmas: bool,
    used_axioms: Vec<&'a str>,
    needed_axioms: Option<Vec<&'a str>>,
    answers: Vec<String>,
    work: u64,
    evidence: Vec<Value>,
}

impl Goals {
    pub fn name(&self, goal: usize) -> ProblemName {
        ProblemName::of_text(self.names[goal].as_str())
    }

    /// All that is printed for a goal.
    pub fn text(&self, goal: usize, report: &Report, solution: Option<&Solution>) -> String {
        if self.is_json {
            return self.json(Some(goal), report, solution);
        }
        let lemmas = if self.has_lemmas { ", with the earlier theorems as lemmas" } else { "" };
        let Report { status, body, statistics, .. } = report;
        let (name, position, count) = (self.name(goal), goal + 1, self.names.len());
        format!(
            "% SZS status {status} for {name}\n% This is goal {position} of {count}{lemmas}.\n{body}{statistics}"
        )
    }

    /// The one line for a run that ends before it knows the goals.
    pub fn json_for_none(problem: &ProblemName, report: &Report) -> String {
        Self { problem: problem.clone(), names: Vec::new(), is_json: true, has_lemmas: false }
            .json(None, report, None)
    }

    fn json(&self, goal: Option<usize>, report: &Report, solution: Option<&Solution>) -> String {
        let mut evidence: Vec<_> = solution
            .iter()
            .flat_map(|it| it.answers().iter().map(|answer| it.evidence_for(answer)))
            .collect();
        let answers = evidence.iter().filter_map(|it| it.answer()).collect();
        if evidence.is_empty() {
            evidence.extend(solution.and_then(Solution::evidence));
        }
        let name = goal.map(|it| self.names[it].as_str());
        let documents =
            evidence.iter().map(|it| it.named(name.unwrap_or_default()).render(Format::Json));
        let line = Line {
            format: "refute-goal",
            version: 1,
            problem: self.problem.to_string(),
            goal: name,
            position: goal.map(|it| it + 1),
            status: report.status.to_string(),
            reason: report
                .diagnostic
                .as_deref()
                .or(solution.and_then(|it| it.obstacle().or(it.missing_answers()))),
            lemmas: self.has_lemmas,
            used_axioms: solution.map(Solution::used_axioms).unwrap_or_default(),
            needed_axioms: solution.and_then(Solution::needed_axioms),
            answers,
            work: solution.map_or(0, |it| it.statistics().work()),
            evidence: documents
                .map(|it| serde_json::from_str(&it).expect("the library writes JSON"))
                .collect(),
        };
        serde_json::to_string(&line).expect("every key is a string") + "\n"
    }
}

/// Puts results that come in any order into that of the goals.
pub struct Roster {
    goals: Goals,
    waiting: BTreeMap<usize, String>,
    /// The first goal that has not been printed.
    next: usize,
    /// Of those so far, one with the highest exit code.
    worst: Status,
}

impl Roster {
    pub fn new(goals: Goals) -> Self {
        Self { goals, waiting: BTreeMap::new(), next: 0, worst: Status::Success }
    }

    /// Returns what can be printed now.
    pub fn take(&mut self, goal: usize, status: Status, text: String) -> String {
        if status.is_refusal() || self.worst.exit_code() == Status::Success.exit_code() {
            self.worst = status;
        }
        self.waiting.insert(goal, text);
        let mut ready = String::new();
        while let Some(text) = self.waiting.remove(&self.next) {
            ready += &text;
            self.next += 1;
        }
        ready
    }

    /// The rest, where each goal without a result gets this status; and the status for the exit code.
    pub fn close(mut self, status: Status) -> (String, Status) {
        let mut rest = String::new();
        while self.next < self.goals.names.len() {
            rest += &self.take(
                self.next,
                status,
                self.goals.text(self.next, &Report::new(status), None),
            );
        }
        (rest, self.worst)
    }
}
