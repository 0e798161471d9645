//! Names conditionals that are nested deeply in each other.
//!
//! ```text
//!    F[if c then a else b]
//! ═══════════════════════════════════════     d is new, and ȳ are the variables of the conditional
//! F[d ȳ]    ∀ȳ. d ȳ = if c then a else b
//! ```
//!
//! [Expansion](super::expansion) copies a condition, so conditionals inside conditions would double at
//! each level. And each clause of a chain of branches has all the conditions before it.

use rustc_hash::FxHashMap;

use super::calculus::{Fact, Node, Primitive, Record, Term, Terms};

/// A conditional is higher than its condition and its branches by these amounts.
const RISES: [u32; 3] = [8, 1, 1];
/// One of this height gets a name, which has none.
const TOO_HIGH: u32 = 32;

/// The fact, and the definitions of the names in it.
pub fn name_conditionals(fact: Fact, terms: &mut Terms, record: &mut Record) -> Vec<Fact> {
    if !terms.has_conditionals {
        return vec![fact];
    }
    terms.start_step();
    let mut namer = Namer { record, done: FxHashMap::default(), definitions: Vec::new() };
    let ((formula, _), definitions) = (namer.visit(terms, fact.formula), namer.definitions);
    let steps: Vec<_> = definitions.iter().map(|it| it.step).collect();
    let near = |it| Fact { distance: fact.distance, ..it };
    record
        .convert(fact, &steps, formula)
        .into_iter()
        .chain(definitions.into_iter().map(near))
        .collect()
}

struct Namer<'a, 'r> {
    record: &'a mut Record<'r>,
    /// What each term has become, and the height of that.
    done: FxHashMap<Term, (Term, u32)>,
    definitions: Vec<Fact>,
}

impl Namer<'_, '_> {
    fn visit(&mut self, terms: &mut Terms, term: Term) -> (Term, u32) {
        if let Some(&known) = self.done.get(&term) {
            return known;
        }
        let is_conditional =
            matches!(terms.node(term), Node::Primitive(Primitive::Conditional, ..));
        let (mut rises, mut height) = (RISES.into_iter().filter(|_| is_conditional), 0);
        let mut result = terms.map(term, |terms, child, _| {
            let (child, own) = self.visit(terms, child);
            height = height.max(own + rises.next().unwrap_or(0));
            child
        });
        if height >= TOO_HIGH
            && let Some((name, definition, _)) = self.record.name(terms, result)
        {
            self.definitions.push(definition);
            (result, height) = (name, 0);
        }
        self.done.insert(term, (result, height));
        (result, height)
    }
}
