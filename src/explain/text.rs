//! Constructed expectations and formulas as text.

use crate::construct::{Argument, Block, Exp, Formula, Named, deeper, loop_free, number};
use crate::derive::Form;
use crate::display::{Text, text};
use crate::syntax::{Guard, Names, Term, Var};
use num_traits::One;
use std::collections::{BTreeMap, BTreeSet};

/// A small result is written in place even if it is used twice, up to this many symbols.
const SHORTER_THAN_A_NAME: usize = 12;

/// Blocks that read better written out.
const TRANSPARENT: [&str; 7] = [
    "EIf",
    "EChoice",
    "EInfinity",
    "EInverse",
    "distribute",
    "Target",
    "Asserted",
];

/// How tightly a form binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Binder,
    Sum,
    Product,
    Operand,
}

impl Text for Exp {
    /// A bare expectation is written exactly in the paper's grammar, and parses back.
    fn write(&self, names: &Names, out: &mut String) {
        let mut writer = Writer::new(names, Inlining::Never);
        writer.literal = true;
        writer.exp(self, Level::Binder);
        out.push_str(&writer.out);
    }
}

/// Which small results are written in place of their names.
pub(super) enum Inlining {
    Never,
    Always,
    /// The short ones, and those that these counts of uses show to occur once.
    Once(BTreeMap<String, usize>),
}

pub(super) struct Writer<'a> {
    names: &'a Names,
    inlining: Inlining,
    /// Whether to forgo shorthand such as `[g]` for `[g] * 1`.
    literal: bool,
    out: String,
    /// How often each name was met.
    pub uses: BTreeMap<String, usize>,
    /// The names that were written, with their definitions, in the order of their first use.
    pub mentioned: Vec<(String, Form)>,
    /// The blocks that were written.
    pub blocks: BTreeSet<&'static str>,
}

fn term_level(term: &Term) -> Level {
    match term {
        Term::Add(..) | Term::Monus(..) => Level::Sum,
        Term::Mul(..) => Level::Product,
        Term::Num(value) if !value.is_integer() => Level::Product,
        Term::Num(_) | Term::Var(_) => Level::Operand,
    }
}

impl<'a> Writer<'a> {
    pub fn new(names: &'a Names, inlining: Inlining) -> Writer<'a> {
        Writer {
            names,
            inlining,
            literal: false,
            out: String::new(),
            uses: BTreeMap::new(),
            mentioned: Vec::new(),
            blocks: BTreeSet::new(),
        }
    }

    pub fn form(&mut self, form: &Form) -> String {
        match form {
            Form::Exp(exp) => self.exp(exp, Level::Binder),
            Form::Cut(cut) => self.formula(cut),
        };
        std::mem::take(&mut self.out)
    }

    /// The definitions of the names mentioned from position `first` on, and of those that they mention.
    pub fn definitions(&mut self, first: usize) -> Vec<(String, String)> {
        let mut definitions = Vec::new();
        while let Some((name, form)) = self.mentioned.get(first + definitions.len()).cloned() {
            definitions.push((name, self.form(&form)));
        }
        definitions
    }

    fn put(&mut self, text: &str) -> &mut Self {
        self.out.push_str(text);
        self
    }

    fn show(&mut self, syntax: &impl Text) -> &mut Self {
        syntax.write(self.names, &mut self.out);
        self
    }

    /// Writes a form of the level `own` where one of the level `needed` is expected.
    fn group(
        &mut self,
        own: Level,
        needed: Level,
        write: impl FnOnce(&mut Self) -> &mut Self,
    ) -> &mut Self {
        let (open, close) = if own < needed { ("(", ")") } else { ("", "") };
        deeper(|| write(self.put(open)).put(close))
    }

    fn term(&mut self, term: &Term, needed: Level) -> &mut Self {
        self.group(term_level(term), needed, |w| w.show(term))
    }

    fn exp(&mut self, exp: &Exp, needed: Level) -> &mut Self {
        // Products associate, so only the grammar cares where their parentheses stand.
        let factor = if self.literal {
            Level::Operand
        } else {
            Level::Product
        };
        if !self.literal && self.shorthand(exp, needed) {
            return self;
        }
        match exp {
            Exp::Term(a) => self.term(a, needed),
            Exp::Guard(g, f) => self.group(Level::Product, needed, |w| {
                w.bracket(g).put(" * ").exp(f, factor)
            }),
            Exp::Scale(a, f) => self.group(Level::Product, needed, |w| {
                w.term(a, Level::Product).put(" * ").exp(f, factor)
            }),
            Exp::Add(f, h) => self.group(Level::Sum, needed, |w| {
                w.exp(f, Level::Sum).put(" + ").exp(h, Level::Product)
            }),
            Exp::Sup(x, f) => self.binder("sup ", *x, f, needed),
            Exp::Inf(x, f) => self.binder("inf ", *x, f, needed),
            Exp::FromCut(_, p) => self.open("FromCut").formula(p).put(")"),
            Exp::Block(block) if TRANSPARENT.contains(&block.name) => {
                self.exp(&block.unfold(), needed)
            }
            Exp::Block(block) => self.block(block),
            Exp::Named(named) => self.named(named, needed),
        }
    }

    /// Writes `exp` as a person would, if that differs from the grammar.
    fn shorthand(&mut self, exp: &Exp, needed: Level) -> bool {
        match (exp, loop_free::inverted(exp)) {
            (_, Some(a)) if *a == number(0) => self.put("0"),
            (_, Some(a)) => self.group(Level::Product, needed, |w| {
                w.put("1/").term(a, Level::Operand)
            }),
            (Exp::Sup(x, f), _) if **f == Exp::Term(Term::Var(*x)) => self.put("\\infty"),
            (Exp::Scale(a, f), _) if *a == number(1) => self.exp(f, needed),
            (Exp::Guard(g, f), _) => match &**f {
                Exp::Term(Term::Num(value)) if value.is_one() => self.bracket(g),
                Exp::Term(a @ Term::Num(_)) => {
                    self.group(Level::Product, needed, |w| w.show(a).put(" * ").bracket(g))
                }
                _ => return false,
            },
            _ => return false,
        };
        true
    }

    fn bracket(&mut self, guard: &Guard) -> &mut Self {
        self.put("[").show(guard).put("]")
    }

    fn binder(&mut self, word: &str, x: Var, body: &Exp, needed: Level) -> &mut Self {
        self.group(Level::Binder, needed, |w| {
            w.put(word).show(&x).put(". ").exp(body, Level::Binder)
        })
    }

    fn named(&mut self, named: &Named<Exp>, needed: Level) -> &mut Self {
        let Some(bare) = &named.bare else {
            return self.mention(&named.name, || Form::Exp(named.definition.clone()));
        };
        match &self.inlining {
            Inlining::Never => self.mention(&named.name, || Form::Exp(named.definition.clone())),
            Inlining::Once(uses)
                if uses.get(&named.name) > Some(&1) && bare.symbols() > SHORTER_THAN_A_NAME =>
            {
                self.mention(&named.name, || Form::Exp(bare.clone()))
            }
            Inlining::Once(_) | Inlining::Always => {
                *self.uses.entry(named.name.clone()).or_default() += 1;
                self.exp(bare, needed)
            }
        }
    }

    fn mention(&mut self, name: &str, definition: impl FnOnce() -> Form) -> &mut Self {
        // A variable may have the very name of a result.
        let mut spelling = name.to_owned();
        while self.names.find(&spelling).is_some() {
            spelling.push('\'');
        }
        let uses = self.uses.entry(name.to_owned()).or_default();
        *uses += 1;
        if *uses == 1 {
            self.mentioned.push((spelling.clone(), definition()));
        }
        self.put(&spelling)
    }

    fn formula(&mut self, formula: &Formula) -> &mut Self {
        deeper(|| match formula {
            Formula::Guard(g) => self.put("(").show(g).put(")"),
            Formula::And(p, q) => self.put("(").formula(p).put(" & ").formula(q).put(")"),
            Formula::Not(p) => self.put("not ").formula(p),
            Formula::Exists(x, p) => self.put("(exists ").show(x).put(". ").formula(p).put(")"),
            Formula::Forall(x, p) => self.put("(forall ").show(x).put(". ").formula(p).put(")"),
            Formula::ToCut(_, f) => self.open("ToCut").exp(f, Level::Binder).put(")"),
            Formula::Block(block) => self.block(block),
            Formula::Named(named) => {
                self.mention(&named.name, || Form::Cut(named.definition.clone()))
            }
        })
    }

    fn open(&mut self, block: &'static str) -> &mut Self {
        self.blocks.insert(block);
        self.put(block).put("(")
    }

    /// A block, without the arguments that only keep the construction's variables apart.
    fn block<T>(&mut self, block: &Block<T>) -> &mut Self {
        let transparent = TRANSPARENT.contains(&block.name);
        if !transparent {
            self.open(block.name);
        }
        let shown =
            |argument: &&Argument| !matches!(argument, Argument::Bound(_) | Argument::Scratch(_));
        for (position, argument) in block.arguments.iter().filter(shown).enumerate() {
            self.put(if position == 0 { "" } else { ", " });
            match argument {
                Argument::Bound(_) | Argument::Scratch(_) => continue,
                Argument::Variable(x) => self.show(x),
                Argument::Variables(xs) => {
                    let xs: Vec<String> = xs.iter().map(|x| text(x, self.names)).collect();
                    self.put("{").put(&xs.join(", ")).put("}")
                }
                Argument::Probability(p) => self.put(&p.to_string()),
                Argument::Term(a) => self.show(a),
                Argument::Guard(g) => self.show(g),
                Argument::Assertion(p) => self.show(p),
                Argument::Exp(f) => self.exp(f, Level::Binder),
                Argument::Formula(p) => self.formula(p),
            };
        }
        self.put(if transparent { "" } else { ")" })
    }
}
