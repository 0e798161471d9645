//! Reads an interpretation: a domain for each sort, and an explicit definition of each symbol.
//!
//! ```text
//! tff(format, interpretation, $true, introduced(tautology, [interpretation(1, fails(3))], [])).
//! tff(domain1, interpretation, (![X: colour]: (X = red | X = blue)) & $distinct(red, blue)).
//! tff(domain2, interpretation, (![X: node]: ?[I: $int]: X = node_at(I))
//!     & ![I: $int, J: $int]: (node_at(I) = node_at(J) => I = J)).
//! tff(table1, interpretation, ![X: $int]: paint(node_at(X)) = $ite($less(X, 0), red, blue)).
//! tff(table2, interpretation, ![X: $int]: $quotient_e(X, 0) = 0).
//! ```
//!
//! The first statement has the version, and the position in the problem of the conjecture that fails. No
//! name is defined after it has been used, so the definitions hold together.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::definition::{Definition, under_universals};
use super::domains::{Domain, Domains};
use super::evaluation::Meanings;
use super::numbers::value_of;
use super::terms::{bound, by_zero, equation, is_division};
use crate::typed::{self, Binder, Constructor, Primitive, Symbol, Term, Type};
use crate::{AnnotatedFormula, GeneralTerm, Problem, Quantifier, Role, Word};

pub const INTERPRETATION_VERSION: usize = 1;

type Verdict<T = ()> = Result<T, String>;

#[derive(Default)]
pub struct Interpretation {
    pub(super) domains: Domains,
    pub(super) meanings: Meanings,
    /// The position of the conjecture that is false.
    pub(super) failing: Option<usize>,
    /// The formulas that define each name.
    statements: FxHashMap<Word, Vec<typed::Formula>>,
    used: FxHashSet<Word>,
    /// The functions from the integers onto a sort.
    promotions: FxHashSet<Arc<Symbol>>,
}

fn call<'a>(term: &'a GeneralTerm, functor: &str) -> Option<&'a [GeneralTerm]> {
    match term {
        GeneralTerm::Application(name, arguments) if name.as_str() == functor => Some(arguments),
        _ => None,
    }
}

/// The arguments of `interpretation(…)` in the source of a first statement.
fn format(statement: &AnnotatedFormula) -> Option<&[GeneralTerm]> {
    let [_, GeneralTerm::List(details), _] = call(statement.source.as_ref()?, "introduced")? else {
        return None;
    };
    call(details.first()?, "interpretation")
}

fn count(term: &GeneralTerm) -> Option<usize> {
    if let GeneralTerm::Number(number) = term { number.as_str().parse().ok() } else { None }
}

/// The position, from 0, of the formula that a first statement says is false.
fn failing_conjecture(statement: &AnnotatedFormula) -> Option<usize> {
    count(call(format(statement)?.get(1)?, "fails")?.first()?)?.checked_sub(1)
}

impl Interpretation {
    /// Whether the statement is the first of an interpretation.
    pub fn starts_at(statement: &AnnotatedFormula) -> bool {
        format(statement).is_some()
    }

    /// Reads the statements. An error has the position of the one at fault, if one is.
    pub fn read(
        problem: &Problem,
        statements: &[AnnotatedFormula],
    ) -> Result<Self, (Option<usize>, String)> {
        let own = &problem.typed().map_err(|error| (None, error.to_string()))?.signature;
        let (mut this, mut signature) = (Self::default(), own.closed());
        for (position, statement) in statements.iter().enumerate() {
            let verdict = match signature.admit(statement) {
                _ if position == 0 => this.read_format(statement, problem),
                Ok(Some(formula)) if statement.role == Role::Interpretation => this.state(formula),
                Ok(Some(_)) => Err("its role is not interpretation".to_owned()),
                Ok(None) => Ok(()),
                Err(error) => Err(error.to_string()),
            };
            verdict.map_err(|reason| (Some(position), reason))?;
        }
        let lack = |what: String| Err((None, format!("the interpretation lacks {what}")));
        for (text, _) in signature.strings() {
            if !this.meanings.strings.contains_key(text) {
                return lack(format!(
                    "an element for {}",
                    crate::Term::DistinctObject(text.clone())
                ));
            }
        }
        for symbol in own.symbols() {
            if symbol.type_arguments.is_empty() && this.meanings.value_of(symbol).is_none() {
                return lack(symbol.name.to_string());
            }
        }
        Ok(this)
    }

    /// Whether it has the formula as one of its definitions.
    pub(super) fn states(&self, formula: &typed::Formula) -> bool {
        Definition::readings(formula, |_| false).iter().any(|reading| {
            self.statements.get(&reading.symbol.name).into_iter().flatten().any(|it| it == formula)
        })
    }

    fn read_format(&mut self, statement: &AnnotatedFormula, problem: &Problem) -> Verdict {
        if format(statement).and_then(|it| count(it.first()?)) != Some(INTERPRETATION_VERSION) {
            return Err(format!("it does not have version {INTERPRETATION_VERSION} of the format"));
        } else if statement.expression() != crate::Formula::True.into() {
            return Err("it is not $true".to_owned());
        }
        self.failing = failing_conjecture(statement);
        match self.failing.map(|position| problem.formulas().get(position)) {
            Some(Some(input)) if input.role.is_conjecture() => Ok(()),
            None if !problem.has_conjecture() => Ok(()),
            _ => Err("it does not say which conjecture fails".to_owned()),
        }
    }

    fn state(&mut self, formula: typed::Formula) -> Verdict {
        if formula.type_variables == 0 {
            if let Some((sort, elements)) = finite_domain(&formula.body)
                && !self.domains.0.contains_key(sort)
            {
                return self.add_elements(sort, &elements);
            } else if let Some((sort, promotion)) = integer_domain(&formula.body) {
                return self.add_integers(sort, promotion);
            } else if let Some(definition) = division_by_zero(&formula.body) {
                return self.define(definition);
            }
        }
        let is_promotion =
            |it: &Term| matches!(it, Term::Symbol(it) if self.promotions.contains(it));
        let mut verdict = Err("it is neither a domain nor an explicit definition".to_owned());
        for definition in Definition::readings(&formula, is_promotion) {
            let name = definition.symbol.name.clone();
            verdict = self.define(definition);
            if verdict.is_ok() {
                self.statements.entry(name).or_default().push(formula);
                break;
            }
        }
        verdict
    }

    fn define(&mut self, definition: Definition) -> Verdict {
        let (name, known) = (&definition.symbol.name, &self.meanings.definitions);
        let is_rival = |old: &Definition| {
            old.is_polymorphic || definition.is_polymorphic || old.symbol == definition.symbol
        };
        if known.get(name).is_some_and(|all| all.iter().any(is_rival)) {
            return Err(format!("{name} has a value already"));
        } else if self.used.contains(name) || definition.uses().contains(&name) {
            return Err(format!("{name} is used before it is defined"));
        }
        self.used.extend(definition.uses().into_iter().cloned());
        self.meanings.add(definition);
        Ok(())
    }

    fn add_domain(&mut self, sort: &Type, domain: Domain) -> Verdict {
        let is_free = matches!(sort, Type::Compound(Constructor::Sort(_), _)) && !sort.is_numeric();
        match is_free && self.domains.0.insert(sort.clone(), domain).is_none() {
            true => Ok(()),
            false => Err("its type has a domain already".to_owned()),
        }
    }

    fn add_elements(&mut self, sort: &Type, elements: &[&Term]) -> Verdict {
        self.add_domain(sort, Domain::Finite(elements.len()))?;
        elements.iter().enumerate().try_for_each(|(position, element)| match element {
            Term::Symbol(symbol) => {
                let (symbol, value) = (Arc::clone(symbol), self.domains.constant(sort, position));
                self.define(Definition { symbol, value, is_polymorphic: false })
            }
            Term::Value(value) => match &value.0 {
                crate::Term::DistinctObject(text) if !self.meanings.strings.contains_key(text) => {
                    self.meanings.strings.insert(text.clone(), position);
                    Ok(())
                }
                other => Err(format!("{other} cannot be a further element")),
            },
            _ => Err("an element is neither a constant nor a string".to_owned()),
        })
    }

    fn add_integers(&mut self, sort: &Type, promotion: &Arc<Symbol>) -> Verdict {
        self.add_domain(sort, Domain::Integers)?;
        self.promotions.insert(Arc::clone(promotion));
        let value = bound(Binder::Lambda, sort, Term::Variable(0));
        self.define(Definition { symbol: Arc::clone(promotion), value, is_polymorphic: false })
    }
}

fn operands(term: &Term, wanted: Primitive) -> Option<&[Term]> {
    match term {
        Term::Primitive(primitive, _, operands) if *primitive == wanted => Some(operands),
        _ => None,
    }
}

/// `(∀x. x = a ∨ x = b) ∧ $distinct(a, b)`, or `∀x. x = a`.
pub fn finite_domain(formula: &Term) -> Option<(&Type, Vec<&Term>)> {
    let (closure, different) = match operands(formula, Primitive::And) {
        Some([closure, different]) => (closure, Some(operands(different, Primitive::Distinct)?)),
        _ => (formula, None),
    };
    let (variables, body) = under_universals(closure);
    let [variable] = variables[..] else { return None };
    let cases = operands(body, Primitive::Or).unwrap_or(std::slice::from_ref(body));
    let elements = cases.iter().map(|case| match operands(case, Primitive::Equal)? {
        [Term::Variable(0), element] => Some(element),
        _ => None,
    });
    let elements: Vec<_> = elements.collect::<Option<_>>()?;
    let differ = different.map_or(elements.len() == 1, |it| it.iter().eq(elements.iter().copied()));
    (differ && !elements.is_empty()).then_some((&variable.domain, elements))
}

/// `(∀x. ∃i. x = f i) ∧ ∀i j. f i = f j ⇒ i = j`, for integers i and j.
pub fn integer_domain(formula: &Term) -> Option<(&Type, &Arc<Symbol>)> {
    let [onto, one_to_one] = operands(formula, Primitive::And)? else { return None };
    let (outer, Term::Abstraction(inner)) = under_universals(onto) else { return None };
    let (function @ Term::Symbol(promotion), _) =
        operands(&inner.body, Primitive::Equal)?[1].spine()
    else {
        return None;
    };
    let ((integer, sort), (pair, implication)) =
        (promotion.type_.as_function()?, under_universals(one_to_one));
    let image = |index| function.clone().applied(Term::Variable(index));
    let sides = [equation(sort, [1, 0].map(image)), equation(integer, [1, 0].map(Term::Variable))];
    let is_bijection = (outer.len(), pair.len()) == (1, 2)
        && integer.as_sort() == Some(&crate::Sort::Integer)
        && inner.binder == Binder::Quantifier(Quantifier::Exists)
        && inner.body == equation(sort, [Term::Variable(1), image(0)])
        && *implication == Term::connective(Primitive::Implies, sides);
    is_bijection.then_some((sort, promotion))
}

/// `∀x. x / 0 = t`, for some kind of division. With no symbol and no division in t, it is not circular.
fn division_by_zero(formula: &Term) -> Option<Definition> {
    let (variables, body) = under_universals(formula);
    let ([_], [Term::Primitive(Primitive::Operation(operation), type_, sides), value]) =
        (&variables[..], operands(body, Primitive::Equal)?)
    else {
        return None;
    };
    let [Term::Variable(0), Term::Value(divisor)] = &sides[..] else { return None };
    let mut is_plain = matches!(&divisor.0, crate::Term::Number(it) if value_of(it)?.is_zero());
    value.for_each(&mut |part| match part {
        Term::Symbol(_) => is_plain = false,
        Term::Primitive(Primitive::Operation(inner), ..) => is_plain &= !is_division(*inner),
        _ => {}
    });
    (is_plain && is_division(*operation)).then(|| Definition {
        symbol: by_zero(*operation, type_),
        value: bound(Binder::Lambda, type_, value.clone()),
        is_polymorphic: false,
    })
}
