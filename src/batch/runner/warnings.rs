//! What a batch says, before and after its runs, of results that may mislead.

use anyhow::Result;

use super::Batch;
use crate::batch::printable;
use crate::batch::store::Store;
use crate::batch::survey::version_name;

/// Comes before the first run, while the user can still choose another folder.
pub fn of_new_versions(batch: &Batch, store: &Store) -> Result<()> {
    let surveys = store.surveys()?;
    for contestant in &batch.settings.provers {
        let (prover, new) = (contestant.label(), contestant.version(&batch.fingerprints));
        let Some(survey) = surveys.get(&prover) else { continue };
        if let Some(old) = survey.versions().find(|old| *old != new.as_deref()) {
            let (old, new) = (version_name(old), version_name(new.as_deref()));
            let warning = format!("{prover} is now {new}, and earlier runs were by {old}");
            log::warn!("{}", printable(&warning));
        }
    }
    Ok(())
}

pub fn of_results(store: &Store) -> Result<()> {
    for (prover, survey) in store.surveys()? {
        survey.warnings(&prover).iter().for_each(|it| log::warn!("{}", printable(it)));
    }
    Ok(())
}
