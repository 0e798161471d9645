//! Definitions of functions on numbers, with parameters that a search can choose.
//!
//! A *linear* function is b + a₁x₁ + … + aₙxₙ, with each aᵢ one of −1, 0, 1 and 2. Any other value is chosen
//! by the sign of such a sum. A *bent* function is one of two linear ones, by the sign of a third.

use refute_parser::exact::{Domains, equation, truth};
use refute_parser::typed::{Primitive, Term, Type};
use refute_parser::{Operation, Sort};

use super::tables::{Layout, abstracted, constant, either, less, numeral};
use crate::logic::arithmetic::Rational;

/// Finite arguments are told apart up to this many cases, each with its own parameters.
const MOST_CASES: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// No template: the function is constant between its points.
    Steps,
    Linear,
    Bent,
}

struct Template<'a> {
    layout: &'a Layout,
    domains: &'a Domains,
    /// The type of the sums, and the features that they add up.
    type_: Type,
    numbers: Vec<&'a Term>,
    parameter: &'a mut dyn FnMut(&Type) -> Term,
}

/// There is none if the function takes no numbers. The parameters are asked for in a fixed order,
/// whatever is given for them.
pub fn template(
    type_: &Type,
    shape: Shape,
    domains: &Domains,
    parameter: &mut dyn FnMut(&Type) -> Term,
) -> Option<Term> {
    let layout = &Layout::new(type_, domains);
    let kind = |type_: &Type| match type_.is_numeric() {
        true => Some(type_.clone()),
        false => domains.is_numeric(type_).then(|| Type::sort(Sort::Integer)),
    };
    let type_ =
        kind(&layout.range).or_else(|| layout.features.iter().find_map(|it| kind(&it.1)))?;
    let numbers = layout.features.iter().filter(|it| kind(&it.1).as_ref() == Some(&type_));
    let numbers: Vec<_> = numbers.map(|it| &it.0).collect();
    (shape != Shape::Steps && !numbers.is_empty()).then_some(())?;
    let body = Template { layout, domains, type_, numbers, parameter }.by_cases(0, 1, shape);
    Some(abstracted(&layout.arguments, body))
}

impl Template<'_> {
    fn by_cases(&mut self, position: usize, cases: usize, shape: Shape) -> Term {
        let Layout { features, range, .. } = self.layout;
        let Some((feature, type_)) = features.get(position) else { return self.shaped(shape) };
        let count = self.domains.count(type_).filter(|it| it * cases <= MOST_CASES).unwrap_or(1);
        (1..count).fold(self.by_cases(position + 1, cases * count, shape), |rest, value| {
            let condition = equation(type_, [feature.clone(), self.domains.constant(type_, value)]);
            either(range, condition, [self.by_cases(position + 1, cases * count, shape), rest])
        })
    }

    fn shaped(&mut self, shape: Shape) -> Term {
        let range = &self.layout.range;
        if shape == Shape::Bent {
            let (sides, pieces) =
                (self.sides(), [self.shaped(Shape::Linear), self.shaped(Shape::Linear)]);
            self.if_less(sides, pieces)
        } else if self.domains.is_numeric(range) {
            let [added, taken, offset] = self.summands();
            let difference = match (added == self.numeral(0), taken == self.numeral(0)) {
                (_, true) => added,
                (true, _) => return self.operation(Operation::Difference, [offset, taken]),
                _ => self.operation(Operation::Difference, [added, taken]),
            };
            self.plus(difference, offset)
        } else {
            let ([left, right], [below, above, at]) =
                (self.sides(), [range; 3].map(&mut self.parameter));
            if below == above && constant(&left).and(constant(&right)).is_none() {
                return either(range, equation(&self.type_, [left, right]), [at, below]);
            }
            let rest = self.if_less([right.clone(), left.clone()], [above, at.clone()]);
            if below == at { rest } else { self.if_less([left, right], [below, rest]) }
        }
    }

    fn if_less(&self, sides: [Term; 2], branches: [Term; 2]) -> Term {
        let condition = match sides.each_ref().map(constant) {
            [Some(left), Some(right)] => truth(left < right),
            _ => less(&self.type_, sides),
        };
        either(&self.layout.range, condition, branches)
    }

    /// The two sides of a linear comparison.
    fn sides(&mut self) -> [Term; 2] {
        let [added, taken, offset] = self.summands();
        [added, self.plus(taken, offset)]
    }

    /// The multiples of the numbers that are added, the numbers that are taken away, and a constant.
    fn summands(&mut self) -> [Term; 3] {
        let [mut added, mut taken] = [0, 0].map(|it| self.numeral(it));
        for number in self.numbers.clone() {
            let [is_unit, is_varied] = [(); 2].map(|()| (self.parameter)(&Type::boolean()));
            let double = self.operation(Operation::Product, [self.numeral(2), number.clone()]);
            let (zero, choose) =
                (self.numeral(0), |bit: &Term, pair| either(&self.type_, bit.clone(), pair));
            let multiples = [[zero.clone(), number.clone()], [double, zero.clone()]];
            added = self.plus(added, choose(&is_unit, multiples.map(|it| choose(&is_varied, it))));
            taken = self.plus(
                taken,
                choose(&is_unit, [choose(&is_varied, [number.clone(), zero.clone()]), zero]),
            );
        }
        [added, taken, (self.parameter)(&self.type_)]
    }

    fn numeral(&self, value: i64) -> Term {
        numeral(&Rational::from(value), &self.type_)
    }

    fn operation<const N: usize>(&self, operation: Operation, operands: [Term; N]) -> Term {
        Term::Primitive(Primitive::Operation(operation), self.type_.clone(), operands.into())
    }

    fn plus(&self, left: Term, right: Term) -> Term {
        match [&left, &right].map(|it| *it == self.numeral(0)) {
            [true, _] => right,
            [_, true] => left,
            _ => match constant(&right).filter(Rational::is_negative) {
                Some(value) => {
                    self.operation(Operation::Difference, [left, numeral(&-&value, &self.type_)])
                }
                None => self.operation(Operation::Sum, [left, right]),
            },
        }
    }
}
