//! Resolution and superposition by unification with abstraction, after Reger, Suda and Voronkov.
//!
//! ```text
//! C ∨ A    D ∨ ¬B        C ∨ l = r    D ∨ L[u]
//! ───────────────        ─────────────────────
//!  (C ∨ D ∨ E)σ           (C ∨ D ∨ L[r] ∨ E)σ
//! ```
//!
//! σ unifies A with B, or l with u, except at the places where one has a polynomial and the other
//! has no variable. E has s ≠ t for the terms at each such place, and is not empty. So `p(X + 1)`
//! and `¬p(5)` give `X + 1 ≠ 5`, which arithmetic then solves. The literals are eligible, and lσ ⋠ rσ.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::evidence::Rule;
use crate::logic::{Bank, ClauseId, Literal, Literals, StepId, Symbol, Term, TermBank};
use crate::rules::base::{Inference, Side, Workspace};

/// A term where it stands, and whether it holds a polynomial.
type Place = (Side, Term, bool);

type Pairs = SmallVec<[[Term; 2]; 4]>;

/// The terms that hold numbers, by their top symbols.
#[derive(Default)]
pub struct AbstractionIndex {
    /// The positive atoms and the sides of positive equations, and then what they may meet.
    places: [FxHashMap<Symbol, Vec<Place>>; 2],
}

impl AbstractionIndex {
    pub fn update(&mut self, workspace: &mut Workspace, clause: ClauseId, present: bool) {
        for (index, places) in self.places.iter_mut().zip(places(workspace, clause)) {
            for place in places {
                let filed = index.entry(workspace.terms.symbol(place.1)).or_default();
                if present {
                    filed.push(place);
                } else {
                    workspace.terms.meter.charge(filed.len() / 8);
                    filed.retain(|other| other.0.clause != clause);
                }
            }
        }
    }

    pub fn inferences(&self, workspace: &mut Workspace, given: ClauseId, out: &mut Vec<Inference>) {
        let [sources, targets] = places(workspace, given);
        let terms = &workspace.terms;
        let filed = |role: usize, place: &Place| {
            self.places[role].get(&terms.symbol(place.1)).into_iter().flatten()
        };
        let forwards = sources.iter().flat_map(|from| filed(1, from).map(move |into| (from, into)));
        let backwards =
            targets.iter().flat_map(|into| filed(0, into).map(move |from| (from, into)));
        for (from, into) in forwards.chain(backwards.filter(|(from, _)| from.0.clause != given)) {
            terms.meter.charge(1);
            if (from.2 || into.2) && decompose(terms, [from.1, into.1]).is_some() {
                out.push(Inference::Abstraction { from: from.0, into: into.0, subterm: into.1 });
            }
        }
    }
}

fn places(workspace: &mut Workspace, clause: ClauseId) -> [Vec<Place>; 2] {
    let (mut sources, mut targets) = (Vec::new(), Vec::new());
    for literal in Literals::from_slice(workspace.clauses[clause].eligible()) {
        let mut sides = Side::maximal(workspace, clause, literal);
        sides.extend(sides.is_empty().then_some(Side {
            clause,
            literal,
            is_second: false,
            is_oriented: true,
        }));
        let terms = &workspace.terms;
        for side in sides {
            let whole = top(terms, side);
            sources.extend(place(terms, side, whole).filter(|_| literal.is_positive()));
            terms.for_each_subterm(whole, &mut |term| {
                if term != literal.atom() || literal.is_negative() {
                    targets.extend(place(terms, side, term).filter(|it| !targets.contains(it)));
                }
            });
        }
    }
    [sources, targets]
}

/// The side of an equation, or the atom.
fn top(terms: &TermBank, side: Side) -> Term {
    if terms.sides(side.literal).is_some() { side.terms(terms)[0] } else { side.literal.atom() }
}

fn place(terms: &TermBank, side: Side, term: Term) -> Option<Place> {
    let signature = &terms.signature;
    (!term.is_variable() && !signature.is_interpreted(terms.symbol(term))).then_some(())?;
    let (mut has_number, mut has_polynomial) = (false, false);
    terms.for_each_subterm(term, &mut |part| {
        has_number |=
            signature.argument_sorts(terms.symbol(part)).any(|it| signature.is_numeric(it));
        has_polynomial |= terms.is_polynomial(part);
    });
    has_number.then_some((side, term, has_polynomial))
}

/// The pairs to unify, and the pairs of E.
fn decompose(terms: &TermBank, pair: [Term; 2]) -> Option<[Pairs; 2]> {
    let (mut pending, mut unified, mut abstracted) =
        (Pairs::from_slice(&[pair]), Pairs::new(), Pairs::new());
    while let Some([s, t]) = pending.pop() {
        terms.meter.charge(1);
        if s.is_variable() || t.is_variable() || s == t && terms.is_ground(s) {
            unified.push([s, t]);
        } else if terms.is_polynomial(s) || terms.is_polynomial(t) {
            (!terms.is_value(s) || !terms.is_value(t)).then(|| abstracted.push([s, t]))?;
        } else {
            (terms.symbol(s) == terms.symbol(t)).then_some(())?;
            pending
                .extend(terms.arguments(s).iter().zip(terms.arguments(t)).map(|(&s, &t)| [s, t]));
        }
    }
    (!abstracted.is_empty()).then_some([unified, abstracted])
}

pub fn conclude(
    workspace: &mut Workspace,
    from: Side,
    into: Side,
    subterm: Term,
    out: &mut Vec<Literal>,
) -> Option<()> {
    let second = second_bank(workspace, from);
    out.extend(new_literals(workspace, from, into, subterm)?);
    workspace.carry_over(from.clause, from.literal, Bank::FIRST, out)?;
    workspace.carry_over(into.clause, into.literal, second, out)
}

fn second_bank(workspace: &Workspace, from: Side) -> Bank {
    Bank(workspace.clauses[from.clause].variable_count)
}

/// Finds σ, and gives Eσ, and L[r]σ if there is one.
fn new_literals(
    workspace: &mut Workspace,
    from: Side,
    into: Side,
    subterm: Term,
) -> Option<Literals> {
    let second = second_bank(workspace, from);
    let Workspace { terms, unifier, .. } = workspace;
    let [unified, abstracted] = decompose(terms, [top(terms, from), subterm])?;
    unifier.reset();
    unified
        .iter()
        .all(|&[s, t]| unifier.extend(terms, (s, Bank::FIRST), (t, second)))
        .then_some(())?;
    let mut literals = Literals::new();
    for [s, t] in abstracted {
        let sides = [workspace.instance(s, Bank::FIRST)?, workspace.instance(t, second)?];
        literals.push(workspace.terms.equation(false, workspace.terms.sort(s), sides));
    }
    if workspace.terms.sides(from.literal).is_some() {
        let [left, right] =
            from.terms(&workspace.terms).map(|it| workspace.instance(it, Bank::FIRST));
        (from.is_oriented || workspace.may_be_greater(left?, right?)).then_some(())?;
        let [atom, old] = [into.literal.atom(), subterm].map(|it| workspace.instance(it, second));
        literals.push(into.literal.with_atom(workspace.terms.replace(atom?, old?, right?)));
    }
    Some(literals)
}

/// A proof takes the instances of the premises, and a lemma of congruence that joins them.
pub fn record(workspace: &mut Workspace, from: Side, into: Side, subterm: Term) -> Option<StepId> {
    let mut lemma = new_literals(workspace, from, into, subterm)?;
    let (mut conclusion, mut parents) = (lemma.clone(), Vec::new());
    for (side, bank) in [(from, Bank::FIRST), (into, second_bank(workspace, from))] {
        let mut instance = workspace.clauses[side.clause].literals.clone();
        for literal in &mut instance {
            let is_used = *literal == side.literal;
            *literal = literal.with_atom(workspace.instance(literal.atom(), bank)?);
            if is_used { lemma.push(literal.negated()) } else { conclusion.push(*literal) }
        }
        let premise = workspace.clauses[side.clause].step;
        parents.push(workspace.derivation.add_clause(Rule::Instantiation, &[premise], &instance));
    }
    parents.push(workspace.derivation.add_clause(Rule::Congruence, &[], &lemma));
    Some(workspace.derivation.add_clause(Rule::UnitPropagation, &parents, &conclusion))
}

#[cfg(test)]
mod tests {
    use crate::rules::fixture::by_abstraction;

    #[test]
    fn leaves_to_arithmetic_what_does_not_unify() {
        by_abstraction(&["p($sum(X0,1),X0)", "~p(5,X1) | r(X1)"], &["$sum(X0,1) != 5 | r(X0)"]);
        by_abstraction(&["f($sum(X0,1)) = X0", "p(f(a))"], &["$sum(X0,1) != a | p(X0)"]);
    }

    #[test]
    fn respects_its_side_conditions() {
        by_abstraction(&["p($sum(X0,1))", "~p(X1)"], &[]);
        by_abstraction(&["p($sum(X0,1),2)", "~p(5,3)"], &[]);
        by_abstraction(&["p($sum(X0,1),a)", "~p(5,b)"], &[]);
        by_abstraction(&["p($sum(X0,1)) | ~r(X0)", "~p(5)"], &[]);
        by_abstraction(&["p($sum(X0,1))", "p(5)"], &[]);
    }
}
