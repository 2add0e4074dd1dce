//! Generates a parser from each file in `grammar/`.
//!
//! A language's grammar is the only place where its keywords and symbols are written. From it come
//! the `extern` block that LALRPOP needs, and `NAME_bnf.rs`, which holds the terminals and the
//! productions as data for the lexer and for `--emit parse-tree`.

use std::error::Error;
use std::fmt::Write;
use std::fs;
use std::path::Path;

use crate::bnf::{self, Production};

/// What marks a grammar as a source language's.
const PRELUDE: &str = "use crate::syntax::generated::prelude::*;";

/// The order in which a message lists the symbols that could have come. Others follow.
const SYMBOL_ORDER: &str = "( ) { } [ ] ; , . : :: =";

pub fn generate(out: &Path) -> Result<(), Box<dyn Error>> {
    let completed = out.join("grammar");
    if completed.exists() {
        fs::remove_dir_all(&completed)?;
    }
    fs::create_dir(&completed)?;
    for entry in fs::read_dir("grammar")? {
        let path = entry?.path();
        let file = path.file_name().unwrap_or_default().to_string_lossy();
        let Some(name) = file.strip_suffix(".lalrpop") else {
            continue;
        };
        let mut text = fs::read_to_string(&path)?;
        if text.contains(PRELUDE) {
            let productions = bnf::read(&text).map_err(|fault| format!("{file}: {fault}"))?;
            let terminals = terminals(&productions);
            let data = as_rust(&terminals, &productions)?;
            fs::write(out.join(format!("{name}_bnf.rs")), data)?;
            // On the same line, so that LALRPOP's messages keep their line numbers.
            text = text.replace(PRELUDE, &format!("{PRELUDE} use super::bnf;"));
            text += &extern_block(&terminals)?;
        }
        fs::write(completed.join(&*file), text)?;
    }
    lalrpop::Configuration::new()
        .set_in_dir(completed)
        .set_out_dir(out)
        .process()
}

/// Whatever stands on the right of a production and on the left of none.
fn terminals(productions: &[Production]) -> Vec<&str> {
    let mut terminals = Vec::new();
    for production in productions {
        for element in &production.right {
            let is_defined = productions.iter().any(|other| other.left == *element);
            if !is_defined && !terminals.contains(&element.as_str()) {
                terminals.push(element.as_str());
            }
        }
    }
    terminals.sort_by_key(|terminal| rank(terminal, productions));
    terminals
}

/// Classes of token first, then keywords that start something, other keywords, and symbols.
fn rank(terminal: &str, productions: &[Production]) -> usize {
    let spelling = terminal.trim_matches('"');
    if spelling == terminal {
        return 0;
    }
    if spelling.starts_with(char::is_alphabetic) {
        let starts = |rule: &Production| rule.right.len() > 1 && rule.right[0] == terminal;
        let starts_something = productions.iter().any(starts);
        return if starts_something { 1 } else { 2 };
    }
    let place = SYMBOL_ORDER.split(' ').position(|known| known == spelling);
    place.map_or(usize::MAX, |place| place + 3)
}

/// Tells LALRPOP each terminal's number, and whether its value is a name or just a span.
fn extern_block(terminals: &[&str]) -> Result<String, std::fmt::Error> {
    let mut block = String::from("extern {\ntype Location = usize;\ntype Error = Infallible;\n");
    block += "enum Lookahead {\n";
    for (number, &terminal) in terminals.iter().enumerate() {
        let value = match terminal {
            "NAME" | "FUNCTION" => "_, <Name>",
            _ => "<Span>, _",
        };
        writeln!(block, "{terminal} => Lookahead(bnf::T{number}, {value}),")?;
    }
    Ok(block + "}\n}\n")
}

/// `src/syntax/generated.rs` reads these back.
fn as_rust(terminals: &[&str], productions: &[Production]) -> Result<String, std::fmt::Error> {
    let mut rows = String::new();
    for Production { left, right } in productions {
        rows += left;
        for element in right {
            write!(rows, "\t{element}")?;
        }
        rows += "\n";
    }
    let mut rust = format!("pub const PRODUCTIONS: &str = {rows:?};\n");
    let terminal_list = terminals.join(" ");
    writeln!(rust, "pub const TERMINALS: &str = {terminal_list:?};")?;
    for number in 0..terminals.len() {
        writeln!(rust, "pub const T{number}: u16 = {number};")?;
    }
    Ok(rust)
}
