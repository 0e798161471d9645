//! λ-lifting: what first-order logic has no term for gets a defined symbol.
//!
//! ```text
//!       F[t{ȳ ↦ s̄}]
//! ═══════════════════════     c is new, and t is an abstraction, a conditional or a formula
//! F[c s̄]    ∀ȳ. c ȳ = t
//! ```
//!
//! The more of a term is among the parameters s̄, the more terms share one symbol, and so unify.
//! Choice, description and tuples have one symbol for each type, with [axioms](super::axioms).

use rustc_hash::FxHashMap;

use super::axioms;
use super::calculus::{Binder, Fact, Node, Primitive, Record, StepId, Term, Terms, Type};
use super::expansion::Expansion;

/// What becomes a parameter, if it has no variable that the lifted term binds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Parameters {
    #[default]
    Variables,
    Arguments,
    /// Arguments, and functions that are applied.
    Subterms,
}

/// With more, only the variables are parameters.
const MOST_PARAMETERS: usize = 8;

pub struct Lifting<'a, 'r> {
    pub terms: &'a mut Terms,
    pub record: &'a mut Record<'r>,
    expansion: &'a Expansion,
    parameters: Parameters,
    /// By the closed term that each stands for.
    symbols: FxHashMap<Term, (Term, StepId)>,
    /// The definitions and axioms that are still to be lifted themselves.
    pending: Vec<Fact>,
    /// The definitions that the current formula has needed.
    used: Vec<StepId>,
    pub has_boolean_variables: bool,
    pub has_boolean_arguments: bool,
    pub lifted: Vec<Fact>,
}

impl<'a, 'r> Lifting<'a, 'r> {
    pub fn new(
        parameters: Parameters,
        expansion: &'a Expansion,
        terms: &'a mut Terms,
        record: &'a mut Record<'r>,
    ) -> Self {
        let (symbols, pending, used, lifted) = Default::default();
        let (has_boolean_variables, has_boolean_arguments) = (false, false);
        Self {
            terms,
            record,
            expansion,
            parameters,
            symbols,
            pending,
            used,
            lifted,
            has_boolean_variables,
            has_boolean_arguments,
        }
    }

    /// Lifts an [expanded](super::expansion) fact, and then the definitions that this brings.
    pub fn lift(&mut self, fact: Fact) {
        self.pending.push(fact);
        self.lift_pending();
    }

    /// Defines a symbol for a term that no fact has, so that unification can find it.
    pub fn offer(&mut self, term: Term) -> Term {
        self.terms.start_step();
        let lifted = self.term(term);
        self.lift_pending();
        lifted
    }

    fn lift_pending(&mut self) {
        while let Some(fact) = self.pending.pop() {
            self.terms.start_step();
            self.used.clear();
            let formula = self.formula(fact.formula);
            self.used.sort_unstable();
            self.used.dedup();
            let fact = self.record.convert(fact, &self.used, formula);
            self.lifted.extend(fact.and_then(|it| self.record.restate(it)));
        }
    }

    fn formula(&mut self, formula: Term) -> Term {
        let mut children = self.terms.children(formula);
        match *self.terms.node(formula) {
            Node::Abstraction(binder @ Binder::Quantifier(_), domain, _) => {
                self.has_boolean_variables |= domain == Type::BOOLEAN;
                let variable = self.terms.free(self.terms.free_limit(formula), domain);
                let body = self.terms.open(formula, variable);
                match self.formula(body) {
                    same if same == body && body != Term::TOO_LARGE => formula,
                    body => self.terms.bind(binder, &[variable], body),
                }
            }
            Node::Primitive(primitive, type_, _)
                if !matches!(primitive, Primitive::Projection(_)) =>
            {
                let is_atom = matches!(
                    primitive,
                    Primitive::Equal | Primitive::Distinct | Primitive::Relation(_)
                );
                for child in &mut children {
                    *child = if is_atom { self.argument(*child) } else { self.formula(*child) };
                }
                self.terms.primitive(primitive, type_, &children)
            }
            _ => self.term(formula),
        }
    }

    fn argument(&mut self, term: Term) -> Term {
        self.has_boolean_arguments |= self.terms.type_of(term) == Type::BOOLEAN;
        self.term(term)
    }

    fn term(&mut self, term: Term) -> Term {
        if !self.terms.spend(1) {
            return Term::TOO_LARGE;
        }
        let (symbol, arguments) = match *self.terms.node(term) {
            Node::TooLarge
            | Node::Bound(..)
            | Node::Free(..)
            | Node::Symbol(_)
            | Node::Value(..) => return term,
            Node::Application(function, argument) => (self.term(function), vec![argument]),
            Node::Primitive(operation @ Primitive::Operation(_), type_, _) => {
                let operands: Vec<_> =
                    self.terms.children(term).into_iter().map(|it| self.term(it)).collect();
                return self.terms.primitive(operation, type_, &operands);
            }
            Node::Abstraction(binder @ (Binder::Choice | Binder::Description), domain, body) => {
                let predicate = self.terms.abstraction(Binder::Lambda, domain, body);
                (self.operator(axioms::choice, binder, domain), vec![predicate])
            }
            Node::Primitive(
                primitive @ (Primitive::Tuple | Primitive::Projection(_)),
                type_,
                _,
            ) => {
                (self.operator(axioms::tuple, primitive, type_), self.terms.children(term).to_vec())
            }
            _ => self.abbreviation(term),
        };
        let arguments: Vec<_> = arguments.into_iter().map(|it| self.argument(it)).collect();
        self.terms.apply_all(symbol, &arguments)
    }

    /// The symbol for one operator at one type. Its axioms come with its first use.
    fn operator<K>(
        &mut self,
        describe: fn(&mut Terms, K, Type) -> axioms::Operator,
        kind: K,
        type_: Type,
    ) -> Term {
        let axioms::Operator { parameters, body, axiom } = describe(self.terms, kind, type_);
        let (symbol, definition) = self.symbol(&parameters, body);
        if let Some(definition) = definition {
            let head = self.terms.apply_all(symbol, &parameters);
            let axiom = axiom(self.terms, head);
            self.pending.push(self.record.axiom(vec![definition.step], axiom));
        }
        symbol
    }

    /// The symbol for a term, and the arguments that make it that term.
    fn abbreviation(&mut self, term: Term) -> (Term, Vec<Term>) {
        let is_conditional =
            matches!(self.terms.node(term), Node::Primitive(Primitive::Conditional, ..));
        let mut extraction = Extraction { first: self.terms.free_limit(term), pairs: Vec::new() };
        let mut shape = Term::TOO_LARGE;
        if self.parameters != Parameters::Variables && !is_conditional {
            shape = extraction.children(self.terms, term, self.parameters);
        }
        if shape == Term::TOO_LARGE || extraction.pairs.len() > MOST_PARAMETERS {
            shape = term;
            extraction.pairs =
                self.terms.free_variables(term).into_iter().map(|it| (it, it)).collect();
        }
        let (mut parameters, arguments): (Vec<_>, Vec<_>) = extraction.pairs.into_iter().unzip();
        while let Node::Abstraction(Binder::Lambda, domain, _) = *self.terms.node(shape) {
            let variable = self.terms.free(extraction.first + parameters.len() as u32, domain);
            parameters.push(variable);
            shape = self.terms.open(shape, variable);
        }
        let (symbol, definition) = self.symbol(&parameters, shape);
        let forms = definition.map(|it| self.expansion.expand(it, self.terms, self.record));
        self.pending.extend(forms.into_iter().flatten());
        (symbol, arguments)
    }

    /// The symbol for λx̄. body, and its definition if it is new.
    fn symbol(&mut self, parameters: &[Term], body: Term) -> (Term, Option<Fact>) {
        let value = self.terms.lambda(parameters, body);
        if value == Term::TOO_LARGE {
            return (value, None);
        } else if let Some(&(symbol, step)) = self.symbols.get(&value) {
            self.used.push(step);
            return (symbol, None);
        }
        let (symbol, definition) = self.record.abbreviate(self.terms, parameters, body);
        if definition.formula == Term::TOO_LARGE {
            return (Term::TOO_LARGE, None);
        }
        self.symbols.insert(value, (symbol, definition.step));
        self.used.push(definition.step);
        (symbol, Some(definition))
    }
}

/// Puts new variables for the parameters of a term.
struct Extraction {
    first: u32,
    /// Each variable, and what it stands for.
    pairs: Vec<(Term, Term)>,
}

impl Extraction {
    fn children(&mut self, terms: &mut Terms, term: Term, parameters: Parameters) -> Term {
        let mut is_function = matches!(terms.node(term), Node::Application(..));
        terms.map(term, |terms, child, _| {
            let is_kept = std::mem::take(&mut is_function) && parameters == Parameters::Arguments
                || terms.type_of(child) == Type::BOOLEAN
                || terms.as_value(child).is_some();
            let is_variable = terms.is_free(child)
                || terms.is_free(terms.spine(child).0) && terms.type_of(child) != Type::BOOLEAN;
            if terms.loose_limit(child) > 0 || is_kept && !is_variable {
                return self.children(terms, child, parameters);
            }
            let variable = terms.free(self.first + self.pairs.len() as u32, terms.type_of(child));
            self.pairs.push((variable, child));
            variable
        })
    }
}
