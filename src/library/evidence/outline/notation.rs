//! Formulas with as few signs as a textbook would use. Types that are arguments are left out, and a binary
//! symbol whose name is a sign, such as `'*'`, stands between its arguments.

use std::collections::HashMap;

use refute_parser::{Binding, Defined, Expression, Infix, Number, Operation, Relation, Sort, Word};

use super::super::notation::{binder, infix};
use super::terms::{Binder, call, head, parts};

/// A symbol with one of these in its name is not taken for an operator, since it could pass for logic.
const OWN_SIGNS: &str = "()[]{},.:;'\"¬∧∨→←↔⊕↓↑∀∃≠⊤⊥";
const SIGNS_OF_ARITHMETIC: [&str; 10] = ["+", "-", "−", "·", "×", "/", "<", "≤", ">", "≥"];

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Open,
    Implication,
    Junction,
    /// A negation, or a quantified formula.
    Prefix,
    Comparison,
    Operator,
    Sum,
    Product,
    Whole,
}

pub struct Notation {
    /// For each polymorphic symbol, how many of its first arguments are types.
    pub type_arguments: HashMap<Word, usize>,
    /// Its signs then stand for nothing else.
    pub has_arithmetic: bool,
}

impl Notation {
    pub fn show(&self, expression: &Expression) -> String {
        let mut text = String::new();
        self.write(expression, Level::Open, &mut text);
        text
    }

    /// In parentheses if it binds less tightly than `least`.
    fn write(&self, expression: &Expression, least: Level, out: &mut String) {
        let (start, level) = (out.len(), self.write_bare(expression, out));
        if level < least {
            out.insert(start, '(');
            out.push(')');
        }
    }

    fn write_all<'e>(
        &self,
        all: impl IntoIterator<Item = &'e Expression>,
        sign: &str,
        least: Level,
        out: &mut String,
    ) {
        for (position, part) in all.into_iter().enumerate() {
            out.push_str(if position > 0 { sign } else { "" });
            self.write(part, least, out);
        }
    }

    fn write_bare(&self, expression: &Expression, out: &mut String) -> Level {
        let arguments = match head(expression) {
            Expression::Symbol(name) => parts(expression)
                .get(self.type_arguments.get(name).copied().unwrap_or(0)..)
                .unwrap_or_default(),
            _ => parts(expression),
        };
        if let Some((minuend, subtrahend)) = as_difference(expression) {
            self.write(minuend, Level::Sum, out);
            out.push_str(" − ");
            self.write(&subtrahend, Level::Product, out);
            return Level::Sum;
        } else if let Some((sign, level, [first, second])) =
            self.operator(expression, arguments.len())
        {
            let operands =
                if let Expression::Not(body) = expression { parts(body) } else { arguments };
            self.write(&operands[0], first, out);
            out.push_str(&sign);
            self.write_all(&operands[1..], &sign, second, out);
            return level;
        }
        match (expression, head(expression), arguments) {
            (Expression::Not(body), ..) => {
                out.push('¬');
                self.write_scope(body, out);
                return Level::Prefix;
            }
            (Expression::Binding(sign, binders, body), ..) => {
                out.push(binder(*sign));
                self.write_binders(binders, out);
                if matches!(sign, Binding::Quantifier(_)) {
                    out.push(' ');
                    self.write_scope(body, out);
                    return Level::Prefix;
                }
                out.push_str(". ");
                self.write(body, Level::Open, out);
                return Level::Open;
            }
            (_, Expression::Defined(Defined::Conditional), [_, _, _]) => {
                self.write_phrase(&["if ", " then ", " else "], arguments, out);
                return Level::Open;
            }
            (_, Expression::Defined(Defined::Let), [_, rest @ ..]) if rest.len() == 2 => {
                self.write_phrase(&["let ", " in "], rest, out);
                return Level::Open;
            }
            (_, Expression::Defined(Defined::Operation(Operation::Negation)), [operand]) => {
                out.push('−');
                self.write(operand, Level::Whole, out);
                return Level::Sum;
            }
            (Expression::Call(..), head, []) => self.write(head, Level::Whole, out),
            (Expression::Call(..), head, _) => {
                self.write(head, Level::Whole, out);
                out.push('(');
                self.write_all(arguments, ", ", Level::Open, out);
                out.push(')');
            }
            (Expression::Tuple(items), ..) => {
                out.push('[');
                self.write_all(items, ", ", Level::Open, out);
                out.push(']');
            }
            (Expression::Defined(Defined::Truth(value)), ..) => {
                out.push(if *value { '⊤' } else { '⊥' })
            }
            (Expression::Number(number), ..) if number.as_str().contains(['-', '/']) => {
                out.push_str(&number.as_str().replace('-', "−"));
                return Level::Sum;
            }
            _ => out.push_str(&expression.to_string()),
        }
        Level::Whole
    }

    fn write_phrase(&self, words: &[&str], parts: &[Expression], out: &mut String) {
        for (word, part) in words.iter().zip(parts) {
            out.push_str(word);
            self.write(part, Level::Open, out);
        }
    }

    /// What a negation or a quantifier covers.
    fn write_scope(&self, body: &Expression, out: &mut String) {
        let (start, level) = (out.len(), self.write_bare(body, out));
        if level != Level::Prefix && level != Level::Whole {
            out.insert(start, '(');
            out.push(')');
        }
    }

    fn write_binders(&self, binders: &[Binder], out: &mut String) {
        for (position, (name, range)) in binders.iter().enumerate() {
            out.push_str(if position > 0 { "," } else { "" });
            out.push_str(name.as_str());
            if let Some(range) =
                range.as_ref().filter(|&it| *it != Expression::from(Sort::Individual))
            {
                out.push(':');
                self.write(range, Level::Whole, out);
            }
        }
    }

    /// The sign of what is written infix, its level, and the least of its first operand and of the others.
    fn operator(
        &self,
        expression: &Expression,
        operands: usize,
    ) -> Option<(String, Level, [Level; 2])> {
        use Level::{
            Comparison, Implication, Junction, Open, Operator, Prefix, Product, Sum, Whole,
        };
        let compares = |sign| (sign, Comparison, [Operator; 2]);
        let (sign, level, least) = match (expression, head(expression)) {
            (Expression::Infix(sign, _), _) if operands >= 2 => match sign {
                Infix::And => ("∧", Junction, [Prefix; 2]),
                Infix::Or => ("∨", Junction, [Prefix; 2]),
                Infix::Connective(connective) => {
                    (infix(*connective).trim(), Implication, [Junction; 2])
                }
                Infix::Equal => compares("="),
                Infix::NotEqual => compares("≠"),
                Infix::Arrow => ("→", Implication, [Junction, Implication]),
                Infix::Product => ("×", Product, [Whole; 2]),
                Infix::Assignment => (":=", Open, [Open; 2]),
                _ => return None,
            },
            (Expression::Not(body), _) if parts(body).len() == 2 => compares(comparison(body)?[1]),
            (Expression::Call(..), Expression::Symbol(name))
                if operands == 2 && self.is_operator(name) =>
            {
                (name.as_str(), Operator, [Whole; 2])
            }
            (_, Expression::Defined(Defined::Operation(operation))) if operands == 2 => {
                match operation {
                    Operation::Sum => ("+", Sum, [Sum, Sum]),
                    Operation::Difference => ("−", Sum, [Sum, Product]),
                    Operation::Product => ("·", Product, [Product, Whole]),
                    Operation::Quotient => ("/", Product, [Product, Whole]),
                    _ => return None,
                }
            }
            _ if operands == 2 => compares(comparison(expression)?[0]),
            _ => return None,
        };
        Some((format!(" {sign} "), level, least))
    }

    fn is_operator(&self, name: &Word) -> bool {
        let is_sign =
            |it: char| !it.is_alphanumeric() && !it.is_whitespace() && !OWN_SIGNS.contains(it);
        let name = name.as_str();
        let is_taken =
            matches!(name, "" | "=") || self.has_arithmetic && SIGNS_OF_ARITHMETIC.contains(&name);
        name.chars().all(is_sign) && !is_taken
    }
}

/// The sign of a comparison, and that of its negation.
fn comparison(expression: &Expression) -> Option<[&'static str; 2]> {
    let Expression::Defined(Defined::Relation(relation)) = head(expression) else { return None };
    Some(match relation {
        Relation::Less => ["<", "≥"],
        Relation::LessEq => ["≤", ">"],
        Relation::Greater => [">", "≤"],
        Relation::GreaterEq => ["≥", "<"],
        _ => return None,
    })
}

/// `x + (−2) · y` as `x` and `2 · y`.
fn as_difference(expression: &Expression) -> Option<(&Expression, Expression)> {
    fn opposite(term: &Expression) -> Option<Expression> {
        match (head(term), parts(term)) {
            (Expression::Number(number), _) => {
                Some(Expression::Number(Number::parse(number.as_str().strip_prefix('-')?)?))
            }
            (Expression::Defined(Defined::Operation(Operation::Negation)), [operand]) => {
                Some(operand.clone())
            }
            (
                product @ Expression::Defined(Defined::Operation(Operation::Product)),
                [factor @ Expression::Number(_), rest],
            ) => {
                let factor = opposite(factor)?;
                let is_one = matches!(factor.to_string().as_str(), "1" | "1/1" | "1.0");
                Some(if is_one {
                    rest.clone()
                } else {
                    call(product.clone(), vec![factor, rest.clone()])
                })
            }
            _ => None,
        }
    }
    match (head(expression), parts(expression)) {
        (Expression::Defined(Defined::Operation(Operation::Sum)), [x, y]) => {
            Some((x, opposite(y)?))
        }
        _ => None,
    }
}
