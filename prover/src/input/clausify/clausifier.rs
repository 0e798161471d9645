//! The stages of clausification in their order, each recorded as a proof step.

use super::{ClausifyOptions, distribution, equivalences, miniscoping, naming, skolemisation};
use crate::evidence::{Derivation, Rule, Step};
use crate::input::{Assertion, InputClause};
use crate::logic::{Formula, Junction, Lineage, Literal, Literals, Quantifier, StepId, TermBank};

/// The checker walks over a formula for each clause of it, but finds a conjunct at once.
const MANY_CONJUNCTS: usize = 100;

pub fn clausify(
    assertion: Assertion,
    options: &ClausifyOptions,
    terms: &mut TermBank,
    derivation: &mut Derivation,
    clauses: &mut Vec<InputClause>,
) {
    let Assertion { formula, step, is_clause, lineage } = assertion;
    if is_clause && formula != Formula::Constant(true) {
        let mut literals = Literals::new();
        formula.for_each_literal(&mut |literal| literals.push(literal));
        return clauses.push(InputClause { literals, step, lineage });
    }
    let step = derivation.add_formula(Rule::NegationNormalForm, &[step], formula.clone());
    Clausifier { options, terms, derivation, clauses, lineage }.name(formula, step);
}

struct Clausifier<'a> {
    options: &'a ClausifyOptions,
    terms: &'a mut TermBank,
    derivation: &'a mut Derivation,
    clauses: &'a mut Vec<InputClause>,
    lineage: Lineage,
}

impl Clausifier<'_> {
    fn record(&mut self, rule: Rule, parent: StepId, formula: &Formula) -> StepId {
        self.derivation.add_formula(rule, &[parent], formula.clone())
    }

    fn name(&mut self, formula: Formula, step: StepId) {
        // Conjuncts go their own ways, so that a proof repeats only the ones that it needs.
        if let Formula::Junction(Junction::And, conjuncts) = formula {
            for conjunct in conjuncts {
                let step = self.record(Rule::Conjunct, step, &conjunct);
                self.name(conjunct, step);
            }
            return;
        }
        let (folded, names) = naming::name_subformulas(self.terms, formula, self.options);
        if names.is_empty() {
            return self.finish(folded, step);
        }
        let mut parents = vec![step];
        let mut parts: Vec<_> = names.iter().map(|name| self.define(name)).collect();
        parents.extend(parts.iter().map(|part| part.1));
        let step = self.derivation.add_formula(Rule::FoldDefinitions, &parents, folded.clone());
        // Half a definition is enough once the name has one sign, so outer names are halved first.
        for (name, part) in names.into_iter().zip(&mut parts).rev() {
            if !name.needs_both_halves {
                let denial = Formula::Literal(Literal::new(false, name.atom));
                let implication = Formula::junction(Junction::Or, [denial, name.body]);
                let half = Formula::forall(&name.parameters, implication);
                *part = (half.clone(), self.record(Rule::DefinitionHalf, part.1, &half));
            }
        }
        for (formula, step) in parts.into_iter().chain([(folded, step)]) {
            self.finish(formula, step);
        }
    }

    fn define(&mut self, name: &naming::Name) -> (Formula, StepId) {
        let head = Formula::Literal(Literal::new(true, name.atom));
        let definition =
            Formula::forall(&name.parameters, Formula::equivalence(head, name.body.clone()));
        let step = Step::Definition(self.terms.symbol(name.atom), definition.clone());
        (definition, self.derivation.add(step))
    }

    fn finish(&mut self, mut formula: Formula, mut step: StepId) {
        if formula.any(&mut |part| matches!(part, Formula::Equivalence(_))) {
            formula = skolemisation::rectify(self.terms, &equivalences::expand(&formula));
            step = self.record(Rule::ExpandEquivalences, step, &formula);
        }
        if formula.any(&mut |part| matches!(part, Formula::Quantified(Quantifier::Exists, ..))) {
            if self.options.miniscope && miniscoping::is_worthwhile(self.terms, &formula) {
                let narrowed = miniscoping::miniscope(self.terms, &formula);
                if narrowed != formula {
                    formula = skolemisation::rectify(self.terms, &narrowed);
                    step = self.record(Rule::Miniscope, step, &formula);
                }
            }
            let skolem_terms;
            (formula, skolem_terms) = skolemisation::skolemise(self.terms, &formula);
            step = self.derivation.add(Step::Skolemisation {
                parent: step,
                skolem_terms,
                is_partial: false,
            });
        }
        match &formula {
            Formula::Junction(Junction::And, conjuncts) if conjuncts.len() > MANY_CONJUNCTS => {
                for conjunct in conjuncts {
                    let step = self.record(Rule::Conjunct, step, conjunct);
                    self.distribute(conjunct, step);
                }
            }
            _ => self.distribute(&formula, step),
        }
    }

    fn distribute(&mut self, formula: &Formula, step: StepId) {
        for literals in distribution::distribute(formula) {
            let step = self.derivation.add_clause(Rule::Distribute, &[step], &literals);
            self.clauses.push(InputClause { literals, step, lineage: self.lineage });
        }
    }
}
