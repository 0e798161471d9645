//! refute as the resident prover of a batch, which keeps the includes that its problems share.

use std::collections::{HashMap, HashSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, Command, FromArgMatches};
use refute::Problem;
use refute::syntax::Reader;

use super::prove;
use crate::batch::resident::{Remainder, Resident, Shared};
use crate::cli::compat::Demands;
use crate::cli::options::input;
use crate::cli::supervision::memory::SmallPages;

#[derive(Default)]
pub struct SharedIncludes(HashMap<Shared, Problem>);

fn root(shared: &Shared) -> Option<PathBuf> {
    shared.root.clone().map(Into::into).or_else(input::library)
}

impl Resident for SharedIncludes {
    fn load(&mut self, all: HashSet<Shared>) {
        self.0.retain(|shared, _| all.contains(shared));
        for shared in all {
            if self.0.contains_key(&shared) {
                continue;
            }
            log::info!("reading the includes of the batch");
            let reader = root(&shared).into_iter().fold(Reader::new(), Reader::include_dir);
            // Without them, each run reads the files for itself and reports what is wrong.
            if let Ok(problem) = Problem::parse_with("batch", shared.includes.as_bytes(), &reader) {
                problem.index();
                self.0.insert(shared, problem);
            }
        }
    }

    fn prove(&mut self, command: &[OsString], remainder: &Remainder) -> i32 {
        let (small_pages, root) = (SmallPages::request(), root(&remainder.shared));
        let include = root.iter().flat_map(|root| ["--include".into(), root.into()]);
        let words = command.iter().cloned().chain(include);
        let options = (prove::Options::augment_args(Command::new("refute"))
            .try_get_matches_from(words))
        .and_then(|matches| prove::Options::from_arg_matches(&matches))
        .unwrap_or_else(|error| error.exit());

        let (shared, text) = (self.0.remove(&remainder.shared), remainder.text.clone());
        let file = PathBuf::from(&remainder.file);
        let folders = file.parent().map(Path::to_owned).into_iter().chain(root);
        let reader = folders.fold(Reader::new(), Reader::include_dir);
        // If this fails, the ordinary reading has the better message.
        let shortcut =
            move || shared?.extended(&file.to_string_lossy(), text.as_bytes(), &reader).ok();
        let code = prove::run_with_shortcut(options, Demands::default(), small_pages, shortcut);
        (0..=u8::MAX).find(|&number| ExitCode::from(number) == code).map_or(1, i32::from)
    }
}
