//! The cache of compiled library modules.
//!
//! An entry is a folder named by a digest of the module's text and of its imports' compiled files.
//! It appears by one rename and carries a seal, so a half-built or damaged one is never used.

use super::library::{self, LibraryModule};
use super::workspace::Workspace;
use super::{Failure, Installation, Progress};
use crate::parallel::Slots;
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::Write;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};
use std::{io, thread};

/// No work on the library comes near this; it only ends a prover that hangs.
pub(super) const BUILD_LIMIT: Duration = Duration::from_secs(3600);

fn digest(parts: &[&[u8]]) -> String {
    let mut hash = Sha256::new();
    for part in parts {
        hash.update((part.len() as u64).to_le_bytes());
        hash.update(part);
    }
    hash.finalize()[..16]
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}

/// A sound entry of the cache.
#[derive(Clone)]
struct Entry {
    folder: PathBuf,
    /// A digest of the entry's name and its compiled file.
    content: String,
}

impl Entry {
    fn compiled(&self) -> PathBuf {
        self.folder.join("compiled")
    }

    /// The entry in `folder`, if the compiled file is the one that was sealed.
    fn open(folder: &Path) -> Option<Entry> {
        let seal = fs::read_to_string(folder.join("seal")).ok()?;
        let (content, stamp) = seal.split_once(' ')?;
        let entry = Entry {
            folder: folder.to_owned(),
            content: content.to_owned(),
        };
        // Any write changes a file's stamp, so an untouched file need not be read.
        let current = entry.stamp().ok()?;
        if stamp != current {
            let bytes = fs::read(entry.compiled()).ok()?;
            if content != Entry::content(folder, &bytes) {
                return None;
            }
            let _ = replace(&folder.join("seal"), &format!("{content} {current}"));
        }
        Some(entry)
    }

    fn content(folder: &Path, compiled: &[u8]) -> String {
        let name = folder.file_name().unwrap_or_default();
        digest(&[name.as_encoded_bytes(), compiled])
    }

    fn stamp(&self) -> io::Result<String> {
        let file = fs::metadata(self.compiled())?;
        let facts = format!(
            "{:?}",
            (file.ino(), file.len(), file.ctime(), file.ctime_nsec())
        );
        Ok(digest(&[self.content.as_bytes(), facts.as_bytes()]))
    }

    /// Makes an entry in `folder` out of the file `compiled`, by way of `staging`.
    fn create(folder: &Path, staging: &Path, compiled: &Path) -> io::Result<Entry> {
        let content = Entry::content(folder, &fs::read(compiled)?);
        let staged = Entry {
            folder: staging.to_owned(),
            content,
        };
        fs::create_dir(staging)?;
        fs::rename(compiled, staged.compiled())?;
        File::open(staged.compiled())?.sync_all()?;
        fs::write(
            staging.join("seal"),
            format!("{} {}", staged.content, staged.stamp()?),
        )?;
        let _ = fs::remove_dir_all(folder).or_else(|_| fs::remove_file(folder));
        fs::rename(staging, folder)?;
        Ok(Entry {
            folder: folder.to_owned(),
            ..staged
        })
    }
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(path))?;
    file.write_all(text.as_bytes())?;
    fs::set_permissions(&file, std::os::unix::fs::PermissionsExt::from_mode(0o644))?;
    file.persist(path).map(drop).map_err(|failed| failed.error)
}

fn beside(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

/// Waits for the sole right to make `path`. The system releases it if its holder is killed.
fn lock(path: &Path) -> Result<File, Failure> {
    let path = beside(path, ".lock");
    (path.parent().map_or(Ok(()), fs::create_dir_all))
        .and_then(|()| File::create(&path))
        .and_then(|file| file.lock().map(|()| file))
        .map_err(|error| {
            let folder = path.parent().unwrap_or(&path).display();
            Failure::Disk(format!(
                "cannot write the library cache in {folder}: {error}; \
                 make room there, or set XDG_CACHE_HOME to a writable folder"
            ))
        })
}

/// A module's entry, which the first thread that needs it finds or builds.
type Built = OnceLock<Result<Entry, Failure>>;

/// The compiled modules that one check imports.
pub(super) struct View<'a> {
    installation: &'a Installation,
    root: PathBuf,
    slots: &'a Slots,
    progress: &'a Progress,
    modules: BTreeMap<&'static str, (LibraryModule, Built)>,
    ready: AtomicUsize,
}

impl<'a> View<'a> {
    /// Finds `roots` and their imports in the cache, and builds those that are not there.
    pub fn prepare(
        installation: &'a Installation,
        cache: &Path,
        slots: &'a Slots,
        progress: &'a Progress,
        roots: &[String],
    ) -> Result<Self, Failure> {
        let Installation {
            prover,
            version,
            identity,
            ..
        } = installation;
        let name = format!(
            "{}-{version}-{}",
            prover.key(),
            &digest(&[identity.as_bytes()])[..12]
        );
        let modules = library::closure(*prover, roots);
        let order: Vec<&str> = modules.iter().map(|module| module.name).collect();
        let view = View {
            installation,
            root: cache.join(name),
            slots,
            progress,
            modules: (modules.into_iter())
                .map(|it| (it.name, (it, OnceLock::new())))
                .collect(),
            ready: AtomicUsize::new(0),
        };
        let absent: Vec<&str> = order
            .iter()
            .copied()
            .filter(|it| !view.look_up(it))
            .collect();
        view.ready
            .store(order.len() - absent.len(), Ordering::Relaxed);
        thread::scope(|scope| {
            for name in &absent {
                // A module that gets no thread is built below.
                let _ = thread::Builder::new().spawn_scoped(scope, || drop(view.entry(name)));
            }
        });
        absent
            .iter()
            .try_for_each(|name| view.entry(name).map(drop))?;
        Ok(view)
    }

    /// Records the entry of a module whose imports were all found, if it is in the cache.
    fn look_up(&self, name: &str) -> bool {
        let (module, cell) = &self.modules[name];
        let known = |name: &String| {
            self.modules
                .get(&**name)
                .is_some_and(|it| it.1.get().is_some())
        };
        module.imports.iter().all(known)
            && (self
                .folder(module)
                .ok()
                .and_then(|folder| Entry::open(&folder)))
            .is_some_and(|entry| cell.set(Ok(entry)).is_ok())
    }

    fn folder(&self, module: &LibraryModule) -> Result<PathBuf, Failure> {
        let mut imports = String::new();
        for name in &module.imports {
            imports += &self.entry(name)?.content;
        }
        let key = digest(&[module.text.as_bytes(), imports.as_bytes()]);
        Ok(self.root.join(format!("{}-{key}", module.name)))
    }

    fn entry(&self, name: &str) -> Result<Entry, Failure> {
        let Some((module, cell)) = self.modules.get(name) else {
            return Err(Failure::Broken(format!("the library has no module {name}")));
        };
        cell.get_or_init(|| self.build(module)).clone()
    }

    fn build(&self, module: &LibraryModule) -> Result<Entry, Failure> {
        let folder = self.folder(module)?;
        let _lock = lock(&folder)?;
        // Another run may have built it while we waited.
        if let Some(entry) = Entry::open(&folder) {
            self.ready.fetch_add(1, Ordering::Relaxed);
            return Ok(entry);
        }
        let staging = beside(&folder, ".part");
        let _ = fs::remove_dir_all(&staging);
        fs::create_dir_all(&staging).map_err(Failure::writing(&staging))?;
        let built = self.slots.with(|| self.compile(module, &folder, &staging));
        let _ = fs::remove_dir_all(&staging);
        built
    }

    fn compile(
        &self,
        module: &LibraryModule,
        folder: &Path,
        staging: &Path,
    ) -> Result<Entry, Failure> {
        let (prover, name) = (self.installation.prover, module.name);
        let number = self.ready.fetch_add(1, Ordering::Relaxed) + 1;
        let total = self.modules.len();
        (self.progress)(&format!(
            "building the {prover} library [{number}/{total}] {name}"
        ));
        let workspace = self.workspace(staging, &module.imports)?;
        (workspace.compile(name, module.text, Instant::now() + BUILD_LIMIT))
            .map_err(|failure| self.blame(failure, name))?;
        Entry::create(folder, &staging.join("entry"), &workspace.compiled(name))
            .map_err(Failure::writing(folder))
    }

    /// Trouble with the library is the prover's fault, never the certificate's.
    fn blame(&self, failure: Failure, name: &str) -> Failure {
        let Installation {
            prover, version, ..
        } = self.installation;
        match failure {
            Failure::Disk(_) | Failure::Broken(_) => failure,
            _ => Failure::Broken(format!(
                "{prover} {version} failed on the library's {name}: {failure}"
            )),
        }
    }

    /// A fresh folder under `parent` that holds `roots` and their imports.
    pub fn workspace(&self, parent: &Path, roots: &[String]) -> Result<Workspace<'a>, Failure> {
        let workspace = Workspace::new(self.installation, parent)?;
        let mut linked = std::collections::BTreeSet::new();
        let mut pending: Vec<&String> = roots.iter().collect();
        while let Some(name) = pending.pop() {
            if let Some((module, _)) = self.modules.get(&**name).filter(|_| linked.insert(name)) {
                workspace.link(name, &self.entry(name)?.compiled())?;
                pending.extend(&module.imports);
            }
        }
        Ok(workspace)
    }

    /// A fact about `theorem` of `module`, which `compute` works out once for each cache.
    pub fn remember(
        &self,
        module: &str,
        theorem: &str,
        compute: impl FnOnce(Instant) -> Result<String, Failure>,
    ) -> Result<String, Failure> {
        let entry = self.entry(module)?;
        let path = entry.folder.join(theorem);
        let seal = |fact: &str| digest(&[&entry.content, theorem, fact].map(str::as_bytes));
        let read = || {
            let text = fs::read_to_string(&path).ok()?;
            let (found, fact) = text.split_once('\n')?;
            (found == seal(fact)).then(|| fact.to_owned())
        };
        if let Some(fact) = read() {
            return Ok(fact);
        }
        // A read-only cache only makes this slower.
        let _lock = lock(&path);
        if let Some(fact) = read() {
            return Ok(fact);
        }
        let prover = self.installation.prover;
        (self.progress)(&format!("auditing the {prover} library: {theorem}"));
        let fact = compute(Instant::now() + BUILD_LIMIT).map_err(|it| self.blame(it, theorem))?;
        let _ = replace(&path, &format!("{}\n{fact}", seal(&fact)));
        Ok(fact)
    }
}
