//! Lists the sources of the Coq and Lean libraries, so that the binary embeds them.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn sources(folder: &Path, extension: &str, found: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            sources(&path, extension, found)?;
        } else if path.extension().is_some_and(|it| it == extension) {
            found.push(path);
        }
    }
    Ok(())
}

/// A constant that pairs each module's name with its text, sorted by name.
fn table(constant: &str, folder: &str, extension: &str) -> io::Result<String> {
    println!("cargo::rerun-if-changed={folder}");
    let mut files = Vec::new();
    if Path::new(folder).is_dir() {
        sources(Path::new(folder), extension, &mut files)?;
    }
    let mut rows: Vec<(String, String)> = files
        .iter()
        .map(|file| {
            let stem = file.with_extension("").display().to_string();
            let module = format!("Wpcert{}", stem[folder.len()..].replace('/', "."));
            (module, format!("/{}", file.display()))
        })
        .collect();
    rows.sort();
    let mut text = format!("static {constant}: &[(&str, &str)] = &[\n");
    for (module, file) in rows {
        let path = format!("concat!(env!(\"CARGO_MANIFEST_DIR\"), {file:?})");
        text += &format!("    ({module:?}, include_str!({path})),\n");
    }
    Ok(text + "];\n")
}

fn main() -> io::Result<()> {
    let text = table("COQ", "coq", "v")? + &table("LEAN", "lean/Wpcert", "lean")?;
    let out = env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("OUT_DIR is not set"))?;
    fs::write(Path::new(&out).join("library.rs"), text)
}
