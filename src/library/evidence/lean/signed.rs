//! Formulas that are known to be true or false, and the ways to take them apart, as in a tableau.
//!
//! Every proof that is built from these is one of `False`, so Lean always knows the type that it must have.

use refute_parser::typed::{Primitive, Type};
use refute_parser::{Relation, Sort};

use super::printing::name_of;
use super::scope::{Attempt, Scope};
use super::term::{EXISTS, FORALL, Hint, Local, Shape, Term};

/// A longer proof is given a name before it is taken apart.
const LONGEST_PATH: usize = 120;

#[derive(Clone)]
pub struct Fact {
    pub is_true: bool,
    pub formula: Term,
    /// Of the formula, or of its negation. It is one argument, whose type Lean can infer.
    pub proof: String,
    /// Whether it denies a goal. An equivalence then comes apart as the goal would.
    pub is_denial: bool,
}

pub enum View {
    /// With a proof of `False`.
    Absurd(String),
    Trivial,
    Atom(Fact),
    /// Both hold.
    Both([Fact; 2]),
    /// One holds. The lemma takes a refutation of each, and the facts have no proofs yet.
    Either(String, [Fact; 2]),
    /// Something has a property. The lemma takes a refutation of that.
    Some(String, Fact),
    /// Everything has it. The function gives the proof of an instance.
    Every(String, Fact),
}

/// The formula as its signed atom, if it is a comparison other than by `<`.
pub fn by_less(formula: &Term) -> Option<(bool, Term)> {
    let Shape::Primitive(Primitive::Relation(relation), type_, sides) = formula.shape() else {
        return None;
    };
    let (sign, order) = match relation {
        Relation::Greater => (true, [1, 0]),
        Relation::LessEq => (false, [1, 0]),
        Relation::GreaterEq => (false, [0, 1]),
        _ => return None,
    };
    let sides = order.map(|it| sides[it].clone()).into();
    Some((sign, Shape::Primitive(Primitive::Relation(Relation::Less), type_.clone(), sides).into()))
}

/// The conjunction of two disjunctions that an equivalence, or its negation, is.
pub fn expansion(is_positive: bool, left: &Term, right: &Term) -> Term {
    let halves =
        [[left.negated(), right.signed(is_positive)], [left.clone(), right.signed(!is_positive)]];
    Term::connective(Primitive::And, halves.map(|it| Term::connective(Primitive::Or, it)))
}

impl Fact {
    pub fn new(formula: &Term, proof: &str) -> Self {
        Self { is_true: true, formula: formula.clone(), proof: proof.to_owned(), is_denial: false }
    }

    pub fn denial(formula: &Term, proof: &str) -> Self {
        Self { is_true: false, is_denial: true, ..Self::new(formula, proof) }
    }

    fn part(&self, is_true: bool, formula: &Term, lemma: &str) -> Self {
        let proof =
            if lemma.is_empty() { self.proof.clone() } else { format!("({lemma} {})", self.proof) };
        Self { is_true, formula: formula.clone(), proof, is_denial: self.is_denial }
    }

    pub fn with_proof(&self, proof: &str) -> Self {
        Self { proof: proof.to_owned(), ..self.clone() }
    }

    /// The same fact, without a negation in front.
    pub fn bare(&self) -> Self {
        match self.formula.primitive() {
            Some((Primitive::Not, [body])) if self.is_true => self.part(false, body, "").bare(),
            Some((Primitive::Not, [body])) => {
                self.part(true, body, "Classical.byContradiction").bare()
            }
            _ => self.clone(),
        }
    }

    pub fn view(&self) -> View {
        let (fact, proof) = (self.bare(), |lemma: &str| format!("{lemma} {}", self.bare().proof));
        let is_true = fact.is_true;
        let both = |a: (bool, &Term, &str), b: (bool, &Term, &str)| {
            View::Both([a, b].map(|it| fact.part(it.0, it.1, it.2)))
        };
        let either = |lemma, cases: [(bool, &Term); 2]| {
            View::Either(proof(lemma), cases.map(|it| fact.part(it.0, it.1, "")))
        };
        match (fact.formula.shape(), fact.formula.parts(), is_true) {
            (Shape::Primitive(sign @ (Primitive::And | Primitive::Or), ..), [], _) => {
                match (*sign == Primitive::Or, is_true) {
                    (true, true) => View::Absurd(fact.proof.clone()),
                    (false, false) => View::Absurd(format!("{} trivial", fact.proof)),
                    _ => View::Trivial,
                }
            }
            (Shape::Primitive(Primitive::And, ..), [a, b], true) => {
                both((true, a, "And.left"), (true, b, "And.right"))
            }
            (Shape::Primitive(Primitive::Or, ..), [a, b], false) => {
                both((false, a, "refute.not_left"), (false, b, "refute.not_right"))
            }
            (Shape::Primitive(Primitive::Implies, ..), [a, b], false) => {
                both((true, a, "refute.premise"), (false, b, "refute.not_conclusion"))
            }
            (Shape::Primitive(Primitive::And, ..), [a, b], false) => {
                either("refute.not_and_cases", [(false, a), (false, b)])
            }
            (Shape::Primitive(Primitive::Or, ..), [a, b], true) => {
                either("refute.or_cases", [(true, a), (true, b)])
            }
            (Shape::Primitive(Primitive::Implies, ..), [a, b], true) => {
                either("refute.implies_cases", [(false, a), (true, b)])
            }
            (Shape::Primitive(Primitive::Equivalent, ..), [a, b], _) => {
                let lemma = match (fact.is_denial, is_true) {
                    (false, true) => "refute.expand_iff",
                    (false, false) => "refute.expand_not_iff",
                    (true, false) => "refute.deny_iff",
                    (true, true) => "refute.deny_not_iff",
                };
                fact.part(!fact.is_denial, &expansion(is_true != fact.is_denial, a, b), lemma)
                    .view()
            }
            (Shape::Bind(EXISTS, ..), _, true) => View::Some(proof("refute.obtain"), fact.clone()),
            (Shape::Bind(FORALL, ..), _, false) => {
                View::Some(proof("refute.not_all"), fact.clone())
            }
            (Shape::Bind(EXISTS, ..), _, false) => {
                View::Every(proof("refute.not_any"), fact.clone())
            }
            (Shape::Bind(FORALL, ..), _, true) => View::Every(fact.proof.clone(), fact.clone()),
            _ => View::Atom(fact.by_less()),
        }
    }

    fn by_less(&self) -> Self {
        let (Some((sign, atom)), Shape::Primitive(_, type_, _)) =
            (by_less(&self.formula), self.formula.shape())
        else {
            return self.clone();
        };
        let numbers = if type_.as_sort() == Some(&Sort::Integer) { "Int" } else { "Rat" };
        match (sign, self.is_true) {
            (true, _) => self.part(self.is_true, &atom, ""),
            (false, true) => self.part(false, &atom, &format!("Iff.mpr {numbers}.not_lt")),
            (false, false) => self.part(true, &atom, &format!("Iff.mp {numbers}.not_le")),
        }
    }

    /// The name and the type of the variable of a quantified formula.
    pub fn variable(&self) -> Option<(&Hint, &Type)> {
        if let Shape::Bind(_, hint, type_, _) = self.formula.shape() {
            Some((hint, type_))
        } else {
            None
        }
    }

    /// `False`, from this fact and one with the opposite sign, about the same formula or the mirrored equation.
    pub fn against(&self, other: &Self) -> String {
        let (yes, no) = if self.is_true { (self, other) } else { (other, self) };
        match yes.formula == no.formula {
            true => format!("{} {}", no.proof, yes.proof),
            false => format!("{} (Eq.symm {})", no.proof, yes.proof),
        }
    }
}

impl Scope {
    /// The instance of a fact whose view is `Every`.
    pub fn instantiate(&mut self, function: &str, fact: &Fact, value: &Term) -> Fact {
        Fact {
            formula: fact.formula.opened(value),
            ..fact.with_proof(&format!("({function} {})", self.argument(value)))
        }
    }

    /// For a fact whose view is `Some`: the start of a proof, and what is known of the local in the rest of it.
    pub fn obtain(&mut self, lemma: &str, fact: &Fact, local: &Local) -> (String, Fact) {
        let name = self.hypothesis();
        let start = format!("{lemma} fun {} {name} => ", name_of(local));
        (start, Fact { formula: fact.formula.opened(&local.into()), ..fact.with_proof(&name) })
    }

    /// For a fact whose view is `Either`.
    pub fn split(
        &mut self,
        lemma: &str,
        cases: &[Fact; 2],
        mut refute: impl FnMut(&mut Self, Fact) -> Attempt<String>,
    ) -> Attempt<String> {
        let name = self.hypothesis();
        let left = refute(self, cases[0].with_proof(&name))?;
        Ok(format!(
            "{lemma} (fun {name} => {left}) fun {name} => {}",
            refute(self, cases[1].with_proof(&name))?
        ))
    }

    /// The start of a proof, in the rest of which the fact has a short one.
    pub fn shorten(&mut self, proof: &mut String) -> String {
        if proof.len() <= LONGEST_PATH {
            return String::new();
        }
        let name = self.hypothesis();
        format!("have {name} := {}; ", std::mem::replace(proof, name.clone()))
    }
}
