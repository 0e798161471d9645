//! Numbering the variables of a clause from zero, in order of first occurrence.

use super::{Literal, Term, TermBank, Variable};

#[derive(Debug, Default)]
pub struct Renaming {
    images: Vec<Term>,
    renamed: Vec<Variable>,
}

impl Renaming {
    /// Renames the literals in place, and returns the number of variables.
    pub fn normalise(&mut self, terms: &mut TermBank, literals: &mut [Literal]) -> u32 {
        for literal in literals {
            let atom = terms.substitute(literal.atom(), &mut |variable| self.image(variable));
            *literal = literal.with_atom(atom);
        }
        let count = self.renamed.len() as u32;
        for variable in self.renamed.drain(..) {
            self.images[variable as usize] = Term::NONE;
        }
        count
    }

    fn image(&mut self, variable: Variable) -> Term {
        let index = variable as usize;
        if self.images.len() <= index {
            self.images.resize(index + 1, Term::NONE);
        }
        if self.images[index] == Term::NONE {
            self.images[index] = Term::variable(self.renamed.len() as u32);
            self.renamed.push(variable);
        }
        self.images[index]
    }
}
