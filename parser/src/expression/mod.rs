//! The syntax tree of the extended languages TX0, TX1, TF1, TH0 and TH1. There, a formula is a term
//! and a type may be an argument, so one tree serves for all three.

pub mod build;
mod conversion;
mod narrowing;
mod print;

use crate::{Connective, Number, Operation, Quantifier, Relation, Sort, Word};

/// A formula, a term or a type, as it was written.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Expression {
    /// `X`
    Variable(Word),
    /// `f`, or the name of a type.
    Symbol(Word),
    /// `42`
    Number(Number),
    /// `"text"`
    DistinctObject(Word),
    /// `$true`, `$int`, `(&)` and all else whose meaning TPTP fixes.
    Defined(Defined),
    /// `f(a, b)`
    Call(Box<Expression>, Vec<Expression>),
    /// `f @ a @ b`
    Application(Box<Expression>, Vec<Expression>),
    /// `~ p`
    Not(Box<Expression>),
    /// `p & q & r`, `a = b`, and the like. Only `&`, `|` and `*` have more than two operands.
    Infix(Infix, Vec<Expression>),
    /// `^ [X: a, Y: b] : body`, and the like. A variable's type may be left out.
    Binding(Binding, Vec<(Word, Option<Expression>)>, Box<Expression>),
    /// `[a, b]`
    Tuple(Vec<Expression>),
}

/// A sign that stands between its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Infix {
    /// `&`
    And,
    /// `|`
    Or,
    /// `=>`, and the other binary connectives.
    Connective(Connective),
    /// `=`
    Equal,
    /// `!=`
    NotEqual,
    /// `>`
    Arrow,
    /// `*`
    Product,
    /// `:`, in a declaration.
    Typing,
    /// `:=`, in `$let`.
    Assignment,
}

/// A sign that binds variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Binding {
    /// `!` or `?`
    Quantifier(Quantifier),
    /// `^`
    Lambda,
    /// `@+`: some value for which the body is true, if there is one.
    Choice,
    /// `@-`: the value for which the body is true, if there is exactly one.
    Description,
    /// `!>`, in the type of a polymorphic symbol.
    Polymorphism,
}

/// A word or a sign whose meaning TPTP fixes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Defined {
    /// `$true` or `$false`
    Truth(bool),
    /// `$o`
    Boolean,
    /// `$tType`
    Kind,
    /// `$i`, `$int`, `$rat` or `$real`
    Sort(Sort),
    /// `$ite`
    Conditional,
    /// `$let`
    Let,
    /// `$distinct`
    Distinct,
    /// `$sum`
    Operation(Operation),
    /// `$less`
    Relation(Relation),
    /// `(~)`
    Not,
    /// `(&)`, `(=)`, and the other connectives as terms.
    Infix(Infix),
    /// `@=`, which takes a type first.
    TypedEqual,
    /// `!!`, `??`, `@@+` or `@@-`
    Binding(Binding),
}

impl Defined {
    pub(crate) fn named(word: &str) -> Option<Self> {
        Some(match word {
            "$true" => Self::Truth(true),
            "$false" => Self::Truth(false),
            "$o" | "$oType" => Self::Boolean,
            "$tType" => Self::Kind,
            "$i" | "$iType" => Self::Sort(Sort::Individual),
            "$int" => Self::Sort(Sort::Integer),
            "$rat" => Self::Sort(Sort::Rational),
            "$real" => Self::Sort(Sort::Real),
            "$ite" => Self::Conditional,
            "$let" => Self::Let,
            "$distinct" => Self::Distinct,
            _ => {
                let operation = Operation::named(word).map(Self::Operation);
                operation.or(Relation::named(word).map(Self::Relation))?
            }
        })
    }
}

impl Expression {
    /// Visits every part, this one first.
    pub fn for_each<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        match self {
            Self::Call(head, parts) | Self::Application(head, parts) => {
                head.for_each(visit);
                parts.iter().for_each(|part| part.for_each(visit));
            }
            Self::Infix(_, parts) | Self::Tuple(parts) => {
                parts.iter().for_each(|part| part.for_each(visit));
            }
            Self::Not(body) => body.for_each(visit),
            Self::Binding(_, variables, body) => {
                variables.iter().flat_map(|it| &it.1).for_each(|part| part.for_each(visit));
                body.for_each(visit);
            }
            _ => {}
        }
    }

    /// What is applied, and to which arguments, in either notation.
    pub fn spine(&self) -> (&Self, Vec<&Self>) {
        match self {
            Self::Call(head, last) | Self::Application(head, last) => {
                let (head, mut arguments) = head.spine();
                arguments.extend(last);
                (head, arguments)
            }
            _ => (self, Vec::new()),
        }
    }

    /// The name of the sort or the symbol, if it is a declaration.
    #[doc(hidden)]
    pub fn declared_name(&self) -> Option<Word> {
        let Self::Infix(Infix::Typing, sides) = self else { return None };
        if let Some(Self::Symbol(name)) = sides.first() { Some(name.clone()) } else { None }
    }

    pub(crate) fn infix(sign: Infix, left: Self, right: Self) -> Self {
        Self::Infix(sign, vec![left, right])
    }
}
