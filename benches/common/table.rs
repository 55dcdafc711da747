//! Markdown tables, and the way figures are written in them.

use std::time::Duration;

/// Prints a table under a heading, unless it has no rows.
pub fn print(heading: &str, columns: &[&str], rows: impl IntoIterator<Item = Vec<String>>) {
    let line = |row: Vec<String>| format!("| {} |\n", row.join(" | "));
    let body: String = rows.into_iter().map(line).collect();
    if !body.is_empty() {
        let rule = "---|".repeat(columns.len());
        println!(
            "## {heading}\n\n| {} |\n|{rule}\n{body}",
            columns.join(" | ")
        );
    }
}

/// A time in seconds, to the millisecond.
pub fn seconds(time: Duration) -> String {
    format!("{:.3}", time.as_secs_f64())
}

/// A size in millions of bytes.
pub fn megabytes(bytes: u64) -> String {
    bytes.div_ceil(1_000_000).to_string()
}

/// How many times `time` is `base`.
pub fn time_ratio(time: Duration, base: Duration) -> String {
    ratio(time.as_micros() as u64, base.as_micros() as u64)
}

/// How many times `amount` is `base`.
pub fn ratio(amount: u64, base: u64) -> String {
    or_dash((base > 0).then(|| format!("{:.2}", amount as f64 / base as f64)))
}

/// A cell for something that may not have been measured.
pub fn or_dash(cell: Option<String>) -> String {
    cell.unwrap_or_else(|| "-".to_owned())
}
