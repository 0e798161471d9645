//! Existential quantifiers in different cases of a disjunction move out as one.
//!
//! The proof goes through the cases. In each it takes that case's witness, or any element if there is none.

use refute_parser::Word;
use refute_parser::typed::Primitive;
use rustc_hash::FxHashSet;

use super::body::Premise;
use super::entailment::NO_PROOF;
use super::printing::name_of;
use super::scope::{Attempt, Scope};
use super::term::{EXISTS, Local, Shape, Term};

struct Sharer<'a> {
    scope: &'a mut Scope,
    witness: Local,
    /// The names of the variables whose quantifiers stay.
    staying: FxHashSet<Word>,
    denial: String,
}

/// The parent with those quantifiers moved out that the stated formula lacks, and its proof.
pub fn share(scope: &mut Scope, stated: &Term, parent: &Premise) -> Attempt<(Term, String)> {
    let Shape::Bind(EXISTS, hint, type_, matrix) = stated.shape() else {
        return Err(NO_PROOF.into());
    };
    let mut staying = FxHashSet::default();
    add_outer_variables(matrix, &mut staying);
    let (witness, denial) = (scope.local(hint, type_), scope.hypothesis());
    let mut sharer = Sharer { scope, witness, staying, denial };
    let (matrix, refutation) = sharer.refute(&parent.formula, &parent.name, ["", ""])?;
    let proof = format!("Classical.byContradiction fun {} => {refutation}", sharer.denial);
    Ok((matrix.bound(EXISTS, &[sharer.witness]), proof))
}

/// Those of the existential quantifiers above which there are only junctions.
fn add_outer_variables(formula: &Term, names: &mut FxHashSet<Word>) {
    match (formula.shape(), formula.primitive()) {
        (Shape::Bind(EXISTS, hint, ..), _) => _ = names.insert(hint.0.clone()),
        (_, Some((Primitive::And | Primitive::Or, parts))) => {
            parts.iter().for_each(|it| add_outer_variables(it, names))
        }
        _ => {}
    }
}

impl Sharer<'_> {
    fn has_moving(&self, formula: &Term) -> bool {
        let mut names = FxHashSet::default();
        add_outer_variables(formula, &mut names);
        !names.is_subset(&self.staying)
    }

    /// The part with the witness in it, and `False` from a proof of the part. A proof of the new part, between the two
    /// texts, is one of the whole matrix.
    fn refute(
        &mut self,
        part: &Term,
        proof: &str,
        [before, after]: [&str; 2],
    ) -> Attempt<(Term, String)> {
        self.scope.spend(4 + (before.len() + after.len()) / 16)?;
        let (name, denial) = (self.scope.hypothesis(), self.denial.clone());
        let conclude = |value: &str, proof: &str| {
            format!("{denial} (Exists.intro {value} {before}{proof}{after})")
        };
        let within = |this: &mut Self, part: &Term, proof: &str, start: &str, end: &str| {
            this.refute(part, proof, [&format!("{before}({start} "), &format!("{end}){after}")])
        };
        Ok(match (part.shape(), part.primitive()) {
            _ if !self.has_moving(part) => {
                let any = self.scope.argument(&Shape::Arbitrary(self.witness.type_.clone()).into());
                (part.clone(), conclude(&any, proof))
            }
            (_, Some((Primitive::Or, [a, b]))) => {
                let (a, left) = within(self, a, &name, "Or.inl", "")?;
                let (b, right) = within(self, b, &name, "Or.inr", "")?;
                let cases = format!("Or.elim {proof} (fun {name} => {left}) fun {name} => {right}");
                (Term::connective(Primitive::Or, [a, b]), cases)
            }
            (_, Some((Primitive::And, [a, b]))) => {
                let [left, right] = ["left", "right"].map(|it| format!("(And.{it} {name})"));
                let (parts, rest) = if self.has_moving(a) {
                    let (a, rest) = within(self, a, &left, "And.intro", &format!(" {right}"))?;
                    ([a, b.clone()], rest)
                } else {
                    let (b, rest) = within(self, b, &right, &format!("And.intro {left}"), "")?;
                    ([a.clone(), b], rest)
                };
                (Term::connective(Primitive::And, parts), format!("have {name} := {proof}; {rest}"))
            }
            _ => {
                let witness = name_of(&self.witness);
                let rest = conclude(&witness, &name);
                let opened = part.opened(&(&self.witness).into());
                (opened, format!("Exists.elim {proof} fun {witness} {name} => {rest}"))
            }
        })
    }
}
