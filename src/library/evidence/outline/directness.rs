//! A proof that uses the denial of its goal only at the very end is a direct proof of the goal.
//!
//! No other line then assumes anything of the constants that stand for the goal's variables, so those
//! lines hold for all values, and the constants become variables again.

use std::collections::HashMap;

use refute_parser::{Defined, Expression, Word};

use super::argument::{Argument, Id, Rule};
use super::folding::Entry;
use super::literal::clause_of;
use super::terms::{Substitution, free_variables, map, substitute};

/// If it can, drops the denial and makes the last entry state the goal. Returns the denial.
pub fn make_direct(argument: &mut Argument, entries: &mut Vec<(Entry, usize)>) -> Option<Id> {
    let ((last, _), earlier) = entries.split_last()?;
    let earlier: Vec<_> = earlier.iter().map(|it| &it.0).collect();
    let denial = earlier
        .iter()
        .map(|it| it.fact)
        .find(|&id| matches!(argument[id].rule, Rule::Denial { .. }))?;
    let users = |id| earlier.iter().filter(move |it| it.reason.cited.contains(&id));
    let assumption = match users(denial).collect::<Vec<_>>()[..] {
        [] => denial,
        [only]
            if matches!(argument[only.fact].rule, Rule::Witness(_))
                && only.reason.cited.len() == 1 =>
        {
            only.fact
        }
        _ => return None,
    };
    let variables = variables_for(argument, assumption, &earlier)?;
    let mut reason = last.reason.clone();
    reason.cited.retain(|&it| it != assumption && it != denial);
    (users(assumption).next().is_none() && last.details.is_empty() && !reason.cited.is_empty())
        .then_some(())?;

    entries.retain(|it| it.0.fact != assumption && it.0.fact != denial);
    entries.iter().for_each(|it| argument[it.0.fact].change(&|it| generalised(it, &variables)));
    let before = entries.iter_mut().nth_back(1).map(|it| &mut it.0);
    let before =
        before.filter(|it| reason.cited.iter().eq([&it.fact]) && !it.reason.cited.is_empty());
    match before.and_then(|it| restate_as_goal(argument, it, denial)) {
        Some(()) => _ = entries.pop(),
        None => entries.last_mut()?.0.reason = reason,
    }
    Some(denial)
}

/// One for each witness of the assumption, if those are constants that no case or other new symbol depends on.
fn variables_for(
    argument: &Argument,
    assumption: Id,
    entries: &[&Entry],
) -> Option<HashMap<Word, Word>> {
    let variable = |name: &Word| {
        let witness = &argument.witnesses[name];
        let is_type =
            argument.variables[&witness.variable] == Some(Expression::Defined(Defined::Kind));
        (witness.arity == 0 && !is_type).then(|| (name.clone(), witness.variable.clone()))
    };
    let variables: HashMap<_, _> =
        argument[assumption].introduces().iter().map(variable).collect::<Option<_>>()?;
    let mut is_free = true;
    for fact in entries.iter().filter(|it| it.fact != assumption).map(|it| &argument[it.fact]) {
        is_free &= !matches!(fact.rule, Rule::Case { .. });
        if !fact.introduces().is_empty() {
            fact.for_each_symbol(&mut |it| is_free &= !variables.contains_key(it));
        }
    }
    is_free.then_some(variables)
}

fn generalised(expression: &Expression, variables: &HashMap<Word, Word>) -> Expression {
    match expression {
        Expression::Symbol(name) if variables.contains_key(name) => {
            Expression::Variable(variables[name].clone())
        }
        _ => map(expression, &mut |part| generalised(part, variables)),
    }
}

/// If the fact is the goal already, gives it the goal's variables and the order of its sides.
fn restate_as_goal(argument: &mut Argument, entry: &mut Entry, denial: Id) -> Option<()> {
    let id = entry.fact;
    let Rule::Denial { goal, .. } = &argument[denial].rule else { return None };
    let (binders, goal) = clause_of(goal);
    let ([goal], own) = (&goal[..], argument[id].unit()?) else { return None };
    argument[id].introduces().is_empty().then_some(())?;
    let wanted = free_variables([&goal.atom]);
    let (renaming, is_turned) = [Some(own.clone()), own.mirrored()]
        .into_iter()
        .zip([false, true])
        .find_map(|(own, is_turned)| {
            let own = own?;
            let variables = free_variables([&own.atom]);
            let values = wanted.iter().map(|&it| Expression::Variable(it.clone()));
            let renaming: Substitution = variables.iter().copied().cloned().zip(values).collect();
            let is_typed_alike = variables.iter().zip(&wanted).all(|(&own, &wanted)| {
                binders
                    .iter()
                    .any(|it| it.0 == *wanted && argument.variables.get(own) == Some(&it.1))
            });
            (variables.len() == wanted.len()
                && is_typed_alike
                && own.substituted(&renaming) == *goal)
                .then_some((renaming, is_turned))
        })?;
    let goal = goal.clone();
    argument.variables.extend(binders);
    let fact = &mut argument[id];
    fact.change(&|it| substitute(it, &renaming));
    if let (Rule::Chain(terms), true) = (&mut fact.rule, is_turned) {
        terms.reverse();
        entry.details.reverse();
    }
    if !matches!(fact.rule, Rule::Sum { .. }) {
        fact.literals = vec![goal];
    }
    Some(())
}
