//! An index of a problem's syntax, by which axioms are selected before any is translated.

use refute_parser::{AnnotatedFormula, Problem, Role, Term, Type, Word};
use rustc_hash::FxHashMap;

use super::axiom_selection::Triggers;
use crate::logic::{Lineage, Signature};
use crate::relevance;

/// In percent. With less, the first link of a chain of implications would not lead to the second.
pub const TOLERANCE: u32 = 200;

pub struct AxiomIndex {
    pub symbols: FxHashMap<Word, u32>,
    pub triggers: Triggers,
    /// For each symbol that is declared, where.
    pub declarations: FxHashMap<u32, Vec<usize>>,
    /// What every selection has: sorts, conjectures, what no symbol can trigger, and the formulas whose
    /// symbols a proof might otherwise take for new.
    pub constant: Vec<usize>,
    /// The conjectures, negated or not, and the hypotheses.
    goals: Vec<usize>,
}

pub fn is_goal(input: &AnnotatedFormula) -> bool {
    input.role.is_conjecture() || matches!(input.role, Role::NegatedConjecture | Role::Hypothesis)
}

pub fn for_each_name(input: &AnnotatedFormula, visit: &mut impl FnMut(&Word)) {
    input.formula.for_each_symbol(&mut |name| visit(name));
    input.formula.for_each_term(&mut |term| match term {
        Term::DistinctObject(text) => visit(text),
        Term::Number(number) => visit(&Word::new(number.as_str())),
        _ => {}
    });
}

impl AxiomIndex {
    pub fn new(problem: &Problem) -> Self {
        let (mut symbols, mut declarations) =
            (FxHashMap::default(), FxHashMap::<_, Vec<_>>::default());
        let (mut constant, mut goals) = (Vec::new(), Vec::new());
        let mut number = |name: &Word| {
            let next = symbols.len() as u32;
            *symbols.entry(name.clone()).or_insert(next)
        };
        let triggers =
            Triggers::new(problem.formulas().iter().enumerate(), |(position, input), list| {
                let mut is_constant = input.role.is_conjecture();
                if is_goal(input) {
                    goals.push(position);
                }
                for_each_name(input, &mut |name| {
                    list.push(number(name));
                    is_constant |= Signature::could_introduce(name);
                });
                match input.declaration().filter(|declared| declared.meaning != Type::Sort) {
                    Some(declared) => {
                        declarations.entry(number(&declared.name)).or_default().push(position);
                        is_constant |= Signature::could_introduce(&declared.name);
                    }
                    None => is_constant |= list.is_empty(),
                }
                constant.extend(is_constant.then_some(position));
            });
        Self { symbols, triggers, declarations, constant, goals }
    }

    /// Whether the goal has a symbol to start from.
    pub fn has_goal(&self) -> bool {
        self.goals.iter().any(|&goal| !self.triggers.symbols(goal).is_empty())
    }

    /// The positions of the goal and of up to `most` formulas within `depth` levels of it, in their
    /// order, each with its level.
    pub fn nearest(&self, tolerance: u32, depth: u8, most: usize) -> Vec<(usize, u8)> {
        let levels = self
            .triggers
            .levels(self.goal_symbols(), tolerance)
            .zip(1..=depth.min(Lineage::UNREACHED - 1));
        let reached =
            levels.flat_map(|(formulas, level)| formulas.into_iter().map(move |it| (it, level)));
        self.with_goal(reached.take(most).collect())
    }

    /// The positions of the axioms that have symbols, by their [relevance]. If there are more than
    /// `most`, it ranks only those that are nearest by SInE.
    pub fn ranking(&self, most: usize) -> Vec<usize> {
        let mut axioms = match self.triggers.formula_count() {
            count if count <= most => Vec::from_iter(0..count),
            _ => self.nearest(TOLERANCE, u8::MAX, most).into_iter().map(|it| it.0).collect(),
        };
        let symbols = |position| self.triggers.symbols(position);
        axioms.retain(|it| !symbols(*it).is_empty() && self.goals.binary_search(it).is_err());
        let lists: Vec<_> = axioms.iter().map(|&axiom| symbols(axiom).to_vec()).collect();
        let places = relevance::rank(&self.goal_symbols(), &lists, &mut 0);
        places.into_iter().map(|place| axioms[place]).collect()
    }

    /// As [`nearest`](Self::nearest), for the first axioms of a ranking.
    pub fn most_relevant(&self, ranking: &[usize], most: usize) -> Vec<(usize, u8)> {
        let level = |rank: usize| relevance::distance(rank / 2) as u8;
        self.with_goal(ranking.iter().zip(0..most).map(|(&it, rank)| (it, level(rank))).collect())
    }

    fn goal_symbols(&self) -> Vec<u32> {
        self.goals.iter().flat_map(|&goal| self.triggers.symbols(goal)).copied().collect()
    }

    fn with_goal(&self, mut selected: Vec<(usize, u8)>) -> Vec<(usize, u8)> {
        selected.extend(self.goals.iter().map(|&goal| (goal, 0)));
        selected.extend(self.constant.iter().map(|&formula| (formula, Lineage::UNREACHED)));
        selected.sort_unstable();
        selected.dedup_by_key(|&mut (position, _)| position);
        selected
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::notation::problem;

    #[test]
    fn the_nearest_formulas_come_first() {
        let axioms =
            ["s", "r => q", "q => p", "s => r", "sK1"].map(|it| format!("fof(a,axiom,{it})."));
        let index = AxiomIndex::new(&problem(&(axioms.concat() + "fof(g,conjecture,p).")));
        assert_eq!(index.nearest(100, 9, 3), [(1, 2), (2, 1), (4, 255), (5, 0)]);
        assert_eq!(index.nearest(100, 1, 9), [(2, 1), (4, 255), (5, 0)]);
        assert_eq!(index.nearest(100, 9, 9)[0], (0, 4));
    }

    #[test]
    fn the_most_relevant_formulas_have_most_in_common_with_the_goal() {
        let axioms = ["s | t", "p | s | t", "p | q", "![X, Y]: X = Y", "q | r"]
            .map(|it| format!("fof(a,axiom,{it})."));
        let index = AxiomIndex::new(&problem(&(axioms.concat() + "fof(g,conjecture,p & q).")));
        assert_eq!(index.ranking(9), [2, 4, 1, 0]);
        assert_eq!(index.ranking(2), [2, 1]);
        assert_eq!(index.most_relevant(&index.ranking(9), 1), [(2, 1), (3, 255), (5, 0)]);
    }
}
