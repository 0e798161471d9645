//! The Knuth-Bendix ordering and the lexicographic path ordering, and their extension to literals.
//!
//! Both are total on ground terms, whatever the precedence, and well founded if every symbol weighs
//! at least 1, as a variable does. Numbers and strings must be the least terms, since the rule that
//! keeps them apart relies on that.

use refute_parser::{self as syntax, AnnotatedFormula, GeneralTerm};
use rustc_hash::FxHashMap;

use super::certificate;
use crate::logic::fuel::{Fuel, Work};
use crate::logic::names::Names;
use crate::logic::term::{Clause, Literal, Symbol, Term, Variable};
use crate::rejection::{Verdict, require};
use crate::source::{self, application, count, word};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Kind {
    #[default]
    Kbo,
    /// KBO, except that atoms compare by their predicates first.
    LayeredKbo,
    Lpo,
}

#[derive(Default)]
pub struct Ordering {
    kind: Kind,
    /// Whether arguments are compared from the last.
    is_right_to_left: bool,
    /// The place in the precedence and the weight of each symbol that is listed, by its number.
    listed: Vec<Option<(usize, u32)>>,
}

impl Ordering {
    /// With no symbol listed.
    pub fn of_kind(kind: Kind) -> Self {
        Self { kind, ..Self::default() }
    }

    /// From `introduced(ordering, [kind, [least, …, greatest]], [])`, which must list every symbol
    /// of the set. The word `right_to_left` may follow the list.
    pub fn read(statement: &AnnotatedFormula, set: &[Clause], names: &mut Names) -> Verdict<Self> {
        let Some((_, [kind, GeneralTerm::List(precedence), direction @ ..])) =
            source::introduction(statement)
        else {
            return Err("it does not give a kind of ordering and a precedence".to_owned());
        };
        let kind = match word(kind).map(|kind| kind.as_str()) {
            Some("kbo") => Kind::Kbo,
            Some("layered_kbo") => Kind::LayeredKbo,
            Some("lpo") => Kind::Lpo,
            _ => return Err("the ordering is none of kbo, layered_kbo and lpo".to_owned()),
        };
        let (mut ordering, mut has_others) = (Self::of_kind(kind), false);
        ordering.is_right_to_left = match direction {
            [] => false,
            [it] if word(it).is_some_and(|it| it.as_str() == "right_to_left") => true,
            _ => return Err("only right_to_left may follow the precedence".to_owned()),
        };
        for (rank, entry) in precedence.iter().enumerate() {
            let (Some(symbol), weight) = read_entry(entry, names)? else { continue };
            let spelled = || names.spell_symbol(symbol);
            if symbol.is_value() && has_others {
                return Err(format!("{} is not below every symbol that is no value", spelled()));
            }
            has_others |= !symbol.is_value();
            let number = symbol.number().unwrap_or(0);
            ordering.listed.resize(ordering.listed.len().max(number + 1), None);
            if ordering.listed[number].replace((rank, weight)).is_some() {
                return Err(format!("the precedence has {} twice", spelled()));
            }
        }
        let mut missing = None;
        for literal in set.iter().flatten() {
            literal.atom().for_each(&mut |term| {
                let is_missing = |&it: &Symbol| !it.is_equality() && ordering.entry(it).is_none();
                missing = missing.or(term.symbol().filter(is_missing));
            });
        }
        match missing {
            Some(symbol) => Err(format!("the precedence lacks {}", names.spell_symbol(symbol))),
            None => Ok(ordering),
        }
    }

    fn entry(&self, symbol: Symbol) -> Option<(usize, u32)> {
        *self.listed.get(symbol.number()?)?
    }

    /// Symbols that are not listed come after the others of their kind, in some fixed order.
    fn precedes(&self, left: Symbol, right: Symbol) -> bool {
        let rank = |symbol: Symbol| {
            (!symbol.is_value(), self.entry(symbol).map_or(usize::MAX, |entry| entry.0), symbol)
        };
        rank(left) > rank(right)
    }

    /// Whether s ≻ t in every instance. Once the fuel is spent, nothing is.
    pub fn greater(&self, s: &Term, t: &Term, fuel: &Fuel) -> bool {
        match self.kind {
            Kind::Kbo | Kind::LayeredKbo => self.kbo(s, t, fuel),
            Kind::Lpo => self.lpo(s, t, fuel),
        }
    }

    /// Whether s ⋠ t, so that s may be the greater in some instance.
    pub fn may_be_greater(&self, s: &Term, t: &Term, fuel: &Fuel) -> bool {
        s != t && !self.greater(t, s, fuel)
    }

    fn weight(&self, term: &Term, fuel: &Fuel) -> Work<u64> {
        let (mut weight, mut size) = (0, 0);
        term.for_each(&mut |part| {
            weight += part.symbol().and_then(|it| self.entry(it)).map_or(1, |it| u64::from(it.1));
            size += 1;
        });
        fuel.spend(size).map(|()| weight)
    }

    fn kbo(&self, s: &Term, t: &Term, fuel: &Fuel) -> bool {
        let Term::Application(f, left) = s else { return false };
        let (Ok(own), Ok(other)) = (self.weight(s, fuel), self.weight(t, fuel)) else {
            return false;
        };
        let is_greater = match (own.cmp(&other), t) {
            (std::cmp::Ordering::Equal, Term::Application(g, right)) if f == g => {
                let difference = self.places(left.len()).find(|&at| left[at] != right[at]);
                difference.is_some_and(|at| self.kbo(&left[at], &right[at], fuel))
            }
            (std::cmp::Ordering::Equal, Term::Application(g, _)) => self.precedes(*f, *g),
            (comparison, _) => comparison.is_gt(),
        };
        is_greater && has_every_variable_as_often(s, t)
    }

    fn lpo(&self, s: &Term, t: &Term, fuel: &Fuel) -> bool {
        let (Term::Application(f, left), Ok(())) = (s, fuel.spend(1)) else { return false };
        let Term::Application(g, right) = t else { return s.any(&mut |part| part == t) };
        let reaches = |argument: &Term| argument == t || self.lpo(argument, t, fuel);
        let exceeds = |argument: &Term| self.lpo(s, argument, fuel);
        if f != g {
            return if self.precedes(*f, *g) {
                right.iter().all(exceeds)
            } else {
                left.iter().any(reaches)
            };
        }
        let mut places = self.places(left.len());
        match places.find(|&at| left[at] != right[at]) {
            None => false,
            Some(at) if self.lpo(&left[at], &right[at], fuel) => {
                places.all(|at| exceeds(&right[at]))
            }
            Some(_) => places.any(|at| reaches(&left[at])),
        }
    }

    /// The places of arguments, in the order in which they are compared.
    fn places(&self, arity: usize) -> impl Iterator<Item = usize> {
        (0..arity).map(move |at| if self.is_right_to_left { arity - 1 - at } else { at })
    }

    /// Equations compare as the multisets {s, t} for s = t and {s, s, t, t} for s ≠ t. Other
    /// literals lie above all equations, and compare by their atoms, with ¬A ≻ A.
    pub fn greater_literal(&self, left: &Literal, right: &Literal, fuel: &Fuel) -> bool {
        match (left.predicate.is_equality(), right.predicate.is_equality()) {
            (true, true) => self.greater_multiset(multiset(left), multiset(right), fuel),
            (false, false)
                if self.kind == Kind::LayeredKbo && left.predicate != right.predicate =>
            {
                self.precedes(left.predicate, right.predicate)
            }
            (false, false) => match [left.atom(), right.atom()] {
                [one, other] if one == other => !left.positive && right.positive,
                [one, other] => self.greater(&one, &other, fuel),
            },
            (_, is_right_an_equation) => is_right_an_equation,
        }
    }

    fn greater_multiset(&self, mut left: Vec<&Term>, mut right: Vec<&Term>, fuel: &Fuel) -> bool {
        right.retain(|t| left.iter().position(|s| s == t).map(|at| left.swap_remove(at)).is_none());
        !left.is_empty() && right.iter().all(|t| left.iter().any(|s| self.greater(s, t, fuel)))
    }
}

fn multiset(equation: &Literal) -> Vec<&Term> {
    equation.arguments().iter().cycle().take(if equation.positive { 2 } else { 4 }).collect()
}

fn has_every_variable_as_often(s: &Term, t: &Term) -> bool {
    let mut lacking = FxHashMap::<Variable, isize>::default();
    t.for_each(&mut |term| {
        term.as_variable().into_iter().for_each(|it| *lacking.entry(it).or_default() += 1)
    });
    if !lacking.is_empty() {
        s.for_each(&mut |term| {
            if let Some(count) = term.as_variable().and_then(|it| lacking.get_mut(&it)) {
                *count -= 1;
            }
        });
    }
    lacking.values().all(|&count| count <= 0)
}

/// A number or a string, `function(name, arity, weight)`, `predicate(name, arity, weight)` or
/// `distinct(sort, arity, weight)`. There is no symbol if no formula has it.
fn read_entry(entry: &GeneralTerm, names: &mut Names) -> Verdict<(Option<Symbol>, u32)> {
    let (symbol, rest) = match (entry, application(entry)) {
        (GeneralTerm::Number(number), _) => {
            return Ok((Some(names.value(&syntax::Term::Number(number.clone()))?), 1));
        }
        (GeneralTerm::DistinctObject(text), _) => {
            return Ok((Some(names.value(&syntax::Term::DistinctObject(text.clone()))?), 1));
        }
        (_, Some(("distinct", [sort, arity, rest @ ..]))) => {
            let sort = match word(sort) {
                Some(name) if name.as_str() != "$i" => syntax::Sort::Named(name.clone()),
                _ => syntax::Sort::Individual,
            };
            (count(arity).and_then(|arity| names.known_distinct(&sort, arity)), rest)
        }
        _ => certificate::symbol(entry, names)?,
    };
    let weight = rest.first().and_then(count).and_then(|weight| u32::try_from(weight).ok());
    require(weight.is_some_and(|weight| weight > 0), "every symbol must weigh at least 1")?;
    Ok((symbol, weight.unwrap_or(1)))
}
