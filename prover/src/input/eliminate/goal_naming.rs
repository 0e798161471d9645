//! Naming the goal's subterms, as Twee does.
//!
//! Each ground compound subterm t of the goal gets a new constant c and the equation t = c. All
//! clauses are then rewritten with it, so those that speak of t become light and are chosen early.

use rustc_hash::FxHashMap;

use crate::evidence::{Derivation, Step};
use crate::input::InputClause;
use crate::logic::{Formula, Lineage, Literals, Term, TermBank};

pub fn name_subterms(
    clauses: &mut Vec<InputClause>,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) {
    let mut namer = Namer { derivation, names: FxHashMap::default(), definitions: Vec::new() };
    for literal in
        clauses.iter().filter(|clause| clause.lineage.from_goal).flat_map(|clause| &clause.literals)
    {
        terms.map_arguments(literal.atom(), |terms, argument| namer.name(terms, argument));
    }
    // First, so that they rewrite the goal before it makes any inference.
    clauses.splice(0..0, namer.definitions);
}

struct Namer<'a> {
    derivation: &'a mut Derivation,
    names: FxHashMap<Term, Term>,
    definitions: Vec<InputClause>,
}

impl Namer<'_> {
    fn name(&mut self, terms: &mut TermBank, term: Term) -> Term {
        if terms.size(term) == 1 {
            return term;
        }
        let flat = terms.map_arguments(term, |terms, argument| self.name(terms, argument));
        if !terms.is_ground(flat) {
            return flat;
        }
        *self.names.entry(flat).or_insert_with(|| {
            let sort = terms.sort(flat);
            let symbol = terms.signature.new_constant(sort);
            let name = terms.apply(symbol, &[]);
            let equation = terms.equation(true, sort, [flat, name]);
            let step = self.derivation.add(Step::Definition(symbol, Formula::Literal(equation)));
            self.definitions.push(InputClause {
                literals: Literals::from_slice(&[equation]),
                step,
                lineage: Lineage::input(true),
            });
            name
        })
    }
}
