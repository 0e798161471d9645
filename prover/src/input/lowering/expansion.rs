//! Rewrites equations and conditionals where they stand as formulas.
//!
//! ```text
//! s = (if c then a else b)  ⟹  if c then s = a else s = b
//! if c then P else Q        ⟹  (c → P) ∧ (¬c → Q)
//! [s₁, …] = [t₁, …]         ⟹  s₁ = t₁ ∧ …
//! P = Q                     ⟹  P ↔ Q
//! f = g                     ⟹  ∀x. f x = g x
//! P ↔ Q                     ⟹  (P → Q) ∧ (Q → P)     if a function variable is bound inside
//! ```
//!
//! From ∀x. f x = g x, only the axiom of extensionality leads back to h f = h g. So where functions
//! of that type are arguments, a second copy of the formula keeps the equation.

use rustc_hash::FxHashSet;

use super::calculus::{
    Binder, Constructor, Fact, Node, Primitive, Record, Term, Terms, Type, TypeNode,
};

/// To split equivalences inside each other doubles them each time.
const LARGEST_SPLIT: u32 = 400;

pub struct Expansion {
    /// The function types that some symbol or variable takes as arguments.
    pub passed: FxHashSet<Type>,
    /// Whether to split equivalences, so that their quantifiers can be instantiated.
    splits: bool,
}

impl Expansion {
    pub fn new(facts: &[Fact], splits: bool, terms: &mut Terms) -> Self {
        let mut passed = FxHashSet::default();
        for fact in facts {
            let is_application =
                |terms: &Terms, it| matches!(terms.node(it), Node::Application(..));
            let applications = terms.subterms(fact.formula, is_application).into_iter();
            let types = applications.map(|it| terms.type_of(terms.children(it)[1]));
            passed.extend(types.filter(|&it| terms.types.is_function(it)));
        }
        Self { passed, splits }
    }

    pub fn expand(&self, fact: Fact, terms: &mut Terms, record: &mut Record) -> Vec<Fact> {
        terms.start_step();
        let mut forms = vec![self.pointwise(terms, fact.formula)];
        if forms[0] != fact.formula && !self.passed.is_empty() {
            forms.push(self.formula(terms, fact.formula, Some(true), true));
            forms.dedup();
        }
        forms.into_iter().filter_map(|form| record.convert(fact, &[], form)).collect()
    }

    /// The form that keeps no equation between functions.
    pub fn pointwise(&self, terms: &mut Terms, formula: Term) -> Term {
        self.formula(terms, formula, Some(true), false)
    }

    fn formula(
        &self,
        terms: &mut Terms,
        formula: Term,
        polarity: Option<bool>,
        keeps: bool,
    ) -> Term {
        if let Some(rewritten) = self.rewritten(terms, formula, keeps && polarity != Some(false)) {
            return self.formula(terms, rewritten, polarity, keeps);
        }
        let (mut first, others) = match terms.node(formula) {
            Node::Primitive(Primitive::Not | Primitive::Implies, ..) => {
                (Some(polarity.map(|it| !it)), polarity)
            }
            Node::Primitive(Primitive::And | Primitive::Or, ..) => (None, polarity),
            Node::Primitive(Primitive::Equivalent, ..) => (None, None),
            // Opening it is costly, and mostly for nothing.
            Node::Abstraction(Binder::Quantifier(_), ..) if self.may_change(terms, formula) => {
                (None, polarity)
            }
            _ => return formula,
        };
        terms.map_open(formula, |terms, part| {
            self.formula(terms, part, first.take().unwrap_or(others), keeps)
        })
    }

    fn may_change(&self, terms: &Terms, formula: Term) -> bool {
        match *terms.node(formula) {
            Node::Primitive(Primitive::Equal, type_, ref sides) => {
                type_ == Type::BOOLEAN
                    || terms.types.is_function(type_)
                    || matches!(terms.types.node(type_), TypeNode::Compound(Constructor::Tuple, _))
                    || sides.iter().any(|&it| {
                        matches!(terms.node(it), Node::Primitive(Primitive::Conditional, ..))
                    })
            }
            Node::Primitive(Primitive::Conditional, ..) => true,
            Node::Primitive(Primitive::Equivalent, ..) if self.splits => true,
            Node::Application(..) => false,
            _ => terms.children(formula).into_iter().any(|it| self.may_change(terms, it)),
        }
    }

    fn rewritten(&self, terms: &mut Terms, formula: Term, keeps: bool) -> Option<Term> {
        let Node::Primitive(primitive, type_, operands) = terms.node(formula).clone() else {
            return None;
        };
        let cases = match (primitive, &operands[..]) {
            (Primitive::Equal, &[left, right]) => {
                let split = split_conditional(terms, [left, right])
                    .or_else(|| split_tuples(terms, [left, right]));
                return split.or_else(|| match terms.types.as_function(type_) {
                    None => (type_ == Type::BOOLEAN).then(|| terms.same(left, right)),
                    Some(_) if keeps && self.passed.contains(&type_) => None,
                    Some((domain, _)) => {
                        let variable = terms.free(terms.free_limit(formula), domain);
                        let [left, right] = [left, right].map(|side| terms.apply(side, variable));
                        let equation = terms.equal(left, right);
                        Some(terms.forall(&[variable], equation))
                    }
                });
            }
            (Primitive::Conditional, &[condition, then, otherwise]) => {
                [(condition, then), (terms.not(condition), otherwise)]
            }
            (Primitive::Equivalent, &[left, right])
                if self.splits
                    && terms.size(formula) <= LARGEST_SPLIT
                    && binds_function(terms, formula) =>
            {
                [(left, right), (right, left)]
            }
            _ => return None,
        };
        let cases = cases.map(|(premise, conclusion)| terms.implies(premise, conclusion));
        Some(terms.connective(Primitive::And, &cases))
    }
}

fn split_conditional(terms: &mut Terms, sides: [Term; 2]) -> Option<Term> {
    let is_conditional =
        |&side: &Term| matches!(terms.node(side), Node::Primitive(Primitive::Conditional, ..));
    let position = sides.iter().position(is_conditional)?;
    let mut parts = terms.children(sides[position]);
    for branch in &mut parts[1..] {
        let mut sides = sides;
        sides[position] = *branch;
        *branch = terms.equal(sides[0], sides[1]);
    }
    Some(terms.connective(Primitive::Conditional, &parts))
}

fn split_tuples(terms: &mut Terms, sides: [Term; 2]) -> Option<Term> {
    let is_tuple = |&it: &Term| matches!(terms.node(it), Node::Primitive(Primitive::Tuple, ..));
    let [left, right] = sides.map(|side| terms.children(side));
    // TPTP cannot write a conjunction of one formula.
    (sides.iter().all(is_tuple) && left.len() > 1).then_some(())?;
    let equations: Vec<_> = left.into_iter().zip(right).map(|(s, t)| terms.equal(s, t)).collect();
    Some(terms.connective(Primitive::And, &equations))
}

fn binds_function(terms: &Terms, formula: Term) -> bool {
    match *terms.node(formula) {
        Node::Abstraction(Binder::Quantifier(_), domain, _) if terms.types.is_function(domain) => {
            true
        }
        Node::Application(..) => false,
        _ => terms.children(formula).into_iter().any(|it| binds_function(terms, it)),
    }
}
