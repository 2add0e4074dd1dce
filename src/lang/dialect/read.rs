//! Parses a dialect file, and words what is wrong with its notation.

use lalrpop_util::ParseError;

use super::scanner::{Located, scan};
use super::written::{Chapter, Line, RulePiece, Section};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::dialect::{DialectPhrase, DialectProblem};
use crate::source::Span;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::unwrap_used, unused_imports)]
    grammar,
    "/dialect.rs"
);

/// The version of the format that this qc reads.
const VERSION: &str = "1";

/// The file's header, without its version, and then its sections.
pub fn read(text: &str, origin: Option<Span>) -> Result<Vec<Chapter>, Diagnostic> {
    check_version(text)?;
    let pieces = scan(text, origin)?;
    let parsed = grammar::FileParser::new().parse(pieces.iter().cloned().map(Ok));
    let (header, mut chapters) = parsed.map_err(|error| {
        let at = match error {
            ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token } => {
                pieces.partition_point(|piece| piece.0 < token.0)
            }
            _ => pieces.len(),
        };
        misplaced(&pieces, at)
    })?;
    let header: Vec<Line> = header.into_iter().skip(1).collect();
    chapters.insert(0, Chapter::Lines(Section::Header, header));
    Ok(chapters)
}

/// This comes before scanning, since a later version may have notation that this one lacks.
fn check_version(text: &str) -> Result<(), Diagnostic> {
    let mut start = 0;
    for line in text.split_inclusive(['\n', '\r']) {
        let span = Span::new(start, start + line.trim_end().len());
        start += line.len();
        let words: Vec<&str> = line.split_whitespace().take(3).collect();
        let problem = match words[..] {
            [] => continue,
            [first, ..] if first.starts_with('#') => continue,
            ["dialect", VERSION] => return Ok(()),
            ["dialect", version] => DialectProblem::UnknownVersion {
                version: version.to_owned(),
            },
            _ => DialectProblem::NoVersion,
        };
        return Err(Diagnostic::new(problem).at(span));
    }
    Err(Diagnostic::new(DialectProblem::NoVersion))
}

/// The error for a piece that the parser could not take. What came before it says what was meant.
fn misplaced(pieces: &[Located], at: usize) -> Diagnostic {
    let place = |index: usize| {
        let piece = pieces.get(index).or(pieces.last());
        piece
            .map(|piece| Span::new(piece.0, piece.2))
            .unwrap_or_default()
    };
    let before = &pieces[..at.min(pieces.len())];
    let previous = place(at.saturating_sub(1));
    let opens_part = |piece: &&Located| {
        matches!(
            piece.1,
            RulePiece::Left(..) | RulePiece::Notation("=>" | "|" | "grammar")
        )
    };
    let part = before.iter().rev().find(opens_part).map(|piece| &piece.1);
    let is_first_in_part = before.last().is_some_and(|piece| opens_part(&piece));
    let ends_part = pieces
        .get(at)
        .is_none_or(|piece| opens_part(&piece) || matches!(piece.1, RulePiece::Heading(_)));
    let (problem, span) = match part {
        Some(RulePiece::Notation("grammar")) => (DialectProblem::ExpectedRule, place(at)),
        Some(RulePiece::Notation("=>")) if is_first_in_part && ends_part => {
            (DialectProblem::EmptyMeaning, previous)
        }
        Some(RulePiece::Notation("=>")) if ends_part => {
            (DialectProblem::UnfinishedMeaning, previous)
        }
        Some(RulePiece::Notation("=>"))
            if let [.., (_, RulePiece::Word(word), _)] = before
                && let Some((_, RulePiece::Item(_), _)) = pieces.get(at) =>
        {
            (
                DialectProblem::NotAVerb {
                    word: word.text.clone(),
                },
                previous,
            )
        }
        Some(RulePiece::Notation("=>")) => (DialectProblem::MisplacedInMeaning, place(at)),
        _ if is_first_in_part && ends_part => (DialectProblem::EmptyAlternative, previous),
        _ => (DialectProblem::MisplacedInRule, place(at)),
    };
    let error = Diagnostic::new(problem).at(span);
    match pieces.get(at) {
        Some((_, RulePiece::Notation("=>"), _)) if is_first_in_part => {
            error.help(DialectPhrase::QuoteArrow)
        }
        // As in `print => <exp>`, where the `<` was taken to start a meaning.
        Some((_, RulePiece::Relation("<"), _)) if is_first_in_part => {
            error.help(DialectPhrase::QuoteArrow)
        }
        Some((_, RulePiece::Notation("="), _)) => error.help(DialectPhrase::EqualsInMeaning),
        _ => error,
    }
}
