//! Why the figures of a report may mislead.

use std::collections::{BTreeMap, BTreeSet};

use super::Comparison;
use crate::batch::survey::{Survey, version_name};

impl Comparison {
    pub fn warnings(&self) -> Vec<String> {
        let (mut warnings, mut programs) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
        for (position, entrant) in self.entrants.iter().enumerate() {
            let mut survey = Survey::default();
            let attempts = self.problems.values().filter_map(|attempts| attempts.by(position));
            attempts.for_each(|attempt| survey.add(&attempt.row));
            warnings.extend(entrant.missing_shards());
            warnings.extend(survey.warnings(&entrant.name));
            if let [version] = survey.versions().collect::<Vec<_>>()[..] {
                let program =
                    if entrant.prover.starts_with("refute ") { "refute" } else { &entrant.prover };
                let build = version_name(version.and_then(|it| it.split(' ').next()));
                programs.entry(program).or_default().push((&entrant.name, build.to_owned()));
            }
        }
        // A difference between two strategies may be one between two builds.
        for (program, builds) in programs {
            if builds.iter().map(|(_, build)| build).collect::<BTreeSet<_>>().len() > 1 {
                let each: Vec<_> =
                    builds.iter().map(|(name, build)| format!("{name} is {build}")).collect();
                warnings.push(format!(
                    "the report compares versions of {program}: {}",
                    each.join("; ")
                ));
            }
        }
        warnings
    }
}
