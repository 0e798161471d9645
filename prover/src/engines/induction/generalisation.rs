//! Conjectures that would close a stuck clause and are more fit for induction. Each step is kept only if the result passes its tests.
//!
//! | Step | From | To |
//! |---|---|---|
//! | Drop a literal | `even(n) → n + 0 = n` | `n + 0 = n` |
//! | Use a hypothesis on one side | `rev(rev(x)) = x → rev(rev(x) ++ [a]) = a : x` | `rev(rev(x) ++ [a]) = a : rev(rev(x))` |
//! | Name a subterm | The last | `rev(y ++ [a]) = a : rev(y)` |
//! | Cancel a context | `len(x ++ []) = len(x)` | `x ++ [] = x` |
//! | Part a variable's occurrences | `x + s(x) = s(x + x)` | `x + s(y) = s(x + y)` |

use refute_parser::Word;
use refute_parser::program::BOOLEAN;

use super::import::{Clause, flatten};
use super::knowledge::Knowledge;
use super::terms::{Term, Terms, Top};
use super::testing::Tester;

/// A larger clause has its variables left as they are.
const MOST_OCCURRENCES: usize = 8;

pub struct Generaliser<'a> {
    pub terms: &'a mut Terms,
    pub knowledge: &'a Knowledge,
    pub tester: &'a mut Tester,
}

impl Generaliser<'_> {
    /// The most general first.
    pub fn conjectures(&mut self, stuck: &[Term]) -> Vec<Clause> {
        let whole: Clause =
            stuck.iter().copied().filter(|&it| !self.terms.is_hypothesis(it)).collect();
        if !self.is_testable(&whole) {
            return vec![whole];
        }
        let (lean, mut all) = (self.dropping(whole.clone()), Vec::new());
        let named_first = self.naming(whole.clone());
        let mut starts = vec![self.dropping(named_first), self.naming(lean.clone())];
        starts.extend(
            self.fertilised(&whole).into_iter().map(|it| self.naming(it)).collect::<Vec<_>>(),
        );
        for start in starts {
            let cancelled = self.cancelling(&start).map(|it| self.naming(it));
            for conjecture in cancelled.into_iter().chain([start]) {
                all.extend([self.parting(conjecture.clone()), conjecture]);
            }
        }
        // A conjecture with fewer symbols has fewer ways to get stuck.
        let size = |clause: &Clause| clause.iter().map(|&it| self.terms.size(it)).sum::<usize>();
        all.sort_by_key(size);
        all.push(lean);
        all
    }

    fn passes(&mut self, clause: &[Term]) -> bool {
        !self.terms.meter.is_exhausted() && !self.tester.refutes(self.terms, self.knowledge, clause)
    }

    /// Whether tests could show a generalisation to be false.
    fn is_testable(&mut self, clause: &[Term]) -> bool {
        let variables = self.terms.variables(clause);
        clause.iter().all(|&literal| {
            (0..8).any(|sample| {
                let values = self.tester.assignment(self.terms, &variables, sample);
                self.tester.value(self.terms, self.knowledge, literal, &values).is_some()
            })
        })
    }

    /// The hypotheses come first in a clause, and so are the first to go.
    fn dropping(&mut self, mut clause: Clause) -> Clause {
        let mut order = clause.clone();
        order.sort_by_key(|&it| (self.terms.atom(it).1, std::cmp::Reverse(self.terms.size(it))));
        for literal in order {
            let fewer: Clause = clause.iter().copied().filter(|&it| it != literal).collect();
            if !fewer.is_empty() && self.passes(&fewer) {
                clause = fewer;
            }
        }
        clause
    }

    /// Puts variables for subterms, the largest first.
    fn naming(&mut self, mut clause: Clause) -> Clause {
        let is_nameable = |terms: &Terms, it: Term| {
            terms.sort(it) != BOOLEAN
                && !terms.is_variable(it)
                && !matches!(terms.top(it), Top::Number(_))
        };
        let mut subterms: Vec<_> = self
            .terms
            .subterms(&clause)
            .into_iter()
            .filter(|&it| is_nameable(self.terms, it))
            .collect();
        subterms.sort_by_key(|&it| std::cmp::Reverse(self.terms.size(it)));
        for subterm in subterms {
            let variable = self.terms.new_variable(Word::new("Y"), self.terms.sort(subterm));
            let general = self.terms.substitute_all(&clause, &[(subterm, variable)]);
            if general != clause && self.passes(&general) {
                clause = general;
            }
        }
        clause
    }

    /// The conclusions that a hypothesis gives, if it is put in for one of its sides on just one side of an equation.
    fn fertilised(&mut self, clause: &[Term]) -> Vec<Clause> {
        let mut all = Vec::new();
        let equations = |is_positive| {
            clause
                .iter()
                .filter_map(|&it| {
                    Some((
                        it,
                        self.terms
                            .sides(Some(self.terms.atom(it)).filter(|it| it.1 == is_positive)?.0)?,
                    ))
                })
                .collect::<Vec<_>>()
        };
        let (hypotheses, conclusions) = (equations(false), equations(true));
        for ((hypothesis, [one, other]), (conclusion, sides)) in
            hypotheses.iter().flat_map(|&one| conclusions.iter().map(move |&other| (one, other)))
        {
            for (binding, side) in
                [(one, other), (other, one)].into_iter().flat_map(|it| [(it, 0), (it, 1)])
            {
                let changed = self.terms.substitute(sides[side], &[binding]);
                if changed != sides[side] && all.len() < 4 {
                    let rest =
                        clause.iter().copied().filter(|it| ![hypothesis, conclusion].contains(it));
                    let result: Clause =
                        rest.chain([self.terms.equal(changed, sides[1 - side])]).collect();
                    all.extend(
                        flatten(self.terms, &result)
                            .filter(|it| self.passes(it))
                            .map(|it| self.dropping(it)),
                    );
                }
            }
        }
        all
    }

    /// The innermost equation between the places where the sides of a conclusion differ.
    fn cancelling(&mut self, clause: &[Term]) -> Option<Clause> {
        let (position, mut sides) = clause
            .iter()
            .enumerate()
            .find_map(|(position, &it)| Some((position, self.terms.sides(it)?)))?;
        let mut best = None;
        while self.terms.top(sides[0]) == self.terms.top(sides[1]) {
            let pairs: Vec<_> = self
                .terms
                .parts(sides[0])
                .into_iter()
                .zip(self.terms.parts(sides[1]))
                .filter(|it| it.0 != it.1)
                .collect();
            let [(one, other)] = pairs[..] else { break };
            let inner =
                [&clause[..position], &[self.terms.equal(one, other)], &clause[position + 1..]]
                    .concat();
            if !self.passes(&inner) {
                break;
            }
            (sides, best) = ([one, other], Some(inner));
        }
        best
    }

    /// Gives one or two of a variable's occurrences a new variable, as long as some choice passes.
    fn parting(&mut self, mut clause: Clause) -> Clause {
        let mut waiting = self.terms.variables(&clause);
        while let Some(variable) = waiting.pop() {
            let (other, mut count) = (self.terms.copy_variable(variable), 0);
            clause.iter().for_each(|&it| _ = self.rename(it, (variable, other), &[], &mut count));
            let pairs =
                (0..count).flat_map(|first| (first..count).map(move |second| [first, second]));
            for chosen in pairs.filter(|it| {
                (2..=MOST_OCCURRENCES).contains(&count) && (count > 2 || it[0] == it[1])
            }) {
                let mut met = 0;
                let parted: Clause = clause
                    .iter()
                    .map(|&it| self.rename(it, (variable, other), &chosen, &mut met))
                    .collect();
                if self.passes(&parted) {
                    clause = parted;
                    waiting.push(variable);
                    break;
                }
            }
        }
        clause
    }

    fn rename(
        &mut self,
        term: Term,
        (old, new): (Term, Term),
        chosen: &[usize],
        met: &mut usize,
    ) -> Term {
        if term == old {
            *met += 1;
            return if chosen.contains(&(*met - 1)) { new } else { old };
        }
        let parts: Vec<_> = self
            .terms
            .parts(term)
            .into_iter()
            .map(|it| self.rename(it, (old, new), chosen, met))
            .collect();
        self.terms.remake(term, &parts)
    }
}
