//! Symbols, sorts and values in the words of the script that they come from.

use dashu_ratio::RBig;

use super::context::{Context, Function, HeadKind, Member, Origin};
use super::s_expression::is_symbol_character;
use super::term::SortId;
use crate::{Sort, Word};

const RESERVED: &str = "! _ as exists forall let match par BINARY DECIMAL HEXADECIMAL NUMERAL STRING assert echo exit pop push reset";

/// The text as a string of SMT-LIB.
pub fn quote_string(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

/// The name as a symbol, between bars if it needs them. No name from a script has a bar.
fn quote(name: &str) -> String {
    let is_simple =
        name.chars().all(is_symbol_character) && name.starts_with(|it: char| !it.is_ascii_digit());
    let is_command = ["check-sat", "declare-", "define-", "get-", "set-", "reset-"]
        .iter()
        .any(|it| name.starts_with(it));
    if is_simple && !is_command && !RESERVED.split(' ').any(|it| it == name) {
        name.to_owned()
    } else {
        format!("|{name}|")
    }
}

pub struct Printer<'a>(pub(super) &'a Context);

impl Printer<'_> {
    /// The symbols that are declared and not defined, in their order.
    pub fn free_symbols(&self) -> impl Iterator<Item = &Word> {
        self.0.functions.iter().filter_map(|(_, it)| {
            if let Function::Declared(it, true) = it { Some(&it.word) } else { None }
        })
    }

    /// Whether the script has given a symbol or an assertion this name.
    pub fn is_named(&self, word: &Word) -> bool {
        matches!(self.0.words.get(word), Some(Origin::Symbol(_)))
    }

    fn sort_text(&self, sort: SortId) -> String {
        let mut text = String::new();
        self.0.write_sort(sort, quote, 1 << 20, &mut text);
        text
    }

    /// `None` stands for the truth values.
    pub fn sort(&self, sort: Option<&Sort>) -> String {
        match sort {
            None => "Bool".to_owned(),
            Some(Sort::Named(name)) => self.symbol(name),
            Some(Sort::Integer) => "Int".to_owned(),
            Some(_) => "Real".to_owned(),
        }
    }

    /// A constructor of a sort with parameters says which instance it gives.
    pub fn symbol(&self, word: &Word) -> String {
        let (sort, member) = match self.0.words.get(word) {
            Some(Origin::Symbol(name)) => return quote(name),
            Some(Origin::Sort(sort)) => return self.sort_text(*sort),
            Some(&Origin::Member(sort, member)) => (sort, member),
            Some(Origin::Formula) | None => return quote(&word.as_str().replace(['|', '\\'], "_")),
        };
        let (head, constructors) =
            (&self.0.heads[self.0.sorts[sort].head], self.0.constructors(sort));
        let name = match member {
            Member::Constructor(number) => quote(&constructors[number].name),
            Member::ConstantArray => "const".to_owned(),
            Member::Selector(number, position) => {
                return quote(&constructors[number].fields[position].0);
            }
            Member::Tester(number) => {
                return format!("(_ is {})", quote(&constructors[number].name));
            }
            Member::Select => return "select".to_owned(),
            Member::Store => return "store".to_owned(),
        };
        if matches!(head.kind, HeadKind::Datatype(_)) && head.arity == 0 {
            name
        } else {
            format!("(as {name} {})", self.sort_text(sort))
        }
    }

    pub fn tester(&self, constructor: &Word) -> String {
        let name = match self.0.words.get(constructor) {
            Some(&Origin::Member(sort, Member::Constructor(number))) => {
                quote(&self.0.constructors(sort)[number].name)
            }
            _ => self.symbol(constructor),
        };
        format!("(_ is {name})")
    }

    /// An element of an uninterpreted sort, as an abstract value.
    pub fn element(&self, name: &str, sort: &Sort) -> String {
        format!(
            "(as {} {})",
            quote(&format!("@{}", name.replace(['|', '\\'], "_"))),
            self.sort(Some(sort))
        )
    }

    pub fn number(value: &RBig, is_real: bool) -> String {
        let (size, point) = (value.clone().max(-value), if is_real { ".0" } else { "" });
        let text = if size.is_int() {
            format!("{size}{point}")
        } else {
            format!("(/ {}.0 {}.0)", size.numerator(), size.denominator())
        };
        if *value < RBig::ZERO { format!("(- {text})") } else { text }
    }
}
