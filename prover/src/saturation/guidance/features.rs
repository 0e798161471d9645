//! The numbers that describe a clause to the network: its shape, its symbols, its history, and the
//! kind of problem that it belongs to.

use crate::logic::{Literal, Origin, Term, TermBank};
use crate::preprocess::InputClause;
use crate::rules::{Draft, Inference, Workspace};
use crate::saturation::passive::Candidate;

const SHAPE: usize = 26;
const LINEAGE: usize = 7;
const PARENTS: usize = 10;
const PROBLEM: usize = 5;
pub const FEATURES: usize = SHAPE + LINEAGE + PARENTS + PROBLEM;

pub type Features = [f32; FEATURES];

/// SInE levels beyond this all mean "far from the goal".
const FARTHEST: u8 = 8;

/// Nearly log₂(1 + count), read from the bits of a float so that every machine agrees.
#[inline]
fn log(count: u32) -> f32 {
    ((count as f32 + 1.0).to_bits() as i32 - (127 << 23)) as f32 / (1 << 23) as f32
}

#[inline]
fn flag(value: bool) -> f32 {
    f32::from(u8::from(value))
}

#[derive(Clone, Copy, Default)]
struct SymbolFacts {
    /// The least level of an input clause that holds it.
    level: u8,
    is_in_goal: bool,
    is_introduced: bool,
    /// From 0 to 255: its occurrences in the input, on a logarithmic scale.
    commonness: u8,
}

/// What the input says about its symbols and terms.
pub struct Landscape {
    symbols: Vec<SymbolFacts>,
    /// The terms below this index were there before the search.
    input_terms: usize,
    problem: [f32; PROBLEM],
}

/// Counts over the symbols and variables of a clause.
#[derive(Default)]
struct Census {
    depth: u32,
    symbols: u32,
    /// A Bloom filter.
    distinct_symbols: u64,
    foreign_symbols: u32,
    introduced_for_goal: u32,
    introduced_for_axioms: u32,
    level_sum: u32,
    farthest_level: u8,
    commonness_sum: u32,
    new_ground_terms: u32,
    input_ground_terms: u32,
    variables: u32,
    repeated_variables: u32,
}

impl Landscape {
    pub fn new(terms: &TermBank, clauses: &[InputClause]) -> Self {
        let unseen = SymbolFacts { level: FARTHEST, ..SymbolFacts::default() };
        let mut symbols = vec![unseen; terms.signature.len()];
        let mut occurrences = vec![0; symbols.len()];
        for clause in clauses {
            for literal in &clause.literals {
                terms.for_each_subterm(literal.atom(), &mut |term| {
                    let symbol = terms.symbol(term).index();
                    occurrences[symbol] += 1;
                    symbols[symbol].level = symbols[symbol].level.min(clause.lineage.level);
                    symbols[symbol].is_in_goal |= clause.lineage.from_goal;
                });
            }
        }
        let most = log(occurrences.iter().copied().max().unwrap_or(1));
        for (symbol, facts) in terms.signature.symbols().zip(&mut symbols) {
            facts.commonness = (255.0 * log(occurrences[symbol.index()]) / most) as u8;
            facts.is_introduced =
                matches!(terms.signature.origin(symbol), Origin::Skolem(_) | Origin::Definition(_));
        }
        let share = |test: &dyn Fn(&InputClause) -> bool| {
            clauses.iter().filter(|clause| test(clause)).count() as f32
                / clauses.len().max(1) as f32
        };
        let problem = [
            log(clauses.len() as u32),
            share(&|clause| clause.literals.iter().any(|&literal| terms.sides(literal).is_some())),
            share(&|clause| clause.literals.len() == 1),
            share(&|clause| clause.literals.iter().filter(|each| each.is_positive()).count() <= 1),
            share(&|clause| clause.lineage.from_goal),
        ];
        Self { symbols, input_terms: terms.kept_count(), problem }
    }

    pub fn describe(
        &self,
        workspace: &Workspace,
        candidate: Candidate,
        draft: &Draft,
        raw_size: u32,
    ) -> Features {
        let mut features = [0.0; FEATURES];
        let (shape, rest) = features.split_at_mut(SHAPE);
        let (history, rest) = rest.split_at_mut(LINEAGE);
        let (origin, problem) = rest.split_at_mut(PARENTS);
        shape.copy_from_slice(&self.shape(&workspace.terms, &draft.literals));
        history.copy_from_slice(&lineage(draft));
        if let Candidate::Inferred(inference) = candidate {
            origin.copy_from_slice(&parents(workspace, inference, raw_size));
        }
        problem.copy_from_slice(&self.problem);
        features
    }

    fn shape(&self, terms: &TermBank, literals: &[Literal]) -> [f32; SHAPE] {
        let mut census = Census::default();
        // Each of these is indexed by sign: negative, and then positive.
        let [mut counts, mut equations, mut sizes, mut variables] = [[0_u32; 2]; 4];
        let (mut ground, mut largest, mut smaller_sides, mut variable_sides) = (0, 0, 0, 0);
        for &literal in literals {
            let (atom, sign) = (literal.atom(), usize::from(literal.is_positive()));
            self.count(terms, atom, 0, &mut census);
            counts[sign] += 1;
            sizes[sign] += terms.size(atom);
            variables[sign] |= terms.variable_mask(atom);
            ground += u32::from(terms.is_ground(atom));
            largest = largest.max(terms.size(atom));
            if let Some([left, right]) = terms.sides(literal) {
                equations[sign] += 1;
                smaller_sides += terms.size(left).min(terms.size(right));
                variable_sides += u32::from(left.is_variable()) + u32::from(right.is_variable());
            }
        }
        let size = sizes[0] + sizes[1];
        terms.meter.charge(size as usize / 2);
        let per_symbol = 1.0 / census.symbols.max(1) as f32;
        [
            log(size),
            log(literals.len() as u32),
            log(counts[0]),
            log(counts[1]),
            log(equations[0]),
            log(equations[1]),
            log(sizes[1]),
            log(ground),
            log(largest),
            log(smaller_sides),
            log(variable_sides),
            log(census.depth),
            flag(census.variables == 0),
            log(size - census.symbols),
            log(census.variables.count_ones()),
            log((census.variables & !census.repeated_variables).count_ones()),
            log((variables[1] & !variables[0]).count_ones()),
            log(census.distinct_symbols.count_ones()),
            log(census.foreign_symbols),
            log(census.introduced_for_goal),
            log(census.introduced_for_axioms),
            census.level_sum as f32 * per_symbol,
            f32::from(census.farthest_level),
            census.commonness_sum as f32 * per_symbol / 255.0,
            log(census.new_ground_terms),
            log(census.input_ground_terms),
        ]
    }

    fn count(&self, terms: &TermBank, term: Term, depth: u32, census: &mut Census) {
        census.depth = census.depth.max(depth);
        if term.is_variable() {
            census.repeated_variables |= census.variables & terms.variable_mask(term);
            census.variables |= terms.variable_mask(term);
            return;
        }
        let (symbol, arguments) = (terms.symbol(term), terms.arguments(term));
        let facts = self.symbols.get(symbol.index()).copied().unwrap_or_default();
        census.symbols += 1;
        census.distinct_symbols |= 1 << (symbol.0 % 64);
        census.foreign_symbols +=
            u32::from(!facts.is_in_goal && !terms.signature.is_equality(symbol));
        census.introduced_for_goal += u32::from(facts.is_introduced & facts.is_in_goal);
        census.introduced_for_axioms += u32::from(facts.is_introduced & !facts.is_in_goal);
        census.level_sum += u32::from(facts.level);
        census.farthest_level = census.farthest_level.max(facts.level);
        census.commonness_sum += u32::from(facts.commonness);
        let is_ground_compound = depth > 0 && !arguments.is_empty() && terms.is_ground(term);
        census.new_ground_terms += u32::from(is_ground_compound & terms.is_scratch(term));
        census.input_ground_terms +=
            u32::from(is_ground_compound & (term.index() < self.input_terms));
        for &argument in arguments {
            self.count(terms, argument, depth + 1, census);
        }
    }
}

fn lineage(Draft { lineage, assumptions, .. }: &Draft) -> [f32; LINEAGE] {
    [
        log(lineage.age),
        flag(lineage.age == 0),
        flag(lineage.from_goal),
        f32::from(lineage.level.min(FARTHEST)),
        log(u32::from(lineage.goal_leaves)),
        log(u32::from(lineage.axiom_leaves)),
        log(assumptions.len() as u32),
    ]
}

fn parents(workspace: &Workspace, inference: Inference, raw_size: u32) -> [f32; PARENTS] {
    let (mut least, mut most, mut are_from_goal) = ([u32::MAX; 4], [0; 2], true);
    for premise in inference.premises(workspace) {
        let clause = &workspace.clauses[premise];
        let size = workspace.terms.clause_size(&clause.literals);
        let measures = [size, clause.children, clause.lineage.age, clause.literals.len() as u32];
        least = std::array::from_fn(|index| least[index].min(measures[index]));
        most = std::array::from_fn(|index| most[index].max(measures[index]));
        are_from_goal &= clause.lineage.from_goal;
    }
    [
        flag(matches!(inference, Inference::Superposition { .. })),
        flag(matches!(inference, Inference::Resolution(..) | Inference::Clash(_))),
        flag(are_from_goal),
        log(raw_size),
        log(least[0]),
        log(least[1]),
        log(least[2]),
        log(least[3]),
        log(most[0]),
        log(most[1]),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::notation::bank;

    #[test]
    fn the_logarithm_is_exact_at_powers_of_two() {
        assert_eq!([0, 1, 2, 3, 1023].map(log), [0.0, 1.0, 1.5, 2.0, 10.0]);
    }

    #[test]
    fn the_shape_ignores_names_and_the_order_of_literals() {
        let shape = |text| {
            let mut terms = bank();
            let clause = terms.clause(text);
            Landscape::new(&terms, &[]).shape(&terms, &clause)
        };
        assert_eq!(shape("p(f(X0), X1) | ~q(X0)"), shape("~r(X2) | s(g(X2), X0)"));
        assert_ne!(shape("p(f(X0), X1) | ~q(X0)"), shape("p(f(X0), X0) | ~q(X0)"));
    }
}
