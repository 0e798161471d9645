//! Typed terms of the test's own, with their text and their values in standard models.

use std::rc::Rc;

#[derive(Clone, PartialEq)]
pub enum Type {
    Individual,
    Boolean,
    Function(Rc<[Type; 2]>),
}

pub fn function(domain: Type, range: Type) -> Type {
    Type::Function(Rc::new([domain, range]))
}

impl Type {
    /// A value is a number below this. A function's digits are its values.
    pub fn size(&self, individuals: usize) -> usize {
        match self {
            Self::Individual => individuals,
            Self::Boolean => 2,
            Self::Function(parts) => {
                parts[1].size(individuals).pow(parts[0].size(individuals) as u32)
            }
        }
    }

    pub fn text(&self) -> String {
        match self {
            Self::Individual => "$i".to_owned(),
            Self::Boolean => "$o".to_owned(),
            Self::Function(parts) => format!("({} > {})", parts[0].text(), parts[1].text()),
        }
    }
}

pub enum Term {
    /// A symbol or a variable. An inner one hides an outer one of its name.
    Name(&'static str),
    /// With the type of its value.
    Application(Type, Box<[Term; 2]>),
    /// `!`, `?`, `^` or `@+`, the variable, its type, and the type of the body.
    Binding(&'static str, &'static str, Type, Type, Box<Term>),
    Infix(&'static str, Box<[Term; 2]>),
    Not(Box<Term>),
    Conditional(Box<[Term; 3]>),
    /// The name, its value and the body.
    Let(&'static str, Type, Box<[Term; 2]>),
    /// The polymorphic identity, at a type.
    Identity(Type, Box<Term>),
    /// `[a, b] = [c, d]`
    SamePairs(Box<[Term; 4]>),
}

pub type Values = Vec<(&'static str, usize)>;

impl Term {
    pub fn text(&self, is_curried: bool) -> String {
        let text = |term: &Self| term.text(is_curried);
        match self {
            Self::Name(name) => (*name).to_owned(),
            Self::Application(_, parts) if is_curried => {
                format!("({} @ {})", text(&parts[0]), text(&parts[1]))
            }
            Self::Application(_, parts) => format!("{}({})", text(&parts[0]), text(&parts[1])),
            Self::Binding(sign, name, domain, _, body) => {
                format!("({sign}[{name}: {}]: {})", domain.text(), text(body))
            }
            Self::Infix(sign, sides) => format!("({} {sign} {})", text(&sides[0]), text(&sides[1])),
            Self::Not(body) => format!("(~ {})", text(body)),
            Self::Conditional(parts) => format!("$ite({})", parts.each_ref().map(text).join(",")),
            Self::Let(name, type_, parts) => {
                format!(
                    "$let({name}: {}, {name} := {}, {})",
                    type_.text(),
                    text(&parts[0]),
                    text(&parts[1])
                )
            }
            Self::Identity(type_, it) if is_curried => {
                format!("(same @ {} @ {})", type_.text(), text(it))
            }
            Self::Identity(type_, it) => format!("same({},{})", type_.text(), text(it)),
            Self::SamePairs(parts) => {
                let [a, b, c, d] = parts.each_ref().map(text);
                format!("([{a},{b}] = [{c},{d}])")
            }
        }
    }

    /// Choice takes the least value that will do, or else the last.
    pub fn value(&self, individuals: usize, values: &mut Values) -> usize {
        let mut with = |name, value, body: &Self| {
            values.push((name, value));
            let result = body.value(individuals, values);
            values.pop();
            result
        };
        if let Self::Binding(sign, name, domain, range, body) = self {
            let mut results = (0..domain.size(individuals)).map(|value| with(name, value, body));
            return match *sign {
                "!" => usize::from(results.all(|it| it == 1)),
                "?" => usize::from(results.any(|it| it == 1)),
                "@+" => results.position(|it| it == 1).unwrap_or(domain.size(individuals) - 1),
                _ => results.rev().fold(0, |digits, it| digits * range.size(individuals) + it),
            };
        } else if let Self::Let(name, _, parts) = self {
            let value = with("", 0, &parts[0]);
            return with(name, value, &parts[1]);
        }
        let mut value = |term: &Self| term.value(individuals, values);
        match self {
            Self::Application(range, parts) => {
                let ([digits, argument], base) =
                    (parts.each_ref().map(value), range.size(individuals));
                digits / base.pow(argument as u32) % base
            }
            Self::Infix(sign, sides) => usize::from(match (*sign, sides.each_ref().map(value)) {
                ("&", [a, b]) => a + b == 2,
                ("|", [a, b]) => a + b > 0,
                ("=>", [a, b]) => a <= b,
                ("=" | "<=>", [a, b]) => a == b,
                (_, [a, b]) => a != b,
            }),
            Self::Not(body) => 1 - value(body),
            Self::Conditional(parts) => {
                let branch = 2 - value(&parts[0]);
                value(&parts[branch])
            }
            Self::Identity(_, argument) => value(argument),
            Self::SamePairs(parts) => {
                let [a, b, c, d] = parts.each_ref().map(value);
                usize::from([a, b] == [c, d])
            }
            Self::Name(name) => values.iter().rfind(|it| it.0 == *name).expect(name).1,
            Self::Binding(..) | Self::Let(..) => unreachable!(),
        }
    }
}
