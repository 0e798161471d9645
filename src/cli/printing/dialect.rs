//! How the callers of other provers expect a problem to be understood, and a result to be written.

use super::phrases;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Own,
    /// Why3 finds a driver of ours only from one working folder. So it is given its driver for E,
    /// which knows the common statuses, and a comment tells it the others in E's words.
    Why3,
    E {
        /// Why3's driver for E takes any line with `Failure` for a fault of the prover.
        is_for_why3: bool,
        /// What starts a comment: `#`, or since E 3.5 `%`.
        comment: char,
    },
    Vampire(OutputMode),
    Zipperposition,
}

/// The values of Vampire's `--output_mode`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OutputMode {
    Szs,
    /// Hets reads the closing lines as Vampire 4.1 wrote them, with no `%`.
    SzsForHets,
    /// The verdict in words alone.
    Words,
    /// `sat`, `unsat` or `unknown`.
    Smtcomp,
    /// The same, and the names of the formulas that a proof uses.
    UnsatisfiableCore,
    /// One line, which starts with a character for the verdict.
    Spider,
}

/// The starts of the lines that a report's body has of its own, and that callers look for.
const MARKERS: [&str; 3] = ["% SZS output start ", "% SZS output end ", "% SZS answers Tuple "];

impl Dialect {
    /// The SZS output form of a proof.
    pub fn refutation_form(self) -> &'static str {
        match self {
            Self::Vampire(_) => "Proof",
            Self::Zipperposition => "Refutation",
            _ => "CNFRefutation",
        }
    }

    /// E proves several conjectures if it proves their disjunction, and Sledgehammer relies on that.
    pub fn takes_any_conjecture(self) -> bool {
        matches!(self, Self::E { .. })
    }

    /// Whether the caller expects neither comments nor evidence.
    pub fn is_terse(self) -> bool {
        use OutputMode::*;
        matches!(self, Self::Vampire(Smtcomp | UnsatisfiableCore | Spider))
    }

    pub fn is_for_why3(self) -> bool {
        matches!(self, Self::Why3 | Self::E { is_for_why3: true, .. })
    }

    /// Text that may quote the user, so spelled that the caller finds no verdict in it.
    pub fn defuse(self, text: &str) -> String {
        if self == Self::Own { text.to_owned() } else { phrases::defuse(text, self.is_for_why3()) }
    }

    /// Rewrites what follows the verdict.
    pub fn adapt(self, body: &mut String) {
        if self == Self::Own {
            return;
        }
        let (mut adapted, mut has_respelled) = (String::with_capacity(body.len()), false);
        for line in body.split_inclusive('\n') {
            let marker = MARKERS.into_iter().find(|&marker| line.starts_with(marker)).unwrap_or("");
            let defused = marker.to_owned() + &self.defuse(&line[marker.len()..]);
            has_respelled |= defused.len() > line.len();
            self.add_line(&mut adapted, &defused);
        }
        if has_respelled {
            let notice = "% A name that would pass for a verdict has an underscore put into it.\n";
            self.add_line(&mut adapted, notice);
        }
        *body = adapted;
    }

    fn add_line(self, text: &mut String, line: &str) {
        match (self, line.strip_prefix('%')) {
            (_, Some(_)) if self.is_terse() => {}
            (Self::Vampire(OutputMode::Words), Some(_)) if line.starts_with("% SZS output") => {}
            (Self::E { comment, .. }, Some(rest)) => *text += &format!("{comment}{rest}"),
            _ => *text += line,
        }
    }
}
