//! Finds the program that a certificate was made from, and tells whether it has changed.

use crate::display;
use crate::syntax::Problem;
use similar::TextDiff;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// The most lines of a difference that a report shows.
const DIFF_LINES: usize = 16;

/// `path` without links, although its last parts may not exist yet.
fn resolved(path: &Path) -> Option<PathBuf> {
    let path = std::path::absolute(path).ok()?;
    path.ancestors().find_map(|head| {
        Some(
            fs::canonicalize(head)
                .ok()?
                .join(path.strip_prefix(head).ok()?),
        )
    })
}

/// The file `origin`, relative to the nearest folder around the certificate that has it.
pub(crate) fn find(folder: &Path, origin: &str) -> Option<PathBuf> {
    let folder = resolved(folder)?;
    let mut candidates = folder.ancestors().map(|around| around.join(origin));
    // The certificate's own copy is never the original.
    let copy = folder.join(super::SOURCE);
    candidates.find_map(|path| {
        fs::canonicalize(path)
            .ok()
            .filter(|it| it.is_file() && *it != copy)
    })
}

/// How the certificate in `folder` names the file `program`.
///
/// The leading `../` are left out unless they are needed, so that the certificate's bytes do not
/// depend on how deep its own folder lies.
pub(crate) fn describe(folder: &Path, program: &Path) -> Option<String> {
    let program = fs::canonicalize(program).ok().filter(|it| it.is_file())?;
    let around = resolved(folder)?;
    let (ups, rest) = (around.ancestors().enumerate())
        .find_map(|(ups, shared)| Some((ups, program.strip_prefix(shared).ok()?.to_str()?)))?;
    if find(folder, rest).as_ref() == Some(&program) {
        return Some(rest.to_owned());
    }
    (ups > 0).then(|| "../".repeat(ups) + rest)
}

/// A short diff from the certified problem to the current one, unless they read the same.
pub(crate) fn difference(certified: &Problem, current: &Problem) -> Option<String> {
    let (old, new) = (display::canonical(certified), display::canonical(current));
    if old == new {
        return None;
    }
    let diff = TextDiff::configure()
        .timeout(Duration::from_secs(1))
        .diff_lines(&old, &new);
    let diff = diff
        .unified_diff()
        .context_radius(1)
        .missing_newline_hint(false)
        .to_string();
    // Line numbers of the canonical text would mislead.
    let lines = diff
        .lines()
        .skip(1)
        .map(|line| if line.starts_with("@@") { " ..." } else { line });
    let mut shown: Vec<String> = lines
        .clone()
        .take(DIFF_LINES)
        .map(|line| line.chars().take(200).collect())
        .collect();
    shown.extend((lines.count() > DIFF_LINES).then(|| " ...".to_owned()));
    Some(shown.join("\n"))
}
