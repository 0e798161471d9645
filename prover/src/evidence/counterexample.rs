//! An interpretation by definitions, and the conjecture that it makes false.

use std::fmt;

use refute_parser::{AnnotatedFormula, Expression, Problem, Word, with_deep_stack};

use super::Table;

/// Values of a problem's symbols that make its axioms true, and a conjecture false if it has any.
pub struct Counterexample {
    pub(super) statements: Problem,
    pub(super) carriers: Vec<Carrier>,
    pub(super) definitions: Vec<Definition>,
    pub(super) failure: Option<Failure>,
    pub(super) is_total: bool,
    pub(super) is_finite: bool,
}

/// The elements of a sort.
#[derive(Debug)]
pub struct Carrier {
    pub(super) sort: Expression,
    pub(super) elements: Option<Vec<Expression>>,
}

/// The value of a symbol.
#[derive(Debug)]
pub struct Definition {
    pub(super) name: Word,
    pub(super) sides: [Expression; 2],
    pub(super) table: Option<Table>,
    pub(super) is_predicate: bool,
}

/// A conjecture that is false in a model, and where.
#[derive(Clone, Debug)]
pub struct Failure {
    pub(super) conjecture: Word,
    pub(super) values: Vec<(Word, Expression)>,
}

impl Counterexample {
    /// One that has only the cells which the clauses of its problem need.
    pub(crate) fn partial(statements: Vec<AnnotatedFormula>) -> Self {
        let (carriers, definitions, failure, is_total, is_finite) = Default::default();
        Self {
            statements: Problem::new(statements),
            carriers,
            definitions,
            failure,
            is_total,
            is_finite,
        }
    }

    /// One in which the problem's own rules stand. Each definition has its name, its two sides, and whether those are formulas.
    pub(crate) fn by_evaluation(
        statements: Vec<AnnotatedFormula>,
        carriers: Vec<(Expression, Vec<Expression>)>,
        definitions: Vec<(Word, [Expression; 2], bool)>,
        failure: Option<(Word, Vec<(Word, Expression)>)>,
    ) -> Self {
        let definition =
            |(name, sides, is_predicate)| Definition { name, sides, table: None, is_predicate };
        Self {
            statements: Problem::new(statements),
            carriers: carriers
                .into_iter()
                .map(|(sort, elements)| Carrier { sort, elements: Some(elements) })
                .collect(),
            definitions: definitions.into_iter().map(definition).collect(),
            failure: failure.map(|(conjecture, values)| Failure { conjecture, values }),
            is_total: true,
            is_finite: false,
        }
    }

    pub(crate) fn append(&mut self, proof: &[AnnotatedFormula]) {
        self.statements = Problem::new([self.statements(), proof].concat());
    }

    /// Declarations, the formulas with the role `interpretation`, and then the steps that the checker needs
    /// beside those.
    pub fn statements(&self) -> &[AnnotatedFormula] {
        self.statements.formulas()
    }

    /// Whether it defines every symbol for all arguments. The strategy `e-matching` gives only the
    /// values that matter, as statements alone: then there are no carriers, definitions or failure.
    pub fn is_total(&self) -> bool {
        self.is_total
    }

    /// Whether it is total, with finite carriers and no numbers.
    pub fn is_finite(&self) -> bool {
        self.is_finite
    }

    /// One for each sort that is not a sort of numbers.
    pub fn carriers(&self) -> &[Carrier] {
        &self.carriers
    }

    /// One for each of the problem's symbols, or for each instance that it uses of a polymorphic one.
    ///
    /// Where the problem's own recursive definitions stand, their functions have one for each call that those leave open.
    pub fn definitions(&self) -> &[Definition] {
        &self.definitions
    }

    /// There is one if the problem has a conjecture.
    pub fn failure(&self) -> Option<&Failure> {
        self.failure.as_ref()
    }
}

impl fmt::Debug for Counterexample {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Counterexample").field(&self.statements).finish()
    }
}

/// A definition by many cases is deep.
impl Drop for Counterexample {
    fn drop(&mut self) {
        with_deep_stack(|| (self.definitions, self.failure) = Default::default());
    }
}

impl Carrier {
    /// The sort that it is the carrier of.
    pub fn sort(&self) -> &Expression {
        &self.sort
    }

    /// Its elements, unless they are all the integers.
    pub fn elements(&self) -> Option<&[Expression]> {
        self.elements.as_deref()
    }
}

impl Definition {
    /// The symbol's name. That of a division, such as `$quotient_e`, has its value for the divisor 0.
    pub fn name(&self) -> &Word {
        &self.name
    }

    /// The symbol, applied to a variable for each of its arguments.
    pub fn head(&self) -> &Expression {
        &self.sides[0]
    }

    /// The value, in terms of those variables.
    pub fn value(&self) -> &Expression {
        &self.sides[1]
    }

    /// Whether that is a formula.
    pub fn is_predicate(&self) -> bool {
        self.is_predicate
    }

    /// The value as a table, if it is a small one on finite sorts. Its domains are positions in
    /// [`Counterexample::carriers`].
    pub fn table(&self) -> Option<&Table> {
        self.table.as_ref()
    }
}

impl Failure {
    /// The conjecture's name.
    pub fn conjecture(&self) -> &Word {
        &self.conjecture
    }

    /// Its outer variables that are universal in effect, each with the value at which it fails.
    pub fn values(&self) -> &[(Word, Expression)] {
        &self.values
    }
}
