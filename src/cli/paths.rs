//! From the paths on the command line to programs, certificates and their output folders.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, io};
use wpcert::store::{MANIFEST, SOURCE};

/// One input of a command.
pub struct Item {
    pub path: PathBuf,
    /// Its folder within `--out`, when there are several.
    pub name: String,
    /// Why the path gave no input.
    pub problem: Option<String>,
}

/// A folder that has lost its manifest is still a certificate, and must not be passed over.
fn is_certificate(folder: &Path) -> bool {
    let has = |name: &str| folder.join(name).exists();
    has(MANIFEST) || has(SOURCE) && (has("coq") || has("lean"))
}

/// Lists what is `wanted` below `folder`, in order. Hidden entries and certificates are not entered.
fn walk(folder: &Path, wanted: fn(&Path) -> bool, found: &mut Vec<PathBuf>) -> io::Result<()> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    for path in entries.collect::<io::Result<BTreeSet<PathBuf>>>()? {
        if path
            .file_name()
            .is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
        {
            continue;
        }
        if wanted(&path) {
            found.push(path);
        } else if path.is_dir() && !path.is_symlink() && !is_certificate(&path) {
            walk(&path, wanted, found)?;
        }
    }
    Ok(())
}

fn expand(paths: &[PathBuf], wanted: fn(&Path) -> bool, what: &str) -> Vec<Item> {
    let mut items = Vec::new();
    for path in paths {
        let mut found = Vec::new();
        let mut problem = None;
        if path.is_dir() && !wanted(path) {
            problem = match walk(path, wanted, &mut found) {
                Err(error) => Some(format!("cannot read all of {}: {error}", path.display())),
                Ok(()) => found
                    .is_empty()
                    .then(|| format!("there is no {what} in this folder")),
            };
        }
        if found.is_empty() || problem.is_some() {
            let name = folder_name(Path::new(path.file_name().unwrap_or_default()));
            items.push(Item {
                path: path.clone(),
                name,
                problem,
            });
        }
        items.extend(found.into_iter().map(|it| Item {
            name: folder_name(it.strip_prefix(path).unwrap_or(&it)),
            path: it,
            problem: None,
        }));
    }
    let mut seen = BTreeSet::new();
    items.retain(|item| seen.insert(item.path.clone()));
    // Some file systems do not tell cases apart.
    let mut taken = BTreeSet::new();
    for item in &mut items {
        let stem = item.name.clone();
        for number in 2.. {
            if taken.insert(item.name.to_lowercase()) {
                break;
            }
            item.name = format!("{stem}-{number}");
        }
    }
    items
}

fn folder_name(file: &Path) -> String {
    let name = file.with_extension("").to_string_lossy().replace('/', "-");
    let visible = name.trim_start_matches('.');
    if visible.is_empty() {
        "program"
    } else {
        visible
    }
    .to_owned()
}

/// The files among `paths`, and the `.pgcl` files below the folders.
pub fn programs(paths: &[PathBuf]) -> Vec<Item> {
    let is_program = |path: &Path| {
        path.extension()
            .is_some_and(|it| it.eq_ignore_ascii_case("pgcl"))
            && !path.is_dir()
    };
    expand(paths, is_program, ".pgcl file")
}

/// The certificates among `paths` and below them.
pub fn certificates(paths: &[PathBuf]) -> Vec<Item> {
    expand(paths, is_certificate, "certificate")
}
