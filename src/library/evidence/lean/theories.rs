//! The steps of arithmetic and of congruence. Each is a lemma of its own, which Lean's decision procedures prove
//! from just the facts that it needs.

use std::collections::HashMap;

use refute_parser::typed::Primitive;
use refute_parser::{Operation, Relation, Sort};

use super::printing::{is_numeric, name_of};
use super::scope::Scope;
use super::signed::Fact;
use super::term::{Shape, Term};

#[derive(Clone, Copy, PartialEq)]
pub enum Theory {
    Congruence,
    /// Sums and products, with any other term as an unknown.
    Polynomials,
    /// The definitions of the other operations too.
    Operations,
}

#[derive(Default)]
pub struct Lemmas {
    /// Their names, by their texts.
    names: HashMap<String, String>,
    pub text: String,
    /// What sets the names apart from those for other theorems of the file.
    pub prefix: String,
}

impl Lemmas {
    pub fn with_prefix(prefix: String) -> Self {
        Self { prefix, ..Self::default() }
    }

    /// `False`, from facts that are contradictory in the theory.
    pub fn refute(&mut self, scope: &mut Scope, theory: Theory, facts: &[Fact]) -> String {
        let outer = std::mem::take(&mut scope.mentioned);
        let mut locals = Vec::new();
        facts.iter().for_each(|it| it.formula.add_locals(&mut locals));
        let mut hypotheses: String = facts
            .iter()
            .map(|it| format!(" (_ : {})", scope.show(&it.formula.signed(it.is_true))))
            .collect();
        hypotheses.insert_str(0, &scope.typed(&locals));
        let has_rationals = facts.iter().any(|it| it.formula.any(&mut is_on_rationals));
        let mut laws: Vec<_> = facts
            .iter()
            .filter(|_| has_rationals)
            .filter_map(|it| as_rational(scope, it))
            .collect();
        // `grind` does not evaluate a rounding.
        let is_closed = |it: &&Fact| {
            has_rationals
                && !it.formula.any(&mut |it| {
                    matches!(it.shape(), Shape::Local(_) | Shape::Symbol(_) | Shape::Arbitrary(_))
                })
        };
        let evaluate = |it: &Fact| {
            format!(
                " | exact absurd ‹{}› (by decide +kernel)",
                scope.show(&it.formula.signed(it.is_true))
            )
        };
        let evaluations: String = facts.iter().filter(is_closed).map(evaluate).collect();
        for fact in facts {
            fact.formula.any(&mut |part| {
                laws.extend(
                    laws_of(scope, theory, part, facts)
                        .into_iter()
                        .filter(|it| !laws.contains(it))
                        .collect::<Vec<_>>(),
                );
                false
            });
        }
        let ids = scope.closure(scope.mentioned.clone());
        scope.mentioned.extend(outer);
        let parameters = scope.parameters(&ids, &hypotheses);
        let laws: String = laws.iter().map(|it| format!("  have := {it}\n")).collect();
        // `omega` is quicker to start, but may take minutes over large coefficients.
        let is_large =
            |it: &Term| matches!(it.shape(), Shape::Value(value) if value.0.to_string().len() > 3);
        let tactic = match theory {
            Theory::Congruence => "grind",
            _ if has_rationals => {
                &format!("first{evaluations} | grind | (push_cast at *; grind) | omega | simp_all")
            }
            _ if facts.iter().any(|it| it.formula.any(&mut |it| is_large(it))) => {
                "first | grind | omega"
            }
            _ => "first | omega | grind",
        };
        let text =
            format!("{}{hypotheses} : False := by\n{laws}  {tactic}\n\n", parameters.binders());
        let next = format!("refute.{}lemma{}", self.prefix, self.names.len() + 1);
        let name = self.names.entry(text).or_insert_with_key(|text| {
            self.text += &format!("theorem {next}{text}");
            next
        });
        let arguments = locals.iter().map(name_of).chain(facts.iter().map(|it| it.proof.clone()));
        arguments.fold(format!("{name}{}", parameters.arguments()), |it, next| it + " " + &next)
    }
}

fn is_on_rationals(term: &Term) -> bool {
    let Shape::Primitive(_, type_, _) = term.shape() else { return false };
    type_.as_sort() == Some(&Sort::Rational)
}

/// The fact as inequalities of rationals. `grind` relates neither an equation nor a fact on integers to those.
fn as_rational(scope: &mut Scope, fact: &Fact) -> Option<String> {
    let Shape::Primitive(sign, type_, _) = fact.formula.shape() else { return None };
    let lemma = match (type_.as_sort()?, sign, fact.is_true) {
        (Sort::Rational, Primitive::Equal, true) => "between",
        (Sort::Integer, Primitive::Equal, true) => "of_equal",
        (Sort::Integer, Primitive::Relation(Relation::Less), true) => "of_less",
        (Sort::Integer, Primitive::Relation(Relation::Less), false) => "of_not_less",
        _ => return None,
    };
    Some(format!("refute.Rat.{lemma} ‹{}›", scope.show(&fact.formula.signed(fact.is_true))))
}

/// Proofs of what the procedures should know of one term among the facts.
fn laws_of(scope: &mut Scope, theory: Theory, term: &Term, facts: &[Fact]) -> Vec<String> {
    use Operation::*;
    if let Shape::Value(value) = term.shape() {
        let mut differences = Vec::new();
        for fact in facts {
            fact.formula.any(&mut |other| {
                let is_later = matches!(other.shape(), Shape::Value(it) if it.1 == value.1)
                    && other.fingerprint() > term.fingerprint();
                differences.extend(
                    is_later
                        .then(|| {
                            scope.difference(&Term::equation(
                                &value.1,
                                [term.clone(), other.clone()],
                            ))
                        })
                        .flatten(),
                );
                false
            });
        }
        return differences;
    }
    let Shape::Primitive(Primitive::Operation(operation), type_, parts) = term.shape() else {
        return Vec::new();
    };
    let is_integer = type_.as_sort() == Some(&Sort::Integer);
    let templates: &[&str] = match (operation, is_integer) {
        (Product, _) if theory != Theory::Operations || parts.iter().any(is_numeric) => &[],
        (Product, true) => &["refute.Int.product {0} {1}"],
        (Product, false) => &["refute.Rat.product {0} {1}"],
        (QuotientE | RemainderE, true) if theory == Theory::Operations => {
            &["refute.Int.euclidean {0} {1}"]
        }
        (QuotientF | RemainderF, true) => &["refute.Int.floored {0} {1}"],
        (QuotientT | RemainderT, true) => &["refute.Int.truncated {0} {1}"],
        (Quotient, true) => {
            &["refute.Rat.quotient (Int.cast {0}) (Int.cast {1})", "@Rat.intCast_eq_zero_iff {1}"]
        }
        (Quotient, false) if theory == Theory::Operations => &["refute.Rat.quotient {0} {1}"],
        (QuotientE | RemainderE, false) => &["refute.Rat.euclidean {0} {1}"],
        (QuotientF | RemainderF, false) => &["refute.Rat.floored {0} {1}"],
        (QuotientT | RemainderT, false) => &["refute.Rat.truncated {0} {1}"],
        (Floor | ToInt, false) => &["refute.Rat.floor_bounds {0}"],
        (Ceiling, false) => &["refute.Rat.floor_bounds (-{0})"],
        (Abs, false) => &["refute.Rat.absolute {0}"],
        (Truncate, false) => &[
            "refute.Rat.truncate {0}",
            "refute.Rat.floor_bounds {0}",
            "refute.Rat.floor_bounds (-{0})",
        ],
        (Round, false) => &["refute.Rat.round {0}"],
        _ => &[],
    };
    let arguments: Vec<_> =
        parts.iter().filter(|_| !templates.is_empty()).map(|it| scope.argument(it)).collect();
    // The text of an argument is put in last, so that no name in it is taken for a place.
    let filled = |template: &&str| {
        let pieces = template.split(['{', '}']).enumerate();
        pieces
            .map(|(at, it)| if at % 2 == 0 { it } else { &arguments[usize::from(it == "1")] })
            .collect()
    };
    templates.iter().map(filled).collect()
}
