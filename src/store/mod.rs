//! Certificate folders, in the format that `docs/certificates.md` describes.

mod commit;
mod manifest;
pub(crate) mod origin;

pub use commit::write_atomically;
pub(crate) use manifest::{Entry, Manifest};

use crate::check::{Module, library};
use crate::emit::{ClaimCertificate, Prover, Role};
use commit::Files;
use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::Path;

/// The version of the format that this release writes.
pub const FORMAT: u64 = 1;
/// The file that describes a certificate.
pub const MANIFEST: &str = "certificate.json";
/// A certificate's copy of the program.
pub const SOURCE: &str = "source.pgcl";

/// The release that a certificate's Lake package asks for.
const LEAN_TOOLCHAIN: &str = "leanprover/lean4:v4.32.2\n";

const LAKEFILE: &str = r#"name = "certificate"
defaultTargets = ["Certificate"]

[[lean_lib]]
name = "Wpcert"

[[lean_lib]]
name = "Certificate"
"#;

/// The largest file that is read from a certificate.
const FILE_BYTES: u64 = 1 << 30;

/// The full name of one module of the claim numbered `number`.
pub(crate) fn module_name(number: usize, role: Role) -> String {
    format!("Certificate.Claim{number}.{}", role.name())
}

/// A module's file, relative to the certificate's folder.
pub(crate) fn module_file(prover: Prover, module: &str) -> String {
    format!("{}/{}", prover.key(), prover.source_file(module))
}

/// Reads a text file of a certificate. A link to a device or a pipe might never end.
fn read_text(path: &Path) -> io::Result<String> {
    let file = fs::metadata(path)?;
    if !file.is_file() || file.len() > FILE_BYTES {
        return Err(io::Error::new(
            ErrorKind::InvalidData,
            "not an ordinary file of at most 1 GiB",
        ));
    }
    let mut text = String::new();
    File::open(path)?
        .take(FILE_BYTES)
        .read_to_string(&mut text)?;
    Ok(text.trim_start_matches('\u{feff}').to_owned())
}

/// Reads one module of a stored certificate.
pub(crate) fn read_module(folder: &Path, prover: Prover, name: String) -> Result<Module, String> {
    let file = module_file(prover, &name);
    match read_text(&folder.join(&file)) {
        Ok(text) => Ok(Module { name, text }),
        Err(error) => Err(format!("cannot read {file}: {error}")),
    }
}

/// Adds one prover's folder: the claims' modules, the library that they import, and a project.
fn add_prover(files: &mut Files, prover: Prover, certificates: &[&ClaimCertificate]) {
    let (mut roots, mut modules) = (Vec::new(), Vec::new());
    for certificate in certificates {
        for file in certificate.files(prover) {
            let name = module_name(certificate.number, file.role);
            roots.extend(library::imports(prover, &file.text));
            let owner = match file.role {
                Role::Proofs => &mut files.skeletons,
                _ => &mut files.generated,
            };
            owner.insert(module_file(prover, &name), file.text);
            modules.push(name);
        }
    }
    let library = library::closure(prover, &roots);
    let mut add = |name: String, text: &str| files.generated.insert(name, text.to_owned());
    for module in &library {
        add(module_file(prover, module.name), module.text);
    }
    match prover {
        Prover::Coq => {
            let names = library
                .iter()
                .map(|it| it.name)
                .chain(modules.iter().map(String::as_str));
            let listing: String = names.map(|name| prover.source_file(name) + "\n").collect();
            let options = "-Q Wpcert Wpcert\n-Q Certificate Certificate\n\
                           -arg -w -arg -deprecated-from-Coq\n\n";
            add("coq/_CoqProject".into(), &(options.to_owned() + &listing));
        }
        Prover::Lean => {
            let last = |it: &&ClaimCertificate| module_name(it.number, Role::Conclusion);
            let imports = certificates
                .iter()
                .map(|it| format!("import {}\n", last(it)));
            add("lean/Certificate.lean".into(), &imports.collect::<String>());
            add("lean/lakefile.toml".into(), LAKEFILE);
            add("lean/lean-toolchain".into(), LEAN_TOOLCHAIN);
        }
    }
}

/// Writes a certificate. A user's proofs and files that an earlier run did not write are left alone.
pub(crate) fn write(
    folder: &Path,
    source: &str,
    mut manifest: Manifest,
    certificates: &[&ClaimCertificate],
) -> Result<(), String> {
    let mut files = Files::default();
    for &prover in &manifest.provers {
        add_prover(&mut files, prover, certificates);
    }
    manifest.generated = files.generated.keys().cloned().collect();
    let json = serde_json::to_string_pretty(&manifest).map_err(|error| error.to_string())?;
    files.generated.insert(MANIFEST.into(), json + "\n");
    files.generated.insert(SOURCE.into(), source.to_owned());
    commit::commit(folder, &files, || {
        if folder.join(MANIFEST).symlink_metadata().is_err() {
            return Ok(BTreeSet::new());
        }
        let earlier = Manifest::read(folder).map_err(|fault| {
            let folder = folder.display();
            format!(
                "{}; move {folder} away, or choose another --out",
                fault.message
            )
        })?;
        let ours = earlier
            .generated
            .into_iter()
            .filter(|name| could_be_generated(name));
        Ok(ours.chain([MANIFEST.into(), SOURCE.into()]).collect())
    })
}

/// An old manifest is not trusted with the user's files, nor with any outside its folder.
fn could_be_generated(name: &str) -> bool {
    let parts: Vec<&str> = name.split('/').collect();
    match parts[..] {
        ["coq", "_CoqProject"] => true,
        [
            "lean",
            "Certificate.lean" | "lakefile.toml" | "lean-toolchain",
        ] => true,
        ["coq" | "lean", "Wpcert", ..] => !parts.contains(&".."),
        ["coq" | "lean", "Certificate", claim, file] => {
            let role = file
                .split_once('.')
                .and_then(|(stem, _)| manifest::role(stem));
            claim.starts_with("Claim") && role.is_some_and(|role| role != Role::Proofs)
        }
        _ => false,
    }
}
