//! Invents values for function and predicate variables, which first-order unification cannot build.
//!
//! ```text
//!     F[∀P. G]
//! ─────────────────     ∀P is universal in effect, and ȳ are the new variables of t
//! F[∀ȳ. G{P ↦ t}]
//! ```
//!
//! Three methods propose values, each at a cost, and each has a quota for its cheapest. A further
//! round instantiates the variables that the instances still have.

mod abstraction;
mod enumeration;
mod matching;
mod material;
mod target;

use rustc_hash::{FxHashMap, FxHashSet};

use super::calculus::{Binding, Cap, Fact, Record, Skeleton, Term, Terms, Type};
use material::Material;
use target::{Proposal, Subject};

/// Only so many facts are instantiated in a round, those nearest to the goal.
const MOST_SUBJECTS: usize = 150;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Quotas {
    pub matched: usize,
    pub abstracted: usize,
    pub enumerated: usize,
    pub rounds: u32,
}

impl Quotas {
    pub fn is_zero(&self) -> bool {
        self.matched + self.abstracted + self.enumerated == 0
    }
}

pub struct Inventor {
    quotas: Quotas,
    material: Material,
    /// What does not depend on the formula, for each type: by abstraction, and by enumeration.
    stock: FxHashMap<Type, [Vec<(u32, Term)>; 2]>,
    seen: FxHashSet<Term>,
    /// The values of the instances so far.
    pub values: Vec<Term>,
}

impl Inventor {
    pub fn new(quotas: Quotas, goals: &[Term], facts: &[Fact], terms: &mut Terms) -> Self {
        let (material, seen) =
            (Material::gather(goals, facts, terms), facts.iter().map(|it| it.formula).collect());
        Self { quotas, material, stock: FxHashMap::default(), seen, values: Vec::new() }
    }

    /// One round on these facts.
    pub fn instances(
        &mut self,
        facts: &[Fact],
        terms: &mut Terms,
        record: &mut Record,
    ) -> Vec<Fact> {
        let subjects = subjects(facts, terms);
        let Quotas { matched, abstracted, enumerated, .. } = self.quotas;
        let mut instances = Vec::new();
        for (method, quota) in [
            (Method::Matching, matched),
            (Method::Abstraction, abstracted),
            (Method::Enumeration, enumerated),
        ] {
            let mut proposals = Vec::new();
            for subject in subjects.iter().take_while(|_| quota > 0) {
                terms.start_step();
                let mut own = self.propose(method, subject, quota, terms);
                own.sort_by_key(|it| it.cost);
                // No fact should crowd out the others.
                let cost = |rank: usize, it: &Proposal| {
                    it.cost + subject.fact.distance + (rank + 1).ilog2()
                };
                proposals.extend(
                    own.into_iter().enumerate().map(|(rank, it)| (cost(rank, &it), subject, it)),
                );
            }
            proposals.sort_by_key(|it| it.0);
            record.caps.extend((proposals.len() > quota).then_some(Cap::Inventions));
            let instantiate = |(_, subject, it)| self.instantiate(subject, it, terms, record);
            instances
                .extend(proposals.into_iter().take(8 * quota).filter_map(instantiate).take(quota));
        }
        instances
    }

    fn propose(
        &mut self,
        method: Method,
        subject: &Subject,
        quota: usize,
        terms: &mut Terms,
    ) -> Vec<Proposal> {
        let mut proposals = match method {
            Method::Matching => return matching::propose(subject, &self.material, terms),
            Method::Abstraction => abstraction::of_arguments(subject, &self.material, terms),
            Method::Enumeration => Vec::new(),
        };
        for &target in &subject.targets {
            let type_ = terms.type_of(subject.variable(target));
            let [abstracted, enumerated] = self.stock.entry(type_).or_insert_with(|| {
                let is_wanted = [self.quotas.abstracted > 0, self.quotas.enumerated > 0];
                let mut stock = [
                    is_wanted[0].then(|| abstraction::of_material(type_, &self.material, terms)),
                    is_wanted[1].then(|| enumeration::small_terms(type_, &self.material, terms)),
                ];
                stock.iter_mut().flatten().for_each(|values| values.sort_by_key(|it| it.0));
                stock.map(Option::unwrap_or_default)
            });
            let stock = if method == Method::Abstraction { abstracted } else { enumerated };
            let values = stock.iter().take(2 * quota);
            proposals.extend(values.map(|&(cost, value)| Proposal::one(cost, target, value)));
        }
        proposals
    }

    fn instantiate(
        &mut self,
        subject: &Subject,
        proposal: Proposal,
        terms: &mut Terms,
        record: &mut Record,
    ) -> Option<Fact> {
        terms.start_step();
        let (mut values, mut arguments) = (Vec::new(), Vec::new());
        for &(target, value) in &proposal.values {
            let is_instantiated = |it: &usize| proposal.values.iter().any(|value| value.0 == *it);
            let scope: Vec<_> =
                subject.skeleton.scope(target).filter(|it| !is_instantiated(it)).collect();
            let number =
                |variable| scope.iter().copied().find(|&it| subject.variable(it) == variable);
            let (mut parameters, mut renaming) = (Vec::new(), Vec::new());
            for variable in terms.free_variables(value) {
                let mut parameter = (variable, number(variable));
                if parameter.1.is_none() {
                    let fresh = target::NEW + 64 * values.len() as u32 + renaming.len() as u32;
                    parameter.0 = terms.free(fresh, terms.type_of(variable));
                    renaming.push((variable, parameter.0));
                }
                parameters.push(parameter);
            }
            (renaming.len() <= target::MOST_NEW_VARIABLES).then_some(())?;
            values.push((
                target,
                terms.replace(value, &renaming),
                renaming.into_iter().map(|it| it.1).collect(),
            ));
            arguments.push(parameters);
        }
        let formula = Skeleton::instantiate(terms, subject.fact.formula, &values);
        (formula != Term::TOO_LARGE && self.seen.insert(formula)).then_some(())?;
        let (mut definitions, mut bindings) = (Vec::new(), Vec::new());
        for (&(variable, value, _), parameters) in values.iter().zip(arguments) {
            let (parameters, arguments): (Vec<_>, _) = parameters.into_iter().unzip();
            let (symbol, definition) = record.abbreviate(terms, &parameters, value);
            (definition.formula != Term::TOO_LARGE).then_some(())?;
            definitions.push(definition.step);
            bindings.push(Binding { variable, symbol, arguments });
            self.values.push(value);
        }
        let parent = Fact { distance: subject.fact.distance + proposal.cost / 2, ..subject.fact };
        record.instantiate("instance", parent, &definitions, bindings, formula)
    }

    /// The combinators for the type of each variable that the facts apply.
    pub fn combinators(&self, facts: &[Fact], terms: &mut Terms) -> Vec<Term> {
        const MOST_TYPES: usize = 8;
        let mut types = Vec::new();
        for subject in subjects(facts, terms) {
            for type_ in subject.targets.iter().map(|&it| terms.type_of(subject.variable(it))) {
                types.extend((!types.contains(&type_)).then_some(type_));
            }
        }
        let of_type = |type_| enumeration::combinators(type_, &self.material, terms);
        types.into_iter().take(MOST_TYPES).flat_map(of_type).collect()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Method {
    Matching,
    Abstraction,
    Enumeration,
}

fn subjects(facts: &[Fact], terms: &mut Terms) -> Vec<Subject> {
    let mut facts = facts.to_vec();
    facts.sort_by_key(|fact| fact.distance);
    facts.into_iter().filter_map(|fact| Subject::of(fact, terms)).take(MOST_SUBJECTS).collect()
}

/// Whether a universal variable is the predicate of an atom, which then unifies with many others.
pub fn is_flexible(fact: Fact, terms: &mut Terms) -> bool {
    Subject::of(fact, terms).is_some_and(|subject| {
        subject.skeleton.atoms.iter().any(|&atom| subject.target_of(terms, atom).is_some())
    })
}
