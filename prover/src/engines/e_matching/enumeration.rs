//! Instances that no trigger finds, after Reynolds, Barbosa and Fontaine: each variable takes the
//! terms of the model, the simplest first, and a number also takes the clause's own test points and roots.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ground::World;
use crate::logic::arithmetic::{Operation, Polynomial, Rational, near_roots, test_points};
use crate::logic::{Literal, Sort, Term, TermBank, VariableSorts};

/// One term for each element of each sort, in the order in which to try them.
pub struct Enumeration(FxHashMap<Sort, Vec<Term>>);

impl Enumeration {
    /// `seeds` are further terms, which the model may lack. They include one of each sort.
    pub fn new(
        terms: &mut TermBank,
        world: &World,
        seeds: &[Term],
        generation: impl Fn(Term) -> u32,
    ) -> Self {
        let is_function = |term: &Term| terms.signature.is_function(terms.symbol(*term));
        // The goal is clausified last, so the later terms are the more likely to matter.
        let mut all: Vec<_> = world.terms().iter().rev().copied().filter(is_function).collect();
        all.sort_by_key(|&term| (generation(term), terms.size(term)));
        let (mut seen, mut by_sort) = (FxHashSet::default(), FxHashMap::<_, Vec<_>>::default());
        for term in
            all.into_iter().filter(|&term| seen.insert((terms.sort(term), world.element(term))))
        {
            by_sort.entry(terms.sort(term)).or_default().push(term);
        }
        for &seed in seeds.iter().filter(|&&seed| world.element(seed).is_none()) {
            let candidates = by_sort.entry(terms.sort(seed)).or_default();
            candidates.push(seed);
        }
        for (&sort, candidates) in &mut by_sort {
            if terms.signature.is_numeric(sort) {
                // Numerals take every third place, since the model's terms may never reach them.
                let (own, mut numerals) =
                    (std::mem::take(candidates), numerals(terms, sort).into_iter());
                for pair in own.chunks(2) {
                    candidates.extend(pair.iter().copied().chain(numerals.next()));
                }
                candidates.extend(numerals);
            }
        }
        Self(by_sort)
    }

    /// Where an argument of the clause is k · x + c over the integers, no match need exist: the
    /// values of x that bring it nearest to the first candidates.
    fn solutions(&self, terms: &mut TermBank, literals: &[Literal], variable: Term) -> Vec<Term> {
        const MOST_TARGETS: usize = 6;
        let mut arguments = Vec::new();
        for literal in literals {
            terms.for_each_subterm(literal.atom(), &mut |term| {
                let is_free = !terms.signature.is_interpreted(terms.symbol(term));
                let is_sum = |it: &&Term| {
                    is_free && terms.is_polynomial(**it) && terms.contains(**it, variable)
                };
                arguments.extend(terms.arguments(term).iter().filter(is_sum));
            });
        }
        let mut solutions = Vec::new();
        for argument in arguments {
            let sort = terms.sort(argument);
            for &target in self.0[&sort].iter().take(MOST_TARGETS) {
                let bounds =
                    [terms.less(sort, argument, target), terms.less(sort, target, argument)];
                solutions.extend(
                    bounds.iter().flat_map(|&bound| test_points(terms, &[bound], variable)),
                );
            }
        }
        solutions.retain(|&solution| terms.is_ground(solution));
        solutions
    }

    /// Where the clause has x · x or |x|, a match gives only one of two values: the first candidates, negated.
    fn mirrors(
        &self,
        terms: &mut TermBank,
        literals: &[Literal],
        variable: Term,
        sort: Sort,
    ) -> Vec<Term> {
        const MOST_MIRRORS: usize = 3;
        let mut is_even = false;
        for literal in literals.iter().filter(|_| terms.signature.is_numeric(sort)) {
            terms.for_each_subterm(literal.atom(), &mut |term| {
                is_even |=
                    matches!(
                        terms.as_operation(term),
                        Some((Operation::Product | Operation::Abs, _))
                    ) && terms.arguments(term).iter().all(|&it| terms.contains(it, variable));
            });
        }
        let unknowns = self.0[&sort].iter().filter(|&&it| !terms.is_value(it));
        let originals: Vec<_> =
            unknowns.take(if is_even { MOST_MIRRORS } else { 0 }).copied().collect();
        let negated =
            |term| Polynomial::of(terms, term)?.scaled(&Rational::MINUS_ONE).to_term(terms, sort);
        originals.into_iter().filter_map(negated).collect()
    }

    /// Up to `count` tuples for the clause's variables, those of earlier terms first.
    pub fn tuples(
        &self,
        terms: &mut TermBank,
        literals: &[Literal],
        variable_count: usize,
        count: usize,
    ) -> Vec<Vec<Term>> {
        let sorts = VariableSorts::in_clause(terms, literals);
        let candidates = |variable: u32| {
            let mut own = test_points(terms, literals, Term::variable(variable));
            own.extend(near_roots(terms, literals, Term::variable(variable), sorts.of(variable)));
            own.retain(|&point| terms.is_ground(point));
            own.extend(self.solutions(terms, literals, Term::variable(variable)));
            own.extend(self.mirrors(terms, literals, Term::variable(variable), sorts.of(variable)));
            own.extend(self.0[&sorts.of(variable)].iter().take(count));
            own
        };
        let candidates: Vec<_> = (0..variable_count as u32).map(candidates).collect();
        let (mut tuples, most) =
            (Vec::new(), candidates.iter().map(|it| it.len() - 1).sum::<usize>());
        for total in 0..=most {
            extend(&candidates, total, &mut Vec::new(), &mut tuples, count);
        }
        terms.meter.charge(tuples.len() * variable_count);
        tuples
    }
}

/// The ground terms in the clauses, the later ones first, and a new constant for each sort that has
/// none among them.
pub fn seeds<'a>(
    terms: &mut TermBank,
    literals: impl DoubleEndedIterator<Item = &'a Literal>,
) -> Vec<Term> {
    let (mut seeds, mut seen) = (Vec::new(), FxHashSet::default());
    for literal in literals.rev() {
        terms.for_each_subterm(literal.atom(), &mut |term| {
            seeds.extend(
                (term != literal.atom() && terms.is_ground(term) && seen.insert(term))
                    .then_some(term),
            );
        });
    }
    let inhabited: FxHashSet<_> = seeds.iter().map(|&seed| terms.sort(seed)).collect();
    for sort in terms.signature.sorts().filter(|sort| !inhabited.contains(sort)) {
        let symbol = match terms.signature.is_numeric(sort) {
            true => terms.signature.numeral(sort, Rational::ZERO),
            false => terms.signature.new_constant(sort),
        };
        seeds.push(terms.apply(symbol, &[]));
    }
    seeds
}

/// 0, 1, −1, 2, −2 and so on, and in a dense sort some halves.
fn numerals(terms: &mut TermBank, sort: Sort) -> Vec<Term> {
    const LARGEST: i64 = 16;
    let is_dense = !terms.signature.is_integer(sort);
    let magnitudes = (1..=LARGEST).map(Rational::from).flat_map(|whole| {
        let half = is_dense.then(|| &whole - &Rational::HALF);
        [whole].into_iter().chain(half)
    });
    let values = [Rational::ZERO].into_iter().chain(magnitudes.flat_map(|it| [it.clone(), -&it]));
    values.map(|value| terms.numeral(sort, value)).collect()
}

/// Adds the tuples whose positions among the candidates add up to `total`.
fn extend(
    candidates: &[Vec<Term>],
    total: usize,
    prefix: &mut Vec<Term>,
    tuples: &mut Vec<Vec<Term>>,
    count: usize,
) {
    let Some((first, rest)) = candidates.split_first() else { return tuples.push(prefix.clone()) };
    let room: usize = rest.iter().map(|it| it.len() - 1).sum();
    for (position, &term) in
        first.iter().enumerate().take(total + 1).skip(total.saturating_sub(room))
    {
        if tuples.len() >= count {
            return;
        }
        prefix.push(term);
        extend(rest, total - position, prefix, tuples, count);
        prefix.pop();
    }
}
