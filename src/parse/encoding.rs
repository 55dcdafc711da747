//! Bytes to text, however an editor saved them.

use super::diagnostic::{Fault, Place};
use super::{Diagnostic, limits};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes UTF-8, UTF-16, UTF-32 or Windows-1252 into text with LF line ends and no byte-order mark.
///
/// # Errors
///
/// The input is too large, damaged, or not text.
pub fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    limits::check_size(bytes.len())?;
    let text = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xff, 0xfe, rest @ ..] => utf16(rest, UTF_16LE),
        [0xfe, 0xff, rest @ ..] => utf16(rest, UTF_16BE),
        _ => match unmarked_utf16(bytes) {
            Some(encoding) => utf16(bytes, encoding),
            None => eight_bit(bytes),
        },
    };
    // DOS tools end a file with Ctrl-Z.
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches('\u{1a}')
        .replace("\r\n", "\n")
        .replace(['\r', '\u{2028}', '\u{2029}'], "\n");
    match text.find('\0') {
        None => Ok(text),
        Some(at) => Err(Fault::new(
            Place::new(at, 1),
            "this is not a text file, or its encoding is damaged",
            "save the program as plain text in UTF-8",
        )
        .in_file(&text)),
    }
}

/// A program is mostly ASCII, so in UTF-16 the zero bytes are on one side of each pair.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros = |side| {
        let half = bytes.iter().skip(side).step_by(2);
        half.filter(|&&byte| byte == 0).count()
    };
    let (even, odd) = (zeros(0), zeros(1));
    let encoding = if odd > even { UTF_16LE } else { UTF_16BE };
    (even.abs_diff(odd) * 16 > bytes.len()).then_some(encoding)
}

/// Here and in `utf32`, damage becomes a NUL, which `decode` reports with its place.
fn utf16(bytes: &[u8], encoding: &'static Encoding) -> String {
    match encoding.decode_without_bom_handling(bytes) {
        (text, true) => text.replace(char::REPLACEMENT_CHARACTER, "\0"),
        (text, false) => text.into_owned(),
    }
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let character = |chunk: &[u8]| char::from_u32(unit(chunk.try_into().ok()?));
    let characters = bytes.chunks(4).map(character);
    characters.map(|c| c.unwrap_or('\0')).collect()
}

/// UTF-8 where it is valid and Windows-1252 elsewhere, since files pass through several editors.
fn eight_bit(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    text
}
