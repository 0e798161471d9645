//! Why the present values are no counter-example. A formula that must hold in several parts is followed into each, through
//! definitions too, so that one evaluation teaches the solver all that is wrong.

use refute_parser::exact::Claim;
use refute_parser::program::{Head, SymbolKind, Term};

use super::reasons::{ALWAYS, Reason};
use super::run::{Halt, Outcome, Run};
use super::value::Value;

const MOST_FAULTS: usize = 64;

impl<'r> Run<'r, '_, '_> {
    /// If the present values are a counter-example, the denial that they make true, if there are any. Otherwise the solver
    /// learns why they are not.
    pub fn try_claims(&mut self) -> Outcome<Option<Option<&'r Claim>>> {
        let mut faults = Vec::new();
        let failing = match self.find_faults(&mut faults) {
            // A part that has failed may have been the guard of the one that takes too long.
            Err(Halt::TooLong) if !faults.is_empty() => None,
            other => other?,
        };
        for &fault in &faults {
            let clause = self.reasons.denial(fault, self.circuit)?;
            self.circuit.constrain(&clause);
        }
        Ok(faults.is_empty().then_some(failing))
    }

    fn find_faults(&mut self, faults: &mut Vec<Reason>) -> Outcome<Option<&'r Claim>> {
        let (denials, axioms): (Vec<_>, Vec<_>) =
            self.reading.claims.iter().partition(|it| it.0.is_denial);
        let only_denial = denials.first().filter(|_| denials.len() == 1);
        for (_, term) in axioms.iter().chain(only_denial) {
            self.require(term, true, &mut Vec::new(), ALWAYS, faults)?;
        }
        if denials.len() < 2 {
            return Ok(only_denial.map(|it| &it.0));
        }
        let mut all_hold = ALWAYS;
        for (claim, term) in denials {
            let value = self.evaluate(term, &mut Vec::new())?;
            if value.is_true() {
                return Ok(Some(claim));
            }
            all_hold = self.reasons.both(all_hold, value.reason);
        }
        faults.push(all_hold);
        Ok(None)
    }

    /// Adds the reasons for which the formula lacks the wanted truth value. `path` is why it must have that.
    fn require(
        &mut self,
        formula: &Term,
        wanted: bool,
        variables: &mut Vec<Value>,
        path: Reason,
        faults: &mut Vec<Reason>,
    ) -> Outcome<()> {
        if faults.len() >= MOST_FAULTS {
            return Ok(());
        }
        self.descend()?;
        let is_defined = |symbol: usize| {
            self.reading.vocabulary.symbols[symbol].kind == SymbolKind::Function
                && !self.reading.definitions.of(symbol).is_empty()
        };
        let is_followed = match formula {
            Term::Apply(Head::Not, parts) => {
                self.require(&parts[0], !wanted, variables, path, faults).map(|()| true)?
            }
            Term::Apply(head @ (Head::And | Head::Or), parts) if (*head == Head::And) == wanted => {
                parts
                    .iter()
                    .try_for_each(|it| self.require(it, wanted, variables, path, faults))
                    .map(|()| true)?
            }
            Term::Apply(Head::Conditional, parts) => {
                let condition = self.evaluate(&parts[0], variables)?;
                let (branch, path) = (
                    &parts[if condition.is_true() { 1 } else { 2 }],
                    self.reasons.both(path, condition.reason),
                );
                self.require(branch, wanted, variables, path, faults).map(|()| true)?
            }
            Term::Let(parts) => {
                let value = self.evaluate(&parts[0], variables)?;
                variables.push(value);
                self.require(&parts[1], wanted, variables, path, faults)?;
                variables.pop().is_some()
            }
            Term::Apply(Head::Symbol(symbol), parts) if is_defined(*symbol) => {
                let mut arguments = self.evaluate_all(parts, variables)?;
                let (body, reason) = self.choose_rule(*symbol, &mut arguments)?;
                let path = self.reasons.both(path, reason);
                body.map(|it| self.require(it, wanted, &mut arguments, path, faults))
                    .transpose()?
                    .is_some()
            }
            _ => false,
        };
        if !is_followed {
            let value = self.evaluate(formula, variables)?;
            faults
                .extend((value.is_true() != wanted).then(|| self.reasons.both(path, value.reason)));
        }
        self.depth -= 1;
        Ok(())
    }
}
