//! Ways to forge one step of a real proof. Each gives `None` where it does not apply.
//!
//! The first three may leave the step valid. The others break a rule of derivations by their
//! construction, and keep the step plausible in all else.

use fastrand::Rng;
use refute_parser::{AnnotatedFormula, Connective, Formula, GeneralTerm, Role, Term, Word};

use crate::proofs::{Proof, detail, parents, read, source};
use crate::syntax::{for_each_formula, for_each_term, variables};

/// Makes a replacement for the step at a position.
pub type Mutation = fn(&Proof, usize, &mut Rng) -> Option<AnnotatedFormula>;

fn annotation(text: &str) -> Option<GeneralTerm> {
    read(&format!("fof(step, plain, $true, {text}).")).formulas()[0].source.clone()
}

pub fn flip_literal(proof: &Proof, position: usize, random: &mut Rng) -> Option<AnnotatedFormula> {
    let mut step = proof.steps[position].clone();
    let is_atomic = |part: &Formula| {
        matches!(part, Formula::Atom(..) | Formula::Equal(_) | Formula::NotEqual(_))
    };
    let mut count = 0;
    for_each_formula(&mut step.formula, &mut |part| count += usize::from(is_atomic(part)));
    let (chosen, mut seen) = (random.choice(0..count)?, 0);
    for_each_formula(&mut step.formula, &mut |part| {
        if is_atomic(part) {
            if seen == chosen {
                *part = Formula::Not(Box::new(part.clone()));
            }
            seen += 1;
        }
        // A clause cannot have two negations, or one before `!=`.
        if let Formula::Not(inner) = part {
            match &**inner {
                Formula::Not(twice) => *part = (**twice).clone(),
                Formula::NotEqual(sides) => *part = Formula::Equal(sides.clone()),
                _ => {}
            }
        }
    });
    Some(step)
}

/// Puts one of the step's terms in the place of another.
pub fn change_term(proof: &Proof, position: usize, random: &mut Rng) -> Option<AnnotatedFormula> {
    let mut step = proof.steps[position].clone();
    let mut terms = Vec::new();
    for_each_term(&mut step.formula, &mut |term| terms.push(term.clone()));
    let (chosen, mut seen) = (random.choice(0..terms.len())?, 0);
    let others: Vec<_> = terms.iter().filter(|&term| *term != terms[chosen]).collect();
    let replacement = random.choice(others)?;
    for_each_term(&mut step.formula, &mut |term| {
        if seen == chosen {
            *term = replacement.clone();
        }
        seen += 1;
    });
    Some(step)
}

pub fn drop_parent(proof: &Proof, position: usize, random: &mut Rng) -> Option<AnnotatedFormula> {
    let mut step = proof.steps[position].clone();
    let Some(GeneralTerm::Application(_, arguments)) = &mut step.source else { return None };
    let [_, _, GeneralTerm::List(parents)] = &mut arguments[..] else { return None };
    let dropped = random.choice(0..parents.len())?;
    // Half of the time the number of parents is kept, so that counting them is not enough.
    if random.bool() && parents.len() > 1 {
        parents[dropped] = parents[(dropped + 1) % parents.len()].clone();
    } else {
        parents.remove(dropped);
    }
    Some(step)
}

/// The variable, the symbol and its arguments in a Skolemisation.
fn skolem_choice(step: &AnnotatedFormula) -> Option<(&Word, &Word, &[GeneralTerm])> {
    match detail(step, "skolemize")? {
        [GeneralTerm::Variable(variable), GeneralTerm::Application(symbol, arguments)] => {
            Some((variable, symbol, arguments))
        }
        _ => None,
    }
}

/// Redoes a Skolemisation with another symbol, or without the argument at a position.
fn reskolemise(
    proof: &Proof,
    position: usize,
    symbol: &Word,
    dropped: Option<usize>,
) -> Option<AnnotatedFormula> {
    let (variable, old_symbol, arguments) = skolem_choice(&proof.steps[position])?;
    let mut step = proof.steps[position].clone();
    for_each_term(&mut step.formula, &mut |term| match term {
        Term::Application(name, arguments) if name == old_symbol => {
            *name = symbol.clone();
            dropped.map(|dropped| arguments.remove(dropped));
        }
        _ => {}
    });
    let mut arguments = arguments.to_vec();
    dropped.map(|dropped| arguments.remove(dropped));
    step.source = annotation(&format!(
        "inference(skolemize, [status(esa), new_symbols(skolem, [{symbol}]), skolemize({}, {})], [{}])",
        variable.as_str(),
        GeneralTerm::Application(symbol.clone(), arguments),
        parents(&proof.steps, position)[0].name,
    ));
    Some(step)
}

pub fn reuse_skolem_symbol(
    proof: &Proof,
    position: usize,
    random: &mut Rng,
) -> Option<AnnotatedFormula> {
    let arity = skolem_choice(&proof.steps[position])?.2.len();
    let earlier = proof.steps[..position].iter().filter_map(skolem_choice);
    let symbols: Vec<_> = earlier.filter(|choice| choice.2.len() == arity).collect();
    reskolemise(proof, position, random.choice(symbols)?.1, None)
}

/// Drops a variable that occurs in the scope of the existential quantifier.
pub fn shorten_skolem_term(
    proof: &Proof,
    position: usize,
    random: &mut Rng,
) -> Option<AnnotatedFormula> {
    let (variable, symbol, arguments) = skolem_choice(&proof.steps[position])?;
    let dropped = random.choice(0..arguments.len())?;
    let mut needed = Vec::new();
    let mut parent = parents(&proof.steps, position)[0].formula.clone();
    for_each_formula(&mut parent, &mut |part| match part {
        Formula::Quantified(_, binders, body) if binders.iter().any(|x| x.name == *variable) => {
            needed = variables(body);
        }
        _ => {}
    });
    needed.into_iter().map(GeneralTerm::Variable).find(|needed| *needed == arguments[dropped])?;
    reskolemise(proof, position, symbol, Some(dropped))
}

/// Passes a formula that the problem lacks off as one of its own, with that one's name and role.
pub fn foreign_leaf(proof: &Proof, position: usize, random: &mut Rng) -> Option<AnnotatedFormula> {
    let mut step = proof.steps[position].clone();
    if source(&step, "file").is_some() {
        step = change_term(proof, position, random)?;
    } else {
        // A leaf may be its formula in another form, so the two must differ in a symbol.
        let mut symbols = Vec::new();
        let input = random.choice(proof.problem.formulas())?;
        input.formula.for_each_symbol(&mut |symbol| symbols.push(symbol));
        let mut is_foreign = false;
        step.formula.for_each_symbol(&mut |symbol| is_foreign |= !symbols.contains(&symbol));
        is_foreign.then_some(())?;
        step.role = input.role;
        step.source = annotation(&format!("file(problem, {})", input.name));
    }
    proof.problem.formulas().iter().all(|input| input.formula != step.formula).then_some(step)
}

/// Calls the conjecture an axiom, or copies it where it should be negated.
pub fn assume_conjecture(
    proof: &Proof,
    position: usize,
    random: &mut Rng,
) -> Option<AnnotatedFormula> {
    let mut step = proof.steps[position].clone();
    if !step.role.is_conjecture() {
        let parents = parents(&proof.steps, position);
        let goal = parents.first().filter(|parent| parent.role.is_conjecture())?;
        (step.language, step.formula) = (goal.language, goal.formula.clone());
        step.source = annotation(&format!("inference(conjunct, [status(thm)], [{}])", goal.name));
    }
    step.role = random.choice([Role::Axiom, Role::Plain, Role::NegatedConjecture])?;
    Some(step)
}

/// Brings the negation of the defined atom into its own definition.
pub fn circular_definition(
    proof: &Proof,
    position: usize,
    random: &mut Rng,
) -> Option<AnnotatedFormula> {
    source(&proof.steps[position], "introduced")?;
    let mut step = proof.steps[position].clone();
    let mut matrix = &mut step.formula;
    while let Formula::Quantified(_, _, body) = matrix {
        matrix = body;
    }
    let Formula::Binary(Connective::Equivalent, sides) = matrix else { return None };
    let parts = vec![Formula::Not(Box::new(sides[0].clone())), sides[1].clone()];
    sides[1] = if random.bool() { Formula::And(parts) } else { Formula::Or(parts) };
    Some(step)
}
