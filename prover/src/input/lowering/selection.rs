//! Chooses the formulas to lower. That comes first, since a proof assistant sends hundreds.

use refute_parser::typed::{self, Primitive};
use refute_parser::{Problem, Quantifier, Role, Word};
use rustc_hash::FxHashSet;

use super::calculus::{Cap, Detail, Fact, Origin, Record, Terms, import};
use crate::input::selection::AxiomOptions;

/// A formula that may have type variables, which are then universal.
pub struct Input {
    pub fact: Fact,
    pub type_variables: usize,
    pub role: Role,
    /// Whether it is written as ∀x̄. c x̄ = t.
    pub has_form_of_definition: bool,
}

/// The goal, the hypotheses, the definitions, the facts on type classes, and the best of the others.
pub fn select(
    problem: &Problem,
    typed: &typed::Problem,
    options: &AxiomOptions,
    terms: &mut Terms,
    record: &mut Record,
) -> Vec<Input> {
    let (mut goal, mut kept, mut ranked, mut lists) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (position, (input, formula)) in problem.formulas().iter().zip(&typed.formulas).enumerate() {
        let Some(formula) = formula else { continue };
        let (names, is_on_classes) = names(&formula.body, &mut terms.work);
        match input.role {
            role if role.is_conjecture() => goal.extend(names),
            Role::NegatedConjecture | Role::Hypothesis => {
                goal.extend(names);
                kept.push((position, 0));
            }
            _ if is_on_classes || input.role == Role::Definition => kept.push((position, 1)),
            _ => {
                ranked.push(position);
                lists.push(names);
            }
        }
    }
    let best = options.best(&goal, &lists, &mut terms.work);
    record.caps.extend((best.len() < lists.len()).then_some(Cap::Axioms));
    kept.extend(best.into_iter().map(|(place, distance)| (ranked[place], distance)));
    kept.sort_unstable();

    let mut inputs = Vec::new();
    if problem.has_conjecture()
        && let Some(goal) = typed.goal(problem.formulas())
    {
        let (role, origin) = (Role::NegatedConjecture, Origin::NegatedConjecture);
        inputs.extend(take(&goal.negated(), role, origin, 0, terms, record));
    }
    for (position, distance) in kept {
        let (role, origin) = (problem.formulas()[position].role, Origin::Input(position));
        if let Some(formula) = &typed.formulas[position] {
            inputs.extend(take(formula, role, origin, distance, terms, record));
        }
    }
    inputs
}

/// Its different symbols, and whether they are all propositions about types.
fn names<'a>(formula: &'a typed::Term, work: &mut u64) -> (Vec<&'a Word>, bool) {
    let (mut names, mut seen, mut is_on_classes) = (Vec::new(), FxHashSet::default(), true);
    formula.for_each(&mut |part| {
        *work += 1;
        if let typed::Term::Symbol(symbol) = part {
            is_on_classes &= symbol.type_.is_boolean() && !symbol.type_arguments.is_empty();
            names.extend(seen.insert(&symbol.name).then_some(&symbol.name));
        }
    });
    (names, is_on_classes)
}

/// The formula, and the definitions of the values that it shares. An existential type variable becomes
/// a new type.
fn take(
    original: &typed::Formula,
    role: Role,
    origin: Origin,
    distance: u32,
    terms: &mut Terms,
    record: &mut Record,
) -> Vec<Input> {
    let (formula, named) = import(terms, record, original);
    let (definitions, details): (Vec<Fact>, _) = named.into_iter().unzip();
    let mut fact =
        Some(Fact { formula, step: record.add(formula, origin), is_goal: distance == 0, distance });
    let mut type_variables = original.type_variables;
    if !record.fits(formula) {
        return Vec::new();
    } else if !definitions.is_empty() {
        let steps: Vec<_> = definitions.iter().map(|it| it.step).collect();
        fact = fact.and_then(|it| record.infer_with("name_shared", it, &steps, details, formula));
    } else if original.type_quantifier == Some(Quantifier::Exists) {
        let types: Vec<_> =
            (0..std::mem::take(&mut type_variables)).map(|_| record.new_type(terms)).collect();
        let (instance, details) =
            (terms.at_types(formula, &types), types.into_iter().map(Detail::NewType).collect());
        fact = fact.and_then(|it| record.infer_with("type_witness", it, &[], details, instance));
    }
    let has_form_of_definition = has_form_of_definition(&original.body);
    // As written, `r = (λx. a) r` has no end of unfolding. Its normal form has.
    if has_form_of_definition && type_variables == 0 && has_redex(&original.body) {
        fact = fact.and_then(|it| record.restate(it));
    }
    let input = fact.map(|fact| Input { fact, type_variables, role, has_form_of_definition });
    let definition = |it| Input {
        fact: Fact { is_goal: distance == 0, distance, ..it },
        type_variables: 0,
        role,
        has_form_of_definition: false,
    };
    input.into_iter().chain(definitions.into_iter().map(definition)).collect()
}

fn has_redex(formula: &typed::Term) -> bool {
    let mut found = false;
    formula.for_each(&mut |part| {
        found |= matches!(part, typed::Term::Application(it) if matches!(it[0], typed::Term::Abstraction(_)));
    });
    found
}

fn has_form_of_definition(formula: &typed::Term) -> bool {
    match formula {
        typed::Term::Abstraction(abstraction) => has_form_of_definition(&abstraction.body),
        typed::Term::Primitive(Primitive::Equal | Primitive::Equivalent, _, sides) => {
            let (head, arguments) = sides[0].spine();
            matches!(head, typed::Term::Symbol(_))
                && arguments.iter().all(|it| matches!(it, typed::Term::Variable(_)))
        }
        _ => false,
    }
}

/// Ranks the facts again, now that definitions are unfolded and the goal's hypotheses stand apart.
pub fn narrow(
    facts: &mut Vec<Fact>,
    options: &AxiomOptions,
    terms: &mut Terms,
    record: &mut Record,
) {
    let (mut kept, others): (Vec<_>, Vec<_>) =
        facts.iter().copied().enumerate().partition(|it| it.1.is_goal);
    let goal: Vec<_> = kept.iter().flat_map(|it| terms.symbols_in(it.1.formula)).collect();
    let lists: Vec<_> = others.iter().map(|it| terms.symbols_in(it.1.formula)).collect();
    let best = options.best(&goal, &lists, &mut terms.work);
    record.caps.extend((best.len() < lists.len()).then_some(Cap::Axioms));
    for (place, distance) in best {
        let (position, fact) = others[place];
        kept.push((position, Fact { distance, ..fact }));
    }
    kept.sort_unstable_by_key(|it| it.0);
    *facts = kept.into_iter().map(|it| it.1).collect();
}
