//! The one user of the `tptp` crate: parses a statement, and converts its tree to ours.

use std::ops::Range;
use std::slice;

use rustc_hash::FxHashMap;
use tptp::{Parse, common, fof, top};

use super::clause::into_clause;
use super::diagnose::diagnose;
use super::include::{Include, Mention};
use super::statement::Statement;
use super::vocabulary;
use crate::error::{Fault, abbreviate};
use crate::number::{MAX_DIGITS, is_integer};
use crate::{
    AnnotatedFormula, Binder, Connective, ErrorKind, Formula, GeneralTerm, Language, MAX_NESTING,
    Number, Quantifier, Role, Term, Word,
};

type Converted<T> = Result<T, Box<Fault>>;

pub(super) enum Input {
    Formula(AnnotatedFormula),
    Include(Include),
}

pub(super) fn parse(statement: &Statement) -> Converted<Input> {
    let mut converter = Converter {
        statement,
        allows_free_variables: true,
        bindings: FxHashMap::default(),
        variables_in_scope: 0,
        embedded_languages: statement.embedded_languages.iter(),
    };
    match Language::named(&statement.text[statement.keyword.clone()]) {
        Some(language) => converter.annotated(language).map(Input::Formula),
        None => converter.include().map(Input::Include),
    }
}

struct Converter<'a> {
    statement: &'a Statement<'a>,
    allows_free_variables: bool,
    /// How many of the enclosing quantifiers bind each name.
    bindings: FxHashMap<&'a str, usize>,
    variables_in_scope: usize,
    embedded_languages: slice::Iter<'a, Language>,
}

impl<'a> Converter<'a> {
    /// Parses the statement from `offset` to its end.
    fn parse<T: Parse<'a, ()>>(&self, offset: usize) -> Converted<T> {
        match T::parse(self.statement.masked[offset..].trim_ascii_start()) {
            Ok(([], parsed)) => Ok(parsed),
            _ => Err(self.malformed()),
        }
    }

    fn malformed(&self) -> Box<Fault> {
        diagnose(self.statement.text, self.statement.keyword.start)
    }

    /// Where in the file `part`, a slice of the masked statement, stands.
    fn span(&self, part: &str) -> Range<usize> {
        let offset = part.as_ptr().addr() - self.statement.masked.as_ptr().addr();
        let start = self.statement.keyword.start + offset;
        start..start + part.len()
    }

    fn include(&self) -> Converted<Include> {
        let include: top::Include = self.parse(0)?;
        let file = include.file_name.0.0;
        let names = include.selection.0;
        Ok(Include {
            file: Mention { name: self.quoted(file), span: self.span(file) },
            selection: names.map(|names| names.0.iter().map(|name| self.name(name)).collect()),
        })
    }

    fn annotated(&mut self, language: Language) -> Converted<AnnotatedFormula> {
        let input: top::Annotated<fof::Formula> = self.parse(self.statement.keyword.len())?;
        let name = self.name(&input.name).name;
        let role = vocabulary::role(self.statement.text, self.span(input.role.0.0))?;
        self.allows_free_variables = language.is_clausal();
        let formula = match &self.statement.declaration {
            Some(declaration) => Formula::Declaration(Box::new(declaration.clone())),
            None if role == Role::Type => {
                let cause = "the role `type` is for declarations, in `tff` and `tcf`";
                return Err(Fault::new(ErrorKind::Semantic, self.span(input.role.0.0), cause));
            }
            None => self.formula_in(language, &input.formula)?,
        };
        let mut annotated = AnnotatedFormula::new(language, name, role, formula);
        if let Some(annotations) = &input.annotations.0 {
            self.allows_free_variables = true;
            annotated.source = Some(self.general_term(&annotations.0.0)?);
        }
        Ok(annotated)
    }

    fn name(&self, name: &common::Name) -> Mention {
        let (name, spelling) = match name {
            common::Name::Integer(common::Integer(text))
            | common::Name::AtomicWord(common::AtomicWord::Lower(common::LowerWord(text))) => {
                (Word::bare(text), *text)
            }
            common::Name::AtomicWord(common::AtomicWord::SingleQuoted(text)) => {
                (self.quoted(text.0), text.0)
            }
        };
        let span = self.span(spelling);
        Mention { name, span }
    }

    fn word(&self, word: &common::AtomicWord) -> Word {
        match word {
            common::AtomicWord::Lower(word) => Word::bare(word.0),
            common::AtomicWord::SingleQuoted(word) => self.quoted(word.0),
        }
    }

    fn quoted(&self, masked: &str) -> Word {
        Word::unescape(&self.statement.text[self.span(masked)])
    }

    fn number(&self, number: &common::Number) -> Converted<Number> {
        let (common::Number::Integer(common::Integer(text))
        | common::Number::Rational(common::Rational(text))
        | common::Number::Real(common::Real(text))) = number;
        Number::parse(text).ok_or_else(|| {
            let message = format!(
                "a numerator, denominator or exponent exceeds the limit of {MAX_DIGITS} digits"
            );
            Fault::new(ErrorKind::Input, self.span(text), message)
        })
    }

    fn formula_in(&mut self, language: Language, formula: &fof::Formula<'a>) -> Converted<Formula> {
        let formula = self.formula(&formula.0)?;
        let formula = match (language, formula) {
            (Language::Fof | Language::Tff, formula) => Some(formula),
            (Language::Tcf, Formula::Quantified(Quantifier::Forall, binders, body)) => {
                into_clause(*body).map(|clause| {
                    Formula::Quantified(Quantifier::Forall, binders, Box::new(clause))
                })
            }
            (Language::Cnf | Language::Tcf, formula) => into_clause(formula),
        };
        formula.ok_or_else(|| self.malformed())
    }

    fn formula(&mut self, formula: &fof::LogicFormula<'a>) -> Converted<Formula> {
        match formula {
            fof::LogicFormula::Unary(unary) => self.unary(unary),
            fof::LogicFormula::Unitary(unitary) => self.unitary(unitary),
            fof::LogicFormula::Binary(fof::BinaryFormula::Assoc(chain)) => Ok(match chain {
                fof::BinaryAssoc::And(parts) => {
                    Formula::And(each(&parts.0, |part| self.unit(part))?)
                }
                fof::BinaryAssoc::Or(parts) => Formula::Or(each(&parts.0, |part| self.unit(part))?),
            }),
            fof::LogicFormula::Binary(fof::BinaryFormula::Nonassoc(binary)) => {
                let sides = [self.unit(&binary.left)?, self.unit(&binary.right)?];
                Ok(Formula::Binary(connective(binary.op), Box::new(sides)))
            }
        }
    }

    fn unit(&mut self, formula: &fof::UnitFormula<'a>) -> Converted<Formula> {
        match formula {
            fof::UnitFormula::Unary(unary) => self.unary(unary),
            fof::UnitFormula::Unitary(unitary) => self.unitary(unitary),
        }
    }

    fn unary(&mut self, formula: &fof::UnaryFormula<'a>) -> Converted<Formula> {
        Ok(match formula {
            fof::UnaryFormula::Unary(_, body) => Formula::Not(Box::new(self.unit(body)?)),
            fof::UnaryFormula::InfixUnary(infix) => {
                Formula::NotEqual(self.sides(&infix.left, &infix.right)?)
            }
        })
    }

    fn unitary(&mut self, formula: &fof::UnitaryFormula<'a>) -> Converted<Formula> {
        match formula {
            fof::UnitaryFormula::Quantified(quantified) => self.quantified(quantified),
            fof::UnitaryFormula::Atomic(atom) => self.atom(atom),
            fof::UnitaryFormula::Parenthesised(inner) => self.formula(inner),
        }
    }

    fn quantified(&mut self, formula: &fof::QuantifiedFormula<'a>) -> Converted<Formula> {
        let names = || formula.bound.0.iter().map(|variable| variable.0.0);
        for name in names() {
            *self.bindings.entry(name).or_default() += 1;
            self.variables_in_scope += 1;
            // Later stages may treat each variable as a quantifier of its own.
            if self.variables_in_scope > MAX_NESTING {
                let message =
                    format!("more variables are in scope than the limit of {MAX_NESTING}");
                return Err(Fault::new(ErrorKind::Input, self.span(name), message));
            }
        }
        let body = self.unit(&formula.formula)?;
        for name in names() {
            self.bindings.entry(name).and_modify(|count| *count -= 1);
            self.variables_in_scope -= 1;
        }
        let quantifier = match formula.quantifier {
            fof::Quantifier::Forall => Quantifier::Forall,
            fof::Quantifier::Exists => Quantifier::Exists,
        };
        let binders = names().map(|name| self.binder(name)).collect();
        Ok(Formula::Quantified(quantifier, binders, Box::new(body)))
    }

    fn binder(&self, name: &str) -> Binder {
        let sorts = self.statement.sorts;
        let found = sorts.binary_search_by_key(&self.span(name).start, |entry| entry.0);
        Binder { name: Word::bare(name), sort: found.ok().map(|at| sorts[at].1.clone()) }
    }

    fn atom(&self, atom: &fof::AtomicFormula) -> Converted<Formula> {
        match atom {
            fof::AtomicFormula::Plain(plain) => {
                let (name, arguments) = self.application(&plain.0)?;
                Ok(Formula::Atom(name, arguments))
            }
            fof::AtomicFormula::Defined(fof::DefinedAtomicFormula::Infix(infix)) => {
                Ok(Formula::Equal(self.sides(&infix.left, &infix.right)?))
            }
            fof::AtomicFormula::Defined(fof::DefinedAtomicFormula::Plain(defined)) => {
                let (functor, arguments) = match &defined.0 {
                    fof::DefinedPlainTerm::Constant(constant) => (&constant.0, None),
                    fof::DefinedPlainTerm::Function(functor, arguments) => {
                        (functor, Some(arguments))
                    }
                };
                match (functor.0.0.0.0, arguments) {
                    ("true", None) => Ok(Formula::True),
                    ("false", None) => Ok(Formula::False),
                    ("distinct", Some(arguments)) => Ok(Formula::Distinct(self.terms(arguments)?)),
                    _ => Err(self.malformed()),
                }
            }
            fof::AtomicFormula::System(_) => Err(self.malformed()),
        }
    }

    fn sides(&self, left: &fof::Term, right: &fof::Term) -> Converted<Box<[Term; 2]>> {
        Ok(Box::new([self.term(left)?, self.term(right)?]))
    }

    fn application(&self, term: &fof::PlainTerm) -> Converted<(Word, Vec<Term>)> {
        Ok(match term {
            fof::PlainTerm::Constant(constant) => (self.word(&constant.0.0), Vec::new()),
            fof::PlainTerm::Function(functor, arguments) => {
                (self.word(&functor.0), self.terms(arguments)?)
            }
        })
    }

    fn terms(&self, arguments: &fof::Arguments) -> Converted<Vec<Term>> {
        each(&arguments.0, |argument| self.term(argument))
    }

    fn term(&self, term: &fof::Term) -> Converted<Term> {
        let function = match term {
            fof::Term::Variable(variable) => return self.variable(variable.0.0),
            fof::Term::Function(function) => &**function,
        };
        match function {
            fof::FunctionTerm::Plain(plain) => {
                let (name, arguments) = self.application(plain)?;
                Ok(Term::Application(name, arguments))
            }
            fof::FunctionTerm::Defined(fof::DefinedTerm::Defined(value)) => Ok(match value {
                common::DefinedTerm::Number(number) => Term::Number(self.number(number)?),
                common::DefinedTerm::Distinct(text) => Term::DistinctObject(self.quoted(text.0)),
            }),
            _ => Err(self.malformed()),
        }
    }

    fn variable(&self, name: &str) -> Converted<Term> {
        if self.allows_free_variables || self.bindings.get(name).is_some_and(|&count| count > 0) {
            return Ok(Term::Variable(Word::bare(name)));
        }
        let advice = if self.bindings.contains_key(name) {
            "its quantifier ends before here; put parentheses around all that it should cover"
        } else {
            "bind it with a quantifier, or start it with a lower-case letter if it is a constant"
        };
        let message = format!("the variable `{}` is free: {advice}", abbreviate(name));
        Err(Fault::new(ErrorKind::Semantic, self.span(name), message))
    }

    fn general_term(&mut self, term: &top::GeneralTerm<'a>) -> Converted<GeneralTerm> {
        Ok(match term {
            top::GeneralTerm::Data(data) => self.general_data(data)?,
            top::GeneralTerm::Colon(left, right) => {
                GeneralTerm::Colon(Box::new([self.general_data(left)?, self.general_term(right)?]))
            }
            top::GeneralTerm::List(list) => {
                let items = list.0.as_ref().map_or(&[][..], |items| &items.0);
                GeneralTerm::List(each(items, |item| self.general_term(item))?)
            }
        })
    }

    fn general_data(&mut self, data: &top::GeneralData<'a>) -> Converted<GeneralTerm> {
        Ok(match data {
            top::GeneralData::Atomic(word) => GeneralTerm::Application(self.word(word), Vec::new()),
            top::GeneralData::Function(function) => {
                let arguments = each(&function.terms.0, |term| self.general_term(term))?;
                general_application(self.word(&function.word), arguments)
            }
            top::GeneralData::Variable(variable) => GeneralTerm::Variable(Word::bare(variable.0.0)),
            top::GeneralData::Number(number) => GeneralTerm::Number(self.number(number)?),
            top::GeneralData::DistinctObject(text) => {
                GeneralTerm::DistinctObject(self.quoted(text.0))
            }
            top::GeneralData::Formula(data) => match &**data {
                top::FormulaData::Fot(term) => GeneralTerm::Term(self.term(term)?),
                top::FormulaData::Fof(formula) => {
                    let language = self.embedded_languages.next().copied().unwrap_or(Language::Fof);
                    GeneralTerm::Formula(language, Box::new(self.formula_in(language, formula)?))
                }
                _ => return Err(self.malformed()),
            },
        })
    }
}

/// Converts every item. Unlike `collect` on results, this allocates the exact size at once.
fn each<T, U>(items: &[T], mut convert: impl FnMut(&T) -> Converted<U>) -> Converted<Vec<U>> {
    let mut converted = Vec::with_capacity(items.len());
    for item in items {
        converted.push(convert(item)?);
    }
    Ok(converted)
}

fn connective(connective: common::NonassocConnective) -> Connective {
    match connective {
        common::NonassocConnective::LRImplies => Connective::Implies,
        common::NonassocConnective::RLImplies => Connective::ImpliedBy,
        common::NonassocConnective::Equivalent => Connective::Equivalent,
        common::NonassocConnective::NotEquivalent => Connective::NotEquivalent,
        common::NonassocConnective::NotOr => Connective::Nor,
        common::NonassocConnective::NotAnd => Connective::Nand,
    }
}

/// The name in `file(path, 42)` is a word, as it is in `fof(42, ...)`.
fn general_application(head: Word, mut arguments: Vec<GeneralTerm>) -> GeneralTerm {
    if let ("file", [_, GeneralTerm::Number(name)]) = (head.as_str(), arguments.as_slice())
        && is_integer(name.as_str())
    {
        arguments[1] = GeneralTerm::Application(Word::bare(name.as_str()), Vec::new());
    }
    GeneralTerm::Application(head, arguments)
}
