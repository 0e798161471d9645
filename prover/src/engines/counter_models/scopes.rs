//! The order in which one part is tried at sizes of its sorts and shapes of its functions.
//!
//! A *line* is a kind of scope, at ever larger sizes. A scope that has no model makes way for the next in its
//! line. One that runs out of work does so too, and waits for a turn with more.

use refute_parser::exact::{Domain, Domains};
use refute_parser::typed::Type;

use super::parts::Part;
use super::tables::Filling;
use super::templates::Shape;
use crate::logic::Tuples;

const FIRST_ALLOWANCE: u64 = 100_000;
const LARGEST_SIZE: usize = 40;

/// With more sorts of fixed size than this, they all grow together.
const MOST_VARIED: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line {
    pub shape: Shape,
    pub filling: Filling,
    /// Whether all functions get the shape, or only the [axiomatised](Part::axiomatised) ones.
    pub is_for_all: bool,
    /// Whether the sorts are the integers, where they can be.
    pub is_infinite: bool,
    /// How many times the work that it takes counts against it.
    handicap: u64,
}

#[derive(Clone, Debug)]
pub struct Scope {
    pub line: Line,
    /// For each sort of the part. One that is not [nested](Part::nested) may turn out smaller.
    sizes: Vec<usize>,
    pub allowance: u64,
    /// How often it has been tried.
    pub attempts: u32,
}

pub struct Scopes {
    waiting: Vec<Scope>,
    /// The positions of the sorts whose sizes are fixed, and differ from scope to scope.
    varied: Vec<usize>,
}

impl Scope {
    /// `least` says how many elements a sort needs for its strings.
    pub fn domains(&self, part: &Part, least: impl Fn(&Type) -> usize) -> Domains {
        let domain = |(sort, &size): (&Type, &usize)| match least(sort) {
            0 if self.line.is_infinite && !part.nested.contains(sort) => {
                (sort.clone(), Domain::Integers)
            }
            least => (sort.clone(), Domain::Finite(size + least.saturating_sub(1))),
        };
        Domains(part.sorts.iter().zip(&self.sizes).map(domain).collect())
    }
}

impl Scopes {
    /// The model finder is better at the finite models of a problem that `is_first_order`.
    pub fn new(part: &Part, is_first_order: bool) -> Self {
        let takes_number = |type_: &Type| type_.uncurried().0.into_iter().any(Type::is_numeric);
        let has_functions = part.unknowns.iter().any(|it| takes_number(&it.type_));
        let has_theory = part.axiomatised.iter().any(|it| takes_number(&it.type_));
        let can_be_infinite = part.sorts.iter().any(|it| !part.nested.contains(it));
        let steps = Line {
            shape: Shape::Steps,
            filling: Filling::FromBelow,
            is_for_all: true,
            is_infinite: false,
            handicap: 1,
        };
        let (linear, bent) =
            (Line { shape: Shape::Linear, ..steps }, Line { shape: Shape::Bent, ..steps });
        let lines = [
            (true, Line { handicap: if is_first_order { 4 } else { 1 }, ..steps }),
            (has_functions, Line { filling: Filling::Uniform, handicap: 2, ..steps }),
            (has_functions, Line { filling: Filling::FromAbove, handicap: 8, ..steps }),
            (has_theory, Line { is_for_all: false, handicap: 3, ..linear }),
            (has_theory, Line { is_for_all: false, handicap: 3, ..bent }),
            (has_functions, Line { handicap: 3, ..linear }),
            (has_functions, Line { handicap: 8, ..bent }),
            (can_be_infinite, Line { is_infinite: true, handicap: 4, ..linear }),
            (can_be_infinite, Line { is_infinite: true, handicap: 8, ..bent }),
            (can_be_infinite, Line { is_infinite: true, handicap: 16, ..steps }),
        ];
        let first = |(_, line)| Scope {
            line,
            sizes: vec![1; part.sorts.len()],
            allowance: FIRST_ALLOWANCE,
            attempts: 0,
        };
        let varied: Vec<_> =
            (0..part.sorts.len()).filter(|&it| part.nested.contains(&part.sorts[it])).collect();
        Self {
            waiting: lines.into_iter().filter(|it| it.0).map(first).collect(),
            varied: if varied.len() <= MOST_VARIED { varied } else { Vec::new() },
        }
    }

    pub fn next(&mut self) -> Option<Scope> {
        let cost = |&position: &usize| {
            self.waiting[position].allowance.saturating_mul(self.waiting[position].line.handicap)
        };
        Some(self.waiting.remove((0..self.waiting.len()).min_by_key(cost)?))
    }

    /// The scope has no model, as this much work has shown.
    pub fn close(&mut self, scope: &Scope, work: u64) {
        self.follow(scope, scope.allowance.max(2 * work) + work / 4);
    }

    /// The scope may yet have a model.
    pub fn defer(&mut self, scope: Scope) {
        self.follow(&scope, scope.allowance.saturating_mul(5));
        let allowance = scope.allowance.saturating_mul(3);
        self.waiting.push(Scope { allowance, attempts: scope.attempts + 1, ..scope });
    }

    fn follow(&mut self, scope: &Scope, allowance: u64) {
        let can_grow = !scope.line.is_infinite || !self.varied.is_empty();
        if let Some(sizes) = self.after(&scope.sizes).filter(|_| scope.attempts == 0 && can_grow) {
            self.waiting.push(Scope { line: scope.line, sizes, allowance, attempts: 0 });
        }
    }

    /// The varied sorts go through all sizes up to a bound before that grows. The others have the bound.
    fn after(&self, sizes: &[usize]) -> Option<Vec<usize>> {
        let bound = *sizes.iter().max()?;
        let mut level =
            self.level(sizes.len(), bound).into_iter().skip_while(|it| it != sizes).skip(1);
        let next_bound = bound + 1 + bound / 8;
        level.next().or_else(|| {
            self.level(sizes.len(), next_bound)
                .into_iter()
                .next()
                .filter(|_| next_bound <= LARGEST_SIZE)
        })
    }

    fn level(&self, count: usize, bound: usize) -> Vec<Vec<usize>> {
        // Functions between larger sorts are beyond counting.
        let most = if self.varied.len() > 1 { bound.min(6) } else { bound };
        let (mut tuples, mut level) = (Tuples::below(self.varied.iter().map(|_| most)), Vec::new());
        while let Some(tuple) = tuples.advance() {
            let mut sizes = vec![bound; count];
            self.varied.iter().zip(tuple).for_each(|(&position, size)| sizes[position] = size + 1);
            level.extend(sizes.contains(&bound).then_some(sizes));
        }
        level.sort_by_key(|sizes| sizes.iter().sum::<usize>());
        level
    }
}
