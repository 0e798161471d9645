//! The search for answers to a question: a saturation in which answer literals collect bindings.

use refute_parser::exact::FirstOrderForm;
use refute_parser::{Problem, Term, Word, typed, with_deep_stack};

use crate::engines::saturation::{Saturation, Stop};
use crate::evidence::{Refutation, Rule, to_syntax};
use crate::input::{Inquiry, PreparedInput, Refusal, Source, first_order_form};
use crate::logic::{Budget, ClauseId, Origin, State};
use crate::rules::Workspace;
use crate::strategy::Strategy;

/// With enough answers of a lesser kind, the search goes on for better ones until its work has
/// grown by this factor, and by this amount.
const PATIENCE: (u64, u64) = (10, 30_000_000);

/// Values for the variables of a question.
#[derive(Debug)]
pub struct Answer {
    tuples: Vec<Vec<Term>>,
    witnesses: Vec<Word>,
    refutation: Refutation,
}

impl Answer {
    /// A definite answer has one tuple. A disjunctive one has several, of which some one is right.
    /// A variable in them stands for the question's parameter of that name, or else for anything.
    pub fn tuples(&self) -> &[Vec<Term>] {
        &self.tuples
    }

    /// The symbols in the answer that stand for things that exist, but that the problem does not name.
    pub fn witnesses(&self) -> &[Word] {
        &self.witnesses
    }

    /// A proof of the conjecture that goes through this answer.
    pub fn refutation(&self) -> &Refutation {
        &self.refutation
    }
}

/// An iterator over different answers to a problem's [question](Problem::question).
///
/// It ends when it has given enough definite answers without witnesses. It gives lesser answers as
/// it meets them, but no disjunctive one after a definite one.
pub struct AnswerSearch<'a> {
    problem: &'a Problem,
    /// If that is a first-order form, the symbols of the problem that was asked.
    own: Option<&'a typed::Signature>,
    saturation: Saturation,
    inquiry: Inquiry,
    budget: Budget,
    wanted: usize,
    given: Vec<ClauseId>,
    definite: usize,
    named: usize,
    /// Proofs go on numbering their steps, so that they can stand in one file.
    next_number: usize,
    /// Why the saturation last stopped.
    stop: Option<Stop>,
}

impl<'a> AnswerSearch<'a> {
    /// Prepares a search for `wanted` answers. It saturates, whatever the strategy.
    pub fn new(
        problem: &'a Problem,
        strategy: &Strategy,
        budget: Budget,
        wanted: usize,
    ) -> Result<Self, Refusal> {
        Self::start(&Source::new(problem), strategy, budget, wanted)
    }

    /// The same, with what has been made of the input so far.
    pub fn prepared(
        input: &'a PreparedInput,
        strategy: &Strategy,
        budget: Budget,
        wanted: usize,
    ) -> Result<Self, Refusal> {
        Self::start(&input.source(), strategy, budget, wanted)
    }

    fn start(
        source: &Source<'a>,
        strategy: &Strategy,
        budget: Budget,
        wanted: usize,
    ) -> Result<Self, Refusal> {
        let problem = source.problem;
        const NO_QUESTION: &str =
            "answers need a single conjecture, with different existential variables to ask for";
        if problem.is_extended() {
            let form = Source::new(first_order_form(problem, "an answer")?);
            if !problem.first_order_form().is_ok_and(FirstOrderForm::has_question) {
                return Err(Refusal::Unfit(NO_QUESTION.to_owned()));
            }
            return Ok(Self {
                own: problem.typed().ok().map(|it| &it.signature),
                ..Self::start(&form, strategy, budget, wanted)?
            });
        }
        with_deep_stack(|| {
            strategy.check_network()?;
            let mut options = strategy.options_for_answers();
            let input = source.preprocess(&options.preprocess, &budget)?;
            let inquiry = input.set.inquiry.clone();
            let inquiry = inquiry.ok_or_else(|| Refusal::Unfit(NO_QUESTION.to_owned()))?;
            strategy.procedure().fit(&input, &mut options)?;
            Ok(Self {
                problem,
                own: None,
                saturation: options.saturate(input),
                inquiry,
                budget,
                wanted,
                given: Vec::new(),
                definite: 0,
                named: 0,
                next_number: 1,
                stop: None,
            })
        })
    }

    /// Whether the answer at this position, counted from 0, has since been subsumed or rewritten.
    pub fn is_superseded(&self, position: usize) -> bool {
        let clauses = &self.saturation.workspace.clauses;
        self.given.get(position).is_some_and(|&clause| clauses[clause].state == State::Deleted)
    }

    /// If the iterator has ended with fewer answers than were wanted, and there may be more: why.
    pub fn obstacle(&self) -> Option<&'static str> {
        match self.stop? {
            Stop::Exhausted => Some("a limit ended the search"),
            Stop::Saturated if !self.saturation.workspace.is_incomplete => None,
            Stop::Answered(_) => None,
            Stop::Saturated | Stop::Refuted(_) => Some("the search for them is incomplete"),
        }
    }

    fn answer(&mut self, clause: ClauseId) -> Answer {
        let Workspace { terms, clauses, derivation, .. } = &mut self.saturation.workspace;
        let literals = &mut clauses[clause].literals.clone();
        literals.sort_by_cached_key(|literal| to_syntax::term(terms, literal.atom()).to_string());
        let (mut tuples, mut witnesses): (Vec<Vec<_>>, _) = (Vec::new(), Vec::new());
        let constants = &self.inquiry.constants;
        for literal in literals.iter() {
            let values = terms.arguments(literal.atom());
            tuples.push(values.iter().map(|&value| to_syntax::term(terms, value)).collect());
            terms.for_each_subterm(literal.atom(), &mut |term| {
                let unnamed = match terms.signature.origin(terms.symbol(term)) {
                    Origin::Skolem(name) => Some(name),
                    Origin::Input(name) => {
                        self.own.is_some_and(|it| !it.has_name(name)).then_some(name)
                    }
                    _ => None,
                };
                if let Some(name) = unnamed
                    && !witnesses.contains(name)
                    && !constants.contains(name)
                {
                    witnesses.push(name.clone());
                }
            });
        }
        let question = self.problem.question().expect("only a question has answers");
        tuples.iter_mut().flatten().for_each(|value| question.generalise(value, constants));
        // The proof states the answer just as it is given, and then denies one tuple after another.
        let mut step =
            derivation.add_clause(Rule::Instantiation, &[clauses[clause].step], literals);
        for denied in 1..=literals.len() {
            step = derivation.add_clause(
                Rule::Resolution,
                &[step, self.inquiry.denial],
                &literals[denied..],
            );
        }
        let refutation =
            Refutation::extract(self.problem, derivation, terms, step, self.next_number);
        self.next_number += refutation.steps().len();
        Answer { tuples, witnesses, refutation }
    }

    fn count(&mut self, clause: ClauseId, answer: &Answer) {
        let is_definite = answer.tuples.len() == 1;
        self.given.push(clause);
        self.definite += usize::from(is_definite);
        self.named += usize::from(is_definite && answer.witnesses.is_empty());
        let meter = &mut self.saturation.workspace.terms.meter;
        let at_hand = if self.definite > 0 { self.definite } else { self.given.len() };
        if at_hand < self.wanted {
            meter.limit_to(&self.budget, u64::MAX);
        } else if at_hand == self.wanted {
            meter.limit_to(&self.budget, PATIENCE.0 * meter.work() + PATIENCE.1);
        }
    }
}

impl Iterator for AnswerSearch<'_> {
    type Item = Answer;

    fn next(&mut self) -> Option<Answer> {
        with_deep_stack(|| {
            while self.named < self.wanted {
                let Stop::Answered(clause) = *self.stop.insert(self.saturation.run_to_stop())
                else {
                    break;
                };
                if self.definite == 0
                    || self.saturation.workspace.clauses[clause].as_unit().is_some()
                {
                    let answer = self.answer(clause);
                    self.count(clause, &answer);
                    return Some(answer);
                }
            }
            None
        })
    }
}
