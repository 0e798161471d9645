//! Flattening: every argument becomes a variable, so that an instance of a literal is one cell.
//!
//! ```text
//!     C[t]              C ∨ x ≠ y
//! ════════════          ═════════      y is new on the left
//! t ≠ y ∨ C[y]          C{x ↦ y}
//! ```
//!
//! What remains are literals p(x̄), f(x̄) = y, their negations, and x = y. Each variable multiplies
//! the instances, so compound ground terms and ground literals get names first, which need fewer.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::input::InputClause;
use crate::logic::{Literal, Literals, Partition, Signature, Sort, Symbol, Term, TermBank};

/// A symbol applied to variables. A function's value is its last argument.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FlatLiteral {
    pub positive: bool,
    pub symbol: Symbol,
    pub arguments: SmallVec<[usize; 4]>,
    /// Whether it was a positive equation with a variable as one side, which can limit the domain.
    pub limits_domain: bool,
}

#[derive(Debug)]
pub struct FlatClause {
    pub literals: Vec<FlatLiteral>,
    pub variable_count: usize,
    /// If it is a part that was split off, the new predicate, which is that of its last literal.
    pub link: Option<Symbol>,
}

impl FlatClause {
    /// Numbers the variables from zero.
    pub fn new(mut literals: Vec<FlatLiteral>) -> Self {
        let mut numbers = FxHashMap::default();
        for variable in literals.iter_mut().flat_map(|literal| &mut literal.arguments) {
            let next = numbers.len();
            *variable = *numbers.entry(*variable).or_insert(next);
        }
        Self { literals, variable_count: numbers.len(), link: None }
    }

    /// The variables that a part shares with the clauses that it was split from. Others have none.
    pub fn parameters(&self) -> &[usize] {
        self.link.and(self.literals.last()).map_or(&[], |link| &link.arguments)
    }

    pub fn variable_sorts(&self, signature: &Signature) -> Vec<Sort> {
        let mut sorts = vec![signature.default_sort; self.variable_count];
        for literal in &self.literals {
            for (place, &variable) in literal.arguments.iter().enumerate() {
                sorts[variable] = signature.sort_at(literal.symbol, place);
            }
        }
        sorts
    }
}

pub fn flatten(clauses: &[InputClause], terms: &mut TermBank) -> Vec<FlatClause> {
    let mut flattener = Flattener {
        terms,
        pending: clauses.iter().rev().map(|clause| clause.literals.clone()).collect(),
        term_names: FxHashMap::default(),
        literal_names: FxHashMap::default(),
        variables: FxHashMap::default(),
        equal_variables: Partition::default(),
        literals: Vec::new(),
    };
    let mut flat = Vec::new();
    while let Some(clause) = flattener.pending.pop() {
        flat.push(flattener.clause(clause));
    }
    flat
}

struct Flattener<'a> {
    terms: &'a mut TermBank,
    /// The input, and the definitions of names.
    pending: Vec<Literals>,
    term_names: FxHashMap<Term, Term>,
    literal_names: FxHashMap<Literal, Literal>,
    /// In the current clause, the variable that stands for each term.
    variables: FxHashMap<Term, usize>,
    equal_variables: Partition,
    literals: Vec<FlatLiteral>,
}

impl Flattener<'_> {
    fn clause(&mut self, mut clause: Literals) -> FlatClause {
        let has_arguments = |terms: &TermBank, literal: Literal| terms.size(literal.atom()) > 1;
        if clause.iter().filter(|&&literal| has_arguments(self.terms, literal)).count() > 1 {
            for literal in &mut clause {
                if has_arguments(self.terms, *literal) && self.terms.is_ground(literal.atom()) {
                    *literal = self.name_literal(*literal);
                }
            }
        }
        // A positive equation saves a variable only if no other literal needs its side.
        clause.sort_by_key(|&literal| literal.is_positive() && self.terms.sides(literal).is_some());
        for literal in clause {
            match self.terms.sides(literal) {
                None => self.apply(literal.is_positive(), literal.atom(), None, false),
                Some(sides) if literal.is_positive() => {
                    self.equate(self.terms.symbol(literal.atom()), sides)
                }
                Some(sides) => {
                    let [left, right] = sides.map(|side| self.variable(side));
                    self.equal_variables.merge(left, right);
                }
            }
        }
        let mut literals = std::mem::take(&mut self.literals);
        let mut equal_variables = std::mem::take(&mut self.equal_variables);
        for variable in literals.iter_mut().flat_map(|literal| &mut literal.arguments) {
            *variable = equal_variables.find(*variable);
        }
        self.variables = FxHashMap::default();
        FlatClause::new(literals)
    }

    fn equate(&mut self, symbol: Symbol, mut sides: [Term; 2]) {
        let limits_domain = sides.iter().any(|side| side.is_variable());
        let is_open =
            |this: &Self, side: Term| !side.is_variable() && !this.variables.contains_key(&side);
        sides.sort_by_key(|&side| (is_open(self, side), self.terms.size(side)));
        let value = self.variable(sides[0]);
        if is_open(self, sides[1]) {
            self.apply(true, sides[1], Some(value), limits_domain);
        } else {
            let arguments = SmallVec::from_slice(&[self.variable(sides[1]), value]);
            self.literals.push(FlatLiteral { positive: true, symbol, arguments, limits_domain });
        }
    }

    fn apply(&mut self, positive: bool, term: Term, value: Option<usize>, limits_domain: bool) {
        let symbol = self.terms.symbol(term);
        let subterms = SmallVec::<[Term; 4]>::from_slice(self.terms.arguments(term));
        let arguments =
            subterms.iter().map(|&subterm| self.variable(subterm)).chain(value).collect();
        self.literals.push(FlatLiteral { positive, symbol, arguments, limits_domain });
    }

    fn variable(&mut self, term: Term) -> usize {
        if let Some(&variable) = self.variables.get(&term) {
            return variable;
        }
        let variable = self.equal_variables.add(1);
        self.variables.insert(term, variable);
        if !term.is_variable() {
            let is_named = self.terms.is_ground(term) && self.terms.size(term) > 1;
            let term = if is_named { self.name_term(term) } else { term };
            self.apply(false, term, Some(variable), false);
        }
        variable
    }

    fn name_term(&mut self, term: Term) -> Term {
        *self.term_names.entry(term).or_insert_with(|| {
            let sort = self.terms.sort(term);
            let symbol = self.terms.signature.new_constant(sort);
            let name = self.terms.apply(symbol, &[]);
            self.pending.push(Literals::from_slice(&[self.terms.equation(
                true,
                sort,
                [term, name],
            )]));
            name
        })
    }

    fn name_literal(&mut self, literal: Literal) -> Literal {
        *self.literal_names.entry(literal).or_insert_with(|| {
            let symbol = self.terms.signature.new_predicate(&[]);
            let name = Literal::new(true, self.terms.apply(symbol, &[]));
            self.pending.push(Literals::from_slice(&[name.negated(), literal]));
            name
        })
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::logic::notation::bank;
    use crate::logic::{Lineage, StepId};

    pub fn input(texts: &[&str]) -> (Vec<InputClause>, TermBank) {
        let mut terms = bank();
        let clause = |text: &&str| InputClause {
            literals: terms.clause(text).into(),
            step: StepId(0),
            lineage: Lineage::input(false),
        };
        (texts.iter().map(clause).collect(), terms)
    }

    pub fn flat(texts: &[&str]) -> (Vec<FlatClause>, TermBank) {
        let (clauses, mut terms) = input(texts);
        (flatten(&clauses, &mut terms), terms)
    }

    #[test]
    fn spends_few_variables() {
        for (clause, variable_counts) in [
            ("p(X0, X1)", &[2][..]),
            ("p(f(X0), f(X0))", &[2]),
            ("f(X0) = g(X0)", &[2]),
            ("f(X0) != g(X0)", &[2]),
            ("X0 != X1 | p(X0, X1)", &[1]),
            ("m(m(X0, X1), X2) = m(X0, m(X1, X2))", &[6]),
            ("p(f(g(a)), X0)", &[2, 2, 2]),
            ("p(a, b) | p(c, d)", &[0, 2, 2]),
        ] {
            let counts: Vec<_> = flat(&[clause]).0.iter().map(|each| each.variable_count).collect();
            assert_eq!(counts, variable_counts, "{clause}");
        }
    }
}
