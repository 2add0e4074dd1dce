//! How values print.

use std::io::{Cursor, Write};

use super::arithmetic::to_float;
use crate::quads::Type;

const SIGNIFICANT_DIGITS: i32 = 12;

/// Hands `sink` the printed form of any value but a string.
#[inline]
pub fn with_printed<R>(ty: Type, bits: i64, sink: impl FnOnce(&str) -> R) -> R {
    match ty {
        Type::Bool => sink(if bits != 0 { "True" } else { "False" }),
        Type::Char => sink(
            char::from_u32(bits as u32)
                .unwrap_or(char::REPLACEMENT_CHARACTER)
                .encode_utf8(&mut [0; 4]),
        ),
        Type::Float => sink(Digits::of_float(to_float(bits)).as_str()),
        _ => sink(itoa::Buffer::new().format(bits)),
    }
}

/// The printed form of any value but a string.
pub fn printed(ty: Type, bits: i64) -> String {
    with_printed(ty, bits, str::to_owned)
}

/// A number's text, kept on the stack.
#[derive(Default)]
struct Digits(Cursor<[u8; 32]>);

impl Digits {
    /// Like C's `%.12g`, with `.0` added where that would look like an integer.
    fn of_float(value: f64) -> Self {
        let mut out = Digits::default();
        if !value.is_finite() {
            let word = match value {
                f64::INFINITY => "inf",
                f64::NEG_INFINITY => "-inf",
                _ => "nan",
            };
            out.add(format_args!("{word}"));
            return out;
        }
        let mut scientific = Digits::default();
        scientific.add(format_args!(
            "{:.*e}",
            SIGNIFICANT_DIGITS as usize - 1,
            value.abs()
        ));
        let (mantissa, exponent) = scientific.as_str().split_once('e').unwrap_or_default();
        let exponent: i32 = exponent.parse().unwrap_or_default();
        let (first, rest) = (&mantissa[..1], mantissa[2..].trim_end_matches('0'));
        let sign = if value.is_sign_negative() { "-" } else { "" };
        match exponent {
            -4..0 => out.add(format_args!(
                "{sign}0.{first:0>width$}{rest}",
                width = -exponent as usize
            )),
            0..SIGNIFICANT_DIGITS => {
                let width = exponent as usize;
                let (whole, fraction) = rest.split_at(width.min(rest.len()));
                out.add(format_args!("{sign}{first}{whole:0<width$}.{fraction:0<1}"));
            }
            _ => out.add(format_args!(
                "{sign}{first}{}{rest}e{exponent:+03}",
                if rest.is_empty() { "" } else { "." }
            )),
        }
        out
    }

    fn add(&mut self, text: std::fmt::Arguments) {
        // The longest float takes 19 bytes, so this cannot fail.
        let _ = self.0.write_fmt(text);
    }

    fn as_str(&self) -> &str {
        std::str::from_utf8(&self.0.get_ref()[..self.0.position() as usize]).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floats_print_like_percent_g() {
        let cases = [
            (0.0, "0.0"),
            (-0.0, "-0.0"),
            (-3.5, "-3.5"),
            (1200.0, "1200.0"),
            (2.0 / 3.0, "0.666666666667"),
            (0.0001, "0.0001"),
            (0.00012345, "0.00012345"),
            (0.000099, "9.9e-05"),
            (999_999_999_999.0, "999999999999.0"),
            (999_999_999_999.5, "1e+12"),
            (-1.25e300, "-1.25e+300"),
            (5e-324, "4.94065645841e-324"),
            (f64::NEG_INFINITY, "-inf"),
            (-f64::NAN, "nan"),
        ];
        for (value, text) in cases {
            assert_eq!(Digits::of_float(value).as_str(), text);
        }
    }
}
