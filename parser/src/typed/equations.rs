//! `s = t` and `s != t`. One side shows the type, and the other must have it.

use super::elaboration::{Checked, Elaboration, Typed, quote};
use super::terms::{Position, join};
use super::{Term, Type};
use crate::{Defined, Expression, Infix, TypeError, Word};

impl Elaboration<'_> {
    pub(super) fn equation(
        &mut self,
        sign: Infix,
        sides @ [left, right]: [&Expression; 2],
        position: Position,
    ) -> Checked<Term> {
        let (outer, is_universal) =
            (self.type_scope.len(), position.polarity.map(|it| it == (sign == Infix::Equal)));
        for number in 0..self.missing_types(left).max(self.missing_types(right)) {
            let name = Word::new(&format!("T{number}"));
            self.quantify_type(&name, self.passed, is_universal, position)?;
        }
        let types: Vec<_> = self.type_scope.drain(outer..).map(|it| it.1).collect();
        let [left, right] = if self.takes_type_from_place(left) {
            self.right_side_first(sides, &types)?
        } else {
            let left = self.at_types(left, &types, None)?;
            let right = self.at_types(right, &types, Some(&left.type_))?;
            [left, right]
        };
        let why = || format!("it is compared with `{}`, of type", quote(left.written));
        let right = self.expect(right, &left.type_, why)?;
        Ok(join(sign, left.type_, vec![left.term, right]))
    }

    /// The places of faults count words as they are written, whichever side is read first.
    fn right_side_first<'e>(
        &mut self,
        [left, right]: [&'e Expression; 2],
        types: &[Type],
    ) -> Checked<[Typed<'e>; 2]> {
        let start = self.passed;
        let relocate = |error: TypeError| TypeError { place: error.place + words(left), ..error };
        let right = self.at_types(right, types, None).map_err(relocate)?;
        let right_words = std::mem::replace(&mut self.passed, start) - start;
        let left = self.at_types(left, types, Some(&right.type_))?;
        let right = Typed { place: self.passed, ..right };
        self.passed += right_words;
        Ok([left, right])
    }

    /// Whether it does not show its own type, as `(=)` and an undeclared symbol do not.
    fn takes_type_from_place(&self, written: &Expression) -> bool {
        match written.spine() {
            (Expression::Symbol(name), arguments) => {
                self.scope.find(name, false).is_none()
                    && !self.signature.is_declared(name, arguments.len())
            }
            (Expression::Tuple(items), _) => items.iter().any(|it| self.takes_type_from_place(it)),
            (Expression::Defined(Defined::Conditional), arguments) => {
                arguments.get(1).is_none_or(|it| self.takes_type_from_place(it))
            }
            (Expression::Defined(Defined::Truth(_) | Defined::Not), _) => false,
            (Expression::Defined(Defined::Infix(sign)), _)
                if !matches!(sign, Infix::Equal | Infix::NotEqual) =>
            {
                false
            }
            (Expression::Defined(_), arguments) => arguments.is_empty(),
            _ => false,
        }
    }
}

/// How many names, numbers and strings it has.
fn words(written: &Expression) -> usize {
    let mut count = 0;
    written.for_each(&mut |part| {
        count += match part {
            Expression::Binding(_, variables, _) => variables.len(),
            Expression::Variable(_)
            | Expression::Symbol(_)
            | Expression::Number(_)
            | Expression::DistinctObject(_) => 1,
            _ => 0,
        }
    });
    count
}
