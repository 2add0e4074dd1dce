//! Writes a file's rows as CSV.

use std::fmt::{self, Display};

use super::address::{Region, Sizes, TYPES, type_number};
use super::file::{ConstantRow, CraftedField, CraftedFile, FunctionHeader, SECTIONS};
use crate::quads::Type;
use crate::source::Span;
use crate::source::listing::Listing;

pub fn print(file: &CraftedFile) -> Listing {
    let [limits, quadruples, constants, functions] = SECTIONS;
    let mut out = Listing::default();
    print_sizes(&mut out, &file.sizes, &Region::ALL);
    print_end(&mut out, limits);
    for row in &file.rows {
        let (symbol, [a, b, result]) = (row.operator.symbol(), &row.fields);
        out.row(row.span, format_args!("{symbol},{a},{b},{result}"));
    }
    print_end(&mut out, quadruples);
    for constant in &file.constants {
        print_constant(&mut out, constant);
    }
    print_end(&mut out, constants);
    for header in &file.functions {
        print_header(&mut out, header);
    }
    print_end(&mut out, functions);
    out
}

fn print_end(out: &mut Listing, section: &str) {
    out.row(Span::default(), format_args!("END,{section}"));
}

fn print_constant(out: &mut Listing, constant: &ConstantRow) {
    let ConstantRow { address, span, .. } = *constant;
    let text = constant.text.replace('"', "\"\"");
    // Text is always quoted, so that an editor that trims lines leaves its blanks alone.
    if matches!(address.ty(), Type::Char | Type::Str) {
        out.row(span, format_args!("{address},\"{text}\""));
    } else {
        out.row(span, format_args!("{address},{text}"));
    }
    // Each line of a constant that has several needs its span.
    for _ in text.matches('\n') {
        out.spans.push(span);
    }
}

fn print_header(out: &mut Listing, header: &FunctionHeader) {
    let (name, first, span) = (&header.name, header.first, header.span);
    let result = type_number(header.result);
    let count = header.parameters.len();
    out.row(span, format_args!("{name},{result},{count},{first}"));
    print_sizes(out, &header.sizes, &Region::OF_A_CALL);
    for (address, name) in &header.parameters {
        let ty = type_number(Some(address.ty()));
        out.row(span, format_args!("{address},{name},{ty}"));
    }
}

fn print_sizes(out: &mut Listing, sizes: &Sizes, regions: &[Region]) {
    for &region in regions {
        let addresses = TYPES.map(|ty| sizes.next_free(region, ty).to_string());
        out.row(Span::default(), format_args!("{}", addresses.join(",")));
    }
}

impl Display for CraftedField {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            CraftedField::Blank => Ok(()),
            CraftedField::Direct(address) => address.fmt(f),
            CraftedField::Through(address) => write!(f, "({address})"),
            CraftedField::Number(number) => number.fmt(f),
            CraftedField::Name(name) => name.fmt(f),
        }
    }
}
