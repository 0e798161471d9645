//! The cases of a disjunction share their witnesses, since only one of them needs to hold.
//!
//! ```text
//!    G[∃y₁ F₁, …, ∃yₙ Fₙ]
//! ───────────────────────────      c is new, only ∧ and ∨ stand above each ∃yᵢ Fᵢ, the yᵢ have
//! G[F₁{y₁ ↦ c}, …, Fₙ{yₙ ↦ c}]     one sort, and any two lie in different parts of a disjunction
//! ```
//!
//! A step of a machine with ten actions then needs the constants of one action, and has far fewer
//! ground instances. A proof shows the quantifiers moving out as one, and then its Skolemisation.
//! The certificate of a saturation has no such step, so the search counts as incomplete.

use rustc_hash::FxHashMap;

use crate::evidence::{Derivation, Rule, Step, instantiate_existentials};
use crate::input::Assertion;
use crate::logic::{Formula, Junction, Quantifier, Sort, Term, TermBank, Variable, VariableSorts};

/// Each repeats the formula in the proof.
const MOST_WITNESSES: usize = 16;

/// Returns whether any witness is shared.
pub fn share(
    assertions: &mut Vec<Assertion>,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> bool {
    let steps = derivation.len();
    for assertion in std::mem::take(assertions) {
        if !has_cases(&assertion.formula) || terms.meter.is_exhausted() {
            assertions.push(assertion);
            continue;
        }
        let Assertion { formula, step, lineage, .. } = assertion;
        let step = derivation.add_formula(Rule::NegationNormalForm, &[step], formula.clone());
        let conjuncts = match formula {
            Formula::Junction(Junction::And, parts) => parts
                .into_iter()
                .map(|it| (derivation.add_formula(Rule::Conjunct, &[step], it.clone()), it))
                .collect(),
            _ => vec![(step, formula)],
        };
        for (step, formula) in conjuncts {
            let mut conjunct = Assertion { formula, step, is_clause: false, lineage };
            for _ in 0..MOST_WITNESSES {
                let Some(shared) = share_one(&conjunct, terms, derivation) else { break };
                conjunct = shared;
            }
            assertions.push(conjunct);
        }
    }
    derivation.len() > steps
}

fn share_one(
    Assertion { formula, step, lineage, .. }: &Assertion,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> Option<Assertion> {
    has_cases(formula).then_some(())?;
    let sorts = VariableSorts::in_formula(terms, formula);
    // A sort that only one case has goes too, since it may stand above one that others have.
    let sharers = terms.signature.sorts().map(|sort| (sharers(formula, sort, &sorts), sort));
    let (sharers, sort) = sharers.max_by_key(|it| it.0.len())?;
    let with = |value: Term, terms: &mut TermBank| {
        let values: FxHashMap<_, _> = sharers.iter().map(|&it| (it, value)).collect();
        instantiate_existentials(terms, formula, &values)
    };
    let (variable, symbol) = (*sharers.first()?, terms.signature.new_skolem(&[sort]));
    let (witness, matrix) = (terms.apply(symbol, &[]), with(Term::variable(variable), terms));
    let shared = Formula::quantified(Quantifier::Exists, variable, matrix);
    let parent = derivation.add_formula(Rule::ShareWitnesses, &[*step], shared);
    let step = derivation.add(Step::Skolemisation {
        parent,
        skolem_terms: vec![(variable, witness)],
        is_partial: true,
    });
    Some(Assertion { formula: with(witness, terms), step, is_clause: false, lineage: *lineage })
}

/// Whether two parts of a disjunction have existential quantifiers that depend on nothing.
fn has_cases(formula: &Formula) -> bool {
    most_sharers(formula) > 1
}

fn most_sharers(formula: &Formula) -> usize {
    match formula {
        Formula::Quantified(Quantifier::Exists, ..) => 1,
        Formula::Junction(Junction::Or, parts) => parts.iter().map(most_sharers).sum(),
        Formula::Junction(_, parts) => parts.iter().map(most_sharers).max().unwrap_or(0),
        _ => 0,
    }
}

/// As many variables of the sort as can have one witness.
fn sharers(formula: &Formula, sort: Sort, sorts: &VariableSorts) -> Vec<Variable> {
    let parts = || formula.parts().iter().map(|part| sharers(part, sort, sorts));
    match *formula {
        Formula::Quantified(Quantifier::Exists, it, _) if sorts.of(it) == sort => vec![it],
        Formula::Junction(Junction::Or, _) => parts().flatten().collect(),
        Formula::Junction(Junction::And, _) => parts().max_by_key(Vec::len).unwrap_or_default(),
        _ => Vec::new(),
    }
}
