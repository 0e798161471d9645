//! What the comments at the top of a TPTP problem say about it. The search never sees this.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use refute_parser::text::{includes, split_leading_comments};

use super::szs::{self, has_model};
use super::text;

/// How many bytes to read, in turn, until the first formula is among them. The first is nearly
/// always enough.
const LENGTHS: [u64; 3] = [1 << 13, 1 << 16, 1 << 20];

const FORMS: [&str; 5] = ["fof", "cnf", "tff", "tcf", "thf"];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Header {
    pub status: Option<String>,
    /// The line of a status that the ontology does not have.
    pub unknown_status_line: Option<usize>,
    /// The latest one.
    pub rating: Option<f64>,
    /// `FOF`, `CNF`, `TFF`, `TCF`, `THF` or `SMT`.
    pub form: Option<String>,
    /// The specialist problem class, such as `CNF_UNS_RFO_PEQ_UEQ`.
    class: String,
}

/// Reads headers, and keeps those that cost a whole file, as a gzipped problem's does.
#[derive(Default)]
pub struct Headers(HashMap<PathBuf, Header>);

impl Headers {
    /// A file that cannot be read has an empty header; the prover will say what is wrong with it.
    pub fn read(&mut self, path: &Path) -> Header {
        if let Some(header) = self.0.get(path) {
            return header.clone();
        }
        let mut header = Header::default();
        for length in LENGTHS {
            let Ok((start, is_whole)) = text::read_start(path, length) else {
                let header = Header::parse(&text::read(path).unwrap_or_default()).0;
                return self.0.entry(path.to_owned()).or_insert(header).clone();
            };
            let has_ended;
            (header, has_ended) = Header::parse(&start);
            if has_ended || is_whole {
                break;
            }
        }
        header
    }
}

impl Header {
    /// The header, and whether a formula follows it. Includes may stand among its comments.
    fn parse(text: &str) -> (Self, bool) {
        if text.trim_start().starts_with([';', '(']) {
            return Self::parse_script(text);
        }
        let (mut header, mut rest, mut number) = (Self::default(), text, 1);
        loop {
            let (comments, statements) = split_leading_comments(rest);
            for (number, line) in (number..).zip(comments.lines()) {
                if let Some(comment) = line.trim_start().strip_prefix('%') {
                    header.note(comment.trim_start_matches('%'), number);
                }
            }
            let include = statements.starts_with("include").then(|| includes(statements).next());
            let Some((span, ..)) = include.flatten() else {
                let opens = |after| split_leading_comments(after).1.starts_with('(');
                let form =
                    FORMS.iter().find(|&form| statements.strip_prefix(form).is_some_and(opens));
                header.form = header.form.or(form.map(|form| form.to_uppercase()));
                return (header, form.is_some());
            };
            let (passed, after) = rest.split_at(comments.len() + span.end);
            (rest, number) = (after, number + passed.matches('\n').count());
        }
    }

    /// A script of SMT-LIB has `(set-info :status unsat)` among its first commands.
    fn parse_script(text: &str) -> (Self, bool) {
        let word = text
            .split_once("(set-info :status")
            .and_then(|it| it.1.split_once(')'))
            .map(|it| it.0.trim());
        let status = word.map(|it| match it {
            "sat" => "Satisfiable",
            "unsat" => "Unsatisfiable",
            _ => "Unknown",
        });
        (
            Self {
                status: status.map(str::to_owned),
                form: Some("SMT".to_owned()),
                ..Self::default()
            },
            text.contains("(assert"),
        )
    }

    fn note(&mut self, comment: &str, line: usize) {
        let Some((field, value)) = comment.split_once(':') else { return };
        let Some(word) = value.split_whitespace().next() else { return };
        match &*field.trim().to_ascii_lowercase() {
            "status" if self.status.is_none() || self.unknown_status_line.is_some() => {
                let known = szs::status(value.trim()).or_else(|_| szs::status(word));
                self.unknown_status_line = known.is_err().then_some(line);
                self.status = Some(known.unwrap_or(word).to_owned());
            }
            "rating" => {
                let rating = word.parse().ok().filter(|rating: &f64| rating.is_finite());
                self.rating = rating.or(self.rating);
            }
            "spc" => {
                let form = word.split('_').next().unwrap_or(word);
                self.form = Some(match form.get(..2) {
                    Some("TF" | "TX") => "TFF".to_owned(),
                    Some("TH") => "THF".to_owned(),
                    _ => form.to_owned(),
                });
                self.class = word.to_owned();
            }
            _ => {}
        }
    }

    /// The division of CASC that the problem would be in.
    pub fn division(&self) -> &str {
        let has_model = self.status.as_deref().and_then(has_model) == Some(true);
        match self.form.as_deref() {
            Some("CNF") if self.class.contains("_EPR") => "EPR",
            Some("CNF") if has_model => "SAT",
            Some("CNF") if self.class.ends_with("_UEQ") => "UEQ",
            Some("FOF") if has_model => "FNT",
            Some("TFF") if self.class.starts_with("TX") || self.class.starts_with("TF1") => "TFX",
            Some("TFF") if self.class.ends_with("_ARI") => "TFA",
            form => form.unwrap_or("other"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn divisions_follow_the_status_and_the_class() {
        for (text, division) in [
            ("% Status : Theorem\ninclude('a').\nfof(a,axiom,p).", "FOF"),
            ("% Status : CounterSatisfiable\nfof (a,axiom,p).", "FNT"),
            ("% Status : Satisfiable\n% SPC : CNF_SAT_RFO_PEQ_UEQ\n", "SAT"),
            ("% Status : Unsatisfiable\n% SPC : CNF_UNS_RFO_PEQ_UEQ\n", "UEQ"),
            ("% SPC : CNF_SAT_EPR_NEQ\n", "EPR"),
            ("% SPC : TF0_THM_EQU_NAR\n", "TFF"),
            ("% SPC : TF0_THM_EQU_ARI\n", "TFA"),
            ("% SPC : TX0_THM_EQU_ARI\n", "TFX"),
            ("% SPC : TF1_THM_EQU_NAR\n", "TFX"),
            ("% SPC : TH1_THM_EQU_ARI\n", "THF"),
            ("cnf(a,axiom,p).\n% Status : Satisfiable\n", "CNF"),
            ("%% status: csa\n/*\ncnf(a,axiom,p).\n*/ fof(a,axiom,p).", "FNT"),
            ("include('a').\n% Status : SAT\ninclude('b'). cnf(a,axiom,p).", "SAT"),
            ("% status: draft\n% Status : Satisfiable\ncnf(a,axiom,p).", "SAT"),
            ("", "other"),
        ] {
            assert_eq!(Header::parse(text).0.division(), division, "{text}");
        }
    }

    #[test]
    fn a_long_header_of_a_large_file_is_read_in_any_encoding() {
        let noise: String = (0..20_000_u64).map(|it| format!("% {}\r", it.pow(4))).collect();
        let fields = "% Status   : Theorem\r\n% Rating   : 0.25 v9.0.0, 0.50 v8.0.0\r\n";
        let text = format!("\u{feff}{noise}{fields}fof(a,axiom,p).\n{noise}{noise}");
        let wide: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        std::io::Write::write_all(&mut packer, text.as_bytes()).unwrap();
        for bytes in [text.as_bytes(), &wide, &packer.finish().unwrap()] {
            let file = tempfile::NamedTempFile::new().unwrap();
            std::fs::write(&file, bytes).unwrap();
            let header = Headers::default().read(file.path());
            assert_eq!((header.status.as_deref(), header.rating), (Some("Theorem"), Some(0.25)));
            assert_eq!(header.division(), "FOF");
        }
    }
}
