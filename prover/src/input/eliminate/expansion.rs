//! Expansion of [definitions](super::definitions): a defined literal gives way to its meaning.
//!
//! ```text
//! C ∨ Lσ      ¬L ∨ D₁  …  ¬L ∨ Dₙ
//! ═══════════════════════════════
//!     C ∨ D₁σ  …  C ∨ Dₙσ
//! ```
//!
//! L is the head of a definition or its negation, and the other premises are all the definition's
//! clauses with ¬L. An equation rewrites a literal only where that uncovers such a head. Each
//! conclusion is a resolvent, so nothing here needs to be a true definition. But the first premise
//! is dropped, and so is each definition that has lost its last use: the search becomes incomplete.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::definitions::Definition;
use super::resolvent::{Resolvent, Resolver, merged};
use crate::evidence::{Derivation, Rewrite, Rule, Step};
use crate::index::{CodeTree, Machine};
use crate::input::InputClause;
use crate::logic::{Literal, Literals, Matcher, StepId, Symbol, Term, TermBank};

/// The clauses whose literals are expanded.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Expansion {
    #[default]
    Off,
    Goal,
    All,
}

/// The resolvents of a whole problem. A large library would spend its slice on more.
const FUEL: usize = 20_000;

/// What one clause may become.
const MOST_CLAUSES: usize = 64;
const MOST_LITERALS: usize = 32;
const MOST_SYMBOLS: u32 = 1_000;

/// To uncover one head.
const MOST_REWRITES: usize = 12;

/// A definition's clauses with its head, each with that literal: the negative, and the positive.
type Halves = [Vec<(InputClause, Literal)>; 2];

#[derive(Clone, Copy)]
struct Equation {
    step: StepId,
    head: Term,
    value: Term,
}

struct Expander<'a> {
    terms: &'a mut TermBank,
    derivation: &'a mut Derivation,
    /// The atoms that are heads, with the positions of their assertions.
    atoms: CodeTree<usize>,
    halves: Vec<Halves>,
    /// Likewise the terms.
    functions: CodeTree<usize>,
    equations: Vec<Option<Equation>>,
    /// The places in which some head has no variable.
    inspected: FxHashSet<(Symbol, usize)>,
    machine: Machine,
    resolver: Resolver,
    fuel: usize,
}

/// `groups` has the clauses of each assertion. Returns whether it changed any.
pub fn expand(
    groups: &mut [Vec<InputClause>],
    definitions: &[Definition],
    scope: Expansion,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> bool {
    let mut expander = Expander {
        terms,
        derivation,
        atoms: CodeTree::default(),
        halves: vec![Halves::default(); groups.len()],
        functions: CodeTree::default(),
        equations: vec![None; groups.len()],
        inspected: FxHashSet::default(),
        machine: Machine::default(),
        resolver: Resolver::default(),
        fuel: FUEL,
    };
    definitions.iter().for_each(|it| expander.file(it, &groups[it.position]));
    // The goal comes first, since the fuel may not last.
    let (goal, axioms): (Vec<_>, Vec<_>) =
        (0..groups.len()).partition(|&it| groups[it].iter().any(|it| it.lineage.from_goal));
    for position in goal.into_iter().chain(axioms.into_iter().filter(|_| scope == Expansion::All)) {
        let clauses = std::mem::take(&mut groups[position]).into_iter();
        groups[position] = clauses.flat_map(|it| expander.expand(it, position)).collect();
    }
    // A clause may go without a step, if all its resolvents are tautologies.
    let has_changed = expander.fuel < FUEL;
    if has_changed {
        drop_unused(groups, definitions, terms);
    }
    has_changed
}

impl Expander<'_> {
    fn file(
        &mut self,
        &Definition { position, head, value, .. }: &Definition,
        own: &[InputClause],
    ) {
        let terms = &*self.terms;
        terms.for_each_subterm(head, &mut |term| {
            let places = terms.arguments(term).iter().enumerate();
            let places = places.filter(|it| !it.1.is_variable());
            self.inspected.extend(places.map(|it| (terms.symbol(term), it.0)));
        });
        if let Some(value) = value {
            self.equations[position] =
                own.first().map(|it| Equation { step: it.step, head, value });
            return self.functions.insert_term(terms, head, position, 1);
        }
        let mut matcher = Matcher::default();
        for clause in own {
            let is_head = |it: &&Literal| {
                matcher.matches(terms, head, it.atom()) && matcher.matches(terms, it.atom(), head)
            };
            if let Some(&literal) = clause.literals.iter().find(is_head) {
                self.halves[position][usize::from(literal.is_positive())]
                    .push((clause.clone(), literal));
            }
        }
        self.atoms.insert_term(terms, head, position, 1);
    }

    /// Expands as far as the limits allow, with any definition but that at `own`.
    fn expand(&mut self, clause: InputClause, own: usize) -> Vec<InputClause> {
        let (mut done, mut pending) = (Vec::new(), VecDeque::from([clause]));
        // A definition such as `in(X, r) <=> ~in(X, X)` can lead back to a clause through a variable.
        let mut seen = FxHashSet::default();
        while self.fuel > 0
            && let Some(clause) = pending.pop_front()
        {
            let room = MOST_CLAUSES.saturating_sub(done.len() + pending.len());
            let is_new = seen.insert(clause.literals.clone());
            let literals = if is_new { &clause.literals[..] } else { &[] };
            match literals.iter().find_map(|&it| self.replace(&clause, it, own, room)) {
                Some(resolvents) => pending.extend(resolvents),
                None => done.push(clause),
            }
        }
        done.extend(pending);
        done
    }

    /// The clauses that take this one's place, if there is room for them.
    fn replace(
        &mut self,
        clause: &InputClause,
        literal: Literal,
        own: usize,
        room: usize,
    ) -> Option<Vec<InputClause>> {
        (clause.literals.len() <= MOST_LITERALS).then_some(())?;
        let (position, rewrites) = self.uncover(literal, own)?;
        let rewritten = |terms: &mut TermBank, literal: Literal| {
            let rewrite = |atom, it: &Rewrite| terms.replace(atom, it.redex, it.contractum);
            literal.with_atom(rewrites.iter().fold(literal.atom(), rewrite))
        };
        let literals: Literals =
            clause.literals.iter().map(|&it| rewritten(self.terms, it)).collect();
        let (literal, premise) = (rewritten(self.terms, literal), merged(&literals));
        let half = &self.halves[position][usize::from(literal.is_negative())];
        (!half.is_empty() && half.len() <= room).then_some(())?;
        self.fuel = self.fuel.saturating_sub(half.len());
        let mut resolvents = Vec::new();
        for (partner, head) in half {
            let premises = [(&premise[..], literal), (&partner.literals[..], *head)];
            let resolvent = self.resolver.resolve(self.terms, premises, MOST_SYMBOLS)?;
            (resolvent.literals.len() <= MOST_LITERALS
                && self.terms.clause_size(&resolvent.literals) <= MOST_SYMBOLS)
                .then_some(())?;
            resolvents.extend((!resolvent.is_tautology()).then_some((partner.step, resolvent)));
        }
        let (derivation, mut step) = (&mut *self.derivation, clause.step);
        if !rewrites.is_empty() {
            let literals = clause.literals.clone();
            step = derivation.add(Step::Rewriting { parent: step, literals, rewrites });
        }
        if premise.len() < literals.len() {
            step = derivation.add_clause(Rule::RemoveLiterals, &[step], &premise);
        }
        let record = |(partner, resolvent): (StepId, Resolvent)| {
            let (literals, step) = resolvent.record(derivation, [step, partner]);
            InputClause { literals, step, lineage: clause.lineage }
        };
        Some(resolvents.into_iter().map(record).collect())
    }

    /// The position of a definition whose head the literal is an instance of, after these rewrites.
    fn uncover(&mut self, literal: Literal, own: usize) -> Option<(usize, Vec<Rewrite>)> {
        let (mut atom, mut rewrites) = (literal.atom(), Vec::new());
        while rewrites.len() < MOST_REWRITES && !self.terms.meter.is_exhausted() {
            let machine = &mut self.machine;
            if let Some(position) =
                self.atoms.find_generalisation(self.terms, machine, atom, 0, |_, _| true)
            {
                return (position != own).then_some((position, rewrites));
            }
            let rewrite = self.outermost_rewrite(atom)?;
            atom = self.terms.replace(atom, rewrite.redex, rewrite.contractum);
            (self.terms.size(atom) <= MOST_SYMBOLS).then_some(())?;
            rewrites.push(rewrite);
        }
        None
    }

    /// It looks only where a head would look, as lazy evaluation does.
    fn outermost_rewrite(&mut self, term: Term) -> Option<Rewrite> {
        (!term.is_variable()).then_some(())?;
        let (terms, mut matcher) = (&mut *self.terms, Matcher::default());
        let found =
            self.functions.find_generalisation(terms, &mut self.machine, term, 0, |_, _| true);
        if let Some(Equation { step, head, value }) = found.and_then(|it| self.equations[it])
            && matcher.matches(terms, head, term)
        {
            let contractum = terms.substitute(value, &mut |it| matcher.bindings()[it as usize]);
            return Some(Rewrite { equation: step, redex: term, contractum, side: None });
        }
        let (symbol, arguments) = (terms.symbol(term), terms.arguments(term).to_vec());
        arguments.into_iter().enumerate().find_map(|(place, argument)| {
            self.inspected.contains(&(symbol, place)).then(|| self.outermost_rewrite(argument))?
        })
    }
}

fn drop_unused(groups: &mut [Vec<InputClause>], definitions: &[Definition], terms: &TermBank) {
    let mut defining = vec![Vec::new(); terms.signature.len()];
    let mut is_used = vec![true; groups.len()];
    definitions.iter().for_each(|it| defining[it.symbol].push(it.position));
    // Two definitions of one symbol say that their meanings agree.
    for definition in definitions.iter().filter(|it| defining[it.symbol].len() == 1) {
        is_used[definition.position] = false;
    }
    let mut pending: Vec<_> = (0..groups.len()).filter(|&it| is_used[it]).collect();
    while let Some(position) = pending.pop() {
        is_used[position] = true;
        for symbol in groups[position].iter().flat_map(|it| terms.symbol_indices(&it.literals)) {
            pending.append(&mut defining[symbol]);
        }
    }
    groups.iter_mut().zip(is_used).filter(|it| !it.1).for_each(|it| it.0.clear());
}
