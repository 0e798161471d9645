//! Proofs as the callers of other provers read them, chiefly to learn from the leaves what was used.

use std::collections::{HashMap, HashSet};

use refute::syntax::{AnnotatedFormula, GeneralTerm, Language, Role, Word};

/// The path and the name in `file(path, name)`.
fn origin(step: &AnnotatedFormula) -> Option<(&GeneralTerm, &Word)> {
    let GeneralTerm::Application(functor, arguments) = step.source.as_ref()? else { return None };
    match (functor.as_str(), &arguments[..]) {
        ("file", [path, GeneralTerm::Application(name, _)]) => Some((path, name)),
        _ => None,
    }
}

/// Sledgehammer's parser takes no `tcf`, and in older releases no third argument of `introduced`.
pub fn in_older_syntax(mut proof: Vec<AnnotatedFormula>) -> Vec<AnnotatedFormula> {
    for step in &mut proof {
        if step.language == Language::Tcf {
            step.language = Language::Tff;
        }
        if let Some(GeneralTerm::Application(functor, arguments)) = &mut step.source
            && functor.as_str() == "introduced"
        {
            arguments.truncate(2);
        }
    }
    proof
}

/// CoqHammer finds the role and the name of E's leaves by counting from their commas.
pub fn spell_as_e(step: &AnnotatedFormula) -> String {
    let AnnotatedFormula { language, name, role, formula, source, .. } = step;
    let Some(((path, _), source)) = origin(step).zip(source.as_ref()) else {
        return step.to_string();
    };
    let (source, start) = (source.to_string(), format!("file({path},"));
    format!("{language}({name}, {role}, {formula}, {start} {}).", &source[start.len()..])
}

/// Vampire calls the third formula of the input `f3`, and Athena knows its premises by that number.
pub fn number_as_vampire(
    proof: &[AnnotatedFormula],
    inputs: &[AnnotatedFormula],
) -> Vec<AnnotatedFormula> {
    let mut unnumbered = HashMap::<_, Vec<_>>::new();
    for step in proof {
        origin(step)
            .into_iter()
            .for_each(|(_, name)| unnumbered.entry(name).or_default().push(step));
    }
    let mut names = HashMap::new();
    for (number, input) in (1..).zip(inputs) {
        let Some(leaves) = unnumbered.get_mut(&input.name) else { continue };
        if let Some(place) = leaves.iter().position(|leaf| leaf.formula == input.formula) {
            names.insert(&leaves.swap_remove(place).name, Word::new(&format!("f{number}")));
        }
    }
    renamed(proof, &names)
}

/// E and Zipperposition keep the name of an input for its leaf. A step that has that name already gives way.
pub fn name_as_inputs(proof: &[AnnotatedFormula]) -> Vec<AnnotatedFormula> {
    let (mut names, mut taken) = (HashMap::new(), HashSet::new());
    for step in proof.iter().filter(|step| step.role != Role::Type) {
        let name = origin(step).map(|it| it.1.clone()).filter(|it| taken.insert(it.clone()));
        names.extend(name.map(|it| (&step.name, it)));
    }
    for step in proof {
        names.entry(&step.name).or_insert_with(|| {
            let mut name = step.name.clone();
            while !taken.insert(name.clone()) {
                name = Word::new(&format!("{}_", name.as_str()));
            }
            name
        });
    }
    renamed(proof, &names)
}

/// lean-auto parses all that is printed, and knows only the part of TPTP that it writes itself.
/// So each step but the leaves is a comment.
pub fn spell_as_zipperposition(step: &AnnotatedFormula) -> String {
    if origin(step).is_some() { step.to_string() } else { format!("% {step}") }
}

fn renamed(proof: &[AnnotatedFormula], names: &HashMap<&Word, Word>) -> Vec<AnnotatedFormula> {
    let rename = |name: &mut Word| names.get(name).into_iter().for_each(|new| name.clone_from(new));
    let mut renamed = proof.to_vec();
    for step in &mut renamed {
        rename(&mut step.name);
        if let Some(GeneralTerm::Application(_, arguments)) = &mut step.source
            && let [_, _, GeneralTerm::List(parents)] = &mut arguments[..]
        {
            for parent in parents {
                if let GeneralTerm::Application(name, _) = parent {
                    rename(name);
                }
            }
        }
    }
    renamed
}

/// The names of the formulas that a proof uses, as SMT solvers list them.
pub fn unsatisfiable_core(proof: &[AnnotatedFormula]) -> String {
    let leaves = proof.iter().filter(|step| step.role != Role::Type).filter_map(origin);
    // A line that ends in `sat` would pass for the verdict.
    let line = |(_, name): (_, &Word)| format!("{name}\n").replace("sat\n", "sat \n");
    format!("(\n{})\n", leaves.map(line).collect::<String>())
}
