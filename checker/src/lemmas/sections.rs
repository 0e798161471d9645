//! Cuts a proof with lemmas into sections, each of which is a proof of a small problem.
//!
//! ```text
//! tff(a1, conjecture, F, introduced(assumption, [claim(lemma1)], [])).     F is to be shown,
//! …                                                                        by the usual steps,
//! tff(lemma1, lemma, F, inference(refutation, [status(thm)], [a9])).       which end in $false.
//! …
//! tff(lemma3, lemma, G, inference(induction, [status(thm), parameters(0)], [lemma1, lemma2])).
//! tff(b1, lemma, G, inference(lemma, [status(thm)], [lemma3])).            A later section takes G.
//! ```
//!
//! The problem of a section has the axioms and the earlier lemmas that it cites. Its conjecture is its lemma, or for the
//! last section that of the whole problem. So each lemma holds in every model of the axioms.

use std::collections::BTreeSet;
use std::path::Path;

use refute_parser::program::{Term, Vocabulary};
use refute_parser::theory::{Excerpts, LEMMAS};
use refute_parser::typed::Signature;
use refute_parser::{AnnotatedFormula, Formula, GeneralTerm, Language, Problem, Role, Word};
use rustc_hash::FxHashMap;

use super::induction::{self, Induction};
use crate::logic::fuel::Fuel;
use crate::rejection::{Rejection, Verdict, at, require, whole};
use crate::source::{self, Source};

/// A part of a proof with lemmas.
pub enum Section<'a> {
    /// The steps still have to be checked, as a proof of the problem.
    Refutation {
        /// What they prove. The last section has none.
        lemma: Option<&'a AnnotatedFormula>,
        /// The problem.
        problem: Problem,
        /// The steps, in which the lemmas and the claim have become leaves.
        steps: Vec<AnnotatedFormula>,
    },
    /// A lemma that follows from those with these names.
    Induction(&'a AnnotatedFormula, Induction, Vec<Word>),
}

fn ends_section(step: &AnnotatedFormula) -> bool {
    matches!(Source::of(step), Some(Source::Inference { rule: "refutation" | "induction", .. }))
}

/// Whether the proof, of a typed problem, is made of sections.
pub fn has_lemmas(proof: &[AnnotatedFormula]) -> bool {
    proof.iter().any(|step| step.role == Role::Lemma && ends_section(step))
}

/// `problem` has its laws.
pub fn sections<'a>(
    problem: &Problem,
    proof: &'a [AnnotatedFormula],
    fuel: &Fuel,
) -> Result<Vec<Section<'a>>, Rejection> {
    let mut cutter = Cutter::new(problem).map_err(whole)?;
    let mut sections = Vec::new();
    for steps in proof.split_inclusive(ends_section) {
        sections.push(match steps.split_last().filter(|it| ends_section(it.0)) {
            Some((lemma, steps)) => {
                fuel.refill().map_err(at(lemma))?;
                cutter.lemma(lemma, steps)?
            }
            None => cutter.refutation(None, steps)?,
        });
    }
    match sections.last() {
        Some(Section::Refutation { lemma: None, .. }) => Ok(sections),
        _ => Err(Rejection::new(proof.last(), "the last step is not a derived $false")),
    }
}

struct Cutter<'p, 'a> {
    problem: &'p Problem,
    excerpts: Excerpts,
    /// The positions of the problem's formulas under each name.
    inputs: FxHashMap<&'p Word, Vec<usize>>,
    signature: Signature,
    vocabulary: Vocabulary,
    lemmas: FxHashMap<&'a Word, (&'a AnnotatedFormula, Term)>,
}

/// The lemma as a formula of a problem.
fn as_input(lemma: &AnnotatedFormula, role: Role) -> AnnotatedFormula {
    let mut input =
        AnnotatedFormula::new(Language::Tff, lemma.name.clone(), role, lemma.formula.clone());
    input.file = Some(Path::new(LEMMAS).into());
    input
}

fn as_leaf(step: &AnnotatedFormula, name: &Word) -> AnnotatedFormula {
    let place =
        [Word::new(LEMMAS), name.clone()].map(|it| GeneralTerm::Application(it, Vec::new()));
    step.clone().with_source(GeneralTerm::Application(Word::new("file"), place.into()))
}

/// Whether it is a step that only the proof of an extended problem has.
fn is_lowering(step: &AnnotatedFormula) -> bool {
    let is_own_rule = |rule| {
        matches!(
            rule,
            "witness" | "instance" | "conversion" | "name_shared" | "part" | "logic_axiom"
        )
    };
    matches!(step.formula, Formula::Extended(_))
        || source::is_abbreviation(step)
        || matches!(Source::of(step), Some(Source::Inference { rule, .. }) if is_own_rule(rule))
}

impl<'p, 'a> Cutter<'p, 'a> {
    /// A part of the problem must mean in a section what it means in the whole. A type variable's range, the type of
    /// an undeclared symbol and the meaning of a numeral would depend on the rest.
    fn new(problem: &'p Problem) -> Verdict<Self> {
        let typed = problem.typed().map_err(ToString::to_string)?;
        let is_plain = typed.signature.is_all_declared()
            && typed.formulas.iter().flatten().all(|it| it.type_variables == 0)
            && !matches!(problem.signature(), Ok(None));
        require(
            is_plain,
            "only a typed problem that declares all its symbols, and has no type variable, can have lemmas",
        )?;
        let vocabulary = problem
            .theories()
            .ok()
            .and_then(Vocabulary::new)
            .ok_or("the problem's datatypes have no meaning")?;
        let mut inputs = FxHashMap::<_, Vec<_>>::default();
        for (position, input) in
            problem.formulas().iter().enumerate().filter(|it| it.1.role != Role::Type)
        {
            inputs.entry(&input.name).or_default().push(position);
        }
        Ok(Self {
            problem,
            excerpts: Excerpts::new(problem),
            inputs,
            signature: typed.signature.clone(),
            vocabulary,
            lemmas: FxHashMap::default(),
        })
    }

    fn lemma(
        &mut self,
        lemma: &'a AnnotatedFormula,
        steps: &[AnnotatedFormula],
    ) -> Result<Section<'a>, Rejection> {
        let meaning = self.meaning(lemma).map_err(at(lemma))?;
        let section = match Source::of(lemma) {
            Some(Source::Inference { rule: "refutation", status: "thm", parents, .. })
                if steps.last().map(|it| &it.name).into_iter().eq(&parents) =>
            {
                self.refutation(Some(lemma), steps)?
            }
            Some(Source::Inference { rule: "induction", status: "thm", details, parents })
                if steps.is_empty() =>
            {
                let induction = self.induction(&meaning, details, &parents).map_err(at(lemma))?;
                Section::Induction(lemma, induction, parents)
            }
            _ => {
                return Err(Rejection::new(
                    Some(lemma),
                    "a lemma has status(thm), and stands right after its $false or its cases",
                ));
            }
        };
        self.lemmas.insert(&lemma.name, (lemma, meaning));
        Ok(section)
    }

    fn meaning(&mut self, lemma: &AnnotatedFormula) -> Verdict<Term> {
        require(
            lemma.role == Role::Lemma && lemma.language == Language::Tff,
            "a lemma is in tff, and has the role lemma",
        )?;
        require(!self.lemmas.contains_key(&lemma.name), "an earlier step has the same name")?;
        let formula = self
            .signature
            .admit(lemma)
            .map_err(|it| it.to_string())?
            .filter(|it| it.type_variables == 0);
        require(
            self.signature.is_all_declared(),
            "it has a symbol or a sort that the problem lacks",
        )?;
        Ok(formula
            .and_then(|it| self.vocabulary.translate(&it.body))
            .ok_or("a lemma is first-order, and has no string")?)
    }

    fn earlier(&self, name: &Word) -> Verdict<&(&'a AnnotatedFormula, Term)> {
        self.lemmas.get(name).ok_or(format!("its parent {name} is not an earlier lemma"))
    }

    fn induction(
        &self,
        conclusion: &Term,
        details: &[GeneralTerm],
        parents: &[Word],
    ) -> Verdict<Induction> {
        let parameters = source::all_details(details, "parameters")
            .next()
            .and_then(|it| source::count(it.first()?));
        let premises: Vec<_> =
            parents.iter().map(|it| Ok(&self.earlier(it)?.1)).collect::<Verdict<_>>()?;
        induction::check(
            conclusion,
            parameters.ok_or("it lacks parameters(count)")?,
            &premises,
            &self.vocabulary,
        )
    }

    fn refutation(
        &self,
        lemma: Option<&'a AnnotatedFormula>,
        written: &[AnnotatedFormula],
    ) -> Result<Section<'a>, Rejection> {
        let (inputs, mut cited, mut lemmas, mut steps) =
            (self.problem.formulas(), BTreeSet::new(), Vec::new(), Vec::new());
        for step in written {
            steps.push(match (Source::of(step), source::introduction(step), lemma) {
                (Some(Source::Input(name)), ..) => {
                    cited.extend(
                        self.inputs
                            .get(&name)
                            .into_iter()
                            .flatten()
                            .filter(|&&it| !inputs[it].role.is_conjecture()),
                    );
                    step.clone()
                }
                (Some(Source::Inference { rule: "lemma", status: "thm", parents, .. }), ..)
                    if parents.len() == 1 =>
                {
                    lemmas.push(as_input(
                        self.earlier(&parents[0]).map_err(at(step))?.0,
                        Role::Lemma,
                    ));
                    as_leaf(step, &parents[0])
                }
                (_, Some(("claim", _)), Some(lemma)) => as_leaf(step, &lemma.name),
                _ => step.clone(),
            });
        }
        let goals = match lemma {
            Some(lemma) => vec![as_input(lemma, Role::Conjecture)],
            None => inputs.iter().filter(|it| it.role.is_conjecture()).cloned().collect(),
        };
        let mut formulas: Vec<_> = cited
            .into_iter()
            .map(|it: usize| inputs[it].clone())
            .chain(lemmas)
            .chain(goals)
            .collect();
        if steps.iter().any(is_lowering) {
            let truth = Formula::Extended(Box::new(Formula::True.into()));
            formulas.push(AnnotatedFormula::new(
                Language::Tff,
                Word::new("extended"),
                Role::Axiom,
                truth,
            ));
        }
        Ok(Section::Refutation { lemma, problem: self.excerpts.of(self.problem, formulas), steps })
    }
}
