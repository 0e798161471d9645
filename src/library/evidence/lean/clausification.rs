//! The steps that lead from first-order formulas towards clauses. Each function gives a proof of the stated formula.

use refute_parser::Word;
use refute_parser::typed::Primitive;
use rustc_hash::FxHashMap;

use super::body::{Body, Premise};
use super::choices::{Choice, Chooser};
use super::conversion::{Definitions, definition};
use super::entailment::{NO_PROOF, entail};
use super::miniscoping::Miniscoper;
use super::normal_form::NormalForms;
use super::printing::name_of;
use super::scope::{Attempt, Scope};
use super::term::{EXISTS, FORALL, Shape, Term};
use super::witness_sharing;

/// Gives the symbol its value, by which the formula holds at once.
pub fn define(body: &mut Body, stated: &Term, name: &Word) -> Attempt<String> {
    let (symbol, value, _) = definition(&mut body.scope, stated, Some(name)).ok_or(NO_PROOF)?;
    body.define(&symbol, &value)?;
    let (mut matrix, mut start) = (stated, String::new());
    while let Shape::Bind(FORALL, .., inner) = matrix.shape() {
        (matrix, start) = (inner, start + "fun _ => ");
    }
    Ok(start
        + if matches!(matrix.primitive(), Some((Primitive::Equivalent, _))) {
            "Iff.rfl"
        } else {
            "rfl"
        })
}

pub fn definitions(scope: &mut Scope, parents: &[Premise]) -> Attempt<Definitions> {
    let mut definitions = Definitions::default();
    parents.iter().try_for_each(|it| definitions.add(scope, &it.formula, &it.name))?;
    Ok(definitions)
}

pub fn fold(
    scope: &mut Scope,
    forms: &mut NormalForms,
    stated: &Term,
    parent: &Premise,
    later: &[Premise],
) -> Attempt<String> {
    let mut definitions = definitions(scope, later)?;
    let (unfolded, equality) = definitions.unfold(scope, stated)?;
    let proof = entail(scope, forms, &parent.formula, &parent.name, &unfolded)?;
    Ok(definitions.start + &equality.map_or(proof.clone(), |it| format!("Eq.mpr {it} {proof}")))
}

pub fn miniscope(
    scope: &mut Scope,
    forms: &mut NormalForms,
    stated: &Term,
    parent: &Premise,
) -> Attempt<String> {
    let mut miniscoper = Miniscoper::new(scope);
    let (prepared, name) = (miniscoper.prepare(true, &parent.formula), "_wide");
    let (narrowed, proof) = miniscoper.narrow(&prepared, name)?;
    let first = entail(scope, forms, &parent.formula, &parent.name, &prepared)?;
    let start = format!("have {name} : {} := {first}; ", scope.show(&prepared));
    Ok(start + &through(scope, forms, &narrowed, &proof, stated)?)
}

pub fn share_witnesses(
    scope: &mut Scope,
    forms: &mut NormalForms,
    stated: &Term,
    parent: &Premise,
) -> Attempt<String> {
    let (shared, proof) = witness_sharing::share(scope, stated, parent)?;
    through(scope, forms, &shared, &proof, stated)
}

/// From the proof of a formula that entails the stated one.
fn through(
    scope: &mut Scope,
    forms: &mut NormalForms,
    formula: &Term,
    proof: &str,
    stated: &Term,
) -> Attempt<String> {
    if formula == stated {
        return Ok(proof.to_owned());
    }
    let name = scope.hypothesis();
    Ok(format!(
        "have {name} : {} := {proof}; {}",
        scope.show(formula),
        entail(scope, forms, formula, &name, stated)?
    ))
}

/// The formula with the choices made, and its proof. The witnesses are defined for all later steps.
pub fn choose(
    body: &mut Body,
    choices: FxHashMap<Word, Choice>,
    formula: &Term,
    proof: &str,
) -> Attempt<(Term, String)> {
    let mut chooser = Chooser::new(&mut body.scope, choices);
    let chosen = chooser.choose(formula, true, proof)?;
    chooser.definitions.iter().try_for_each(|(symbol, value)| body.define(symbol, value))?;
    Ok(chosen)
}

pub fn skolemise(
    body: &mut Body,
    forms: &mut NormalForms,
    stated: &Term,
    parent: &Premise,
    choices: FxHashMap<Word, Choice>,
) -> Attempt<String> {
    let (chosen, proof) = choose(body, choices, &parent.formula, &parent.name)?;
    through(&mut body.scope, forms, &chosen, &proof, stated)
}

/// The stated formula is `∀x̄ ∃ȳ. G`, and the parent has those quantifiers further in, under the same names.
pub fn shift_quantifiers(
    scope: &mut Scope,
    forms: &mut NormalForms,
    stated: &Term,
    parent: &Premise,
) -> Attempt<String> {
    let (mut matrix, mut choices, mut start) =
        (stated.clone(), FxHashMap::default(), String::new());
    for quantifier in [FORALL, EXISTS] {
        while let Shape::Bind(same, hint, type_, _) = matrix.shape()
            && *same == quantifier
        {
            let (local, is_witness) = (scope.local(hint, type_), quantifier == EXISTS);
            start.extend((!is_witness).then(|| format!("fun {} => ", name_of(&local))));
            choices.insert(
                hint.0.clone(),
                Choice {
                    function: (&local).into(),
                    type_: type_.clone(),
                    arguments: Vec::new(),
                    is_witness,
                },
            );
            matrix = matrix.opened(&(&local).into());
        }
    }
    let mut chooser = Chooser::new(scope, choices);
    let (chosen, proof) = chooser.choose(&parent.formula, true, &parent.name)?;
    let mut witnesses = String::new();
    for (local, value) in chooser.definitions {
        let name = scope.show(&local);
        start += &format!("let {name} := ({}); ", scope.show(&value));
        witnesses += &format!("{name}, ");
    }
    Ok(format!("{start}⟨{witnesses}{}⟩", through(scope, forms, &chosen, &proof, &matrix)?))
}
