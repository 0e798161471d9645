//! Shell completions and man pages.

use crate::support::{Execute, refute};

#[test]
fn completions_and_man_pages_list_the_options() {
    for (arguments, expected) in [
        ("completions bash", "--time-limit"),
        ("completions zsh", "#compdef refute"),
        ("completions fish", "-l work-limit"),
        ("man", r"\-\-time\-limit"),
        ("man batch", r"\-\-shard"),
    ] {
        let output = refute().args(arguments.split(' ')).raw_output("");
        assert!(output.status.success());
        assert!(String::from_utf8(output.stdout).unwrap().contains(expected), "{arguments}");
    }
    assert_eq!(refute().args(["man", "nothing"]).raw_output("").status.code(), Some(2));
}
