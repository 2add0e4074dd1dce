//! The C header that goes with an object file.

use std::path::Path;

use crate::quads::{Function, Program, Type, Variable};
use crate::source::listing::Listing;
use crate::source::{Source, Span};

/// The words that a module may use as names, but C or C++ may not.
const RESERVED: &str = "alignas alignof asm auto bitand bitor break case catch char class compl concept const consteval \
    constexpr constinit continue decltype default delete double enum explicit export extern float for friend goto \
    inline int linux mutable namespace new noexcept nullptr operator private protected public register requires \
    restrict signed sizeof static struct switch template this throw try typedef typeid typename typeof union unix \
    unsigned using virtual void volatile while xor";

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
        listing.row(function.span, format_args!("{}", export(function)));
    }
    // As comments, these cannot clash with the C library's own declarations.
    add(
        &mut listing,
        if imported.is_empty() {
            ""
        } else {
            "\n// The module expects C to define these:\n"
        },
    );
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
    text.lines()
        .for_each(|line| listing.row(Span::default(), format_args!("{line}")));
}

fn export(function: &Function) -> String {
    match function.name.as_str() {
        "main" => format!(
            "// {}; gives way to C's own `main`",
            prototype(function, "main")
        ),
        name if RESERVED.split_whitespace().any(|word| word == name) => {
            format!(
                "{} __asm__(\"{name}\");",
                prototype(function, &format!("{name}_"))
            )
        }
        name => format!("{};", prototype(function, name)),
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
        && !RESERVED.split_whitespace().any(|word| word == name);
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
