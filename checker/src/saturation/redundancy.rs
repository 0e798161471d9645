//! When a clause follows from instances of the set that are no greater than it.
//!
//! It may first be made smaller, by rewriting a term to a smaller one with a unit equation, and by
//! resolving away x ≠ y. Then it must be a tautology, or be subsumed as a multiset, or have an
//! equation whose sides differ only by instances of unit equations.
//!
//! Rewriting needs no condition for whole sides of equations, as it does when a clause is deleted.
//! Let positive units come first among the ground clauses with the same greatest term. A unit that
//! is used here then lies below any main premise that is not a positive unit itself. And the
//! conclusions that such a premise needs have only terms below its greater side.

use rustc_hash::{FxHashMap, FxHashSet};

use super::ordering::Ordering;
use crate::logic::fuel::{Fuel, Work};
use crate::logic::index::{Index, Relation};
use crate::logic::names::Names;
use crate::logic::substitution::Matcher;
use crate::logic::term::{Clause, Literal, Symbol, Term};

/// Where rewriting is not confluent, this many of the clauses that it can reach are tried.
const MOST_DETOURS: usize = 20_000;

struct Subsumer {
    /// The literal that it is filed by comes first.
    literals: Clause,
    symbols: u128,
}

struct Equation<'a> {
    equality: Symbol,
    left: &'a Term,
    right: &'a Term,
    /// Whether the left side is the greater in every instance, or in none.
    is_greater: Option<bool>,
}

pub struct Redundancy<'a> {
    /// By a negative literal, and by a positive one.
    subsumers: [Index<Subsumer>; 2],
    /// The positive units, by both sides.
    equations: Index<Equation<'a>>,
    ordering: &'a Ordering,
    names: &'a Names,
    fuel: &'a Fuel,
}

/// A bit for each function and each signed predicate. A subsumer has no bit that its instance lacks.
fn symbols(clause: &[Literal]) -> u128 {
    let mut bits = 0;
    let mut note = |symbol: Symbol, sign: bool| {
        bits |= 1 << ((2 * symbol.number().unwrap_or(63) + usize::from(sign)) % 127);
    };
    for literal in clause {
        note(literal.predicate, literal.positive);
        literal.for_each_term(&mut |term| term.symbol().into_iter().for_each(|it| note(it, true)));
    }
    bits
}

impl<'a> Redundancy<'a> {
    pub fn new(
        set: &'a [Clause],
        ordering: &'a Ordering,
        names: &'a Names,
        fuel: &'a Fuel,
    ) -> Work<Self> {
        let mut this = Self {
            subsumers: Default::default(),
            equations: Index::default(),
            ordering,
            names,
            fuel,
        };
        let mut copies = FxHashMap::<&Literal, usize>::default();
        set.iter().flatten().for_each(|literal| *copies.entry(literal).or_default() += 1);
        for clause in set {
            let mut literals: Vec<_> = clause.iter().collect();
            literals.sort_by_cached_key(|&it| (copies[it], std::cmp::Reverse(it.atom().size())));
            let (key, sign) = (literals[0].atom(), usize::from(literals[0].positive));
            let literals = literals.into_iter().cloned().collect();
            this.subsumers[sign].insert(&key, Subsumer { literals, symbols: symbols(clause) });
            if let [unit] = &clause[..] {
                fuel.refill()?;
                this.file_equation(unit);
            }
        }
        Ok(this)
    }

    fn file_equation(&mut self, unit: &'a Literal) {
        for [left, right] in unit.orientations(true) {
            let is_greater = match self.ordering.greater(left, right, self.fuel) {
                true => Some(true),
                false => self.ordering.greater(right, left, self.fuel).then_some(false),
            };
            self.equations
                .insert(left, Equation { equality: unit.predicate, left, right, is_greater });
        }
    }

    /// Whether an inference with this conclusion is redundant.
    pub fn covers(&self, conclusion: &[Literal]) -> bool {
        self.follows(conclusion, false)
    }

    /// Whether the set implies the clause. The instances that show it may be of any size.
    pub fn implies(&self, clause: &[Literal]) -> bool {
        self.follows(clause, true)
    }

    fn follows(&self, clause: &[Literal], may_grow: bool) -> bool {
        if self.is_plainly_redundant(clause) {
            return true;
        }
        let eliminate = |clause: &[Literal]| eliminations(clause, may_grow, self.fuel).next();
        let mut simplified = clause.to_vec();
        loop {
            while let Some(next) = eliminate(&simplified) {
                simplified = next;
            }
            match self.normalise_clause(&simplified) {
                Some(next) if next != simplified => simplified = next,
                _ => break,
            }
        }
        self.is_plainly_redundant(&simplified) || self.follows_by_detour(clause, may_grow)
    }

    /// Tries the other orders in which the same steps can be taken.
    fn follows_by_detour(&self, clause: &[Literal], may_grow: bool) -> bool {
        let (mut seen, mut pending) = (FxHashSet::default(), vec![clause.to_vec()]);
        while let Some(clause) = pending.pop().filter(|_| seen.len() < MOST_DETOURS) {
            if self.is_plainly_redundant(&clause) {
                return true;
            }
            let rewritten = clause.iter().enumerate().flat_map(|(place, literal)| {
                let atoms = self.reducts_of_arguments(literal.arguments()).into_iter();
                let clause = &clause;
                atoms.map(move |arguments| {
                    let mut next = clause.clone();
                    next[place] = Literal::new(literal.positive, literal.predicate, arguments);
                    next
                })
            });
            for next in rewritten.chain(eliminations(&clause, may_grow, self.fuel)) {
                if self.fuel.spend(next.iter().map(|it| it.atom().size()).sum()).is_err() {
                    return false;
                }
                pending.extend(seen.insert(next.clone()).then_some(next));
            }
        }
        false
    }

    fn is_plainly_redundant(&self, clause: &[Literal]) -> bool {
        is_tautology(clause)
            || self.is_subsumed(clause)
            || !self.equations.is_empty()
                && clause.iter().any(|literal| match literal.arguments() {
                    [s, t] if literal.positive && literal.predicate.is_equality() => {
                        self.are_equated(literal.predicate, s, t)
                    }
                    _ => false,
                })
    }

    fn is_subsumed(&self, clause: &[Literal]) -> bool {
        let present = symbols(clause);
        let mut embedding = Embedding {
            matcher: Matcher::default(),
            open: clause.iter().collect(),
            fuel: self.fuel,
        };
        clause.iter().enumerate().any(|(place, literal)| {
            literal.readings().any(|atom| {
                let subsumers = &self.subsumers[usize::from(literal.positive)];
                let found = subsumers.find(Relation::Generalises, &atom, |subsumer| {
                    (subsumer.symbols & !present == 0
                        && subsumer.literals.len() <= clause.len()
                        && embedding.embed_at(&subsumer.literals, 0, place))
                    .then_some(())
                });
                found.is_some()
            })
        })
    }

    /// Whether the terms differ only where they are instances of the sides of unit equations.
    fn are_equated(&self, equality: Symbol, s: &Term, t: &Term) -> bool {
        let is_instance = |equation: &Equation| {
            let mut matcher = Matcher::default();
            (equation.equality == equality
                && matcher.extend(equation.left, s, self.fuel)
                && matcher.extend(equation.right, t, self.fuel))
            .then_some(())
        };
        s == t
            || self.equations.find(Relation::Generalises, s, is_instance).is_some()
            || s.symbol().filter(|_| s.symbol() == t.symbol()).is_some_and(|symbol| {
                let mut places =
                    s.arguments().iter().zip(t.arguments()).zip(self.names.sorts_of(symbol));
                places.all(|((s, t), &sort)| self.are_equated(Symbol::Equality(sort), s, t))
            })
    }

    /// The first result of `visit`, over the smaller terms that one step at the top gives.
    fn contract<R>(&self, redex: &Term, mut visit: impl FnMut(Term) -> Option<R>) -> Option<R> {
        redex.symbol()?;
        let equality = Symbol::Equality(self.names.sort_of(redex));
        self.equations.find(Relation::Generalises, redex, |equation| {
            (equation.equality == equality && equation.is_greater != Some(false)).then_some(())?;
            let mut matcher = Matcher::default();
            matcher.extend(equation.left, redex, self.fuel).then_some(())?;
            let contractum = matcher.apply(equation.right, self.fuel)?;
            let is_smaller = equation.is_greater.is_some()
                || self.ordering.greater(redex, &contractum, self.fuel);
            is_smaller.then(|| visit(contractum))?
        })
    }

    fn normalise_clause(&self, clause: &[Literal]) -> Option<Clause> {
        let normalise = |literal: &Literal| {
            let arguments = literal.arguments().iter().map(|term| self.normalise(term));
            Some(Literal::new(
                literal.positive,
                literal.predicate,
                arguments.collect::<Option<_>>()?,
            ))
        };
        (!self.equations.is_empty()).then(|| clause.iter().map(normalise).collect())?
    }

    /// Rewrites from the inside out. Each step is dear, which bounds the depth of the recursion.
    fn normalise(&self, term: &Term) -> Option<Term> {
        let redex = match term {
            Term::Application(symbol, arguments) if !arguments.is_empty() => {
                self.fuel.spend(4).ok()?;
                let arguments = arguments.iter().map(|argument| self.normalise(argument));
                Term::Application(*symbol, arguments.collect::<Option<_>>()?)
            }
            _ => term.clone(),
        };
        match self.contract(&redex, Some) {
            Some(contractum) => {
                self.fuel.spend(100).ok().and_then(|()| self.normalise(&contractum))
            }
            None => Some(redex),
        }
    }

    /// Every way to rewrite the arguments by one step.
    fn reducts_of_arguments(&self, arguments: &[Term]) -> Vec<Vec<Term>> {
        let mut results = Vec::new();
        for (place, argument) in arguments.iter().enumerate() {
            let mut reducts = Vec::new();
            self.contract(argument, |contractum| {
                reducts.push(contractum);
                None::<()>
            });
            if let Term::Application(symbol, inner) = argument {
                let rebuilt = |inner: Vec<Term>| Term::Application(*symbol, inner.into());
                reducts.extend(self.reducts_of_arguments(inner).into_iter().map(rebuilt));
            }
            for reduct in
                reducts.into_iter().take_while(|_| self.fuel.spend(arguments.len()).is_ok())
            {
                results.push([&arguments[..place], &[reduct], &arguments[place + 1..]].concat());
            }
        }
        results
    }
}

/// The model keeps all numbers and strings apart, so to say that two differ is a tautology too.
pub fn is_tautology(clause: &[Literal]) -> bool {
    /// Beyond this, sorting the literals out is faster than comparing each pair.
    const SHORT: usize = 16;
    let is_true = |literal: &Literal| match literal.arguments() {
        [s, t] if literal.predicate.is_equality() => {
            if literal.positive {
                s == t
            } else {
                s != t && s.is_value() && t.is_value()
            }
        }
        _ => false,
    };
    let mut denied = clause.iter().filter(|literal| !literal.positive).map(Literal::negated);
    clause.iter().any(is_true)
        || if clause.len() <= SHORT {
            denied.any(|literal| clause.contains(&literal))
        } else {
            let all: FxHashSet<_> = clause.iter().collect();
            denied.any(|literal| all.contains(&literal))
        }
}

/// C{x ↦ t} for each x ≠ t in C ∨ x ≠ t. If t is a variable, every ground instance of the premise
/// follows from a smaller one of that.
fn eliminations<'c>(
    clause: &'c [Literal],
    may_grow: bool,
    fuel: &'c Fuel,
) -> impl Iterator<Item = Clause> + 'c {
    let sides = clause.iter().enumerate().flat_map(|(place, literal)| {
        literal.orientations(false).into_iter().map(move |sides| (place, sides))
    });
    sides.filter_map(move |(place, [x, t])| {
        let is_solved = x.as_variable().is_some()
            && (may_grow || t.as_variable().is_some())
            && !t.any(&mut |part| part == x);
        is_solved.then_some(())?;
        fuel.spend(clause.len()).ok()?;
        let rest = clause[..place].iter().chain(&clause[place + 1..]);
        rest.map(|literal| literal.rewritten([x, t], fuel).ok()).collect()
    })
}

/// A search for a one-to-one match of literals. Without that, a clause would subsume its factors.
struct Embedding<'c> {
    matcher: Matcher<'c>,
    /// The targets. Those that are taken come first.
    open: Vec<&'c Literal>,
    fuel: &'c Fuel,
}

impl Embedding<'_> {
    /// Whether the patterns from `next` on can be matched, with the first of them at `place`.
    fn embed_at(&mut self, patterns: &[Literal], next: usize, place: usize) -> bool {
        let (pattern, target) = (&patterns[next], self.open[place]);
        if (pattern.positive, pattern.predicate) != (target.positive, target.predicate) {
            return false;
        }
        let (mark, targets) = (self.matcher.mark(), target.arguments());
        self.open.swap(next, place);
        let is_found = (0..=usize::from(pattern.predicate.is_equality())).any(|flip| {
            let mut arguments = pattern.arguments().iter().enumerate();
            let is_found = self.fuel.spend(1).is_ok()
                && arguments
                    .all(|(at, it)| self.matcher.extend(it, &targets[at ^ flip], self.fuel))
                && (next + 1 == patterns.len()
                    || (next + 1..self.open.len()).any(|at| self.embed_at(patterns, next + 1, at)));
            self.matcher.undo(mark);
            is_found
        });
        self.open.swap(next, place);
        is_found
    }
}
