//! Reads one line: any labels, and at most one instruction or directive.

use super::scanner::{Category, DIRECTIVES, Directive, LineScanner, MoonLexeme, classify};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::moon::{MoonPhrase, MoonProblem};
use crate::diagnostic::spelling::did_you_mean;
use crate::machines::moon::GREATEST_CONSTANT;
use crate::machines::moon::instruction::{Mnemonic, MoonInstruction, OperandForm, Register};
use crate::source::Span;
use crate::source::look_alikes::look_alike;

pub struct ParsedLine<'a> {
    pub labels: Vec<MoonLexeme<'a>>,
    pub content: Result<Content<'a>, Diagnostic>,
    /// From the mnemonic or directive to the last operand.
    pub span: Span,
    /// The directive, even if the rest of the line is wrong.
    pub directive: Option<Directive>,
}

/// What a line has after its labels. Each lexeme here is a number, a symbol or a string.
pub enum Content<'a> {
    Nothing,
    Instruction(MoonInstruction<Option<MoonLexeme<'a>>>),
    Entry,
    Align,
    Org(i64),
    Res(i64),
    Words(Vec<MoonLexeme<'a>>),
    Bytes(Vec<u8>),
}

pub fn parse_line<'a>(scanner: &mut LineScanner<'a>) -> ParsedLine<'a> {
    let mut labels = Vec::new();
    let mut first = scanner.next();
    while first.category == Category::Symbol {
        labels.push(first);
        first = scanner.next();
    }
    let mut parser = OperandParser {
        scanner,
        first,
        last: first.span,
    };
    let mut directive = None;
    let content = match first.category {
        Category::End => Ok(Content::Nothing),
        Category::Mnemonic(mnemonic) => parser.instruction(mnemonic),
        Category::Directive(found) => {
            directive = Some(found);
            parser.directive(found)
        }
        _ => Err(not_a_statement(&mut labels, first)),
    };
    ParsedLine {
        labels,
        content,
        span: first.span.to(parser.last),
        directive,
    }
}

/// The error for a line in which `found` stands where its instruction should. If the last label
/// was meant as the instruction, it is taken back.
fn not_a_statement(labels: &mut Vec<MoonLexeme>, found: MoonLexeme) -> Diagnostic {
    if found.category == Category::Mark(':') && !labels.is_empty() {
        return Diagnostic::new(MoonProblem::ColonAfterLabel).at(found.span);
    }
    let is_operand = matches!(
        found.category,
        Category::Register(_) | Category::Number | Category::Fraction | Category::String
    ) || found.category == Category::Mark('(');
    // In `SW x(r0),r1` two words look like labels, and the first of them is at fault.
    let operands = usize::from(found.category == Category::Mark('(') && labels.len() > 1);
    labels.truncate(labels.len() - operands);
    if is_operand && let Some(word) = labels.pop() {
        return unknown_instruction(word);
    }
    let error = unexpected(found, MoonPhrase::Statement);
    match found.category {
        Category::Mark(';' | '#' | '/') => error.help(MoonPhrase::CommentMark),
        Category::Mark('_') => error.help(MoonPhrase::SymbolSpelling),
        Category::Register(_) => error.help(MoonPhrase::RegisterNames),
        _ => error,
    }
}

fn unknown_instruction(word: MoonLexeme) -> Diagnostic {
    let name = word.text.to_owned();
    let error = Diagnostic::new(MoonProblem::UnknownInstruction { name }).at(word.span);
    let lower = word.text.to_ascii_lowercase();
    if let Category::Mnemonic(_) | Category::Directive(_) = classify(&lower) {
        return error.help(MoonPhrase::LowerCase { name: lower });
    }
    let mnemonics = Mnemonic::ALL.iter().map(|mnemonic| mnemonic.name());
    let names = mnemonics.chain(DIRECTIVES.map(|(name, _)| name));
    error.maybe_help(did_you_mean(word.text, names))
}

/// The error for `found` where `wanted` should be, or a plainer one if `found` is wrong anywhere.
fn unexpected(found: MoonLexeme, wanted: MoonPhrase) -> Diagnostic {
    let text = found.text.to_owned();
    let problem = match found.category {
        Category::Mark(c) if let Some(alike) = look_alike(c) => {
            return alike.error(c, found.span, alike.typed);
        }
        Category::NoSuchRegister => MoonProblem::NoSuchRegister { text },
        Category::Fraction => MoonProblem::Fraction { text },
        Category::UnclosedString => MoonProblem::UnclosedString,
        Category::End => MoonProblem::LineEndsEarly { wanted },
        _ => MoonProblem::Unexpected { wanted, text },
    };
    Diagnostic::new(problem).at(found.span)
}

/// Reads what follows a mnemonic or a directive, to the end of the line.
struct OperandParser<'s, 'a> {
    scanner: &'s mut LineScanner<'a>,
    /// The mnemonic or directive.
    first: MoonLexeme<'a>,
    /// The last lexeme read.
    last: Span,
}

impl<'a> OperandParser<'_, 'a> {
    fn instruction(&mut self, mnemonic: Mnemonic) -> Result<Content<'a>, Diagnostic> {
        self.check_is_no_label()?;
        self.operands(mnemonic).map_err(|error| {
            let pattern = mnemonic.pattern();
            match error.help {
                Some(_) => error,
                None => error.help(MoonPhrase::WrittenAs { pattern }),
            }
        })
    }

    fn operands(&mut self, mnemonic: Mnemonic) -> Result<Content<'a>, Diagnostic> {
        let mut instruction = MoonInstruction {
            mnemonic,
            ri: Register(0),
            rj: Register(0),
            rk: Register(0),
            k: None,
        };
        for &piece in mnemonic.operands() {
            match piece {
                OperandForm::Ri => instruction.ri = self.register()?,
                OperandForm::Rj => instruction.rj = self.register()?,
                OperandForm::Rk => instruction.rk = self.register()?,
                OperandForm::K => instruction.k = Some(self.constant()?),
                OperandForm::Mark(mark) => self.mark(mark)?,
            }
        }
        self.end()?;
        Ok(Content::Instruction(instruction))
    }

    fn directive(&mut self, directive: Directive) -> Result<Content<'a>, Diagnostic> {
        self.check_is_no_label()?;
        let content = match directive {
            Directive::Entry => Content::Entry,
            Directive::Align => Content::Align,
            Directive::Org => Content::Org(self.number()?),
            Directive::Res => Content::Res(self.number()?),
            Directive::Dw => Content::Words(self.words()?),
            Directive::Db => Content::Bytes(self.bytes()?),
        };
        self.end()?;
        Ok(content)
    }

    /// In `j res 4`, `j` was meant as a label.
    fn check_is_no_label(&self) -> Result<(), Diagnostic> {
        let mut ahead = self.scanner.clone();
        let (second, third) = (ahead.next().category, ahead.next().category);
        let starts_statement = matches!(second, Category::Mnemonic(_) | Category::Directive(_));
        // In `sw j(r0),r1` and `j add` it is the second word that was meant as a symbol.
        let is_operand = third == Category::Mark('(') || third == Category::End;
        let has_operands = !matches!(self.first.text, "entry" | "align" | "nop" | "hlt");
        if starts_statement && !is_operand && has_operands {
            return Err(reserved(self.first));
        }
        Ok(())
    }

    /// A list that may be empty, or end in a comma.
    fn words(&mut self) -> Result<Vec<MoonLexeme<'a>>, Diagnostic> {
        let mut words = Vec::new();
        while !self.is_at_end() {
            words.push(self.number_or_symbol()?);
            if !self.is_at_end() {
                self.mark(',')?;
            }
        }
        Ok(words)
    }

    /// A list in which any item may be empty.
    fn bytes(&mut self) -> Result<Vec<u8>, Diagnostic> {
        let mut bytes = Vec::new();
        while !self.is_at_end() {
            let item = self.next();
            match item.category {
                Category::Mark(',') => continue,
                Category::String => bytes.extend(item.text[1..item.text.len() - 1].bytes()),
                Category::Number => bytes.push(byte(item)?),
                _ => return Err(unexpected(item, MoonPhrase::ByteOrString)),
            }
            if !self.is_at_end() {
                self.mark(',')?;
            }
        }
        Ok(bytes)
    }

    fn register(&mut self) -> Result<Register, Diagnostic> {
        let found = self.next();
        match found.category {
            Category::Register(register) => Ok(register),
            _ => Err(unexpected(found, MoonPhrase::Register)),
        }
    }

    /// The K of an instruction.
    fn constant(&mut self) -> Result<MoonLexeme<'a>, Diagnostic> {
        let found = self.number_or_symbol()?;
        let greatest = i64::from(GREATEST_CONSTANT);
        if found.category == Category::Number && !(-greatest..=greatest).contains(&found.value()) {
            let text = found.text.to_owned();
            let problem = MoonProblem::ConstantOutOfRange { text, greatest };
            return Err(Diagnostic::new(problem).at(found.span));
        }
        Ok(found)
    }

    fn number_or_symbol(&mut self) -> Result<MoonLexeme<'a>, Diagnostic> {
        let found = self.next();
        match found.category {
            Category::Number | Category::Symbol => Ok(found),
            Category::Mnemonic(_) | Category::Directive(_) => Err(reserved(found)),
            _ => Err(unexpected(found, MoonPhrase::NumberOrSymbol)),
        }
    }

    fn number(&mut self) -> Result<i64, Diagnostic> {
        let found = self.next();
        match found.category {
            Category::Number => Ok(found.value()),
            _ => Err(unexpected(found, MoonPhrase::Number)),
        }
    }

    fn mark(&mut self, mark: char) -> Result<(), Diagnostic> {
        let found = self.next();
        if found.category != Category::Mark(mark) {
            return Err(unexpected(found, MoonPhrase::Mark { mark }));
        }
        Ok(())
    }

    fn end(&mut self) -> Result<(), Diagnostic> {
        let found = self.next();
        let error = || unexpected(found, MoonPhrase::EndOfLine);
        match found.category {
            Category::End => Ok(()),
            Category::Mark(';' | '#' | '/') => Err(error().help(MoonPhrase::CommentMark)),
            _ => Err(error()),
        }
    }

    fn is_at_end(&self) -> bool {
        self.scanner.peek().category == Category::End
    }

    fn next(&mut self) -> MoonLexeme<'a> {
        let found = self.scanner.next();
        if found.category != Category::End {
            self.last = found.span;
        }
        found
    }
}

fn byte(number: MoonLexeme) -> Result<u8, Diagnostic> {
    u8::try_from(number.value()).map_err(|_| {
        let text = number.text.to_owned();
        Diagnostic::new(MoonProblem::ByteOutOfRange { text }).at(number.span)
    })
}

fn reserved(word: MoonLexeme) -> Diagnostic {
    let name = word.text.to_owned();
    Diagnostic::new(MoonProblem::ReservedSymbol { name }).at(word.span)
}
