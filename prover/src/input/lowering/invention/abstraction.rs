//! Values that abstract subterms out of a formula or a term. From the goal P(c), that gives the
//! predicate λx. P(x) for an induction on c.

use rustc_hash::FxHashSet;

use super::material::Material;
use super::target::{NEW, Proposal, Subject, generalise};
use crate::input::lowering::calculus::{Node, Primitive, Term, Terms, Type};

/// For each argument of a value, and in all for one piece.
const MOST_HOLES: usize = 4;
const MOST_CHOICES: usize = 24;

/// Where a target is applied to s̄, a piece that mentions some of s̄ gives λx̄. piece{s̄ ↦ x̄}.
pub fn of_arguments(subject: &Subject, material: &Material, terms: &mut Terms) -> Vec<Proposal> {
    let own = subject.subterms.iter().chain(&subject.skeleton.compounds).map(|&it| (0, it));
    let pieces: Vec<_> = own.chain(material.pieces.iter().copied()).collect();
    let mut proposals = Vec::new();
    for (target, application) in subject.applications(terms) {
        let (head, arguments) = terms.spine(application);
        for &(cost, piece) in &pieces {
            if terms.type_of(piece) != terms.type_of(application) || !terms.spend(4) {
                continue;
            }
            let unused = arguments.iter().filter(|&&it| !terms.contains(piece, it)).count();
            if unused < arguments.len() && !terms.contains(piece, head) {
                let cost = cost + 1 + unused as u32 + terms.size(piece) / 12;
                let values = values(terms, cost, piece, &arguments).into_iter();
                proposals.extend(values.map(|(cost, value)| Proposal::one(cost, target, value)));
            }
        }
    }
    proposals
}

/// The pieces that have the type, and those that get it when some of their subterms are abstracted.
pub fn of_material(type_: Type, material: &Material, terms: &mut Terms) -> Vec<(u32, Term)> {
    let (domains, range) = terms.types.uncurried(type_);
    let mut found = Vec::new();
    for &(cost, piece) in &material.pieces {
        terms.start_step();
        if terms.type_of(piece) == type_ && !terms.is_free(piece) {
            found.push((cost + 1 + terms.free_variables(piece).len() as u32, piece));
        } else if terms.type_of(piece) == range {
            for (more, holes) in choices(terms, piece, &domains) {
                found.extend(values(
                    terms,
                    cost + more + 2 + terms.size(piece) / 16,
                    piece,
                    &holes,
                ));
            }
        }
    }
    found.sort_by_key(|it| it.0);
    let mut seen = FxHashSet::default();
    found.retain(|it| seen.insert(it.1));
    found
}

/// The abstraction, and for a predicate its negation too. Each free variable adds to the cost.
fn values(terms: &mut Terms, cost: u32, piece: Term, holes: &[Term]) -> Vec<(u32, Term)> {
    if matches!(terms.node(piece), Node::Primitive(Primitive::Not, ..)) {
        return Vec::new();
    }
    let value = generalise(terms, piece, holes);
    let cost = cost + terms.free_variables(value).len() as u32;
    let mut values = vec![(cost, value)];
    if terms.type_of(piece) == Type::BOOLEAN {
        let denial = terms.not(piece);
        values.push((cost + 1, generalise(terms, denial, holes)));
    }
    values
}

/// Ways to pick a different subterm of the piece for each domain, or none, with their costs.
fn choices(terms: &mut Terms, piece: Term, domains: &[Type]) -> Vec<(u32, Vec<Term>)> {
    let is_hole = |terms: &Terms, it| {
        it != piece && terms.loose_limit(it) == 0 && domains.contains(&terms.type_of(it))
    };
    let mut holes = terms.subterms(piece, is_hole);
    holes.sort_by_key(|&it| (terms.size(it), !terms.is_free(it)));
    let mut choices = vec![(0, Vec::new())];
    for (position, &domain) in domains.iter().enumerate() {
        let absent = terms.free(NEW + position as u32, domain);
        let fitting = holes.iter().filter(|&&it| terms.type_of(it) == domain).take(MOST_HOLES);
        let options: Vec<_> =
            fitting.map(|&it| (u32::from(terms.size(it) > 1), it)).chain([(3, absent)]).collect();
        let extend = |(cost, chosen): &(u32, Vec<Term>)| {
            let fresh = options.iter().filter(|it| !chosen.contains(&it.1));
            fresh
                .map(|&(more, hole)| (cost + more, [&chosen[..], &[hole]].concat()))
                .collect::<Vec<_>>()
        };
        choices = choices.iter().flat_map(extend).collect();
        choices.sort_by_key(|it| it.0);
        choices.truncate(MOST_CHOICES);
    }
    choices.retain(|it| it.1.iter().any(|hole| holes.contains(hole)));
    choices
}
