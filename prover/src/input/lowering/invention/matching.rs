//! Values that make a part of the fact equal to something else.
//!
//! - An equation `F s̄ = t` in the fact is solved by λx̄. t{s̄ ↦ x̄}.
//! - If the fact denies ∀x̄. P(x̄, F x̄), the best that F can be is λx̄. εy. P(x̄, y). Where F has other
//!   arguments, each atom A(F s̄) of P becomes x̄ = s̄ → A(y). That finds inverses, and definitions by cases.
//! - A part of the fact is matched with a piece of the material, as in pattern unification. Each
//!   `F s̄` waits until the other variables are known, and is then solved like an equation.

use super::material::Material;
use super::target::{BOUND, NEW, Proposal, Subject, generalise};
use crate::input::lowering::calculus::{Binder, Node, Primitive, Term, Terms, Type};

const MOST_PROPOSALS: usize = 200;

pub fn propose(subject: &Subject, material: &Material, terms: &mut Terms) -> Vec<Proposal> {
    let mut proposals = Vec::new();
    solve_equations(subject, terms, &mut proposals);
    choose_values(subject, terms, &mut proposals);
    proposals.extend(
        subject.targets.iter().filter_map(|&target| choose_by_cases(subject, target, terms)),
    );
    for &pattern in subject.subterms.iter().chain(&subject.skeleton.compounds) {
        let is_rigid = !terms.is_free(terms.spine(pattern).0) && !terms.is_lambda(pattern);
        if !is_rigid
            || subject.targets.iter().all(|&it| !terms.contains(pattern, subject.variable(it)))
        {
            continue;
        }
        for &(cost, piece) in &material.pieces {
            if terms.type_of(piece) == terms.type_of(pattern) && proposals.len() < MOST_PROPOSALS {
                let mut matcher = Matcher {
                    subject,
                    values: Vec::new(),
                    waiting: Vec::new(),
                    rigid: 0,
                    depth: 0,
                };
                let solution =
                    matcher.terms(terms, pattern, piece).and_then(|()| matcher.solution(terms));
                proposals.extend(solution.map(|it| Proposal { cost: it.cost + cost, ..it }));
            }
        }
    }
    proposals
}

fn solve_equations(subject: &Subject, terms: &mut Terms, proposals: &mut Vec<Proposal>) {
    for &equation in &subject.subterms {
        let Node::Primitive(Primitive::Equal | Primitive::Equivalent, _, sides) =
            terms.node(equation)
        else {
            continue;
        };
        for [left, right] in [[sides[0], sides[1]], [sides[1], sides[0]]] {
            let (head, arguments) = terms.spine(left);
            let Some(target) =
                subject.target_of(terms, left).filter(|_| !terms.contains(right, head))
            else {
                continue;
            };
            proposals.push(Proposal::one(0, target, generalise(terms, right, &arguments)));
            if terms.type_of(right) == Type::BOOLEAN {
                let denial = terms.not(right);
                proposals.push(Proposal::one(2, target, generalise(terms, denial, &arguments)));
            }
        }
    }
}

fn choose_values(subject: &Subject, terms: &mut Terms, proposals: &mut Vec<Proposal>) {
    for (target, application) in subject.applications(terms) {
        let (head, arguments) = terms.spine(application);
        let mut quantifiers = subject.skeleton.quantifiers.iter().skip(target);
        let Some(innermost) =
            quantifiers.rfind(|it| !it.is_universal && arguments.contains(&it.variable))
        else {
            continue;
        };
        let value = terms.free(NEW, terms.type_of(application));
        let body = terms.replace(innermost.body, &[(application, value)]);
        if !terms.contains(body, head) {
            let wanted = if innermost.polarity { terms.not(body) } else { body };
            let choice = terms.bind(Binder::Choice, &[value], wanted);
            proposals.push(Proposal::one(2, target, generalise(terms, choice, &arguments)));
        }
    }
}

fn choose_by_cases(subject: &Subject, target: usize, terms: &mut Terms) -> Option<Proposal> {
    let quantifier = &subject.skeleton.quantifiers[target];
    let (domains, range) = terms.types.uncurried(terms.type_of(quantifier.variable));
    (subject.fact.is_goal && range != Type::BOOLEAN).then_some(())?;
    let (points, value) = (terms.variables(BOUND, &domains), terms.free(NEW, range));
    let wanted = if quantifier.polarity { terms.not(quantifier.body) } else { quantifier.body };
    let cases =
        Cases { function: quantifier.variable, points: &points, value }.guard(terms, wanted, true);
    (!terms.contains(cases, quantifier.variable)).then_some(())?;
    let choice = terms.bind(Binder::Choice, &[value], cases);
    Some(Proposal::one(3, target, terms.lambda(&points, choice)))
}

/// What a formula demands of a function's value at one point.
struct Cases<'a> {
    function: Term,
    points: &'a [Term],
    value: Term,
}

impl Cases<'_> {
    fn guard(&self, terms: &mut Terms, formula: Term, polarity: bool) -> Term {
        let operands = terms.signed_operands(formula);
        if operands.is_some() || matches!(terms.node(formula), Node::Abstraction(..)) {
            let mut signs = operands.into_iter().flatten().map(|it| it.1);
            return terms.map_open(formula, |terms, it| {
                self.guard(terms, it, polarity != signs.next().unwrap_or(false))
            });
        }
        let is_application = |terms: &Terms, it| {
            let (head, arguments) = terms.spine(it);
            head == self.function
                && arguments.len() == self.points.len()
                && terms.loose_limit(it) == 0
        };
        let [application] = terms.subterms(formula, is_application)[..] else { return formula };
        let mut atom = terms.replace(formula, &[(application, self.value)]);
        for (&point, argument) in self.points.iter().zip(terms.spine(application).1) {
            let is_there = terms.equal(point, argument);
            atom = terms.connective(
                if polarity { Primitive::Implies } else { Primitive::And },
                &[is_there, atom],
            );
        }
        atom
    }
}

struct Matcher<'a> {
    subject: &'a Subject,
    /// For the variables that are not applied.
    values: Vec<(Term, Term)>,
    /// Each target, its application, and what that must be.
    waiting: Vec<(usize, Term, Term)>,
    /// How many symbols have agreed.
    rigid: u32,
    /// How many abstractions have been entered. Their variables are numbered from `NEW`.
    depth: u32,
}

impl Matcher<'_> {
    fn terms(&mut self, terms: &mut Terms, pattern: Term, piece: Term) -> Option<()> {
        (terms.spend(1) && terms.type_of(pattern) == terms.type_of(piece)).then_some(())?;
        if let Some(target) = self.subject.target_of(terms, pattern) {
            self.waiting.push((target, pattern, piece));
            return Some(());
        }
        match (terms.node(pattern), terms.node(piece)) {
            (&Node::Free(number, _), _) if number < NEW => {
                (terms.free_limit(piece) <= NEW).then_some(())?;
                let known = self.values.iter().find(|it| it.0 == pattern).map(|it| it.1);
                self.values.extend(known.is_none().then_some((pattern, piece)));
                known.is_none_or(|it| it == piece).then_some(())
            }
            (&Node::Abstraction(binder, domain, _), other) => {
                let is_alike = matches!(*other, Node::Abstraction(it, type_, _) if (it, type_) == (binder, domain));
                (is_alike || binder == Binder::Lambda).then_some(())?;
                let variable = terms.free(NEW + self.depth, domain);
                self.depth += 1;
                let piece = if is_alike {
                    terms.open(piece, variable)
                } else {
                    terms.apply(piece, variable)
                };
                let pattern = terms.open(pattern, variable);
                self.terms(terms, pattern, piece)
            }
            (Node::Application(..), Node::Application(..)) => self.children(terms, pattern, piece),
            (Node::Primitive(one, _, parts), Node::Primitive(other, _, others)) => {
                (one == other && parts.len() == others.len()).then_some(())?;
                self.rigid += 1;
                self.children(terms, pattern, piece)
            }
            _ => (pattern == piece).then(|| self.rigid += 2 * u32::from(!terms.is_free(piece))),
        }
    }

    fn children(&mut self, terms: &mut Terms, pattern: Term, piece: Term) -> Option<()> {
        let mut pairs = terms.children(pattern).into_iter().zip(terms.children(piece));
        pairs.try_for_each(|(pattern, piece)| self.terms(terms, pattern, piece))
    }

    fn solution(&self, terms: &mut Terms) -> Option<Proposal> {
        let (mut values, mut cost) = (Vec::<(usize, Term)>::new(), 5 - self.rigid.min(5));
        for &(target, application, piece) in &self.waiting {
            let variable = self.subject.variable(target);
            let known = self.values.iter().find(|it| it.0 == variable).map(|it| it.1);
            if values.iter().any(|it| it.0 == target) {
                continue;
            }
            let holes: Vec<_> = terms
                .spine(application)
                .1
                .into_iter()
                .map(|it| terms.replace(it, &self.values))
                .collect();
            let value = known.unwrap_or_else(|| generalise(terms, piece, &holes));
            (terms.free_limit(value) <= NEW && !terms.is_free(value)).then_some(())?;
            let is_vacuous = known.is_none() && holes.iter().all(|&it| !terms.contains(piece, it));
            cost += 3 * u32::from(is_vacuous) + terms.free_variables(value).len() as u32;
            values.push((target, value));
        }
        (!values.is_empty()).then_some(Proposal { cost, values })
    }
}
