//! Spellings of the user's variables, and of comments, that neither prover can misread.

use super::Prover;
use crate::syntax::{Names, Var};
use std::collections::BTreeSet;

/// Words that either prover or the notation reserves, or that a reader would take for a command.
const RESERVED: &str = include_str!("reserved.txt");

/// Lean has whole families of commands that start so.
const RESERVED_PREFIXES: [&str; 3] = ["builtin_", "declare_", "register_"];

/// Longer names are cut: a name is repeated at each use.
const MAX_LENGTH: usize = 64;

/// A distinct plain ASCII identifier for each variable: its own name wherever that is one.
pub(super) fn identifiers(names: &Names) -> Vec<String> {
    let reserved: BTreeSet<&str> = RESERVED.split_whitespace().collect();
    let sources: Vec<&str> = (0..).map_while(|number| names.get(Var(number))).collect();
    let is_safe = |name: &str| plain(name) == name && !reserved.contains(name);
    let mut taken: BTreeSet<String> = sources
        .iter()
        .filter(|name| is_safe(name))
        .map(|name| name.to_string())
        .collect();
    let respell = |(number, name): (usize, &&str)| {
        if is_safe(name) {
            return name.to_string();
        }
        let mut spelling = plain(name);
        if reserved.contains(&*spelling) {
            spelling.push('_');
        }
        while !taken.insert(spelling.clone()) {
            spelling = format!("{spelling}_{number}");
        }
        spelling
    };
    sources.iter().enumerate().map(respell).collect()
}

/// The name in ASCII letters, digits and underscores, starting with a letter.
fn plain(name: &str) -> String {
    let mut spelling = String::new();
    for letter in name.chars() {
        match letter {
            '\'' => spelling.push_str("_prime"),
            _ if letter.is_ascii_alphanumeric() || letter == '_' => spelling.push(letter),
            _ => spelling.push_str(&format!("u{:04X}", u32::from(letter))),
        }
    }
    let is_command = RESERVED_PREFIXES
        .iter()
        .any(|prefix| spelling.starts_with(prefix));
    if is_command || !spelling.starts_with(|first: char| first.is_ascii_alphabetic()) {
        spelling.insert(0, 'v');
    }
    spelling.truncate(MAX_LENGTH);
    spelling
}

/// The text with everything broken up that could open or close a comment or a string.
pub(super) fn inert(text: &str, prover: Prover) -> String {
    let mut safe = String::new();
    let mut previous = ' ';
    for letter in text.chars() {
        let letter = match letter {
            '"' => '\'',
            '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => ' ',
            _ if letter.is_control() => ' ',
            _ => letter,
        };
        let delimiter = match prover {
            Prover::Coq => matches!((previous, letter), ('(', '*') | ('*', ')')),
            Prover::Lean => matches!((previous, letter), ('/', '-') | ('-', '/')),
        };
        if delimiter {
            safe.push(' ');
        }
        safe.push(letter);
        previous = letter;
    }
    safe
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unsafe_names_are_respelt_without_clashes() {
        let mut names = Names::default();
        for name in ["x", "fun", "fun_", "α", "u03B1", "_", "x'", "Qed"] {
            names.intern(name);
        }
        let expected = [
            "x", "fun__1", "fun_", "u03B1_3", "u03B1", "v_", "x_prime", "Qed_",
        ];
        assert_eq!(identifiers(&names), expected);
    }

    #[test]
    fn comments_cannot_end_early() {
        assert_eq!(inert("(*) \"a\"\nb", Prover::Coq), "( * ) 'a' b");
        assert_eq!(inert("/-/ a", Prover::Lean), "/ - / a");
    }
}
