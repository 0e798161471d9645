//! Which way of refuting the denied conclusion each rule on clauses takes.

use refute_checker::Elaboration;
use refute_parser::typed::Primitive;

use super::body::Premise;
use super::clause::Clause;
use super::entailment::NO_PROOF;
use super::falsification::Known;
use super::inference::{self, Instance, Parent};
use super::scope::{Attempt, Scope};
use super::signed::{Fact, View};
use super::term::Local;
use super::theories::{Lemmas, Theory};
use super::values::{Reader, Symbols};

pub struct Inference<'a> {
    pub rule: &'a str,
    pub conclusion: &'a Clause,
    pub parents: &'a [Parent],
    pub elaboration: &'a Elaboration,
    pub symbols: &'a Symbols,
}

impl Inference<'_> {
    /// A proof of the conclusion's statement.
    pub fn prove(&self, scope: &mut Scope, lemmas: &mut Lemmas) -> Attempt<String> {
        let (start, known) = self.conclusion.deny(scope);
        let lost = self.parents.iter().flat_map(|it| &it.clause.variables).collect();
        let reader = Reader { symbols: self.symbols, variables: &self.conclusion.variables, lost };
        let instance = |scope: &mut Scope, position: usize| -> Attempt<Instance> {
            let parent = self.parents.get(position).ok_or(NO_PROOF)?;
            let bindings = self.elaboration.instances.get(position).map_or(&[][..], Vec::as_slice);
            Ok(parent.at(scope, &reader.values(&parent.clause, bindings).ok_or(NO_PROOF)?))
        };
        let instances = |scope: &mut Scope| {
            (0..self.parents.len()).map(|it| instance(scope, it)).collect::<Attempt<Vec<_>>>()
        };
        let refutation = match (self.rule, self.parents) {
            ("resolution" | "subsumption_resolution", _) => {
                let instances = instances(scope)?;
                inference::propagate(scope, known, instances, true)?
            }
            (
                "unit_propagation"
                | "factoring"
                | "condensation"
                | "equality_resolution"
                | "remove_literals"
                | "instantiation",
                _,
            ) => {
                let instances = instances(scope)?;
                inference::propagate(scope, known, instances, false)?
            }
            ("superposition" | "demodulation", _) => {
                let [into, from] = [instance(scope, 0)?, instance(scope, 1)?];
                let [old, new] = self.elaboration.rewrite.as_ref().ok_or(NO_PROOF)?;
                let mut types = from.literals.iter().filter_map(|it| it.1.sides().filter(|_| it.0));
                let sides = types.find_map(|(type_, [left, right])| {
                    let sides = [reader.term(old, type_)?, reader.term(new, type_)?];
                    (sides.contains(left) && sides.contains(right)).then_some(sides)
                });
                inference::rewrite(scope, known, [&into, &from], &sides.ok_or(NO_PROOF)?)?
            }
            ("equality_factoring", _) => {
                let instance = instance(scope, 0)?;
                inference::factor_equations(scope, &known, &instance)?
            }
            ("simplify_reflect", [_, equation]) => {
                let instance = instance(scope, 0)?;
                inference::reflect(scope, known, &instance, equation)?
            }
            ("normalise", [_, equations @ ..]) => {
                let instance = instance(scope, 0)?;
                inference::normalise(scope, known, &instance, equations)?
            }
            ("cut_literals", [_, units @ ..]) => {
                let instance = instance(scope, 0)?;
                inference::cut_literals(scope, known, &instance, units)?
            }
            ("distinct_arguments", _) => {
                let mut instances = instances(scope)?;
                instances.reverse();
                inference::propagate(scope, known, instances, false)?
            }
            ("arithmetic", [_]) => {
                let instance = instance(scope, 0)?;
                recalculate(scope, lemmas, known, &instance)?
            }
            ("arithmetic" | "farkas", []) => {
                lemmas.refute(scope, Theory::Polynomials, &known.facts())
            }
            ("arithmetic_axiom", []) => lemmas.refute(scope, Theory::Operations, &known.facts()),
            ("congruence" | "equality_axiom" | "distinct_values", []) => {
                lemmas.refute(scope, Theory::Congruence, &known.facts())
            }
            (rule, _) => return Err(format!("it has a step by {rule}").as_str().into()),
        };
        Ok(start + &refutation)
    }
}

/// Each literal that the conclusion lacks is refuted by those that the parent lacks.
fn recalculate(
    scope: &mut Scope,
    lemmas: &mut Lemmas,
    mut known: Known,
    parent: &Instance,
) -> Attempt<String> {
    let facts = known.facts();
    for literal @ (sign, atom) in &parent.literals {
        if known.proof(scope, !sign, atom).is_some() {
            continue;
        }
        let name = scope.hypothesis();
        // Both sides of a comparison may have moved. Any other atom keeps its predicate.
        let is_akin = |it: &&Fact| {
            it.formula.spine().0 == atom.spine().0
                || it.formula.primitive().is_some() && literal.1.primitive().is_some()
        };
        let akin = facts
            .iter()
            .filter(is_akin)
            .cloned()
            .chain([Fact { is_true: *sign, ..Fact::new(atom, &name) }]);
        let refutation = lemmas.refute(scope, Theory::Polynomials, &akin.collect::<Vec<_>>());
        let lemma = if *sign { "" } else { "Classical.byContradiction " };
        known.assume(!sign, atom, format!("({lemma}fun {name} => {refutation})"));
    }
    inference::falsified(scope, &known, parent, &[])
}

/// A clause of the formula's conjunctive normal form.
pub fn distribute(scope: &mut Scope, conclusion: &Clause, parent: &Premise) -> Attempt<String> {
    let (start, known) = conclusion.deny(scope);
    Ok(start + &known.refute(scope, &Fact::new(&parent.formula, &parent.name)).ok_or(NO_PROOF)?)
}

/// Each definition is `name ↔ component`. Where the name is false, so is some instance of the component.
pub fn split(
    scope: &mut Scope,
    conclusion: &Clause,
    parent: &Parent,
    definitions: &[Premise],
) -> Attempt<String> {
    let (mut start, mut known) = conclusion.deny(scope);
    let mut pending = Vec::new();
    for Premise { formula, name: definition } in definitions {
        let Some((Primitive::Equivalent, [name, component])) = formula.primitive() else {
            return Err(NO_PROOF.into());
        };
        let denial =
            known.proof(scope, false, name).map(|it| format!("(mt (Iff.mpr {definition}) {it})"));
        pending.extend(denial.map(|it| Fact { is_true: false, ..Fact::new(component, &it) }));
        let assertion =
            known.proof(scope, true, name).map(|it| format!("(Iff.mp {definition} {it})"));
        assertion.inspect(|it| known.add(&Fact::new(component, it)));
    }
    while let Some(mut fact) = pending.pop() {
        start += &scope.shorten(&mut fact.proof);
        match fact.view() {
            View::Both(parts) => pending.extend(parts),
            View::Some(lemma, fact) => {
                let local: Local = fact
                    .variable()
                    .map(|(hint, type_)| scope.local(hint, type_))
                    .ok_or(NO_PROOF)?;
                let (opening, body) = scope.obtain(&lemma, &fact, &local);
                start += &opening;
                pending.push(body);
            }
            _ => known.add(&fact),
        }
    }
    Ok(start + &inference::subsumed(scope, &known, parent)?)
}
