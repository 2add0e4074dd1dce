//! Reads CSV into a file's rows. What the rows mean is left to `load`.

use super::address::{Address, Region, SEGMENT, Sizes, TYPES, type_name, type_number};
use super::file::{
    Column, ConstantRow, CraftedField, CraftedFile, FunctionHeader, OPERATORS, QuadRow, SECTIONS,
};
use super::records::Records;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::crafted::{CraftedPhrase, CraftedProblem};
use crate::diagnostic::spelling::did_you_mean;
use crate::formats::is_name;
use crate::quads::Type;
use crate::source::look_alikes::look_alike;
use crate::source::{Source, Span};

pub fn parse(source: &Source) -> Result<CraftedFile, Diagnostic> {
    let mut parser = RowParser {
        row: Records::new(source),
        section: 0,
    };
    let mut file = CraftedFile {
        sizes: parser.sizes(&Region::ALL)?,
        ..CraftedFile::default()
    };
    if parser.next_in_section()? {
        return Err(parser.error(CraftedProblem::ExtraLimits));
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
    if parser.row.advance() {
        return Err(parser.error(CraftedProblem::AfterTheEnd));
    }
    Ok(file)
}

struct RowParser<'a> {
    row: Records<'a>,
    /// An index into [`SECTIONS`].
    section: usize,
}

impl RowParser<'_> {
    /// Moves to the next row, which has to exist.
    fn next(&mut self) -> Result<(), Diagnostic> {
        if self.row.advance() {
            return Ok(());
        }
        let section = SECTIONS[self.section];
        let error = Diagnostic::new(CraftedProblem::EndsEarly { section });
        if self.row.span.is_empty() {
            return Err(error);
        }
        Err(error.at(self.row.span))
    }

    /// Moves to the next row, and says whether it is one of the section's and not its end.
    fn next_in_section(&mut self) -> Result<bool, Diagnostic> {
        self.next()?;
        if self.row.field(0) != "END" || self.row.length() > 2 {
            return Ok(true);
        }
        let section = SECTIONS[self.section];
        if self.row.field(1) != section {
            return Err(self.error(CraftedProblem::ExpectedEnd { section }));
        }
        self.section += 1;
        Ok(false)
    }

    /// Reads a row for each region, which gives the next free address of each type.
    fn sizes(&mut self, regions: &[Region]) -> Result<Sizes, Diagnostic> {
        let mut sizes = Sizes::default();
        for &region in regions {
            self.next()?;
            self.expect_at_most(TYPES.len())?;
            for (index, ty) in TYPES.into_iter().enumerate() {
                let first = Address::first(region, ty).0;
                let segment = first..first + SEGMENT;
                let next_free = match self.row.field(index).parse() {
                    Ok(address) if segment.contains(&address) => address,
                    _ => return Err(self.expected(index, next_free_address(region, ty))),
                };
                sizes.take(region, ty, next_free - first);
            }
        }
        Ok(sizes)
    }

    fn quadruple(&self) -> Result<QuadRow, Diagnostic> {
        let symbol = self.row.field(0);
        let Some(&(_, operator, columns)) = OPERATORS.iter().find(|row| row.0 == symbol) else {
            let help = did_you_mean(symbol, OPERATORS.iter().map(|row| row.0));
            return Err(self.expected(0, CraftedPhrase::Operator).maybe_help(help));
        };
        self.expect_at_most(4)?;
        let fields = [
            self.operand(1, columns[0])?,
            self.operand(2, columns[1])?,
            self.operand(3, columns[2])?,
        ];
        Ok(QuadRow {
            operator,
            fields,
            span: self.row.span,
        })
    }

    fn operand(&self, index: usize, column: Column) -> Result<CraftedField, Diagnostic> {
        let text = self.row.field(index);
        let number = text.parse().ok().map(CraftedField::Number);
        let direct = Address::parse(text).map(CraftedField::Direct);
        let inside = text
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'));
        let through = inside.and_then(Address::parse).map(CraftedField::Through);
        let (field, wanted) = match column {
            Column::Blank | Column::MaybeIn | Column::MaybeOut if text.is_empty() => {
                return Ok(CraftedField::Blank);
            }
            Column::Function => return Ok(CraftedField::Name(self.name(index)?.into())),
            Column::Blank => (None, CraftedPhrase::Nothing),
            Column::Number => (number, CraftedPhrase::WholeNumber),
            Column::Base => (direct, CraftedPhrase::ArrayAddress),
            Column::Pointer => (through, CraftedPhrase::AddressInParentheses),
            _ => (direct.or(through), CraftedPhrase::Address),
        };
        field.ok_or_else(|| self.expected(index, wanted))
    }

    fn constant(&self) -> Result<ConstantRow, Diagnostic> {
        let address = self.address_in(Region::Constant, CraftedPhrase::ConstantAddress)?;
        if let Err(error) = self.expect_at_most(2) {
            return Err(error.help(CraftedPhrase::QuoteCommas));
        }
        let Some(text) = self.row.exact_field(1) else {
            return Err(self.expected(1, CraftedPhrase::ConstantValue));
        };
        Ok(ConstantRow {
            address,
            text: text.into(),
            span: self.row.span,
        })
    }

    /// Reads all the rows that describe one function.
    fn header(&mut self) -> Result<FunctionHeader, Diagnostic> {
        self.expect_at_most(4)?;
        let span = self.row.span;
        let name = self.name(0)?.to_owned();
        let result = self.number_below(1, TYPES.len() + 1, CraftedPhrase::TypeNumber)?;
        let count = self.number_below(2, usize::MAX, CraftedPhrase::ParameterCount)?;
        let first = self.number_below(3, usize::MAX, CraftedPhrase::FirstQuadruple)?;
        let sizes = self.sizes(&Region::OF_A_CALL)?;
        let mut parameters = Vec::new();
        for _ in 0..count {
            parameters.push(self.parameter()?);
        }
        Ok(FunctionHeader {
            name,
            result: TYPES.get(result).copied(),
            first,
            sizes,
            parameters,
            span,
        })
    }

    fn parameter(&mut self) -> Result<(Address, String), Diagnostic> {
        self.next()?;
        let address = self.address_in(Region::Local, CraftedPhrase::ParameterAddress)?;
        self.expect_at_most(3)?;
        let number = type_number(Some(address.ty()));
        if self.row.field(2).parse() != Ok(number) {
            return Err(self.expected(2, CraftedPhrase::TypeOfAddress { number }));
        }
        Ok((address, self.name(1)?.to_owned()))
    }

    /// The address in the row's first field.
    fn address_in(&self, region: Region, wanted: CraftedPhrase) -> Result<Address, Diagnostic> {
        match Address::parse(self.row.field(0)) {
            Some(address) if address.region() == region => Ok(address),
            _ => Err(self.expected(0, wanted)),
        }
    }

    fn number_below(
        &self,
        index: usize,
        end: usize,
        wanted: CraftedPhrase,
    ) -> Result<usize, Diagnostic> {
        match self.row.field(index).parse() {
            Ok(number) if number < end => Ok(number),
            _ => Err(self.expected(index, wanted)),
        }
    }

    fn name(&self, index: usize) -> Result<&str, Diagnostic> {
        let text = self.row.field(index);
        if !is_name(text) {
            return Err(self.expected(index, CraftedPhrase::Name));
        }
        Ok(text)
    }

    fn expect_at_most(&self, most: usize) -> Result<(), Diagnostic> {
        let found = self.row.length();
        if found > most {
            return Err(self.error(CraftedProblem::TooManyFields { found, most }));
        }
        Ok(())
    }

    fn expected(&self, index: usize, wanted: CraftedPhrase) -> Diagnostic {
        let (found, number) = (self.row.field(index), index + 1);
        if let Some(error) = pasted_character(found, self.row.span) {
            return error;
        }
        if found.is_empty() {
            return self.error(CraftedProblem::EmptyField { number, wanted });
        }
        self.error(CraftedProblem::WrongField {
            number,
            wanted,
            found: found.into(),
        })
    }

    fn error(&self, problem: CraftedProblem) -> Diagnostic {
        Diagnostic::new(problem).label(self.row.span, CraftedPhrase::InThisRow)
    }
}

fn next_free_address(region: Region, ty: Type) -> CraftedPhrase {
    let first = Address::first(region, ty).0;
    CraftedPhrase::NextFreeAddress {
        scope: region.name(),
        ty: type_name(ty),
        first,
        last: first + SEGMENT - 1,
    }
}

/// A look-alike in a field that makes no sense is the likelier cause.
pub fn pasted_character(field: &str, row: Span) -> Option<Diagnostic> {
    let (c, alike) = field.chars().find_map(|c| Some((c, look_alike(c)?)))?;
    Some(alike.error(c, row, alike.typed))
}
