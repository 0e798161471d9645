//! What the problem says about the names that a proof uses. A proof uses few of a large
//! problem's formulas, so only those are looked up.

use refute_parser::{AnnotatedFormula, Formula, Problem, Word};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::source::Source;

pub struct Inputs<'a> {
    /// The formulas under each name that a leaf cites.
    cited: FxHashMap<Word, Vec<&'a AnnotatedFormula>>,
    /// The symbols that the proof introduces or declares, and the problem does not use.
    unused: FxHashSet<&'a Word>,
    pub conjectures: Vec<&'a Formula>,
}

impl<'a> Inputs<'a> {
    pub fn new(problem: &'a Problem, proof: &'a [AnnotatedFormula]) -> Self {
        let mut inputs = Self {
            cited: FxHashMap::default(),
            unused: FxHashSet::default(),
            conjectures: Vec::new(),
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
            if input.role.is_conjecture() {
                inputs.conjectures.push(&input.formula);
            }
            if !inputs.unused.is_empty() {
                input.formula.for_each_symbol(&mut |name| _ = inputs.unused.remove(name));
            }
        }
        inputs
    }

    /// Whether the problem has this formula, under this name and with this role.
    pub fn contains(&self, name: &Word, leaf: &AnnotatedFormula) -> bool {
        self.cited.get(name).is_some_and(|inputs| {
            inputs.iter().any(|input| input.role == leaf.role && input.formula == leaf.formula)
        })
    }

    pub fn lacks_symbol(&self, name: &Word) -> bool {
        self.unused.contains(name)
    }
}
