//! Has one prover check one claim: quickly for text of our own, with suspicion for stored text.

use super::audit::{Audit, Axioms};
use super::bundle::{Bundle, require};
use super::cache::{BUILD_LIMIT, View};
use super::workspace::Workspace;
use super::{Failure, Installation, Module, Progress, Prover, Unavailable, library, replay, scan};
use crate::parallel::Slots;
use std::env;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

/// The provers of this machine, with their cache of compiled libraries.
pub struct Checker {
    installations: [OnceLock<Result<Installation, Unavailable>>; 2],
    cache: PathBuf,
    slots: Slots,
    progress: Progress,
}

/// Given a prefix for names, definitions that import the specification alone, and a proposition.
pub(crate) type Restate<'a> = &'a (dyn Fn(&str) -> (String, String) + Sync);

/// One claim's modules, and what the audit must find in them.
pub(crate) struct Task<'a> {
    pub prover: Prover,
    /// Each after those that it imports.
    pub modules: Vec<Module>,
    /// The theorems whose axioms are listed.
    pub theorems: Vec<String>,
    /// The statement that the first of the theorems must have, if they are to settle the claim.
    pub restate: Option<Restate<'a>>,
    pub limit: Duration,
}

/// How a generated theorem is put together: a library theorem, applied to the certificate's lemmas.
pub(crate) struct Shortcut {
    /// The module and the full name of each library theorem.
    pub library: Vec<(String, String)>,
    pub lemmas: Vec<String>,
}

/// A prover's answer, and how long it took once the library was ready.
pub(crate) struct Outcome {
    pub axioms: Result<Axioms, Failure>,
    pub time: Duration,
}

impl Outcome {
    /// The outcome of having nothing to check.
    pub fn nothing() -> Outcome {
        Outcome {
            axioms: Ok(Axioms::new()),
            time: Duration::ZERO,
        }
    }

    fn of(limit: Duration, work: impl FnOnce(Instant) -> Result<Axioms, Failure>) -> Outcome {
        let start = Instant::now();
        let axioms = work(start + limit);
        Outcome {
            axioms,
            time: start.elapsed(),
        }
    }
}

impl From<Failure> for Outcome {
    fn from(failure: Failure) -> Outcome {
        Outcome {
            axioms: Err(failure),
            time: Duration::ZERO,
        }
    }
}

fn absolute(path: PathBuf) -> PathBuf {
    std::path::absolute(&path).unwrap_or(path)
}

impl Checker {
    /// A checker that keeps libraries in `cache` and compiles `jobs` of their modules at a time.
    pub fn new(cache: PathBuf, jobs: usize, progress: Progress) -> Checker {
        let (cache, slots) = (absolute(cache), Slots::new(jobs));
        Checker {
            installations: Default::default(),
            cache,
            slots,
            progress,
        }
    }

    /// `wpcert` under `XDG_CACHE_HOME`, or else under `~/.cache`.
    pub fn default_cache() -> PathBuf {
        let chosen = env::var_os("XDG_CACHE_HOME").filter(|path| !path.is_empty());
        let usual = || env::home_dir().unwrap_or_default().join(".cache");
        chosen.map_or_else(usual, PathBuf::from).join("wpcert")
    }

    /// Where the compiled libraries are.
    pub fn cache(&self) -> &Path {
        &self.cache
    }

    /// The installation of `prover`, which is looked for once.
    pub fn installation(&self, prover: Prover) -> Result<&Installation, &Unavailable> {
        self.installations[prover.choose(0, 1)]
            .get_or_init(|| prover.find())
            .as_ref()
    }

    fn view(&self, prover: Prover, roots: &[String]) -> Result<View<'_>, Failure> {
        let found = self
            .installation(prover)
            .map_err(|why| Failure::Broken(why.to_string()))?;
        View::prepare(found, &self.cache, &self.slots, &self.progress, roots)
    }

    fn workspace(&self, prover: Prover, roots: &[String]) -> Result<Workspace<'_>, Failure> {
        self.view(prover, roots)?
            .workspace(&absolute(env::temp_dir()), roots)
    }

    /// Builds whatever the cache lacks of the whole library.
    pub fn build_library(&self, prover: Prover) -> Result<(), Failure> {
        let roots: Vec<String> = prover
            .library()
            .iter()
            .map(|it| it.name.to_owned())
            .collect();
        self.view(prover, &roots).map(drop)
    }

    /// Builds the whole library and replays it through `coqchk` or `leanchecker`.
    ///
    /// With Coq it also fails if the library declares an axiom, or loads one that is not allowed.
    pub fn replay_library(&self, prover: Prover) -> Result<(), Failure> {
        let names: Vec<&str> = prover.library().iter().map(|it| it.name).collect();
        self.replay_library_modules(prover, &names)
    }

    fn replay_library_modules(&self, prover: Prover, names: &[&str]) -> Result<(), Failure> {
        let roots: Vec<String> = names.iter().map(|&name| name.to_owned()).collect();
        let workspace = self.workspace(prover, &roots)?;
        if prover == Prover::Lean {
            // leanchecker names a module after its file's real path, so it overlooks a link.
            for name in names {
                workspace.replace_link_by_copy(name)?;
            }
        }
        (self.progress)(&format!(
            "replaying the {prover} library's {} modules",
            names.len()
        ));
        let mut axioms = replay::replay(&workspace, names, Instant::now() + BUILD_LIMIT)?;
        axioms.retain(|axiom| !replay::is_tolerated(axiom));
        if axioms.is_empty() {
            return Ok(());
        }
        Err(Failure::Rejected(format!(
            "the library assumes {}",
            axioms.join(", ")
        )))
    }

    /// Compiles `modules` in order against the library, and returns what the prover printed.
    ///
    /// Their names begin with `Certificate.`. Nothing is audited, so this is no verdict.
    pub fn compile(
        &self,
        prover: Prover,
        modules: &[Module],
        limit: Duration,
    ) -> Result<String, Failure> {
        let workspace = self.workspace(prover, &imports(prover, modules))?;
        let deadline = Instant::now() + limit;
        (modules
            .iter()
            .map(|it| workspace.compile(&it.name, &it.text, deadline)))
        .collect()
    }

    /// Checks text that we have just generated, in one process.
    ///
    /// Walking a library theorem's whole proof takes far longer than the check itself, so its
    /// axioms are listed once for each cache, and only the certificate's lemmas each time.
    pub(crate) fn check_generated(
        &self,
        task: &Task,
        shortcut: &Shortcut,
    ) -> Result<Outcome, Failure> {
        let (prover, audit) = (task.prover, Audit::new(task.prover));
        let (definitions, statement) = task.restate.map(|restate| restate(&audit.prefix)).unzip();
        let confirmed = statement.zip(task.theorems.first());
        let confirmation =
            confirmed.map(|(statement, theorem)| audit.confirm(theorem, &statement).1);
        let before = definitions.unwrap_or_default() + &audit.seal();
        let after = confirmation.unwrap_or_default() + &audit.question(&shortcut.lemmas);
        let text = Bundle::join(prover, &before, &task.modules, &after);

        let mut roots = imports(prover, &task.modules);
        roots.extend(shortcut.library.iter().map(|(module, _)| module.clone()));
        let view = self.view(prover, &roots)?;
        let workspace = view.workspace(&absolute(env::temp_dir()), &roots)?;
        let mut inherited = Axioms::new();
        for (module, theorem) in &shortcut.library {
            let listed = view.remember(module, theorem, |deadline| {
                let audit = Audit::new(prover);
                let question = audit.question(std::slice::from_ref(theorem));
                let text = require(prover, module) + &audit.seal() + &question;
                let axioms =
                    audit.read(&workspace.run("Audit.Library", &text, deadline)?, false)?;
                Ok(Vec::from_iter(axioms).join(" "))
            })?;
            inherited.extend(listed.split_whitespace().map(str::to_owned));
        }
        Ok(Outcome::of(task.limit, |deadline| {
            let printed = workspace.run("Audit.Bundle", &text, deadline)?;
            Ok(&audit.read(&printed, true)? | &inherited)
        }))
    }

    /// Checks text that anyone may have written: each module by itself, and then the audit.
    pub(crate) fn check_stored(&self, task: &Task, strict: bool) -> Result<Outcome, Failure> {
        let prover = task.prover;
        for Module { name, text } in &task.modules {
            if let Some((line, what)) = scan::objection(prover, text) {
                let file = prover.source_file(name);
                let why = format!("{file}:{line}: a stored certificate may not use {what}");
                return Err(Failure::Rejected(why));
            }
        }
        if let (true, Ok(installation)) = (strict, self.installation(prover)) {
            replay::program(installation)?;
        }
        let workspace = self.workspace(prover, &imports(prover, &task.modules))?;
        Ok(Outcome::of(task.limit, |deadline| {
            for Module { name, text } in &task.modules {
                workspace.compile(name, text, deadline)?;
                replay::refuse_extensions(&workspace, name)?;
            }
            let axioms = audit_compiled(&workspace, task, deadline)?;
            if strict {
                let names: Vec<&str> = task.modules.iter().map(|it| it.name.as_str()).collect();
                replay::replay(&workspace, &names, deadline)?;
            }
            Ok(axioms)
        }))
    }
}

/// The specification, which every audit needs, and the library modules that `modules` import.
fn imports(prover: Prover, modules: &[Module]) -> Vec<String> {
    let direct = modules
        .iter()
        .flat_map(|module| library::imports(prover, &module.text));
    direct.chain(["Wpcert.Spec".to_owned()]).collect()
}

/// Audits modules that are compiled already. The claim is restated before they are loaded.
fn audit_compiled(
    workspace: &Workspace,
    task: &Task,
    deadline: Instant,
) -> Result<Axioms, Failure> {
    let (prover, audit) = (task.prover, Audit::new(task.prover));
    let restated = task.restate.map(|restate| restate(&audit.prefix));
    let mut text = restated
        .as_ref()
        .map_or("", |(definitions, _)| definitions)
        .to_owned();
    text += &audit.seal();
    if prover == Prover::Lean {
        // Lean's imports come first in a file, so the restatement needs a file to itself.
        workspace.compile("Audit.Restatement", &text, deadline)?;
        text = require(prover, "Audit.Restatement");
    }
    text.extend(
        task.modules
            .iter()
            .map(|module| require(prover, &module.name)),
    );
    let mut theorems = task.theorems.clone();
    if let (Some((_, statement)), Some(theorem)) = (&restated, theorems.first_mut()) {
        let (name, confirmation) = audit.confirm(theorem, statement);
        text += &confirmation;
        *theorem = name;
    }
    text += &audit.question(&theorems);
    let printed =
        workspace
            .run("Audit.Main", &text, deadline)
            .map_err(|failure| match failure {
                Failure::Rejected(said) => Failure::Rejected(format!(
                    "the certificate does not prove the claim of its source.pgcl\n{}",
                    said.replace(&audit.prefix, "source_")
                )),
                other => other,
            })?;
    audit.read(&printed, false)
}

#[cfg(test)]
mod tests;
