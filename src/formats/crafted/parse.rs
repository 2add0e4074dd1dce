//! Reads CSV into a file's rows. What the rows mean is left to `load`.

use csv::{ReaderBuilder, StringRecord};

use super::MALFORMED;
use super::address::{Address, SEGMENT, Scope, Sizes, TYPES, type_name, type_number};
use super::file::{Column, Constant, Field, File, Header, OPERATORS, Row, SECTIONS};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::wording::{did_you_mean, quote};
use crate::source::look_alikes::look_alike;
use crate::source::{Source, Span, is_blank};

type Parsed<T> = Result<T, Diagnostic>;

pub fn parse(source: &Source) -> Parsed<File> {
    let mut parser = Parser::new(source);
    let mut file = File {
        sizes: parser.sizes(&Scope::ALL)?,
        ..File::default()
    };
    if parser.next_in_section()? {
        return Err(parser.error("expected `END,MEM_LIMITS` after the four rows of addresses"));
    }
    while parser.next_in_section()? {
        file.rows.push(parser.quadruple()?);
    }
    while parser.next_in_section()? {
        file.constants.push(parser.constant()?);
    }
    while parser.next_in_section()? {
        file.functions.push(parser.header()?);
    }
    if parser.advance() {
        Err(parser.error("this comes after `END,FUNCTIONS`, which ends the file"))
    } else {
        Ok(file)
    }
}

struct Parser<'a> {
    source: &'a Source,
    /// The same rows twice: as spans count them, and with any carriage returns that their text holds.
    readers: [csv::Reader<&'a [u8]>; 2],
    records: [StringRecord; 2],
    span: Span,
    section: usize,
}

impl<'a> Parser<'a> {
    fn new(source: &'a Source) -> Self {
        let reader = |text: &'a str| {
            ReaderBuilder::new()
                .has_headers(false)
                .flexible(true)
                .from_reader(text.as_bytes())
        };
        let exact = if all_line_ends_agree(source.verbatim()) {
            source.text()
        } else {
            source.verbatim()
        };
        Parser {
            source,
            readers: [source.text(), exact].map(reader),
            records: Default::default(),
            span: Span::default(),
            section: 0,
        }
    }

    /// Moves to the next row that is not blank, if there is one.
    fn advance(&mut self) -> bool {
        loop {
            let start = self.readers[0].position().byte() as usize;
            let mut both = self.readers.iter_mut().zip(&mut self.records);
            if !both.all(|(reader, record)| reader.read_record(record).unwrap_or(false)) {
                return false;
            }
            if self.length() > 0 {
                let text = self
                    .source
                    .slice(Span::new(start, self.readers[0].position().byte() as usize));
                let start = start + text.len() - text.trim_start().len();
                self.span = Span::new(start, start + text.trim().len());
                return true;
            }
        }
    }

    fn next(&mut self) -> Parsed<()> {
        if self.advance() {
            return Ok(());
        }
        let error = Diagnostic::untyped(
            MALFORMED,
            format!("the file ends before `END,{}`", SECTIONS[self.section]),
        );
        let error = error
            .help("it was cut short, or a `\"` is never closed; build it again from its source");
        Err(if self.span.is_empty() {
            error
        } else {
            error.label(self.span, "this is the last row")
        })
    }

    /// Moves to the next row, and says whether it is one of the section's and not its end.
    fn next_in_section(&mut self) -> Parsed<bool> {
        self.next()?;
        if self.field(0) != "END" || self.length() > 2 {
            return Ok(true);
        } else if self.field(1) != SECTIONS[self.section] {
            return Err(self.error(format!("expected `END,{}`", SECTIONS[self.section])));
        }
        self.section += 1;
        Ok(false)
    }

    fn sizes(&mut self, scopes: &[Scope]) -> Parsed<Sizes> {
        let mut sizes = Sizes::default();
        for &scope in scopes {
            self.next()?;
            self.expect_at_most(TYPES.len())?;
            for (index, ty) in TYPES.into_iter().enumerate() {
                let first = Address::first(scope, ty).0;
                let used = self
                    .field(index)
                    .parse::<u32>()
                    .ok()
                    .and_then(|next| next.checked_sub(first));
                used.and_then(|used| sizes.take(scope, ty, used))
                    .ok_or_else(|| {
                        let (scope, ty, last) = (scope.name(), type_name(ty), first + SEGMENT - 1);
                        self.expected(
                            index,
                            &format!("the next free {scope} {ty} address, from {first} to {last}"),
                        )
                    })?;
            }
        }
        Ok(sizes)
    }

    fn quadruple(&self) -> Parsed<Row> {
        let Some(&(_, operator, columns)) = OPERATORS.iter().find(|row| row.0 == self.field(0))
        else {
            let help = did_you_mean(self.field(0), OPERATORS.iter().map(|row| row.0));
            return Err(self
                .expected(0, "an operator or `END,QUADRUPLES`")
                .maybe_help(help));
        };
        self.expect_at_most(4)?;
        let fields = [
            self.operand(1, columns[0])?,
            self.operand(2, columns[1])?,
            self.operand(3, columns[2])?,
        ];
        Ok(Row {
            operator,
            fields,
            span: self.span,
        })
    }

    fn operand(&self, index: usize, column: Column) -> Parsed<Field> {
        let text = self.field(index);
        let direct = Address::parse(text).map(Field::Direct);
        let through = text
            .strip_prefix('(')
            .and_then(|rest| Address::parse(rest.strip_suffix(')')?))
            .map(Field::Through);
        let (field, wanted) = match column {
            Column::Blank | Column::MaybeIn | Column::MaybeOut if text.is_empty() => {
                return Ok(Field::Blank);
            }
            Column::Function => return Ok(Field::Name(self.name(index)?.into())),
            Column::Blank => (None, "nothing"),
            Column::Number => (text.parse().ok().map(Field::Number), "a whole number"),
            Column::Base => (direct, "an array's first address"),
            Column::Pointer => (through, "an address in parentheses"),
            _ => (direct.or(through), "an address"),
        };
        field.ok_or_else(|| self.expected(index, wanted))
    }

    fn constant(&self) -> Parsed<Constant> {
        let address =
            Address::parse(self.field(0)).filter(|address| address.scope() == Scope::Constant);
        let address =
            address.ok_or_else(|| self.expected(0, "a constant's address or `END,CONSTANTS`"))?;
        self.expect_at_most(2)
            .map_err(|error| error.help("text with a comma in it goes in double quotes"))?;
        let text = self.records[1]
            .get(1)
            .ok_or_else(|| self.expected(1, "the constant's value"))?;
        let text = text.strip_suffix(self.blanks_after_quote()).unwrap_or(text);
        Ok(Constant {
            address,
            text: text.into(),
            span: self.span,
        })
    }

    /// The CSV reader adds these to the quoted field before them, but they are an editor's.
    fn blanks_after_quote(&self) -> &str {
        let (row, rest) = self.source.text().split_at(self.span.end as usize);
        if row.ends_with('"') {
            rest.lines().next().unwrap_or_default()
        } else {
            ""
        }
    }

    fn header(&mut self) -> Parsed<Header> {
        self.expect_at_most(4)?;
        let (name, span) = (self.name(0)?.to_owned(), self.span);
        let number = |index: usize, end: usize, wanted: &str| {
            self.field(index)
                .parse()
                .ok()
                .filter(|&number| number < end)
                .ok_or_else(|| self.expected(index, wanted))
        };
        let result = TYPES
            .get(number(1, TYPES.len() + 1, "a type from 0 to 5")?)
            .copied();
        let count = number(2, usize::MAX, "the number of parameters")?;
        let first = number(
            3,
            usize::MAX,
            "the number of the function's first quadruple",
        )?;
        let sizes = self.sizes(&Scope::OF_A_CALL)?;
        let parameters = (0..count)
            .map(|_| self.parameter())
            .collect::<Parsed<_>>()?;
        Ok(Header {
            name,
            result,
            first,
            sizes,
            parameters,
            span,
        })
    }

    fn parameter(&mut self) -> Parsed<(Address, String)> {
        self.next()?;
        let address =
            Address::parse(self.field(0)).filter(|address| address.scope() == Scope::Local);
        let address = address.ok_or_else(|| self.expected(0, "a parameter's local address"))?;
        self.expect_at_most(3)?;
        let ty = type_number(Some(address.ty()));
        if self.field(2).parse() != Ok(ty) {
            return Err(self.expected(2, &format!("{ty}, the type of the address")));
        }
        Ok((address, self.name(1)?.to_owned()))
    }

    fn name(&self, index: usize) -> Parsed<&str> {
        let text = self.field(index);
        let is_name = text.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && text
                .chars()
                .all(|c| c.is_alphanumeric() || "_:.".contains(c));
        if is_name {
            Ok(text)
        } else {
            Err(self.expected(index, "a name"))
        }
    }

    fn field(&self, index: usize) -> &str {
        self.records[0]
            .get(index)
            .unwrap_or_default()
            .trim_matches(is_blank)
    }

    /// A spreadsheet pads its rows with empty fields, so those at the end do not count.
    fn length(&self) -> usize {
        (0..self.records[0].len())
            .rfind(|&index| !self.field(index).is_empty())
            .map_or(0, |last| last + 1)
    }

    fn expect_at_most(&self, fields: usize) -> Parsed<()> {
        match self.length() {
            length if length > fields => Err(self.error(format!(
                "this row has {length} fields, but should have {fields}"
            ))),
            _ => Ok(()),
        }
    }

    fn expected(&self, index: usize, wanted: &str) -> Diagnostic {
        let text = self.field(index);
        let found = if text.is_empty() {
            "empty".into()
        } else {
            quote(text)
        };
        pasted_character(text, self.span).unwrap_or_else(|| {
            self.error(format!(
                "field {} should be {wanted}, but is {found}",
                index + 1
            ))
        })
    }

    fn error(&self, message: impl Into<crate::diagnostic::message::Message>) -> Diagnostic {
        Diagnostic::untyped(MALFORMED, message).label(self.span, "in this row")
    }
}

/// A look-alike in a field that makes no sense is the likelier cause.
pub fn pasted_character(field: &str, row: Span) -> Option<Diagnostic> {
    field
        .chars()
        .find_map(|c| look_alike(c).map(|alike| alike.error(c, row, alike.typed)))
}

/// If so, an editor may have changed them all, those inside text too. If not, those in text are meant.
fn all_line_ends_agree(text: &str) -> bool {
    let [returns, feeds, pairs] = ["\r", "\n", "\r\n"].map(|end| text.matches(end).count());
    feeds == 0 || (returns == pairs && feeds == pairs)
}
