//! Compiles a term or a clause to the program that matches it.

use std::cmp::Reverse;

use smallvec::SmallVec;

use crate::logic::{Literal, Symbol, Term, TermBank};

pub type Register = u32;

#[derive(Clone, Copy, Debug)]
pub enum Instruction<V> {
    Literal(u32),
    Symbol(Register, Symbol),
    Same(Register, Register),
    Found(V),
}

/// The predicate and sign of a literal. Complementary headers differ in the last bit.
#[inline]
pub fn header(terms: &TermBank, literal: Literal) -> u32 {
    terms.symbol(literal.atom()).0 << 1 | u32::from(literal.is_positive())
}

/// A pattern being compiled.
pub struct Program<V> {
    pub instructions: Vec<Instruction<V>>,
    /// The register of each variable, as a variable.
    pub homes: Vec<Term>,
    pub registers: u32,
}

impl<V> Program<V> {
    pub fn for_term(terms: &TermBank, term: Term) -> Self {
        let mut program = Self { instructions: Vec::new(), homes: Vec::new(), registers: 0 };
        program.load(terms, &[term]);
        program
    }

    pub fn for_clause(terms: &TermBank, literals: &[Literal]) -> Self {
        let mut program = Self { instructions: Vec::new(), homes: Vec::new(), registers: 0 };
        // The most specific literal goes first, since it has the fewest ways to match.
        let mut literals = SmallVec::<[Literal; 16]>::from_slice(literals);
        literals.sort_unstable_by_key(|&literal| {
            (Reverse(terms.specificity(literal.atom())), Reverse(header(terms, literal)), literal)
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
