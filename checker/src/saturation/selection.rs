//! Which literals of each clause are eligible for inferences: the selected ones, or if there are
//! none, the maximal ones.
//!
//! Only negative literals may be selected. Several in one clause are resolved all at once, as in
//! hyper-resolution, which is complete only where nothing needs to be rewritten first.

use refute_parser::{AnnotatedFormula, GeneralTerm};
use rustc_hash::FxHashMap;

use super::certificate::Certificate;
use super::ordering::Ordering;
use crate::logic::fuel::{Fuel, Work};
use crate::logic::term::{Clause, Literal};
use crate::rejection::{Rejection, Verdict, require, whole};
use crate::source::{self, application, count, formula_name};

/// A clause of the saturated set.
pub struct Member {
    /// The eligible ones come first.
    pub literals: Clause,
    pub eligible: usize,
    pub has_selection: bool,
}

pub fn members(
    certificate: &Certificate,
    set: &[Clause],
    ordering: &Ordering,
    fuel: &Fuel,
) -> Result<Vec<Member>, Rejection> {
    let positions: FxHashMap<_, _> =
        certificate.clauses.iter().map(|it| &it.name).zip(0..).collect();
    let is_free_of_equality = set.iter().flatten().all(|literal| literal.predicate.is_free());
    let mut selected = vec![Vec::new(); set.len()];
    for &statement in &certificate.selections {
        let mut select = |(name, places): (_, Vec<usize>)| -> Verdict<()> {
            // A selection for a clause that is not there restricts nothing.
            let Some(&position) = positions.get(&name) else { return Ok(()) };
            let clause: &Clause = &set[position];
            let is_negative = |&place: &usize| clause.get(place).is_some_and(|it| !it.positive);
            require(
                places.iter().all(is_negative),
                &format!("it selects what is not a negative literal of {name}"),
            )?;
            require(
                places.len() <= 1 || is_free_of_equality,
                &format!("it selects several literals of {name}, though there are equations"),
            )?;
            selected[position] = places;
            Ok(())
        };
        let entries = entries(statement)
            .ok_or_else(|| "it is not a list of selected(clause, [positions])".to_owned());
        entries
            .and_then(|entries| entries.into_iter().try_for_each(&mut select))
            .map_err(|reason| Rejection::new(Some(statement), reason))?;
    }
    let members = set.iter().zip(selected).map(|(it, places)| member(it, &places, ordering, fuel));
    members.collect::<Work<_>>().map_err(whole)
}

/// Each clause's name, and the positions in it. They are written from 1, and given from 0.
fn entries(statement: &AnnotatedFormula) -> Option<Vec<(refute_parser::Word, Vec<usize>)>> {
    let entry = |detail| {
        let ("selected", [name, GeneralTerm::List(places)]) = application(detail)? else {
            return None;
        };
        let places = places.iter().map(|place| count(place)?.checked_sub(1));
        Some((formula_name(name)?, places.collect::<Option<_>>()?))
    };
    source::introduction(statement)?.1.iter().map(entry).collect()
}

fn member(
    clause: &[Literal],
    selected: &[usize],
    ordering: &Ordering,
    fuel: &Fuel,
) -> Work<Member> {
    fuel.refill()?;
    let has_selection = !selected.is_empty();
    let is_eligible = |&(place, literal): &(usize, &Literal)| {
        if has_selection {
            selected.contains(&place)
        } else {
            !clause.iter().any(|other| ordering.greater_literal(other, literal, fuel))
        }
    };
    let (eligible, others): (Vec<_>, Vec<_>) = clause.iter().enumerate().partition(is_eligible);
    let literals = eligible.iter().chain(&others).map(|&(_, literal)| literal.clone()).collect();
    Ok(Member { literals, eligible: eligible.len(), has_selection })
}
