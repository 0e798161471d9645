//! How far the searches of a race have come, for people who wait or have waited in vain.

use std::time::Duration;

use web_time::Instant;

use crate::engines::Statistics;

const PAUSE: Duration = Duration::from_secs(3);

#[derive(Default)]
pub struct Progress {
    /// The furthest that any search has come by each measure, with its label.
    reached: Vec<(&'static str, u64)>,
    /// When the first turn ended, and when the last report was made.
    times: Option<[Instant; 2]>,
}

impl Progress {
    pub fn note(&mut self, search: &Statistics) {
        let clauses = [
            ("most clauses selected", search.selected),
            ("most clauses generated", search.generated),
        ];
        let extent = search.extent.map(|it| (it.greatest, it.value));
        for (label, value) in extent.into_iter().chain(clauses).filter(|it| it.1 > 0) {
            match self.reached.iter_mut().find(|it| it.0 == label) {
                Some((_, most)) => *most = value.max(*most),
                None => self.reached.push((label, value)),
            }
        }
    }

    pub fn reached(&self) -> &[(&'static str, u64)] {
        &self.reached
    }

    /// A line for the log, if one is due.
    pub fn report(&mut self, now: Instant, slices: u64) -> Option<String> {
        let [start, last] = self.times.get_or_insert([now; 2]);
        (now - *last >= PAUSE).then(|| *last = now)?;
        let reached: String =
            self.reached.iter().map(|(label, most)| format!("; {label}: {most}")).collect();
        Some(format!(
            "progress after {} s: {slices} slices have ended{reached}",
            (now - *start).as_secs()
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_report_comes_every_few_seconds_and_has_the_most_of_any_search() {
        let (mut progress, start) = (Progress::default(), Instant::now());
        [7, 5]
            .into_iter()
            .for_each(|selected| progress.note(&Statistics { selected, ..Statistics::default() }));
        let reports =
            [0, 2, 4, 5].map(|seconds| progress.report(start + Duration::from_secs(seconds), 2));
        let expected = "progress after 4 s: 2 slices have ended; most clauses selected: 7";
        assert_eq!(reports, [None, None, Some(expected.to_owned()), None]);
    }
}
