//! A proof as a graph of facts, which the passes of the outline rearrange.

use std::collections::{HashMap, HashSet};
use std::ops::{Index, IndexMut};

use refute_checker::Summand;
use refute_parser::{Expression, Infix, Role, Word};

use super::literal::Literal;
use super::terms::{Binder, Substitution, free_variables, junction};

/// The position of a fact.
pub type Id = usize;

#[derive(Clone, Debug)]
pub struct Premise {
    pub fact: Id,
    /// The values of its variables, if the inference takes one instance and that is known.
    pub instance: Option<Substitution>,
}

impl Premise {
    pub fn whole(fact: Id) -> Self {
        Self { fact, instance: None }
    }

    pub fn as_it_stands(fact: Id) -> Self {
        Self { fact, instance: Some(Substitution::new()) }
    }
}

#[derive(Clone, Debug)]
pub enum Rule {
    /// A formula of the problem, as it is written.
    Axiom { name: Word, role: Role, formula: Expression, position: usize },
    /// The negation of the conjectures, which have these names and this conjunction.
    Denial { names: Vec<Word>, goal: Expression },
    /// An abbreviation is a definition that lowering has made, and may stand inside terms.
    Definition { symbol: Word, is_abbreviation: bool },
    /// It brings in these symbols.
    Witness(Vec<Word>),
    /// Lowering has put these values for variables.
    Instance(Vec<(Word, Expression)>),
    /// A law of higher-order logic.
    Law,
    /// The premises in another form, or a part of them. With no premise it is evident.
    Routine,
    /// The same, by the laws of arithmetic.
    Arithmetic,
    /// The instances of the premises leave these literals. The second may be an equation, which is
    /// used with these two sides.
    Inference { rewrite: Option<[Expression; 2]> },
    /// A lemma of the SAT solver.
    Propagation,
    /// Comparisons that add up to a false one, each with the literal that it denies. A premise asserts
    /// each comparison whose literal the fact lacks, in this order.
    Sum { summands: Vec<(Summand, Literal)>, total: Expression },
    /// The terms from one side of an equation to the other. Each link between them has a premise.
    Chain(Vec<Expression>),
    /// What one case assumes. The premises are the case around it, if its depth is over 1, and then the
    /// disjunction, unless that is a tautology.
    Case { depth: usize },
    /// Each case is contradictory. The premises are in pairs: a case, and its contradiction.
    Cases,
}

/// A clause, whose free variables are universal.
#[derive(Clone, Debug)]
pub struct Fact {
    pub literals: Vec<Literal>,
    pub rule: Rule,
    pub premises: Vec<Premise>,
}

impl Fact {
    pub fn evident(literals: Vec<Literal>) -> Self {
        Self { literals, rule: Rule::Routine, premises: Vec::new() }
    }

    pub fn unit(&self) -> Option<&Literal> {
        if let [only] = &self.literals[..] { Some(only) } else { None }
    }

    /// Its sides, if it is one positive equation.
    pub fn equation(&self) -> Option<&[Expression; 2]> {
        self.unit().filter(|it| it.is_positive)?.sides()
    }

    pub fn atoms(&self) -> impl Iterator<Item = &Expression> {
        self.literals.iter().map(|it| &it.atom)
    }

    pub fn disjunction(&self) -> Expression {
        junction(Infix::Or, self.literals.iter().map(Literal::formula))
    }

    pub fn parents(&self) -> impl DoubleEndedIterator<Item = Id> + Clone {
        self.premises.iter().map(|it| it.fact)
    }

    pub fn introduces(&self) -> &[Word] {
        match &self.rule {
            Rule::Witness(symbols) => symbols,
            Rule::Definition { symbol, .. } => std::slice::from_ref(symbol),
            _ => &[],
        }
    }

    /// Visits each symbol that a line for the fact would show.
    pub fn for_each_symbol<'a>(&'a self, visit: &mut impl FnMut(&'a Word)) {
        let more: Vec<_> = match &self.rule {
            Rule::Instance(values) => values.iter().map(|it| &it.1).collect(),
            Rule::Sum { summands, .. } => summands.iter().map(|it| &it.0.comparison).collect(),
            Rule::Chain(terms) => terms.iter().collect(),
            _ => Vec::new(),
        };
        for expression in self.atoms().chain(more) {
            expression.for_each(&mut |part| {
                if let Expression::Symbol(name) = part {
                    visit(name);
                }
            });
        }
    }

    /// Changes every term and formula that may have a symbol which the proof brought in.
    pub fn change(&mut self, change: &impl Fn(&Expression) -> Expression) {
        let literal = |it: &mut Literal| *it = Literal::new(it.is_positive, change(&it.atom));
        let term = |it: &mut Expression| *it = change(it);
        self.literals.iter_mut().for_each(literal);
        let instances = self.premises.iter_mut().flat_map(|it| &mut it.instance);
        instances.flat_map(|it| it.values_mut()).for_each(term);
        match &mut self.rule {
            Rule::Instance(values) => values.iter_mut().for_each(|it| term(&mut it.1)),
            Rule::Inference { rewrite } => rewrite.iter_mut().flatten().for_each(term),
            Rule::Chain(terms) => terms.iter_mut().for_each(term),
            Rule::Sum { summands, .. } => {
                for (summand, denied) in summands {
                    term(&mut summand.comparison);
                    literal(denied);
                }
            }
            _ => {}
        }
    }

    /// Drops the literals that are repeated, and `t ≠ t`.
    pub fn tidy(&mut self) {
        let mut seen = HashSet::new();
        let is_lone = self.literals.len() == 1;
        self.literals.retain(|it| {
            is_lone || (it.is_positive || !it.is_reflexive()) && seen.insert(it.key())
        });
    }
}

#[derive(Clone, Default)]
pub struct Argument {
    /// Once it is [trimmed](Self::trim), premises come first, and the contradiction last.
    pub facts: Vec<Fact>,
    /// The type of each variable that is free in some fact.
    pub variables: HashMap<Word, Option<Expression>>,
    pub witnesses: HashMap<Word, Witness>,
}

#[derive(Clone)]
pub struct Witness {
    /// A variable with its name and its type.
    pub variable: Word,
    /// How many variables it depends on.
    pub arity: usize,
}

impl Argument {
    pub fn add(&mut self, fact: Fact) -> Id {
        self.facts.push(fact);
        self.facts.len() - 1
    }

    pub fn root(&self) -> Id {
        self.facts.len() - 1
    }

    /// The facts that have each one as a premise, as often as they do.
    pub fn consumers(&self) -> Vec<Vec<Id>> {
        let mut consumers = vec![Vec::new(); self.facts.len()];
        for (id, fact) in self.facts.iter().enumerate() {
            fact.parents().for_each(|parent| consumers[parent].push(id));
        }
        consumers
    }

    /// The case around a case.
    pub fn outer(&self, case: Id) -> Option<Id> {
        matches!(self[case].rule, Rule::Case { depth: 2.. }).then(|| self[case].premises[0].fact)
    }

    /// The deepest of some cases that lie within each other.
    pub fn innermost(&self, cases: impl Iterator<Item = Option<Id>>) -> Option<Id> {
        cases
            .flatten()
            .max_by_key(|&it| if let Rule::Case { depth } = self[it].rule { depth } else { 0 })
    }

    /// The universal variables of the expressions.
    pub fn binders<'a>(
        &self,
        expressions: impl IntoIterator<Item = &'a Expression>,
    ) -> Vec<Binder> {
        let typed = |name: &Word| Some((name.clone(), self.variables.get(name)?.clone()));
        free_variables(expressions).into_iter().filter_map(typed).collect()
    }

    /// The facts that `root` rests on, each after those. A fact rests on what `cited` lists for it, and
    /// on the facts that bring in its symbols.
    pub fn order(&self, root: Id, cited: impl Fn(Id) -> Vec<Id>) -> Vec<Id> {
        let facts = self.facts.iter().enumerate();
        let sources: HashMap<_, _> =
            facts.flat_map(|(id, it)| it.introduces().iter().map(move |it| (it, id))).collect();
        let (mut order, mut is_met) = (Vec::new(), vec![false; self.facts.len()]);
        let mut stack = vec![(root, false)];
        while let Some((id, is_ready)) = stack.pop() {
            if is_ready {
                order.push(id);
            } else if !std::mem::replace(&mut is_met[id], true) {
                stack.push((id, true));
                let mut needed = cited(id);
                self[id].for_each_symbol(&mut |it| {
                    needed.extend(sources.get(it).filter(|it| !is_met[**it]))
                });
                stack.extend(needed.into_iter().rev().map(|it| (it, false)));
            }
        }
        order
    }

    /// Keeps only what `root` rests on, in order.
    pub fn trim(&mut self, root: Id) {
        let order = self.order(root, |id| self[id].parents().collect());
        let mut places = vec![0; self.facts.len()];
        order.iter().enumerate().for_each(|(place, &id)| places[id] = place);
        let mut take = |id| std::mem::replace(&mut self[id], Fact::evident(Vec::new()));
        self.facts = order.into_iter().map(&mut take).collect();
        self.facts
            .iter_mut()
            .flat_map(|it| &mut it.premises)
            .for_each(|it| it.fact = places[it.fact]);
    }
}

impl Index<Id> for Argument {
    type Output = Fact;

    fn index(&self, id: Id) -> &Fact {
        &self.facts[id]
    }
}

impl IndexMut<Id> for Argument {
    fn index_mut(&mut self, id: Id) -> &mut Fact {
        &mut self.facts[id]
    }
}
