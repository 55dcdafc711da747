//! Syntax to text that parses back.

mod expression;
mod program;

use crate::syntax::{Names, Problem, Var};

/// Syntax that has a text form.
pub trait Text {
    /// Appends the text form to `out`.
    fn write(&self, names: &Names, out: &mut String);
}

/// The text of a term, guard, assertion, expectation, annotation, goal or program.
///
/// A goal comes without `claim` and `;`. A program has one statement a line.
pub fn text<T: Text + ?Sized>(syntax: &T, names: &Names) -> String {
    let mut out = String::new();
    syntax.write(names, &mut out);
    out
}

/// A source for `problem` that does not depend on the comments, layout or spelling of the original.
pub fn canonical(problem: &Problem) -> String {
    text(problem, &problem.names)
}

impl Text for Var {
    /// A variable without a name is `_` and its number, primed until no named one looks the same.
    fn write(&self, names: &Names, out: &mut String) {
        if let Some(name) = names.get(*self) {
            return out.push_str(name);
        }
        let mut name = format!("_{}", self.0);
        while names.find(&name).is_some() {
            name.push('\'');
        }
        out.push_str(&name);
    }
}

struct Printer<'a> {
    names: &'a Names,
    out: &'a mut String,
}

impl Printer<'_> {
    fn put(&mut self, text: &str) -> &mut Self {
        self.out.push_str(text);
        self
    }

    fn show(&mut self, syntax: &impl Text) -> &mut Self {
        syntax.write(self.names, self.out);
        self
    }

    /// Runs one level of a recursion, on a new stack if this one is nearly used up.
    fn deeper(&mut self, print: impl FnOnce(&mut Self)) -> &mut Self {
        stacker::maybe_grow(64 << 10, 4 << 20, || print(self));
        self
    }
}
