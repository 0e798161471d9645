//! Walks over the syntax tree.

use refute_parser::{AnnotatedFormula, Binder, Formula, Language, Quantifier, Term, Word};

/// Visits each subformula, inner ones first.
pub fn for_each_formula(formula: &mut Formula, visit: &mut impl FnMut(&mut Formula)) {
    let parts = match formula {
        Formula::Not(part) | Formula::Quantified(_, _, part) => std::slice::from_mut(&mut **part),
        Formula::And(parts) | Formula::Or(parts) => parts,
        Formula::Binary(_, sides) => &mut sides[..],
        _ => &mut [],
    };
    parts.iter_mut().for_each(|part| for_each_formula(part, visit));
    visit(formula);
}

/// Visits each term and subterm, inner ones first.
pub fn for_each_term(formula: &mut Formula, visit: &mut impl FnMut(&mut Term)) {
    fn walk(terms: &mut [Term], visit: &mut impl FnMut(&mut Term)) {
        for term in terms {
            if let Term::Application(_, arguments) = term {
                walk(arguments, visit);
            }
            visit(term);
        }
    }
    for_each_formula(formula, &mut |part| match part {
        Formula::Atom(_, terms) | Formula::Distinct(terms) => walk(terms, visit),
        Formula::Equal(sides) | Formula::NotEqual(sides) => walk(&mut sides[..], visit),
        _ => {}
    });
}

/// The variables in the formula's terms, each once.
pub fn variables(formula: &Formula) -> Vec<Word> {
    let mut found = Vec::new();
    for_each_term(&mut formula.clone(), &mut |term| match term {
        Term::Variable(name) if !found.contains(name) => found.push(name.clone()),
        _ => {}
    });
    found
}

/// The step's formula, with the variables of a clause quantified.
pub fn closure(step: &AnnotatedFormula) -> Formula {
    let binders: Vec<_> = variables(&step.formula).into_iter().map(Binder::new).collect();
    if step.language != Language::Cnf || binders.is_empty() {
        return step.formula.clone();
    }
    Formula::Quantified(Quantifier::Forall, binders, Box::new(step.formula.clone()))
}
