//! The files in which quadruples are stored: reading them, and writing them.

mod calls;
pub mod crafted;
pub mod quads;

/// Whether either format takes this as the name of a variable or a function.
fn is_name(text: &str) -> bool {
    let may_start = |c: char| c.is_alphabetic() || c == '_';
    let may_follow = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | ':');
    text.starts_with(may_start) && text.chars().all(may_follow)
}
