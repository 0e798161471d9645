//! Standard input, encodings, includes and diagnostics.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::support::{Execute, TRIVIAL, prove, repository, write};

const ACCENTED: &str = "% Théorème
fof(a, axiom, city('Zürich')).
fof(g, conjecture, ?[X]: city(X)).
";

#[test]
fn standard_input_is_read_without_a_file_or_with_a_dash() {
    for arguments in [&[][..], &["-"]] {
        let run = prove().args(arguments).run_on(TRIVIAL);
        assert_eq!(run.assert_status("Theorem").name, "stdin");
    }
}

#[test]
fn every_way_of_saving_a_file_gives_the_same_output() {
    let folder = tempfile::tempdir().unwrap();
    let from_file = |bytes: &[u8]| prove().arg(write(&folder, "city.p", bytes)).run();
    let clean_file = from_file(ACCENTED.as_bytes());
    let clean_stdin = prove().run_on(ACCENTED);
    assert!(clean_file.stdout.contains("'Zürich'"));
    clean_file.assert_status("Theorem");
    for (way, bytes) in ways_of_saving(ACCENTED) {
        assert_eq!(from_file(&bytes).stdout, clean_file.stdout, "{way}");
        assert_eq!(prove().run_on(bytes).stdout, clean_stdin.stdout, "{way}");
    }
}

fn ways_of_saving(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    let utf16 = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect();
    let latin1 = text.chars().map(|letter| u8::try_from(letter).unwrap());
    let mut gzip = GzEncoder::new(Vec::new(), Compression::default());
    gzip.write_all(text.as_bytes()).unwrap();
    vec![
        ("byte-order mark", marked.clone().into()),
        ("UTF-16LE", utf16(u16::to_le_bytes)),
        ("UTF-16BE", utf16(u16::to_be_bytes)),
        ("Latin-1", latin1.collect()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no final newline", text.trim_end().into()),
        ("gzip", gzip.finish().unwrap()),
    ]
}

#[test]
fn includes_are_looked_for_in_order() {
    let root = tempfile::tempdir().unwrap();
    let places = ["beside", "option", "library", "working"];
    let copies = places.map(|place| {
        let axiom = format!("fof(a, axiom, found({place})).");
        write(&root, &format!("{place}/Axioms/a.ax"), axiom)
    });
    let problem = "include('Axioms/a.ax'). fof(g, conjecture, ?[X]: found(X)).";
    let problem = write(&root, "beside/problem.p", problem);
    let run = || {
        prove()
            .current_dir(root.path().join("working"))
            .env("TPTP", root.path().join("library"))
            .arg("--include")
            .arg(root.path().join("option"))
            .arg(&problem)
            .run()
    };
    for (place, copy) in places.iter().zip(copies) {
        let found = format!("found({place})");
        assert!(run().stdout.contains(&found), "{place}");
        std::fs::remove_file(copy).unwrap();
    }
    run().assert_status("InputError").assert_mentions("a.ax");
}

#[test]
fn a_missing_file_or_a_folder_is_an_input_error() {
    for path in ["problems/absent.p", "problems"] {
        let run = prove().arg(repository(path)).run();
        run.assert_status("InputError").assert_mentions(path);
    }
}

#[test]
fn a_syntax_error_shows_its_place_and_cause() {
    prove()
        .arg(repository("tests/cases/mixed_connectives.p"))
        .run()
        .assert_status("SyntaxError")
        .assert_mentions("mixed_connectives.p:3:19")
        .assert_mentions("fof(a,axiom,p & q | r).")
        .assert_mentions("parentheses");
}

#[test]
fn one_name_for_two_symbols_is_a_warning() {
    for (file, symbol) in [("arity_overload.p", "link"), ("pred_and_func.p", "owner")] {
        let run = prove().arg(repository("tests/cases").join(file)).run();
        run.assert_mentions("warning").assert_mentions(symbol);
        assert!(!run.stderr.contains("warning: warning"));
    }
}

#[test]
fn binary_data_is_refused() {
    let run = prove().run_on((0..=u8::MAX).collect::<Vec<u8>>());
    assert!(["SyntaxError", "InputError"].contains(&run.status.as_str()));
}
