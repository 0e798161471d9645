//! The rules on clauses. The conclusion's literals are denied, and that makes each instance of a parent a unit, until
//! one is false.

use refute_parser::Word;
use refute_parser::typed::{Binder, Type};

use super::clause::{Clause, Literal};
use super::conversion::{Equality, congruence};
use super::entailment::NO_PROOF;
use super::falsification::Known;
use super::scope::{Attempt, Scope};
use super::signed::Fact;
use super::term::{Hint, Term};

/// An instance of a clause.
pub struct Instance {
    /// The clause's proof, applied to the values of its variables.
    pub function: String,
    pub literals: Vec<Literal>,
}

/// A clause, and the name of its proof.
#[derive(Clone)]
pub struct Parent {
    pub name: String,
    pub clause: std::rc::Rc<Clause>,
}

impl Parent {
    pub fn at(&self, scope: &mut Scope, values: &[Term]) -> Instance {
        let arguments: String =
            values.iter().map(|it| format!(" {}", scope.argument(it))).collect();
        Instance {
            function: format!("{}{arguments}", self.name),
            literals: self.clause.instance(values),
        }
    }
}

/// An equation that is known: its type, its sides, and its proof.
#[derive(Clone)]
pub struct Equation(Type, [Term; 2], String);

impl Equation {
    fn both_ways(fact: &Fact) -> Vec<Self> {
        let Some((type_, [left, right])) = fact.formula.sides().filter(|_| fact.is_true) else {
            return Vec::new();
        };
        vec![
            Self(type_.clone(), [left.clone(), right.clone()], fact.proof.clone()),
            Self(type_.clone(), [right.clone(), left.clone()], format!("(Eq.symm {})", fact.proof)),
        ]
    }
}

fn is_same((sign, atom): &Literal, other: &Literal) -> bool {
    *sign == other.0 && (*atom == other.1 || atom.mirrored().as_ref() == Some(&other.1))
}

/// What a clause takes in the place of a literal.
fn denial(scope: &mut Scope, known: &Known, (sign, atom): &Literal) -> Option<String> {
    known.proof(scope, !sign, atom).or_else(|| {
        // An atom may be a whole formula, such as a `$distinct`.
        atom.primitive().filter(|_| atom.sides().is_none())?;
        let name = scope.hypothesis();
        let refutation = known.refute(scope, &Fact { is_true: *sign, ..Fact::new(atom, &name) })?;
        Some(format!(
            "({}fun {name} => {refutation})",
            if *sign { "" } else { "Classical.byContradiction " }
        ))
    })
}

/// The same, for a literal that the equation rewrites to one which is denied.
fn denial_by(
    scope: &mut Scope,
    known: &Known,
    (sign, atom): &Literal,
    Equation(type_, [old, new], proof): &Equation,
) -> Option<String> {
    atom.contains(old).then_some(())?;
    let hole = scope.local(&Hint(Word::new("z")), type_);
    let abstracted = |it: &Term| it.replaced(&|it| (it == old).then(|| (&hole).into()));
    let in_one_side = atom.sides().into_iter().flat_map(|(type_, [left, right])| {
        [[abstracted(left), right.clone()], [left.clone(), abstracted(right)]]
            .map(|it| Term::equation(type_, it))
    });
    [abstracted(atom)].into_iter().chain(in_one_side).find_map(|context| {
        let motive = context.bound(Binder::Lambda, std::slice::from_ref(&hole));
        let rewritten = denial(scope, known, &(*sign, motive.opened(new)))?;
        let (motive, name) = (scope.argument(&motive), scope.hypothesis());
        Some(match sign {
            true => format!("(fun {name} => {rewritten} (refute.rewrite {motive} {proof} {name}))"),
            false => format!("(refute.rewrite {motive} (Eq.symm {proof}) {rewritten})"),
        })
    })
}

/// `False`, from an instance whose literals are all denied, perhaps after a rewrite by one of the equations.
pub fn falsified(
    scope: &mut Scope,
    known: &Known,
    instance: &Instance,
    equations: &[Equation],
) -> Attempt<String> {
    let mut proof = instance.function.clone();
    for literal in &instance.literals {
        let direct = denial(scope, known, literal);
        let found =
            direct.or_else(|| equations.iter().find_map(|it| denial_by(scope, known, literal, it)));
        proof += &format!(" {}", found.ok_or(NO_PROOF)?);
    }
    Ok(proof)
}

/// The start of a proof, in the rest of which the unit is known. The instance's other literals are denied.
fn draw(
    scope: &mut Scope,
    known: &mut Known,
    instance: &Instance,
    unit: &Literal,
) -> Attempt<(String, String, Fact)> {
    let (name, is_once) =
        (scope.hypothesis(), instance.literals.iter().filter(|it| is_same(it, unit)).count() == 1);
    let fact = Fact { is_true: unit.0, ..Fact::new(&unit.1, &name) };
    let texts =
        match instance.literals.iter().position(|it| it == unit).filter(|_| is_once && unit.0) {
            // The rest of the proof is what denies the unit.
            Some(position) => {
                let mut arguments = |literals: &[Literal]| {
                    falsified(
                        scope,
                        known,
                        &Instance { function: String::new(), literals: literals.to_vec() },
                        &[],
                    )
                };
                let (before, after) = (
                    arguments(&instance.literals[..position])?,
                    arguments(&instance.literals[position + 1..])?,
                );
                (format!("{}{before} (fun {name} => ", instance.function), format!("){after}"))
            }
            None => {
                let (mut supposing, opposite) = (Known::default(), scope.hypothesis());
                supposing.add(&Fact { is_true: !unit.0, ..fact.with_proof(&opposite) });
                let argument = |literal| {
                    denial(scope, if is_same(literal, unit) { &supposing } else { known }, literal)
                };
                let arguments = instance
                    .literals
                    .iter()
                    .map(argument)
                    .collect::<Option<Vec<_>>>()
                    .ok_or(NO_PROOF)?;
                let lemma = if unit.0 { "Classical.byContradiction" } else { "id" };
                let statement = scope.show(&unit.1.signed(unit.0));
                (
                    format!(
                        "have {name} : {statement} := {lemma} (fun {opposite} => {} {}); ",
                        instance.function,
                        arguments.join(" ")
                    ),
                    String::new(),
                )
            }
        };
    known.add(&fact);
    Ok((texts.0, texts.1, fact))
}

/// Unit propagation through the instances in their order. With `in_any_order`, two are taken in the one that suits.
pub fn propagate(
    scope: &mut Scope,
    mut known: Known,
    mut instances: Vec<Instance>,
    in_any_order: bool,
) -> Attempt<String> {
    let open = |scope: &mut Scope, known: &Known, it: &Instance| {
        it.literals.iter().find(|it| denial(scope, known, it).is_none()).cloned()
    };
    if in_any_order
        && instances
            .first()
            .and_then(|it| open(scope, &known, it))
            .is_some_and(|it| !it.0 || it.1.sides().is_none() && it.1.primitive().is_some())
    {
        instances.reverse();
    }
    let (mut start, mut ends) = (String::new(), Vec::new());
    for instance in &instances {
        scope.spend(instance.literals.len())?;
        let Some(unit) = open(scope, &known, instance) else {
            return Ok(start
                + &falsified(scope, &known, instance, &[])?
                + &ends.into_iter().rev().collect::<String>());
        };
        let (opening, end, _) = draw(scope, &mut known, instance, &unit)?;
        start += &opening;
        ends.push(end);
    }
    Err(NO_PROOF.into())
}

/// `from` gives an equation with these sides, by which `into` is false.
pub fn rewrite(
    scope: &mut Scope,
    mut known: Known,
    [into, from]: [&Instance; 2],
    sides: &[Term; 2],
) -> Attempt<String> {
    let has_sides = |it: &&Literal| {
        it.0 && it.1.sides().is_some_and(|(_, [s, t])| {
            [s, t] == [&sides[0], &sides[1]] || [t, s] == [&sides[0], &sides[1]]
        })
    };
    let unit = from.literals.iter().find(has_sides).ok_or(NO_PROOF)?;
    if let Ok(proof) = falsified(scope, &known, from, &[]) {
        return Ok(proof);
    }
    let (start, end, equation) = draw(scope, &mut known, from, unit)?;
    let mut equations = Equation::both_ways(&equation);
    equations.sort_by_key(|it| it.1 != *sides);
    Ok(start + &falsified(scope, &known, into, &equations)? + &end)
}

/// An instance is false by the equations that the conclusion denies.
pub fn factor_equations(scope: &mut Scope, known: &Known, instance: &Instance) -> Attempt<String> {
    falsified(
        scope,
        known,
        instance,
        &known.facts().iter().flat_map(Equation::both_ways).collect::<Vec<_>>(),
    )
}

/// Each literal that is not denied is the opposite of an instance of one of the units.
pub fn cut_literals(
    scope: &mut Scope,
    mut known: Known,
    clause: &Instance,
    units: &[Parent],
) -> Attempt<String> {
    for literal in &clause.literals {
        scope.spend(units.len() / 8)?;
        if known.proof(scope, !literal.0, &literal.1).is_some() {
            continue;
        }
        let opposite = [(!literal.0, literal.1.clone())];
        let matched = |it: &'_ Parent| {
            Some((it.clone(), it.clause.matching(&it.clause.literals, &opposite)?))
        };
        let (unit, values) = units.iter().find_map(matched).ok_or(NO_PROOF)?;
        let (instance, name) = (unit.at(scope, &values), scope.hypothesis());
        let mut supposing = Known::default();
        supposing.add(&Fact { is_true: literal.0, ..Fact::new(&literal.1, &name) });
        let lemma = if literal.0 { "" } else { "Classical.byContradiction " };
        let proof =
            format!("({lemma}fun {name} => {})", falsified(scope, &supposing, &instance, &[])?);
        known.assume(!literal.0, &literal.1, proof);
    }
    falsified(scope, &known, clause, &[])
}

/// A value of the clause's variables under which it is false, where it is the conclusion's literals that say so.
pub fn subsumed(scope: &mut Scope, known: &Known, parent: &Parent) -> Attempt<String> {
    let targets: Vec<_> = known.facts().into_iter().map(|it| (!it.is_true, it.formula)).collect();
    let is_false = |(sign, atom): &Literal| !sign && atom.sides().is_some_and(|(_, [s, t])| s == t);
    let mut patterns: Vec<_> = parent
        .clause
        .literals
        .iter()
        .filter(|it| !is_false(it) && scope.difference(&it.1).is_none())
        .cloned()
        .collect();
    // Large patterns have few ways to match.
    patterns.sort_by_key(|it| std::cmp::Reverse(it.1.size()));
    let instance = parent.at(scope, &parent.clause.matching(&patterns, &targets).ok_or(NO_PROOF)?);
    falsified(scope, known, &instance, &[])
}

/// Rewrites each literal from the inside out, by each equation in the direction that shrinks terms, until it is denied.
pub fn normalise(
    scope: &mut Scope,
    mut known: Known,
    clause: &Instance,
    equations: &[Parent],
) -> Attempt<String> {
    let mut start = String::new();
    for (sign, atom) in &clause.literals {
        let Some((new, equal)) = normal_form(scope, &known, atom, equations)? else { continue };
        let (denied, name) =
            (denial(scope, &known, &(*sign, new.clone())).ok_or(NO_PROOF)?, scope.hypothesis());
        start += &format!(
            "have {name} : {} = {} := {equal}; ",
            scope.argument(atom),
            scope.argument(&new)
        );
        let proof = if *sign {
            format!("(mt (Eq.mp {name}) {denied})")
        } else {
            format!("(Eq.mpr {name} {denied})")
        };
        known.assume(!sign, atom, proof);
    }
    Ok(start + &falsified(scope, &known, clause, &[])?)
}

/// With a proof that the term equals it. There is none if the term is normal.
fn normal_form(
    scope: &mut Scope,
    known: &Known,
    term: &Term,
    equations: &[Parent],
) -> Attempt<Option<(Term, String)>> {
    scope.spend(4 + equations.len())?;
    let parts = term
        .parts()
        .iter()
        .map(|it| normal_form(scope, known, it, equations))
        .collect::<Attempt<Vec<_>>>()?;
    let mut results = parts.iter();
    let inner =
        term.map(|old| results.next().and_then(Option::as_ref).map_or(old, |it| &it.0).clone());
    let congruence = congruence(term, parts.into_iter().map(|it| it.map(|it| it.1)).collect());
    for parent in equations {
        let Some((_, equation)) =
            parent.clause.literals.iter().find(|it| it.0 && it.1.sides().is_some())
        else {
            continue;
        };
        let Some((type_, mut sides)) = equation.sides() else { continue };
        sides.sort_by_key(|it| std::cmp::Reverse(it.size()));
        let mut values = vec![None; parent.clause.variables.len()];
        if !parent.clause.extend(sides[0], &inner, &mut values) {
            continue;
        }
        let values = parent.clause.completed(values);
        let reduct =
            Clause { literals: vec![(true, sides[1].clone())], ..(*parent.clause).clone() }
                .instance(&values)
                .remove(0)
                .1;
        let instance = parent.at(scope, &values);
        let mut proof = equation_of(
            scope,
            known,
            &instance,
            &Term::equation(type_, [inner.clone(), reduct.clone()]),
        )?;
        let rest = normal_form(scope, known, &reduct, equations)?;
        rest.iter().for_each(|it| proof = format!("(refute.left_law {proof} {})", it.1));
        congruence
            .iter()
            .for_each(|it| proof = format!("(refute.right_law (Eq.symm {proof}) {it})"));
        return Ok(Some((rest.map_or(reduct, |it| it.0), proof)));
    }
    Ok(congruence.map(|it| (inner, it)))
}

/// The sides of one negative equation differ only where they are instances of the helper's.
pub fn reflect(
    scope: &mut Scope,
    mut known: Known,
    clause: &Instance,
    helper: &Parent,
) -> Attempt<String> {
    let is_open = |it: &&Literal| known.proof(scope, !it.0, &it.1).is_none();
    if let Some((_, atom)) = clause.literals.iter().find(is_open) {
        let (_, sides) = atom.sides().ok_or(NO_PROOF)?;
        let equality = equate(scope, &known, sides, helper)?;
        known.assume(true, atom, equality.ok_or(NO_PROOF)?);
    }
    falsified(scope, &known, clause, &[])
}

fn equate(
    scope: &mut Scope,
    known: &Known,
    [s, t]: [&Term; 2],
    helper: &Parent,
) -> Attempt<Equality> {
    if s == t {
        return Ok(None);
    }
    let (_, equation) =
        helper.clause.literals.iter().find(|it| it.1.sides().is_some()).ok_or(NO_PROOF)?;
    let goal = Term::equation(equation.sides().ok_or(NO_PROOF)?.0, [s.clone(), t.clone()]);
    if let Some(values) =
        helper.clause.matching(&[(true, equation.clone())], &[(true, goal.clone())])
    {
        let instance = helper.at(scope, &values);
        return Ok(Some(equation_of(scope, known, &instance, &goal)?));
    }
    (!s.parts().is_empty() && s.parts().len() == t.parts().len()).then_some(()).ok_or(NO_PROOF)?;
    let parts =
        std::iter::zip(s.parts(), t.parts()).map(|it| equate(scope, known, it.into(), helper));
    Ok(congruence(s, parts.collect::<Attempt<_>>()?))
}

/// A proof of the equation, which is all of the instance that is not denied.
fn equation_of(
    scope: &mut Scope,
    known: &Known,
    instance: &Instance,
    equation: &Term,
) -> Attempt<String> {
    let (name, mut supposing) = (scope.hypothesis(), known.clone());
    supposing.assume(false, equation, name.clone());
    let refutation = falsified(scope, &supposing, instance, &[])?;
    Ok(format!(
        "(Classical.byContradiction fun {name} : ¬{} => {refutation})",
        scope.argument(equation)
    ))
}
