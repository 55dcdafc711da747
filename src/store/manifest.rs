//! `certificate.json`. Nothing in it is trusted: it only says what the audit should try to confirm.

use super::{FORMAT, MANIFEST};
use crate::emit::{ClaimCertificate, Details, Established, Prover, Role};
use crate::parse::Options;
use serde::{Deserialize, Serialize};
use std::path::Path;

const ROLES: [Role; 5] = [
    Role::Statement,
    Role::Derivation,
    Role::Obligations,
    Role::Proofs,
    Role::Conclusion,
];

pub(super) fn role(name: &str) -> Option<Role> {
    ROLES.into_iter().find(|role| role.name() == name)
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Manifest {
    pub format: u64,
    /// The original program, as [`super::origin::find`] looks for it.
    #[serde(default)]
    pub origin: Option<String>,
    #[serde(default)]
    pub options: Options,
    pub provers: Vec<Prover>,
    pub claims: Vec<Entry>,
    /// The files that a later run may replace.
    #[serde(default)]
    pub generated: Vec<String>,
}

/// What a manifest says of one claim.
#[derive(Serialize, Deserialize)]
pub(crate) struct Entry {
    /// For readers only: reports take the claim from the source.
    #[serde(default)]
    pub claim: String,
    pub established: Established,
    modules: Vec<String>,
    #[serde(default)]
    pub details: Details,
}

/// Why a manifest cannot be used.
pub(crate) struct Fault {
    /// It is there and of our format, but is no manifest.
    pub damaged: bool,
    pub message: String,
}

impl Entry {
    pub fn new(claim: String, certificate: &ClaimCertificate) -> Entry {
        Entry {
            claim,
            established: certificate.established.clone(),
            modules: certificate
                .modules
                .iter()
                .map(|it| it.role.name().to_owned())
                .collect(),
            details: certificate.details.clone(),
        }
    }

    /// The claim's modules in the order of checking. Their names are fixed, since a module with a
    /// name of the author's choosing could pass its own axiom off as a standard one.
    pub fn roles(&self) -> Vec<Role> {
        let listed = |role: &Role| self.modules.iter().any(|name| name == role.name());
        ROLES
            .into_iter()
            .filter(|role| *role == Role::Conclusion || listed(role))
            .collect()
    }

    fn is_sound(&self) -> bool {
        let is_name = |name: &str| {
            name.starts_with(|c: char| c.is_ascii_alphabetic())
                && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        };
        self.modules.iter().all(|name| role(name).is_some())
            && match &self.established {
                Established::Obligations(all) => all.iter().all(|it| is_name(&it.proof)),
                _ => true,
            }
    }
}

impl Manifest {
    pub fn read(folder: &Path) -> Result<Manifest, Fault> {
        let path = folder.join(MANIFEST);
        let fault = |damaged, what: String| Fault {
            damaged,
            message: format!("{} {what}", path.display()),
        };
        let damaged = |why: &dyn std::fmt::Display| fault(true, format!("is damaged: {why}"));
        let text = super::read_text(&path).map_err(|error| {
            fault(
                false,
                format!("cannot be read: {error}; name a folder that `wpcert emit` wrote"),
            )
        })?;
        let json: serde_json::Value = serde_json::from_str(&text).map_err(|it| damaged(&it))?;
        if let Some(format) = json["format"].as_u64().filter(|&format| format != FORMAT) {
            let what = format!(
                "has format {format}, and this release reads format {FORMAT}; upgrade wpcert"
            );
            return Err(fault(false, what));
        }
        let manifest: Manifest = serde_json::from_value(json).map_err(|it| damaged(&it))?;
        if manifest.provers.is_empty() || !manifest.claims.iter().all(Entry::is_sound) {
            return Err(damaged(
                &"it names no prover, or a module or lemma that cannot exist",
            ));
        }
        Ok(manifest)
    }
}
