//! The congruence closure and the simplex, side by side under one assignment.
//!
//! Each sees the literals that it understands, and an equation between numbers goes to both. They
//! exchange no equalities while the SAT solver runs. A total assignment is only noted, and where the
//! two then disagree, new atoms and lemmas settle it.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::congruence::{Congruence, Node};
use super::linear::{Affine, Comparison, Linear, value_of};
use super::simplex::{self, Form, Side, Value, Variable};
use crate::ground::sat::Theory;
use crate::logic::arithmetic::{Polynomial, Rational};
use crate::logic::{Literal, Literals, Meter, Proposition, Symbol, Term, TermBank};

/// Why a lemma holds.
#[derive(Clone, Debug)]
pub enum Justification {
    Congruence,
    /// A multiplier for each literal of the lemma.
    Farkas(Vec<(Proposition, Rational)>),
    Trichotomy,
    /// One of its literals has the normal form true.
    Evaluation,
    /// It is the normal form of this instance of an axiom.
    Axiom(Literals),
}

pub type Lemma = (Vec<Proposition>, Justification);

#[derive(Clone)]
enum Atom {
    /// A proposition, which no theory knows.
    Opaque,
    Predicate(Node),
    Equation([Node; 2], Option<Comparison>),
    Less(Comparison),
}

/// What the theories held under the latest total assignment.
#[derive(Default)]
pub struct Snapshot {
    pub roots: Vec<Node>,
    /// Of the simplex's variables.
    pub values: Vec<Rational>,
    /// Numbers that are congruent but differ in value, and the assumptions that make them congruent.
    pub disagreements: Vec<([Term; 2], Vec<Proposition>)>,
    pub branches: Vec<(Form, Rational)>,
}

pub struct Combination {
    closure: Congruence,
    pub linear: Linear,
    nodes: FxHashMap<Term, Node>,
    first_value: Option<Symbol>,
    /// For each node, its term, and its value if it is a number.
    meanings: Vec<(Term, Option<Affine>)>,
    /// By the SAT solver's variables.
    atoms: Vec<Atom>,
    /// For each variable of the simplex, the literals that bound it from above.
    upper_bounds: FxHashMap<Variable, BTreeMap<Value, Proposition>>,
    /// One for each conflict since they were last taken.
    pub justifications: Vec<Justification>,
    pub snapshot: Snapshot,
}

/// The nodes of false and true, which each predicate's atom is merged with.
const TRUTH_VALUES: [Node; 2] = [0, 1];

impl Combination {
    pub fn new(meter: &Meter) -> Self {
        let mut closure = Congruence::default();
        TRUTH_VALUES.iter().for_each(|_| _ = closure.add(Symbol(0), &[], true, meter));
        Self {
            closure,
            linear: Linear::default(),
            nodes: FxHashMap::default(),
            first_value: None,
            meanings: vec![(Term::NONE, None); 2],
            atoms: Vec::new(),
            upper_bounds: FxHashMap::default(),
            justifications: Vec::new(),
            snapshot: Snapshot::default(),
        }
    }

    fn node(&mut self, terms: &mut TermBank, term: Term) -> Node {
        if let Some(&node) = self.nodes.get(&term) {
            return node;
        }
        terms.meter.charge(20);
        let (symbol, mut arguments, mut value) =
            (terms.symbol(term), SmallVec::<[Node; 3]>::new(), None);
        if terms.is_polynomial(term) {
            value = Polynomial::of(terms, term).map(|polynomial| self.affine(terms, &polynomial));
        } else {
            for position in 0..terms.arguments(term).len() {
                arguments.push(self.node(terms, terms.arguments(term)[position]));
            }
        }
        if value.is_none()
            && terms.signature.is_function(symbol)
            && terms.signature.is_numeric(terms.sort(term))
        {
            value = Some((vec![(self.linear.unknown(terms, term), Rational::ONE)], Rational::ZERO));
        }
        let is_value = self.is_value(terms, term);
        let node = self.closure.add(symbol, &arguments, is_value, &terms.meter);
        self.meanings.push((term, value));
        self.nodes.insert(term, node);
        node
    }

    /// Whether the term differs from all others of which this is said. Without types, a number may
    /// equal a string, so only the kind that is met first is kept apart.
    fn is_value(&mut self, terms: &TermBank, term: Term) -> bool {
        let (signature, symbol) = (&terms.signature, terms.symbol(term));
        signature.is_value(symbol) && {
            let first = *self.first_value.get_or_insert(symbol);
            signature.is_typed || first == symbol || signature.are_distinct_values(first, symbol)
        }
    }

    fn affine(&mut self, terms: &mut TermBank, polynomial: &Polynomial) -> Affine {
        for &factor in polynomial.unknowns().iter().flat_map(|(monomial, _)| monomial) {
            self.node(terms, terms.as_widening(factor).map_or(factor, |(inner, _)| inner));
        }
        self.linear.affine(terms, polynomial)
    }

    /// Takes note of the atom of a new variable. Returns the truth value that the atom has now, and
    /// adds the lemmas that are plain from the start.
    pub fn register(
        &mut self,
        terms: &mut TermBank,
        atom: Term,
        name: Proposition,
        lemmas: &mut Vec<Lemma>,
    ) -> bool {
        let literal = Literal::new(true, atom);
        let sides = terms.sides(literal).map(|sides| sides.map(|side| self.node(terms, side)));
        let difference =
            terms.as_comparison(literal).and_then(|it| Polynomial::of_difference(terms, it.1));
        let difference = difference.map(|polynomial| self.affine(terms, &polynomial));
        let comparison =
            difference.as_ref().and_then(|it| self.linear.comparison(it, &terms.meter));
        let settled = match (&comparison, &difference) {
            (None, Some((_, value))) => {
                Some(if sides.is_some() { value.is_zero() } else { value.is_negative() })
            }
            (Some(it), _) if sides.is_some() && self.linear.is_integer(it.variable) => {
                (!it.threshold.is_integer()).then_some(false)
            }
            _ => None,
        };
        let unit = |truth| vec![if truth { name } else { name.negated() }];
        lemmas.extend(settled.map(|truth| (unit(truth), Justification::Evaluation)));
        let gap = comparison
            .as_ref()
            .map(|it| &it.factor * &(&self.linear.simplex.value(it.variable).0 - &it.threshold));
        self.atoms.resize(name.variable(), Atom::Opaque);
        let (atom, is_true) = match (sides, comparison.filter(|_| settled.is_none())) {
            (Some(sides), comparison) => {
                (Atom::Equation(sides, comparison), gap.is_some_and(|it| it.is_zero()))
            }
            (None, Some(comparison)) => {
                self.relate_to_neighbours(&comparison, name, lemmas);
                (Atom::Less(comparison), gap.is_some_and(|it| it.is_negative()))
            }
            _ if terms.size(atom) == 1 || terms.as_comparison(literal).is_some() => {
                (Atom::Opaque, false)
            }
            _ => (Atom::Predicate(self.node(terms, atom)), false),
        };
        self.atoms.push(atom);
        is_true
    }

    /// A bound implies the next weaker one on its variable. The SAT solver can propagate that.
    fn relate_to_neighbours(
        &mut self,
        comparison: &Comparison,
        name: Proposition,
        lemmas: &mut Vec<Lemma>,
    ) {
        let is_less = comparison.factor.is_positive();
        let (bound, own) =
            (self.linear.bound(comparison, is_less).1, if is_less { name } else { name.negated() });
        let known = self.upper_bounds.entry(comparison.variable).or_default();
        let tighter = known.range(..=&bound).next_back().map(|(_, &other)| [other.negated(), own]);
        let looser = known.range(&bound..).next().map(|(_, &other)| [own.negated(), other]);
        known.insert(bound, own);
        let factor = |literal: Proposition| match self.atoms.get(literal.variable()) {
            Some(Atom::Less(other)) => other.factor.abs(),
            _ => comparison.factor.abs(),
        };
        for clause in tighter.into_iter().chain(looser) {
            let multipliers = clause.map(|literal| (literal, &Rational::ONE / &factor(literal)));
            lemmas.push((clause.into(), Justification::Farkas(multipliers.into())));
        }
    }

    fn assume_one(&mut self, literal: Proposition, meter: &Meter) -> Result<(), Lemma> {
        let by_congruence = |conflict: Vec<Proposition>| {
            (conflict.into_iter().map(Proposition::negated).collect(), Justification::Congruence)
        };
        let (closure, is_true) = (&mut self.closure, literal.is_positive());
        let result = match self.atoms.get(literal.variable()) {
            None | Some(Atom::Opaque) => Ok(()),
            Some(&Atom::Predicate(node)) => {
                let truth = TRUTH_VALUES[usize::from(is_true)];
                return closure.merge(node, truth, Some(literal), meter).map_err(by_congruence);
            }
            Some(&Atom::Equation([left, right], _)) if !is_true => {
                return closure.separate(left, right, literal, meter).map_err(by_congruence);
            }
            Some(Atom::Equation([left, right], comparison)) => {
                closure.merge(*left, *right, Some(literal), meter).map_err(by_congruence)?;
                let Some(Comparison { variable, threshold, .. }) = comparison else {
                    return Ok(());
                };
                let point = Value(threshold.clone(), Rational::ZERO);
                let assume =
                    |side| self.linear.simplex.assume(*variable, side, &point, literal, meter);
                [Side::Lower, Side::Upper].into_iter().try_for_each(assume)
            }
            Some(Atom::Less(comparison)) => {
                let (side, bound) = self.linear.bound(comparison, is_true);
                self.linear.simplex.assume(comparison.variable, side, &bound, literal, meter)
            }
        };
        result.map_err(|conflict| self.farkas(conflict))
    }

    /// The multipliers are for each literal's own left side less its right. That of an equation
    /// may be negative.
    fn farkas(&self, conflict: simplex::Conflict) -> Lemma {
        let scaled = |(literal, side, multiplier): (Proposition, Side, Rational)| {
            let divisor = match &self.atoms[literal.variable()] {
                Atom::Less(comparison) => comparison.factor.abs(),
                Atom::Equation(_, Some(it)) if side == Side::Upper => it.factor.clone(),
                Atom::Equation(_, Some(it)) => -&it.factor,
                _ => Rational::ONE,
            };
            (literal.negated(), &multiplier / &divisor)
        };
        let multipliers: Vec<_> = conflict.into_iter().map(scaled).collect();
        (multipliers.iter().map(|entry| entry.0).collect(), Justification::Farkas(multipliers))
    }

    /// The root of a term's class in the snapshot, and its value if it is a number.
    pub fn look_up(&self, term: Term) -> Option<(Node, Option<Rational>)> {
        let node = *self.nodes.get(&term)? as usize;
        let root = *self.snapshot.roots.get(node)?;
        Some((root, self.meanings[node].1.as_ref().map(|it| value_of(it, &self.snapshot.values))))
    }
}

impl Theory for Combination {
    fn push_level(&mut self) {
        self.closure.push_level();
        self.linear.simplex.push_level();
    }

    fn pop_levels(&mut self, count: usize) {
        self.closure.pop_levels(count);
        self.linear.simplex.pop_levels(count);
    }

    fn assume(&mut self, literals: &[Proposition], meter: &Meter) -> Result<(), Vec<Proposition>> {
        let assumed = literals.iter().try_for_each(|&literal| self.assume_one(literal, meter));
        let checked =
            assumed.and_then(|()| self.linear.simplex.check(meter).map_err(|it| self.farkas(it)));
        checked.map_err(|(mut clause, justification)| {
            clause.sort_unstable();
            clause.dedup();
            self.justifications.push(justification);
            clause
        })
    }

    fn note_model(&mut self, meter: &Meter) {
        let values = self.linear.simplex.solution();
        meter.charge(2 * (values.len() + self.meanings.len()));
        let roots: Vec<_> =
            (0..self.meanings.len() as Node).map(|it| self.closure.root(it)).collect();
        let (mut disagreements, mut met) = (Vec::new(), rustc_hash::FxHashSet::default());
        for (node, &root) in (0..).zip(&roots).filter(|(node, root)| node != *root) {
            if let [(term, Some(own)), (other, Some(roots))] =
                [node, root].map(|it| &self.meanings[it as usize])
            {
                let value = value_of(own, &values);
                if value != value_of(roots, &values) && met.insert((root, value)) {
                    disagreements.push(([*term, *other], self.closure.explain(node, root, meter)));
                }
            }
        }
        let branches = self.linear.branches(&values, meter);
        self.snapshot = Snapshot { roots, values, disagreements, branches };
    }
}
