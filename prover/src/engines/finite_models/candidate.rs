//! A candidate for a model, and the search for instances of the flat clauses that are false in it.
//!
//! The search gives elements to a clause's variables one by one, and turns back as soon as a literal
//! is true. The [link](super::clause_splitting) of a part is true only if the part needs it to be.
//! That is found out in the same way, and remembered until the candidate changes.

use smallvec::SmallVec;

use super::cells::Cells;
use super::flat_problem::FlatProblem;
use super::flattening::{FlatClause, FlatLiteral};
use crate::logic::TermBank;

/// An element for each variable of a clause.
pub type Elements = SmallVec<[usize; 12]>;

/// What a candidate is for.
type Input<'a> = (&'a TermBank, &'a FlatProblem);

/// A variable, and the positions of the literals whose other variables come before it.
struct Step {
    /// Absent in the first step, whose literals need no more than the clause's parameters.
    variable: Option<usize>,
    literals: Vec<usize>,
}

/// Each next variable is that which does most to complete literals that are likely to be true.
fn plan(clause: &FlatClause, terms: &TermBank) -> Vec<Step> {
    let unlinked = clause.literals.len() - usize::from(clause.link.is_some());
    let (mut open, mut is_bound) =
        (Vec::from_iter(0..unlinked), vec![false; clause.variable_count]);
    clause.parameters().iter().for_each(|&variable| is_bound[variable] = true);
    let (mut steps, mut variable) = (Vec::new(), None);
    loop {
        terms.meter.charge(open.len() * clause.variable_count);
        let unbound = |literal: usize| {
            clause.literals[literal].arguments.iter().copied().filter(|&it| !is_bound[it])
        };
        let literals = open.extract_if(.., |it| unbound(*it).next().is_none()).collect();
        steps.push(Step { variable, literals });
        let mut merits = vec![0.0_f32; clause.variable_count];
        for &literal in &open {
            let FlatLiteral { positive, symbol, .. } = clause.literals[literal];
            // Most atoms are false, and of a function's values, all but one.
            let worth = match (positive, terms.signature.is_function(symbol)) {
                (true, _) => 1.0,
                (false, false) => 4.0,
                (false, true) => 8.0,
            };
            let share = unbound(literal).fold(worth, |share, _| share / 16.0);
            unbound(literal).for_each(|it| merits[it] += share);
        }
        let free = (0..merits.len()).rev().filter(|&it| !is_bound[it]);
        variable = free.max_by(|&left, &right| merits[left].total_cmp(&merits[right]));
        let Some(next) = variable else { return steps };
        is_bound[next] = true;
    }
}

pub struct Candidate {
    cells: Cells,
    /// For each clause. It is empty until the clause is first searched.
    plans: Vec<Vec<Step>>,
    /// For each variable of the cells. A function has exactly one value in each cell.
    truth: Vec<bool>,
    /// For each variable of a link, the version of the candidate in which it was last evaluated.
    evaluated: Vec<u32>,
    version: u32,
}

impl Candidate {
    /// Every predicate is false, and every function gives the first element.
    pub fn new(problem: &FlatProblem, cells: Cells) -> Self {
        let (mut truth, evaluated) = (vec![false; cells.count()], vec![0; cells.count()]);
        for &function in &problem.functions {
            cells.of_function(function).for_each(|cell| truth[cell.start] = true);
        }
        let plans = problem.clauses.iter().map(|_| Vec::new()).collect();
        Self { cells, plans, truth, evaluated, version: 1 }
    }

    /// Changes these variables of the cells.
    pub fn update(&mut self, values: impl Iterator<Item = (usize, bool)>) {
        self.version += 1;
        values.for_each(|(variable, value)| self.truth[variable] = value);
    }

    /// Up to `most` false instances of the clause at a position. Fewer, if the budget runs out.
    pub fn false_instances(&mut self, input: Input, clause: usize, most: usize) -> Vec<Elements> {
        let mut found = Vec::new();
        self.search(input, clause, std::iter::empty(), &mut |elements| {
            found.push(Elements::from_slice(elements));
            found.len() >= most
        });
        found
    }

    /// Shows `is_enough` the false instances with these parameters, and tells whether it said so.
    fn search(
        &mut self,
        input @ (terms, problem): Input,
        clause: usize,
        parameters: impl Iterator<Item = usize>,
        is_enough: &mut dyn FnMut(&[usize]) -> bool,
    ) -> bool {
        let flat = &problem.clauses[clause];
        if self.plans[clause].is_empty() {
            self.plans[clause] = plan(flat, terms);
        }
        let mut elements = Elements::from_elem(0, flat.variable_count);
        flat.parameters().iter().zip(parameters).for_each(|(&at, element)| elements[at] = element);
        self.extend(input, clause, 0, &mut elements, is_enough)
    }

    fn extend(
        &mut self,
        input @ (terms, problem): Input,
        clause: usize,
        step: usize,
        elements: &mut [usize],
        is_enough: &mut dyn FnMut(&[usize]) -> bool,
    ) -> bool {
        let Some(&Step { variable, ref literals }) = self.plans[clause].get(step) else {
            return is_enough(elements);
        };
        let (flat, count) = (&problem.clauses[clause], literals.len());
        let sorts = &problem.sorts.of_variables[clause];
        (0..variable.map_or(1, |it| self.cells.sizes[sorts[it]])).any(|element| {
            if let Some(variable) = variable {
                elements[variable] = element;
            }
            let is_true = (0..count).any(|at| {
                self.holds(input, &flat.literals[self.plans[clause][step].literals[at]], elements)
            });
            !is_true
                && (terms.meter.is_exhausted()
                    || self.extend(input, clause, step + 1, elements, is_enough))
        })
    }

    fn holds(
        &mut self,
        input @ (terms, problem): Input,
        literal: &FlatLiteral,
        elements: &[usize],
    ) -> bool {
        terms.meter.charge(1);
        let mut arguments = literal.arguments.iter().map(|&variable| elements[variable]);
        if terms.signature.is_equality(literal.symbol) {
            return arguments.next() == arguments.next();
        }
        let variable = self.cells.variable(literal.symbol, arguments.clone());
        if let Some(part) = problem.parts[literal.symbol.index()]
            && std::mem::replace(&mut self.evaluated[variable], self.version) != self.version
        {
            self.truth[variable] = self.search(input, part, arguments, &mut |_| true);
        }
        self.truth[variable] == literal.positive
    }
}

#[cfg(test)]
mod tests {
    use super::super::flattening::tests::input;
    use super::*;
    use crate::logic::Tuples;
    use crate::logic::random::seeded;

    #[test]
    fn a_clause_has_a_false_instance_just_if_it_has_one_unsplit() {
        let mut random = seeded();
        for text in [
            "~p(X0, X1) | ~p(X1, X2) | ~p(X2, X3) | p(X3, X0)",
            "~p(X0, f(X0)) | ~p(f(X1), X1) | X0 = X1",
            "f(f(f(X0))) = X0 | ~p(X0, X1) | ~p(X1, f(X1))",
        ] {
            let (clauses, mut terms) = input(&[text]);
            let whole = super::super::flattening::flatten(&clauses, &mut terms).remove(0);
            let problem = FlatProblem::new(&clauses, &mut terms);
            let sizes = vec![3; problem.sorts.all.len()];
            let mut cells = Cells::new(&problem.sorts, &sizes);
            cells.number(&terms.signature);
            let mut candidate = Candidate::new(&problem, cells.clone());
            let root = problem.clauses.iter().position(|it| it.link.is_none()).unwrap();
            let mut verdicts = [0; 2];
            for _ in 0..200 {
                let mut truth: Vec<_> =
                    (0..cells.count()).map(|_| random.usize(..4) == 0).collect();
                for cell in problem.functions.iter().flat_map(|&it| cells.of_function(it)) {
                    let value = random.usize(cell.clone());
                    cell.for_each(|variable| truth[variable] = variable == value);
                }
                let (mut tuples, mut is_false) =
                    (Tuples::below(vec![3; whole.variable_count]), false);
                let mut instance = Vec::new();
                while let Some(elements) = tuples.advance() {
                    is_false |=
                        cells.instantiate(&terms.signature, &whole, elements, &mut instance)
                            && instance.iter().all(|it| truth[it.variable()] != it.is_positive());
                }
                candidate.update(truth.into_iter().enumerate());
                assert_eq!(
                    candidate.false_instances((&terms, &problem), root, 1).len(),
                    usize::from(is_false),
                    "{text}"
                );
                verdicts[usize::from(is_false)] += 1;
            }
            assert!(problem.clauses.len() > 1 && !verdicts.contains(&0), "{text}: {verdicts:?}");
        }
    }
}
