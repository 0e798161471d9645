//! The relevance filter of Meng and Paulson, as a ranking.
//!
//! The goal's symbols are relevant. A formula's score is the share of its symbols that are, where
//! rare ones count for more. In each round the best formulas are taken, and their symbols become
//! relevant too, a little less than those that led to them.

use std::hash::Hash;

use rustc_hash::FxHashMap;

/// What a symbol inherits of the score of the formula that makes it relevant.
const DECAY: f32 = 0.9;

/// An irrelevant symbol counts against a formula this many times as much as a relevant one counts for it.
const FOREIGN_FACTOR: f32 = 1.5;

/// The inverse document frequency, in half steps. Integers keep it the same on any machine.
fn rarity(frequency: usize, formulas: usize) -> f32 {
    1.0 + ((formulas as u64).pow(2) / (frequency as u64).pow(2)).max(1).ilog2() as f32 / 2.0
}

/// The positions of the formulas, best first. Each is given by its different symbols. Ties go to
/// the earlier one.
pub fn rank<S: Hash + Eq + Copy>(goal: &[S], formulas: &[Vec<S>], work: &mut u64) -> Vec<usize> {
    let mut frequencies = FxHashMap::<S, usize>::default();
    formulas.iter().flatten().for_each(|&symbol| *frequencies.entry(symbol).or_default() += 1);
    let weigh = |(symbol, frequency)| (symbol, (rarity(frequency, formulas.len()), 0.0));
    let mut symbols: FxHashMap<S, (f32, f32)> = frequencies.into_iter().map(weigh).collect();
    goal.iter().for_each(|&symbol| symbols.entry(symbol).or_default().1 = 1.0);
    let mut open: Vec<_> = (0..formulas.len()).map(|position| (0.0, position)).collect();
    let mut ranking = Vec::new();
    while !open.is_empty() {
        for (score, position) in &mut open {
            *work += 4 + formulas[*position].len() as u64;
            let (mut relevant, mut all) = (0.0, 0.0);
            for (rarity, relevance) in formulas[*position].iter().map(|it| symbols[it]) {
                relevant += rarity * relevance;
                all += rarity * (relevance + FOREIGN_FACTOR * (1.0 - relevance));
            }
            // Nothing could lead to a formula without symbols.
            *score = if all > 0.0 { relevant / (all + 1.0) } else { 0.5 };
        }
        open.sort_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        for (score, position) in open.drain(..open.len().min(6 + ranking.len() / 2)) {
            for symbol in &formulas[position] {
                symbols.entry(*symbol).and_modify(|it| it.1 = it.1.max(DECAY * score));
            }
            ranking.push(position);
        }
    }
    ranking
}

/// A rank on the scale of SInE's levels, where the goal is at 0.
pub fn distance(rank: usize) -> u32 {
    1 + (1 + rank / 8).ilog2()
}

#[cfg(test)]
mod tests {
    #[test]
    fn relevance_spreads_from_the_goal() {
        let mut formulas = vec![vec!['x', 'y']; 8];
        formulas.extend([vec!['b', 'c'], vec!['a', 'b', 'z'], vec!['a']]);
        let ranking = super::rank(&['a'], &formulas, &mut 0);
        assert_eq!(ranking[..2], [10, 9]);
        assert_eq!(ranking.len(), formulas.len());
        assert_eq!(super::rank(&['a'], &formulas[8..], &mut 0), [2, 1, 0]);
    }
}
