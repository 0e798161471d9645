//! Copies a clause's derivation from one search to another that started from the same steps.

use rustc_hash::FxHashMap;

use super::{Derivation, Rewrite, Step};
use crate::logic::{Literal, Literals, Signature, StepId, Symbol, Term, TermBank};

/// Lemmas come from lemmas, and each copy repeats what they share. Without a bound, that could double each time.
const MOST_STEPS: usize = 20_000;

pub struct Transplant<'a, F> {
    from: (&'a TermBank, &'a Derivation),
    to: (&'a mut TermBank, &'a mut Derivation),
    /// How many of the first steps the two have in common.
    common_steps: usize,
    /// What a symbol is in the new signature, if it can be there.
    symbol: F,
    terms: FxHashMap<Term, Term>,
    steps: FxHashMap<StepId, Option<StepId>>,
}

impl<'a, F: FnMut(Symbol, &mut Signature) -> Option<Symbol>> Transplant<'a, F> {
    pub fn new(
        from: (&'a TermBank, &'a Derivation),
        to: (&'a mut TermBank, &'a mut Derivation),
        common_steps: usize,
        symbol: F,
    ) -> Self {
        let (terms, steps) = Default::default();
        Self { from, to, common_steps, symbol, terms, steps }
    }

    /// Fails unless all its later ancestors are plain inferences on clauses, and not too many.
    pub fn step(&mut self, id: StepId) -> Option<StepId> {
        if (id.0 as usize) < self.common_steps {
            return Some(id);
        } else if let Some(&known) = self.steps.get(&id) {
            return known;
        }
        (self.steps.len() < MOST_STEPS).then_some(())?;
        self.to.0.meter.charge(8);
        let copy = self.record(&self.from.1[id]).map(|step| self.to.1.add(step));
        self.steps.insert(id, copy);
        copy
    }

    fn record(&mut self, step: &Step) -> Option<Step> {
        match step {
            Step::Clause { rule, parents, literals } => Some(Step::Clause {
                rule: *rule,
                parents: parents.iter().map(|&it| self.step(it)).collect::<Option<_>>()?,
                literals: self.literals(literals)?,
            }),
            Step::Rewriting { parent, literals, rewrites } => {
                let is_turned = self.is_turned(literals[0])?;
                let (parent, literals) = (self.step(*parent)?, self.literals(literals)?);
                let rewrite = |it: &Rewrite| {
                    Some(Rewrite {
                        equation: self.step(it.equation)?,
                        redex: self.term(it.redex)?,
                        contractum: self.term(it.contractum)?,
                        side: it.side.map(|side| side ^ u8::from(is_turned)),
                    })
                };
                let rewrites = rewrites.iter().map(rewrite).collect::<Option<_>>()?;
                Some(Step::Rewriting { parent, literals, rewrites })
            }
            _ => None,
        }
    }

    /// Each bank orders the sides of an equation in its own way.
    fn is_turned(&mut self, literal: Literal) -> Option<bool> {
        let Some([first, _]) = self.from.0.sides(literal) else { return Some(false) };
        let (first, atom) = (self.term(first)?, self.term(literal.atom())?);
        Some(self.to.0.arguments(atom)[0] != first)
    }

    pub fn literals(&mut self, literals: &[Literal]) -> Option<Literals> {
        literals.iter().map(|it| Some(it.with_atom(self.term(it.atom())?))).collect()
    }

    fn term(&mut self, term: Term) -> Option<Term> {
        if term.is_variable() {
            return Some(term);
        } else if let Some(&copy) = self.terms.get(&term) {
            return Some(copy);
        }
        let source = self.from.0;
        let symbol = (self.symbol)(source.symbol(term), &mut self.to.0.signature)?;
        let arguments = source.arguments(term).iter().map(|&it| self.term(it));
        let arguments = arguments.collect::<Option<Vec<_>>>()?;
        let copy = self.to.0.apply(symbol, &arguments);
        self.terms.insert(term, copy);
        Some(copy)
    }
}
