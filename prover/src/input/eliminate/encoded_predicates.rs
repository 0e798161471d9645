//! Finds the predicates that a problem has written as functions, and makes them predicates again.
//!
//! ```text
//! C ∨ f(s̄) = c        C ∨ f(s̄) ≠ c        C ∨ g(s̄) ≠ g(t̄)
//! ════════════        ════════════        ═══════════════
//!   C ∨ P(s̄)           C ∨ ¬P(s̄)             C ∨ s̄ ≠ t̄
//! ```
//!
//! Each occurrence of f is as shown, with one constant c, and the new P(x̄) is defined as f(x̄) = c.
//! Each occurrence of g is as shown too, so g only joins several goals. The rules for Horn clauses
//! then apply. The certificate of a saturation has no such steps, so the search counts as incomplete.

use rustc_hash::FxHashMap;

use super::resolvent::merged;
use crate::evidence::{Derivation, Rule, Step};
use crate::input::clausify::{ClausifyOptions, clausify};
use crate::input::{Assertion, InputClause, occurrences};
use crate::logic::{Formula, Lineage, Literal, Literals, StepId, Symbol, Term, TermBank};

/// A new predicate, with the clauses of its definition that have it negated and not negated.
struct Predicate {
    symbol: Symbol,
    halves: [StepId; 2],
}

/// Returns whether it changed any clause.
pub fn uncover(
    clauses: &mut Vec<InputClause>,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> bool {
    let steps = derivation.len();
    split_tuples(clauses, terms, derivation);
    let mut predicates = FxHashMap::default();
    for (function, truth) in encoded(clauses, terms) {
        predicates.insert(function, define(function, truth, terms, derivation));
    }
    for clause in clauses.iter_mut() {
        while replace_one(clause, &predicates, terms, derivation).is_some() {}
    }
    let has_changed = derivation.len() > steps;
    if has_changed {
        // The law of an if-then-else that has lost its uses would keep equality in the search.
        let counts = occurrences(&*clauses, terms);
        let is_idle = |&[left, right]: &[Term; 2]| {
            [(left, right), (right, left)].iter().any(|&(side, other)| {
                other.is_variable()
                    && is_compound(terms, side)
                    && terms.contains(side, other)
                    && counts[terms.symbol(side).index()] == 1
            })
        };
        clauses.retain(|clause| match clause.literals[..] {
            [unit] if unit.is_positive() => terms.sides(unit).filter(is_idle).is_none(),
            _ => true,
        });
    }
    has_changed
}

fn literals(clauses: &[InputClause]) -> impl Iterator<Item = Literal> {
    clauses.iter().flat_map(|clause| &clause.literals).copied()
}

fn is_compound(terms: &TermBank, term: Term) -> bool {
    terms.size(term) > 1 && !terms.signature.is_interpreted(terms.symbol(term))
}

/// The sides of g(s̄) ≠ g(t̄).
fn tuples(terms: &TermBank, literal: Literal) -> Option<[Term; 2]> {
    terms.sides(literal).filter(|&[left, right]| {
        literal.is_negative()
            && is_compound(terms, left)
            && is_compound(terms, right)
            && terms.symbol(left) == terms.symbol(right)
            && left != right
    })
}

fn split_tuples(clauses: &mut [InputClause], terms: &mut TermBank, derivation: &mut Derivation) {
    let mut others = occurrences(&*clauses, terms);
    for [left, _] in literals(clauses).filter_map(|it| tuples(terms, it)) {
        others[terms.symbol(left).index()] -= 2;
    }
    for clause in clauses {
        for goal in clause.literals.clone() {
            let sides = tuples(terms, goal).filter(|it| others[terms.symbol(it[0]).index()] == 0);
            let Some([left, right]) = sides.filter(|_| clause.literals.contains(&goal)) else {
                continue;
            };
            let (symbol, mut parts) = (terms.symbol(left), Literals::new());
            for place in 0..terms.arguments(left).len() {
                let sides = [left, right].map(|it| terms.arguments(it)[place]);
                let sort = terms.signature.sort_at(symbol, place);
                parts.extend((sides[0] != sides[1]).then(|| terms.equation(false, sort, sides)));
            }
            let lemma = merged(&[&parts[..], &[goal.negated()]].concat());
            let parents = [
                derivation.add_clause(Rule::Congruence, &[], &lemma),
                derivation.add_clause(Rule::Renaming, &[clause.step], &clause.literals),
            ];
            parts.extend(clause.literals.iter().copied().filter(|&it| it != goal));
            clause.literals = merged(&parts);
            clause.step = derivation.add_clause(Rule::UnitPropagation, &parents, &clause.literals);
        }
    }
}

/// The sides f(s̄) and c of an equation or a disequation.
fn test(terms: &TermBank, literal: Literal) -> Option<[Term; 2]> {
    let [left, right] = terms.sides(literal)?;
    [[left, right], [right, left]].into_iter().find(|&[side, value]| {
        is_compound(terms, side) && !value.is_variable() && terms.size(value) == 1
    })
}

/// Each f with its c.
fn encoded(clauses: &[InputClause], terms: &TermBank) -> Vec<(Symbol, Term)> {
    let (mut others, mut truths) = (occurrences(clauses, terms), FxHashMap::default());
    let mut found = Vec::new();
    for [side, value] in literals(clauses).filter_map(|it| test(terms, it)) {
        let function = terms.symbol(side);
        if *truths.entry(function).or_insert(value) == value {
            others[function.index()] -= 1;
            found.extend((others[function.index()] == 0).then_some((function, value)));
        }
    }
    found
}

fn define(
    function: Symbol,
    truth: Term,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> Predicate {
    let sorts: Vec<_> = terms.signature.argument_sorts(function).collect();
    let (symbol, variables) =
        (terms.signature.new_predicate(&sorts), Vec::from_iter(0..sorts.len() as u32));
    let arguments: Vec<_> = variables.iter().copied().map(Term::variable).collect();
    let [atom, side] = [symbol, function].map(|it| terms.apply(it, &arguments));
    let sides = [Literal::new(true, atom), terms.equation(true, terms.sort(side), [side, truth])];
    let [head, body] = sides.map(Formula::Literal);
    let formula = Formula::forall(&variables, Formula::equivalence(head, body));
    let step = derivation.add(Step::Definition(symbol, formula.clone()));
    let definition = Assertion { formula, step, is_clause: false, lineage: Lineage::input(false) };
    let mut clauses = Vec::new();
    clausify(definition, &ClausifyOptions::default(), terms, derivation, &mut clauses);
    // An equivalence gives the clause with its left side negated first.
    Predicate { symbol, halves: [0, 1].map(|half| clauses[half].step) }
}

fn replace_one(
    clause: &mut InputClause,
    predicates: &FxHashMap<Symbol, Predicate>,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> Option<()> {
    let (place, side, predicate) =
        clause.literals.iter().enumerate().find_map(|(place, &it)| {
            let [side, _] = test(terms, it)?;
            Some((place, side, predicates.get(&terms.symbol(side))?))
        })?;
    let (equation, arguments) = (clause.literals[place], terms.arguments(side).to_vec());
    clause.literals[place] = equation.with_atom(terms.apply(predicate.symbol, &arguments));
    let parents = [clause.step, predicate.halves[usize::from(equation.is_positive())]];
    clause.step = derivation.add_clause(Rule::Resolution, &parents, &clause.literals);
    Some(())
}
