//! Refutations of problems with conditionals, polymorphism or higher-order logic.
//!
//! Such a proof has two kinds of step. Those of the [`lowering`] are judged as typed λ-terms, and
//! have no other parents. The rest are first-order inferences, which are replayed in the checker's
//! own [`encoding`], with the lowered formulas that they cite as the problem.

mod axioms;
mod comparison;
mod encoding;
mod equivalences;
mod lowering;
mod sharing;
mod values;

use refute_parser::typed::{Formula, Primitive, Term};
use refute_parser::{AnnotatedFormula, GeneralTerm, Language, Problem, Role, Word};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::fuel::Fuel;
use crate::proof::{derivation, foreign};
use crate::rejection::{Rejection, Verdict, at, require};
use crate::source::{self, Source};
use encoding::{Encoding, Shape};
use lowering::Lowering;

/// Returns whether the proof needs a type that only the language of the conjectures has.
pub fn check(
    problem: &Problem,
    proof: &[AnnotatedFormula],
    fuel: &Fuel,
) -> Result<bool, Rejection> {
    let Encoded { problem, proof, needs_types_of_goal, .. } = encoded(problem, proof, fuel)?;
    derivation::check(&problem, &proof, fuel, None).map(|()| needs_types_of_goal)
}

/// What is left to check, once the steps of the lowering have passed.
pub struct Encoded {
    pub problem: Problem,
    /// Its steps keep their names.
    pub proof: Vec<AnnotatedFormula>,
    pub encoding: Encoding,
    needs_types_of_goal: bool,
}

pub fn encoded(
    problem: &Problem,
    proof: &[AnnotatedFormula],
    fuel: &Fuel,
) -> Result<Encoded, Rejection> {
    for step in proof.iter().filter(|it| it.role != Role::Type && !is_lowering(it)) {
        if let Some(reason) = foreign::obstacle(step) {
            return Err(Rejection::new(Some(step), reason).inconclusive_if(true));
        }
    }
    let mut replay = Replay {
        lowering: Lowering::new(problem, fuel).map_err(|reason| Rejection::new(None, reason))?,
        encoding: Encoding::default(),
        names: FxHashSet::default(),
        inputs: Vec::new(),
        cited: FxHashSet::default(),
        steps: Vec::new(),
    };
    for (position, step) in proof.iter().enumerate() {
        fuel.refill().map_err(at(step))?;
        replay.take(step).map_err(at(step))?;
        // The lowering itself may reach `$false`.
        if position + 1 == proof.len() {
            replay.cite(&step.name).map_err(at(step))?;
        }
    }
    let Replay { lowering, mut encoding, inputs, steps, .. } = replay;
    if steps.is_empty() {
        return Err(Rejection::new(proof.last(), "there is no proof"));
    }
    let declare = |it| AnnotatedFormula::declaring(Word::new("declaration"), it);
    let problem =
        Problem::new(encoding.declarations.drain(..).map(declare).chain(inputs).collect());
    let needs_types_of_goal = lowering.needs_types_of_goal.get();
    Ok(Encoded { problem, proof: steps, encoding, needs_types_of_goal })
}

fn is_lowering(step: &AnnotatedFormula) -> bool {
    match Source::of(step) {
        Some(Source::Input(_)) => true,
        Some(Source::Definition(_)) => source::is_abbreviation(step),
        Some(Source::Inference { rule, .. }) => lowering::RULES.iter().any(|it| it.0 == rule),
        None => false,
    }
}

struct Replay<'a> {
    lowering: Lowering<'a>,
    encoding: Encoding,
    /// Of the steps so far.
    names: FxHashSet<&'a Word>,
    /// The encoded problem, and its proof.
    inputs: Vec<AnnotatedFormula>,
    cited: FxHashSet<Word>,
    steps: Vec<AnnotatedFormula>,
}

impl<'a> Replay<'a> {
    fn take(&mut self, step: &'a AnnotatedFormula) -> Verdict<()> {
        require(self.names.insert(&step.name), "an earlier step has the same name")?;
        let meaning = self.lowering.signature.admit(step).map_err(|error| error.to_string())?;
        let Some(formula) = meaning else { return Ok(()) };
        self.lowering.require_known_strings(&formula)?;
        let source = Source::of(step).ok_or("it has no source")?;
        if is_lowering(step) {
            return self.lowering.take(step, &source, formula);
        }
        if let Source::Inference { parents, .. } = &source {
            parents.iter().try_for_each(|parent| self.cite(parent))?;
        }
        let arities = skolem_arities(&source);
        for name in source.introduces() {
            self.lowering.require_new(name)?;
            let symbol = self.lowering.signature.monomorphic(name);
            let symbol = symbol.ok_or(format!("{name} has no one type"))?;
            // A wrong guess only makes the first-order check fail.
            let shape = match source {
                Source::Definition(_) => defined_shape(&formula.body),
                _ => Shape { arity: arities.get(name).copied().unwrap_or(0), is_predicate: false },
            };
            let declaration = self.encoding.introduce(symbol, shape)?;
            let label = Word::new(&format!("type of {}", name.as_str()));
            self.steps.push(AnnotatedFormula::declaring(label, declaration));
        }
        let mut encoded = encode(&mut self.encoding, &step.name, step.role, &formula)?;
        encoded.source.clone_from(&step.source);
        self.steps.push(encoded);
        Ok(())
    }

    /// Makes a step of the lowering a formula of the encoded problem, and a leaf of its proof.
    fn cite(&mut self, name: &Word) -> Verdict<()> {
        let Some(parent) = self.lowering.statements.get(name) else { return Ok(()) };
        require(!parent.is_conjecture, "it uses a conjecture as if it were true")?;
        if self.cited.insert(name.clone()) {
            let input = encode(&mut self.encoding, name, Role::Axiom, &parent.formula)?;
            let word = |word| GeneralTerm::Application(word, Vec::new());
            let place = vec![word(Word::new("lowering")), word(name.clone())];
            self.steps.push(
                input.clone().with_source(GeneralTerm::Application(Word::new("file"), place)),
            );
            self.inputs.push(input);
        }
        Ok(())
    }
}

fn encode(
    encoding: &mut Encoding,
    name: &Word,
    role: Role,
    formula: &Formula,
) -> Verdict<AnnotatedFormula> {
    require(formula.type_quantifier.is_none(), "a first-order rule takes no type variables")?;
    Ok(AnnotatedFormula::new(Language::Tff, name.clone(), role, encoding.formula(&formula.body)?))
}

fn skolem_arities<'a>(source: &Source<'a>) -> FxHashMap<&'a Word, usize> {
    let details = if let Source::Inference { details, .. } = source { *details } else { &[] };
    source::skolem_choices(details).map(|(_, name, arguments)| (name, arguments.len())).collect()
}

fn defined_shape(formula: &Term) -> Shape {
    let (mut arity, mut matrix) = (0, formula);
    while let Term::Abstraction(abstraction) = matrix {
        (arity, matrix) = (arity + 1, &abstraction.body);
    }
    Shape { arity, is_predicate: matches!(matrix, Term::Primitive(Primitive::Equivalent, ..)) }
}
