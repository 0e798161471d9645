//! Numbers for the sorts and the symbols, and the translation of λ-terms that are first-order.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::term::{Head, SortId, SymbolId, Term};
use crate::exact::numbers::value_of;
use crate::exact::{by_zero, is_division};
use crate::theory::Theories;
use crate::typed::{self, Binder, Primitive, Type};
use crate::{Operation, Relation};

pub const BOOLEAN: SortId = 0;
pub const INTEGER: SortId = 1;

/// A longer `$distinct` is not spelled out in pairs.
const LONGEST_DISTINCT: usize = 300;

#[derive(Clone, Debug)]
pub struct Sort {
    pub type_: Type,
    pub kind: SortKind,
    /// Whether it is known to have infinitely many values.
    pub is_infinite: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum SortKind {
    Boolean,
    Number,
    /// With its constructors.
    Datatype(Vec<SymbolId>),
    /// With the sorts of its indices and its elements.
    Array(SortId, SortId),
    Uninterpreted,
}

#[derive(Clone, Debug)]
pub struct Symbol {
    pub source: Arc<typed::Symbol>,
    pub arguments: Vec<SortId>,
    pub result: SortId,
    pub kind: SymbolKind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SymbolKind {
    /// Only formulas say what it stands for.
    Function,
    Constructor,
    /// Of this constructor, and from 0. Only formulas say what it gives for the others.
    Selector(SymbolId, usize),
    Tester(SymbolId),
    Select,
    Store,
    ConstantArray,
}

#[derive(Clone, Default)]
pub struct Vocabulary {
    pub sorts: Vec<Sort>,
    pub symbols: Vec<Symbol>,
    sort_ids: FxHashMap<Type, SortId>,
    symbol_ids: FxHashMap<Arc<typed::Symbol>, SymbolId>,
    by_zero: FxHashMap<(Operation, SortId), SymbolId>,
}

impl Vocabulary {
    pub fn new(theories: &Theories) -> Option<Self> {
        let mut this = Self::default();
        this.sort(&Type::boolean())?;
        this.sort(&Type::sort(crate::Sort::Integer))?;
        for array in &theories.arrays {
            let [sort, index, element] =
                [this.sort(&array.type_)?, this.sort(&array.index)?, this.sort(&array.element)?];
            this.sorts[sort].kind = SortKind::Array(index, element);
            this.interpret(&array.select, SymbolKind::Select)?;
            this.interpret(&array.store, SymbolKind::Store)?;
            array
                .constant
                .iter()
                .try_for_each(|it| this.interpret(it, SymbolKind::ConstantArray).map(drop))?;
        }
        let mut datatypes: Vec<_> = theories.datatypes.iter().collect();
        datatypes.sort_by_key(|it| it.family);
        for datatype in datatypes {
            let sort =
                this.construct(&datatype.type_, datatype.constructors.iter().map(|it| &it.symbol))?;
            this.sorts[sort].is_infinite |= datatype.is_recursive;
            for constructor in &datatype.constructors {
                let id = this.symbol(&constructor.symbol)?;
                for (position, selector) in constructor.selectors.iter().enumerate() {
                    selector.iter().try_for_each(|it| {
                        this.interpret(it, SymbolKind::Selector(id, position)).map(drop)
                    })?;
                }
                constructor
                    .tester
                    .iter()
                    .try_for_each(|it| this.interpret(it, SymbolKind::Tester(id)).map(drop))?;
            }
        }
        Some(this)
    }

    /// Makes an uninterpreted sort the datatype with these constructors, which have had no meaning.
    pub(super) fn construct<'a>(
        &mut self,
        type_: &Type,
        constructors: impl Iterator<Item = &'a Arc<typed::Symbol>>,
    ) -> Option<SortId> {
        let sort = self.sort(type_).filter(|&it| self.sorts[it].kind == SortKind::Uninterpreted)?;
        let all: Vec<_> = constructors
            .map(|it| self.interpret(it, SymbolKind::Constructor))
            .collect::<Option<_>>()?;
        self.sorts[sort].is_infinite = all
            .iter()
            .flat_map(|&it| &self.symbols[it].arguments)
            .any(|&it| self.sorts[it].is_infinite);
        self.sorts[sort].kind = SortKind::Datatype(all);
        Some(sort)
    }

    fn interpret(&mut self, symbol: &Arc<typed::Symbol>, kind: SymbolKind) -> Option<SymbolId> {
        let id = self.symbol(symbol)?;
        (std::mem::replace(&mut self.symbols[id].kind, kind) == SymbolKind::Function).then_some(id)
    }

    /// Those of a sort that is no datatype are none.
    pub fn constructors(&self, sort: SortId) -> &[SymbolId] {
        if let SortKind::Datatype(all) = &self.sorts[sort].kind { all } else { &[] }
    }

    /// For each sort, the least depth that the constructors of one of its values have.
    pub fn heights(&self) -> Vec<usize> {
        let start = |it: &Sort| if let SortKind::Datatype(_) = it.kind { usize::MAX } else { 0 };
        let (mut heights, mut has_changed): (Vec<_>, _) =
            (self.sorts.iter().map(start).collect(), true);
        while std::mem::take(&mut has_changed) {
            // The sorts of the fields mostly have higher numbers.
            for sort in (0..heights.len()).rev() {
                let least = self
                    .constructors(sort)
                    .iter()
                    .map(|&it| self.height(it, &heights))
                    .min()
                    .unwrap_or(0);
                has_changed |= std::mem::replace(&mut heights[sort], least) != least;
            }
        }
        heights
    }

    /// The same for the values of one constructor.
    pub fn height(&self, constructor: SymbolId, heights: &[usize]) -> usize {
        self.symbols[constructor]
            .arguments
            .iter()
            .map(|&it| heights[it])
            .max()
            .unwrap_or(0)
            .saturating_add(1)
    }

    /// The name of the symbol of this kind that gives the sort.
    pub fn member(&self, sort: SortId, kind: SymbolKind) -> Option<&crate::Word> {
        Some(&self.symbols.iter().find(|it| (it.result, it.kind) == (sort, kind))?.source.name)
    }

    pub fn is_constructor(&self, symbol: SymbolId) -> bool {
        self.symbols[symbol].kind == SymbolKind::Constructor
    }

    /// The symbol for the values of a division by zero, once a term has had that division.
    pub fn by_zero(&self, operation: Operation, sort: SortId) -> Option<SymbolId> {
        self.by_zero.get(&(operation, sort)).copied()
    }

    pub fn sort(&mut self, type_: &Type) -> Option<SortId> {
        if let Some(&known) = self.sort_ids.get(type_) {
            return Some(known);
        }
        let kind = match type_ {
            _ if type_.is_boolean() => SortKind::Boolean,
            _ if type_.is_numeric() => SortKind::Number,
            _ => type_.as_sort().map(|_| SortKind::Uninterpreted)?,
        };
        self.sorts.push(Sort { type_: type_.clone(), is_infinite: kind == SortKind::Number, kind });
        Some(*self.sort_ids.entry(type_.clone()).or_insert(self.sorts.len() - 1))
    }

    pub fn symbol(&mut self, symbol: &Arc<typed::Symbol>) -> Option<SymbolId> {
        if let Some(&known) = self.symbol_ids.get(symbol) {
            return Some(known);
        }
        let (arguments, result) =
            Some(symbol.type_.uncurried()).filter(|_| symbol.type_arguments.is_empty())?;
        let (arguments, result) = (
            arguments.into_iter().map(|it| self.sort(it)).collect::<Option<_>>()?,
            self.sort(result)?,
        );
        self.symbols.push(Symbol {
            source: Arc::clone(symbol),
            arguments,
            result,
            kind: SymbolKind::Function,
        });
        Some(*self.symbol_ids.entry(Arc::clone(symbol)).or_insert(self.symbols.len() - 1))
    }

    /// A closed term, unless it has a function as a value, a tuple, a string, a choice or a type variable.
    pub fn translate(&mut self, term: &typed::Term) -> Option<Term> {
        self.term(term, &mut Vec::new(), 0)
    }

    /// `levels` has the level of each variable in scope, and `depth` is the next. They differ only under a `$let` of
    /// several values, which become one row here.
    fn term(&mut self, term: &typed::Term, levels: &mut Vec<usize>, depth: usize) -> Option<Term> {
        let (head, arguments) = term.spine();
        match head {
            typed::Term::Symbol(symbol) => {
                let id = self
                    .symbol(symbol)
                    .filter(|&it| self.symbols[it].arguments.len() == arguments.len())?;
                let head = if let SymbolKind::Tester(constructor) = self.symbols[id].kind {
                    Head::Is(constructor)
                } else {
                    Head::Symbol(id)
                };
                Some(Term::Apply(
                    head,
                    arguments
                        .into_iter()
                        .map(|it| self.term(it, levels, depth))
                        .collect::<Option<_>>()?,
                ))
            }
            typed::Term::Abstraction(_) if !arguments.is_empty() => {
                self.local_values(head, &arguments, levels, depth)
            }
            _ if !arguments.is_empty() => None,
            typed::Term::Variable(index) => Some(Term::Variable(*levels.iter().nth_back(*index)?)),
            typed::Term::Value(value) => match &**value {
                (crate::Term::Number(number), type_) if type_.is_numeric() => {
                    Some(Term::Number(value_of(number)?, self.sort(type_)?))
                }
                _ => None,
            },
            typed::Term::Abstraction(it) => {
                let (Binder::Quantifier(sign), sort) = (it.binder, self.sort(&it.domain)?) else {
                    return None;
                };
                levels.push(depth);
                let body = self.term(&it.body, levels, depth + 1)?;
                levels.pop();
                Some(Term::Quantified(sign, it.name.clone(), sort, Box::new(body)))
            }
            typed::Term::Primitive(primitive, type_, operands) => {
                let operands = operands
                    .iter()
                    .map(|it| self.term(it, levels, depth))
                    .collect::<Option<_>>()?;
                self.primitive(*primitive, type_, operands)
            }
            typed::Term::Application(_) => None,
        }
    }

    fn local_values(
        &mut self,
        mut body: &typed::Term,
        values: &[&typed::Term],
        levels: &mut Vec<usize>,
        depth: usize,
    ) -> Option<Term> {
        let values: Vec<_> = (depth..)
            .zip(values)
            .map(|(depth, it)| self.term(it, levels, depth))
            .collect::<Option<_>>()?;
        let outer = levels.len();
        for level in depth..depth + values.len() {
            let typed::Term::Abstraction(it) = body else { return None };
            self.sort(&it.domain).filter(|_| it.binder == Binder::Lambda)?;
            levels.push(level);
            body = &it.body;
        }
        let body = self.term(body, levels, depth + values.len())?;
        levels.truncate(outer);
        Some(values.into_iter().rfold(body, |body, value| Term::Let(Box::new([value, body]))))
    }

    fn primitive(
        &mut self,
        primitive: Primitive,
        type_: &Type,
        mut operands: Vec<Term>,
    ) -> Option<Term> {
        let sort = self.sort(type_)?;
        let head = match primitive {
            Primitive::Not => Head::Not,
            Primitive::And => Head::And,
            Primitive::Or => Head::Or,
            Primitive::Conditional => Head::Conditional,
            Primitive::Implies => {
                let [premise, conclusion] = operands.try_into().ok()?;
                return Some(Term::Apply(Head::Or, vec![premise.negated(), conclusion]));
            }
            Primitive::Equivalent => Head::Equal(BOOLEAN),
            Primitive::Equal => Head::Equal(sort),
            Primitive::Distinct => {
                let is_formula =
                    |it: &Term| matches!(it, Term::Apply(Head::Conditional | Head::Not, _));
                // Operands that could hold a further `$distinct` would multiply.
                let is_plain =
                    sort != BOOLEAN && !operands.iter().any(|it| it.any(&mut |it| is_formula(it)));
                (operands.len() <= if is_plain { LONGEST_DISTINCT } else { 2 }).then_some(())?;
                let pairs = operands.iter().enumerate().flat_map(|(at, one)| {
                    operands[..at].iter().map(move |other| vec![other.clone(), one.clone()])
                });
                return Some(Term::Apply(
                    Head::And,
                    pairs.map(|it| Term::Apply(Head::Equal(sort), it).negated()).collect(),
                ));
            }
            Primitive::Relation(Relation::IsInt) => Head::IsInteger(sort),
            Primitive::Relation(Relation::IsRat) | Primitive::Tuple | Primitive::Projection(_) => {
                return None;
            }
            Primitive::Relation(relation) => {
                if matches!(relation, Relation::Greater | Relation::LessEq) {
                    operands.reverse();
                }
                let less = Term::Apply(Head::Less(sort), operands);
                return Some(if matches!(relation, Relation::Less | Relation::Greater) {
                    less
                } else {
                    less.negated()
                });
            }
            Primitive::Operation(operation) => {
                self.sort(&Type::sort(operation.result(type_.as_sort()?)))?;
                if is_division(operation) {
                    let symbol = self.symbol(&by_zero(operation, type_))?;
                    self.by_zero.insert((operation, sort), symbol);
                }
                Head::Operation(operation, sort)
            }
        };
        Some(Term::Apply(head, operands))
    }

    /// The sort that an operation gives, once a term has had it.
    pub fn result(&self, operation: Operation, sort: SortId) -> SortId {
        let type_ = self.sorts[sort].type_.as_sort().map(|it| Type::sort(operation.result(it)));
        type_.and_then(|it| self.sort_ids.get(&it).copied()).unwrap_or(sort)
    }
}
