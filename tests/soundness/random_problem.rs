//! Random small problems, near the border between satisfiable and unsatisfiable.
//!
//! Formulas are added until no model of two elements is left, and sometimes the last is taken back.
//! So most of a problem matters to its status, and a missing inference is likely to show.
//!
//! A third of the problems have two sorts, of which one may be `$i`.

use fastrand::Rng;

use crate::models::{self, Answer};
use crate::proofs::read;
use crate::random_components;

const MOST_FORMULAS: usize = 14;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    Clauses,
    Horn,
    UnitEquations,
    Formulas,
    Conjectures,
    /// Many short clauses over a few shared components, for splitting.
    Components,
}

pub struct RandomProblem {
    pub text: String,
    pub shape: Shape,
    pub has_equality: bool,
    pub is_typed: bool,
    /// Whether it may have strings, numbers or `$distinct`.
    pub has_distinct_values: bool,
}

pub fn generate(random: &mut Rng) -> RandomProblem {
    if random.u8(..4) == 0 {
        return random_components::generate(random);
    }
    let mut generator = Generator::new(random);
    let (declarations, mut lines) = (generator.declarations(), Vec::new());
    while lines.len() < MOST_FORMULAS {
        lines.push(generator.statement(lines.len()));
        let problem = read(&(declarations.clone() + &lines.concat()));
        if models::search(problem.formulas(), 2, 20_000) != Answer::Found {
            if lines.len() > 1 && generator.chance(40) {
                lines.pop();
            }
            break;
        }
    }
    let mut text = declarations + &lines.concat();
    if generator.sorts.len() == 1 && text.contains("$distinct") && generator.chance(60) {
        text = with_long_distinct(&text);
    }
    RandomProblem {
        text,
        is_typed: generator.sorts.len() > 1,
        shape: generator.shape,
        has_equality: generator.percent_equations > 0,
        has_distinct_values: generator.has_distinct_values,
    }
}

/// A saturation has rules of their own for the `$distinct` atoms with over 32 arguments.
fn with_long_distinct(text: &str) -> String {
    let padding: String = (0..30).map(|number| format!("k{number}, ")).collect();
    text.replace("$distinct(", &format!("$distinct({padding}"))
}

type Sort = &'static str;

/// A function or a predicate, or a constant or a variable.
#[derive(Clone)]
struct Symbol {
    name: &'static str,
    arguments: Vec<Sort>,
    value: Sort,
}

impl Symbol {
    fn constant(name: &'static str, value: Sort) -> Self {
        Self { name, arguments: Vec::new(), value }
    }
}

struct Generator<'a> {
    random: &'a mut Rng,
    shape: Shape,
    sorts: &'static [Sort],
    predicates: Vec<Symbol>,
    functions: Vec<Symbol>,
    constants: Vec<Symbol>,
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
        let sorts: &[Sort] = match random.u8(..6) {
            0 => &["left", "right"],
            1 => &["$i", "right"],
            _ => &["$i"],
        };
        let mut some = |symbols: &[(&'static str, usize)], values: &[Sort], fewest, most| {
            let count = random.usize(fewest..=most);
            let chosen = random.choose_multiple(symbols.iter().copied(), count).into_iter();
            let typed = |(name, arity)| Symbol {
                name,
                arguments: (0..arity).map(|_| *random.choice(sorts).unwrap()).collect(),
                value: random.choice(values).unwrap(),
            };
            chosen.map(typed).collect::<Vec<_>>()
        };
        let predicates = [("o", 0), ("p", 1), ("q", 1), ("r", 2), ("s", 2), ("t", 3)];
        let predicates = some(&predicates, &["$o"], 1, 4);
        let functions = some(&[("f", 1), ("g", 1), ("h", 2)], sorts, usize::from(is_equational), 2);
        let mut constants = some(&[("c", 0), ("d", 0)], sorts, 0, 2);
        constants.extend(
            ["a", "b"].into_iter().zip(sorts).map(|(name, sort)| Symbol::constant(name, sort)),
        );
        let has_distinct_values = percent_equations > 0 && sorts[0] == "$i" && random.u8(..6) == 0;
        if has_distinct_values {
            // In a typed problem, a number would be arithmetic.
            let values = match random.u8(..if sorts.len() == 1 { 5 } else { 2 }) {
                0 => &["\"x\"", "\"y\""][..],
                1 => &["\"x\"", "\"y\"", "\"z\""],
                2 => &["1", "2"],
                3 => &["1", "2", "3"],
                _ => &["1", "\"x\""],
            };
            constants.extend(values.iter().map(|name| Symbol::constant(name, "$i")));
        }
        let percent_variables = random.choice([20, 50, 70, 90]).unwrap();
        Self {
            random,
            shape,
            sorts,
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

    fn pick_of_sort(random: &mut Rng, symbols: &[Symbol], sort: Sort) -> Option<Symbol> {
        let fitting: Vec<_> = symbols.iter().filter(|symbol| symbol.value == sort).collect();
        random.choice(fitting).cloned()
    }

    fn declarations(&self) -> String {
        if self.sorts.len() == 1 {
            return String::new();
        }
        let sorts = self.sorts.iter().filter(|&&sort| sort != "$i");
        let symbols = self.predicates.iter().chain(&self.functions).chain(&self.constants);
        let symbols = symbols.filter(|symbol| !symbol.name.starts_with('"')).map(|symbol| {
            let Symbol { name, arguments, value } = symbol;
            match &arguments[..] {
                [] => format!("{name}: {value}"),
                [only] => format!("{name}: {only} > {value}"),
                _ => format!("{name}: ({}) > {value}", arguments.join(" * ")),
            }
        });
        let all = sorts.map(|sort| format!("{sort}: $tType")).chain(symbols).zip(0..);
        all.map(|(text, number): (_, usize)| format!("tff(t{number}, type, {text}).\n")).collect()
    }

    fn variable(&mut self, name: &'static str) -> Symbol {
        Symbol::constant(name, self.pick(self.sorts))
    }

    fn binder(&self, Symbol { name, value, .. }: &Symbol) -> String {
        if self.sorts.len() == 1 { (*name).to_owned() } else { format!("{name}: {value}") }
    }

    fn statement(&mut self, position: usize) -> String {
        if let Shape::Formulas | Shape::Conjectures = self.shape {
            let is_goal = self.shape == Shape::Conjectures
                && (position == 0 || (position == 1 && self.chance(10)));
            let role = if is_goal { "conjecture" } else { "axiom" };
            let depth = self.random.usize(2..=4);
            let language = if self.sorts.len() == 1 { "fof" } else { "tff" };
            return format!("{language}(f{position}, {role}, {}).\n", self.formula(depth, &[]));
        }
        let variables = ["X", "Y", "Z"].map(|name| self.variable(name));
        let variables = &variables[..self.random.usize(1..=3)];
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
        let clause = literals.join(" | ");
        if self.sorts.len() == 1 {
            return format!("cnf(c{position}, {role}, {clause}).\n");
        }
        let binders: Vec<_> = variables.iter().map(|variable| self.binder(variable)).collect();
        format!("tcf(c{position}, {role}, ![{}]: ({clause})).\n", binders.join(", "))
    }

    /// Names are drawn with replacement, so some quantifiers hide others.
    fn formula(&mut self, depth: usize, scope: &[Symbol]) -> String {
        if depth == 0 || self.chance(8) {
            return match self.random.u8(..100) {
                0..2 => self.pick(&["$true", "$false"]).to_owned(),
                2..25 if self.has_distinct_values => {
                    let arguments = vec![self.pick(self.sorts); 3];
                    self.application(
                        &Symbol { name: "$distinct", arguments, value: "$o" },
                        1,
                        scope,
                    )
                }
                _ => {
                    let sign = self.random.bool();
                    format!("({})", self.literal(sign, scope))
                }
            };
        }
        if self.chance(if scope.is_empty() { 70 } else { 35 }) {
            let (quantifier, name) =
                (self.pick(&["!", "!", "?"]), self.pick(&["X", "Y", "Z", "W"]));
            let variable = self.variable(name);
            let (binder, depth) = (self.binder(&variable), depth - usize::from(!scope.is_empty()));
            let visible = scope.iter().filter(|outer| outer.name != name).cloned();
            let body = self.formula(depth, &visible.chain([variable]).collect::<Vec<_>>());
            return format!("({quantifier}[{binder}]: {body})");
        }
        let connective = self
            .pick(&["&", "&", "|", "|", "|", "=>", "=>", "<=>", "<=>", "<=", "<~>", "~|", "~&"]);
        let negation = if self.chance(12) { "~" } else { "" };
        let [left, right] = [(); 2].map(|()| self.formula(depth - 1, scope));
        format!("({negation}({left} {connective} {right}))")
    }

    fn literal(&mut self, is_positive: bool, scope: &[Symbol]) -> String {
        if self.chance(self.percent_equations) {
            let depth = if self.shape == Shape::UnitEquations { 3 } else { 2 };
            let sort = self.pick(self.sorts);
            let left = self.term(sort, depth, scope);
            // A second try makes `t = t` rare, but not impossible.
            let right = Some(self.term(sort, depth - 1, scope)).filter(|right| *right != left);
            let right = right.unwrap_or_else(|| self.term(sort, depth, scope));
            return format!("{left} {} {right}", if is_positive { "=" } else { "!=" });
        }
        let (predicate, depth) =
            (self.random.usize(..self.predicates.len()), self.pick(&[0, 1, 1, 2]));
        let atom = self.application(&self.predicates[predicate].clone(), depth, scope);
        if is_positive { atom } else { format!("~{atom}") }
    }

    fn term(&mut self, sort: Sort, depth: usize, scope: &[Symbol]) -> String {
        let percent_applications = if self.shape == Shape::UnitEquations { 75 } else { 45 };
        let function = Self::pick_of_sort(self.random, &self.functions, sort)
            .filter(|_| depth > 0 && self.chance(percent_applications));
        let variable = Self::pick_of_sort(self.random, scope, sort)
            .filter(|_| self.chance(self.percent_variables));
        let constant = Self::pick_of_sort(self.random, &self.constants, sort);
        self.application(
            &function.or(variable).or(constant).unwrap(),
            depth.saturating_sub(1),
            scope,
        )
    }

    fn application(&mut self, symbol: &Symbol, depth: usize, scope: &[Symbol]) -> String {
        let arguments: Vec<_> =
            symbol.arguments.iter().map(|sort| self.term(sort, depth, scope)).collect();
        match &arguments[..] {
            [] => symbol.name.to_owned(),
            _ => format!("{}({})", symbol.name, arguments.join(", ")),
        }
    }
}
