//! The model that the theories have found, as far as it matters: an element for each term of the
//! relevant literals, and the tables that those terms give.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::combination::Combination;
use super::congruence::Node;
use crate::logic::arithmetic::{Rational, Relation, evaluate};
use crate::logic::{Literal, Symbol, Term, TermBank, Variable};

/// A number, or a class of equal terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Element(u32);

/// A symbol, perhaps with a place and the element there. The value's place follows the arguments'.
pub type Key = (Symbol, Option<(usize, Element)>);

type Cell = (Symbol, SmallVec<[Element; 3]>);

#[derive(Default)]
pub struct World {
    /// For each element, its value if it is a number.
    numbers: Vec<Option<Rational>>,
    of_numbers: FxHashMap<Rational, Element>,
    of_roots: FxHashMap<Node, Element>,
    elements: FxHashMap<Term, Element>,
    /// The terms and atoms, each after its arguments.
    terms: Vec<Term>,
    /// The first application that has each tuple of arguments.
    cells: FxHashMap<Cell, Term>,
    lists: FxHashMap<Key, Vec<Term>>,
    /// Applications whose arguments have the same values, though they themselves differ.
    pub clashes: Vec<[Term; 2]>,
}

impl World {
    const TRUTH_VALUES: [Element; 2] = [Element(0), Element(1)];

    pub fn new(terms: &TermBank, theories: &Combination, literals: &[Literal]) -> Self {
        let mut world = Self { numbers: vec![None; 2], ..Self::default() };
        for &literal in literals {
            terms.arguments(literal.atom()).iter().for_each(|&it| world.add(terms, theories, it));
            if terms.sides(literal).is_none() && terms.as_comparison(literal).is_none() {
                world.file(
                    terms,
                    literal.atom(),
                    Self::TRUTH_VALUES[usize::from(literal.is_positive())],
                );
            }
        }
        world
    }

    fn add(&mut self, terms: &TermBank, theories: &Combination, term: Term) {
        terms.meter.charge(2);
        if self.elements.contains_key(&term) {
            return;
        }
        terms.arguments(term).iter().for_each(|&argument| self.add(terms, theories, argument));
        let element = match theories.look_up(term) {
            Some((_, Some(number))) => self.of_number(number),
            Some((root, None)) => *self.of_roots.entry(root).or_insert_with(|| {
                self.numbers.push(None);
                Element(self.numbers.len() as u32 - 1)
            }),
            None => return,
        };
        self.file(terms, term, element);
    }

    fn file(&mut self, terms: &TermBank, term: Term, element: Element) {
        terms.meter.charge(16 + 6 * terms.arguments(term).len());
        self.elements.insert(term, element);
        self.terms.push(term);
        let arguments = terms.arguments(term).iter().map(|it| self.elements.get(it).copied());
        let Some(arguments) =
            arguments.collect::<Option<SmallVec<_>>>().filter(|_| !terms.is_polynomial(term))
        else {
            return;
        };
        let symbol = terms.symbol(term);
        if let Some(&twin) = self.cells.get(&(symbol, arguments.clone())) {
            if self.elements[&twin] == element {
                return;
            }
            self.clashes.push([twin, term]);
        }
        for place in arguments.iter().copied().chain([element]).enumerate().map(Some).chain([None])
        {
            self.lists.entry((symbol, place)).or_default().push(term);
        }
        self.cells.entry((symbol, arguments)).or_insert(term);
    }

    fn of_number(&mut self, number: Rational) -> Element {
        *self.of_numbers.entry(number).or_insert_with_key(|number| {
            self.numbers.push(Some(number.clone()));
            Element(self.numbers.len() as u32 - 1)
        })
    }

    pub fn number(&self, element: Element) -> Option<&Rational> {
        self.numbers[element.0 as usize].as_ref()
    }

    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub fn element(&self, term: Term) -> Option<Element> {
        self.elements.get(&term).copied()
    }

    /// The applications, one for each cell of the symbol's table.
    pub fn applications(&self, key: Key) -> &[Term] {
        self.lists.get(&key).map_or(&[], Vec::as_slice)
    }

    /// The element of an instance of a term or an atom, unless the tables lack a cell for it.
    pub fn evaluate(
        &mut self,
        terms: &TermBank,
        term: Term,
        image: &impl Fn(Variable) -> Option<Element>,
    ) -> Option<Element> {
        terms.meter.charge(3);
        if let Some(variable) = term.as_variable() {
            return image(variable);
        } else if let Some(element) = terms.is_ground(term).then(|| self.element(term)).flatten() {
            return Some(element);
        } else if let Some(number) = terms.as_number(term) {
            return Some(self.of_number(number.clone()));
        }
        let arguments = terms.arguments(term).iter().map(|&it| self.evaluate(terms, it, image));
        let arguments: SmallVec<[Element; 3]> = arguments.collect::<Option<_>>()?;
        let numbers = || {
            arguments
                .iter()
                .map(|&it| self.number(it).cloned())
                .collect::<Option<SmallVec<[_; 2]>>>()
        };
        if let Some((operation, _)) = terms.as_operation(term).filter(|_| terms.is_polynomial(term))
        {
            let number = evaluate(operation, &numbers()?).filter(Rational::is_printable)?;
            return Some(self.of_number(number));
        }
        let truth = match terms.as_relation(term) {
            Some((Relation::Less, _)) => numbers().map(|sides| sides[0] < sides[1])?,
            _ if terms.signature.is_equality(terms.symbol(term)) => arguments[0] == arguments[1],
            _ => return self.element(*self.cells.get(&(terms.symbol(term), arguments))?),
        };
        Some(Self::TRUTH_VALUES[usize::from(truth)])
    }

    /// Whether an instance of the literal is true, if the tables say.
    pub fn truth(
        &mut self,
        terms: &TermBank,
        literal: Literal,
        image: &impl Fn(Variable) -> Option<Element>,
    ) -> Option<bool> {
        let value = self.evaluate(terms, literal.atom(), image)?;
        Some((value == Self::TRUTH_VALUES[1]) == literal.is_positive())
    }

    pub fn is_true(element: Element) -> bool {
        element == Self::TRUTH_VALUES[1]
    }
}
