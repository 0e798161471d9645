//! Derives a unit or a contradiction again, from facts to facts.
//!
//! Resolution may run a rule backwards from the goal, or join two rules into one. The unifiers say which
//! instances of the rules such a derivation comes down to. If those are Horn clauses, then chaining them
//! forwards reaches the same end. Other clauses are chained in any direction, as far as units go.
//! A rewrite of `L` to `L′` by `l = r` counts as the rule `L ∧ l = r → L′`.

use std::collections::{HashMap, HashSet};

use refute_parser::Expression;

use super::argument::{Argument, Fact, Id, Premise, Rule};
use super::literal::Literal;
use super::terms::{Substitution, differences, size, substitute};

/// Instances may be exponentially more, and larger, than the steps that they come from.
const MOST_INSTANCES: usize = 2000;
const LARGEST_INSTANCE: usize = 400;
const INSTANCES_FOR_A_FACT: usize = 30;

struct Instance {
    literals: Vec<Literal>,
    source: Source,
}

enum Source {
    Fact(Premise),
    /// Its last literal denies this equation.
    Rewrite([Expression; 2]),
}

pub fn run_forwards(argument: &mut Argument) {
    let (root, count) = (argument.root(), argument.facts.len());
    let mut chainer = Chainer {
        argument,
        fuel: 10 * MOST_INSTANCES + INSTANCES_FOR_A_FACT * count,
        made: HashMap::new(),
    };
    let (mut met, mut stack) = (HashSet::from([root]), vec![root]);
    while let Some(id) = stack.pop() {
        if id < count && chainer.is_worth_deriving(id) {
            let fact = chainer.derive(id, false).or_else(|| chainer.derive(id, true));
            fact.into_iter().for_each(|fact| chainer.argument[id] = fact);
        }
        stack.extend(chainer.argument[id].parents().filter(|&it| met.insert(it)));
    }
    argument.trim(root);
}

fn has_instances(fact: &Fact) -> bool {
    matches!(fact.rule, Rule::Inference { .. } | Rule::Propagation)
        && fact.premises.iter().all(|it| it.instance.is_some())
}

fn is_positive_unit(fact: &Fact) -> bool {
    fact.unit().is_some_and(|it| it.is_positive)
}

struct Chainer<'a> {
    argument: &'a mut Argument,
    /// How many more instances may be made in all.
    fuel: usize,
    /// The new facts, by their literals and their premises.
    made: HashMap<(Vec<Literal>, Vec<Id>), Id>,
}

impl Chainer<'_> {
    fn is_worth_deriving(&self, id: Id) -> bool {
        let fact = &self.argument[id];
        let is_forward =
            is_positive_unit(fact) && fact.parents().all(|it| is_positive_unit(&self.argument[it]));
        fact.literals.len() <= 1 && has_instances(fact) && !is_forward
    }

    /// The instances that the fact comes down to, those that it uses last first. Positive units are not
    /// taken apart, and with `keeps_units`, nor are negative ones.
    fn instances(&mut self, target: Id, keeps_units: bool) -> Option<Vec<Instance>> {
        let (mut instances, mut met) = (Vec::new(), HashSet::new());
        let mut stack = vec![(target, Substitution::new())];
        while let Some((id, values)) = stack.pop() {
            self.fuel = self.fuel.checked_sub(1).filter(|_| met.len() < MOST_INSTANCES)?;
            let fact = &self.argument[id];
            let literals: Vec<_> = fact.literals.iter().map(|it| it.substituted(&values)).collect();
            literals.iter().all(|it| size(&it.atom) <= LARGEST_INSTANCE).then_some(())?;
            let is_kept = is_positive_unit(fact) || keeps_units && fact.unit().is_some();
            if !met.insert((id, literals.clone())) {
                continue;
            } else if id != target && (is_kept || !has_instances(fact)) {
                let source = Source::Fact(Premise { fact: id, instance: Some(values) });
                instances.push(Instance { literals, source });
                continue;
            }
            let composed = |premise: &Premise| {
                let bindings = premise.instance.iter().flatten();
                (
                    premise.fact,
                    bindings.map(|it| (it.0.clone(), substitute(it.1, &values))).collect(),
                )
            };
            let premises: Vec<(Id, Substitution)> = fact.premises.iter().map(composed).collect();
            if let (Rule::Inference { rewrite: Some(sides) }, Some((into, instance))) =
                (&fact.rule, premises.first())
            {
                let before =
                    self.argument[*into].literals.iter().map(|it| it.substituted(instance));
                let equation = sides.each_ref().map(|it| substitute(it, &values));
                instances.extend(before.filter_map(|it| rewriting(it, &literals, &equation)));
            }
            stack.extend(premises);
        }
        Some(instances)
    }

    /// The target with other premises.
    fn derive(&mut self, target: Id, keeps_units: bool) -> Option<Fact> {
        let mut instances = self.instances(target, keeps_units)?;
        instances.reverse();
        let goal = self.argument[target].unit().map(Literal::key);
        let mut known: HashMap<Literal, Premise> = HashMap::new();
        for (position, unit) in propagate(&instances, goal.as_ref())? {
            let Instance { literals, source } = &instances[position];
            let unit = unit.map(|at| &literals[at]);
            let (mut premises, mut met) = (Vec::new(), HashSet::from([unit.map(Literal::key)]));
            for denied in
                literals.iter().filter(|it| met.insert(Some(it.key()))).map(Literal::negated)
            {
                premises.push(match known.get(&denied.key()) {
                    Some(premise) => premise.clone(),
                    None => Premise::as_it_stands(self.make(Fact::evident(vec![denied]))),
                });
            }
            let rewrite = match source {
                Source::Fact(premise) => {
                    premises.insert(0, premise.clone());
                    None
                }
                Source::Rewrite(equation) => (unit != literals.last()).then(|| equation.clone()),
            };
            let mut fact = Fact {
                literals: unit.into_iter().cloned().collect(),
                rule: Rule::Inference { rewrite },
                premises,
            };
            let key = unit.map(Literal::key);
            if key == goal {
                fact.literals = self.argument[target].literals.clone();
                return Some(fact);
            }
            let premise = match (&fact.premises[..], source) {
                ([only], Source::Fact(_)) if self.argument[only.fact].unit().is_some() => {
                    only.clone()
                }
                _ => Premise::as_it_stands(self.make(fact)),
            };
            known.insert(key?, premise);
        }
        None
    }

    fn make(&mut self, fact: Fact) -> Id {
        let key = (fact.literals.clone(), fact.parents().collect());
        *self.made.entry(key).or_insert_with(|| self.argument.add(fact))
    }
}

/// The rule that leads from a literal to one of the conclusion, unless it is there itself.
fn rewriting(
    before: Literal,
    conclusion: &[Literal],
    equation: &[Expression; 2],
) -> Option<Instance> {
    let key = before.key();
    conclusion.iter().all(|it| it.key() != key).then_some(())?;
    // The conclusion leaves out `t ≠ t`.
    let dropped = before
        .sides()
        .into_iter()
        .flatten()
        .map(|it| Literal::equation(false, [it.clone(), it.clone()]));
    let candidates = conclusion.iter().flat_map(|it| [Some(it.clone()), it.mirrored()]).flatten();
    let after = candidates.chain(dropped).find(|it| {
        it.is_positive == before.is_positive
            && differences([&before.atom, &it.atom], equation).is_some()
    })?;
    let literals = vec![before.negated(), after, Literal::equation(false, equation.clone())];
    Some(Instance { literals, source: Source::Rewrite(equation.clone()) })
}

/// The instances that give units, in order, each with the position of its unit. The last gives the goal,
/// or no unit if there is none. A negative unit is drawn only when no positive one can be.
fn propagate(
    instances: &[Instance],
    goal: Option<&Literal>,
) -> Option<Vec<(usize, Option<usize>)>> {
    let (mut numbers, mut values) = (HashMap::new(), Vec::new());
    let mut number = |literal: &Literal| {
        let number = *numbers.entry(literal.key().atom).or_insert(values.len());
        values.extend((number == values.len()).then_some(literal.is_reflexive().then_some(true)));
        (number, literal.is_positive)
    };
    let goal = goal.map(&mut number);
    let clauses: Vec<Vec<_>> =
        instances.iter().map(|it| it.literals.iter().map(&mut number).collect()).collect();
    let (mut steps, mut is_stuck) = (Vec::new(), false);
    loop {
        let before = steps.len();
        for (position, clause) in clauses.iter().enumerate() {
            let mut open = clause.iter().enumerate().filter(|(_, it)| values[it.0] != Some(!it.1));
            let Some((at, &unit)) = open.next() else {
                steps.push((position, None));
                return goal.is_none().then_some(steps);
            };
            if open.all(|it| *it.1 == unit) && values[unit.0].is_none() && (unit.1 || is_stuck) {
                (values[unit.0], is_stuck) = (Some(unit.1), false);
                steps.push((position, Some(at)));
                if goal == Some(unit) {
                    return Some(steps);
                }
            }
        }
        (steps.len() > before || !is_stuck).then_some(())?;
        is_stuck = steps.len() == before;
    }
}
