//! Definitions of functions on numbers, with parameters that a search can choose.
//!
//! A *linear* function is b + a₁x₁ + … + aₙxₙ, with each aᵢ one of −1, 0, 1 and 2. Any other value is chosen
//! by the sign of such a sum. A *bent* function is one of two linear ones, by the sign of a third.

use refute_parser::exact::{Domains, equation};
use refute_parser::typed::{Primitive, Term, Type};
use refute_parser::{Operation, Sort};

use super::tables::{Layout, abstracted, either, less, numeral};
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
            let [sum, constant] = self.sides();
            self.plus(sum, constant)
        } else {
            let ([sum, constant], [below, above, at]) =
                (self.sides(), [range; 3].map(&mut self.parameter));
            if below == above && !matches!(sum, Term::Value(_)) {
                return either(range, equation(&self.type_, [sum, constant]), [at, below]);
            }
            let rest = self.if_less([constant.clone(), sum.clone()], [above, at.clone()]);
            if below == at { rest } else { self.if_less([sum, constant], [below, rest]) }
        }
    }

    fn if_less(&self, sides: [Term; 2], branches: [Term; 2]) -> Term {
        either(&self.layout.range, less(&self.type_, sides), branches)
    }

    /// A sum of multiples of the numbers, and a constant.
    fn sides(&mut self) -> [Term; 2] {
        let mut sum = self.numeral(0);
        for number in self.numbers.clone() {
            let [is_unit, is_varied] = [(); 2].map(|()| (self.parameter)(&Type::boolean()));
            let negative = self.operation(Operation::Negation, [number.clone()]);
            let double = self.operation(Operation::Product, [self.numeral(2), number.clone()]);
            let multiples = [[negative, number.clone()], [double, self.numeral(0)]];
            let multiples = multiples.map(|pair| either(&self.type_, is_varied.clone(), pair));
            sum = self.plus(sum, either(&self.type_, is_unit, multiples));
        }
        [sum, (self.parameter)(&self.type_)]
    }

    fn numeral(&self, value: i64) -> Term {
        numeral(&Rational::from(value), &self.type_)
    }

    fn operation<const N: usize>(&self, operation: Operation, operands: [Term; N]) -> Term {
        Term::Primitive(Primitive::Operation(operation), self.type_.clone(), operands.into())
    }

    fn plus(&self, left: Term, right: Term) -> Term {
        match &right {
            _ if left == self.numeral(0) => right,
            _ if right == self.numeral(0) => left,
            Term::Primitive(Primitive::Operation(Operation::Negation), _, operand) => {
                self.operation(Operation::Difference, [left, operand[0].clone()])
            }
            _ => self.operation(Operation::Sum, [left, right]),
        }
    }
}
