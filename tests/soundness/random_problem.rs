//! Random small problems, near the border between satisfiable and unsatisfiable.
//!
//! Formulas are added until no model of two elements is left, and sometimes the last is taken back.
//! So most of a problem matters to its status, and a missing inference is likely to show.

use fastrand::Rng;

use crate::models::{self, Answer};
use crate::proofs::read;

const MOST_FORMULAS: usize = 14;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    Clauses,
    Horn,
    UnitEquations,
    Formulas,
    Conjectures,
}

pub struct RandomProblem {
    pub text: String,
    pub shape: Shape,
    pub has_equality: bool,
    /// Whether it may have strings, numbers or `$distinct`.
    pub has_distinct_values: bool,
}

pub fn generate(random: &mut Rng) -> RandomProblem {
    let mut generator = Generator::new(random);
    let (mut lines, mut formulas) = (Vec::new(), Vec::new());
    while lines.len() < MOST_FORMULAS {
        let line = generator.statement(lines.len());
        formulas.extend_from_slice(read(&line).formulas());
        lines.push(line);
        if models::search(&formulas, 2, 20_000) != Answer::Found {
            if lines.len() > 1 && generator.chance(40) {
                lines.pop();
            }
            break;
        }
    }
    RandomProblem {
        text: lines.concat(),
        shape: generator.shape,
        has_equality: generator.percent_equations > 0,
        has_distinct_values: generator.has_distinct_values,
    }
}

type Symbol = (&'static str, usize);

struct Generator<'a> {
    random: &'a mut Rng,
    shape: Shape,
    predicates: Vec<Symbol>,
    functions: Vec<Symbol>,
    constants: Vec<&'static str>,
    percent_equations: u8,
    percent_variables: u8,
    has_distinct_values: bool,
}

impl<'a> Generator<'a> {
    fn new(random: &'a mut Rng) -> Self {
        use Shape::*;
        let shapes = [Clauses, Clauses, Horn, UnitEquations, Formulas, Conjectures, Conjectures];
        let shape = random.choice(shapes).unwrap();
        let is_equational = shape == UnitEquations;
        let percent_equations =
            if is_equational { 100 } else { random.choice([0, 0, 0, 20, 40, 70, 100]).unwrap() };
        let mut some = |symbols: &[Symbol], fewest: usize, most: usize| {
            let count = random.usize(fewest..=most);
            random.choose_multiple(symbols.iter().copied(), count)
        };
        let predicates = some(&[("o", 0), ("p", 1), ("q", 1), ("r", 2), ("s", 2), ("t", 3)], 1, 4);
        let functions = some(&[("f", 1), ("g", 1), ("h", 2)], usize::from(is_equational), 2);
        let mut constants = ["a", "b", "c"][..random.usize(1..=3)].to_vec();
        let has_distinct_values = percent_equations > 0 && random.u8(..12) == 0;
        if has_distinct_values {
            constants.extend(random.choice([["\"x\"", "\"y\""], ["1", "2"]]).unwrap());
        }
        let percent_variables = random.choice([20, 50, 70, 90]).unwrap();
        Self {
            random,
            shape,
            predicates,
            functions,
            constants,
            percent_equations,
            percent_variables,
            has_distinct_values,
        }
    }

    fn chance(&mut self, percent: u8) -> bool {
        self.random.u8(..100) < percent
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    fn statement(&mut self, position: usize) -> String {
        if let Shape::Formulas | Shape::Conjectures = self.shape {
            let is_goal = self.shape == Shape::Conjectures
                && (position == 0 || (position == 1 && self.chance(10)));
            let role = if is_goal { "conjecture" } else { "axiom" };
            let depth = self.random.usize(2..=4);
            return format!(
                "fof(f{position}, {role}, {}).\n",
                self.formula(depth, &mut Vec::new())
            );
        }
        let variables = &["X", "Y", "Z"][..self.random.usize(1..=3)];
        let literals: Vec<String> = match self.shape {
            Shape::UnitEquations if position == 0 => {
                let variables = if self.chance(25) { variables } else { &[] };
                vec![self.literal(false, variables)]
            }
            Shape::UnitEquations => vec![self.literal(true, variables)],
            Shape::Horn => {
                let (length, has_head) =
                    (self.random.usize(1..=3), position > 0 && self.chance(85));
                (0..length).map(|at| self.literal(has_head && at == 0, variables)).collect()
            }
            _ => {
                let length = self.pick(&[1, 2, 2, 2, 2, 3, 3, 4]);
                let signs: Vec<bool> = (0..length).map(|_| self.random.bool()).collect();
                signs.into_iter().map(|sign| self.literal(sign, variables)).collect()
            }
        };
        let role = if position == 0 { "negated_conjecture" } else { "axiom" };
        format!("cnf(c{position}, {role}, {}).\n", literals.join(" | "))
    }

    /// Names are drawn with replacement, so some quantifiers hide others.
    fn formula(&mut self, depth: usize, scope: &mut Vec<&'static str>) -> String {
        if depth == 0 || self.chance(8) {
            return match self.random.u8(..100) {
                0..2 => self.pick(&["$true", "$false"]).to_owned(),
                2..15 if self.has_distinct_values => self.application(("$distinct", 3), 1, scope),
                _ => {
                    let sign = self.random.bool();
                    format!("({})", self.literal(sign, scope))
                }
            };
        }
        if self.chance(if scope.is_empty() { 70 } else { 35 }) {
            let (quantifier, variable) =
                (self.pick(&["!", "!", "?"]), self.pick(&["X", "Y", "Z", "W"]));
            scope.push(variable);
            let body = self.formula(depth - usize::from(scope.len() > 1), scope);
            scope.pop();
            return format!("({quantifier}[{variable}]: {body})");
        }
        let connective = self
            .pick(&["&", "&", "|", "|", "|", "=>", "=>", "<=>", "<=>", "<=", "<~>", "~|", "~&"]);
        let negation = if self.chance(12) { "~" } else { "" };
        let [left, right] = [(); 2].map(|()| self.formula(depth - 1, scope));
        format!("({negation}({left} {connective} {right}))")
    }

    fn literal(&mut self, is_positive: bool, scope: &[&str]) -> String {
        if self.chance(self.percent_equations) {
            let depth = if self.shape == Shape::UnitEquations { 3 } else { 2 };
            let left = self.term(depth, scope);
            // A second try makes `t = t` rare, but not impossible.
            let right = Some(self.term(depth - 1, scope)).filter(|right| *right != left);
            let right = right.unwrap_or_else(|| self.term(depth, scope));
            return format!("{left} {} {right}", if is_positive { "=" } else { "!=" });
        }
        let (predicate, depth) =
            (self.random.usize(..self.predicates.len()), self.pick(&[0, 1, 1, 2]));
        let atom = self.application(self.predicates[predicate], depth, scope);
        if is_positive { atom } else { format!("~{atom}") }
    }

    fn term(&mut self, depth: usize, scope: &[&str]) -> String {
        let percent_applications = if self.shape == Shape::UnitEquations { 75 } else { 45 };
        if depth > 0 && !self.functions.is_empty() && self.chance(percent_applications) {
            let function = self.functions[self.random.usize(..self.functions.len())];
            self.application(function, depth - 1, scope)
        } else if !scope.is_empty() && self.chance(self.percent_variables) {
            self.pick(scope).to_owned()
        } else {
            self.constants[self.random.usize(..self.constants.len())].to_owned()
        }
    }

    fn application(&mut self, (name, arity): Symbol, depth: usize, scope: &[&str]) -> String {
        let arguments: Vec<String> = (0..arity).map(|_| self.term(depth, scope)).collect();
        if arity == 0 { name.to_owned() } else { format!("{name}({})", arguments.join(", ")) }
    }
}
