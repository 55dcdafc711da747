//! Programs, annotations, claims and whole problems.

use super::{Printer, Text};
use crate::syntax::{
    Annotation, Bound, Calculus, Comparison, Goal, Guard, Names, Problem, Program, Rational,
    Relation, Statement, Term, Var,
};
use std::collections::{BTreeMap, BTreeSet};

/// Deeper blocks are not indented further, so that the text stays linear in the program.
const MAX_INDENT: usize = 20;

impl Printer<'_> {
    fn line(&mut self, depth: usize) -> &mut Self {
        self.put("\n").put(&"  ".repeat(depth.min(MAX_INDENT)))
    }

    fn block(&mut self, program: &Program, depth: usize) -> &mut Self {
        self.put("{")
            .line(depth + 1)
            .program(program, depth + 1)
            .line(depth)
            .put("}")
    }

    fn program(&mut self, program: &Program, depth: usize) -> &mut Self {
        self.deeper(|printer| printer.statement(&program.statement, depth))
    }

    fn statement(&mut self, statement: &Statement, depth: usize) {
        match statement {
            Statement::Skip => self.put("skip;"),
            Statement::Assign(var, a) => self.show(var).put(" := ").show(a).put(";"),
            Statement::Tick(a) => self.put("tick(").show(a).put(");"),
            Statement::Sequence(list) => {
                for (position, part) in list.iter().enumerate() {
                    if position > 0 {
                        self.line(depth);
                    }
                    self.program(part, depth);
                }
                self
            }
            Statement::Choice(p, left, right) => self
                .block(left, depth)
                .put(&format!(" [{p}] "))
                .block(right, depth),
            Statement::If(guard, then, otherwise) => {
                self.put("if (")
                    .show(guard)
                    .put(") ")
                    .block(then, depth)
                    .put(" else ");
                match otherwise.statement {
                    Statement::If(..) => self.program(otherwise, depth),
                    _ => self.block(otherwise, depth),
                }
            }
            Statement::While(repeated) => {
                for annotation in &repeated.annotations {
                    self.show(annotation).line(depth);
                }
                self.put("while (")
                    .show(&repeated.guard)
                    .put(") ")
                    .block(&repeated.body, depth)
            }
        };
    }
}

impl Text for Program {
    fn write(&self, names: &Names, out: &mut String) {
        Printer { names, out }.program(self, 0);
    }
}

impl Text for Annotation {
    fn write(&self, names: &Names, out: &mut String) {
        let mut printer = Printer { names, out };
        match self {
            Annotation::Induction { k, invariant } => match invariant {
                Some(invariant) if *k == 1 => printer.put("@invariant(").show(invariant),
                Some(invariant) => printer.put(&format!("@k_induction({k}, ")).show(invariant),
                None => printer.put(&format!("@k_induction({k}")),
            },
            Annotation::Unroll(depth) => printer.put(&format!("@unroll({depth}")),
            Annotation::Remainder {
                invariant,
                remainder,
            } => printer
                .put("@remainder(")
                .show(invariant)
                .put(", ")
                .show(remainder),
            Annotation::OptionalStopping {
                invariant,
                rank,
                change,
            } => {
                printer.put("@optional_stopping(").show(invariant).put(", ");
                printer.show(rank).put(&format!(", {change}"))
            }
            Annotation::Omega { index, invariant } => printer
                .put("@omega_invariant(")
                .show(index)
                .put(", ")
                .show(invariant),
            Annotation::Ranking(rank) => printer.put("@ranking(").show(rank),
        }
        .put(")");
    }
}

impl Text for Bound {
    fn write(&self, names: &Names, out: &mut String) {
        let mut printer = Printer { names, out };
        printer.put(match self.calculus {
            Calculus::Wp => "wp(",
            Calculus::Wlp => "wlp(",
            Calculus::Ert => "ert(",
        });
        printer.show(&self.post);
        match &self.relation {
            Relation::AtMost(g) => printer.put(") <= ").show(g),
            Relation::AtLeast(g) => printer.put(") >= ").show(g),
            Relation::Exactly(g) => printer.put(") = ").show(g),
            Relation::Finite => printer.put(") < \\infty"),
        };
    }
}

impl Text for Goal {
    fn write(&self, names: &Names, out: &mut String) {
        let mut printer = Printer { names, out };
        match self {
            Goal::Express(post) => printer.put("wp(").show(post).put(")"),
            Goal::Bound(bound) => printer.show(bound),
            Goal::Normalize(form, f) => printer.put(form.name()).put("(").show(f).put(")"),
        };
    }
}

impl Text for Problem {
    /// Bound variables are declared too, so that each variable keeps its number.
    fn write(&self, names: &Names, out: &mut String) {
        let mut printer = Printer { names, out };
        let naturals: BTreeSet<_> = self.domain.naturals.iter().collect();
        let ranges = ranges(&self.domain.ranges);
        for var in (0..).map(Var).take(names.count()) {
            printer
                .put(if naturals.contains(&var) {
                    "nat "
                } else {
                    "real "
                })
                .show(&var);
            if let Some((low, high)) = ranges.get(&var) {
                let low = low.map_or("0".to_owned(), Rational::to_string);
                let high = high.map_or("\\infty".to_owned(), Rational::to_string);
                printer.put(&format!(" [{low}, {high}]"));
            }
            printer.put(";\n");
        }
        printer.show(&self.program).put("\n");
        for claim in &self.claims {
            printer.put("claim ").show(&claim.goal).put(";\n");
        }
    }
}

/// The ends of each declared range, from the conjunction that a domain holds.
fn ranges(guard: &Guard) -> BTreeMap<Var, (Option<&Rational>, Option<&Rational>)> {
    let mut ranges = BTreeMap::<_, (_, _)>::new();
    let mut pending = vec![guard];
    while let Some(guard) = pending.pop() {
        match guard {
            Guard::And(g, h) => pending.extend([&**g, &**h]),
            Guard::Compare(Comparison::AtMost, Term::Num(low), Term::Var(var)) => {
                ranges.entry(*var).or_default().0 = Some(low);
            }
            Guard::Compare(Comparison::AtMost, Term::Var(var), Term::Num(high)) => {
                ranges.entry(*var).or_default().1 = Some(high);
            }
            _ => {}
        }
    }
    ranges
}
