//! The applicative encoding of lifted facts. Each type is a sort, and each instance of a symbol is
//! a symbol. It takes directly as many arguments as it always has, and further ones by an *apply*
//! function. If it is then always a formula, it is a predicate. Any other Boolean term becomes a
//! formula by the predicate *holds*.

use refute_parser::{
    self as syntax, AnnotatedFormula, Connective, Declaration, Formula, Language, Problem, Role,
    Sort, Word,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::input::lowering::calculus::{
    Binder, Constructor, Fact, Node, Primitive, Term, Terms, Type, TypeNode,
};

/// Which arguments go by apply.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Application {
    /// Those that a symbol sometimes lacks.
    #[default]
    Needed,
    /// Also those that a variable of the same type is applied to, so that the two unify.
    LikeVariables,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Head {
    Symbol(Term),
    /// For functions of this type.
    Apply(Type),
    Holds,
}

/// What the names of the first-order problem stand for.
#[derive(Default)]
pub struct Vocabulary {
    pub heads: FxHashMap<Word, Head>,
    pub sorts: FxHashMap<Sort, Type>,
}

/// Each formula is named by its step. `offered` are terms that must be values, though no fact has them.
pub fn encode(
    facts: &[Fact],
    offered: &[Term],
    application: Application,
    terms: &mut Terms,
) -> (Problem, Vocabulary) {
    let mut encoder =
        Encoder { terms, uses: Uses::default(), names: Names::default(), scope: Vec::new() };
    facts.iter().for_each(|fact| encoder.uses.formula(terms, fact.formula));
    offered.iter().for_each(|&term| encoder.uses.term(terms, term, false));
    if application == Application::Needed {
        encoder.uses.applied.clear();
    }
    let mut formulas = Vec::new();
    for fact in facts {
        let role = if fact.is_goal { Role::NegatedConjecture } else { Role::Axiom };
        let name = Word::new(&fact.step.to_string());
        formulas.push(AnnotatedFormula::new(
            Language::Tff,
            name,
            role,
            encoder.formula(fact.formula),
        ));
    }
    let Names { declarations, vocabulary, .. } = encoder.names;
    terms.work += facts.iter().map(|it| 8 * u64::from(terms.size(it.formula))).sum::<u64>();
    let declarations =
        declarations.into_iter().map(|it| AnnotatedFormula::declaring(Word::new("type"), it));
    (Problem::new(declarations.chain(formulas).collect()), vocabulary)
}

#[derive(Default)]
struct Uses {
    /// The fewest arguments of each symbol, and whether it is ever a term.
    symbols: FxHashMap<Term, (usize, bool)>,
    /// The types of the variables that are applied.
    applied: FxHashSet<Type>,
}

impl Uses {
    fn formula(&mut self, terms: &Terms, formula: Term) {
        let children = terms.children(formula).into_iter();
        match terms.node(formula) {
            Node::Primitive(
                Primitive::Equal | Primitive::Distinct | Primitive::Relation(_),
                ..,
            ) => {
                children.for_each(|it| self.term(terms, it, false));
            }
            Node::Primitive(..) | Node::Abstraction(..) => {
                children.for_each(|it| self.formula(terms, it))
            }
            _ => self.term(terms, formula, true),
        }
    }

    fn term(&mut self, terms: &Terms, term: Term, is_formula: bool) {
        let (head, arguments) = terms.spine(term);
        match *terms.node(head) {
            Node::Symbol(_) => {
                let (least, is_term) = self.symbols.entry(head).or_insert((usize::MAX, false));
                (*least, *is_term) = (arguments.len().min(*least), *is_term || !is_formula);
            }
            Node::Bound(_, type_) if !arguments.is_empty() => _ = self.applied.insert(type_),
            _ => {}
        }
        terms
            .children(head)
            .into_iter()
            .chain(arguments)
            .for_each(|it| self.term(terms, it, false));
    }

    /// The types of the arguments that it takes directly, and that of its value unless it is a predicate.
    fn shape(&self, terms: &Terms, symbol: Term) -> (Vec<Type>, Option<Type>) {
        let ((least, is_term), mut type_) = (self.symbols[&symbol], terms.type_of(symbol));
        let mut domains = Vec::new();
        while let Some((domain, range)) = terms.types.as_function(type_)
            && domains.len() < least
            && !self.applied.contains(&type_)
        {
            domains.push(domain);
            type_ = range;
        }
        (domains, (is_term || type_ != Type::BOOLEAN).then_some(type_))
    }
}

#[derive(Default)]
struct Names {
    /// With the number of arguments that each takes directly, and whether it is a predicate.
    heads: FxHashMap<Head, (Word, usize, bool)>,
    sorts: FxHashMap<Type, Sort>,
    strings: FxHashSet<Term>,
    declarations: Vec<Declaration>,
    vocabulary: Vocabulary,
}

struct Encoder<'a> {
    terms: &'a Terms,
    uses: Uses,
    names: Names,
    /// The names of the variables, innermost last.
    scope: Vec<Word>,
}

impl Encoder<'_> {
    fn sort(&mut self, type_: Type) -> Sort {
        let Names { sorts, vocabulary, .. } = &mut self.names;
        let next = sorts.len();
        let make_up = || {
            let sort = match self.terms.types.node(type_) {
                TypeNode::Compound(Constructor::Sort(sort), _) if sort.is_numeric() => sort.clone(),
                _ => Sort::Named(Word::new(&format!("t{next}"))),
            };
            vocabulary.sorts.insert(sort.clone(), type_);
            sort
        };
        sorts.entry(type_).or_insert_with(make_up).clone()
    }

    fn head(&mut self, head: Head) -> (Word, usize, bool) {
        if let Some(known) = self.names.heads.get(&head) {
            return known.clone();
        }
        let (domains, range) = match head {
            Head::Symbol(symbol) => self.uses.shape(self.terms, symbol),
            Head::Apply(type_) => {
                let parts = self.terms.types.parts(type_);
                (vec![type_, parts[0]], Some(parts[1]))
            }
            Head::Holds => (vec![Type::BOOLEAN], None),
        };
        let name = Word::new(&format!("c{}", self.names.heads.len()));
        let entry = (name.clone(), domains.len(), range.is_none());
        let domains = domains.into_iter().map(|it| self.sort(it)).collect();
        let meaning = match range {
            Some(range) => syntax::Type::Function(domains, self.sort(range)),
            None => syntax::Type::Predicate(domains),
        };
        self.names.declarations.push(Declaration::new(name.clone(), meaning));
        self.names.vocabulary.heads.insert(name, head);
        self.names.heads.insert(head, entry.clone());
        entry
    }

    fn formula(&mut self, formula: Term) -> Formula {
        let terms = self.terms;
        match terms.node(formula) {
            &Node::Abstraction(Binder::Quantifier(quantifier), domain, body) => {
                let name = Word::new(&format!("V{}", self.scope.len()));
                let binder = syntax::Binder::new(name.clone()).with_sort(self.sort(domain));
                self.scope.push(name);
                let body = self.formula(body);
                self.scope.pop();
                Formula::Quantified(quantifier, vec![binder], Box::new(body))
            }
            Node::Primitive(primitive, _, operands) => match (primitive, &operands[..]) {
                (Primitive::Not, &[body]) => !self.formula(body),
                (Primitive::Implies, &[a, b]) => self.formula(a).implies(self.formula(b)),
                (Primitive::Equivalent, &[a, b]) => Formula::Binary(
                    Connective::Equivalent,
                    Box::new([a, b].map(|it| self.formula(it))),
                ),
                (Primitive::Equal, &[a, b]) => {
                    Formula::Equal(Box::new([a, b].map(|it| self.term(it))))
                }
                (Primitive::Distinct, _) => Formula::Distinct(self.terms(operands)),
                (Primitive::Relation(relation), _) => {
                    Formula::Relation(*relation, self.terms(operands))
                }
                (Primitive::And, _) => {
                    Formula::And(operands.iter().map(|&it| self.formula(it)).collect())
                }
                (Primitive::Or, _) => {
                    Formula::Or(operands.iter().map(|&it| self.formula(it)).collect())
                }
                _ => unreachable!("lifting leaves no other primitive as a formula"),
            },
            _ => {
                let (head, arguments) = terms.spine(formula);
                match terms.as_symbol(head).map(|_| self.head(Head::Symbol(head))) {
                    Some((name, _, true)) => Formula::Atom(name, self.terms(&arguments)),
                    _ => Formula::Atom(self.head(Head::Holds).0, vec![self.term(formula)]),
                }
            }
        }
    }

    fn terms(&mut self, terms: &[Term]) -> Vec<syntax::Term> {
        terms.iter().map(|&term| self.term(term)).collect()
    }

    fn term(&mut self, term: Term) -> syntax::Term {
        let terms = self.terms;
        let (head, arguments) = terms.spine(term);
        if terms.as_symbol(head).is_some()
            && let (name, arity, _) = self.head(Head::Symbol(head))
            && arity == arguments.len()
        {
            return syntax::Term::Application(name, self.terms(&arguments));
        }
        match (terms.node(term), terms.as_value(term)) {
            (&Node::Application(function, argument), _) => {
                let apply = self.head(Head::Apply(terms.type_of(function))).0;
                syntax::Term::Application(apply, self.terms(&[function, argument]))
            }
            (&Node::Bound(index, _), _) => {
                syntax::Term::Variable(self.scope[self.scope.len() - 1 - index as usize].clone())
            }
            (Node::Primitive(Primitive::Operation(operation), _, operands), _) => {
                syntax::Term::Operation(*operation, self.terms(operands))
            }
            (_, Some(value)) => {
                if let (syntax::Term::DistinctObject(text), true) =
                    (value, self.names.strings.insert(term))
                {
                    let meaning = syntax::Type::DistinctObject(self.sort(terms.type_of(term)));
                    self.names.declarations.push(Declaration::new(text.clone(), meaning));
                }
                value.clone()
            }
            _ => unreachable!("lifting leaves no other term"),
        }
    }
}
