//! Types and terms as expressions of THF, or of TFF.

use refute_parser::{self as syntax, Connective, Defined, Expression, Infix, Sort, Word};
use rustc_hash::FxHashSet;

use crate::input::lowering::calculus::{
    Binder, Constructor, Node, Primitive, Term, Terms, Type, TypeNode,
};

pub struct Speller<'a> {
    pub terms: &'a Terms,
    /// Whether to write `f @ a @ b`, and not `f(a,b)`.
    pub is_curried: bool,
    /// The symbols and the named types that have been spelled, and so need declarations.
    pub symbols: Vec<Term>,
    pub types: Vec<Word>,
    seen: FxHashSet<Word>,
    /// The names of the variables, innermost last.
    scope: Vec<Word>,
    /// How many quantifiers of the skeleton have been passed.
    quantifiers: usize,
}

/// The name of the variable that has this number in the skeleton.
pub fn variable(number: usize) -> Word {
    Word::new(&format!("X{number}"))
}

impl<'a> Speller<'a> {
    pub fn new(terms: &'a Terms, is_curried: bool) -> Self {
        let (symbols, types, seen, scope) = Default::default();
        Self { terms, is_curried, symbols, types, seen, scope, quantifiers: 0 }
    }

    pub fn apply(&self, head: Expression, mut arguments: Vec<Expression>) -> Expression {
        match head {
            _ if arguments.is_empty() => head,
            Expression::Application(head, mut earlier) | Expression::Call(head, mut earlier)
                if *head != Expression::Defined(Defined::Let) =>
            {
                earlier.append(&mut arguments);
                self.apply(*head, earlier)
            }
            _ if self.is_curried => Expression::Application(Box::new(head), arguments),
            _ => Expression::Call(Box::new(head), arguments),
        }
    }

    pub fn type_(&mut self, type_: Type) -> Expression {
        let TypeNode::Compound(constructor, parts) = self.terms.types.node(type_) else {
            unreachable!("only an input has type variables, and it is printed as it was written")
        };
        if *constructor == Constructor::Function {
            let (domains, range) = self.terms.types.uncurried(type_);
            let domains = domains.into_iter().map(|domain| self.type_(domain)).collect();
            let range = self.type_(range);
            return self.arrows(domains, range);
        }
        let parts = parts.iter().map(|&part| self.type_(part)).collect();
        match constructor {
            Constructor::Sort(sort) => {
                if let Sort::Named(name) = sort
                    && !self.types.contains(name)
                {
                    self.types.push(name.clone());
                }
                self.apply(sort.clone().into(), parts)
            }
            Constructor::Tuple => Expression::Tuple(parts),
            _ => Expression::Defined(Defined::Boolean),
        }
    }

    /// The type of a function, or without domains just the range.
    pub fn arrows(&self, mut domains: Vec<Expression>, range: Expression) -> Expression {
        if !self.is_curried && domains.len() > 1 {
            domains = vec![Expression::Infix(Infix::Product, domains)];
        }
        domains
            .into_iter()
            .rfold(range, |range, it| Expression::Infix(Infix::Arrow, vec![it, range]))
    }

    pub fn formula(&mut self, formula: Term) -> Expression {
        self.quantifiers = 0;
        self.spell(formula, true)
    }

    pub fn term(&mut self, term: Term) -> Expression {
        self.spell(term, false)
    }

    fn spell(&mut self, term: Term, is_in_skeleton: bool) -> Expression {
        let terms = self.terms;
        if let Some(symbol) = terms.as_symbol(term) {
            self.symbols.extend(self.seen.insert(symbol.name.clone()).then_some(term));
            let types = symbol.type_arguments.iter().map(|&it| self.type_(it)).collect();
            return self.apply(Expression::Symbol(symbol.name.clone()), types);
        }
        match *terms.node(term) {
            Node::Bound(index, _) => {
                Expression::Variable(self.scope[self.scope.len() - 1 - index as usize].clone())
            }
            Node::Application(function, argument) => {
                let (function, argument) = (self.term(function), self.term(argument));
                self.apply(function, vec![argument])
            }
            Node::Abstraction(binder, domain, body) => self.abstraction(
                binder,
                domain,
                body,
                is_in_skeleton && matches!(binder, Binder::Quantifier(_)),
            ),
            Node::Primitive(primitive, type_, ref operands) => {
                let is_in_skeleton = is_in_skeleton && terms.signed_operands(term).is_some();
                let operands = operands.iter().map(|&it| self.spell(it, is_in_skeleton)).collect();
                self.primitive(primitive, type_, operands)
            }
            _ => terms.as_value(term).cloned().expect("a recorded formula is closed").into(),
        }
    }

    fn abstraction(
        &mut self,
        binder: Binder,
        domain: Type,
        body: Term,
        is_in_skeleton: bool,
    ) -> Expression {
        let name = if is_in_skeleton {
            variable(self.quantifiers)
        } else {
            Word::new(&format!("Y{}", self.scope.len()))
        };
        self.quantifiers += usize::from(is_in_skeleton);
        let mut variables = vec![(name.clone(), Some(self.type_(domain)))];
        self.scope.push(name);
        let mut body = self.spell(body, is_in_skeleton);
        self.scope.pop();
        let sign = match binder {
            Binder::Quantifier(quantifier) => syntax::Binding::Quantifier(quantifier),
            Binder::Lambda => syntax::Binding::Lambda,
            Binder::Choice => syntax::Binding::Choice,
            Binder::Description => syntax::Binding::Description,
        };
        if let Expression::Binding(inner, more, rest) = body {
            body = if inner == sign && matches!(binder, Binder::Quantifier(_) | Binder::Lambda) {
                variables.extend(more);
                *rest
            } else {
                Expression::Binding(inner, more, rest)
            };
        }
        Expression::Binding(sign, variables, Box::new(body))
    }

    fn primitive(
        &mut self,
        primitive: Primitive,
        type_: Type,
        mut operands: Vec<Expression>,
    ) -> Expression {
        let defined = match primitive {
            Primitive::And | Primitive::Or if operands.is_empty() => {
                Defined::Truth(primitive == Primitive::And)
            }
            Primitive::And => return Expression::Infix(Infix::And, operands),
            Primitive::Or => return Expression::Infix(Infix::Or, operands),
            Primitive::Implies => {
                return Expression::Infix(Infix::Connective(Connective::Implies), operands);
            }
            Primitive::Equivalent => {
                return Expression::Infix(Infix::Connective(Connective::Equivalent), operands);
            }
            Primitive::Equal => return Expression::Infix(Infix::Equal, operands),
            Primitive::Tuple => return Expression::Tuple(operands),
            Primitive::Projection(position) => {
                return self.projection(position, type_, operands.remove(0));
            }
            Primitive::Not => {
                return match operands.remove(0) {
                    Expression::Infix(Infix::Equal, sides) => {
                        Expression::Infix(Infix::NotEqual, sides)
                    }
                    body => Expression::Not(Box::new(body)),
                };
            }
            Primitive::Conditional => Defined::Conditional,
            Primitive::Distinct => Defined::Distinct,
            Primitive::Operation(operation) => Defined::Operation(operation),
            Primitive::Relation(relation) => Defined::Relation(relation),
        };
        self.apply(Expression::Defined(defined), operands)
    }

    /// TPTP takes a tuple apart only by `$let`.
    fn projection(&mut self, position: usize, type_: Type, tuple: Expression) -> Expression {
        let types = self.terms.types.parts(type_);
        let names: Vec<_> = (1..=types.len())
            .map(|it| Expression::Symbol(Word::new(&format!("component{it}"))))
            .collect();
        let typing = |(name, &type_): (&Expression, _)| {
            Expression::Infix(Infix::Typing, vec![name.clone(), self.type_(type_)])
        };
        let (typings, body) =
            (names.iter().zip(types).map(typing).collect(), names[position].clone());
        let assignment =
            Expression::Infix(Infix::Assignment, vec![Expression::Tuple(names), tuple]);
        Expression::Call(
            Box::new(Expression::Defined(Defined::Let)),
            vec![Expression::Tuple(typings), assignment, body],
        )
    }
}
