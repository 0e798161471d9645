//! Random typed terms. Few names serve for all variables, so that a careless substitution captures.

use fastrand::Rng;

use super::syntax::Type::{self, Boolean, Individual};
use super::syntax::{Term, function};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    /// TFF, with conditionals, `$let`, Boolean terms, tuples and polymorphism.
    Extended,
    /// THF without those, and without choice.
    Plain,
    /// THF with all.
    Full,
}

#[derive(Clone)]
pub struct Generator {
    pub random: Rng,
    pub dialect: Dialect,
    /// The symbols, and then the variables that are in scope.
    pub scope: Vec<(&'static str, Type)>,
    /// After this many more names one is drawn differently, and then every seventh.
    pub deviation: Option<usize>,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let dialect = random.choice([Dialect::Extended, Dialect::Plain, Dialect::Full]).unwrap();
        let set = function(Individual, Boolean);
        let mut scope = vec![("a", Individual), ("r", Boolean), ("p", set.clone())];
        let mut others =
            vec![("f", function(Individual, Individual)), ("g", function(Boolean, Individual))];
        others.extend((dialect != Dialect::Extended).then(|| ("h", function(set, Boolean))));
        scope.extend(random.choice(others));
        Self { random, dialect, scope, deviation: None }
    }

    pub fn formula(&mut self) -> Term {
        let depth = self.random.u32(2..=4);
        self.term(&Boolean, depth)
    }

    fn type_(&mut self) -> Type {
        match self.random.u8(..if self.dialect == Dialect::Extended { 3 } else { 6 }) {
            0 | 1 => Individual,
            2 => Boolean,
            3 | 4 => function(Individual, Boolean),
            _ => function(Individual, Individual),
        }
    }

    fn visible(&mut self, test: impl Fn(&Type) -> bool) -> Option<(&'static str, Type)> {
        let is_hidden = |at: usize| self.scope[at + 1..].iter().any(|it| it.0 == self.scope[at].0);
        let fitting: Vec<_> =
            (0..self.scope.len()).filter(|&at| !is_hidden(at) && test(&self.scope[at].1)).collect();
        let mut choice = self.random.usize(..60);
        choice += usize::from(self.deviation == Some(0));
        self.deviation = self.deviation.map(|count| (count + 6) % 7);
        Some(self.scope[*fitting.get(choice.checked_rem(fitting.len())?)?].clone())
    }

    fn under(&mut self, name: &'static str, domain: &Type, type_: &Type, depth: u32) -> Term {
        self.scope.push((name, domain.clone()));
        let body = self.term(type_, depth);
        self.scope.pop();
        body
    }

    fn binding(&mut self, sign: &'static str, domain: Type, range: Type, depth: u32) -> Term {
        let name = self.random.choice(["X", "Y"]).unwrap();
        let body = Box::new(self.under(name, &domain, &range, depth));
        Term::Binding(sign, name, domain, range, body)
    }

    fn term(&mut self, type_: &Type, depth: u32) -> Term {
        let (is_curried, is_full) =
            (self.dialect != Dialect::Extended, self.dialect != Dialect::Plain);
        let (below, other) = (depth.saturating_sub(1), self.type_());
        let name = self.visible(|it| it == type_).map(|it| Term::Name(it.0));
        match (if depth == 0 { 0 } else { self.random.u8(..24) }, type_) {
            (0 | 1, _) if name.is_some() => name.unwrap(),
            (2, _) if is_full => {
                Term::Conditional(Box::new([&Boolean, type_, type_].map(|it| self.term(it, below))))
            }
            (3, _) if is_full => {
                let parts = [self.term(&other, below), self.under("c", &other, type_, below)];
                Term::Let("c", other, Box::new(parts))
            }
            (4, _) if is_full => Term::Identity(type_.clone(), Box::new(self.term(type_, below))),
            (5 | 6, _) if is_curried => {
                let parts = [
                    self.binding("^", other.clone(), type_.clone(), below),
                    self.term(&other, below),
                ];
                Term::Application(type_.clone(), Box::new(parts))
            }
            (7, _) if is_curried && is_full => self.binding("@+", type_.clone(), Boolean, below),
            (_, Type::Function(parts)) => {
                self.binding("^", parts[0].clone(), parts[1].clone(), below)
            }
            (8..=11, Boolean) => {
                let sign = self.random.choice(["!", "?"]).unwrap();
                self.binding(sign, other, Boolean, depth.max(2) - 1)
            }
            (12..=15, Boolean) => {
                let sign = self.random.choice(["&", "|", "=>", "<=>", "<~>"]).unwrap();
                Term::Infix(sign, Box::new([(); 2].map(|()| self.term(type_, below))))
            }
            (16..=18, Boolean) => {
                let sign = self.random.choice(["=", "!="]).unwrap();
                Term::Infix(sign, Box::new([(); 2].map(|()| self.term(&other, below))))
            }
            (19, Boolean) => Term::Not(Box::new(self.term(type_, below))),
            (20, Boolean) if is_full => Term::SamePairs(Box::new(
                [&Individual, &Boolean, &Individual, &Boolean].map(|it| self.term(it, below)),
            )),
            _ => match self.visible(|it| matches!(it, Type::Function(parts) if parts[1] == *type_))
            {
                Some((head, Type::Function(parts))) => Term::Application(
                    type_.clone(),
                    Box::new([Term::Name(head), self.term(&parts[0], below)]),
                ),
                _ => name.expect("there is a constant of each type that is no function"),
            },
        }
    }
}
