//! An explanation laid out as plain text or as LaTeX.

use super::latex::{escape, math};
use super::{Definition, Explanation, StepText};

impl Definition {
    fn equation(&self) -> String {
        format!("{} = {}", self.name, self.value)
    }
}

impl StepText {
    /// The rule and the place, such as `step_if, line 3, from 2 and 4`.
    fn heading(&self, rule: &str) -> String {
        let place = self
            .line
            .map_or("postexpectation".to_owned(), |line| format!("line {line}"));
        let premises: Vec<String> = self.premises.iter().map(usize::to_string).collect();
        let from = if premises.is_empty() { "" } else { ", from " };
        format!(
            "{}. {rule}, {place}{from}{}: {}",
            self.number,
            premises.join(" and "),
            self.summary
        )
    }

    fn equations(&self) -> Vec<String> {
        let judgement = match (&self.statement, &self.post) {
            (Some(statement), Some(post)) => {
                Some(format!("wp({statement})({post}) = {}", self.result))
            }
            _ => self.definitions.is_empty().then(|| self.result.clone()),
        };
        judgement
            .into_iter()
            .chain(self.definitions.iter().map(Definition::equation))
            .collect()
    }
}

impl Explanation {
    fn equation(&self, value: &str) -> String {
        format!("wp({}) = {value}", self.post)
    }

    /// Plain text. With an expanded result all else is in comments, so that the whole parses back.
    pub fn text(&self) -> String {
        let aside = if self.expanded { "// " } else { "" };
        let mut lines = Vec::new();
        for step in &self.steps {
            lines.push(format!("{aside}{}", step.heading(step.rule)));
            lines.extend(
                step.equations()
                    .iter()
                    .map(|equation| format!("{aside}     {equation}")),
            );
        }
        lines.extend((!self.steps.is_empty()).then(String::new));
        lines.push(if self.expanded {
            self.result.clone()
        } else {
            self.equation(&self.result)
        });
        if !self.definitions.is_empty() {
            lines.push("where".to_owned());
            lines.extend(
                self.definitions
                    .iter()
                    .map(|definition| format!("  {}", definition.equation())),
            );
        }
        if !self.blocks.is_empty() {
            let width = self
                .blocks
                .iter()
                .map(|block| block.name.len())
                .max()
                .unwrap_or(0);
            lines.extend([String::new(), format!("{aside}blocks")]);
            lines.extend(
                self.blocks
                    .iter()
                    .map(|block| format!("{aside}  {:width$}  {}", block.name, block.value)),
            );
        }
        if let Some(closed_form) = &self.closed_form {
            lines.extend([
                String::new(),
                format!("{aside}closed form: {}", self.equation(closed_form)),
            ]);
        }
        lines.join("\n") + "\n"
    }

    /// A LaTeX fragment. Its formulas are set in running text, where they break across lines.
    pub fn latex(&self) -> String {
        let formula = |text: &str| format!("${}$", math(text));
        let indented = |text: String| format!("\\hspace*{{2em}}{}", formula(&text));
        let mut lines = Vec::new();
        for step in &self.steps {
            lines.push(step.heading(&format!("\\texttt{{{}}}", escape(step.rule))));
            lines.extend(step.equations().into_iter().map(indented));
        }
        lines.push(formula(&self.equation(&self.result)));
        if !self.definitions.is_empty() {
            lines.push("where".to_owned());
            lines.extend(
                self.definitions
                    .iter()
                    .map(Definition::equation)
                    .map(indented),
            );
        }
        if let Some(closed_form) = &self.closed_form {
            lines.push(format!(
                "closed form: {}",
                formula(&self.equation(closed_form))
            ));
        }
        format!(
            "\\begin{{flushleft}}\n{}\n\\end{{flushleft}}\n",
            lines.join("\\par\n")
        )
    }
}
