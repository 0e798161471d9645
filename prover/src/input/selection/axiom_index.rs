//! An index of a problem's syntax, by which axioms are selected before any is translated.

use refute_parser::{
    AnnotatedFormula, Defined, Expression, Formula, Infix, Problem, Role, Term, Type, Word,
};
use rustc_hash::FxHashMap;

use super::relevance;
use super::sine::Triggers;
use crate::logic::{Lineage, Signature};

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

/// The symbol or the string that the statement declares. Types do not count.
pub fn declared_name(input: &AnnotatedFormula) -> Option<&Word> {
    fn is_kind(type_: &Expression) -> bool {
        matches!(type_, Expression::Infix(Infix::Arrow, sides) if sides.last().is_some_and(is_kind))
            || *type_ == Expression::Defined(Defined::Kind)
    }
    match &input.formula {
        Formula::Declaration(declared) if declared.meaning != Type::Sort => Some(&declared.name),
        Formula::Extended(typing) if input.role == Role::Type => match &**typing {
            Expression::Infix(Infix::Typing, sides) => match &sides[..] {
                [Expression::Symbol(name) | Expression::DistinctObject(name), type_]
                    if !is_kind(type_) =>
                {
                    Some(name)
                }
                _ => None,
            },
            _ => None,
        },
        _ => None,
    }
}

/// Visits the symbols, strings and numbers that a formula uses. A declaration uses none.
fn for_each_name(input: &AnnotatedFormula, visit: &mut impl FnMut(&Word)) {
    if input.role == Role::Type {
        return;
    }
    input.formula.for_each_symbol(&mut |name| visit(name));
    input.formula.for_each_term(&mut |term| match term {
        Term::DistinctObject(text) => visit(text),
        Term::Number(number) => visit(&Word::new(number.as_str())),
        _ => {}
    });
    input.formula.for_each(&mut |part| {
        let Formula::Extended(expression) = part else { return };
        expression.for_each(&mut |part| {
            if let Expression::DistinctObject(text) = part {
                visit(text);
            }
        });
    });
}

impl AxiomIndex {
    pub fn new(formulas: &[AnnotatedFormula]) -> Self {
        let (mut symbols, mut declarations) =
            (FxHashMap::default(), FxHashMap::<_, Vec<_>>::default());
        let (mut constant, mut goals) = (Vec::new(), Vec::new());
        let mut number = |name: &Word| {
            let next = symbols.len() as u32;
            *symbols.entry(name.clone()).or_insert(next)
        };
        let triggers = Triggers::new(formulas.iter().enumerate(), |(position, input), list| {
            let mut is_constant = input.role.is_conjecture();
            goals.extend(is_goal(input).then_some(position));
            for_each_name(input, &mut |name| {
                list.push(number(name));
                is_constant |= Signature::could_introduce(name);
            });
            match declared_name(input) {
                Some(name) => {
                    declarations.entry(number(name)).or_default().push(position);
                    // The lowering introduces names with other letters too.
                    is_constant |=
                        matches!(name.as_str().as_bytes(), [b's', b'A'..=b'Z', b'1'..=b'9', ..]);
                }
                None => is_constant |= list.is_empty(),
            }
            constant.extend(is_constant.then_some(position));
        });
        Self { symbols, triggers, declarations, constant, goals }
    }

    /// Those that the indexed formulas have too.
    pub fn symbols_in(&self, formulas: &[AnnotatedFormula]) -> Vec<u32> {
        let mut symbols = Vec::new();
        formulas
            .iter()
            .for_each(|it| for_each_name(it, &mut |name| symbols.extend(self.symbols.get(name))));
        symbols
    }

    /// That of a problem which starts with the indexed formulas, if it has a symbol to start from.
    pub fn goal<'a>(&'a self, problem: &'a Problem) -> Option<Goal<'a>> {
        let added = &problem.formulas()[self.triggers.formula_count()..];
        let mut symbols = self.symbols_in(added);
        symbols.extend(self.goals.iter().flat_map(|&goal| self.triggers.symbols(goal)));
        (!symbols.is_empty()).then_some(Goal { index: self, added, symbols })
    }
}

/// What a selection starts from: the goals among the indexed formulas, and all that follows those.
pub struct Goal<'a> {
    index: &'a AxiomIndex,
    added: &'a [AnnotatedFormula],
    symbols: Vec<u32>,
}

impl Goal<'_> {
    /// The positions of the goal and of up to `most` formulas within `depth` levels of it, in their
    /// order, each with its level.
    pub fn nearest(&self, tolerance: u32, depth: u8, most: usize) -> Vec<(usize, u8)> {
        let levels = self
            .index
            .triggers
            .levels(self.symbols.clone(), tolerance)
            .zip(1..=depth.min(Lineage::UNREACHED - 1));
        let reached =
            levels.flat_map(|(formulas, level)| formulas.into_iter().map(move |it| (it, level)));
        self.with_goal(reached.take(most).collect())
    }

    /// The positions of the indexed axioms that have symbols, by their [relevance]. If there are more
    /// than `most`, it ranks only those that are nearest by SInE.
    pub fn ranking(&self, tolerance: u32, most: usize) -> Vec<usize> {
        let AxiomIndex { triggers, goals, .. } = self.index;
        let count = triggers.formula_count();
        let mut axioms = match count <= most {
            true => Vec::from_iter(0..count),
            false => self.nearest(tolerance, u8::MAX, most).into_iter().map(|it| it.0).collect(),
        };
        axioms.retain(|&it| {
            it < count && !triggers.symbols(it).is_empty() && goals.binary_search(&it).is_err()
        });
        let lists: Vec<_> = axioms.iter().map(|&axiom| triggers.symbols(axiom).to_vec()).collect();
        relevance::rank(&self.symbols, &lists, &mut 0)
            .into_iter()
            .map(|place| axioms[place])
            .collect()
    }

    /// As [`nearest`](Self::nearest), for the first axioms of a ranking.
    pub fn most_relevant(&self, ranking: &[usize], most: usize) -> Vec<(usize, u8)> {
        let level = |rank: usize| relevance::distance(rank / 2) as u8;
        self.with_goal(ranking.iter().zip(0..most).map(|(&it, rank)| (it, level(rank))).collect())
    }

    fn with_goal(&self, mut selected: Vec<(usize, u8)>) -> Vec<(usize, u8)> {
        let AxiomIndex { triggers, goals, constant, .. } = self.index;
        selected.extend(goals.iter().map(|&goal| (goal, 0)));
        selected.extend(constant.iter().map(|&formula| (formula, Lineage::UNREACHED)));
        selected.extend(
            (triggers.formula_count()..).zip(self.added.iter().map(|it| u8::from(!is_goal(it)))),
        );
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
        let problem = problem(&(axioms.concat() + "fof(g,conjecture,p)."));
        // It is the same whether or not the goal is indexed.
        for count in [5, 6] {
            let index = AxiomIndex::new(&problem.formulas()[..count]);
            let goal = index.goal(&problem).unwrap();
            assert_eq!(goal.nearest(200, 2, 9), [(1, 2), (2, 1), (4, 255), (5, 0)]);
            assert_eq!(goal.nearest(200, 9, 1), [(2, 1), (4, 255), (5, 0)]);
            assert_eq!(goal.nearest(200, 9, 9)[0], (0, 4));
        }
    }

    #[test]
    fn the_most_relevant_formulas_have_most_in_common_with_the_goal() {
        let axioms = ["s | t", "p | s | t", "p | q", "![X, Y]: X = Y", "q | r"]
            .map(|it| format!("fof(a,axiom,{it})."));
        let problem = problem(&(axioms.concat() + "fof(g,conjecture,p & q)."));
        let index = AxiomIndex::new(problem.formulas());
        let goal = index.goal(&problem).unwrap();
        assert_eq!(goal.ranking(200, 9), [2, 4, 1, 0]);
        assert_eq!(goal.ranking(200, 2), [2, 1]);
        assert_eq!(goal.most_relevant(&goal.ranking(200, 9), 1), [(2, 1), (3, 255), (5, 0)]);
    }
}
