//! The terms and formulas that values are made from: those of the goal, and of the facts near it.

use rustc_hash::FxHashSet;

use super::target::FOREIGN;
use crate::input::lowering::calculus::{Binder, EXISTS, Fact, Node, Term, Terms, Type};

const MOST_PIECES: usize = 1_500;
const LARGEST_PIECE: u32 = 120;

#[derive(Default)]
pub struct Material {
    /// Subterms, with free variables for those that were bound around them. The goal's cost 0.
    pub pieces: Vec<(u32, Term)>,
    /// The symbols, and the types that are neither functions nor Boolean, those of the goal first.
    pub symbols: Vec<Term>,
    pub sorts: Vec<Type>,
    seen: FxHashSet<Term>,
}

impl Material {
    pub fn gather(goals: &[Term], facts: &[Fact], terms: &mut Terms) -> Self {
        let mut sources: Vec<_> = goals.iter().map(|&it| (0, it)).collect();
        sources.extend(
            facts.iter().map(|it| (if it.is_goal { 0 } else { 1 + it.distance }, it.formula)),
        );
        sources.sort_by_key(|it| it.0);
        let mut material = Self::default();
        for (cost, formula) in sources {
            terms.start_step();
            material.add(terms, formula, cost, FOREIGN);
        }
        material
    }

    fn add(&mut self, terms: &mut Terms, term: Term, cost: u32, next_variable: u32) {
        if self.pieces.len() >= MOST_PIECES || term == Term::TOO_LARGE || !self.seen.insert(term) {
            return;
        }
        let (type_, is_small) = (terms.type_of(term), terms.size(term) <= LARGEST_PIECE);
        if type_ != Type::BOOLEAN && !terms.types.is_function(type_) && !self.sorts.contains(&type_)
        {
            self.sorts.push(type_);
        }
        self.symbols.extend(terms.as_symbol(term).map(|_| term));
        self.pieces.extend(is_small.then_some((cost, term)));
        let Node::Abstraction(binder, domain, body) = *terms.node(term) else {
            return terms
                .children(term)
                .into_iter()
                .for_each(|it| self.add(terms, it, cost, next_variable));
        };
        // What an existential quantifier promises can be the value of a function.
        if binder == EXISTS && is_small && domain != Type::BOOLEAN {
            self.pieces.push((cost + 2, terms.abstraction(Binder::Choice, domain, body)));
        }
        let variable = terms.free(next_variable, domain);
        let body = terms.open(term, variable);
        self.add(terms, body, cost, next_variable + 1);
    }
}
