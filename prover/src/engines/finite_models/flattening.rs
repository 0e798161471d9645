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
//!
//! The occurrences of a term share one variable. In a clause with many terms, as with types written
//! into it, those variables tie all its literals together, so that it cannot be
//! [split](super::clause_splitting). In such a *crowded* clause, a term with few variables gets a name
//! too, and each occurrence of it gets a variable of its own.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::input::InputClause;
use crate::logic::{
    Literal, Literals, Partition, Signature, Sort, Symbol, Term, TermBank, VariableSorts,
};

/// With more variables, the table of a term's name costs more than the narrower clauses save.
const FEW_VARIABLES: u32 = 2;

/// Naming a term and all its subterms may take time in the square of its size.
const LARGEST_NAMED: u32 = 1000;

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

/// A clause with more than `crowd` different terms is crowded, unless that is 0.
pub fn flatten(clauses: &[InputClause], terms: &mut TermBank, crowd: usize) -> Vec<FlatClause> {
    let mut flattener = Flattener {
        terms,
        crowd,
        pending: clauses.iter().rev().map(|clause| clause.literals.clone()).collect(),
        term_names: FxHashMap::default(),
        literal_names: FxHashMap::default(),
        is_crowded: false,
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

/// The different terms in a clause, where a ground term has no parts, since it gets a name.
fn count_terms(terms: &TermBank, clause: &[Literal]) -> usize {
    let mut pending: Vec<_> = clause.iter().map(|literal| literal.atom()).collect();
    let mut found = FxHashSet::default();
    while let Some(term) = pending.pop() {
        let new = terms.arguments(term).iter().filter(|&&argument| found.insert(argument));
        pending.extend(new.filter(|&&it| !it.is_variable() && !terms.is_ground(it)));
    }
    found.len()
}

struct Flattener<'a> {
    terms: &'a mut TermBank,
    crowd: usize,
    /// The input, and the definitions of names.
    pending: Vec<Literals>,
    /// Terms that differ only in their variables share a function.
    term_names: FxHashMap<Term, Symbol>,
    literal_names: FxHashMap<Literal, Literal>,
    /// Whether the current clause is crowded.
    is_crowded: bool,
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
        self.is_crowded = self.crowd > 0 && count_terms(self.terms, &clause) > self.crowd;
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
        let stands_alone = self.is_crowded
            && !term.is_variable()
            && self.terms.size(term) <= LARGEST_NAMED
            && self.terms.variable_mask(term).count_ones() <= FEW_VARIABLES;
        if !stands_alone {
            self.variables.insert(term, variable);
        }
        if !term.is_variable() {
            let is_flat = self.terms.arguments(term).iter().all(|it| it.is_variable());
            let is_named = !is_flat && (stands_alone || self.terms.is_ground(term));
            let term = if is_named { self.name_term(term) } else { term };
            self.apply(false, term, Some(variable), false);
        }
        variable
    }

    /// A new function, applied to the term's variables.
    fn name_term(&mut self, term: Term) -> Term {
        let (terms, mut arguments) = (&mut *self.terms, SmallVec::<[Term; 4]>::new());
        let pattern = terms.substitute(term, &mut |variable| {
            let known = arguments.iter().position(|it| it.as_variable() == Some(variable));
            let position = known.unwrap_or(arguments.len());
            arguments.extend(known.is_none().then(|| Term::variable(variable)));
            Term::variable(position as u32)
        });
        let symbol = *self.term_names.entry(pattern).or_insert_with(|| {
            let (parameters, sort) = (0..arguments.len() as u32, terms.sort(term));
            let sorts = VariableSorts::in_term(terms, pattern);
            let sorts: Vec<_> = parameters.clone().map(|it| sorts.of(it)).chain([sort]).collect();
            let symbol = terms.signature.new_function(&sorts);
            let name = terms.apply(symbol, &Vec::from_iter(parameters.map(Term::variable)));
            self.pending.push(Literals::from_slice(&[terms.equation(true, sort, [pattern, name])]));
            symbol
        });
        terms.apply(symbol, &arguments)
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
    use crate::logic::Tuples;
    use crate::logic::notation::bank;
    use crate::logic::{Lineage, StepId, random};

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
        (flatten(&clauses, &mut terms, 0), terms)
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

    #[test]
    fn a_crowded_clause_shares_no_variable_for_a_term_with_few_variables() {
        for (clause, crowd, variable_counts) in [
            ("p(a, a, X0)", 2, &[2][..]),
            ("p(a, a, X0)", 1, &[3]),
            ("p(f(f(X0)), f(f(X0)), f(f(X1)))", 6, &[6]),
            ("p(f(f(X0)), f(f(X0)), f(f(X1)))", 5, &[5, 3]),
            ("p(h(X0, X1, f(X2)), h(X0, X1, f(X2)))", 1, &[5]),
        ] {
            let (clauses, mut terms) = input(&[clause]);
            let flat = flatten(&clauses, &mut terms, crowd);
            let counts: Vec<_> = flat.iter().map(|each| each.variable_count).collect();
            assert_eq!(counts, variable_counts, "{clause} with {crowd}");
        }
    }

    /// Whether the clauses have a model of two elements.
    fn has_small_model(terms: &TermBank, clauses: &[FlatClause]) -> bool {
        let (mut solver, mut cells) =
            (crate::ground::sat::Solver::without_proof(), FxHashMap::default());
        for clause in clauses {
            let mut tuples = Tuples::below(vec![2; clause.variable_count]);
            while let Some(elements) = tuples.advance() {
                let (mut instance, mut is_true) = (Vec::new(), false);
                for &FlatLiteral { mut positive, symbol, ref arguments, .. } in &clause.literals {
                    let mut cell: Vec<_> = arguments.iter().map(|&it| elements[it]).collect();
                    if terms.signature.is_equality(symbol) {
                        is_true |= cell[0] == cell[1];
                        continue;
                    }
                    // A function's cell is true if its value is the second element.
                    positive ^= terms.signature.is_function(symbol) && cell.pop() == Some(0);
                    let truth =
                        *cells.entry((symbol, cell)).or_insert_with(|| solver.new_variable(false));
                    instance.push(if positive { truth } else { truth.negated() });
                }
                if !is_true {
                    solver.add_clause(&instance);
                }
            }
        }
        solver.solve(&terms.meter) == crate::ground::sat::Answer::Satisfiable
    }

    #[test]
    fn crowded_clauses_have_a_model_just_if_the_plain_flattening_has() {
        let (mut random, mut verdicts) = (random::seeded(), [0; 2]);
        for _ in 0..200 {
            let mut terms = bank();
            let unit = |_| InputClause {
                literals: [random::literal(&mut terms, &mut random, 2)][..].into(),
                step: StepId(0),
                lineage: Lineage::input(false),
            };
            let clauses: Vec<_> = (0..6).map(unit).collect();
            let [plain, crowded] = [0, 1].map(|crowd| {
                let flat = flatten(&clauses, &mut terms, crowd);
                has_small_model(&terms, &flat)
            });
            assert_eq!(plain, crowded);
            verdicts[usize::from(plain)] += 1;
        }
        assert!(!verdicts.contains(&0), "{verdicts:?}");
    }
}
