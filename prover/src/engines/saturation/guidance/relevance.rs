//! How remote each input clause and each symbol is from the goal, by a random walk.
//!
//! The walk starts at a symbol of the goal. It steps to one of the clauses that hold the symbol, and
//! on to one of that clause's symbols. A rare symbol thus points strongly at its few clauses, as in
//! SInE, but the measure is gradual, and grows when several symbols point at one clause.

use super::scale::log;
use crate::input::InputClause;
use crate::logic::TermBank;

const STEPS: usize = 3;

/// What a visit is worth, against one that is a step earlier.
const DAMPING: f32 = 0.5;

/// Each is from 0, for the nearest, to 255.
pub struct Relevance {
    pub symbol_remoteness: Vec<u8>,
    pub clause_remoteness: Vec<u8>,
    /// The share of a clause's symbols that the goal lacks, where rare ones count for more.
    pub clause_foreignness: Vec<u8>,
}

impl Relevance {
    pub fn new(terms: &TermBank, clauses: &[InputClause]) -> Self {
        let contents: Vec<_> =
            clauses.iter().map(|clause| terms.symbol_indices(&clause.literals)).collect();
        let mut holders = vec![0_u32; terms.signature.len()];
        let mut walkers = vec![0.0_f32; holders.len()];
        for (clause, symbols) in clauses.iter().zip(&contents) {
            for &symbol in symbols {
                holders[symbol] += 1;
                walkers[symbol] = walkers[symbol].max(f32::from(clause.lineage.from_goal));
            }
        }
        let foreignness = |symbols: &Vec<usize>| {
            let rarity = |&symbol: &usize| 1.0 / log(holders[symbol]);
            let foreign = symbols.iter().filter(|&&symbol| walkers[symbol] == 0.0);
            (255.0 * foreign.map(rarity).sum::<f32>() / symbols.iter().map(rarity).sum::<f32>())
                as u8
        };
        let clause_foreignness = contents.iter().map(foreignness).collect();

        let (mut symbol_visits, mut clause_visits) = (walkers.clone(), vec![0.0; clauses.len()]);
        for _ in 0..STEPS {
            let mut arrivals = vec![0.0; walkers.len()];
            for (symbols, visits) in contents.iter().zip(&mut clause_visits) {
                let share = |&symbol: &usize| walkers[symbol] / holders[symbol] as f32;
                let visitors: f32 = symbols.iter().map(share).sum();
                *visits += visitors / symbols.len().max(1) as f32;
                let leaving = DAMPING * visitors / symbols.len() as f32;
                symbols.iter().for_each(|&symbol| arrivals[symbol] += leaving);
            }
            symbol_visits.iter_mut().zip(&arrivals).for_each(|(visits, more)| *visits += more);
            walkers = arrivals;
        }
        Self {
            symbol_remoteness: symbol_visits.into_iter().map(remoteness).collect(),
            clause_remoteness: clause_visits.into_iter().map(remoteness).collect(),
            clause_foreignness,
        }
    }
}

/// Sixteen steps for each halving.
fn remoteness(visits: f32) -> u8 {
    (16.0 * log((1.0 / visits) as u32)) as u8
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::notation::bank;
    use crate::logic::{Lineage, StepId};

    #[test]
    fn remoteness_grows_along_a_chain_from_the_goal() {
        let mut terms = bank();
        let texts = ["~p", "p | ~q", "q | ~r", "r | ~s", "unrelated"];
        let clauses = texts.map(|text| InputClause {
            literals: terms.clause(text).into(),
            step: StepId(0),
            lineage: Lineage::input(text == texts[0]),
        });
        let relevance = Relevance::new(&terms, &clauses);
        assert!(relevance.clause_remoteness.is_sorted_by(|nearer, farther| nearer < farther));
        assert_eq!(relevance.clause_foreignness, [0, 127, 255, 255, 255]);
    }
}
