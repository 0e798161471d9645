//! What the stages of preprocessing pass on.

use std::sync::Arc;

use refute_parser::{TypeError, Word};

use crate::logic::{Formula, Lineage, Literal, Literals, MAX_SIZE, StepId, Symbol, Term, TermBank};

/// A problem that is ill typed, or beyond the prover's limits or the strategy's scope.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// One clause would hold too many symbols.
    #[error("a clause of this problem has more than {MAX_SIZE} symbols, which is the limit")]
    ClauseTooLarge,
    /// The strategy is not for this kind of problem, for the reason given.
    #[error("{0}")]
    Unfit(String),
    /// The problem was built or read without a type check, and fails one.
    #[error("{0}")]
    IllTyped(TypeError),
}

/// A formula of the problem that is taken as true: an axiom, or the negated conjecture.
#[derive(Clone, Debug)]
pub struct Assertion {
    pub formula: Formula,
    /// The step that states it, up to negation normal form.
    pub step: StepId,
    /// Whether that step is a clause already, with free variables and no `$distinct`.
    pub is_clause: bool,
    pub lineage: Lineage,
}

#[derive(Clone, Debug)]
pub struct InputClause {
    pub literals: Literals,
    pub step: StepId,
    pub lineage: Lineage,
}

/// Why something could be removed: it is true once `predicate(parameters)` has this meaning, and
/// what remained stays true.
#[derive(Debug)]
pub struct Removal {
    pub predicate: Symbol,
    /// Different variables, or none if the meaning is a constant.
    pub parameters: Vec<Term>,
    pub meaning: Formula,
}

impl Removal {
    pub fn of_pure(predicate: Symbol, sign: bool) -> Self {
        Self { predicate, parameters: Vec::new(), meaning: Formula::Constant(sign) }
    }

    /// The closed formula that gives the predicate its meaning.
    pub fn definition(&self, terms: &mut TermBank) -> Formula {
        if let Formula::Constant(sign) = self.meaning {
            let arity = terms.signature.arity(self.predicate) as u32;
            let atom = terms.apply(self.predicate, &Vec::from_iter((0..arity).map(Term::variable)));
            return Formula::closure(terms, Literal::new(sign, atom));
        }
        let head =
            Formula::Literal(Literal::new(true, terms.apply(self.predicate, &self.parameters)));
        // Translation numbers the variables in the order of their quantifiers.
        let mut variables: Vec<_> =
            self.parameters.iter().filter_map(|it| it.as_variable()).collect();
        variables.sort_unstable();
        Formula::forall(&variables, Formula::equivalence(head, self.meaning.clone()))
    }
}

#[derive(Clone, Debug, Default)]
pub struct ClauseSet {
    pub clauses: Vec<InputClause>,
    /// Whether a model of the clauses might be no model of the problem.
    pub is_incomplete: bool,
    /// Present if answers are sought, and the problem asks for some.
    pub inquiry: Option<Inquiry>,
    /// The unused definitions and the pure predicates, in the order of their removal.
    pub removed: Arc<[Removal]>,
}

/// What turns a clause of answer literals into an answer and its proof.
#[derive(Clone, Debug)]
pub struct Inquiry {
    pub denial: StepId,
    /// The constants that stand for the question's parameters.
    pub constants: Vec<Word>,
}

/// How often each symbol occurs in the clauses, by its index.
pub fn occurrences<'a>(
    clauses: impl IntoIterator<Item = &'a InputClause>,
    terms: &TermBank,
) -> Vec<u32> {
    let mut counts = vec![0; terms.signature.len()];
    for literal in clauses.into_iter().flat_map(|clause| &clause.literals) {
        terms.for_each_subterm(literal.atom(), &mut |term| counts[terms.symbol(term).index()] += 1);
    }
    counts
}
