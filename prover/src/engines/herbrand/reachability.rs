//! Eager grounding: every instance that could be false in a least model, found before any model is.
//!
//! An atom is *possible* if it is a positive literal of an instance whose negative literals are all
//! possible. Each new one is joined once with the earlier ones, as in forward chaining. That suits a
//! long chain of steps, such as a bounded run of a machine, where a model shows one link at a time.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::facts::Facts;
use super::falsification::Falsifier;
use super::ground_clauses::GroundClauses;
use super::universe::Universe;
use crate::input::InputClause;
use crate::logic::{Literal, Symbol, Term, TermBank};

pub struct Reachability {
    /// The possible atoms that have been joined, and those that wait.
    possible: Facts,
    pending: VecDeque<Term>,
    /// Those, and the atoms that a unit denies.
    known: FxHashSet<Term>,
    /// The atoms that follow by unit propagation. An instance that has one is not needed.
    certain: Facts,
    /// Each negative literal of a clause with variables, by its predicate.
    conditions: FxHashMap<Symbol, Vec<(usize, Literal)>>,
    /// The clauses with variables and no negative literal, until they are instantiated.
    unconditional: Vec<usize>,
}

impl Reachability {
    /// `equations` has `t = t` for the terms of the universe, if it is needed.
    pub fn new<'a>(
        terms: &TermBank,
        clauses: impl Iterator<Item = &'a InputClause> + Clone,
        equations: Facts,
    ) -> Self {
        let denial = |clause: &InputClause| match clause.literals[..] {
            [unit] if unit.is_negative() => Some(unit.atom()),
            _ => None,
        };
        let mut this = Self {
            possible: equations,
            pending: VecDeque::new(),
            known: clauses.clone().filter_map(denial).collect(),
            certain: Facts::default(),
            conditions: FxHashMap::default(),
            unconditional: Vec::new(),
        };
        for (position, InputClause { literals, .. }) in clauses.enumerate() {
            if literals.iter().all(|literal| terms.is_ground(literal.atom())) {
                this.conclude(terms, literals);
                continue;
            }
            let negatives = || literals.iter().filter(|literal| literal.is_negative());
            for &literal in negatives() {
                this.conditions
                    .entry(terms.symbol(literal.atom()))
                    .or_default()
                    .push((position, literal));
            }
            this.unconditional.extend(negatives().next().is_none().then_some(position));
        }
        this
    }

    fn conclude(&mut self, terms: &TermBank, instance: &[Literal]) {
        let is_open = |it: &&Literal| it.is_positive() || !self.certain.contains(terms, it.atom());
        let mut open = instance.iter().filter(is_open);
        if let (Some(unit), None) = (open.next(), open.next())
            && unit.is_positive()
        {
            self.certain.insert(terms, unit.atom());
        }
        let atoms = instance.iter().filter(|literal| literal.is_positive()).map(|it| it.atom());
        self.pending.extend(atoms.filter(|&atom| self.known.insert(atom)));
    }

    /// Adds instances until `ground` has `target` clauses. Returns false if there are no more.
    pub fn extend(
        &mut self,
        (terms, universe): (&mut TermBank, &Universe),
        clauses: &[(InputClause, usize)],
        ground: &mut GroundClauses,
        target: usize,
    ) -> bool {
        while ground.len() < target && !terms.meter.is_exhausted() {
            let tasks: Vec<_> = if let Some(position) = self.unconditional.pop() {
                vec![(position, None)]
            } else if let Some(atom) = self.pending.pop_front() {
                self.possible.insert(terms, atom);
                let conditions = self.conditions.get(&terms.symbol(atom)).into_iter().flatten();
                conditions.map(|&(position, literal)| (position, Some((literal, atom)))).collect()
            } else {
                return false;
            };
            for (position, trigger) in tasks {
                let (clause, quota) =
                    (&clauses[position].0, (2 * target).saturating_sub(ground.len()));
                let mut falsifier =
                    Falsifier::new(terms, [&self.possible, &self.certain], universe);
                for instance in falsifier.instances(&clause.literals, trigger, quota) {
                    ground.add(terms, clause.step, &instance);
                    self.conclude(terms, &instance);
                }
            }
        }
        true
    }
}
