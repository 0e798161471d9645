//! Runs that something else cut short. A scheduler signals each process of a job in turn, so the
//! prover may end while the batch is still there to take that for a result.

use std::time::Duration;

use nix::sys::signal::Signal;

use crate::batch::contestant::Contestant;
use crate::batch::keeper::{Ending, Measurement};
use crate::batch::szs::has_model;

const REQUESTS_TO_STOP: [Signal; 3] = [Signal::SIGTERM, Signal::SIGINT, Signal::SIGHUP];

/// A shell exits with this plus the signal that ended its command.
const SHELL_SIGNAL_BASE: i32 = 128;

/// Time for a signal that is on its way to reach the batch too.
const SIGNAL_DELAY: Duration = Duration::from_millis(500);

pub fn is_certain(contestant: &Contestant, measurement: &Measurement, seconds: f64) -> bool {
    let is_request = |number| REQUESTS_TO_STOP.iter().any(|&signal| signal as i32 == number);
    match (measurement.ending, measurement.status.as_deref()) {
        (Ending::Signal(signal), _) => is_request(signal) && is_early(measurement, seconds),
        (Ending::Exit(code), status) if is_possible(measurement, seconds) => {
            // refute answers SIGTERM with `Timeout`, which it otherwise never says before its limit.
            is_request(code - SHELL_SIGNAL_BASE)
                || status == Some("User")
                || status == Some("Timeout") && contestant.is_refute()
        }
        _ => false,
    }
}

/// How long the row should wait to be recorded. Another prover may answer a signal with anything.
pub fn delay(contestant: &Contestant, measurement: &Measurement, seconds: f64) -> Duration {
    let is_in_doubt = !contestant.is_refute() && is_possible(measurement, seconds);
    if is_in_doubt { SIGNAL_DELAY } else { Duration::ZERO }
}

fn is_possible(measurement: &Measurement, seconds: f64) -> bool {
    matches!(measurement.ending, Ending::Exit(_))
        && is_early(measurement, seconds)
        && measurement.status.as_deref().and_then(has_model).is_none()
}

fn is_early(measurement: &Measurement, seconds: f64) -> bool {
    measurement.wall.as_secs_f64() < seconds
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_early_end_without_an_answer_is_an_interruption() {
        let (ours, other) = (Contestant::Refute(None), Contestant::Prover("e".to_owned()));
        for (contestant, ending, status, wall, is_interrupted, waits) in [
            (&ours, Ending::Exit(1), "Timeout", 9, true, false),
            (&ours, Ending::Exit(1), "Timeout", 10, false, false),
            (&ours, Ending::Exit(1), "GaveUp", 1, false, false),
            (&other, Ending::Exit(1), "Timeout", 1, false, true),
            (&other, Ending::Exit(143), "Theorem", 1, false, false),
            (&other, Ending::Exit(143), "Timeout", 10, false, false),
            (&other, Ending::Signal(15), "Timeout", 1, true, false),
            (&other, Ending::Signal(11), "Timeout", 1, false, false),
        ] {
            let (status, wall) = (Some(status.to_owned()), Duration::from_secs(wall));
            let run = Measurement { ending, status, wall, ..Measurement::NO_TIME_LEFT };
            let found =
                (is_certain(contestant, &run, 10.0), !delay(contestant, &run, 10.0).is_zero());
            assert_eq!(found, (is_interrupted, waits), "{ending:?} after {wall:?}");
        }
    }
}
