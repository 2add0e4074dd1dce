//! Whole programs, in which anything may meet anything else.

use super::{Composer, FunctionSort, Made, VariableShape};
use crate::actions::rules::Scoping;
use crate::testing::phrasebook::{BlankKind, TemplateKind};
use crate::testing::specimen::Lexeme;

const DEEPEST: usize = 3;
const MOST_LOOPS: usize = 2;

/// How often a kind of statement is drawn before it is clear that the language has none to offer.
const DRAWS: usize = 8;

impl Composer<'_> {
    /// Adds about `size` statements to the main program, and prints its variables at the end.
    pub fn random_program(&mut self, size: usize) {
        self.random_definitions();
        for _ in 0..size {
            if self.has_failed() {
                return;
            }
            let wanted = self.dice.count(1..=2);
            self.add_best_of(wanted, |composer| composer.any_statement());
        }
        self.add(|composer| composer.show_all());
    }

    fn random_definitions(&mut self) {
        if self.dice.chance(50) {
            self.add(|composer| {
                let routine = composer.routine(&|composer| composer.any_statements())?;
                Some([vec![routine], composer.show_all()?].concat())
            });
        }
        if self.dice.chance(40) {
            self.add(|composer| {
                let shape = composer.any_shape(true)?;
                composer.aggregate(&shape)?;
                Some(Vec::new())
            });
        }
        if self.dice.chance(30) {
            self.add(|composer| {
                let class = composer.any_class()?;
                composer.aggregate(&VariableShape::object(class))?;
                Some(Vec::new())
            });
        }
        for _ in 0..self.dice.count(0..=2) {
            self.add(|composer| {
                let callee = composer.any_function()?;
                composer.use_of(callee)
            });
        }
    }

    /// One to three statements, as a body.
    pub fn any_statements(&mut self) -> Made {
        let mut statements = Vec::new();
        let count = if self.dice.chance(50) {
            1
        } else {
            self.dice.count(2..=3)
        };
        for _ in 0..count {
            statements.extend(self.any_statement()?);
        }
        Some(statements)
    }

    /// The same, sometimes with variables of their own.
    fn any_body(&mut self) -> Made {
        if self.book.has_inner_declarations && self.dice.chance(30) {
            let names = self.names_for_a_block();
            return self.with_variables(names, &|composer| composer.any_statements());
        }
        self.any_statements()
    }

    /// `None` stands for a new name. Where a language allows it, one may hide an outer variable.
    fn names_for_a_block(&mut self) -> Vec<Option<Lexeme>> {
        let mut names = vec![None; self.dice.count(1..=2)];
        if self.course.rules.names.scoping == Scoping::Nested && self.dice.chance(40) {
            names[0] = self.any_cell(true).and_then(|cell| cell.first().cloned());
        }
        names
    }

    pub fn any_statement(&mut self) -> Made {
        (0..DRAWS).find_map(|_| self.draw_statement())
    }

    fn draw_statement(&mut self) -> Made {
        let may_nest = self.work.unit.depth < DEEPEST
            && self.dice.chance(100 - 25 * self.work.unit.depth as u32);
        let may_loop = may_nest && self.work.unit.loops < MOST_LOOPS;
        match self.dice.number(0..=19) {
            0..=3 if may_nest => self.any_if(&|composer| composer.any_body()),
            4..=6 if may_loop => self.any_loop(&|composer| composer.any_body()),
            7 | 8 if may_nest => {
                let names = self.names_for_a_block();
                self.block(names, &|composer| composer.any_statements())
            }
            9 if may_nest => self.any_jump(),
            10 => self.any_change(TemplateKind::Input),
            11 => self.any_change(TemplateKind::Update),
            12 => self
                .any_call(FunctionSort::Procedure)
                .map(|call| vec![call]),
            13..=16 => self.any_change(TemplateKind::Assign),
            _ => {
                let value = self.expression(8)?;
                self.show(value)
            }
        }
    }

    /// Changes a variable, and often prints it.
    fn any_change(&mut self, kind: TemplateKind) -> Made {
        let template = self.pick(kind)?;
        if kind == TemplateKind::Input && self.work.unit.is_function {
            return None;
        }
        let target = self.any_cell(true)?;
        let value = match template.blanks_of(BlankKind::Value).next() {
            Some(blank) => Some(self.expression_for(blank, 6)?),
            None => None,
        };
        let mut statements = vec![self.change(template, &target, value)?];
        if !self.work.unit.is_pure && self.dice.chance(60) {
            statements.extend(self.show_cell(&target)?);
        }
        Some(statements)
    }

    /// A jump backwards, or one forwards from the middle of some other statement.
    fn any_jump(&mut self) -> Made {
        if self.work.unit.loops < MOST_LOOPS && self.dice.chance(35) {
            let leaves_a_block = self.dice.chance(30);
            return self.jump_back(leaves_a_block, &|composer| {
                composer.inside(|composer| composer.any_statements())
            });
        }
        let (label, jump) = self.label_and_jump()?;
        let leave = |composer: &mut Composer| {
            Some([composer.any_statement()?, vec![jump.clone()]].concat())
        };
        let mut statements = match self.dice.number(0..=2) {
            0 => self.any_loop(&leave)?,
            1 => self.block(vec![None], &leave)?,
            _ => self.any_if(&leave)?,
        };
        statements.extend(self.inside(|composer| composer.any_statement())?);
        statements.push(label);
        Some(statements)
    }
}
