//! A finite model of a problem's first-order form, as an interpretation of the problem itself.

use std::sync::Arc;

use refute_parser::exact::{Domain, Domains, FirstOrderForm, truth};
use refute_parser::typed::{Primitive, Symbol, Term, Type};
use refute_parser::{self as syntax, Problem, Word};
use rustc_hash::FxHashMap;

use super::completion::complete;
use super::tables::{Filling, Layout, numeral};
use crate::evidence::{Counterexample, Model, Table, Valuation};
use crate::logic::arithmetic::Rational;
use crate::logic::{Meter, Tuples};

struct Transfer<'a> {
    form: &'a FirstOrderForm,
    model: &'a Model,
    tables: FxHashMap<&'a Word, &'a Table>,
    domains: Domains,
}

/// The form is the one with witnesses. There is nothing if the problem takes too long to evaluate.
pub fn transfer(
    problem: &Problem,
    form: &FirstOrderForm,
    model: &Model,
    meter: &Meter,
) -> Option<Counterexample> {
    let tables = model.tables().iter().map(|it| (it.name(), it)).collect();
    let mut this = Transfer { form, model, tables, domains: Domains::default() };
    for type_ in form.types().filter(|it| !it.is_boolean()) {
        this.domains
            .0
            .insert(type_.clone(), Domain::Finite(this.elements(type_).map_or(1, <[_]>::len)));
    }
    let typed = problem.typed().ok()?;
    let position = |(text, type_): (&Word, _)| {
        let string = syntax::Term::DistinctObject(text.clone());
        Some((text.clone(), this.elements(type_)?.iter().position(|it| *it == string)?))
    };
    let strings: FxHashMap<_, _> =
        typed.signature.strings().into_iter().map(position).collect::<Option<_>>()?;
    let values = form
        .symbols()
        .into_iter()
        .map(|(symbol, names)| Some((Arc::clone(symbol), this.value(symbol, names)?)));
    let values: Vec<_> = values.collect::<Option<_>>()?;
    let conjectures = (0..).zip(problem.formulas()).filter(|it| it.1.role.is_conjecture());
    let mut conjectures =
        conjectures.map(|it| Some(it.0)).chain((!problem.has_conjecture()).then_some(None));
    conjectures.find_map(|failing| {
        let (domains, strings, given) =
            (this.domains.clone(), strings.clone(), form.unfolded.clone());
        let valuation = Valuation {
            domains,
            strings,
            values: values.clone(),
            given,
            failing,
            ..Valuation::default()
        };
        complete(problem, valuation, |_, _| (None, 0), (meter, u64::MAX)).ok()
    })
}

impl Transfer<'_> {
    fn elements(&self, type_: &Type) -> Option<&[syntax::Term]> {
        let sort = self.form.sort(type_)?;
        Some(self.model.domains().iter().find(|it| it.sort() == sort)?.elements())
    }

    /// The model's element for the value at this position of a sort, or of the Booleans.
    fn element(&self, type_: &Type, position: usize) -> Option<usize> {
        match type_.is_boolean() {
            true => self.tables.get(&self.form.truth_values()?[position])?.cells().first().copied(),
            false => Some(position),
        }
    }

    fn value(&self, symbol: &Symbol, names: &[Word]) -> Option<Term> {
        let layout = Layout::new(&symbol.type_, &self.domains);
        let counts: Vec<_> =
            layout.features.iter().map(|it| self.domains.count(&it.1)).collect::<Option<_>>()?;
        let (mut tuples, mut rows) = (Tuples::below(counts.iter().copied()), Vec::new());
        while let Some(tuple) = tuples.advance() {
            let mut digits = layout.features.iter().zip(tuple).zip(&counts);
            let place = digits.try_fold(0, |place, ((feature, &at), count)| {
                Some(place * count + self.element(&feature.1, at)?)
            })?;
            let mut cells =
                names.iter().map(|name| self.tables.get(name).map_or(0, |it| it.cells()[place]));
            rows.push((
                tuple.iter().map(|&it| Rational::from(it as i64)).collect(),
                assemble(&layout.range, &mut cells)?,
            ));
        }
        Some(layout.tabulate(rows, &self.domains, Filling::FromBelow))
    }
}

fn assemble(type_: &Type, cells: &mut dyn Iterator<Item = usize>) -> Option<Term> {
    Some(match type_.as_tuple() {
        Some(parts) => {
            let parts = parts.iter().map(|part| assemble(part, cells)).collect::<Option<_>>()?;
            Term::Primitive(Primitive::Tuple, type_.clone(), parts)
        }
        None if type_.is_boolean() => truth(cells.next()? == 1),
        None => numeral(&Rational::from(cells.next()? as i64), type_),
    })
}
