//! Infix connectives, and how they group where parentheses do not say.

use super::state::{Grammar, Read, Shape};
use crate::error::Fault;
use crate::read::advice::blame;
use crate::read::leniency::Leniency;
use crate::read::token::{Kind, Token};
use crate::{Connective, Formula};

impl Grammar<'_> {
    /// The formula that starts with `first`, and goes on with the current connective.
    pub(super) fn connected(&mut self, first: Formula, shape: Shape) -> Read<Formula> {
        match shape {
            Shape::Any if self.has_vampire_precedence => self.as_vampire_groups(first, 0),
            Shape::Any => self.unambiguous(first),
            Shape::Atom => Err(self.not_a_clause()),
            Shape::Clause | Shape::TypedClause => self.clause(first),
        }
    }

    fn clause(&mut self, first: Formula) -> Read<Formula> {
        if !self.cursor.is_at(Kind::Or) || matches!(first, Formula::Quantified(..)) {
            return Err(self.not_a_clause());
        }
        let clause = self.junction(first, Shape::Clause)?;
        if self.cursor.current.kind.is_connective() { Err(self.not_a_clause()) } else { Ok(clause) }
    }

    /// A chain of the current `&` or `|`.
    fn junction(&mut self, first: Formula, shape: Shape) -> Read<Formula> {
        let (kind, start) = (self.cursor.current.kind, self.formulas.len());
        self.formulas.push(first);
        while self.cursor.accept(kind) {
            let part = self.unit(shape)?;
            self.formulas.push(part);
        }
        Ok(join(kind, self.formulas.split_off(start)))
    }

    /// TPTP's one connective or one chain, or else chains around an arrow, which everyone groups
    /// alike.
    fn unambiguous(&mut self, mut left: Formula) -> Read<Formula> {
        let mut is_lenient = false;
        let first = self.cursor.current;
        if is_junction(first.kind) {
            left = self.junction(left, Shape::Any)?;
            if !self.cursor.current.kind.is_connective() {
                return Ok(left);
            }
            is_lenient = true;
            self.tolerate(Leniency::Precedence);
        }
        let middle = self.cursor.current;
        let connective = match middle.kind {
            Kind::Binary(connective) if is_arrow(connective) || !is_lenient => connective,
            _ => return Err(self.ambiguous(first)),
        };
        self.cursor.advance();
        let mut right = self.unit(Shape::Any)?;
        let last = self.cursor.current;
        if is_arrow(connective) && is_junction(last.kind) {
            is_lenient = true;
            self.tolerate(Leniency::Precedence);
            right = self.junction(right, Shape::Any)?;
            if is_junction(self.cursor.current.kind) {
                return Err(self.ambiguous(last));
            }
        }
        if self.cursor.current.kind.is_connective() {
            return Err(self.ambiguous(middle));
        } else if is_lenient {
            self.cursor.imply_parentheses()?;
        }
        Ok(Formula::Binary(connective, Box::new([left, right])))
    }

    #[cold]
    fn ambiguous(&self, earlier: Token) -> Box<Fault> {
        let (earlier, next) = (&self.cursor.text[earlier.span()], self.cursor.spelling());
        let cause = if earlier == next {
            format!("`{next}` is not associative")
        } else {
            format!("`{earlier}` and `{next}` have no precedence")
        };
        blame(self.cursor.current, format!("{cause}: parentheses are needed"))
    }

    /// Takes the connectives of at least the strength `weakest`. Equal ones group to the right.
    fn as_vampire_groups(&mut self, mut left: Formula, weakest: u8) -> Read<Formula> {
        let next_from =
            |this: &Self, least| strength(this.cursor.current.kind).filter(|it| *it >= least);
        while let Some(own) = next_from(self, weakest) {
            let (kind, mut parts) = (self.cursor.current.kind, vec![left]);
            let continues_chain = |this: &Self| is_junction(kind) && this.cursor.is_at(kind);
            while parts.len() == 1 || continues_chain(self) {
                self.cursor.advance();
                let mut right = self.unit(Shape::Any)?;
                while let Some(next) = next_from(self, own).filter(|_| !continues_chain(self)) {
                    self.tolerate(Leniency::VampirePrecedence);
                    self.cursor.descend()?;
                    right = self.as_vampire_groups(right, next.min(own + 1))?;
                    self.cursor.ascend();
                }
                parts.push(right);
            }
            left = join(kind, parts);
            if next_from(self, weakest).is_some() {
                self.tolerate(Leniency::VampirePrecedence);
                self.cursor.imply_parentheses()?;
            }
        }
        Ok(left)
    }
}

fn is_junction(kind: Kind) -> bool {
    matches!(kind, Kind::And | Kind::Or)
}

fn is_arrow(connective: Connective) -> bool {
    matches!(connective, Connective::Implies | Connective::ImpliedBy | Connective::Equivalent)
}

/// How tightly Vampire binds the token, if it is a connective.
fn strength(kind: Kind) -> Option<u8> {
    Some(match kind {
        Kind::And | Kind::Binary(Connective::Nand) => 4,
        Kind::Or | Kind::Binary(Connective::Nor) => 3,
        Kind::Binary(Connective::Implies | Connective::ImpliedBy) => 2,
        Kind::Binary(Connective::NotEquivalent) => 1,
        Kind::Binary(Connective::Equivalent) => 0,
        _ => return None,
    })
}

fn join(kind: Kind, parts: Vec<Formula>) -> Formula {
    match kind {
        Kind::Binary(connective) => {
            Formula::Binary(connective, parts.try_into().expect("only `&` and `|` form chains"))
        }
        Kind::And => Formula::And(parts),
        _ => Formula::Or(parts),
    }
}
