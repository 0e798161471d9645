//! What an argument may use: the definitions, the other axioms and the lemmas so far, as rules for rewriting.

use std::collections::BTreeSet;

use refute_parser::program::{BOOLEAN, Head, INTEGER, SortKind, SymbolId};
use refute_parser::theory::components::components;
use rustc_hash::FxHashMap;

use super::import::{Clause, clauses};
use super::terms::{FALSE, TRUE, Term, Terms, Top};

/// Something that a case may cite.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fact {
    /// The formula at this position of the problem.
    Input(usize),
    Lemma(usize),
    /// That the constructors of this sort are exhaustive.
    Cases(usize),
    Acyclicity,
}

#[derive(Clone)]
pub struct Rule {
    pub fact: Fact,
    pub variables: Vec<Term>,
    pub left: Term,
    pub right: Term,
    pub conditions: Vec<Term>,
}

#[derive(Clone, Default)]
pub struct Function {
    pub definition: Vec<Rule>,
    /// The axioms that speak of it, and are no part of a definition.
    pub axioms: Vec<usize>,
    pub callees: BTreeSet<SymbolId>,
    pub is_recursive: bool,
    /// Whether it has a recursive rule with no constructor to take apart, which could be unfolded for ever.
    pub is_unguarded: bool,
    /// For each argument, whether some recursive call has another there.
    pub changes: Vec<bool>,
    /// Whether a recursive call passes over two constructors.
    pub takes_two_steps: bool,
}

/// On the variable, with the parameters fixed.
#[derive(Clone, Debug, PartialEq)]
pub struct Scheme {
    pub variable: Term,
    pub parameters: Vec<Term>,
    /// Present for an integer.
    pub bound: Option<Term>,
}

pub struct Lemma {
    pub clause: Clause,
    /// With none, it has one case, which is itself.
    pub scheme: Option<Scheme>,
    /// What each case has used.
    pub cases: Vec<Vec<Fact>>,
    /// Whether the other engines have failed to prove one of its cases, or of those of a lemma that it uses.
    pub is_withdrawn: bool,
}

pub struct Knowledge {
    /// One for each symbol, as the next is.
    pub functions: Vec<Function>,
    pub ranks: Vec<usize>,
    /// The rules that are no definitions, by the tops of their left sides.
    pub laws: FxHashMap<Top, Vec<Rule>>,
    pub lemmas: Vec<Lemma>,
}

impl Knowledge {
    /// Each axiom has its position in the problem.
    pub fn new(terms: &mut Terms, axioms: &[(usize, Term)]) -> Self {
        let blank = |it: &refute_parser::program::Symbol| Function {
            changes: vec![false; it.arguments.len()],
            ..Function::default()
        };
        let functions = terms.vocabulary.symbols.iter().map(blank).collect();
        let mut this =
            Self { functions, ranks: Vec::new(), laws: FxHashMap::default(), lemmas: Vec::new() };
        for &(position, axiom) in axioms {
            for clause in clauses(terms, &[axiom]) {
                if !this.define(terms, Fact::Input(position), &clause) {
                    let mentioned: BTreeSet<_> = terms
                        .subterms(&clause)
                        .into_iter()
                        .filter_map(|it| terms.function(it))
                        .collect();
                    mentioned.into_iter().for_each(|it| this.functions[it].axioms.push(position));
                    this.add_laws(terms, Fact::Input(position), &clause);
                }
            }
        }
        this.study_recursion(terms);
        this
    }

    /// Takes the clause for a rule of a definition, if its last literal has that form and no earlier rule covers it.
    fn define(&mut self, terms: &mut Terms, fact: Fact, clause: &[Term]) -> bool {
        let Some((&last, others)) = clause.split_last() else { return false };
        let (conditions, variables): (Vec<_>, _) =
            (others.iter().map(|&it| terms.not(it)).collect(), terms.variables(clause));
        let readings = match (terms.atom(last), terms.sides(last)) {
            (_, Some([one, other])) => vec![[one, other], [other, one]],
            ((atom, is_positive), _) => vec![[atom, if is_positive { TRUE } else { FALSE }]],
        };
        let fitting = readings.into_iter().filter(|&[left, _]| {
            self.is_new_case(terms, left, &conditions)
                && terms.variables(&[left]).len() == variables.len()
        });
        // The side with more constructors is the one that is taken apart, and a later symbol is defined by earlier ones.
        let merit = |&[left, right]: &[Term; 2]| {
            let constructors = terms
                .subterms(&[left])
                .into_iter()
                .filter(|&it| terms.constructor(it).is_some())
                .count();
            // The application of a symbol for a λ-term is defined, and that symbol is not.
            let is_application = terms.parts(left).iter().any(|&it| terms.function(it).is_some())
                && terms.vocabulary.sorts[terms.sort(left)].kind == SortKind::Uninterpreted;
            (
                !terms.contains(right, left),
                is_application,
                terms.function(left).filter(|_| terms.function(left) != terms.function(right)),
                constructors,
            )
        };
        let Some([left, right]) =
            fitting.max_by_key(merit).filter(|&[left, right]| !terms.contains(right, left))
        else {
            return false;
        };
        let (Some(function), true) = (terms.function(left), !is_permutation(terms, left, right))
        else {
            return false;
        };
        self.add_cases(terms, function, Rule { fact, variables, left, right, conditions });
        true
    }

    /// Whether it is a call on linear patterns, which no rule without conditions has yet.
    fn is_new_case(&self, terms: &Terms, left: Term, conditions: &[Term]) -> bool {
        let (Some(function), mut met) = (terms.function(left), Vec::new()) else { return false };
        let is_covered = |it: &Rule| {
            (it.conditions.is_empty() || conditions.is_empty()) && overlap(terms, it.left, left)
        };
        terms.parts(left).iter().all(|&it| self.is_pattern(terms, it, function, &mut met))
            && !self.functions[function].definition.iter().any(is_covered)
    }

    /// A symbol with no definition may stand in a pattern, as one for a λ-term does in a program that a tool has made first-order.
    fn is_pattern(
        &self,
        terms: &Terms,
        term: Term,
        function: SymbolId,
        met: &mut Vec<Term>,
    ) -> bool {
        if terms.is_variable(term) {
            met.push(term);
            return !met[..met.len() - 1].contains(&term);
        }
        let is_opaque = |it: SymbolId| {
            it != function
                && self.functions[it].definition.is_empty()
                && terms.vocabulary.sorts[terms.sort(term)].kind == SortKind::Uninterpreted
        };
        let is_rigid = terms.constructor(term).is_some()
            || terms.as_number(term).is_some()
            || term <= TRUE
            || terms.function(term).is_some_and(is_opaque);
        is_rigid && terms.parts(term).iter().all(|&it| self.is_pattern(terms, it, function, met))
    }

    /// A conditional on the right becomes two rules, so that a recursive call in it is unfolded only where it is needed.
    fn add_cases(&mut self, terms: &mut Terms, function: SymbolId, rule: Rule) {
        if terms.top(rule.right) != Top::Head(Head::Conditional) {
            return self.functions[function].definition.push(rule);
        }
        let parts = terms.parts(rule.right);
        for (condition, right) in [(parts[0], parts[1]), (terms.not(parts[0]), parts[2])] {
            self.add_cases(
                terms,
                function,
                Rule {
                    right,
                    conditions: [&rule.conditions[..], &[condition]].concat(),
                    ..rule.clone()
                },
            );
        }
    }

    fn study_recursion(&mut self, terms: &Terms) {
        let calls = |rule: &Rule| {
            let all = terms
                .subterms(&[&rule.conditions[..], &[rule.right], &terms.parts(rule.left)].concat());
            all.into_iter().filter_map(|it| Some((terms.function(it)?, it))).collect::<Vec<_>>()
        };
        self.functions.iter_mut().for_each(|it| {
            it.callees = it.definition.iter().flat_map(calls).map(|it| it.0).collect()
        });
        self.ranks = components(
            &self
                .functions
                .iter()
                .map(|it| it.callees.iter().copied().collect())
                .collect::<Vec<_>>(),
        );
        // The components do not say which of two unrelated functions is built on more.
        let (groups, mut order) = (self.ranks.clone(), Vec::from_iter(0..self.functions.len()));
        order.sort_by_key(|&it| groups[it]);
        let mut depths = vec![0; groups.len()];
        for symbol in order {
            let below =
                self.functions[symbol].callees.iter().filter(|&&it| groups[it] != groups[symbol]);
            depths[groups[symbol]] =
                below.map(|&it| depths[groups[it]] + 1).fold(depths[groups[symbol]], usize::max);
        }
        for (symbol, function) in self.functions.iter_mut().enumerate() {
            self.ranks[symbol] = depths[groups[symbol]];
            for rule in &function.definition {
                let patterns = terms.parts(rule.left);
                for (callee, call) in
                    calls(rule).into_iter().filter(|it| groups[it.0] == groups[symbol])
                {
                    let (arguments, is_direct) = (terms.parts(call), callee == symbol);
                    function.is_recursive = true;
                    function.is_unguarded |= !patterns
                        .iter()
                        .any(|&it| terms.constructor(it).or(terms.function(it)).is_some())
                        && !takes_apart(terms, rule);
                    for (position, &pattern) in patterns
                        .iter()
                        .enumerate()
                        .filter(|it| !is_direct || arguments[it.0] != *it.1)
                    {
                        function.changes[position] = true;
                        let is_deep = |&it: &Term| {
                            terms.constructor(it).is_some()
                                && terms.parts(it).contains(&arguments[position])
                        };
                        function.takes_two_steps |=
                            is_direct && terms.parts(pattern).iter().any(is_deep);
                    }
                }
            }
        }
    }

    pub fn add_lemma(&mut self, terms: &mut Terms, lemma: Lemma) -> Fact {
        let fact = Fact::Lemma(self.lemmas.len());
        self.add_laws(terms, fact, &lemma.clause);
        self.lemmas.push(lemma);
        fact
    }

    /// Each literal follows where the others are false.
    fn add_laws(&mut self, terms: &mut Terms, fact: Fact, clause: &[Term]) {
        let (variables, subterms) = (terms.variables(clause), terms.subterms(clause));
        if clause.len() > 6 || subterms.iter().any(|&it| terms.top(it) == Top::Forall) {
            return;
        }
        for &literal in clause {
            let conditions: Vec<_> =
                clause.iter().filter(|&&it| it != literal).map(|&it| terms.not(it)).collect();
            let (atom, is_positive) = terms.atom(literal);
            let mut readings = vec![[atom, if is_positive { TRUE } else { FALSE }]];
            if let Some([one, other]) = terms.sides(literal) {
                readings.extend(
                    [[one, other], [other, one]]
                        .into_iter()
                        .filter(|it| terms.constructor(it[0]).is_none()),
                );
            }
            for [left, right] in readings.into_iter().filter(|it| !terms.is_variable(it[0])) {
                let rule = Rule {
                    fact,
                    variables: variables.clone(),
                    left,
                    right,
                    conditions: conditions.clone(),
                };
                self.laws.entry(terms.top(left)).or_default().push(rule);
            }
        }
    }

    /// Takes back the lemma, and those that use it.
    pub fn withdraw(&mut self, first: usize) {
        let mut gone = BTreeSet::from([Fact::Lemma(first)]);
        for (number, lemma) in self.lemmas.iter_mut().enumerate().skip(first) {
            lemma.is_withdrawn |=
                number == first || lemma.cases.iter().flatten().any(|it| gone.contains(it));
            gone.extend(lemma.is_withdrawn.then_some(Fact::Lemma(number)));
        }
        self.laws.values_mut().for_each(|rules| rules.retain(|it| !gone.contains(&it.fact)));
    }

    /// The functions of the terms, and those that their definitions call.
    pub fn reachable(&self, terms: &Terms, from: &[Term]) -> BTreeSet<SymbolId> {
        let (mut all, mut waiting) = (
            BTreeSet::new(),
            Vec::from_iter(terms.subterms(from).into_iter().filter_map(|it| terms.function(it))),
        );
        while let Some(function) = waiting.pop() {
            if all.insert(function) {
                waiting.extend(&self.functions[function].callees);
            }
        }
        all
    }

    /// Whether rewriting by its definition does not say all that is known of it.
    pub fn is_opaque(&self, function: SymbolId) -> bool {
        let own = &self.functions[function];
        own.is_unguarded
            || own.definition.is_empty() && !own.axioms.is_empty()
            || own.definition.iter().all(|it| it.variables.is_empty()) && !own.axioms.is_empty()
    }

    /// Whether an induction on an integer could help with a call of it.
    pub fn recurs_on_integers(&self, terms: &Terms, function: SymbolId) -> bool {
        let symbol = &terms.vocabulary.symbols[function];
        self.is_opaque(function)
            && symbol.arguments.contains(&INTEGER)
            && (symbol.result != BOOLEAN
                || !self.functions[function].axioms.is_empty()
                || self.functions[function].is_recursive)
    }
}

/// Whether a condition tests the constructor of a parameter, as a definition by testers and selectors does.
fn takes_apart(terms: &Terms, rule: &Rule) -> bool {
    rule.conditions.iter().any(|&it| {
        let atom = terms.atom(it).0;
        matches!(terms.top(atom), Top::Head(Head::Is(_)))
            || terms
                .sides(atom)
                .is_some_and(|it| it.iter().any(|&it| terms.constructor(it).is_some()))
    })
}

/// Whether two linear patterns have a common instance.
fn overlap(terms: &Terms, one: Term, other: Term) -> bool {
    terms.is_variable(one)
        || terms.is_variable(other)
        || terms.top(one) == terms.top(other)
            && terms
                .parts(one)
                .iter()
                .zip(terms.parts(other))
                .all(|(&one, other)| overlap(terms, one, other))
}

fn is_permutation(terms: &Terms, left: Term, right: Term) -> bool {
    terms.top(left) == terms.top(right)
        && terms.parts(right).iter().all(|it| terms.parts(left).contains(it))
}
