//! What is wrong with text that is nearly a number.

use crate::diagnostic::messages::syntax::SyntaxProblem;

/// The first fault from the left, taking the text as whole part, fraction and exponent.
pub fn fault_in(text: &str) -> SyntaxProblem {
    let number = text.to_owned();
    if text.starts_with('.') || text.ends_with('.') {
        return SyntaxProblem::IncompleteNumber { number };
    }
    let (whole, rest) = split_digits(text);
    let (fraction, rest) = rest.strip_prefix('.').map_or(("", rest), split_digits);
    if !rest.is_empty() && !is_exponent(rest) {
        SyntaxProblem::LetterAfterDigits { number }
    } else if whole.len() > 1 && whole.starts_with('0') {
        SyntaxProblem::LeadingZero { number }
    } else if fraction.len() > 1 && fraction.ends_with('0') {
        SyntaxProblem::TrailingZero { number }
    } else if fraction.is_empty() {
        SyntaxProblem::ExponentWithoutFraction { number }
    } else if rest.starts_with('E') {
        SyntaxProblem::CapitalExponent { number }
    } else {
        SyntaxProblem::LeadingZeroInExponent { number }
    }
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

fn is_exponent(text: &str) -> bool {
    let Some(signed) = text.strip_prefix(['e', 'E']) else {
        return false;
    };
    let (digits, rest) = split_digits(signed.trim_start_matches(['+', '-']));
    !digits.is_empty() && rest.is_empty()
}
