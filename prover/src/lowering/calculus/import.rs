//! From the parser's typed terms to shared ones in normal form. This inlines each `$let`.

use refute_parser::typed;

use super::terms::{Node, Term, Terms};
use super::types::{Type, TypeNode};

pub fn import(terms: &mut Terms, formula: &typed::Formula) -> Term {
    terms.start_step();
    term(terms, &formula.body, &mut Vec::new())
}

/// `scope` has the types of the variables, innermost last.
fn term(terms: &mut Terms, original: &typed::Term, scope: &mut Vec<Type>) -> Term {
    match original {
        typed::Term::Variable(index) => {
            terms.intern(Node::Bound(*index as u32, scope[scope.len() - 1 - index]))
        }
        typed::Term::Symbol(symbol) => {
            let arguments = symbol.type_arguments.iter().map(|it| type_(terms, it)).collect();
            let own = type_(terms, &symbol.type_);
            terms.symbol(symbol.name.clone(), arguments, own)
        }
        typed::Term::Value(value) => {
            let own = type_(terms, &value.1);
            terms.value(&value.0, own)
        }
        typed::Term::Application(parts) => {
            let [function, argument] = parts.each_ref().map(|part| term(terms, part, scope));
            terms.apply(function, argument)
        }
        typed::Term::Abstraction(abstraction) => {
            let domain = type_(terms, &abstraction.domain);
            scope.push(domain);
            let body = term(terms, &abstraction.body, scope);
            scope.pop();
            terms.abstraction(abstraction.binder, domain, body)
        }
        typed::Term::Primitive(primitive, own, operands) => {
            let operands: Vec<_> = operands.iter().map(|it| term(terms, it, scope)).collect();
            let own = type_(terms, own);
            terms.primitive(*primitive, own, &operands)
        }
    }
}

fn type_(terms: &mut Terms, original: &typed::Type) -> Type {
    terms.work += 1;
    let node = match original {
        typed::Type::Variable(number) => TypeNode::Variable(*number),
        typed::Type::Compound(constructor, parts) => TypeNode::Compound(
            constructor.clone(),
            parts.iter().map(|it| type_(terms, it)).collect(),
        ),
    };
    terms.types.intern(node)
}
