//! Skolemisation: an existential variable becomes a new function of the variables it depends on.
//!
//! ```text
//!   G[∃y F]
//! ─────────────      f is new, x̄ are the free variables of ∃y F, and G is in negation normal form
//! G[F{y ↦ f(x̄)}]
//! ```

use rustc_hash::FxHashMap;

use crate::logic::{Formula, Quantifier, Term, TermBank, Variable, VariableSorts};

/// The formula without existential quantifiers, and their Skolem terms, outermost first. Each
/// quantifier must have a variable of its own.
pub fn skolemise(terms: &mut TermBank, formula: &Formula) -> (Formula, Vec<(Variable, Term)>) {
    let sorts = VariableSorts::in_formula(terms, formula);
    let mut rebinder = Rebinder { terms, images: FxHashMap::default() };
    let mut skolem_terms = Vec::new();
    (rebinder.skolemise(formula, &sorts, &mut skolem_terms), skolem_terms)
}

/// Gives each quantifier of a closed formula a variable of its own, after a stage that copied some.
pub fn rectify(terms: &mut TermBank, formula: &Formula) -> Formula {
    rectify_open(terms, formula, &[])
}

/// Likewise for a formula with these free variables, which get the first numbers.
pub fn rectify_open(terms: &mut TermBank, formula: &Formula, free: &[Variable]) -> Formula {
    let images = free.iter().copied().zip((0..).map(Term::variable)).collect();
    Rebinder { terms, images }.rectify(formula, &mut (free.len() as Variable))
}

struct Rebinder<'a> {
    terms: &'a mut TermBank,
    images: FxHashMap<Variable, Term>,
}

impl Rebinder<'_> {
    fn substitute(&mut self, term: Term) -> Term {
        self.terms.substitute(term, &mut |variable| {
            self.images.get(&variable).copied().unwrap_or(Term::variable(variable))
        })
    }

    fn rectify(&mut self, formula: &Formula, count: &mut Variable) -> Formula {
        match formula {
            Formula::Literal(literal) => {
                Formula::Literal(literal.with_atom(self.substitute(literal.atom())))
            }
            Formula::Quantified(quantifier, old, body) => {
                let new = *count;
                *count += 1;
                self.images.insert(*old, Term::variable(new));
                Formula::quantified(*quantifier, new, self.rectify(body, count))
            }
            _ => formula.map_parts(|part| self.rectify(part, count)),
        }
    }

    fn skolemise(
        &mut self,
        formula: &Formula,
        sorts: &VariableSorts,
        skolem_terms: &mut Vec<(Variable, Term)>,
    ) -> Formula {
        match formula {
            Formula::Literal(literal) => {
                Formula::Literal(literal.with_atom(self.substitute(literal.atom())))
            }
            Formula::Quantified(Quantifier::Exists, ..) => {
                // The variables of one block share their arguments, which are found once.
                let arguments = self.dependencies(formula);
                let mut body = formula;
                while let Formula::Quantified(Quantifier::Exists, variable, rest) = body {
                    let places = arguments.iter().filter_map(|argument| argument.as_variable());
                    let places: Vec<_> = places.chain([*variable]).map(|at| sorts.of(at)).collect();
                    let symbol = self.terms.signature.new_skolem(&places);
                    let skolem_term = self.terms.apply(symbol, &arguments);
                    self.images.insert(*variable, skolem_term);
                    skolem_terms.push((*variable, skolem_term));
                    body = rest;
                }
                self.skolemise(body, sorts, skolem_terms)
            }
            _ => formula.map_parts(|part| self.skolemise(part, sorts, skolem_terms)),
        }
    }

    /// The free variables of the formula, once the Skolem terms made so far are in it.
    fn dependencies(&self, formula: &Formula) -> Vec<Term> {
        let mut found = Vec::new();
        for variable in formula.free_variables(self.terms) {
            match self.images.get(&variable) {
                Some(&skolem_term) => found.extend(self.terms.arguments(skolem_term)),
                None => found.push(Term::variable(variable)),
            }
        }
        found.sort_unstable();
        found.dedup();
        found
    }
}
