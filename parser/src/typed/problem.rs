//! The meaning of whole statements and problems.

use super::elaboration::Elaboration;
use super::{Formula, Primitive, Signature, Term, Type};
use crate::{AnnotatedFormula, Language, Role, TypeError};

/// The meaning of a problem in an extended language.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    pub signature: Signature,
    /// By position in the problem. A declaration has none.
    pub formulas: Vec<Option<Formula>>,
}

impl Problem {
    pub(crate) fn of(inputs: &[AnnotatedFormula]) -> Result<Self, TypeError> {
        let mut problem = Self::default();
        inputs.iter().try_for_each(|input| problem.admit(input))?;
        Ok(problem)
    }

    /// The meaning of formulas in FOF and CNF alone, where a numeral is an individual.
    pub fn of_untyped(inputs: &[AnnotatedFormula]) -> Result<Self, TypeError> {
        let mut problem = Self::default();
        problem.signature.is_untyped = true;
        inputs.iter().try_for_each(|input| problem.admit(input))?;
        Ok(problem)
    }

    pub(crate) fn admit(&mut self, input: &AnnotatedFormula) -> Result<(), TypeError> {
        self.signature.admit(input).map(|formula| self.formulas.push(formula))
    }

    /// The conjunction of all the conjectures among the `inputs` that it was made from. There is none
    /// if some have universal type variables and others existential ones.
    pub fn goal(&self, inputs: &[AnnotatedFormula]) -> Option<Formula> {
        let (mut type_quantifier, mut type_variables, mut parts) = (None, 0, Vec::new());
        let conjectures = inputs.iter().zip(&self.formulas).filter(|it| it.0.role.is_conjecture());
        for part in conjectures.filter_map(|it| it.1.as_ref()) {
            if let Some(own) = part.type_quantifier {
                (*type_quantifier.get_or_insert(own) == own).then_some(())?;
            }
            let apart = |type_: &Type| type_.substituted(&|it| Type::Variable(type_variables + it));
            parts.push(if type_variables == 0 {
                part.body.clone()
            } else {
                part.body.with_types(&apart)
            });
            type_variables += part.type_variables;
        }
        let body = <[_; 1]>::try_from(parts)
            .map_or_else(|all| Term::connective(Primitive::And, all), |[only]| only);
        Some(Formula { type_quantifier, type_variables, body })
    }
}

impl Signature {
    /// Takes in a declaration, or gives the meaning of a formula.
    pub fn admit(&mut self, input: &AnnotatedFormula) -> Result<Option<Formula>, TypeError> {
        let converted;
        let expression = match &input.formula {
            crate::Formula::Extended(expression) => &**expression,
            _ => {
                converted = input.expression();
                &converted
            }
        };
        self.has_met_thf |= input.language == Language::Thf;
        let mut elaboration = Elaboration::new(self, &input.name, input.language);
        match input.role {
            Role::Type => elaboration.declaration(expression).map(|()| None),
            _ => elaboration.whole_formula(expression).map(Some),
        }
    }
}
