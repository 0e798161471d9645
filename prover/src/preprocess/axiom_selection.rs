//! SInE, the axiom selection of Hoder and Voronkov.
//!
//! A symbol *triggers* an axiom if it is among the axiom's rarest: it occurs in at most
//! `tolerance` times as many formulas as the rarest one does. The goal is at level 0. An axiom is
//! at level n + 1 if a symbol of a formula at level n triggers it.

use super::Assertion;
use crate::logic::{Lineage, Symbol, TermBank};

/// The level of each assertion, or `Lineage::UNREACHED`. Tolerance is in percent.
pub fn levels(terms: &TermBank, assertions: &[Assertion], tolerance: u32) -> Vec<u8> {
    let symbols: Vec<_> = assertions.iter().map(|assertion| symbols_of(terms, assertion)).collect();
    let mut frontier: Vec<_> =
        (0..assertions.len()).filter(|&formula| assertions[formula].lineage.from_goal).collect();
    if frontier.iter().all(|&goal| symbols[goal].is_empty()) {
        // A goal such as `$false` says nothing about which axioms matter.
        return vec![0; assertions.len()];
    }
    let mut commonness = vec![0_u64; terms.signature.len()];
    symbols.iter().flatten().for_each(|symbol| commonness[symbol.index()] += 1);

    let mut levels = vec![Lineage::UNREACHED; assertions.len()];
    let mut triggered = vec![Vec::new(); terms.signature.len()];
    for (formula, symbols) in symbols.iter().enumerate() {
        let Some(rarest) = symbols.iter().map(|symbol| commonness[symbol.index()]).min() else {
            // Nothing could trigger a formula of equations between variables.
            levels[formula] = 1;
            continue;
        };
        for symbol in symbols
            .iter()
            .filter(|symbol| 100 * commonness[symbol.index()] <= rarest * u64::from(tolerance))
        {
            triggered[symbol.index()].push(formula);
        }
    }
    frontier.iter().for_each(|&goal| levels[goal] = 0);
    let mut level = 0;
    while !frontier.is_empty() {
        level = (level + 1).min(Lineage::UNREACHED - 1);
        let reached = frontier.iter().flat_map(|&formula| &symbols[formula]);
        frontier =
            reached.flat_map(|symbol| std::mem::take(&mut triggered[symbol.index()])).collect();
        frontier.retain(|&formula| {
            let is_new = levels[formula] == Lineage::UNREACHED;
            levels[formula] = levels[formula].min(level);
            is_new
        });
    }
    levels
}

fn symbols_of(terms: &TermBank, assertion: &Assertion) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    assertion.formula.for_each_literal(&mut |literal| {
        terms.for_each_subterm(literal.atom(), &mut |term| symbols.push(terms.symbol(term)));
    });
    symbols.sort_unstable();
    symbols.dedup();
    symbols.retain(|&symbol| !terms.signature.is_equality(symbol));
    symbols
}

#[cfg(test)]
mod tests {
    use crate::logic::notation::{bank, problem};
    use crate::preprocess::translation;
    use crate::proof::Derivation;

    fn levels(goal: &str, tolerance: u32) -> Vec<u8> {
        let axioms = ["q => p", "r => q", "r | s", "r | t", "![X,Y]: X = Y"]
            .map(|axiom| format!("fof(a,axiom,{axiom})."));
        let mut terms = bank();
        let problem = problem(&format!("{} fof(g,conjecture,{goal}).", axioms.concat()));
        let derivation = &mut Derivation::default();
        let mut assertions = translation::axioms(&problem, &mut terms, derivation);
        assertions.extend(translation::negated_conjecture(&problem, &mut terms, derivation));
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
