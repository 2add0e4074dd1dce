//! Classes, and objects that a constructor sets up.

use super::{Composer, FunctionSort, Made, VariableShape, filling, piece_of};
use crate::testing::grammar::Piece;
use crate::testing::phrasebook::{BlankKind, Container, DeclarationSite, TemplateKind};
use crate::testing::specimen::Lexeme;

#[derive(Clone)]
pub struct ClassPlan {
    pub name: Lexeme,
    /// The inherited ones too.
    pub fields: Vec<(Lexeme, VariableShape)>,
    pub bases: Vec<usize>,
}

impl Composer<'_> {
    pub fn any_class(&mut self) -> Option<usize> {
        let mut bases = Vec::new();
        if self.dice.chance(25) {
            bases.push(self.class(&[], &[VariableShape::default()], &[])?);
        }
        let fields = [VariableShape::default(), self.any_shape(false)?];
        let mut methods = Vec::new();
        for _ in 0..self.dice.count(0..=2) {
            methods.push((self.dice.count(0..=2), self.any_function_sort()));
        }
        self.names_own_object = self.book.own_object.is_some() && self.dice.chance(30);
        self.class(&bases, &fields, &methods)
    }

    /// Defines a class. Each method is given as its number of parameters, and its sort.
    pub fn class(
        &mut self,
        bases: &[usize],
        fields: &[VariableShape],
        methods: &[(usize, FunctionSort)],
    ) -> Option<usize> {
        self.book.container(Container::Class)?;
        let name = self.fresh_name(self.book.plain_declarations().first()?)?;
        let mut pieces = vec![Piece::token(name.clone())];
        pieces.extend(self.list_of_bases(bases)?);
        let mut plan = ClassPlan {
            name,
            fields: Vec::new(),
            bases: bases.to_vec(),
        };
        for &base in bases {
            plan.fields
                .extend_from_slice(&self.work.classes[base].fields);
        }
        for shape in fields {
            let (field, declaration) = self.typed_declaration(DeclarationSite::Field, shape)?;
            pieces.push(declaration);
            plan.fields.push((field, shape.clone()));
        }
        self.work.classes.push(plan);
        let class = self.work.classes.len() - 1;
        pieces.extend(self.methods(class, methods)?);
        let definition = self.enclose(Container::Class, &pieces)?;
        self.work.class_definitions.push(definition);
        Some(class)
    }

    /// Several are joined first, or `A B` could be taken for a field's declaration.
    fn list_of_bases(&mut self, bases: &[usize]) -> Made {
        let name = |&base: &usize| Piece::token(self.work.classes[base].name.clone());
        let names: Vec<Piece> = bases.iter().map(name).collect();
        if names.len() < 2 {
            return Some(names);
        }
        Some(vec![self.enclose(Container::Bases, &names)?])
    }

    /// Defines a class's methods, and gives their headings.
    fn methods(&mut self, class: usize, methods: &[(usize, FunctionSort)]) -> Made {
        let first_method = self.work.function_definitions.len();
        let mut headings = Vec::new();
        for &(count, sort) in methods {
            let body = |composer: &mut Composer| match sort {
                FunctionSort::Constructor => composer.constructor_body(count),
                _ => composer.any_function_body(),
            };
            let parameters = vec![VariableShape::default(); count];
            headings.push(self.define(Some(class), parameters, sort, &body)??);
        }
        if !methods.is_empty() && self.book.container(Container::Implementation).is_some() {
            let mut pieces = vec![Piece::token(self.work.classes[class].name.clone())];
            pieces.extend(self.work.function_definitions.split_off(first_method));
            let implementation = self.enclose(Container::Implementation, &pieces)?;
            self.work.function_definitions.push(implementation);
        }
        Some(headings)
    }

    /// Gives each field a parameter's value, or a number once those run out.
    fn constructor_body(&mut self, parameters: usize) -> Made {
        let cells = self.work.unit.cells.clone();
        let (parameters, fields) = cells.split_at(parameters);
        let mut statements = Vec::new();
        for (index, field) in fields.iter().enumerate() {
            let number = self.dice.number(1..=40);
            let value = match parameters.get(index) {
                Some(parameter) => piece_of(&parameter.lexemes)?,
                None => self.literal(number)?,
            };
            statements.push(self.assign(&field.lexemes, value)?);
        }
        Some(statements)
    }

    /// Declares an object, and has the constructor with so many parameters set all of it.
    pub fn constructed(&mut self, class: usize, parameters: usize) -> Option<()> {
        let templates = self.book.all(TemplateKind::Construct);
        let lists = usize::from(parameters > 0);
        let template = templates
            .into_iter()
            .find(|it| it.count(BlankKind::List) == lists)?;
        let name = self.fresh_name(template)?;
        let mut arguments = Vec::new();
        for _ in 0..parameters {
            let number = self.dice.number(41..=99);
            arguments.push(self.literal(number)?);
        }
        let fillings = vec![
            filling(BlankKind::Name, &name),
            filling(BlankKind::Class, &self.work.classes[class].name),
            (BlankKind::List, arguments),
        ];
        let declaration = self.fill(template, fillings)?;
        self.work.unit.declarations.push(declaration);
        let shape = VariableShape::object(class);
        let cells = self.cells_of(std::slice::from_ref(&name), &shape, true)?;
        self.work.unit.cells.extend(cells);
        self.work.unit.aggregates.push((vec![name], shape));
        Some(())
    }
}
