//! Reads the user's hints in the symbols of one search.
//!
//! A hint is only matched against, and never assumed, so it need not be true or well typed. It must not
//! add to the signature, though. So a term with an unknown symbol becomes a new variable, and a literal
//! with an unknown predicate is left out.

use refute_parser::{self as syntax, Connective, Formula, Problem, Quantifier, Word};
use rustc_hash::FxHashMap;

use crate::evidence::to_syntax;
use crate::logic::{Literal, Literals, Symbol, Term, TermBank};

/// The formulas that are clauses, perhaps written with implications.
pub fn read(hints: &Problem, terms: &mut TermBank) -> Vec<Literals> {
    let signature = &terms.signature;
    let key = |it| (to_syntax::symbol(terms, it), signature.arity(it), signature.is_function(it));
    let symbols = signature.symbols().map(|it| (key(it), it)).collect();
    let mut reader = Reader { terms, symbols, variables: FxHashMap::default() };
    let clause = |hint| {
        let mut literals = Literals::new();
        reader.variables.clear();
        reader.add_literals(hint, true, &mut literals)?;
        (!literals.is_empty() && reader.terms.is_within_limits(&literals)).then_some(literals)
    };
    let clauses = hints.formulas().iter().map(|it| &it.formula).filter_map(clause).collect();
    terms.keep_scratch();
    clauses
}

struct Reader<'a> {
    terms: &'a mut TermBank,
    /// By name, arity, and whether it is a function.
    symbols: FxHashMap<(Word, usize, bool), Symbol>,
    variables: FxHashMap<&'a syntax::Term, Term>,
}

impl<'a> Reader<'a> {
    /// Fails unless the formula with this sign is a disjunction of literals.
    fn add_literals(&mut self, formula: &'a Formula, sign: bool, out: &mut Literals) -> Option<()> {
        match (formula, sign) {
            (Formula::Not(body), _) => self.add_literals(body, !sign, out)?,
            (Formula::Quantified(quantifier, _, body), _) => {
                ((*quantifier == Quantifier::Forall) == sign).then_some(())?;
                self.add_literals(body, sign, out)?;
            }
            (Formula::Or(parts), true) | (Formula::And(parts), false) => {
                parts.iter().try_for_each(|part| self.add_literals(part, sign, out))?
            }
            (Formula::Binary(Connective::Implies, sides), true) => {
                self.add_literals(&sides[0], false, out)?;
                self.add_literals(&sides[1], true, out)?;
            }
            (Formula::Equal(sides), _) => out.push(self.equation(sign, sides)),
            (Formula::NotEqual(sides), _) => out.push(self.equation(!sign, sides)),
            (Formula::Atom(name, arguments), _) => {
                let atom = self.application(name.clone(), arguments, false);
                out.extend(atom.map(|atom| Literal::new(sign, atom)));
            }
            (Formula::Relation(relation, operands), _) => {
                let atom = self.application(Word::new(&relation.to_string()), operands, false);
                out.extend(atom.map(|atom| Literal::new(sign, atom)));
            }
            _ => return None,
        }
        Some(())
    }

    fn equation(&mut self, sign: bool, sides: &'a [syntax::Term; 2]) -> Literal {
        let sides = sides.each_ref().map(|side| self.term(side));
        let known = sides.iter().find(|side| !side.is_variable());
        let sort = known.map_or(self.terms.signature.default_sort, |&it| self.terms.sort(it));
        self.terms.equation(sign, sort, sides)
    }

    fn term(&mut self, term: &'a syntax::Term) -> Term {
        let known = match term {
            syntax::Term::Application(name, arguments) => {
                self.application(name.clone(), arguments, true)
            }
            syntax::Term::Operation(operation, operands) => {
                self.application(Word::new(&operation.to_string()), operands, true)
            }
            syntax::Term::Number(number) => self.application(Word::new(number.as_str()), &[], true),
            syntax::Term::DistinctObject(text) => self.application(text.clone(), &[], true),
            _ => None,
        };
        let next = Term::variable(self.variables.len() as u32);
        known.unwrap_or_else(|| *self.variables.entry(term).or_insert(next))
    }

    fn application(
        &mut self,
        name: Word,
        arguments: &'a [syntax::Term],
        is_function: bool,
    ) -> Option<Term> {
        let symbol = *self.symbols.get(&(name, arguments.len(), is_function))?;
        let arguments: Vec<_> = arguments.iter().map(|it| self.term(it)).collect();
        Some(self.terms.apply(symbol, &arguments))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::Renaming;
    use crate::logic::notation::problem;
    use crate::rules::fixture::Fixture;

    #[test]
    fn a_hint_is_a_clause_in_the_known_symbols() {
        for (hint, expected) in [
            ("![X]: (p(X) => f(X) = a)", Some("~p(X0) | f(X0) = a")),
            ("~?[X]: (p(X) & p(f(X)))", Some("~p(X0) | ~p(f(X0))")),
            ("p(f(stranger(a))) | unknown(a)", Some("p(f(X0))")),
            ("p(f(a, a))", Some("p(X0)")),
            ("unknown", None),
            ("p(a) & p(f(a))", None),
            ("?[X]: p(X)", None),
        ] {
            let mut fixture = Fixture::new(&["p(f(a))"]);
            let expected = expected
                .map(|text| fixture.store(text))
                .map(|id| fixture.workspace.clauses[id].literals.clone());
            let terms = &mut fixture.workspace.terms;
            let count = terms.signature.len();
            let mut found = read(&problem(&format!("fof(h, axiom, {hint}).")), terms).pop();
            found.iter_mut().for_each(|it| _ = Renaming::default().normalise(terms, it));
            assert_eq!(found, expected, "{hint}");
            assert_eq!(terms.signature.len(), count);
        }
    }
}
