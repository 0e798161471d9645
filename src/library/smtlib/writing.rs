//! Values and rules as terms of SMT-LIB. Where something has no such term, there is no text.

use refute_parser::program::{
    Evaluator, Head, INTEGER, Rule, SortId, SortKind, SymbolId, SymbolKind, Term, Value, ValueId,
    Vocabulary,
};
use refute_parser::smtlib::Printer;
use refute_parser::typed::Signature;
use refute_parser::{Operation, Quantifier};

/// Shared parts can make a small value's text very long.
const LONGEST_VALUE: usize = 1 << 24;

pub struct Writer<'a> {
    pub vocabulary: &'a Vocabulary,
    pub printer: &'a Printer<'a>,
    /// The problem's. Any other constructor is one of the model's elements.
    pub own: &'a Signature,
}

fn call(head: &str, arguments: &[String]) -> String {
    if arguments.is_empty() { head.to_owned() } else { format!("({head} {})", arguments.join(" ")) }
}

impl Writer<'_> {
    pub fn sort(&self, sort: SortId) -> String {
        self.printer.sort(self.vocabulary.sorts[sort].type_.as_sort())
    }

    fn is_element(&self, symbol: SymbolId) -> bool {
        self.vocabulary.is_constructor(symbol)
            && !self.own.has_name(&self.vocabulary.symbols[symbol].source.name)
    }

    fn symbol(&self, id: SymbolId) -> String {
        let symbol = &self.vocabulary.symbols[id];
        match self.vocabulary.sorts[symbol.result]
            .type_
            .as_sort()
            .filter(|_| self.is_element(id) && symbol.arguments.is_empty())
        {
            Some(sort) => self.printer.element(symbol.source.name.as_str(), sort),
            None => self.printer.symbol(&symbol.source.name),
        }
    }

    /// A comment on the elements of each uninterpreted sort.
    pub fn domains(&self) -> String {
        let describe = |sort: SortId| match self.vocabulary.constructors(sort) {
            [first, ..] if !self.is_element(*first) => None,
            [only] if !self.vocabulary.symbols[*only].arguments.is_empty() => Some(format!(
                "({} n) for each integer n, of which {} gives n back",
                self.symbol(*only),
                self.index(*only)
            )),
            all => (!all.is_empty())
                .then(|| all.iter().map(|&it| self.symbol(it)).collect::<Vec<_>>().join(" ")),
        };
        let line = |sort| {
            Some(
                format!("  ; the elements of {}: {}", self.sort(sort), describe(sort)?)
                    .replace(['\n', '\r'], " ")
                    + "\n",
            )
        };
        (0..self.vocabulary.sorts.len()).filter_map(line).collect()
    }

    /// The inverse of a function from the integers onto a sort.
    fn index(&self, promotion: SymbolId) -> String {
        self.printer.symbol(&refute_parser::Word::new(&format!(
            "{}.index",
            self.vocabulary.symbols[promotion].source.name.as_str()
        )))
    }

    pub fn value(&self, evaluator: &Evaluator, value: ValueId, sort: SortId) -> Option<String> {
        let text = match (evaluator.value(value), &self.vocabulary.sorts[sort].kind) {
            (Value::Truth(truth), _) => truth.to_string(),
            (Value::Number(number), _) => Printer::number(number, sort != INTEGER),
            (Value::Built(constructor, fields), _) => {
                let fields = fields
                    .iter()
                    .zip(&self.vocabulary.symbols[*constructor].arguments)
                    .map(|(&it, &sort)| self.value(evaluator, it, sort));
                call(&self.symbol(*constructor), &fields.collect::<Option<Vec<_>>>()?)
            }
            (Value::Array(usual, others), &SortKind::Array(index, element)) => {
                let mut text = "(store ".repeat(others.len())
                    + &format!(
                        "((as const {}) {})",
                        self.sort(sort),
                        self.value(evaluator, *usual, element)?
                    );
                for (&at, &it) in others {
                    text += &format!(
                        " {} {})",
                        self.value(evaluator, at, index)?,
                        self.value(evaluator, it, element)?
                    );
                }
                text
            }
            (Value::Array(..), _) => return None,
        };
        (text.len() <= LONGEST_VALUE).then_some(text)
    }

    /// The value of the first rule that applies, for a function with so many parameters.
    pub fn by_cases(&self, rules: &[Rule], count: usize, mut usual: String) -> Option<String> {
        let (mut text, mut open) = (String::new(), 0);
        for rule in rules {
            let (conditions, value) =
                (self.terms(&rule.conditions, count)?, self.term(&rule.value, count)?);
            match &conditions[..] {
                [] => {
                    usual = value;
                    break;
                }
                [only] => text += &format!("(ite {only} {value} "),
                all => text += &format!("(ite {} {value} ", call("and", all)),
            }
            open += 1;
        }
        Some(text + &usual + &")".repeat(open))
    }

    fn terms(&self, terms: &[Term], depth: usize) -> Option<Vec<String>> {
        terms.iter().map(|it| self.term(it, depth)).collect()
    }

    fn term(&self, term: &Term, depth: usize) -> Option<String> {
        let (head, operands) = match term {
            Term::Variable(level) => return Some(format!("x!{level}")),
            Term::Number(number, sort) => return Some(Printer::number(number, *sort != INTEGER)),
            Term::Let(parts) => {
                return Some(format!(
                    "(let ((x!{depth} {})) {})",
                    self.term(&parts[0], depth)?,
                    self.term(&parts[1], depth + 1)?
                ));
            }
            Term::Quantified(sign, _, sort, body) => {
                let word = if *sign == Quantifier::Forall { "forall" } else { "exists" };
                return Some(format!(
                    "({word} ((x!{depth} {})) {})",
                    self.sort(*sort),
                    self.term(body, depth + 1)?
                ));
            }
            Term::Apply(head, operands) => (*head, self.terms(operands, depth)?),
        };
        let name = match head {
            Head::Symbol(symbol) => self.symbol(symbol),
            Head::Is(constructor)
                if self
                    .vocabulary
                    .constructors(self.vocabulary.symbols[constructor].result)
                    .len()
                    == 1 =>
            {
                return Some("true".to_owned());
            }
            Head::Is(constructor) if self.vocabulary.symbols[constructor].arguments.is_empty() => {
                return Some(format!("(= {} {})", operands[0], self.symbol(constructor)));
            }
            Head::Is(constructor) => {
                self.printer.tester(&self.vocabulary.symbols[constructor].source.name)
            }
            Head::Field(constructor, _) if self.is_element(constructor) => self.index(constructor),
            Head::Field(constructor, position) => {
                let sort = self.vocabulary.symbols[constructor].arguments[position];
                self.printer.symbol(
                    self.vocabulary.member(sort, SymbolKind::Selector(constructor, position))?,
                )
            }
            Head::And | Head::Or if operands.is_empty() => (head == Head::And).to_string(),
            other => operator(other)?.to_owned(),
        };
        Some(call(&name, &operands))
    }
}

fn operator(head: Head) -> Option<&'static str> {
    Some(match head {
        Head::Not => "not",
        Head::And => "and",
        Head::Or => "or",
        Head::Equal(_) => "=",
        Head::Less(_) => "<",
        Head::IsInteger(_) => "is_int",
        Head::Conditional => "ite",
        Head::Operation(Operation::Sum, _) => "+",
        Head::Operation(Operation::Difference | Operation::Negation, _) => "-",
        Head::Operation(Operation::Product, _) => "*",
        Head::Operation(Operation::Quotient, _) => "/",
        Head::Operation(Operation::QuotientE, INTEGER) => "div",
        Head::Operation(Operation::RemainderE, INTEGER) => "mod",
        Head::Operation(Operation::Abs, _) => "abs",
        Head::Operation(Operation::ToInt, _) => "to_int",
        Head::Operation(Operation::ToReal, _) => "to_real",
        _ => return None,
    })
}
