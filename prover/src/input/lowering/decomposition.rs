//! Takes a formula apart as a tableau does, as far as that needs no case split.
//!
//! ```text
//! F[∃x. P]                                   P ∧ Q      ¬(P ∨ Q)     ¬(P → Q)
//! ────────  c is new, and no universal       ─────      ────────     ────────
//! F[P{x ↦ c}]  quantifier is around it       P   Q      ¬P    ¬Q     P     ¬Q
//! ```
//!
//! Clausification would do the same, but too late for invented terms to mention the witnesses.

use super::calculus::{Binder, Binding, FORALL, Fact, Node, Primitive, Record, Term, Terms};

/// A goal with more parts is mostly a list of lemmas, which are then treated as axioms.
const MOST_GOAL_PARTS: usize = 8;

/// Outside checkers want one witness a step. That repeats the formula, so after this many steps one
/// takes all that are left.
const MOST_SINGLE_WITNESSES: usize = 8;

/// Adds to `goals` the formulas that the goal's parts come from, which are material for invention.
pub fn decompose(
    fact: Fact,
    goals: &mut Vec<Term>,
    terms: &mut Terms,
    record: &mut Record,
) -> Vec<Fact> {
    let whole = with_witnesses(fact, terms, record);
    let mut parts = Vec::new();
    collect_parts(terms, whole.formula, true, &mut parts);
    if parts.len() <= MOST_GOAL_PARTS && fact.is_goal {
        goals.push(whole.formula);
    }
    if parts == [whole.formula] {
        return vec![whole];
    }
    let infer = |(position, &part): (usize, &Term)| {
        let has_witness = |terms: &mut Terms| {
            let symbols = terms.symbols_in(part);
            symbols
                .into_iter()
                .filter_map(|it| terms.as_symbol(it))
                .any(|it| record.is_introduced(&it.name))
        };
        let is_goal = fact.is_goal
            && (parts.len() <= MOST_GOAL_PARTS
                || position + 1 == parts.len()
                || has_witness(terms));
        record.infer("part", Fact { is_goal, ..whole }, &[], part)
    };
    parts.iter().enumerate().filter_map(infer).collect()
}

/// The fact with constants for all its outer existential variables.
pub fn with_witnesses(mut fact: Fact, terms: &mut Terms, record: &mut Record) -> Fact {
    terms.start_step();
    for most in [1; MOST_SINGLE_WITNESSES].into_iter().chain([usize::MAX]) {
        let Some(next) = name_witnesses(fact, most, terms, record) else { break };
        fact = next;
    }
    fact
}

/// The fact with constants for the first of its outer existential variables, if it has any.
fn name_witnesses(fact: Fact, most: usize, terms: &mut Terms, record: &mut Record) -> Option<Fact> {
    has_outer_existential(terms, fact.formula, true).then_some(())?;
    let mut witnesses =
        Witnesses { record, most, passed: 0, scope: Vec::new(), bindings: Vec::new() };
    let (formula, bindings) = (witnesses.insert(terms, fact.formula, true), witnesses.bindings);
    record.instantiate("witness", fact, &[], bindings, formula)
}

struct Witnesses<'a, 'r> {
    record: &'a mut Record<'r>,
    most: usize,
    /// How many quantifiers of the skeleton have been passed.
    passed: usize,
    /// The witnesses for the variables in scope, innermost last.
    scope: Vec<Term>,
    bindings: Vec<Binding>,
}

impl Witnesses<'_, '_> {
    fn insert(&mut self, terms: &mut Terms, formula: Term, polarity: bool) -> Term {
        if let Node::Abstraction(binder @ Binder::Quantifier(_), domain, body) =
            *terms.node(formula)
            && (binder == FORALL) != polarity
            && self.bindings.len() < self.most
        {
            let symbol = self.record.new_symbol(terms, 'W', domain);
            self.bindings.push(Binding { variable: self.passed, symbol, arguments: Vec::new() });
            self.passed += 1;
            self.scope.push(symbol);
            let body = self.insert(terms, body, polarity);
            self.scope.pop();
            return body;
        } else if let Some(operands) = terms.signed_operands(formula) {
            let mut signs = operands.into_iter().map(|(_, is_negated)| polarity != is_negated);
            return terms
                .map(formula, |terms, it, _| self.insert(terms, it, signs.next() == Some(true)));
        }
        self.passed += quantifier_count(terms, formula);
        let witness =
            &mut |_: &mut _, index: u32, _| self.scope[self.scope.len() - 1 - index as usize];
        terms.replace_loose(formula, 0, witness)
    }
}

/// Those of its skeleton.
fn quantifier_count(terms: &Terms, formula: Term) -> usize {
    if let Node::Abstraction(Binder::Quantifier(_), _, body) = *terms.node(formula) {
        return 1 + quantifier_count(terms, body);
    }
    terms
        .signed_operands(formula)
        .into_iter()
        .flatten()
        .map(|it| quantifier_count(terms, it.0))
        .sum()
}

fn has_outer_existential(terms: &Terms, formula: Term, polarity: bool) -> bool {
    if let Node::Abstraction(binder @ Binder::Quantifier(_), ..) = *terms.node(formula) {
        return (binder == FORALL) != polarity;
    }
    let mut operands = terms.signed_operands(formula).into_iter().flatten();
    operands
        .any(|(operand, is_negated)| has_outer_existential(terms, operand, polarity != is_negated))
}

fn collect_parts(terms: &mut Terms, formula: Term, sign: bool, parts: &mut Vec<Term>) {
    match (terms.node(formula), sign) {
        (Node::Primitive(Primitive::Not, ..), _)
        | (Node::Primitive(Primitive::And, ..), true)
        | (Node::Primitive(Primitive::Or | Primitive::Implies, ..), false) => {
            for (operand, is_negated) in terms.signed_operands(formula).into_iter().flatten() {
                collect_parts(terms, operand, sign != is_negated, parts);
            }
        }
        _ => parts.push(if sign { formula } else { terms.not(formula) }),
    }
}
