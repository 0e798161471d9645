//! The search for many finite models: size by size, with no two isomorphic.
//!
//! The *size* of a model is that of its largest domain.

use std::ops::RangeInclusive;
use std::sync::Arc;

use refute_parser::exact::FirstOrderForm;
use refute_parser::{Problem, with_deep_stack};
use rustc_hash::FxHashSet;

use crate::engines::counter_models::transfer;
use crate::engines::finite_models::{FlatProblem, Listing, Shortage};
use crate::input::{Preprocessed, Refusal, Source, refuse_recursive_datatypes};
use crate::logic::{Budget, Origin, Symbol, TermBank, Tuples};
use crate::search::Outcome;
use crate::strategy::Strategy;

/// What a [`ModelSearch`] has come to.
#[derive(Debug)]
#[non_exhaustive]
pub enum Discovery {
    /// A model, which is not checked: [`Outcome::Satisfied`], or for an extended problem
    /// [`Outcome::Counterexample`].
    Model(Box<Outcome>),
    /// There are no more models of this size.
    End(usize),
    /// The search cannot go on, for this reason.
    Obstacle(&'static str),
}

/// An iterator over the finite models of the axioms and the negated conjecture.
pub struct ModelSearch<'a> {
    problem: &'a Problem,
    form: Option<Arc<FirstOrderForm>>,
    terms: TermBank,
    flat: FlatProblem,
    /// The symbols that tell models apart, and the constants that are different elements.
    shown: Vec<Symbol>,
    values: Vec<Symbol>,
    /// The sort of the truth values, which has two elements at every size.
    booleans: Option<usize>,
    wants_one: bool,
    sizes: RangeInclusive<usize>,
    /// The present size, and the sizes of the domains that are still to be tried for it.
    level: Option<(usize, Tuples)>,
    listing: Option<Listing>,
}

impl<'a> ModelSearch<'a> {
    /// Prepares a search among these sizes. If it `wants_one` model, it is quicker, and gives no second.
    pub fn new(
        problem: &'a Problem,
        sizes: RangeInclusive<usize>,
        wants_one: bool,
        budget: Budget,
    ) -> Result<Self, Refusal> {
        with_deep_stack(|| {
            refuse_recursive_datatypes(problem, "a list of models")?;
            let (problem, strategy) = (problem.axiomatised(), Strategy::model_finder());
            let mut options = strategy.options();
            options.preprocess.elimination = Default::default();
            let input = Source::new(problem).preprocess(&options.preprocess, &budget)?;
            strategy.procedure().fit(&input, &mut options)?;
            let Preprocessed { set, mut terms, form, .. } = input;
            let flat = FlatProblem::faithful(&set.clauses, &mut terms);
            let signature = &terms.signature;
            let truth_values =
                form.as_ref().and_then(|it| it.truth_values()).map_or(&[][..], |it| it);
            let named = |test: &dyn Fn(&_) -> bool| {
                signature
                    .symbols()
                    .filter(|&it| matches!(signature.origin(it), Origin::Input(name) if test(name)))
                    .collect::<Vec<_>>()
            };
            let own = form.as_ref().zip(problem.typed().ok()).map(|(form, typed)| {
                let symbols =
                    form.symbols().into_iter().filter(|it| typed.signature.has_name(&it.0.name));
                symbols.flat_map(|it| it.1).collect::<FxHashSet<_>>()
            });
            let shown = named(&|name| own.as_ref().is_none_or(|it| it.contains(name)));
            let mut values = named(&|name| truth_values.contains(name));
            let booleans = values.first().map(|&it| signature.value_sort(it).index());
            values.extend(signature.symbols().filter(|&it| signature.is_value(it)));
            let sizes = *sizes.start().max(&1)..=*sizes.end();
            Ok(Self {
                problem,
                form,
                terms,
                flat,
                shown,
                values,
                booleans,
                wants_one,
                sizes,
                level: None,
                listing: None,
            })
        })
    }

    /// The work that it has done.
    pub fn work(&self) -> u64 {
        self.terms.meter.work()
    }

    fn discover(&mut self) -> Result<Option<Discovery>, &'static str> {
        let explain = |shortage| match shortage {
            Shortage::Work => "a limit ended the search",
            Shortage::Memory => "this size would pass the memory limit",
        };
        let (signature, meter) = (&self.terms.signature, &self.terms.meter);
        loop {
            if let Some(listing) = &mut self.listing
                && let Some(model) = listing.next(&self.terms, !self.wants_one).map_err(explain)?
            {
                let Some(form) = &self.form else {
                    return Ok(Some(Discovery::Model(Outcome::Satisfied(model).into())));
                };
                let values = transfer(self.problem, form, &model, meter)
                    .ok_or("a model is too large to check")?;
                return Ok(Some(Discovery::Model(Outcome::Counterexample(values).into())));
            }
            self.listing = None;
            meter.charge(signature.sorts().len());
            (!meter.is_exhausted()).then_some(()).ok_or(explain(Shortage::Work))?;
            let Some((size, tuples)) = &mut self.level else {
                let Some(size) = self.sizes.next() else { return Ok(None) };
                let bounds = signature
                    .sorts()
                    .map(|it| if self.booleans == Some(it.index()) { 1 } else { size });
                self.level = Some((size, Tuples::below(bounds)));
                continue;
            };
            let Some(tuple) = tuples.advance() else {
                return Ok(self.level.take().map(|it| Discovery::End(it.0)));
            };
            let mut sizes: Vec<_> = tuple.iter().map(|it| it + 1).collect();
            let has_size = sizes.contains(size);
            self.booleans.iter().for_each(|&sort| sizes[sort] = 2);
            let needed =
                |sort| self.values.iter().filter(|&&it| signature.value_sort(it) == sort).count();
            if has_size && signature.sorts().all(|sort| needed(sort) <= sizes[sort.index()]) {
                let symbols = (&self.shown[..], &self.values[..]);
                self.listing =
                    Some(Listing::new(&self.terms, &self.flat, &sizes, symbols).map_err(explain)?);
            }
        }
    }
}

impl Iterator for ModelSearch<'_> {
    type Item = Discovery;

    fn next(&mut self) -> Option<Discovery> {
        let found =
            with_deep_stack(|| self.discover()).unwrap_or_else(|it| Some(Discovery::Obstacle(it)));
        if matches!(
            (&found, self.wants_one),
            (Some(Discovery::Obstacle(_)), _) | (Some(Discovery::Model(_)), true)
        ) {
            (self.level, self.listing, self.sizes) = (None, None, RangeInclusive::new(1, 0));
        }
        found
    }
}
