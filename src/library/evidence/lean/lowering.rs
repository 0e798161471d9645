//! The steps that lead from conditionals, polymorphism and higher-order logic to first-order formulas.
//! Each holds up to [conversion](super::conversion), once its later parents are unfolded.

use std::collections::HashMap;

use refute_parser::typed::{self, Primitive, Type};
use refute_parser::{Quantifier, Sort, Word};
use rustc_hash::FxHashMap;

use super::body::{Body, Premise};
use super::choices::Choice;
use super::clausification::{choose, definitions};
use super::conversion::{Definitions, convert, normalised};
use super::entailment::{NO_PROOF, entail};
use super::normal_form::NormalForms;
use super::printing::name_of;
use super::scope::{Attempt, Scope};
use super::signed::{Fact, View};
use super::term::{FORALL, Shape, Term};

pub struct Lowering<'a> {
    body: &'a mut Body,
    forms: &'a mut NormalForms,
    definitions: Definitions,
    /// The start of the proof, after that of the definitions.
    start: String,
}

impl<'a> Lowering<'a> {
    pub fn new(
        body: &'a mut Body,
        forms: &'a mut NormalForms,
        later_parents: &[Premise],
    ) -> Attempt<Self> {
        let definitions = definitions(&mut body.scope, later_parents)?;
        Ok(Self { body, forms, definitions, start: String::new() })
    }

    fn named(&mut self, formula: Term, proof: &str) -> Premise {
        let name = self.body.scope.hypothesis();
        self.start += &format!("have {name} : {} := {proof}; ", self.body.scope.show(&formula));
        Premise { formula, name }
    }

    fn unfolded(&mut self, Premise { formula, name }: &Premise) -> Attempt<Premise> {
        Ok(match self.definitions.unfold(&mut self.body.scope, formula)? {
            (same, None) if same == *formula => Premise { formula: same, name: name.clone() },
            (normal, None) => self.named(normal, name),
            (unfolded, Some(equality)) => self.named(unfolded, &format!("Eq.mp {equality} {name}")),
        })
    }

    /// `prove` gives a proof of the stated formula's normal form, as one argument.
    fn conclude(
        mut self,
        stated: &Term,
        prove: impl FnOnce(&mut Self, &Term) -> Attempt<String>,
    ) -> Attempt<String> {
        let (goal, equality) = self.definitions.unfold(&mut self.body.scope, stated)?;
        let mut proof = prove(&mut self, &goal)?;
        if goal != *stated {
            proof = self.named(goal, &proof).name;
        }
        Ok(self.definitions.start
            + &self.start
            + &equality.map_or(proof.clone(), |it| format!("Eq.mpr {it} {proof}")))
    }

    /// Both formulas are normal.
    fn bridge(&mut self, given: &Term, proof: &str, goal: &Term) -> Attempt<String> {
        let scope = &mut self.body.scope;
        match convert(scope, given, goal) {
            Ok(None) => Ok(proof.to_owned()),
            Ok(Some(equality)) => Ok(format!(
                "(@Eq.mp {} {} {equality} {proof})",
                scope.argument(given),
                scope.argument(goal)
            )),
            Err(_) => entail(scope, self.forms, given, proof, goal),
        }
    }

    pub fn conversion(mut self, stated: &Term, parent: &Premise) -> Attempt<String> {
        let given = self.unfolded(parent)?;
        self.conclude(stated, |this, goal| this.bridge(&given.formula, &given.name, goal))
    }

    pub fn instance(
        mut self,
        stated: &Term,
        parent: &Premise,
        choices: FxHashMap<Word, Choice>,
    ) -> Attempt<String> {
        let given = self.unfolded(parent)?;
        let (chosen, proof) = choose(self.body, choices, &given.formula, &given.name)?;
        let chosen = self.named(chosen, &proof);
        self.conversion(stated, &chosen)
    }

    pub fn part(mut self, stated: &Term, parent: &Premise) -> Attempt<String> {
        let whole = self.unfolded(parent)?;
        let (mut pending, mut parts) = (vec![Fact::new(&whole.formula, &whole.name)], Vec::new());
        while let Some(fact) = pending.pop() {
            self.body.scope.spend(4 + fact.proof.len() / 16)?;
            let bare = fact.bare();
            match bare.view() {
                _ if matches!(bare.formula.primitive(), Some((Primitive::Equivalent, _))) => {}
                View::Both(both) => pending.extend(both),
                _ => {}
            }
            parts.extend([fact, bare].map(|it| (it.formula.signed(it.is_true), it.proof)));
        }
        self.conclude(stated, |this, goal| {
            parts.sort_by_key(|it| it.0 != *goal);
            parts
                .iter()
                .find_map(|(part, proof)| this.bridge(part, proof, goal).ok())
                .ok_or(NO_PROOF.into())
        })
    }

    pub fn logic_axiom(self, stated: &Term) -> Attempt<String> {
        self.conclude(stated, |this, goal| {
            let scope = &mut this.body.scope;
            let (mut matrix, mut variables) = (goal.clone(), Vec::new());
            while let Shape::Bind(FORALL, hint, type_, _) = matrix.shape() {
                variables.push(scope.local(hint, type_));
                matrix = matrix.opened(&(&variables[variables.len() - 1]).into());
            }
            let start: String =
                variables.iter().map(|it| format!("fun {} => ", name_of(it))).collect();
            let Some((sign, [left, right])) = matrix.primitive() else {
                return Err(NO_PROOF.into());
            };
            Ok(match (sign, convert(scope, left, right), &variables[..]) {
                (Primitive::Equal, Ok(equality), _) => {
                    format!("({start}{})", equality.as_deref().unwrap_or("rfl"))
                }
                (Primitive::Implies, Ok(equality), _) => {
                    format!("({start}Eq.mp {})", equality.as_deref().unwrap_or("rfl"))
                }
                (Primitive::Implies, _, [_]) => "refute.truth".to_owned(),
                (Primitive::Or, _, [_]) => "refute.falsity".to_owned(),
                (_, _, [_, element]) => {
                    let lemma = if right.sides().is_some() { "description" } else { "choice" };
                    format!("(refute.{lemma} {})", scope.type_argument(&element.type_))
                }
                _ => return Err(NO_PROOF.into()),
            })
        })
    }
}

/// The values that the stated formula gives the parent's type variables. One that does not occur has none.
fn matched_types(
    scope: &mut Scope,
    parent: &typed::Formula,
    stated: &Term,
) -> Attempt<HashMap<usize, Type>> {
    fn types(pattern: &Type, target: &Type, values: &mut HashMap<usize, Type>) {
        match (pattern, target) {
            (Type::Variable(number), _) => {
                _ = values.entry(*number).or_insert_with(|| target.clone())
            }
            (Type::Compound(_, parts), Type::Compound(_, more)) => {
                parts.iter().zip(more.iter()).for_each(|it| types(it.0, it.1, values))
            }
            _ => {}
        }
    }
    fn terms(pattern: &Term, target: &Term, values: &mut HashMap<usize, Type>) {
        match (pattern.shape(), target.shape()) {
            (Shape::Symbol(one), Shape::Symbol(other)) if one.name == other.name => {
                std::iter::zip(&one.type_arguments, &other.type_arguments)
                    .for_each(|it| types(it.0, it.1, values));
            }
            (Shape::Bind(sign, _, one, _), Shape::Bind(same, _, other, _)) if sign == same => {
                types(one, other, values)
            }
            (Shape::Primitive(sign, one, _), Shape::Primitive(same, other, _)) if sign == same => {
                types(one, other, values)
            }
            (Shape::Apply(_), Shape::Apply(_)) => {}
            _ => return,
        }
        std::iter::zip(pattern.parts(), target.parts()).for_each(|it| terms(it.0, it.1, values));
    }
    let (pattern, mut values) = (Term::of(&parent.body, &HashMap::new()), HashMap::new());
    terms(&pattern, stated, &mut values);
    if values.len() < parent.type_variables {
        terms(&normalised(scope, &pattern)?, &normalised(scope, stated)?, &mut values);
    }
    Ok(values)
}

/// The body of a formula with quantifiers over types, at the types that the stated formula has in their place.
pub fn without_type_quantifiers(
    body: &mut Body,
    parent: &typed::Formula,
    name: &str,
    stated: &Term,
) -> Attempt<Premise> {
    let mut values = matched_types(&mut body.scope, parent, stated)?;
    let mut proof = name.to_owned();
    for number in 0..parent.type_variables {
        if parent.type_quantifier == Some(Quantifier::Forall) {
            let type_ = values.entry(number).or_insert_with(Type::boolean);
            proof = format!("({proof} {})", body.scope.type_argument(type_));
            continue;
        }
        let unused = || Type::sort(Sort::Named(Word::new(&format!("type {number} of {name}"))));
        let Some(sort @ Sort::Named(_)) = values.entry(number).or_insert_with(unused).as_sort()
        else {
            return Err(NO_PROOF.into());
        };
        let (id, rest) = (body.scope.sort(sort, 0), body.scope.hypothesis());
        let sort = body.scope.mention(id);
        body.write(
            &format!(
                "refute.obtain {proof} fun {sort} {rest} => refute.obtain {rest} fun _ {rest} =>"
            ),
            [id],
        );
        proof = rest;
    }
    Ok(Premise { formula: Term::of(&parent.body, &values), name: proof })
}

/// A proof of the negation of a goal with quantifiers over types, in which those have moved to the front.
pub fn negate(goal: &typed::Formula, denial: &str) -> String {
    let pairs = || (0..goal.type_variables).map(|it| (format!("_t{it}"), format!("_n{it}")));
    let components: String =
        pairs().map(|(sort, element)| format!("{sort}, {element}, ")).collect();
    if goal.type_quantifier == Some(Quantifier::Exists) {
        return format!("@fun {}_h => {denial} ⟨{components}_h⟩", components.replace(',', ""));
    }
    let open = |(sort, element)| {
        format!("refute.not_all _h fun {sort} _h => refute.not_all _h fun {element} _h => ")
    };
    format!(
        "Classical.byContradiction fun _k => have _h := {denial}; {}_k ⟨{components}_h⟩",
        pairs().map(open).collect::<String>()
    )
}
