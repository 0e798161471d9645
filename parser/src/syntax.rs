//! The syntax tree: formulas as they were written, with no interpretation.

use std::path::Path;
use std::sync::Arc;

use crate::{Declaration, Expression, Number, Operation, Relation, Sort, Word};

/// A first-order term.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Term {
    /// `X`
    Variable(Word),
    /// `f(a, b)`, or a constant when there are no arguments.
    Application(Word, Vec<Term>),
    /// `42`, unequal to every number of another value.
    Number(Number),
    /// `"text"`, unequal to every other such string.
    DistinctObject(Word),
    /// `$sum(a, b)`
    Operation(Operation, Vec<Term>),
}

/// A connective that takes exactly two formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Connective {
    /// `=>`
    Implies,
    /// `<=`
    ImpliedBy,
    /// `<=>`
    Equivalent,
    /// `<~>`
    NotEquivalent,
    /// `~|`
    Nor,
    /// `~&`
    Nand,
}

/// `!` or `?`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantifier {
    /// `!`
    Forall,
    /// `?`
    Exists,
}

/// A variable in the list of a quantifier.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Binder {
    /// The variable's name.
    pub name: Word,
    /// Its sort, if one is written.
    pub sort: Option<Sort>,
}

impl Binder {
    /// Binds the variable `name`.
    pub fn new(name: Word) -> Self {
        Self { name, sort: None }
    }

    /// Gives the variable a sort, for a typed formula.
    #[must_use]
    pub fn with_sort(mut self, sort: Sort) -> Self {
        self.sort = Some(sort);
        self
    }

    /// The sort that the variable ranges over, written or not.
    pub fn range(&self) -> &Sort {
        self.sort.as_ref().unwrap_or(&Sort::Individual)
    }
}

/// A first-order formula. A clause is one literal, or an `Or` of literals.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Formula {
    /// `$true`
    True,
    /// `$false`
    False,
    /// `p(a, b)`
    Atom(Word, Vec<Term>),
    /// `s = t`
    Equal(Box<[Term; 2]>),
    /// `s != t`
    NotEqual(Box<[Term; 2]>),
    /// `$distinct(a, b, c)`
    Distinct(Vec<Term>),
    /// `~ f`
    Not(Box<Formula>),
    /// `f & g & h`
    And(Vec<Formula>),
    /// `f | g | h`
    Or(Vec<Formula>),
    /// `f => g`, and the other binary connectives.
    Binary(Connective, Box<[Formula; 2]>),
    /// `! [X, Y] : f`
    Quantified(Quantifier, Vec<Binder>, Box<Formula>),
    /// `f: a > b`, which stands alone with the role [`Role::Type`], and asserts nothing.
    Declaration(Box<Declaration>),
    /// `$less(a, b)`
    Relation(Relation, Vec<Term>),
    /// A whole formula or declaration of THF, or of TFF beyond TF0.
    Extended(Box<Expression>),
}

/// The dialect of an annotated formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// A closed first-order formula.
    Fof,
    /// A clause, whose variables are implicitly universal.
    Cnf,
    /// A closed formula with sorts, or a declaration.
    Tff,
    /// A clause with sorts, under one universal quantifier, or a declaration.
    Tcf,
    /// A closed formula of higher-order logic, or a declaration.
    Thf,
}

impl Language {
    /// Whether it has sorts.
    pub fn is_typed(self) -> bool {
        matches!(self, Self::Tff | Self::Tcf | Self::Thf)
    }

    /// Whether its formulas are clauses, and may have free variables.
    pub fn is_clausal(self) -> bool {
        matches!(self, Self::Cnf | Self::Tcf)
    }

    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Fof => "fof",
            Self::Cnf => "cnf",
            Self::Tff => "tff",
            Self::Tcf => "tcf",
            Self::Thf => "thf",
        }
    }

    pub(crate) fn named(keyword: &str) -> Option<Self> {
        [Self::Fof, Self::Cnf, Self::Tff, Self::Tcf, Self::Thf]
            .into_iter()
            .find(|each| each.keyword() == keyword)
    }
}

/// What a formula is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Role {
    Axiom,
    Hypothesis,
    Definition,
    Assumption,
    Lemma,
    Theorem,
    Corollary,
    Plain,
    Conjecture,
    NegatedConjecture,
    Question,
    /// Asserts its formula, with a warning.
    Unknown,
    /// Part of a model. Only [`Reader::with_interpretations`](crate::Reader) reads it.
    Interpretation,
    /// A [declaration](Formula::Declaration).
    Type,
}

impl Role {
    /// The roles of the formulas that a problem may state.
    pub(crate) const ALL: [Self; 12] = [
        Self::Axiom,
        Self::Hypothesis,
        Self::Definition,
        Self::Assumption,
        Self::Lemma,
        Self::Theorem,
        Self::Corollary,
        Self::Plain,
        Self::Conjecture,
        Self::NegatedConjecture,
        Self::Question,
        Self::Unknown,
    ];

    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Axiom => "axiom",
            Self::Hypothesis => "hypothesis",
            Self::Definition => "definition",
            Self::Assumption => "assumption",
            Self::Lemma => "lemma",
            Self::Theorem => "theorem",
            Self::Corollary => "corollary",
            Self::Plain => "plain",
            Self::Conjecture => "conjecture",
            Self::NegatedConjecture => "negated_conjecture",
            Self::Question => "question",
            Self::Unknown => "unknown",
            Self::Interpretation => "interpretation",
            Self::Type => "type",
        }
    }

    /// Whether the formula is to be proved, rather than assumed.
    pub fn is_conjecture(self) -> bool {
        matches!(self, Self::Conjecture | Self::Question)
    }
}

/// What a declaration says beyond the type. It follows the role, as in `type-datatype`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Subrole {
    /// `datatype`: the sort has just the values that its constructors build.
    Datatype,
    /// `datatype_constructor`, of the datatype that it gives.
    Constructor,
    /// `datatype_selector(c, n)`: it gives the argument number `n`, from 1, of the constructor `c`.
    Selector(Word, usize),
    /// `datatype_tester(c)`: it holds of just what the constructor `c` builds.
    Tester(Word),
    /// `array_select`: it reads an array at an index.
    Select,
    /// `array_store`: it gives the array with another element at one index.
    Store,
    /// `array_constant`: it gives the array that has one element everywhere.
    ConstantArray,
}

/// A term of the annotation language, such as `inference(rule, [status(thm)], [a, b])`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GeneralTerm {
    /// `word` or `word(a, b)`. The name in `file(path, name)` is a word even if it is an integer.
    Application(Word, Vec<GeneralTerm>),
    /// `X`
    Variable(Word),
    /// `42`
    Number(Number),
    /// `"text"`
    DistinctObject(Word),
    /// `[a, b]`
    List(Vec<GeneralTerm>),
    /// `a : b`, where `a` is neither a list nor another such pair.
    Colon(Box<[GeneralTerm; 2]>),
    /// `$fot(f(X))`
    Term(Term),
    /// `$fof(p & q)` or `$cnf(p | q)`
    Formula(Language, Box<Formula>),
    /// `$thf(f @ a)`, or any other embedded formula that the tree cannot hold, as its text.
    Verbatim(Word),
}

/// `fof(name, role, formula, source).`
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AnnotatedFormula {
    /// The dialect.
    pub language: Language,
    /// The name, which need not be unique in a problem. An integer name is a word of digits.
    pub name: Word,
    /// The role.
    pub role: Role,
    /// Present if it declares a datatype, or a symbol of datatypes or arrays.
    pub subrole: Option<Box<Subrole>>,
    /// The formula itself.
    pub formula: Formula,
    /// The source annotation.
    pub source: Option<GeneralTerm>,
    /// The file that the formula was read from.
    pub file: Option<Arc<Path>>,
}

impl AnnotatedFormula {
    /// A formula with no source, from no file.
    pub fn new(language: Language, name: Word, role: Role, formula: Formula) -> Self {
        Self { language, name, role, subrole: None, formula, source: None, file: None }
    }

    /// `tff(name, type, declaration).`
    pub fn declaring(name: Word, declaration: Declaration) -> Self {
        Self::new(Language::Tff, name, Role::Type, Formula::Declaration(Box::new(declaration)))
    }

    /// What it declares, if it is a declaration of TF0.
    pub fn declaration(&self) -> Option<&Declaration> {
        match &self.formula {
            Formula::Declaration(declaration) => Some(declaration),
            _ => None,
        }
    }

    /// Sets the subrole of a declaration.
    #[must_use]
    pub fn with_subrole(mut self, subrole: Subrole) -> Self {
        self.subrole = Some(Box::new(subrole));
        self
    }

    /// Sets the source annotation.
    #[must_use]
    pub fn with_source(mut self, source: GeneralTerm) -> Self {
        self.source = Some(source);
        self
    }
}
