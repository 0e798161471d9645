//! A solution, in the pieces that the page lays out.

use std::collections::HashMap;

use refute::syntax::{Role, Term};
use refute::{Answer, Format, Model, Solution, Step, Table};
use serde_json::{Value, json};

pub fn describe(solution: &Solution, has_conjecture: bool) -> Value {
    // The proof of an answer says more than one that only shows that there is some.
    let of_answer = solution.answers().first().map(|it| solution.evidence_for(it));
    let evidence = of_answer.or(solution.evidence());
    let is_listed = solution.proof().is_some() || solution.saturation().is_some();
    let line = |it: &refute::OutlineLine| json!({ "number": it.number(), "depth": it.depth(), "text": it.text(), "reason": it.reason() });
    let listed = evidence.filter(|_| is_listed).map(|it| it.explain());
    let inputs = listed.iter().flatten().filter(|_| solution.proof().is_some());
    let is_axiom = |role: Role| !role.is_conjecture() && role != Role::NegatedConjecture;
    let used = inputs.filter(|it| is_axiom(it.statement().role)).filter_map(|it| it.input());
    json!({
        "status": solution.status().to_string(),
        "hasConjecture": has_conjecture,
        "hasContradictoryAxioms": solution.has_contradictory_axioms(),
        "reason": solution.obstacle(),
        "answers": solution.answers().iter().map(answer).collect::<Value>(),
        "usedAxioms": used.collect::<Value>(),
        "outline": evidence.and_then(|it| it.outline()).map(|it| it.iter().map(line).collect::<Value>()),
        "steps": listed.as_deref().map(steps),
        "model": solution.model().map(model),
        "text": evidence.filter(|_| !is_listed).map(|it| it.render(Format::Text)),
        "tstp": evidence.map(|it| it.render(Format::Tptp)),
    })
}

fn answer(answer: &Answer) -> Value {
    let tuple = |it: &Vec<Term>| it.iter().map(Term::to_string).collect::<Vec<_>>().join(", ");
    json!({
        "tuples": answer.tuples().iter().map(tuple).collect::<Value>(),
        "witnesses": answer.witnesses().iter().map(ToString::to_string).collect::<Value>(),
    })
}

fn steps(steps: &[Step]) -> Value {
    let numbers: HashMap<_, _> =
        steps.iter().map(|it| it.statement().name.as_str()).zip(1..).collect();
    let step = |it: &Step| {
        json!({
            "text": it.notation(),
            "reason": it.justification(),
            "parents": it.parents().iter().filter_map(|it| numbers.get(it).copied()).collect::<Vec<usize>>(),
            "isInput": it.input().is_some(),
            "isDeclaration": it.statement().role == Role::Type,
        })
    };
    steps.iter().map(step).collect()
}

fn model(model: &Model) -> Value {
    let element = |it: &Term| match it {
        Term::DistinctObject(text) if text.as_str().parse::<u64>().is_ok() => {
            text.as_str().to_owned()
        }
        _ => it.to_string(),
    };
    let domain = |it: &refute::Domain| json!({ "sort": it.sort().to_string(), "elements": it.elements().iter().map(element).collect::<Value>() });
    let table = |it: &Table| {
        json!({
            "symbol": it.name().to_string(),
            "arguments": it.argument_domains(),
            "value": it.value_domain(),
            "cells": it.cells(),
        })
    };
    json!({
        "domains": model.domains().iter().map(domain).collect::<Value>(),
        "tables": model.tables().iter().map(table).collect::<Value>(),
    })
}
