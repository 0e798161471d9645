//! Turns an equation that states a condition through a function into a conditional equation.
//!
//! ```text
//! f(x, x, y, z) = y     C ∨ f(s, t, u, v) = w
//! ───────────────────────────────────────────
//!            C ∨ s ≠ t ∨ u = w
//! ```
//!
//! The first premise makes f an if-then-else: its arguments, in any order and number, are variables,
//! of which one stands twice and another is the value. The conclusion replaces the second premise,
//! and says nothing of the case s ≠ t, so the search becomes incomplete.

use rustc_hash::FxHashMap;

use crate::evidence::{Derivation, Rule};
use crate::input::InputClause;
use crate::logic::{Literal, Literals, Matcher, StepId, Symbol, Term, TermBank};

#[derive(Clone, Copy)]
struct Conditional {
    step: StepId,
    head: Term,
    /// The positions of s and t, and that of u.
    compared: [usize; 2],
    chosen: usize,
}

impl Conditional {
    fn of(clause: &InputClause, terms: &TermBank) -> Option<Self> {
        let [unit] = clause.literals[..] else { return None };
        let [head, value] = terms.sides(unit).filter(|_| unit.is_positive())?;
        let [head, value] = if head.is_variable() { [value, head] } else { [head, value] };
        let arguments = if head.is_variable() { return None } else { terms.arguments(head) };
        let first = |term: Term| arguments.iter().position(|&it| it == term);
        let repeat = |at: usize| first(arguments[at]).filter(|&it| it < at).map(|it| [it, at]);
        let [compared] = (0..arguments.len()).filter_map(repeat).collect::<Vec<_>>()[..] else {
            return None;
        };
        let chosen = first(value).filter(|&it| it != compared[0])?;
        // With three arguments it may as well be an operation of algebra, such as Maltsev's.
        let is_plain = arguments.len() > 3 && arguments.iter().all(|it| it.is_variable());
        is_plain.then_some(Self { step: clause.step, head, compared, chosen })
    }
}

/// Returns whether it changed any clause.
pub fn uncover(
    clauses: &mut [InputClause],
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> bool {
    let found = clauses.iter().filter_map(|clause| Conditional::of(clause, terms));
    let conditionals: FxHashMap<_, _> = found.map(|it| (terms.symbol(it.head), it)).collect();
    let steps = derivation.len();
    for clause in clauses.iter_mut().filter(|_| !conditionals.is_empty()) {
        while uncover_one(clause, &conditionals, terms, derivation).is_some() {}
    }
    derivation.len() > steps
}

fn uncover_one(
    clause: &mut InputClause,
    conditionals: &FxHashMap<Symbol, Conditional>,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> Option<()> {
    let equations = clause.literals.iter().filter(|literal| literal.is_positive());
    let mut sides = equations
        .filter_map(|&it| Some((it, terms.sides(it)?)))
        .flat_map(|(it, [left, right])| [(it, left, right), (it, right, left)]);
    let (equation, side, w, conditional) = sides.find_map(|(equation, side, other)| {
        let conditional = *conditionals.get(&(!side.is_variable()).then(|| terms.symbol(side))?)?;
        let is_definition = Matcher::default().matches(terms, conditional.head, side);
        (!is_definition).then_some((equation, side, other, conditional))
    })?;
    let mut arguments = terms.arguments(side).to_vec();
    let ([s, t], u) = (conditional.compared.map(|at| arguments[at]), arguments[conditional.chosen]);
    arguments[conditional.compared[1]] = s;
    let (symbol, signature) = (terms.symbol(side), &terms.signature);
    let sorts =
        [conditional.compared[0], conditional.chosen].map(|at| signature.sort_at(symbol, at));
    let when_equal = terms.apply(symbol, &arguments);
    let law = terms.equation(true, sorts[1], [when_equal, u]);
    let new = [terms.equation(false, sorts[0], [s, t]), terms.equation(true, sorts[1], [u, w])];
    (u != w && !new.iter().any(|it| clause.literals.contains(it))).then_some(())?;

    let lemma: [Literal; 4] = [law.negated(), equation.negated(), new[0], new[1]];
    let parents = [
        derivation.add_clause(Rule::Instantiation, &[conditional.step], &[law]),
        derivation.add_clause(Rule::Renaming, &[clause.step], &clause.literals),
        derivation.add_clause(Rule::Congruence, &[], &lemma),
    ];
    let others = clause.literals.iter().copied().filter(|&it| it != equation);
    clause.literals = others.chain(new).collect::<Literals>();
    clause.step = derivation.add_clause(Rule::UnitPropagation, &parents, &clause.literals);
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::Lineage;
    use crate::logic::notation::bank;

    #[track_caller]
    fn becomes(law: &str, clause: &str, expected: &str) {
        let mut terms = bank();
        let mut clauses = [law, clause].map(|text| InputClause {
            literals: terms.clause(text).into(),
            step: StepId(0),
            lineage: Lineage::input(false),
        });
        assert_eq!(
            uncover(&mut clauses, &mut terms, &mut Derivation::default()),
            clause != expected
        );
        for (found, expected) in clauses.iter().zip([law, expected]) {
            let expected = terms.clause(expected);
            assert_eq!(terms.canonical(&found.literals), terms.canonical(&expected));
        }
    }

    #[test]
    fn each_nested_conditional_gives_a_condition() {
        let nested = "i(f(X0), a, i(g(X0), b, h(X0), c), c) = c";
        becomes("i(X0, X0, X1, X2) = X1", nested, "f(X0) != a | g(X0) != b | h(X0) = c");
        becomes("X1 = i(X1, X0, X2, X0)", "i(a, b, c, d) = e", "b != d | a = e");
    }

    #[test]
    fn respects_its_side_conditions() {
        let clause = "i(a, b, c, d) = e";
        for law in ["i(X0, X0, X1, X2) = X0", "i(X0, X0, X1, X1) = X1", "i(X0, X0, X1, a) = X1"] {
            becomes(law, clause, clause);
        }
        for clause in ["i(a, b, c, d) != e", "f(i(a, b, c, d)) = e", "i(a, a, c, d) = e"] {
            becomes("i(X0, X0, X1, X2) = X1", clause, clause);
        }
    }
}
