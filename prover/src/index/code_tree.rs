//! A perfect discrimination tree, for generalisations of terms and of whole clauses.
//!
//! Each pattern is compiled to a short program that matches it against a query, and the tree
//! shares the programs' common beginnings. The subterms of the query are loaded into numbered
//! registers. The first occurrence of a variable costs nothing, since its binding is the register
//! that it would be matched against; a later occurrence compares two registers.
//!
//! ```text
//! g(X, f(X))    Symbol(r0, g) loads r1 r2    Symbol(r2, f) loads r3    Same(r3, r1)    Found
//! ```
//!
//! A clause is matched one literal after another, trying each literal of the query in turn. If
//! one of them may match with the wrong sign, the same walk finds subsumption resolution too.

use std::cmp::Reverse;

use smallvec::SmallVec;

use super::branches::{Branches, NodeId};
use crate::logic::{Literal, Symbol, Term, TermBank};

type Register = u32;

#[derive(Clone, Copy, Debug)]
enum Instruction<V> {
    Literal(u32),
    Symbol(Register, Symbol),
    Same(Register, Register),
    Found(V),
}

#[derive(Debug)]
enum Test<V> {
    /// Picks a literal of the query by its header, and loads its arguments.
    Literal(Branches),
    /// Branches on the top symbol of a register, and loads its arguments.
    Symbol(Register, Branches),
    Same(Register, Register, Option<NodeId>),
    Found(V),
}

#[derive(Debug)]
struct Node<V> {
    test: Test<V>,
    /// The next test to try in the same state.
    alternative: Option<NodeId>,
    /// The latest date of an entry behind this test.
    date: u32,
}

/// The predicate and sign of a literal. Complementary headers differ in the last bit.
#[inline]
fn header(terms: &TermBank, literal: Literal) -> u32 {
    terms.symbol(literal.atom()).0 << 1 | u32::from(literal.is_positive())
}

/// A pattern being compiled.
struct Program<V> {
    instructions: Vec<Instruction<V>>,
    /// The register of each variable, as a variable.
    homes: Vec<Term>,
    registers: u32,
}

impl<V> Program<V> {
    fn for_term(terms: &TermBank, term: Term) -> Self {
        let mut program = Self { instructions: Vec::new(), homes: Vec::new(), registers: 0 };
        program.load(terms, &[term]);
        program
    }

    fn for_clause(terms: &TermBank, literals: &[Literal]) -> Self {
        let mut program = Self { instructions: Vec::new(), homes: Vec::new(), registers: 0 };
        // The most specific literal goes first, since it has the fewest ways to match.
        let mut literals = SmallVec::<[Literal; 16]>::from_slice(literals);
        literals.sort_unstable_by_key(|&literal| {
            let atom = literal.atom();
            let constraints = terms.size(atom) - terms.variable_mask(atom).count_ones();
            (Reverse(constraints), Reverse(header(terms, literal)), literal)
        });
        for literal in literals {
            program.instructions.push(Instruction::Literal(header(terms, literal)));
            program.load(terms, terms.arguments(literal.atom()));
        }
        program
    }

    /// Compiles patterns for the next registers. Variables go first: they are cheap to test.
    fn load(&mut self, terms: &TermBank, patterns: &[Term]) {
        terms.meter.charge(3);
        let first = self.registers;
        self.registers += patterns.len() as u32;
        for (register, variable) in
            (first..).zip(patterns).filter_map(|(r, p)| Some((r, p.as_variable()? as usize)))
        {
            if self.homes.len() <= variable {
                self.homes.resize(variable + 1, Term::NONE);
            }
            match self.homes[variable] {
                Term::NONE => self.homes[variable] = Term::variable(register),
                home => self
                    .instructions
                    .extend(home.as_variable().map(|home| Instruction::Same(register, home))),
            }
        }
        for (register, &pattern) in
            (first..).zip(patterns).filter(|(_, pattern)| !pattern.is_variable())
        {
            self.instructions.push(Instruction::Symbol(register, terms.symbol(pattern)));
            self.load(terms, terms.arguments(pattern));
        }
    }
}

#[derive(Debug)]
pub struct CodeTree<V> {
    nodes: Vec<Node<V>>,
    free: Vec<NodeId>,
    root: Option<NodeId>,
    registers: u32,
}

impl<V> Default for CodeTree<V> {
    fn default() -> Self {
        Self { nodes: Vec::new(), free: Vec::new(), root: None, registers: 0 }
    }
}

impl<V: Copy + PartialEq> CodeTree<V> {
    pub fn is_empty(&self) -> bool {
        self.root.is_none()
    }

    /// Rewrites `template` to speak of the registers that will hold the variables of `pattern`,
    /// so that the registers of a retrieval are a substitution for it. Fails if it has others.
    pub fn in_registers(terms: &mut TermBank, pattern: Term, template: Term) -> Option<Term> {
        let homes = Program::<V>::for_term(terms, pattern).homes;
        let mut is_covered = true;
        let result = terms.substitute(template, &mut |variable| {
            let home = homes.get(variable as usize).copied().unwrap_or(Term::NONE);
            is_covered &= home != Term::NONE;
            home
        });
        is_covered.then_some(result)
    }

    /// Dates start from 1 and never decrease.
    pub fn insert_term(&mut self, terms: &TermBank, pattern: Term, value: V, date: u32) {
        self.edit(Program::for_term(terms, pattern), value, Some(date));
    }

    pub fn remove_term(&mut self, terms: &TermBank, pattern: Term, value: V) {
        self.edit(Program::for_term(terms, pattern), value, None);
    }

    /// Inserts the clause if `present`, and removes it otherwise.
    pub fn update_clause(
        &mut self,
        terms: &TermBank,
        literals: &[Literal],
        value: V,
        present: bool,
    ) {
        self.edit(Program::for_clause(terms, literals), value, present.then_some(1));
    }

    fn edit(&mut self, mut program: Program<V>, value: V, date: Option<u32>) {
        self.registers = self.registers.max(program.registers);
        program.instructions.push(Instruction::Found(value));
        self.root = self.edit_chain(self.root, &program.instructions, date);
    }

    /// Inserts a program with a date, or removes one without. Returns the new head of the chain.
    fn edit_chain(
        &mut self,
        mut head: Option<NodeId>,
        program: &[Instruction<V>],
        date: Option<u32>,
    ) -> Option<NodeId> {
        let (&instruction, rest) = program.split_first()?;
        let (mut previous, mut cursor) = (None, head);
        while let Some(id) = cursor.filter(|&id| !self.nodes[id as usize].test.serves(instruction))
        {
            (previous, cursor) = (cursor, self.nodes[id as usize].alternative);
        }
        let id = match (cursor, date) {
            (Some(id), _) => id,
            (None, Some(_)) => self.allocate(instruction),
            (None, None) => return head,
        };
        let next = self.edit_chain(self.nodes[id as usize].test.next(instruction), rest, date);
        let node = &mut self.nodes[id as usize];
        let is_needed = node.test.set_next(instruction, next) || date.is_some();
        node.date = node.date.max(date.unwrap_or(0));
        let successor = if is_needed { Some(id) } else { node.alternative };
        if !is_needed {
            self.free.push(id);
        }
        match previous {
            Some(previous) => self.nodes[previous as usize].alternative = successor,
            None => head = successor,
        }
        head
    }

    fn allocate(&mut self, instruction: Instruction<V>) -> NodeId {
        let test = match instruction {
            Instruction::Literal(_) => Test::Literal(Branches::default()),
            Instruction::Symbol(register, _) => Test::Symbol(register, Branches::default()),
            Instruction::Same(first, second) => Test::Same(first, second, None),
            Instruction::Found(value) => Test::Found(value),
        };
        let node = Node { test, alternative: None, date: 0 };
        if let Some(id) = self.free.pop() {
            self.nodes[id as usize] = node;
            return id;
        }
        self.nodes.push(node);
        self.nodes.len() as NodeId - 1
    }

    /// Finds an entry dated after `since` that generalises `query` and that `accept` takes.
    /// `accept` sees the registers, which stay in the machine afterwards.
    #[inline]
    pub fn find_generalisation(
        &self,
        terms: &TermBank,
        machine: &mut Machine,
        query: Term,
        since: u32,
        accept: impl FnMut(V, &[Term]) -> bool,
    ) -> Option<V> {
        machine.reserve(self.registers.max(1));
        machine.registers[0] = query;
        let mut run = Run::new(self, terms, machine, since, accept);
        run.fuel = u32::MAX;
        run.finish(self.root, 1)?;
        run.found.map(|subsumer| subsumer.value)
    }

    /// Finds a clause that `accept` takes and that subsumes the query, or failing that, and if
    /// `resolve` is set, one that does so once a literal of the query is negated.
    ///
    /// Subsumption is NP-complete, and missing one is harmless, so a long walk is given up.
    pub fn find_subsumer(
        &self,
        terms: &TermBank,
        machine: &mut Machine,
        query: &[Literal],
        resolve: bool,
        mut accept: impl FnMut(V) -> bool,
    ) -> Option<Subsumer<V>> {
        const FUEL: u32 = 100_000;
        machine.reserve(self.registers);
        machine.open.clear();
        machine.open.extend(query.iter().map(|&literal| (header(terms, literal), literal)));
        let mut run = Run::new(self, terms, machine, 0, |value, _: &[Term]| accept(value));
        run.may_resolve = resolve;
        run.fuel = FUEL + 8 * terms.clause_size(query);
        run.finish(self.root, 0)?;
        run.found
    }
}

impl<V: PartialEq> Test<V> {
    fn serves(&self, instruction: Instruction<V>) -> bool {
        match (self, instruction) {
            (Self::Literal(_), Instruction::Literal(_)) => true,
            (Self::Symbol(register, _), Instruction::Symbol(other, _)) => *register == other,
            (Self::Same(first, second, _), Instruction::Same(third, fourth)) => {
                (*first, *second) == (third, fourth)
            }
            (Self::Found(value), Instruction::Found(other)) => *value == other,
            _ => false,
        }
    }

    fn next(&self, instruction: Instruction<V>) -> Option<NodeId> {
        match (self, instruction) {
            (Self::Literal(cases), Instruction::Literal(key))
            | (Self::Symbol(_, cases), Instruction::Symbol(_, Symbol(key))) => cases.get(key),
            (Self::Same(_, _, next), _) => *next,
            _ => None,
        }
    }

    /// Returns whether anything follows the test afterwards.
    fn set_next(&mut self, instruction: Instruction<V>, node: Option<NodeId>) -> bool {
        match (self, instruction) {
            (Self::Literal(cases), Instruction::Literal(key))
            | (Self::Symbol(_, cases), Instruction::Symbol(_, Symbol(key))) => {
                cases.set(key, node);
                !cases.is_empty()
            }
            (Self::Same(_, _, next), _) => {
                *next = node;
                node.is_some()
            }
            _ => false,
        }
    }
}

/// A clause that subsumes the query, or that cuts the literal `resolved` from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Subsumer<V> {
    pub value: V,
    pub resolved: Option<Literal>,
}

/// The working memory of retrievals, reused between them.
#[derive(Debug, Default)]
pub struct Machine {
    registers: Vec<Term>,
    /// The literals of the query with their headers; those not yet matched come first.
    open: Vec<(u32, Literal)>,
}

impl Machine {
    #[inline]
    fn reserve(&mut self, registers: u32) {
        if self.registers.len() < registers as usize {
            self.registers.resize(registers as usize, Term::NONE);
        }
    }

    pub fn registers(&self) -> &[Term] {
        &self.registers
    }
}

/// One retrieval.
struct Run<'a, V, F> {
    nodes: &'a [Node<V>],
    terms: &'a TermBank,
    registers: &'a mut [Term],
    open: &'a mut [(u32, Literal)],
    open_count: usize,
    since: u32,
    fuel: u32,
    may_resolve: bool,
    resolved: Option<Literal>,
    accept: F,
    found: Option<Subsumer<V>>,
}

impl<'a, V: Copy, F: FnMut(V, &[Term]) -> bool> Run<'a, V, F> {
    #[inline]
    fn new(
        tree: &'a CodeTree<V>,
        terms: &'a TermBank,
        machine: &'a mut Machine,
        since: u32,
        accept: F,
    ) -> Self {
        Self {
            nodes: &tree.nodes,
            terms,
            registers: &mut machine.registers,
            open_count: machine.open.len(),
            open: &mut machine.open,
            since,
            fuel: 0,
            may_resolve: false,
            resolved: None,
            accept,
            found: None,
        }
    }

    #[inline]
    fn finish(&mut self, root: Option<NodeId>, top: usize) -> Option<()> {
        let fuel = self.fuel;
        self.walk(root?, top);
        self.terms.meter.charge((fuel - self.fuel) as usize);
        Some(())
    }

    /// Tries a chain of alternatives, with `top` registers in use. Returns whether to stop.
    fn walk(&mut self, mut id: NodeId, mut top: usize) -> bool {
        let nodes = self.nodes;
        loop {
            if self.fuel == 0 {
                return true;
            }
            self.fuel -= 1;
            let node = &nodes[id as usize];
            let passed = match &node.test {
                _ if node.date <= self.since => None,
                Test::Symbol(register, cases) => {
                    let term = self.registers[*register as usize];
                    let next = if term.is_variable() {
                        None
                    } else {
                        cases.get(self.terms.symbol(term).0)
                    };
                    next.map(|next| (next, self.load(term, top)))
                }
                Test::Same(first, second, next) => next
                    .filter(|_| self.registers[*first as usize] == self.registers[*second as usize])
                    .map(|next| (next, top)),
                Test::Literal(cases) if self.pick_literal(cases, top) => return true,
                Test::Found(value) if self.report(*value) => return true,
                Test::Literal(_) | Test::Found(_) => None,
            };
            match (passed, node.alternative) {
                (None, None) => return false,
                (Some(next), None) => (id, top) = next,
                (Some((next, next_top)), Some(_)) if self.walk(next, next_top) => return true,
                (_, Some(alternative)) => id = alternative,
            }
        }
    }

    /// Loads the arguments of `term` from register `top` on, and returns the new top.
    #[inline]
    fn load(&mut self, term: Term, top: usize) -> usize {
        let arguments = self.terms.arguments(term);
        match *arguments {
            [] => {}
            [only] => self.registers[top] = only,
            [first, second] => self.registers[top..top + 2].copy_from_slice(&[first, second]),
            _ => self.registers[top..top + arguments.len()].copy_from_slice(arguments),
        }
        top + arguments.len()
    }

    fn pick_literal(&mut self, cases: &Branches, top: usize) -> bool {
        self.fuel = self.fuel.saturating_sub(self.open_count as u32 / 2);
        for position in 0..self.open_count {
            let (header, literal) = self.open[position];
            if let Some(next) = cases.get(header)
                && self.match_literal(position, next, top)
            {
                return true;
            }
            if self.may_resolve
                && let Some(next) = cases.get(header ^ 1)
            {
                (self.may_resolve, self.resolved) = (false, Some(literal));
                if self.match_literal(position, next, top) {
                    return true;
                }
                (self.may_resolve, self.resolved) = (self.found.is_none(), None);
            }
        }
        false
    }

    #[inline]
    fn match_literal(&mut self, position: usize, next: NodeId, top: usize) -> bool {
        let (header, literal) = self.open[position];
        self.open_count -= 1;
        self.open.swap(position, self.open_count);
        let next_top = self.load(literal.atom(), top);
        let mut stop = self.walk(next, next_top);
        if !stop && self.terms.signature.is_equality(Symbol(header >> 1)) {
            self.registers.swap(top, top + 1);
            stop = self.walk(next, next_top);
        }
        self.open.swap(position, self.open_count);
        self.open_count += 1;
        stop
    }

    /// A subsumer ends the walk. After a mere resolver, it goes on in hope of a subsumer.
    fn report(&mut self, value: V) -> bool {
        let is_better = self.found.is_none() || self.resolved.is_none();
        if is_better && (self.accept)(value, self.registers) {
            self.found = Some(Subsumer { value, resolved: self.resolved });
            return self.resolved.is_none();
        }
        false
    }
}
