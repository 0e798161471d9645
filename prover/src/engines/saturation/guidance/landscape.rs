//! What the input and the activated clauses say about symbols, terms and the kind of problem.

use super::edges::Edges;
use super::relevance::Relevance;
use super::scale::log;
use crate::input::InputClause;
use crate::learning::PROBLEM_FEATURES;
use crate::logic::{Literal, Origin, Symbol, Term, TermBank};

/// SInE levels beyond this all mean "far from the goal".
pub const FARTHEST: u8 = 8;

#[derive(Clone, Copy, Default)]
pub struct SymbolFacts {
    /// The least level of an input clause that holds it.
    pub level: u8,
    pub is_in_goal: bool,
    pub is_introduced: bool,
    /// From 0 to 255: its occurrences in the input, on a logarithmic scale.
    pub commonness: u8,
    pub remoteness: u8,
    /// Its negative and its positive literals in the input.
    pub literals: [u8; 2],
}

pub struct Landscape {
    symbols: Vec<SymbolFacts>,
    /// For each term that was there before the search, whether the goal holds it.
    is_goal_term: Vec<bool>,
    /// For each ground atom, the signs with which it has been activated.
    activated_signs: Vec<[bool; 2]>,
    /// For each input clause, how far it is from the goal, by three measures.
    pub distances: Vec<[u8; 3]>,
    pub edges: Edges,
    pub problem: [f32; PROBLEM_FEATURES],
}

impl Landscape {
    pub fn new(terms: &TermBank, clauses: &[InputClause]) -> Self {
        let relevance = Relevance::new(terms, clauses);
        let unseen =
            |&remoteness| SymbolFacts { level: FARTHEST, remoteness, ..Default::default() };
        let mut symbols: Vec<_> = relevance.symbol_remoteness.iter().map(unseen).collect();
        let mut occurrences = vec![0; symbols.len()];
        let mut is_goal_term = vec![false; terms.kept_count()];
        let mut distances = Vec::with_capacity(clauses.len());
        for (position, InputClause { literals, lineage, .. }) in clauses.iter().enumerate() {
            distances.push([
                lineage.level.min(FARTHEST),
                relevance.clause_remoteness[position],
                relevance.clause_foreignness[position],
            ]);
            for literal in literals {
                let counts = &mut symbols[terms.symbol(literal.atom()).index()].literals;
                let count = &mut counts[usize::from(literal.is_positive())];
                *count = count.saturating_add(1);
                terms.for_each_subterm(literal.atom(), &mut |term| {
                    let symbol = terms.symbol(term).index();
                    occurrences[symbol] += 1;
                    symbols[symbol].level = symbols[symbol].level.min(lineage.level);
                    symbols[symbol].is_in_goal |= lineage.from_goal;
                    is_goal_term[term.index()] |= lineage.from_goal;
                });
            }
        }
        let most = log(occurrences.iter().copied().max().unwrap_or(1));
        for (symbol, facts) in terms.signature.symbols().zip(&mut symbols) {
            facts.commonness = (255.0 * log(occurrences[symbol.index()]) / most) as u8;
            facts.is_introduced =
                matches!(terms.signature.origin(symbol), Origin::Skolem(_) | Origin::Definition(_));
        }
        let problem = describe_problem(terms, clauses, &symbols);
        let edges = Edges::new(terms, clauses);
        Self { symbols, is_goal_term, activated_signs: Vec::new(), distances, edges, problem }
    }

    pub fn note_activation(&mut self, terms: &TermBank, literals: &[Literal]) {
        self.edges.note_activation(terms, literals);
        self.activated_signs.resize(terms.kept_count(), [false; 2]);
        for literal in literals.iter().filter(|literal| terms.is_ground(literal.atom())) {
            self.activated_signs[literal.atom().index()][usize::from(literal.is_positive())] = true;
        }
    }

    /// Whether the literal is ground, and has been in an activated clause.
    #[inline]
    pub fn was_activated(&self, literal: Literal) -> bool {
        let signs = self.activated_signs.get(literal.atom().index());
        signs.is_some_and(|signs| signs[usize::from(literal.is_positive())])
    }

    #[inline]
    pub fn symbol(&self, symbol: Symbol) -> SymbolFacts {
        self.symbols.get(symbol.index()).copied().unwrap_or_default()
    }

    /// For a term of the input, whether the goal holds it.
    #[inline]
    pub fn is_goal_term(&self, term: Term) -> Option<bool> {
        self.is_goal_term.get(term.index()).copied()
    }

    /// How many literals of the input have this one's predicate and the other sign.
    #[inline]
    pub fn opponents(&self, terms: &TermBank, literal: Literal) -> u32 {
        self.symbol(terms.symbol(literal.atom())).literals[usize::from(literal.is_negative())]
            .into()
    }
}

fn describe_problem(
    terms: &TermBank,
    clauses: &[InputClause],
    symbols: &[SymbolFacts],
) -> [f32; PROBLEM_FEATURES] {
    let share = |test: &dyn Fn(&InputClause) -> bool| {
        clauses.iter().filter(|clause| test(clause)).count() as f32 / clauses.len().max(1) as f32
    };
    let symbols_with =
        |test: fn(&&SymbolFacts) -> bool| log(symbols.iter().filter(test).count() as u32);
    [
        log(clauses.len() as u32),
        share(&|clause| clause.literals.iter().any(|&literal| terms.sides(literal).is_some())),
        share(&|clause| clause.literals.len() == 1),
        share(&|clause| clause.literals.iter().filter(|each| each.is_positive()).count() <= 1),
        share(&|clause| clause.lineage.from_goal),
        share(&|clause| clause.literals.iter().all(|each| terms.is_ground(each.atom()))),
        symbols_with(|facts| facts.commonness > 0),
        symbols_with(|facts| facts.is_in_goal),
    ]
}
