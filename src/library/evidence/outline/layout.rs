//! The order of the lines: the axioms, what is assumed, and then each line shortly before its first use.
//! A line stands inside no more cases than it needs.

use std::collections::HashMap;

use refute_parser::Role;

use super::argument::{Argument, Id, Rule};
use super::folding::Entry;

/// The entries that the contradiction needs, each with the number of cases around it. One for
/// [`Rule::Cases`] follows its last case.
pub fn lay_out(argument: &Argument, mut entries: HashMap<Id, Entry>) -> Vec<(Entry, usize)> {
    let last = entries.keys().copied().max().unwrap_or_default();
    let cited = |id| {
        entries.get(&id).into_iter().flat_map(|it| &it.reason.cited).copied().collect::<Vec<_>>()
    };
    let mut order = argument.order(last, cited);
    let (mut scopes, mut blocks) = (HashMap::new(), HashMap::<_, Vec<_>>::new());
    // A case and its contradiction are cited in turn.
    for &id in order.iter().filter(|&&id| matches!(argument[id].rule, Rule::Cases)) {
        for pair in argument[id].premises.chunks(2) {
            let mut contradiction = pair[1].fact;
            while !entries.contains_key(&contradiction) {
                contradiction = argument[contradiction].premises[0].fact;
            }
            scopes.extend([pair[0].fact, contradiction].map(|it| (it, Some(pair[0].fact))));
        }
    }
    scopes.insert(last, None);
    for &id in &order {
        let scope = argument.innermost(cited(id).iter().map(|it| scopes[it]));
        scopes.entry(id).or_insert(scope);
    }
    order.sort_by_key(|&id| match (&argument[id].rule, &cited(id)[..]) {
        (Rule::Axiom { role, position, .. }, _) => {
            (u8::from(*role == Role::NegatedConjecture), *position)
        }
        (Rule::Denial { .. }, _) => (2, 0),
        (Rule::Witness(_), &[source]) if matches!(argument[source].rule, Rule::Denial { .. }) => {
            (3, 0)
        }
        _ => (4, 0),
    });
    for id in order.into_iter().filter(|&id| !matches!(argument[id].rule, Rule::Case { .. })) {
        blocks.entry(scopes[&id]).or_default().push(id);
    }
    let mut placed = Vec::new();
    place(argument, &blocks, None, 0, &mut placed);
    placed.into_iter().filter_map(|(id, depth)| Some((entries.remove(&id)?, depth))).collect()
}

fn place(
    argument: &Argument,
    blocks: &HashMap<Option<Id>, Vec<Id>>,
    scope: Option<Id>,
    depth: usize,
    placed: &mut Vec<(Id, usize)>,
) {
    for &id in blocks.get(&scope).into_iter().flatten() {
        if matches!(argument[id].rule, Rule::Cases) {
            for case in argument[id].parents().step_by(2) {
                placed.push((case, depth));
                place(argument, blocks, Some(case), depth + 1, placed);
            }
        }
        placed.push((id, depth));
    }
}
