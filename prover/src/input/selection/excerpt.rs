//! An *excerpt* is a query with some of the axioms, as a problem of its own. A proof of it must be a
//! proof of the whole, so each formula must mean there what it means in the whole.
//!
//! - A numeral is a number if the problem has a typed statement, and else an individual. So an excerpt
//!   is typed exactly if the whole is. Likewise it is extended, and has THF, exactly if the whole does.
//! - It has every declaration of its symbols. Beyond TF0, an undeclared name takes its meaning from
//!   its earlier uses, which an excerpt may lack. So there every name must be declared.
//! - It has the names that a proof might otherwise take for new.

use refute_parser::{AnnotatedFormula, Formula, Language, Problem, Term, with_deep_stack};

use super::axiom_index::{AxiomIndex, declared_name};

/// What the excerpts of some axioms must respect.
pub struct Context {
    /// The positions of the formulas that each of them has.
    pub needed: Vec<usize>,
    has_untyped_numerals: bool,
}

impl Context {
    pub fn new(axioms: &Problem, index: &AxiomIndex) -> Self {
        let first = |test: fn(&AnnotatedFormula) -> bool| axioms.formulas().iter().position(test);
        let (first_typed, mut has_untyped_numerals) = (first(AnnotatedFormula::needs_types), false);
        for input in axioms.formulas().iter().take_while(|_| first_typed.is_none()) {
            input
                .formula
                .for_each_term(&mut |it| has_untyped_numerals |= matches!(it, Term::Number(_)));
        }
        let mut needed = index.constant.clone();
        needed.extend(first_typed);
        needed.extend(first(|it| matches!(it.formula, Formula::Extended(_))));
        needed.extend(first(|it| it.language == Language::Thf));
        Self { needed, has_untyped_numerals }
    }

    pub fn admits(&self, index: &AxiomIndex, query: &[AnnotatedFormula]) -> bool {
        // Only all the axioms can show whether such a declaration conflicts with them.
        let redeclares =
            query.iter().filter_map(declared_name).any(|name| index.symbols.contains_key(name));
        // Then every axiom with a numeral changes its meaning, and may no longer be well typed.
        let brings_types =
            self.has_untyped_numerals && query.iter().any(AnnotatedFormula::needs_types);
        !redeclares && !brings_types
    }

    /// Fails if it might not mean what the whole does. `goal` has the symbols of the query.
    pub fn excerpt(
        &self,
        (axioms, index): (&Problem, &AxiomIndex),
        selected: &[usize],
        goal: &[u32],
        query: &[AnnotatedFormula],
    ) -> Option<Problem> {
        let used = selected.iter().flat_map(|&formula| index.triggers.symbols(formula)).chain(goal);
        let declarations = used.filter_map(|symbol| index.declarations.get(symbol)).flatten();
        let mut positions: Vec<_> = declarations.chain(selected).copied().collect();
        positions.sort_unstable();
        positions.dedup();
        let taken = positions.into_iter().map(|position| &axioms.formulas()[position]);
        let excerpt = with_deep_stack(|| Problem::new(taken.chain(query).cloned().collect()));
        let is_faithful = match excerpt.is_extended() {
            true => [axioms, &excerpt]
                .iter()
                .all(|it| it.typed().is_ok_and(|it| it.signature.is_all_declared())),
            false => axioms.signature().is_ok(),
        };
        is_faithful.then_some(excerpt)
    }
}
