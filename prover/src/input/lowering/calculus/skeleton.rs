//! The *skeleton* of a formula is the part that is reached through ¬, ∧, ∨, → and quantifiers. There,
//! each quantifier is universal or existential in effect, and can be instantiated in its place.
//! They are numbered from left to right.

use refute_parser::typed::{Binder, Primitive};

use super::terms::{FORALL, Node, Term, Terms};

pub struct Quantifier {
    /// The free variable that stands for it in the parts.
    pub variable: Term,
    pub is_universal: bool,
    /// The quantifier that it stands under.
    pub parent: Option<usize>,
    pub body: Term,
    /// Whether the body stands under an even number of negations.
    pub polarity: bool,
}

#[derive(Default)]
pub struct Skeleton {
    pub quantifiers: Vec<Quantifier>,
    /// The subformulas at which it ends.
    pub atoms: Vec<Term>,
    /// All the others.
    pub compounds: Vec<Term>,
}

impl Terms {
    /// The operands of a connective of the skeleton, each with whether it is in effect negated.
    pub fn signed_operands(&self, formula: Term) -> Option<Vec<(Term, bool)>> {
        let Node::Primitive(primitive, _, operands) = self.node(formula) else { return None };
        let is_first_negated = match primitive {
            Primitive::Not | Primitive::Implies => true,
            Primitive::And | Primitive::Or => false,
            _ => return None,
        };
        Some(
            operands
                .iter()
                .enumerate()
                .map(|(at, &it)| (it, at == 0 && is_first_negated))
                .collect(),
        )
    }
}

impl Skeleton {
    pub fn of(terms: &mut Terms, formula: Term) -> Self {
        let mut skeleton = Self::default();
        skeleton.visit(terms, formula, true, None);
        skeleton
    }

    fn visit(&mut self, terms: &mut Terms, formula: Term, polarity: bool, parent: Option<usize>) {
        if let Node::Abstraction(binder @ Binder::Quantifier(_), domain, _) = *terms.node(formula) {
            let number = self.quantifiers.len();
            let variable = terms.free(number as u32, domain);
            let (body, is_universal) =
                (terms.open(formula, variable), (binder == FORALL) == polarity);
            self.quantifiers.push(Quantifier { variable, is_universal, parent, body, polarity });
            self.visit(terms, body, polarity, Some(number));
        } else if let Some(operands) = terms.signed_operands(formula) {
            for (operand, is_negated) in operands {
                self.visit(terms, operand, polarity != is_negated, parent);
            }
        } else {
            return self.atoms.push(formula);
        }
        self.compounds.push(formula);
    }

    /// The quantifiers that this one stands under, innermost first.
    pub fn scope(&self, quantifier: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.quantifiers[quantifier].parent, |&it| {
            self.quantifiers[it].parent
        })
    }

    /// The formula with values for some quantifiers. With each value come its new variables, which
    /// take the quantifier's place.
    pub fn instantiate(
        terms: &mut Terms,
        formula: Term,
        values: &[(usize, Term, Vec<Term>)],
    ) -> Term {
        instantiate(terms, formula, values, &mut 0)
    }
}

fn instantiate(
    terms: &mut Terms,
    formula: Term,
    values: &[(usize, Term, Vec<Term>)],
    count: &mut usize,
) -> Term {
    match *terms.node(formula) {
        _ if values.iter().all(|value| value.0 < *count) => formula,
        Node::Abstraction(binder @ Binder::Quantifier(_), domain, _) => {
            let (value, variable) =
                (values.iter().find(|it| it.0 == *count), terms.free(*count as u32, domain));
            *count += 1;
            let body = terms.open(formula, variable);
            let body = instantiate(terms, body, values, count);
            let Some((_, value, new)) = value else { return terms.bind(binder, &[variable], body) };
            let body = terms.replace(body, &[(variable, *value)]);
            terms.bind(binder, new, body)
        }
        _ if terms.signed_operands(formula).is_some() => {
            terms.map(formula, |terms, operand, _| instantiate(terms, operand, values, count))
        }
        _ => formula,
    }
}
