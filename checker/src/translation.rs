//! From the syntax tree to the checker's formulas. Free variables are closed universally.

use refute_parser::{self as syntax, Connective, Quantifier, Word};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::formula::{Formula, Kind};
use crate::term::{Literal, PRIME, Symbol, Term, Variable};

/// A symbol as it is written: its name as a constant, its arity, and whether it is a predicate.
type Spelling = (syntax::Term, usize, bool);

/// The symbols and variables met so far.
#[derive(Default)]
pub struct Names {
    symbols: FxHashMap<Spelling, Symbol>,
    heads: Vec<syntax::Term>,
    words: FxHashSet<Word>,
    variables: FxHashMap<Word, Variable>,
    variable_names: Vec<Word>,
    /// For each variable, how many quantifiers around the current position bind it.
    binders: Vec<u32>,
    free: Vec<Variable>,
}

impl Names {
    pub fn has_met(&self, name: &Word) -> bool {
        self.words.contains(name)
    }

    pub fn variable(&mut self, name: &Word) -> Variable {
        *self.variables.entry(name.clone()).or_insert_with(|| {
            self.variable_names.push(name.clone());
            self.binders.push(0);
            self.binders.len() as Variable - 1
        })
    }

    pub fn symbol(&mut self, name: &Word, arity: usize, is_predicate: bool) -> Symbol {
        self.intern((syntax::Term::Application(name.clone(), Vec::new()), arity, is_predicate))
    }

    fn intern(&mut self, spelling: Spelling) -> Symbol {
        *self.symbols.entry(spelling).or_insert_with_key(|(head, ..)| {
            let number = self.heads.len() as u32;
            self.heads.push(head.clone());
            match head {
                syntax::Term::Application(name, _) => {
                    self.words.insert(name.clone());
                    Symbol::Named(number)
                }
                syntax::Term::Number(_) => Symbol::Number(number),
                _ => Symbol::String(number),
            }
        })
    }

    /// The closure of the formula, or the negation of that. Fails on syntax that it does not know.
    pub fn translate(&mut self, formula: &syntax::Formula, positive: bool) -> Option<Formula> {
        let mut formula = self.formula(formula, positive)?;
        while let Some(variable) = self.free.pop() {
            self.binders[variable as usize] -= 1;
            formula = Formula::Quantified(Kind::All.signed(positive), variable, Box::new(formula));
        }
        Some(formula)
    }

    fn formula(&mut self, formula: &syntax::Formula, positive: bool) -> Option<Formula> {
        let (all, any) = (Kind::All.signed(positive), Kind::Any.signed(positive));
        let literal = |sign: bool, predicate, arguments| {
            Formula::Literal(Literal::new(sign == positive, predicate, arguments))
        };
        Some(match formula {
            syntax::Formula::True => Formula::Junction(all, Vec::new()),
            syntax::Formula::False => Formula::Junction(any, Vec::new()),
            syntax::Formula::Atom(name, arguments) => {
                literal(true, self.symbol(name, arguments.len(), true), self.terms(arguments)?)
            }
            syntax::Formula::Equal(sides) => {
                literal(true, Symbol::Equality, self.terms(&sides[..])?)
            }
            syntax::Formula::NotEqual(sides) => {
                literal(false, Symbol::Equality, self.terms(&sides[..])?)
            }
            syntax::Formula::Distinct(arguments) => {
                let terms = self.terms(arguments)?;
                let pairs = terms.iter().enumerate().flat_map(|(at, s)| {
                    terms[..at].iter().map(move |t| vec![s.clone(), t.clone()])
                });
                Formula::junction(all, pairs.map(|pair| literal(false, Symbol::Equality, pair)))
            }
            syntax::Formula::Not(inner) => self.formula(inner, !positive)?,
            syntax::Formula::And(parts) => {
                self.junction(all, parts.iter().map(|part| (part, positive)))?
            }
            syntax::Formula::Or(parts) => {
                self.junction(any, parts.iter().map(|part| (part, positive)))?
            }
            syntax::Formula::Binary(connective, sides) => {
                let [left, right] = &**sides;
                match connective {
                    Connective::Implies => {
                        self.junction(any, [(left, !positive), (right, positive)])?
                    }
                    Connective::ImpliedBy => {
                        self.junction(any, [(left, positive), (right, !positive)])?
                    }
                    Connective::Nand => {
                        self.junction(any, [(left, !positive), (right, !positive)])?
                    }
                    Connective::Nor => {
                        self.junction(all, [(left, !positive), (right, !positive)])?
                    }
                    Connective::Equivalent | Connective::NotEquivalent => {
                        let sign = (*connective == Connective::Equivalent) == positive;
                        Formula::Equivalence(Box::new([
                            self.formula(left, true)?,
                            self.formula(right, sign)?,
                        ]))
                    }
                }
            }
            syntax::Formula::Quantified(quantifier, binders, body) => {
                let kind = if *quantifier == Quantifier::Forall { all } else { any };
                let variables: Vec<_> =
                    binders.iter().map(|binder| self.variable(&binder.name)).collect();
                variables.iter().for_each(|&variable| self.binders[variable as usize] += 1);
                let body = self.formula(body, positive)?;
                variables.iter().for_each(|&variable| self.binders[variable as usize] -= 1);
                variables.iter().rfold(body, |body, &variable| {
                    Formula::Quantified(kind, variable, Box::new(body))
                })
            }
            _ => return None,
        })
    }

    fn junction<'a>(
        &mut self,
        kind: Kind,
        parts: impl IntoIterator<Item = (&'a syntax::Formula, bool)>,
    ) -> Option<Formula> {
        let parts: Option<Vec<_>> =
            parts.into_iter().map(|(part, sign)| self.formula(part, sign)).collect();
        Some(Formula::junction(kind, parts?))
    }

    fn terms(&mut self, terms: &[syntax::Term]) -> Option<Vec<Term>> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    fn term(&mut self, term: &syntax::Term) -> Option<Term> {
        Some(match term {
            syntax::Term::Variable(name) => {
                let variable = self.variable(name);
                if self.binders[variable as usize] == 0 {
                    self.binders[variable as usize] += 1;
                    self.free.push(variable);
                }
                Term::Variable(variable)
            }
            syntax::Term::Application(name, arguments) => Term::Application(
                self.symbol(name, arguments.len(), false),
                self.terms(arguments)?.into(),
            ),
            syntax::Term::Number(_) | syntax::Term::DistinctObject(_) => {
                Term::Application(self.intern((term.clone(), 0, false)), [].into())
            }
            _ => return None,
        })
    }

    /// Bindings as syntax again, for showing to people.
    pub fn spell(&self, bindings: &[(Variable, Term)]) -> Vec<(Word, syntax::Term)> {
        bindings
            .iter()
            .map(|(variable, term)| (self.spell_variable(*variable), self.spell_term(term)))
            .collect()
    }

    fn spell_variable(&self, variable: Variable) -> Word {
        let name = &self.variable_names[(variable & !PRIME) as usize];
        if variable & PRIME == 0 { name.clone() } else { Word::new(&format!("{}'", name.as_str())) }
    }

    /// The symbol as a constant.
    pub fn spell_symbol(&self, symbol: Symbol) -> syntax::Term {
        match symbol {
            Symbol::Equality => syntax::Term::Application(Word::new("="), Vec::new()),
            Symbol::Named(number) | Symbol::Number(number) | Symbol::String(number) => {
                self.heads[number as usize].clone()
            }
        }
    }

    fn spell_term(&self, term: &Term) -> syntax::Term {
        match term {
            Term::Variable(variable) => syntax::Term::Variable(self.spell_variable(*variable)),
            Term::Application(symbol, arguments) => {
                let mut head = self.spell_symbol(*symbol);
                if let syntax::Term::Application(_, spelled) = &mut head {
                    spelled.extend(arguments.iter().map(|argument| self.spell_term(argument)));
                }
                head
            }
        }
    }
}
