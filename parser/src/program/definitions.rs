//! Formulas that are rules for computing a function:
//!
//! ```text
//! ∀x̄. C → f(p̄) = t        ∀x̄. C → (q(p̄) ↔ F)        ∀x̄. C → q(p̄)        ∀x̄. C → ¬q(p̄)
//! ```
//!
//! A pattern p is a variable, a variable plus a number, a constructor on patterns, or a value. No variable is in the
//! patterns twice, and each that occurs elsewhere is in them. A conjunction of such formulas gives a rule for each.

use rustc_hash::FxHashMap;

use super::guards::Guards;
use super::term::{Head, SortId, SymbolId, Term};
use super::vocabulary::{BOOLEAN, SymbolKind, Vocabulary};
use crate::{Operation, Quantifier};

/// The variables of its terms are the parameters of its function.
#[derive(Clone, Debug)]
pub struct Rule {
    pub function: SymbolId,
    /// Each is evaluated only if those before it are true. The patterns have become the first of them.
    pub conditions: Vec<Term>,
    pub value: Term,
}

/// The value of a function is that of its first rule whose conditions are true.
#[derive(Clone, Default)]
pub struct Definitions(FxHashMap<SymbolId, Vec<Rule>>);

impl Definitions {
    pub fn of(&self, function: SymbolId) -> &[Rule] {
        self.0.get(&function).map_or(&[], Vec::as_slice)
    }

    pub(super) fn push(&mut self, rules: Vec<Rule>) {
        rules.into_iter().for_each(|rule| self.0.entry(rule.function).or_default().push(rule));
    }

    /// Adds the rules if no two can apply at once, so that each is true whatever their order.
    pub(super) fn push_if_apart(
        &mut self,
        rules: Vec<Rule>,
        vocabulary: &Vocabulary,
        spend: &mut dyn FnMut(usize) -> bool,
    ) -> bool {
        let is_apart = |(position, rule): (usize, &Rule)| {
            let mut rivals = self
                .of(rule.function)
                .iter()
                .chain(&rules[..position])
                .filter(|it| it.function == rule.function);
            let guards = rule.guards(vocabulary);
            rivals.all(|rival| {
                spend(8 * (1 + rule.conditions.len()) * (1 + rival.conditions.len()))
                    && (guards.excludes(&rival.guards(vocabulary))
                        || rule.denies(rival)
                        || rival.denies(rule))
            })
        };
        let is_apart = rules.iter().enumerate().all(is_apart);
        if is_apart {
            self.push(rules);
        }
        is_apart
    }
}

impl Rule {
    /// The rules that the formula says just as much as, if it has their form.
    pub(super) fn read(formula: &Term, vocabulary: &Vocabulary) -> Option<Vec<Self>> {
        let mut reader = Reader { vocabulary, conditions: Vec::new(), rules: Vec::new() };
        reader.read(formula, 0)?;
        Some(reader.rules)
    }

    fn guards<'a>(&self, vocabulary: &'a Vocabulary) -> Guards<'a> {
        let mut guards = Guards::new(vocabulary, vocabulary.symbols[self.function].arguments.len());
        self.conditions.iter().for_each(|it| guards.assume(it, true));
        guards
    }

    /// Whether one of its conditions is the negation of one of the other's.
    fn denies(&self, other: &Self) -> bool {
        self.conditions.iter().any(
            |it| matches!(it, Term::Apply(Head::Not, body) if other.conditions.contains(&body[0])),
        )
    }
}

struct Reader<'a> {
    vocabulary: &'a Vocabulary,
    /// Each with the number of variables that were bound around it.
    conditions: Vec<(&'a Term, usize)>,
    rules: Vec<Rule>,
}

impl<'a> Reader<'a> {
    fn read(&mut self, formula: &'a Term, depth: usize) -> Option<()> {
        let (head, operands) = match formula {
            Term::Quantified(Quantifier::Forall, .., body) => return self.read(body, depth + 1),
            Term::Apply(head, operands) => (head, &operands[..]),
            _ => return None,
        };
        let rule = match (head, operands) {
            (Head::And, parts) => return parts.iter().try_for_each(|it| self.read(it, depth)),
            (Head::Or, [Term::Apply(Head::Not, premise), conclusion]) => {
                self.conditions.push((&premise[0], depth));
                return self.read(conclusion, depth).map(|()| _ = self.conditions.pop());
            }
            (Head::Equal(_), [left, right]) => {
                self.rule(left, right, depth).or_else(|| self.rule(right, left, depth))
            }
            (Head::Not, [atom]) => self.rule(atom, &Term::truth(false), depth),
            _ => self.rule(formula, &Term::truth(true), depth),
        };
        self.rules.push(rule?);
        Some(())
    }

    fn rule(&self, call: &Term, value: &Term, depth: usize) -> Option<Rule> {
        let Term::Apply(head, patterns) = call else { return None };
        let (function, patterns) = match (*head, &patterns[..]) {
            (Head::Symbol(symbol), _) => (symbol, &patterns[..]),
            (Head::Operation(operation, sort), [_, Term::Number(divisor, _)])
                if divisor.is_zero() =>
            {
                (self.vocabulary.by_zero(operation, sort)?, &patterns[..1])
            }
            _ => return None,
        };
        let symbol = &self.vocabulary.symbols[function];
        matches!(symbol.kind, SymbolKind::Function | SymbolKind::Selector(..)).then_some(())?;
        let mut matching =
            Matching { vocabulary: self.vocabulary, values: vec![None; depth], tests: Vec::new() };
        for (position, (pattern, &sort)) in patterns.iter().zip(&symbol.arguments).enumerate() {
            matching.take(pattern, Term::Variable(position), sort)?;
        }
        let Matching { values, tests: mut conditions, .. } = matching;
        for &(condition, depth) in &self.conditions {
            add_conjuncts(
                condition.substituted(&values[..depth], patterns.len())?,
                &mut conditions,
            );
        }
        Some(Rule { function, conditions, value: value.substituted(&values, patterns.len())? })
    }
}

fn add_conjuncts(formula: Term, conjuncts: &mut Vec<Term>) {
    match formula {
        Term::Apply(Head::And, parts) => {
            parts.into_iter().for_each(|it| add_conjuncts(it, conjuncts))
        }
        _ => conjuncts.push(formula),
    }
}

/// Turns patterns into tests, and gives each variable the part of the parameters that it stands for.
struct Matching<'a> {
    vocabulary: &'a Vocabulary,
    values: Vec<Option<Term>>,
    tests: Vec<Term>,
}

impl Matching<'_> {
    fn take(&mut self, pattern: &Term, place: Term, sort: SortId) -> Option<()> {
        match pattern {
            Term::Variable(level) => {
                self.values.get_mut(*level)?.replace(place).is_none().then_some(())
            }
            Term::Apply(Head::Symbol(constructor), fields)
                if self.vocabulary.is_constructor(*constructor) =>
            {
                self.tests.push(Term::Apply(Head::Is(*constructor), vec![place.clone()]));
                let mut fields =
                    fields.iter().zip(&self.vocabulary.symbols[*constructor].arguments).enumerate();
                fields.try_for_each(|(position, (field, &sort))| {
                    self.take(
                        field,
                        Term::Apply(Head::Field(*constructor, position), vec![place.clone()]),
                        sort,
                    )
                })
            }
            _ if self.is_value(pattern) => {
                self.tests.push(match pattern {
                    Term::Apply(Head::And, _) if sort == BOOLEAN => place,
                    Term::Apply(Head::Or, _) if sort == BOOLEAN => place.negated(),
                    _ => Term::Apply(Head::Equal(sort), vec![place, pattern.clone()]),
                });
                Some(())
            }
            Term::Apply(
                Head::Operation(operation @ (Operation::Sum | Operation::Difference), _),
                operands,
            ) => {
                let (inverse, variable, number) = match (operation, &operands[..]) {
                    (Operation::Sum, [x, n @ Term::Number(..)] | [n @ Term::Number(..), x]) => {
                        (Operation::Difference, x, n)
                    }
                    (Operation::Difference, [x, n @ Term::Number(..)]) => (Operation::Sum, x, n),
                    _ => return None,
                };
                self.take(
                    variable,
                    Term::Apply(Head::Operation(inverse, sort), vec![place, number.clone()]),
                    sort,
                )
            }
            _ => None,
        }
    }

    fn is_value(&self, term: &Term) -> bool {
        use SymbolKind::{ConstantArray, Constructor, Store};
        !term.any(&mut |part| match part {
            Term::Number(..) => false,
            Term::Apply(Head::And | Head::Or, operands) => !operands.is_empty(),
            Term::Apply(Head::Operation(Operation::Quotient, _), sides) => {
                !matches!(&sides[1], Term::Number(it, _) if !it.is_zero())
            }
            Term::Apply(Head::Symbol(symbol), _) => !matches!(
                self.vocabulary.symbols[*symbol].kind,
                Constructor | Store | ConstantArray
            ),
            _ => true,
        })
    }
}
