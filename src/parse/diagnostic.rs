//! Errors in the input: where, what, and what to do about it.

use codespan_reporting::diagnostic::{Diagnostic as Report, Label};
use codespan_reporting::files::{Error as FilesError, Files};
use codespan_reporting::term;
use serde::Serialize;
use std::fmt;
use std::ops::Range;

/// How many characters an excerpt shows before the place, and from it on.
const CONTEXT: usize = 70;
/// How many characters of the input a message quotes.
const QUOTED: usize = 40;

/// Something wrong with the input.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub remedy: String,
    /// The option, such as `--post`, if the place is in its text and not in the file.
    pub option: Option<&'static str>,
    #[serde(skip)]
    excerpt: Box<Excerpt>,
}

/// The part of a line around an error.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Excerpt {
    text: String,
    marked: Range<usize>,
}

impl Diagnostic {
    /// The message with the marked source line and the remedy, for the file called `path`.
    pub fn render(&self, path: &str) -> String {
        let report = Report::error()
            .with_message(&self.message)
            .with_label(Label::primary((), self.excerpt.marked.clone()))
            .with_note(format!("help: {}", self.remedy));
        let config = term::Config {
            chars: term::Chars::ascii(),
            ..term::Config::default()
        };
        let name = self.option.unwrap_or(path);
        match term::emit_into_string(&config, &Shown(name, self), &report) {
            Ok(text) => format!("{}\n", text.trim_end()),
            Err(_) => format!("error: {name}:{self}\n"),
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(option) = self.option {
            write!(f, "{option}:")?;
        }
        let Self { line, column, .. } = self;
        write!(f, "{line}:{column}: {}; {}", self.message, self.remedy)
    }
}

impl std::error::Error for Diagnostic {}

/// An excerpt as a file of one line that reports its true position.
struct Shown<'a>(&'a str, &'a Diagnostic);

impl<'a> Files<'a> for Shown<'a> {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<&'a str, FilesError> {
        Ok(self.0)
    }

    fn source(&'a self, (): ()) -> Result<&'a str, FilesError> {
        Ok(&self.1.excerpt.text)
    }

    fn line_index(&'a self, (): (), _: usize) -> Result<usize, FilesError> {
        Ok(0)
    }

    fn line_number(&'a self, (): (), _: usize) -> Result<usize, FilesError> {
        Ok(self.1.line)
    }

    fn column_number(&'a self, (): (), _: usize, _: usize) -> Result<usize, FilesError> {
        Ok(self.1.column)
    }

    fn line_range(&'a self, (): (), _: usize) -> Result<Range<usize>, FilesError> {
        Ok(0..self.1.excerpt.text.len())
    }
}

/// A range of bytes in the text being read.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Place {
    pub start: usize,
    pub end: usize,
}

impl Place {
    pub fn new(start: usize, length: usize) -> Self {
        let end = start + length;
        Self { start, end }
    }

    /// From the start of this place to the end of `last`.
    pub fn to(self, last: Place) -> Self {
        Self {
            start: self.start,
            end: last.end,
        }
    }
}

/// An error that is not yet tied to the text it was found in.
#[derive(Debug)]
pub(super) struct Fault {
    pub place: Place,
    pub message: String,
    pub remedy: String,
}

impl Fault {
    pub fn new(place: Place, message: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self {
            place,
            message: message.into(),
            remedy: remedy.into(),
        }
    }

    pub fn in_file(self, text: &str) -> Diagnostic {
        let (before, after) = text
            .split_at_checked(self.place.start)
            .unwrap_or((text, ""));
        let line_start = line_starts(before).last().unwrap_or(0);
        let before = before[line_start..].trim_start_matches('\u{feff}');
        let after = after.split(['\n', '\r']).next().unwrap_or("");
        let length = self.place.end.saturating_sub(self.place.start);
        Diagnostic {
            line: line_starts(text).take_while(|&at| at <= line_start).count(),
            column: before.chars().count() + 1,
            message: self.message,
            remedy: self.remedy,
            option: None,
            excerpt: Box::new(Excerpt::new(before, after, length)),
        }
    }

    pub fn in_option(self, option: &'static str, text: &str) -> Diagnostic {
        Diagnostic {
            option: Some(option),
            ..self.in_file(text)
        }
    }
}

impl Excerpt {
    fn new(before: &str, after: &str, marked_bytes: usize) -> Self {
        let hidden = before.chars().count().saturating_sub(CONTEXT);
        let mut text = String::from(if hidden > 0 { "..." } else { "" });
        text.extend(before.chars().skip(hidden).map(visible));
        let mut marked = text.len()..text.len();
        let mut rest = after.char_indices();
        for (offset, c) in rest.by_ref().take(CONTEXT) {
            text.push(visible(c));
            if offset < marked_bytes {
                marked.end = text.len();
            }
        }
        if rest.next().is_some() {
            text.push_str("...");
        }
        Self { text, marked }
    }
}

/// Keeps the input from steering the terminal that shows it.
fn visible(c: char) -> char {
    let reorders = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if reorders || (c.is_control() && c != '\t') {
        char::REPLACEMENT_CHARACTER
    } else {
        c
    }
}

/// The offset of each line. A line ends with LF, CRLF or CR.
pub(super) fn line_starts(text: &str) -> impl Iterator<Item = usize> {
    let ends = text
        .match_indices(['\n', '\r'])
        .filter(|&(at, _)| !text[at..].starts_with("\r\n"));
    std::iter::once(0).chain(ends.map(|(at, _)| at + 1))
}

/// A piece of the input as a message shows it.
pub(super) fn quote(text: impl fmt::Display) -> String {
    let text = text.to_string();
    let shown: String = text.chars().take(QUOTED).map(visible).collect();
    let more = text.chars().nth(QUOTED).map_or("", |_| "...");
    format!("`{shown}{more}`")
}

/// The candidate that `word` is most likely a misspelling of.
pub(super) fn closest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let word = word.to_lowercase();
    let length = word.chars().count();
    let allowed = length.div_ceil(3).min(3);
    candidates
        .into_iter()
        .filter(|known| length <= QUOTED && known.chars().count().abs_diff(length) <= allowed)
        .map(|known| (strsim::osa_distance(&word, &known.to_lowercase()), known))
        .filter(|&(distance, _)| distance <= allowed && distance < length)
        .min()
        .map(|(_, known)| known)
}

/// A remedy that offers the closest candidate, if there is one, before `otherwise`.
pub(super) fn suggest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    otherwise: &str,
) -> String {
    match closest(word, candidates) {
        Some(known) => format!("did you mean `{known}`? If not, {otherwise}"),
        None => otherwise.to_owned(),
    }
}
