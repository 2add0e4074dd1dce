//! The files in which quadruples are stored: reading them, and writing them.

mod calls;
pub mod crafted;
pub mod quads;

use rustc_hash::FxHashSet;

use crate::quads::Program;

/// What to call each function in a file: its own name, or the nearest that is legal and not taken.
fn function_names(program: &Program) -> Vec<String> {
    let own_names = program.functions.iter().map(|it| it.name.clone());
    let mut names: Vec<String> = own_names.collect();
    let mut taken: FxHashSet<String> = names.iter().cloned().collect();
    for name in &mut names {
        // The main program has no name.
        if name.is_empty() || is_name(name) {
            continue;
        }
        *name = spelt_as_name(name);
        while !taken.insert(name.clone()) {
            name.push('_');
        }
    }
    names
}

/// A name as both formats can hold it. A dialect's names may be any text: `#1` becomes `v_1`.
fn spelt_as_name(text: &str) -> String {
    let legal = |c: char| if may_be_in_name(c) { c } else { '_' };
    let name: String = text.chars().map(legal).collect();
    if is_name(text) {
        name
    } else {
        format!("v{name}")
    }
}

/// Whether either format takes this as the name of a variable or a function.
fn is_name(text: &str) -> bool {
    let may_start = |c: char| c.is_alphabetic() || c == '_';
    text.starts_with(may_start) && text.chars().all(may_be_in_name)
}

fn may_be_in_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '.' | ':')
}
