//! Subsumption between two given clauses, by backtracking.

use crate::logic::{Literal, Literals, Matcher, TermBank};

/// Whether an instance of `general` is a submultiset of `specific`, if need be with one literal
/// negated, where `resolve` allows that. Returns that literal of `specific`. A long search fails.
pub fn embed(
    terms: &TermBank,
    matcher: &mut Matcher,
    general: &[Literal],
    specific: &[Literal],
    resolve: bool,
) -> Option<Option<Literal>> {
    matcher.backtrack(0);
    let mut embedding = Embedding { terms, matcher, resolve, resolved: None, fuel: 2_000 };
    embedding.embed(general, &mut Literals::from_slice(specific)).then_some(embedding.resolved)
}

/// A search for a one-to-one match of literals, of which one may have the wrong sign.
struct Embedding<'a> {
    terms: &'a TermBank,
    matcher: &'a mut Matcher,
    resolve: bool,
    resolved: Option<Literal>,
    fuel: u32,
}

impl Embedding<'_> {
    fn embed(&mut self, patterns: &[Literal], open: &mut [Literal]) -> bool {
        let Some((&pattern, rest)) = patterns.split_first() else { return true };
        let terms = self.terms;
        terms.meter.charge(1 + open.len() / 2);
        for position in 0..open.len() {
            let target = open[position];
            let flips = pattern.is_positive() != target.is_positive();
            if terms.symbol(pattern.atom()) != terms.symbol(target.atom())
                || flips && (self.resolved.is_some() || !self.resolve)
                || self.fuel == 0
            {
                continue;
            }
            self.fuel -= 1;
            let (mark, resolved) = (self.matcher.mark(), self.resolved);
            let swapped = terms.sides(target).map(|[left, right]| [right, left]);
            open.swap(0, position);
            for targets in [terms.arguments(target.atom())]
                .into_iter()
                .chain(swapped.as_ref().map(|sides| &sides[..]))
            {
                self.resolved = if flips { Some(target) } else { resolved };
                if self.matcher.extend_all(terms, terms.arguments(pattern.atom()), targets)
                    && self.embed(rest, &mut open[1..])
                {
                    return true;
                }
                self.matcher.backtrack(mark);
            }
            self.resolved = resolved;
            open.swap(0, position);
        }
        false
    }
}
