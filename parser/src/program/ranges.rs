//! The integers that a quantifier needs to try: in ∀i j. a ≤ i ∧ i < j ∧ j ≤ b → F, only those from a to b.

use super::term::{Head, Term};
use super::vocabulary::INTEGER;
use crate::Quantifier;

/// Terms for the least and the greatest value of the variable at this level, outside which the body cannot decide the
/// quantifier. They have no variable of this level or a later one.
pub fn range(sign: Quantifier, level: usize, mut body: &Term) -> Option<[&Term; 2]> {
    while let Term::Quantified(same, .., inner) = body
        && *same == sign
    {
        body = inner;
    }
    let mut pairs = Vec::new();
    gather(body, sign == Quantifier::Exists, &mut pairs);
    let bound = |side: usize| {
        let mut reached = vec![level];
        for position in 0.. {
            let variable = Term::Variable(*reached.get(position)?);
            for next in pairs.iter().filter(|it| *it[1 - side] == variable).map(|it| it[side]) {
                match next {
                    _ if !next
                        .any(&mut |it| matches!(it, Term::Variable(own) if *own >= level)) =>
                    {
                        return Some(next);
                    }
                    Term::Variable(inner) if !reached.contains(inner) => reached.push(*inner),
                    _ => {}
                }
            }
        }
        None
    };
    Some([bound(0)?, bound(1)?])
}

/// Pairs of integers of which the first is no greater, if the formula has this value.
fn gather<'a>(formula: &'a Term, value: bool, pairs: &mut Vec<[&'a Term; 2]>) {
    let Term::Apply(head, operands) = formula else { return };
    match (head, &operands[..], value) {
        (Head::Not, [body], _) => gather(body, !value, pairs),
        (Head::And, _, true) | (Head::Or, _, false) => {
            operands.iter().for_each(|it| gather(it, value, pairs))
        }
        (Head::Less(INTEGER), [left, right], true)
        | (Head::Less(INTEGER), [right, left], false) => pairs.push([left, right]),
        (Head::Equal(INTEGER), [left, right], true) => pairs.extend([[left, right], [right, left]]),
        _ => {}
    }
}
