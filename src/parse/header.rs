//! The `// ARGS:` line with which kipro2 and Caesar files state their claim.

use super::diagnostic::{Fault, Place, quote};
use super::lexer::is_blank;

/// The flags that take a value and mean something here.
const FLAGS: [&str; 10] = [
    "--post",
    "--pre",
    "--calculus",
    "--encoding",
    "--invariant",
    "--past-invariant",
    "--variant",
    "--eps",
    "--k",
    "--c",
];
/// The flags whose misspelling would silently change the claim.
const CLAIM_FLAGS: [&str; 5] = ["--post", "--pre", "--calculus", "--encoding", "--ert"];

pub(super) struct Header {
    pub place: Place,
    /// Whether it has `--ert`.
    pub ert: bool,
    arguments: Vec<Argument>,
}

/// A flag with its value.
pub(super) struct Argument {
    flag: &'static str,
    pub value: String,
    /// Where the value stands, with its quotes.
    pub place: Place,
    /// Where the value starts, if the source has it without escapes.
    verbatim: Option<usize>,
}

impl Argument {
    /// Moves an error in the value to its place in the file.
    pub fn locate(&self, fault: Fault) -> Fault {
        let Place { start, end } = fault.place;
        let place = self
            .verbatim
            .map_or(self.place, |at| Place::new(at + start, end - start));
        Fault { place, ..fault }
    }
}

impl Header {
    /// The header of a source, if its first line that is not blank is one.
    pub fn read(source: &str) -> Result<Option<Self>, Fault> {
        let text = source.trim_start_matches(is_blank);
        let line = text.split(['\n', '\r']).next().unwrap_or("");
        let place = Place::new(source.len() - text.len(), line.len());
        let Some(rest) = arguments(line) else {
            return Ok(None);
        };
        let mut header = Self {
            place,
            ert: false,
            arguments: Vec::new(),
        };
        let mut words = split(rest, place.end - rest.len())?.into_iter().peekable();
        // The flags of other tools may take any number of values.
        let mut foreign = true;
        while let Some((word, place)) = words.next() {
            let Some(flag) = as_flag(&word) else {
                if foreign {
                    continue;
                }
                let message = format!("{} belongs to no flag of the header", quote(&word));
                return Err(Fault::new(
                    place,
                    message,
                    "put a value with spaces in quotes, as in `--pre \"x + 1\"`",
                ));
            };
            let (flag, attached) = match flag.split_once('=') {
                Some((flag, value)) => (flag, Some((value.to_owned(), place))),
                None => (&*flag, None),
            };
            let known = FLAGS.into_iter().find(|&known| known == flag);
            foreign = known.is_none();
            let Some(flag) = known else {
                header.ert |= flag == "--ert";
                check_spelling(flag, place)?;
                continue;
            };
            let (value, place) = attached
                .or_else(|| words.next_if(|(word, _)| as_flag(word).is_none()))
                .ok_or_else(|| {
                    Fault::new(
                        place,
                        format!("`{flag}` has no value"),
                        "write the value after it",
                    )
                })?;
            if !matches!(flag, "--k" | "--invariant") && header.get(flag).is_some() {
                return Err(Fault::new(
                    place,
                    format!("`{flag}` is given twice"),
                    "keep one; use `claim` lines for several claims",
                ));
            }
            let verbatim = source[place.start..place.end]
                .rfind(&value)
                .map(|at| place.start + at);
            header.arguments.push(Argument {
                flag,
                value,
                place,
                verbatim,
            });
        }
        Ok(Some(header))
    }

    pub fn all(&self, flag: &'static str) -> impl Iterator<Item = &Argument> {
        self.arguments
            .iter()
            .filter(move |argument| argument.flag == flag)
    }

    pub fn get(&self, flag: &'static str) -> Option<&Argument> {
        self.all(flag).next()
    }

    pub fn require(&self, flag: &'static str) -> Result<&Argument, Fault> {
        self.get(flag).ok_or_else(|| {
            let remedy =
                format!("add `{flag}` with its value, or replace the header with a `claim`");
            Fault::new(self.place, format!("the header lacks `{flag}`"), remedy)
        })
    }
}

/// What follows `ARGS:`, if the line is a header.
pub(super) fn arguments(line: &str) -> Option<&str> {
    let line = line.trim_start_matches(is_blank);
    let comment = line.strip_prefix("//").or_else(|| line.strip_prefix('#'))?;
    let rest = comment.trim_start_matches(is_blank).strip_prefix("ARGS")?;
    rest.trim_start_matches(is_blank).strip_prefix(':')
}

/// The word as a flag. Word processors turn `--` into a dash.
fn as_flag(word: &str) -> Option<String> {
    let name = word
        .strip_prefix("--")
        .or_else(|| word.strip_prefix(['–', '—', '-']))?;
    name.starts_with(char::is_alphabetic)
        .then(|| format!("--{name}"))
}

fn check_spelling(flag: &str, place: Place) -> Result<(), Fault> {
    // Ignoring it would leave a claim without its bound, and that one is always proved.
    if flag == "--prop" {
        return Err(Fault::new(
            place,
            "cegispro2's `--prop` is not supported",
            "give the bound with `--pre`, and make it `\\infty` in the states that it does not cover",
        ));
    }
    let lower = flag.to_lowercase();
    let resembles = |known: &&str| strsim::osa_distance(&lower, known) <= 1;
    match CLAIM_FLAGS.into_iter().find(resembles) {
        Some(known) if known != flag => Err(Fault::new(
            place,
            format!("unknown flag {}", quote(flag)),
            format!("did you mean `{known}`?"),
        )),
        _ => Ok(()),
    }
}

/// Splits as a shell would, but keeps each word's place and takes typographic quotes and spaces.
fn split(text: &str, offset: usize) -> Result<Vec<(String, Place)>, Fault> {
    let mut words = Vec::new();
    let mut rest = text.trim_start_matches(is_blank);
    while !rest.is_empty() && !rest.starts_with('#') && !rest.starts_with("//") {
        let start = offset + text.len() - rest.len();
        let Some((word, length)) = first_word(rest) else {
            let message = "a quotation mark in the header is never closed";
            return Err(Fault::new(
                Place::new(start, rest.len()),
                message,
                "close it on the same line",
            ));
        };
        words.push((word, Place::new(start, length)));
        rest = rest[length..].trim_start_matches(is_blank);
    }
    Ok(words)
}

/// The first word without its quoting, and its length in `text`.
fn first_word(text: &str) -> Option<(String, usize)> {
    let plain = |c| match c {
        '“' | '”' | '„' | '«' | '»' => '"',
        '‘' | '’' | '‚' => '\'',
        c => c,
    };
    let mut word = String::new();
    let mut open = None;
    let mut characters = text.char_indices().map(|(at, c)| (at, plain(c))).peekable();
    while let Some((at, c)) = characters.next() {
        match (open, c) {
            (None, c) if is_blank(c) => return Some((word, at)),
            (None, '"' | '\'') => open = Some(c),
            (Some(mark), c) if c == mark => open = None,
            (None | Some('"'), '\\') => {
                let escapes = |&(_, c): &(usize, char)| open.is_none() || "\\\"$`".contains(c);
                word.push(characters.next_if(escapes).map_or('\\', |(_, c)| c));
            }
            _ => word.push(c),
        }
    }
    open.is_none().then_some((word, text.len()))
}
