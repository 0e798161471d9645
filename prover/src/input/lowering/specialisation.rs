//! Takes the definition of a shared value at the witnesses of the goal.
//!
//! ```text
//! ∀ȳ. c ȳ = t
//! ═══════════════      each use of c has witnesses as its arguments, as w̄
//! c w̄ = t{ȳ ↦ w̄}
//! ```
//!
//! A `$let` under the goal's quantifiers then gives ground clauses, as it would if it were unfolded.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::calculus::{Binding, FORALL, Fact, Node, Origin, Record, Term, Terms};
use super::decomposition::with_witnesses;

pub fn specialise(facts: Vec<Fact>, terms: &mut Terms, record: &mut Record) -> Vec<Fact> {
    let (mut definitions, mut others) = (Vec::new(), Vec::new());
    for fact in facts {
        match record.steps[fact.step].1 {
            Origin::Abbreviation(name) if arity(terms, fact) > 0 => definitions.push((name, fact)),
            _ => others.push(fact),
        }
    }
    if definitions.is_empty() {
        return others;
    }
    let mut uses = Uses::default();
    for fact in &mut others {
        if fact.is_goal {
            *fact = with_witnesses(*fact, terms, record);
        }
        uses.notice(terms, fact.formula);
    }
    // A definition uses only earlier ones.
    definitions.sort_by_key(|(_, definition)| std::cmp::Reverse(definition.step));
    for (name, definition) in definitions {
        let lists = uses.arguments.remove(&name).unwrap_or_default();
        let is_witness =
            |&it: &Term| terms.as_symbol(it).is_some_and(|it| record.is_introduced(&it.name));
        let fits = |it: &Vec<_>| it.len() == arity(terms, definition) && it.iter().all(is_witness);
        let forms = match lists.iter().all(fits) {
            true => lists.iter().filter_map(|it| instance(definition, it, terms, record)).collect(),
            false => vec![definition],
        };
        forms.iter().for_each(|form| uses.notice(terms, form.formula));
        others.extend(forms);
    }
    others
}

fn arity(terms: &Terms, definition: Fact) -> usize {
    let body = |&formula: &Term| match *terms.node(formula) {
        Node::Abstraction(FORALL, _, body) => Some(body),
        _ => None,
    };
    std::iter::successors(Some(definition.formula), body).count() - 1
}

fn instance(
    definition: Fact,
    witnesses: &[Term],
    terms: &mut Terms,
    record: &mut Record,
) -> Option<Fact> {
    terms.start_step();
    let formula = witnesses.iter().fold(definition.formula, |rest, &it| terms.open(rest, it));
    let binding = |(variable, &symbol)| Binding { variable, symbol, arguments: Vec::new() };
    let bindings = witnesses.iter().enumerate().map(binding).collect();
    record.instantiate("instance", definition, &[], bindings, formula)
}

#[derive(Default)]
struct Uses {
    seen: FxHashSet<Term>,
    /// For each symbol, the lists that it is applied to.
    arguments: FxHashMap<Term, BTreeSet<Vec<Term>>>,
}

impl Uses {
    fn notice(&mut self, terms: &Terms, term: Term) {
        if !self.seen.insert(term) {
            return;
        }
        let (head, arguments) = terms.spine(term);
        if terms.as_symbol(head).is_some() {
            self.arguments.entry(head).or_default().insert(arguments.to_vec());
        }
        arguments.into_iter().chain(terms.children(head)).for_each(|it| self.notice(terms, it));
    }
}
