//! The search's rationals. Unlike those of the syntax, small ones need no allocation.

use crate::syntax::Rational;
use dashu_int::IBig;
use dashu_int::ops::BitTest;
use num_bigint::BigInt;

pub type Q = dashu_ratio::RBig;

pub fn from_syntax(number: &Rational) -> Q {
    let convert = |part: &BigInt| match i64::try_from(part) {
        Ok(small) => IBig::from(small),
        Err(_) => IBig::from_le_bytes(&part.to_signed_bytes_le()),
    };
    Q::from_parts_signed(convert(number.numer()), convert(number.denom()))
}

pub fn to_syntax(number: &Q) -> Rational {
    let convert = |part: &IBig| BigInt::from_signed_bytes_le(&part.to_le_bytes());
    Rational::new_raw(
        convert(number.numerator()),
        convert(number.denominator().as_ibig()),
    )
}

pub fn is_negative(number: &Q) -> bool {
    number.sign() == dashu_int::Sign::Negative
}

pub fn is_positive(number: &Q) -> bool {
    !number.is_zero() && !is_negative(number)
}

/// A measure of what one operation on the number costs.
pub fn words(number: &Q) -> usize {
    1 + (number.numerator().bit_len() + number.denominator().bit_len()) / 32
}
