//! Proposes laws of the goal's functions, as QuickSpec does (Claessen, Smallbone and Hughes, 2010): terms are built in order of
//! size, and two that agree on some samples are conjectured to be equal. Those that an induction proves become lemmas.

use std::collections::{BTreeMap, BTreeSet};

use refute_parser::program::{BOOLEAN, Head, SortId, SymbolId};
use refute_parser::{Problem, Word};
use rustc_hash::FxHashMap;

use super::import::flatten;
use super::planner::Planner;
use super::rewriting::Rewriter;
use super::terms::{FALSE, TRUE, Term};

/// Terms are told apart by their values on so many samples.
const WIDTH: usize = 20;
const VARIABLES_OF_A_SORT: usize = 3;

/// A conjecture may take this part of the stage's work.
const PART_OF_STAGE: u64 = 12;

type Fingerprint = Vec<Term>;

struct Explorer<'a> {
    planner: &'a mut Planner,
    problem: &'a Problem,
    /// The terms that equal no smaller one, by sort and size.
    representatives: BTreeMap<(SortId, usize), Vec<(Term, Fingerprint)>>,
    classes: FxHashMap<Fingerprint, Term>,
    conjectures: Vec<[Term; 2]>,
}

pub fn explore(planner: &mut Planner, problem: &Problem, largest: usize) {
    let Planner { terms, knowledge, goal, .. } = &*planner;
    let vocabulary = std::sync::Arc::clone(&terms.vocabulary);
    let is_worth_it =
        |&it: &SymbolId| knowledge.functions[it].is_recursive && !knowledge.is_opaque(it);
    let mut symbols: Vec<_> =
        knowledge.reachable(terms, &goal.clause).into_iter().filter(is_worth_it).collect();
    let sorts: BTreeSet<_> =
        symbols.iter().flat_map(|&it| &vocabulary.symbols[it].arguments).copied().collect();
    symbols.splice(0..0, sorts.iter().flat_map(|&it| vocabulary.constructors(it)).copied());
    let sorts: BTreeSet<_> =
        symbols.iter().flat_map(|&it| &vocabulary.symbols[it].arguments).copied().collect();
    let mut explorer = Explorer {
        planner,
        problem,
        representatives: BTreeMap::new(),
        classes: FxHashMap::default(),
        conjectures: Vec::new(),
    };
    explorer.add_variables(&sorts);
    for size in 1..=largest {
        for &symbol in &symbols {
            explorer.build(
                symbol,
                &vocabulary.symbols[symbol].arguments,
                size - 1,
                &mut Vec::new(),
            );
        }
        explorer.prove_conjectures();
    }
}

impl Explorer<'_> {
    fn add_variables(&mut self, sorts: &BTreeSet<SortId>) {
        let Planner { terms, tester, .. } = &mut *self.planner;
        self.classes.extend([FALSE, TRUE].map(|it| (vec![it; WIDTH], it)));
        for &sort in sorts {
            let variables: Vec<_> = (0..VARIABLES_OF_A_SORT)
                .map(|_| terms.new_variable(Word::new("X"), sort))
                .collect();
            let samples: Vec<_> =
                (0..WIDTH).map(|it| tester.assignment(terms, &variables, it)).collect();
            for (position, &variable) in variables.iter().enumerate() {
                let fingerprint: Fingerprint = samples.iter().map(|it| it[position].1).collect();
                self.classes.insert(fingerprint.clone(), variable);
                self.representatives.entry((sort, 1)).or_default().push((variable, fingerprint));
            }
        }
    }

    /// Applies the symbol to the chosen arguments, and to further ones with these sorts and this total size.
    fn build(
        &mut self,
        symbol: SymbolId,
        sorts: &[SortId],
        size: usize,
        chosen: &mut Vec<(Term, Fingerprint)>,
    ) {
        let Some((&sort, later)) = sorts.split_first() else {
            return if size == 0 {
                self.consider(symbol, chosen)
            };
        };
        let sizes =
            if later.is_empty() { size..=size } else { 1..=size.saturating_sub(later.len()) };
        for own in sizes {
            for position in 0..self.representatives.get(&(sort, own)).map_or(0, Vec::len) {
                // Half of the work is kept for proofs.
                if self.planner.terms.meter.work() > self.planner.terms.meter.work_left() {
                    return;
                }
                chosen.push(self.representatives[&(sort, own)][position].clone());
                self.build(symbol, later, size - own, chosen);
                chosen.pop();
            }
        }
    }

    fn consider(&mut self, symbol: SymbolId, arguments: &[(Term, Fingerprint)]) {
        let Planner { terms, knowledge, tester, .. } = &mut *self.planner;
        let term =
            terms.make(Head::Symbol(symbol), &arguments.iter().map(|it| it.0).collect::<Vec<_>>());
        if Rewriter::new(terms, knowledge, &mut Vec::new(), []).rewrite(term) != term {
            return;
        }
        tester.refuel();
        let value = |sample| {
            tester.apply(
                terms,
                knowledge,
                Head::Symbol(symbol),
                &arguments.iter().map(|it| it.1[sample]).collect::<Vec<_>>(),
            )
        };
        let Some(fingerprint) = (0..WIDTH).map(value).collect::<Option<Fingerprint>>() else {
            return;
        };
        match self.classes.get(&fingerprint) {
            Some(&other) if terms.sort(other) == terms.sort(term) => {
                self.conjectures.push([term, other])
            }
            _ => {
                self.classes.insert(fingerprint.clone(), term);
                if terms.sort(term) != BOOLEAN {
                    self.representatives
                        .entry((terms.sort(term), terms.size(term)))
                        .or_default()
                        .push((term, fingerprint));
                }
            }
        }
    }

    /// The most general first, since each may settle later ones. One that fails gets another turn after the others.
    fn prove_conjectures(&mut self) {
        let mut conjectures = std::mem::take(&mut self.conjectures);
        conjectures
            .sort_by_cached_key(|it| std::cmp::Reverse(self.planner.terms.variables(it).len()));
        for depth in [0, 1] {
            conjectures.retain(|&sides| {
                !self.planner.terms.meter.is_exhausted() && !self.settle(sides, depth)
            });
        }
    }

    /// Returns whether nothing more is to be done about it.
    fn settle(&mut self, [left, right]: [Term; 2], depth: usize) -> bool {
        let Planner { terms, knowledge, tester, .. } = &mut *self.planner;
        let equation = terms.equal(left, right);
        let equation = Rewriter::new(terms, knowledge, &mut Vec::new(), []).rewrite(equation);
        let Some(clause) = flatten(terms, &[equation])
            .filter(|it| depth > 0 || !tester.refutes(terms, knowledge, it))
        else {
            return true;
        };
        let share = terms.meter.allowance(terms.meter.budget().work_limit() / PART_OF_STAGE);
        let stage = std::mem::replace(&mut terms.meter, share);
        let is_proved = self.planner.prove(self.problem, &clause, depth).is_some();
        stage.charge(self.planner.terms.meter.work() as usize);
        self.planner.terms.meter = stage;
        is_proved
    }
}
