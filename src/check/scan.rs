//! Reads prover text without a prover: its imports, and the commands that stored files may not use.
//!
//! Scanning is not the audit. It keeps out what could run code or disturb the audit itself.

use super::Prover;

/// A word, a string literal or one other character, outside comments.
#[derive(Clone, Copy)]
struct Token<'a> {
    text: &'a str,
    offset: usize,
}

/// Stands for text that Lean might split into tokens otherwise than we do.
const AMBIGUOUS: &str = "a comment that follows a symbol without a space";

fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// The length of the name at the start of `rest`, dots between its parts included.
fn word_length(rest: &str) -> usize {
    let bytes = rest.as_bytes();
    let word = |at: usize| bytes.get(at).is_some_and(|&byte| is_word(byte as char));
    let inside = |at: usize| word(at) || bytes[at] == b'\'' || (bytes[at] == b'.' && word(at + 1));
    (0..bytes.len())
        .find(|&at| !inside(at))
        .unwrap_or(bytes.len())
}

/// The length of the nested comment at the start of `rest`.
fn comment_length(prover: Prover, rest: &str) -> usize {
    let (open, close) = prover.choose((b"(*", b"*)"), (b"/-", b"-/"));
    // Lean passes over the character after the opener, and Coq reads strings inside comments.
    let (mut at, mut depth, mut quoted) = (prover.choose(2, 3), 1, false);
    let bytes = rest.as_bytes();
    while depth > 0 && at < bytes.len() {
        quoted ^= prover == Prover::Coq && bytes[at] == b'"';
        if !quoted && bytes[at..].starts_with(open) {
            (depth, at) = (depth + 1, at + 1);
        } else if !quoted && bytes[at..].starts_with(close) {
            (depth, at) = (depth - 1, at + 1);
        }
        at += 1;
    }
    at.min(bytes.len())
}

fn tokens(prover: Prover, text: &str) -> impl Iterator<Item = Token<'_>> {
    let lean = prover == Prover::Lean;
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let (offset, rest) = (at, &text[at..]);
            let first = rest.chars().next()?;
            let through = |end: char| {
                let inner = &rest[first.len_utf8()..];
                let found = inner.find(end).map(|length| length + end.len_utf8());
                first.len_utf8() + found.unwrap_or(inner.len())
            };
            let block = rest.starts_with(prover.choose("(*", "/-"));
            if block || (lean && rest.starts_with("--")) {
                at += if block {
                    comment_length(prover, rest)
                } else {
                    through('\n')
                };
                let before = text[..offset].chars().next_back().unwrap_or(' ');
                if lean && !(before.is_whitespace() || is_word(before) || "(),".contains(before)) {
                    return Some(Token {
                        text: AMBIGUOUS,
                        offset,
                    });
                }
                continue;
            }
            at += match first {
                '"' => through('"'),
                '«' if lean => through('»'),
                _ if is_word(first) => word_length(rest),
                _ => first.len_utf8(),
            };
            if !first.is_whitespace() {
                return Some(Token {
                    text: &text[offset..at],
                    offset,
                });
            }
        }
    })
}

/// The full names of the modules that `text` imports.
pub(super) fn imports(prover: Prover, text: &str) -> Vec<String> {
    let mut words = tokens(prover, text).map(|token| token.text);
    let mut names = Vec::new();
    if prover == Prover::Lean {
        while words.next() == Some("import") {
            names.extend(words.next().map(str::to_owned));
        }
        return names;
    }
    // Nothing after the last `Require` matters, and that is most of a large file.
    let last = text.rfind("Require").unwrap_or(0);
    let mut root = String::new();
    let mut tokens = tokens(prover, text);
    while let Some(token) = tokens.next().filter(|token| token.offset <= last) {
        match token.text {
            "From" => {
                root = tokens
                    .next()
                    .map_or(String::new(), |it| format!("{}.", it.text))
            }
            "Require" => {
                let sentence = tokens
                    .by_ref()
                    .map(|it| it.text)
                    .take_while(|&it| it != ".");
                let modules = sentence.filter(|it| !["Import", "Export"].contains(it));
                names.extend(modules.map(|module| format!("{root}{module}")));
                root.clear();
            }
            _ => root.clear(),
        }
    }
    names
}

/// Whether `name` occurs in `text` outside comments.
pub(crate) fn mentions(prover: Prover, text: &str, name: &str) -> bool {
    tokens(prover, text).any(|token| token.text == name)
}

const LEAN_COMMANDS: &[&str] = &[
    "binder_predicate",
    "builtin_initialize",
    "by_elab",
    "declare_simp_like_tactic",
    "declare_syntax_cat",
    "dsimproc",
    "elab",
    "elab_rules",
    "include_str",
    "infix",
    "infixl",
    "infixr",
    "initialize",
    "macro",
    "macro_rules",
    "native_decide",
    "notation",
    "postfix",
    "prefix",
    "run_cmd",
    "run_elab",
    "run_meta",
    "run_tac",
    "simproc",
    "syntax",
    "unsafe",
];
const LEAN_QUERIES: &[&str] = &["check", "print", "reduce"];
const LEAN_OPTIONS: &[&str] = &[
    "autoImplicit",
    "exponentiation.threshold",
    "maxHeartbeats",
    "maxRecDepth",
    "relaxedAutoImplicit",
    "synthInstance.maxSize",
];
const LEAN_ATTRIBUTES: &[&str] = &[
    "ext",
    "grind",
    "inline",
    "irreducible",
    "local",
    "reducible",
    "scoped",
    "simp",
];

/// Lean ends a numeral such as `0x1` or `h.1` without a space, and reads a keyword after it.
fn hides_a_word(word: &str) -> bool {
    let digit = |c: char| c.is_ascii_digit();
    word.split('.')
        .any(|part| part.starts_with(digit) && !part.chars().all(digit))
}

/// What is wrong with the first of `ahead`, if anything.
fn lean_objection(ahead: &[Token]) -> Option<String> {
    let word = |at: usize| ahead.get(at).map_or("", |token| token.text);
    let (first, second) = (word(0), word(1));
    let foreign = |name: &str| {
        !["Init", "Wpcert", "Certificate"].iter().any(|root| {
            name.strip_prefix(root)
                .is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        })
    };
    match first {
        AMBIGUOUS => Some(AMBIGUOUS.to_owned()),
        "@" | "attribute" if second == "[" => {
            let inside = ahead[2..]
                .iter()
                .map(|it| it.text)
                .take_while(|&it| it != "]");
            let named =
                |it: &&str| it.starts_with(|c: char| c.is_alphabetic() || "«_[".contains(c));
            let odd = inside
                .filter(named)
                .find(|it| !LEAN_ATTRIBUTES.contains(it));
            odd.map(|name| format!("the attribute `{name}`"))
        }
        "#" if second != "[" && !LEAN_QUERIES.contains(&second) => Some(format!("`#{second}`")),
        "import" if foreign(second) => Some(format!("an import of `{second}`")),
        "set_option" if !LEAN_OPTIONS.contains(&second) && !second.starts_with("linter.") => {
            Some(format!("the option `{second}`"))
        }
        "'" | "\\" if second.contains('\'') || word(2) == "'" => Some("a character".to_owned()),
        _ if hides_a_word(first) => Some(format!("the numeral `{first}`")),
        _ if first.starts_with('"') => Some("a string".to_owned()),
        _ if first.starts_with('«') => {
            let plain = first
                .chars()
                .skip(1)
                .all(|c| c.is_alphanumeric() || "»_'".contains(c));
            (!plain || first.starts_with("«'")).then(|| "a quoted name with symbols".to_owned())
        }
        _ => LEAN_COMMANDS.contains(&first).then(|| format!("`{first}`")),
    }
}

fn coq_objection(ahead: &[Token]) -> Option<String> {
    let word = |at: usize| ahead.get(at).map_or("", |token| token.text);
    match (word(0), word(1)) {
        (first @ ("Guard" | "Positivity" | "Universe"), second @ "Checking")
        | (first @ "Declare", second @ "ML")
        | (first @ "Definitional", second @ "UIP")
        | (first @ ("Add" | "Rec" | "Remove"), second @ ("LoadPath" | "ML")) => {
            Some(format!("`{first} {second}`"))
        }
        ("bypass_check", "(") => Some("`bypass_check`".to_owned()),
        (first @ ("Load" | "Redirect" | "Cd" | "Extraction" | "Universes"), second)
            if second.starts_with('"') =>
        {
            Some(format!("`{first}` with a file"))
        }
        _ => None,
    }
}

/// The line of the first thing in `text` that a stored file may not hold, and what it is.
pub(super) fn objection(prover: Prover, text: &str) -> Option<(usize, String)> {
    let tokens: Vec<Token> = tokens(prover, text).collect();
    (0..tokens.len()).find_map(|at| {
        let what = match prover {
            Prover::Coq => coq_objection(&tokens[at..]),
            Prover::Lean => lean_objection(&tokens[at..]),
        }?;
        Some((text[..tokens[at].offset].matches('\n').count() + 1, what))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_imports_outside_comments() {
        let coq = "(* Require No. \"*)\" *) From Wpcert Require Import A.B\n C.\nRequire Wpcert.D.";
        assert_eq!(
            imports(Prover::Coq, coq),
            ["Wpcert.A.B", "Wpcert.C", "Wpcert.D"]
        );
        let lean = "/- import No /- -/ -/\nimport Wpcert.A -- import No\nimport B\ndef x := 1";
        assert_eq!(imports(Prover::Lean, lean), ["Wpcert.A", "B"]);
    }

    #[test]
    fn allows_ordinary_proofs() {
        let lean = "import Wpcert.Spec\nset_option maxRecDepth 9000\n/-- a \"macro\" -/\n\
                    @[simp] theorem a («macro» : Nat) (h' : 1 < 2) : True := by trivial -- #eval\n\
                    #print axioms a";
        assert_eq!(objection(Prover::Lean, lean), None);
        let coq = "Definition Load : Guard := GTrue. (* Unset Guard Checking. *)";
        assert_eq!(objection(Prover::Coq, coq), None);
    }

    #[test]
    fn refuses_what_extends_or_weakens_the_prover() {
        for text in [
            "import Lean",
            "import Initial",
            "macro_rules | `(a) => `(b)",
            "def a := 1macro_rules",
            "def a := 'a'macro_rules",
            "def a := h.1macro_rules",
            "#eval 1",
            "set_option debug.skipKernelTC true",
            "set_option «debug».skipKernelTC true",
            "@[simp, «macro» a] def b := c",
            "attribute [implemented_by a] b",
            "def a := \"/-\"",
            "def a := '«' #eval 1 def b := '»'",
            "def a := {x //-1 < x} #eval 1 -/",
            "/-/- -/ #eval 1",
        ] {
            assert!(objection(Prover::Lean, text).is_some(), "{text}");
        }
        for text in [
            "Unset Guard (**) Checking.",
            "Declare ML Module \"a\".",
            "Load \"a\".",
        ] {
            assert!(objection(Prover::Coq, text).is_some(), "{text}");
        }
    }
}
