//! From what was measured of a run to its status and its row of the results.

use nix::sys::signal::Signal;

use crate::batch::keeper::{Ending, Measurement};
use crate::batch::problems::Problem;
use crate::batch::row::{self, Row, Verdict};

/// An answer counts if the run ends no later than this after its limit.
const TOLERANCE_SECONDS: f64 = 0.1;

pub fn describe(
    problem: &Problem,
    prover: String,
    prover_version: Option<String>,
    measurement: &Measurement,
    time_limit: f64,
) -> Row {
    let Measurement { ending, status, errors, wall, cpu, peak_bytes } = measurement;
    let is_late = wall.as_secs_f64() > time_limit + TOLERANCE_SECONDS;
    let (status, cause) = match (*ending, status) {
        (Ending::KilledForMemory, _) => ("MemoryOut", None),
        (Ending::KilledForTime, _) => ("Timeout", None),
        (Ending::Signal(signal), _) if signal == Signal::SIGXCPU as i32 => ("Timeout", None),
        (Ending::Signal(signal), _) => ("Error", Some(format!("ended by signal {signal}"))),
        _ if is_late => ("Timeout", None),
        (_, Some(status)) => (status.as_str(), None),
        (Ending::Exit(code), None) => {
            ("Error", Some(format!("no SZS status, and exit code {code}")))
        }
    };
    let verdict = Verdict::of(status, problem.header.status.as_deref());
    let message = cause.into_iter().chain([errors.clone()]).collect::<Vec<_>>().join("\n");
    let rounded = |value: f64| (value * 1e4).round() / 1e4;
    Row {
        version: row::VERSION,
        problem: problem.name.clone(),
        division: problem.division.clone(),
        domain: problem.domain.clone(),
        rating: problem.header.rating,
        expected: problem.header.status.clone(),
        prover,
        prover_version,
        status: status.to_owned(),
        verdict,
        wall_seconds: rounded(wall.as_secs_f64()),
        cpu_seconds: rounded(cpu.as_secs_f64()),
        peak_megabytes: (*peak_bytes as f64 / f64::from(1 << 20) * 10.0).round() / 10.0,
        time_limit,
        output: None,
        message: (verdict == Verdict::Error).then(|| message.trim().to_owned()),
        warnings: (verdict != Verdict::Error && !errors.is_empty()).then(|| errors.clone()),
    }
}
