//! A program as a graph of points, one for each stack that the provers' machine can have.

use crate::search::arith::{Q, from_syntax};
use crate::search::evidence::Place;
use crate::syntax::{Guard, Loop, Program, Statement, Term, Var};
use std::collections::{BTreeMap, BTreeSet};

pub type Point = usize;

/// Runs are cut where they would otherwise have more probabilistic paths than this.
const MOST_PATHS: usize = 40;

pub enum Instruction<'a> {
    End,
    Pass(Point),
    Assign(Var, &'a Term, Point),
    Tick(&'a Term, Point),
    Choice(Q, [Point; 2]),
    Branch(&'a Guard, [Point; 2]),
    /// The loop, and the points of its body and its exit.
    Head(&'a Loop, [Point; 2]),
}

impl Instruction<'_> {
    pub fn successors(&self) -> &[Point] {
        match self {
            Self::End => &[],
            Self::Pass(next) | Self::Assign(_, _, next) | Self::Tick(_, next) => {
                std::slice::from_ref(next)
            }
            Self::Choice(_, arms) | Self::Branch(_, arms) | Self::Head(_, arms) => arms,
        }
    }
}

pub struct Site<'a> {
    pub instruction: Instruction<'a>,
    pub line: usize,
    /// Whether states are shared here: at a loop's head, or where many paths join.
    pub is_cut: bool,
    /// The head of the innermost loop around this point.
    pub enclosing: Option<Point>,
}

pub struct Flow<'a> {
    pub sites: Vec<Site<'a>>,
    pub start: Point,
}

impl<'a> Flow<'a> {
    pub const END: Point = 0;

    pub fn new(program: &'a Program) -> Self {
        let mut flow = Self {
            sites: Vec::new(),
            start: Self::END,
        };
        flow.push(Instruction::End, program, None);
        flow.start = flow.add(program, Self::END, None).0;
        flow
    }

    fn push(
        &mut self,
        instruction: Instruction<'a>,
        source: &Program,
        enclosing: Option<Point>,
    ) -> Point {
        self.sites.push(Site {
            instruction,
            line: source.span.line,
            is_cut: false,
            enclosing,
        });
        self.sites.len() - 1
    }

    /// Returns the program's first point and the number of paths on which it can be left.
    fn add(
        &mut self,
        program: &'a Program,
        next: Point,
        enclosing: Option<Point>,
    ) -> (Point, usize) {
        let (instruction, paths) = match &program.statement {
            Statement::Skip => (Instruction::Pass(next), 1),
            Statement::Assign(var, value) => (Instruction::Assign(*var, value, next), 1),
            Statement::Tick(cost) => (Instruction::Tick(cost, next), 1),
            Statement::Sequence(parts) => return self.add_sequence(parts, next, enclosing),
            Statement::Choice(probability, heads, tails) => {
                let (heads, tails) = (
                    self.add(heads, next, enclosing),
                    self.add(tails, next, enclosing),
                );
                (
                    Instruction::Choice(from_syntax(probability), [heads.0, tails.0]),
                    heads.1 + tails.1,
                )
            }
            Statement::If(guard, then, otherwise) => {
                let (then, otherwise) = (
                    self.add(then, next, enclosing),
                    self.add(otherwise, next, enclosing),
                );
                (
                    Instruction::Branch(guard, [then.0, otherwise.0]),
                    then.1.max(otherwise.1),
                )
            }
            Statement::While(spec) => {
                let head = self.push(Instruction::End, program, enclosing);
                let body = self.add(&spec.body, head, Some(head)).0;
                self.sites[head].instruction = Instruction::Head(spec, [body, next]);
                self.sites[head].is_cut = true;
                return (head, 1);
            }
        };
        (self.push(instruction, program, enclosing), paths)
    }

    fn add_sequence(
        &mut self,
        parts: &'a [Program],
        mut next: Point,
        enclosing: Option<Point>,
    ) -> (Point, usize) {
        let mut added = Vec::new();
        for part in parts.iter().rev() {
            let (first, paths) = self.add(part, next, enclosing);
            // Taking a `PSeq` apart is a step of its own.
            next = if added.is_empty() {
                first
            } else {
                self.push(Instruction::Pass(first), part, enclosing)
            };
            added.push((first, paths));
        }
        let mut arriving = 1;
        for (first, paths) in added.into_iter().rev() {
            let site = &mut self.sites[first];
            site.is_cut |= arriving > 1 && paths > 1 && arriving * paths > MOST_PATHS;
            arriving = if site.is_cut { paths } else { arriving * paths };
        }
        (next, arriving)
    }

    pub fn loop_at(&self, point: Point) -> Option<&'a Loop> {
        match self.sites[point].instruction {
            Instruction::Head(spec, _) => Some(spec),
            _ => None,
        }
    }

    pub fn loops(&self) -> impl Iterator<Item = (Point, &'a Loop)> {
        (0..self.sites.len()).filter_map(|point| Some((point, self.loop_at(point)?)))
    }

    /// Whether the program ends when the loop at `point` does.
    pub fn is_last_loop(&self, point: Point) -> bool {
        matches!(
            self.sites[point].instruction,
            Instruction::Head(_, [_, Self::END])
        )
    }

    /// Describes the `wanted` points to the provers, and says which place each one got.
    pub fn places(&self, wanted: &BTreeSet<Point>) -> (Vec<Place>, BTreeMap<Point, usize>) {
        let (mut places, mut numbers) = (Vec::new(), BTreeMap::new());
        let mut seen = vec![false; self.sites.len()];
        let mut pending = vec![(self.start, None, Vec::new())];
        while let Some((point, mut after, mut turns)) = pending.pop() {
            if std::mem::replace(&mut seen[point], true) {
                continue;
            }
            if wanted.contains(&point) {
                numbers.insert(point, places.len());
                places.push(Place {
                    after,
                    turns: std::mem::take(&mut turns),
                    line: self.sites[point].line,
                });
                after = Some(places.len() - 1);
            }
            for (arm, &next) in self.sites[point]
                .instruction
                .successors()
                .iter()
                .enumerate()
            {
                pending.push((next, after, [turns.as_slice(), &[arm == 0]].concat()));
            }
        }
        (places, numbers)
    }
}
