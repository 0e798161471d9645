//! Parts of a problem that share no unknown symbol and no sort. Each can be given its values alone, so
//! an axiom that has nothing to do with the goal does not stand in its way.

use std::sync::Arc;

use refute_parser::Word;
use refute_parser::exact::{Claim, Definition, by_zero, is_division};
use refute_parser::typed::{Binder, Constructor, Primitive, Symbol, Term, Type};
use rustc_hash::{FxHashMap, FxHashSet};

use super::tables::constant;
use crate::ground::circuit::Stop;
use crate::logic::{Meter, Partition};

#[derive(Default)]
pub struct Part {
    pub claims: Vec<Claim>,
    /// The symbols that the problem does not define.
    pub unknowns: Vec<Arc<Symbol>>,
    /// Those that some axiom speaks of alone, as of `abs` or `max`.
    pub axiomatised: FxHashSet<Arc<Symbol>>,
    pub sorts: Vec<Type>,
    /// The sorts within a tuple, a choice or a function that is a value. A search must fix their sizes.
    pub nested: FxHashSet<Type>,
    pub has_numbers: bool,
}

/// Finds the parts.
pub struct Survey<'a> {
    definitions: FxHashMap<&'a Word, &'a Definition>,
    meter: &'a Meter,
    /// The value of each instance of a defined symbol that occurs.
    pub values: FxHashMap<Arc<Symbol>, Term>,
}

/// What one claim speaks of.
#[derive(Default)]
struct Mentions {
    part: Part,
    symbols: FxHashSet<Arc<Symbol>>,
}

pub fn is_free_sort(type_: &Type) -> bool {
    matches!(type_, Type::Compound(Constructor::Sort(_), _)) && !type_.is_numeric()
}

/// Visits the sorts whose elements make up the values of the type.
pub fn for_each_sort(type_: &Type, visit: &mut impl FnMut(&Type)) {
    match type_ {
        Type::Compound(Constructor::Sort(_), _) => visit(type_),
        Type::Compound(_, parts) => parts.iter().for_each(|part| for_each_sort(part, visit)),
        Type::Variable(_) => {}
    }
}

impl<'a> Survey<'a> {
    pub fn new(definitions: &'a [(usize, Definition)], meter: &'a Meter) -> Self {
        let definitions = definitions.iter().map(|(_, it)| (&it.symbol.name, it)).collect();
        Self { definitions, meter, values: FxHashMap::default() }
    }

    /// The part with the denials, of which one is enough, comes first.
    pub fn parts(&mut self, claims: Vec<Claim>) -> Result<Vec<Part>, Stop> {
        let (mut partition, mut singles) = (Partition::default(), Vec::new());
        partition.add(claims.len());
        let (mut by_symbol, mut by_sort) = (FxHashMap::default(), FxHashMap::default());
        for (position, claim) in claims.into_iter().enumerate() {
            let mut mentions = Mentions::default();
            self.scan(&claim.term, &mut mentions)?;
            let mut part = mentions.part;
            for symbol in &part.unknowns {
                partition.merge(position, *by_symbol.entry(Arc::clone(symbol)).or_insert(position));
            }
            for sort in &part.sorts {
                partition.merge(position, *by_sort.entry(sort.clone()).or_insert(position));
            }
            if claim.is_denial {
                partition.merge(position, 0);
            } else if let [only] = &part.unknowns[..] {
                part.axiomatised.insert(Arc::clone(only));
            }
            part.claims.push(claim);
            singles.push(part);
        }
        let (mut parts, mut places) = (Vec::<Part>::new(), FxHashMap::default());
        for (position, mut single) in singles.into_iter().enumerate() {
            let place = *places.entry(partition.find(position)).or_insert(parts.len());
            parts.resize_with(parts.len().max(place + 1), Part::default);
            single.unknowns.retain(|it| by_symbol[it] == position);
            single.sorts.retain(|it| by_sort[it] == position);
            parts[place].absorb(single);
        }
        Ok(parts)
    }

    fn scan(&mut self, term: &Term, mentions: &mut Mentions) -> Result<(), Stop> {
        let mut symbols = Vec::new();
        term.for_each(&mut |part| {
            self.meter.charge(4);
            match part {
                Term::Symbol(symbol) => symbols.push(Arc::clone(symbol)),
                Term::Abstraction(it) => {
                    let is_choice = matches!(it.binder, Binder::Choice | Binder::Description);
                    mentions.part.note(&it.domain, is_choice || it.domain.as_function().is_some());
                }
                Term::Primitive(Primitive::Operation(operation), type_, operands) => {
                    let may_fail = is_division(*operation)
                        && constant(&operands[1]).is_none_or(|it| it.is_zero());
                    symbols.extend(may_fail.then(|| by_zero(*operation, type_)));
                }
                _ => part.types().for_each(|type_| mentions.part.note(type_, false)),
            }
        });
        for symbol in symbols {
            if !mentions.symbols.insert(Arc::clone(&symbol)) {
                continue;
            }
            symbol.type_.for_each(&mut |_| self.meter.charge(4));
            if self.meter.is_exhausted() {
                return Err(Stop);
            }
            mentions.part.note(&symbol.type_, false);
            match self.definitions.get(&symbol.name).and_then(|it| it.value_of(&symbol)) {
                Some(value) => {
                    self.scan(&value, mentions)?;
                    self.values.insert(symbol, value);
                }
                None => mentions.part.unknowns.push(symbol),
            }
        }
        Ok(())
    }
}

impl Part {
    fn note(&mut self, type_: &Type, is_nested: bool) {
        if let Some((domain, range)) = type_.as_function() {
            self.note(domain, is_nested || domain.as_function().is_some());
            self.note(range, is_nested);
        } else if let Some(parts) = type_.as_tuple() {
            parts.iter().for_each(|part| self.note(part, true));
        } else if is_free_sort(type_) {
            self.sorts.extend((!self.sorts.contains(type_)).then(|| type_.clone()));
            self.nested.extend(is_nested.then(|| type_.clone()));
        } else {
            self.has_numbers |= type_.is_numeric();
        }
    }

    fn absorb(&mut self, other: Self) {
        self.claims.extend(other.claims);
        self.unknowns.extend(other.unknowns);
        self.axiomatised.extend(other.axiomatised);
        self.sorts.extend(other.sorts);
        self.nested.extend(other.nested);
        self.has_numbers |= other.has_numbers;
    }
}
