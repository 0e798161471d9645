//! From values for the symbols that matter to evidence: every symbol gets a value, the problem is evaluated as
//! the checker will evaluate it, and what is left is proved.

use refute_parser::exact::{Domain, Interpretation, Obstacle, obligation};
use refute_parser::{Problem, typed};
use rustc_hash::FxHashSet;

use super::parts::{for_each_sort, is_free_sort};
use super::tables::any_value;
use crate::evidence::{Counterexample, Refutation, Valuation};
use crate::logic::{Budget, Meter};

/// Somewhat less than the checker allows.
const MOST_EVALUATION: usize = 90_000_000;

/// Seeks a proof within a budget, and says how much work that took.
pub type Prove = fn(&Problem, Budget) -> (Option<Refutation>, u64);

#[derive(Debug, PartialEq)]
pub enum Shortfall {
    /// More work might show the values to be right.
    Work,
    /// They are wrong, or nothing could show that they are right.
    Final,
}

/// Gives a value to each symbol that has none, and a domain to each sort.
fn fill(valuation: &mut Valuation, typed: &typed::Problem) {
    let Valuation { values, given, domains, strings, .. } = valuation;
    let known: FxHashSet<_> =
        values.iter().map(|it| &it.0).chain(given.iter().map(|it| &it.1.symbol)).cloned().collect();
    let idle = typed
        .signature
        .symbols()
        .into_iter()
        .filter(|it| it.type_arguments.is_empty() && !known.contains(*it));
    values.extend(idle.map(|it| (it.clone(), any_value(&it.type_))));
    let mut add = |type_: &typed::Type| {
        for_each_sort(type_, &mut |sort| {
            if is_free_sort(sort) && !domains.0.contains_key(sort) {
                let count = strings
                    .keys()
                    .filter(|it| typed.signature.type_of_string(it) == Some(sort))
                    .count();
                domains.0.insert(sort.clone(), Domain::Finite(count.max(1)));
            }
        });
    };
    values.iter().for_each(|it| add(&it.0.type_));
    typed.signature.strings().into_iter().for_each(|it| add(it.1));
    for (_, definition) in given.iter().filter(|it| !it.1.is_polymorphic) {
        add(&definition.symbol.type_);
        definition.value.for_each(&mut |part| part.types().for_each(&mut add));
    }
}

/// The evaluation and the proof may each take about `allowance`.
pub fn complete(
    problem: &Problem,
    mut valuation: Valuation,
    prove: Prove,
    (meter, allowance): (&Meter, u64),
) -> Result<Counterexample, Shortfall> {
    fill(&mut valuation, problem.typed().map_err(|_| Shortfall::Final)?);
    let mut evidence = valuation.write(problem).ok_or(Shortfall::Final)?;
    meter.charge(100 * evidence.statements().len());
    let interpretation =
        Interpretation::read(problem, evidence.statements()).map_err(|(_, reason)| {
            log::debug!("an interpretation cannot be written: {reason}");
            Shortfall::Final
        })?;
    let (mut spent, most) =
        (0, usize::try_from(allowance).map_or(MOST_EVALUATION, |it| it.min(MOST_EVALUATION)));
    let left = obligation(problem, &interpretation, &mut |work| {
        spent += work;
        meter.charge(work);
        spent < most && !meter.is_exhausted()
    });
    match left {
        Ok(None) => {}
        Ok(Some(left)) => {
            log::debug!(
                "left to prove: {}",
                left.formulas().iter().map(ToString::to_string).collect::<Vec<_>>().join("\n")
            );
            let (proof, work) = prove(&left, meter.allowance(allowance).budget().clone());
            meter.charge(work as usize);
            let shortfall = if work < allowance / 16 && !meter.is_exhausted() {
                Shortfall::Final
            } else {
                Shortfall::Work
            };
            evidence.append(proof.ok_or(shortfall)?.steps());
        }
        Err((_, Some(Obstacle::OutOfWork))) if most < MOST_EVALUATION => {
            return Err(Shortfall::Work);
        }
        Err((position, obstacle)) => {
            log::debug!(
                "the formula {} is not shown to hold: {obstacle:?}",
                problem.formulas()[position].name
            );
            return Err(Shortfall::Final);
        }
    }
    Ok(evidence)
}
