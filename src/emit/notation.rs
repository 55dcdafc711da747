//! Syntax in the notation of the libraries' `Notation` files, close to the source.

use super::print::{Doc, Phrase, Printer, Style, enclose, fill, level, text};
use super::{Node, Prover};
use num_traits::One;
use pretty::RcDoc;

/// The types that have a notation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Term,
    Guard,
    Assertion,
    Quantity,
    Exp,
    Program,
}

impl Sort {
    fn name(self) -> &'static str {
        match self {
            Sort::Term => "term",
            Sort::Guard => "guard",
            Sort::Assertion => "assertion",
            Sort::Quantity => "quantity",
            Sort::Exp => "exp",
            Sort::Program => "program",
        }
    }

    /// The sort that a constructor builds.
    pub fn of(node: &Node) -> Option<Sort> {
        Some(match node.constructor()?.0 {
            "TNum" | "TVar" | "TAdd" | "TMul" | "TMonus" => Sort::Term,
            "GTrue" | "GFalse" | "GLt" | "GLe" | "GEq" | "GAnd" | "GOr" | "GNot" => Sort::Guard,
            "AGuard" | "ANatural" | "AAnd" | "AOr" | "ANot" | "AExists" | "AForall" => {
                Sort::Assertion
            }
            "QTerm" | "QBracket" | "QInfinity" | "QInverse" | "QAdd" | "QMul" | "QMonus"
            | "QSup" | "QInf" | "QSum" | "QProduct" => Sort::Quantity,
            "ETerm" | "EGuard" | "EAdd" | "EScale" | "ESup" | "EInf" => Sort::Exp,
            "PSkip" | "PAssign" | "PTick" | "PSeq" | "PChoice" | "PIf" | "PWhile" => Sort::Program,
            _ => return None,
        })
    }
}

/// Whether the node only makes a term or a guard into something more general.
pub(super) fn is_inclusion(node: &Node) -> bool {
    matches!(node.constructor(), Some(("QTerm" | "AGuard" | "ETerm", _)))
}

impl Printer<'_> {
    /// The node in the notation of its sort, without delimiters, if it has one.
    pub(super) fn notation(&self, node: &Node) -> Option<(Sort, Phrase)> {
        let Style::Readable { .. } = self.style else {
            return None;
        };
        let sort = Sort::of(node)?;
        let (name, arguments) = node.constructor()?;
        let phrase = match sort {
            Sort::Program => self.statement(name, arguments)?,
            _ => self.expression(sort, name, arguments)?,
        };
        Some((sort, phrase))
    }

    /// Marks where a notation starts and ends.
    pub(super) fn delimit(&self, sort: Sort, phrase: Phrase) -> Phrase {
        let name = sort.name();
        let spaced = |open: &str, inner: Doc, close: &str| {
            let inner = RcDoc::line().append(inner).nest(2);
            text(open)
                .append(inner)
                .append(self.pick(RcDoc::line(), RcDoc::line_()))
                .append(text(close))
                .group()
        };
        let doc = match (self.prover, sort) {
            (Prover::Coq, Sort::Program) => spaced("<{", phrase.0, "}>"),
            (Prover::Lean, Sort::Program) => spaced("[program|", phrase.0, "]"),
            (Prover::Coq, _) => phrase.within(level::ATOM).append(text(format!("%{name}"))),
            (Prover::Lean, _) => enclose(&format!("[{name}| "), phrase.0, "]"),
        };
        Phrase(doc, level::ATOM)
    }

    /// A part of a phrase: in the same notation, or else escaped from it.
    fn operand(&self, node: &Node) -> Phrase {
        if let Some((_, phrase)) = self.notation(node) {
            return phrase;
        }
        let plain = self.plain(node).within(level::ATOM);
        Phrase(text(self.pick("", "~")).append(plain), level::ATOM)
    }

    fn infix(&self, a: &Node, symbol: &str, b: &Node, level: u8) -> Phrase {
        let (left, right) = match level {
            level::PRODUCT | level::SUM => (level, level - 1),
            level::AND | level::OR => (level - 1, level),
            _ => (level - 1, level - 1),
        };
        let right = text(format!("{symbol} ")).append(self.operand(b).within(right));
        Phrase(fill([self.operand(a).within(left), right], ""), level)
    }

    fn binder(&self, symbol: &str, x: &Node, body: &Node) -> Option<Phrase> {
        let head = text(format!("{symbol} {}", self.variable(x)?));
        Some(Phrase(
            fill([head, self.operand(body).0], ",").nest(2),
            level::ANY,
        ))
    }

    fn function(&self, name: &str, arguments: impl IntoIterator<Item = Doc>) -> Phrase {
        let open = format!("{}{name}(", self.pick("\\", ""));
        Phrase(enclose(&open, fill(arguments, ","), ")"), level::ATOM)
    }

    fn fraction(&self, n: &Node, d: &Node) -> Option<String> {
        let (Node::Natural(n), Node::Positive(d)) = (n, d) else {
            return None;
        };
        Some(format!("{n}/{d}"))
    }

    fn expression(&self, sort: Sort, name: &str, arguments: &[Node]) -> Option<Phrase> {
        // Lean's notation reads an operator on terms or guards alone as theirs.
        let operands = arguments
            .iter()
            .filter(|argument| Sort::of(argument) != Some(Sort::Term));
        let merges = matches!(
            name,
            "QAdd" | "QMul" | "QMonus" | "EAdd" | "EScale" | "AAnd" | "AOr" | "ANot"
        );
        if self.prover == Prover::Lean && merges && operands.into_iter().all(is_inclusion) {
            return None;
        }
        Some(match (name, arguments) {
            ("TNum", [Node::Natural(n), Node::Positive(d)]) if d.is_one() => {
                Phrase::atom(n.to_string())
            }
            ("TNum", [n, d]) => Phrase(text(self.fraction(n, d)?), level::PRODUCT),
            ("TVar", [x]) => Phrase::atom(self.variable(x)?),
            ("TAdd" | "QAdd" | "EAdd", [a, b]) => self.infix(a, "+", b, level::SUM),
            ("TMonus" | "QMonus", [a, b]) => self.infix(a, "-", b, level::SUM),
            ("TMul" | "QMul", [a, b]) => self.infix(a, "*", b, level::PRODUCT),
            ("GTrue", []) => Phrase::atom(self.pick("GTrue", "true")),
            ("GFalse", []) => Phrase::atom(self.pick("GFalse", "false")),
            ("GLt", [a, b]) => self.infix(a, "<", b, level::COMPARISON),
            ("GLe", [a, b]) => self.infix(a, self.pick("<=", "≤"), b, level::COMPARISON),
            ("GEq", [a, b]) => self.infix(a, "=", b, level::COMPARISON),
            ("GAnd" | "AAnd", [p, q]) => self.infix(p, self.pick("/\\", "∧"), q, level::AND),
            ("GOr" | "AOr", [p, q]) => self.infix(p, self.pick("\\/", "∨"), q, level::OR),
            ("GNot" | "ANot", [p]) => match p.constructor() {
                Some(("GEq", [a, b])) => self.infix(a, self.pick("<>", "≠"), b, level::COMPARISON),
                _ => Phrase(
                    text(self.pick("~ ", "¬ ")).append(self.operand(p).within(level::ATOM)),
                    level::NOT,
                ),
            },
            ("QTerm" | "AGuard" | "ETerm", [inner]) => self.inclusion(sort, inner)?,
            ("ANatural", [a]) => self.function("nat", [self.operand(a).0]),
            ("AExists", [x, p]) => self.binder(self.pick("\\exists", "∃"), x, p)?,
            ("AForall", [x, p]) => self.binder(self.pick("\\forall", "∀"), x, p)?,
            ("QSup" | "ESup", [x, f]) => self.binder(self.pick("\\sup", "sup"), x, f)?,
            ("QInf" | "EInf", [x, f]) => self.binder(self.pick("\\inf", "inf"), x, f)?,
            ("QInfinity", []) => Phrase::atom(self.pick("\\infty", "∞")),
            ("QInverse", [a]) => {
                let a = self.operand(a).within(level::ATOM);
                Phrase(
                    self.pick(text("/ ").append(a.clone()), a.append(text("⁻¹"))),
                    level::PRODUCT,
                )
            }
            ("QBracket", [p]) => match (self.prover, p.constructor()) {
                (Prover::Coq, Some(("AGuard", [g]))) => {
                    Phrase(enclose("[", self.operand(g).0, "]"), level::ATOM)
                }
                _ => Phrase(
                    enclose(self.pick("\\[", "["), self.operand(p).0, "]"),
                    level::ATOM,
                ),
            },
            ("QSum" | "QProduct", [i, last, f]) => {
                let parts = [
                    text(self.variable(i)?),
                    self.operand(last).0,
                    self.operand(f).0,
                ];
                self.function(if name == "QSum" { "sum" } else { "prod" }, parts)
            }
            ("EGuard", [g, f]) => {
                let factor = enclose("[", self.operand(g).0, "]");
                let scaled =
                    text(self.pick("*? ", "* ")).append(self.operand(f).within(level::PRODUCT - 1));
                Phrase(fill([factor, scaled], ""), level::PRODUCT)
            }
            ("EScale", [a, f]) => {
                let factor = self.operand(a).within(level::ATOM);
                let scaled = text("* ").append(self.operand(f).within(level::PRODUCT - 1));
                Phrase(fill([factor, scaled], ""), level::PRODUCT)
            }
            _ => return None,
        })
    }

    /// A term as an expectation, or a guard as an assertion.
    fn inclusion(&self, sort: Sort, inner: &Node) -> Option<Phrase> {
        let (inner_sort, phrase) = self.notation(inner)?;
        if self.prover == Prover::Lean {
            let mut escapes = false;
            inner.visit(&mut |node| match node {
                Node::Variable(_) => escapes |= self.variable(node).is_none(),
                Node::Library(_) => escapes |= Sort::of(node).is_none(),
                Node::Local(_) => escapes = true,
                _ => {}
            });
            return (!escapes).then_some(phrase);
        }
        let shared = matches!(
            inner.constructor(),
            Some(("TVar" | "TNum" | "GTrue" | "GFalse", _))
        ) || (sort == Sort::Assertion && phrase.1 == level::COMPARISON);
        Some(if shared {
            phrase
        } else {
            self.delimit(inner_sort, phrase)
        })
    }

    fn block(&self, program: &Node) -> Doc {
        let inner = RcDoc::line().append(self.operand(program).0).nest(2);
        text("{")
            .append(inner)
            .append(RcDoc::line())
            .append(text("}"))
    }

    fn statement(&self, name: &str, arguments: &[Node]) -> Option<Phrase> {
        let headed = |word: &str, node| enclose(&format!("{word}("), self.operand(node).0, ")");
        let doc = match (name, arguments) {
            ("PSkip", []) => text("skip"),
            ("PAssign", [x, a]) => {
                text(format!("{} := ", self.variable(x)?)).append(self.operand(a).0.nest(2))
            }
            ("PTick", [a]) => headed("tick", a),
            ("PSeq", [c, e]) => {
                let first = match c.constructor() {
                    Some(("PSeq", _)) => enclose("(", self.operand(c).0, ")"),
                    _ => self.operand(c).0,
                };
                let doc = first
                    .append(text(";"))
                    .append(RcDoc::line())
                    .append(self.operand(e).0);
                return Some(Phrase(doc, level::ANY));
            }
            ("PChoice", [n, d, c, e]) => self
                .block(c)
                .append(text(format!(" [{}] ", self.fraction(n, d)?)))
                .append(self.block(e)),
            ("PIf", [g, c, e]) => {
                let then = headed("if ", g)
                    .group()
                    .append(text(" "))
                    .append(self.block(c));
                then.append(text(" else ")).append(self.block(e))
            }
            ("PWhile", [g, c]) => headed("while ", g)
                .group()
                .append(text(" "))
                .append(self.block(c)),
            _ => return None,
        };
        Some(Phrase(doc.group(), level::ATOM))
    }
}
