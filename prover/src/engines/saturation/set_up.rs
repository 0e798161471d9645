//! The term ordering and the symbol weights, chosen from the input clauses.

use super::SaturationOptions;
use crate::input::{InputClause, occurrences};
use crate::logic::{TermBank, TermOrdering, Weights, raise_expanding};

pub fn order_and_weigh(
    terms: &mut TermBank,
    clauses: &[InputClause],
    options: &SaturationOptions,
    seed: u64,
) -> TermOrdering {
    let in_goal = occurrences(clauses.iter().filter(|it| it.lineage.from_goal), terms);
    let occurrences = occurrences(clauses, terms);
    let selection = &options.clause_selection;
    let weights =
        std::iter::zip(options.ordering.weights.weights(&terms.signature, &occurrences), in_goal)
            .map(|(ordering, in_goal)| Weights {
                ordering,
                heuristic: selection.symbol_weight(in_goal > 0),
            });
    terms.set_weights(
        weights.collect(),
        Weights { ordering: 1, heuristic: selection.variable_weight },
    );
    let mut ranks = options.ordering.precedence.ranks(&terms.signature, &occurrences, seed);
    if options.ordering.multiplies_out {
        let units = clauses.iter().filter(|it| it.literals.len() == 1).map(|it| it.literals[0]);
        ranks = raise_expanding(&ranks, units.filter(|it| it.is_positive()), terms);
    }
    TermOrdering::new(options.ordering.kind, ranks)
        .with_direction(options.ordering.is_right_to_left)
}
