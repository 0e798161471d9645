//! The search for values of one part's symbols, in one scope.

use std::sync::Arc;

use refute_parser::Word;
use refute_parser::exact::{Claim, Domains};
use refute_parser::typed::{Symbol, Term, Type};
use rustc_hash::{FxHashMap, FxHashSet};

use super::candidate::Candidate;
use super::evaluation::{Evaluator, Setting};
use super::parts::{Part, is_free_sort};
use super::refinement::Refinement;
use super::scopes::Scope;
use super::tables::Filling;
use super::templates::template;
use super::value::Environment;
use crate::ground::circuit::{Bit, Stop};
use crate::logic::TermBank;

/// What all the parts of a problem have in common.
#[derive(Default)]
pub struct Common {
    /// The values of the symbols that the problem defines.
    pub definitions: FxHashMap<Arc<Symbol>, Term>,
    /// The position of each string in its domain, and how many each sort has.
    pub strings: FxHashMap<Word, usize>,
    pub string_counts: FxHashMap<Type, usize>,
}

pub struct Solution {
    pub domains: Domains,
    pub values: Vec<(Arc<Symbol>, Term)>,
    /// The position of the conjecture that fails.
    pub failing: Option<usize>,
    pub idle: FxHashSet<Word>,
    /// Whether it may leave something to prove.
    pub needs_proof: bool,
}

/// Small numbers are easier to read, and keep the instances few. So the solver's numbers are first kept
/// within these distances of 0.
const RADII: [i64; 3] = [2, 12, 300];

/// Nothing, if the scope has no model.
pub fn attempt(
    part: &Part,
    scope: &Scope,
    common: &Common,
    terms: &mut TermBank,
) -> Result<Option<Solution>, Stop> {
    // To rule out small numbers can be the harder task, so every other attempt does without.
    let is_bounded =
        (part.has_numbers || scope.line.is_infinite) && scope.attempts.is_multiple_of(2);
    let radii = RADII.into_iter().filter(|_| is_bounded).map(Some).chain([None]);
    radii
        .map(|radius| within(part, scope, common, terms, radius))
        .find_map(Result::transpose)
        .transpose()
}

fn within(
    part: &Part,
    scope: &Scope,
    common: &Common,
    terms: &mut TermBank,
    radius: Option<i64>,
) -> Result<Option<Solution>, Stop> {
    let strings = |sort: &Type| common.string_counts.get(sort).copied().unwrap_or(0);
    let domains = scope.domains(part, strings);
    let (mut templates, mut parameters) = (FxHashMap::default(), Vec::new());
    for symbol in
        part.unknowns.iter().filter(|it| scope.line.is_for_all || part.axiomatised.contains(*it))
    {
        let mut parameter = |type_: &Type| {
            parameters.push(self::parameter(parameters.len(), type_));
            Term::Symbol(Arc::clone(&parameters[parameters.len() - 1]))
        };
        let template = template(&symbol.type_, scope.line.shape, &domains, &mut parameter);
        templates.extend(template.map(|it| (Arc::clone(symbol), it)));
    }
    let setting = Setting {
        definitions: [&common.definitions, &templates],
        strings: &common.strings,
        has_numbers: part.has_numbers || scope.line.is_infinite,
        filling: scope.line.filling,
    };
    let mut evaluator = Evaluator::new(terms, &setting, domains);
    evaluator.radius = radius;
    for sort in part.sorts.iter().filter(|it| templates.is_empty() && !part.nested.contains(it)) {
        if !evaluator.domains.is_numeric(sort) {
            evaluator.make_elastic(sort, strings(sort).max(1));
        }
    }
    let free = part.unknowns.iter().filter(|it| !templates.contains_key(*it));
    introduce(&mut evaluator, free.chain(&parameters), common.string_counts.clone())?;
    let denials = assert_claims(&mut evaluator, &part.claims)?;

    if scope.line.filling == Filling::Uniform {
        evaluator.freeze_points()?;
    }

    let mut refinement = Refinement::new(evaluator);
    if refinement.solve(usize::MAX)? != Some(true) {
        return Ok(None);
    }
    let evaluator = &refinement.evaluator;
    let failing = denials.iter().find(|it| evaluator.circuit.is_true(it.1)).map(|it| it.0);
    let mut candidate = Candidate::new(evaluator);
    let mut read = |symbol: &Arc<Symbol>| candidate.term(&evaluator.symbols[symbol], &symbol.type_);
    let mut chosen = parameters.iter().map(&mut read).collect::<Result<Vec<_>, _>>()?.into_iter();
    let idle = idle_witnesses(evaluator, &part.claims, failing);
    let mut values = Vec::new();
    for symbol in &part.unknowns {
        let mut parameter =
            |_: &Type| chosen.next().expect("a template always takes the same parameters");
        let shaped = (templates.contains_key(symbol))
            .then(|| template(&symbol.type_, scope.line.shape, &evaluator.domains, &mut parameter));
        let value = shaped.flatten().map_or_else(|| read(symbol), Ok)?;
        values.push((Arc::clone(symbol), value));
    }
    Ok(Some(Solution {
        domains: candidate.domains,
        values,
        failing,
        idle,
        needs_proof: !evaluator.universals.is_empty(),
    }))
}

/// Its type arguments set it apart from every symbol of a problem, where they are all ground.
fn parameter(number: usize, type_: &Type) -> Arc<Symbol> {
    Arc::new(Symbol {
        name: Word::new(""),
        type_arguments: vec![Type::Variable(number)],
        type_: type_.clone(),
    })
}

/// Elements can be renamed, so the nth constant of a sort is among the first n after its strings.
fn introduce<'s>(
    evaluator: &mut Evaluator,
    symbols: impl Iterator<Item = &'s Arc<Symbol>>,
    mut used: FxHashMap<Type, usize>,
) -> Result<(), Stop> {
    for symbol in symbols {
        let type_ = &symbol.type_;
        let value = if is_free_sort(type_) && !evaluator.domains.is_numeric(type_) {
            let most = used.entry(type_.clone()).or_default();
            *most += 1;
            evaluator.new_element(type_, *most)?
        } else {
            evaluator.new_value(type_)?
        };
        evaluator.add_probe(&value);
        evaluator.symbols.insert(Arc::clone(symbol), value);
    }
    Ok(())
}

/// Asserts the axioms, and that one of the denials holds. Gives those, with their positions.
fn assert_claims(evaluator: &mut Evaluator, claims: &[Claim]) -> Result<Vec<(usize, Bit)>, Stop> {
    let mut denials = Vec::new();
    for claim in claims {
        evaluator.witnessed.extend(claim.witnesses.iter().map(|it| (it.symbol.name.clone(), None)));
        let bit = evaluator.bit(&claim.term, &Environment::default())?;
        match claim.is_denial {
            true => denials.push((claim.position, bit)),
            false => evaluator.circuit.assert(bit),
        }
    }
    if denials.len() > 1 {
        // A bit of its own says which denial the model rests on.
        for (_, bit) in &mut denials {
            let (claim, is_chosen) = (*bit, evaluator.circuit.new_bit());
            let lemma = evaluator.circuit.implies(is_chosen, claim);
            evaluator.circuit.assert(lemma);
            *bit = is_chosen;
        }
    }
    if !denials.is_empty() {
        let any = evaluator.circuit.or(denials.iter().map(|it| it.1));
        evaluator.circuit.assert(any);
    }
    Ok(denials)
}

/// The witnesses that the claims do not rest on. Their values would only mislead a reader.
fn idle_witnesses(
    evaluator: &Evaluator,
    claims: &[Claim],
    failing: Option<usize>,
) -> FxHashSet<Word> {
    let mut idle = FxHashSet::default();
    for claim in claims {
        let mut is_needed = Vec::new();
        for witness in &claim.witnesses {
            let bit = evaluator.witnessed[&witness.symbol.name];
            let is_reached = witness
                .parent
                .map_or(!claim.is_denial || failing == Some(claim.position), |it| is_needed[it]);
            is_needed.push(
                is_reached
                    && bit.is_some_and(|it| evaluator.circuit.is_true(it) == witness.polarity),
            );
        }
        idle.extend(
            claim
                .witnesses
                .iter()
                .zip(is_needed)
                .filter(|it| !it.1)
                .map(|it| it.0.symbol.name.clone()),
        );
    }
    idle
}
