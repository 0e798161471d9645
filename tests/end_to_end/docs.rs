//! The manual is true: its examples run and print what they show, and its tables of keys are the
//! prover's.

use std::fs;
use std::path::Path;
use std::process::Command;

use refute_prover::KEYS;

use crate::support::{Execute, refute, repository, write};

#[test]
fn every_example_prints_what_it_shows() {
    let pages = fs::read_dir(repository("docs")).unwrap().map(|entry| entry.unwrap().path());
    let commands: usize = pages.chain([repository("README.md")]).map(|page| follow(&page)).sum();
    assert!(commands >= 30, "{commands}");
}

/// Gives the number of commands that it has tried. `docs/contributing.md` lists the kinds of block.
fn follow(page: &Path) -> usize {
    let (text, folder, mut commands) =
        (fs::read_to_string(page).unwrap(), tempfile::tempdir().unwrap(), 0);
    for example in ["problems", "tests/cases", "web/examples"] {
        fs::create_dir_all(folder.path().join(example).parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(repository(example), folder.path().join(example)).unwrap();
    }
    for block in text.split("```").skip(1).step_by(2) {
        let (language, text) = block.split_once('\n').unwrap();
        let (first_line, shown) = text.split_once('\n').unwrap();
        match language {
            "tptp" => _ = write(&folder, first_line.strip_prefix("% ").unwrap(), text),
            "json" => _ = text.parse::<refute::Schedule>().unwrap(),
            "console" => {
                let (_, printed) = run(first_line.strip_prefix("$ ").unwrap(), folder.path());
                let mut rest = printed.as_str();
                for part in shown.split("...\n") {
                    let found = rest.split_once(part);
                    rest = found.unwrap_or_else(|| panic!("{first_line} prints\n{printed}")).1;
                }
                commands += 1;
            }
            "sh" => {
                for line in text.lines().filter(|line| line.starts_with("refute ")) {
                    // One that needs the reader's own files must at least have the right options.
                    let is_whole = line.contains(" problems/") || line.contains(" tests/");
                    let options = format!("{} --help", line.split(['>', '#']).next().unwrap());
                    let (succeeds, printed) =
                        run(if is_whole { line } else { &options }, folder.path());
                    assert!(succeeds, "{line} prints\n{printed}");
                    commands += 1;
                }
            }
            _ => {
                assert!(
                    ["python", "toml", "rust", "lean", "text"].contains(&language),
                    "{page:?}: {block}"
                )
            }
        }
    }
    commands
}

/// Whether the shell command succeeds, and its stdout and stderr.
fn run(line: &str, folder: &Path) -> (bool, String) {
    let mut shell = Command::new("sh");
    let script = format!("refute() {{ \"$0\" \"$@\"; }}; {line} 2>&1");
    let output =
        shell.arg("-c").arg(script).arg(refute().get_program()).current_dir(folder).raw_output("");
    (output.status.success(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn the_tables_of_keys_are_current() {
    let page = fs::read_to_string(repository("docs/strategies.md")).unwrap();
    for keys in KEYS.chunk_by(|one, other| one.section == other.section) {
        let rows: String = keys.iter().map(|key| key.manual_row() + "\n").collect();
        let section = page.split("\n### ").find(|it| it.starts_with(keys[0].section)).unwrap();
        assert!(
            format!("{section}\n").contains(&format!("|---|\n{rows}\n")),
            "{} should have\n{rows}",
            keys[0].section
        );
    }
}
