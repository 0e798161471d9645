//! The commands in the tutorial and the README print what they show.

use std::fs;

use crate::support::{Execute, refute, repository, write};

#[test]
fn the_tutorial_is_true() {
    assert!(follow("docs/tutorial.md") >= 6);
}

#[test]
fn the_readme_is_true() {
    assert_eq!(follow("README.md"), 1);
}

/// A `tptp` block is a file, named by its first line. A `console` block is a command and its
/// output, in which `...` stands for any lines. Gives the number of commands.
fn follow(page: &str) -> usize {
    let (tutorial, folder) = (repository(page), tempfile::tempdir().unwrap());
    let tutorial = fs::read_to_string(tutorial).unwrap();
    let mut commands = 0;
    for block in tutorial.split("```").skip(1).step_by(2) {
        let (language, text) = block.split_once('\n').unwrap();
        let (first_line, shown) = text.split_once('\n').unwrap();
        if language == "tptp" {
            write(&folder, first_line.strip_prefix("% ").unwrap(), text);
        } else if language == "console" {
            let arguments = first_line.strip_prefix("$ refute ").unwrap().split(' ');
            let run = refute().current_dir(&folder).args(arguments).run();
            let mut rest = run.stdout.as_str();
            for part in shown.split("...\n") {
                let Some((_, after)) = rest.split_once(part) else {
                    panic!("{first_line} prints\n{}", run.stdout);
                };
                rest = after;
            }
            commands += 1;
        }
    }
    commands
}
