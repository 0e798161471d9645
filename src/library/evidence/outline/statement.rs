//! What each line of an outline claims, apart from the words for it.

use std::collections::{HashMap, HashSet};

use refute_parser::{Expression, Infix, Role, Word};

use super::argument::{Argument, Fact, Id, Rule};
use super::folding::{self, Entry};
use super::phrasing::{Names, as_written, phrased};
use super::terms::{Binder, FORALL, bind, call, head, negation, parts, stem};

pub struct Statement {
    pub kind: Kind,
    /// How many cases are around it.
    pub depth: usize,
    /// It is closed.
    pub formula: Expression,
    pub reason: Reason,
    pub detail: Option<Detail>,
}

#[derive(Clone, Default)]
pub struct Reason {
    /// The positions of earlier statements.
    pub cited: Vec<usize>,
    pub needs_arithmetic: bool,
}

pub enum Kind {
    Axiom(Word, Role),
    /// Of the conjectures with these names.
    Denial(Vec<Word>),
    Goal(Vec<Word>),
    Definition(Word),
    /// Each witness, with the arguments that it has in the formula.
    Witness(Vec<Expression>),
    Instance(Vec<(Word, Expression)>),
    Law,
    Consequence,
    Contradiction,
    /// It cites the disjunction that it is a case of, unless that is a tautology.
    Case,
    /// It cites each case and its contradiction, and is not shown.
    Cases,
}

pub enum Detail {
    /// Closed equations, which lead from the left side to the right one.
    Chain(Vec<(Expression, Reason)>),
    /// Each multiplier and comparison, which has no reason if it denies the statement; and their sum.
    Sum(Vec<(String, Expression, Option<Reason>)>, Expression),
}

/// If the proof is direct, the last entry states the goal of `denial`.
pub fn statements(
    argument: &Argument,
    entries: &[(Entry, usize)],
    denial: Option<Id>,
) -> Vec<Statement> {
    let positions: HashMap<_, _> =
        entries.iter().zip(0..).map(|(it, at)| (it.0.fact, at)).collect();
    let cases = entries.iter().filter(|it| matches!(argument[it.0.fact].rule, Rule::Case { .. }));
    let disjunctions: HashSet<_> = cases.flat_map(|it| &it.0.reason.cited).collect();
    let reason_of = reason_of(&positions);
    let state = |(entry, depth): &(Entry, usize)| {
        let (fact, mut names) = (&argument[entry.fact], Names::default());
        let binders = names.bind(&argument.binders(fact.atoms()));
        let body = match disjunctions.contains(&entry.fact) && fact.literals.len() > 1 {
            true => fact.disjunction(),
            false => phrased(
                &fact.disjunction(),
                if let Rule::Witness(it) = &fact.rule { it } else { &[] },
            ),
        };
        let formula = match &fact.rule {
            Rule::Axiom { formula, .. } => as_written(formula),
            Rule::Denial { goal, .. } => as_written(&negation(goal.clone())),
            _ => bind(FORALL, binders.clone(), names.rename(&body)),
        };
        let mut reason = reason_of(&entry.reason);
        if matches!(fact.rule, Rule::Case { .. }) {
            let outer = argument.outer(entry.fact).map(|it| positions[&it]);
            reason.cited.retain(|&it| Some(it) != outer);
        }
        Statement {
            kind: kind(argument, fact, &formula),
            depth: *depth,
            formula,
            reason,
            detail: None,
        }
        .with_detail(
            argument,
            fact,
            (binders, names),
            entry.details.iter().map(&reason_of).collect(),
        )
    };
    let mut statements: Vec<_> = entries.iter().map(state).collect();
    if let (Some(Rule::Denial { names, goal }), Some(last)) =
        (denial.map(|it| &argument[it].rule), statements.last_mut())
    {
        last.kind = Kind::Goal(names.clone());
        if last.detail.is_none() {
            last.formula = as_written(goal);
        }
    }
    statements
}

fn reason_of(positions: &HashMap<Id, usize>) -> impl Fn(&folding::Reason) -> Reason {
    |reason| {
        let mut cited: Vec<_> = reason.cited.iter().map(|it| positions[it]).collect();
        cited.sort_unstable();
        Reason { cited, needs_arithmetic: reason.needs_arithmetic }
    }
}

fn kind(argument: &Argument, fact: &Fact, formula: &Expression) -> Kind {
    match &fact.rule {
        Rule::Axiom { name, role, .. } => Kind::Axiom(name.clone(), *role),
        Rule::Denial { names, .. } => Kind::Denial(names.clone()),
        Rule::Definition { symbol, .. } => Kind::Definition(symbol.clone()),
        Rule::Witness(symbols) => {
            let (mut left, mut witnesses): (HashSet<_>, _) = (symbols.iter().collect(), Vec::new());
            formula.for_each(&mut |part| {
                if let Expression::Symbol(name) = head(part)
                    && left.remove(name)
                {
                    let arguments = parts(part).iter().take(argument.witnesses[name].arity);
                    witnesses.push(call(head(part).clone(), arguments.cloned().collect()));
                }
            });
            witnesses.sort_by_cached_key(|it| (parts(it).len(), head(it).to_string()));
            Kind::Witness(witnesses)
        }
        Rule::Instance(values) => Kind::Instance(
            values
                .iter()
                .map(|it| (Word::new(stem(&it.0)), Names::default().rename(&it.1)))
                .collect(),
        ),
        Rule::Law => Kind::Law,
        Rule::Case { .. } => Kind::Case,
        Rule::Cases => Kind::Cases,
        _ if fact.literals.is_empty() => Kind::Contradiction,
        _ => Kind::Consequence,
    }
}

impl Statement {
    /// There is a reason for each premise of a chain that is to be shown, and of a sum.
    fn with_detail(
        self,
        argument: &Argument,
        fact: &Fact,
        (mut binders, mut names): (Vec<Binder>, Names),
        reasons: Vec<Reason>,
    ) -> Self {
        let detail = match &fact.rule {
            Rule::Chain(terms) if !reasons.is_empty() => {
                let all = argument.binders(fact.atoms().chain(terms));
                binders.extend(names.bind(&all[binders.len()..]));
                let terms: Vec<_> = terms.iter().map(|it| names.rename(it)).collect();
                let link = |sides: &[_]| {
                    bind(FORALL, binders.clone(), Expression::Infix(Infix::Equal, sides.to_vec()))
                };
                Some(Detail::Chain(terms.windows(2).map(link).zip(reasons).collect()))
            }
            Rule::Sum { summands, total } => {
                let mut reasons = reasons.into_iter();
                let summands = summands.iter().map(|(summand, denied)| {
                    let reason = if fact.literals.contains(denied) { None } else { reasons.next() };
                    (summand.multiplier.clone(), names.rename(&summand.comparison), reason)
                });
                Some(Detail::Sum(summands.collect(), total.clone()))
            }
            _ => None,
        };
        Self { detail, ..self }
    }
}
