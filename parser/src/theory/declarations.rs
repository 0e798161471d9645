//! Gathers the declarations that have subroles, and refuses those that have no meaning.
//!
//! The values of a datatype are the finite terms that its constructors build. An array sort is any on which the laws of
//! reading, writing and extensionality hold.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::components::components;
use crate::typed::{Signature, Symbol, Type};
use crate::{
    AnnotatedFormula, Defined, ErrorKind, Expression, Infix, Problem, Role, Sort, Subrole,
    TypeError, Word,
};

#[derive(Clone, Debug, Default)]
pub struct Theories {
    pub datatypes: Vec<Datatype>,
    pub arrays: Vec<Array>,
    positions: FxHashMap<Type, usize>,
}

#[derive(Clone, Debug)]
pub struct Datatype {
    pub name: Word,
    pub type_: Type,
    pub constructors: Vec<Constructor>,
    /// Datatypes have the same one if each can hold the other. One that is held has no higher number.
    pub family: usize,
    /// Whether a value can hold another of its sort.
    pub is_recursive: bool,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub symbol: Arc<Symbol>,
    pub fields: Vec<Type>,
    /// One for each field.
    pub selectors: Vec<Option<Arc<Symbol>>>,
    pub tester: Option<Arc<Symbol>>,
}

#[derive(Clone, Debug)]
pub struct Array {
    pub name: Word,
    pub type_: Type,
    pub index: Type,
    pub element: Type,
    pub select: Arc<Symbol>,
    pub store: Arc<Symbol>,
    pub constant: Option<Arc<Symbol>>,
}

/// The kind of a refusal, and its cause.
type Checked<T = ()> = Result<T, (ErrorKind, String)>;

fn require(condition: bool, cause: impl FnOnce() -> String) -> Checked {
    if condition { Ok(()) } else { Err((ErrorKind::Type, cause())) }
}

fn unsupported<T>(cause: &str) -> Checked<T> {
    Err((ErrorKind::Inappropriate, cause.to_owned()))
}

impl Theories {
    pub(crate) fn of(problem: &Problem) -> Result<Self, TypeError> {
        let mut marked: Vec<_> =
            problem.formulas().iter().filter_map(|it| Some((it, it.subrole.as_deref()?))).collect();
        if marked.is_empty() {
            return Ok(Self::default());
        }
        // A declaration may cite one that stands after it.
        marked.sort_by_key(|(_, subrole)| match subrole {
            Subrole::Datatype => 0,
            Subrole::Constructor | Subrole::Select => 1,
            Subrole::Store => 2,
            _ => 3,
        });
        let signature = &problem.typed().map_err(Clone::clone)?.signature;
        let blame = |input: &AnnotatedFormula, (kind, cause)| TypeError {
            kind,
            place: 0,
            formula: input.name.clone(),
            cause,
        };
        let mut gathering = Gathering {
            signature,
            theories: Self::default(),
            subroles: FxHashMap::default(),
            constructors: FxHashMap::default(),
            readers: FxHashMap::default(),
            arrays: FxHashMap::default(),
        };
        for &(input, subrole) in &marked {
            gathering.take(input, subrole).map_err(|it| blame(input, it))?;
        }
        gathering.finish().map_err(|(name, refusal)| {
            let input = marked.iter().find(|it| declared(it.0).is_some_and(|it| it.0 == name));
            blame(input.unwrap_or(&marked[0]).0, refusal)
        })
    }

    pub fn is_empty(&self) -> bool {
        self.datatypes.is_empty() && self.arrays.is_empty()
    }

    pub fn datatype(&self, type_: &Type) -> Option<&Datatype> {
        Some(&self.datatypes[*self.positions.get(type_)?])
    }

    /// Whether its first-order laws have models that it does not have.
    pub fn has_recursion(&self) -> bool {
        self.datatypes.iter().any(|it| it.is_recursive)
    }
}

/// The name, and its type as it is written.
fn declared(input: &AnnotatedFormula) -> Option<(Word, Expression)> {
    let Expression::Infix(Infix::Typing, sides) = input.expression() else { return None };
    let [Expression::Symbol(name), type_] = <[_; 2]>::try_from(sides).ok()? else { return None };
    (input.role == Role::Type).then_some((name, type_))
}

struct Gathering<'a> {
    signature: &'a Signature,
    theories: Theories,
    /// By name, and whether that is a sort's.
    subroles: FxHashMap<(Word, bool), &'a Subrole>,
    /// The position of each one's datatype, and its own there.
    constructors: FxHashMap<Word, (usize, usize)>,
    /// For each sort, the symbol that reads it, until the one that writes it is met.
    readers: FxHashMap<Type, Arc<Symbol>>,
    arrays: FxHashMap<Type, usize>,
}

impl<'a> Gathering<'a> {
    fn take(&mut self, input: &AnnotatedFormula, subrole: &'a Subrole) -> Checked {
        let (name, written) = declared(input)
            .ok_or((ErrorKind::Type, "only a sort or a symbol can have a subrole".to_owned()))?;
        if let Some(old) =
            self.subroles.insert((name.clone(), *subrole == Subrole::Datatype), subrole)
        {
            return require(old == subrole, || format!("`{name}` has the subrole `{old}` already"));
        } else if *subrole == Subrole::Datatype {
            return self.add_datatype(name, &written);
        }
        let Some(symbol) = self.signature.monomorphic(&name) else {
            return unsupported(
                "a symbol of a datatype or an array needs one type, with no type variable",
            );
        };
        let (arguments, result) = symbol.type_.uncurried();
        if !arguments.iter().chain([&result]).all(|it| it.is_boolean() || it.as_sort().is_some()) {
            return unsupported(
                "a datatype or an array can hold only truth values and values of sorts",
            );
        }
        let unfit = || format!("the type of `{name}` does not fit the subrole `{subrole}`");
        match subrole {
            Subrole::Constructor => {
                let position = *self.theories.positions.get(result).ok_or((
                    ErrorKind::Type,
                    format!("the constructor `{name}` gives no datatype"),
                ))?;
                let all = &mut self.theories.datatypes[position].constructors;
                self.constructors.insert(name, (position, all.len()));
                let (selectors, fields) =
                    (vec![None; arguments.len()], arguments.into_iter().cloned().collect());
                all.push(Constructor {
                    symbol: Arc::clone(symbol),
                    fields,
                    selectors,
                    tester: None,
                });
                Ok(())
            }
            Subrole::Selector(constructor, _) | Subrole::Tester(constructor) => {
                let &(position, number) = self
                    .constructors
                    .get(constructor)
                    .ok_or((ErrorKind::Type, format!("`{constructor}` is no constructor")))?;
                let datatype = &mut self.theories.datatypes[position];
                let Constructor { fields, selectors, tester, .. } =
                    &mut datatype.constructors[number];
                let slot = match *subrole {
                    Subrole::Selector(_, field @ 1..) if fields.get(field - 1) == Some(result) => {
                        Some(&mut selectors[field - 1])
                    }
                    Subrole::Tester(_) if result.is_boolean() => Some(tester),
                    _ => None,
                };
                require(
                    arguments == [&datatype.type_]
                        && slot.is_some_and(|it| it.replace(Arc::clone(symbol)).is_none()),
                    unfit,
                )
            }
            _ => require(self.add_array_symbol(symbol, subrole).is_some(), unfit),
        }
    }

    fn add_datatype(&mut self, name: Word, written: &Expression) -> Checked {
        if *written != Expression::Defined(Defined::Kind) {
            return unsupported(
                "a datatype must be declared as `name: $tType`; only SMT-LIB can give it parameters",
            );
        }
        let type_ = Type::sort(Sort::Named(name.clone()));
        self.theories.positions.insert(type_.clone(), self.theories.datatypes.len());
        self.theories.datatypes.push(Datatype {
            name,
            type_,
            constructors: Vec::new(),
            family: 0,
            is_recursive: false,
        });
        Ok(())
    }

    fn add_array_symbol(&mut self, symbol: &Arc<Symbol>, subrole: &Subrole) -> Option<()> {
        let ((arguments, result), own) = (symbol.type_.uncurried(), Arc::clone(symbol));
        match (subrole, &arguments[..]) {
            (Subrole::Select, &[array, _]) => {
                self.readers.insert(array.clone(), own).is_none().then_some(())
            }
            (Subrole::Store, &[array, index, element])
                if array == result && self.theories.datatype(array).is_none() =>
            {
                let (select, Sort::Named(name)) = (self.readers.remove(array)?, array.as_sort()?)
                else {
                    return None;
                };
                (select.type_.uncurried() == (vec![array, index], element)).then_some(())?;
                self.arrays.insert(array.clone(), self.theories.arrays.len());
                let [type_, index, element] = [array, index, element].map(Type::clone);
                self.theories.arrays.push(Array {
                    name: name.clone(),
                    type_,
                    index,
                    element,
                    select,
                    store: own,
                    constant: None,
                });
                Some(())
            }
            (Subrole::ConstantArray, &[element]) => {
                let array = &mut self.theories.arrays[*self.arrays.get(result)?];
                (array.element == *element && array.constant.replace(own).is_none()).then_some(())
            }
            _ => None,
        }
    }

    /// An error has the name that is at fault.
    fn finish(self) -> Result<Theories, (Word, (ErrorKind, String))> {
        let Self { mut theories, readers, arrays, .. } = self;
        if let Some(name) = readers.values().map(|it| &it.name).min_by_key(|it| it.as_str()) {
            return Err((
                name.clone(),
                (
                    ErrorKind::Type,
                    "the array has no symbol with the subrole `array_store`".to_owned(),
                ),
            ));
        }
        let count = theories.datatypes.len();
        let node = |it: &Type| {
            theories.positions.get(it).copied().or_else(|| Some(count + arrays.get(it)?))
        };
        let fields = |it: &Datatype| {
            it.constructors.iter().flat_map(|it| &it.fields).filter_map(node).collect()
        };
        let parts = |it: &Array| [&it.index, &it.element].into_iter().filter_map(node).collect();
        let held: Vec<Vec<_>> = theories
            .datatypes
            .iter()
            .map(fields)
            .chain(theories.arrays.iter().map(parts))
            .collect();
        let families = components(&held);
        let is_recursive =
            |node: usize| held[node].iter().any(|&it| families[it] == families[node]);
        if let Some((_, array)) = (count..).zip(&theories.arrays).find(|it| is_recursive(it.0)) {
            let cause = format!(
                "the array `{}` can hold itself, which is not supported",
                array.name.as_str()
            );
            return Err((array.select.name.clone(), (ErrorKind::Inappropriate, cause)));
        }
        for (node, datatype) in theories.datatypes.iter_mut().enumerate() {
            (datatype.family, datatype.is_recursive) = (families[node], is_recursive(node));
        }
        match first_empty(&theories) {
            Some(name) => Err((
                name.clone(),
                (
                    ErrorKind::Type,
                    format!("the constructors of `{}` build no value", name.as_str()),
                ),
            )),
            None => Ok(theories),
        }
    }
}

/// A datatype all of whose constructors need a value of such a datatype.
fn first_empty(theories: &Theories) -> Option<&Word> {
    let (mut waiting, mut missing, mut ready) =
        (vec![Vec::new(); theories.datatypes.len()], Vec::new(), Vec::new());
    for (position, datatype) in theories.datatypes.iter().enumerate() {
        for constructor in &datatype.constructors {
            let needed: FxHashSet<_> =
                constructor.fields.iter().filter_map(|it| theories.positions.get(it)).collect();
            needed.iter().for_each(|&&it| waiting[it].push((position, missing.len())));
            missing.push(needed.len());
            ready.extend(needed.is_empty().then_some(position));
        }
    }
    let mut has_value = vec![false; waiting.len()];
    while let Some(position) = ready.pop() {
        has_value[position] = true;
        for (owner, constructor) in std::mem::take(&mut waiting[position]) {
            missing[constructor] -= 1;
            ready.extend((missing[constructor] == 0).then_some(owner));
        }
    }
    Some(&theories.datatypes[has_value.iter().position(|it| !it)?].name)
}
