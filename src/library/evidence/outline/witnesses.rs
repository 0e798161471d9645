//! One fact for each run of steps that bring in witnesses, which says only what is needed of them.

use std::collections::HashSet;

use refute_parser::{Expression, Infix};

use super::argument::{Argument, Id, Premise, Rule};
use super::literal::{Literal, clause_of};
use super::terms::{FORALL, bind, junction, mentions, parts};

pub fn gather(argument: &mut Argument) {
    let consumers = argument.consumers();
    let witnesses: Vec<_> =
        (0..consumers.len()).filter(|&id| matches!(argument[id].rule, Rule::Witness(_))).collect();
    let absorbed: HashSet<_> =
        witnesses.iter().filter_map(|&id| absorb(argument, id, &consumers)).collect();
    for id in witnesses.into_iter().filter(|id| !absorbed.contains(id)) {
        // A long conjunction is taken apart before it is distributed.
        let is_part = |it: &Id| {
            matches!(argument[*it].rule, Rule::Routine) && argument[*it].premises.len() == 1
        };
        let clauses_of = |it: &Id| match is_part(it)
            && !consumers[*it].is_empty()
            && consumers[*it].iter().all(is_part)
        {
            true => consumers[*it].clone(),
            false => vec![*it],
        };
        let through_conjuncts: Vec<_> = consumers[id].iter().flat_map(clauses_of).collect();
        narrow(argument, id, &consumers[id]).or_else(|| narrow(argument, id, &through_conjuncts));
    }
    argument.trim(argument.root());
}

/// Takes over the witnesses of the step before, if only this one uses that. Returns that step.
fn absorb(argument: &mut Argument, id: Id, consumers: &[Vec<Id>]) -> Option<Id> {
    let mut earlier = id;
    while earlier == id || matches!(argument[earlier].rule, Rule::Routine) {
        let [only] = &argument[earlier].premises[..] else { return None };
        earlier = Some(only.fact).filter(|&it| consumers[it].len() == 1)?;
    }
    let Rule::Witness(symbols) = &mut argument[earlier].rule else { return None };
    let mut symbols = std::mem::take(symbols);
    symbols.extend_from_slice(argument[id].introduces());
    argument[id].rule = Rule::Witness(symbols);
    argument[id].premises = argument[earlier].premises.clone();
    Some(earlier)
}

/// Drops the conjuncts that no clause comes from. A clause without a witness follows from the formula
/// before it, and cites that, unless it is the denied goal.
/// Does nothing unless each of the clauses comes from it by distribution.
fn narrow(argument: &mut Argument, id: Id, clauses: &[Id]) -> Option<()> {
    let mut source = id;
    while let Some(parent) = argument[source].premises.first()
        && (source == id || matches!(argument[source].rule, Rule::Routine))
    {
        source = parent.fact;
    }
    let is_goal = matches!(argument[source].rule, Rule::Denial { .. });
    let symbols: HashSet<_> = argument[id].introduces().iter().cloned().collect();
    let (formula, mut needed, mut plain) = (argument[id].disjunction(), Vec::new(), Vec::new());
    for &clause in clauses {
        let (fact, before) = (&argument[clause], needed.len());
        let literals = fact.literals.iter().map(Literal::key).collect();
        if fact.premises.len() > 1 || !is_falsified(&formula, &literals, &mut needed) {
            return None;
        } else if !is_goal && !fact.atoms().any(|it| mentions(it, |it| symbols.contains(it))) {
            needed.truncate(before);
            plain.push(clause);
        }
    }
    let (binders, literals) = clause_of(&pruned(&formula, &needed.into_iter().collect()));
    argument.variables.extend(binders);
    argument[id].literals = literals;
    clauses.iter().for_each(|&it| argument[it].premises = vec![Premise::whole(id)]);
    for clause in plain {
        argument[clause].premises = argument[id].parents().map(Premise::whole).collect();
    }
    Some(())
}

/// Whether the formula is false once the literals are. If so, adds the conjuncts that make it false.
fn is_falsified(
    formula: &Expression,
    literals: &HashSet<Literal>,
    needed: &mut Vec<*const Expression>,
) -> bool {
    let before = needed.len();
    let is_false = match formula {
        Expression::Infix(Infix::And, parts) => {
            let part = parts.iter().find(|part| is_falsified(part, literals, needed));
            part.inspect(|&part| needed.push(part)).is_some()
        }
        Expression::Infix(Infix::Or, _) | Expression::Binding(FORALL, ..) => {
            parts(formula).iter().all(|part| is_falsified(part, literals, needed))
        }
        _ => {
            let literal = Literal::new(true, formula.clone());
            !literal.is_positive && literal.is_reflexive() || literals.contains(&literal.key())
        }
    };
    if !is_false {
        needed.truncate(before);
    }
    is_false
}

fn pruned(formula: &Expression, needed: &HashSet<*const Expression>) -> Expression {
    match formula {
        Expression::Infix(sign @ (Infix::And | Infix::Or), parts) => {
            let kept =
                parts.iter().filter(|&it| *sign == Infix::Or || needed.contains(&(it as *const _)));
            junction(*sign, kept.map(|part| pruned(part, needed)))
        }
        Expression::Binding(FORALL, binders, body) => {
            bind(FORALL, binders.clone(), pruned(body, needed))
        }
        _ => formula.clone(),
    }
}
