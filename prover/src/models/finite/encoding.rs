//! The propositional problem for given sizes of the sorts.
//!
//! There is a variable for each cell of a predicate, and for each value of each cell of a function.
//! The clauses are all instances of the flat clauses, and those that give a cell one value.
//!
//! That a cell has *some* value is the only claim that a larger sort would weaken. So it is made
//! under an assumption for each sort, and the failed assumptions show which sorts are too small.
//!
//! Of several domains, the one to blame cannot be told, and one with a rigid sort may lose its
//! models by growing. So such a domain is *elastic*: the solver may leave its last elements absent.

use refute_parser::AnnotatedFormula;

use super::cells::Cells;
use super::flat_problem::FlatProblem;
use super::flattening::FlatClause;
use super::repair::Repaired;
use super::sorts::Sort;
use super::{ModelOptions, rotation, symmetry};
use crate::logic::{Meter, Proposition, Symbol, TermBank};
use crate::models::tuples::Tuples;
use crate::models::{Model, interpretation};
use crate::preprocess::Removal;
use crate::sat::{Answer, Solver};

/// What the solver needs, with room for its vectors to double and for what it learns.
const BYTES_PER_VARIABLE: f64 = 200.0;
const BYTES_PER_CLAUSE: f64 = 40.0;
const BYTES_PER_LITERAL: f64 = 8.0;

/// The program itself counts against a memory limit too.
const BYTES_OF_PROGRAM: f64 = (20 << 20) as f64;

/// The solver addresses its clauses with 32 bits.
const MOST_BYTES: f64 = (1_u64 << 34) as f64;

/// For the solver's allowance, a small encoding counts as this much work.
const LEAST_WORK: u64 = 100_000;

fn clause_work(length: usize) -> usize {
    4 + 2 * length
}

pub struct Encoding<'a> {
    terms: &'a TermBank,
    cells: Cells<'a>,
    pub clause_count: u64,
    problem: &'a FlatProblem,
    domain_sizes: &'a [usize],
    /// For each elastic domain, the first of the variables that say which elements are present.
    presence: Vec<Option<usize>>,
    solver: Solver,
}

impl<'a> Encoding<'a> {
    pub fn new(
        terms: &'a TermBank,
        problem: &'a FlatProblem,
        sizes: &'a [usize],
        domain_sizes: &'a [usize],
    ) -> Self {
        Self {
            terms,
            cells: Cells::new(&problem.sorts, sizes),
            clause_count: 0,
            problem,
            domain_sizes,
            presence: vec![None; domain_sizes.len()],
            solver: Solver::without_proof().newest_first(),
        }
    }

    pub fn fits_in_memory(&self) -> bool {
        let clause = |length: usize| BYTES_PER_CLAUSE + length as f64 * BYTES_PER_LITERAL;
        let mut bytes = 0.0;
        for (flat, sorts) in self.problem.clauses.iter().zip(&self.cells.sorts.of_variables) {
            bytes += Tuples::count(self.cells.bounds(sorts)) * clause(flat.literals.len());
        }
        for (symbol, &is_concluded) in
            self.terms.signature.symbols().zip(&self.problem.is_concluded)
        {
            let rivals = if is_concluded {
                self.cells.sizes[self.cells.sorts.of_value(symbol)] / 2
            } else {
                0
            };
            let variables = Tuples::count(self.cells.bounds(self.cells.sorts.of_symbol(symbol)));
            bytes += variables * (BYTES_PER_VARIABLE + rivals as f64 * clause(2));
        }
        let limit = self.terms.meter.memory_limit() as f64;
        bytes <= MOST_BYTES.min((limit - BYTES_OF_PROGRAM).max(limit / 2.0) * 0.8)
    }

    /// Whether the instances could all be made before the budget runs out.
    pub fn fits_in_budget(&self) -> bool {
        let clauses = self.problem.clauses.iter().zip(&self.cells.sorts.of_variables);
        let least = clauses.map(|(flat, sorts)| {
            // An equation makes some instances true, and those are not stored.
            let has_equation =
                flat.literals.iter().any(|it| self.terms.signature.is_equality(it.symbol));
            let each = 1 + if has_equation { 0 } else { clause_work(flat.literals.len()) };
            Tuples::count(self.cells.bounds(sorts)) * each as f64
        });
        least.sum::<f64>() <= self.terms.meter.remainder().work_limit() as f64
    }

    pub fn solve(&mut self, &ModelOptions { patience, rotation, .. }: &ModelOptions) -> Answer {
        let (meter, before) = (&self.terms.meter, self.terms.meter.work());
        if self.encode(rotation).is_none() {
            return Answer::Unknown;
        }
        let growing = self.sorts_that_may_grow();
        let mut allowance = Meter::new(meter.remainder());
        if patience > 0 && !growing.is_empty() {
            allowance
                .limit_to(&meter.remainder(), patience * (meter.work() - before).max(LEAST_WORK));
        }
        let assumptions: Vec<_> =
            growing.into_iter().map(|sort| Proposition::new(sort as u32, true)).collect();
        let answer = self.solver.solve_assuming(&assumptions, &allowance);
        meter.charge(allowance.work() as usize);
        answer
    }

    pub fn sorts_that_may_grow(&self) -> Vec<Sort> {
        (0..self.cells.sizes.len()).filter(|&sort| self.may_grow(sort)).collect()
    }

    fn may_grow(&self, sort: Sort) -> bool {
        self.cells.sizes[sort] < self.cells.sorts.all[sort].enough
    }

    /// Fails if the budget runs out.
    fn encode(&mut self, rotation: Option<usize>) -> Option<()> {
        let signature = &self.terms.signature;
        let count = self.cells.number(signature);
        self.terms.meter.charge(10 * count);
        for _ in 0..count {
            self.solver.new_variable(false);
        }
        self.make_domains_elastic();
        let FlatProblem { clauses, sorts, functions, is_concluded } = self.problem;
        let (cells, add) = (&self.cells.clone(), &mut |clause: &[_]| self.add(clause));
        // A rotation tells the elements apart, so only numbers and strings can be given theirs.
        let mut placed = functions.clone();
        placed.retain(|&function| rotation.is_none() || signature.is_value(function));
        symmetry::break_symmetries(cells, signature, &placed, add);
        if let Some(fixed) = rotation {
            rotation::impose(cells, signature, functions, fixed, add);
        }
        for &function in functions {
            self.give_values(function, is_concluded[function.index()])?;
        }
        clauses
            .iter()
            .zip(&sorts.of_variables)
            .try_for_each(|(clause, sorts)| self.instantiate(clause, sorts))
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

    fn give_values(&mut self, function: Symbol, at_most_one: bool) -> Option<()> {
        let sort = self.cells.sorts.of_value(function);
        for cell in self.cells.variables_of(function).step_by(self.cells.sizes[sort]) {
            let values =
                (cell..cell + self.cells.sizes[sort]).map(|at| Proposition::new(at as u32, true));
            let mut clause: Vec<_> = values.collect();
            for (position, first) in clause.iter().enumerate().filter(|_| at_most_one) {
                clause[..position]
                    .iter()
                    .for_each(|second| self.add(&[first.negated(), second.negated()]));
            }
            for (element, value) in clause.iter().enumerate() {
                if let Some(presence) = self.presence(sort, element) {
                    self.add(&[value.negated(), presence]);
                }
            }
            clause.extend(self.may_grow(sort).then(|| Proposition::new(sort as u32, false)));
            self.add(&clause);
            (!self.terms.meter.is_exhausted()).then_some(())?;
        }
        Some(())
    }

    fn instantiate(&mut self, clause: &FlatClause, sorts: &'a [Sort]) -> Option<()> {
        let (mut tuples, mut instance) = (Tuples::below(self.cells.bounds(sorts)), Vec::new());
        let is_elastic = sorts.iter().any(|&sort| self.presence(sort, 0).is_some());
        'instances: while let Some(elements) = tuples.advance() {
            self.terms.meter.charge(1);
            (!self.terms.meter.is_exhausted()).then_some(())?;
            instance.clear();
            for literal in &clause.literals {
                let mut arguments = literal.arguments.iter().map(|&variable| elements[variable]);
                if !self.terms.signature.is_equality(literal.symbol) {
                    let variable = self.cells.variable(literal.symbol, arguments);
                    instance.push(Proposition::new(variable as u32, literal.positive));
                } else if arguments.next() == arguments.next() {
                    continue 'instances;
                }
            }
            if is_elastic {
                let presence = |(&sort, &element)| self.presence(sort, element);
                instance.extend(
                    sorts.iter().zip(elements).filter_map(presence).map(Proposition::negated),
                );
            }
            self.add(&instance);
        }
        Some(())
    }

    #[inline]
    fn add(&mut self, clause: &[Proposition]) {
        self.terms.meter.charge(clause_work(clause.len()));
        self.clause_count += 1;
        self.solver.add_clause(clause);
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
        let is_true =
            |variable: usize| self.solver.is_true(Proposition::new(variable as u32, true));
        let present = |(&size, first): (&usize, &Option<usize>)| {
            first.map_or(size, |first| (first..first + size).filter(|&at| is_true(at)).count())
        };
        let sizes: Vec<_> = self.domain_sizes.iter().zip(&self.presence).map(present).collect();
        let cell = |symbol, arguments: &[usize]| {
            let places = self.cells.bounds(self.cells.sorts.of_symbol(symbol)).zip(arguments);
            let cell =
                self.cells.variable(symbol, places.map(|(size, &at)| at.min(size - 1)).chain([0]));
            if self.terms.signature.is_function(symbol) {
                (cell..).take_while(|&variable| !is_true(variable)).count()
            } else {
                usize::from(is_true(cell))
            }
        };
        let repaired = Repaired::new(self.terms, &sizes, cell, removed)?;
        let cell = |symbol, arguments: &[usize]| repaired.cell(symbol, arguments);
        Some(interpretation::model(&self.terms.signature, &sizes, witnesses, cell))
    }
}
