//! Moving each quantifier as far in as it goes, inner ones first, with a proof.
//!
//! A row of like quantifiers moves in one step. Of the formula before it and the denial of the one after it, one starts
//! with witnesses. That one is taken apart until its pieces are parts of the other, which they then refute.

use refute_parser::Word;
use refute_parser::typed::{Binder, Primitive};
use rustc_hash::{FxHashMap, FxHashSet};

use super::entailment::NO_PROOF;
use super::falsification::Known;
use super::printing::name_of;
use super::scope::{Attempt, Scope};
use super::signed::{Fact, View};
use super::term::{EXISTS, FORALL, Hint, Local, Shape, Term};

pub struct Miniscoper<'a> {
    scope: &'a mut Scope,
    /// Each variable has a name of its own, which the copies of its quantifier share, and one local.
    locals: FxHashMap<Word, Local>,
}

/// The operands of nested conjunctions, or of nested disjunctions.
fn add_operands(sign: Primitive, formula: &Term, operands: &mut Vec<Term>) {
    match formula.primitive() {
        Some((same, parts @ [_, _])) if same == sign => {
            parts.iter().for_each(|it| add_operands(sign, it, operands))
        }
        _ => operands.push(formula.clone()),
    }
}

fn flat(sign: Primitive, parts: impl IntoIterator<Item = Term>) -> Term {
    let mut operands = Vec::new();
    parts.into_iter().for_each(|it| add_operands(sign, &it, &mut operands));
    Term::junction(sign, operands)
}

impl<'a> Miniscoper<'a> {
    pub fn new(scope: &'a mut Scope) -> Self {
        Self { scope, locals: FxHashMap::default() }
    }

    /// The negation normal form of a formula without equivalences, with the names that [`narrow`](Self::narrow) needs.
    pub fn prepare(&mut self, is_positive: bool, formula: &Term) -> Term {
        let junction = |is_conjunction| if is_conjunction { Primitive::And } else { Primitive::Or };
        match (formula.shape(), formula.parts()) {
            (Shape::Primitive(Primitive::Not, ..), [body]) => self.prepare(!is_positive, body),
            (Shape::Primitive(sign @ (Primitive::And | Primitive::Or), ..), parts) => {
                let parts: Vec<_> = parts.iter().map(|it| self.prepare(is_positive, it)).collect();
                Term::connective(junction((*sign == Primitive::And) == is_positive), parts)
            }
            (Shape::Primitive(Primitive::Implies, ..), [a, b]) => Term::connective(
                junction(!is_positive),
                [self.prepare(!is_positive, a), self.prepare(is_positive, b)],
            ),
            (Shape::Bind(sign @ (FORALL | EXISTS), _, type_, body), _) => {
                let hint = Hint(Word::new(&format!("X{}", self.locals.len())));
                self.locals.insert(hint.0.clone(), self.scope.local(&hint, type_));
                let sign = if (*sign == FORALL) == is_positive { FORALL } else { EXISTS };
                Shape::Bind(sign, hint, type_.clone(), self.prepare(is_positive, body)).into()
            }
            _ => formula.signed(is_positive),
        }
    }

    fn open(&self, formula: &Term) -> Option<(Binder, Local, Term)> {
        let Shape::Bind(sign @ (FORALL | EXISTS), hint, ..) = formula.shape() else { return None };
        let local = self.locals.get(&hint.0)?;
        Some((*sign, local.clone(), formula.opened(&local.into())))
    }

    /// The narrowed formula and its proof, which like `proof` is one argument.
    pub fn narrow(&mut self, formula: &Term, proof: &str) -> Attempt<(Term, String)> {
        self.scope.spend(4)?;
        let (mut short, name) = (proof.to_owned(), self.scope.hypothesis());
        let start = self.scope.shorten(&mut short);
        let (new, result) = match (formula.primitive(), formula.shape()) {
            (Some((Primitive::And, [a, b])), _) => {
                let (a, left) = self.narrow(a, &format!("(And.left {short})"))?;
                let (b, right) = self.narrow(b, &format!("(And.right {short})"))?;
                (Term::connective(Primitive::And, [a, b]), format!("And.intro {left} {right}"))
            }
            (Some((Primitive::Or, [a, b])), _) => {
                let ((a, left), (b, right)) = (self.narrow(a, &name)?, self.narrow(b, &name)?);
                (
                    Term::connective(Primitive::Or, [a, b]),
                    format!("Or.imp (fun {name} => {left}) (fun {name} => {right}) {short}"),
                )
            }
            (_, Shape::Bind(sign @ (FORALL | EXISTS), ..)) => {
                self.narrow_row(*sign, formula, &short)?
            }
            _ => (formula.clone(), String::new()),
        };
        Ok(if new == *formula {
            (formula.clone(), proof.to_owned())
        } else {
            (new, format!("({start}{result})"))
        })
    }

    fn narrow_row(&mut self, sign: Binder, formula: &Term, proof: &str) -> Attempt<(Term, String)> {
        let (mut row, mut body, name) = (Vec::new(), formula.clone(), self.scope.hypothesis());
        while let Some((_, local, rest)) = self.open(&body).filter(|it| it.0 == sign) {
            row.push(local);
            body = rest;
        }
        let variables: String = row.iter().map(|it| format!(" {}", name_of(it))).collect();
        let (narrowed, inner) = self.narrow(
            &body,
            &if sign == FORALL { format!("({proof}{variables})") } else { name.clone() },
        )?;
        let mut proof = match sign {
            _ if narrowed == body => proof.to_owned(),
            FORALL => format!("fun{variables} => {inner}"),
            _ => {
                let open = |inner, it| {
                    format!("Exists.imp (fun {} {name} => {inner}) {name}", name_of(it))
                };
                format!("have {name} := {proof}; {}", row.iter().rfold(inner, open))
            }
        };
        let before = narrowed.bound(sign, &row);
        let after =
            row.iter().rfold(narrowed.clone(), |it, local| self.push_if_used(sign, local, it));
        if before == after {
            return Ok((after, proof));
        }
        let (denial, mut start) = (self.scope.hypothesis(), String::new());
        if narrowed != body {
            start = format!("have {name} : {} := ({proof}); ", self.scope.show(&before));
            proof = name;
        }
        let (given, denied) = (Fact::new(&before, &proof), Fact::denial(&after, &denial));
        let (opened, other) = if sign == FORALL { (denied, given) } else { (given, denied) };
        let mut parts = FxHashSet::default();
        self.add_parts(&other.formula, &mut parts);
        let refutation = self.take_apart(vec![opened], Known::default(), (&other, &parts))?;
        Ok((after, format!("{start}Classical.byContradiction fun {denial} => {refutation}")))
    }

    fn add_parts(&self, formula: &Term, parts: &mut FxHashSet<Term>) {
        parts.insert(formula.clone());
        match (self.open(formula), formula.primitive()) {
            (Some((.., body)), _) => self.add_parts(&body, parts),
            (_, Some((Primitive::And | Primitive::Or, operands))) => {
                operands.iter().for_each(|it| self.add_parts(it, parts))
            }
            _ => {}
        }
    }

    fn take_apart(
        &mut self,
        mut pending: Vec<Fact>,
        mut known: Known,
        (other, parts): (&Fact, &FxHashSet<Term>),
    ) -> Attempt<String> {
        let mut start = String::new();
        while let Some(mut fact) = pending.pop() {
            self.scope.spend(10)?;
            start += &self.scope.shorten(&mut fact.proof);
            known.add(&fact);
            match fact.view() {
                View::Both(both) => pending.extend(both),
                _ if parts.contains(&fact.formula) => {}
                View::Some(lemma, fact) => {
                    let (_, local, _) = self.open(&fact.formula).ok_or(NO_PROOF)?;
                    let (opening, body) = self.scope.obtain(&lemma, &fact, &local);
                    start += &opening;
                    known.values.insert(local.hint.0.clone(), local);
                    pending.push(body);
                }
                View::Either(lemma, cases) => {
                    let name = self.scope.hypothesis();
                    let mut branch = |case: &Fact| {
                        self.scope.spend(pending.len())?;
                        self.take_apart(
                            [&pending[..], &[case.with_proof(&name)]].concat(),
                            known.clone(),
                            (other, parts),
                        )
                    };
                    let (left, right) = (branch(&cases[0])?, branch(&cases[1])?);
                    return Ok(format!(
                        "{start}{lemma} (fun {name} => {left}) fun {name} => {right}"
                    ));
                }
                _ => {}
            }
        }
        Ok(start + &known.refute(self.scope, other).ok_or(NO_PROOF)?)
    }

    fn push_if_used(&self, sign: Binder, variable: &Local, body: Term) -> Term {
        if body.contains(&variable.into()) { self.push(sign, variable, body) } else { body }
    }

    fn push(&self, sign: Binder, variable: &Local, body: Term) -> Term {
        let bound = |it: Term| it.bound(sign, std::slice::from_ref(variable));
        if let Some((_, other, rest)) = self.open(&body).filter(|it| it.0 == sign) {
            return self.push(sign, variable, rest).bound(sign, &[other]);
        }
        let Some((junction @ (Primitive::And | Primitive::Or), [_, _])) = body.primitive() else {
            return bound(body);
        };
        let mut operands = Vec::new();
        add_operands(junction, &body, &mut operands);
        if (junction == Primitive::And) == (sign == FORALL) {
            return flat(
                junction,
                operands.into_iter().map(|it| self.push_if_used(sign, variable, it)),
            );
        }
        let (inside, mut outside): (Vec<_>, Vec<_>) =
            operands.into_iter().partition(|it| it.contains(&variable.into()));
        outside.push(match <[Term; 1]>::try_from(inside) {
            Ok([only]) => self.push(sign, variable, only),
            Err(inside) => bound(Term::junction(junction, inside)),
        });
        flat(junction, outside)
    }
}
