//! Unfolding of definitions, and of Leibniz's way to say that two things are equal.
//!
//! ```text
//! ∀x̄. c x̄ = t     F[c]              F[∀P. P s → P t]
//! ════════════════════              ════════════════
//!     F[λx̄. t]                          F[s = t]
//! ```
//!
//! A definition that leads back to its symbol, or whose value grows too large, stays an axiom.

use refute_parser::Role;
use rustc_hash::{FxHashMap, FxHashSet};

use super::calculus::{FORALL, Fact, Node, Primitive, Record, StepId, Term, Terms, Type};
use super::selection::Input;

const LARGEST_VALUE: u32 = 2_000;

/// Which definitions are unfolded.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Unfolding {
    #[default]
    None,
    /// Those with the role `definition` that act as logic does: propositions, and predicates of
    /// functions or formulas.
    HigherOrder,
    /// Those with the role `definition`.
    Stated,
    /// Every axiom that has the form of one.
    All,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Waiting,
    Entered,
    Folded,
    Unfolded(Term),
}

struct Definition {
    step: StepId,
    value: Term,
    state: State,
}

#[derive(Default)]
pub struct Definitions(FxHashMap<Term, Definition>);

impl Definitions {
    /// Also gives the facts that remain.
    pub fn find(inputs: &[Input], unfolding: Unfolding, terms: &mut Terms) -> (Self, Vec<Fact>) {
        let (mut definitions, mut symbols) = (Self::default(), Vec::new());
        for Input { fact, role, .. } in inputs.iter().filter(|it| it.has_form_of_definition) {
            terms.start_step();
            let Some((symbol, value)) = as_definition(terms, fact.formula) else { continue };
            let (domains, range) = terms.types.uncurried(terms.type_of(symbol));
            let is_higher_order = range == Type::BOOLEAN
                && (domains.is_empty()
                    || domains
                        .iter()
                        .any(|&it| it == Type::BOOLEAN || terms.types.is_function(it)));
            let is_wanted = match unfolding {
                Unfolding::None => false,
                Unfolding::HigherOrder => *role == Role::Definition && is_higher_order,
                Unfolding::Stated => *role == Role::Definition,
                Unfolding::All => true,
            };
            if is_wanted && !definitions.0.contains_key(&symbol) {
                definitions
                    .0
                    .insert(symbol, Definition { step: fact.step, value, state: State::Waiting });
                symbols.push(symbol);
            }
        }
        symbols.into_iter().for_each(|symbol| definitions.settle(terms, symbol));
        let unfolded = definitions.0.values().filter(|it| it.state != State::Folded);
        let gone: FxHashSet<_> = unfolded.map(|it| it.step).collect();
        (
            definitions,
            inputs.iter().map(|it| it.fact).filter(|it| !gone.contains(&it.step)).collect(),
        )
    }

    fn settle(&mut self, terms: &mut Terms, symbol: Term) {
        let Some(definition) = self.0.get_mut(&symbol) else { return };
        match definition.state {
            State::Waiting => definition.state = State::Entered,
            State::Entered => return definition.state = State::Folded,
            _ => return,
        }
        let value = definition.value;
        terms.symbols_in(value).into_iter().for_each(|used| self.settle(terms, used));
        terms.start_step();
        let unfolded = self.unfolded(terms, value, &mut FxHashMap::default());
        let is_small = terms.size(unfolded) <= LARGEST_VALUE.max(terms.size(value));
        self.0.entry(symbol).and_modify(|it| {
            it.state = if is_small && it.state == State::Entered {
                State::Unfolded(unfolded)
            } else {
                State::Folded
            };
        });
    }

    fn unfolded(&self, terms: &mut Terms, term: Term, done: &mut FxHashMap<Term, Term>) -> Term {
        if let Some(&Definition { state: State::Unfolded(value), .. }) = self.0.get(&term) {
            return value;
        } else if let Some(&known) = done.get(&term) {
            return known;
        }
        let result = terms.map(term, |terms, child, _| self.unfolded(terms, child, done));
        let result = as_leibniz_equation(terms, result).unwrap_or(result);
        done.insert(term, result);
        result
    }

    pub fn unfold(&self, fact: Fact, terms: &mut Terms, record: &mut Record) -> Option<Fact> {
        terms.start_step();
        let formula = self.unfolded(terms, fact.formula, &mut FxHashMap::default());
        let (mut used, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending =
            if formula == fact.formula { Vec::new() } else { terms.symbols_in(fact.formula) };
        while let Some(symbol) = pending.pop() {
            let definition =
                self.0.get(&symbol).filter(|it| it.state != State::Folded && seen.insert(symbol));
            if let Some(definition) = definition {
                used.push(definition.step);
                pending.extend(terms.symbols_in(definition.value));
            }
        }
        used.sort_unstable();
        record.convert(fact, &used, formula)
    }
}

/// The symbol c and the term λx̄. t, if the formula is ∀x̄. c x̄ = t.
fn as_definition(terms: &mut Terms, mut matrix: Term) -> Option<(Term, Term)> {
    let mut parameters = Vec::new();
    while let Node::Abstraction(FORALL, domain, _) = *terms.node(matrix) {
        let parameter = terms.free(parameters.len() as u32, domain);
        parameters.push(parameter);
        matrix = terms.open(matrix, parameter);
    }
    let Node::Primitive(Primitive::Equal | Primitive::Equivalent, _, sides) = terms.node(matrix)
    else {
        return None;
    };
    let ((symbol, arguments), body) = (terms.spine(sides[0]), sides[1]);
    (terms.as_symbol(symbol).is_some() && arguments[..] == parameters)
        .then(|| (symbol, terms.lambda(&parameters, body)))
}

fn as_leibniz_equation(terms: &mut Terms, formula: Term) -> Option<Term> {
    let Node::Abstraction(FORALL, domain, body) = *terms.node(formula) else { return None };
    let Node::Primitive(Primitive::Implies | Primitive::Equivalent, _, sides) = terms.node(body)
    else {
        return None;
    };
    let argument = |side| match *terms.node(side) {
        Node::Application(function, it) if *terms.node(function) == Node::Bound(0, domain) => {
            Some(it)
        }
        _ => None,
    };
    let (left, right) = (argument(sides[0])?, argument(sides[1])?);
    let equation = terms.equal(left, right);
    let vacuous = terms.abstraction(FORALL, domain, equation);
    // If either side mentions P, that spoils the whole.
    Some(terms.open(vacuous, Term::TOO_LARGE)).filter(|&it| it != Term::TOO_LARGE)
}
