//! Every `.p` and `.ax` file under a folder is read, prints, and reads back the same, and the second
//! parser agrees wherever it reads the file.
//!
//! ```sh
//! REFUTE_SWEEP=$TPTP cargo test --release -p refute-parser --test reader sweep -- --ignored --nocapture
//! ```

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use refute_parser::{ErrorKind, Reader, with_deep_stack};

use crate::second_parser::{self, tree};

fn collect_files(folder: &Path, files: &mut Vec<PathBuf>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            collect_files(&path, files);
        } else if path.extension().is_some_and(|extension| extension == "p" || extension == "ax") {
            files.push(path);
        }
    }
}

/// What became of the file, or what is wrong.
fn examine(file: &Path) -> Result<&'static str, String> {
    let mut reader = file.ancestors().fold(Reader::new(), Reader::include_dir);
    if file.extension().is_some_and(|extension| extension == "ax") {
        reader = reader.without_type_check();
    }
    let problem = match reader.read_file(file) {
        Ok(problem) => problem,
        Err(error) if error.kind() == ErrorKind::Inappropriate => return Ok("not supported"),
        Err(error) if error.message().starts_with("cannot find") => return Ok("lacks an include"),
        Err(error) => return Err(error.to_string()),
    };
    let own = || problem.formulas().iter().filter(|input| input.file.as_deref() == Some(file));
    let trees: Vec<_> = own().map(tree).collect();
    let printed: String = own().map(|input| format!("{input}\n")).collect();
    let again = Reader::new().without_type_check().read_bytes("printed", printed.as_bytes());
    if again.map_err(|error| error.to_string())?.formulas().iter().map(tree).ne(own().map(tree)) {
        return Err("it reads back differently".into());
    }
    match second_parser::parse(&fs::read(file).unwrap()) {
        Some(theirs) if theirs == trees => Ok("read alike by both parsers"),
        Some(_) => Err("the parsers disagree".into()),
        None if own().any(|input| input.language.is_typed()) => Ok("read, and typed"),
        None => Ok("read by our parser alone"),
    }
}

#[test]
#[ignore = "needs a folder of problems in REFUTE_SWEEP"]
fn every_file_is_read_and_reads_back() {
    let folder = std::env::var_os("REFUTE_SWEEP").expect("REFUTE_SWEEP names no folder");
    let (mut files, mut counts) = (Vec::new(), BTreeMap::<_, usize>::new());
    collect_files(folder.as_ref(), &mut files);
    for file in &files {
        let outcome = with_deep_stack(|| examine(file)).unwrap_or_else(|fault| {
            println!("{}: {fault}", file.display());
            "faulty"
        });
        *counts.entry(outcome).or_default() += 1;
    }
    println!("{counts:#?}");
    assert!(!files.is_empty() && !counts.contains_key("faulty"));
}
