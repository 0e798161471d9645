//! A Graphviz graph, with an arrow from each parent to its conclusion.

use refute_parser::{AnnotatedFormula, Role};

use super::notation::Notation;
use super::origin::{Numbering, Origin};

/// A line of a label ends at the first space after this many characters.
const USUAL_LINE: usize = 60;

/// Graphviz refuses very wide nodes and very long strings, so no line is longer than this.
const LONGEST_LINE: usize = 200;

pub fn render(steps: &[AnnotatedFormula]) -> String {
    let numbering = Numbering::new(steps);
    let mut text = "digraph proof {\n  node [shape=box];\n".to_owned();
    for (step, number) in steps.iter().zip(1..).filter(|(step, _)| step.role != Role::Type) {
        let origin = Origin::of(step);
        let mut lines = wrap(&format!("{number}. {}", Notation(&step.formula)));
        lines.extend(origin.caption(step).iter().flat_map(|caption| wrap(caption)));
        let label: Vec<_> = lines.iter().map(|line| format!("\"{}\\n\"", escape(line))).collect();
        let style = if matches!(origin, Origin::Input { .. }) { ", style=filled" } else { "" };
        text += &format!("  {number} [label={}{style}];\n", label.join(" + "));
        for parent in numbering.parents(&origin) {
            text += &format!("  {parent} -> {number};\n");
        }
    }
    text + "}\n"
}

fn wrap(text: &str) -> Vec<String> {
    let (mut lines, mut line, mut length) = (Vec::new(), String::new(), 0);
    for character in text.chars() {
        if length >= LONGEST_LINE || (length >= USUAL_LINE && line.ends_with(' ')) {
            lines.push(std::mem::take(&mut line));
            length = 0;
        }
        line.push(character);
        length += 1;
    }
    lines.push(line);
    lines
}

/// Graphviz reads escapes such as `\N` and entities such as `&lt;` even in a quoted label.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
