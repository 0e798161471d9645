//! Deletion of clauses with a pure predicate: one that occurs with only one sign, and so can be
//! made true or false everywhere. Equality and `$distinct` are never pure.

use crate::evidence::{Derivation, Omission, Step};
use crate::input::{InputClause, Removal};
use crate::logic::{Literal, Symbol, TermBank};

pub fn remove(
    clauses: &mut Vec<InputClause>,
    terms: &TermBank,
    derivation: &mut Derivation,
) -> Vec<Removal> {
    let header = |literal: &Literal| {
        2 * terms.symbol(literal.atom()).index() + usize::from(literal.is_positive())
    };
    let mut holders = vec![Vec::new(); 2 * terms.signature.len()];
    for (position, clause) in clauses.iter().enumerate() {
        clause.literals.iter().for_each(|literal| holders[header(literal)].push(position));
    }
    let mut counts: Vec<_> = holders.iter().map(Vec::len).collect();
    let mut is_deleted = vec![false; clauses.len()];
    let mut absent: Vec<_> = (0..counts.len()).filter(|&header| counts[header] == 0).collect();
    let mut removals = Vec::new();
    while let Some(missing) = absent.pop() {
        let predicate = Symbol(missing as u32 / 2);
        if terms.signature.is_interpreted(predicate) || counts[missing ^ 1] == 0 {
            continue;
        }
        derivation.add(Step::Omission(predicate, Omission::PurePredicate));
        removals.push(Removal::of_pure(predicate, missing % 2 == 0));
        for &position in &holders[missing ^ 1] {
            if !std::mem::replace(&mut is_deleted[position], true) {
                for header in clauses[position].literals.iter().map(header) {
                    counts[header] -= 1;
                    absent.extend((counts[header] == 0).then_some(header));
                }
            }
        }
    }
    let mut is_deleted = is_deleted.into_iter();
    clauses.retain(|_| is_deleted.next() == Some(false));
    removals
}
