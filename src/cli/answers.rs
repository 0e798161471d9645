//! Collects the answers to a question that has been proved, so that a limit loses none of them.

use std::mem::ManuallyDrop;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use refute_parser::Word;
use refute_prover::{Answer, AnswerSearch, Budget, Refutation, Strategy};

use super::evidence::{self, Format, Kind};
use super::output::{ProblemName, Report};
use super::presentation::Presentation;
use super::status::Status;
use super::supervisor::Controls;
use crate::checking;
use crate::ranking::{self, Rank};

/// The value of `--answers`.
pub fn parse_count(text: &str) -> Result<usize, &'static str> {
    let count = if text == "all" { Some(usize::MAX) } else { text.parse().ok() };
    count.filter(|&count| count > 0).ok_or("expected a number from 1, or all")
}

/// The search for answers that follows a proof.
pub struct Inquiry<'a> {
    pub strategy: &'a Strategy,
    pub budget: Budget,
    pub wanted: usize,
}

/// An answer as text.
struct Entry {
    tuple: String,
    witnesses: Vec<String>,
    proof: Option<String>,
}

/// All that is needed to print the result at any moment.
struct Sheet {
    report: Option<Report>,
    name: ProblemName,
    wanted: usize,
    form: &'static str,
    entries: Vec<(Rank, Entry)>,
    /// The proof to show, and the reason to give, while there is no answer.
    first_proof: Option<String>,
    excuse: String,
    check_notice: Option<String>,
}

impl Inquiry<'_> {
    /// The result reaches the supervisor through `controls`.
    pub fn run(self, first: &Refutation, mut presentation: Presentation, controls: &Controls) {
        let sheet = Arc::new(Mutex::new(Sheet {
            report: Some(presentation.start(Status::Theorem)),
            name: presentation.name.clone(),
            wanted: self.wanted,
            form: presentation.dialect.refutation_form(),
            entries: Vec::new(),
            first_proof: render(&presentation, first, None),
            excuse: "none was found within the limits".to_owned(),
            check_notice: presentation.check_notice("proof was"),
        }));
        let shared = Arc::clone(&sheet);
        controls.stand_by(move || lock(&shared).finish());

        let problem = presentation.problem;
        let mut search = match AnswerSearch::new(problem, self.strategy, self.budget, self.wanted) {
            Ok(search) => ManuallyDrop::new(search),
            Err(refusal) => return lock(&sheet).excuse = refusal.to_string(),
        };
        for (position, answer) in search.by_ref().enumerate() {
            if !presentation.is_checked || checking::accepts_answer(problem, &answer) {
                let entry = (Rank::new(&answer, position), Entry::new(&answer, &presentation));
                lock(&sheet).entries.push(entry);
            }
        }
        ranking::drop_superseded(&mut lock(&sheet).entries, &search);
    }
}

fn lock(sheet: &Mutex<Sheet>) -> MutexGuard<'_, Sheet> {
    sheet.lock().unwrap_or_else(PoisonError::into_inner)
}

fn render(presentation: &Presentation, proof: &Refutation, answer: Option<&str>) -> Option<String> {
    let evidence =
        presentation.evidence(Status::Theorem, Kind::Refutation { answer }, proof.steps());
    (presentation.format != Format::None).then(|| evidence.render(presentation.format))
}

impl Entry {
    fn new(answer: &Answer, presentation: &Presentation) -> Self {
        let tuple = evidence::answer_tuple(answer.tuples());
        Self {
            witnesses: answer.witnesses().iter().map(Word::to_string).collect(),
            proof: render(presentation, answer.refutation(), Some(&tuple)),
            tuple,
        }
    }
}

impl Sheet {
    fn finish(&mut self) -> Option<Report> {
        let mut report = self.report.take()?;
        let entries = ranking::best(std::mem::take(&mut self.entries), self.wanted);
        for Entry { tuple, witnesses, .. } in &entries {
            report.add_comment(format_args!("SZS answers Tuple {tuple} for {}", self.name));
            if !witnesses.is_empty() {
                let names = witnesses.join(", ");
                report.add_comment(format_args!(
                    "That answer depends on an unnamed witness: {names}."
                ));
            }
        }
        let mut proofs: Vec<_> = entries.iter().map(|entry| &entry.proof).collect();
        if entries.is_empty() {
            report.add_comment(format_args!("There is no answer to show: {}.", self.excuse));
            proofs.push(&self.first_proof);
        }
        for proof in proofs.into_iter().flatten() {
            self.check_notice.iter().for_each(|notice| report.add_comment(notice));
            report.add_evidence(self.form, &self.name, proof);
        }
        Some(report)
    }
}
