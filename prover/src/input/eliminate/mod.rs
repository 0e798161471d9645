//! Taking symbols and formulas out of the problem, or putting names in, before the search.

mod conditional_equations;
pub mod definitions;
mod encoded_predicates;
pub mod expansion;
mod goal_naming;
mod predicate_elimination;
pub mod pure_predicates;
mod resolvent;
mod unfolding;
pub mod unused_definitions;

pub use expansion::Expansion;

use super::ClauseSet;
use crate::evidence::Derivation;
use crate::logic::TermBank;

/// The default keeps every symbol.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct EliminationOptions {
    /// Whether to remove unused definitions and pure predicates.
    pub remove_unused: bool,
    /// The most literals in a resolvent that eliminates a predicate, or 0 to eliminate none.
    pub resolvent_length: u32,
    pub expansion: Expansion,
    pub uncover_conditions: bool,
    pub uncover_predicates: bool,
    pub unfold_definitions: bool,
    pub name_goal_subterms: bool,
}

/// The steps that rewrite clauses, in their order.
pub fn rewrite(
    set: &mut ClauseSet,
    options: &EliminationOptions,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) {
    // Such clauses may have a counter-example, which needs a value for each of their predicates.
    let mut literals = set.clauses.iter().flat_map(|clause| &clause.literals);
    let is_ground_arithmetic =
        terms.signature.has_arithmetic() && literals.all(|it| terms.is_ground(it.atom()));
    if options.resolvent_length > 0 && !is_ground_arithmetic {
        predicate_elimination::eliminate(
            &mut set.clauses,
            options.resolvent_length,
            terms,
            derivation,
        );
    }
    if options.uncover_conditions {
        set.is_incomplete |= conditional_equations::uncover(&mut set.clauses, terms, derivation);
    }
    if options.uncover_predicates {
        set.is_incomplete |= encoded_predicates::uncover(&mut set.clauses, terms, derivation);
    }
    if options.unfold_definitions {
        unfolding::unfold(&mut set.clauses, terms, derivation);
    }
    if options.name_goal_subterms {
        goal_naming::name_subterms(&mut set.clauses, terms, derivation);
    }
}
