//! The meanings that a counter-example states for the symbols that its steps take away.
//!
//! ```text
//! tff(meaning1, interpretation, ![X: $int]: logged(X)).
//! tff(meaning2, interpretation, ![X: $int]: (small(X) <=> $less(X, 7))).
//! ```
//!
//! Each must be the formula by which a step is [mended](Mend). Of several mends of one symbol, that
//! of the first step is made last, and stands. No definition of a predicate may rest on a symbol that
//! is mended after it, so all the statements hold together in the end.

use rustc_hash::FxHashSet;

use crate::logic::formula::Formula;
use crate::logic::fuel::Fuel;
use crate::logic::normal_form::{Definitions, NormalForm, NormalForms};
use crate::logic::term::Symbol;
use crate::rejection::{Verdict, require};
use crate::saturation::{Meaning, Mend};

#[derive(Default)]
pub struct Meanings {
    /// For each statement, whether it is a meaning. The others must be tables.
    pub is_meaning: Vec<bool>,
    /// The symbols that have one.
    pub defined: FxHashSet<Symbol>,
    /// The symbols that some step may mend.
    pub mended: FxHashSet<Symbol>,
    /// Whether no step that takes away a symbol of the problem lacks one.
    pub is_whole: bool,
}

/// `is_own` says whether a symbol is the problem's, and not one that a step introduces.
pub fn read(
    statements: &[Formula],
    mends: &[Mend],
    is_own: impl Fn(Symbol) -> bool,
    fuel: &Fuel,
) -> Verdict<Meanings> {
    let mut normal_forms = NormalForms::default();
    let mut normal_form = |formula| -> Verdict<NormalForm> {
        fuel.refill()?;
        Ok(normal_forms.of(formula, &Definitions::default(), fuel).ok_or("it is too large")?)
    };
    let forms: Vec<_> = statements.iter().map(&mut normal_form).collect::<Verdict<_>>()?;
    let (stated, mut used): (FxHashSet<_>, _) = (forms.iter().collect(), FxHashSet::default());
    let mut meanings = Meanings { is_whole: true, ..Meanings::default() };
    for mend in mends {
        for Meaning { symbol, definition } in mend {
            meanings.mended.insert(*symbol);
            let Some(definition) = definition else { continue };
            let form = normal_form(definition)?;
            if meanings.defined.contains(symbol) || !stated.contains(&form) {
                continue;
            }
            let mut is_settled = true;
            definition.for_each(&mut |part| {
                if let Formula::Literal(literal) = part
                    && literal.predicate.is_free()
                {
                    is_settled &=
                        is_own(literal.predicate) && !meanings.defined.contains(&literal.predicate);
                }
            });
            require(is_settled, "a meaning rests on a predicate that an earlier step changes")?;
            meanings.defined.insert(*symbol);
            used.insert(form);
        }
        // The name of a subformula is no part of the model. A new function may be in a definition.
        let is_name = |it: &Meaning| !is_own(it.symbol) && !it.is_of_function();
        meanings.is_whole &=
            mend.iter().any(|it| meanings.defined.contains(&it.symbol) || is_name(it));
    }
    // A stored counter-example may state none at all.
    require(
        meanings.is_whole || used.is_empty(),
        "a symbol that a step takes away has no meaning",
    )?;
    meanings.is_meaning = forms.iter().map(|form| used.contains(form)).collect();
    Ok(meanings)
}
