//! From the parser's typed terms to shared ones in normal form.
//!
//! A `$let` is a λ that is applied, and its value takes the place of its variable. Where that would
//! repeat a large value or a conditional, or nest values too deeply, the value gets a defined symbol instead:
//!
//! ```text
//! F[(λv. b) t]
//! ═════════════════════════════════     c is new, and ȳ are the variables of t
//! F[b{v ↦ c ȳ}]      ∀ȳ. c ȳ = t
//! ```

use std::sync::Arc;

use refute_parser::typed::{self, Abstraction, Binder, Primitive};
use rustc_hash::FxHashMap;

use super::record::{Detail, Fact, Record};
use super::terms::{Node, Term, Terms};
use super::types::{Type, TypeNode};

/// The most symbols that the further uses of a value may add.
const MOST_REPEATED: u64 = 100;
/// A function may double its argument at each use.
const MOST_CALLS: u64 = 8;
const DEEPEST_VALUE: u32 = 1_000;

/// The formula, and the definition of each value that has got a name, with the detail that tells the
/// checker where. One with type variables gets none, since a definition can have no type variable.
pub fn import(
    terms: &mut Terms,
    record: &mut Record,
    formula: &typed::Formula,
) -> (Term, Vec<(Fact, Detail)>) {
    terms.start_step();
    let (scope, binders, census, named) = Default::default();
    let mut import = Import { terms, record, formula, scope, binders, census, named };
    (import.term(&formula.body), import.named)
}

enum Variable {
    /// It stays, after this many others that do.
    Bound(u32, Type),
    /// Its value, which was built under this many variables that stay.
    Value(Term, u32),
}

/// For each abstraction, its position in preorder, and how often its variable is used.
type Census = FxHashMap<*const Abstraction, (usize, u64)>;

struct Import<'a, 'r> {
    terms: &'a mut Terms,
    record: &'a mut Record<'r>,
    formula: &'a typed::Formula,
    /// Innermost last.
    scope: Vec<Variable>,
    /// The positions there of the variables that stay.
    binders: Vec<usize>,
    /// Empty until a `$let` is met.
    census: Census,
    named: Vec<(Fact, Detail)>,
}

impl Import<'_, '_> {
    fn term(&mut self, original: &typed::Term) -> Term {
        let depth = self.binders.len() as u32;
        match original {
            typed::Term::Variable(index) => match self.scope[self.scope.len() - 1 - index] {
                Variable::Bound(level, type_) => {
                    self.terms.intern(Node::Bound(depth - 1 - level, type_))
                }
                Variable::Value(value, level) => self.terms.shift(value, 0, depth - level),
            },
            typed::Term::Symbol(symbol) => {
                let arguments = symbol.type_arguments.iter().map(|it| self.type_(it)).collect();
                let own = self.type_(&symbol.type_);
                self.terms.symbol(symbol.name.clone(), arguments, own)
            }
            typed::Term::Value(value) => {
                let own = self.type_(&value.1);
                self.terms.value(&value.0, own)
            }
            typed::Term::Application(_) => self.application(original),
            typed::Term::Abstraction(abstraction) => {
                let domain = self.type_(&abstraction.domain);
                self.binders.push(self.scope.len());
                self.scope.push(Variable::Bound(depth, domain));
                let body = self.term(&abstraction.body);
                (_, _) = (self.scope.pop(), self.binders.pop());
                self.terms.abstraction(abstraction.binder, domain, body)
            }
            typed::Term::Primitive(primitive, own, operands) => {
                let operands: Vec<_> = operands.iter().map(|it| self.term(it)).collect();
                let own = self.type_(own);
                self.terms.primitive(*primitive, own, &operands)
            }
        }
    }

    fn application(&mut self, original: &typed::Term) -> Term {
        let (mut head, arguments) = original.spine();
        if !matches!(head, typed::Term::Abstraction(it) if it.binder == Binder::Lambda) {
            let head = self.term(head);
            return arguments.into_iter().fold(head, |function, argument| {
                let argument = self.term(argument);
                self.terms.apply(function, argument)
            });
        }
        let values: Vec<_> = arguments.into_iter().map(|it| self.term(it)).collect();
        let (outer, mut rest) = (self.scope.len(), &values[..]);
        while let (typed::Term::Abstraction(lambda), [value, others @ ..]) = (head, rest)
            && lambda.binder == Binder::Lambda
        {
            let value = self.name_if_costly(lambda, *value).unwrap_or(*value);
            self.scope.push(Variable::Value(value, self.binders.len() as u32));
            (head, rest) = (&lambda.body, others);
        }
        let body = self.term(head);
        self.scope.truncate(outer);
        self.terms.apply_all(body, rest)
    }

    fn name_if_costly(&mut self, lambda: &Arc<Abstraction>, value: Term) -> Option<Term> {
        (self.formula.type_quantifier.is_none() && value != Term::TOO_LARGE).then_some(())?;
        if self.census.is_empty() {
            count(&self.formula.body, &mut Vec::new(), &mut self.census);
        }
        let (terms, (position, uses)) = (&*self.terms, self.census[&Arc::as_ptr(lambda)]);
        // Each use of a tuple mostly takes just one component.
        let size = match terms.node(value) {
            Node::Primitive(Primitive::Tuple, _, parts) => {
                parts.iter().map(|&it| terms.size(it)).max()?
            }
            _ => terms.size(value),
        };
        let is_costly = size > 8 && u64::from(size) * uses.saturating_sub(1) > MOST_REPEATED
            // Each copy would be split into its cases anew.
|| matches!(terms.node(value), Node::Primitive(Primitive::Conditional, ..)) && uses > 1
|| terms.is_lambda(value) && uses > MOST_CALLS
            || terms.depth(value) > DEEPEST_VALUE && uses > 0;
        is_costly.then_some(())?;
        let (name, definition, indices) = self.record.name(self.terms, value)?;
        let written = |index: u32| {
            self.scope.len() - 1 - self.binders[self.binders.len() - 1 - index as usize]
        };
        self.named.push((
            definition,
            Detail::Shared(position, indices.into_iter().map(written).collect()),
        ));
        Some(name)
    }

    fn type_(&mut self, original: &typed::Type) -> Type {
        self.terms.work += 1;
        let node = match original {
            typed::Type::Variable(number) => TypeNode::Variable(*number),
            typed::Type::Compound(constructor, parts) => TypeNode::Compound(
                constructor.clone(),
                parts.iter().map(|it| self.type_(it)).collect(),
            ),
        };
        self.terms.types.intern(node)
    }
}

fn count(term: &typed::Term, scope: &mut Vec<*const Abstraction>, census: &mut Census) {
    match term {
        typed::Term::Variable(index) => {
            census.entry(scope[scope.len() - 1 - index]).and_modify(|it| it.1 += 1);
        }
        typed::Term::Abstraction(abstraction) => {
            census.insert(Arc::as_ptr(abstraction), (census.len(), 0));
            scope.push(Arc::as_ptr(abstraction));
            count(&abstraction.body, scope, census);
            scope.pop();
        }
        typed::Term::Application(parts) => parts.iter().for_each(|it| count(it, scope, census)),
        typed::Term::Primitive(_, _, parts) => parts.iter().for_each(|it| count(it, scope, census)),
        typed::Term::Symbol(_) | typed::Term::Value(_) => {}
    }
}
