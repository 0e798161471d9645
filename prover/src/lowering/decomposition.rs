//! Takes a formula apart as a tableau does, as far as that needs no case split.
//!
//! ```text
//! F[∃x. P]                                   P ∧ Q      ¬(P ∨ Q)     ¬(P → Q)
//! ────────  c is new, and no universal       ─────      ────────     ────────
//! F[P{x ↦ c}]  quantifier is around it       P   Q      ¬P    ¬Q     P     ¬Q
//! ```
//!
//! Clausification would do the same, but too late for invented terms to mention the witnesses.

use super::calculus::{
    Binder, Binding, FORALL, Fact, Node, Primitive, Record, Skeleton, Term, Terms,
};

/// A goal with more parts is mostly a list of lemmas, which are then treated as axioms.
const MOST_GOAL_PARTS: usize = 8;

/// Adds to `goals` the formulas that the goal's parts come from, which are material for invention.
pub fn decompose(
    fact: Fact,
    goals: &mut Vec<Term>,
    terms: &mut Terms,
    record: &mut Record,
) -> Vec<Fact> {
    terms.start_step();
    let whole = name_witnesses(fact, terms, record).unwrap_or(fact);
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

fn name_witnesses(fact: Fact, terms: &mut Terms, record: &mut Record) -> Option<Fact> {
    has_outer_existential(terms, fact.formula, true).then_some(())?;
    let skeleton = Skeleton::of(terms, fact.formula);
    let (mut values, mut bindings, mut is_outer) = (Vec::new(), Vec::new(), Vec::new());
    for (variable, quantifier) in skeleton.quantifiers.iter().enumerate() {
        is_outer.push(!quantifier.is_universal && quantifier.parent.is_none_or(|it| is_outer[it]));
        if is_outer[variable] {
            let symbol = record.new_symbol(terms, 'W', terms.type_of(quantifier.variable));
            values.push((variable, symbol, Vec::new()));
            bindings.push(Binding { variable, symbol, arguments: Vec::new() });
        }
    }
    let formula = Skeleton::instantiate(terms, fact.formula, &values);
    record.instantiate("witness", fact, &[], bindings, formula)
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
