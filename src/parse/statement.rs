//! The grammar of files: declarations, statements, annotations and claims.

use super::diagnostic::{Fault, closest, quote, suggest};
use super::expression::{Level, is_comparison};
use super::lexer::Kind;
use super::limits;
use super::surface::{Action, Command, Declaration, Expr, File, Head, Hint, Type, WrittenClaim};
use super::tokens::Tokens;
use crate::syntax::{Calculus, NormalForm};

const KEYWORDS: [&str; 10] = [
    "while", "if", "else", "skip", "tick", "claim", "nat", "bool", "real", "const",
];
const CLAIM_USAGE: &str = "write `claim wp(f);` or `claim wp(f) <= g;`, with wp, wlp or ert";

pub(super) fn file(source: &str) -> Result<File<'_>, Fault> {
    let mut tokens = Tokens::new(source)?;
    let mut file = File::default();
    let mut program_ended = false;
    while !tokens.at(Kind::End) {
        if tokens.eat(Kind::Semicolon)? {
            continue;
        }
        match tokens.keyword() {
            "nat" => tokens.declarations(Type::Nat, &mut file)?,
            "bool" => tokens.declarations(Type::Bool, &mut file)?,
            "real" => tokens.declarations(Type::Real, &mut file)?,
            "const" => {
                tokens.advance()?;
                let name = tokens.name()?;
                if !tokens.eat(Kind::Equal)? {
                    tokens.expect(Kind::Assign, "`:=`", "write `const n := 10;`")?;
                }
                file.constants.push((name, tokens.expression()?));
            }
            "claim" => {
                if file.claims.len() == limits::CLAIMS {
                    let limit = format!("limit of {} claims in a file", limits::CLAIMS);
                    return Err(limits::exceeded(tokens.next.place, limit, "split the file"));
                }
                file.claims.push(tokens.claim()?);
                program_ended = !file.commands.is_empty();
            }
            _ => {
                let start = tokens.next.place;
                tokens.command(0, &mut file.commands)?;
                if program_ended {
                    return Err(Fault::new(
                        start,
                        "the program goes on after a claim",
                        "a claim speaks of the whole program: move it to the end",
                    ));
                }
            }
        }
    }
    Ok(file)
}

pub(super) fn calculus(word: &str) -> Option<Calculus> {
    match word {
        "wp" => Some(Calculus::Wp),
        "wlp" => Some(Calculus::Wlp),
        "ert" => Some(Calculus::Ert),
        _ => None,
    }
}

impl<'a> Tokens<'a> {
    /// The next word, unless it is a variable being assigned.
    fn keyword(&self) -> &'a str {
        if self.at(Kind::Word) && self.ahead(1) != Kind::Assign {
            self.next.text
        } else {
            ""
        }
    }

    fn declarations(&mut self, declared: Type, file: &mut File<'a>) -> Result<(), Fault> {
        loop {
            self.advance()?;
            let name = self.name()?;
            let range = if self.at(Kind::OpenBracket) {
                Some(self.pair("write a range as in `nat x [0, 10];`")?)
            } else {
                None
            };
            if self.at(Kind::Assign) || self.at(Kind::Equal) {
                return Err(Fault::new(
                    self.next.place,
                    "a declaration cannot give a value",
                    "declare and then assign, as in `nat x; x := 0;`",
                ));
            }
            file.variables.push(Declaration {
                name,
                declared,
                range,
            });
            if !self.at(Kind::Comma) {
                return Ok(());
            }
        }
    }

    /// Two expressions in the brackets that open here.
    fn pair(&mut self, usage: &str) -> Result<(Expr<'a>, Expr<'a>), Fault> {
        let opening = self.advance()?;
        let first = self.expression()?;
        self.expect(Kind::Comma, "`,`", usage)?;
        let second = self.expression()?;
        self.close(opening)?;
        Ok((first, second))
    }

    fn argument(&mut self, usage: &str) -> Result<Expr<'a>, Fault> {
        let opening = self.next;
        self.expect(Kind::OpenParen, "`(`", usage)?;
        let argument = self.expression()?;
        self.close(opening)?;
        Ok(argument)
    }

    fn claim(&mut self) -> Result<WrittenClaim<'a>, Fault> {
        let start = self.advance()?.place;
        let form = NormalForm::named(self.next.text).map(Head::Form);
        let Some(head) = calculus(self.next.text).map(Head::Transformer).or(form) else {
            let forms = NormalForm::ALL.map(NormalForm::name);
            let words = ["wp", "wlp", "ert"].into_iter().chain(forms);
            let remedy = suggest(self.next.text, words, CLAIM_USAGE);
            return Err(self.unexpected("`wp`, `wlp` or `ert`", &remedy));
        };
        self.advance()?;
        let post = self.argument(CLAIM_USAGE)?;
        let bound = if is_comparison(self.next.kind) {
            Some((self.advance()?.kind, self.at_level(Level::Sum)?))
        } else {
            None
        };
        let place = start.to(self.last);
        Ok(WrittenClaim {
            head,
            post,
            bound,
            place,
        })
    }

    /// Reads a statement into `list`, with the choice that may follow an `if` without `else`.
    fn command(&mut self, depth: usize, list: &mut Vec<Command<'a>>) -> Result<(), Fault> {
        let start = self.next.place;
        self.statements += 1;
        if self.statements > limits::STATEMENTS {
            return Err(limits::many_statements(start));
        }
        let action = match (self.next.kind, self.keyword()) {
            (Kind::OpenBrace, _) => {
                let block = self.block(depth)?;
                list.push(self.choice(block, depth)?);
                return Ok(());
            }
            (_, "if") => {
                let (conditional, following) = self.conditional(depth)?;
                list.push(conditional);
                list.extend(following);
                return Ok(());
            }
            (Kind::At, _) | (_, "while") => self.repetition(depth)?,
            (_, "skip") => {
                self.advance()?;
                Action::Skip
            }
            (_, "tick") => {
                self.advance()?;
                Action::Tick(self.argument("write `tick(1)`")?)
            }
            (Kind::Word, "") => self.assignment()?,
            _ => return Err(self.no_statement()),
        };
        let place = start.to(self.last);
        list.push(Command { action, place });
        Ok(())
    }

    fn check_block_depth(&self, depth: usize) -> Result<(), Fault> {
        if depth < limits::BLOCK_DEPTH {
            return Ok(());
        }
        Err(limits::exceeded(
            self.next.place,
            format!("nesting limit of {} levels of blocks", limits::BLOCK_DEPTH),
            "flatten the program; each `else if` is a level, so split a long chain in halves",
        ))
    }

    fn block(&mut self, depth: usize) -> Result<Command<'a>, Fault> {
        self.check_block_depth(depth)?;
        let opening = self.next;
        self.expect(Kind::OpenBrace, "`{`", "put the statements in braces")?;
        let mut list = Vec::new();
        while !self.at(Kind::CloseBrace) && !self.at(Kind::End) {
            if !self.eat(Kind::Semicolon)? {
                self.command(depth + 1, &mut list)?;
            }
        }
        self.close(opening)?;
        Ok(Command {
            action: Action::Block(list),
            place: opening.place.to(self.last),
        })
    }

    /// The choice that starts with the block `left`, or that block alone.
    fn choice(&mut self, left: Command<'a>, depth: usize) -> Result<Command<'a>, Fault> {
        let opening = self.next;
        if !self.eat(Kind::OpenBracket)? {
            return Ok(left);
        }
        if self.at(Kind::CloseBracket) {
            return Err(Fault::new(
                opening.place.to(self.next.place),
                "nondeterministic choice is not supported",
                "give a probability, as in `[1/2]`",
            ));
        }
        let probability = self.expression()?;
        self.close(opening)?;
        let right = self.block(depth)?;
        Ok(Command {
            place: left.place.to(right.place),
            action: Action::Choice(Box::new(left), probability, Box::new(right)),
        })
    }

    /// A second block is the `else` branch, unless a `[` shows that it starts the next statement.
    fn conditional(&mut self, depth: usize) -> Result<(Command<'a>, Option<Command<'a>>), Fault> {
        let start = self.advance()?.place;
        let guard = self.expression()?;
        let then = self.block(depth)?;
        let (otherwise, following) = if self.keyword() == "else" {
            self.advance()?;
            if self.keyword() == "if" {
                let (inner, following) = self.conditional(depth + 1)?;
                (Some(inner), following)
            } else {
                (Some(self.block(depth)?), None)
            }
        } else if self.at(Kind::OpenBrace) {
            let block = self.block(depth)?;
            if self.at(Kind::OpenBracket) {
                (None, Some(self.choice(block, depth)?))
            } else {
                (Some(block), None)
            }
        } else {
            (None, None)
        };
        let place = start.to(otherwise.as_ref().unwrap_or(&then).place);
        let action = Action::If(guard, Box::new(then), otherwise.map(Box::new));
        Ok((Command { action, place }, following))
    }

    fn repetition(&mut self, depth: usize) -> Result<Action<'a>, Fault> {
        let mut hints = Vec::new();
        while self.eat(Kind::At)? {
            let name = self.name()?;
            let opening = self.next;
            self.expect(
                Kind::OpenParen,
                "`(`",
                "write an annotation as in `@invariant(x + 1)`",
            )?;
            let mut arguments = vec![self.expression()?];
            while self.eat(Kind::Comma)? {
                arguments.push(self.expression()?);
            }
            self.close(opening)?;
            self.eat(Kind::Semicolon)?;
            hints.push(Hint { name, arguments });
        }
        if self.keyword() != "while" {
            return Err(self.unexpected("`while`", "put an annotation directly before its loop"));
        }
        let start = self.advance()?.place;
        let guard = self.expression()?;
        Ok(Action::While(
            start,
            hints,
            guard,
            Box::new(self.block(depth)?),
        ))
    }

    fn assignment(&mut self) -> Result<Action<'a>, Fault> {
        let target = self.name()?;
        self.advance()?;
        if matches!(self.next.text, "unif" | "unif_d") && self.ahead(1) == Kind::OpenParen {
            self.advance()?;
            let (low, high) = self.pair("write `unif(1, 6)`; both ends are included")?;
            if matches!(
                self.next.kind,
                Kind::Plus | Kind::Minus | Kind::Times | Kind::Divide
            ) {
                return Err(Fault::new(
                    self.next.place,
                    "arithmetic on `unif` is not supported",
                    "draw first, as in `r := unif(1, 6); x := x + r`",
                ));
            }
            return Ok(Action::Uniform(target, low, high));
        }
        let mut value = self.expression()?;
        if !self.at(Kind::Colon) {
            return Ok(Action::Assign(target, value));
        }
        let mut outcomes = Vec::new();
        loop {
            self.expect(
                Kind::Colon,
                "`:`",
                "give each value a weight: `x := 1 : 1/3 + 0 : 2/3`",
            )?;
            outcomes.push((value, self.weight()?));
            if outcomes.len() > limits::UNIF_WIDTH {
                let limit = format!("width limit of {} values", limits::UNIF_WIDTH);
                return Err(limits::exceeded(self.last, limit, "draw in two steps"));
            }
            if !self.eat(Kind::Plus)? {
                return Ok(Action::Categorical(target, outcomes));
            }
            value = self.expression()?;
        }
    }

    fn no_statement(&self) -> Fault {
        let word = self.next.text;
        let lacking = |remedy| {
            Fault::new(
                self.next.place,
                format!("{} is not supported", quote(word)),
                remedy,
            )
        };
        let remedy = match (self.next.kind, word) {
            (Kind::Word, _) if self.ahead(1) == Kind::Equal => "assign with `:=`",
            (Kind::Word, _) if matches!(self.ahead(1), Kind::Plus | Kind::Minus) => {
                "write the assignment in full, as in `x := x + 1`"
            }
            (_, "observe" | "assume" | "assert") => {
                return lacking("record the condition in a variable, and use it in the claim");
            }
            (_, "abort" | "diverge") => return lacking("write `while (true) { }`"),
            (_, "for" | "do" | "loop" | "repeat" | "break" | "continue" | "return") => {
                return lacking("use a `while` loop with a condition");
            }
            (_, "int" | "uint" | "float" | "double" | "var" | "nparam" | "rparam") => {
                return lacking("declare a variable as `nat`, `bool` or `real`; none is negative");
            }
            (_, "proc" | "coproc" | "fun" | "def") => return lacking("write the body in place"),
            (_, "nat" | "bool" | "real" | "const" | "claim") => {
                "declarations and claims stand outside all braces; is a `}` missing above?"
            }
            (_, "else") => "`else` follows the `}` of an `if` directly, with no `;` between",
            (_, "elif" | "elseif" | "elsif") => "write `else if`",
            (_, "wp" | "wlp" | "ert") => CLAIM_USAGE,
            (Kind::CloseBrace | Kind::CloseParen | Kind::CloseBracket, _) => {
                "remove it, or add the bracket that it closes"
            }
            (Kind::OpenBracket, _) => {
                "a choice has two blocks, `{ .. } [p] { .. }`; nest choices for more"
            }
            (Kind::Comma, _) => "separate statements with `;`, and write decimals as in `0.5`",
            _ => &match closest(word, KEYWORDS) {
                Some(keyword) => format!("did you mean `{keyword}`?"),
                None => "a statement is `x := a`, `skip`, `tick`, `if`, `while` or a choice".into(),
            },
        };
        self.unexpected("a statement", remedy)
    }
}
