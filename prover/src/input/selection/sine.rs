//! SInE, the axiom selection of Hoder and Voronkov.
//!
//! A symbol *triggers* an axiom if it is among the axiom's rarest: it occurs in at most
//! `tolerance` times as many formulas as the rarest one does. The goal is at level 0. An axiom is
//! at level n + 1 if a symbol of a formula at level n triggers it.

use rustc_hash::FxHashSet;

use crate::logic::Lineage;

/// Formulas and symbols are known here only by their numbers. The lists are flat, as there may be
/// millions of them.
pub struct Triggers {
    /// The different symbols of each formula.
    symbols: Vec<u32>,
    formula_starts: Vec<usize>,
    /// The formulas of each symbol, each with the commonness of its rarest symbol.
    holders: Vec<(u32, u32)>,
    symbol_starts: Vec<usize>,
}

impl Triggers {
    /// `describe` appends the symbols of a formula, which may repeat.
    pub fn new<F>(
        formulas: impl Iterator<Item = F>,
        mut describe: impl FnMut(F, &mut Vec<u32>),
    ) -> Self {
        let (mut symbols, mut formula_starts, mut own) = (Vec::new(), vec![0], Vec::new());
        for formula in formulas {
            describe(formula, &mut own);
            own.sort_unstable();
            own.dedup();
            symbols.append(&mut own);
            formula_starts.push(symbols.len());
        }
        let mut commonness = vec![0; symbols.iter().max().map_or(0, |&last| last as usize + 1)];
        symbols.iter().for_each(|&symbol| commonness[symbol as usize] += 1);
        // Each list is filled from its end, which leaves these at the starts.
        let mut symbol_starts = Vec::with_capacity(commonness.len() + 1);
        for &count in commonness.iter().chain(&[0]) {
            symbol_starts.push(symbol_starts.last().unwrap_or(&0) + count as usize);
        }
        let mut holders = vec![(0, 0); symbols.len()];
        for (formula, range) in formula_starts.windows(2).enumerate().rev() {
            let own = symbols[range[0]..range[1]].iter().map(|&symbol| symbol as usize);
            let rarest = own.clone().map(|symbol| commonness[symbol]).min().unwrap_or(0);
            for symbol in own {
                symbol_starts[symbol] -= 1;
                holders[symbol_starts[symbol]] = (formula as u32, rarest);
            }
        }
        Self { symbols, formula_starts, holders, symbol_starts }
    }

    pub fn formula_count(&self) -> usize {
        self.formula_starts.len() - 1
    }

    pub fn symbols(&self, formula: usize) -> &[u32] {
        &self.symbols[self.formula_starts[formula]..self.formula_starts[formula + 1]]
    }

    fn triggered(&self, symbol: u32, tolerance: u32) -> impl Iterator<Item = usize> {
        let range = self.symbol_starts.get(symbol as usize..symbol as usize + 2);
        let holders = range.map_or(&[][..], |range| &self.holders[range[0]..range[1]]);
        let is_rare = move |&&(_, rarest): &&(u32, u32)| {
            100 * holders.len() as u64 <= u64::from(rarest) * u64::from(tolerance)
        };
        holders.iter().filter(is_rare).map(|&(formula, _)| formula as usize)
    }

    /// The formulas at level 1, at level 2 and so on, for a goal with these symbols. The tolerance is
    /// in percent.
    pub fn levels(
        &self,
        mut frontier: Vec<u32>,
        tolerance: u32,
    ) -> impl Iterator<Item = Vec<usize>> {
        let (mut followed, mut reached) = (FxHashSet::default(), FxHashSet::default());
        std::iter::from_fn(move || {
            frontier.retain(|&symbol| followed.insert(symbol));
            let triggered = frontier.iter().flat_map(|&symbol| self.triggered(symbol, tolerance));
            let level: Vec<_> = triggered.filter(|&formula| reached.insert(formula)).collect();
            frontier = level.iter().flat_map(|&formula| self.symbols(formula)).copied().collect();
            (!level.is_empty()).then_some(level)
        })
    }
}

/// The level of each formula, or `Lineage::UNREACHED`. Each comes as whether it is of the goal, and its symbols.
pub fn levels(formulas: impl Iterator<Item = (bool, Vec<usize>)>, tolerance: u32) -> Vec<u8> {
    let mut is_goal = Vec::new();
    let triggers = Triggers::new(formulas, |formula, symbols| {
        is_goal.push(formula.0);
        symbols.extend(formula.1.into_iter().map(|symbol| symbol as u32));
    });
    let formulas = || (0..).zip(&is_goal).map(|(at, &is_goal)| (is_goal, triggers.symbols(at)));
    let goal: Vec<_> = formulas().filter(|pair| pair.0).flat_map(|pair| pair.1).copied().collect();
    if goal.is_empty() {
        // A goal such as `$false` says nothing about which axioms matter.
        return vec![0; is_goal.len()];
    }
    let first_guess = |(is_goal, symbols): (bool, &[_])| match is_goal {
        true => 0,
        // Nothing could trigger a formula of equations between variables.
        false if symbols.is_empty() => 1,
        false => Lineage::UNREACHED,
    };
    let mut levels: Vec<_> = formulas().map(first_guess).collect();
    for (formulas, level) in triggers.levels(goal, tolerance).zip(1_usize..) {
        let level = level.min(usize::from(Lineage::UNREACHED - 1)) as u8;
        formulas.into_iter().for_each(|formula| levels[formula] = levels[formula].min(level));
    }
    levels
}

#[cfg(test)]
mod tests {
    use crate::evidence::Derivation;
    use crate::input::clausify::translation;
    use crate::logic::notation::{bank, problem};

    fn levels(goal: &str, tolerance: u32) -> Vec<u8> {
        let axioms = ["q => p", "r => q", "r | s", "r | t", "![X,Y]: X = Y"]
            .map(|axiom| format!("fof(a,axiom,{axiom})."));
        let mut terms = bank();
        let problem = problem(&format!("{} fof(g,conjecture,{goal}).", axioms.concat()));
        let (options, derivation) = (&Default::default(), &mut Derivation::default());
        let mut assertions = translation::axioms(
            &problem,
            0..problem.formulas().len(),
            options,
            &mut terms,
            derivation,
        );
        assertions
            .extend(translation::negated_conjecture(&problem, options, &mut terms, derivation));
        let describe = |it: &crate::input::Assertion| {
            (it.lineage.from_goal, it.formula.symbol_indices(&terms))
        };
        super::levels(assertions.iter().map(describe), tolerance)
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
