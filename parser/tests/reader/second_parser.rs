//! The `tptp` crate as a second, independent parser of strict FOF and CNF.

use refute_parser::{
    AnnotatedFormula, Binder, Connective, Formula, GeneralTerm, Language, Number, Quantifier, Term,
    Word,
};
use tptp::{TPTPIterator, cnf, common, fof, top};

/// The language, the name, the role, the formula and the source.
pub type Tree = (Language, Word, String, Formula, Option<GeneralTerm>);

pub fn tree(input: &AnnotatedFormula) -> Tree {
    let AnnotatedFormula { language, name, role, formula, source, .. } = input.clone();
    (language, name, role.to_string(), formula, source)
}

/// The formulas, if the crate reads all of `text` and it has nothing that our trees lack.
pub fn parse(text: &[u8]) -> Option<Vec<Tree>> {
    // The crate takes the end of a comment that ends the text for a cut.
    let text = [text, b"\n"].concat();
    let (mut inputs, mut trees) = (TPTPIterator::<()>::new(&text), Vec::new());
    for input in &mut inputs {
        let top::TPTPInput::Annotated(annotated) = input.ok()? else { continue };
        trees.push(match &*annotated {
            top::AnnotatedFormula::Fof(it) => {
                statement(Language::Fof, &it.0, logic(&it.0.formula.0)?)?
            }
            top::AnnotatedFormula::Cnf(it) => {
                statement(Language::Cnf, &it.0, clause(&it.0.formula)?)?
            }
            top::AnnotatedFormula::Tfx(_) => return None,
        });
    }
    inputs.remaining.is_empty().then_some(trees)
}

fn statement<T>(language: Language, input: &top::Annotated<T>, formula: Formula) -> Option<Tree> {
    let name = match &input.name {
        common::Name::Integer(integer) => Word::new(integer.0),
        common::Name::AtomicWord(name) => word(name),
    };
    let source = match &input.annotations.0 {
        Some(annotations) => Some(general_term(&annotations.0.0)?),
        None => None,
    };
    Some((language, name, input.role.0.0.to_owned(), formula, source))
}

fn word(word: &common::AtomicWord) -> Word {
    match word {
        common::AtomicWord::Lower(word) => Word::new(word.0),
        common::AtomicWord::SingleQuoted(word) => unescape(word.0),
    }
}

fn unescape(text: &str) -> Word {
    let pieces: Vec<_> = text.split(r"\\").map(|piece| piece.replace('\\', "")).collect();
    Word::new(&pieces.join("\\"))
}

fn each<T, U>(items: &[T], convert: fn(&T) -> Option<U>) -> Option<Vec<U>> {
    items.iter().map(convert).collect()
}

fn clause(clause: &cnf::Formula) -> Option<Formula> {
    let (cnf::Formula::Disjunction(literals) | cnf::Formula::Parenthesised(literals)) = clause;
    let mut literals = each(&literals.0, |literal| match literal {
        cnf::Literal::Atomic(positive) => atom(positive),
        cnf::Literal::NegatedAtomic(negative) => Some(!atom(negative)?),
        cnf::Literal::Infix(infix) => sides(&infix.left, &infix.right).map(Formula::NotEqual),
    })?;
    if literals.len() == 1 { literals.pop() } else { Some(Formula::Or(literals)) }
}

fn logic(formula: &fof::LogicFormula) -> Option<Formula> {
    match formula {
        fof::LogicFormula::Unary(formula) => unary(formula),
        fof::LogicFormula::Unitary(formula) => unitary(formula),
        fof::LogicFormula::Binary(fof::BinaryFormula::Assoc(chain)) => match chain {
            fof::BinaryAssoc::And(parts) => each(&parts.0, unit).map(Formula::And),
            fof::BinaryAssoc::Or(parts) => each(&parts.0, unit).map(Formula::Or),
        },
        fof::LogicFormula::Binary(fof::BinaryFormula::Nonassoc(binary)) => {
            let connective = match binary.op {
                common::NonassocConnective::LRImplies => Connective::Implies,
                common::NonassocConnective::RLImplies => Connective::ImpliedBy,
                common::NonassocConnective::Equivalent => Connective::Equivalent,
                common::NonassocConnective::NotEquivalent => Connective::NotEquivalent,
                common::NonassocConnective::NotOr => Connective::Nor,
                common::NonassocConnective::NotAnd => Connective::Nand,
            };
            Some(Formula::Binary(connective, [unit(&binary.left)?, unit(&binary.right)?].into()))
        }
    }
}

fn unit(formula: &fof::UnitFormula) -> Option<Formula> {
    match formula {
        fof::UnitFormula::Unary(formula) => unary(formula),
        fof::UnitFormula::Unitary(formula) => unitary(formula),
    }
}

fn unary(formula: &fof::UnaryFormula) -> Option<Formula> {
    match formula {
        fof::UnaryFormula::Unary(_, body) => Some(!unit(body)?),
        fof::UnaryFormula::InfixUnary(it) => sides(&it.left, &it.right).map(Formula::NotEqual),
    }
}

fn unitary(formula: &fof::UnitaryFormula) -> Option<Formula> {
    match formula {
        fof::UnitaryFormula::Atomic(formula) => atom(formula),
        fof::UnitaryFormula::Parenthesised(formula) => logic(formula),
        fof::UnitaryFormula::Quantified(quantified) => {
            let quantifier = match quantified.quantifier {
                fof::Quantifier::Forall => Quantifier::Forall,
                fof::Quantifier::Exists => Quantifier::Exists,
            };
            let binders = quantified.bound.0.iter().map(|variable| Binder::from(variable.0.0));
            Some(Formula::Quantified(
                quantifier,
                binders.collect(),
                unit(&quantified.formula)?.into(),
            ))
        }
    }
}

fn atom(atom: &fof::AtomicFormula) -> Option<Formula> {
    use fof::DefinedPlainTerm::{Constant, Function};
    match atom {
        fof::AtomicFormula::Plain(plain) => {
            application(&plain.0).map(|(name, arguments)| Formula::Atom(name, arguments))
        }
        fof::AtomicFormula::Defined(fof::DefinedAtomicFormula::Infix(infix)) => {
            sides(&infix.left, &infix.right).map(Formula::Equal)
        }
        fof::AtomicFormula::Defined(fof::DefinedAtomicFormula::Plain(defined)) => {
            match &defined.0 {
                Constant(name) if name.to_string() == "$true" => Some(Formula::True),
                Constant(name) if name.to_string() == "$false" => Some(Formula::False),
                Function(name, arguments) if name.to_string() == "$distinct" => {
                    each(&arguments.0, term).map(Formula::Distinct)
                }
                _ => None,
            }
        }
        fof::AtomicFormula::System(_) => None,
    }
}

fn sides(left: &fof::Term, right: &fof::Term) -> Option<Box<[Term; 2]>> {
    Some(Box::new([term(left)?, term(right)?]))
}

fn application(plain: &fof::PlainTerm) -> Option<(Word, Vec<Term>)> {
    Some(match plain {
        fof::PlainTerm::Constant(constant) => (word(&constant.0.0), Vec::new()),
        fof::PlainTerm::Function(name, arguments) => (word(&name.0), each(&arguments.0, term)?),
    })
}

fn term(term: &fof::Term) -> Option<Term> {
    let function = match term {
        fof::Term::Variable(variable) => return Some(Term::variable(variable.0.0)),
        fof::Term::Function(function) => &**function,
    };
    match function {
        fof::FunctionTerm::Plain(plain) => {
            application(plain).map(|(name, arguments)| Term::Application(name, arguments))
        }
        fof::FunctionTerm::Defined(fof::DefinedTerm::Defined(value)) => match value {
            common::DefinedTerm::Number(it) => Number::parse(&it.to_string()).map(Term::Number),
            common::DefinedTerm::Distinct(text) => Some(Term::DistinctObject(unescape(text.0))),
        },
        _ => None,
    }
}

fn general_term(term: &top::GeneralTerm) -> Option<GeneralTerm> {
    match term {
        top::GeneralTerm::Data(data) => general_data(data),
        top::GeneralTerm::Colon(left, right) => {
            Some(GeneralTerm::Colon([general_data(left)?, general_term(right)?].into()))
        }
        top::GeneralTerm::List(list) => {
            let items = list.0.as_ref().map_or(&[][..], |items| &items.0);
            each(items, general_term).map(GeneralTerm::List)
        }
    }
}

fn general_data(data: &top::GeneralData) -> Option<GeneralTerm> {
    Some(match data {
        top::GeneralData::Atomic(name) => GeneralTerm::Application(word(name), Vec::new()),
        top::GeneralData::Function(function) => {
            let (head, mut arguments) =
                (word(&function.word), each(&function.terms.0, general_term)?);
            if let ("file", [_, GeneralTerm::Number(name)]) = (head.as_str(), &arguments[..])
                && !name.as_str().contains(['/', '.', 'e', 'E'])
            {
                arguments[1] = GeneralTerm::Application(Word::new(name.as_str()), Vec::new());
            }
            GeneralTerm::Application(head, arguments)
        }
        top::GeneralData::Variable(variable) => GeneralTerm::Variable(Word::new(variable.0.0)),
        top::GeneralData::Number(it) => GeneralTerm::Number(Number::parse(&it.to_string())?),
        top::GeneralData::DistinctObject(text) => GeneralTerm::DistinctObject(unescape(text.0)),
        top::GeneralData::Formula(data) => match &**data {
            top::FormulaData::Fot(it) => GeneralTerm::Term(term(it)?),
            top::FormulaData::Fof(it) => GeneralTerm::Formula(Language::Fof, logic(&it.0)?.into()),
            top::FormulaData::Cnf(it) => GeneralTerm::Formula(Language::Cnf, clause(it)?.into()),
            _ => return None,
        },
    })
}
