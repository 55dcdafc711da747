//! Second looks at what a stored certificate compiled to.

use super::workspace::Workspace;
use super::{Failure, Installation, Prover, audit};
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

/// The replaying program, or how to get one.
pub(super) fn program(installation: &Installation) -> Result<PathBuf, Failure> {
    installation.replayer().ok_or_else(|| {
        let name = installation.prover.choose("coqchk", "leanchecker");
        let (prover, program) = (installation.prover, installation.program.display());
        Failure::Broken(format!(
            "a strict check needs `{name}`, which is neither beside {program} nor on PATH; \
             it comes with {prover}'s official releases"
        ))
    })
}

/// Sends the compiled `modules` through the kernel again, in a process that runs none of their code.
///
/// It gives the axioms that `coqchk` saw declared, whether or not anything uses them.
pub(super) fn replay(
    workspace: &Workspace,
    modules: &[&str],
    deadline: Instant,
) -> Result<Vec<String>, Failure> {
    let mut command = Command::new(program(workspace.installation)?);
    if workspace.prover() == Prover::Lean {
        // Without this it asks whichever `lean` is on PATH, which may be elan's proxy.
        let real = std::fs::canonicalize(&workspace.installation.program).unwrap_or_default();
        command.envs(real.ancestors().nth(2).map(|root| ("LEAN_SYSROOT", root)));
        return workspace
            .execute(command, modules, deadline)
            .map(|_| Vec::new());
    }
    command.args(["-silent", "-o", "-bytecode-compiler", "yes"]);
    let operands: Vec<&str> = modules
        .iter()
        .flat_map(|&module| ["-norec", module])
        .collect();
    let run = workspace.execute(command, &operands, deadline)?;
    let summary = run.stdout + &run.stderr;
    for flag in [
        "type-in-type",
        "unsafe (co)fixpoints",
        "positivity is assumed",
    ] {
        let Some((_, users)) = summary.split_once(&format!("{flag}:")) else {
            return Err(Failure::Broken("coqchk printed no summary".to_owned()));
        };
        let first = users.split_whitespace().next().unwrap_or_default();
        if first != "<none>" {
            return Err(Failure::Rejected(format!(
                "coqchk: {first} is unchecked ({flag})"
            )));
        }
    }
    let axioms = summary.split_once("* Axioms:").map_or("", |(_, rest)| rest);
    let axioms = axioms.split_whitespace().take_while(|&word| word != "*");
    Ok(axioms
        .filter(|&word| word != "<none>")
        .map(str::to_owned)
        .collect())
}

/// Whether the library may load an axiom that `coqchk` lists.
pub(super) fn is_tolerated(axiom: &str) -> bool {
    // Unless it checks the standard library too, coqchk takes the fields of its sealed modules
    // for axioms. Its real ones are in these folders.
    let mut parts = axiom.split('.');
    let (root, folder) = (
        parts.next().unwrap_or_default(),
        parts.next().unwrap_or_default(),
    );
    ["Coq", "Stdlib", "Corelib"].contains(&root)
        && (!["Logic", "Reals", "Sets", "Compat"].contains(&folder)
            || audit::allowed(Prover::Coq, axiom, false).is_some())
}

/// Refuses a compiled Lean module that could change how the audit is read.
///
/// A macro, elaborator or parser has one of these types, and a compiled module spells out every
/// name that it uses. So this holds however the source was written.
pub(super) fn refuse_extensions(workspace: &Workspace, module: &str) -> Result<(), Failure> {
    const TYPES: &[&str] = &[
        "Macro",
        "CommandElab",
        "TermElab",
        "ParserDescr",
        "TrailingParserDescr",
        "Unexpander",
    ];
    if workspace.prover() == Prover::Coq {
        return Ok(());
    }
    let bytes = std::fs::read(workspace.compiled(module))
        .map_err(|error| Failure::Broken(format!("cannot read {module} as compiled: {error}")))?;
    let mut strings = bytes.split(|&byte| byte == 0);
    match strings.find(|string| TYPES.iter().any(|name| name.as_bytes() == *string)) {
        None => Ok(()),
        Some(name) => Err(Failure::Rejected(format!(
            "{module} extends Lean itself (it uses a `{}`), which a stored certificate may not",
            String::from_utf8_lossy(name)
        ))),
    }
}
