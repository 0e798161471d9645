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

mod program;
mod retrieval;

pub use retrieval::{Machine, Subsumer};

use super::branches::{Branches, NodeId};
use crate::logic::{Literal, Symbol, Term, TermBank};
use program::{Instruction, Program, Register};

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
