//! What the problem says about the names that a proof uses. A proof uses few of a large
//! problem's formulas, so only those are looked up.

use refute_parser::{AnnotatedFormula, Expression, Formula, Problem, Term, Type, Word};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::source::Source;

pub struct Inputs<'a> {
    /// The formulas under each name that a leaf cites.
    cited: FxHashMap<Word, Vec<&'a AnnotatedFormula>>,
    /// The symbols that the proof introduces or declares, and the problem does not use.
    unused: FxHashSet<&'a Word>,
    /// The symbols that the problem declares, whether it uses them or not.
    declared: FxHashSet<&'a Word>,
}

impl<'a> Inputs<'a> {
    pub fn new(problem: &'a Problem, proof: &'a [AnnotatedFormula]) -> Self {
        let mut inputs = Self {
            cited: FxHashMap::default(),
            unused: FxHashSet::default(),
            declared: FxHashSet::default(),
        };
        let declarations = proof.iter().filter_map(AnnotatedFormula::declaration);
        inputs.unused.extend(declarations.map(|declaration| &declaration.name));
        for source in proof.iter().filter_map(Source::of) {
            inputs.unused.extend(source.introduces());
            if let Source::Input(name) = source {
                inputs.cited.insert(name, Vec::new());
            }
        }
        for input in problem.formulas() {
            if let Some(formulas) = inputs.cited.get_mut(&input.name) {
                formulas.push(input);
            }
            let symbol = input.declaration().filter(|declared| declared.meaning.is_of_symbol());
            inputs.declared.extend(symbol.map(|declared| &declared.name));
            if !inputs.unused.is_empty() {
                input.formula.for_each_symbol(&mut |name| _ = inputs.unused.remove(name));
            }
        }
        inputs
    }

    /// The problem's formulas under this name, if a leaf cites it.
    pub fn named(&self, name: &Word) -> &[&'a AnnotatedFormula] {
        self.cited.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn uses_symbol(&self, name: &Word) -> bool {
        !self.unused.contains(name)
    }

    /// A symbol that is only declared belongs to the problem too: an answer could name it.
    pub fn has_symbol(&self, name: &Word) -> bool {
        self.uses_symbol(name) || self.declared.contains(name)
    }
}

/// Whether a proof may fail without the problem's conjectures: it has one as a step, or a value
/// that only they have.
pub fn needs_conjecture(problem: &Problem, proof: &[AnnotatedFormula]) -> bool {
    let axioms = problem.formulas().iter().filter(|input| !input.role.is_conjecture());
    let is_typed = !matches!(problem.signature(), Ok(None));
    proof.iter().any(|step| step.role.is_conjecture())
        || first_foreign_value(axioms, proof, is_typed).is_some()
}

/// The first step with a string, or an untyped number, that the inputs lack. Two such values
/// would differ, though the inputs may allow just one individual.
pub fn first_foreign_value<'a, 'i>(
    inputs: impl IntoIterator<Item = &'i AnnotatedFormula>,
    proof: &'a [AnnotatedFormula],
    is_typed: bool,
) -> Option<&'a AnnotatedFormula> {
    let values = |step: &AnnotatedFormula| {
        let mut values = Vec::new();
        step.formula.for_each_term(&mut |term| match term {
            Term::DistinctObject(_) => values.push(term.clone()),
            Term::Number(_) if !is_typed => values.push(term.clone()),
            _ => {}
        });
        if let Formula::Extended(expression) = &step.formula {
            expression.for_each(&mut |part| {
                if let Expression::DistinctObject(text) = part {
                    values.push(Term::DistinctObject(text.clone()));
                }
            });
        }
        let string = step.declaration().filter(|it| matches!(it.meaning, Type::DistinctObject(_)));
        values.extend(string.map(|it| Term::DistinctObject(it.name.clone())));
        values
    };
    let mut foreign: FxHashSet<_> = proof.iter().flat_map(values).collect();
    for input in inputs {
        if foreign.is_empty() {
            return None;
        }
        values(input).iter().for_each(|value| _ = foreign.remove(value));
    }
    proof.iter().find(|step| values(step).iter().any(|value| foreign.contains(value)))
}
