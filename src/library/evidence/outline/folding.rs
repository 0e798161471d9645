//! Which facts get a line. Any other is folded into the line that uses it, which cites its premises.

use std::collections::{BTreeSet, HashMap};

use refute_parser::{Expression, Word};

use super::argument::{Argument, Fact, Id, Rule};
use super::literal::{Literal, clause_of};
use super::terms::{Substitution, fingerprint, free_variables, shape, size};

/// What a reader is asked to follow in one line.
const MOST_CITED: usize = 5;
const MOST_INFERENCES: usize = 4;

/// A fact with a line.
#[derive(Clone)]
pub struct Entry {
    pub fact: Id,
    pub reason: Reason,
    /// If the line is a chain or a sum, the reason for each premise.
    pub details: Vec<Reason>,
}

#[derive(Clone, Default)]
pub struct Reason {
    /// Facts with lines.
    pub cited: BTreeSet<Id>,
    pub needs_arithmetic: bool,
    inferences: usize,
}

impl Reason {
    fn add(&mut self, other: &Self) {
        self.cited.extend(&other.cited);
        self.needs_arithmetic |= other.needs_arithmetic;
        self.inferences += other.inferences;
    }

    fn is_short(&self) -> bool {
        self.cited.len() <= MOST_CITED && self.inferences <= MOST_INFERENCES
    }
}

enum State {
    /// Its own, or one that says the same.
    Line(Id),
    /// It is plain from some lines, however often it is used.
    Plain(Reason),
    /// It is folded into its one use.
    Folded,
}

/// The same for clauses that differ only in their order and the names of their free variables.
type Key = (Vec<Literal>, Vec<Option<Expression>>);

struct Folder<'a> {
    argument: &'a Argument,
    /// Whether every fact is an equation or its denial.
    is_equational: bool,
    states: Vec<State>,
    /// The innermost case that each fact rests on.
    scopes: Vec<Option<Id>>,
    lines: HashMap<Key, Vec<Id>>,
}

/// By their facts. Some may not be needed.
pub fn fold(argument: &Argument) -> HashMap<Id, Entry> {
    let is_equation =
        |it: &Fact| it.literals.len() <= 1 && it.literals.iter().all(|it| it.sides().is_some());
    let mut inferences = argument
        .facts
        .iter()
        .filter(|it| matches!(it.rule, Rule::Inference { .. } | Rule::Chain(_)));
    let mut folder = Folder {
        argument,
        is_equational: inferences
            .all(|it| is_equation(it) && it.parents().all(|it| is_equation(&argument[it]))),
        states: Vec::new(),
        scopes: Vec::new(),
        lines: HashMap::new(),
    };
    for (id, consumers) in argument.consumers().iter().enumerate() {
        folder.take(id, consumers.len());
    }
    folder.give_line(argument.root());
    let own_lines = (0..argument.facts.len())
        .filter(|&id| matches!(folder.states[id], State::Line(it) if it == id));
    own_lines.map(|id| (id, folder.entry(id))).collect()
}

impl Folder<'_> {
    fn take(&mut self, id: Id, uses: usize) {
        let fact = &self.argument[id];
        let scope = match fact.rule {
            Rule::Case { .. } => Some(id),
            _ => self.argument.innermost(fact.parents().map(|it| self.scopes[it])),
        };
        self.scopes.push(scope);
        self.states.push(State::Folded);
        if let Some(line) = self.restated(id) {
            self.states[id] = State::Line(line);
            return;
        }
        match fact.rule {
            Rule::Case { .. } | Rule::Cases => {
                for parent in fact.parents() {
                    if !matches!(self.argument[parent], Fact { rule: Rule::Routine, ref premises, .. } if premises.is_empty())
                    {
                        self.give_line(parent);
                    }
                }
            }
            _ if self.has_details(fact) => {
                for parent in fact.parents() {
                    let reason = self.reason_for(parent, None);
                    if reason.cited.len() > 1 || reason.inferences > 0 {
                        self.give_line(parent);
                    }
                }
            }
            Rule::Routine
            | Rule::Arithmetic
            | Rule::Inference { .. }
            | Rule::Propagation
            | Rule::Chain(_) => {
                return self.take_inference(id, uses);
            }
            // However many definitions have been unfolded on the way here, a line for that would say the same.
            _ if self.reason(id, None).inferences == 0 => {}
            _ => self.shorten(id),
        }
        self.give_line(id);
    }

    fn take_inference(&mut self, id: Id, uses: usize) {
        let fact = &self.argument[id];
        if fact.literals.is_empty() {
            // A contradiction says what it is that cannot be.
            let is_drawn = |&it: &Id| match self.states[it] {
                State::Line(_) => false,
                State::Plain(_) => matches!(self.argument[it].rule, Rule::Inference { .. }),
                State::Folded => true,
            };
            let units =
                fact.parents().filter(is_drawn).filter(|&it| self.argument[it].unit().is_some());
            if let Some(unit) = units.max_by_key(|&it| self.reason(it, None).inferences) {
                self.give_line(unit);
            }
        } else if cost(fact) == 0
            && !fact.parents().any(|it| matches!(self.states[it], State::Folded))
        {
            let reason = self.reason(id, None);
            if reason.is_short() {
                self.states[id] = State::Plain(reason);
                return;
            }
        }
        if cost(fact) > 0 || fact.premises.len() > 1 {
            self.shorten(id);
        }
        if uses > 1 {
            self.give_line(id);
        }
    }

    fn has_details(&self, fact: &Fact) -> bool {
        match fact.rule {
            Rule::Chain(_) => self.is_equational || fact.premises.len() > MOST_INFERENCES,
            Rule::Sum { .. } => true,
            _ => false,
        }
    }

    /// Gives lines to facts that are folded into this one, until its reason is short.
    fn shorten(&mut self, id: Id) {
        while !self.reason(id, None).is_short() {
            let mut folded = Vec::new();
            self.walk(id, None, &mut |it| {
                folded.extend(matches!(self.states[it], State::Folded).then_some(it))
            });
            if self.argument[id].premises.len() > MOST_CITED + MOST_INFERENCES {
                return self.argument[id].parents().for_each(|it| {
                    if matches!(self.states[it], State::Folded) {
                        self.give_line(it);
                    }
                });
            }
            // The best line is a short statement that takes much off this one.
            let demerit = |&candidate: &Id| {
                let (fact, own) = (&self.argument[candidate], self.reason(candidate, None));
                let length = fact.atoms().map(size).sum::<usize>() + 4 * fact.literals.len();
                let is_enough = self.reason(id, Some(candidate)).is_short();
                (
                    !is_enough,
                    length as isize - if is_enough { 2 } else { 20 } * own.inferences as isize,
                )
            };
            match folded.into_iter().min_by_key(demerit) {
                Some(best) => self.give_line(best),
                None => return,
            }
        }
    }

    /// Visits the premises of a fact, and of those that are folded into it, other than `apart`.
    fn walk(&self, id: Id, apart: Option<Id>, visit: &mut impl FnMut(Id)) {
        let mut stack: Vec<_> = self.argument[id].parents().collect();
        while let Some(next) = stack.pop() {
            visit(next);
            if matches!(self.states[next], State::Folded) && Some(next) != apart {
                stack.extend(self.argument[next].parents());
            }
        }
    }

    /// What the fact's line would cite, if `apart` had a line too.
    fn reason(&self, id: Id, apart: Option<Id>) -> Reason {
        let mut reason = own_reason(&self.argument[id]);
        self.walk(id, apart, &mut |it| match &self.states[it] {
            State::Folded if Some(it) != apart => reason.add(&own_reason(&self.argument[it])),
            _ => reason.add(&self.reason_for(it, apart)),
        });
        reason
    }

    /// What a line cites for having the fact as a premise.
    fn reason_for(&self, id: Id, apart: Option<Id>) -> Reason {
        match &self.states[id] {
            State::Line(line) => Reason { cited: [*line].into(), ..Reason::default() },
            State::Plain(reason) => reason.clone(),
            State::Folded if Some(id) == apart => {
                Reason { cited: [id].into(), ..Reason::default() }
            }
            State::Folded => self.reason(id, apart),
        }
    }

    fn give_line(&mut self, id: Id) {
        if !matches!(self.states[id], State::Line(_)) {
            let line = self.restated(id).unwrap_or(id);
            self.states[id] = State::Line(line);
            self.lines.entry(self.key(id)).or_default().extend((line == id).then_some(id));
        }
    }

    /// A line that says the same as the fact, and can be cited wherever that can.
    fn restated(&self, id: Id) -> Option<Id> {
        let fact = &self.argument[id];
        match (&fact.rule, &fact.premises[..]) {
            (Rule::Case { .. } | Rule::Cases | Rule::Witness(_) | Rule::Definition { .. }, _) => {
                None
            }
            (Rule::Axiom { .. } | Rule::Denial { .. }, _) => None,
            (_, [only])
                if fact.literals.is_empty() && self.argument[only.fact].literals.is_empty() =>
            {
                if let State::Line(line) = self.states[only.fact] {
                    Some(line)
                } else {
                    None
                }
            }
            _ if fact.literals.is_empty() => None,
            _ => {
                let around: Vec<_> =
                    std::iter::successors(self.scopes[id], |&case| self.argument.outer(case))
                        .collect();
                let is_visible =
                    |&line: &Id| self.scopes[line].is_none_or(|it| around.contains(&it));
                self.lines.get(&self.key(id))?.iter().copied().find(is_visible)
            }
        }
    }

    fn key(&self, id: Id) -> Key {
        let oriented =
            |literal: &Literal| match literal.sides().map(|sides| sides.each_ref().map(shape)) {
                Some([left, right]) if left > right => {
                    literal.mirrored().unwrap_or_else(|| literal.clone())
                }
                _ => literal.clone(),
            };
        // An unfolded component may be a whole clause.
        let (binders, literals) = clause_of(&self.argument[id].disjunction());
        let binders: HashMap<_, _> = binders.into_iter().collect();
        let mut literals: Vec<_> = literals.iter().map(oriented).collect();
        literals.sort_by_cached_key(|it| fingerprint((it.is_positive, shape(&it.atom))));
        let variables = free_variables(literals.iter().map(|it| &it.atom));
        let numbered = |(number, &name): (usize, &&Word)| {
            (name.clone(), Expression::Variable(Word::new(&number.to_string())))
        };
        let numbers: Substitution = variables.iter().enumerate().map(numbered).collect();
        let types = variables
            .iter()
            .map(|it| binders.get(it).or(self.argument.variables.get(it)).cloned().flatten());
        (literals.iter().map(|it| it.substituted(&numbers).key()).collect(), types.collect())
    }

    fn entry(&self, id: Id) -> Entry {
        let fact = &self.argument[id];
        let premises = fact.parents().filter(|_| self.has_details(fact));
        Entry {
            fact: id,
            reason: self.reason(id, None),
            details: premises.map(|it| self.reason_for(it, None)).collect(),
        }
    }
}

/// How many inferences the fact stands for.
fn cost(fact: &Fact) -> usize {
    match fact.rule {
        Rule::Inference { .. } => usize::from(fact.premises.len() > 1),
        Rule::Propagation | Rule::Chain(_) => fact.premises.len().saturating_sub(1),
        _ => 0,
    }
}

fn own_reason(fact: &Fact) -> Reason {
    let needs_arithmetic = matches!(fact.rule, Rule::Arithmetic);
    Reason { cited: BTreeSet::new(), needs_arithmetic, inferences: cost(fact) }
}
