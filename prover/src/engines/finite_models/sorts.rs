//! Sort inference: argument places that never share a variable can have elements of their own.
//!
//! Each sort has its own symmetries to break, and most can stay smaller than the domain, since a
//! model survives the copying of an element. That fails only for a *rigid* sort: one with a
//! variable as a side of a positive equation, as in `X = a | X = b`.
//!
//! In a typed problem, each inferred sort lies within a declared one, which has a domain of its own.

use super::flattening::FlatClause;
use crate::logic::{self, Partition, Signature, Symbol};

pub type Sort = usize;

#[derive(Clone, Default)]
pub struct SortFacts {
    pub declared: logic::Sort,
    /// Whether it must have exactly as many elements as its domain.
    pub is_rigid: bool,
    /// How many numbers and strings it has. They are its first elements.
    pub values: usize,
    /// More elements cannot help, since terms denote no more than these.
    pub enough: usize,
    /// Whether it has only constants, and nothing makes two of them equal. With `enough` elements,
    /// each constant may as well have its own.
    pub is_free: bool,
}

pub struct Sorts {
    pub all: Vec<SortFacts>,
    /// For each clause, the sort of each variable.
    pub of_variables: Vec<Vec<Sort>>,
    of_symbols: Vec<Vec<Sort>>,
}

/// How many places of the symbol have a sort of their own.
fn width(signature: &Signature, symbol: Symbol) -> usize {
    if signature.is_equality(symbol) { 0 } else { signature.relational_arity(symbol) }
}

impl Sorts {
    pub fn declared(clauses: &[FlatClause], signature: &Signature) -> Self {
        let facts = |declared| SortFacts {
            declared,
            is_rigid: true,
            enough: usize::MAX,
            ..SortFacts::default()
        };
        let of_variables = |it: &FlatClause| {
            it.variable_sorts(signature).into_iter().map(logic::Sort::index).collect()
        };
        let places = |symbol| {
            (0..width(signature, symbol)).map(|it| signature.sort_at(symbol, it).index()).collect()
        };
        Self {
            all: signature.sorts().map(facts).collect(),
            of_variables: clauses.iter().map(of_variables).collect(),
            of_symbols: signature.symbols().map(places).collect(),
        }
    }

    pub fn infer(clauses: &[FlatClause], signature: &Signature) -> Self {
        let mut partition = Partition::default();
        let mut range = |count| {
            let first = partition.add(count);
            first..first + count
        };
        let places: Vec<_> =
            signature.symbols().map(|symbol| range(width(signature, symbol))).collect();
        let variables: Vec<_> = clauses.iter().map(|clause| range(clause.variable_count)).collect();
        let mut rigid = Vec::new();
        for (clause, variables) in clauses.iter().zip(&variables) {
            for literal in &clause.literals {
                let arguments =
                    || literal.arguments.iter().map(|variable| variables.start + variable);
                for (argument, place) in arguments().zip(places[literal.symbol.index()].clone()) {
                    partition.merge(argument, place);
                }
                if signature.is_equality(literal.symbol) {
                    arguments().zip(arguments().skip(1)).for_each(|(x, y)| partition.merge(x, y));
                }
                rigid.extend(arguments().next_back().filter(|_| literal.limits_domain));
            }
        }
        // In one sort, the values cannot land on one element of the domain.
        let mut last_value = vec![None; signature.sorts().len()];
        for value in signature.symbols().filter(|&symbol| signature.is_value(symbol)) {
            let place = places[value.index()].start;
            if let Some(last) = last_value[signature.value_sort(value).index()].replace(place) {
                partition.merge(last, place);
            }
        }

        let (classes, count) = partition.classes();
        let sorts_in = |ranges: Vec<std::ops::Range<usize>>| {
            ranges.into_iter().map(|range| classes[range].to_vec()).collect()
        };
        let all = vec![SortFacts::default(); count];
        let mut sorts =
            Self { all, of_variables: sorts_in(variables), of_symbols: sorts_in(places) };
        for (symbol, places) in signature.symbols().zip(&sorts.of_symbols) {
            for (place, &sort) in places.iter().enumerate() {
                sorts.all[sort].declared = signature.sort_at(symbol, place);
            }
        }
        for (clause, variables) in clauses.iter().zip(&sorts.of_variables) {
            for (&sort, declared) in variables.iter().zip(clause.variable_sorts(signature)) {
                sorts.all[sort].declared = declared;
            }
        }
        for function in signature.symbols().filter(|&symbol| signature.is_function(symbol)) {
            let sort = sorts.of_value(function);
            let facts = &mut sorts.all[sort];
            facts.values += usize::from(signature.is_value(function));
            facts.enough = match signature.arity(function) {
                0 => facts.enough.saturating_add(1),
                _ => usize::MAX,
            };
        }
        for facts in &mut sorts.all {
            facts.is_free = rigid.is_empty() && facts.enough < usize::MAX;
        }
        for (clause, variables) in clauses.iter().zip(&sorts.of_variables) {
            for literal in clause.literals.iter().filter(|literal| literal.positive) {
                if signature.is_equality(literal.symbol) || signature.is_function(literal.symbol) {
                    sorts.all[variables[literal.arguments[literal.arguments.len() - 1]]].is_free =
                        false;
                }
            }
        }
        for variable in rigid {
            let facts = &mut sorts.all[classes[variable]];
            (facts.is_rigid, facts.enough) = (true, usize::MAX);
        }
        sorts
    }

    /// The sorts of the arguments, and then of a function's value.
    pub fn of_symbol(&self, symbol: Symbol) -> &[Sort] {
        &self.of_symbols[symbol.index()]
    }

    pub fn of_value(&self, function: Symbol) -> Sort {
        let sorts = self.of_symbol(function);
        sorts[sorts.len() - 1]
    }
}

#[cfg(test)]
mod tests {
    use super::super::flattening::tests::flat;
    use super::*;

    #[test]
    fn separates_places_and_finds_the_rigid_sorts() {
        for (texts, count, rigid) in [
            (&["p(a, b)"][..], 2, 0),
            (&["p(a, b)", "~p(X0, X0)"], 1, 0),
            (&["p(X0, f(X0))"], 2, 0),
            (&["f(X0) = g(X1)"], 3, 0),
            (&["p(a, b)", "X0 = a"], 2, 1),
            (&["X0 = X1"], 1, 1),
            (&["p(1, \"one\")"], 1, 0),
        ] {
            let (clauses, terms) = flat(texts);
            let sorts = Sorts::infer(&clauses, &terms.signature).all;
            let found = (sorts.len(), sorts.iter().filter(|sort| sort.is_rigid).count());
            assert_eq!(found, (count, rigid), "{texts:?}");
        }
    }

    #[test]
    fn a_free_sort_has_only_constants_that_nothing_equates() {
        for (texts, free) in [
            (&["p(a) | ~p(b)", "a != c"][..], 1),
            (&["p(a, b)", "~p(X0, f(X0))"], 1),
            (&["p(a)", "a = b | q"], 0),
            (&["p(a, b)", "X0 = a"], 0),
        ] {
            let (clauses, terms) = flat(texts);
            let sorts = Sorts::infer(&clauses, &terms.signature).all;
            let is_free = |sort: &&SortFacts| sort.is_free && sort.enough > 0;
            assert_eq!(sorts.iter().filter(is_free).count(), free, "{texts:?}");
        }
    }
}
