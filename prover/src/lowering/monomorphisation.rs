//! Monomorphisation: a formula with type variables gives way to some of its instances.
//!
//! In each round, its polymorphic symbols are matched against the instances of them that are known,
//! first those of the goal. The best new formulas are those whose symbols are all known and near the
//! goal, and they make their own symbols known. Facts on type classes come last, as they are needed.

use refute_parser::Word;
use rustc_hash::{FxHashMap, FxHashSet};

use super::calculus::{Fact, Node, Record, Term, Terms, Type};
use super::selection::Input;

/// How many matches are tried for one formula in one round.
const MOST_MATCHES: usize = 300;

/// The cost of a symbol's instance that no formula has yet. Those of the goal cost 0.
const UNKNOWN: u32 = 6;

/// Larger types come only from axioms that nest a type constructor again and again.
const LARGEST_TYPE: u32 = 60;

const CLASS_ROUNDS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits {
    pub rounds: u32,
    pub instances: usize,
}

struct Scheme {
    input: Input,
    /// Its symbols that have type variables, those with the most first.
    symbols: Vec<Term>,
    instances: FxHashSet<Vec<Type>>,
}

#[derive(Default)]
struct Known {
    by_name: FxHashMap<Word, Vec<Term>>,
    costs: FxHashMap<Term, u32>,
    /// For a type variable that no symbol has.
    types: Vec<Type>,
}

impl Known {
    fn learn(&mut self, terms: &mut Terms, formula: Term, cost: u32) {
        for part in terms.subterms(formula, |_, _| true) {
            let type_ = match *terms.node(part) {
                Node::Abstraction(_, domain, _) => domain,
                _ => terms.type_of(part),
            };
            if self.types.len() < 6
                && terms.types.is_ground(type_)
                && !terms.types.is_function(type_)
            {
                self.types.extend((!self.types.contains(&type_)).then_some(type_));
            }
            let Some(symbol) = terms.as_symbol(part) else { continue };
            let arguments = &symbol.type_arguments;
            if !arguments.is_empty()
                && arguments.iter().all(|&it| terms.types.is_ground(it))
                && !self.costs.contains_key(&part)
            {
                self.costs.insert(part, cost);
                self.by_name.entry(symbol.name.clone()).or_default().push(part);
            }
        }
    }
}

/// The inputs without type variables, and then the instances of the others.
pub fn monomorphise(
    inputs: Vec<Input>,
    limits: Limits,
    terms: &mut Terms,
    record: &mut Record,
) -> Vec<Input> {
    if inputs.iter().all(|it| it.type_variables == 0) {
        return inputs;
    }
    let (mut known, mut facts) =
        (Known::default(), inputs.iter().map(|it| it.fact).collect::<Vec<_>>());
    facts.sort_by_key(|fact| fact.distance);
    facts.into_iter().for_each(|it| known.learn(terms, it.formula, it.distance.min(3)));
    let (mut ground, general): (Vec<_>, Vec<_>) =
        inputs.into_iter().partition(|it| it.type_variables == 0);
    let (mut classes, mut schemes) = (Vec::new(), Vec::new());
    for input in general {
        let mut symbols = terms.symbols_in(input.fact.formula);
        let is_on_classes =
            !symbols.is_empty() && symbols.iter().all(|&it| terms.type_of(it) == Type::BOOLEAN);
        // Such a fact is needed for its conclusion.
        symbols.drain(..if is_on_classes { symbols.len() - 1 } else { 0 });
        symbols.retain(|&it| !variables(terms, it).is_empty());
        symbols.sort_by_cached_key(|&it| std::cmp::Reverse(variables(terms, it).len()));
        if is_on_classes { &mut classes } else { &mut schemes }.push(Scheme {
            input,
            symbols,
            instances: FxHashSet::default(),
        });
    }
    let end = ground.len() + limits.instances;
    for round in 1..=limits.rounds {
        let left = end - ground.len();
        let quota = if round == limits.rounds { left } else { (2 * left).div_ceil(3) };
        ground.extend(next_round(&mut schemes, &mut known, (quota, round), terms, record));
    }
    for _ in 0..CLASS_ROUNDS {
        let quota = (end + 2 * limits.instances).saturating_sub(ground.len());
        let new = next_round(&mut classes, &mut known, (quota, 0), terms, record);
        if new.is_empty() {
            break;
        }
        ground.extend(new);
    }
    ground
}

fn variables(terms: &Terms, symbol: Term) -> FxHashSet<usize> {
    let mut variables = FxHashSet::default();
    for &argument in terms.as_symbol(symbol).iter().flat_map(|it| &it.type_arguments) {
        terms.types.for_each_variable(argument, &mut |number| _ = variables.insert(number));
    }
    variables
}

fn next_round(
    schemes: &mut [Scheme],
    known: &mut Known,
    (quota, round): (usize, u32),
    terms: &mut Terms,
    record: &mut Record,
) -> Vec<Input> {
    let mut candidates = Vec::new();
    for (position, scheme) in schemes.iter().enumerate().take_while(|_| quota > 0) {
        let mut search = Matching { scheme, known, terms, attempts: 0, found: Vec::new() };
        search.extend(0, vec![None; scheme.input.type_variables]);
        let Matching { attempts, mut found, .. } = search;
        terms.work += 6 * attempts as u64;
        found.sort_unstable();
        found.dedup();
        let mut priced: Vec<_> =
            found.into_iter().map(|it| (price(scheme, &it, known, terms), it)).collect();
        priced.sort_unstable();
        // No formula should crowd out the others.
        let surcharges = (scheme.instances.len() as u32..).map(|siblings| 3 * siblings);
        candidates.extend(
            priced
                .into_iter()
                .zip(surcharges)
                .map(|((cost, it), more)| (cost + more, position, it)),
        );
    }
    candidates.sort_unstable();
    let mut instances = Vec::new();
    for (cost, position, types) in candidates.into_iter().take(quota) {
        let Scheme { input, instances: done, .. } = &mut schemes[position];
        let formula = terms.at_types(input.fact.formula, &types);
        known.learn(terms, formula, (round + cost / 12).min(UNKNOWN - 1));
        done.insert(types);
        let fact: Option<Fact> = record.infer("type_instance", input.fact, &[], formula);
        instances.extend(fact.map(|fact| Input { fact, type_variables: 0, ..*input }));
    }
    instances
}

fn price(scheme: &Scheme, types: &[Type], known: &Known, terms: &mut Terms) -> u32 {
    let cost =
        |&symbol: &Term| *known.costs.get(&terms.at_types(symbol, types)).unwrap_or(&UNKNOWN);
    let average =
        6 * scheme.symbols.iter().map(cost).sum::<u32>() / scheme.symbols.len().max(1) as u32;
    let size: u32 = types.iter().map(|&it| terms.types.size(it)).sum();
    average + size / 4 + 2 * scheme.input.fact.distance
}

/// The search for values of one formula's type variables.
struct Matching<'a> {
    scheme: &'a Scheme,
    known: &'a Known,
    terms: &'a Terms,
    attempts: usize,
    found: Vec<Vec<Type>>,
}

impl Matching<'_> {
    /// Each symbol from the position `next` on is matched with a known instance, or passed over.
    fn extend(&mut self, next: usize, values: Vec<Option<Type>>) {
        let Self { scheme, known, terms, .. } = *self;
        self.attempts += 1;
        let Some(unknown) = values.iter().position(Option::is_none) else {
            let types: Vec<_> = values.into_iter().flatten().collect();
            let is_small = types.iter().all(|&it| terms.types.size(it) <= LARGEST_TYPE);
            return self
                .found
                .extend((is_small && !scheme.instances.contains(&types)).then_some(types));
        };
        if self.attempts > MOST_MATCHES {
            return;
        }
        let Some(pattern) = scheme.symbols.get(next).and_then(|&it| terms.as_symbol(it)) else {
            if scheme.symbols.iter().all(|&it| !variables(terms, it).contains(&unknown)) {
                for &type_ in &known.types {
                    let mut values = values.clone();
                    values[unknown] = Some(type_);
                    self.extend(next, values);
                }
            }
            return;
        };
        for instance in known.by_name.get(&pattern.name).into_iter().flatten() {
            let arguments =
                terms.as_symbol(*instance).into_iter().flat_map(|it| &it.type_arguments);
            let mut extended = values.clone();
            let mut pairs = pattern.type_arguments.iter().zip(arguments);
            if pairs.all(|(&a, &b)| terms.types.matches(a, b, &mut extended)) && extended != values
            {
                self.extend(next + 1, extended);
            }
        }
        self.extend(next + 1, values);
    }
}
