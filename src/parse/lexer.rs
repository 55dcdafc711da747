//! Text to tokens, with every spelling of each symbol.

use super::diagnostic::{Fault, Place, quote};
use super::limits;
use crate::syntax::Rational;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_until, take_while, take_while1};
use nom::character::complete::{char, digit1, one_of, satisfy};
use nom::combinator::{opt, recognize};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};
use num_bigint::BigInt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Numeral,
    /// One character such as ½, with its numerator and denominator.
    Fraction(u8, u8),
    Infinity,
    Forall,
    Exists,
    Assign,
    Plus,
    Minus,
    Times,
    Divide,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
    And,
    Or,
    Not,
    Implies,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Colon,
    Semicolon,
    Dot,
    At,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub place: Place,
}

/// Whether a character only separates tokens: white space, and what is invisible in pasted text.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// The first token at or after the byte `offset`.
pub(super) fn token(source: &str, offset: usize) -> Result<Token<'_>, Fault> {
    let mut rest = source[offset..].trim_start_matches(is_blank);
    while rest.starts_with(['/', '#'])
        && let Ok((after, _)) = comment(rest)
    {
        rest = after.trim_start_matches(is_blank);
    }
    let start = source.len() - rest.len();
    let found = |kind, length| Token {
        kind,
        text: &rest[..length],
        place: Place::new(start, length),
    };
    let Some(first) = rest.chars().next() else {
        return Ok(Token {
            place: Place::new(offset, 0),
            ..found(Kind::End, 0)
        });
    };
    if rest.starts_with("/*") {
        let place = Place::new(start, 2);
        return Err(Fault::new(
            place,
            "this comment is never closed",
            "end it with `*/`",
        ));
    }
    if let Some((kind, length)) = symbol(rest, first) {
        return Ok(found(kind, length));
    }
    if let Ok((_, text)) = word(rest) {
        // A shell leaves `infty` of an unquoted `\infty`.
        let kind = if text == "infty" {
            Kind::Infinity
        } else {
            Kind::Word
        };
        return Ok(found(kind, text.len()));
    }
    if let Ok((after, text)) = recognize(numeral).parse(rest) {
        if let Ok((_, name)) = word(after) {
            return Err(Fault::new(
                Place::new(start, text.len() + name.len()),
                format!("a number runs into {}", quote(name)),
                "write a product with `*`, as in `2 * x`, and a number without separators",
            ));
        }
        return Ok(found(Kind::Numeral, text.len()));
    }
    if let Ok((_, text)) = command(rest)
        && let Some(kind) = latex(text.trim_start_matches('\\'))
    {
        return Ok(found(kind, text.len()));
    }
    Err(stray(first, Place::new(start, first.len_utf8())))
}

fn comment(input: &str) -> IResult<&str, &str> {
    let to_line_end = take_till(|c| c == '\n' || c == '\r');
    let line = preceded(alt((tag("//"), tag("#"))), to_line_end);
    alt((line, delimited(tag("/*"), take_until("*/"), tag("*/")))).parse(input)
}

fn word(input: &str) -> IResult<&str, &str> {
    let starts = |c: char| c.is_alphabetic() || c == '_';
    let continues = |c: char| {
        starts(c) || matches!(c, '0'..='9' | '\'' | '’' | '′' | '₀'..='₉' | '\u{300}'..='\u{36f}')
    };
    recognize((satisfy(starts), take_while(continues))).parse(input)
}

fn command(input: &str) -> IResult<&str, &str> {
    let letters = take_while1(|c: char| c.is_ascii_alphabetic());
    recognize((take_while1(|c| c == '\\'), letters)).parse(input)
}

/// The digits before the point, those after it, and the exponent.
fn numeral(input: &str) -> IResult<&str, (&str, Option<&str>, Option<&str>)> {
    let exponent = preceded(one_of("eE"), recognize((opt(one_of("+-")), digit1)));
    (digit1, opt(preceded(char('.'), digit1)), opt(exponent)).parse(input)
}

/// The exact value of a numeral.
pub(super) fn number(token: Token<'_>) -> Result<Rational, Fault> {
    if let Ok(small) = token.text.parse::<u64>() {
        return Ok(Rational::from_integer(small.into()));
    }
    let value = || {
        let (_, (whole, decimals, exponent)) = numeral(token.text).ok()?;
        let decimals = decimals.unwrap_or("");
        let exponent: i16 = exponent.map_or(Some(0), |text| text.parse().ok())?;
        if whole.len() + decimals.len() + usize::from(exponent.unsigned_abs()) > limits::DIGITS {
            return None;
        }
        let digits: BigInt = [whole, decimals].concat().parse().ok()?;
        let shift = i32::from(exponent) - i32::try_from(decimals.len()).ok()?;
        let scale = BigInt::from(10).pow(shift.unsigned_abs());
        Some(if shift < 0 {
            Rational::new(digits, scale)
        } else {
            Rational::from_integer(digits * scale)
        })
    };
    value().ok_or_else(|| limits::long_numeral(token.place))
}

fn symbol(input: &str, first: char) -> Option<(Kind, usize)> {
    let pair = match input.as_bytes() {
        [b':', b'=', ..] => Kind::Assign,
        [b'<', b'=', ..] => Kind::AtMost,
        [b'>', b'=', ..] => Kind::AtLeast,
        [b'=', b'=', ..] => Kind::Equal,
        [b'!', b'=', ..] | [b'<', b'>', ..] => Kind::Unequal,
        [b'&', b'&', ..] => Kind::And,
        [b'|', b'|', ..] => Kind::Or,
        [b'-', b'>', ..] => Kind::Implies,
        // Decomposed Unicode spells ≠ as = and a combining stroke.
        [b'=', 0xcc, 0xb8, ..] => return Some((Kind::Unequal, 3)),
        _ => return single(first).map(|kind| (kind, first.len_utf8())),
    };
    Some((pair, 2))
}

fn single(c: char) -> Option<Kind> {
    Some(match c {
        '+' => Kind::Plus,
        '-' | '∸' | '−' | '–' | '‐' | '‑' => Kind::Minus,
        '*' | '·' | '⋅' | '∙' | '×' | '∗' | '⊙' => Kind::Times,
        '/' | '÷' | '∕' | '⁄' => Kind::Divide,
        '<' => Kind::Less,
        '>' => Kind::Greater,
        '=' => Kind::Equal,
        '≤' | '⩽' | '≦' | '⪯' | '⊑' => Kind::AtMost,
        '≥' | '⩾' | '≧' | '⪰' | '⊒' => Kind::AtLeast,
        '≠' => Kind::Unequal,
        '&' | '∧' => Kind::And,
        '|' | '∨' => Kind::Or,
        '!' | '¬' => Kind::Not,
        '→' | '⇒' | '⟶' | '⟹' => Kind::Implies,
        '≔' | '←' => Kind::Assign,
        '∞' => Kind::Infinity,
        '∀' => Kind::Forall,
        '∃' => Kind::Exists,
        '½' => Kind::Fraction(1, 2),
        '⅓' => Kind::Fraction(1, 3),
        '⅔' => Kind::Fraction(2, 3),
        '¼' => Kind::Fraction(1, 4),
        '¾' => Kind::Fraction(3, 4),
        '(' => Kind::OpenParen,
        ')' => Kind::CloseParen,
        '[' => Kind::OpenBracket,
        ']' => Kind::CloseBracket,
        '{' => Kind::OpenBrace,
        '}' => Kind::CloseBrace,
        ',' => Kind::Comma,
        ':' => Kind::Colon,
        ';' => Kind::Semicolon,
        '.' => Kind::Dot,
        '@' => Kind::At,
        _ => return None,
    })
}

fn latex(name: &str) -> Option<Kind> {
    Some(match name {
        "infty" => Kind::Infinity,
        "cdot" => Kind::Times,
        "le" | "leq" => Kind::AtMost,
        "ge" | "geq" => Kind::AtLeast,
        "ne" | "neq" => Kind::Unequal,
        _ => return None,
    })
}

fn stray(c: char, place: Place) -> Fault {
    let unexpected = |remedy| {
        let message = format!("unexpected character {} (U+{:04X})", quote(c), u32::from(c));
        Fault::new(place, message, remedy)
    };
    match c {
        '%' => Fault::new(
            place,
            "the remainder operator `%` is not supported",
            "keep the remainder in a variable of its own; write a percentage as a fraction",
        ),
        '^' | '²' | '³' => Fault::new(
            place,
            "powers are not supported",
            "write `x * x` or `1e-12`; in an expectation, `prod(i, n, a)` is a to the power n + 1",
        ),
        '\\' => unexpected("infinity is written `\\infty`"),
        '"' | '\'' | '“' | '”' | '‘' | '’' | '`' => {
            unexpected("remove the quotation marks")
        }
        _ => unexpected("remove it, or put it in a comment after `//`"),
    }
}
