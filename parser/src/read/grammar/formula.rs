//! Formulas and clauses, apart from their infix connectives.

use super::state::{Expression, Grammar, Read, Shape};
use crate::error::{Fault, abbreviate};
use crate::read::advice::{blame, unsupported};
use crate::read::token::{Kind, next_token};
use crate::read::vocabulary::BEYOND_TF0;
use crate::{
    Binder, Connective, ErrorKind, Formula, Language, MAX_NESTING, Quantifier, Relation, Term,
};

impl Grammar<'_> {
    pub(super) fn formula_in(&mut self, language: Language) -> Read<Formula> {
        self.language = language;
        match language {
            Language::Fof | Language::Tff => self.formula(Shape::Any),
            Language::Cnf => self.formula(Shape::Clause).map(flatten),
            Language::Thf => self.extended_formula(language),
            Language::Tcf => self.formula(Shape::TypedClause).map(flatten),
        }
    }

    fn formula(&mut self, shape: Shape) -> Read<Formula> {
        let expression = self.expression(shape)?;
        self.as_formula(expression)
    }

    /// A formula that has no infix connective outside brackets.
    pub(super) fn unit(&mut self, shape: Shape) -> Read<Formula> {
        if self.is_extended {
            return self.extended_operand();
        }
        let operand = self.operand(shape)?;
        self.as_formula(operand)
    }

    pub(super) fn expression(&mut self, shape: Shape) -> Read<Expression> {
        let outer = std::mem::replace(&mut self.cursor.deepest, self.cursor.depth);
        let mut expression = self.operand(shape)?;
        if self.cursor.current.kind.is_connective() {
            let first = self.as_formula(expression)?;
            expression = Expression::Formula(self.connected(first, shape)?);
        }
        self.cursor.deepest = self.cursor.deepest.max(outer);
        Ok(expression)
    }

    fn operand(&mut self, shape: Shape) -> Read<Expression> {
        let first = self.cursor.current;
        let formula = match (first.kind, shape) {
            (Kind::Not, Shape::Any) => !self.nested(|this| this.unit(Shape::Any))?,
            (Kind::Not, Shape::Clause | Shape::TypedClause) => {
                !self.nested(|this| this.unit(Shape::Atom))?
            }
            (Kind::Quantifier(quantifier), Shape::Any)
            | (Kind::Quantifier(quantifier @ Quantifier::Forall), Shape::TypedClause) => {
                self.nested(|this| this.quantified(quantifier, shape))?
            }
            (Kind::Not | Kind::Quantifier(_), _) => return Err(self.not_a_clause()),
            (Kind::OpenBracket, Shape::Any) => self.sequent()?,
            _ => {
                let left = self.primary(shape, "a formula")?;
                let relation = match self.cursor.current.kind {
                    Kind::Equal => Formula::Equal,
                    Kind::NotEqual => Formula::NotEqual,
                    Kind::Identical if self.language == Language::Tff => {
                        return Err(unsupported(self.cursor.current, BEYOND_TF0));
                    }
                    _ => return Ok(left),
                };
                let left = self.as_term(left, first)?;
                self.cursor.advance();
                relation(Box::new([left, self.term()?]))
            }
        };
        Ok(Expression::Formula(formula))
    }

    /// What may stand beside `=`: a term, an atom, or anything in parentheses.
    #[inline(always)]
    pub(super) fn primary(&mut self, shape: Shape, wanted: &str) -> Read<Expression> {
        let first = self.cursor.current;
        match first.kind {
            Kind::OpenParenthesis => {
                let inner = self.nested(|this| this.expression(shape))?;
                self.cursor.expect(Kind::CloseParenthesis, "a connective or `)`")?;
                Ok(inner)
            }
            Kind::DollarWord => match self.operation() {
                Some(term) => Ok(Expression::Term(term?, first.start)),
                None => self.defined_atom(wanted).map(Expression::Formula),
            },
            _ => Ok(Expression::Term(self.plain_term(wanted)?, first.start)),
        }
    }

    fn defined_atom(&mut self, wanted: &str) -> Read<Formula> {
        let constant = match self.cursor.spelling() {
            "$true" => Formula::True,
            "$false" => Formula::False,
            "$distinct" => return self.defined_arguments().map(Formula::Distinct),
            name => {
                let relation = Relation::named(name).filter(|_| self.language.is_typed());
                let relation = relation.ok_or_else(|| self.not_a_symbol(wanted))?;
                return Ok(Formula::Relation(relation, self.defined_arguments()?));
            }
        };
        self.cursor.advance();
        Ok(constant)
    }

    #[inline(always)]
    fn as_formula(&mut self, expression: Expression) -> Read<Formula> {
        match expression {
            Expression::Formula(formula) => Ok(formula),
            Expression::Term(Term::Application(name, arguments), _) => {
                Ok(Formula::Atom(name, arguments))
            }
            Expression::Term(term, start) => self.not_a_formula(&term, start),
        }
    }

    #[cold]
    fn not_a_formula(&mut self, term: &Term, start: usize) -> Read<Formula> {
        let (token, next) = (next_token(self.cursor.text, start), self.cursor.current.kind);
        let is_item = matches!(next, Kind::Comma | Kind::CloseBracket) && self.cursor.depth > 0;
        let is_end = matches!(next, Kind::Comma | Kind::CloseParenthesis | Kind::CloseBracket);
        if !is_end && !next.is_connective() {
            return Err(self.cursor.expected("`=` or `!=`"));
        }
        let feature = match (self.language, term) {
            (Language::Tff, _) if is_item => BEYOND_TF0,
            (Language::Tff, Term::Variable(_)) => BEYOND_TF0,
            (_, Term::Operation(operation, _)) => {
                let mut message = format!("`{operation}` gives a number, but a formula is `$o`");
                if next == Kind::Binary(Connective::ImpliedBy) {
                    message += ": `<=` is an implication, and not `$lesseq(a,b)`";
                }
                return Err(Fault::new(ErrorKind::Type, token.span(), message));
            }
            _ if next == Kind::Binary(Connective::ImpliedBy) => {
                let message = "`<=` is an implication: to compare numbers, write `$lesseq(a,b)`, in `tff` or `thf`";
                return Err(blame(self.cursor.current, message));
            }
            _ => {
                let message = format!(
                    "`{}` is a term, not a formula: a predicate starts with a lower-case letter",
                    abbreviate(&self.cursor.text[token.span()])
                );
                return Err(blame(token, message));
            }
        };
        self.defer(unsupported(token, feature));
        Ok(Formula::True)
    }

    /// What follows `!` or `?`.
    fn quantified(&mut self, quantifier: Quantifier, shape: Shape) -> Read<Formula> {
        let outer = self.scope.len();
        self.cursor.expect(Kind::OpenBracket, "variables in `[` and `]`")?;
        let binders = self.items(Self::binder, Kind::CloseBracket)?;
        self.cursor.expect(Kind::Colon, "`:` after the variables")?;
        // In TCF alone, a quantifier covers all that follows.
        let body = if shape == Shape::Any { self.unit(shape)? } else { self.formula(shape)? };
        self.scope.truncate(outer);
        Ok(Formula::Quantified(quantifier, binders, Box::new(body)))
    }

    fn binder(&mut self) -> Read<Binder> {
        let token = self.cursor.current;
        if !self.is_at_variable() {
            return Err(self.cursor.expected("a variable, which starts with a capital letter"));
        }
        self.scope.bind(self.cursor.spelling());
        // Later stages may treat each variable as a quantifier of its own.
        if self.scope.len() > MAX_NESTING {
            let message = format!("more variables are in scope than the limit of {MAX_NESTING}");
            return Err(Fault::new(ErrorKind::Input, token.span(), message));
        }
        let mut binder = Binder::new(self.variable());
        if self.cursor.is_at(Kind::Colon) {
            if !self.language.is_typed() {
                let message = "expected `,` or `]`: variables have no types in `fof`; use `tff`";
                return Err(blame(self.cursor.current, message));
            }
            self.cursor.advance();
            binder.sort = Some(self.sort()?);
        }
        Ok(binder)
    }

    /// `[a, b] --> [c, d]`, which means `(a & b) => (c | d)`.
    fn sequent(&mut self) -> Read<Formula> {
        let first = self.cursor.current;
        let premises = self.list(|this| this.formula(Shape::Any))?;
        if self.language == Language::Tff && !self.cursor.is_at(Kind::SequentArrow) {
            return Err(unsupported(first, BEYOND_TF0));
        }
        self.cursor.expect(Kind::SequentArrow, "the `-->` of a sequent")?;
        if !self.cursor.is_at(Kind::OpenBracket) {
            return Err(self.cursor.expected("formulas in `[` and `]`"));
        }
        let conclusions = self.list(|this| this.formula(Shape::Any))?;
        self.cursor.imply_parentheses()?;
        let join = |mut parts: Vec<_>, junction: fn(_) -> _, neutral| match parts.len() {
            0 | 1 => parts.pop().unwrap_or(neutral),
            _ => junction(parts),
        };
        let sides = [
            join(premises, Formula::And, Formula::True),
            join(conclusions, Formula::Or, Formula::False),
        ];
        Ok(Formula::Binary(Connective::Implies, Box::new(sides)))
    }

    #[cold]
    pub(super) fn not_a_clause(&self) -> Box<Fault> {
        let message = format!(
            "`{}` cannot stand here: a clause is literals joined by `|`; use `fof` for other formulas",
            self.cursor.spelling()
        );
        blame(self.cursor.current, message)
    }
}

/// The clause as one literal or one disjunction, under at most one quantifier.
fn flatten(clause: Formula) -> Formula {
    match clause {
        Formula::Quantified(quantifier, mut binders, mut body) => {
            while let Formula::Quantified(_, further, inner) = *body {
                binders.extend(further);
                body = inner;
            }
            Formula::Quantified(quantifier, binders, Box::new(flatten(*body)))
        }
        Formula::Or(ref parts) if parts.iter().any(|part| matches!(part, Formula::Or(_))) => {
            let (mut literals, mut pending) = (Vec::new(), vec![clause]);
            while let Some(part) = pending.pop() {
                match part {
                    Formula::Or(parts) => pending.extend(parts.into_iter().rev()),
                    literal => literals.push(literal),
                }
            }
            Formula::Or(literals)
        }
        _ => clause,
    }
}
