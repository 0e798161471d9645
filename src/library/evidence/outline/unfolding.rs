//! Puts the values of the prover's short definitions in the place of their symbols.

use std::collections::{HashMap, HashSet};

use refute_parser::{Binding, Expression, Infix, Word};

use super::argument::{Argument, Fact, Rule};
use super::literal::Literal;
use super::terms::{EQUIVALENT, apply, bind, head, map, parts, size};

/// In symbols. The name of a closed formula is repeated less often than that of a term.
const LONGEST_TERM: usize = 14;
const LONGEST_FORMULA: usize = 40;

type Values = HashMap<Word, Expression>;

pub fn unfold(argument: &mut Argument) {
    let mut used = HashSet::new();
    for fact in argument.facts.iter().filter(|it| !matches!(it.rule, Rule::Instance(_))) {
        fact.for_each_symbol(&mut |it| {
            used.extend((!fact.introduces().contains(it)).then(|| it.clone()))
        });
    }
    let (mut values, mut is_evident) = (Values::new(), vec![false; argument.facts.len()]);
    for id in 0..argument.facts.len() {
        if !values.is_empty() {
            argument[id].change(&|it| unfolded(it, &values));
            argument[id].tidy();
        }
        if let Some((symbol, value)) = short_value(argument, &argument[id], &used) {
            values.insert(symbol, value);
            argument[id].change(&|it| unfolded(it, &values));
            is_evident[id] = true;
        }
        let fact = &mut argument[id];
        if is_evident[id] || is_tautology(fact) {
            (*fact, is_evident[id]) = (Fact::evident(std::mem::take(&mut fact.literals)), true);
        }
        fact.premises.retain(|it| {
            !is_evident[it.fact] || it.instance.is_some() || is_structural(&fact.rule)
        });
    }
    argument.trim(argument.root());
}

fn is_structural(rule: &Rule) -> bool {
    matches!(rule, Rule::Case { .. } | Rule::Cases)
}

fn is_tautology(fact: &Fact) -> bool {
    let literals: HashSet<_> = fact.literals.iter().map(Literal::key).collect();
    matches!(fact.rule, Rule::Routine | Rule::Inference { .. })
        && literals
            .iter()
            .any(|it| it.is_positive && (it.is_reflexive() || literals.contains(&it.negated())))
}

fn short_value(
    argument: &Argument,
    fact: &Fact,
    used: &HashSet<Word>,
) -> Option<(Word, Expression)> {
    let Rule::Definition { symbol, is_abbreviation } = &fact.rule else { return None };
    let Expression::Infix(sign @ (Infix::Equal | EQUIVALENT), sides) = &fact.unit()?.atom else {
        return None;
    };
    let is_defined =
        |side: &Expression| matches!(head(side), Expression::Symbol(it) if it == symbol);
    let position = sides.iter().position(is_defined)?;
    let (parameters, body) = (parts(&sides[position]), &sides[1 - position]);
    let binders = Some(argument.binders(parameters)).filter(|it| it.len() == parameters.len())?;
    let value = bind(Binding::Lambda, binders, body.clone());
    let is_formula = *sign == EQUIVALENT && !is_abbreviation;
    let is_short = size(body)
        <= if is_formula && parameters.is_empty() { LONGEST_FORMULA } else { LONGEST_TERM };
    // Nested terms would grow exponentially if each copied an argument.
    let is_safe = is_formula || !copies_an_argument(&value);
    (is_short && is_safe || !used.contains(symbol) && size(body) <= LONGEST_FORMULA)
        .then(|| (symbol.clone(), value))
}

fn copies_an_argument(value: &Expression) -> bool {
    let (mut parameters, mut met, mut copies) = (HashSet::new(), HashSet::new(), false);
    value.for_each(&mut |part| match part {
        Expression::Binding(Binding::Lambda, binders, _) => {
            parameters.extend(binders.iter().map(|it| &it.0))
        }
        Expression::Variable(name) => copies |= parameters.contains(name) && !met.insert(name),
        _ => {}
    });
    copies
}

fn unfolded(expression: &Expression, values: &Values) -> Expression {
    match head(expression) {
        Expression::Symbol(name) if values.contains_key(name) => apply(
            values[name].clone(),
            parts(expression).iter().map(|it| unfolded(it, values)).collect(),
        ),
        _ => map(expression, &mut |part| unfolded(part, values)),
    }
}
