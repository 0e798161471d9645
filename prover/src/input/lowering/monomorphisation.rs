//! Monomorphisation: a formula with type variables gives way to some of its instances.
//!
//! In each round, its polymorphic symbols are matched against the instances of them that are known,
//! first those of the goal. The best new formulas are those whose symbols are all known and near the
//! goal, and they make their own symbols known. Facts on type classes come last, as they are needed.
//!
//! Where the known instances lead no further, a formula that has none yet is taken at the types where it meets another.

use refute_parser::typed::Universe;
use refute_parser::{Sort, Word};
use rustc_hash::{FxHashMap, FxHashSet};

use super::calculus::{Cap, Constructor, Fact, Node, Record, Term, Terms, Type, TypeNode};
use super::selection::Input;

/// How many matches are tried for one formula in one round.
const MOST_MATCHES: usize = 300;

/// The cost of a symbol's instance that no formula has yet. Those of the goal cost 0.
const UNKNOWN: u32 = 6;

/// Larger types come only from axioms that nest a type constructor again and again.
const LARGEST_TYPE: u32 = 60;

/// How many formulas are taken at types that nothing known asks for.
const MOST_MEETINGS: usize = 16;
const LEAST_CLASS_ROUNDS: u32 = 12;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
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
    /// What a type variable ranges over.
    universe: Universe,
}

impl Known {
    fn is_in_universe(&self, terms: &Terms, type_: Type) -> bool {
        matches!(terms.types.node(type_), TypeNode::Compound(constructor, parts)
        if self.universe.allows(constructor, parts.len())
            && parts.iter().all(|&it| self.is_in_universe(terms, it)))
    }
    fn learn(&mut self, terms: &mut Terms, formula: Term, cost: u32) {
        for part in terms.subterms(formula, |_, _| true) {
            let type_ = match *terms.node(part) {
                Node::Abstraction(_, domain, _) => domain,
                _ => terms.type_of(part),
            };
            if self.types.len() < 6
                && !terms.types.is_function(type_)
                && self.is_in_universe(terms, type_)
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
    (limits, universe): (Limits, Universe),
    terms: &mut Terms,
    record: &mut Record,
) -> Vec<Input> {
    let (mut known, mut facts) = (
        Known { universe, ..Known::default() },
        inputs.iter().map(|it| it.fact).collect::<Vec<_>>(),
    );
    facts.sort_by_key(|fact| fact.distance);
    facts.into_iter().for_each(|it| known.learn(terms, it.formula, it.distance.min(3)));
    if known.types.is_empty() {
        known.types.push(terms.types.compound(Constructor::Sort(Sort::Individual), []));
    }
    let (ground, general): (Vec<_>, Vec<_>) =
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
    let mut stage = Stage { known, facts: ground, terms, record };
    stage.run(&mut schemes, limits.rounds, end, false);
    let is_cut_short =
        [Cap::TypeInstances, Cap::TypeRounds].iter().any(|it| stage.record.caps.contains(it));
    if !is_cut_short && stage.add_meetings(&mut schemes, end) {
        stage.run(&mut schemes, limits.rounds, end, false);
    }
    stage.run(
        &mut classes,
        limits.rounds.max(LEAST_CLASS_ROUNDS),
        end + 2 * limits.instances,
        true,
    );
    stage.facts
}

struct Stage<'a, 'r> {
    known: Known,
    facts: Vec<Input>,
    terms: &'a mut Terms,
    record: &'a mut Record<'r>,
}

/// Its cost, the position of a scheme, and values for the type variables of that.
type Candidate = (u32, usize, Vec<Type>);

impl Stage<'_, '_> {
    /// Adds instances until there are `end` facts.
    fn run(&mut self, schemes: &mut [Scheme], rounds: u32, end: usize, is_on_classes: bool) {
        for round in 1.. {
            let (candidates, left) = (self.candidates(schemes), end - self.facts.len());
            if candidates.is_empty() {
                return;
            } else if left == 0 || round > rounds {
                self.record.caps.insert(if left == 0 {
                    Cap::TypeInstances
                } else {
                    Cap::TypeRounds
                });
                return;
            }
            let quota =
                if is_on_classes || round == rounds { left } else { (2 * left).div_ceil(3) };
            let is_last = round == rounds && candidates.len() > quota;
            for candidate in candidates.into_iter().take(quota) {
                self.add(schemes, candidate, if is_on_classes { 0 } else { round });
            }
            if is_last {
                self.record.caps.insert(Cap::TypeInstances);
                return;
            }
        }
    }

    /// Returns whether there is a new instance.
    fn add_meetings(&mut self, schemes: &mut [Scheme], end: usize) -> bool {
        let mut by_name = FxHashMap::<_, Vec<_>>::default();
        for &symbol in schemes.iter().flat_map(|it| &it.symbols) {
            let rivals =
                self.terms.as_symbol(symbol).map(|it| by_name.entry(it.name.clone()).or_default());
            rivals
                .filter(|it| it.len() < MOST_MEETINGS && !it.contains(&symbol))
                .into_iter()
                .for_each(|it| it.push(symbol));
        }
        let mut candidates = Vec::new();
        for (position, scheme) in schemes.iter().enumerate().filter(|it| it.1.instances.is_empty())
        {
            for &symbol in &scheme.symbols {
                let Some(name) = self.terms.as_symbol(symbol).map(|it| it.name.clone()) else {
                    continue;
                };
                for &rival in &by_name[&name] {
                    let types = meeting(
                        [symbol, rival],
                        scheme.input.type_variables,
                        self.known.types[0],
                        self.terms,
                    );
                    candidates.extend(
                        types.map(|it| (price(scheme, &it, &self.known, self.terms), position, it)),
                    );
                }
            }
        }
        candidates.sort_unstable();
        candidates.dedup();
        let known = self.facts.len();
        candidates
            .into_iter()
            .take(MOST_MEETINGS.min(end - known))
            .for_each(|it| self.add(schemes, it, 1));
        self.facts.len() > known
    }

    /// The cheapest first.
    fn candidates(&mut self, schemes: &[Scheme]) -> Vec<Candidate> {
        let (Self { known, terms, record, .. }, mut candidates) = (self, Vec::new());
        for (position, scheme) in schemes.iter().enumerate() {
            if terms.is_exhausted() {
                return Vec::new();
            }
            let mut search = Matching { scheme, known, terms, attempts: 0, found: Vec::new() };
            search.extend(0, vec![None; scheme.input.type_variables]);
            let Matching { attempts, mut found, .. } = search;
            terms.work += 6 * attempts as u64;
            let count = found.len();
            found.retain(|types| types.iter().all(|&it| terms.types.size(it) <= LARGEST_TYPE));
            record.caps.extend((found.len() < count).then_some(Cap::TypeSize));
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
        candidates
    }

    fn add(&mut self, schemes: &mut [Scheme], (cost, position, types): Candidate, round: u32) {
        let Scheme { input, instances, .. } = &mut schemes[position];
        let formula = self.terms.at_types(input.fact.formula, &types);
        self.known.learn(self.terms, formula, (round + cost / 12).min(UNKNOWN - 1));
        instances.insert(types);
        let fact: Option<Fact> = self.record.infer("type_instance", input.fact, &[], formula);
        self.facts.extend(fact.map(|fact| Input { fact, type_variables: 0, ..*input }));
    }
}

/// Values for the first symbol's type variables, under which it is an instance of the second. What that
/// leaves open is `default`.
fn meeting(
    symbols: [Term; 2],
    count: usize,
    default: Type,
    terms: &mut Terms,
) -> Option<Vec<Type>> {
    let [own, other] = symbols.map(|it| terms.as_symbol(it).map(|it| it.type_arguments.clone()));
    let defaults = vec![default; variables(terms, symbols[1]).into_iter().max()? + 1];
    let (mut pairs, mut values): (Vec<_>, _) =
        (own?.into_iter().zip(other?).collect(), vec![default; count]);
    while let Some((own, other)) = pairs.pop() {
        terms.work += 4;
        match (terms.types.node(own), terms.types.node(other)) {
            (_, TypeNode::Variable(_)) => {}
            (&TypeNode::Variable(number), _) => {
                values[number] = terms.types.substituted(other, &defaults)
            }
            (TypeNode::Compound(one, parts), TypeNode::Compound(two, others)) => {
                (one == two && parts.len() == others.len()).then_some(())?;
                pairs.extend(parts.iter().copied().zip(others.iter().copied()));
            }
        }
    }
    Some(values)
}

fn variables(terms: &Terms, symbol: Term) -> FxHashSet<usize> {
    let mut variables = FxHashSet::default();
    for &argument in terms.as_symbol(symbol).iter().flat_map(|it| &it.type_arguments) {
        terms.types.for_each_variable(argument, &mut |number| _ = variables.insert(number));
    }
    variables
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
            return self.found.extend((!scheme.instances.contains(&types)).then_some(types));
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
