//! Counts over the literals, symbols and variables of one clause, made in one walk.

use super::edges::Place;
use super::landscape::Landscape;
use crate::logic::{Literal, Term, TermBank};

/// A pair of counts is indexed by sign: negative, and then positive.
#[derive(Default)]
pub struct Census {
    pub literals: [u32; 2],
    pub equations: [u32; 2],
    pub sizes: [u32; 2],
    pub variables_by_sign: [u32; 2],
    pub ground_literals: u32,
    pub new_ground_literals: u32,
    /// Negative atoms with no compound argument, which mostly state types.
    pub guards: u32,
    pub largest_literal: u32,
    pub smaller_sides: u32,
    pub variable_sides: u32,
    /// Equations whose smaller side has a variable that the other lacks.
    pub expanding_equations: u32,
    pub fewest_opponents: u32,
    pub most_opponents: u32,
    /// Arguments of literals that no literal of the other sign has in the input.
    pub unopposed_arguments: u32,
    /// Over the arguments of literals that are no variables, the familiarity of their edges under
    /// the other sign: the least, and the sum.
    pub least_opposition: u8,
    pub opposition_sum: u32,
    pub proper_arguments: u32,
    /// Ground literals that have been activated before, and those whose complements have.
    pub known_literals: u32,
    pub opposed_literals: u32,
    /// The variables that are in several literals.
    pub linking_variables: u32,

    pub depth: u32,
    pub symbols: u32,
    /// A Bloom filter.
    pub distinct_symbols: u64,
    pub distinct_goal_symbols: u64,
    pub foreign_symbols: u32,
    pub introduced_for_goal: u32,
    pub introduced_for_axioms: u32,
    /// The most introduced symbols on one path.
    pub introduced_depth: u32,
    pub open_introduced_terms: u32,
    pub level_sum: u32,
    pub farthest_level: u8,
    pub remoteness_sum: u32,
    pub greatest_remoteness: u8,
    pub commonness_sum: u32,

    pub goal_edges: u32,
    pub new_edges: u32,
    pub familiarity_sum: u32,
    pub least_familiarity: u8,

    pub new_ground_terms: u32,
    pub input_ground_terms: u32,
    pub goal_ground_terms: u32,
    /// Occurrences of a compound term after its first. A few may be missed.
    pub repeated_terms: u32,
    pub variables: u32,
    pub repeated_variables: u32,
}

struct Walk<'a> {
    census: Census,
    terms: &'a TermBank,
    landscape: &'a Landscape,
    /// The latest compound term with each remainder of its index.
    seen: [Term; 32],
}

impl Census {
    #[inline]
    pub fn new(terms: &TermBank, landscape: &Landscape, literals: &[Literal]) -> Self {
        let census = Self {
            fewest_opponents: 255,
            least_opposition: 255,
            least_familiarity: 255,
            ..Self::default()
        };
        let mut walk = Walk { census, terms, landscape, seen: [Term::NONE; 32] };
        literals.iter().for_each(|&literal| walk.literal(literal));
        walk.census
    }

    pub fn size(&self) -> u32 {
        self.sizes[0] + self.sizes[1]
    }

    pub fn length(&self) -> u32 {
        self.literals[0] + self.literals[1]
    }
}

impl Walk<'_> {
    fn literal(&mut self, literal: Literal) {
        let (atom, sign) = (literal.atom(), usize::from(literal.is_positive()));
        self.term(Place::of_atom(literal), atom, 0, 0);
        self.opposition(literal);
        let Self { census, terms, landscape, .. } = self;
        census.literals[sign] += 1;
        census.sizes[sign] += terms.size(atom);
        let [negative, positive] = census.variables_by_sign;
        census.linking_variables |= (negative | positive) & terms.variable_mask(atom);
        census.variables_by_sign[sign] |= terms.variable_mask(atom);
        census.ground_literals += u32::from(terms.is_ground(atom));
        census.new_ground_literals += u32::from(terms.is_ground(atom) & terms.is_scratch(atom));
        census.largest_literal = census.largest_literal.max(terms.size(atom));
        let opponents = landscape.opponents(terms, literal);
        census.fewest_opponents = census.fewest_opponents.min(opponents);
        census.most_opponents = census.most_opponents.max(opponents);
        if let Some([left, right]) = terms.sides(literal) {
            let [smaller, larger] =
                if terms.size(left) < terms.size(right) { [left, right] } else { [right, left] };
            census.equations[sign] += 1;
            census.smaller_sides += terms.size(smaller);
            census.variable_sides += u32::from(left.is_variable()) + u32::from(right.is_variable());
            census.expanding_equations +=
                u32::from(terms.variable_mask(smaller) & !terms.variable_mask(larger) != 0);
        } else {
            let is_flat = terms.size(atom) as usize == 1 + terms.arguments(atom).len();
            census.guards += u32::from(is_flat & literal.is_negative());
        }
    }

    /// How likely it is that other clauses will resolve the literal away.
    fn opposition(&mut self, literal: Literal) {
        let Self { census, terms, landscape, .. } = self;
        census.known_literals += u32::from(landscape.was_activated(literal));
        census.opposed_literals += u32::from(landscape.was_activated(literal.negated()));
        for (place, argument) in Place::arguments(terms, literal.atom()) {
            if !argument.is_variable() {
                let [exact, general] = [argument, Term::variable(0)].map(|term| {
                    landscape.edges.get(terms, place.signed(literal.is_negative()), term)
                });
                census.unopposed_arguments += u32::from(!exact.is_in_input);
                census.opposition_sum += u32::from(exact.familiarity);
                census.least_opposition =
                    census.least_opposition.min(exact.familiarity.max(general.familiarity));
                census.proper_arguments += 1;
            }
        }
    }

    /// `introduced` counts the introduced symbols above the term.
    fn term(&mut self, place: Place, term: Term, depth: u32, introduced: u32) {
        let (census, terms) = (&mut self.census, self.terms);
        let symbol = terms.symbol(term);
        let facts = self.landscape.symbol(symbol);
        census.symbols += 1;
        census.distinct_symbols |= 1 << (symbol.0 % 64);
        census.distinct_goal_symbols |= u64::from(facts.is_in_goal) << (symbol.0 % 64);
        if !terms.signature.is_equality(symbol) {
            census.foreign_symbols += u32::from(!facts.is_in_goal);
            census.remoteness_sum += u32::from(facts.remoteness);
            census.greatest_remoteness = census.greatest_remoteness.max(facts.remoteness);
        }
        census.introduced_for_goal += u32::from(facts.is_introduced & facts.is_in_goal);
        census.introduced_for_axioms += u32::from(facts.is_introduced & !facts.is_in_goal);
        census.level_sum += u32::from(facts.level);
        census.farthest_level = census.farthest_level.max(facts.level);
        census.commonness_sum += u32::from(facts.commonness);

        let edge = self.landscape.edges.get(terms, place, term);
        census.goal_edges += u32::from(edge.is_in_goal);
        census.new_edges += u32::from(!edge.is_in_input);
        census.familiarity_sum += u32::from(edge.familiarity);
        census.least_familiarity = census.least_familiarity.min(edge.familiarity);

        if terms.size(term) == 1 {
            return;
        }
        census.depth = census.depth.max(depth + 1);
        let introduced = introduced + u32::from(facts.is_introduced);
        census.introduced_depth = census.introduced_depth.max(introduced);
        census.open_introduced_terms += u32::from(facts.is_introduced & !terms.is_ground(term));
        census.repeated_terms +=
            u32::from(std::mem::replace(&mut self.seen[term.index() % 32], term) == term);
        if depth > 0 && terms.is_ground(term) {
            let is_goal_term = self.landscape.is_goal_term(term);
            census.new_ground_terms += u32::from(terms.is_scratch(term));
            census.input_ground_terms += u32::from(is_goal_term.is_some());
            census.goal_ground_terms += u32::from(is_goal_term == Some(true));
        }
        for (place, argument) in Place::arguments(terms, term) {
            if argument.is_variable() {
                let census = &mut self.census;
                census.repeated_variables |= census.variables & terms.variable_mask(argument);
                census.variables |= terms.variable_mask(argument);
            } else {
                self.term(place, argument, depth + 1, introduced);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::InputClause;
    use crate::logic::notation::bank;
    use crate::logic::{Lineage, StepId};

    /// The census of `text`, where the first of the input clauses is the goal and is activated.
    fn census(input: &[&str], text: &str) -> Census {
        let mut terms = bank();
        let clause = |&text: &&str| InputClause {
            literals: terms.clause(text).into(),
            step: StepId(0),
            lineage: Lineage::input(text == input[0]),
        };
        let clauses: Vec<_> = input.iter().map(clause).collect();
        terms.keep_scratch();
        let mut landscape = Landscape::new(&terms, &clauses);
        landscape.note_activation(&terms, &clauses[0].literals);
        let literals = terms.clause(text);
        Census::new(&terms, &landscape, &literals)
    }

    #[test]
    fn edges_tell_the_places_of_a_symbol_apart() {
        let edges = |text| {
            let census = census(&["~p(a, f(X0))", "q(g(X0))"], text);
            (census.goal_edges, census.new_edges)
        };
        assert_eq!(edges("~p(X0, f(X1))"), (2, 0));
        assert_eq!(edges("~p(f(X1), X0)"), (1, 1));
        assert_eq!(edges("q(g(X0))"), (0, 0));
    }

    #[test]
    fn a_literal_is_opposed_only_by_the_other_sign() {
        let opposition = |text| {
            let census = census(&["~p(f(a))"], text);
            (census.unopposed_arguments, census.known_literals, census.opposed_literals)
        };
        assert_eq!(opposition("p(f(a))"), (0, 0, 1));
        assert_eq!(opposition("p(f(X0))"), (0, 0, 0));
        assert_eq!(opposition("~p(f(a))"), (1, 1, 0));
    }
}
