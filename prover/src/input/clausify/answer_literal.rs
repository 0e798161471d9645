//! Green's answer literal, as a definition, so that it needs no rule of its own.
//!
//! ```text
//! ∀x̄ (A(x̄) ↔ F)          ∀x̄ (A(x̄) ↔ F)     ¬∃x̄ F
//! ──────────────         ────────────────────────      ∃x̄ F is the question, and A is new
//! ∀x̄ (¬F ∨ A(x̄))                  ¬A(x̄)
//! ```
//!
//! The search gets only the conclusion on the left, so an answer that it derives follows from the
//! axioms. The one on the right, the *denial*, then turns that derivation into a refutation.
//!
//! The negation of a question ∀ȳ (H → ∃x̄ F) is first Skolemised, to H ∧ ¬∃x̄ F with constants for ȳ.
//! The search then gets H too.

use refute_parser::{self as syntax, Problem, Question};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{ClausifyOptions, translation};
use crate::evidence::{Derivation, Rule, Step, to_syntax};
use crate::input::{Assertion, Inquiry};
use crate::logic::{
    Formula, Junction, Lineage, Literal, StepId, Term, TermBank, Variable, VariableSorts,
};

/// Adds the formulas that take the place of the negated conjecture. Fails if truth constants
/// simplify a parameter away.
pub fn ask(
    problem: &Problem,
    question: &Question,
    options: &ClausifyOptions,
    terms: &mut TermBank,
    derivation: &mut Derivation,
    assertions: &mut Vec<Assertion>,
) -> Option<Inquiry> {
    let (mut negation, parameters) = if question.parameters().is_empty() {
        (translation::record_negation(problem, derivation), Vec::new())
    } else {
        skolemise_parameters(problem, question, options, terms, derivation)?
    };
    let name = |&constant: &Term| to_syntax::symbol(terms, terms.symbol(constant));
    let constants: Vec<_> = parameters.iter().map(name).collect();
    let mut assert = |formula, step| {
        assertions.push(Assertion {
            formula,
            step,
            is_clause: false,
            lineage: Lineage::input(true),
        });
    };

    let (hypotheses, body, sorts) = translation::question(question, &parameters, options, terms);
    let variables: Vec<_> = (0..sorts.len() as u32).collect();
    for (formula, &stated) in hypotheses.into_iter().zip(question.hypotheses()) {
        let stated = Box::new(question.instantiate(stated.clone(), &constants));
        assert(formula, derivation.add(Step::Hypothesis { parent: negation, formula: stated }));
    }
    if !question.hypotheses().is_empty() {
        let rest = Formula::forall(&variables, body.clone().negated());
        negation = derivation.add_formula(Rule::Conjunct, &[negation], rest);
    }

    let predicate = terms.signature.new_predicate(&sorts);
    terms.signature.answer = Some(predicate);
    let arguments: Vec<_> = variables.iter().copied().map(Term::variable).collect();
    let answer = Literal::new(true, terms.apply(predicate, &arguments));
    let definition = derivation.add(Step::AnswerDefinition(predicate, constants.clone()));
    let folded = Formula::forall(&variables, Formula::Literal(answer.negated()));
    let folded = derivation.add_formula(Rule::FoldDefinitions, &[negation, definition], folded);
    let denial = derivation.add_clause(Rule::Distribute, &[folded], &[answer.negated()]);

    let implication = Formula::junction(Junction::Or, [body.negated(), Formula::Literal(answer)]);
    let formula = Formula::forall(&variables, implication);
    assert(formula.clone(), derivation.add_formula(Rule::DefinitionHalf, &[definition], formula));
    Some(Inquiry { denial, constants })
}

/// The step that states the negated question with a new constant for each parameter, and those.
fn skolemise_parameters(
    problem: &Problem,
    question: &Question,
    options: &ClausifyOptions,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> Option<(StepId, Vec<Term>)> {
    let Assertion { formula, step, .. } =
        translation::negated_conjecture(problem, options, terms, derivation)?;
    let (numbers, sorts) = (binder_numbers(problem), VariableSorts::in_formula(terms, &formula));
    let mut bound = FxHashSet::default();
    formula.for_each(&mut |part| {
        if let Formula::Quantified(_, variable, _) = part {
            bound.insert(*variable);
        }
    });
    let mut skolem_terms = Vec::new();
    for &parameter in question.parameters() {
        let variable = *bound.get(&numbers[&std::ptr::from_ref(parameter)])?;
        // The formula gives any sort to a variable that it no longer has.
        let sort = sorts.of(variable);
        if terms.signature.sort_name(sort) != parameter.range() && mentions(question, parameter) {
            return None;
        }
        let symbol = terms.signature.new_skolem(&[sort]);
        skolem_terms.push((variable, terms.apply(symbol, &[])));
    }
    let constants = skolem_terms.iter().map(|&(_, constant)| constant).collect();
    let parent = derivation.add_formula(Rule::NegationNormalForm, &[step], formula);
    Some((
        derivation.add(Step::Skolemisation { parent, skolem_terms, is_partial: true }),
        constants,
    ))
}

fn mentions(question: &Question, parameter: &syntax::Binder) -> bool {
    let (variable, mut is_found) = (syntax::Term::Variable(parameter.name.clone()), false);
    for formula in question.hypotheses().iter().chain([&question.body()]) {
        formula.for_each_term(&mut |term| is_found |= *term == variable);
    }
    is_found
}

/// Translation numbers the conjecture's variables in the order in which they are bound.
fn binder_numbers(problem: &Problem) -> FxHashMap<*const syntax::Binder, Variable> {
    let mut binders = Vec::new();
    for conjecture in problem.formulas().iter().filter(|input| input.role.is_conjecture()) {
        conjecture.formula.for_each(&mut |part| {
            if let syntax::Formula::Quantified(_, bound, _) = part {
                binders.extend(bound.iter().map(std::ptr::from_ref));
            }
        });
    }
    binders.into_iter().zip(0..).collect()
}
