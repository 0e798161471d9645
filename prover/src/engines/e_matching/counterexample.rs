//! A counter-example to a problem with arithmetic: values that make its ground clauses true.
//!
//! The numbers are endless, so the tables have only the cells that the clauses need. The ground
//! solver's model only suggests their values. The clauses are evaluated here by the real meaning of
//! each operation, since that solver knows products and divisions only by lemmas.
//!
//! A symbol that preprocessing has taken away gets a *meaning*: a formula that defines it everywhere.

use refute_parser::{
    self as syntax, AnnotatedFormula, Declaration, Language, Problem, Role, Type, Word,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::evidence::annotation::assumption;
use crate::evidence::{
    Counterexample, Derivation, Omission, extract_preparation, to_syntax, with_declarations,
};
use crate::ground::{Element, World};
use crate::input::{ClauseSet, Removal};
use crate::logic::arithmetic::{Rational, Relation, evaluate};
use crate::logic::{Formula, Literal, Origin, Sort, Symbol, Term, TermBank};

/// The clauses that one would have to make true, if they may have one: the problem has arithmetic,
/// its own clauses are ground, and all that has left them can be given a meaning.
pub fn obligations(
    set: &ClauseSet,
    terms: &TermBank,
    derivation: &Derivation,
) -> Option<ClauseSet> {
    (terms.signature.has_arithmetic() && !set.is_incomplete).then_some(())?;
    let own = set.clauses.iter().filter(|clause| !derivation.is_axiom_of_arithmetic(clause.step));
    let is_eliminated = |(symbol, omission)| {
        matches!(omission, Omission::PredicateElimination) && is_own(terms, symbol)
    };
    (own.clone().flat_map(|clause| &clause.literals).all(|it| terms.is_ground(it.atom()))
        && !derivation.omissions().any(is_eliminated))
    .then(|| ClauseSet {
        clauses: own.cloned().collect(),
        removed: set.removed.clone(),
        ..ClauseSet::default()
    })
}

pub fn find(
    problem: &Problem,
    derivation: &Derivation,
    terms: &mut TermBank,
    ClauseSet { clauses, removed, .. }: &ClauseSet,
    world: &World,
) -> Option<Counterexample> {
    let mut tables = Tables::new(terms, world);
    clauses
        .iter()
        .all(|it| it.literals.iter().any(|&it| tables.holds(it) == Some(true)))
        .then_some(())?;
    let defined = removed.iter().map(|it| it.predicate).filter(|&it| is_own(terms, it)).collect();
    let mut statements = tables.statements(&defined);
    let meanings = meanings(removed, derivation, terms).into_iter().zip(1..);
    statements.extend(
        meanings.map(|(it, number)| part("meaning", number, to_syntax::formula(terms, &it))),
    );
    if statements.iter().all(|it| it.role != Role::Interpretation) {
        // Without any, the evidence would not say that it is an interpretation.
        statements.push(part("table", 1, syntax::Formula::True));
    }
    statements.extend(extract_preparation(problem, derivation, terms));
    Some(Counterexample::partial(with_declarations(&terms.signature, statements, 1)))
}

fn is_own(terms: &TermBank, symbol: Symbol) -> bool {
    matches!(terms.signature.origin(symbol), Origin::Input(_))
}

fn part(kind: &str, number: u64, formula: syntax::Formula) -> AnnotatedFormula {
    let name = Word::new(&format!("{kind}{number}"));
    AnnotatedFormula::new(Language::Tff, name, Role::Interpretation, formula)
}

/// Of several removals of one predicate, the first is undone last, and so has the last word.
fn meanings(removed: &[Removal], derivation: &Derivation, terms: &mut TermBank) -> Vec<Formula> {
    let (mut meanings, mut seen) = (Vec::new(), FxHashSet::default());
    for removal in removed {
        if is_own(terms, removal.predicate) && seen.insert(removal.predicate) {
            meanings.push(removal.definition(terms));
        }
    }
    for (_, omission) in derivation.omissions() {
        if let Omission::Unfolding(equation) = omission {
            meanings.push(Formula::closure(terms, equation));
        }
    }
    meanings
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Value {
    Number(Rational),
    Truth(bool),
    /// An element of another sort. One that the model lacks is the same for all that need one.
    Individual(Sort, Option<Element>),
    String(Term),
}

type Cell = (Symbol, Vec<Value>);

struct Tables<'a> {
    terms: &'a TermBank,
    suggested: FxHashMap<Cell, Value>,
    /// The cells that were looked up, in that order.
    used: Vec<Cell>,
    cells: FxHashMap<Cell, Value>,
}

impl<'a> Tables<'a> {
    fn new(terms: &'a TermBank, world: &World) -> Self {
        let strings =
            world.terms().iter().filter(|&&it| terms.is_value(it) && terms.as_number(it).is_none());
        let strings: FxHashMap<_, _> = strings.map(|&it| (world.element(it), it)).collect();
        let value = |&term: &Term| {
            let element = world.element(term)?;
            Some(match (world.number(element), strings.get(&Some(element))) {
                _ if !terms.signature.is_function(terms.symbol(term)) => {
                    Value::Truth(World::is_true(element))
                }
                (Some(number), _) => Value::Number(number.clone()),
                (_, Some(&string)) => Value::String(string),
                _ => Value::Individual(terms.sort(term), Some(element)),
            })
        };
        let cell = |term: &Term| {
            let arguments = terms.arguments(*term).iter().map(value).collect::<Option<_>>()?;
            Some(((terms.symbol(*term), arguments), value(term)?))
        };
        terms.meter.charge(20 * world.terms().len());
        let suggested = world.terms().iter().filter_map(cell).collect();
        Self { terms, suggested, used: Vec::new(), cells: FxHashMap::default() }
    }

    fn holds(&mut self, literal: Literal) -> Option<bool> {
        Some(self.value(literal.atom())? == Value::Truth(literal.is_positive()))
    }

    /// There is none if a number is too large.
    fn value(&mut self, term: Term) -> Option<Value> {
        let (terms, symbol) = (self.terms, self.terms.symbol(term));
        terms.meter.charge(8);
        let arguments: Vec<_> =
            terms.arguments(term).iter().map(|&it| self.value(it)).collect::<Option<_>>()?;
        let number =
            |value: &Value| if let Value::Number(it) = value { Some(it.clone()) } else { None };
        let numbers: Vec<_> = arguments.iter().filter_map(number).collect();
        let computed =
            terms.as_operation(term).and_then(|(operation, _)| evaluate(operation, &numbers));
        let value = match (computed.or(terms.as_number(term).cloned()), terms.as_relation(term)) {
            (Some(number), _) => Value::Number(number),
            (_, Some((Relation::Less, _))) => Value::Truth(numbers[0] < numbers[1]),
            (_, Some((relation, _))) => {
                Value::Truth(relation == Relation::IsRat || numbers[0].is_integer())
            }
            _ if terms.signature.is_equality(symbol) => Value::Truth(arguments[0] == arguments[1]),
            _ if terms.is_value(term) => Value::String(term),
            _ => self.look_up((symbol, arguments)),
        };
        number(&value).is_none_or(|it| it.is_printable()).then_some(value)
    }

    fn look_up(&mut self, cell: Cell) -> Value {
        let signature = &self.terms.signature;
        let value = self.cells.entry(cell).or_insert_with_key(|cell| {
            self.used.push(cell.clone());
            // The solver may have left a fraction for an integer that its clauses do not need.
            let fits = |value: &&Value| match value {
                Value::Number(it) => {
                    it.is_printable()
                        && (it.is_integer() || !signature.is_integer(signature.value_sort(cell.0)))
                }
                _ => true,
            };
            self.suggested.get(cell).filter(fits).cloned().unwrap_or_else(|| match cell.0 {
                symbol if !signature.is_function(symbol) => Value::Truth(false),
                symbol if signature.is_numeric(signature.value_sort(symbol)) => {
                    Value::Number(Rational::ZERO)
                }
                symbol => Value::Individual(signature.value_sort(symbol), None),
            })
        });
        value.clone()
    }

    /// The declarations of new constants for the elements, and a table for each symbol. That of one
    /// which is `defined` serves only the clauses, and is no part of the interpretation.
    fn statements(mut self, defined: &FxHashSet<Symbol>) -> Vec<AnnotatedFormula> {
        let (terms, signature) = (self.terms, &self.terms.signature);
        let (mut statements, mut names) = (Vec::new(), FxHashMap::default());
        let taken: FxHashSet<_> =
            signature.symbols().map(|it| to_syntax::symbol(terms, it)).collect();
        let mut unused =
            (1_u64..).map(|it| Word::new(&format!("element{it}"))).filter(|it| !taken.contains(it));
        let mut spell = |value: &Value, sort: Sort| match value {
            Value::Number(number) => to_syntax::number(signature, sort, number),
            Value::String(string) => to_syntax::term(terms, *string),
            _ => {
                let name = names.entry(value.clone()).or_insert_with(|| {
                    let name = unused.next().unwrap_or_else(|| Word::new("element"));
                    let meaning = Type::Function(Vec::new(), signature.sort_name(sort).clone());
                    statements.push(AnnotatedFormula::declaring(
                        name.clone(),
                        Declaration::new(name.clone(), meaning),
                    ));
                    name
                });
                syntax::Term::Application(name.clone(), Vec::new())
            }
        };
        self.used.sort_by_key(|cell| cell.0);
        let mut tables = Vec::new();
        for (cells, number) in self.used.chunk_by(|one, other| one.0 == other.0).zip(1_u64..) {
            let entry = |cell @ (symbol, arguments): &Cell| {
                let places = arguments.iter().zip(signature.argument_sorts(*symbol));
                let arguments = places.map(|(value, sort)| spell(value, sort)).collect();
                match &self.cells[cell] {
                    Value::Truth(true) => {
                        syntax::Formula::Atom(to_syntax::symbol(terms, *symbol), arguments)
                    }
                    Value::Truth(false) => {
                        !syntax::Formula::Atom(to_syntax::symbol(terms, *symbol), arguments)
                    }
                    value => syntax::Formula::Equal(Box::new([
                        to_syntax::application(terms, *symbol, arguments),
                        spell(value, signature.value_sort(*symbol)),
                    ])),
                }
            };
            let table = to_syntax::conjunction(cells.iter().map(entry).collect());
            let mut table = part("table", number, table);
            if defined.contains(&cells[0].0) {
                (table.role, table.source) = (Role::Plain, Some(assumption("interim", Vec::new())));
            }
            tables.push(table);
        }
        statements.extend(tables);
        statements
    }
}
