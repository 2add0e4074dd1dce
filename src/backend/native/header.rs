//! The C header that goes with an object file.

use std::path::Path;

use super::c_names::{is_built_in, is_keyword};
use crate::diagnostic::messages::native::NativePhrase;
use crate::diagnostic::wording::words;
use crate::quads::{Function, Program, Type, Variable};
use crate::source::listing::Listing;
use crate::source::{Source, Span};

/// What a C compiler puts before a name to make its symbol.
const SYMBOL_PREFIX: &str = if cfg!(target_vendor = "apple") {
    "_"
} else {
    ""
};

/// The prototypes of a module's functions, for C and C++.
pub fn header(program: &Program, source: &Source) -> Listing {
    let stem = Path::new(source.name())
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy();
    let guard: String = stem
        .chars()
        .map(|c| {
            if c.is_ascii_alphanumeric() {
                c.to_ascii_uppercase()
            } else {
                '_'
            }
        })
        .collect();
    let (imported, exported): (Vec<_>, Vec<_>) = program.functions[1..]
        .iter()
        .partition(|each| each.is_external());

    let mut listing = Listing::default();
    let opening = format!(
        "#ifndef QC_{guard}_H\n#define QC_{guard}_H\n\n#include <stdbool.h>\n#include <stdint.h>\n"
    );
    add(&mut listing, &opening);
    add(
        &mut listing,
        "\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n\n",
    );
    for function in exported {
        for line in export(function) {
            listing.row(function.span, format_args!("{line}"));
        }
    }
    // As comments, these cannot clash with the C library's own declarations.
    if !imported.is_empty() {
        let heading = words(&NativePhrase::ExpectedFromC.into());
        add(&mut listing, &format!("\n// {heading}\n"));
    }
    for function in imported {
        listing.row(
            function.span,
            format_args!("// {};", prototype(function, &function.name)),
        );
    }
    add(&mut listing, "\n#ifdef __cplusplus\n}\n#endif\n\n#endif\n");
    listing
}

fn add(listing: &mut Listing, text: &str) {
    for line in text.lines() {
        listing.row(Span::default(), format_args!("{line}"));
    }
}

/// Where C has its own use for a name, the function is declared under another, with the same symbol.
fn export(function: &Function) -> Vec<String> {
    let name = function.name.as_str();
    let renamed = prototype(function, &format!("{name}_"));
    let renamed = format!("{renamed} __asm__(\"{SYMBOL_PREFIX}{name}\");");
    if name == "main" {
        let remark = words(&NativePhrase::GivesWayToMain.into());
        vec![format!("// {}; {remark}", prototype(function, name))]
    } else if is_keyword(name) {
        vec![renamed]
    } else if is_built_in(name) {
        let alias = format!("#define {name}(...) {name}_(__VA_ARGS__)");
        vec![renamed, format!("#undef {name}"), alias]
    } else {
        vec![format!("{};", prototype(function, name))]
    }
}

fn prototype(function: &Function, name: &str) -> String {
    let parameters: Vec<_> = function.locals[..function.parameters]
        .iter()
        .map(parameter)
        .collect();
    let parameters = if parameters.is_empty() {
        "void".into()
    } else {
        parameters.join(", ")
    };
    format!(
        "{} {name}({parameters})",
        function.result.map_or("void", c_type)
    )
}

/// C keeps its macros and types, like `EOF`, apart from names that start with a small letter.
fn parameter(variable: &Variable) -> String {
    let (ty, name) = (c_type(variable.ty), variable.name());
    let is_safe = name.starts_with(|c: char| c.is_ascii_lowercase())
        && !["errno", "stdin", "stdout", "stderr"].contains(&name)
        && !is_keyword(name);
    let name = if is_safe {
        name.to_owned()
    } else {
        format!("{name}_")
    };
    if variable.is_array() {
        format!("const {ty} {name}[{}]", variable.cells())
    } else {
        format!("{ty} {name}")
    }
}

fn c_type(ty: Type) -> &'static str {
    match ty {
        Type::Bool => "bool",
        Type::I8 => "int8_t",
        Type::I16 => "int16_t",
        _ => "int32_t",
    }
}
