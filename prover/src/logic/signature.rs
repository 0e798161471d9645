//! The function and predicate symbols of a problem.

use refute_parser::{Number, Word};
use rustc_hash::{FxHashMap, FxHashSet};

/// A function or predicate symbol. One name at two arities is two symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(pub u32);

impl Symbol {
    /// Equality on individuals. An equation names its sort by its head symbol, and every rule
    /// keeps the head; untyped input has this one sort.
    pub const EQUALITY: Self = Self(0);

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn is_equality(self) -> bool {
        self == Self::EQUALITY
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SymbolKind {
    Function,
    Predicate,
}

/// Where a symbol comes from, with its name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    Equality,
    Input(Word),
    Number(Number),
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
    declarations: Vec<Declaration>,
    input_symbols: FxHashMap<Declaration, Symbol>,
    /// The input's names that a new symbol could clash with.
    reserved: FxHashSet<Word>,
    introduced: usize,
    /// In a search for answers, the predicate that holds of them.
    pub answer: Option<Symbol>,
}

impl Default for Signature {
    fn default() -> Self {
        let equality =
            Declaration { origin: Origin::Equality, kind: SymbolKind::Predicate, arity: 2 };
        Self {
            declarations: vec![equality],
            input_symbols: FxHashMap::default(),
            reserved: FxHashSet::default(),
            introduced: 0,
            answer: None,
        }
    }
}

impl Signature {
    /// The symbol for a name of the input. All of these are declared before any is introduced.
    pub fn intern(&mut self, origin: Origin, kind: SymbolKind, arity: usize) -> Symbol {
        let declaration = Declaration { origin, kind, arity };
        if let Some(&symbol) = self.input_symbols.get(&declaration) {
            return symbol;
        }
        if let Origin::Input(name) = &declaration.origin
            && matches!(name.as_str().as_bytes(), [b's', b'A'..=b'Z', ..])
        {
            self.reserved.insert(name.clone());
        }
        let symbol = self.declare(declaration.clone());
        self.input_symbols.insert(declaration, symbol);
        symbol
    }

    pub fn new_skolem(&mut self, arity: usize) -> Symbol {
        let origin = Origin::Skolem(self.unused_name('K'));
        self.declare(Declaration { origin, kind: SymbolKind::Function, arity })
    }

    pub fn new_definition(&mut self, kind: SymbolKind, arity: usize) -> Symbol {
        let letter = if kind == SymbolKind::Predicate { 'P' } else { 'F' };
        let origin = Origin::Definition(self.unused_name(letter));
        self.declare(Declaration { origin, kind, arity })
    }

    pub fn new_constant(&mut self) -> Symbol {
        self.new_definition(SymbolKind::Function, 0)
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
        Symbol(self.declarations.len() as u32 - 1)
    }

    pub fn len(&self) -> usize {
        self.declarations.len()
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + use<> {
        (0..self.declarations.len() as u32).map(Symbol)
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
        matches!(self.origin(symbol), Origin::Number(_) | Origin::DistinctObject(_))
    }

    /// Whether TPTP makes these two unequal: two different numbers, or two different strings.
    pub fn are_distinct_values(&self, left: Symbol, right: Symbol) -> bool {
        left != right
            && matches!(
                (self.origin(left), self.origin(right)),
                (Origin::Number(_), Origin::Number(_))
                    | (Origin::DistinctObject(_), Origin::DistinctObject(_))
            )
    }
}
