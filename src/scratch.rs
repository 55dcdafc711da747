//! Temporary folders that are removed on an interrupt too.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io};

static LIVE: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

fn live() -> MutexGuard<'static, BTreeSet<PathBuf>> {
    LIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A fresh private folder, removed when dropped.
pub(crate) struct Scratch(PathBuf);

impl Scratch {
    pub fn new(parent: &Path, prefix: &str) -> io::Result<Scratch> {
        use std::os::unix::fs::PermissionsExt;
        let mut live = live();
        let path = tempfile::Builder::new()
            .prefix(prefix)
            .permissions(fs::Permissions::from_mode(0o700))
            .tempdir_in(parent)?
            .keep();
        live.insert(path.clone());
        Ok(Scratch(path))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
        live().remove(&self.0);
    }
}

/// Does `work` in one piece as far as [`abandon`] is concerned.
pub(crate) fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    let _live = live();
    work()
}

/// Removes the temporary folders of all work in progress, which then blocks for good.
///
/// Call it just before the process ends on a signal. Provers end with the process in any case.
pub fn abandon() {
    let live = live();
    for path in live.iter() {
        // A prover may still be writing there; under another name it cannot add files by path.
        let doomed = path.with_extension("abandoned");
        let _ = fs::rename(path, &doomed);
        let _ = fs::remove_dir_all(&doomed).or_else(|_| fs::remove_dir_all(&doomed));
    }
    std::mem::forget(live);
}

/// Writes a file, with the folders above it.
pub(crate) fn write_file(path: &Path, text: &str) -> io::Result<()> {
    if let Some(parent) = path.parent() {
        fs::create_dir_all(parent)?;
    }
    fs::write(path, text)
}
