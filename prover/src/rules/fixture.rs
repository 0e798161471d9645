//! For the rules' table tests. The ordering is KBO with unit weights, and symbols later in the
//! alphabet are greater.

use super::{Draft, Inference, Workspace};
pub use crate::engines::saturation::calculus::{
    Effort, GenerationOptions, Selection, SimplificationOptions,
};
use crate::engines::saturation::calculus::{Partners, Simplifiers, select_literals};
use crate::evidence::{Derivation, Rule, Step};
use crate::logic::notation::{bank_of_numbers, two_sorted_bank};
use crate::logic::{ClauseId, Literal, OrderingKind, TermOrdering};

pub const REDUNDANT: &str = "redundant";

pub struct Fixture {
    pub workspace: Workspace,
    pub simplifiers: Simplifiers,
}

impl Fixture {
    /// `clauses` must mention every symbol whose precedence matters.
    pub fn new(clauses: &[&str]) -> Self {
        let has_arithmetic =
            ["$sum", "$product", "$less"].iter().any(|it| clauses.concat().contains(it));
        let mut terms = if has_arithmetic {
            bank_of_numbers(&refute_parser::Sort::Integer)
        } else {
            two_sorted_bank()
        };
        clauses.iter().for_each(|clause| drop(terms.clause(clause)));
        let rank = |symbol: crate::logic::Symbol| match terms.signature.origin(symbol) {
            crate::logic::Origin::Input(name) => {
                u32::from(name.as_str().as_bytes()[0]) * 100 + symbol.0
            }
            _ if terms.signature.is_value(symbol) => symbol.0,
            _ => 1_000 + symbol.0,
        };
        let ordering =
            TermOrdering::new(OrderingKind::Kbo, terms.signature.symbols().map(rank).collect());
        terms.keep_scratch();
        Self {
            workspace: Workspace::new(terms, ordering, Derivation::default()),
            simplifiers: Simplifiers::default(),
        }
    }

    pub fn store(&mut self, clause: &str) -> ClauseId {
        let literals = self.workspace.terms.clause(clause);
        self.store_literals(literals)
    }

    pub fn store_literals(&mut self, literals: Vec<Literal>) -> ClauseId {
        let step = Some(self.workspace.derivation.add(Step::Input(0)));
        self.workspace.store(&Draft { literals, step, ..Draft::default() })
    }

    pub fn canonical(&mut self, clause: &str) -> String {
        if clause == REDUNDANT {
            return REDUNDANT.to_owned();
        }
        let literals = self.workspace.terms.clause(clause);
        self.workspace.terms.canonical(&literals)
    }

    /// Simplifies without a record, again from what that remembered, and with a record.
    pub fn simplified(&mut self, clause: &str, effort: Effort) -> String {
        let id = self.store(clause);
        let results = [false, false, true].map(|is_recorded| {
            let mut draft = Draft::default();
            draft.load(&self.workspace, id);
            draft.step = draft.step.filter(|_| is_recorded);
            let is_kept = self.simplifiers.simplify(&mut self.workspace, &mut draft, effort);
            if is_kept {
                self.workspace.terms.canonical(&draft.literals)
            } else {
                REDUNDANT.to_owned()
            }
        });
        assert!(results.iter().all(|result| *result == results[0]), "{results:?}");
        results[0].clone()
    }
}

/// Asserts the conclusions by `rule` when the last premise is the given clause, and likewise when
/// the first is. With several premises, inferences within one of them do not count.
#[track_caller]
pub fn generates(rule: Rule, selection: Selection, premises: &[&str], conclusions: &[&str]) {
    let counts = |inference: Inference, workspace: &Workspace| {
        let used: Vec<_> = inference.premises(workspace).collect();
        inference.rule() == rule && (premises.len() == 1 || used.get(1) != used.first())
    };
    concludes(GenerationOptions::default(), selection, counts, premises, conclusions);
}

#[track_caller]
pub fn clashes(options: GenerationOptions, premises: &[&str], conclusions: &[&str]) {
    let counts = |inference, _: &Workspace| matches!(inference, Inference::Clash(_));
    concludes(options, Selection::Negative, counts, premises, conclusions);
}

#[track_caller]
pub fn by_extensionality(premises: &[&str], conclusions: &[&str]) {
    let options = GenerationOptions { extensionality_resolution: true, ..Default::default() };
    let counts = |inference, _: &Workspace| matches!(inference, Inference::Extensionality(..));
    concludes(options, Selection::Negative, counts, premises, conclusions);
}

#[track_caller]
pub fn by_backward_chaining(premises: &[&str], conclusions: &[&str]) {
    let options = GenerationOptions { backward_chaining: true, ..Default::default() };
    let counts = |inference, _: &Workspace| matches!(inference, Inference::Resolution(..));
    concludes(options, Selection::Negative, counts, premises, conclusions);
}

#[track_caller]
pub fn by_abstraction(premises: &[&str], conclusions: &[&str]) {
    let options = GenerationOptions { abstraction: true, ..Default::default() };
    let counts = |inference, _: &Workspace| matches!(inference, Inference::Abstraction { from, into, .. } if from.clause != into.clause);
    concludes(options, Selection::Negative, counts, premises, conclusions);
}

#[track_caller]
fn concludes(
    options: GenerationOptions,
    selection: Selection,
    counts: impl Fn(Inference, &Workspace) -> bool,
    premises: &[&str],
    conclusions: &[&str],
) {
    for order in [premises.to_vec(), premises.iter().rev().copied().collect()] {
        let mut fixture = Fixture::new(premises);
        let (mut partners, mut inferences) = (Partners::new(options, true), Vec::new());
        for premise in order {
            let id = fixture.store(premise);
            select_literals(&mut fixture.workspace, &partners, id, selection);
            partners.update(&mut fixture.workspace, id, true);
            inferences.clear();
            partners.inferences(&mut fixture.workspace, id, &mut inferences);
        }
        let (mut found, mut draft) = (Vec::new(), Draft::default());
        for inference in inferences {
            if counts(inference, &fixture.workspace)
                && inference.conclude(&mut fixture.workspace, &mut draft).is_some()
            {
                found.push(fixture.workspace.terms.canonical(&draft.literals));
            }
        }
        let mut expected: Vec<_> =
            conclusions.iter().map(|clause| fixture.canonical(clause)).collect();
        found.sort();
        expected.sort();
        assert_eq!(found, expected);
    }
}

/// Asserts what the `active` clauses make of `clause`.
#[track_caller]
pub fn simplifies(active: &[&str], clause: &str, expected: &str) {
    simplifies_with(|_| {}, active, clause, expected);
}

#[track_caller]
pub fn simplifies_with(
    configure: fn(&mut SimplificationOptions),
    active: &[&str],
    clause: &str,
    expected: &str,
) {
    let (mut fixture, mut options) =
        (Fixture::new(&[active, &[clause]].concat()), SimplificationOptions::default());
    configure(&mut options);
    fixture.simplifiers = Simplifiers::new(options, &mut fixture.workspace.terms);
    for simplifier in active {
        let id = fixture.store(simplifier);
        fixture.simplifiers.update(&mut fixture.workspace, id, true);
    }
    assert_eq!(fixture.simplified(clause, Effort::Full), fixture.canonical(expected));
}

#[track_caller]
pub fn stays(active: &[&str], clause: &str) {
    simplifies(active, clause, clause);
}
