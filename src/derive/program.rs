//! The weakest preexpectation of a program, from its last statement backwards.

use super::builder::{Builder, SMALL, bare};
use super::{Form, Rule, Subject};
use crate::construct::{
    Exp, Formula, Measure, arithmetic, assigned, cut, deeper, loop_free, loops,
};
use crate::syntax::{Loop, Program, Statement, Term, Var};

impl<'a> Builder<'a> {
    /// Derives the preexpectation of `program` for `post`.
    pub fn program(&mut self, program: &'a Program, post: &Form) -> usize {
        deeper(|| match post {
            Form::Cut(cut) if self.would_copy_too_much(program, cut) => self.once(program, cut),
            _ => self.statement(program, post),
        })
    }

    /// Whether the copies of `post` in the arms of a branch outweigh the one block that avoids them.
    fn would_copy_too_much(&self, program: &Program, post: &Formula) -> bool {
        let (Statement::Choice(_, left, right) | Statement::If(_, left, right)) =
            &program.statement
        else {
            return false;
        };
        match self.weight(post) {
            0 => false,
            1 => branches(left) || branches(right),
            _ => true,
        }
    }

    fn once(&mut self, program: &'a Program, post: &Formula) -> usize {
        let (variables, body, transition) = self.transition(program);
        let result = Form::Cut(loops::once(self.frame, &variables, &transition, post));
        self.record(
            Rule::Once,
            Subject::Statement(program),
            &[body],
            Some(&Form::Cut(post.clone())),
            result,
        )
    }

    /// The variables that `program` assigns, and a step to its probability of ending in their primed copies.
    fn transition(&mut self, program: &'a Program) -> (Vec<Var>, usize, Formula) {
        let variables = assigned(program);
        // Nested targets are named before the same step, so their depth tells them apart.
        let stem = match self.loops {
            0 => "target".to_owned(),
            depth => format!("target{}", depth + 1),
        };
        let target = self.named(&stem, Form::Exp(loops::target(self.frame, &variables)));
        self.loops += 1;
        let step = self.program(program, &target);
        self.loops -= 1;
        let (step, cut) = self.as_cut(step);
        (variables, step, cut)
    }

    fn statement(&mut self, program: &'a Program, post: &Form) -> usize {
        let subject = Subject::Statement(program);
        let c = self.frame.cut();
        let (rule, premises, result) = match &program.statement {
            Statement::Skip => {
                return self.reuse(Rule::Skip, subject, &[], Some(post), post.clone());
            }
            Statement::Tick(_) => {
                return self.reuse(Rule::Tick, subject, &[], Some(post), post.clone());
            }
            Statement::Assign(x, a) => return self.assignment(subject, *x, a, post),
            Statement::Sequence(programs) => return self.sequence(subject, programs, post),
            Statement::While(repeat) => return self.repetition(subject, repeat, post),
            Statement::Choice(p, left, right) => {
                let arms = [self.program(left, post), self.program(right, post)];
                let direct = |f: &Exp, h: &Exp| Some((Rule::Choice, loop_free::choice(p, f, h)));
                self.join(arms, direct, Rule::ChoiceCut, |f, h| {
                    loop_free::cut_choice(c, p, f, h)
                })
            }
            Statement::If(g, then, otherwise) => {
                let arms = [self.program(then, post), self.program(otherwise, post)];
                let direct = |f: &Exp, h: &Exp| Some((Rule::If, arithmetic::conditional(g, f, h)));
                self.join(arms, direct, Rule::IfCut, |f, h| cut::conditional(g, f, h))
            }
        };
        let step = self.record(rule, subject, &premises, Some(post), result);
        self.shortened(step)
    }

    fn assignment(&mut self, subject: Subject<'a>, x: Var, a: &Term, post: &Form) -> usize {
        let (rule, result) = match post {
            Form::Cut(f) => (
                Rule::AssignCut,
                Form::Cut(cut::assign(self.frame.cut(), x, a, f)),
            ),
            Form::Exp(f) => {
                let before = bare(f).filter(|_| Measure::term(a).symbols <= SMALL);
                match before.and_then(|before| before.substitute(x, a)) {
                    Some(after) if Some(&after) == before => {
                        return self.reuse(Rule::Assign, subject, &[], Some(post), post.clone());
                    }
                    Some(after) if self.affords(&after) || self.shrinks(&after) => {
                        (Rule::Assign, Form::Exp(after))
                    }
                    _ => (
                        Rule::AssignShared,
                        Form::Exp(loop_free::assign(self.frame.temporary(), x, a, f)),
                    ),
                }
            }
        };
        let step = self.record(rule, subject, &[], Some(post), result);
        if rule == Rule::Assign {
            self.shortened(step)
        } else {
            step
        }
    }

    fn sequence(&mut self, subject: Subject<'a>, programs: &'a [Program], post: &Form) -> usize {
        let Some((last, earlier)) = programs.split_last() else {
            return self.reuse(Rule::Skip, subject, &[], Some(post), post.clone());
        };
        let mut rest = self.program(last, post);
        for (position, program) in earlier.iter().enumerate().rev() {
            let first = self.program(program, &self.result(rest));
            let subject = Subject::Sequence(&programs[position..]);
            rest = self.reuse(
                Rule::Sequence,
                subject,
                &[rest, first],
                Some(post),
                self.result(first),
            );
        }
        rest
    }

    fn repetition(&mut self, subject: Subject<'a>, repeat: &'a Loop, post: &Form) -> usize {
        let (variables, body, transition) = self.transition(&repeat.body);
        let end = match post {
            Form::Cut(cut) => cut.clone(),
            Form::Exp(exp) => self.cut_of(exp.clone()),
        };
        let result = loops::repeat(self.frame, &variables, &repeat.guard, &transition, &end);
        let step = self.record(
            Rule::Loop,
            subject,
            &[body],
            Some(&Form::Cut(end)),
            Form::Cut(result),
        );
        match post {
            Form::Cut(_) => step,
            Form::Exp(_) => self.reuse(
                Rule::PostToCut,
                subject,
                &[step],
                Some(post),
                self.result(step),
            ),
        }
    }
}

/// Whether a program has a branch outside its loops.
fn branches(program: &Program) -> bool {
    match &program.statement {
        Statement::Choice(..) | Statement::If(..) => true,
        Statement::Sequence(programs) => programs.iter().any(branches),
        _ => false,
    }
}
