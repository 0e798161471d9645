//! What the problem says about the names that a proof uses. A proof uses few of a large
//! problem's formulas, so only those are looked up.

use refute_parser::{AnnotatedFormula, Formula, Problem, Term, Word};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::source::Source;

pub struct Inputs<'a> {
    /// The formulas under each name that a leaf cites.
    cited: FxHashMap<Word, Vec<&'a AnnotatedFormula>>,
    /// The symbols that the proof introduces and the problem does not have.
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
                inputs.note_formula(&input.formula);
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

    fn note_formula(&mut self, formula: &Formula) {
        match formula {
            Formula::True | Formula::False => {}
            Formula::Atom(name, arguments) => self.note_application(name, arguments),
            Formula::Equal(sides) | Formula::NotEqual(sides) => self.note_terms(&sides[..]),
            Formula::Distinct(terms) => self.note_terms(terms),
            Formula::Not(inner) | Formula::Quantified(_, _, inner) => self.note_formula(inner),
            Formula::And(parts) | Formula::Or(parts) => {
                parts.iter().for_each(|part| self.note_formula(part))
            }
            Formula::Binary(_, sides) => sides.iter().for_each(|side| self.note_formula(side)),
            // Syntax that we do not know might hold any symbol.
            _ => self.unused.clear(),
        }
    }

    fn note_application(&mut self, name: &Word, arguments: &[Term]) {
        self.unused.remove(name);
        self.note_terms(arguments);
    }

    fn note_terms(&mut self, terms: &[Term]) {
        for term in terms {
            match term {
                Term::Application(name, arguments) => self.note_application(name, arguments),
                Term::Variable(_) | Term::Number(_) | Term::DistinctObject(_) => {}
                _ => self.unused.clear(),
            }
        }
    }
}
