//! Definitions of functions, methods and constructors.

use super::{Composer, Made, Maker, Subprogram, VariableShape, filling, piece_of};
use crate::testing::grammar::Piece;
use crate::testing::phrasebook::{
    BlankKind, Container, DeclarationSite, Template, TemplateKind, TypeSort,
};
use crate::testing::specimen::Lexeme;

/// What a function is for. One that gives nothing may print, and change what it is given.
#[derive(Clone, Copy, PartialEq)]
pub enum FunctionSort {
    /// It gives an integer.
    Number,
    /// It gives an object of the class with this index.
    Object(usize),
    Procedure,
    Constructor,
}

/// A function or a method that can be called by its name.
#[derive(Clone)]
pub struct FunctionPlan {
    pub name: Lexeme,
    pub class: Option<usize>,
    pub parameters: Vec<VariableShape>,
    pub sort: FunctionSort,
}

impl FunctionSort {
    fn heading(self, has_body: bool) -> TemplateKind {
        let result = match self {
            FunctionSort::Number => TypeSort::Integer,
            FunctionSort::Object(_) => TypeSort::Class,
            FunctionSort::Procedure => TypeSort::Void,
            FunctionSort::Constructor => return TemplateKind::Constructor { has_body },
        };
        TemplateKind::Heading { has_body, result }
    }

    fn has_result(self) -> bool {
        matches!(self, FunctionSort::Number | FunctionSort::Object(_))
    }
}

impl<'a> Composer<'a> {
    fn heading_template(
        &self,
        sort: FunctionSort,
        has_body: bool,
        has_class: bool,
        has_list: bool,
    ) -> Option<&'a Template> {
        let fits = |template: &&Template| {
            [BlankKind::Class, BlankKind::List].map(|kind| template.count(kind) == 1)
                == [has_class, has_list]
        };
        self.book.all(sort.heading(has_body)).into_iter().find(fits)
    }

    pub(super) fn main_function(&mut self, body: &[Piece]) -> Option<Piece> {
        let sort = if self.course.rules.is_module() {
            FunctionSort::Number
        } else {
            FunctionSort::Procedure
        };
        let template = self.heading_template(sort, true, false, false)?;
        let name = Lexeme::new(template.name_terminal()?, "main");
        let heading = self.fill(template, vec![filling(BlankKind::Name, &name)])?;
        self.enclose(Container::Function, &[&[heading], body].concat())
    }

    /// A function of random parameters and statements.
    pub fn any_function(&mut self) -> Option<usize> {
        let mut parameters = Vec::new();
        for _ in 0..self.dice.count(0..=3) {
            parameters.push(self.any_shape(false)?);
        }
        let sort = self.any_function_sort();
        self.function(parameters, sort, &|composer| composer.any_function_body())
    }

    pub(super) fn any_function_sort(&mut self) -> FunctionSort {
        let procedure = self.heading_template(FunctionSort::Procedure, true, false, false);
        if procedure.is_none() || self.dice.chance(60) {
            FunctionSort::Number
        } else {
            FunctionSort::Procedure
        }
    }

    pub fn any_function_body(&mut self) -> Made {
        let mut statements = self.inside(|composer| composer.any_statement())?;
        if self.work.unit.is_pure {
            let result = self.expression(4)?;
            statements.push(self.give_back(result)?);
        }
        Some(statements)
    }

    /// Defines a free function, and gives its index among the callees.
    pub fn function(
        &mut self,
        parameters: Vec<VariableShape>,
        sort: FunctionSort,
        make: Maker,
    ) -> Option<usize> {
        self.define(None, parameters, sort, make)?;
        Some(self.work.callees.len() - 1)
    }

    /// Gives the heading that goes in its class, if it has a class.
    pub(super) fn define(
        &mut self,
        class: Option<usize>,
        parameters: Vec<VariableShape>,
        sort: FunctionSort,
        make: Maker,
    ) -> Option<Option<Piece>> {
        let has_list = !parameters.is_empty();
        let qualified = self.heading_template(sort, true, class.is_some(), has_list);
        let template = qualified.or(self.heading_template(sort, true, false, has_list))?;
        let name = match sort {
            FunctionSort::Constructor => None,
            _ => Some(self.fresh_name(template)?),
        };
        let (unit, list) = self.function_start(class, &parameters, sort)?;

        let mut fillings = vec![(BlankKind::List, list)];
        if let Some(name) = &name {
            fillings.push(filling(BlankKind::Name, name));
        }
        if let FunctionSort::Object(result) = sort {
            fillings.push(filling(
                BlankKind::ResultClass,
                &self.work.classes[result].name,
            ));
        }
        let mut in_class = None;
        if let Some(class) = class {
            let declaration = self.heading_template(sort, false, false, has_list)?;
            in_class = self.fill(declaration, fillings.clone());
            fillings.push(filling(BlankKind::Class, &self.work.classes[class].name));
        }
        let heading = self.fill(template, fillings)?;
        let body = self.function_body(unit, make)?;
        let definition = self.enclose(Container::Function, &[&[heading], &body[..]].concat())?;
        self.work.function_definitions.push(definition);
        if let Some(name) = name {
            self.work.callees.push(FunctionPlan {
                name,
                class,
                parameters,
                sort,
            });
        }
        Some(in_class)
    }

    /// A function with its parameters and its class's fields in sight, and the parameters' declarations.
    fn function_start(
        &mut self,
        class: Option<usize>,
        parameters: &[VariableShape],
        sort: FunctionSort,
    ) -> Option<(Subprogram, Vec<Piece>)> {
        let is_pure = sort.has_result();
        let mut unit = Subprogram {
            is_pure,
            ..Subprogram::default()
        };
        let mut declarations = Vec::new();
        for shape in parameters {
            let (name, declaration) = self.typed_declaration(DeclarationSite::Parameter, shape)?;
            declarations.push(declaration);
            self.admit(&mut unit, vec![name], shape, shape.is_scalar() || !is_pure)?;
        }
        if let Some(class) = class {
            for (field, shape) in self.work.classes[class].fields.clone() {
                let field = self.own_field(field)?;
                self.admit(&mut unit, field, &shape, !is_pure)?;
            }
        }
        Some((unit, declarations))
    }

    /// `x`, or `self.x` if the program is to say so.
    fn own_field(&mut self, field: Lexeme) -> Option<Vec<Lexeme>> {
        if !self.names_own_object {
            return Some(vec![field]);
        }
        let own_object = [self.book.own_object.clone()?];
        self.part(
            TemplateKind::Member,
            &own_object,
            filling(BlankKind::Name, &field),
        )
    }

    /// Brings a parameter or a field into a function's sight.
    fn admit(
        &mut self,
        unit: &mut Subprogram,
        whole: Vec<Lexeme>,
        shape: &VariableShape,
        is_writable: bool,
    ) -> Option<()> {
        unit.cells
            .extend(self.cells_of(&whole, shape, is_writable)?);
        if !shape.is_scalar() {
            unit.aggregates.push((whole, shape.clone()));
        }
        Some(())
    }

    /// `f(n) = n` if `n` is 0, or else `f(n - 1) + n`, which needs its own `n` after the call.
    pub fn recursive_function(&mut self) -> Option<usize> {
        let template = self.heading_template(FunctionSort::Number, true, false, true)?;
        let names = &self.lexicon.examples[template.name_terminal()?.index()];
        let name = names.get(self.work.names_used)?.clone();
        self.function(
            vec![VariableShape::default()],
            FunctionSort::Number,
            &|composer| {
                let book = composer.book;
                let n = composer.work.unit.cells.first()?.lexemes.clone();
                let result = composer.variable_with(0)?;
                let less = book
                    .difference
                    .as_ref()?
                    .of(&[n.clone(), composer.literal(1)?.lexemes]);
                let argument = composer.whole(less)?;
                let call = composer.call_with(&name, None, vec![argument])?;
                let sum = composer.whole(book.sum.as_ref()?.of(&[call.lexemes, n.clone()]))?;
                let assignment = composer.assign(std::slice::from_ref(&result), sum)?;
                let guarded = composer.if_positive(piece_of(&n)?, vec![assignment])?;
                Some(vec![guarded, composer.give_back(Piece::token(result))?])
            },
        )
    }
}
