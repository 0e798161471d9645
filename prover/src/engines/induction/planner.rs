//! The search for an argument. A clause is simplified, and where it is stuck these are tried in turn: instances of its
//! hypotheses, the other engines, cases on a constructor, and a lemma that is proved by induction.

use refute_parser::Problem;
use refute_parser::program::{BOOLEAN, Head, SortId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::certification::{Attempt, Certifier, INSTANTIATION, SATURATION, Setting};
use super::claims::Writer;
use super::generalisation::Generaliser;
use super::goal::{self, Goal};
use super::import::{Clause, flatten};
use super::instances::new_instances;
use super::knowledge::{Fact, Knowledge, Lemma, Scheme};
use super::simplification::{Simplified, rewrite_clause, simplify};
use super::terms::{Term, Terms, Top};
use super::testing::Tester;
use super::{permutation, schemes, splits};
use crate::evidence::Refutation;
use crate::logic::Meter;

/// How far the search may still go from a clause.
#[derive(Clone, Copy)]
struct Reach {
    /// Lemmas within lemmas.
    lemmas: usize,
    /// Splits on constructors.
    splits: usize,
    /// Rounds of instances.
    rounds: usize,
    /// Splits on formulas.
    cases: usize,
}

impl Reach {
    fn new(lemmas: usize) -> Self {
        Self { lemmas, splits: 3, rounds: 2, cases: 24 }
    }
}

pub struct Planner {
    pub terms: Terms,
    pub knowledge: Knowledge,
    pub tester: Tester,
    pub goal: Goal,
    certifier: Certifier,
    /// What the present case has used so far.
    used: Vec<Fact>,
    /// The variables by which conjectures are compared, for each sort.
    standard: FxHashMap<(SortId, usize), Term>,
    proved: FxHashMap<Clause, Fact>,
    /// The depth of lemmas at which each conjecture has failed, with what was known at the start of this stage.
    failed: FxHashMap<Clause, usize>,
    /// The conjectures whose arguments could not be made into proofs, and those that are being proved.
    barred: FxHashSet<Clause>,
    /// What the other engines have needed for a stuck clause, if they have proved it.
    attempted: FxHashMap<Clause, Option<Vec<Fact>>>,
    /// What the attempts so far are multiplied by.
    patience: u64,
}

impl Planner {
    pub fn new(problem: &Problem, attempt: Attempt, meter: &Meter) -> Result<Self, &'static str> {
        let (mut terms, mut knowledge, goal) = goal::read(problem, meter)?;
        let reachable = knowledge.reachable(&terms, &goal.clause);
        let subterms = terms.subterms(&goal.clause);
        let has_datatype = subterms.iter().any(|&it| {
            terms.constructor(it).is_none()
                && !terms.vocabulary.constructors(terms.sort(it)).is_empty()
        });
        if !has_datatype && !reachable.iter().any(|&it| knowledge.recurs_on_integers(&terms, it)) {
            return Err("the goal has no variable to do an induction on");
        }
        permutation::complete(&mut terms, &mut knowledge, &goal.clause);
        terms.meter = meter.allowance(0);
        let (tester, used, standard, proved, failed, barred, attempted) = Default::default();
        Ok(Self {
            terms,
            knowledge,
            tester,
            goal,
            certifier: Certifier::new(problem, attempt),
            used,
            standard,
            proved,
            failed,
            barred,
            attempted,
            patience: 1,
        })
    }

    /// The facts that the goal follows from, if an argument with lemmas so deep is found.
    pub fn plan(&mut self, problem: &Problem, depth: usize) -> Option<Vec<Fact>> {
        self.failed.clear();
        if depth > 1 {
            self.attempted.retain(|_, it| it.is_some());
            self.patience += self.patience.div_ceil(2);
        }
        let Some(clause) = flatten(&mut self.terms, &self.goal.clause) else {
            return Some(self.goal.sources.clone());
        };
        let lemma = self
            .prove(problem, &clause, depth - 1)
            .or_else(|| self.prove_directly(problem, &clause, depth))?;
        Some([&self.goal.sources[..], &[lemma]].concat())
    }

    pub fn certify(
        &mut self,
        problem: &Problem,
        facts: &[Fact],
        meter: &Meter,
    ) -> Option<Refutation> {
        let setting = Setting { problem, terms: &self.terms, knowledge: &self.knowledge };
        let failure = match self.certifier.certify(setting, facts, meter) {
            Ok(proof) => return Some(proof),
            Err(failure) => failure.or_else(|| {
                facts
                    .iter()
                    .find_map(|it| if let Fact::Lemma(number) = it { Some(*number) } else { None })
            })?,
        };
        self.knowledge.withdraw(failure);
        let key = self.key(&self.knowledge.lemmas[failure].clause.clone());
        if self.knowledge.lemmas[failure].scheme.is_some() {
            self.barred.insert(key);
        }
        let lemmas = &self.knowledge.lemmas;
        self.proved
            .retain(|_, it| !matches!(it, Fact::Lemma(number) if lemmas[*number].is_withdrawn));
        self.attempted.clear();
        None
    }

    /// The same for clauses that differ only in the names of their variables, and mostly for those that differ in their order.
    pub fn key(&mut self, clause: &[Term]) -> Clause {
        let mut literals = clause.to_vec();
        literals.sort_by_key(|&it| self.terms.size(it));
        let mut bindings: Vec<(Term, Term)> = Vec::new();
        for variable in self.terms.variables(&literals) {
            let sort = self.terms.sort(variable);
            let rank = bindings.iter().filter(|it| self.terms.sort(it.0) == sort).count();
            bindings.push((
                variable,
                *self
                    .standard
                    .entry((sort, rank))
                    .or_insert_with(|| self.terms.copy_variable(variable)),
            ));
        }
        self.terms.substitute_all(&literals, &bindings)
    }

    /// Runs the search, and gives what it has used if it succeeds.
    fn tracking(&mut self, search: impl FnOnce(&mut Self) -> bool) -> Option<Vec<Fact>> {
        let outer = std::mem::take(&mut self.used);
        let is_found = search(self) && !self.terms.meter.is_exhausted();
        let mut used = std::mem::replace(&mut self.used, outer);
        used.sort_unstable();
        used.dedup();
        is_found.then_some(used)
    }

    /// Keeps what the search has used only if it succeeds.
    fn trying(&mut self, search: impl FnOnce(&mut Self) -> bool) -> bool {
        self.tracking(search).map(|used| self.used.extend(used)).is_some()
    }

    fn add_lemma(
        &mut self,
        clause: &[Term],
        scheme: Option<Scheme>,
        cases: Vec<Vec<Fact>>,
    ) -> Fact {
        log::debug!(
            "lemma {}: {}",
            self.knowledge.lemmas.len(),
            Writer::new(&self.terms).closure(clause)
        );
        let lemma = Lemma { clause: clause.to_vec(), scheme, cases, is_withdrawn: false };
        let fact = self.knowledge.add_lemma(&mut self.terms, lemma);
        permutation::complete(&mut self.terms, &mut self.knowledge, clause);
        fact
    }

    /// As a lemma with no induction of its own.
    fn prove_directly(&mut self, problem: &Problem, clause: &[Term], depth: usize) -> Option<Fact> {
        let used = self.tracking(|this| this.solve(problem, clause, Reach::new(depth)))?;
        Some(self.add_lemma(clause, None, vec![used]))
    }

    /// By an induction, whose cases may have lemmas so deep.
    pub fn prove(&mut self, problem: &Problem, clause: &[Term], depth: usize) -> Option<Fact> {
        let key = self.key(clause);
        if let Some(&known) = self.proved.get(&key) {
            return Some(known);
        } else if self.failed.get(&key).is_some_and(|&it| it >= depth)
            || self.terms.meter.is_exhausted()
            || !self.barred.insert(key.clone())
        {
            return None;
        }
        log::trace!("trying at depth {depth}: {}", Writer::new(&self.terms).closure(clause));
        // The definitions that need no cases hide the recursion of the others.
        let unfolded = rewrite_clause(&mut self.terms, &self.knowledge, &mut Vec::new(), clause);
        let variables = self.terms.variables(clause);
        let mut schemes = match unfolded
            .filter(|it| self.terms.variables(it).iter().all(|it| variables.contains(it)))
        {
            Some(unfolded) => schemes::schemes(&mut self.terms, &self.knowledge, &unfolded),
            None => Vec::new(),
        };
        if schemes.is_empty() {
            schemes = schemes::schemes(&mut self.terms, &self.knowledge, clause);
        }
        let plain = |this: &mut Self, depth| {
            schemes.iter().find_map(|it| this.induct(problem, clause, it, depth))
        };
        let lemma = (plain(self, 0)
            .or_else(|| self.induct_in_two_steps(problem, clause, schemes.first()?, 0)))
        .or_else(|| {
            (depth > 0).then(|| {
                plain(self, depth)
                    .or_else(|| self.induct_in_two_steps(problem, clause, schemes.first()?, depth))
            })?
        });
        self.barred.remove(&key);
        match lemma {
            Some(lemma) => _ = self.proved.insert(key, lemma),
            None if !self.terms.meter.is_exhausted() => _ = self.failed.insert(key, depth),
            None => {}
        }
        lemma
    }

    fn induct(
        &mut self,
        problem: &Problem,
        clause: &[Term],
        scheme: &Scheme,
        depth: usize,
    ) -> Option<Fact> {
        let cases = schemes::cases(&mut self.terms, clause, scheme);
        let used = cases
            .iter()
            .map(|case| self.tracking(|this| this.solve(problem, case, Reach::new(depth))))
            .collect::<Option<_>>()?;
        Some(self.add_lemma(clause, Some(scheme.clone()), used))
    }

    fn induct_in_two_steps(
        &mut self,
        problem: &Problem,
        clause: &[Term],
        scheme: &Scheme,
        depth: usize,
    ) -> Option<Fact> {
        let stronger = schemes::for_two_steps(&mut self.terms, &self.knowledge, clause, scheme)?;
        let lemma = self.induct(problem, &stronger, scheme, depth)?;
        Some(self.add_lemma(clause, None, vec![vec![lemma]]))
    }

    fn solve(&mut self, problem: &Problem, clause: &[Term], reach: Reach) -> bool {
        match simplify(&mut self.terms, &self.knowledge, &mut self.used, clause) {
            _ if self.terms.meter.is_exhausted() => false,
            Simplified::True => true,
            Simplified::Cases(cases) => {
                reach.cases > 0
                    && cases.iter().all(|it| {
                        self.solve(problem, it, Reach { cases: reach.cases - 1, ..reach })
                    })
            }
            Simplified::Stuck(clause) => {
                let instances = if reach.rounds > 0 {
                    new_instances(&mut self.terms, &self.knowledge, &mut self.used, &clause)
                } else {
                    Vec::new()
                };
                match instances.is_empty() {
                    true => self.solve_stuck(problem, &clause, reach),
                    false => self.solve(
                        problem,
                        &[instances, clause].concat(),
                        Reach { rounds: reach.rounds - 1, ..reach },
                    ),
                }
            }
        }
    }

    fn solve_stuck(&mut self, problem: &Problem, clause: &[Term], reach: Reach) -> bool {
        log::trace!(
            "stuck with {} lemmas to go: {}",
            reach.lemmas,
            Writer::new(&self.terms).closure(clause)
        );
        if self.ask_engines(problem, clause) {
            return true;
        }
        let subjects = if reach.splits > 0 {
            splits::candidates(&mut self.terms, &self.knowledge, clause)
        } else {
            Vec::new()
        };
        if subjects
            .iter()
            .take(if reach.splits > 2 { 2 } else { 1 })
            .any(|&it| self.split(problem, clause, it, Reach { lemmas: 0, ..reach }))
        {
            return true;
        } else if reach.lemmas == 0 || self.tester.refutes(&mut self.terms, &self.knowledge, clause)
        {
            return false;
        }
        let mut conjectures = Generaliser {
            terms: &mut self.terms,
            knowledge: &self.knowledge,
            tester: &mut self.tester,
        }
        .conjectures(clause);
        // With its hypotheses, the second induction is lexicographic.
        conjectures.push(clause.to_vec());
        for depth in 0..reach.lemmas {
            if let Some(lemma) = conjectures.iter().find_map(|it| self.prove(problem, it, depth)) {
                self.used.push(lemma);
                return true;
            } else if depth == 0
                && reach.splits > 2
                && subjects.first().is_some_and(|&it| self.split(problem, clause, it, reach))
            {
                return true;
            }
        }
        false
    }

    fn split(&mut self, problem: &Problem, clause: &[Term], subject: Term, reach: Reach) -> bool {
        let cases = splits::cases(&mut self.terms, clause, subject);
        let reach = Reach {
            splits: reach.splits - usize::from(cases.len() > 1 || reach.cases < 2),
            rounds: reach.rounds.max(1),
            cases: reach.cases.saturating_sub(1),
            ..reach
        };
        self.trying(|this| {
            this.used.push(Fact::Cases(this.terms.sort(subject)));
            cases.iter().all(|it| this.solve(problem, it, reach))
        })
    }

    /// For a clause that has what rewriting is bad at: arithmetic, arrays, quantifiers, or functions that only axioms describe.
    fn ask_engines(&mut self, problem: &Problem, clause: &[Term]) -> bool {
        let (terms, knowledge) = (&self.terms, &self.knowledge);
        let open: Clause = clause.iter().copied().filter(|&it| !terms.is_hypothesis(it)).collect();
        let reachable = knowledge.reachable(terms, &open);
        let needs_axioms = reachable.iter().any(|&it| knowledge.is_opaque(it))
            || terms.subterms(&open).iter().any(|&it| terms.top(it) == Top::Forall);
        let is_arithmetic = |&it: &Term| match terms.top(terms.atom(it).0) {
            Top::Head(Head::Less(_)) => true,
            Top::Head(Head::Equal(sort)) => {
                sort != BOOLEAN
                    && terms.vocabulary.constructors(sort).is_empty()
                    && terms.vocabulary.sorts[sort].kind
                        != refute_parser::program::SortKind::Uninterpreted
            }
            _ => false,
        };
        let has_arithmetic = open.iter().any(is_arithmetic);
        let (claim, facts, turns) = match needs_axioms {
            true => {
                let inputs = reachable.iter().map(|&it| &knowledge.functions[it]).flat_map(|it| {
                    it.definition
                        .iter()
                        .map(|it| it.fact)
                        .chain(it.axioms.iter().map(|&it| Fact::Input(it)))
                });
                let lemmas = knowledge
                    .lemmas
                    .iter()
                    .enumerate()
                    .rev()
                    .filter(|it| !it.1.is_withdrawn)
                    .take(12)
                    .map(|it| Fact::Lemma(it.0));
                (
                    clause.to_vec(),
                    inputs.chain(lemmas).collect(),
                    &[
                        (INSTANTIATION, 30_000 * self.patience),
                        (SATURATION, 10_000 * self.patience),
                    ][..],
                )
            }
            false if has_arithmetic && open.iter().filter(|it| is_arithmetic(it)).count() > 1 => {
                (open, Vec::new(), &[(INSTANTIATION, 10_000)][..])
            }
            false => return false,
        };
        let (key, turns) = (self.key(&claim), turns.to_vec());
        if !self.attempted.contains_key(&key) {
            let setting = Setting { problem, terms: &self.terms, knowledge: &self.knowledge };
            let small = self.certifier.problem(
                setting,
                &facts,
                Some(Writer::new(&self.terms).closure(&claim)),
            );
            let is_proved = self.certifier.attempt(&small, &turns, &self.terms.meter).is_some();
            self.attempted.insert(key.clone(), is_proved.then_some(facts));
        }
        self.attempted[&key].as_ref().map(|facts| self.used.extend(facts)).is_some()
    }
}
