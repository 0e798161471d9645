//! The input clauses and their symbols as a graph, for the network's encoder.

use super::census::Census;
use super::landscape::Landscape;
use super::scale::{flag, log};
use crate::input::InputClause;
use crate::learning::{CLAUSE_FEATURES, Graph, Lists, Neighbours, SYMBOL_FEATURES};
use crate::logic::{Literal, Origin, Symbol, TermBank};

/// Which node each symbol is. Node 0 stands for those that the search makes, such as numerals.
#[derive(Default)]
pub struct Nodes {
    of_symbols: Vec<u32>,
    lists: [Vec<u32>; 2],
}

impl Nodes {
    /// The node of each occurrence of a symbol, by the sign of its literal.
    #[inline]
    pub fn in_clause(&mut self, terms: &TermBank, literals: &[Literal]) -> Neighbours<'_> {
        self.lists.iter_mut().for_each(Vec::clear);
        for literal in literals {
            let list = &mut self.lists[usize::from(literal.is_positive())];
            terms.for_each_subterm(literal.atom(), &mut |term| {
                list.push(self.of_symbols.get(terms.symbol(term).index()).copied().unwrap_or(0));
            });
        }
        [&self.lists[0], &self.lists[1]]
    }
}

/// `clauses` come in the order of their places.
pub fn build<'a>(
    terms: &TermBank,
    landscape: &Landscape,
    clauses: impl Iterator<Item = &'a InputClause> + Clone,
) -> (Graph, Nodes) {
    let mut holders = vec![0; terms.signature.len()];
    for clause in clauses.clone() {
        terms.symbol_indices(&clause.literals).into_iter().for_each(|symbol| holders[symbol] += 1);
    }
    let (mut nodes, mut features) = (Nodes::default(), [vec![0.0; SYMBOL_FEATURES], Vec::new()]);
    for (symbol, holders) in terms.signature.symbols().zip(holders) {
        let is_node = holders > 0 || terms.signature.is_equality(symbol);
        nodes.of_symbols.push(if is_node { features[0].len() / SYMBOL_FEATURES } else { 0 } as u32);
        if is_node {
            features[0].extend(describe_symbol(terms, landscape, symbol, holders));
        }
    }
    let mut lists = Lists::default();
    for (clause, &distances) in clauses.zip(&landscape.distances) {
        features[1].extend(describe_clause(terms, landscape, clause, distances));
        nodes.in_clause(terms, &clause.literals);
        for list in &mut nodes.lists {
            list.sort_unstable();
            list.dedup();
        }
        lists.push([&nodes.lists[0], &nodes.lists[1]]);
    }
    (Graph::new(features, lists), nodes)
}

fn describe_symbol(
    terms: &TermBank,
    landscape: &Landscape,
    symbol: Symbol,
    holders: u32,
) -> [f32; SYMBOL_FEATURES] {
    let (signature, facts) = (&terms.signature, landscape.symbol(symbol));
    [
        flag(signature.is_function(symbol)),
        flag(signature.is_equality(symbol)),
        flag(matches!(signature.origin(symbol), Origin::Operation(..) | Origin::Relation(..))),
        flag(signature.is_value(symbol)),
        flag(matches!(signature.origin(symbol), Origin::Skolem(_))),
        flag(facts.is_introduced),
        flag(facts.is_in_goal),
        log(signature.arity(symbol) as u32),
        log(holders),
        log(facts.literals[0].into()),
        log(facts.literals[1].into()),
        facts.level.into(),
        facts.commonness.into(),
        facts.remoteness.into(),
    ]
}

fn describe_clause(
    terms: &TermBank,
    landscape: &Landscape,
    InputClause { literals, lineage, .. }: &InputClause,
    distances: [u8; 3],
) -> [f32; CLAUSE_FEATURES] {
    let census = Census::new(terms, landscape, literals);
    let [level, remoteness, foreignness] = distances.map(f32::from);
    [
        log(census.size()),
        log(census.literals[0]),
        log(census.literals[1]),
        log(census.equations[0]),
        log(census.equations[1]),
        log(census.smaller_sides),
        log(census.variable_sides),
        log(census.depth),
        log(census.size() - census.symbols),
        log(census.variables.count_ones()),
        log((census.variables & !census.repeated_variables).count_ones()),
        log((census.variables_by_sign[1] & !census.variables_by_sign[0]).count_ones()),
        flag(lineage.from_goal),
        level,
        remoteness,
        foreignness,
    ]
}
