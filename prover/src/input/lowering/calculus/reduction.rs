//! Building terms, and substituting in them. Each constructor reduces the redex that it would make.

use refute_parser::typed::{Binder, Primitive};
use smallvec::SmallVec;

use super::terms::{FORALL, Node, Term, Terms};
use super::types::Type;

/// Each reduction may recurse through a whole term, so this bounds the stack.
const MOST_NESTED_REDUCTIONS: u32 = 100;

impl Terms {
    pub fn apply(&mut self, function: Term, argument: Term) -> Term {
        if !self.is_lambda(function) {
            return self.intern(Node::Application(function, argument));
        } else if self.reductions == MOST_NESTED_REDUCTIONS {
            return Term::TOO_LARGE;
        }
        self.reductions += 1;
        let reduct = self.open(function, argument);
        self.reductions -= 1;
        reduct
    }

    pub fn apply_all(&mut self, function: Term, arguments: &[Term]) -> Term {
        arguments.iter().fold(function, |function, &argument| self.apply(function, argument))
    }

    /// `body` has the index 0 for the variable.
    pub fn abstraction(&mut self, binder: Binder, domain: Type, body: Term) -> Term {
        match *self.node(body) {
            Node::Application(function, argument)
                if binder == Binder::Lambda
                    && matches!(self.node(argument), Node::Bound(0, _))
                    && !self.has_index(function, 0) =>
            {
                self.substitute(function, 0, Term::TOO_LARGE)
            }
            _ => self.intern(Node::Abstraction(binder, domain, body)),
        }
    }

    pub fn primitive(&mut self, primitive: Primitive, type_: Type, operands: &[Term]) -> Term {
        if let Primitive::Projection(position) = primitive
            && let Node::Primitive(Primitive::Tuple, _, components) = self.node(operands[0])
        {
            return components[position];
        }
        self.intern(Node::Primitive(primitive, type_, operands.into()))
    }

    pub fn connective(&mut self, primitive: Primitive, operands: &[Term]) -> Term {
        self.primitive(primitive, Type::BOOLEAN, operands)
    }

    pub fn truth(&mut self, value: bool) -> Term {
        self.connective(if value { Primitive::And } else { Primitive::Or }, &[])
    }

    pub fn not(&mut self, formula: Term) -> Term {
        self.connective(Primitive::Not, &[formula])
    }

    pub fn implies(&mut self, premise: Term, conclusion: Term) -> Term {
        self.connective(Primitive::Implies, &[premise, conclusion])
    }

    pub fn equal(&mut self, left: Term, right: Term) -> Term {
        self.primitive(Primitive::Equal, self.type_of(left), &[left, right])
    }

    /// An equation, or between formulas an equivalence.
    pub fn same(&mut self, left: Term, right: Term) -> Term {
        match self.type_of(left) {
            Type::BOOLEAN => self.connective(Primitive::Equivalent, &[left, right]),
            _ => self.equal(left, right),
        }
    }

    /// Binds the free variables, the first outermost.
    pub fn bind(&mut self, binder: Binder, variables: &[Term], body: Term) -> Term {
        variables.iter().rfold(body, |body, &variable| {
            let body = self.close(body, 0, variable);
            self.abstraction(binder, self.type_of(variable), body)
        })
    }

    pub fn forall(&mut self, variables: &[Term], body: Term) -> Term {
        self.bind(FORALL, variables, body)
    }

    pub fn lambda(&mut self, variables: &[Term], body: Term) -> Term {
        self.bind(Binder::Lambda, variables, body)
    }

    /// The body of an abstraction, with this value for its variable.
    pub fn open(&mut self, abstraction: Term, value: Term) -> Term {
        match *self.node(abstraction) {
            Node::Abstraction(_, _, body) => self.substitute(body, 0, value),
            _ => Term::TOO_LARGE,
        }
    }

    /// Changes each child of a term that has no loose index. The body of an abstraction is opened
    /// for that, so `change` must bring in no free variable from elsewhere.
    pub fn map_open(
        &mut self,
        term: Term,
        mut change: impl FnMut(&mut Self, Term) -> Term,
    ) -> Term {
        let Node::Abstraction(binder, domain, _) = *self.node(term) else {
            return self.map(term, |terms, child, _| change(terms, child));
        };
        let variable = self.free(self.free_limit(term), domain);
        let body = self.open(term, variable);
        match change(self, body) {
            changed if changed == body && body != Term::TOO_LARGE => term,
            changed => self.bind(binder, &[variable], changed),
        }
    }

    /// Changes each child. `change` is also told how many variables the term binds around it.
    pub fn map(
        &mut self,
        term: Term,
        mut change: impl FnMut(&mut Self, Term, u32) -> Term,
    ) -> Term {
        if !self.spend(2) {
            return Term::TOO_LARGE;
        }
        match *self.node(term) {
            Node::Application(function, argument) => {
                match (change(self, function, 0), change(self, argument, 0)) {
                    same if same == (function, argument) => term,
                    (function, argument) => self.apply(function, argument),
                }
            }
            Node::Abstraction(binder, domain, body) => match change(self, body, 1) {
                same if same == body => term,
                body => self.abstraction(binder, domain, body),
            },
            Node::Primitive(primitive, type_, ref operands) => {
                let mut operands = operands.clone();
                operands.iter_mut().for_each(|operand| *operand = change(self, *operand, 0));
                self.primitive(primitive, type_, &operands)
            }
            _ => term,
        }
    }

    /// Puts the second of each pair for the outermost occurrences of the first. None has a loose index.
    pub fn replace(&mut self, term: Term, pairs: &[(Term, Term)]) -> Term {
        match pairs.iter().find(|pair| pair.0 == term) {
            Some(pair) => pair.1,
            None if pairs.iter().all(|pair| self.free_limit(pair.0) > self.free_limit(term)) => {
                term
            }
            None => self.map(term, |terms, child, _| terms.replace(child, pairs)),
        }
    }

    /// The instance with these values for the type variables.
    pub fn at_types(&mut self, term: Term, values: &[Type]) -> Term {
        let mut node = self.node(term).clone();
        match &mut node {
            Node::Symbol(_) => {
                let Some(mut symbol) = self.as_symbol(term).cloned() else { return term };
                for type_ in symbol.type_arguments.iter_mut().chain([&mut symbol.type_]) {
                    *type_ = self.types.substituted(*type_, values);
                }
                return self.symbol(symbol.name, symbol.type_arguments, symbol.type_);
            }
            Node::TooLarge | Node::Value(..) => return term,
            Node::Bound(_, type_) | Node::Free(_, type_) => {
                *type_ = self.types.substituted(*type_, values)
            }
            Node::Application(function, argument) => {
                (*function, *argument) =
                    (self.at_types(*function, values), self.at_types(*argument, values));
            }
            Node::Abstraction(_, type_, body) => {
                (*type_, *body) =
                    (self.types.substituted(*type_, values), self.at_types(*body, values));
            }
            Node::Primitive(_, type_, operands) => {
                *type_ = self.types.substituted(*type_, values);
                *operands =
                    operands.iter().map(|&it| self.at_types(it, values)).collect::<SmallVec<_>>();
            }
        }
        self.intern(node)
    }

    fn has_index(&self, term: Term, index: u32) -> bool {
        self.loose_limit(term) > index
            && match *self.node(term) {
                Node::Bound(own, _) => own == index,
                Node::Abstraction(_, _, body) => self.has_index(body, index + 1),
                _ => self.children(term).into_iter().any(|child| self.has_index(child, index)),
            }
    }

    /// Puts `value` for the index, whose binder is gone.
    fn substitute(&mut self, term: Term, index: u32, value: Term) -> Term {
        match *self.node(term) {
            _ if self.loose_limit(term) <= index => term,
            Node::Bound(own, _) if own == index => self.shift(value, 0, index),
            Node::Bound(own, type_) => self.intern(Node::Bound(own - 1, type_)),
            _ => self.map(term, |terms, child, more| terms.substitute(child, index + more, value)),
        }
    }

    /// Replaces all the indices that nothing inside the term binds, of which `depth` are passed over.
    /// `value` gets each with its type, and gives a term that has none.
    pub fn replace_loose(
        &mut self,
        term: Term,
        depth: u32,
        value: &mut impl FnMut(&mut Self, u32, Type) -> Term,
    ) -> Term {
        match *self.node(term) {
            _ if self.loose_limit(term) <= depth => term,
            Node::Bound(index, type_) => value(self, index - depth, type_),
            _ => {
                self.map(term, |terms, child, more| terms.replace_loose(child, depth + more, value))
            }
        }
    }

    /// Raises the indices from `least` on, for a move under `distance` more binders.
    pub(super) fn shift(&mut self, term: Term, least: u32, distance: u32) -> Term {
        match *self.node(term) {
            _ if self.loose_limit(term) <= least || distance == 0 => term,
            Node::Bound(own, type_) => self.intern(Node::Bound(own + distance, type_)),
            _ => self.map(term, |terms, child, more| terms.shift(child, least + more, distance)),
        }
    }

    fn close(&mut self, term: Term, index: u32, variable: Term) -> Term {
        if term == variable {
            self.intern(Node::Bound(index, self.type_of(variable)))
        } else if self.free_limit(term) < self.free_limit(variable) {
            term
        } else {
            self.map(term, |terms, child, more| terms.close(child, index + more, variable))
        }
    }
}
