//! From bytes, as some editor or archiver saved them, to text whose lines end in `\n`.

use std::borrow::Cow;
use std::io::Read;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::bufread::MultiGzDecoder;

const GZIP: &[u8] = b"\x1f\x8b";

/// Signatures of what would otherwise be reported as a stray character on line 1.
const UNSUPPORTED: [(&[u8], &str); 6] = [
    (b"\xff\xfe\0\0", "UTF-32 text"),
    (b"\0\0\xfe\xff", "UTF-32 text"),
    (b"PK\x03\x04", "a zip archive"),
    (b"BZh", "compressed with bzip2"),
    (b"\xfd7zXZ\0", "compressed with xz"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd"),
];

/// The text in `bytes`, or the reason why there is none.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, String> {
    let text = if bytes.starts_with(GZIP) {
        let mut unpacked = Vec::new();
        MultiGzDecoder::new(bytes)
            .read_to_end(&mut unpacked)
            .map_err(|cause| format!("the gzip data is damaged: {cause}"))?;
        Cow::Owned(characters(&unpacked)?.into_owned())
    } else {
        characters(bytes)?
    };
    if text.contains('\r') {
        return Ok(text.replace("\r\n", "\n").replace('\r', "\n").into());
    }
    Ok(text)
}

fn characters(bytes: &[u8]) -> Result<Cow<'_, str>, String> {
    if let Some((_, format)) = UNSUPPORTED.iter().find(|(mark, _)| bytes.starts_with(mark)) {
        return Err(format!("the file is {format}; save it as plain UTF-8 text"));
    }
    // TPTP starts with an ASCII character, of which one half in UTF-16 is zero.
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or(match bytes {
        [1..=127, 0, ..] => (UTF_16LE, 0),
        [0, 1..=127, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    });
    let bytes = &bytes[mark_length..];
    match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) => Ok(text),
        None if encoding == UTF_8 => Ok(with_latin_1(bytes).into()),
        None => Err(format!("the file starts as {} text but is damaged", encoding.name())),
    }
}

/// Reads as Latin-1 only what is not UTF-8, so that an old comment does not change new names.
fn with_latin_1(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    text
}
