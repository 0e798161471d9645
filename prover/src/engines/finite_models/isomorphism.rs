//! Of the models that differ only in the names of their elements, one is *least*: read cell by cell in a
//! fixed order, it has the smallest values. To list only those is to list no two that are isomorphic.

use crate::logic::{Meter, Proposition, Signature, Symbol, Tuples};

use super::cells::Cells;
use super::sorts::Sort;

/// The cells of the symbols that tell models apart. Those on the first elements come first.
pub struct Reading {
    pub cells: Cells,
    order: Vec<Cell>,
    /// For each sort, how many of its first elements keep their names.
    fixed: Vec<usize>,
}

struct Cell {
    symbol: Symbol,
    arguments: Vec<(Sort, usize)>,
    /// That of a function's value.
    sort: Option<Sort>,
}

/// A renaming in the making.
struct Partial {
    /// For each sort, the element that takes each place, and the place of each element.
    elements: Vec<Vec<Option<usize>>>,
    places: Vec<Vec<Option<usize>>>,
}

impl Reading {
    pub fn new(cells: Cells, signature: &Signature, symbols: &[Symbol], fixed: Vec<usize>) -> Self {
        let mut order = Vec::new();
        for &symbol in symbols {
            let (sorts, value) = cells.sorts.of_symbol(symbol).split_at(signature.arity(symbol));
            let mut tuples = Tuples::below(cells.bounds(sorts));
            while let Some(tuple) = tuples.advance() {
                let arguments = sorts.iter().copied().zip(tuple.iter().copied()).collect();
                order.push(Cell { symbol, arguments, sort: value.first().copied() });
            }
        }
        order.sort_by_key(|cell| cell.arguments.iter().map(|it| it.1).max());
        Self { cells, order, fixed }
    }

    /// The variable for a value of the cell, or for a predicate its only one, after a renaming.
    fn variable(&self, cell: &Cell, value: usize, rename: impl Fn(Sort, usize) -> usize) -> usize {
        let places = cell.arguments.iter().copied().chain(cell.sort.map(|sort| (sort, value)));
        self.cells.variable(cell.symbol, places.map(|(sort, place)| rename(sort, place)))
    }

    /// The value in the model of the cell at these arguments, and a true literal that says so.
    fn read(
        &self,
        cell: &Cell,
        argument: impl Fn(Sort, usize) -> usize,
        model: &[bool],
    ) -> (usize, Proposition) {
        let arguments = cell.arguments.iter().map(|&(sort, place)| argument(sort, place));
        let first = self.cells.variable(cell.symbol, arguments.chain([0]));
        match cell.sort.and_then(|_| model[first..].iter().position(|&it| it)) {
            Some(value) => (value, Proposition::new((first + value) as u32, true)),
            None => (usize::from(model[first]), Proposition::new(first as u32, model[first])),
        }
    }

    /// The renamings that exchange two elements.
    pub fn transpositions(&self) -> impl Iterator<Item = (Sort, usize, usize)> {
        let pairs = move |sort: Sort| {
            let movable = self.fixed[sort]..self.cells.sizes[sort];
            movable.flat_map(move |later| {
                (self.fixed[sort]..later).map(move |earlier| (sort, earlier, later))
            })
        };
        (0..self.fixed.len()).flat_map(pairs)
    }

    /// Pairs of variables. In a least model, the first ones as a word come no later than the second ones.
    pub fn comparison(
        &self,
        (sort, one, other): (Sort, usize, usize),
    ) -> impl Iterator<Item = [usize; 2]> {
        let exchange = move |own, place| match own == sort {
            true if place == one => other,
            true if place == other => one,
            _ => place,
        };
        let pairs = self.order.iter().flat_map(move |cell| {
            let values = (0..cell.sort.map_or(1, |it| self.cells.sizes[it])).rev();
            values.map(move |value| {
                [self.variable(cell, value, |_, it| it), self.variable(cell, value, exchange)]
            })
        });
        pairs.filter(|[own, image]| own != image)
    }

    /// A clause that only this model makes false.
    pub fn denial(&self, model: &[bool]) -> Vec<Proposition> {
        self.order.iter().map(|cell| self.read(cell, |_, it| it, model).1.negated()).collect()
    }

    /// If the model is not least, a clause that is false in it, and true in every least one. There is also none if
    /// the work runs out.
    pub fn objection(&self, model: &[bool], meter: &Meter) -> Option<Vec<Proposition>> {
        let start = |(&size, &fixed): (&usize, &usize)| {
            (0..size).map(|it| (it < fixed).then_some(it)).collect()
        };
        let elements: Vec<Vec<_>> = self.cells.sizes.iter().zip(&self.fixed).map(start).collect();
        let mut partial = Partial { places: elements.clone(), elements };
        let is_symmetry =
            |&pair: &_| self.comparison(pair).all(|[own, image]| model[own] == model[image]);
        let twins: Vec<_> = self.transpositions().filter(is_symmetry).collect();
        meter.charge(self.order.len() * (1 + twins.len()));
        let last =
            Renaming { reading: self, model, twins: &twins, meter }.search(0, &mut partial)?;
        let element = |sort: Sort, place: usize| partial.elements[sort][place].unwrap_or(place);
        let both = |cell| {
            [
                self.read(cell, |_, it| it, model).1.negated(),
                self.read(cell, element, model).1.negated(),
            ]
        };
        Some(self.order[..=last].iter().flat_map(both).collect())
    }
}

/// The search for a renaming that makes a model smaller.
struct Renaming<'a> {
    reading: &'a Reading,
    model: &'a [bool],
    /// The exchanges that leave the model as it is.
    twins: &'a [(Sort, usize, usize)],
    meter: &'a Meter,
}

impl Renaming<'_> {
    /// The position of the first cell that gets smaller, if the cells before `first` stay as they are.
    fn search(&self, first: usize, partial: &mut Partial) -> Option<usize> {
        for (position, cell) in self.reading.order.iter().enumerate().skip(first) {
            self.meter.charge(4);
            if let Some(&(sort, place)) =
                cell.arguments.iter().find(|it| partial.elements[it.0][it.1].is_none())
            {
                return (0..partial.places[sort].len()).find_map(|element| {
                    let is_open = |it: usize| partial.places[sort][it].is_none();
                    let has_twin = self
                        .twins
                        .iter()
                        .any(|it| (it.0, it.2) == (sort, element) && is_open(it.1));
                    (is_open(element) && !has_twin && !self.meter.is_exhausted()).then_some(())?;
                    self.with(position, partial, (sort, place, element))
                });
            }
            let own = self.reading.read(cell, |_, it| it, self.model).0;
            let value = self
                .reading
                .read(cell, |sort, it| partial.elements[sort][it].unwrap_or(it), self.model)
                .0;
            let image = match cell.sort.map(|sort| (sort, partial.places[sort][value])) {
                None => value,
                Some((_, Some(place))) => place,
                // An element with no place yet does best in the first that is free.
                Some((sort, None)) => {
                    let place = partial.elements[sort].iter().position(Option::is_none)?;
                    return self.with(position, partial, (sort, place, value));
                }
            };
            if image != own {
                return (image < own).then_some(position);
            }
        }
        None
    }

    /// Goes on with the element in this place, and leaves it there if that succeeds.
    fn with(
        &self,
        position: usize,
        partial: &mut Partial,
        (sort, place, element): (Sort, usize, usize),
    ) -> Option<usize> {
        (partial.elements[sort][place], partial.places[sort][element]) =
            (Some(element), Some(place));
        let found = self.search(position, partial);
        if found.is_none() {
            (partial.elements[sort][place], partial.places[sort][element]) = (None, None);
        }
        found
    }
}
