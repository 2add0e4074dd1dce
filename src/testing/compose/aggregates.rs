//! Arrays and objects, for the languages that have them.
//!
//! Every element and field is set before anything reads it, and from then on it is a cell like any
//! variable. So the rest of the composer uses them without knowing.

use super::{Composer, SetInteger, filling, piece_of};
use crate::testing::grammar::Piece;
use crate::testing::phrasebook::{BlankKind, DeclarationSite, TemplateKind, TypeSort};
use crate::testing::specimen::Lexeme;

/// A variable with more cells than this takes too many lines to set.
const MOST_CELLS: usize = 8;

/// The type of a variable. The default is one integer.
#[derive(Clone, Default, PartialEq)]
pub struct VariableShape {
    /// An index into the program's classes.
    pub class: Option<usize>,
    pub sizes: Vec<i64>,
}

impl VariableShape {
    pub fn array(sizes: &[i64]) -> Self {
        VariableShape {
            class: None,
            sizes: sizes.to_vec(),
        }
    }

    pub fn object(class: usize) -> Self {
        VariableShape {
            class: Some(class),
            sizes: Vec::new(),
        }
    }

    pub(super) fn is_scalar(&self) -> bool {
        *self == VariableShape::default()
    }
}

impl Composer<'_> {
    pub(super) fn any_shape(&mut self, is_aggregate: bool) -> Option<VariableShape> {
        let classes: Vec<usize> = (0..self.work.classes.len()).collect();
        Some(
            match self.dice.number(if is_aggregate { 0..=4 } else { 0..=11 }) {
                0 if is_aggregate => VariableShape::array(&[2, self.dice.number(2..=3)]),
                1 | 2 if !classes.is_empty() => VariableShape::object(*self.dice.pick(&classes)?),
                0..=4 => VariableShape::array(&[self.dice.number(2..=4)]),
                _ => VariableShape::default(),
            },
        )
    }

    pub(super) fn typed_declaration(
        &mut self,
        site: DeclarationSite,
        shape: &VariableShape,
    ) -> Option<(Lexeme, Piece)> {
        let ty = if shape.class.is_some() {
            TypeSort::Class
        } else {
            TypeSort::Integer
        };
        let template = *self
            .book
            .declarations(site, ty, shape.sizes.len())
            .first()?;
        let name = self.fresh_name(template)?;
        let mut fillings = vec![filling(BlankKind::Name, &name)];
        if let Some(class) = shape.class {
            fillings.push(filling(BlankKind::Class, &self.work.classes[class].name));
        }
        for &size in &shape.sizes {
            fillings.push((BlankKind::Subscript, vec![self.literal(size)?]));
        }
        Some((name, self.fill(template, fillings)?))
    }

    /// Declares an array or an object, and sets all of it.
    pub fn aggregate(&mut self, shape: &VariableShape) -> Option<Lexeme> {
        let (name, declaration) = self.typed_declaration(DeclarationSite::Statement, shape)?;
        self.work.unit.declarations.push(declaration);
        let cells = self.cells_of(std::slice::from_ref(&name), shape, true)?;
        if cells.len() > MOST_CELLS {
            return None;
        }
        for cell in &cells {
            let value = self.dice.number(1..=40);
            self.set_up(&cell.lexemes, value)?;
        }
        self.work.unit.cells.extend(cells);
        self.work
            .unit
            .aggregates
            .push((vec![name.clone()], shape.clone()));
        Some(name)
    }

    /// Every integer in a variable: `v[0]`, `v[1]`, or `p.x`, `p.v[0]`.
    pub(super) fn cells_of(
        &mut self,
        whole: &[Lexeme],
        shape: &VariableShape,
        is_writable: bool,
    ) -> Option<Vec<SetInteger>> {
        let mut cells = Vec::new();
        if let Some((&size, sizes)) = shape.sizes.split_first() {
            let element = VariableShape {
                class: shape.class,
                sizes: sizes.to_vec(),
            };
            for index in 0..size {
                let index = self.literal(index)?;
                let part = self.part(
                    TemplateKind::Index,
                    whole,
                    (BlankKind::Subscript, vec![index]),
                )?;
                cells.extend(self.cells_of(&part, &element, is_writable)?);
            }
        } else if let Some(class) = shape.class {
            for (field, shape) in self.work.classes[class].fields.clone() {
                let part = self.part(
                    TemplateKind::Member,
                    whole,
                    filling(BlankKind::Name, &field),
                )?;
                cells.extend(self.cells_of(&part, &shape, is_writable)?);
            }
        } else {
            cells.push(SetInteger {
                lexemes: whole.to_vec(),
                is_writable,
                is_global: false,
            });
        }
        Some(cells)
    }

    pub(super) fn part(
        &mut self,
        kind: TemplateKind,
        whole: &[Lexeme],
        which: (BlankKind, Vec<Piece>),
    ) -> Option<Vec<Lexeme>> {
        let owner = (BlankKind::Owner, vec![piece_of(whole)?]);
        Some(
            self.fill(self.book.simplest(kind)?, vec![owner, which])?
                .lexemes,
        )
    }

    /// `v[counter]` for each array that has every index from `least` to `greatest`.
    pub(super) fn elements_at(
        &mut self,
        counter: &Lexeme,
        least: i64,
        greatest: i64,
    ) -> Vec<SetInteger> {
        let mut cells = Vec::new();
        for (array, mut shape) in self.work.unit.aggregates.clone() {
            if shape.sizes.is_empty() || least < 0 || greatest >= shape.sizes.remove(0) {
                continue;
            }
            let element = self.part(
                TemplateKind::Index,
                &array,
                filling(BlankKind::Subscript, counter),
            );
            let is_writable = !self.work.unit.is_pure;
            cells.extend(
                element
                    .and_then(|element| self.cells_of(&element, &shape, is_writable))
                    .unwrap_or_default(),
            );
        }
        cells
    }
}
