//! The public claims in `../shared/benchmarks`, beside the checkout.

use std::fs;
use std::path::{Path, PathBuf};

/// One row of `claims.tsv`.
pub struct Claim {
    /// The file without its extension, such as `kipro2/geo1`.
    pub name: String,
    /// Where the file is.
    pub path: PathBuf,
    /// `bound` or `lower`.
    pub group: String,
    /// The verdict of the file's authors: `proved`, `refuted` or `undecided`.
    pub expected: String,
}

/// Every public claim, or none and a remark if their folder is not there.
pub fn public() -> Vec<Claim> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/benchmarks");
    let text = fs::read_to_string(folder.join("claims.tsv")).unwrap_or_else(|error| {
        println!("Skipped the public claims: ../shared/benchmarks/claims.tsv: {error}.\n");
        String::new()
    });
    let claim = |line: &str| match line.split('\t').collect::<Vec<_>>()[..] {
        [file, _calculus, group, expected, ..] => Claim {
            name: file.trim_end_matches(".pgcl").to_owned(),
            path: folder.join(file),
            group: group.to_owned(),
            expected: expected.to_owned(),
        },
        _ => panic!("claims.tsv has a row with too few columns: {line:?}"),
    };
    text.lines().skip(1).map(claim).collect()
}
