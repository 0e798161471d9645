//! One line of `results.jsonl`. Fields may be added; any other change needs a new version, and the
//! old one must still be read.

use std::io::BufRead;

use anyhow::{Context, Result, bail};
use serde::{Deserialize, Serialize};

use super::szs::{self, has_model};

pub const VERSION: u64 = 1;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Row {
    pub version: u64,
    pub problem: String,
    pub division: String,
    pub domain: String,
    pub rating: Option<f64>,
    pub expected: Option<String>,
    pub prover: String,
    /// What tells its builds apart. Older rows have none.
    pub prover_version: Option<String>,
    pub status: String,
    pub verdict: Verdict,
    pub wall_seconds: f64,
    pub cpu_seconds: f64,
    pub peak_megabytes: f64,
    pub time_limit: f64,
    /// The prover's stdout, relative to the batch's folder.
    pub output: Option<String>,
    /// What went wrong, if the verdict is `Error`.
    pub message: Option<String>,
    /// With any other verdict, the start of the prover's stderr, if it wrote there.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub warnings: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    Solved,
    Unsolved,
    /// The answer contradicts the expected status.
    Wrong,
    Error,
}

impl Row {
    /// A stored row may spell its expected status in a way that its writer did not understand.
    fn judged_again(mut self) -> Self {
        if let Some(Ok(expected)) = self.expected.as_deref().map(szs::status) {
            self.expected = Some(expected.to_owned());
            if self.verdict == Verdict::Solved {
                self.verdict = Verdict::of(&self.status, Some(expected));
            }
        }
        self
    }
}

impl Verdict {
    pub fn of(status: &str, expected: Option<&str>) -> Self {
        const UNDECIDED: [&str; 8] = [
            "Timeout",
            "MemoryOut",
            "ResourceOut",
            "GaveUp",
            "Unknown",
            "Incomplete",
            "Inappropriate",
            "User",
        ];
        match (has_model(status), expected.and_then(has_model)) {
            (Some(answer), Some(truth)) if answer != truth => Self::Wrong,
            (Some(_), _) => Self::Solved,
            _ if UNDECIDED.contains(&status) => Self::Unsolved,
            _ => Self::Error,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Solved => "solved",
            Self::Unsolved => "unsolved",
            Self::Wrong => "wrong",
            Self::Error => "error",
        }
    }
}

/// Fails unless this release can read the JSON document.
pub fn check_version(json: &[u8]) -> Result<()> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u64,
    }
    let Versioned { version } = serde_json::from_slice(json)?;
    if version != VERSION {
        bail!("it has format version {version}, and this release reads version {VERSION}");
    }
    Ok(())
}

/// Visits each row, and returns the bytes that they take. A last line with no end is no row: its
/// writer was interrupted, or is still at work. Zero bytes, which JSON never has, are what a power
/// cut leaves of a write that had not reached the disk, and the rows end there too.
pub fn read(mut lines: impl BufRead, mut visit: impl FnMut(Row)) -> Result<u64> {
    let (mut line, mut length) = (Vec::new(), 0);
    for number in 1.. {
        line.clear();
        lines.read_until(b'\n', &mut line)?;
        if !line.ends_with(b"\n") || line.contains(&0) {
            break;
        }
        length += line.len() as u64;
        if !line.trim_ascii().is_empty() {
            let row: Result<Row> =
                check_version(&line).and_then(|()| Ok(serde_json::from_slice(&line)?));
            visit(row.with_context(|| format!("line {number} is not a result"))?.judged_again());
        }
    }
    Ok(length)
}
