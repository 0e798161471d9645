//! The smallest λ-terms of a type. A *wildcard* in one is a new variable, for unification to fill in.
//! So λx. ¬F x x, the diagonal set of Cantor's theorem, is among the first few.

use rustc_hash::FxHashMap;

use super::material::Material;
use super::target::{BOUND, FOREIGN, NEW};
use crate::input::lowering::calculus::{
    Binder, EXISTS, FORALL, Node, Primitive, Term, Terms, Type,
};

const LARGEST: u32 = 6;
const MOST_SYMBOLS: usize = 10;
const MOST_SORTS: usize = 2;

/// For one type and one size.
const MOST_TERMS: usize = 150;

pub fn small_terms(type_: Type, material: &Material, terms: &mut Terms) -> Vec<(u32, Term)> {
    let (domains, range) = terms.types.uncurried(type_);
    let variables = terms.variables(BOUND, &domains);
    let symbols = material.symbols.iter().filter(|&&it| terms.types.is_function(terms.type_of(it)));
    let symbols: Vec<_> = symbols.take(MOST_SYMBOLS).copied().collect();
    let inverses: Vec<_> = symbols.iter().filter_map(|&it| inverse(it, type_, terms)).collect();
    let has_inverses = !inverses.is_empty();
    let heads = [inverses, variables.clone(), symbols].concat();
    let mut enumeration =
        Enumeration { terms, variables: &variables, heads, known: FxHashMap::default() };
    let mut bodies = Vec::new();
    for size in 1..=LARGEST {
        bodies.extend(enumeration.of(range, size).into_iter().map(|body| (size, body)));
    }
    if range == Type::BOOLEAN {
        bodies.retain(|it| !terms.is_free(it.1) || variables.contains(&it.1));
        bodies.extend([true, false].map(|value| (1, terms.truth(value))));
    }
    let mut found: Vec<_> =
        combinators(type_, material, terms).into_iter().map(|it| (5, it)).collect();
    for (size, body) in bodies {
        let (mut wildcards, value) = (0, terms.lambda(&variables, body));
        let value = number_wildcards(terms, value, &mut wildcards);
        // A term with an inverse and no wildcard is about this very problem.
        let is_choice =
            |terms: &Terms, it| matches!(terms.node(it), Node::Abstraction(Binder::Choice, ..));
        let is_pointed =
            has_inverses && wildcards == 0 && !terms.subterms(value, is_choice).is_empty();
        found.push((if is_pointed { size / 4 } else { size + wildcards / 2 }, value));
    }
    found
}

/// λy. εf. code f = y, if the symbol takes just a function of this type. Where it is injective, that
/// gives the function back, and a diagonal over it shows that it is not.
fn inverse(code: Term, type_: Type, terms: &mut Terms) -> Option<Term> {
    let (domain, range) = terms.types.as_function(terms.type_of(code))?;
    (domain == type_ && range != Type::BOOLEAN && !terms.types.is_function(range)).then_some(())?;
    let (function, value) = (terms.free(NEW, domain), terms.free(NEW + 1, range));
    let coded = terms.apply(code, function);
    let equation = terms.equal(coded, value);
    let choice = terms.bind(Binder::Choice, &[function], equation);
    Some(terms.lambda(&[value], choice))
}

/// The terms that every function of the type can be built from: K, the projections, B and S, and
/// for a predicate equality, the connectives and the quantifiers.
pub fn combinators(type_: Type, material: &Material, terms: &mut Terms) -> Vec<Term> {
    let (domains, range) = terms.types.uncurried(type_);
    let variables = terms.variables(BOUND, &domains);
    let mut count = 0;
    let mut unknown = |terms: &mut Terms, arguments: &[Term], range| {
        let domains: Vec<_> = arguments.iter().map(|&it| terms.type_of(it)).collect();
        let type_ = terms.types.curried(&domains, range);
        count += 1;
        let head = terms.free(FOREIGN + count, type_);
        terms.apply_all(head, arguments)
    };
    let mut bodies = vec![unknown(terms, &[], range)];
    bodies.extend(variables.iter().filter(|&&it| terms.type_of(it) == range));
    for &sort in material.sorts.iter().take(MOST_SORTS) {
        let inner = unknown(terms, &variables, sort);
        bodies.push(unknown(terms, &[inner], range));
        bodies.push(unknown(terms, &[&variables[..], &[inner]].concat(), range));
    }
    if range == Type::BOOLEAN {
        let operands = [(); 2].map(|()| unknown(terms, &variables, range));
        bodies.push(terms.not(operands[0]));
        bodies.extend([Primitive::And, Primitive::Or].map(|it| terms.connective(it, &operands)));
        for (position, &variable) in variables.iter().enumerate() {
            let twin = variables[..position]
                .iter()
                .find(|&&it| terms.type_of(it) == terms.type_of(variable));
            let other =
                twin.copied().unwrap_or_else(|| unknown(terms, &[], terms.type_of(variable)));
            bodies.push(terms.equal(variable, other));
        }
        for &sort in material.sorts.iter().take(1) {
            let bound = terms.free(NEW, sort);
            let body = unknown(terms, &[&variables[..], &[bound]].concat(), range);
            bodies.extend([EXISTS, FORALL].map(|it| terms.bind(it, &[bound], body)));
        }
    }
    bodies.into_iter().map(|body| terms.lambda(&variables, body)).collect()
}

fn number_wildcards(terms: &mut Terms, term: Term, count: &mut u32) -> Term {
    if !terms.is_free(term) {
        return terms.map(term, |terms, child, _| number_wildcards(terms, child, count));
    }
    *count += 1;
    terms.free(FOREIGN + *count, terms.type_of(term))
}

struct Enumeration<'a> {
    terms: &'a mut Terms,
    /// Those that the λ binds.
    variables: &'a [Term],
    heads: Vec<Term>,
    known: FxHashMap<(Type, u32), Vec<Term>>,
}

impl Enumeration<'_> {
    /// A term without a bound variable is left out, since a wildcard stands for it.
    fn of(&mut self, type_: Type, size: u32) -> Vec<Term> {
        if let Some(known) = self.known.get(&(type_, size)) {
            return known.clone();
        }
        let mut found = Vec::new();
        if size == 1 {
            found.extend(self.variables.iter().filter(|&&it| self.terms.type_of(it) == type_));
            found.push(self.terms.free(FOREIGN, type_));
        } else {
            for head in self.heads.clone() {
                let (domains, range) = self.terms.types.uncurried(self.terms.type_of(head));
                if range == type_ && !domains.is_empty() {
                    let tuples = self.tuples(&domains, size - 1);
                    found.extend(tuples.iter().map(|it| self.terms.apply_all(head, it)));
                }
            }
            if type_ == Type::BOOLEAN {
                found.extend(self.formulas(size));
            }
            found.retain(|&it| self.terms.free_limit(it) > BOUND && it != Term::TOO_LARGE);
            found.truncate(MOST_TERMS);
        }
        self.known.insert((type_, size), found.clone());
        found
    }

    fn formulas(&mut self, size: u32) -> Vec<Term> {
        let mut found = self.of(Type::BOOLEAN, size - 1);
        found.retain(|&it| !matches!(self.terms.node(it), Node::Primitive(Primitive::Not, ..)));
        found.iter_mut().for_each(|it| *it = self.terms.not(*it));
        let mut types: Vec<_> = self.variables.iter().map(|&it| self.terms.type_of(it)).collect();
        types.sort_unstable();
        types.dedup();
        // An equation is cheaper than its size, as most sets that matter are given by one.
        let equations = types.into_iter().map(|it| (Primitive::Equal, it, size));
        let junctions = [Primitive::Or, Primitive::And].map(|it| (it, Type::BOOLEAN, size - 1));
        for (primitive, type_, size) in equations.chain(junctions) {
            for sides in self.tuples(&[type_; 2], size) {
                let is_open = |&side: &Term| self.terms.free_limit(side) > BOUND;
                let is_wanted = match primitive {
                    Primitive::Equal => self.variables.contains(&sides[0]) && sides[0] != sides[1],
                    _ => sides[0] <= sides[1] && sides.iter().all(is_open),
                };
                found.extend(is_wanted.then(|| self.terms.primitive(primitive, type_, &sides)));
            }
        }
        found
    }

    /// The lists of terms of these types, whose sizes add up to `size`.
    fn tuples(&mut self, types: &[Type], size: u32) -> Vec<Vec<Term>> {
        let Some((&last, others)) = types.split_last() else {
            return if size == 0 { vec![Vec::new()] } else { Vec::new() };
        };
        let mut tuples = Vec::new();
        for own in 1..=size.saturating_sub(others.len() as u32) {
            let starts = self.tuples(others, size - own);
            let ends = if starts.is_empty() { Vec::new() } else { self.of(last, own) };
            let all = starts
                .iter()
                .flat_map(|start| ends.iter().map(|&end| [&start[..], &[end]].concat()));
            tuples.extend(all.take(MOST_TERMS));
        }
        self.terms.work += 4 * tuples.len() as u64;
        tuples
    }
}
