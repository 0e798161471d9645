//! The expressions of THF, and of TFF beyond TF0. Types are read by the same rules as terms.

use super::state::{Grammar, Read, Shape};
use crate::read::advice::{blame, unsupported};
use crate::read::leniency::Leniency;
use crate::read::token::Kind;
use crate::{Binding, Connective, Defined, Expression, Formula, Infix, Language, Word};

impl Grammar<'_> {
    /// What stands between the role and the annotations. `$false` has one form in all languages,
    /// since a proof ends in it.
    pub(super) fn extended_formula(&mut self, language: Language) -> Read<Formula> {
        (self.language, self.is_extended) = (language, true);
        let entry = self.entry();
        self.is_extended = false;
        Ok(match entry? {
            Expression::Defined(Defined::Truth(false)) => Formula::False,
            entry => Formula::Extended(Box::new(entry)),
        })
    }

    /// An expression, or else `name: type`, `left := right` or `left == right`.
    fn entry(&mut self) -> Read<Expression> {
        let left = self.whole()?;
        let sign = if self.cursor.accept(Kind::Identical) {
            Infix::Equal
        } else if !self.cursor.accept(Kind::Colon) {
            return Ok(left);
        } else if self.cursor.accept(Kind::Equal) {
            Infix::Assignment
        } else {
            Infix::Typing
        };
        Ok(Expression::infix(sign, left, self.whole()?))
    }

    fn whole(&mut self) -> Read<Expression> {
        let outer = std::mem::replace(&mut self.cursor.deepest, self.cursor.depth);
        let (mut whole, is_chain) = self.chain()?;
        if self.cursor.current.kind.is_connective() {
            if is_chain {
                self.tolerate(Leniency::Application);
            }
            whole = self.connected(Formula::Extended(Box::new(whole)), Shape::Any)?.into();
        } else if self.cursor.is_at(Kind::Star) {
            let mut factors = vec![whole];
            while self.cursor.accept(Kind::Star) {
                factors.push(self.chain()?.0);
            }
            whole = Expression::Infix(Infix::Product, factors);
        }
        if self.cursor.is_at(Kind::Arrow) {
            whole = Expression::infix(Infix::Arrow, whole, self.nested(Self::whole)?);
        }
        self.cursor.deepest = self.cursor.deepest.max(outer);
        Ok(whole)
    }

    /// What follows an infix connective.
    pub(super) fn extended_operand(&mut self) -> Read<Formula> {
        let (operand, is_chain) = self.chain()?;
        if is_chain {
            self.tolerate(Leniency::Application);
        }
        Ok(Formula::Extended(Box::new(operand)))
    }

    /// `f @ a @ b`, and whether there is an `@` at all.
    fn chain(&mut self) -> Read<(Expression, bool)> {
        let (head, mut arguments) = (self.equation()?, Vec::new());
        while self.language == Language::Thf && self.cursor.accept(Kind::At) {
            arguments.push(self.equation()?);
        }
        Ok(match arguments.is_empty() {
            true => (head, false),
            false => (Expression::Application(Box::new(head), arguments), true),
        })
    }

    fn equation(&mut self) -> Read<Expression> {
        let left = self.unitary()?;
        let sign = match self.cursor.current.kind {
            Kind::Equal => Infix::Equal,
            Kind::NotEqual => Infix::NotEqual,
            _ => return Ok(left),
        };
        self.cursor.advance();
        Ok(Expression::infix(sign, left, self.unitary()?))
    }

    fn unitary(&mut self) -> Read<Expression> {
        if let Some(defined) = self.sign_as_term() {
            return Ok(Expression::Defined(defined));
        }
        let (token, is_thf) = (self.cursor.current, self.language == Language::Thf);
        let head = match token.kind {
            Kind::OpenParenthesis => {
                let inner = self.nested(Self::entry)?;
                self.cursor.expect(Kind::CloseParenthesis, "a connective or `)`")?;
                return Ok(inner);
            }
            Kind::OpenBracket => return self.tuple_or_sequent(),
            Kind::Not => return Ok(Expression::Not(Box::new(self.nested(Self::equation)?))),
            Kind::Quantifier(_) if self.cursor.accept_joined("!>") => {
                return self.nested(|this| this.binding(Binding::Polymorphism));
            }
            Kind::Quantifier(sign) if !self.cursor.accept_joined("?*") => {
                return self.nested(|this| this.binding(Binding::Quantifier(sign)));
            }
            Kind::Quantifier(_) => {
                let cause = "existential types are not supported";
                return Err(unsupported(token, cause));
            }
            Kind::Binding(sign) if is_thf => return self.nested(|this| this.binding(sign)),
            Kind::Number => return self.number().map(Expression::Number),
            Kind::Hyphen if self.cursor.peek() == Kind::Number => {
                return self.detached().map(Expression::Number);
            }
            Kind::DoubleQuoted => return Ok(Expression::DistinctObject(self.quoted())),
            _ if self.is_at_variable() => return Ok(Expression::Variable(self.variable())),
            Kind::DollarWord => {
                let defined = Defined::named(self.cursor.spelling());
                let defined = defined.ok_or_else(|| self.not_a_symbol("a term"))?;
                self.cursor.advance();
                Expression::Defined(defined)
            }
            _ => Expression::Symbol(self.symbol("a formula, a term or a type")?),
        };
        self.call(head)
    }

    fn call(&mut self, head: Expression) -> Read<Expression> {
        if !self.cursor.is_at(Kind::OpenParenthesis) {
            return Ok(head);
        }
        self.nested(|this| {
            if this.cursor.is_at(Kind::CloseParenthesis) && matches!(head, Expression::Symbol(_)) {
                this.tolerate(Leniency::EmptyArguments);
                this.cursor.advance();
                return Ok(head);
            }
            Ok(Expression::Call(Box::new(head), this.items(Self::entry, Kind::CloseParenthesis)?))
        })
    }

    /// In THF, a connective or a binding sign with no operands is a term, as in `(&)`.
    fn sign_as_term(&mut self) -> Option<Defined> {
        (self.language == Language::Thf).then_some(())?;
        let kind = self.cursor.current.kind;
        let sign = match kind {
            Kind::Quantifier(sign) => {
                (self.cursor.accept_joined("!!") || self.cursor.accept_joined("??"))
                    .then_some(())?;
                Defined::Binding(Binding::Quantifier(sign))
            }
            Kind::At if self.cursor.accept_joined("@@+") => Defined::Binding(Binding::Choice),
            Kind::At if self.cursor.accept_joined("@@-") => Defined::Binding(Binding::Description),
            Kind::At if self.cursor.accept_joined("@=") => Defined::TypedEqual,
            _ => {
                let sign = match kind {
                    Kind::Not => Defined::Not,
                    Kind::And => Defined::Infix(Infix::And),
                    Kind::Or => Defined::Infix(Infix::Or),
                    Kind::Binary(connective) => Defined::Infix(Infix::Connective(connective)),
                    Kind::Equal => Defined::Infix(Infix::Equal),
                    Kind::NotEqual => Defined::Infix(Infix::NotEqual),
                    _ => return None,
                };
                matches!(self.cursor.peek(), Kind::CloseParenthesis | Kind::At).then_some(sign)?
            }
        };
        self.cursor.advance();
        Some(sign)
    }

    /// What follows a sign that binds variables.
    fn binding(&mut self, sign: Binding) -> Read<Expression> {
        self.cursor.expect(Kind::OpenBracket, "variables in `[` and `]`")?;
        let variables = self.items(Self::typed_variable, Kind::CloseBracket)?;
        self.cursor.expect(Kind::Colon, "`:` after the variables")?;
        let body = if sign == Binding::Polymorphism { self.whole()? } else { self.equation()? };
        Ok(Expression::Binding(sign, variables, Box::new(body)))
    }

    fn typed_variable(&mut self) -> Read<(Word, Option<Expression>)> {
        if !self.is_at_variable() {
            return Err(self.cursor.expected("a variable, which starts with a capital letter"));
        }
        let name = self.variable();
        Ok((name, self.cursor.accept(Kind::Colon).then(|| self.whole()).transpose()?))
    }

    fn tuple_or_sequent(&mut self) -> Read<Expression> {
        let items = self.list(Self::entry)?;
        if !self.cursor.accept(Kind::SequentArrow) {
            return Ok(Expression::Tuple(items));
        } else if !self.cursor.is_at(Kind::OpenBracket) {
            return Err(blame(self.cursor.current, "a sequent ends in formulas in `[` and `]`"));
        }
        let formulas = |items: Vec<_>| items.into_iter().map(Box::new).map(Formula::Extended);
        let premises = Formula::And(formulas(items).collect());
        let conclusions = Formula::Or(formulas(self.list(Self::entry)?).collect());
        self.cursor.imply_parentheses()?;
        Ok(Formula::Binary(Connective::Implies, Box::new([premises, conclusions])).into())
    }
}
