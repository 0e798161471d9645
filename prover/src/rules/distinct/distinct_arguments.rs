//! `$distinct` of many arguments, kept as one atom in place of a disequation for each pair.
//!
//! ```text
//! C ∨ $distinct(…s…t…)                         C ∨ ¬$distinct(t₁, …, tₙ)
//! ────────────────────      σ = mgu(s, t)      ─────────────────────────
//!          Cσ                                     C ∨ ⋁ tᵢ = tⱼ  (i < j)
//! ```
//!
//! The literal is selected, or nothing is and it is maximal under σ. Superposition into the atom
//! makes equal arguments the same, so these two rules are complete.

use rustc_hash::FxHashSet;

use crate::logic::{Bank, ClauseId, Literal, MAX_SIZE, Term};
use crate::rules::base::{Inference, Premise, Workspace};

pub fn inferences(workspace: &mut Workspace, given: ClauseId, out: &mut Vec<Inference>) {
    let Workspace { terms, clauses, unifier, .. } = workspace;
    for &literal in clauses[given].eligible().iter().filter(|&&it| terms.is_distinction(it)) {
        let premise = Premise { clause: given, literal };
        if literal.is_negative() {
            out.push(Inference::IndistinctArguments(premise));
            continue;
        }
        let arguments = terms.arguments(literal.atom());
        terms.meter.charge(arguments.len());
        let mut seen = FxHashSet::default();
        if let Some(&repeated) = arguments.iter().find(|&&argument| !seen.insert(argument)) {
            out.push(Inference::DistinctArguments(premise, [repeated; 2]));
            continue;
        }
        // Two different ground terms never unify, so a ground atom costs linear time.
        for (place, &s) in arguments.iter().enumerate().filter(|(_, s)| !terms.is_ground(**s)) {
            let others = arguments.iter().enumerate();
            for (_, &t) in others.filter(|&(at, &t)| at < place || terms.is_ground(t)) {
                if unifier.unify(terms, (s, Bank::FIRST), (t, Bank::FIRST)) {
                    out.push(Inference::DistinctArguments(premise, [s, t]));
                }
            }
        }
    }
}

pub fn conclude(
    workspace: &mut Workspace,
    premise: Premise,
    [s, t]: [Term; 2],
    out: &mut Vec<Literal>,
) -> Option<()> {
    workspace.unifier.unify(&workspace.terms, (s, Bank::FIRST), (t, Bank::FIRST)).then_some(())?;
    workspace.carry_over(premise.clause, premise.literal, Bank::FIRST, out)
}

pub fn conclude_from_denial(
    workspace: &mut Workspace,
    premise: Premise,
    out: &mut Vec<Literal>,
) -> Option<()> {
    let Workspace { terms, clauses, .. } = workspace;
    out.extend(clauses[premise.clause].literals.iter().filter(|&&it| it != premise.literal));
    let atom = premise.literal.atom();
    let (sort, arguments) =
        (terms.signature.sort_at(terms.symbol(atom), 0), terms.arguments(atom).to_vec());
    for (place, &t) in arguments.iter().enumerate() {
        terms.meter.charge(place);
        for &s in &arguments[..place] {
            if !terms.are_distinct_values(s, t) {
                out.push(terms.equation(true, sort, [s, t]));
            }
        }
        if out.len() > MAX_SIZE as usize / 3 {
            workspace.is_incomplete = true;
            return None;
        }
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use crate::evidence::Rule::DistinctArguments;
    use crate::rules::fixture::Selection::{Maximal, Negative};
    use crate::rules::fixture::generates;

    #[test]
    fn unifies_two_arguments() {
        generates(DistinctArguments, Maximal, &["$distinct(a, b, a)"], &["$false"]);
        let premise = "$distinct(f(X0), a, f(b), f(c)) | X0 = d";
        generates(DistinctArguments, Maximal, &[premise], &["b = d", "c = d"]);
    }

    #[test]
    fn spells_out_a_denial() {
        generates(
            DistinctArguments,
            Negative,
            &["~$distinct(a, 1, 2) | p(a)"],
            &["a = 1 | a = 2 | p(a)"],
        );
    }

    #[test]
    fn respects_its_side_conditions() {
        generates(DistinctArguments, Maximal, &["$distinct(a, b, f(X0))"], &[]);
        generates(DistinctArguments, Negative, &["$distinct(a, b, X0) | ~p(X0)"], &[]);
    }
}
