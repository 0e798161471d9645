//! SInE, the axiom selection of Hoder and Voronkov.
//!
//! A symbol *triggers* an axiom if it is among the axiom's rarest: it occurs in at most
//! `tolerance` times as many formulas as the rarest one does. The goal is at level 0. An axiom is
//! at level n + 1 if a symbol of a formula at level n triggers it.

use super::Assertion;
use crate::logic::{Lineage, TermBank};

/// Formulas and symbols are known here only by their numbers.
pub struct Triggers {
    /// The different symbols of each formula.
    pub symbols: Vec<Vec<usize>>,
    triggered: Vec<Vec<usize>>,
}

impl Triggers {
    /// Tolerance is in percent.
    pub fn new(symbols: Vec<Vec<usize>>, symbol_count: usize, tolerance: u32) -> Self {
        let mut commonness = vec![0_u64; symbol_count];
        symbols.iter().flatten().for_each(|&symbol| commonness[symbol] += 1);
        let mut triggered = vec![Vec::new(); symbol_count];
        for (formula, symbols) in symbols.iter().enumerate() {
            let rarest = symbols.iter().map(|&symbol| commonness[symbol]).min().unwrap_or(0);
            for &symbol in symbols {
                if 100 * commonness[symbol] <= rarest * u64::from(tolerance) {
                    triggered[symbol].push(formula);
                }
            }
        }
        Self { symbols, triggered }
    }

    /// The formulas at level 1, at level 2 and so on, for a goal with these symbols.
    pub fn levels(&self, mut frontier: Vec<usize>) -> impl Iterator<Item = Vec<usize>> {
        let mut is_followed = vec![false; self.triggered.len()];
        let mut is_reached = vec![false; self.symbols.len()];
        std::iter::from_fn(move || {
            frontier.retain(|&symbol| !std::mem::replace(&mut is_followed[symbol], true));
            let triggered = frontier.iter().flat_map(|&symbol| &self.triggered[symbol]).copied();
            let level: Vec<_> = triggered
                .filter(|&formula| !std::mem::replace(&mut is_reached[formula], true))
                .collect();
            frontier = level.iter().flat_map(|&formula| &self.symbols[formula]).copied().collect();
            (!level.is_empty()).then_some(level)
        })
    }
}

/// The level of each assertion, or `Lineage::UNREACHED`.
pub fn levels(terms: &TermBank, assertions: &[Assertion], tolerance: u32) -> Vec<u8> {
    let symbols = assertions.iter().map(|assertion| symbols_of(terms, assertion)).collect();
    let triggers = Triggers::new(symbols, terms.signature.len(), tolerance);
    let formulas = || assertions.iter().map(|each| each.lineage.from_goal).zip(&triggers.symbols);
    let goal: Vec<_> = formulas().filter(|pair| pair.0).flat_map(|pair| pair.1).copied().collect();
    if goal.is_empty() {
        // A goal such as `$false` says nothing about which axioms matter.
        return vec![0; assertions.len()];
    }
    let first_guess = |(is_goal, symbols): (bool, &Vec<_>)| match is_goal {
        true => 0,
        // Nothing could trigger a formula of equations between variables.
        false if symbols.is_empty() => 1,
        false => Lineage::UNREACHED,
    };
    let mut levels: Vec<_> = formulas().map(first_guess).collect();
    for (formulas, level) in triggers.levels(goal).zip(1_usize..) {
        let level = level.min(usize::from(Lineage::UNREACHED - 1)) as u8;
        formulas.into_iter().for_each(|formula| levels[formula] = levels[formula].min(level));
    }
    levels
}

fn symbols_of(terms: &TermBank, assertion: &Assertion) -> Vec<usize> {
    let mut literals = Vec::new();
    assertion.formula.for_each_literal(&mut |literal| literals.push(literal));
    terms.symbol_indices(&literals)
}

#[cfg(test)]
mod tests {
    use crate::logic::notation::{bank, problem};
    use crate::preprocess::{PreprocessOptions, translation};
    use crate::proof::Derivation;

    fn levels(goal: &str, tolerance: u32) -> Vec<u8> {
        let axioms = ["q => p", "r => q", "r | s", "r | t", "![X,Y]: X = Y"]
            .map(|axiom| format!("fof(a,axiom,{axiom})."));
        let mut terms = bank();
        let problem = problem(&format!("{} fof(g,conjecture,{goal}).", axioms.concat()));
        let (options, derivation) = (&PreprocessOptions::PLAIN, &mut Derivation::default());
        let mut assertions = translation::axioms(&problem, options, &mut terms, derivation);
        assertions
            .extend(translation::negated_conjecture(&problem, options, &mut terms, derivation));
        super::levels(&terms, &assertions, tolerance)
    }

    #[test]
    fn rare_symbols_lead_from_the_goal_to_axioms() {
        assert_eq!(levels("p", 100), [1, 2, 255, 255, 1, 0]);
        assert_eq!(levels("p", 300), [1, 2, 3, 3, 1, 0]);
    }

    #[test]
    fn a_goal_without_symbols_selects_everything() {
        assert_eq!(levels("$false", 100), [0; 6]);
    }
}
