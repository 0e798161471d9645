//! The variables that need invention, and the values that are proposed for them.

use crate::input::lowering::calculus::{Binder, Fact, Node, Skeleton, Term, Terms};

/// The free variables of a fact's skeleton are numbered from 0. Those of other kinds start here: the
/// variables of the material, those that a value is about to bind, and the new ones of an instance.
pub const FOREIGN: u32 = 1 << 20;
pub const BOUND: u32 = 2 << 20;
pub const NEW: u32 = 3 << 20;

/// An instance with more would be no more specific than its parent.
pub const MOST_NEW_VARIABLES: usize = 4;

/// A fact with *targets*: quantifiers that are universal in effect, and whose variable is applied.
pub struct Subject {
    pub fact: Fact,
    pub skeleton: Skeleton,
    pub targets: Vec<usize>,
    /// The subterms of its atoms that have no loose index.
    pub subterms: Vec<Term>,
}

/// Values for some targets. A free variable in one is new, unless it is in scope at the target.
pub struct Proposal {
    pub cost: u32,
    pub values: Vec<(usize, Term)>,
}

impl Proposal {
    pub fn one(cost: u32, target: usize, value: Term) -> Self {
        Self { cost, values: vec![(target, value)] }
    }
}

impl Subject {
    pub fn of(fact: Fact, terms: &mut Terms) -> Option<Self> {
        let binds_function = |terms: &Terms, it| matches!(*terms.node(it), Node::Abstraction(Binder::Quantifier(_), domain, _) if terms.types.is_function(domain));
        terms.start_step();
        terms.subterms(fact.formula, binds_function).first()?;
        let skeleton = Skeleton::of(terms, fact.formula);
        let mut subterms: Vec<_> =
            skeleton.atoms.iter().flat_map(|&it| terms.subterms(it, |_, _| true)).collect();
        let is_applied = |variable| {
            subterms.iter().any(
                |&it| matches!(*terms.node(it), Node::Application(head, _) if head == variable),
            )
        };
        let quantifiers = skeleton.quantifiers.iter().enumerate().filter(|(_, it)| {
            it.is_universal
                && terms.types.is_function(terms.type_of(it.variable))
                && is_applied(it.variable)
        });
        let targets: Vec<_> = quantifiers.map(|(number, _)| number).collect();
        subterms.retain(|&it| terms.loose_limit(it) == 0);
        subterms.sort_unstable();
        subterms.dedup();
        (!targets.is_empty()).then_some(Self { fact, skeleton, targets, subterms })
    }

    pub fn variable(&self, quantifier: usize) -> Term {
        self.skeleton.quantifiers[quantifier].variable
    }

    /// The target that the term applies.
    pub fn target_of(&self, terms: &Terms, term: Term) -> Option<usize> {
        let head = terms.spine(term).0;
        self.targets.iter().copied().find(|&it| head != term && self.variable(it) == head)
    }

    /// Each subterm that applies a target to all its arguments, with that target.
    pub fn applications(&self, terms: &Terms) -> Vec<(usize, Term)> {
        let whole = self.subterms.iter().filter(|&&it| !terms.types.is_function(terms.type_of(it)));
        whole.filter_map(|&it| Some((self.target_of(terms, it)?, it))).collect()
    }
}

/// λx̄. body, with each xᵢ in the place of the ith hole.
pub fn generalise(terms: &mut Terms, body: Term, holes: &[Term]) -> Term {
    let types: Vec<_> = holes.iter().map(|&it| terms.type_of(it)).collect();
    let variables = terms.variables(BOUND, &types);
    let pairs: Vec<_> = holes.iter().copied().zip(variables.iter().copied()).collect();
    let body = terms.replace(body, &pairs);
    terms.lambda(&variables, body)
}
