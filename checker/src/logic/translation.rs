//! From the syntax tree to the checker's formulas. Only well-sorted formulas are translated.

use refute_parser::{self as syntax, Connective, Quantifier, Relation, Word};
use rustc_hash::FxHashMap;

use super::formula::{Formula, Kind};
use super::names::{ILL_SORTED, Names};
use super::term::{INDIVIDUAL, Literal, Symbol, Term, Variable};
use crate::rejection::{Verdict, require};

const UNKNOWN: &str = "its syntax is unknown";

/// The universal closure of the formula, or the negation of that.
pub fn translate(names: &mut Names, formula: &syntax::Formula, positive: bool) -> Verdict<Formula> {
    let mut translator = Translator { names, scope: FxHashMap::default(), free: Vec::new() };
    let body = translator.formula(formula, positive)?;
    Ok(Formula::quantified(Kind::All.signed(positive), &translator.free, body))
}

/// The negation of all the problem's conjectures together if not `positive`, and else their
/// conjunction.
pub fn translate_goal(
    names: &mut Names,
    problem: &syntax::Problem,
    positive: bool,
) -> Verdict<Formula> {
    let conjectures = problem.formulas().iter().filter(|input| input.role.is_conjecture());
    let parts: Verdict<Vec<_>> =
        conjectures.map(|input| translate(names, &input.formula, positive)).collect();
    Ok(Formula::junction(Kind::All.signed(positive), parts?))
}

/// Whether they are written alike. The syntax tree's own equality ignores the sorts of numbers.
pub fn is_same(one: &syntax::Formula, other: &syntax::Formula) -> bool {
    let sorts_of_numbers = |formula: &syntax::Formula| {
        let mut sorts = Vec::new();
        formula.for_each_term(&mut |term| {
            if let syntax::Term::Number(number) = term {
                sorts.push(number.sort());
            }
        });
        sorts
    };
    one == other && sorts_of_numbers(one) == sorts_of_numbers(other)
}

struct Translator<'a> {
    names: &'a mut Names,
    /// For each name, the variables that it stands for at the current position, innermost last.
    scope: FxHashMap<Word, Vec<Variable>>,
    free: Vec<Variable>,
}

impl Translator<'_> {
    fn formula(&mut self, formula: &syntax::Formula, positive: bool) -> Verdict<Formula> {
        let (all, any) = (Kind::All.signed(positive), Kind::Any.signed(positive));
        let literal = |sign: bool, predicate, arguments| {
            Formula::Literal(Literal::new(sign == positive, predicate, arguments))
        };
        Ok(match formula {
            syntax::Formula::True => Formula::Junction(all, Vec::new()),
            syntax::Formula::False => Formula::Junction(any, Vec::new()),
            syntax::Formula::Atom(name, arguments) => {
                let (predicate, arguments) = self.application(name, arguments, true)?;
                literal(true, predicate, arguments)
            }
            syntax::Formula::Relation(relation, arguments) => {
                let mut arguments = self.terms(arguments)?;
                if matches!(relation, Relation::Greater | Relation::LessEq) {
                    arguments.reverse();
                }
                let (relation, sign) = match relation {
                    Relation::Less | Relation::Greater => (Relation::Less, true),
                    Relation::LessEq | Relation::GreaterEq => (Relation::Less, false),
                    Relation::IsInt | Relation::IsRat => (*relation, true),
                    _ => return Err(UNKNOWN.to_owned()),
                };
                literal(sign, self.names.relation(relation, &arguments)?, arguments)
            }
            syntax::Formula::Equal(sides) | syntax::Formula::NotEqual(sides) => {
                let (equality, sides) = self.compared(&sides[..])?;
                literal(matches!(formula, syntax::Formula::Equal(_)), equality, sides)
            }
            syntax::Formula::Distinct(arguments) => {
                let (equality, terms) = self.compared(arguments)?;
                let least = self.names.least_whole_distinct;
                if let Symbol::Equality(sort) = equality
                    && least.is_some_and(|least| terms.len() >= least.max(2))
                {
                    return Ok(literal(true, self.names.distinct(sort, terms.len()), terms));
                }
                let pairs = terms.iter().enumerate().flat_map(|(at, s)| {
                    terms[..at].iter().map(move |t| vec![s.clone(), t.clone()])
                });
                Formula::junction(all, pairs.map(|pair| literal(false, equality, pair)))
            }
            syntax::Formula::Not(inner) => self.formula(inner, !positive)?,
            syntax::Formula::And(parts) => {
                self.junction(all, parts.iter().map(|part| (part, positive)))?
            }
            syntax::Formula::Or(parts) => {
                self.junction(any, parts.iter().map(|part| (part, positive)))?
            }
            syntax::Formula::Binary(connective, sides) => {
                let [left, right] = &**sides;
                match connective {
                    Connective::Implies => {
                        self.junction(any, [(left, !positive), (right, positive)])?
                    }
                    Connective::ImpliedBy => {
                        self.junction(any, [(left, positive), (right, !positive)])?
                    }
                    Connective::Nand => {
                        self.junction(any, [(left, !positive), (right, !positive)])?
                    }
                    Connective::Nor => {
                        self.junction(all, [(left, !positive), (right, !positive)])?
                    }
                    Connective::Equivalent | Connective::NotEquivalent => {
                        let sign = (*connective == Connective::Equivalent) == positive;
                        Formula::Equivalence(Box::new([
                            self.formula(left, true)?,
                            self.formula(right, sign)?,
                        ]))
                    }
                }
            }
            syntax::Formula::Quantified(quantifier, binders, body) => {
                let kind = if *quantifier == Quantifier::Forall { all } else { any };
                let mut variables = Vec::new();
                for binder in binders {
                    let sort = self.names.sort(binder.range());
                    let variable = self.names.variable(&binder.name, sort);
                    self.scope.entry(binder.name.clone()).or_default().push(variable);
                    variables.push(variable);
                }
                let body = self.formula(body, positive)?;
                for binder in binders {
                    self.scope.get_mut(&binder.name).and_then(Vec::pop);
                }
                Formula::quantified(kind, &variables, body)
            }
            _ => return Err(UNKNOWN.to_owned()),
        })
    }

    fn junction<'a>(
        &mut self,
        kind: Kind,
        parts: impl IntoIterator<Item = (&'a syntax::Formula, bool)>,
    ) -> Verdict<Formula> {
        let parts: Verdict<Vec<_>> =
            parts.into_iter().map(|(part, sign)| self.formula(part, sign)).collect();
        Ok(Formula::junction(kind, parts?))
    }

    fn application(
        &mut self,
        name: &Word,
        arguments: &[syntax::Term],
        is_predicate: bool,
    ) -> Verdict<(Symbol, Vec<Term>)> {
        let symbol = self.names.symbol(name, arguments.len(), is_predicate)?;
        let arguments = self.terms(arguments)?;
        let mut places = arguments.iter().zip(self.names.sorts_of(symbol));
        require(places.all(|(term, &sort)| self.names.sort_of(term) == sort), ILL_SORTED)?;
        Ok((symbol, arguments))
    }

    /// Terms of one sort, and its equality.
    fn compared(&mut self, terms: &[syntax::Term]) -> Verdict<(Symbol, Vec<Term>)> {
        let terms = self.terms(terms)?;
        let sort = terms.first().map_or(INDIVIDUAL, |first| self.names.sort_of(first));
        require(terms.iter().all(|term| self.names.sort_of(term) == sort), ILL_SORTED)?;
        Ok((Symbol::Equality(sort), terms))
    }

    fn terms(&mut self, terms: &[syntax::Term]) -> Verdict<Vec<Term>> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    fn term(&mut self, term: &syntax::Term) -> Verdict<Term> {
        Ok(match term {
            syntax::Term::Variable(name) => {
                let bound = self.scope.get(name).and_then(|variables| variables.last().copied());
                Term::Variable(bound.unwrap_or_else(|| {
                    let variable = self.names.variable(name, INDIVIDUAL);
                    self.scope.insert(name.clone(), vec![variable]);
                    self.free.push(variable);
                    variable
                }))
            }
            syntax::Term::Application(name, arguments) => {
                let (symbol, arguments) = self.application(name, arguments, false)?;
                Term::Application(symbol, arguments.into())
            }
            syntax::Term::Operation(operation, arguments) => {
                let arguments = self.terms(arguments)?;
                Term::Application(self.names.operation(*operation, &arguments)?, arguments.into())
            }
            syntax::Term::Number(number) if self.names.is_typed => {
                Term::constant(self.names.numeral(number)?)
            }
            syntax::Term::Number(_) | syntax::Term::DistinctObject(_) => {
                Term::constant(self.names.value(term)?)
            }
            _ => return Err(UNKNOWN.to_owned()),
        })
    }
}
