//! The syntax tree: formulas as they were written, with no interpretation.

use std::hash::{Hash, Hasher};
use std::path::Path;
use std::sync::Arc;

use smol_str::SmolStr;

/// The name of a symbol, a variable or a formula, without quotes or escapes.
///
/// `'cat'` and `cat` are equal words, but each prints as it was written.
#[derive(Clone, Debug)]
pub struct Word {
    text: SmolStr,
    quoted: bool,
}

impl Word {
    /// A word that prints with quotes only where it needs them.
    pub fn new(text: &str) -> Self {
        Self {
            text: text.into(),
            quoted: false,
        }
    }

    /// A word that always prints with quotes.
    pub fn quoted(text: &str) -> Self {
        Self {
            text: text.into(),
            quoted: true,
        }
    }

    /// The text of the word.
    pub fn as_str(&self) -> &str {
        &self.text
    }
}

impl PartialEq for Word {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Word {}

impl Hash for Word {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

/// An integer, rational or real. Numbers are equal when their values are.
#[derive(Clone, Debug)]
pub struct Number(Arc<Spellings>);

#[derive(Debug)]
struct Spellings {
    written: SmolStr,
    canonical: SmolStr,
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.0.canonical == other.0.canonical
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.canonical.hash(state);
    }
}

impl Number {
    /// The number as it was written.
    pub fn as_str(&self) -> &str {
        &self.0.written
    }
}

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
}

impl Binder {
    /// Binds the variable `name`.
    pub fn new(name: Word) -> Self {
        Self { name }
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
}

/// The dialect of an annotated formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// A closed first-order formula.
    Fof,
    /// A clause, whose variables are implicitly universal.
    Cnf,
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
}

impl Role {
    /// Whether the formula is to be proved, rather than assumed.
    pub fn is_conjecture(self) -> bool {
        matches!(self, Self::Conjecture | Self::Question)
    }
}

/// A term of the annotation language, such as `inference(rule, [status(thm)], [a, b])`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GeneralTerm {
    /// `word` or `word(a, b)`
    Application(Word, Vec<GeneralTerm>),
    /// `X`
    Variable(Word),
    /// `42`
    Number(Number),
    /// `"text"`
    DistinctObject(Word),
    /// `[a, b]`
    List(Vec<GeneralTerm>),
    /// `a : b`
    Colon(Box<[GeneralTerm; 2]>),
    /// `$fot(f(X))`
    Term(Term),
    /// `$fof(p & q)` or `$cnf(p | q)`
    Formula(Language, Box<Formula>),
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
        Self {
            language,
            name,
            role,
            formula,
            source: None,
            file: None,
        }
    }

    /// Sets the source annotation.
    #[must_use]
    pub fn with_source(mut self, source: GeneralTerm) -> Self {
        self.source = Some(source);
        self
    }
}
