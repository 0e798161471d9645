//! Bends a precedence so that the path ordering multiplies out and unfolds.
//!
//! An equation f(p̄) = t is *expanding* if t is the larger side and starts with another symbol, and
//! each pᵢ is a variable or a function of variables, with no variable twice. Laws of distribution and
//! recursive definitions have that form. With f above the other symbols of t, they rewrite to t.

use crate::logic::{Literal, Term, TermBank};

/// The ranks in the same order, but with each function after those that it expands to, circles apart.
pub fn raise_expanding(
    ranks: &[u32],
    equations: impl Iterator<Item = Literal>,
    terms: &TermBank,
) -> Vec<u32> {
    let mut uses = vec![Vec::new(); ranks.len()];
    for [left, right] in equations.filter_map(|it| terms.sides(it)) {
        for (head, value) in [(left, right), (right, left)] {
            if is_expanding(terms, head, value) {
                let used = terms.symbol_indices(&[Literal::new(true, value)]);
                uses[terms.symbol(head).index()].extend(used);
            }
        }
    }
    let mut symbols: Vec<_> = (0..ranks.len()).collect();
    for list in uses.iter_mut().chain([&mut symbols]) {
        list.sort_by_key(|&it| ranks[it]);
    }
    let (mut uses, mut order) = (uses.into_iter().map(Some).collect::<Vec<_>>(), Vec::new());
    symbols.into_iter().for_each(|it| place(it, &mut uses, &mut order));
    let mut raised = vec![0; ranks.len()];
    (1..).zip(order).for_each(|(rank, symbol)| raised[symbol] = rank);
    raised
}

/// `uses` has nothing for a symbol that has been met.
fn place(symbol: usize, uses: &mut [Option<Vec<usize>>], order: &mut Vec<usize>) {
    if let Some(used) = uses[symbol].take() {
        used.into_iter().for_each(|it| place(it, uses, order));
        order.push(symbol);
    }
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::notation::bank;

    /// The symbols of `start`, from the least to the greatest.
    fn raised(start: [&str; 3], equations: &[&str]) -> Vec<String> {
        let mut terms = bank();
        let equations: Vec<_> = equations.iter().flat_map(|it| terms.clause(it)).collect();
        let mut named = start.map(|text| (terms.term(text), text.to_owned()));
        let mut ranks: Vec<_> = (10..).take(terms.signature.len()).collect();
        (1..).zip(&named).for_each(|(rank, it)| ranks[terms.symbol(it.0).index()] = rank);
        let ranks = raise_expanding(&ranks, equations.into_iter(), &terms);
        named.sort_by_key(|it| ranks[terms.symbol(it.0).index()]);
        named.map(|it| it.1).into()
    }

    const START: [&str; 3] = ["times(a,a)", "plus(a,a)", "minus(a)"];
    const DISTRIBUTION: &str = "times(X0,plus(X1,X2)) = plus(times(X0,X1),times(X0,X2))";

    #[test]
    fn a_function_goes_above_what_it_distributes_over() {
        assert_eq!(raised(START, &[DISTRIBUTION]), [START[1], START[0], START[2]]);
    }

    #[test]
    fn a_circle_ends() {
        let dual = "plus(X0,times(X1,X2)) = times(plus(X0,X1),plus(X0,X2))";
        assert_eq!(raised(START, &[DISTRIBUTION, dual]), [START[1], START[0], START[2]]);
    }

    #[test]
    fn respects_its_side_conditions() {
        for equation in [
            "times(X0,X1) = plus(X1,X0)",
            "times(X0,X0) = plus(plus(X0,X0),X0)",
            "times(X0,X1) = times(plus(X0,X1),X0)",
            "times(X0,X1) = plus(plus(X0,X1),X2)",
        ] {
            assert_eq!(raised(START, &[equation]), START, "{equation}");
        }
    }
}
