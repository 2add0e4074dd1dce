//! Calls of the functions and methods that the program has defined.

use super::{Composer, FunctionSort, Made, VariableShape, filling, piece_of};
use crate::testing::grammar::Piece;
use crate::testing::phrasebook::{BlankKind, Template, TemplateKind};
use crate::testing::specimen::Lexeme;

impl Composer<'_> {
    pub(super) fn call_with(
        &mut self,
        name: &Lexeme,
        object: Option<Vec<Lexeme>>,
        arguments: Vec<Piece>,
    ) -> Option<Piece> {
        let wanted = [object.is_some(), !arguments.is_empty()];
        let fits = |template: &&Template| {
            [BlankKind::Owner, BlankKind::List].map(|kind| template.count(kind) == 1) == wanted
        };
        let template = self.book.all(TemplateKind::Call).into_iter().find(fits)?;
        let mut fillings = vec![filling(BlankKind::Name, name), (BlankKind::List, arguments)];
        if let Some(object) = object {
            fillings.push((BlankKind::Owner, vec![piece_of(&object)?]));
        }
        self.fill(template, fillings)
    }

    /// A call with random arguments. Arrays and objects are declared for it if there are none that fit.
    pub fn call(&mut self, callee: usize) -> Option<Piece> {
        let callee = self.work.callees[callee].clone();
        let mut object = None;
        if let Some(class) = callee.class {
            let classes = &self.work.classes;
            let heir = classes.iter().rposition(|heir| heir.bases.contains(&class));
            object = Some(self.any_aggregate(&VariableShape::object(heir.unwrap_or(class)))?);
        }
        let mut arguments = Vec::new();
        for shape in &callee.parameters {
            arguments.push(match shape.is_scalar() {
                true => self
                    .inside(|composer| Some(vec![composer.expression(2)?]))?
                    .pop()?,
                false => piece_of(&self.any_aggregate(shape)?)?,
            });
        }
        self.call_with(&callee.name, object, arguments)
    }

    fn any_aggregate(&mut self, shape: &VariableShape) -> Option<Vec<Lexeme>> {
        let fitting: Vec<_> = self
            .work
            .unit
            .aggregates
            .iter()
            .filter(|known| known.1 == *shape)
            .collect();
        match self.dice.pick(&fitting) {
            Some(known) => Some(known.0.clone()),
            None => Some(vec![self.aggregate(shape)?]),
        }
    }

    /// A call of any function of this sort.
    pub(super) fn any_call(&mut self, sort: FunctionSort) -> Option<Piece> {
        let unit = &self.work.unit;
        // Arguments count as a level, so that calls within calls come to an end.
        if unit.depth > 3 || unit.is_pure && sort == FunctionSort::Procedure {
            return None;
        }
        let callees = &self.work.callees;
        let fits = |&index: &usize| {
            // A function declares no objects just to call their methods.
            callees[index].sort == sort && (callees[index].class.is_none() || !unit.is_function)
        };
        let fitting: Vec<usize> = (0..callees.len()).filter(fits).collect();
        let callee = *self.dice.pick(&fitting)?;
        self.call(callee)
    }

    /// Calls a function, and prints its result if it has one.
    pub fn use_of(&mut self, callee: usize) -> Made {
        let call = self.call(callee)?;
        let result = match self.work.callees[callee].sort {
            FunctionSort::Number => VariableShape::default(),
            FunctionSort::Object(class) => VariableShape::object(class),
            FunctionSort::Procedure | FunctionSort::Constructor => return Some(vec![call]),
        };
        let mut statements = Vec::new();
        for cell in self.cells_of(&call.lexemes, &result, false)? {
            statements.extend(self.show_cell(&cell.lexemes)?);
        }
        Some(statements)
    }

    /// Calls every function and method once.
    pub fn use_of_all(&mut self) -> Made {
        let mut statements = Vec::new();
        for callee in 0..self.work.callees.len() {
            statements.extend(self.use_of(callee)?);
        }
        Some(statements)
    }
}
