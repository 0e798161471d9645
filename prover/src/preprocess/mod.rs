//! From a problem's formulas to the clauses that the search starts with.

mod answer_literal;
mod arithmetic_axioms;
pub mod axiom_index;
mod axiom_selection;
mod clausifier;
mod conditional_equations;
mod distribution;
mod equivalences;
mod goal_naming;
mod miniscoping;
mod naming;
mod predicate_elimination;
mod pure_predicates;
mod shuffling;
mod skolemisation;
mod source;
#[cfg(test)]
mod tests;
mod translation;
mod unfolding;
mod unused_definitions;
mod wide_clauses;

use std::sync::Arc;

use refute_parser::{Problem, TypeError};

pub use answer_literal::Inquiry;
pub use arithmetic_axioms::ArithmeticAxioms;
pub use source::Source;

use crate::logic::{
    Budget, Formula, Lineage, Literal, Literals, MAX_SIZE, StepId, Symbol, Term, TermBank,
};
use crate::lowering::{Lowered, LoweringOptions};
use crate::proof::{Derivation, Step};

#[derive(Clone, Debug, PartialEq)]
pub struct PreprocessOptions {
    pub seed: u64,
    pub lowering: LoweringOptions,
    /// A subformula is named when distributing over it would give more clauses than this.
    pub naming_threshold: u32,
    pub name_quantifiers: bool,
    pub share_names: bool,
    pub miniscope: bool,
    /// `$distinct` of up to this many arguments becomes a disequation for each pair.
    pub most_expanded_distinct: usize,
    /// The tolerance of SInE in percent, or 0 to compute no levels.
    pub sine_tolerance: u32,
    /// Axioms beyond this SInE level are dropped; 0 keeps them all.
    pub sine_depth: u8,
    /// Of a very large problem, only this many of the axioms nearest to the goal are taken.
    pub most_axioms: usize,
    /// Unless this is 0, only this many of the most [relevant](crate::relevance) axioms are taken.
    pub relevant_axioms: usize,
    /// Whether to remove unused definitions and pure predicates.
    pub remove_unused: bool,
    /// The most literals in a resolvent that eliminates a predicate, or 0 to eliminate none.
    pub elimination_length: u32,
    pub uncover_conditions: bool,
    pub unfold_definitions: bool,
    pub name_goal_subterms: bool,
    pub arithmetic_axioms: ArithmeticAxioms,
    /// Whether the question gets an answer literal, in place of being negated.
    pub seeks_answers: bool,
}

impl PreprocessOptions {
    pub const PLAIN: Self = Self {
        seed: 0,
        lowering: LoweringOptions::PLAIN,
        naming_threshold: 8,
        name_quantifiers: false,
        share_names: false,
        miniscope: true,
        most_expanded_distinct: 32,
        sine_tolerance: 0,
        sine_depth: 0,
        most_axioms: usize::MAX,
        relevant_axioms: 0,
        remove_unused: false,
        elimination_length: 0,
        uncover_conditions: false,
        unfold_definitions: false,
        name_goal_subterms: false,
        arithmetic_axioms: ArithmeticAxioms::Needed,
        seeks_answers: false,
    };
}

/// A problem that is ill typed, or beyond the prover's limits or the strategy's scope.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// One clause would hold too many symbols.
    #[error("a clause of this problem has more than {MAX_SIZE} symbols, which is the limit")]
    ClauseTooLarge,
    /// The strategy is not for this kind of problem, for the reason given.
    #[error("{0}")]
    Unfit(String),
    /// The problem was built or read without a type check, and fails one.
    #[error("{0}")]
    IllTyped(TypeError),
}

/// A formula of the problem that is taken as true: an axiom, or the negated conjecture.
#[derive(Debug)]
pub struct Assertion {
    pub formula: Formula,
    /// The step that states it, up to negation normal form.
    pub step: StepId,
    /// Whether that step is a clause already, with free variables and no `$distinct`.
    pub is_clause: bool,
    pub lineage: Lineage,
}

#[derive(Clone, Debug)]
pub struct InputClause {
    pub literals: Literals,
    pub step: StepId,
    pub lineage: Lineage,
}

/// Why something could be removed: it is true once `predicate(parameters)` has this meaning, and
/// what remained stays true.
#[derive(Debug)]
pub struct Removal {
    pub predicate: Symbol,
    /// Different variables, or none if the meaning is a constant.
    pub parameters: Vec<Term>,
    pub meaning: Formula,
}

impl Removal {
    fn of_pure(predicate: Symbol, sign: bool) -> Self {
        Self { predicate, parameters: Vec::new(), meaning: Formula::Constant(sign) }
    }

    /// The closed formula that gives the predicate its meaning.
    pub fn definition(&self, terms: &mut TermBank) -> Formula {
        if let Formula::Constant(sign) = self.meaning {
            let arity = terms.signature.arity(self.predicate) as u32;
            let atom = terms.apply(self.predicate, &Vec::from_iter((0..arity).map(Term::variable)));
            return Formula::closure(terms, Literal::new(sign, atom));
        }
        let head =
            Formula::Literal(Literal::new(true, terms.apply(self.predicate, &self.parameters)));
        // Translation numbers the variables in the order of their quantifiers.
        let mut variables: Vec<_> =
            self.parameters.iter().filter_map(|it| it.as_variable()).collect();
        variables.sort_unstable();
        Formula::forall(&variables, Formula::equivalence(head, self.meaning.clone()))
    }
}

#[derive(Clone, Debug, Default)]
pub struct ClauseSet {
    pub clauses: Vec<InputClause>,
    /// Whether a model of the clauses might be no model of the problem.
    pub is_incomplete: bool,
    /// Present if answers are sought, and the problem asks for some.
    pub inquiry: Option<Inquiry>,
    /// The unused definitions and the pure predicates, in the order of their removal.
    pub removed: Arc<[Removal]>,
}

/// All that a search starts from.
pub struct Preprocessed {
    pub set: ClauseSet,
    pub terms: TermBank,
    pub derivation: Derivation,
    /// For an extended problem, the first-order one that the clauses come from.
    pub lowered: Option<Arc<Lowered>>,
}

impl Preprocessed {
    pub fn new(
        problem: &Problem,
        options: &PreprocessOptions,
        budget: Budget,
    ) -> Result<Self, Refusal> {
        Self::from_source(&Source::new(problem), options, budget)
    }

    pub fn from_source(
        source: &Source,
        options: &PreprocessOptions,
        budget: Budget,
    ) -> Result<Self, Refusal> {
        let (problem, mut lowered) = (source.problem, None);
        if problem.is_extended() {
            let typed = problem.typed().map_err(|error| Refusal::IllTyped(error.clone()))?;
            lowered =
                Some(Arc::new(Lowered::new(problem, typed, &options.lowering, budget.clone())));
        }
        let (mut terms, mut derivation) = (TermBank::new(budget), Derivation::default());
        terms.meter.charge(lowered.as_ref().map_or(0, |it| it.work() as usize));
        let problem = lowered.as_ref().map_or(problem, |it| &it.problem);
        let selection = source.selection(options);
        let mut set = preprocess(problem, selection, options, &mut terms, &mut derivation)?;
        set.is_incomplete |= lowered.is_some();
        Ok(Self { set, terms, derivation, lowered })
    }

    /// What `new` would give with this seed, if this was made with seed 0.
    pub fn fork(&mut self, seed: u64) -> Self {
        let mut set = self.set.clone();
        shuffling::shuffle(&mut set.clauses, seed);
        let (terms, lowered) = (self.terms.clone(), self.lowered.clone());
        Self { set, terms, derivation: self.derivation.fork(), lowered }
    }
}

/// The selected axioms with their levels, and then the goal.
fn assertions(
    problem: &Problem,
    selection: Option<Vec<(usize, u8)>>,
    options: &PreprocessOptions,
    (terms, derivation): (&mut TermBank, &mut Derivation),
    set: &mut ClauseSet,
) -> Vec<Assertion> {
    let count = problem.formulas().len();
    let mut assertions = match &selection {
        Some(chosen) => {
            translation::axioms(problem, chosen.iter().map(|it| it.0), options, terms, derivation)
        }
        None => translation::axioms(problem, 0..count, options, terms, derivation),
    };
    if let Some(question) = problem.question().filter(|_| options.seeks_answers) {
        set.inquiry =
            answer_literal::ask(problem, &question, options, terms, derivation, &mut assertions);
    } else {
        assertions.extend(translation::negated_conjecture(problem, options, terms, derivation));
    }
    if let Some(chosen) = selection {
        for assertion in &mut assertions {
            if let Step::Input(position) = derivation[assertion.step] {
                assertion.lineage.level = chosen[chosen.partition_point(|it| it.0 < position)].1;
            }
        }
        set.is_incomplete = chosen.len() < count;
    } else if options.sine_tolerance > 0 {
        let levels = axiom_selection::levels(terms, &assertions, options.sine_tolerance);
        assertions.iter_mut().zip(levels).for_each(|(it, level)| it.lineage.level = level);
        let count = assertions.len();
        assertions.retain(|it| options.sine_depth == 0 || it.lineage.level <= options.sine_depth);
        set.is_incomplete = assertions.len() < count;
    }
    assertions
}

fn preprocess(
    problem: &Problem,
    selection: Option<Vec<(usize, u8)>>,
    options: &PreprocessOptions,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> Result<ClauseSet, Refusal> {
    terms.signature = translation::signature(problem)?;
    let mut set = ClauseSet::default();
    let mut assertions = assertions(problem, selection, options, (terms, derivation), &mut set);
    let mut removed = Vec::new();
    if options.remove_unused {
        removed = unused_definitions::remove(&mut assertions, terms, derivation);
    }
    for assertion in assertions {
        if terms.meter.is_cancelled() {
            set.is_incomplete = true;
            break;
        }
        clausifier::clausify(assertion, options, terms, derivation, &mut set.clauses);
    }
    if set.clauses.iter().any(|clause| terms.clause_size(&clause.literals) > MAX_SIZE) {
        return Err(Refusal::ClauseTooLarge);
    }
    if options.remove_unused {
        removed.extend(pure_predicates::remove(&mut set.clauses, terms, derivation));
        set.removed = removed.into();
    }
    wide_clauses::cut(&mut set.clauses, terms, derivation);
    // Such clauses may have a counter-example, which needs a value for each of their predicates.
    let mut literals = set.clauses.iter().flat_map(|clause| &clause.literals);
    let is_ground_arithmetic =
        terms.signature.has_arithmetic() && literals.all(|it| terms.is_ground(it.atom()));
    if options.elimination_length > 0 && !is_ground_arithmetic {
        let length = options.elimination_length;
        predicate_elimination::eliminate(&mut set.clauses, length, terms, derivation);
    }
    if options.uncover_conditions {
        set.is_incomplete |= conditional_equations::uncover(&mut set.clauses, terms, derivation);
    }
    if options.unfold_definitions {
        unfolding::unfold(&mut set.clauses, terms, derivation);
    }
    if options.name_goal_subterms {
        goal_naming::name_subterms(&mut set.clauses, terms, derivation);
    }
    arithmetic_axioms::add(&mut set.clauses, options.arithmetic_axioms, terms, derivation);
    shuffling::shuffle(&mut set.clauses, options.seed);
    terms.keep_scratch();
    Ok(set)
}
