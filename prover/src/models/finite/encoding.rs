//! The propositional problem for given sizes of the sorts.
//!
//! There is a variable for each cell of a predicate, and for each value of each cell of a function.
//! The clauses are instances of the flat clauses, and those that give a cell one value.
//!
//! That a cell has *some* value is the only claim that a larger sort would weaken. So it is made
//! under an assumption for each sort, and the failed assumptions show which sorts are too small.
//!
//! Of several domains, the one to blame cannot be told, and one with a rigid sort may lose its
//! models by growing. So such a domain is *elastic*: the solver may leave its last elements absent.
//! A [lazy](super::lazy) encoding does without that.

use std::ops::Range;

use refute_parser::AnnotatedFormula;
use smallvec::SmallVec;

use super::cells::Cells;
use super::cost::Cost;
use super::flat_problem::FlatProblem;
use super::mentions::Mentions;
use super::options::ModelOptions;
use super::repair::Repaired;
use super::sorts::Sort;
use super::{rotation, symmetry};
use crate::logic::{Meter, Proposition, Symbol, TermBank};
use crate::models::tuples::Tuples;
use crate::models::{Model, interpretation};
use crate::preprocess::Removal;
use crate::sat::{Answer, Solver};

/// For the solver's allowance, a small encoding counts as this much work.
const LEAST_WORK: u64 = 100_000;

pub struct Encoding<'a> {
    pub terms: &'a TermBank,
    pub problem: &'a FlatProblem,
    pub cells: Cells<'a>,
    pub clause_count: u64,
    options: ModelOptions,
    domain_sizes: &'a [usize],
    /// For each elastic domain, the first of the variables that say which elements are present.
    presence: Vec<Option<usize>>,
    solver: Solver,
    /// Present if the encoding is lazy. Otherwise the solver has every variable, by its own number.
    mentions: Option<Mentions>,
    /// Of all that has been stored.
    cost: Cost,
    /// The work before this encoding began, and the solver's work on it.
    work_before: u64,
    solver_work: u64,
    instance: Vec<Proposition>,
}

impl<'a> Encoding<'a> {
    /// Has the variables, and the clauses on symmetry. Its [cost](Cost) must fit in memory.
    pub fn new(
        terms: &'a TermBank,
        problem: &'a FlatProblem,
        mut cells: Cells<'a>,
        domain_sizes: &'a [usize],
        options: ModelOptions,
    ) -> Self {
        cells.number(&terms.signature);
        let solver = Solver::without_proof().staying_stable(options.is_optimistic);
        let mut encoding = Self {
            terms,
            problem,
            cells,
            clause_count: 0,
            options,
            domain_sizes,
            presence: vec![None; domain_sizes.len()],
            solver: if options.is_lazy { solver } else { solver.newest_first() },
            mentions: None,
            cost: Cost::default(),
            work_before: terms.meter.work(),
            solver_work: 0,
            instance: Vec::new(),
        };
        if options.is_lazy {
            encoding.charge(Cost::TABLE_ENTRY.times(encoding.cells.count() as f64));
            encoding.mentions = Some(Mentions::new(&encoding.cells, &mut encoding.solver));
        } else {
            encoding.make_variables();
            encoding.make_domains_elastic();
        }
        encoding.restrict_symmetries();
        encoding
    }

    /// Gives the solver all the instances at once. Fails if the budget runs out.
    pub fn solve_eagerly(&mut self) -> Option<Answer> {
        for &function in &self.problem.functions {
            self.cells
                .of_function(function)
                .try_for_each(|cell| self.give_value(function, cell))?;
        }
        (0..self.problem.clauses.len()).try_for_each(|clause| self.instantiate(clause, &[]))?;
        Some(self.ask_solver())
    }

    pub fn ask_solver(&mut self) -> Answer {
        let (meter, growing) = (&self.terms.meter, self.sorts_that_may_grow());
        let mut allowance = Meter::new(meter.remainder());
        if self.options.patience > 0 && !growing.is_empty() {
            let other_work = meter.work() - self.work_before - self.solver_work;
            let total = self.options.patience * other_work.max(LEAST_WORK);
            allowance.limit_to(&meter.remainder(), total.saturating_sub(self.solver_work));
        }
        let assumptions: Vec<_> =
            growing.into_iter().map(|sort| Proposition::new(sort as u32, true)).collect();
        let answer = self.solver.solve_assuming(&assumptions, &allowance);
        meter.charge(allowance.work() as usize);
        self.solver_work += allowance.work();
        answer
    }

    #[inline]
    fn charge(&mut self, cost: Cost) {
        self.terms.meter.charge(cost.work as usize);
        self.cost += cost;
    }

    pub fn charge_variables(&mut self, count: usize) {
        self.charge(Cost::VARIABLE.times(count as f64));
    }

    pub fn fits_in_memory(&self) -> bool {
        self.mentions.is_none() || self.cost.fits_in_memory(&self.terms.meter)
    }

    /// Fails if the budget has run out.
    #[inline]
    pub fn may_go_on(&self) -> Option<()> {
        (!self.terms.meter.is_exhausted() && self.fits_in_memory()).then_some(())
    }

    /// The cells of a lazy encoding.
    pub fn mentioned(&self) -> &[(Symbol, Range<usize>)] {
        self.mentions.as_ref().map_or(&[], |mentions| &mentions.cells)
    }

    pub fn sorts_that_may_grow(&self) -> Vec<Sort> {
        (0..self.cells.sizes.len()).filter(|&sort| self.may_grow(sort)).collect()
    }

    fn may_grow(&self, sort: Sort) -> bool {
        self.cells.sizes[sort] < self.cells.sorts.all[sort].enough
    }

    fn make_variables(&mut self) {
        self.charge_variables(self.cells.count());
        for _ in self.cells.sizes {
            self.solver.new_variable(false);
        }
        for symbol in self.terms.signature.symbols() {
            let first = self.options.is_optimistic && self.problem.parts[symbol.index()].is_none();
            self.cells.variables_of(symbol).for_each(|_| _ = self.solver.new_variable(first));
        }
    }

    fn restrict_symmetries(&mut self) {
        let (signature, functions) = (&self.terms.signature, &self.problem.functions);
        let (cells, rotation) = (&self.cells.clone(), self.options.rotation);
        let add = &mut |clause: &[_]| self.add(clause);
        // A rotation tells the elements apart, so only numbers and strings can be given theirs.
        let mut placed = functions.clone();
        placed.retain(|&function| rotation.is_none() || signature.is_value(function));
        symmetry::break_symmetries(cells, signature, &placed, add);
        if let Some(fixed) = rotation {
            rotation::impose(cells, signature, functions, fixed, add);
        }
    }

    fn make_domains_elastic(&mut self) {
        for sort in self.cells.sorts.all.iter().filter(|sort| sort.is_rigid) {
            let domain = sort.declared.index();
            if self.domain_sizes.len() > 1 && self.presence[domain].is_none() {
                let mut earlier = self.solver.new_variable(true);
                self.presence[domain] = Some(earlier.variable());
                self.add(&[earlier]);
                for _ in 1..self.domain_sizes[domain] {
                    let later = self.solver.new_variable(false);
                    self.add(&[later.negated(), earlier]);
                    earlier = later;
                }
            }
        }
    }

    /// That the element is present, if its domain is elastic.
    #[inline]
    fn presence(&self, sort: Sort, element: usize) -> Option<Proposition> {
        let first = self.presence[self.cells.sorts.all[sort].declared.index()]?;
        Some(Proposition::new((first + element) as u32, true))
    }

    /// Says that a cell has a value, and if that matters, no more than one.
    pub fn give_value(&mut self, function: Symbol, cell: Range<usize>) -> Option<()> {
        let sort = self.cells.sorts.of_value(function);
        let mut clause: Vec<_> = cell.map(|at| Proposition::new(at as u32, true)).collect();
        if self.problem.is_concluded[function.index()] {
            for (position, first) in clause.iter().enumerate() {
                clause[..position]
                    .iter()
                    .for_each(|second| self.add(&[first.negated(), second.negated()]));
            }
        }
        for (element, value) in clause.iter().enumerate() {
            if let Some(presence) = self.presence(sort, element) {
                self.add(&[value.negated(), presence]);
            }
        }
        clause.extend(self.may_grow(sort).then(|| Proposition::new(sort as u32, false)));
        self.add(&clause);
        self.may_go_on()
    }

    /// Adds the instances of the clause at a position: all, or those of a part with these parameters.
    pub fn instantiate(&mut self, clause: usize, parameters: &[usize]) -> Option<()> {
        let fixed = self.problem.clauses[clause].parameters().iter().copied();
        let bounds = self.cells.bounds(&self.problem.sorts.of_variables[clause]);
        let mut tuples = Tuples::below(bounds).with_fixed(fixed.zip(parameters.iter().copied()));
        while let Some(elements) = tuples.advance() {
            self.add_instance(clause, elements);
            self.may_go_on()?;
        }
        Some(())
    }

    #[inline]
    pub fn add_instance(&mut self, clause: usize, elements: &[usize]) {
        self.terms.meter.charge(1);
        let (flat, mut instance) =
            (&self.problem.clauses[clause], std::mem::take(&mut self.instance));
        if self.cells.instantiate(&self.terms.signature, flat, elements, &mut instance) {
            if self.presence.len() > 1 {
                let places = self.problem.sorts.of_variables[clause].iter().zip(elements);
                let present = places.filter_map(|(&sort, &element)| self.presence(sort, element));
                instance.extend(present.map(Proposition::negated));
            }
            self.add(&instance);
        }
        self.instance = instance;
    }

    #[inline]
    fn add(&mut self, clause: &[Proposition]) {
        self.charge(Cost::of_clause(clause.len()));
        self.clause_count += 1;
        let Some(mentions) = &mut self.mentions else { return self.solver.add_clause(clause) };
        let mention = |&literal| {
            mentions.mention(literal, &self.cells, &self.terms.signature, &mut self.solver)
        };
        let renumbered: SmallVec<[_; 16]> = clause.iter().map(mention).collect();
        self.solver.add_clause(&renumbered);
    }

    /// After `Satisfiable`. What no clause mentions is false.
    pub fn is_true(&self, variable: usize) -> bool {
        let literal = Proposition::new(variable as u32, true);
        let literal = self.mentions.as_ref().map_or(Some(literal), |it| it.get(literal));
        literal.is_some_and(|literal| self.solver.is_true(literal))
    }

    /// After `Unsatisfiable`: one of these must grow.
    pub fn sorts_too_small(&self) -> Vec<Sort> {
        self.solver.failed_assumptions().collect()
    }

    /// After `Satisfiable`. A sort that is smaller than its domain has its last element copied.
    ///
    /// Fails if the budget runs out.
    pub fn model(
        &self,
        removed: &[Removal],
        witnesses: (usize, Vec<AnnotatedFormula>),
    ) -> Option<Model> {
        let is_true = |variable| self.is_true(variable);
        let present = |(&size, first): (&usize, &Option<usize>)| {
            first.map_or(size, |first| (first..first + size).filter(|&at| is_true(at)).count())
        };
        let sizes: Vec<_> = self.domain_sizes.iter().zip(&self.presence).map(present).collect();
        let cell = |symbol, arguments: &[usize]| {
            let places = self.cells.bounds(self.cells.sorts.of_symbol(symbol)).zip(arguments);
            let cell =
                self.cells.variable(symbol, places.map(|(size, &at)| at.min(size - 1)).chain([0]));
            if self.terms.signature.is_function(symbol) {
                let size = self.cells.sizes[self.cells.sorts.of_value(symbol)];
                (cell..cell + size).position(is_true).unwrap_or(0)
            } else {
                usize::from(is_true(cell))
            }
        };
        let repaired = Repaired::new(self.terms, &sizes, cell, removed)?;
        let cell = |symbol, arguments: &[usize]| repaired.cell(symbol, arguments);
        Some(interpretation::model(&self.terms.signature, &sizes, witnesses, cell))
    }
}
