//! Formulas up to negation normal form, and up to the order and the repetition of conjuncts and disjuncts.
//! They guide a proof that one formula entails another.

use refute_parser::typed::Primitive;
use rustc_hash::FxHashMap;

use super::signed::{by_less, expansion};
use super::term::{EXISTS, FORALL, Shape, Term};

pub type Form = usize;

pub const TRUE: Form = 0;
pub const FALSE: Form = 1;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Node {
    Literal(bool, Term),
    /// A conjunction if true, and else a disjunction.
    Junction(bool, Vec<Form>),
    /// A universal formula if true, and else an existential one. The body has the type, where that matters.
    Quantified(bool, Form),
}

pub struct NormalForms {
    nodes: Vec<Node>,
    shared: FxHashMap<Node, Form>,
    of_terms: FxHashMap<(bool, Term), Form>,
    entailments: FxHashMap<[Form; 2], bool>,
}

impl NormalForms {
    pub fn new() -> Self {
        let (nodes, shared, of_terms, entailments) = Default::default();
        let mut forms = Self { nodes, shared, of_terms, entailments };
        [true, false].into_iter().for_each(|it| _ = forms.share(Node::Junction(it, Vec::new())));
        forms
    }

    /// That of the formula, or of its negation.
    pub fn of(&mut self, is_positive: bool, formula: &Term) -> Form {
        if let Some(&known) = self.of_terms.get(&(is_positive, formula.clone())) {
            return known;
        }
        let form = match (formula.shape(), formula.parts()) {
            (Shape::Primitive(Primitive::Not, ..), [body]) => self.of(!is_positive, body),
            (Shape::Primitive(sign @ (Primitive::And | Primitive::Or), ..), parts) => {
                let parts = parts.iter().map(|it| self.of(is_positive, it)).collect();
                self.junction((*sign == Primitive::And) == is_positive, parts)
            }
            (Shape::Primitive(Primitive::Implies, ..), [a, b]) => {
                let parts = vec![self.of(!is_positive, a), self.of(is_positive, b)];
                self.junction(!is_positive, parts)
            }
            (Shape::Primitive(Primitive::Equivalent, ..), [a, b]) => {
                self.of(true, &expansion(is_positive, a, b))
            }
            (Shape::Bind(sign @ (FORALL | EXISTS), .., body), _) => {
                match self.of(is_positive, body) {
                    constant @ (TRUE | FALSE) => constant,
                    body => self.share(Node::Quantified((*sign == FORALL) == is_positive, body)),
                }
            }
            _ => {
                let (sign, atom) = by_less(formula).unwrap_or((true, formula.clone()));
                let mirrored = atom.mirrored().filter(|it| it.fingerprint() < atom.fingerprint());
                self.share(Node::Literal(sign == is_positive, mirrored.unwrap_or(atom)))
            }
        };
        self.of_terms.insert((is_positive, formula.clone()), form);
        form
    }

    fn junction(&mut self, is_conjunction: bool, parts: Vec<Form>) -> Form {
        let mut set = Vec::new();
        for part in parts {
            match &self.nodes[part] {
                Node::Junction(same, parts) if *same == is_conjunction => set.extend(parts),
                Node::Junction(_, parts) if parts.is_empty() => return part,
                _ => set.push(part),
            }
        }
        set.sort();
        set.dedup();
        if let [only] = set[..] { only } else { self.share(Node::Junction(is_conjunction, set)) }
    }

    fn share(&mut self, node: Node) -> Form {
        *self.shared.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.nodes.len() - 1
        })
    }

    fn parts(&self, form: Form, of_conjunction: bool) -> Option<&[Form]> {
        match &self.nodes[form] {
            Node::Junction(kind, parts) if *kind == of_conjunction => Some(parts),
            _ => None,
        }
    }

    /// Whether it follows by the laws of a lattice alone, as Whitman's procedure decides.
    pub fn entails(&mut self, given: Form, goal: Form) -> bool {
        let has = |whole, kind, part| {
            self.parts(whole, kind).is_some_and(|it| it.binary_search(&part).is_ok())
        };
        if given == goal || has(given, true, goal) || has(goal, false, given) {
            return true;
        } else if let Some(&known) = self.entailments.get(&[given, goal]) {
            return known;
        }
        let parts = |form, kind| self.parts(form, kind).map(<[_]>::to_vec);
        let verdict =
            match (parts(goal, true), parts(given, false), &self.nodes[given], &self.nodes[goal]) {
                (Some(goals), ..) => goals.into_iter().all(|it| self.entails(given, it)),
                (_, Some(cases), ..) => cases.into_iter().all(|it| self.entails(it, goal)),
                (.., Node::Quantified(one, body), Node::Quantified(other, goal)) => {
                    one == other && self.entails(*body, *goal)
                }
                (.., Node::Literal(..), Node::Literal(..)) => return false,
                _ => {
                    let (conjuncts, disjuncts) = (parts(given, true), parts(goal, false));
                    conjuncts.into_iter().flatten().any(|it| self.entails(it, goal))
                        || disjuncts.into_iter().flatten().any(|it| self.entails(given, it))
                }
            };
        self.entailments.insert([given, goal], verdict);
        verdict
    }
}
