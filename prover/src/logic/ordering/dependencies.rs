//! Bends a precedence so that the path ordering multiplies out and unfolds.
//!
//! An equation f(p̄) = t is *expanding* if t is the larger side and starts with another symbol, and
//! each pᵢ is a variable or a function of variables, with no variable twice. Laws of distribution and
//! recursive definitions have that form. With f above the other symbols of t, they rewrite to t.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::logic::{Literal, Term, TermBank};

/// Raises each symbol just above those that it expands to. Symbols in a circle keep their order.
pub fn raise_expanding(
    ranks: &[u32],
    equations: impl Iterator<Item = Literal>,
    terms: &TermBank,
) -> Vec<u32> {
    let (mut above, mut awaited) = (vec![Vec::new(); ranks.len()], vec![0_usize; ranks.len()]);
    for [left, right] in equations.filter_map(|it| terms.sides(it)) {
        for (head, value) in [(left, right), (right, left)] {
            if is_expanding(terms, head, value) {
                let defined = terms.symbol(head).index();
                for used in terms.symbol_indices(&[Literal::new(true, value)]) {
                    above[used].extend((used != defined).then_some(defined));
                    awaited[defined] += usize::from(used != defined);
                }
            }
        }
    }
    // The least symbol that waits for none comes next, and failing that, the least of all.
    let entry =
        |symbol: usize, awaited: &[usize]| Reverse((awaited[symbol] > 0, ranks[symbol], symbol));
    let mut queue: BinaryHeap<_> = (0..ranks.len()).map(|it| entry(it, &awaited)).collect();
    let (mut raised, mut count) = (vec![0; ranks.len()], 0);
    while let Some(Reverse((.., symbol))) = queue.pop() {
        if raised[symbol] == 0 {
            count += 1;
            raised[symbol] = count;
            for &defined in &above[symbol] {
                awaited[defined] -= 1;
                queue.extend((awaited[defined] == 0).then(|| entry(defined, &awaited)));
            }
        }
    }
    raised
}

fn is_expanding(terms: &TermBank, head: Term, value: Term) -> bool {
    let mut variables = Vec::new();
    terms.for_each_variable(head, &mut |it| variables.push(it));
    !variables.is_empty()
        && terms.size(head) < terms.size(value)
        && !head.is_variable()
        && terms.symbol(head) != terms.symbol(value)
        && terms.depth(head) <= 2
        && variables.len() == terms.variables_in(&[Literal::new(true, head)]).len()
        && terms.variable_mask(value) & !terms.variable_mask(head) == 0
}
