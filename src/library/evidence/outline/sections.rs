//! A proof with lemmas. Each lemma is stated, and its argument follows, or the base case and the step of its induction. The lines
//! of each argument are numbered from 1.

use std::collections::HashMap;

use refute_checker::Section;
use refute_parser::{AnnotatedFormula, Problem, Word};

use super::line::OutlineLine;
use super::notation::Notation;
use super::vocabulary::Vocabulary;

type Outliner = fn(&Problem, &[AnnotatedFormula]) -> Vec<OutlineLine>;

fn heading(depth: usize, text: String) -> OutlineLine {
    OutlineLine { number: None, depth, text, reason: None }
}

/// A claim in words, and the lines that show it.
struct Shown {
    claim: String,
    lines: Vec<OutlineLine>,
}

impl Shown {
    fn under(self, label: &str, depth: usize) -> impl Iterator<Item = OutlineLine> + use<> {
        let lines =
            self.lines.into_iter().map(move |it| OutlineLine { depth: it.depth + depth + 1, ..it });
        [heading(depth, format!("{label}: {}", self.claim))].into_iter().chain(lines)
    }
}

pub fn lines(sections: &[Section], outline: Outliner) -> Vec<OutlineLine> {
    let cases: Vec<&Word> = sections
        .iter()
        .flat_map(|it| if let Section::Induction(_, _, cases) = it { &cases[..] } else { &[] })
        .collect();
    let (mut waiting, mut all, mut notation) = (HashMap::new(), Vec::new(), None);
    for section in sections {
        match section {
            Section::Refutation { lemma: Some(lemma), problem, steps } => {
                let vocabulary = Vocabulary::new(problem, steps);
                let notation = notation.insert(Notation {
                    type_arguments: vocabulary.type_arguments(),
                    has_arithmetic: vocabulary.has_arithmetic,
                });
                let shown = Shown {
                    claim: notation.show(&lemma.expression()),
                    lines: outline(problem, steps),
                };
                match cases.contains(&&lemma.name) {
                    true => _ = waiting.insert(&lemma.name, shown),
                    false => all.extend(shown.under(&format!("Claim {}", lemma.name), 0)),
                }
            }
            Section::Refutation { problem, steps, .. } => {
                all.push(heading(0, "The goal:".to_owned()));
                all.extend(
                    outline(problem, steps)
                        .into_iter()
                        .map(|it| OutlineLine { depth: it.depth + 1, ..it }),
                );
            }
            Section::Induction(lemma, induction, cases) => {
                let claim =
                    notation.iter().map(|it| it.show(&lemma.expression())).collect::<String>();
                all.push(heading(
                    0,
                    format!(
                        "Claim {}: {claim}, by induction on {}",
                        lemma.name,
                        induction.variable.as_str()
                    ),
                ));
                for (case, &is_step) in cases.iter().zip(&induction.steps) {
                    let label = format!("{} {case}", if is_step { "Step" } else { "Base case" });
                    all.extend(waiting.remove(case).into_iter().flat_map(|it| it.under(&label, 1)));
                }
            }
        }
    }
    all
}
