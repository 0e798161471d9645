//! Naming: a subformula F with free variables x̄ is replaced by a new atom P(x̄).
//!
//! ```text
//!           G[F]
//! ─────────────────────────
//! G[P(x̄)]    ∀x̄ (P(x̄) → F)        and ∀x̄ (F → P(x̄)) too, if F lies under an equivalence
//! ```
//!
//! A subformula is named where clause counts multiply, and only if the product would pass a
//! threshold. That keeps the number of clauses linear in the size of the formula.
//!
//! On request, a universal formula is also named if it lacks a variable of the disjunction that it
//! is in. Nested quantifiers, as modal formulas have them, then give short clauses and not chains.
//!
//! On request, too, subformulas of one formula that differ only in their variables share a name.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{ClausifyOptions, skolemisation};
use crate::logic::{
    Formula, Junction, Literal, Quantifier, Symbol, Term, TermBank, Variable, VariableSorts,
};

pub struct Name {
    pub atom: Term,
    pub parameters: Vec<Variable>,
    pub body: Formula,
    pub needs_both_halves: bool,
}

/// The formula with names in it, and the names, inner ones first.
pub fn name_subformulas(
    terms: &mut TermBank,
    mut formula: Formula,
    options: &ClausifyOptions,
) -> (Formula, Vec<Name>) {
    let threshold = u64::from(options.naming_threshold.max(2));
    let names_quantifiers = options.name_quantifiers;
    let known = options.share_names.then(FxHashMap::default);
    let mut namer = Namer { terms, threshold, names_quantifiers, known, names: Vec::new() };
    namer.visit(&mut formula, Context::Top);
    (formula, namer.names)
}

#[derive(Clone, Copy, PartialEq)]
enum Context {
    /// Under conjunctions and quantifiers only: nothing multiplies these clauses.
    Top,
    Positive,
    UnderEquivalence,
}

/// How many clauses a formula gives, and how many its negation gives.
type Counts = [u64; 2];

const ASSERTED: usize = 0;
const DENIED: usize = 1;
const LITERAL: Counts = [1, 1];

struct Namer<'a> {
    terms: &'a mut TermBank,
    threshold: u64,
    names_quantifiers: bool,
    /// If names are shared: that of each formula, and of whether it needs both halves.
    known: Option<FxHashMap<(Formula, bool), Symbol>>,
    names: Vec<Name>,
}

impl Namer<'_> {
    fn visit(&mut self, formula: &mut Formula, context: Context) -> Counts {
        match formula {
            Formula::Constant(_) | Formula::Literal(_) => LITERAL,
            Formula::Quantified(_, _, body) => self.visit(body, context),
            Formula::Junction(junction, parts) => self.visit_junction(*junction, parts, context),
            Formula::Equivalence(sides) => self.visit_equivalence(sides, context),
        }
    }

    fn visit_junction(
        &mut self,
        junction: Junction,
        parts: &mut [Formula],
        context: Context,
    ) -> Counts {
        let inner = if junction == Junction::Or && context == Context::Top {
            Context::Positive
        } else {
            context
        };
        let mut counts: Vec<Counts> =
            parts.iter_mut().map(|part| self.visit(part, inner)).collect();
        if self.names_quantifiers && junction == Junction::Or {
            for part in self.narrow_universals(parts) {
                counts[part] = self.name(&mut parts[part], context == Context::UnderEquivalence);
            }
        }
        let multiplied = if junction == Junction::Or { ASSERTED } else { DENIED };
        let mut product = 1_u64;
        if multiplied == ASSERTED || context == Context::UnderEquivalence {
            // The smallest factors are kept, and the rest named.
            let mut order: Vec<usize> =
                (0..parts.len()).filter(|&part| counts[part][multiplied] > 1).collect();
            order.sort_by_key(|&part| counts[part][multiplied]);
            for part in order {
                if product.saturating_mul(counts[part][multiplied]) > self.threshold {
                    counts[part] =
                        self.name(&mut parts[part], context == Context::UnderEquivalence);
                }
                product *= counts[part][multiplied];
            }
        }
        let mut total = [product; 2];
        total[1 - multiplied] = counts.iter().map(|count| count[1 - multiplied]).sum();
        total
    }

    /// The positions of the universal formulas that have fewer free variables than all the parts.
    fn narrow_universals(&self, parts: &[Formula]) -> Vec<usize> {
        let is_universal =
            |part: &Formula| matches!(part, Formula::Quantified(Quantifier::Forall, ..));
        if !parts.iter().any(is_universal) {
            return Vec::new();
        }
        let free: Vec<_> = parts.iter().map(|part| part.free_variables(self.terms)).collect();
        let all: FxHashSet<_> = free.iter().flatten().collect();
        let is_narrow = |&part: &usize| is_universal(&parts[part]) && free[part].len() < all.len();
        (0..parts.len()).filter(is_narrow).collect()
    }

    fn visit_equivalence(&mut self, sides: &mut [Formula; 2], context: Context) -> Counts {
        let mut counts = sides.each_mut().map(|side| self.visit(side, Context::UnderEquivalence));
        loop {
            let [left, right] = counts;
            let total = [
                left[DENIED] * right[ASSERTED] + left[ASSERTED] * right[DENIED],
                left[ASSERTED] * right[ASSERTED] + left[DENIED] * right[DENIED],
            ];
            // A name for one side of `literal <=> F` would only restate the formula.
            let is_definition = context == Context::Top && counts.contains(&LITERAL);
            if is_definition || total[ASSERTED].max(total[DENIED]) <= self.threshold {
                return total;
            }
            let larger =
                usize::from(right[ASSERTED] + right[DENIED] > left[ASSERTED] + left[DENIED]);
            counts[larger] = self.name(&mut sides[larger], true);
        }
    }

    fn name(&mut self, formula: &mut Formula, needs_both_halves: bool) -> Counts {
        let parameters = formula.free_variables(self.terms);
        let (symbol, is_new) = self.predicate_for(formula, &parameters, needs_both_halves);
        let arguments: Vec<_> = parameters.iter().copied().map(Term::variable).collect();
        let atom = self.terms.apply(symbol, &arguments);
        let body = std::mem::replace(formula, Formula::Literal(Literal::new(true, atom)));
        self.names.extend(is_new.then_some(Name { atom, parameters, body, needs_both_halves }));
        LITERAL
    }

    /// The name's predicate, and whether it is new.
    fn predicate_for(
        &mut self,
        formula: &Formula,
        parameters: &[Variable],
        needs_both_halves: bool,
    ) -> (Symbol, bool) {
        let new_predicate = |terms: &mut TermBank| {
            let sorts = VariableSorts::in_formula(terms, formula);
            let sorts: Vec<_> = parameters.iter().map(|&parameter| sorts.of(parameter)).collect();
            terms.signature.new_predicate(&sorts)
        };
        let Some(known) = &mut self.known else { return (new_predicate(self.terms), true) };
        let pattern = skolemisation::rectify_open(self.terms, formula, parameters);
        match known.entry((pattern, needs_both_halves)) {
            Entry::Occupied(earlier) => (*earlier.get(), false),
            Entry::Vacant(place) => (*place.insert(new_predicate(self.terms)), true),
        }
    }
}
