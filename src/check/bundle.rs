//! Joins modules that we have just generated into one file, so that the prover starts once.

use super::{Module, Prover, scan};

/// A line that imports `module` without bringing its names or notations into scope, where it can.
pub(super) fn require(prover: Prover, module: &str) -> String {
    match prover {
        Prover::Coq => format!("Require {module}.\n"),
        Prover::Lean => format!("import {module}\n"),
    }
}

/// Text whose imports are gathered at its top.
pub(super) struct Bundle {
    prover: Prover,
    imports: Vec<String>,
    body: String,
}

impl Bundle {
    pub fn new(prover: Prover) -> Bundle {
        Bundle {
            prover,
            imports: Vec::new(),
            body: String::new(),
        }
    }

    /// Adds generated text, in which each import has a line to itself.
    pub fn push(&mut self, text: &str) {
        match self.prover {
            Prover::Coq => text.lines().for_each(|line| self.push_coq_line(line)),
            Prover::Lean => {
                let modules = scan::imports(self.prover, text);
                let lines: Vec<String> =
                    modules.iter().map(|it| require(self.prover, it)).collect();
                let is_import = |line: &str| lines.iter().any(|it| it.trim_end() == line);
                let body = text.lines().filter(|line| !is_import(line));
                self.body.extend(body.flat_map(|line| [line, "\n"]));
                let foreign = |line: &&String| !line.starts_with("import Certificate.");
                self.imports.extend(lines.iter().filter(foreign).cloned());
            }
        }
    }

    fn push_coq_line(&mut self, line: &str) {
        let Some(rest) = line.strip_prefix("From Certificate Require ") else {
            return self.body.extend([line, "\n"]);
        };
        if let Some((verb @ ("Import" | "Export"), _)) = rest.split_once(' ') {
            // The enclosing modules are still open, so only the last part is a name yet.
            let modules = scan::imports(self.prover, line);
            let short: Vec<&str> = modules
                .iter()
                .filter_map(|it| it.rsplit('.').next())
                .collect();
            self.body += &format!("{verb} {}.\n", short.join(" "));
        }
    }

    /// Adds the modules of one claim, under the names that they would have as files.
    pub fn push_modules(&mut self, modules: &[Module]) {
        let path = modules
            .first()
            .and_then(|module| module.name.rsplit_once('.'));
        let outer: Vec<&str> = path.map_or(Vec::new(), |(outer, _)| outer.split('.').collect());
        let coq = self.prover == Prover::Coq;
        self.body.extend(
            outer
                .iter()
                .filter(|_| coq)
                .map(|name| format!("Module {name}.\n")),
        );
        for module in modules {
            let name = module.name.rsplit('.').next().unwrap_or_default();
            self.body += &self
                .prover
                .choose(format!("Module {name}.\n"), format!("section {name}\n"));
            self.push(&module.text);
            self.body += &self
                .prover
                .choose(format!("End {name}.\n"), format!("end {name}\n"));
        }
        self.body.extend(
            outer
                .iter()
                .rev()
                .filter(|_| coq)
                .map(|name| format!("End {name}.\n")),
        );
    }

    pub fn finish(self) -> String {
        self.imports.concat() + &self.body
    }
}
