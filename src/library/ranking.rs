//! Which answers to a question are wanted, and which of those found are worth giving.

use refute_parser::{Problem, Role};
use refute_prover::{Answer, AnswerSearch};

/// A question gets one answer, unless the user has asked for some number.
pub fn wanted(problem: &Problem, asked: Option<usize>) -> Option<usize> {
    let is_question = problem.formulas().iter().any(|input| input.role == Role::Question)
        && can_have_answers(problem);
    asked.or(is_question.then_some(1))
}

/// Whether it asks for values, in first-order logic or in a way that comes down to that.
pub fn can_have_answers(problem: &Problem) -> bool {
    match problem.is_extended() {
        true => problem.first_order_form().is_ok_and(|form| form.has_question()),
        false => problem.question().is_some(),
    }
}

/// Lower says more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    alternatives: usize,
    has_witnesses: bool,
    /// Its place among the answers of the search.
    position: usize,
}

impl Rank {
    pub fn new(answer: &Answer, position: usize) -> Self {
        let (alternatives, has_witnesses) = (answer.tuples().len(), !answer.witnesses().is_empty());
        Self { alternatives, has_witnesses, position }
    }
}

/// Drops the lesser answers that the search has improved on, unless none would be left.
pub fn drop_superseded<T>(answers: &mut Vec<(Rank, T)>, search: &AnswerSearch) {
    let stands = |(rank, _): &(Rank, T)| {
        (rank.alternatives, rank.has_witnesses) == (1, false)
            || !search.is_superseded(rank.position)
    };
    if answers.iter().any(stands) {
        answers.retain(stands);
    }
}

/// The best ones first, and no disjunctive one beside a definite one.
pub fn best<T>(mut answers: Vec<(Rank, T)>, wanted: usize) -> Vec<T> {
    answers.sort_by_key(|(rank, _)| *rank);
    if answers.first().is_some_and(|(rank, _)| rank.alternatives == 1) {
        answers.retain(|(rank, _)| rank.alternatives == 1);
    }
    answers.into_iter().take(wanted).map(|(_, answer)| answer).collect()
}
