//! The lines of an outline, and their text.

/// Reasons line up after the lines that are no longer than this.
const WIDEST_COLUMN: usize = 64;

/// A line of a proof's [outline](crate::Evidence::outline).
#[derive(Clone, Debug)]
pub struct OutlineLine {
    pub(super) number: Option<usize>,
    pub(super) depth: usize,
    pub(super) text: String,
    pub(super) reason: Option<String>,
}

impl OutlineLine {
    /// By which later lines cite it. A link of a chain and a part of a sum have none.
    pub fn number(&self) -> Option<usize> {
        self.number
    }

    /// How far it is indented: once for each case around it, and once more if it has no number.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// What it says.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The name of its axiom, or the lines that it cites.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }
}

pub fn render(lines: &[OutlineLine]) -> String {
    let digits = lines.iter().filter_map(|it| it.number).max().unwrap_or(0).to_string().len();
    let texts: Vec<_> = lines.iter().map(|it| "   ".repeat(it.depth) + &it.text).collect();
    let with_reasons = texts.iter().zip(lines).filter(|it| it.1.reason.is_some());
    let widths = with_reasons.map(|it| it.0.chars().count());
    let column = widths.filter(|&width| width <= WIDEST_COLUMN).max().unwrap_or(0);
    let line = |(line, text): (&OutlineLine, String)| {
        let number = line.number.map_or(" ".repeat(digits + 1), |it| format!("{it:digits$}."));
        match &line.reason {
            Some(reason) => format!("{number} {text:column$}  [{reason}]\n"),
            None => format!("{number} {text}\n"),
        }
    };
    lines.iter().zip(texts).map(line).collect()
}
