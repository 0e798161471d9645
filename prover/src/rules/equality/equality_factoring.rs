//! Equality factoring.
//!
//! ```text
//!   C ∨ s = t ∨ s' = t'
//! ───────────────────────      σ = mgu(s, s')
//! (C ∨ t ≠ t' ∨ s' = t')σ
//! ```
//!
//! sσ ⋠ tσ, and s = t is selected, or nothing is and it is maximal under σ. Both equations are of
//! one sort.

use crate::logic::{Bank, ClauseId, Literal};
use crate::rules::base::{Inference, Side, Workspace};

pub fn inferences(workspace: &mut Workspace, given: ClauseId, out: &mut Vec<Inference>) {
    for position in 0..workspace.clauses[given].eligible().len() {
        let literal = workspace.clauses[given].literals[position];
        if literal.is_negative() {
            continue;
        }
        for main in Side::maximal(workspace, given, literal) {
            for &other in &workspace.clauses[given].literals {
                let [own, others] =
                    [literal, other].map(|each| workspace.terms.symbol(each.atom()));
                if other != literal && other.is_positive() && own == others {
                    let side = |is_second| Side {
                        clause: given,
                        literal: other,
                        is_second,
                        is_oriented: false,
                    };
                    out.extend(
                        [false, true]
                            .map(|is_second| Inference::EqualityFactoring(main, side(is_second))),
                    );
                }
            }
        }
    }
}

pub fn conclude(
    workspace: &mut Workspace,
    main: Side,
    other: Side,
    out: &mut Vec<Literal>,
) -> Option<()> {
    let ([s, t], [other_s, other_t]) =
        (main.terms(&workspace.terms), other.terms(&workspace.terms));
    workspace
        .unifier
        .unify(&workspace.terms, (s, Bank::FIRST), (other_s, Bank::FIRST))
        .then_some(())?;
    let [s, t, other_t] = [s, t, other_t].map(|term| workspace.instance(term, Bank::FIRST));
    workspace.may_be_greater(s?, t?).then_some(())?;
    let sort = workspace.terms.equation_sort(main.literal);
    out.push(workspace.terms.equation(false, sort, [t?, other_t?]));
    workspace.carry_over(main.clause, main.literal, Bank::FIRST, out)
}

#[cfg(test)]
mod tests {
    use crate::evidence::Rule::EqualityFactoring;
    use crate::rules::fixture::Selection::{Maximal, Negative};
    use crate::rules::fixture::generates;

    #[test]
    fn factors_the_greater_equation() {
        generates(EqualityFactoring, Maximal, &["f(X0) = b | f(c) = a"], &["b != a | f(c) = a"]);
    }

    #[test]
    fn respects_its_side_conditions() {
        // Only the smaller sides unify; the equations are not maximal; a literal is selected.
        generates(EqualityFactoring, Maximal, &["f(b) = a | f(c) = a"], &[]);
        generates(EqualityFactoring, Maximal, &["f(X0) = b | f(c) = a | p(a)"], &[]);
        generates(EqualityFactoring, Negative, &["f(X0) = b | f(c) = a | a != c"], &[]);
    }
}
