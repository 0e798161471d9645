//! How TPTP sets out applications, lists and bindings. The first-order tree and expressions both
//! print through these.

use std::fmt::{self, Display, Formatter, Write};

use crate::stack::with_room;
use crate::{Connective, Quantifier};

pub fn write_separated<T>(
    items: &[T],
    separator: &str,
    out: &mut Formatter,
    write_item: impl Fn(&T, &mut Formatter) -> fmt::Result,
) -> fmt::Result {
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            out.write_str(separator)?;
        }
        write_item(item, out)?;
    }
    Ok(())
}

pub fn write_list<T>(
    [open, close]: [char; 2],
    items: &[T],
    out: &mut Formatter,
    write_item: impl Fn(&T, &mut Formatter) -> fmt::Result,
) -> fmt::Result {
    out.write_char(open)?;
    with_room(|| write_separated(items, ",", out, write_item))?;
    out.write_char(close)
}

pub fn write_application<T: Display>(
    name: &impl Display,
    arguments: &[T],
    out: &mut Formatter,
) -> fmt::Result {
    name.fmt(out)?;
    if arguments.is_empty() { Ok(()) } else { write_list(['(', ')'], arguments, out, T::fmt) }
}

/// In parentheses, if it needs them. The formatter's flags reach the part.
pub fn write_enclosed(
    needs_parentheses: bool,
    part: &impl Display,
    out: &mut Formatter,
) -> fmt::Result {
    if needs_parentheses {
        write_list(['(', ')'], &[part], out, |it, out| it.fmt(out))
    } else {
        part.fmt(out)
    }
}

impl Connective {
    pub(crate) fn text(self) -> &'static str {
        match self {
            Self::Implies => " => ",
            Self::ImpliedBy => " <= ",
            Self::Equivalent => " <=> ",
            Self::NotEquivalent => " <~> ",
            Self::Nor => " ~| ",
            Self::Nand => " ~& ",
        }
    }
}

impl Quantifier {
    pub(crate) fn sign(self) -> &'static str {
        match self {
            Self::Forall => "!",
            Self::Exists => "?",
        }
    }
}
