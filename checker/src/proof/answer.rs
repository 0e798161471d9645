//! The answer that a checked proof gives to the problem's question.
//!
//! The proof defines a predicate that holds of just the answers. A clause of its atoms alone is
//! an answer, provided that it does not rest on the negated conjecture, from which anything follows.
//!
//! The question's parameters are the first constants that Skolemising the negated conjecture
//! introduces. They are new, so the steps that do not rest on it hold whatever their values are. An
//! answer may also rest on the question's hypotheses about those constants, however they were derived.

use refute_parser::{
    AnnotatedFormula, Formula, Language, Problem, Quantifier, Question, Sort, Term, Type, Word,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::translation::is_same;
use crate::source::{self, Source};

/// The tuples in the last such clause.
pub fn find(problem: &Problem, proof: &[AnnotatedFormula]) -> Option<Vec<Vec<Term>>> {
    let question = problem.question()?;
    let steps = proof.iter().enumerate().filter(|(_, step)| step.declaration().is_none());
    let Parameters { constants, ill_sorted, prelude } = Parameters::of(&question, proof)?;
    let instance = |formula| question.instantiate(formula, &constants);
    let hypotheses: FxHashSet<_> =
        question.hypotheses().iter().map(|&hypothesis| instance(hypothesis.clone())).collect();
    let (mut predicate, mut answer, mut dependents) = (None, None, Dependents::default());
    for (position, step) in steps {
        let source = Source::of(step)?;
        if let Source::Definition(symbol) = source
            && is_same(&step.formula, &instance(question.definition(symbol)))
        {
            predicate = Some(symbol);
        }
        // A constant that is chosen after a hypothesis is assumed could be a witness of it.
        let is_assumed = position >= prelude
            && hypotheses.get(&step.formula).is_some_and(|it| is_same(it, &step.formula));
        if !is_assumed && dependents.admit(step, &source) {
            continue;
        }
        let mut is_well_sorted = true;
        step.formula.for_each_symbol(&mut |name| is_well_sorted &= !ill_sorted.contains(name));
        is_well_sorted.then_some(())?;
        if let Some(predicate) = predicate {
            let clause = match (step.language, &step.formula) {
                (Language::Tcf, Formula::Quantified(Quantifier::Forall, _, clause)) => clause,
                (_, formula) => formula,
            };
            answer = tuples(clause, predicate, question.variables().count()).or(answer);
        }
    }
    answer.iter_mut().flatten().flatten().for_each(|value| question.generalise(value, &constants));
    answer
}

/// The steps that rest on the conjecture.
#[derive(Default)]
struct Dependents<'a>(FxHashSet<&'a Word>);

impl<'a> Dependents<'a> {
    /// Whether the step, which follows those seen so far, is one of them.
    fn admit(&mut self, step: &'a AnnotatedFormula, source: &Source) -> bool {
        let is_dependent = step.role.is_conjecture()
            || matches!(source, Source::Inference { parents, .. }
                if parents.iter().any(|parent| self.0.contains(parent)));
        self.0.extend(is_dependent.then_some(&step.name));
        is_dependent
    }
}

/// The constants that stand for the question's parameters.
#[derive(Default)]
struct Parameters {
    constants: Vec<Word>,
    /// Those that lack their parameter's sort, which is harmless only if nothing uses them.
    ill_sorted: FxHashSet<Word>,
    /// How many steps the proof takes to introduce them.
    prelude: usize,
}

impl Parameters {
    fn of(question: &Question, proof: &[AnnotatedFormula]) -> Option<Self> {
        let (mut this, mut dependents) = (Self::default(), Dependents::default());
        let mut types = FxHashMap::default();
        while let Some(parameter) = question.parameters().get(this.constants.len()) {
            let step = proof.get(this.prelude)?;
            this.prelude += 1;
            if let Some(declaration) = step.declaration() {
                if declaration.meaning.is_of_symbol() {
                    types.insert(&declaration.name, &declaration.meaning);
                }
                continue;
            }
            let source = Source::of(step)?;
            if dependents.admit(step, &source)
                && let Source::Inference { rule: "skolemize", details, .. } = source
            {
                let (_, constant, arguments) = source::skolem_choice(details)?;
                arguments.is_empty().then_some(())?;
                let sort =
                    types.get(constant).copied().map_or(Some(&Sort::Individual), Type::value);
                if sort != Some(parameter.range()) {
                    this.ill_sorted.insert(constant.clone());
                }
                this.constants.push(constant.clone());
            }
        }
        Some(this)
    }
}

fn tuples(clause: &Formula, predicate: &Word, arity: usize) -> Option<Vec<Vec<Term>>> {
    let tuple = |literal: &Formula| match literal {
        Formula::Atom(name, arguments) if name == predicate && arguments.len() == arity => {
            Some(arguments.clone())
        }
        _ => None,
    };
    match clause {
        Formula::Or(literals) => literals.iter().map(tuple).collect(),
        literal => Some(vec![tuple(literal)?]),
    }
}
