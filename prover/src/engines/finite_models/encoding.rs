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
use std::sync::Arc;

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
use crate::evidence::{Model, interpretation};
use crate::ground::sat::{Answer, Solver};
use crate::input::Removal;
use crate::logic::Tuples;
use crate::logic::{Proposition, Symbol, TermBank};

/// For the solver's allowance, a small encoding counts as this much work.
const LEAST_WORK: u64 = 100_000;

pub struct Encoding {
    pub problem: Arc<FlatProblem>,
    pub cells: Cells,
    pub clause_count: u64,
    options: ModelOptions,
    domain_sizes: Vec<usize>,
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

impl Encoding {
    /// Has the variables, and the clauses on symmetry. Its [cost](Cost) must fit in memory.
    pub fn new(
        terms: &TermBank,
        problem: &Arc<FlatProblem>,
        mut cells: Cells,
        domain_sizes: &[usize],
        options: ModelOptions,
    ) -> Self {
        cells.number(&terms.signature);
        let solver = Solver::without_proof().staying_stable(options.is_optimistic);
        let mut encoding = Self {
            problem: Arc::clone(problem),
            cells,
            clause_count: 0,
            options,
            domain_sizes: domain_sizes.to_vec(),
            presence: vec![None; domain_sizes.len()],
            solver: if options.is_lazy { solver } else { solver.newest_first() },
            mentions: None,
            cost: Cost::default(),
            work_before: terms.meter.work(),
            solver_work: 0,
            instance: Vec::new(),
        };
        if options.is_lazy {
            encoding.charge(terms, Cost::TABLE_ENTRY.times(encoding.cells.count() as f64));
            encoding.mentions = Some(Mentions::new(&encoding.cells, &mut encoding.solver));
        } else {
            encoding.make_variables(terms);
            encoding.make_domains_elastic(terms);
        }
        encoding.restrict_symmetries(terms);
        encoding
    }

    pub fn ask_solver(&mut self, terms: &TermBank) -> Answer {
        let (meter, growing) = (&terms.meter, self.sorts_that_may_grow());
        let mut most = u64::MAX;
        if self.options.patience > 0 && !growing.is_empty() {
            let other_work = meter.work() - self.work_before - self.solver_work;
            let total = self.options.patience * other_work.max(LEAST_WORK);
            most = total.saturating_sub(self.solver_work);
        }
        let allowance = meter.allowance(most);
        let assumptions: Vec<_> =
            growing.into_iter().map(|sort| Proposition::new(sort as u32, true)).collect();
        if self.solver_work == 0 {
            log::debug!("the SAT solver starts, and assumes {}", dimacs(&assumptions));
        }
        let answer = self.solver.solve_assuming(&assumptions, &allowance);
        if answer != Answer::Suspended {
            log::debug!("the SAT solver answers {answer:?}");
        }
        meter.charge(allowance.work() as usize);
        self.solver_work += allowance.work();
        answer
    }

    #[inline]
    fn charge(&mut self, terms: &TermBank, cost: Cost) {
        terms.meter.charge(cost.work as usize);
        self.cost += cost;
    }

    pub fn charge_variables(&mut self, terms: &TermBank, count: usize) {
        self.charge(terms, Cost::VARIABLE.times(count as f64));
    }

    pub fn bytes(&self) -> u64 {
        self.cost.bytes as u64
    }

    pub fn fits_in_memory(&self, terms: &TermBank) -> bool {
        self.mentions.is_none() || self.cost.fits_in_memory(&terms.meter)
    }

    /// Fails if the budget has run out.
    #[inline]
    pub fn may_go_on(&self, terms: &TermBank) -> Option<()> {
        (!terms.meter.is_exhausted() && self.fits_in_memory(terms)).then_some(())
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

    fn make_variables(&mut self, terms: &TermBank) {
        self.charge_variables(terms, self.cells.count());
        for _ in &self.cells.sizes {
            self.solver.new_variable(false);
        }
        for symbol in terms.signature.symbols() {
            let first = self.options.is_optimistic && self.problem.parts[symbol.index()].is_none();
            self.cells.variables_of(symbol).for_each(|_| _ = self.solver.new_variable(first));
        }
    }

    fn restrict_symmetries(&mut self, terms: &TermBank) {
        let (signature, functions) = (&terms.signature, &self.problem.functions.clone());
        let (cells, rotation) = (&self.cells.clone(), self.options.rotation);
        let add = &mut |clause: &[_]| self.add(terms, clause);
        // A rotation tells the elements apart, so only numbers and strings can be given theirs.
        let mut placed = functions.clone();
        placed.retain(|&function| rotation.is_none() || signature.is_value(function));
        symmetry::break_symmetries(cells, signature, &placed, add);
        if let Some(fixed) = rotation {
            rotation::impose(cells, signature, functions, fixed, add);
        }
    }

    fn make_domains_elastic(&mut self, terms: &TermBank) {
        for sort in Arc::clone(&self.cells.sorts).all.iter().filter(|sort| sort.is_rigid) {
            let domain = sort.declared.index();
            if self.domain_sizes.len() > 1 && self.presence[domain].is_none() {
                let mut earlier = self.solver.new_variable(true);
                self.presence[domain] = Some(earlier.variable());
                self.add(terms, &[earlier]);
                for _ in 1..self.domain_sizes[domain] {
                    let later = self.solver.new_variable(false);
                    self.add(terms, &[later.negated(), earlier]);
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
    pub fn give_value(
        &mut self,
        terms: &TermBank,
        function: Symbol,
        cell: Range<usize>,
    ) -> Option<()> {
        let sort = self.cells.sorts.of_value(function);
        let mut clause: Vec<_> = cell.map(|at| Proposition::new(at as u32, true)).collect();
        if self.problem.is_concluded[function.index()] {
            for (position, first) in clause.iter().enumerate() {
                clause[..position]
                    .iter()
                    .for_each(|second| self.add(terms, &[first.negated(), second.negated()]));
            }
        }
        for (element, value) in clause.iter().enumerate() {
            if let Some(presence) = self.presence(sort, element) {
                self.add(terms, &[value.negated(), presence]);
            }
        }
        clause.extend(self.may_grow(sort).then(|| Proposition::new(sort as u32, false)));
        self.add(terms, &clause);
        self.may_go_on(terms)
    }

    /// The elements for the instances of the clause at a position: all, or those of a part with these
    /// parameters.
    pub fn tuples(&self, clause: usize, parameters: &[usize]) -> Tuples {
        let fixed = self.problem.clauses[clause].parameters().iter().copied();
        let bounds = self.cells.bounds(&self.problem.sorts.of_variables[clause]);
        Tuples::below(bounds).with_fixed(fixed.zip(parameters.iter().copied()))
    }

    pub fn instantiate(
        &mut self,
        terms: &TermBank,
        clause: usize,
        parameters: &[usize],
    ) -> Option<()> {
        let mut tuples = self.tuples(clause, parameters);
        while let Some(elements) = tuples.advance() {
            self.add_instance(terms, clause, elements);
            self.may_go_on(terms)?;
        }
        Some(())
    }

    #[inline]
    pub fn add_instance(&mut self, terms: &TermBank, clause: usize, elements: &[usize]) {
        terms.meter.charge(1);
        let (flat, mut instance) =
            (&self.problem.clauses[clause], std::mem::take(&mut self.instance));
        if self.cells.instantiate(&terms.signature, flat, elements, &mut instance) {
            if self.presence.len() > 1 {
                let places = self.problem.sorts.of_variables[clause].iter().zip(elements);
                let present = places.filter_map(|(&sort, &element)| self.presence(sort, element));
                instance.extend(present.map(Proposition::negated));
            }
            self.add(terms, &instance);
        }
        self.instance = instance;
    }

    #[inline]
    fn add(&mut self, terms: &TermBank, clause: &[Proposition]) {
        self.charge(terms, Cost::of_clause(clause.len()));
        self.clause_count += 1;
        log::trace!("clause {}", dimacs(clause));
        let Some(mentions) = &mut self.mentions else { return self.solver.add_clause(clause) };
        let mention =
            |&literal| mentions.mention(literal, &self.cells, &terms.signature, &mut self.solver);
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
        terms: &TermBank,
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
            if terms.signature.is_function(symbol) {
                let size = self.cells.sizes[self.cells.sorts.of_value(symbol)];
                (cell..cell + size).position(is_true).unwrap_or(0)
            } else {
                usize::from(is_true(cell))
            }
        };
        let repaired = Repaired::new(terms, &sizes, cell, removed)?;
        let cell = |symbol, arguments: &[usize]| repaired.cell(symbol, arguments);
        Some(interpretation::model(&terms.signature, &sizes, witnesses, cell))
    }
}

/// For `benches/sat_solver.py`, which gives the same clauses to another solver.
fn dimacs(literals: &[Proposition]) -> String {
    let number = |it: &Proposition| {
        format!("{}{} ", if it.is_positive() { "" } else { "-" }, it.variable() + 1)
    };
    literals.iter().map(number).collect()
}
