//! From a problem with conditionals, polymorphism or higher-order logic to one of many-sorted
//! first-order logic. A refutation of that is a proof of the problem. A model of it shows nothing.

// Each module imports only from those listed below it.
mod output;

mod lifting;

mod axioms;

mod invention;

mod specialisation;

mod decomposition;

mod expansion;

mod nesting;

mod definitions;

mod monomorphisation;

mod selection;

mod calculus;

#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use refute_parser::{Problem, typed};

use super::selection::{AxiomOptions, Ranking};
use crate::evidence::Refutation;
use crate::logic::Budget;
pub use calculus::Cap;
use calculus::{Fact, Origin, Record, Term, Terms};
use decomposition::decompose;
use definitions::Definitions;
pub use definitions::Unfolding;
use expansion::Expansion;
use invention::{Inventor, Quotas};
use lifting::Lifting;
pub use lifting::Parameters;
pub use output::Application;
use output::Vocabulary;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct LoweringOptions {
    /// A formula with more is dropped.
    pub most_symbols: u32,
    pub types: monomorphisation::Limits,
    pub unfolding: Unfolding,
    pub quotas: Quotas,
    /// Whether an invented value gets a symbol, in place of an instance.
    pub offers_values: bool,
    pub has_combinators: bool,
    /// Whether to keep a fact in which a variable is the predicate of an atom.
    pub keeps_flexible: bool,
    pub parameters: Parameters,
    pub application: Application,
    pub has_extensionality: bool,
}

/// The first-order problem, and the way back from its refutations.
pub struct Lowered {
    pub problem: Problem,
    /// The limits at which something was left out.
    pub caps: BTreeSet<Cap>,
    vocabulary: Vocabulary,
    steps: Vec<(Term, Origin)>,
    terms: Terms,
}

impl Lowered {
    pub fn new(
        problem: &Problem,
        typed: &typed::Problem,
        axioms: &AxiomOptions,
        options: &LoweringOptions,
        budget: Budget,
    ) -> Self {
        let options = &mut options.clone();
        // In TFF, the proof could not pass a function as an argument.
        if options.parameters == Parameters::Subterms && !output::is_curried(problem) {
            options.parameters = Parameters::Arguments;
        }
        let (mut terms, mut record) =
            (Terms::new(options.most_symbols, budget), Record::new(&typed.signature));
        let mut lowering =
            Lowering { options, terms: &mut terms, record: &mut record, goals: Vec::new() };
        let facts = lowering.relevant_facts(problem, typed, axioms);
        let facts = specialisation::specialise(facts, lowering.terms, lowering.record);
        let shallow = |it| nesting::name_conditionals(it, lowering.terms, lowering.record);
        let facts: Vec<_> = facts.into_iter().flat_map(shallow).collect();
        let expansion = Expansion::new(&facts, !options.quotas.is_zero(), lowering.terms);
        let mut facts = lowering.prepare(facts, &expansion);
        let offered = lowering.invent(&mut facts, &expansion);
        let (facts, offered) = lowering.lift(facts, offered, &expansion);
        let (problem, vocabulary) =
            output::encode(&facts, &offered, options.application, &mut terms);
        Self { problem, caps: record.caps, vocabulary, steps: record.steps, terms }
    }

    pub fn work(&self) -> u64 {
        self.terms.work
    }

    /// The proof of `original`, which is the problem that was lowered.
    pub fn raise(&self, original: &Problem, refutation: &Refutation) -> Refutation {
        Refutation::new(output::raise(
            original,
            refutation.steps(),
            &self.steps,
            &self.vocabulary,
            &self.terms,
        ))
    }
}

struct Lowering<'a, 'r> {
    options: &'a LoweringOptions,
    terms: &'a mut Terms,
    record: &'a mut Record<'r>,
    /// The formulas that the goal's parts come from.
    goals: Vec<Term>,
}

impl Lowering<'_, '_> {
    /// The selected formulas, without type variables, and with the definitions unfolded.
    fn relevant_facts(
        &mut self,
        problem: &Problem,
        typed: &typed::Problem,
        axioms: &AxiomOptions,
    ) -> Vec<Fact> {
        let LoweringOptions { types, unfolding, .. } = *self.options;
        let mut inputs = selection::select(problem, typed, axioms, self.terms, self.record);
        let is_polymorphic = inputs.iter().any(|input| input.type_variables > 0);
        if is_polymorphic {
            let universe = typed.universe(problem.formulas(), |_| true);
            inputs =
                monomorphisation::monomorphise(inputs, (types, universe), self.terms, self.record);
        }
        let (definitions, folded) = Definitions::find(&inputs, unfolding, self.terms);
        let mut facts = Vec::new();
        for fact in folded {
            let parts = decompose(fact, &mut Vec::new(), self.terms, self.record);
            let is_short = fact.is_goal && parts.iter().all(|it| it.is_goal);
            // A short goal is unfolded whole, since an induction may need all of it.
            for part in if is_short { vec![fact] } else { parts } {
                facts.extend(definitions.unfold(part, self.terms, self.record));
            }
        }
        if !is_polymorphic && axioms.ranking == Ranking::Symbols {
            selection::narrow(&mut facts, axioms, self.terms, self.record);
        }
        facts
    }

    fn prepare(&mut self, facts: Vec<Fact>, expansion: &Expansion) -> Vec<Fact> {
        let mut parts = Vec::new();
        for fact in facts {
            for form in expansion.expand(fact, self.terms, self.record) {
                parts.extend(decompose(form, &mut self.goals, self.terms, self.record));
            }
        }
        parts
    }

    /// Adds instances to the facts, and gives the terms that are to get symbols.
    fn invent(&mut self, facts: &mut Vec<Fact>, expansion: &Expansion) -> Vec<Term> {
        let LoweringOptions { quotas, offers_values, has_combinators, keeps_flexible, .. } =
            *self.options;
        let mut offered = Vec::new();
        if !quotas.is_zero() || has_combinators {
            let (mut inventor, mut latest) =
                (Inventor::new(quotas, &self.goals, facts, self.terms), 0);
            if has_combinators {
                offered = inventor.combinators(facts, self.terms);
            }
            for _ in 0..quotas.rounds {
                let instances = inventor.instances(&facts[latest..], self.terms, self.record);
                if offers_values {
                    offered.append(&mut inventor.values);
                    break;
                }
                latest = facts.len();
                facts.extend(self.prepare(instances, expansion));
            }
        }
        facts.retain(|&fact| keeps_flexible || !invention::is_flexible(fact, self.terms));
        offered
    }

    fn lift(
        &mut self,
        mut facts: Vec<Fact>,
        offered: Vec<Term>,
        expansion: &Expansion,
    ) -> (Vec<Fact>, Vec<Term>) {
        let mut functions = axioms::rival_arguments(&facts, self.terms);
        if self.options.has_extensionality {
            let mut types: Vec<_> = expansion.passed.iter().copied().collect();
            types.sort_unstable();
            functions.extend(
                types.into_iter().map(|it| [0, 1].map(|number| self.terms.free(number, it))),
            );
        }
        for pair in functions {
            let axiom = axioms::extensionality(self.terms, expansion, pair);
            facts.push(self.record.axiom(Vec::new(), axiom));
        }
        let mut lifting = Lifting::new(self.options.parameters, expansion, self.terms, self.record);
        facts.into_iter().for_each(|fact| lifting.lift(fact));
        let mut offered: Vec<_> = offered.into_iter().map(|term| lifting.offer(term)).collect();
        if lifting.has_boolean_arguments {
            for axiom in axioms::two_truth_values(lifting.terms) {
                let fact = lifting.record.axiom(Vec::new(), axiom);
                lifting.lift(fact);
            }
        } else if lifting.has_boolean_variables {
            let values = [true, false].map(|value| lifting.terms.truth(value));
            offered.extend(values.map(|value| lifting.offer(value)));
        }
        lifting.lifted.retain(|fact| lifting.record.fits(fact.formula));
        (lifting.lifted, offered)
    }
}
