//! Putting terms for quantified variables, deep in a formula.
//!
//! A variable that is universal in effect may have any value. For one that is existential in effect, a new symbol is
//! defined by Hilbert's ε, which picks a witness if there is one.

use refute_parser::Word;
use refute_parser::typed::{Binder, Primitive, Type};
use rustc_hash::FxHashMap;

use super::entailment::NO_PROOF;
use super::printing::name_of;
use super::scope::{Attempt, Scope};
use super::term::{EXISTS, FORALL, Hint, Local, Shape, Term};

/// A function, and the names of the variables that it is applied to. One that is not in scope is new.
pub struct Choice {
    pub function: Term,
    pub type_: Type,
    pub arguments: Vec<Word>,
    pub is_witness: bool,
}

pub struct Chooser<'a> {
    scope: &'a mut Scope,
    /// By the name of the variable. Each is used once.
    choices: FxHashMap<Word, Choice>,
    /// The variables around the current place.
    around: Vec<Local>,
    /// Each witness, with its value.
    pub definitions: Vec<(Term, Term)>,
}

impl<'a> Chooser<'a> {
    pub fn new(scope: &'a mut Scope, choices: FxHashMap<Word, Choice>) -> Self {
        Self { scope, choices, around: Vec::new(), definitions: Vec::new() }
    }

    /// The formula with the choices made. At a positive place, `proof` is one of the old formula, and the result one of
    /// the new. At a negative place it is the other way round. Each is one argument.
    pub fn choose(
        &mut self,
        formula: &Term,
        is_positive: bool,
        proof: &str,
    ) -> Attempt<(Term, String)> {
        self.scope.spend(4)?;
        let mut short = proof.to_owned();
        let start =
            if self.choices.is_empty() { String::new() } else { self.scope.shorten(&mut short) };
        let (new, result) = match self.choices.is_empty() {
            true => (formula.clone(), String::new()),
            false => self.within(formula, is_positive, &short)?,
        };
        Ok(if new == *formula {
            (formula.clone(), proof.to_owned())
        } else {
            (new, format!("({start}{result})"))
        })
    }

    fn within(&mut self, formula: &Term, sign: bool, proof: &str) -> Attempt<(Term, String)> {
        let name = self.scope.hypothesis();
        let rebuilt = |parts: &[&Term]| {
            let mut parts = parts.iter();
            formula.map(|old| parts.next().copied().unwrap_or(old).clone())
        };
        Ok(match (formula.shape(), formula.parts()) {
            (Shape::Primitive(Primitive::Not, ..), [body]) => {
                let (body, inner) = self.choose(body, !sign, &name)?;
                (rebuilt(&[&body]), format!("fun {name} => {proof} {inner}"))
            }
            (Shape::Primitive(Primitive::And, ..), [a, b]) => {
                let (a, left) = self.choose(a, sign, &format!("(And.left {proof})"))?;
                let (b, right) = self.choose(b, sign, &format!("(And.right {proof})"))?;
                (rebuilt(&[&a, &b]), format!("And.intro {left} {right}"))
            }
            (Shape::Primitive(Primitive::Or, ..), [a, b]) => {
                let ((a, left), (b, right)) =
                    (self.choose(a, sign, &name)?, self.choose(b, sign, &name)?);
                (
                    rebuilt(&[&a, &b]),
                    format!("Or.imp (fun {name} => {left}) (fun {name} => {right}) {proof}"),
                )
            }
            (Shape::Primitive(Primitive::Implies, ..), [a, b]) => {
                let (a, premise) = self.choose(a, !sign, &name)?;
                let (b, conclusion) = self.choose(b, sign, &format!("({proof} {premise})"))?;
                (rebuilt(&[&a, &b]), format!("fun {name} => {conclusion}"))
            }
            (Shape::Bind(quantifier @ (FORALL | EXISTS), hint, type_, _), _) => {
                let is_witness = (*quantifier == EXISTS) == sign;
                let is_due =
                    self.choices.get(&hint.0).is_some_and(|it| it.is_witness == is_witness);
                match is_due.then(|| self.choices.remove(&hint.0)).flatten() {
                    Some(choice) => self.replace(formula, *quantifier, &choice, sign, proof)?,
                    None => {
                        let local = self.scope.local(hint, type_);
                        let (variable, is_universal) = (name_of(&local), *quantifier == FORALL);
                        self.around.push(local.clone());
                        let inner = if is_universal {
                            format!("({proof} {variable})")
                        } else {
                            name.clone()
                        };
                        let (body, inner) =
                            self.choose(&formula.opened(&(&local).into()), sign, &inner)?;
                        self.around.pop();
                        let proof = match is_universal {
                            true => format!("fun {variable} => {inner}"),
                            false => {
                                format!("Exists.imp (fun {variable} {name} => {inner}) {proof}")
                            }
                        };
                        (body.bound(*quantifier, &[local]), proof)
                    }
                }
            }
            _ => (formula.clone(), String::new()),
        })
    }

    fn replace(
        &mut self,
        formula: &Term,
        quantifier: Binder,
        choice: &Choice,
        sign: bool,
        proof: &str,
    ) -> Attempt<(Term, String)> {
        let (outer, mut type_, mut arguments) = (self.around.len(), &choice.type_, Vec::new());
        for name in &choice.arguments {
            let (domain, range) = type_.as_function().ok_or(NO_PROOF)?;
            if self.around.iter().all(|it| it.hint.0 != *name) {
                self.around.push(self.scope.local(&Hint(name.clone()), domain));
            }
            arguments.extend(self.around.iter().rfind(|it| it.hint.0 == *name).cloned());
            type_ = range;
        }
        let value =
            arguments.iter().fold(choice.function.clone(), |it, local| it.applied(local.into()));
        if choice.is_witness {
            let local = self.scope.local(&Hint(Word::new("witness")), type_);
            let property =
                formula.opened(&(&local).into()).signed(sign).bound(Binder::Choice, &[local]);
            self.definitions
                .push((choice.function.clone(), property.bound(Binder::Lambda, &arguments)));
        }
        let (new, shown, name) =
            (self.around[outer..].to_vec(), self.scope.argument(&value), self.scope.hypothesis());
        let given = match (choice.is_witness, sign) {
            (true, true) => format!("(Classical.epsilon_spec {proof})"),
            (false, true) => format!("({proof} {shown})"),
            (_, false) => name.clone(),
        };
        let (body, inner) = self.choose(&formula.opened(&value), sign, &given)?;
        self.around.truncate(outer);
        let variables = new.iter().map(name_of);
        let proof = match (choice.is_witness, sign) {
            (true, true) => inner,
            (false, true) => variables.rfold(inner, |rest, it| format!("fun {it} => {rest}")),
            (true, false) => format!("have {name} := {proof}; refute.counterexample {inner}"),
            (false, false) => {
                let start: String =
                    variables.map(|it| format!("Exists.elim {name} fun {it} {name} => ")).collect();
                format!("have {name} := {proof}; {start}Exists.intro {shown} {inner}")
            }
        };
        Ok((body.bound(quantifier, &new), proof))
    }
}
