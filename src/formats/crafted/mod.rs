//! `.crafted`, the object format of the original Codecraft compiler. `docs/crafted.md` describes it.
//!
//! ```text
//! text ─ parse ─ file ─ load ─ quadruples ─ store ─ file ─ print ─ text
//! ```

mod address;
mod arrays;
mod file;
mod load;
mod parse;
mod print;
mod records;
mod store;
mod unset;

use crate::diagnostic::Diagnostic;
use crate::quads::Program;
use crate::source::Source;
use crate::source::listing::Listing;

/// The quadruples of a file, whichever compiler wrote it. They have yet to be verified.
pub fn read(source: &Source) -> Result<Program, Diagnostic> {
    let file = parse::parse(source)?;
    let mut program = load::load(&file)?;
    unset::add_checks(&mut program);
    Ok(program)
}

/// The file for a verified program that is neither prepared nor optimised.
pub fn write(program: &Program) -> Result<Listing, Diagnostic> {
    let file = store::store(program)?;
    Ok(print::print(&file))
}
