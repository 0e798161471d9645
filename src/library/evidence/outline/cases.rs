//! The SAT solver's part of a proof, as an argument by cases.
//!
//! Splitting names each component of a clause, and what is derived from a component carries the negated
//! name as a *condition*. Within a case that assumes the name, that derivation is copied without it.

use std::collections::{HashMap, HashSet};

use refute_parser::Expression;

use super::argument::{Argument, Fact, Id, Premise, Rule};
use super::case_search::{self, Clause, Step};
use super::literal::Literal;
use super::terms::free_variables;

/// More clauses than this have no small tree of cases.
const MOST_CLAUSES: usize = 400;

/// There is none if the proof does not end with the SAT solver, or the cases would be too many.
pub fn by_cases(argument: &Argument) -> Option<Argument> {
    let leaves = leaves(argument)?;
    let conditions = conditions(argument);
    let (mut atoms, mut numbers) = (Vec::new(), HashMap::new());
    let mut number = |literal: &Literal| {
        let number = *numbers.entry(literal.key().atom).or_insert(atoms.len());
        atoms.extend((number == atoms.len()).then(|| literal.atom.clone()));
        (number, literal.is_positive)
    };
    let assumptions: Vec<_> =
        leaves.iter().map(|&it| assumptions(argument, &conditions, it)).collect();
    let clause = |(&leaf, assumptions): (&Id, &Vec<Literal>)| {
        let others = argument[leaf].literals.iter().filter(|it| !assumptions.contains(it));
        Clause {
            others: others.map(&mut number).collect(),
            conditions: assumptions.iter().map(&mut number).collect(),
        }
    };
    let clauses: Vec<_> = leaves.iter().zip(&assumptions).map(clause).collect();
    let (steps, root) = case_search::refute(&clauses, atoms.len())?;
    let mut builder = Builder {
        room: 4 * argument.facts.len() + 100,
        argument: argument.clone(),
        leaves,
        assumptions,
        conditions,
        atoms,
        facts: HashMap::new(),
        copies: HashMap::new(),
    };
    let root = builder.build(&steps, root, None)?;
    builder.argument.trim(root);
    Some(builder.argument)
}

/// The clauses that the solver has refuted.
fn leaves(argument: &Argument) -> Option<Vec<Id>> {
    let is_lemma = |id: Id| matches!(argument[id].rule, Rule::Propagation);
    let (mut met, mut stack) =
        (HashSet::new(), vec![Some(argument.root()).filter(|&it| is_lemma(it))?]);
    while let Some(id) = stack.pop() {
        stack.extend(argument[id].parents().filter(|&it| met.insert(it) && is_lemma(it)));
    }
    let mut leaves: Vec<_> = met.into_iter().filter(|&it| !is_lemma(it)).collect();
    leaves.sort_unstable();
    let is_ground = |&leaf: &Id| free_variables(argument[leaf].atoms()).is_empty();
    (leaves.len() <= MOST_CLAUSES && leaves.iter().all(is_ground)).then_some(leaves)
}

/// The name of the component, if the fact states one.
fn own_condition<'a>(argument: &Argument, fact: &'a Fact) -> Option<&'a Literal> {
    let [only] = &fact.premises[..] else { return None };
    let Rule::Definition { symbol, .. } = &argument[only.fact].rule else { return None };
    fact.literals.iter().find(|it| matches!(&it.atom, Expression::Symbol(name) if name == symbol))
}

fn conditions(argument: &Argument) -> Vec<Vec<Literal>> {
    let mut all: Vec<Vec<Literal>> = Vec::new();
    for fact in &argument.facts {
        let inherited = fact.parents().flat_map(|parent| &all[parent]);
        let known: HashSet<_> = inherited.chain(own_condition(argument, fact)).collect();
        let own = fact.literals.iter().filter(|it| known.contains(it)).cloned().collect();
        all.push(own);
    }
    all
}

/// The conditions of a leaf that are worth a case. One is not if its component is a single literal, which only
/// the last inference uses.
fn assumptions(argument: &Argument, conditions: &[Vec<Literal>], leaf: Id) -> Vec<Literal> {
    let is_lone_literal = |it: &Fact| {
        own_condition(argument, it).is_some()
            && it.literals.len() == 2
            && free_variables(it.atoms()).is_empty()
    };
    let sources = argument[leaf].parents().filter(|&it| !is_lone_literal(&argument[it]));
    let is_worth_it =
        |condition: &&Literal| sources.clone().any(|it| conditions[it].contains(condition));
    conditions[leaf].iter().filter(is_worth_it).cloned().collect()
}

struct Builder {
    argument: Argument,
    /// The most facts that it may come to.
    room: usize,
    leaves: Vec<Id>,
    /// For each leaf.
    assumptions: Vec<Vec<Literal>>,
    conditions: Vec<Vec<Literal>>,
    atoms: Vec<Expression>,
    /// By the steps of the search.
    facts: HashMap<usize, Id>,
    /// By the fact that is copied, and the facts that deny its conditions.
    copies: HashMap<(Id, Vec<Id>), Id>,
}

impl Builder {
    fn literal(&self, (atom, is_positive): case_search::Literal) -> Literal {
        Literal { is_positive, atom: self.atoms[atom].clone() }
    }

    /// `within` is the innermost case, with its depth.
    fn build(&mut self, steps: &[Step], step: usize, within: Option<(Id, usize)>) -> Option<Id> {
        if let Some(&fact) = self.facts.get(&step) {
            return Some(fact);
        }
        let fact = match &steps[step] {
            Step::Remainder { clause, left, denials } => {
                let (leaf, mut assumed, mut premises) =
                    (self.leaves[*clause], HashMap::new(), Vec::new());
                for &(literal, denial) in denials {
                    let (literal, denial) =
                        (self.literal(literal), self.build(steps, denial, within)?);
                    match self.assumptions[*clause].contains(&literal) {
                        true => _ = assumed.insert(literal, denial),
                        false => premises.push(Premise::as_it_stands(denial)),
                    }
                }
                premises.insert(0, Premise::as_it_stands(self.copy(leaf, &assumed)?));
                let literals = left.iter().map(|&it| self.literal(it)).collect();
                Fact { literals, rule: Rule::Inference { rewrite: None }, premises }
            }
            Step::Cases(disjunction, cases) => {
                let depth = within.map_or(1, |it| it.1 + 1);
                let mut sources: Vec<_> = within.iter().map(|it| Premise::whole(it.0)).collect();
                if let Some(disjunction) = disjunction {
                    sources.push(Premise::whole(self.build(steps, *disjunction, within)?));
                }
                let mut premises = Vec::new();
                for &[assumption, conflict] in cases {
                    let Step::Assumption(literal) = steps[assumption] else { return None };
                    let (literals, rule) = (vec![self.literal(literal)], Rule::Case { depth });
                    let case =
                        self.argument.add(Fact { literals, rule, premises: sources.clone() });
                    self.facts.insert(assumption, case);
                    premises.extend(
                        [case, self.build(steps, conflict, Some((case, depth)))?]
                            .map(Premise::whole),
                    );
                }
                Fact { literals: Vec::new(), rule: Rule::Cases, premises }
            }
            Step::Assumption(_) => return None,
        };
        let fact = self.argument.add(fact);
        self.facts.insert(step, fact);
        Some(fact)
    }

    /// The fact without its conditions, from the facts that deny them.
    fn copy(&mut self, id: Id, assumed: &HashMap<Literal, Id>) -> Option<Id> {
        let denials: Vec<_> =
            self.conditions[id].iter().filter_map(|it| assumed.get(it).copied()).collect();
        if denials.is_empty() {
            return Some(id);
        } else if let Some(&copy) = self.copies.get(&(id, denials.clone())) {
            return Some(copy);
        }
        let mut fact = self.argument[id].clone();
        let is_component = own_condition(&self.argument, &fact).is_some();
        fact.literals.retain(|it| !(assumed.contains_key(it) && self.conditions[id].contains(it)));
        for premise in &mut fact.premises {
            premise.fact = self.copy(premise.fact, assumed)?;
        }
        if is_component {
            fact.premises.extend(denials.iter().copied().map(Premise::whole));
        }
        let copy = Some(self.argument.add(fact)).filter(|&it| it < self.room)?;
        self.copies.insert((id, denials), copy);
        Some(copy)
    }
}
