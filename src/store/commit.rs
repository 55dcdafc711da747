//! Puts files into a folder without losing anything that is there.
//!
//! All files are first written to a staging folder on the same disk. A new folder then appears by
//! one rename; in an old one each changed file is replaced by one rename, the manifest last.

use super::MANIFEST;
use crate::scratch::{self, Scratch};
use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// The contents of a folder, by relative path.
#[derive(Default)]
pub(super) struct Files {
    /// Ours to replace.
    pub generated: BTreeMap<String, String>,
    /// Written only where there is no such file yet.
    pub skeletons: BTreeMap<String, String>,
}

fn failed(path: &Path) -> impl FnOnce(io::Error) -> String {
    move |error| {
        let path = path.display();
        format!("cannot write {path}: {error}; choose a writable --out folder with enough room")
    }
}

fn exists(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

fn stage<'a>(
    staging: &Path,
    files: impl IntoIterator<Item = (&'a String, &'a String)>,
) -> io::Result<()> {
    for (name, text) in files {
        scratch::write_file(&staging.join(name), text)?;
    }
    Ok(())
}

/// Writes `files` to `folder`. `previous` gives the files that an earlier run generated there.
pub(super) fn commit(
    folder: &Path,
    files: &Files,
    previous: impl FnOnce() -> Result<BTreeSet<String>, String>,
) -> Result<(), String> {
    if !exists(folder) && create(folder, files).map_err(failed(folder))? {
        return Ok(());
    }
    if !folder.is_dir() {
        return Err(format!(
            "{} is not a folder; choose another --out",
            folder.display()
        ));
    }
    // Two runs that write one folder take turns, where the file system can lock.
    let _turn = File::open(folder).and_then(|handle| handle.lock().map(|()| handle));
    let previous = previous()?;
    let mut changed = Vec::new();
    for (name, text) in &files.generated {
        let path = inside(folder, name)?;
        if path.is_file() && fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
            continue;
        }
        if exists(&path) && (!previous.contains(name) || path.is_dir()) {
            return Err(format!(
                "{} is in the way and was not written by wpcert; move it, or choose another --out",
                path.display()
            ));
        }
        changed.push((name, text));
    }
    for (name, text) in &files.skeletons {
        changed.extend((!exists(&inside(folder, name)?)).then_some((name, text)));
    }
    changed.sort_by_key(|(name, _)| *name == MANIFEST);
    let obsolete = previous
        .iter()
        .filter(|name| !files.generated.contains_key(*name));
    let obsolete: Vec<PathBuf> = obsolete.flat_map(|name| inside(folder, name)).collect();
    update(folder, &changed, &obsolete).map_err(failed(folder))
}

/// The path of `name` in `folder`, unless a link on the way would lead out of it.
fn inside(folder: &Path, name: &str) -> Result<PathBuf, String> {
    let parents = Path::new(name)
        .ancestors()
        .skip(1)
        .filter(|it| *it != Path::new(""));
    match parents
        .map(|parent| folder.join(parent))
        .find(|it| it.is_symlink())
    {
        None => Ok(folder.join(name)),
        Some(link) => Err(format!(
            "{} is a link; remove it, or choose another --out",
            link.display()
        )),
    }
}

/// Makes a new folder. It gives `false` if another run made it first.
fn create(folder: &Path, files: &Files) -> io::Result<bool> {
    let folder: PathBuf = std::path::absolute(folder)?.components().collect();
    let parent = folder.parent().ok_or(ErrorKind::InvalidInput)?;
    fs::create_dir_all(parent)?;
    let staging = Scratch::new(parent, ".wpcert-")?;
    let staged = staging.path().join("new");
    stage(&staged, files.generated.iter().chain(&files.skeletons))?;
    match scratch::uninterrupted(|| fs::rename(&staged, &folder)) {
        Err(_) if exists(&folder) => Ok(false),
        renamed => renamed.map(|()| true),
    }
}

fn update(folder: &Path, changed: &[(&String, &String)], obsolete: &[PathBuf]) -> io::Result<()> {
    if changed.is_empty() {
        return Ok(());
    }
    let staging = Scratch::new(folder, ".wpcert-")?;
    stage(staging.path(), changed.iter().copied())?;
    for (name, _) in changed {
        fs::create_dir_all(folder.join(name).parent().unwrap_or(folder))?;
    }
    scratch::uninterrupted(|| {
        for (name, _) in changed {
            fs::rename(staging.path().join(name), folder.join(name))?;
        }
        for path in obsolete {
            let _ = fs::remove_file(path);
            // Only folders that are now empty can be removed.
            let parents = path
                .ancestors()
                .skip(1)
                .take_while(|parent| *parent != folder);
            parents
                .take_while(|parent| fs::remove_dir(parent).is_ok())
                .for_each(drop);
        }
        Ok(())
    })
}

/// Replaces the file at `path` in one step, so that a reader never sees half of it.
///
/// # Errors
///
/// Whatever keeps the file from being written; the old one is then untouched.
pub fn write_atomically(path: &Path, text: &str) -> io::Result<()> {
    // A device or a link, such as /dev/stdout, is to be written through and not replaced.
    if path.symlink_metadata().is_ok_and(|file| !file.is_file()) {
        return File::options()
            .write(true)
            .truncate(path.is_file())
            .open(path)?
            .write_all(text.as_bytes());
    }
    let path = std::path::absolute(path)?;
    let parent = path.parent().ok_or(ErrorKind::InvalidInput)?;
    fs::create_dir_all(parent)?;
    let staging = Scratch::new(parent, ".wpcert-")?;
    fs::write(staging.path().join("new"), text)?;
    fs::rename(staging.path().join("new"), path)
}
