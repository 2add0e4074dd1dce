//! Statements that hold others or jump: `if`, loops, blocks, labels and routines.

use super::{Composer, Made, Maker, SetInteger, Subprogram, filling};
use crate::actions::rules::Labels;
use crate::testing::grammar::Piece;
use crate::testing::phrasebook::{BlankKind, Container, Counting, Template, TemplateKind};
use crate::testing::specimen::Lexeme;

impl Composer<'_> {
    /// Makes the inside of another statement. What it declares is out of sight afterwards.
    pub fn inside(&mut self, make: impl FnOnce(&mut Composer) -> Made) -> Made {
        let in_sight = self.work.unit.inner_cells.len();
        self.work.unit.depth += 1;
        let made = make(self);
        self.work.unit.depth -= 1;
        self.work.unit.inner_cells.truncate(in_sight);
        made
    }

    /// Fills an `if` or a loop with these values, and a body from `make` for each blank that takes one.
    pub fn compound(
        &mut self,
        template: &Template,
        values: Vec<Piece>,
        make: Maker,
    ) -> Option<Piece> {
        let mut fillings: Vec<_> = values
            .into_iter()
            .map(|value| (BlankKind::Value, vec![value]))
            .collect();
        for _ in template.blanks_of(BlankKind::Statements) {
            fillings.push((BlankKind::Statements, self.inside(make)?));
        }
        self.fill(template, fillings)
    }

    /// Any `if`, on random values. Now and then they are equal, which is where relations differ.
    pub fn any_if(&mut self, make: Maker) -> Made {
        let template = self.pick(TemplateKind::If)?;
        let mut values: Vec<Piece> = Vec::new();
        for blank in template.blanks_of(BlankKind::Value) {
            match values.first().cloned() {
                Some(same) if self.dice.chance(20) && self.takes(blank, &same) => values.push(same),
                _ => values.push(self.expression_for(blank, 2)?),
            }
        }
        Some(vec![self.compound(template, values, make)?])
    }

    /// Any loop that makes at least two passes.
    pub fn any_loop(&mut self, make: Maker) -> Made {
        let book = self.book;
        let countings: Vec<&Counting> = book
            .countings
            .iter()
            .filter(|counting| counting.passes >= 2)
            .collect();
        if let Some(template) = self.pick(TemplateKind::Times)
            && (countings.is_empty() || self.dice.chance(40))
        {
            let mut values = Vec::new();
            // A guard of such a loop tends to want its first value to be the larger.
            for (blank, least) in template.blanks_of(BlankKind::Value).zip([2, 0, 2, 2]) {
                let value = self.dice.number(least..=least + 1);
                values.push(self.operand(blank, value)?);
            }
            return self
                .repeated(|composer| Some(vec![composer.compound(template, values, make)?]));
        }
        let counting = self.dice.pick(&countings)?;
        self.counting_loop(counting, make)
    }

    fn repeated(&mut self, make: impl FnOnce(&mut Composer) -> Made) -> Made {
        self.work.unit.loops += 1;
        let made = make(self);
        self.work.unit.loops -= 1;
        made
    }

    /// The counter for the next level of loop.
    fn counter(&mut self) -> Option<Lexeme> {
        while self.work.unit.counters.len() <= self.work.unit.loops {
            let counter = self.private_variable()?;
            self.work.unit.counters.push(counter);
        }
        Some(self.work.unit.counters[self.work.unit.loops].clone())
    }

    /// `counter = counter + step`
    pub fn step(&mut self, counter: &Lexeme, step: i64) -> Option<Piece> {
        let book = self.book;
        let (formula, amount) = match &book.difference {
            Some(difference) if step < 0 => (difference, -step),
            _ => (book.sum.as_ref()?, step),
        };
        let operands = [vec![counter.clone()], self.literal(amount)?.lexemes];
        let value = self.whole(formula.of(&operands))?;
        self.assign(std::slice::from_ref(counter), value)
    }

    /// Sets a counter, and loops while the body and then a step of the counter run.
    pub fn counting_loop(&mut self, counting: &Counting, make: Maker) -> Made {
        let template = &counting.template;
        // Not always a literal, or one bug in assigning literals would hide every loop.
        let start = match self.dice.chance(80) {
            true => self.literal(counting.start)?,
            false => Piece::token(self.variable_with(counting.start)?),
        };
        let mut statements = Vec::new();
        let mut fillings = Vec::new();
        let declares_its_counter = template.count(BlankKind::Name) == 1;
        let counter = if declares_its_counter {
            self.fresh_name(template)?
        } else {
            self.counter()?
        };
        if declares_its_counter {
            fillings.push(filling(BlankKind::Name, &counter));
            fillings.push((BlankKind::Value, vec![start]));
        } else {
            statements.push(self.assign(std::slice::from_ref(&counter), start)?);
        }
        let mut compared = [
            filling(BlankKind::Value, &counter),
            (BlankKind::Value, vec![self.literal(counting.bound)?]),
        ];
        if !counting.is_counter_first {
            compared.reverse();
        }
        fillings.extend(compared);

        let mut body = self.repeated(|composer| {
            composer.inside(|composer| {
                composer.bring_into_sight(&counter, counting);
                make(composer)
            })
        })?;
        let step = self.step(&counter, counting.step)?;
        if template.count(BlankKind::Statements) == 2 {
            fillings.push((BlankKind::Statements, vec![step]));
        } else {
            body.push(step);
        }
        fillings.push((BlankKind::Statements, body));
        statements.push(self.fill(template, fillings)?);
        Some(statements)
    }

    /// Lets a loop's body read its counter, and use it as an index where that stays in range.
    fn bring_into_sight(&mut self, counter: &Lexeme, counting: &Counting) {
        let last = counting.start + counting.step * (counting.passes - 1);
        let mut cells =
            self.elements_at(counter, counting.start.min(last), counting.start.max(last));
        cells.push(SetInteger {
            lexemes: vec![counter.clone()],
            is_writable: false,
            is_global: false,
        });
        self.work.unit.inner_cells.extend(cells);
    }

    /// Statements with variables of their own: new ones, and any that are named.
    pub fn with_variables(&mut self, names: Vec<Option<Lexeme>>, make: Maker) -> Made {
        if !self.book.has_inner_declarations {
            return None;
        }
        let mut declarations = Vec::new();
        let mut statements = Vec::new();
        for name in names {
            let (_, declaration, setup) = self.inner_variable(name)?;
            declarations.push(declaration);
            statements.extend(setup);
        }
        statements.extend(make(self)?);
        Some([declarations, statements].concat())
    }

    pub fn block(&mut self, names: Vec<Option<Lexeme>>, make: Maker) -> Made {
        self.book.container(Container::Block)?;
        let inside = self.inside(|composer| composer.with_variables(names, make))?;
        Some(vec![self.enclose(Container::Block, &inside)?])
    }

    /// A statement that places a new label, and one that jumps to it.
    pub fn label_and_jump(&mut self) -> Option<(Piece, Piece)> {
        let label = self.pick(TemplateKind::Label)?;
        let goto = self.pick(TemplateKind::Goto)?;
        let name = match self.course.rules.names.labels {
            Labels::Variables => self.private_variable()?,
            _ => self.fresh_name(label)?,
        };
        let name = vec![filling(BlankKind::Name, &name)];
        Some((self.fill(label, name.clone())?, self.fill(goto, name)?))
    }

    /// `if value < bound then statements`
    pub fn if_below(
        &mut self,
        value: Piece,
        bound: Piece,
        statements: Vec<Piece>,
    ) -> Option<Piece> {
        let (template, is_exchanged) = self.book.if_below.as_ref()?;
        let values = if *is_exchanged {
            [bound, value]
        } else {
            [value, bound]
        };
        let mut fillings = values.map(|value| (BlankKind::Value, vec![value])).to_vec();
        fillings.push((BlankKind::Statements, statements));
        if template.count(BlankKind::Statements) == 2 {
            fillings.push((BlankKind::Statements, self.show_number(0)?));
        }
        self.fill(template, fillings)
    }

    /// For a value that is never negative. Where a condition is any number, that is the value itself.
    pub fn if_positive(&mut self, value: Piece, statements: Vec<Piece>) -> Option<Piece> {
        if self.book.if_below.is_some() {
            let zero = self.literal(0)?;
            return self.if_below(zero, value, statements);
        }
        let template = self.book.simplest(TemplateKind::If)?;
        let fillings = vec![
            (BlankKind::Value, vec![value]),
            (BlankKind::Statements, statements),
        ];
        self.fill(template, fillings)
    }

    /// A loop made of a label and a jump back to it, which may leave a block on its way.
    pub fn jump_back(&mut self, leaves_a_block: bool, make: Maker) -> Made {
        let (label, jump) = self.label_and_jump()?;
        let counter = self.counter()?;
        let [start, bound] = [self.literal(0)?, self.literal(2)?];
        let mut statements = vec![self.assign(std::slice::from_ref(&counter), start)?, label];
        statements.extend(self.repeated(make)?);
        statements.push(self.step(&counter, 1)?);
        let mut jump = vec![jump];
        if leaves_a_block {
            jump = self.block(vec![None], &|composer| {
                Some([composer.show_all()?, jump.clone()].concat())
            })?;
        }
        statements.push(self.if_below(Piece::token(counter), bound, jump)?);
        Some(statements)
    }

    /// Defines a routine, which sees the global variables, and gives the statement that runs it.
    pub fn routine(&mut self, make: Maker) -> Option<Piece> {
        self.book.container(Container::Routine)?;
        let goto = self.pick(TemplateKind::Goto)?;
        let name = self.fresh_name(goto)?;
        self.variable_at(4, true)?;
        let globals = self.work.unit.cells.iter().filter(|cell| cell.is_global);
        let unit = Subprogram {
            cells: globals.cloned().collect(),
            ..Subprogram::default()
        };
        let body = self.function_body(unit, make)?;
        let definition = self.enclose(
            Container::Routine,
            &[&[Piece::token(name.clone())], &body[..]].concat(),
        )?;
        self.work.function_definitions.push(definition);
        self.fill(goto, vec![filling(BlankKind::Name, &name)])
    }

    /// The declarations and statements of a function that starts out as `unit`.
    pub(super) fn function_body(
        &mut self,
        mut unit: Subprogram,
        make: impl FnOnce(&mut Composer) -> Made,
    ) -> Made {
        unit.is_function = true;
        let outer = std::mem::replace(&mut self.work.unit, unit);
        let statements = make(self);
        let unit = std::mem::replace(&mut self.work.unit, outer);
        Some([unit.declarations, unit.setup, statements?].concat())
    }
}
