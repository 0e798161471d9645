//! Axioms that are indexed once and asked many queries, each of which needs only a few of them.

use refute_parser::{AnnotatedFormula, Formula, Problem, Term, Type, Word, with_deep_stack};
use rustc_hash::FxHashMap;

use crate::logic::Signature;
use crate::preprocess::Triggers;

/// In percent. With less, the first link of a chain of implications would not lead to the second.
const TOLERANCE: u32 = 200;

/// Formulas, with the means to find those that bear on a query.
pub struct Theory {
    axioms: Problem,
    is_extended: bool,
    symbols: FxHashMap<Word, usize>,
    triggers: Triggers,
    /// For each symbol that is declared, where.
    declarations: FxHashMap<usize, Vec<usize>>,
    /// What every excerpt has: sorts, conjectures, what no symbol can trigger, and the formulas whose
    /// symbols a proof might otherwise take for new.
    constant: Vec<usize>,
}

fn for_each_name(input: &AnnotatedFormula, visit: &mut impl FnMut(&Word)) {
    input.formula.for_each_symbol(&mut |name| visit(name));
    input.formula.for_each_term(&mut |term| match term {
        Term::DistinctObject(text) => visit(text),
        Term::Number(number) => visit(&Word::new(number.as_str())),
        _ => {}
    });
}

impl Theory {
    /// Indexes the formulas.
    pub fn new(axioms: Problem) -> Self {
        let (mut symbols, mut declarations) = (FxHashMap::default(), FxHashMap::default());
        let (mut lists, mut constant) = (Vec::new(), Vec::new());
        let mut number = |name: &Word| {
            let next = symbols.len();
            *symbols.entry(name.clone()).or_insert(next)
        };
        with_deep_stack(|| {
            for (position, input) in axioms.formulas().iter().enumerate() {
                let (mut list, mut is_constant) = (Vec::new(), input.role.is_conjecture());
                for_each_name(input, &mut |name| {
                    list.push(number(name));
                    is_constant |= Signature::could_introduce(name);
                });
                match input.declaration().filter(|declared| declared.meaning != Type::Sort) {
                    Some(declared) => {
                        declarations
                            .entry(number(&declared.name))
                            .or_insert_with(Vec::new)
                            .push(position);
                        is_constant |= Signature::could_introduce(&declared.name);
                    }
                    None => is_constant |= list.is_empty(),
                }
                constant.extend(is_constant.then_some(position));
                list.sort_unstable();
                list.dedup();
                lists.push(list);
            }
        });
        let triggers = Triggers::new(lists, symbols.len(), TOLERANCE);
        Self {
            is_extended: axioms.is_extended(),
            axioms,
            symbols,
            triggers,
            declarations,
            constant,
        }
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
                for_each_name(input, &mut |name| goal.extend(self.symbols.get(name).copied()));
            }
        });
        // Only all the axioms can show whether such a declaration conflicts with them.
        let mut declarations = query.iter().filter_map(AnnotatedFormula::declaration);
        let redeclares = declarations.any(|declared| self.symbols.contains_key(&declared.name));
        // The index does not follow the symbols of expressions to their declarations.
        let is_extended = |input: &AnnotatedFormula| matches!(input.formula, Formula::Extended(_));
        let needs_all = redeclares || self.is_extended || query.iter().any(is_extended);
        let (mut levels, mut selected) =
            (self.triggers.levels(goal.clone()), self.constant.clone());
        (0..usize::BITS).map_while(move |round| {
            let known = selected.len();
            selected.extend(levels.by_ref().take(2 << round.saturating_sub(1)).flatten());
            let is_new = round == 0 || selected.len() > known;
            (is_new && !needs_all && 2 * selected.len() <= self.axioms.formulas().len())
                .then(|| self.excerpt(&selected, &goal, query))
        })
    }

    fn excerpt(&self, selected: &[usize], goal: &[usize], query: &[AnnotatedFormula]) -> Problem {
        let used = selected.iter().flat_map(|&formula| &self.triggers.symbols[formula]).chain(goal);
        let declarations = used.filter_map(|symbol| self.declarations.get(symbol)).flatten();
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
