//! The sources of the two libraries, which the binary embeds.

use super::{Prover, scan};
use std::collections::BTreeSet;

include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// A module of the library.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LibraryModule {
    /// Its full name, such as `Wpcert.Spec`.
    pub name: &'static str,
    /// Its source text.
    pub text: &'static str,
    /// The library modules that it imports.
    pub imports: Vec<String>,
}

fn table(prover: Prover) -> &'static [(&'static str, &'static str)] {
    prover.choose(COQ, LEAN)
}

/// The library modules that `text` imports directly.
pub(crate) fn imports(prover: Prover, text: &str) -> Vec<String> {
    let mut names = scan::imports(prover, text);
    names.retain(|name| name.starts_with("Wpcert."));
    names
}

/// The modules `roots` and all that they import, each after its imports.
///
/// Names that the library lacks are left for the prover to complain of.
pub(crate) fn closure(prover: Prover, roots: &[String]) -> Vec<LibraryModule> {
    fn visit(
        prover: Prover,
        name: &str,
        seen: &mut BTreeSet<&'static str>,
        order: &mut Vec<LibraryModule>,
    ) {
        let Some(&(name, text)) = table(prover).iter().find(|row| row.0 == name) else {
            return;
        };
        if seen.insert(name) {
            let imports = imports(prover, text);
            for import in &imports {
                visit(prover, import, seen, order);
            }
            order.push(LibraryModule {
                name,
                text,
                imports,
            });
        }
    }
    let (mut seen, mut order) = (BTreeSet::new(), Vec::new());
    for root in roots {
        visit(prover, root, &mut seen, &mut order);
    }
    order
}

impl Prover {
    /// The whole embedded library, each module after its imports.
    pub fn library(self) -> Vec<LibraryModule> {
        let names: Vec<String> = table(self).iter().map(|row| row.0.to_owned()).collect();
        closure(self, &names)
    }
}
