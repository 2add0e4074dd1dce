//! Writes a file's rows as CSV.

use std::fmt::{self, Display};

use super::address::{Scope, Sizes, TYPES, type_number};
use super::file::{Field, File, Header, Row, SECTIONS};
use crate::quads::Type;
use crate::source::Span;
use crate::source::listing::Listing;

pub fn print(file: &File) -> Listing {
    let mut listing = Listing::default();
    let end = |listing: &mut Listing, section: usize| {
        listing.row(Span::default(), format_args!("END,{}", SECTIONS[section]));
    };
    sizes(&mut listing, &file.sizes, &Scope::ALL);
    end(&mut listing, 0);
    for Row {
        operator,
        fields: [a, b, result],
        span,
    } in &file.rows
    {
        listing.row(
            *span,
            format_args!("{},{a},{b},{result}", operator.symbol()),
        );
    }
    end(&mut listing, 1);
    for constant in &file.constants {
        // Text is always quoted, so that an editor that trims lines leaves its blanks alone.
        let mark = if matches!(constant.address.ty(), Type::Char | Type::Str) {
            "\""
        } else {
            ""
        };
        let text = constant.text.replace('"', "\"\"");
        listing.row(
            constant.span,
            format_args!("{},{mark}{text}{mark}", constant.address),
        );
        listing
            .spans
            .extend(text.matches('\n').map(|_| constant.span));
    }
    end(&mut listing, 2);
    file.functions
        .iter()
        .for_each(|function| header(&mut listing, function));
    end(&mut listing, 3);
    listing
}

fn header(listing: &mut Listing, header: &Header) {
    let Header {
        name,
        first,
        parameters,
        span,
        ..
    } = header;
    listing.row(
        *span,
        format_args!(
            "{name},{},{},{first}",
            type_number(header.result),
            parameters.len()
        ),
    );
    sizes(listing, &header.sizes, &Scope::OF_A_CALL);
    for (address, name) in parameters {
        listing.row(
            *span,
            format_args!("{address},{name},{}", type_number(Some(address.ty()))),
        );
    }
}

fn sizes(listing: &mut Listing, sizes: &Sizes, scopes: &[Scope]) {
    for &scope in scopes {
        listing.row(
            Span::default(),
            format_args!(
                "{}",
                TYPES
                    .map(|ty| sizes.next_free(scope, ty).to_string())
                    .join(",")
            ),
        );
    }
}

impl Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Field::Blank => Ok(()),
            Field::Direct(address) => address.fmt(f),
            Field::Through(address) => write!(f, "({address})"),
            Field::Number(number) => number.fmt(f),
            Field::Name(name) => name.fmt(f),
        }
    }
}
