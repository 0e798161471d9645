//! The numbers that describe a clause to the network: its shape, its symbols, its ancestry and
//! its novelty.

use super::census::Census;
use super::landscape::FARTHEST;
use super::novelty::NOVELTY_FEATURES;
use super::pedigree::Pedigrees;
use super::scale::{flag, log};
use crate::evidence::Rule;
use crate::learning::FEATURES;
use crate::logic::{Term, TermBank};
use crate::rules::{Draft, Inference, Workspace};

const SHAPE: usize = 47;
const LINEAGE: usize = 10;
const PARENTS: usize = 15;
const OVERLAP: usize = 4;
const _: () = assert!(FEATURES == SHAPE + LINEAGE + PARENTS + OVERLAP + NOVELTY_FEATURES);

pub type Features = [f32; FEATURES];

#[inline]
pub fn join(groups: [&[f32]; 5]) -> Features {
    let (mut features, mut start) = ([0.0; FEATURES], 0);
    for group in groups {
        features[start..start + group.len()].copy_from_slice(group);
        start += group.len();
    }
    features
}

#[inline]
pub fn shape(census: &Census) -> [f32; SHAPE] {
    let per_symbol = 1.0 / census.symbols.max(1) as f32;
    let [negative_variables, positive_variables] = census.variables_by_sign;
    [
        log(census.size()),
        log(census.length()),
        log(census.literals[0]),
        log(census.literals[1]),
        log(census.equations[0]),
        log(census.equations[1]),
        log(census.sizes[1]),
        log(census.ground_literals),
        log(census.largest_literal),
        log(census.smaller_sides),
        log(census.variable_sides),
        log(census.depth),
        flag(census.variables == 0),
        log(census.size() - census.symbols),
        log(census.variables.count_ones()),
        log((census.variables & !census.repeated_variables).count_ones()),
        log((positive_variables & !negative_variables).count_ones()),
        log(census.distinct_symbols.count_ones()),
        log(census.foreign_symbols),
        log(census.introduced_for_goal),
        log(census.introduced_for_axioms),
        census.level_sum as f32 * per_symbol,
        f32::from(census.farthest_level),
        census.commonness_sum as f32 * per_symbol / 255.0,
        log(census.new_ground_terms),
        log(census.input_ground_terms),
        log(census.goal_ground_terms),
        log(census.repeated_terms),
        log(census.new_ground_literals),
        log(census.guards),
        log(census.expanding_equations),
        log(census.fewest_opponents),
        log(census.most_opponents),
        census.remoteness_sum as f32 * per_symbol,
        f32::from(census.greatest_remoteness),
        log(census.new_edges),
        log(census.goal_edges),
        census.goal_edges as f32 * per_symbol,
        log(census.distinct_goal_symbols.count_ones()),
        log(census.introduced_depth),
        log(census.open_introduced_terms),
        log(census.linking_variables.count_ones()),
        log(census.known_literals),
        log(census.opposed_literals),
        log(census.unopposed_arguments),
        if census.proper_arguments == 0 { 0.0 } else { f32::from(census.least_opposition) },
        census.opposition_sum as f32 / census.proper_arguments.max(1) as f32,
    ]
}

#[inline]
pub fn lineage(Draft { lineage, assumptions, .. }: &Draft, distances: [u8; 3]) -> [f32; LINEAGE] {
    let [level, remoteness, foreignness] = distances.map(f32::from);
    [
        log(lineage.age),
        flag(lineage.age == 0),
        flag(lineage.from_goal),
        f32::from(lineage.level.min(FARTHEST)),
        log(u32::from(lineage.goal_leaves)),
        log(u32::from(lineage.axiom_leaves)),
        log(assumptions.len() as u32),
        level,
        remoteness,
        foreignness,
    ]
}

/// `raw_size` is the size of the conclusion before it was simplified.
#[inline]
pub fn parents(
    workspace: &Workspace,
    pedigrees: &Pedigrees,
    inference: Inference,
    draft: &Draft,
    raw_size: u32,
) -> [f32; PARENTS] {
    let (mut least, mut most, mut are_from_goal) = ([u32::MAX; 4], [0; 4], true);
    let (mut ground, mut length, mut nearest) = (0, 0, u8::MAX);
    for premise in inference.premises(workspace) {
        let clause = &workspace.clauses[premise];
        let size = workspace.terms.clause_size(&clause.literals);
        let measures =
            [size, pedigrees.children(premise), clause.lineage.age, clause.literals.len() as u32];
        least = std::array::from_fn(|index| least[index].min(measures[index]));
        most = std::array::from_fn(|index| most[index].max(measures[index]));
        are_from_goal &= clause.lineage.from_goal;
        ground += u32::from(clause.variable_count == 0);
        length += clause.literals.len() as u32 - 1;
        nearest = nearest.min(pedigrees.get(premise).distances[2]);
    }
    let is_superposition = inference.rule() == Rule::Superposition;
    [
        flag(is_superposition),
        flag(inference.rule() == Rule::Resolution),
        flag(are_from_goal),
        log(raw_size),
        log(least[0]),
        log(least[1]),
        log(least[2]),
        log(least[3]),
        log(most[0]),
        log(most[1]),
        log(most[3]),
        log(ground),
        f32::from(nearest),
        // Literals that were merged or simplified away.
        log((length + u32::from(is_superposition)).saturating_sub(draft.literals.len() as u32)),
        flag(raw_size != workspace.terms.clause_size(&draft.literals)),
    ]
}

/// How specific the two unified terms are, since it is no accident if large ones unify.
#[inline]
pub fn overlap(terms: &TermBank, inference: Inference) -> [f32; OVERLAP] {
    let specificity = |term: Term| log(terms.specificity(term));
    match inference {
        Inference::Resolution(first, second) => {
            let [positive, negative] =
                if first.literal.is_positive() { [first, second] } else { [second, first] };
            [specificity(positive.literal.atom()), specificity(negative.literal.atom()), 0.0, 0.0]
        }
        Inference::Superposition { from, into, subterm } => [
            specificity(from.terms(terms)[0]),
            specificity(subterm),
            flag(!from.is_oriented),
            flag(into.literal.is_negative()),
        ],
        Inference::Extensionality(equation, disequation) => {
            let [positive, negative] = [equation, disequation].map(|side| side.literal.atom());
            [specificity(positive), specificity(negative), 0.0, 1.0]
        }
        _ => [0.0; OVERLAP],
    }
}

#[cfg(test)]
mod tests {
    use super::super::landscape::Landscape;
    use super::*;
    use crate::logic::notation::bank;

    #[test]
    fn the_shape_ignores_names_and_the_order_of_literals() {
        let shape = |text| {
            let mut terms = bank();
            let clause = terms.clause(text);
            shape(&Census::new(&terms, &Landscape::new(&terms, &[]), &clause))
        };
        assert_eq!(shape("p(f(X0), X1) | ~q(X0)"), shape("~r(X2) | s(g(X2), X0)"));
        assert_ne!(shape("p(f(X0), X1) | ~q(X0)"), shape("p(f(X0), X0) | ~q(X0)"));
    }
}
