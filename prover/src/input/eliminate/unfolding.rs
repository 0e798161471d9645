//! Unfolding of function definitions.
//!
//! A unit clause f(x̄) = t defines f if x̄ are different variables, t has no others, and t does not
//! lead back to f. Every f(s̄) becomes t{x̄ ↦ s̄}, and the clause is dropped.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::evidence::{Derivation, Omission, Rewrite, Step};
use crate::input::InputClause;
use crate::logic::{Literals, StepId, Symbol, Term, TermBank};

/// Definitions that use definitions can grow exponentially. If a clause would grow by more than
/// this many symbols, nothing is unfolded.
const MOST_GROWTH: u32 = 2_000;

#[derive(Clone, Copy)]
struct Definition {
    position: usize,
    step: StepId,
    head: Term,
    body: Term,
}

type Definitions = FxHashMap<Symbol, Definition>;

pub fn unfold(clauses: &mut Vec<InputClause>, terms: &mut TermBank, derivation: &mut Derivation) {
    let definitions = find_definitions(clauses, terms);
    if definitions.is_empty() {
        return;
    }
    let mut is_definition = vec![false; clauses.len()];
    definitions.values().for_each(|definition| is_definition[definition.position] = true);
    let mut unfolded = Vec::new();
    for (clause, _) in clauses.iter().zip(is_definition).filter(|(_, is_definition)| !is_definition)
    {
        let mut unfolder = Unfolder {
            definitions: &definitions,
            done: FxHashSet::default(),
            rewrites: Vec::new(),
        };
        let literals: Literals = clause
            .literals
            .iter()
            .map(|literal| literal.with_atom(unfolder.unfold(terms, literal.atom())))
            .collect();
        if unfolder.is_spent()
            || terms.clause_size(&literals) > terms.clause_size(&clause.literals) + MOST_GROWTH
        {
            return;
        }
        let step = match unfolder.rewrites {
            rewrites if rewrites.is_empty() => clause.step,
            rewrites => derivation.add(Step::Rewriting {
                parent: clause.step,
                literals: clause.literals.clone(),
                rewrites,
            }),
        };
        unfolded.push(InputClause { literals, step, lineage: clause.lineage });
    }
    let mut used: Vec<_> = definitions.iter().collect();
    used.sort_unstable_by_key(|(_, definition)| definition.position);
    for (&function, definition) in used {
        let equation = clauses[definition.position].literals[0];
        derivation.add(Step::Omission(function, Omission::Unfolding(equation)));
    }
    *clauses = unfolded;
}

fn find_definitions(clauses: &[InputClause], terms: &TermBank) -> Definitions {
    let mut definitions = Definitions::default();
    for (position, clause) in clauses.iter().enumerate() {
        let [literal] = clause.literals[..] else { continue };
        let Some([left, right]) = terms.sides(literal).filter(|_| literal.is_positive()) else {
            continue;
        };
        let defines = |&(head, body): &(Term, Term)| {
            is_head_for(terms, head, body)
                && !definitions.contains_key(&terms.symbol(head))
                && !may_lead_to(terms, &definitions, body, terms.symbol(head), &mut { MOST_GROWTH })
        };
        if let Some((head, body)) = [(left, right), (right, left)].into_iter().find(defines) {
            definitions
                .insert(terms.symbol(head), Definition { position, step: clause.step, head, body });
        }
    }
    definitions
}

fn is_head_for(terms: &TermBank, head: Term, body: Term) -> bool {
    if head.is_variable() || terms.signature.is_interpreted(terms.symbol(head)) {
        return false;
    }
    let parameters = terms.arguments(head);
    let mut is_head = terms.has_distinct_variable_arguments(head);
    terms.for_each_variable(body, &mut |variable| {
        is_head = is_head && parameters.contains(&Term::variable(variable))
    });
    is_head
}

/// A search that runs out of fuel says yes.
fn may_lead_to(
    terms: &TermBank,
    definitions: &Definitions,
    term: Term,
    symbol: Symbol,
    fuel: &mut u32,
) -> bool {
    if term.is_variable() {
        return false;
    }
    *fuel = fuel.saturating_sub(1);
    let body = definitions.get(&terms.symbol(term)).map(|definition| &definition.body);
    *fuel == 0
        || terms.symbol(term) == symbol
        || terms
            .arguments(term)
            .iter()
            .chain(body)
            .any(|&next| may_lead_to(terms, definitions, next, symbol, fuel))
}

struct Unfolder<'a> {
    definitions: &'a Definitions,
    /// Terms with nothing to unfold.
    done: FxHashSet<Term>,
    rewrites: Vec<Rewrite>,
}

impl Unfolder<'_> {
    fn is_spent(&self) -> bool {
        self.rewrites.len() > MOST_GROWTH as usize
    }

    fn unfold(&mut self, terms: &mut TermBank, term: Term) -> Term {
        if term.is_variable() || self.is_spent() || self.done.contains(&term) {
            return term;
        }
        let redex = terms.map_arguments(term, |terms, argument| self.unfold(terms, argument));
        let mut result = redex;
        if let Some(definition) = self.definitions.get(&terms.symbol(redex)) {
            let values: FxHashMap<_, _> = terms
                .arguments(definition.head)
                .iter()
                .copied()
                .zip(terms.arguments(redex).iter().copied())
                .collect();
            let contractum = terms
                .substitute(definition.body, &mut |variable| values[&Term::variable(variable)]);
            self.rewrites.push(Rewrite {
                equation: definition.step,
                redex,
                contractum,
                side: None,
            });
            result = self.unfold(terms, contractum);
        }
        if result == term {
            self.done.insert(term);
        }
        result
    }
}
