//! The variables and the symbols of `$let` that are in scope.

use rustc_hash::FxHashMap;

use super::{Primitive, Term, Type};
use crate::Word;

#[derive(Clone)]
pub(super) struct Local {
    pub name: Word,
    pub is_variable: bool,
    pub type_: Type,
    /// The names that `$let` gives to the parts of a tuple.
    pub components: Vec<Local>,
    /// The numbers of the type variables of a polymorphic `$let`.
    pub type_parameters: std::ops::Range<usize>,
}

impl Local {
    pub fn variable(name: &Word, type_: Type) -> Self {
        let (name, components) = (name.clone(), Vec::new());
        Self { name, is_variable: true, type_, components, type_parameters: 0..0 }
    }

    /// Visits itself and its components, each with the positions that lead to it.
    fn for_each(&self, path: &mut Vec<usize>, visit: &mut impl FnMut(&Self, &[usize])) {
        if self.components.is_empty() {
            visit(self, path);
        }
        for (position, component) in self.components.iter().enumerate() {
            path.push(position);
            component.for_each(path, visit);
            path.pop();
        }
    }
}

/// A position in the scope, and the positions of components from there.
type Address = (usize, Vec<usize>);

#[derive(Default)]
pub(super) struct Scope {
    /// Innermost last.
    locals: Vec<Local>,
    /// By a name and whether it is a variable's, innermost last.
    addresses: FxHashMap<(Word, bool), Vec<Address>>,
}

impl Scope {
    pub fn len(&self) -> usize {
        self.locals.len()
    }

    pub fn push(&mut self, local: Local) {
        local.for_each(&mut Vec::new(), &mut |named, path| {
            let known = self.addresses.entry((named.name.clone(), named.is_variable));
            known.or_default().push((self.locals.len(), path.to_vec()));
        });
        self.locals.push(local);
    }

    /// Ends the scope of all but the first `outer` locals, and gives those.
    pub fn split_off(&mut self, outer: usize) -> Vec<Local> {
        let ended = self.locals.split_off(outer);
        for local in &ended {
            local.for_each(&mut Vec::new(), &mut |named, _| {
                self.addresses.get_mut(&(named.name.clone(), named.is_variable)).and_then(Vec::pop);
            });
        }
        ended
    }

    /// The term for the name, what it names, and the position of that in the scope.
    pub fn find(&self, name: &Word, is_variable: bool) -> Option<(Term, &Local, usize)> {
        let (position, path) = self.addresses.get(&(name.clone(), is_variable))?.last()?;
        let (mut term, mut local) =
            (Term::Variable(self.len() - 1 - position), &self.locals[*position]);
        for &step in path {
            term = Term::Primitive(Primitive::Projection(step), local.type_.clone(), [term].into());
            local = &local.components[step];
        }
        Some((term, local, *position))
    }
}
