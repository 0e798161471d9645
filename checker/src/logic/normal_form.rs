//! A normal form under which plainly equivalent formulas are identical.
//!
//! It expands equivalences, drops truth constants, treats conjunctions and disjunctions as flat
//! sets, and numbers bound variables by their depth. Subformulas are shared, so nested
//! equivalences stay small.

use rustc_hash::FxHashMap;

use super::formula::{Formula, Kind};
use super::fuel::Fuel;
use super::term::{Literal, Symbol, Term, Variable};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NormalForm(usize);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Node {
    Literal(Literal),
    Junction(Kind, Vec<NormalForm>),
    Quantified(Kind, NormalForm),
}

/// Predicates to be replaced by their bodies, each with its parameters.
pub type Definitions<'a> = FxHashMap<Symbol, (Vec<Variable>, &'a Formula)>;

/// The depth of the quantifier that binds each variable.
type Scope = FxHashMap<Variable, Term>;

#[derive(Default)]
pub struct NormalForms {
    nodes: Vec<Node>,
    shared: FxHashMap<Node, NormalForm>,
}

impl NormalForms {
    /// The normal form of a closed formula, with the definitions unfolded.
    pub fn of(
        &mut self,
        formula: &Formula,
        definitions: &Definitions,
        fuel: &Fuel,
    ) -> Option<NormalForm> {
        Some(self.both(formula, &mut Scope::default(), 0, (definitions, fuel))?[0])
    }

    /// The normal forms of the formula and of its negation.
    fn both(
        &mut self,
        formula: &Formula,
        scope: &mut Scope,
        depth: u32,
        context: (&Definitions, &Fuel),
    ) -> Option<[NormalForm; 2]> {
        let (definitions, fuel) = context;
        fuel.spend(20).ok()?;
        Some(match formula {
            Formula::Literal(literal) => {
                let literal = literal.replace(&|term| scope.get(&term.as_variable()?).cloned());
                let Some((parameters, body)) = definitions.get(&literal.predicate) else {
                    return Some(
                        [literal.clone(), literal.negated()]
                            .map(|literal| self.share(Node::Literal(literal))),
                    );
                };
                // Only variables as arguments, so that unfolding cannot blow up terms.
                literal.arguments().iter().all(|term| term.as_variable().is_some()).then_some(())?;
                let mut scope =
                    parameters.iter().copied().zip(literal.arguments().iter().cloned()).collect();
                let [asserted, denied] = self.both(body, &mut scope, depth, context)?;
                if literal.positive { [asserted, denied] } else { [denied, asserted] }
            }
            Formula::Junction(kind, parts) => {
                let parts: Vec<_> = parts
                    .iter()
                    .map(|part| self.both(part, scope, depth, context))
                    .collect::<Option<_>>()?;
                [0, 1].map(|sign| {
                    self.junction(kind.signed(sign == 0), parts.iter().map(|part| part[sign]))
                })
            }
            Formula::Equivalence(sides) => {
                let [left, not_left] = self.both(&sides[0], scope, depth, context)?;
                let right = self.both(&sides[1], scope, depth, context)?;
                [0, 1].map(|sign| {
                    let halves = [[not_left, right[sign]], [left, right[1 - sign]]]
                        .map(|half| self.junction(Kind::Any, half));
                    self.junction(Kind::All, halves)
                })
            }
            Formula::Quantified(kind, variable, body) => {
                let outer = scope.insert(*variable, Term::Variable(variable.numbered(depth)));
                let body = self.both(body, scope, depth + 1, context)?;
                scope.extend(outer.map(|outer| (*variable, outer)));
                [0, 1].map(|sign| match &self.nodes[body[sign].0] {
                    Node::Junction(_, parts) if parts.is_empty() => body[sign],
                    _ => self.share(Node::Quantified(kind.signed(sign == 0), body[sign])),
                })
            }
        })
    }

    fn junction(&mut self, kind: Kind, parts: impl IntoIterator<Item = NormalForm>) -> NormalForm {
        let mut set = Vec::new();
        for part in parts {
            match &self.nodes[part.0] {
                Node::Junction(inner, parts) if *inner == kind => set.extend(parts),
                Node::Junction(_, parts) if parts.is_empty() => return part,
                _ => set.push(part),
            }
        }
        set.sort_unstable();
        set.dedup();
        if let [only] = set[..] { only } else { self.share(Node::Junction(kind, set)) }
    }

    fn share(&mut self, node: Node) -> NormalForm {
        *self.shared.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            NormalForm(self.nodes.len() - 1)
        })
    }

    /// Whether `part` keeps only some conjuncts of `whole`, perhaps under universal quantifiers.
    pub fn is_part_of(&self, part: NormalForm, whole: NormalForm) -> bool {
        match (&self.nodes[part.0], &self.nodes[whole.0]) {
            _ if part == whole => true,
            (Node::Quantified(Kind::All, part), Node::Quantified(Kind::All, whole)) => {
                self.is_part_of(*part, *whole)
            }
            (Node::Junction(Kind::All, parts), _) => {
                parts.iter().all(|&part| self.is_part_of(part, whole))
            }
            (_, Node::Junction(Kind::All, conjuncts)) => conjuncts.binary_search(&part).is_ok(),
            (_, Node::Junction(Kind::Any, disjuncts)) => disjuncts.is_empty(),
            _ => false,
        }
    }
}
