//! Include directives: which file is meant, and which of its formulas.

use std::ops::Range;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::error::{Fault, abbreviate};
use crate::{AnnotatedFormula, ErrorKind, Role, Word};

/// `include('file', [name, ...]).`
pub(super) struct Include {
    pub file: Mention,
    pub selection: Option<Vec<Mention>>,
}

/// A name, and where the directive has it.
pub(super) struct Mention {
    pub name: Word,
    pub span: Range<usize>,
}

impl Include {
    /// The file in the first of `folders` that has it, as it is or compressed.
    pub fn find<'a>(&self, folders: impl Iterator<Item = &'a Path>) -> Result<PathBuf, Box<Fault>> {
        let name = self.file.name.as_str();
        let mut tried = Vec::new();
        for folder in folders {
            let candidates = [folder.join(name), folder.join(format!("{name}.gz"))];
            if let Some(path) = candidates.into_iter().find(|path| path.is_file()) {
                return Ok(path);
            }
            let description = if folder.as_os_str().is_empty() {
                "the working folder".into()
            } else {
                format!("`{}`", folder.display())
            };
            if !tried.contains(&description) {
                tried.push(description);
            }
        }
        let mut message = format!("cannot find the included file `{name}`");
        if Path::new(name).is_relative() {
            message += &format!("; looked in {}", tried.join(", "));
        }
        Err(Fault::new(ErrorKind::Input, self.file.span.clone(), message))
    }

    /// Keeps only the selected ones among the included formulas, which are `formulas[first..]`, and
    /// the declarations that they may need.
    pub fn select(
        &self,
        formulas: &mut Vec<AnnotatedFormula>,
        first: usize,
    ) -> Result<(), Box<Fault>> {
        let Some(selection) = &self.selection else {
            return Ok(());
        };
        let mut is_found: FxHashMap<&str, bool> =
            selection.iter().map(|mention| (mention.name.as_str(), false)).collect();
        for formula in formulas.split_off(first) {
            if let Some(found) = is_found.get_mut(formula.name.as_str()) {
                *found = true;
                formulas.push(formula);
            } else if formula.role == Role::Type {
                formulas.push(formula);
            }
        }
        let Some(absent) = selection.iter().find(|mention| !is_found[mention.name.as_str()]) else {
            return Ok(());
        };
        let message = format!(
            "`{}` has no formula named `{}`",
            self.file.name.as_str(),
            abbreviate(absent.name.as_str())
        );
        Err(Fault::new(ErrorKind::Input, absent.span.clone(), message))
    }
}
