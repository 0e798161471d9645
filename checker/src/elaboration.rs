//! What the replay of a step knows, and its text leaves out. No verdict depends on this.

use std::collections::BTreeSet;

use dashu_ratio::RBig;
use refute_parser::exact::numbers::numeral;
use refute_parser::{self as syntax, AnnotatedFormula, Expression, Operation, Sort, Word};

use crate::arithmetic::farkas::{self, Comparison};
use crate::arithmetic::polynomial::{Algebra, Polynomial};
use crate::logic::names::Names;
use crate::logic::substitution::{Bindings, Matcher};
use crate::logic::subsumption::instance;
use crate::logic::term::{Clause, Literal, Term, Variable, variables_in};
use crate::proof::derivation::Replayed;
use crate::source::{self, Source};

/// How a step on clauses follows from its parents.
///
/// Its terms are over the variables of the step. Any other variable in them may have any value. It
/// has the name of a parent's variable, with `'` after it for the second parent, or with `_`.
#[derive(Clone, Debug, Default)]
pub struct Elaboration {
    /// For each parent, the value of each of its variables. It is empty for a step that takes no one
    /// instance of each parent.
    pub instances: Vec<Vec<(Word, Expression)>>,
    /// The term of the first parent's instance that the second parent replaces, and by what.
    pub rewrite: Option<[Expression; 2]>,
    /// For `farkas`, what the denial of each literal adds to the sum.
    pub summands: Vec<Summand>,
    /// Their sum, which compares two numbers.
    pub sum: Option<Summand>,
}

/// A positive multiple of a comparison. An inequality of integers has been rounded.
#[derive(Clone, Debug)]
pub struct Summand {
    /// A whole number or a fraction.
    pub multiplier: String,
    /// With `=`, `<` or `≤`, and no negative coefficient on either side.
    pub comparison: Expression,
}

/// `decode` gives a term of the replay as the proof writes it.
pub fn elaborate(
    replayed: &mut Replayed,
    decode: &dyn Fn(syntax::Term) -> Expression,
) -> Elaboration {
    let step = replayed.step;
    let mut elaboration = Elaboration::default();
    let Some(Source::Inference { rule, .. }) = Source::of(step) else { return elaboration };
    if rule == "farkas" {
        elaboration.summands = summands(step, replayed, decode).unwrap_or_default();
        elaboration.sum = elaboration.summands.pop();
    } else if let Some((instances, rewrite)) = instances(rule, replayed) {
        let names = &*replayed.names;
        let spell = |bindings: &Bindings| {
            names.spell(bindings).into_iter().map(|(name, term)| (name, decode(term))).collect()
        };
        elaboration.instances = instances.iter().map(spell).collect();
        elaboration.rewrite = rewrite.map(|it| it.map(|term| decode(names.spell_term(&term))));
    }
    elaboration
}

fn instances(rule: &str, replayed: &Replayed) -> Option<(Vec<Bindings>, Option<[Term; 2]>)> {
    let parents: Vec<Clause> =
        replayed.parents.iter().map(|it| it.as_clause()).collect::<Option<_>>()?;
    let stated = replayed.stated?.as_clause()?;
    let values = |parent: &Clause, bindings: &Bindings, mark| -> Bindings {
        let value = |variable: Variable| {
            let marked = variable.marked(mark);
            (variable, bindings.get(&marked).cloned().unwrap_or(Term::Variable(marked)))
        };
        variables_in(parent).into_iter().map(value).collect()
    };
    let unified = || -> Vec<_> {
        let parents = parents.iter().zip([0, Variable::PRIME]);
        parents.map(|(parent, mark)| values(parent, replayed.unifier, mark)).collect()
    };
    let unchanged = || parents.iter().map(|it| values(it, &Bindings::new(), 0)).collect::<Vec<_>>();
    Some(match (rule, &parents[..]) {
        ("superposition" | "demodulation", [into, from]) => {
            let instances = unified();
            let [into, from] = [(into, 0), (from, 1)].map(|(it, at)| apply(it, &instances[at]));
            (instances, rewrite(&into, &from, &stated))
        }
        ("simplify_reflect", [clause, helper]) => {
            let (bindings, rewrite) = reflection(clause, helper, &stated, replayed)?;
            let first = values(clause, &Bindings::new(), 0);
            (vec![first, values(helper, &bindings, 0)], Some(rewrite))
        }
        ("remove_literals" | "instantiation", [clause]) => {
            (vec![values(clause, &instance(clause, &stated, replayed.fuel)?, 0)], None)
        }
        ("unit_propagation", _) => (unchanged(), None),
        (
            "resolution"
            | "subsumption_resolution"
            | "factoring"
            | "condensation"
            | "equality_resolution"
            | "equality_factoring"
            | "distinct_arguments",
            _,
        ) => (unified(), None),
        _ => return None,
    })
}

fn apply(clause: &[Literal], bindings: &Bindings) -> Clause {
    let value = |term: &Term| bindings.get(&term.as_variable()?).cloned();
    clause.iter().map(|literal| literal.replace(&value)).collect()
}

/// The equation of `from`, in the direction in which it leads from `into` to the stated clause.
fn rewrite(into: &[Literal], from: &[Literal], stated: &[Literal]) -> Option<[Term; 2]> {
    let stated: BTreeSet<_> = stated.iter().collect();
    let is_kept = |literal: &Literal| stated.contains(literal) || literal.is_plainly_false();
    let leads_there = |[old, new]: &[&Term; 2]| {
        let change = |term: &Term| (term == *old).then(|| (*new).clone());
        into.iter().all(|literal| {
            let in_one_side = |[side, other]: [&Term; 2]| {
                let sides = vec![side.replace(&change), other.clone()];
                is_kept(&Literal::new(true, literal.predicate, sides))
            };
            is_kept(literal)
                || is_kept(&literal.replace(&change))
                || literal.orientations(true).into_iter().any(in_one_side)
        })
    };
    let mut equations: Vec<_> = from.iter().collect();
    equations.sort_by_key(|literal| stated.contains(literal));
    let mut directions = equations.into_iter().flat_map(|literal| literal.orientations(true));
    Some(directions.find(leads_there)?.map(Term::clone))
}

/// The instance of the helper's equation at the first place where the sides of the cut literal differ.
fn reflection(
    clause: &[Literal],
    helper: &[Literal],
    stated: &[Literal],
    replayed: &Replayed,
) -> Option<(Bindings, [Term; 2])> {
    let cut = clause.iter().find(|literal| !stated.contains(literal))?;
    let directions: Vec<_> = helper.iter().flat_map(|it| it.orientations(true)).collect();
    let [mut s, mut t] = *cut.orientations(false).first()?;
    loop {
        for [left, right] in &directions {
            let mut matcher = Matcher::default();
            if matcher.extend(left, s, replayed.fuel) && matcher.extend(right, t, replayed.fuel) {
                return Some((matcher.bindings(), [s.clone(), t.clone()]));
            }
        }
        (s, t) = std::iter::zip(s.arguments(), t.arguments()).find(|(s, t)| s != t)?;
    }
}

/// One for each literal, and then their sum.
fn summands(
    step: &AnnotatedFormula,
    replayed: &mut Replayed,
    decode: &dyn Fn(syntax::Term) -> Expression,
) -> Option<Vec<Summand>> {
    let Source::Inference { details, .. } = Source::of(step)? else { return None };
    let literals = farkas::literals(&step.formula, replayed.names)?;
    let names = &*replayed.names;
    let (mut algebra, sorts) = (Algebra::new(names, replayed.fuel), names.sort_names());
    let parts = farkas::summands(&literals, source::multipliers(details)?, &mut algebra)?;
    let total = farkas::total(&parts, &algebra)?;
    let sort_of = |(_, ordered): &(Literal, Literal)| {
        sorts[names.sort_of(&ordered.arguments()[0]) as usize].clone()
    };
    let is_whole = total.polynomial.constant_part().is_int();
    let sorts_of_parts =
        literals.iter().map(sort_of).chain([if is_whole { Sort::Integer } else { Sort::Rational }]);
    let spelling = Spelling { algebra: &algebra, names, sorts: &sorts };
    let spell = |(part, sort): (&farkas::Summand, Sort)| {
        let sign = if part.multiplier < RBig::ZERO { RBig::NEG_ONE } else { RBig::ONE };
        let [left, right] = [sign.clone(), -sign.clone()]
            .map(|sign| spelling.positive_part(&algebra.scale(&part.polynomial, &sign)?, &sort));
        let sides = vec![decode(left?), decode(right?)];
        let related = |relation, sides| {
            Expression::Call(Expression::Defined(syntax::Defined::Relation(relation)).into(), sides)
        };
        let comparison = match part.comparison {
            Comparison::Equal => Expression::Infix(syntax::Infix::Equal, sides),
            Comparison::Less => related(syntax::Relation::Less, sides),
            Comparison::AtMost => related(syntax::Relation::LessEq, sides),
        };
        Some(Summand { multiplier: (&part.multiplier * sign).to_string(), comparison })
    };
    parts.iter().chain([&total]).zip(sorts_of_parts).map(spell).collect()
}

struct Spelling<'a> {
    algebra: &'a Algebra<'a>,
    names: &'a Names,
    /// By their numbers.
    sorts: &'a [Sort],
}

impl Spelling<'_> {
    /// The sum of the terms that have a positive coefficient, with the number last.
    fn positive_part(&self, polynomial: &Polynomial, sort: &Sort) -> Option<syntax::Term> {
        let joined = |operation, parts: Vec<syntax::Term>| {
            parts.into_iter().reduce(|x, y| syntax::Term::Operation(operation, vec![x, y]))
        };
        let mut terms: Vec<_> = polynomial.terms().filter(|it| *it.1 > RBig::ZERO).collect();
        terms.sort_by_key(|(unknowns, _)| unknowns.is_empty());
        let product = |(unknowns, coefficient): (&[usize], &RBig)| {
            let mut factors: Vec<_> = unknowns.iter().map(|&it| self.unknown(it, sort)).collect();
            if factors.is_empty() || *coefficient != RBig::ONE {
                factors.insert(0, numeral(coefficient, sort)?);
            }
            joined(Operation::Product, factors)
        };
        let products = terms.into_iter().map(product).collect::<Option<_>>()?;
        joined(Operation::Sum, products).or_else(|| numeral(&RBig::ZERO, sort))
    }

    /// A polynomial has lost its coercions.
    fn unknown(&self, number: usize, sort: &Sort) -> syntax::Term {
        let term = self.algebra.unknown(number);
        let spelled = self.names.spell_term(term);
        match sort {
            _ if self.sorts[self.names.sort_of(term) as usize] == *sort => spelled,
            Sort::Real => syntax::Term::Operation(Operation::ToReal, vec![spelled]),
            _ => syntax::Term::Operation(Operation::ToRat, vec![spelled]),
        }
    }
}
