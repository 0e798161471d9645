//! A *clash* resolves several literals of one clause, the *nucleus*, at once, each with a *satellite*.
//!
//! [Hyper-resolution](super::hyper_resolution) and
//! [unit-resulting resolution](super::unit_resulting_resolution) differ in which literals those may
//! be. A proof shows a clash as one binary resolution after another.

use std::marker::PhantomData;

use crate::evidence::Rule;
use crate::index::AtomIndex;
use crate::logic::{Bank, Clause, ClauseId, Literal, Literals, Meter, StepId, TermBank};
use crate::rules::base::{Clash, Inference, Link, Premise, Workspace};

pub trait ClashRule {
    /// Whether a search is complete without it. Then each step costs fuel, and not only each clash.
    const IS_OPTIONAL: bool;

    /// The literals of the clause that a clash may resolve: as nucleus, and as satellite.
    fn roles(terms: &TermBank, clause: &Clause) -> [Literals; 2];

    /// Whether one of the nucleus's `open` literals may stay unresolved.
    fn may_leave_one(nucleus: &Clause, open: &Literals) -> bool;

    /// What may be spent on one given clause.
    fn fuel(meter: &Meter) -> u64;
}

/// The literals that are no equations.
pub fn atoms(terms: &TermBank, literals: &[Literal]) -> Literals {
    literals.iter().copied().filter(|&literal| terms.sides(literal).is_none()).collect()
}

/// Atoms by sign: the negative ones, and the positive ones.
type Atoms = [AtomIndex<ClauseId>; 2];

#[derive(Default)]
pub struct ClashIndex<R> {
    rule: PhantomData<R>,
    nuclei: Atoms,
    satellites: Atoms,
}

impl<R: ClashRule> ClashIndex<R> {
    pub fn update(&mut self, workspace: &Workspace, clause: ClauseId, present: bool) {
        let roles = R::roles(&workspace.terms, &workspace.clauses[clause]);
        for (atoms, literals) in [&mut self.nuclei, &mut self.satellites].into_iter().zip(roles) {
            for literal in literals {
                atoms[usize::from(literal.is_positive())].update(
                    &workspace.terms,
                    literal.atom(),
                    clause,
                    present,
                );
            }
        }
    }

    pub fn inferences(&self, workspace: &mut Workspace, given: ClauseId, out: &mut Vec<Inference>) {
        let [as_nucleus, as_satellite] = R::roles(&workspace.terms, &workspace.clauses[given]);
        let fuel = R::fuel(&workspace.terms.meter);
        let mut search =
            ClashSearch { index: self, workspace, nucleus: given, links: Vec::new(), fuel, out };
        if !as_nucleus.is_empty() {
            search.start(given, None);
        }
        for literal in as_satellite {
            let bank = Bank(search.workspace.clauses[given].variable_count);
            for partner in partners(&self.nuclei, search.workspace, literal, bank) {
                search.start(
                    partner.clause,
                    Some(Link {
                        literal: partner.literal,
                        satellite: Premise { clause: given, literal },
                    }),
                );
            }
        }
        workspace.is_incomplete |= !R::IS_OPTIONAL && search.fuel == 0;
    }
}

/// The filed literals that resolve with `literal`, whose variables lie below `bank`.
fn partners(
    atoms: &Atoms,
    workspace: &mut Workspace,
    literal: Literal,
    bank: Bank,
) -> Vec<Premise> {
    let Workspace { terms, unifier, .. } = workspace;
    let mut found = Vec::new();
    atoms[usize::from(literal.is_negative())].retrieve(terms, literal.atom(), |atom, clauses| {
        if unifier.unify(terms, (literal.atom(), Bank::FIRST), (atom, bank)) {
            found.extend(
                clauses
                    .iter()
                    .map(|&clause| Premise { clause, literal: literal.negated().with_atom(atom) }),
            );
        }
    });
    found
}

struct ClashSearch<'a, R> {
    index: &'a ClashIndex<R>,
    workspace: &'a mut Workspace,
    nucleus: ClauseId,
    links: Vec<Link>,
    fuel: u64,
    out: &'a mut Vec<Inference>,
}

impl<R: ClashRule> ClashSearch<'_, R> {
    fn start(&mut self, nucleus: ClauseId, first: Option<Link>) {
        let clause = &self.workspace.clauses[nucleus];
        let [mut open, _] = R::roles(&self.workspace.terms, clause);
        let may_skip = R::may_leave_one(clause, &open);
        open.retain(|literal| first.is_none_or(|link| link.literal != *literal));
        self.nucleus = nucleus;
        self.links.clear();
        self.links.extend(first);
        self.extend(&mut open, may_skip);
    }

    /// Resolves the open literals in every way, leaving one of them out if `may_skip`.
    fn extend(&mut self, open: &mut [Literal], may_skip: bool) {
        if self.fuel == 0 || self.workspace.terms.meter.is_exhausted() {
            return;
        }
        self.fuel -= u64::from(open.is_empty() || R::IS_OPTIONAL);
        if open.is_empty() {
            let start = self.workspace.links.len() as u32;
            self.workspace.links.extend(&self.links);
            let clash =
                Clash { nucleus: self.nucleus, start, end: self.workspace.links.len() as u32 };
            return self.out.extend((!self.links.is_empty()).then_some(Inference::Clash(clash)));
        }
        let Some(bank) = unify(self.workspace, self.nucleus, &self.links) else { return };
        // The literal that is best known so far has the fewest partners.
        let instances = open.iter().enumerate().filter_map(|(at, literal)| {
            Some((at, self.workspace.instance(literal.atom(), Bank::FIRST)?))
        });
        let instances: smallvec::SmallVec<[_; 8]> = instances.collect();
        let terms = &self.workspace.terms;
        let known = |&(_, atom): &(_, _)| (terms.is_ground(atom), terms.specificity(atom));
        let Some((position, atom)) = instances.into_iter().max_by_key(known) else { return };
        open.swap(0, position);
        let literal = open[0];
        for satellite in
            partners(&self.index.satellites, self.workspace, literal.with_atom(atom), bank)
        {
            self.links.push(Link { literal, satellite });
            self.extend(&mut open[1..], may_skip);
            self.links.pop();
        }
        if may_skip {
            self.extend(&mut open[1..], false);
        }
    }
}

/// Unifies each link, with a bank for each satellite. Returns the next free bank.
fn unify(workspace: &mut Workspace, nucleus: ClauseId, links: &[Link]) -> Option<Bank> {
    let Workspace { terms, unifier, clauses, .. } = workspace;
    unifier.reset();
    links.iter().try_fold(Bank(clauses[nucleus].variable_count), |bank, link| {
        unifier
            .extend(
                terms,
                (link.literal.atom(), Bank::FIRST),
                (link.satellite.literal.atom(), bank),
            )
            .then_some(())?;
        Some(Bank(bank.0 + clauses[link.satellite.clause].variable_count))
    })
}

/// The conclusion after the first `count` links.
fn resolve(
    workspace: &mut Workspace,
    clash: Clash,
    count: usize,
    out: &mut Vec<Literal>,
) -> Option<()> {
    let links = smallvec::SmallVec::<[Link; 8]>::from_slice(&clash.links(workspace)[..count]);
    unify(workspace, clash.nucleus, &links)?;
    out.clear();
    let mut bank = Bank::FIRST;
    let satellites = links.iter().map(|link| (link.satellite.clause, Some(link.satellite.literal)));
    for (clause, used) in [(clash.nucleus, None)].into_iter().chain(satellites) {
        for position in 0..workspace.clauses[clause].literals.len() {
            let literal = workspace.clauses[clause].literals[position];
            if used.map_or_else(
                || links.iter().all(|link| link.literal != literal),
                |used| used != literal,
            ) {
                out.push(literal.with_atom(workspace.instance(literal.atom(), bank)?));
            }
        }
        bank.0 += workspace.clauses[clause].variable_count;
    }
    Some(())
}

pub fn conclude(workspace: &mut Workspace, clash: Clash, out: &mut Vec<Literal>) -> Option<()> {
    resolve(workspace, clash, clash.links(workspace).len(), out)
}

pub fn record(workspace: &mut Workspace, clash: Clash) -> Option<StepId> {
    let (mut step, mut literals) = (workspace.clauses[clash.nucleus].step, Vec::new());
    for position in 0..clash.links(workspace).len() {
        resolve(workspace, clash, position + 1, &mut literals)?;
        let satellite = workspace.clauses[clash.links(workspace)[position].satellite.clause].step;
        step = workspace.derivation.add_clause(Rule::Resolution, &[step, satellite], &literals);
    }
    Some(step)
}
