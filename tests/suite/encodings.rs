//! Input as people save and paste it gives the same problem as a clean file.

use wpcert::display::canonical;
use wpcert::parse::{Diagnostic, Options, decode, problem};

const CLEAN: &str = "\
// ARGS: --post \"x'\" --pre \"x' + 2 * [c = 1]\"
nat c; nat x'; // café
while (c >= 1 & not (c != 1 || x' <= 0)) {
  { c := c - 1 } [1/2] { x' := x' + 1 }
}
claim wp([forall y. y < c -> exists z. z < y]) <= \\infty;
";

fn read(bytes: &[u8]) -> Result<String, Diagnostic> {
    Ok(canonical(&problem(&decode(bytes)?, &Options::default())?))
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn utf32(text: &str, unit: fn(u32) -> [u8; 4]) -> Vec<u8> {
    text.chars().map(u32::from).flat_map(unit).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

#[test]
fn every_encoding_and_line_end_decodes_to_the_same_text() {
    for line_end in ["\n", "\r\n", "\r"] {
        let plain = CLEAN.replace('\n', line_end);
        let marked = format!("\u{feff}{plain}");
        let mut files = vec![
            latin1(&plain),
            utf32(&marked, u32::to_le_bytes),
            utf32(&marked, u32::to_be_bytes),
            format!("{plain}\u{1a}").into_bytes(),
        ];
        for text in [plain, marked] {
            files.extend([
                utf16(&text, u16::to_le_bytes),
                utf16(&text, u16::to_be_bytes),
            ]);
            files.push(text.into_bytes());
        }
        for bytes in files {
            assert_eq!(decode(&bytes).unwrap(), CLEAN);
        }
    }
}

#[test]
fn unicode_line_separators_end_a_comment() {
    for separator in ["\u{2028}", "\u{2029}"] {
        let text = CLEAN.replace('\n', separator);
        assert_eq!(decode(text.as_bytes()).unwrap(), CLEAN);
    }
}

#[test]
fn windows_1252_in_a_comment_leaves_utf8_symbols_intact() {
    let bytes = [b"# \x93\x80\x94\n", "claim wp(x) ≤ ∞".as_bytes()].concat();
    assert_eq!(decode(&bytes).unwrap(), "# “€”\nclaim wp(x) ≤ ∞");
}

#[test]
fn pasted_symbols_spaces_and_quotes_mean_the_same() {
    let clean = read(CLEAN.as_bytes()).unwrap();
    for (plain, pasted) in [
        (" ", "\u{a0}"),
        (" ", "\u{202f}"),
        (" ", "\t"),
        (";", ";\u{200b}"),
        ("\n", " \n\n"),
        ("// ARGS", "\n  #ARGS"),
        ("\"x'\"", "“x’”"),
        ("\"x' + 2 * [c = 1]\"", "„x′ + 2 · [c = 1]“"),
        ("'", "’"),
        ("--", "–"),
        (">=", "≥"),
        ("<=", "≤"),
        ("<=", "\\leq"),
        ("!=", "≠"),
        ("!=", "=\u{338}"),
        ("&", "∧"),
        ("||", "∨"),
        ("not ", "¬"),
        ("->", "→"),
        (" - ", " ∸ "),
        (" - ", " − "),
        ("*", "×"),
        (":=", "≔"),
        ("1/2", "½"),
        ("forall ", "∀"),
        ("exists ", "∃"),
        ("\\infty", "∞"),
    ] {
        let source = CLEAN.replace(plain, pasted);
        assert_ne!(source, CLEAN);
        assert_eq!(read(source.as_bytes()).as_ref(), Ok(&clean), "{pasted}");
    }
}

#[test]
fn an_accent_names_one_variable_however_it_is_composed() {
    let composed = read("é := é + 1; claim wp(é)".as_bytes()).unwrap();
    assert_eq!(
        read("e\u{301} := é + 1; claim wp(e\u{301})".as_bytes()),
        Ok(composed)
    );
}

#[test]
fn places_do_not_depend_on_the_encoding() {
    let source = "\u{feff}skip;\r\n\r\n/* ä */ x := ?";
    let direct = problem(source, &Options::default()).unwrap_err();
    assert_eq!((direct.line, direct.column), (3, 14));
    assert_eq!(read(&utf16(source, u16::to_le_bytes)), Err(direct));
}

#[test]
fn what_is_not_text_is_refused() {
    let mut truncated = utf16(CLEAN, u16::to_le_bytes);
    truncated.pop();
    for bytes in [&truncated[..], b"PK\x03\x04\x14\0\0\0", &[0; 64]] {
        assert!(decode(bytes).unwrap_err().remedy.contains("UTF-8"));
    }
}
