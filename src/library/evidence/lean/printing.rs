//! Terms and types in Lean's syntax. A sort or a symbol enters the scope when it is first printed.

use std::sync::Arc;

use refute_parser::typed::{Binder, Constructor, Primitive, Symbol, Type};
use refute_parser::{Operation, Relation, Sort};

use super::scope::{Id, Key, Kind, Scope};
use super::term::{EXISTS, FORALL, Local, Shape, Term, instance};

/// Lean's precedences. A binder reaches as far as it can.
const BINDER: u8 = 0;
const IFF: u8 = 20;
const ARROW: u8 = 25;
const OR: u8 = 30;
const AND: u8 = 35;
const NOT: u8 = 40;
const COMPARISON: u8 = 50;
const SUM: u8 = 65;
const PRODUCT: u8 = 70;
const APPLICATION: u8 = 100;
const WHOLE: u8 = 101;

const NO_REALS: &str = "it has real numbers, which Lean's core library lacks";

pub fn name_of(local: &Local) -> String {
    format!("_x{}", local.number)
}

pub fn is_numeric(term: &Term) -> bool {
    matches!(term.shape(), Shape::Value(value) if value.1.is_numeric())
}

impl Scope {
    pub fn show(&mut self, term: &Term) -> String {
        Printer::new(self).print(term, BINDER)
    }

    /// In parentheses, if it needs them as an argument.
    pub fn argument(&mut self, term: &Term) -> String {
        Printer::new(self).print(term, WHOLE)
    }

    pub fn show_type(&mut self, type_: &Type) -> String {
        Printer::new(self).type_(type_, BINDER)
    }

    pub fn type_argument(&mut self, type_: &Type) -> String {
        Printer::new(self).type_(type_, WHOLE)
    }

    /// ` (x : T)` for each.
    pub fn typed(&mut self, locals: &[Local]) -> String {
        locals
            .iter()
            .map(|it| format!(" ({} : {})", name_of(it), self.show_type(&it.type_)))
            .collect()
    }

    /// A formula under a quantifier over so many types, each of which has an element.
    pub fn show_polymorphic(&mut self, is_universal: bool, count: usize, body: &Term) -> String {
        let mut printer = Printer::new(self);
        let names = printer.bind_types(count);
        let binder = |it| match is_universal {
            true => format!(" ({it} : Type) [Nonempty {it}]"),
            false => format!(" ({it} : Type) (_ : Nonempty {it})"),
        };
        let binders: String = names.iter().map(binder).collect();
        let body = printer.print(body, BINDER);
        names.iter().for_each(|it| self.identifiers.release(it));
        if count == 0 {
            body
        } else {
            format!("{}{binders}, {body}", if is_universal { '∀' } else { '∃' })
        }
    }

    pub fn sort(&mut self, sort: &Sort, arity: usize) -> Id {
        self.entry(Key::Sort(sort.clone()), |scope| {
            scope.is_polymorphic |= arity > 0;
            let name = scope.identifiers.take(if let Sort::Named(name) = sort {
                name.as_str()
            } else {
                "ι"
            });
            scope.declare(name, Kind::Sort(arity), |_| String::new())
        })
    }

    pub fn symbol(&mut self, symbol: &Arc<Symbol>) -> Id {
        let values = (0..).zip(symbol.type_arguments.iter().cloned()).collect();
        let is_its_declaration = |it: &&Arc<Symbol>| {
            it.type_arguments.len() == symbol.type_arguments.len()
                && instance(&it.type_, &values) == symbol.type_
        };
        let declared = Arc::clone(
            self.polymorphic
                .get(&symbol.name)
                .into_iter()
                .flatten()
                .find(is_its_declaration)
                .unwrap_or(symbol),
        );
        self.entry(Key::Symbol(Arc::clone(&declared)), |scope| {
            let name = scope.identifiers.take(symbol.name.as_str());
            scope.declare(name, Kind::Symbol, |scope| {
                let mut printer = Printer::new(scope);
                let names = printer.bind_types(declared.type_arguments.len());
                // Over all types, a symbol such as the head of a list would give an element of the empty one.
                let binders: String =
                    names.iter().map(|it| format!("({it} : Type) → [Nonempty {it}] → ")).collect();
                let type_ = printer.type_(&declared.type_, BINDER);
                names.iter().for_each(|it| scope.identifiers.release(it));
                binders + &type_
            })
        })
    }

    /// A proof that two strings or two untyped numerals differ, if the equation is between such.
    pub fn difference(&mut self, equation: &Term) -> Option<String> {
        let (_, sides @ [left, right]) = equation.sides()?;
        let kind = |it: &Term| match it.shape() {
            Shape::Value(value) if !is_numeric(it) => Some(std::mem::discriminant(&value.0)),
            _ => None,
        };
        (left != right && kind(left)? == kind(right)?).then_some(())?;
        if self.show(left) > self.show(right) {
            return Some(format!("(Ne.symm {})", self.difference(&equation.mirrored()?)?));
        }
        let id = self.entry(Key::Difference(equation.clone()), |scope| {
            let [left, right] = sides.map(|it| scope.show(it).replace(['«', '»'], ""));
            let name = scope.identifiers.take(&format!("{left} is not {right}"));
            scope.declare(name, Kind::Hypothesis, |scope| scope.show(&equation.negated()))
        });
        Some(self.mention(id))
    }

    fn entry(&mut self, key: Key, declare: impl FnOnce(&mut Self) -> Id) -> Id {
        self.known.get(&key).copied().unwrap_or_else(|| {
            let id = declare(self);
            self.known.insert(key, id);
            id
        })
    }
}

struct Printer<'a> {
    scope: &'a mut Scope,
    /// The names of the bound variables, innermost last.
    bound: Vec<String>,
    types: Vec<String>,
    out: String,
}

impl<'a> Printer<'a> {
    fn new(scope: &'a mut Scope) -> Self {
        Self { scope, bound: Vec::new(), types: Vec::new(), out: String::new() }
    }

    fn bind_types(&mut self, count: usize) -> Vec<String> {
        self.scope.is_polymorphic |= count > 0;
        self.types = ["α", "β", "γ", "δ"]
            .iter()
            .cycle()
            .take(count)
            .map(|it| self.scope.identifiers.take(it))
            .collect();
        self.types.clone()
    }

    fn print(&mut self, term: &Term, least: u8) -> String {
        self.write(term, least);
        _ = self.scope.spend(self.out.len() / 4);
        std::mem::take(&mut self.out)
    }

    fn type_(&mut self, type_: &Type, least: u8) -> String {
        let (constructor, parts) = match type_ {
            Type::Variable(number) => {
                return self.types.get(*number).cloned().unwrap_or("Prop".to_owned());
            }
            Type::Compound(constructor, parts) => (constructor, &parts[..]),
        };
        self.scope.has_merged_tuples |= matches!(
            (constructor, parts),
            (
                Constructor::Tuple,
                [_] | [.., Type::Variable(_) | Type::Compound(Constructor::Tuple, _)]
            )
        );
        let (text, level) = match (constructor, parts) {
            (Constructor::Boolean, _) => return "Prop".to_owned(),
            (Constructor::Sort(Sort::Integer), _) => return "Int".to_owned(),
            (Constructor::Sort(sort @ (Sort::Rational | Sort::Real)), _) => {
                self.scope.obstacle =
                    self.scope.obstacle.or((*sort == Sort::Real).then_some(NO_REALS));
                return "Rat".to_owned();
            }
            (Constructor::Sort(sort), _) => {
                let id = self.scope.sort(sort, parts.len());
                let head = self.scope.mention(id);
                (
                    parts.iter().fold(head, |it, part| it + " " + &self.type_(part, WHOLE)),
                    if parts.is_empty() { WHOLE } else { APPLICATION },
                )
            }
            (Constructor::Function, _) => (
                format!("{} → {}", self.type_(&parts[0], ARROW + 1), self.type_(&parts[1], ARROW)),
                ARROW,
            ),
            (Constructor::Tuple, []) => return "Unit".to_owned(),
            (Constructor::Tuple, [only]) => return self.type_(only, least),
            (Constructor::Tuple, _) => (
                parts.iter().map(|it| self.type_(it, AND + 1)).collect::<Vec<_>>().join(" × "),
                AND,
            ),
        };
        if level < least { format!("({text})") } else { text }
    }

    fn write(&mut self, term: &Term, least: u8) {
        let form = self.form(term);
        let is_enclosed = form.level < least;
        self.out.push_str(if is_enclosed { "(" } else { "" });
        if let Shape::Bind(..) = term.shape() {
            self.write_binding(term);
        }
        for piece in form.pieces {
            match piece {
                Piece::Text(text) => self.out.push_str(&text),
                Piece::Term(term, least) => self.write(term, least),
            }
        }
        self.out.push_str(if is_enclosed { ")" } else { "" });
    }

    fn write_binding(&mut self, mut term: &Term) {
        let Shape::Bind(sign, ..) = *term.shape() else { return };
        let (mut groups, outer) = (Vec::<(String, String)>::new(), self.bound.len());
        while let Shape::Bind(same, hint, type_, body) = term.shape()
            && *same == sign
            && (groups.is_empty() || matches!(sign, FORALL | EXISTS | Binder::Lambda))
        {
            let (type_, name) =
                (self.type_(type_, BINDER), self.scope.identifiers.take(hint.0.as_str()));
            match groups.last_mut() {
                Some((names, same)) if *same == type_ => *names += &format!(" {name}"),
                _ => groups.push((name.clone(), type_)),
            }
            self.bound.push(name);
            term = body;
        }
        let binders = match &groups[..] {
            [(names, type_)] => format!("{names} : {type_}"),
            _ => groups
                .iter()
                .map(|(names, type_)| format!("({names} : {type_})"))
                .collect::<Vec<_>>()
                .join(" "),
        };
        self.out += &match sign {
            FORALL => format!("∀ {binders}, "),
            EXISTS => format!("∃ {binders}, "),
            Binder::Lambda => format!("fun {binders} => "),
            _ => format!("Classical.epsilon fun {binders} => "),
        };
        self.write(term, BINDER);
        self.bound.drain(outer..).for_each(|it| self.scope.identifiers.release(&it));
    }

    fn form<'t>(&mut self, term: &'t Term) -> Form<'t> {
        let whole = |text: String| Form { level: WHOLE, pieces: vec![Piece::Text(text)] };
        match term.shape() {
            Shape::Bound(index) => {
                whole(self.bound.iter().nth_back(*index).cloned().unwrap_or_default())
            }
            Shape::Local(local) => whole(name_of(local)),
            Shape::Arbitrary(type_) => {
                whole(format!("(Classical.ofNonempty : {})", self.type_(type_, BINDER)))
            }
            Shape::Symbol(symbol) => {
                let id = self.scope.symbol(symbol);
                let head = self.scope.mention(id);
                let text = symbol
                    .type_arguments
                    .iter()
                    .fold(head, |it, type_| it + " " + &self.type_(type_, WHOLE));
                Form {
                    level: if symbol.type_arguments.is_empty() { WHOLE } else { APPLICATION },
                    ..whole(text)
                }
            }
            Shape::Value(value) => whole(self.value(term, &value.0, &value.1)),
            Shape::Apply([function, argument]) => {
                Form::new(APPLICATION, "0 1", [(function, APPLICATION), (argument, WHOLE)])
            }
            Shape::Bind(..) => Form { level: BINDER, pieces: Vec::new() },
            Shape::Primitive(sign, type_, parts) => {
                // Printing the type is what finds the reals.
                let is_rational = type_.is_numeric() && self.type_(type_, BINDER) == "Rat";
                match sign {
                    Primitive::Operation(operation) => {
                        self.scope.obstacle = self
                            .scope
                            .obstacle
                            .or((*operation == Operation::ToReal).then_some(NO_REALS));
                        arithmetic(*operation, is_rational, parts)
                    }
                    _ => primitive(*sign, type_, parts),
                }
            }
        }
    }

    fn value(&mut self, term: &Term, value: &refute_parser::Term, type_: &Type) -> String {
        if let (refute_parser::Term::Number(number), true) = (value, type_.is_numeric()) {
            let fraction = number.fraction().unwrap_or_default();
            return format!(
                "({} : {})",
                fraction.strip_suffix("/1").unwrap_or(&fraction),
                self.type_(type_, BINDER)
            );
        }
        let id = self.scope.entry(Key::Value(term.clone()), |scope| {
            let name = scope.identifiers.take(&value.to_string());
            scope.declare(name, Kind::Symbol, |scope| scope.show_type(type_))
        });
        self.scope.mention(id)
    }
}

enum Piece<'t> {
    Text(String),
    /// With the least precedence that needs no parentheses.
    Term(&'t Term, u8),
}

struct Form<'t> {
    level: u8,
    pieces: Vec<Piece<'t>>,
}

impl<'t> Form<'t> {
    /// Each digit in the template stands for the operand at that position.
    fn new(level: u8, template: &str, operands: impl IntoIterator<Item = (&'t Term, u8)>) -> Self {
        let (operands, mut pieces): (Vec<_>, _) = (operands.into_iter().collect(), Vec::new());
        for piece in template.split_inclusive(|it: char| it.is_ascii_digit()) {
            let text = piece.trim_end_matches(|it: char| it.is_ascii_digit());
            pieces.push(Piece::Text(text.to_owned()));
            let operand = piece[text.len()..].parse().ok().and_then(|it: usize| operands.get(it));
            pieces.extend(operand.map(|&(term, least)| Piece::Term(term, least)));
        }
        Self { level, pieces }
    }
}

fn primitive<'t>(sign: Primitive, type_: &Type, parts: &'t [Term]) -> Form<'t> {
    let form = |level, template, least: &[u8]| {
        Form::new(level, template, parts.iter().zip(least.iter().copied()))
    };
    let comparison = |template| form(COMPARISON, template, &[COMPARISON + 1; 2]);
    let is_rational = type_.as_sort() == Some(&Sort::Rational);
    match (sign, parts) {
        (Primitive::And, []) => form(WHOLE, "True", &[]),
        (Primitive::Or, []) => form(WHOLE, "False", &[]),
        (Primitive::And, _) => form(AND, "0 ∧ 1", &[AND + 1, AND]),
        (Primitive::Or, _) => form(OR, "0 ∨ 1", &[OR + 1, OR]),
        (Primitive::Implies, _) => form(ARROW, "0 → 1", &[ARROW + 1, ARROW]),
        (Primitive::Equivalent, _) => form(IFF, "0 ↔ 1", &[ARROW + 1; 2]),
        (Primitive::Not, [body]) => match body.sides() {
            Some((_, sides)) => {
                Form::new(COMPARISON, "0 ≠ 1", sides.map(|it| (it, COMPARISON + 1)))
            }
            None => form(NOT, "¬0", &[APPLICATION]),
        },
        (Primitive::Conditional, _) => form(BINDER, "if 0 then 1 else 2", &[BINDER; 3]),
        (Primitive::Tuple, _) => {
            let component = |(at, it)| {
                [Piece::Text(if at > 0 { ", " } else { "" }.to_owned()), Piece::Term(it, BINDER)]
            };
            let inside = parts.iter().enumerate().flat_map(component);
            let [open, close] = ["(", ")"].map(|it| Piece::Text(it.to_owned()));
            Form { level: WHOLE, pieces: [open].into_iter().chain(inside).chain([close]).collect() }
        }
        (Primitive::Projection(position), _) => {
            let is_last = position + 1 == type_.as_tuple().map_or(0, <[_]>::len);
            let path = ".snd".repeat(position) + if is_last { "" } else { ".fst" };
            form(WHOLE, &format!("(0){path}"), &[BINDER])
        }
        (Primitive::Relation(Relation::Less), _) => comparison("0 < 1"),
        (Primitive::Relation(Relation::LessEq), _) => comparison("0 ≤ 1"),
        (Primitive::Relation(Relation::Greater), _) => comparison("0 > 1"),
        (Primitive::Relation(Relation::GreaterEq), _) => comparison("0 ≥ 1"),
        (Primitive::Relation(Relation::IsInt), _) if is_rational => {
            form(COMPARISON, "0 = Int.cast (Rat.floor 0)", &[WHOLE])
        }
        // Any other number is whole, or rational, by its type.
        (Primitive::Relation(_), _) => comparison("0 = 0"),
        _ => comparison("0 = 1"),
    }
}

/// A division by zero has Lean's value, which is one of those that TPTP allows.
fn arithmetic(operation: Operation, is_rational: bool, parts: &[Term]) -> Form<'_> {
    use Operation::*;
    let form =
        |level, template: &str, least: [u8; 2]| Form::new(level, template, parts.iter().zip(least));
    let applied = |template: &str| form(APPLICATION, template, [WHOLE; 2]);
    let widened =
        |template: &str| form(WHOLE, &format!("(Int.cast ({template}) : Rat)"), [WHOLE; 2]);
    let whole_quotient = match operation {
        QuotientE | RemainderE => "refute.quotient_e 0 1",
        QuotientF | RemainderF => "Rat.floor (0 / 1)",
        _ => "refute.truncate (0 / 1)",
    };
    match (operation, is_rational) {
        (Sum, _) => form(SUM, "0 + 1", [SUM, SUM + 1]),
        (Difference, _) => form(SUM, "0 - 1", [SUM, SUM + 1]),
        (Product, _) => form(PRODUCT, "0 * 1", [PRODUCT, PRODUCT + 1]),
        (Negation, _) => form(SUM, "-0", [APPLICATION; 2]),
        (Quotient, true) | (QuotientE, false) => form(PRODUCT, "0 / 1", [PRODUCT, PRODUCT + 1]),
        (Quotient, false) => form(PRODUCT, "(Int.cast 0 : Rat) / (Int.cast 1 : Rat)", [WHOLE; 2]),
        (RemainderE, false) => form(PRODUCT, "0 % 1", [PRODUCT, PRODUCT + 1]),
        (QuotientF, false) => applied("Int.fdiv 0 1"),
        (RemainderF, false) => applied("Int.fmod 0 1"),
        (QuotientT, false) => applied("Int.tdiv 0 1"),
        (RemainderT, false) => applied("Int.tmod 0 1"),
        (QuotientE | QuotientF | QuotientT, true) => widened(whole_quotient),
        (RemainderE | RemainderF | RemainderT, true) => {
            form(SUM, &format!("0 - 1 * (Int.cast ({whole_quotient}) : Rat)"), [WHOLE; 2])
        }
        (Abs, false) => form(WHOLE, "(Int.natAbs 0 : Int)", [WHOLE; 2]),
        (Abs, true) => applied("refute.absolute 0"),
        (Floor, true) => widened("Rat.floor 0"),
        (Ceiling, true) => widened("-Rat.floor (-0)"),
        (Truncate, true) => widened("refute.truncate 0"),
        (Round, true) => widened("refute.round 0"),
        (ToInt, true) => applied("Rat.floor 0"),
        (ToRat, false) => form(WHOLE, "(Int.cast 0 : Rat)", [WHOLE; 2]),
        _ => applied("id 0"),
    }
}
