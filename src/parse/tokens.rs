//! A cursor over the tokens of a text. It never goes back, so reading takes linear time.

use super::diagnostic::{Fault, Place, quote};
use super::lexer::{self, Kind, Token};
use super::limits;
use super::surface::Name;
use std::borrow::Cow;
use unicode_normalization::UnicodeNormalization;

/// The words that cannot name a variable. All others are keywords only where they can be one.
const RESERVED: [&str; 7] = ["true", "false", "not", "if", "else", "while", "skip"];

pub(super) struct Tokens<'a> {
    source: &'a str,
    /// The token to be read next.
    pub next: Token<'a>,
    /// The place of the token read last.
    pub last: Place,
    /// How many tokens have been read.
    count: usize,
    /// How many expressions are open.
    pub nesting: usize,
    /// How many statements have been read.
    pub statements: usize,
    /// The machine words of long numerals, which an exponent makes short to write.
    pub expansion: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a str) -> Result<Self, Fault> {
        Ok(Self {
            source,
            next: lexer::token(source, 0)?,
            last: Place::default(),
            count: 0,
            nesting: 0,
            statements: 0,
            expansion: 0,
        })
    }

    pub fn advance(&mut self) -> Result<Token<'a>, Fault> {
        let token = self.next;
        self.count += 1;
        limits::check_tokens(self.count, token.place)?;
        self.last = token.place;
        self.next = lexer::token(self.source, token.place.end)?;
        Ok(token)
    }

    /// The kind of the token `distance` after the next one. A bad token is reported when reached.
    pub fn ahead(&self, distance: usize) -> Kind {
        (0..distance)
            .try_fold(self.next, |token, _| {
                lexer::token(self.source, token.place.end)
            })
            .map_or(Kind::End, |token| token.kind)
    }

    pub fn at(&self, kind: Kind) -> bool {
        self.next.kind == kind
    }

    pub fn eat(&mut self, kind: Kind) -> Result<bool, Fault> {
        let found = self.at(kind);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub fn expect(&mut self, kind: Kind, wanted: &str, remedy: &str) -> Result<(), Fault> {
        if self.eat(kind)? {
            Ok(())
        } else {
            Err(self.unexpected(wanted, remedy))
        }
    }

    /// Reads the bracket that matches `opening`.
    pub fn close(&mut self, opening: Token<'_>) -> Result<(), Fault> {
        let (kind, wanted) = match opening.kind {
            Kind::OpenParen => (Kind::CloseParen, "`)`"),
            Kind::OpenBracket => (Kind::CloseBracket, "`]`"),
            _ => (Kind::CloseBrace, "`}`"),
        };
        if self.eat(kind)? {
            return Ok(());
        }
        let opener = quote(opening.text);
        Err(match self.next.kind {
            Kind::End => Fault::new(
                opening.place,
                format!("this {opener} is never closed"),
                format!("add the matching {wanted}"),
            ),
            Kind::Comma => self.unexpected(wanted, "write decimals with a point, as in `0.5`"),
            Kind::Assign => self.unexpected(wanted, "compare with `=`; `:=` assigns"),
            _ => self.unexpected(wanted, &format!("close the {opener}, or add an operator")),
        })
    }

    pub fn name(&mut self) -> Result<Name<'a>, Fault> {
        let Token { text, place, .. } = self.next;
        if !self.at(Kind::Word) {
            return Err(self.unexpected("a name", "a name starts with a letter or `_`"));
        }
        if is_reserved(text) {
            let message = format!("`{text}` is a reserved word");
            return Err(Fault::new(place, message, "choose another name"));
        }
        self.advance()?;
        let text = if text.is_ascii() {
            Cow::Borrowed(text)
        } else {
            Cow::Owned(text.replace(['’', '′'], "'").nfc().collect())
        };
        Ok(Name { text, place })
    }

    pub fn unexpected(&self, wanted: &str, remedy: &str) -> Fault {
        let found = match self.next.kind {
            Kind::End => "the end of the input".to_owned(),
            _ => quote(self.next.text),
        };
        Fault::new(
            self.next.place,
            format!("expected {wanted}, found {found}"),
            remedy,
        )
    }
}

pub(super) fn is_reserved(word: &str) -> bool {
    RESERVED.contains(&word)
}
