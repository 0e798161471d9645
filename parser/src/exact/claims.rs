//! What an interpretation must make true: each axiom, and the denial of one conjecture.
//!
//! A *witness* is a new constant for a variable that is existential in effect, and under no other
//! quantifier. It has the variable's name, so that `'Low' = 1` tells where a conjecture fails. G[F{x ↦ c}]
//! implies G[∃x F], whatever c stands for. An existential type variable gets a new sort in the same way.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::typed::{Binder, Formula, Primitive, Problem, Signature, Symbol, Term, Type};
use crate::{AnnotatedFormula, Defined, Expression, Quantifier, Sort, Word};

/// Names that differ from the problem's, and from each other.
#[derive(Clone)]
pub struct NewNames<'a> {
    signature: &'a Signature,
    taken: FxHashSet<Word>,
    /// How often each stem has been tried.
    attempts: FxHashMap<String, usize>,
}

impl<'a> NewNames<'a> {
    pub fn new(signature: &'a Signature) -> Self {
        Self { signature, taken: FxHashSet::default(), attempts: FxHashMap::default() }
    }

    pub fn take(&mut self, stem: &str) -> Word {
        let attempts = self.attempts.entry(stem.to_owned()).or_default();
        loop {
            *attempts += 1;
            let name = if *attempts == 1 {
                Word::new(stem)
            } else {
                Word::new(&format!("{stem}_{attempts}"))
            };
            if !self.signature.has_name(&name) && self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}

#[derive(Clone, Debug)]
pub struct Witness {
    pub variable: Word,
    pub symbol: Arc<Symbol>,
    /// The value that the subformula at its quantifier has, if the claim rests on it.
    pub polarity: bool,
    /// The position among the claim's witnesses of the nearest one outside it.
    pub parent: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Claim {
    /// That of its formula in the problem.
    pub position: usize,
    /// Whether it denies a conjecture.
    pub is_denial: bool,
    /// With a witness c, ∃x F has become (λx. F) c.
    pub term: Term,
    /// Whether it is about all types. Its type variables then stay, and it has no witnesses.
    pub is_polymorphic: bool,
    pub witnesses: Vec<Witness>,
}

pub struct Claims<'a> {
    /// The denials come first.
    pub claims: Vec<Claim>,
    /// The sorts for type variables.
    pub sorts: Vec<Word>,
    pub(super) names: NewNames<'a>,
}

impl<'a> Claims<'a> {
    /// A variable keeps its quantifier unless its witness `is_wanted`. That changes no name.
    pub fn new(
        inputs: &[AnnotatedFormula],
        problem: &'a Problem,
        is_wanted: &dyn Fn(&Symbol) -> bool,
    ) -> Self {
        let mut this = Self {
            claims: Vec::new(),
            sorts: Vec::new(),
            names: NewNames::new(&problem.signature),
        };
        let mut positions: Vec<_> = (0..inputs.len()).collect();
        positions.sort_by_key(|&position| !inputs[position].role.is_conjecture());
        for position in positions {
            let Some(formula) = problem.formulas[position].clone() else { continue };
            let is_denial = inputs[position].role.is_conjecture();
            let formula = if is_denial { formula.negated() } else { formula };
            let is_polymorphic =
                formula.type_quantifier == Some(Quantifier::Forall) && formula.type_variables > 0;
            let mut claim = Claim {
                position,
                is_denial,
                term: formula.body.clone(),
                is_polymorphic,
                witnesses: Vec::new(),
            };
            if !is_polymorphic {
                let term = this.at_new_sorts(formula, &inputs[position]);
                let mut insertion =
                    Insertion { names: &mut this.names, is_wanted, witnesses: Vec::new() };
                claim.term = insertion.insert(&term, true, 0, None);
                claim.witnesses = insertion.witnesses;
            }
            this.claims.push(claim);
        }
        this
    }

    /// A name that neither the problem nor a witness has, and that has not been given before.
    pub fn new_name(&mut self, stem: &str) -> Word {
        self.names.take(stem)
    }

    fn at_new_sorts(&mut self, formula: Formula, input: &AnnotatedFormula) -> Term {
        if formula.type_variables == 0 {
            return formula.body;
        }

        let (first, mut written) = (self.sorts.len(), Vec::new());
        input.expression().for_each(&mut |part| {
            if let Expression::Binding(_, variables, _) = part {
                let kind = Some(Expression::Defined(Defined::Kind));
                written.extend(variables.iter().filter(|it| it.1 == kind).map(|it| it.0.clone()));
            }
        });
        for number in 0..formula.type_variables {
            self.sorts.push(self.names.take(written.get(number).map_or("T", Word::as_str)));
        }
        let sort = |number: usize| Type::sort(Sort::Named(self.sorts[first + number].clone()));
        formula.body.with_types(&|type_| type_.substituted(&sort))
    }
}

struct Insertion<'a, 'n> {
    names: &'a mut NewNames<'n>,
    is_wanted: &'a dyn Fn(&Symbol) -> bool,
    witnesses: Vec<Witness>,
}

impl Insertion<'_, '_> {
    /// The term is a formula of this polarity once it has been given `pending` arguments.
    fn insert(
        &mut self,
        term: &Term,
        polarity: bool,
        pending: usize,
        parent: Option<usize>,
    ) -> Term {
        let existential = if polarity { Quantifier::Exists } else { Quantifier::Forall };
        match (term, pending) {
            (Term::Application(parts), _) if matches!(term.spine().0, Term::Abstraction(_)) => {
                self.insert(&parts[0], polarity, pending + 1, parent).applied(parts[1].clone())
            }
            (Term::Abstraction(it), 1..) if it.binder == Binder::Lambda => {
                let body = self.insert(&it.body, polarity, pending - 1, parent);
                Term::bind(it.binder, it.name.clone(), it.domain.clone(), body)
            }
            (Term::Abstraction(it), 0) if it.binder == Binder::Quantifier(existential) => {
                let (variable, type_) = (it.name.clone(), it.domain.clone());
                let name = self.names.take(variable.as_str());
                let symbol = Arc::new(Symbol { name, type_arguments: Vec::new(), type_ });
                self.witnesses.push(Witness {
                    variable,
                    symbol: Arc::clone(&symbol),
                    polarity,
                    parent,
                });
                let body = self.insert(&it.body, polarity, 0, Some(self.witnesses.len() - 1));
                let bind = |binder| Term::bind(binder, it.name.clone(), it.domain.clone(), body);
                match (self.is_wanted)(&symbol) {
                    true => bind(Binder::Lambda).applied(Term::Symbol(symbol)),
                    false => bind(it.binder),
                }
            }
            (Term::Primitive(primitive, type_, operands), 0) => {
                let operand = |(position, operand): (usize, &Term)| match (primitive, position) {
                    (Primitive::Not, _) | (Primitive::Implies, 0) => {
                        self.insert(operand, !polarity, 0, parent)
                    }
                    (Primitive::And | Primitive::Or | Primitive::Implies, _)
                    | (Primitive::Conditional, 1..) => self.insert(operand, polarity, 0, parent),
                    _ => operand.clone(),
                };
                Term::Primitive(
                    *primitive,
                    type_.clone(),
                    operands.iter().enumerate().map(operand).collect(),
                )
            }
            _ => term.clone(),
        }
    }
}
