//! Variables and expressions, and the statements that set and print them.

use super::{Composer, FunctionSort, Made, SetInteger, filling, piece_of};
use crate::lang::dialect::model::OpenPoint;
use crate::syntax::grammar::Element;
use crate::syntax::token::{Kind, Terminal};
use crate::testing::grammar::Piece;
use crate::testing::phrasebook::{Beginning, Blank, BlankKind, Container, Template, TemplateKind};
use crate::testing::specimen::Lexeme;

/// A program has about so many variables before it stops declaring more.
const USUAL_VARIABLES: usize = 3;

impl Composer<'_> {
    pub fn literal(&mut self, value: i64) -> Option<Piece> {
        self.lexicon.number(value, &mut self.dice).map(Piece::token)
    }

    /// Mostly small. Beyond the course, often at the edge of some width.
    pub fn any_number(&mut self) -> i64 {
        if self.is_hard && self.dice.chance(30) {
            let (_, greatest) = self.course.integer().range();
            let edges = [
                greatest,
                greatest / 2,
                greatest.isqrt(),
                127,
                256,
                32_767,
                65_536,
            ];
            let edge = self.dice.pick(&edges).copied().unwrap_or(0);
            return (edge + self.dice.number(-1..=1)).min(greatest);
        }
        match self.dice.number(0..=19) {
            0 => 0,
            1..=3 => self.dice.number(10..=60),
            _ => self.dice.number(1..=9),
        }
    }

    fn any_signed_number(&mut self) -> i64 {
        let magnitude = self.any_number();
        if self.dice.chance(25) {
            -magnitude
        } else {
            magnitude
        }
    }

    /// A declaration, which gives the variable `value` if it has a blank for one.
    pub fn declaration(&mut self, template: &Template, name: &Lexeme, value: i64) -> Option<Piece> {
        let value = (
            BlankKind::Value,
            vec![self.literal(value).or_else(|| self.literal(0))?],
        );
        self.fill(template, vec![filling(BlankKind::Name, name), value])
    }

    /// Whether a declaration can be relied on to give a value that is written in it.
    fn gives(&mut self, template: &Template, value: i64) -> bool {
        let is_open = self.course.leaves_open(OpenPoint::InitialValues)
            || self.course.leaves_open(OpenPoint::EnteringAgain) && self.work.unit.loops > 0;
        template.count(BlankKind::Value) == 1 && self.literal(value).is_some() && !is_open
    }

    fn any_declaration(&mut self) -> Option<Template> {
        let mut templates = self.book.plain_declarations();
        if self.work.unit.is_function {
            templates.retain(|template| template.beginning() != Some(Beginning::Read));
        }
        // One with no blank for a value may have to be the last of its list.
        if templates
            .iter()
            .any(|template| template.count(BlankKind::Value) == 1)
        {
            templates.retain(|template| template.count(BlankKind::Value) == 1);
        }
        self.dice.pick(&templates).map(|&template| template.clone())
    }

    /// Declares a variable for the whole program or function. Says whether it now holds `value`.
    pub fn declare(
        &mut self,
        template: &Template,
        name: &Lexeme,
        value: i64,
        is_global: bool,
    ) -> Option<bool> {
        let declaration = self.declaration(template, name, value)?;
        if is_global {
            self.work.globals.push(declaration);
        } else {
            self.work.unit.declarations.push(declaration);
        }
        if template.beginning() == Some(Beginning::Read) {
            self.work.unit.input[0].push(value);
            return Some(true);
        }
        Some(self.gives(template, value))
    }

    /// A variable that random statements leave alone, and that has no value yet.
    pub fn private_variable(&mut self) -> Option<Lexeme> {
        let template = self.any_declaration()?;
        let name = self.fresh_name(&template)?;
        self.declare(&template, &name, 0, false)?;
        Some(name)
    }

    /// A new variable that starts with this value.
    pub fn variable_with(&mut self, value: i64) -> Option<Lexeme> {
        let may_be_global =
            self.book.container(Container::Block).is_some() && !self.work.unit.is_function;
        let is_global = may_be_global && self.dice.chance(50);
        self.variable_at(value, is_global)
    }

    pub fn variable_at(&mut self, value: i64, is_global: bool) -> Option<Lexeme> {
        let template = self.any_declaration()?;
        let name = self.fresh_name(&template)?;
        let is_global = is_global && template.beginning() != Some(Beginning::Read);
        if !self.declare(&template, &name, value, is_global)? {
            self.set_up(std::slice::from_ref(&name), value)?;
        }
        self.work.unit.cells.push(SetInteger {
            lexemes: vec![name.clone()],
            is_writable: true,
            is_global,
        });
        Some(name)
    }

    /// Gives a cell its first value, by assignment or by input: a compiler may have only one right.
    pub(super) fn set_up(&mut self, cell: &[Lexeme], value: i64) -> Option<()> {
        let constant = self.constant(value);
        let is_read = cell.len() == 1 && self.dice.chance(40) || self.literal(value).is_none();
        if (is_read || constant.is_none())
            && let Some(input) = self.read(cell)
        {
            self.work.unit.input[1].push(value);
            self.work.unit.setup.push(input);
            return Some(());
        }
        let assignment = self.assign(cell, constant?)?;
        self.work.unit.setup.push(assignment);
        Some(())
    }

    /// A literal, or a subtraction where a literal has no sign.
    fn constant(&mut self, value: i64) -> Option<Piece> {
        if let Some(literal) = self.literal(value) {
            return Some(literal);
        }
        let operands = [self.literal(0)?.lexemes, self.literal(-value)?.lexemes];
        self.whole(self.book.difference.as_ref()?.of(&operands))
    }

    /// Declares a variable in the block that is being made, with the statements that set it.
    pub fn inner_variable(&mut self, name: Option<Lexeme>) -> Option<(Lexeme, Piece, Vec<Piece>)> {
        let template = self.any_declaration()?;
        let name = name.or_else(|| self.fresh_name(&template))?;
        let value = self.dice.number(21..=99);
        let declaration = self.declaration(&template, &name, value)?;
        let mut setup = Vec::new();
        if template.beginning() != Some(Beginning::Read) && !self.gives(&template, value) {
            let value = self.literal(value)?;
            setup.push(self.assign(std::slice::from_ref(&name), value)?);
        }
        self.work.unit.inner_cells.push(SetInteger {
            lexemes: vec![name.clone()],
            is_writable: true,
            is_global: false,
        });
        Some((name, declaration, setup))
    }

    /// The cells in sight. Those of the open blocks are listed twice, to be chosen more often.
    fn cells(&self, to_write: bool) -> Vec<Vec<Lexeme>> {
        let unit = &self.work.unit;
        let all = unit
            .cells
            .iter()
            .chain(&unit.inner_cells)
            .chain(&unit.inner_cells);
        let wanted = all.filter(|cell| cell.is_writable || !to_write);
        wanted.map(|cell| cell.lexemes.clone()).collect()
    }

    /// Any integer that has been set, or a new one.
    pub fn any_cell(&mut self, to_write: bool) -> Option<Vec<Lexeme>> {
        let cells = self.cells(to_write);
        if cells.is_empty() || cells.len() < USUAL_VARIABLES && self.dice.chance(30) {
            let value = self.any_signed_number();
            return Some(vec![self.variable_with(value)?]);
        }
        self.dice.pick(&cells).cloned()
    }

    /// Whether a blank can hold a value as it is.
    pub fn takes(&mut self, blank: &Blank, value: &Piece) -> bool {
        blank
            .take(std::slice::from_ref(value), &mut self.embedder)
            .is_some()
    }

    /// A number for a blank: a literal if that fits there, or else a variable.
    pub fn operand(&mut self, blank: &Blank, value: i64) -> Option<Piece> {
        match self.literal(value) {
            Some(literal) if self.takes(blank, &literal) => Some(literal),
            _ => self.variable_with(value).map(Piece::token),
        }
    }

    /// The tokens of an expression, as a piece.
    pub fn whole(&self, lexemes: Vec<Lexeme>) -> Option<Piece> {
        Some(Piece::of(self.book.value?, lexemes))
    }

    /// A random expression for a blank, up to `spare` tokens longer than one operand.
    pub fn expression_for(&mut self, blank: &Blank, spare: usize) -> Option<Piece> {
        let mut symbols = blank.rungs.iter().rev().map(|rung| rung.0);
        match symbols.find(|&symbol| self.book.arithmetic.shortest(&[symbol]).is_some()) {
            Some(symbol) => self.expression_of(symbol, spare),
            None => piece_of(&self.any_cell(false)?),
        }
    }

    pub fn expression(&mut self, spare: usize) -> Option<Piece> {
        self.expression_of(self.book.value?, spare)
    }

    fn expression_of(&mut self, symbol: Element, spare: usize) -> Option<Piece> {
        let mut lexemes = Vec::new();
        for terminal in self.book.arithmetic.random(symbol, spare, &mut self.dice)? {
            lexemes.extend(self.any_text(terminal)?);
        }
        Some(Piece::of(symbol, lexemes))
    }

    fn any_text(&mut self, terminal: Terminal) -> Option<Vec<Lexeme>> {
        match self.course.syntax.vocabulary.kind(terminal) {
            Kind::Name if self.dice.chance(20) => self
                .any_call(FunctionSort::Number)
                .map(|call| call.lexemes)
                .or_else(|| self.any_cell(false)),
            Kind::Name => self.any_cell(false),
            Kind::Int => {
                let value = self.any_signed_number();
                Some(
                    self.literal(value)
                        .or_else(|| self.literal(-value))?
                        .lexemes,
                )
            }
            _ => Some(vec![
                self.lexicon.examples[terminal.index()].first()?.clone(),
            ]),
        }
    }

    pub fn assign(&mut self, target: &[Lexeme], value: Piece) -> Option<Piece> {
        let template = self.pick(TemplateKind::Assign)?;
        self.change(template, target, Some(value))
    }

    pub fn read(&mut self, target: &[Lexeme]) -> Option<Piece> {
        let template = self
            .pick(TemplateKind::Input)
            .filter(|_| !self.work.unit.is_function)?;
        self.change(template, target, None)
    }

    /// Fills a template that changes a variable.
    pub fn change(
        &mut self,
        template: &Template,
        target: &[Lexeme],
        value: Option<Piece>,
    ) -> Option<Piece> {
        let mut fillings = vec![(BlankKind::Target, vec![piece_of(target)?])];
        if let Some(value) = value {
            fillings.push((BlankKind::Value, vec![value]));
        }
        // One such as a swap has more variables than one.
        for _ in 1..template.count(BlankKind::Target) {
            fillings.push((BlankKind::Target, vec![piece_of(&self.any_cell(true)?)?]));
        }
        self.fill(template, fillings)
    }

    pub fn give_back(&mut self, value: Piece) -> Option<Piece> {
        let template = self.book.simplest(TemplateKind::Return)?;
        self.fill(template, vec![(BlankKind::Value, vec![value])])
    }

    /// Makes a value part of the output. A module cannot print, and adds it to its result instead.
    pub fn show(&mut self, value: Piece) -> Made {
        if self.work.unit.is_pure {
            let cell = self.any_cell(true)?;
            return Some(vec![self.assign(&cell, value)?]);
        }
        let Some(output) = self.pick(TemplateKind::Output) else {
            let total = vec![self.scratch()?];
            let sum = match &self.book.sum {
                Some(sum) => self.whole(sum.of(&[total.clone(), value.lexemes]))?,
                None => value,
            };
            return Some(vec![self.assign(&total, sum)?]);
        };
        if let Some(statement) = self.fill(output, vec![(BlankKind::Value, vec![value.clone()])]) {
            return Some(vec![statement]);
        }
        let scratch = self.scratch()?;
        let assignment = self.assign(std::slice::from_ref(&scratch), value)?;
        Some(vec![
            assignment,
            self.fill(output, vec![filling(BlankKind::Value, &scratch)])?,
        ])
    }

    pub fn show_cell(&mut self, cell: &[Lexeme]) -> Made {
        self.show(piece_of(cell)?)
    }

    pub fn show_name(&mut self, name: &Lexeme) -> Made {
        self.show(Piece::token(name.clone()))
    }

    pub fn show_number(&mut self, value: i64) -> Made {
        let literal = self.literal(value)?;
        self.show(literal)
    }

    /// Prints every integer that is in sight.
    pub fn show_all(&mut self) -> Made {
        let unit = &self.work.unit;
        let cells: Vec<SetInteger> = unit
            .cells
            .iter()
            .chain(&unit.inner_cells)
            .cloned()
            .collect();
        let mut statements = Vec::new();
        for cell in cells {
            statements.extend(self.show_cell(&cell.lexemes)?);
        }
        Some(statements)
    }

    pub(super) fn scratch(&mut self) -> Option<Lexeme> {
        if self.work.unit.scratch.is_none() {
            let name = self.private_variable()?;
            if self.course.rules.is_module() {
                self.set_up(std::slice::from_ref(&name), 0)?;
            }
            self.work.unit.scratch = Some(name);
        }
        self.work.unit.scratch.clone()
    }
}
