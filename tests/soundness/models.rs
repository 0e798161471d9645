//! Brute-force search for small models, straight from the syntax tree. It shares no logic with the
//! prover or the checker, so it can judge both.
//!
//! The tables of the symbols start empty. Evaluation names a cell that it lacks, and each value is
//! tried there. A value is not tried if the failure of the last did not depend on that cell.
//!
//! Each sort has a size of its own, and every combination of sizes is tried.

use std::collections::HashMap;

use refute_parser::{AnnotatedFormula, Connective, Formula, Quantifier, Sort, Term, Type, Word};

/// How a search for a model ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Found,
    NoneSoSmall,
    OutOfWork,
}

/// Looks for a model with at most `largest` elements in each sort, in which the assumptions hold and the
/// conjectures, if there are any, do not all hold. `work` bounds the nodes that are evaluated.
pub fn search(formulas: &[AnnotatedFormula], largest: usize, mut work: u64) -> Answer {
    let mut translator = Translator::default();
    let root = translator.problem(formulas);
    let count = translator.sorts.len() as u32;
    for combination in 0..largest.pow(count) {
        let mut model = Model {
            sizes: (0..count).map(|sort| 1 + combination / largest.pow(sort) % largest).collect(),
            largest,
            tables: vec![Vec::new(); translator.symbols.len()],
            variables: vec![0; translator.variable_count],
            work,
        };
        match model.complete(&root, 0) {
            Some(Ok(())) => return Answer::Found,
            Some(Err(_)) => work = model.work,
            None => return Answer::OutOfWork,
        }
    }
    Answer::NoneSoSmall
}

/// A term, whose value is an element, or a formula, whose value is 0 or 1.
enum Node {
    Variable(usize),
    /// A predicate has no sort.
    Application {
        symbol: usize,
        sort: Option<usize>,
        arguments: Vec<Node>,
    },
    Same(Box<[Node; 2]>),
    Not(Box<Node>),
    All(Vec<Node>),
    Forall(Bound, Box<Node>),
}

#[derive(Clone, Copy)]
struct Bound {
    variable: usize,
    sort: usize,
}

fn not(node: Node) -> Node {
    Node::Not(Box::new(node))
}

fn same(left: Node, right: Node) -> Node {
    Node::Same(Box::new([left, right]))
}

fn forall(variables: Vec<(Word, Bound)>, body: Node) -> Node {
    variables.iter().rfold(body, |body, &(_, bound)| Node::Forall(bound, Box::new(body)))
}

#[derive(Default)]
struct Translator {
    /// By name, arity, and whether it is a predicate.
    symbols: HashMap<(Term, usize, bool), usize>,
    /// The numbers and strings.
    values: Vec<Term>,
    bound: Vec<(Word, Bound)>,
    free: Vec<(Word, Bound)>,
    variable_count: usize,
    sorts: Vec<Sort>,
    types: HashMap<Word, Type>,
}

impl Translator {
    fn problem(&mut self, formulas: &[AnnotatedFormula]) -> Node {
        let (mut assumptions, mut goals) = (Vec::new(), Vec::new());
        for input in formulas {
            if let Some(declaration) = input.declaration() {
                if declaration.meaning != Type::Sort {
                    self.types.insert(declaration.name.clone(), declaration.meaning.clone());
                }
                continue;
            }
            let body = self.formula(&input.formula);
            let closed = forall(std::mem::take(&mut self.free), body);
            if input.role.is_conjecture() { &mut goals } else { &mut assumptions }.push(closed);
        }
        if !goals.is_empty() {
            assumptions.insert(0, not(Node::All(goals)));
        }
        let (numbers, strings) =
            self.values.iter().cloned().partition(|value| matches!(value, Term::Number(_)));
        assumptions.extend([numbers, strings].map(|kind| self.formula(&Formula::Distinct(kind))));
        Node::All(assumptions)
    }

    fn formula(&mut self, formula: &Formula) -> Node {
        match formula {
            Formula::True => Node::All(Vec::new()),
            Formula::False => not(Node::All(Vec::new())),
            Formula::Atom(name, arguments) => {
                self.application(Term::Application(name.clone(), Vec::new()), arguments, true)
            }
            Formula::Equal(sides) => same(self.term(&sides[0]), self.term(&sides[1])),
            Formula::NotEqual(sides) => not(same(self.term(&sides[0]), self.term(&sides[1]))),
            Formula::Distinct(terms) => {
                let pairs = (0..terms.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
                let differ =
                    |(i, j): (usize, usize)| not(same(self.term(&terms[i]), self.term(&terms[j])));
                Node::All(pairs.map(differ).collect())
            }
            Formula::Not(inner) => not(self.formula(inner)),
            Formula::And(parts) => Node::All(parts.iter().map(|part| self.formula(part)).collect()),
            Formula::Or(parts) => {
                not(Node::All(parts.iter().map(|part| not(self.formula(part))).collect()))
            }
            Formula::Binary(connective, sides) => {
                let (left, right) = (self.formula(&sides[0]), self.formula(&sides[1]));
                match connective {
                    Connective::Implies => not(Node::All(vec![left, not(right)])),
                    Connective::ImpliedBy => not(Node::All(vec![not(left), right])),
                    Connective::Equivalent => same(left, right),
                    Connective::NotEquivalent => not(same(left, right)),
                    Connective::Nor => Node::All(vec![not(left), not(right)]),
                    Connective::Nand => not(Node::All(vec![left, right])),
                }
            }
            Formula::Quantified(quantifier, binders, body) => {
                let outer = self.bound.len();
                for binder in binders {
                    let bound = self.bind(binder.range());
                    self.bound.push((binder.name.clone(), bound));
                }
                let body = self.formula(body);
                let variables = self.bound.split_off(outer);
                match quantifier {
                    Quantifier::Forall => forall(variables, body),
                    Quantifier::Exists => not(forall(variables, not(body))),
                }
            }
            _ => panic!("the meaning of {formula} is not known"),
        }
    }

    fn sort(&mut self, sort: &Sort) -> usize {
        self.sorts.iter().position(|known| known == sort).unwrap_or_else(|| {
            self.sorts.push(sort.clone());
            self.sorts.len() - 1
        })
    }

    fn bind(&mut self, sort: &Sort) -> Bound {
        self.variable_count += 1;
        Bound { variable: self.variable_count - 1, sort: self.sort(sort) }
    }

    fn term(&mut self, term: &Term) -> Node {
        match term {
            Term::Variable(name) => {
                let known = self.free.iter().chain(&self.bound).rfind(|(other, _)| other == name);
                let bound = known.map(|&(_, bound)| bound).unwrap_or_else(|| {
                    let bound = self.bind(&Sort::Individual);
                    self.free.push((name.clone(), bound));
                    bound
                });
                Node::Variable(bound.variable)
            }
            Term::Application(name, arguments) => {
                self.application(Term::Application(name.clone(), Vec::new()), arguments, false)
            }
            _ => {
                if !self.values.contains(term) {
                    self.values.push(term.clone());
                }
                self.application(term.clone(), &[], false)
            }
        }
    }

    fn application(&mut self, head: Term, arguments: &[Term], is_predicate: bool) -> Node {
        let declared = match &head {
            Term::Application(name, _) => self.types.get(name).and_then(Type::value).cloned(),
            _ => None,
        };
        let sort = (!is_predicate).then(|| self.sort(&declared.unwrap_or(Sort::Individual)));
        let next = self.symbols.len();
        let symbol = *self.symbols.entry((head, arguments.len(), is_predicate)).or_insert(next);
        let arguments = arguments.iter().map(|argument| self.term(argument)).collect();
        Node::Application { symbol, sort, arguments }
    }
}

/// A set of choices, with one bit for each depth of the search.
type Choices = u128;

const LARGEST_TABLE: usize = 1 << 16;

/// A value and the choices that it depends on, or an empty cell that it needs.
type Evaluation = Result<(usize, Choices), Cell>;

#[derive(Clone, Copy)]
struct Cell {
    symbol: usize,
    row: usize,
    value_count: usize,
}

struct Model {
    sizes: Vec<usize>,
    largest: usize,
    tables: Vec<Vec<Option<(usize, Choices)>>>,
    variables: Vec<usize>,
    work: u64,
}

impl Model {
    /// Fills cells until `root` is true, or blames earlier choices. `None` is out of work.
    fn complete(&mut self, root: &Node, depth: u32) -> Option<Result<(), Choices>> {
        let Cell { symbol, row, value_count } = match self.evaluate(root)? {
            Ok((0, blamed)) => return Some(Err(blamed)),
            Ok(_) => return Some(Ok(())),
            Err(cell) => cell,
        };
        let choice = Choices::checked_shl(1, depth)?;
        if self.tables[symbol].len() <= row {
            self.tables[symbol].resize(row + 1, None);
        }
        let mut blamed = 0;
        for value in 0..value_count {
            self.tables[symbol][row] = Some((value, choice));
            match self.complete(root, depth + 1)? {
                Ok(()) => return Some(Ok(())),
                Err(causes) if causes & choice != 0 => blamed |= causes & !choice,
                Err(causes) => {
                    blamed = causes;
                    break;
                }
            }
        }
        self.tables[symbol][row] = None;
        Some(Err(blamed))
    }

    fn evaluate(&mut self, node: &Node) -> Option<Evaluation> {
        self.work = self.work.checked_sub(1)?;
        Some(match node {
            Node::Variable(variable) => Ok((self.variables[*variable], 0)),
            &Node::Application { symbol, sort, ref arguments } => {
                let (mut row, mut causes) = (0, 0);
                for argument in arguments {
                    match self.evaluate(argument)? {
                        Ok((value, more)) => {
                            (row, causes) = (row * self.largest + value, causes | more)
                        }
                        lacking => return Some(lacking),
                    }
                    (row < LARGEST_TABLE).then_some(())?;
                }
                match self.tables[symbol].get(row) {
                    Some(&Some((value, choice))) => Ok((value, causes | choice)),
                    _ => Err(Cell {
                        symbol,
                        row,
                        value_count: sort.map_or(2, |sort| self.sizes[sort]),
                    }),
                }
            }
            Node::Same(sides) => match (self.evaluate(&sides[0])?, self.evaluate(&sides[1])?) {
                (Ok(left), Ok(right)) => Ok((usize::from(left.0 == right.0), left.1 | right.1)),
                (Err(cell), _) | (_, Err(cell)) => Err(cell),
            },
            Node::Not(inner) => self.evaluate(inner)?.map(|(value, causes)| (1 - value, causes)),
            Node::All(parts) => {
                self.all(parts.len(), |model, part| model.evaluate(&parts[part]))?
            }
            Node::Forall(bound, body) => self.all(self.sizes[bound.sort], |model, element| {
                model.variables[bound.variable] = element;
                model.evaluate(body)
            })?,
        })
    }

    /// A conjunction is false if one part is, even where the others lack cells.
    fn all(
        &mut self,
        count: usize,
        part: impl Fn(&mut Self, usize) -> Option<Evaluation>,
    ) -> Option<Evaluation> {
        let mut result = Ok((1, 0));
        for position in 0..count {
            match (part(self, position)?, result) {
                (falsehood @ Ok((0, _)), _) => return Some(falsehood),
                (Ok((_, more)), Ok((_, causes))) => result = Ok((1, causes | more)),
                (lacking @ Err(_), Ok(_)) => result = lacking,
                (_, Err(_)) => {}
            }
        }
        Some(result)
    }
}
