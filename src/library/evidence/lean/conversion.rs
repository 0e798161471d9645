//! Proofs that two λ-terms are equal, by βη-conversion, the definitions that are cited, and the laws on conditionals,
//! tuples, equivalence and extensionality.

use std::collections::HashMap;

use refute_parser::Word;
use refute_parser::typed::{Binder, Primitive, Type};

use super::entailment::NO_PROOF;
use super::printing::name_of;
use super::scope::{Attempt, Scope};
use super::term::{EXISTS, FORALL, Hint, Shape, Term};

/// A proof of an equation, as one argument. There is none if Lean sees that the sides are equal.
pub type Equality = Option<String>;

/// The β-normal form, in which no tuple is taken apart.
pub fn normalised(scope: &mut Scope, term: &Term) -> Attempt<Term> {
    Normaliser { scope, known: HashMap::new() }.normalised(term)
}

struct Normaliser<'a> {
    scope: &'a mut Scope,
    known: HashMap<Term, Term>,
}

impl Normaliser<'_> {
    fn normalised(&mut self, term: &Term) -> Attempt<Term> {
        self.scope.spend(4)?;
        if let Some(known) = self.known.get(term) {
            // The known one may have other names for its variables.
            return Ok(if known == term { term } else { known }.clone());
        }
        let result = match term.shape() {
            Shape::Bind(sign, hint, type_, _) => {
                let local = self.scope.local(hint, type_);
                let body = self.normalised(&term.opened(&(&local).into()))?;
                self.scope.spend(body.size())?;
                body.bound(*sign, &[local])
            }
            _ => {
                let mut parts = term
                    .parts()
                    .iter()
                    .map(|it| self.normalised(it))
                    .collect::<Attempt<Vec<_>>>()?
                    .into_iter();
                let term = term.map(|old| parts.next().unwrap_or_else(|| old.clone()));
                match (term.shape(), term.parts().first().map(Term::shape)) {
                    (Shape::Apply([function, argument]), Some(Shape::Bind(Binder::Lambda, ..))) => {
                        self.scope.spend(function.size())?;
                        self.normalised(&function.opened(argument))?
                    }
                    (
                        Shape::Primitive(Primitive::Projection(position), ..),
                        Some(Shape::Primitive(Primitive::Tuple, _, components)),
                    ) => components[*position].clone(),
                    _ => term,
                }
            }
        };
        self.known.insert(term.clone(), result.clone());
        Ok(result)
    }
}

/// That a term equals the one with these parts, given the equalities of the parts.
pub fn congruence(term: &Term, parts: Vec<Equality>) -> Equality {
    parts.iter().flatten().next()?;
    let parts: Vec<_> = parts.into_iter().map(|it| it.unwrap_or("rfl".to_owned())).collect();
    let lemma = match term.primitive() {
        Some((Primitive::Not, _)) => "refute.not_congr",
        Some((Primitive::Equal, _)) => "refute.equal_congr",
        Some((Primitive::Implies, _)) => "implies_congr",
        Some((Primitive::Conditional, _)) => "refute.if_congr",
        Some((Primitive::Tuple, _)) => {
            return parts.into_iter().rev().reduce(|rest, it| format!("(Prod.ext {it} {rest})"));
        }
        Some(_) => {
            return Some(
                parts
                    .iter()
                    .fold("rfl".to_owned(), |function, it| format!("(congr {function} {it})")),
            );
        }
        None => "congr",
    };
    Some(format!("({lemma} {})", parts.join(" ")))
}

/// Both terms are normal.
pub fn convert(scope: &mut Scope, one: &Term, other: &Term) -> Attempt<Equality> {
    scope.spend(4)?;
    let by_parts = |scope: &mut Scope| {
        let parts = std::iter::zip(one.parts(), other.parts()).map(|it| convert(scope, it.0, it.1));
        Ok(congruence(one, parts.collect::<Attempt<_>>()?))
    };
    match (one.shape(), other.shape()) {
        _ if one == other => Ok(None),
        (Shape::Apply(_), Shape::Apply(_)) => by_parts(scope),
        (Shape::Bind(sign, hint, type_, _), Shape::Bind(same, _, range, _))
            if (sign, type_) == (same, range) =>
        {
            let local = scope.local(hint, type_);
            let [one, other] = [one, other].map(|it| it.opened(&(&local).into()));
            let lemma = match *sign {
                FORALL => "forall_congr",
                EXISTS => "refute.exists_congr",
                Binder::Lambda => "funext",
                _ => "refute.choice_congr",
            };
            Ok(convert(scope, &one, &other)?
                .map(|it| format!("({lemma} fun {} => {it})", name_of(&local))))
        }
        (Shape::Bind(Binder::Lambda, hint, type_, _), _)
        | (_, Shape::Bind(Binder::Lambda, hint, type_, _)) => {
            let local = scope.local(hint, type_);
            let [one, other] =
                [one, other].map(|it| normalised(scope, &it.applied((&local).into())));
            Ok(convert(scope, &one?, &other?)?
                .map(|it| format!("(funext fun {} => {it})", name_of(&local))))
        }
        (Shape::Primitive(sign, type_, parts), Shape::Primitive(same, range, more))
            if (sign, type_, parts.len()) == (same, range, more.len()) =>
        {
            by_parts(scope).or_else(|_| by_laws(scope, one, other))
        }
        (Shape::Primitive(Primitive::Tuple, type_, parts), _)
        | (_, Shape::Primitive(Primitive::Tuple, type_, parts)) => {
            let spread = |it: &Term| {
                let component = |at| {
                    Shape::Primitive(Primitive::Projection(at), type_.clone(), vec![it.clone()])
                        .into()
                };
                Term::from(Shape::Primitive(
                    Primitive::Tuple,
                    type_.clone(),
                    (0..parts.len()).map(component).collect(),
                ))
            };
            let [one, other] = [one, other].map(|it| normalised(scope, &spread(it)));
            convert(scope, &one?, &other?)
        }
        _ => by_laws(scope, one, other),
    }
}

fn by_laws(scope: &mut Scope, one: &Term, other: &Term) -> Attempt<Equality> {
    for (is_left, expanded, against) in [(true, one, other), (false, other, one)] {
        for (law, form) in forms(scope, expanded, against)? {
            let (from, to, lemma) = if is_left {
                (&form, other, "refute.left_law")
            } else {
                (one, &form, "refute.right_law")
            };
            if let Ok(rest) = convert(scope, from, to) {
                return Ok(Some(format!("({lemma} {law} {})", rest.as_deref().unwrap_or("rfl"))));
            }
        }
    }
    Err(NO_PROOF.into())
}

/// What the formula is by one law, with the law. Those with a quantifier are tried only against a universal formula.
fn forms(scope: &mut Scope, formula: &Term, against: &Term) -> Attempt<Vec<(String, Term)>> {
    let Shape::Primitive(sign, type_, parts) = formula.shape() else { return Ok(Vec::new()) };
    let implies = |a: &Term, b: &Term| Term::connective(Primitive::Implies, [a.clone(), b.clone()]);
    let mut found: Vec<(&str, Term)> = Vec::new();
    match (sign, &parts[..], against.shape()) {
        (Primitive::Equal, sides, Shape::Bind(FORALL, hint, domain, _)) => {
            let local = scope.local(hint, domain);
            let all = |it: Term| it.bound(FORALL, std::slice::from_ref(&local));
            if let Some((_, range)) = type_.as_function().filter(|it| it.0 == domain) {
                let sides = [0, 1].map(|it| sides[it].applied((&local).into()));
                found.push((
                    "refute.pointwise",
                    normalised(scope, &all(Term::equation(range, sides)))?,
                ));
            } else if *domain == Type::function(type_.clone(), Type::boolean()) {
                let sides = [0, 1].map(|it| Term::from(&local).applied(sides[it].clone()));
                found.push(("refute.leibniz", all(implies(&sides[0], &sides[1]))));
                found.push((
                    "refute.leibniz_iff",
                    all(Term::connective(Primitive::Equivalent, sides)),
                ));
            }
        }
        (Primitive::Equal, [left, right], _) => {
            for (law, side, is_left) in
                [("refute.if_left", left, true), ("refute.if_right", right, false)]
            {
                let Some((Primitive::Conditional, [condition, branches @ ..])) = side.primitive()
                else {
                    continue;
                };
                let equation = |it: &Term| {
                    Term::equation(
                        type_,
                        if is_left { [it, right] } else { [left, it] }.map(Term::clone),
                    )
                };
                found.push((
                    law,
                    Term::connective(
                        Primitive::Conditional,
                        [condition.clone(), equation(&branches[0]), equation(&branches[1])],
                    ),
                ));
            }
            found.extend(type_.is_boolean().then(|| {
                ("refute.equal_formulas", Term::connective(Primitive::Equivalent, &parts[..]))
            }));
            if let (Some((Primitive::Tuple, these)), Some((Primitive::Tuple, those))) =
                (left.primitive(), right.primitive())
            {
                let pairs =
                    type_.as_tuple().unwrap_or_default().iter().zip(these.iter().zip(those));
                let equations =
                    pairs.map(|(type_, (s, t))| Term::equation(type_, [s.clone(), t.clone()]));
                let law = (1..these.len())
                    .fold("rfl".to_owned(), |rest, _| format!("(refute.pairs {rest})"));
                return Ok(vec![(
                    if these.is_empty() { "refute.units".to_owned() } else { law },
                    Term::junction(Primitive::And, equations.collect()),
                )]);
            }
        }
        (Primitive::Conditional, [condition, then, otherwise], _) if type_.is_boolean() => {
            found.push((
                "refute.if_formula",
                Term::connective(
                    Primitive::And,
                    [implies(condition, then), implies(&condition.negated(), otherwise)],
                ),
            ));
        }
        (Primitive::Equivalent, [a, b], _) => {
            found.push((
                "refute.iff_halves",
                Term::connective(Primitive::And, [implies(a, b), implies(b, a)]),
            ));
        }
        _ => {}
    }
    Ok(found.into_iter().map(|(law, form)| (law.to_owned(), form)).collect())
}

/// Equations `symbol = value`, by which formulas are unfolded.
#[derive(Default)]
pub struct Definitions {
    /// Each symbol's value, and the proof of its equation.
    stated: HashMap<Term, (Term, String)>,
    /// The same, for the value in which nothing is left to unfold.
    unfolded: HashMap<Term, (Term, String)>,
    /// The start of a proof, in the rest of which those have their names.
    pub start: String,
}

impl Definitions {
    /// Takes `∀x̄. f x̄ = t`, in either order, or the same with an equivalence.
    pub fn add(&mut self, scope: &mut Scope, formula: &Term, proof: &str) -> Attempt<()> {
        let (symbol, value, equation) =
            definition(scope, formula, None).ok_or("a later parent is not a definition")?;
        self.stated.insert(symbol, (value, equation(proof)));
        Ok(())
    }

    /// The normal form of the unfolded term, and a proof that the term equals it.
    pub fn unfold(&mut self, scope: &mut Scope, term: &Term) -> Attempt<(Term, Equality)> {
        let mut symbols = Vec::new();
        term.any(&mut |it| {
            symbols.extend(
                (self.stated.contains_key(it) || self.unfolded.contains_key(it))
                    .then(|| it.clone())
                    .filter(|it| !symbols.contains(it)),
            );
            false
        });
        let (mut holes, mut values, mut proofs) = (HashMap::new(), HashMap::new(), Vec::new());
        let mut parameters = Vec::new();
        for symbol in symbols {
            let (value, proof) = self.value(scope, &symbol)?;
            let Shape::Symbol(declared) = symbol.shape() else { continue };
            parameters.push(scope.local(&Hint(Word::new("d")), &declared.type_));
            holes.extend(parameters.last().map(|it| (symbol.clone(), Term::from(it))));
            values.insert(symbol, value);
            proofs.push(proof);
        }
        let result = normalised(scope, &term.replaced(&|it| values.get(it).cloned()))?;
        scope.spend(result.size())?;
        let Some((first, rest)) = proofs.split_first() else { return Ok((result, None)) };
        let motive = scope.argument(
            &term.replaced(&|it| holes.get(it).cloned()).bound(Binder::Lambda, &parameters),
        );
        Ok((
            result,
            Some(rest.iter().fold(format!("(congrArg {motive} {first} :)"), |it, next| {
                format!("(congr {it} {next} :)")
            })),
        ))
    }

    fn value(&mut self, scope: &mut Scope, symbol: &Term) -> Attempt<(Term, String)> {
        // It is taken out first, so that a circle of definitions ends.
        if let Some((value, proof)) = self.stated.remove(symbol) {
            let ((unfolded, equality), name) = (self.unfold(scope, &value)?, scope.hypothesis());
            let stated = format!("{} = {}", scope.argument(symbol), scope.argument(&value));
            self.start += &format!("have {name} : {stated} := {proof}; ");
            self.start.extend(equality.map(|it| format!("have {name} := Eq.trans {name} {it}; ")));
            self.unfolded.insert(symbol.clone(), (unfolded, name));
        }
        self.unfolded.get(symbol).cloned().ok_or(NO_PROOF.into())
    }
}

/// The symbol that a formula defines, its value, and the way from a proof of the formula to one that the two are equal.
pub fn definition(
    scope: &mut Scope,
    formula: &Term,
    name: Option<&Word>,
) -> Option<(Term, Term, impl Fn(&str) -> String + use<>)> {
    let (mut parameters, mut matrix) = (Vec::new(), formula.clone());
    while let Shape::Bind(FORALL, hint, type_, _) = matrix.shape() {
        parameters.push(scope.local(hint, type_));
        matrix = matrix.opened(&parameters.last()?.into());
    }
    let (sign @ (Primitive::Equal | Primitive::Equivalent), sides) = matrix.primitive()? else {
        return None;
    };
    let (position, symbol, arguments) = sides.iter().enumerate().find_map(|(position, side)| {
        let (head, arguments) = side.spine();
        let local = |it: &&Term| {
            if let Shape::Local(local) = it.shape() { Some(local.clone()) } else { None }
        };
        let arguments: Vec<_> = arguments.iter().map(local).collect::<Option<_>>()?;
        let is_defined =
            matches!(head.shape(), Shape::Symbol(it) if name.is_none_or(|name| it.name == *name));
        let has_each = arguments.len() == parameters.len()
            && parameters.iter().all(|it| arguments.contains(it));
        (is_defined && has_each).then(|| (position, head.clone(), arguments))
    })?;
    let value = sides[1 - position].bound(Binder::Lambda, &arguments);
    let equation = move |proof: &str| {
        let mut text = parameters
            .iter()
            .fold(proof.to_owned(), |it, local| format!("{it} {}", name_of(local)));
        for (lemma, is_needed) in
            [("propext", sign == Primitive::Equivalent), ("Eq.symm", position == 1)]
        {
            text = if is_needed { format!("{lemma} ({text})") } else { text };
        }
        format!(
            "({})",
            arguments
                .iter()
                .rfold(text, |it, local| format!("funext fun {} => {it}", name_of(local)))
        )
    };
    Some((symbol, value, equation))
}
