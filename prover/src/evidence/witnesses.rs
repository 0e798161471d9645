//! Skolemisation as a proof shows it.
//!
//! The search gives a Skolem term only the variables that its witness depends on. Outside checkers
//! want exactly the universal variables in scope, so the quantifiers are first shifted to make that so:
//!
//! ```text
//!  G[∃ȳ F]
//! ────────────     only ∀, ∧ and ∨ stand above ∃ȳ F, whose free variables are among x̄,
//! ∀x̄ ∃ȳ G'[F]      and G' is G without the quantifiers of x̄
//! ```
//!
//! The two are equivalent: a witness of F, if there is one, serves for all values of the other variables.

use rustc_hash::FxHashMap;

use crate::logic::{Formula, Quantifier, Term, TermBank, Variable};

/// Outside checkers want one witness a step, but each such step repeats the formula.
pub fn are_too_many_for_a_step_each(terms: &TermBank, formula: &Formula, count: usize) -> bool {
    const MOST_STEPS: usize = 32;
    const MOST_REPEATED_SYMBOLS: usize = 1 << 16;
    let mut size = 0;
    formula.for_each_literal(&mut |literal| size += terms.size(literal.atom()) as usize);
    count > MOST_STEPS || count.saturating_sub(1) * size > MOST_REPEATED_SYMBOLS
}

/// The formula with just `arguments` in scope at `existential`, unless that is so already. The
/// existential quantifiers above it must be gone.
pub fn shift_quantifiers(
    formula: &Formula,
    existential: Variable,
    arguments: &[Variable],
) -> Option<Formula> {
    // The arguments are always in scope.
    if universals_above(formula, existential)? == arguments.len() {
        return None;
    }
    let mut block = Vec::new();
    let matrix = without_quantifiers(formula, existential, arguments, &mut block);
    let bind = |body, variable| Formula::quantified(Quantifier::Exists, variable, body);
    Some(Formula::forall(arguments, block.into_iter().rfold(matrix, bind)))
}

fn universals_above(formula: &Formula, existential: Variable) -> Option<usize> {
    match formula {
        Formula::Quantified(Quantifier::Exists, bound, _) => (*bound == existential).then_some(0),
        Formula::Quantified(_, _, body) => Some(universals_above(body, existential)? + 1),
        _ => formula.parts().iter().find_map(|part| universals_above(part, existential)),
    }
}

/// Leaves in `block` the existential variable and those that follow it at once.
fn without_quantifiers(
    mut formula: &Formula,
    existential: Variable,
    arguments: &[Variable],
    block: &mut Vec<Variable>,
) -> Formula {
    match formula {
        Formula::Quantified(_, bound, _) if *bound == existential => {
            while let Formula::Quantified(Quantifier::Exists, bound, body) = formula {
                block.push(*bound);
                formula = body;
            }
            formula.clone()
        }
        Formula::Quantified(_, bound, body) if arguments.contains(bound) => {
            without_quantifiers(body, existential, arguments, block)
        }
        _ => formula.map_parts(|part| without_quantifiers(part, existential, arguments, block)),
    }
}

pub fn instantiate_existentials(
    terms: &mut TermBank,
    formula: &Formula,
    witnesses: &FxHashMap<Variable, Term>,
) -> Formula {
    match formula {
        Formula::Literal(literal) => {
            let image = &mut |it| witnesses.get(&it).copied().unwrap_or(Term::variable(it));
            Formula::Literal(literal.with_atom(terms.substitute(literal.atom(), image)))
        }
        Formula::Quantified(Quantifier::Exists, bound, body) if witnesses.contains_key(bound) => {
            instantiate_existentials(terms, body, witnesses)
        }
        _ => formula.map_parts(|part| instantiate_existentials(terms, part, witnesses)),
    }
}
