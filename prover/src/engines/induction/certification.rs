//! Has the other engines prove claims, each from just the facts that the planner has used for it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use refute_parser::theory::{self, Excerpts, LEMMAS, LawKind};
use refute_parser::{AnnotatedFormula, Expression, GeneralTerm, Problem, Role, Word, build};
use rustc_hash::{FxHashMap, FxHashSet};

use super::claims::Writer;
use super::knowledge::{Fact, Knowledge, Lemma};
use super::terms::Terms;
use crate::evidence::{Argument, Refutation};
use crate::logic::{Budget, Meter};

/// Seeks a proof by a strategy within a budget, and says how much work that took.
pub type Attempt = fn(&Problem, &str, Budget) -> (Option<Refutation>, u64);

/// Saturation gives the proofs that read best, and instantiation is the better at cases and at arithmetic.
pub const SATURATION: &str = "plain,split=given,ordering=lpo";
pub const INSTANTIATION: &str = "e-matching,enumerate=2";

/// A claim that the planner has closed gets these in turn, with so much work.
const TURNS: [(&str, u64); 7] = [
    (SATURATION, 30_000),
    (INSTANTIATION, 100_000),
    ("general,ac=on", 200_000),
    ("e-matching,eager_instances=on,enumerate=1", 400_000),
    (SATURATION, 600_000),
    ("e-matching,triggers=largest", 1_000_000),
    ("default", 3_000_000),
];

pub struct Certifier {
    attempt: Attempt,
    excerpts: Excerpts,
    /// The position, the kind and the sort of each law of the theories.
    laws: Vec<(usize, LawKind, Word)>,
    /// The proofs of the cases of each lemma so far.
    proofs: FxHashMap<usize, Vec<Refutation>>,
}

fn lemma_name(number: usize) -> Word {
    Word::new(&format!("lemma{number}"))
}

fn as_input(name: Word, role: Role, formula: Expression) -> AnnotatedFormula {
    let mut input = build::statement(name, role, formula);
    input.file = Some(Path::new(LEMMAS).into());
    input
}

/// The lemma, and its cases.
fn statements(terms: &Terms, lemma: &Lemma) -> (Expression, Vec<Expression>) {
    match &lemma.scheme {
        Some(scheme) => Writer::new(terms).induction(&lemma.clause, scheme),
        None => (
            Writer::new(terms).closure(&lemma.clause),
            vec![Writer::new(terms).closure(&lemma.clause)],
        ),
    }
}

/// The numbers of the lemmas among the proof's leaves.
fn cited(proof: &Refutation) -> impl Iterator<Item = usize> {
    proof.steps().iter().filter(|it| it.role == Role::Lemma).filter_map(|step| {
        match step.source.as_ref()? {
            GeneralTerm::Application(_, place) => match &place[..] {
                [GeneralTerm::Application(file, _), GeneralTerm::Application(name, _)]
                    if file.as_str() == LEMMAS =>
                {
                    name.as_str().strip_prefix("lemma")?.parse().ok()
                }
                _ => None,
            },
            _ => None,
        }
    })
}

/// A problem with its laws, and what the planner has made of it.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub problem: &'a Problem,
    pub terms: &'a Terms,
    pub knowledge: &'a Knowledge,
}

impl Certifier {
    pub fn new(problem: &Problem, attempt: Attempt) -> Self {
        let plain = problem.without_laws();
        let laws = plain
            .theories()
            .ok()
            .zip(plain.typed().ok())
            .map(|(theories, typed)| theory::laws(theories, &typed.signature));
        let laws = (plain.formulas().len()..)
            .zip(laws.unwrap_or_default())
            .filter(|it| it.1.statement.role != Role::Type);
        Self {
            attempt,
            excerpts: Excerpts::new(problem),
            laws: laws.map(|(position, it)| (position, it.kind, it.sort)).collect(),
            proofs: FxHashMap::default(),
        }
    }

    /// The problem of proving the claim, or else the goal.
    pub fn problem(
        &self,
        Setting { problem, terms, knowledge }: Setting,
        facts: &[Fact],
        claim: Option<Expression>,
    ) -> Problem {
        let (inputs, facts, mut formulas, mut cases) =
            (problem.formulas(), BTreeSet::from_iter(facts), Vec::new(), Vec::new());
        for fact in &facts {
            match **fact {
                Fact::Input(position) => formulas.push(inputs[position].clone()),
                Fact::Lemma(number) => formulas.push(as_input(
                    lemma_name(number),
                    Role::Lemma,
                    statements(terms, &knowledge.lemmas[number]).0,
                )),
                Fact::Cases(sort) => cases.push(theory::spell(&terms.vocabulary.sorts[sort].type_)),
                Fact::Acyclicity => {}
            }
        }
        match claim {
            Some(claim) => formulas.push(as_input(Word::new("claim"), Role::Conjecture, claim)),
            None => formulas.extend(inputs.iter().filter(|it| it.role.is_conjecture()).cloned()),
        }
        let bare = self.excerpts.of(problem, formulas.clone());
        let declared: FxHashSet<_> = bare
            .formulas()
            .iter()
            .filter(|it| it.role == Role::Type)
            .map(|it| &it.formula)
            .collect();
        let sorts: FxHashSet<_> = declared
            .iter()
            .filter_map(|it| Expression::from((*it).clone()).declared_name())
            .collect();
        let is_wanted = |(_, kind, sort): &&(usize, LawKind, Word)| match kind {
            LawKind::Exhaustive => cases.contains(&Expression::Symbol(sort.clone())),
            LawKind::Acyclic => sorts.contains(sort) && facts.contains(&Fact::Acyclicity),
            _ => sorts.contains(sort),
        };
        formulas.splice(0..0, self.laws.iter().filter(is_wanted).map(|it| inputs[it.0].clone()));
        terms.meter.charge(300 * (formulas.len() + declared.len()));
        self.excerpts.of(problem, formulas)
    }

    pub fn attempt(
        &self,
        problem: &Problem,
        turns: &[(&str, u64)],
        meter: &Meter,
    ) -> Option<Refutation> {
        turns.iter().filter(|_| !meter.is_exhausted()).find_map(|&(strategy, work)| {
            let (proof, work) =
                (self.attempt)(problem, strategy, meter.allowance(work).budget().clone());
            meter.charge(2_000 + work as usize);
            proof
        })
    }

    /// The whole proof of the goal from these facts. An error has the lemma that could not be proved, if it is one.
    pub fn certify(
        &mut self,
        setting: Setting,
        facts: &[Fact],
        meter: &Meter,
    ) -> Result<Refutation, Option<usize>> {
        let last = self.attempt(&self.problem(setting, facts, None), &TURNS, meter).ok_or(None)?;
        let (mut waiting, mut needed) = (Vec::from_iter(cited(&last)), BTreeMap::new());
        while let Some(number) = waiting.pop() {
            if needed.contains_key(&number) {
                continue;
            }
            let lemma = &setting.knowledge.lemmas[number];
            let (statement, cases) = statements(setting.terms, lemma);
            if !self.proofs.contains_key(&number) {
                let prove = |(case, facts): (&Expression, &Vec<Fact>)| {
                    let problem = self.problem(setting, facts, Some(case.clone()));
                    self.attempt(&problem, &TURNS, meter).or_else(|| {
                        log::debug!(
                            "no engine has proved a case:\n{}",
                            problem
                                .formulas()
                                .iter()
                                .map(|it| format!("{it}\n"))
                                .collect::<String>()
                        );
                        None
                    })
                };
                let proofs = cases
                    .iter()
                    .zip(&lemma.cases)
                    .map(prove)
                    .collect::<Option<_>>()
                    .ok_or(Some(number))?;
                self.proofs.insert(number, proofs);
            }
            waiting.extend(self.proofs[&number].iter().flat_map(cited));
            needed.insert(number, (statement, cases));
        }
        let mut argument = Argument::new(setting.problem);
        for (number, (statement, cases)) in needed {
            let mut proved = cases.into_iter().zip(&self.proofs[&number]);
            match &setting.knowledge.lemmas[number].scheme {
                Some(scheme) => argument.add_induction(
                    lemma_name(number),
                    statement,
                    scheme.parameters.len(),
                    proved,
                ),
                None => proved.by_ref().for_each(|(claim, proof)| {
                    argument.add_lemma(lemma_name(number), claim, proof)
                }),
            }
        }
        Ok(argument.finish(&last))
    }
}
