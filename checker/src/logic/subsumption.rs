//! Subsumption: C implies D if some instance of C, less its plainly false literals, is in D.
//!
//! Every replayed conclusion is compared with the stated one in this way, so variable names, the
//! order of literals and repeated literals do not matter.

use rustc_hash::FxHashSet;

use super::fuel::Fuel;
use super::substitution::{Bindings, Matcher};
use super::term::Literal;

pub fn subsumes(general: &[Literal], specific: &[Literal], fuel: &Fuel) -> bool {
    matcher(general, specific, fuel).is_some()
}

/// The substitution that shows it. It is empty if `specific` has the literals as they stand.
pub fn instance(general: &[Literal], specific: &[Literal], fuel: &Fuel) -> Option<Bindings> {
    Some(matcher(general, specific, fuel)?.bindings())
}

fn matcher<'a>(
    general: &[Literal],
    specific: &'a [Literal],
    fuel: &'a Fuel,
) -> Option<Matcher<'a>> {
    let stated: FxHashSet<&Literal> = specific.iter().collect();
    let (ground, mut open): (Vec<_>, Vec<_>) = general
        .iter()
        .filter(|literal| !literal.is_plainly_false())
        .partition(|literal| literal.is_ground());
    let all_stated =
        |literals: &[&Literal]| literals.iter().all(|literal| stated.contains(literal));
    let mut embedding = Embedding { specific, matcher: Matcher::default(), fuel };
    (all_stated(&ground) && (all_stated(&open) || embedding.embed(&mut open)))
        .then_some(embedding.matcher)
}

/// A literal to match, and whether its arguments are taken in reverse.
type Target<'a> = (&'a Literal, bool);

struct Embedding<'a> {
    specific: &'a [Literal],
    matcher: Matcher<'a>,
    fuel: &'a Fuel,
}

impl<'a> Embedding<'a> {
    /// Takes next the pattern with the fewest ways to match, which avoids most backtracking.
    fn embed(&mut self, patterns: &mut [&Literal]) -> bool {
        let mut best: Option<(usize, Vec<Target>)> = None;
        for (position, pattern) in patterns.iter().enumerate() {
            let targets = self.targets(pattern);
            if best.as_ref().is_none_or(|(_, fewest)| targets.len() < fewest.len()) {
                best = Some((position, targets));
            }
            if best.as_ref().is_some_and(|(_, fewest)| fewest.len() <= 1) {
                break;
            }
        }
        let Some((position, targets)) = best else { return true };
        patterns.swap(0, position);
        let mark = self.matcher.mark();
        targets.into_iter().any(|target| {
            self.matcher.undo(mark);
            self.extend(patterns[0], target) && self.embed(&mut patterns[1..])
        })
    }

    fn targets(&mut self, pattern: &Literal) -> Vec<Target<'a>> {
        let (mark, specific) = (self.matcher.mark(), self.specific);
        let orders: &[bool] =
            if pattern.predicate.is_equality() { &[false, true] } else { &[false] };
        let fits = |&target: &Target<'a>| {
            let fits = self.extend(pattern, target);
            self.matcher.undo(mark);
            fits
        };
        specific
            .iter()
            .flat_map(|literal| orders.iter().map(move |&reversed| (literal, reversed)))
            .filter(fits)
            .collect()
    }

    fn extend(&mut self, pattern: &Literal, (target, reversed): Target<'a>) -> bool {
        let targets = target.arguments();
        self.fuel.spend(1).is_ok()
            && (pattern.positive, pattern.predicate) == (target.positive, target.predicate)
            && pattern.arguments().iter().enumerate().all(|(position, argument)| {
                self.matcher.extend(
                    argument,
                    &targets[if reversed { 1 - position } else { position }],
                    self.fuel,
                )
            })
    }
}
