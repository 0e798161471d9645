//! The sorts and the function and predicate symbols of a problem.

use refute_parser::{self as syntax, Number, Operation, Relation, Word};
use rustc_hash::{FxHashMap, FxHashSet};

use super::arithmetic::Rational;

/// A function or predicate symbol. One name at two arities is two symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(pub u32);

impl Symbol {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A sort of individuals. An untyped problem has one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sort(pub u32);

impl Sort {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The first symbols are the equalities, one for each sort.
    #[inline]
    pub fn equality(self) -> Symbol {
        Symbol(self.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SymbolKind {
    Function,
    Predicate,
}

impl SymbolKind {
    fn arity(self, sorts: &[Sort]) -> usize {
        sorts.len() - usize::from(self == Self::Function)
    }
}

/// Where a symbol comes from, with its name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    Equality,
    /// `$distinct`, for terms of this sort.
    Distinct(Sort),
    Input(Word),
    /// A number of an untyped problem, which is only a name.
    Number(Number),
    /// A number of a numeric sort.
    Numeral(Sort, Rational),
    /// With the sort of its arguments.
    Operation(Operation, Sort),
    Relation(Relation, Sort),
    DistinctObject(Word),
    Skolem(Word),
    Definition(Word),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Declaration {
    origin: Origin,
    kind: SymbolKind,
    arity: usize,
}

#[derive(Clone, Debug)]
pub struct Signature {
    sorts: Vec<syntax::Sort>,
    /// The sort of all that has no other: `$i`, if the problem has that.
    pub default_sort: Sort,
    /// Whether proofs and models are written with sorts.
    pub is_typed: bool,
    has_arithmetic: bool,
    declarations: Vec<Declaration>,
    /// For each symbol that has a type, the sorts of its arguments, and then of a function's value.
    types: Vec<Option<Box<[Sort]>>>,
    input_symbols: FxHashMap<Declaration, Symbol>,
    /// The input's names that a new symbol could clash with.
    reserved: FxHashSet<Word>,
    introduced: usize,
    /// In a search for answers, the predicate that holds of them.
    pub answer: Option<Symbol>,
}

impl Default for Signature {
    fn default() -> Self {
        Self::new(&[], false)
    }
}

impl Signature {
    pub fn with_sorts(sorts: &[syntax::Sort]) -> Self {
        Self::new(sorts, true)
    }

    fn new(sorts: &[syntax::Sort], is_typed: bool) -> Self {
        let sorts = if sorts.is_empty() { &[syntax::Sort::Individual] } else { sorts };
        let individual = sorts.iter().position(|sort| *sort == syntax::Sort::Individual);
        let equality =
            Declaration { origin: Origin::Equality, kind: SymbolKind::Predicate, arity: 2 };
        let name = |sort: &syntax::Sort| match sort {
            syntax::Sort::Named(name) => Some(name.clone()),
            _ => None,
        };
        Self {
            sorts: sorts.to_vec(),
            default_sort: Sort(individual.unwrap_or(0) as u32),
            is_typed,
            has_arithmetic: sorts.iter().any(syntax::Sort::is_numeric),
            declarations: vec![equality; sorts.len()],
            types: (0..sorts.len() as u32).map(|sort| Some([Sort(sort); 2].into())).collect(),
            input_symbols: FxHashMap::default(),
            reserved: sorts.iter().filter_map(name).collect(),
            introduced: 0,
            answer: None,
        }
    }

    /// Gives a name or a string of the input its type.
    pub fn intern_typed(&mut self, origin: Origin, kind: SymbolKind, sorts: &[Sort]) {
        let symbol = self.intern(origin, kind, kind.arity(sorts));
        self.types[symbol.index()] = Some(sorts.into());
    }

    /// The symbol for a name of the input. One that [could be introduced](Self::could_introduce) must
    /// come before any symbol is.
    pub fn intern(&mut self, origin: Origin, kind: SymbolKind, arity: usize) -> Symbol {
        let declaration = Declaration { origin, kind, arity };
        if let Some(&symbol) = self.input_symbols.get(&declaration) {
            return symbol;
        }
        if let Origin::Input(name) = &declaration.origin
            && Self::could_introduce(name)
        {
            self.reserved.insert(name.clone());
        }
        let symbol = self.declare(declaration.clone());
        self.input_symbols.insert(declaration, symbol);
        symbol
    }

    pub fn numeral(&mut self, sort: Sort, value: Rational) -> Symbol {
        self.defined(Origin::Numeral(sort, value), SymbolKind::Function, &[sort])
    }

    /// `sort` is that of the arguments.
    pub fn operation(&mut self, operation: Operation, sort: Sort) -> Symbol {
        let result = operation.result(self.sort_name(sort));
        let result = self.sorts().find(|&it| *self.sort_name(it) == result);
        let sorts = [sort, sort, result.expect("arithmetic comes with all its sorts")];
        let origin = Origin::Operation(operation, sort);
        self.defined(origin, SymbolKind::Function, &sorts[2 - operation.arity()..])
    }

    pub fn relation(&mut self, relation: Relation, sort: Sort) -> Symbol {
        let origin = Origin::Relation(relation, sort);
        self.defined(origin, SymbolKind::Predicate, &[sort; 2][..relation.arity()])
    }

    /// A symbol whose meaning TPTP fixes. It may first come up during the search.
    pub(super) fn defined(&mut self, origin: Origin, kind: SymbolKind, sorts: &[Sort]) -> Symbol {
        let symbol = self.intern(origin, kind, kind.arity(sorts));
        self.types[symbol.index()].get_or_insert_with(|| sorts.into());
        symbol
    }

    /// `sorts` are those of the arguments, and then of the value.
    pub fn new_skolem(&mut self, sorts: &[Sort]) -> Symbol {
        let name = self.unused_name('K');
        self.introduce(Origin::Skolem(name), SymbolKind::Function, sorts)
    }

    pub fn new_predicate(&mut self, sorts: &[Sort]) -> Symbol {
        let name = self.unused_name('P');
        self.introduce(Origin::Definition(name), SymbolKind::Predicate, sorts)
    }

    pub fn new_constant(&mut self, sort: Sort) -> Symbol {
        self.new_function(&[sort])
    }

    /// The last of the sorts is that of its value.
    pub fn new_function(&mut self, sorts: &[Sort]) -> Symbol {
        let name = self.unused_name('F');
        self.introduce(Origin::Definition(name), SymbolKind::Function, sorts)
    }

    fn introduce(&mut self, origin: Origin, kind: SymbolKind, sorts: &[Sort]) -> Symbol {
        let symbol = self.declare(Declaration { origin, kind, arity: kind.arity(sorts) });
        self.types[symbol.index()] = self.is_typed.then(|| sorts.into());
        symbol
    }

    /// Whether the name has the form that new symbols get.
    pub fn could_introduce(name: &Word) -> bool {
        matches!(name.as_str().as_bytes(), [b's', b'K' | b'P' | b'F', b'1'..=b'9', ..])
    }

    fn unused_name(&mut self, letter: char) -> Word {
        loop {
            self.introduced += 1;
            let name = Word::new(&format!("s{letter}{}", self.introduced));
            if !self.reserved.contains(&name) {
                return name;
            }
        }
    }

    fn declare(&mut self, declaration: Declaration) -> Symbol {
        self.declarations.push(declaration);
        self.types.push(None);
        Symbol(self.declarations.len() as u32 - 1)
    }

    pub fn len(&self) -> usize {
        self.declarations.len()
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + use<> {
        (0..self.declarations.len() as u32).map(Symbol)
    }

    pub fn sorts(&self) -> impl ExactSizeIterator<Item = Sort> + use<> {
        (0..self.sorts.len() as u32).map(Sort)
    }

    pub fn sort_name(&self, sort: Sort) -> &syntax::Sort {
        &self.sorts[sort.index()]
    }

    /// Whether it has the numeric sorts, which come all together.
    #[inline]
    pub fn has_arithmetic(&self) -> bool {
        self.has_arithmetic
    }

    pub fn is_numeric(&self, sort: Sort) -> bool {
        self.sort_name(sort).is_numeric()
    }

    pub fn is_integer(&self, sort: Sort) -> bool {
        *self.sort_name(sort) == syntax::Sort::Integer
    }

    #[inline]
    pub fn is_equality(&self, symbol: Symbol) -> bool {
        symbol.index() < self.sorts.len()
    }

    /// Whether the symbol has a fixed meaning, so that no model may choose it.
    pub fn is_interpreted(&self, symbol: Symbol) -> bool {
        !matches!(self.origin(symbol), Origin::Input(_) | Origin::Skolem(_) | Origin::Definition(_))
    }

    /// Whether the symbol is declared, or was introduced into a typed problem.
    pub fn has_type(&self, symbol: Symbol) -> bool {
        self.types[symbol.index()].is_some()
    }

    /// The sort of an argument. A function's value counts as its last.
    #[inline]
    pub fn sort_at(&self, symbol: Symbol, place: usize) -> Sort {
        self.types[symbol.index()].as_ref().map_or(self.default_sort, |sorts| sorts[place])
    }

    pub fn argument_sorts(&self, symbol: Symbol) -> impl Iterator<Item = Sort> {
        (0..self.arity(symbol)).map(move |place| self.sort_at(symbol, place))
    }

    pub fn value_sort(&self, function: Symbol) -> Sort {
        self.sort_at(function, self.arity(function))
    }

    pub fn origin(&self, symbol: Symbol) -> &Origin {
        &self.declarations[symbol.index()].origin
    }

    pub fn kind(&self, symbol: Symbol) -> SymbolKind {
        self.declarations[symbol.index()].kind
    }

    pub fn arity(&self, symbol: Symbol) -> usize {
        self.declarations[symbol.index()].arity
    }

    /// How many arguments the symbol has as a relation: a function's value counts as its last.
    pub fn relational_arity(&self, symbol: Symbol) -> usize {
        self.arity(symbol) + usize::from(self.is_function(symbol))
    }

    pub fn is_function(&self, symbol: Symbol) -> bool {
        self.kind(symbol) == SymbolKind::Function
    }

    /// Whether the symbol is a number or a string.
    pub fn is_value(&self, symbol: Symbol) -> bool {
        matches!(
            self.origin(symbol),
            Origin::Number(_) | Origin::Numeral(..) | Origin::DistinctObject(_)
        )
    }

    /// Whether TPTP makes these two unequal: two different numbers, or two different strings.
    /// Numerals are left to arithmetic.
    pub fn are_distinct_values(&self, left: Symbol, right: Symbol) -> bool {
        left != right
            && matches!(
                (self.origin(left), self.origin(right)),
                (Origin::Number(_), Origin::Number(_))
                    | (Origin::DistinctObject(_), Origin::DistinctObject(_))
            )
    }
}
