//! The tokens as text, for `--emit tokens`.

use super::lexer::Lexed;
use super::table::Syntax;
use super::token::{Kind, Token};
use crate::source::listing::Listing;
use crate::source::{Source, Span};

/// A row a token: its place, its class and its text.
pub fn tokens(source: &Source, syntax: &Syntax, lexed: &Lexed) -> Listing {
    let mut rows: Vec<(Span, &str)> = lexed.rejected.iter().map(|&span| (span, "error")).collect();
    for token in &lexed.tokens {
        rows.push((token.span, class_of(token, syntax)));
    }
    // Where the lexer took bad text for a token, the error comes first and stays.
    rows.sort_by_key(|(span, _)| span.start);
    rows.dedup_by_key(|(span, _)| span.start);

    let mut listing = Listing::default();
    let (mut offset, mut line, mut column) = (0, 1, 1);
    for (span, class) in rows {
        let start = source.text().floor_char_boundary(span.start as usize);
        for c in source.text()[offset..start].chars() {
            column += 1;
            if c == '\n' {
                (line, column) = (line + 1, 1);
            }
        }
        offset = start;
        let place = format!("{line}:{column}");
        let text = on_one_line(source, span);
        listing.row(span, format_args!("{place:<8} {class:<10} {text}"));
    }
    listing
}

fn class_of<'a>(token: &Token, syntax: &'a Syntax) -> &'a str {
    match syntax.vocabulary.kind(token.terminal) {
        Kind::Keyword | Kind::Marked => "keyword",
        Kind::Symbol => "symbol",
        Kind::Name => "identifier",
        Kind::Function => "function",
        Kind::Int => "integer",
        Kind::Float => "float",
        Kind::Char => "char",
        Kind::Text => "string",
        Kind::Other => syntax.vocabulary.spelling(token.terminal),
    }
}

pub(super) fn on_one_line(source: &Source, span: Span) -> String {
    source.slice(span).replace('\n', "\\n")
}
