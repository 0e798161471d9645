//! Files as people save them read like clean ones.

use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use refute_parser::ErrorKind;

use crate::{read, reprint};

const TEXT: &str = "% Städte\nfof(a,axiom,\n  city('Zürich')).\n";

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn utf_16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    vec![
        marked.clone().into(),
        text.trim_end().into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.chars().map(|character| character as u8).collect(),
        [b"/* \xe9 */", text.as_bytes()].concat(),
        utf_16(text, u16::to_le_bytes),
        utf_16(text, u16::to_be_bytes),
        utf_16(&marked, u16::to_le_bytes),
        utf_16(&marked, u16::to_be_bytes),
        gzip(text.as_bytes()),
        gzip(&utf_16(&marked, u16::to_le_bytes)),
    ]
}

#[test]
fn every_form_gives_the_same_formulas() {
    for bytes in saved_forms(TEXT) {
        assert_eq!(reprint(bytes), "fof(a,axiom,city('Zürich')).");
    }
}

#[test]
fn every_form_gives_the_same_place() {
    for bytes in saved_forms(&TEXT.replace("')", "',X)")) {
        let error = read(bytes).unwrap_err();
        assert_eq!((error.line(), error.column()), (Some(3), Some(17)));
    }
}

#[test]
fn damaged_and_foreign_files_are_named() {
    for (bytes, cause) in [
        (&gzip(TEXT.as_bytes())[..30], "gzip"),
        (&utf_16(TEXT, u16::to_le_bytes)[..9], "UTF-16"),
        (b"\xff\xfe\0\0%\0\0\0", "UTF-32"),
        (b"BZh91AY&SY", "bzip2"),
    ] {
        let error = read(bytes).unwrap_err();
        assert_eq!((error.kind(), error.line()), (ErrorKind::Input, None));
        assert!(error.message().contains(cause), "{error}");
    }
}
