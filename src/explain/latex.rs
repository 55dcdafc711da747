//! LaTeX for the text form of syntax, token by token, so that the two cannot disagree.
//!
//! It needs no package.

/// Symbols, the longer before their prefixes.
const SYMBOLS: [(&str, &str); 13] = [
    ("\\infty", "\\infty "),
    ("...", "\\ldots "),
    (":=", "\\mathrel{:=}"),
    ("<=", "\\le "),
    ("!=", "\\ne "),
    ("||", "\\lor "),
    ("&", "\\land "),
    ("*", "\\cdot "),
    ("-", "\\mathbin{\\dot{-}}"),
    ("{", "\\{"),
    ("}", "\\}"),
    (".", ".\\, "),
    (",", ",\\allowbreak "),
];

/// The text form of some syntax, in LaTeX's math mode.
pub fn math(text: &str) -> String {
    let mut out = String::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let length = if first.is_ascii_digit() {
            numeral(rest, &mut out)
        } else if first.is_alphabetic() || first == '_' {
            let length = span(rest, |letter| letter.is_alphanumeric() || letter == '_');
            out.push_str(&word(&rest[..length], &rest[length..]));
            length
        } else if let Some((symbol, command)) =
            SYMBOLS.iter().find(|(symbol, _)| rest.starts_with(symbol))
        {
            out.push_str(command);
            symbol.len()
        } else {
            // TeX has a limit on the length of an input line.
            let is_long = first == ' ' && out.len() - out.rfind('\n').unwrap_or(0) > 90;
            if is_long || first != ' ' || !out.ends_with(' ') {
                out.push(if is_long { '\n' } else { first });
            }
            first.len_utf8()
        };
        rest = &rest[length..];
    }
    out
}

/// The length of the longest prefix whose letters all pass `test`.
fn span(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|letter| !test(letter)).unwrap_or(text.len())
}

/// Writes the number or fraction that `text` starts with, and gives its length.
fn numeral(text: &str, out: &mut String) -> usize {
    let digits = |text| span(text, |letter| letter.is_ascii_digit());
    let (numerator, rest) = text.split_at(digits(text));
    let denominator = rest
        .strip_prefix('/')
        .map_or("", |rest| &rest[..digits(rest)]);
    if denominator.is_empty() {
        out.push_str(numerator);
        return numerator.len();
    }
    out.push_str(&format!("\\frac{{{numerator}}}{{{denominator}}}"));
    numerator.len() + 1 + denominator.len()
}

fn word(word: &str, following: &str) -> String {
    let is_binder = following
        .strip_prefix(' ')
        .is_some_and(|rest| rest.starts_with(|first: char| first.is_alphabetic() || first == '_'));
    match word {
        "sup" | "inf" | "exists" | "forall" if is_binder => return format!("\\{word}"),
        "not" => return "\\neg".to_owned(),
        "true" | "false" | "skip" | "if" | "else" | "while" => {
            return format!("\\mathsf{{{word}}}\\,");
        }
        _ if following.starts_with('(') => return format!("\\mathsf{{{}}}", escape(word)),
        _ => {}
    }
    match word.rsplit_once('_') {
        Some((stem, index))
            if !index.is_empty() && index.bytes().all(|digit| digit.is_ascii_digit()) =>
        {
            format!("{}_{{{index}}}", name(stem))
        }
        _ => name(word),
    }
}

fn name(name: &str) -> String {
    match name.len() {
        0 => "\\_".to_owned(),
        1 if name != "_" => name.to_owned(),
        _ => format!("\\mathit{{{}}}", escape(name)),
    }
}

/// A name with its underscores escaped, and with letters beyond ASCII as their code points.
pub(super) fn escape(name: &str) -> String {
    let letter = |letter: char| match letter {
        '_' => "\\_".to_owned(),
        _ if letter.is_ascii() => letter.to_string(),
        _ => format!("u{:04X}", u32::from(letter)),
    };
    name.chars().map(letter).collect()
}
