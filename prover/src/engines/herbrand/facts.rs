//! The atoms that are true in the solver's model, filed by each of their arguments.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::{Partition, Sort, Symbol, Term, TermBank};

/// An atom, and whether it is an equation that is read from right to left.
pub type Fact = (Term, bool);

/// A predicate, perhaps with a position and the argument there.
pub type Key = (Symbol, Option<(usize, Term)>);

#[derive(Default)]
pub struct Facts {
    atoms: FxHashSet<Term>,
    lists: FxHashMap<Key, Vec<Fact>>,
}

pub fn argument(terms: &TermBank, (atom, is_reversed): Fact, position: usize) -> Term {
    terms.arguments(atom)[position ^ usize::from(is_reversed)]
}

impl Facts {
    pub fn insert(&mut self, terms: &TermBank, atom: Term) {
        let (symbol, arguments) = (terms.symbol(atom), terms.arguments(atom));
        terms.meter.charge(8 * (1 + arguments.len()));
        self.atoms.insert(atom);
        let has_mirror_image = terms.signature.is_equality(symbol) && arguments[0] != arguments[1];
        for fact in [(atom, false)].into_iter().chain(has_mirror_image.then_some((atom, true))) {
            let places = (0..arguments.len()).map(|at| Some((at, argument(terms, fact, at))));
            for place in places.chain([None]) {
                self.lists.entry((symbol, place)).or_default().push(fact);
            }
        }
    }

    pub fn contains(&self, terms: &TermBank, atom: Term) -> bool {
        self.atoms.contains(&atom)
            || terms.signature.is_equality(terms.symbol(atom))
                && terms.arguments(atom)[0] == terms.arguments(atom)[1]
    }

    pub fn with(&self, key: Key) -> &[Fact] {
        self.lists.get(&key).map_or(&[], Vec::as_slice)
    }

    /// Whether two values are equal. They can only be a number and a string.
    pub fn equates_values(&self, terms: &TermBank) -> bool {
        let equations = self.with((terms.signature.default_sort.equality(), None));
        equations.iter().any(|&(equation, _)| {
            matches!(*terms.arguments(equation), [s, t] if s != t && terms.is_value(s) && terms.is_value(t))
        })
    }

    /// One constant from each class of equal ones, and the class of each constant.
    pub fn quotient(
        &self,
        terms: &TermBank,
        sort: Sort,
        constants: &[Term],
    ) -> (Vec<Term>, FxHashMap<Term, usize>) {
        let positions: FxHashMap<_, _> = constants.iter().copied().zip(0..).collect();
        let mut partition = Partition::default();
        partition.add(constants.len());
        for &(equation, _) in self.with((sort.equality(), None)) {
            let sides = terms.arguments(equation);
            partition.merge(positions[&sides[0]], positions[&sides[1]]);
        }
        let (classes, count) = partition.classes();
        let mut elements = vec![Term::NONE; count];
        constants.iter().zip(&classes).for_each(|(&constant, &class)| elements[class] = constant);
        (elements, constants.iter().copied().zip(classes).collect())
    }
}
