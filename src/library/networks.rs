//! Reads the files of the networks that strategies name.

use std::collections::BTreeMap;
use std::path::Path;

use refute_prover::{Network, Strategy};

use super::input::Error;

/// Gives each strategy the network that its `network` key names, if that is a file and is still
/// unread. A relative path starts from `folder`.
///
/// A [`Prover`](crate::Prover) does this for each proof, from the working folder, unless it was done before.
pub fn read_networks<'a>(
    strategies: impl IntoIterator<Item = &'a mut Strategy>,
    folder: &Path,
) -> Result<(), Error> {
    let mut known = BTreeMap::new();
    for strategy in strategies {
        let Some(name) = strategy.unread_network() else { continue };
        let file = folder.join(name);
        let refuse =
            |cause: &dyn ToString| Error::Network { file: file.clone(), cause: cause.to_string() };
        if !known.contains_key(&file) {
            let bytes = std::fs::read(&file).map_err(|cause| refuse(&cause))?;
            known
                .insert(file.clone(), Network::from_bytes(&bytes).map_err(|cause| refuse(&cause))?);
        }
        // The strategy is printed so that it can be run again from the working folder, if it can be.
        let name = file.to_str().filter(|path| !path.contains(',')).unwrap_or(name);
        let named = strategy.clone().with_network(name, known[&file].clone());
        *strategy = named.map_err(|cause| refuse(&cause))?;
    }
    Ok(())
}
