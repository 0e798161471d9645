//! What the comments at the top of a TPTP problem say about it. The search never sees this.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use flate2::bufread::MultiGzDecoder;

use super::row::has_model;

/// Headers take a few kilobytes.
const MOST_BYTES: u64 = 1 << 20;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Header {
    pub status: Option<String>,
    /// The latest one.
    pub rating: Option<f64>,
    /// `FOF`, `CNF`, `TFF`, `TCF` or `THF`.
    pub form: Option<String>,
    /// The specialist problem class, such as `CNF_UNS_RFO_PEQ_UEQ`.
    class: String,
}

impl Header {
    /// A file that cannot be read has an empty header; the prover will say what is wrong with it.
    pub fn read(path: &Path) -> Self {
        let Ok(mut file) = File::open(path).map(BufReader::new) else { return Self::default() };
        if file.fill_buf().is_ok_and(|start| start.starts_with(b"\x1f\x8b")) {
            Self::parse(BufReader::new(MultiGzDecoder::new(file)))
        } else {
            Self::parse(file)
        }
    }

    fn parse(text: impl BufRead) -> Self {
        let mut header = Self::default();
        for bytes in text.take(MOST_BYTES).split(b'\n').map_while(Result::ok) {
            // All that matters is ASCII, so this also reads UTF-16 and skips a byte-order mark.
            let text: String =
                bytes.into_iter().filter(|byte| (1..128).contains(byte)).map(char::from).collect();
            for line in text.split('\r').map(str::trim) {
                if let Some(comment) = line.strip_prefix('%') {
                    header.note(comment);
                } else if let Some((form @ ("fof" | "cnf" | "tff" | "tcf" | "thf"), _)) =
                    line.split_once('(').map(|(keyword, rest)| (keyword.trim(), rest))
                {
                    header.form.get_or_insert_with(|| form.to_uppercase());
                    return header;
                }
            }
        }
        header
    }

    fn note(&mut self, comment: &str) {
        let Some((field, value)) = comment.split_once(':') else { return };
        let Some(word) = value.split_whitespace().next() else { return };
        match field.trim() {
            "Status" if self.status.is_none() => self.status = Some(word.to_owned()),
            "Rating" => self.rating = word.parse().ok().filter(|rating: &f64| rating.is_finite()),
            "SPC" => {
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
            ("% Status : CounterSatisfiable\rfof (a,axiom,p).", "FNT"),
            ("% Status : Satisfiable\n% SPC : CNF_SAT_RFO_PEQ_UEQ\n", "SAT"),
            ("% Status : Unsatisfiable\n% SPC : CNF_UNS_RFO_PEQ_UEQ\n", "UEQ"),
            ("% SPC : CNF_SAT_EPR_NEQ\n", "EPR"),
            ("% SPC : TF0_THM_EQU_NAR\n", "TFF"),
            ("% SPC : TF0_THM_EQU_ARI\n", "TFA"),
            ("% SPC : TX0_THM_EQU_ARI\n", "TFX"),
            ("% SPC : TF1_THM_EQU_NAR\n", "TFX"),
            ("% SPC : TH1_THM_EQU_ARI\n", "THF"),
            ("cnf(a,axiom,p).\n% Status : Satisfiable\n", "CNF"),
            ("", "other"),
        ] {
            assert_eq!(Header::parse(text.as_bytes()).division(), division, "{text}");
        }
    }

    #[test]
    fn the_latest_rating_is_read_in_any_encoding() {
        let text = "\u{feff}% Status   : Theorem\r\n% Rating   : 0.25 v9.0.0, 0.50 v8.0.0\r\n";
        let wide: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes(), &wide] {
            let header = Header::parse(bytes);
            assert_eq!((header.status.as_deref(), header.rating), (Some("Theorem"), Some(0.25)));
        }
    }
}
