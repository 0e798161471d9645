//! Numbered steps, each with its justification, as a textbook shows them.

use refute_parser::theory::THEORIES;
use refute_parser::{AnnotatedFormula, Formula, Role, Word};

use super::notation::{Notation, TermNotation};
use super::origin::{Numbering, Origin, Unifier};
use super::renaming::{Renamed, rename};

/// Justifications line up after the formulas that are no longer than this.
const WIDEST_COLUMN: usize = 56;

pub fn render_proof(steps: &[AnnotatedFormula], unifiers: &[Unifier]) -> String {
    let shown = rename(steps, unifiers);
    let mut text = render(steps, &shown) + "\n";
    if shown.iter().any(|step| !step.unifier.is_empty()) {
        text += "In a unifier, X' is the variable X of the second parent.\n";
    }
    text + &format!("Axioms used: {}\n", axioms_used(steps))
}

pub fn render_formulas(formulas: &[AnnotatedFormula]) -> String {
    render(formulas, &rename(formulas, &vec![Unifier::new(); formulas.len()]))
}

/// The values, and the formulas whose variables the new constants among them stand for.
pub fn render_counterexample(statements: &[AnnotatedFormula]) -> String {
    let mut text = String::new();
    for table in statements.iter().filter(|it| it.role == Role::Interpretation) {
        let entries = match &table.formula {
            Formula::True => {
                return "The goal is false whatever its symbols stand for.\n".to_owned();
            }
            Formula::And(entries) => entries,
            entry => std::slice::from_ref(entry),
        };
        text.extend(entries.iter().map(|entry| format!("{}\n", Notation(entry))));
    }
    for step in statements {
        let origin = Origin::of(step);
        let witnesses = origin.details("skolemize").filter_map(|choice| match choice {
            [variable, witness] => Some(format!("{witness} for {variable}")),
            _ => None,
        });
        let parent = |name| statements.iter().find(|it| it.name.as_str() == name);
        if let (witnesses @ [_, ..], Some(parent)) =
            (&witnesses.collect::<Vec<_>>()[..], origin.parents().first().copied().and_then(parent))
        {
            text += &format!("\nWith {} in {}\n", witnesses.join(", "), Notation(&parent.formula));
        }
    }
    text
}

fn render(steps: &[AnnotatedFormula], shown: &[Renamed]) -> String {
    let numbering = Numbering::new(steps);
    let formulas: Vec<_> = shown.iter().map(|step| Notation(&step.formula).to_string()).collect();
    let widths = formulas.iter().map(|formula| formula.chars().count());
    let column = widths.filter(|&width| width <= WIDEST_COLUMN).max().unwrap_or(0);
    let digits = steps.len().to_string().len();

    let mut text = String::new();
    for (position, (step, formula)) in steps.iter().zip(&formulas).enumerate() {
        text += &format!("{:digits$}. ", position + 1);
        text += &match justification(step, &numbering, &shown[position].unifier) {
            Some(justification) => format!("{formula:column$}  [{justification}]\n"),
            None => format!("{formula}\n"),
        };
    }
    text
}

pub fn justification(
    step: &AnnotatedFormula,
    numbering: &Numbering,
    unifier: &Unifier,
) -> Option<String> {
    let origin = Origin::of(step);
    let mut text = origin.caption(step)?;
    let parents: Vec<_> = numbering.parents(&origin).iter().map(usize::to_string).collect();
    if !parents.is_empty() {
        text += &format!(" {}", parents.join(", "));
    }
    if let Some([multipliers]) = origin.detail("multipliers") {
        text += &format!(" times {multipliers}");
    }
    let spell =
        |(variable, term): &(Word, _)| format!("{} ↦ {}", variable.as_str(), TermNotation(term));
    let mut bindings: Vec<_> = unifier.iter().map(spell).collect();
    for choice in origin.details("skolemize").chain(origin.details("bind")) {
        if let [variable, value] = choice {
            bindings.push(format!("{variable} ↦ {value}"));
        }
    }
    if !bindings.is_empty() {
        text += &format!(" with {{{}}}", bindings.join(", "));
    }
    Some(text)
}

/// The names of the input formulas that are assumed, the goal apart.
fn axioms_used(steps: &[AnnotatedFormula]) -> String {
    let is_goal =
        |step: &AnnotatedFormula| step.role.is_conjecture() || step.role == Role::NegatedConjecture;
    let (may_repeat, mut met) =
        (refute_checker::has_lemmas(steps), std::collections::HashSet::new());
    let names = steps.iter().filter_map(|step| match Origin::of(step) {
        Origin::Input { name, file }
            if !is_goal(step) && file != THEORIES && (!may_repeat || met.insert(name)) =>
        {
            Some(name.to_string())
        }
        _ => None,
    });
    match &names.collect::<Vec<_>>()[..] {
        [] => "(none)".to_owned(),
        names => names.join(", "),
    }
}
