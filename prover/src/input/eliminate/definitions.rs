//! Finds the axioms that read as definitions, and orients them.
//!
//! ```text
//! ∀x̄ (A ↔ F)        ∀x̄ (l = r)
//! ```
//!
//! The atom A or the term l is the *head*, and has all the free variables of F or r. It may be any
//! pattern, such as `member(X, union(A, B))` or `holds(apply(even, X))`. It defines the rarest of
//! its symbols that F or r lacks. No definition may lead back to that symbol.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::input::Assertion;
use crate::logic::{Formula, Literal, Quantifier, Term, TermBank};

/// A definition that leads to more symbols than this counts as circular.
const MOST_FOLLOWED: usize = 1_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Definition {
    /// Its place among the assertions.
    pub position: usize,
    /// The index of the symbol that it defines.
    pub symbol: usize,
    pub head: Term,
    /// The other side, if it is an equation.
    pub value: Option<Term>,
}

pub fn find(assertions: &[Assertion], terms: &TermBank) -> Vec<Definition> {
    let mut commonness = vec![0_u32; terms.signature.len()];
    for assertion in assertions {
        assertion.formula.symbol_indices(terms).into_iter().for_each(|it| commonness[it] += 1);
    }
    let mut candidates = Vec::new();
    for (position, assertion) in assertions.iter().enumerate().filter(|it| !it.1.lineage.from_goal)
    {
        for (head, value, uses) in readings(&assertion.formula, terms) {
            let symbols = terms.symbol_indices(&[Literal::new(true, head)]);
            let rarest = symbols
                .into_iter()
                .filter(|it| !uses.contains(it))
                .min_by_key(|&it| commonness[it]);
            candidates
                .extend(rarest.map(|symbol| (Definition { position, symbol, head, value }, uses)));
        }
    }
    // A theorem may state a basic notion by a derived one, and must give way to that one's definition.
    candidates.sort_by_key(|(it, _)| (terms.size(it.head) > 1, commonness[it.symbol]));
    let (mut graph, mut definitions) = (FxHashMap::<usize, Vec<usize>>::default(), Vec::new());
    for (definition, uses) in candidates {
        if !may_lead_to(&graph, &uses, definition.symbol, terms) {
            graph.entry(definition.symbol).or_default().extend(uses);
            definitions.push(definition);
        }
    }
    definitions.sort_by_key(|it| it.position);
    definitions
}

/// Each way to read the formula as a definition: its head, its value, and the symbols that it uses.
fn readings(formula: &Formula, terms: &TermBank) -> Vec<(Term, Option<Term>, Vec<usize>)> {
    let mut matrix = formula;
    while let Formula::Quantified(Quantifier::Forall, _, body) = matrix {
        matrix = body;
    }
    let is_head = |head: Term, variables: Vec<_>| {
        !head.is_variable()
            && !terms.signature.is_interpreted(terms.symbol(head))
            && variables.into_iter().all(|it| terms.contains(head, Term::variable(it)))
    };
    match matrix {
        Formula::Equivalence(sides) => {
            let read = |(head, body): (&Formula, &Formula)| {
                let Formula::Literal(head) = head else { return None };

                is_head(head.atom(), body.free_variables(terms))
                    .then(|| (head.atom(), None, body.symbol_indices(terms)))
            };
            [(&sides[0], &sides[1]), (&sides[1], &sides[0])]
                .into_iter()
                .find_map(read)
                .into_iter()
                .collect()
        }
        Formula::Literal(equation) if equation.is_positive() => {
            let Some([left, right]) = terms.sides(*equation) else { return Vec::new() };
            let read = |(head, value): (Term, Term)| {
                is_head(head, terms.variables_in(&[*equation])).then(|| {
                    let mut uses = Vec::new();
                    terms.for_each_subterm(value, &mut |it| uses.push(terms.symbol(it).index()));
                    (head, Some(value), uses)
                })
            };
            [(left, right), (right, left)].into_iter().filter_map(read).collect()
        }
        _ => Vec::new(),
    }
}

fn may_lead_to(
    graph: &FxHashMap<usize, Vec<usize>>,
    start: &[usize],
    target: usize,
    terms: &TermBank,
) -> bool {
    let (mut seen, mut pending) = (FxHashSet::default(), start.to_vec());
    while let Some(symbol) = pending.pop() {
        terms.meter.charge(1);
        if symbol == target || seen.len() + pending.len() > MOST_FOLLOWED {
            return true;
        } else if seen.insert(symbol) {
            pending.extend(graph.get(&symbol).into_iter().flatten());
        }
    }
    false
}
