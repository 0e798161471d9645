//! A proof of one formula from another that has the same [normal form](super::normal_form), or more conjuncts.

use refute_parser::typed::Primitive;
use rustc_hash::FxHashMap;

use super::normal_form::{FALSE, Form, NormalForms, TRUE};
use super::printing::name_of;
use super::scope::{Attempt, Scope};
use super::signed::{Fact, View};
use super::term::{FORALL, Shape, Term};

pub const NO_PROOF: &str = "a step does not follow in the way that its rule says";

/// `proof` is one argument. So is the result, which is to be checked against the goal.
pub fn entail(
    scope: &mut Scope,
    forms: &mut NormalForms,
    given: &Term,
    proof: &str,
    goal: &Term,
) -> Attempt<String> {
    if given == goal {
        return Ok(proof.to_owned());
    }
    let denial = scope.hypothesis();
    let mut tableau = Tableau { forms, lemmas: FxHashMap::default(), start: String::new() };
    let refutation = tableau.close(scope, Fact::new(given, proof), Fact::denial(goal, &denial))?;
    Ok(format!("(Classical.byContradiction fun {denial} => {}{refutation})", tableau.start))
}

struct Tableau<'a> {
    forms: &'a mut NormalForms,
    /// The names of the lemmas on nested equivalences, by what they state.
    lemmas: FxHashMap<Term, String>,
    /// Their proofs.
    start: String,
}

fn is_equivalence(formula: &Term) -> bool {
    matches!(formula.primitive(), Some((Primitive::Equivalent, _)))
}

impl Tableau<'_> {
    /// For a denial, that of the goal.
    fn form(&mut self, fact: &Fact) -> Form {
        self.forms.of(fact.is_true != fact.is_denial, &fact.formula)
    }

    fn entails(&mut self, given: &Fact, denial: &Fact) -> bool {
        let (given, goal) = (self.form(given), self.form(denial));
        self.forms.entails(given, goal)
    }

    fn close(&mut self, scope: &mut Scope, given: Fact, denial: Fact) -> Attempt<String> {
        scope.spend(10)?;
        let (mut given, mut denial) = (given.bare(), denial.bare());
        let is_nested = |it: &Term| {
            is_equivalence(it) && it.parts().iter().any(|it| it.any(&mut is_equivalence))
        };
        if given.formula == denial.formula && given.is_true != denial.is_true {
            return Ok(given.against(&denial));
        } else if is_nested(&given.formula) && self.form(&given) == self.form(&denial) {
            return self.by_lemma(scope, &given, &denial);
        }
        let start = scope.shorten(&mut given.proof) + &scope.shorten(&mut denial.proof);
        Ok(start + &self.take_apart(scope, given, denial)?)
    }

    /// Each side of an equivalence is needed with both signs, and so each of its sides twice with each.
    fn by_lemma(&mut self, scope: &mut Scope, given: &Fact, denial: &Fact) -> Attempt<String> {
        let mut locals = Vec::new();
        [given, denial].iter().for_each(|it| it.formula.add_locals(&mut locals));
        let assume = |rest, it: &Fact| {
            Term::connective(Primitive::Implies, [it.formula.signed(it.is_true), rest])
        };
        let statement = [denial, given]
            .into_iter()
            .fold(Term::connective(Primitive::Or, []), assume)
            .bound(FORALL, &locals);
        let variables: String = locals.iter().map(|it| format!(" {}", name_of(it))).collect();
        if !self.lemmas.contains_key(&statement) {
            let [name, one, other] = [(); 3].map(|()| scope.hypothesis());
            let proof =
                self.take_apart(scope, given.with_proof(&one), denial.with_proof(&other))?;
            self.start += &format!(
                "have {name} : {} := (fun{variables} {one} {other} => {proof}); ",
                scope.show(&statement)
            );
            self.lemmas.insert(statement.clone(), name);
        }
        Ok(format!("{}{variables} {} {}", self.lemmas[&statement], given.proof, denial.proof))
    }

    /// Each case of the other fact contradicts a part of the whole. To reach each part from the top would take a proof
    /// that is quadratic in their number, so the way to them is shared.
    fn by_parts(&mut self, scope: &mut Scope, whole: &Fact, other: Fact) -> Attempt<String> {
        let (mut start, mut pending, mut parts) =
            (String::new(), vec![whole.clone()], FxHashMap::default());
        while let Some(mut part) = pending.pop() {
            scope.spend(4)?;
            if matches!(part.view(), View::Both(_)) {
                start += &scope.shorten(&mut part.proof);
            }
            match part.view() {
                View::Both(both) => pending.extend(both),
                _ => _ = parts.insert(self.form(&part), part),
            }
        }
        Ok(start + &self.by_cases(scope, whole, &parts, other)?)
    }

    fn by_cases(
        &mut self,
        scope: &mut Scope,
        whole: &Fact,
        parts: &FxHashMap<Form, Fact>,
        other: Fact,
    ) -> Attempt<String> {
        let part = match (parts.get(&self.form(&other)), other.view()) {
            (Some(part), _) => part.clone(),
            (None, View::Either(lemma, cases)) => {
                return scope
                    .split(&lemma, &cases, |scope, case| self.by_cases(scope, whole, parts, case));
            }
            (None, _) => whole.clone(),
        };
        if part.is_denial { self.close(scope, other, part) } else { self.close(scope, part, other) }
    }

    fn take_apart(&mut self, scope: &mut Scope, given: Fact, denial: Fact) -> Attempt<String> {
        let views = (given.view(), denial.view());
        // To drop a part that is not needed comes before any split.
        if let View::Both(parts) = &views.0
            && let Some(part) = parts.iter().find(|it| self.entails(it, &denial))
        {
            return self.close(scope, part.clone(), denial);
        } else if let View::Both(parts) = &views.1
            && let Some(part) = parts.iter().find(|it| self.entails(&given, it))
        {
            return self.close(scope, given, part.clone());
        }
        let (is_absurd, is_trivial) = (self.form(&given) == FALSE, self.form(&denial) == TRUE);
        match views {
            (View::Absurd(proof), _) | (_, View::Absurd(proof)) => Ok(proof),
            (View::Both(_), View::Either(..)) if !is_absurd => self.by_parts(scope, &given, denial),
            (View::Either(..), View::Both(_)) if !is_trivial && !is_absurd => {
                self.by_parts(scope, &denial, given)
            }
            (_, View::Either(lemma, cases)) if !is_absurd => {
                scope.split(&lemma, &cases, |scope, case| self.close(scope, given.clone(), case))
            }
            (View::Either(lemma, cases), _) if !is_trivial || is_absurd => {
                scope.split(&lemma, &cases, |scope, case| self.close(scope, case, denial.clone()))
            }
            (view, _) if is_absurd => {
                let (start, given) = open_alone(scope, view)?;
                Ok(start + &self.close(scope, given, denial)?)
            }
            (_, view) if is_trivial => {
                let (start, denial) = open_alone(scope, view)?;
                Ok(start + &self.close(scope, given, denial)?)
            }
            (View::Atom(given), View::Atom(denial)) if self.entails(&given, &denial) => {
                Ok(given.against(&denial))
            }
            (View::Some(lemma, some), View::Every(function, every))
            | (View::Every(function, every), View::Some(lemma, some)) => {
                let (hint, type_) = some.variable().ok_or(NO_PROOF)?;
                let local = scope.local(hint, type_);
                let (start, some) = scope.obtain(&lemma, &some, &local);
                // The types differ only where the variable is not used.
                let value = match every.variable() {
                    Some((_, other)) if other != &local.type_ => {
                        Shape::Arbitrary(other.clone()).into()
                    }
                    _ => (&local).into(),
                };
                let every = scope.instantiate(&function, &every, &value);
                let (given, denial) = if some.is_denial { (every, some) } else { (some, every) };
                Ok(start + &self.close(scope, given, denial)?)
            }
            _ => Err(NO_PROOF.into()),
        }
    }
}

/// Goes under a quantifier whose variable does not matter.
fn open_alone(scope: &mut Scope, view: View) -> Attempt<(String, Fact)> {
    match view {
        View::Some(lemma, fact) => {
            let local =
                fact.variable().map(|(hint, type_)| scope.local(hint, type_)).ok_or(NO_PROOF)?;
            Ok(scope.obtain(&lemma, &fact, &local))
        }
        View::Every(function, fact) => {
            let value = Shape::Arbitrary(fact.variable().ok_or(NO_PROOF)?.1.clone()).into();
            Ok((String::new(), scope.instantiate(&function, &fact, &value)))
        }
        _ => Err(NO_PROOF.into()),
    }
}
