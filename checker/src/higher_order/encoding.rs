//! The checker's own way to read formulas without abstractions as first-order ones.
//!
//! Each type is a sort, and each instance of a symbol is a constant. Application is a function of
//! two arguments, and a Boolean term is a formula by the predicate "holds". So every model of some
//! higher-order formulas gives a model of their encodings, and a refutation of those refutes them.

use std::sync::Arc;

use refute_parser::typed::{Binder, Primitive, Symbol, Term, Type};
use refute_parser::{self as syntax, Connective, Declaration, Expression, Formula, Sort, Word};
use rustc_hash::FxHashMap;

use crate::rejection::{Verdict, require};

const NOT_FIRST_ORDER: &str = "a first-order rule cannot take or give an abstraction, a conditional \
    or a formula as a term";

/// The names that the encoding makes up start with this.
const MARK: char = '#';

#[derive(Clone, PartialEq, Eq, Hash)]
enum Head {
    Symbol(Arc<Symbol>),
    /// For functions of this type.
    Apply(Type),
    Holds,
}

/// How a symbol that a first-order step introduces takes its arguments.
#[derive(Clone, Copy)]
pub struct Shape {
    pub arity: usize,
    pub is_predicate: bool,
}

#[derive(Default)]
pub struct Encoding {
    sorts: FxHashMap<Type, Sort>,
    heads: FxHashMap<Head, Word>,
    /// These keep their names, and take their arguments directly.
    introduced: FxHashMap<Word, Shape>,
    /// Of all that the encoding makes up.
    pub declarations: Vec<Declaration>,
    /// The variables in scope, innermost last.
    scope: Vec<(Word, Type)>,
}

impl Encoding {
    pub fn introduce(&mut self, symbol: &Symbol, shape: Shape) -> Verdict<Declaration> {
        require(!symbol.name.as_str().starts_with(MARK), "a new symbol cannot start with #")?;
        self.introduced.insert(symbol.name.clone(), shape);
        let (mut arguments, mut type_) = (Vec::new(), &symbol.type_);
        for _ in 0..shape.arity {
            let (domain, range) = type_.as_function().ok_or("the new symbol has the wrong type")?;
            arguments.push(self.sort(domain));
            type_ = range;
        }
        let meaning = match shape.is_predicate {
            true => syntax::Type::Predicate(arguments),
            false => syntax::Type::Function(arguments, self.sort(type_)),
        };
        Ok(Declaration::new(symbol.name.clone(), meaning))
    }

    fn sort(&mut self, type_: &Type) -> Sort {
        if let Some(sort) = type_.as_sort().filter(|sort| !matches!(sort, Sort::Named(_))) {
            return sort.clone();
        }
        let next = self.sorts.len();
        let make_up = || Sort::Named(Word::new(&format!("{MARK}{next}")));
        self.sorts.entry(type_.clone()).or_insert_with(make_up).clone()
    }

    fn name(&mut self, head: Head) -> Word {
        if let Some(name) = self.heads.get(&head) {
            return name.clone();
        }
        let meaning = match &head {
            Head::Symbol(symbol) => syntax::Type::Function(Vec::new(), self.sort(&symbol.type_)),
            Head::Holds => syntax::Type::Predicate(vec![self.sort(&Type::boolean())]),
            Head::Apply(function) => {
                let (domain, range) = function.as_function().unwrap_or((function, function));
                syntax::Type::Function(
                    vec![self.sort(function), self.sort(domain)],
                    self.sort(range),
                )
            }
        };
        let name = Word::new(&format!("{MARK}{}", self.heads.len()));
        self.declarations.push(Declaration::new(name.clone(), meaning));
        self.heads.insert(head, name.clone());
        name
    }

    pub fn formula(&mut self, formula: &Term) -> Verdict<Formula> {
        match formula {
            Term::Abstraction(it) => {
                let Binder::Quantifier(quantifier) = it.binder else {
                    return Err(NOT_FIRST_ORDER.to_owned());
                };
                let binder = syntax::Binder::new(it.name.clone()).with_sort(self.sort(&it.domain));
                self.scope.push((it.name.clone(), it.domain.clone()));
                let body = self.formula(&it.body);
                self.scope.pop();
                Ok(match body? {
                    Formula::Quantified(same, mut binders, body) if same == quantifier => {
                        binders.insert(0, binder);
                        Formula::Quantified(quantifier, binders, body)
                    }
                    body => Formula::Quantified(quantifier, vec![binder], Box::new(body)),
                })
            }
            Term::Primitive(primitive, _, operands) => self.primitive(*primitive, operands),
            _ => match formula.spine() {
                (Term::Symbol(symbol), arguments)
                    if self.introduced.get(&symbol.name).is_some_and(|it| it.is_predicate) =>
                {
                    Ok(Formula::Atom(symbol.name.clone(), self.terms(arguments)?))
                }
                _ => Ok(Formula::Atom(self.name(Head::Holds), self.terms([formula])?)),
            },
        }
    }

    fn primitive(&mut self, primitive: Primitive, operands: &[Term]) -> Verdict<Formula> {
        let mut formulas =
            || operands.iter().map(|it| self.formula(it)).collect::<Verdict<Vec<_>>>();
        Ok(match primitive {
            Primitive::And if operands.is_empty() => Formula::True,
            Primitive::Or if operands.is_empty() => Formula::False,
            Primitive::And => Formula::And(formulas()?),
            Primitive::Or => Formula::Or(formulas()?),
            Primitive::Not => match formulas()?.pop().ok_or(NOT_FIRST_ORDER)? {
                Formula::Equal(sides) => Formula::NotEqual(sides),
                body => !body,
            },
            Primitive::Implies => Formula::Binary(Connective::Implies, pair(formulas()?)?),
            Primitive::Equivalent => Formula::Binary(Connective::Equivalent, pair(formulas()?)?),
            Primitive::Equal => Formula::Equal(pair(self.terms(operands)?)?),
            Primitive::Distinct => Formula::Distinct(self.terms(operands)?),
            Primitive::Relation(relation) => Formula::Relation(relation, self.terms(operands)?),
            _ => return Err(NOT_FIRST_ORDER.to_owned()),
        })
    }

    fn terms<'t>(
        &mut self,
        terms: impl IntoIterator<Item = &'t Term>,
    ) -> Verdict<Vec<syntax::Term>> {
        terms.into_iter().map(|term| self.term(term)).collect()
    }

    fn term(&mut self, term: &Term) -> Verdict<syntax::Term> {
        let (head, mut arguments) = term.spine();
        let (mut encoded, mut type_) = match head {
            Term::Variable(index) => {
                let (name, type_) = self.scope.iter().nth_back(*index).ok_or(NOT_FIRST_ORDER)?;
                (syntax::Term::Variable(name.clone()), type_.clone())
            }
            Term::Symbol(symbol) => self.symbol(symbol, &mut arguments)?,
            Term::Value(value) => {
                if let (syntax::Term::DistinctObject(text), type_) = &**value {
                    let meaning = syntax::Type::DistinctObject(self.sort(type_));
                    self.declarations.push(Declaration::new(text.clone(), meaning));
                }
                return Ok(value.0.clone());
            }
            Term::Primitive(Primitive::Operation(operation), _, operands) => {
                return Ok(syntax::Term::Operation(*operation, self.terms(operands.iter())?));
            }
            _ => return Err(NOT_FIRST_ORDER.to_owned()),
        };
        for argument in arguments {
            let range = type_.as_function().ok_or(NOT_FIRST_ORDER)?.1.clone();
            let apply = self.name(Head::Apply(std::mem::replace(&mut type_, range)));
            encoded = syntax::Term::Application(apply, vec![encoded, self.term(argument)?]);
        }
        Ok(encoded)
    }

    /// Takes the arguments that the symbol has directly off the front of `arguments`.
    fn symbol(
        &mut self,
        symbol: &Arc<Symbol>,
        arguments: &mut Vec<&Term>,
    ) -> Verdict<(syntax::Term, Type)> {
        let Some(&Shape { arity, is_predicate }) = self.introduced.get(&symbol.name) else {
            let name = self.name(Head::Symbol(Arc::clone(symbol)));
            return Ok((syntax::Term::Application(name, Vec::new()), symbol.type_.clone()));
        };
        require(!is_predicate && arguments.len() >= arity, "a new symbol is used as a value")?;
        let type_ = (0..arity).try_fold(&symbol.type_, |it, _| Some(it.as_function()?.1));
        let direct = self.terms(arguments.drain(..arity))?;
        Ok((
            syntax::Term::Application(symbol.name.clone(), direct),
            type_.ok_or(NOT_FIRST_ORDER)?.clone(),
        ))
    }
}

impl Encoding {
    /// The way back from an encoded term, for showing it.
    pub fn decoder(&self) -> impl Fn(syntax::Term) -> Expression {
        let heads = self.heads.iter().map(|(head, name)| (name, head)).collect();
        move |term| decode(term, &heads)
    }
}

fn decode(term: syntax::Term, heads: &FxHashMap<&Word, &Head>) -> Expression {
    let call = |head: Expression, arguments: Vec<Expression>| match arguments.is_empty() {
        true => head,
        false => Expression::Call(head.into(), arguments),
    };
    let all = |terms: Vec<_>| terms.into_iter().map(|it| decode(it, heads)).collect::<Vec<_>>();
    match term {
        syntax::Term::Application(name, arguments) => match (heads.get(&name), all(arguments)) {
            (Some(Head::Symbol(symbol)), _) => {
                let types = symbol.type_arguments.iter().map(|it| it.spell(&call)).collect();
                call(Expression::Symbol(symbol.name.clone()), types)
            }
            (Some(Head::Apply(_)), mut parts) => call(parts.remove(0), parts),
            (_, arguments) => call(Expression::Symbol(name), arguments),
        },
        syntax::Term::Operation(operation, arguments) => {
            call(Expression::Defined(syntax::Defined::Operation(operation)), all(arguments))
        }
        leaf => leaf.into(),
    }
}

fn pair<T>(operands: Vec<T>) -> Verdict<Box<[T; 2]>> {
    operands.try_into().map_err(|_| NOT_FIRST_ORDER.to_owned())
}
