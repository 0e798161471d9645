//! Terms that have passed their sort check. What `let` names is still shared.

use std::cell::Cell;
use std::rc::Rc;

use crate::build::Typed;
use crate::{Expression, Infix, Quantifier, Word};

/// A position among the sorts of a [`Context`](super::context::Context).
pub type SortId = usize;

pub const BOOLEAN: SortId = 0;
pub const INTEGER: SortId = 1;
pub const REAL: SortId = 2;

pub type Term = Rc<Node>;

pub struct Node {
    pub shape: Shape,
    pub sort: SortId,
    /// Its size and its depth, if all that is shared were written out.
    pub size: usize,
    pub depth: usize,
}

pub enum Shape {
    Leaf(Expression),
    Call(Expression, Vec<Term>),
    Infix(Infix, Vec<Term>),
    Not(Term),
    Conditional([Term; 3]),
    Quantified(Quantifier, Vec<Typed>, Term),
    Let(Vec<Rc<Local>>, Term),
    Local(Rc<Local>),
    /// With its meaning by testers and selectors.
    Match(Match, Term),
}

pub struct Local {
    pub name: Word,
    pub value: Term,
    pub uses: Cell<usize>,
}

pub struct Match {
    pub subject: Rc<Local>,
    /// Each constructor has just one.
    pub cases: Vec<Case>,
}

pub struct Case {
    /// Its position in the datatype. A case with none takes those that no earlier one has.
    pub constructor: Option<usize>,
    pub fields: Vec<Rc<Local>>,
    pub body: Term,
}

impl Shape {
    pub fn parts(&self) -> &[Term] {
        match self {
            Self::Leaf(_) => &[],
            Self::Call(_, parts) | Self::Infix(_, parts) => parts,
            Self::Conditional(parts) => parts,
            Self::Not(body)
            | Self::Quantified(.., body)
            | Self::Let(_, body)
            | Self::Match(_, body) => std::slice::from_ref(body),
            Self::Local(local) => std::slice::from_ref(&local.value),
        }
    }

    pub fn of_sort(self, sort: SortId) -> Term {
        let own = usize::from(!matches!(self, Self::Let(..) | Self::Local(_) | Self::Match(..)));
        let size = self.parts().iter().fold(own, |size, it| size.saturating_add(it.size));
        let depth = own + self.parts().iter().map(|it| it.depth).max().unwrap_or(0);
        Rc::new(Node { shape: self, sort, size, depth })
    }
}

impl Local {
    pub fn new(name: &str, value: Term) -> Rc<Self> {
        Rc::new(Self { name: Word::new(name), value, uses: Cell::new(0) })
    }

    pub fn mention(self: &Rc<Self>) -> Term {
        self.uses.update(|it| it + 1);
        Shape::Local(Rc::clone(self)).of_sort(self.value.sort)
    }
}

pub fn apply(name: &Word, arguments: Vec<Term>, sort: SortId) -> Term {
    Shape::Call(Expression::Symbol(name.clone()), arguments).of_sort(sort)
}

pub fn bind(locals: Vec<Rc<Local>>, body: Term) -> Term {
    let sort = body.sort;
    Shape::Let(locals, body).of_sort(sort)
}

/// A variable's name for a name of the script. One that ends in `_` and digits is left for the reader's own numbers.
pub fn variable_stem(name: &str) -> String {
    let kept: String = name.chars().filter(|it| it.is_ascii_alphanumeric()).collect();
    match kept.chars().next() {
        Some(first) if first.is_ascii_alphabetic() => {
            first.to_ascii_uppercase().to_string() + &kept[1..]
        }
        _ => format!("X{kept}"),
    }
}
