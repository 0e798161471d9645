//! Axioms that are indexed once and asked many queries, each of which needs only a few of them.
//!
//! A formula must mean in an excerpt what it means in the whole. A numeral is a number if the problem
//! has a typed statement and else an individual, so an excerpt is typed exactly if the whole is.

use refute_parser::{AnnotatedFormula, Formula, Problem, Term, with_deep_stack};

use crate::preprocess::axiom_index::{AxiomIndex, TOLERANCE, for_each_name};

/// Formulas, with the means to find those that bear on a query.
pub struct Theory {
    axioms: Problem,
    index: AxiomIndex,
    /// The position of the first typed statement.
    first_typed: Option<usize>,
    has_numerals: bool,
}

impl Theory {
    /// Indexes the formulas.
    pub fn new(axioms: Problem) -> Self {
        with_deep_stack(|| {
            let mut has_numerals = false;
            for input in axioms.formulas() {
                input
                    .formula
                    .for_each_term(&mut |term| has_numerals |= matches!(term, Term::Number(_)));
            }
            let first_typed = axioms.formulas().iter().position(AnnotatedFormula::needs_types);
            Self { index: AxiomIndex::new(&axioms), first_typed, has_numerals, axioms }
        })
    }

    /// All the axioms, and then the query.
    pub fn whole(&self, query: &[AnnotatedFormula]) -> Problem {
        with_deep_stack(|| Problem::new([self.axioms.formulas(), query].concat()))
    }

    /// The query with more and more of the axioms, by SInE, as long as that is at most half of
    /// them. A proof of one of these is a proof of [the whole](Self::whole).
    pub fn excerpts(&self, query: &[AnnotatedFormula]) -> impl Iterator<Item = Problem> {
        let mut goal = Vec::new();
        with_deep_stack(|| {
            for input in query {
                for_each_name(input, &mut |name| {
                    goal.extend(self.index.symbols.get(name).copied())
                });
            }
        });
        // Only all the axioms can show whether such a declaration conflicts with them.
        let mut declarations = query.iter().filter_map(AnnotatedFormula::declaration);
        let redeclares =
            declarations.any(|declared| self.index.symbols.contains_key(&declared.name));
        // The index does not follow the symbols of expressions to their declarations.
        let is_extended = |input: &AnnotatedFormula| matches!(input.formula, Formula::Extended(_));
        // Then every axiom with a numeral changes its meaning, and may no longer be well typed.
        let brings_types = self.first_typed.is_none()
            && self.has_numerals
            && with_deep_stack(|| query.iter().any(AnnotatedFormula::needs_types));
        let needs_all = redeclares
            || brings_types
            || self.axioms.is_extended()
            || query.iter().any(is_extended);
        let (mut levels, mut selected) =
            (self.index.triggers.levels(goal.clone(), TOLERANCE), self.index.constant.clone());
        selected.extend(self.first_typed);
        (0..usize::BITS).map_while(move |round| {
            let known = selected.len();
            selected.extend(levels.by_ref().take(2 << round.saturating_sub(1)).flatten());
            let is_new = round == 0 || selected.len() > known;
            (is_new && !needs_all && 2 * selected.len() <= self.axioms.formulas().len())
                .then(|| self.excerpt(&selected, &goal, query))
        })
    }

    fn excerpt(&self, selected: &[usize], goal: &[u32], query: &[AnnotatedFormula]) -> Problem {
        let used =
            selected.iter().flat_map(|&formula| self.index.triggers.symbols(formula)).chain(goal);
        let declarations = used.filter_map(|symbol| self.index.declarations.get(symbol)).flatten();
        let mut positions: Vec<_> = declarations.chain(selected).copied().collect();
        positions.sort_unstable();
        positions.dedup();
        let axioms = positions.into_iter().map(|position| &self.axioms.formulas()[position]);
        with_deep_stack(|| Problem::new(axioms.chain(query).cloned().collect()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::notation::problem;

    #[test]
    fn excerpts_grow_from_the_query_and_keep_what_they_need() {
        let link = |n| format!("tff(d{n},type,p{n}:$o). tff(a{n},axiom,p{n} => p{}).", n - 1);
        let chain: String = (1..40).map(link).collect();
        let theory =
            Theory::new(problem(&format!("tff(s,type,s:$tType). tff(k,axiom,sK1). {chain}")));
        let query = problem("fof(g,conjecture,p0).");
        let names = |excerpt: Problem| {
            excerpt
                .formulas()
                .iter()
                .map(|input| input.name.to_string())
                .collect::<Vec<_>>()
                .join(" ")
        };
        let excerpts: Vec<_> = theory.excerpts(query.formulas()).map(names).collect();
        assert_eq!(excerpts[..2], ["s k d1 a1 d2 a2 g", "s k d1 a1 d2 a2 d3 a3 d4 a4 g"]);
        assert_eq!(theory.excerpts(problem("tff(t,type,p0:$o).").formulas()).count(), 0);
    }
}
