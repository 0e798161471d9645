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

use refute_parser::{Problem, Question};

use super::{Assertion, PreprocessOptions, translation};
use crate::logic::{Formula, Junction, Lineage, Literal, StepId, Term, TermBank};
use crate::proof::{Derivation, Rule, Step};

/// The formula that takes the place of the negated conjecture, and the denial.
pub fn ask(
    problem: &Problem,
    question: &Question,
    options: &PreprocessOptions,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> (Assertion, StepId) {
    let (body, sorts) = translation::body(question, options, terms);
    let variables: Vec<_> = (0..sorts.len() as u32).collect();
    let predicate = terms.signature.new_predicate(&sorts);
    terms.signature.answer = Some(predicate);
    let arguments: Vec<_> = variables.iter().copied().map(Term::variable).collect();
    let answer = Literal::new(true, terms.apply(predicate, &arguments));

    let negation = translation::record_negation(problem, derivation);
    let definition = derivation.add(Step::AnswerDefinition(predicate));
    let folded = Formula::forall(&variables, Formula::Literal(answer.negated()));
    let folded = derivation.add_formula(Rule::FoldDefinitions, &[negation, definition], folded);
    let denial = derivation.add_clause(Rule::Distribute, &[folded], &[answer.negated()]);

    let implication = Formula::junction(Junction::Or, [body.negated(), Formula::Literal(answer)]);
    let formula = Formula::forall(&variables, implication);
    let step = derivation.add_formula(Rule::DefinitionHalf, &[definition], formula.clone());
    (Assertion { formula, step, is_clause: false, lineage: Lineage::input(true) }, denial)
}
