//! Arrays, classes and functions, for the languages that have them.
//!
//! Every element and field is set before anything reads it, and from then on it is a cell like any
//! variable. So the rest of the composer uses them without knowing.

use super::{Composer, Made, Maker, SetInteger, Subprogram, filling, piece_of};
use crate::testing::grammar::Piece;
use crate::testing::phrasebook::{
    BlankKind, Container, DeclarationSite, Template, TemplateKind, TypeSort,
};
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

#[derive(Clone)]
pub struct ClassPlan {
    name: Lexeme,
    /// The inherited ones too.
    fields: Vec<(Lexeme, VariableShape)>,
    bases: Vec<usize>,
}

/// A function or a method.
#[derive(Clone)]
pub struct FunctionPlan {
    name: Lexeme,
    class: Option<usize>,
    parameters: Vec<VariableShape>,
    /// Whether it gives a value. If it does not, it may print, and change what it is given.
    has_result: bool,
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

    fn is_scalar(&self) -> bool {
        *self == VariableShape::default()
    }
}

impl<'a> Composer<'a> {
    // Variables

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

    fn typed_declaration(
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
    pub fn aggregate(&mut self, shape: &VariableShape) -> Option<Vec<Lexeme>> {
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
        Some(vec![name])
    }

    /// Every integer in a variable: `v[0]`, `v[1]`, or `p.x`, `p.v[0]`.
    fn cells_of(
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

    fn part(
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

    // Functions

    fn heading_template(
        &self,
        has_body: bool,
        has_result: bool,
        has_class: bool,
        has_list: bool,
    ) -> Option<&'a Template> {
        let result = if has_result {
            TypeSort::Integer
        } else {
            TypeSort::Void
        };
        let fits = |template: &&Template| {
            [BlankKind::Class, BlankKind::List].map(|kind| template.count(kind) == 1)
                == [has_class, has_list]
        };
        self.book
            .all(TemplateKind::Heading { has_body, result })
            .into_iter()
            .find(fits)
    }

    pub(super) fn main_function(&mut self, body: &[Piece]) -> Option<Piece> {
        let template = self.heading_template(true, self.course.rules.is_module(), false, false)?;
        let name = Lexeme::new(template.name_terminal()?, "main");
        let heading = self.fill(template, vec![filling(BlankKind::Name, &name)])?;
        self.enclose(Container::Function, &[&[heading], body].concat())
    }

    /// A function of random parameters and statements.
    pub fn any_function(&mut self) -> Option<usize> {
        let (parameters, has_result) = self.any_signature()?;
        self.function(parameters, has_result, &|composer| {
            composer.any_function_body()
        })
    }

    fn any_signature(&mut self) -> Option<(Vec<VariableShape>, bool)> {
        let mut parameters = Vec::new();
        for _ in 0..self.dice.count(0..=3) {
            parameters.push(self.any_shape(false)?);
        }
        let may_be_void = self.heading_template(true, false, false, false).is_some();
        Some((parameters, !may_be_void || self.dice.chance(60)))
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
        has_result: bool,
        make: Maker,
    ) -> Option<usize> {
        self.define(None, parameters, has_result, make)
            .map(|(callee, _)| callee)
    }

    /// For a method, also gives the heading that goes in its class.
    fn define(
        &mut self,
        class: Option<usize>,
        parameters: Vec<VariableShape>,
        has_result: bool,
        make: Maker,
    ) -> Option<(usize, Option<Piece>)> {
        let has_list = !parameters.is_empty();
        let class_name = class.map(|class| self.work.classes[class].name.clone());
        let qualified = self.heading_template(true, has_result, class.is_some(), has_list);
        let template = qualified.or(self.heading_template(true, has_result, false, has_list))?;
        let name = self.fresh_name(template)?;

        let mut unit = Subprogram {
            is_pure: has_result,
            ..Subprogram::default()
        };
        let mut list = Vec::new();
        for shape in &parameters {
            let (parameter, declaration) =
                self.typed_declaration(DeclarationSite::Parameter, shape)?;
            list.push(declaration);
            self.admit(
                &mut unit,
                parameter,
                shape,
                shape.is_scalar() || !has_result,
            )?;
        }
        for (field, shape) in class
            .map(|class| self.work.classes[class].fields.clone())
            .unwrap_or_default()
        {
            self.admit(&mut unit, field, &shape, !has_result)?;
        }
        let mut fillings = vec![filling(BlankKind::Name, &name), (BlankKind::List, list)];
        let mut in_class = None;
        if let Some(class_name) = &class_name {
            in_class = self.fill(
                self.heading_template(false, has_result, false, has_list)?,
                fillings.clone(),
            );
            fillings.push(filling(BlankKind::Class, class_name));
        }
        let heading = self.fill(template, fillings)?;
        let callee = FunctionPlan {
            name,
            class,
            parameters,
            has_result,
        };
        let body = self.function_body(unit, make)?;
        let definition = self.enclose(Container::Function, &[&[heading], &body[..]].concat())?;
        self.work.function_definitions.push(definition);
        self.work.callees.push(callee);
        Some((self.work.callees.len() - 1, in_class))
    }

    /// Brings a parameter or a field into a function's sight.
    fn admit(
        &mut self,
        unit: &mut Subprogram,
        name: Lexeme,
        shape: &VariableShape,
        is_writable: bool,
    ) -> Option<()> {
        unit.cells
            .extend(self.cells_of(std::slice::from_ref(&name), shape, is_writable)?);
        if !shape.is_scalar() {
            unit.aggregates.push((vec![name], shape.clone()));
        }
        Some(())
    }

    /// `f(n) = n` if `n` is 0, or else `f(n - 1) + n`, which needs its own `n` after the call.
    pub fn recursive_function(&mut self) -> Option<usize> {
        let template = self.heading_template(true, true, false, true)?;
        let names = &self.lexicon.examples[template.name_terminal()?.index()];
        let name = names.get(self.work.names_used)?.clone();
        self.function(vec![VariableShape::default()], true, &|composer| {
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
        })
    }

    // Calls

    fn call_with(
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
            None => self.aggregate(shape),
        }
    }

    /// A call that gives a value, or one that is a statement.
    pub(super) fn any_call(&mut self, has_result: bool) -> Option<Piece> {
        let unit = &self.work.unit;
        // Arguments count as a level, so that calls within calls come to an end.
        if unit.depth > 3 || unit.is_pure && !has_result {
            return None;
        }
        let callees = &self.work.callees;
        let fits = |&index: &usize| {
            // A function declares no objects just to call their methods.
            callees[index].has_result == has_result
                && (callees[index].class.is_none() || !unit.is_function)
        };
        let fitting: Vec<usize> = (0..callees.len()).filter(fits).collect();
        let callee = *self.dice.pick(&fitting)?;
        self.call(callee)
    }

    /// Calls a function, and prints its result if it has one.
    pub fn use_of(&mut self, callee: usize) -> Made {
        let call = self.call(callee)?;
        if self.work.callees[callee].has_result {
            return self.show_cell(&call.lexemes);
        }
        Some(vec![call])
    }

    // Classes

    pub fn any_class(&mut self) -> Option<usize> {
        let mut bases = Vec::new();
        if self.dice.chance(25) {
            bases.push(self.class(&[], &[VariableShape::default()], &[])?);
        }
        let fields = [VariableShape::default(), self.any_shape(false)?];
        let mut methods = Vec::new();
        for _ in 0..self.dice.count(0..=2) {
            let (_, has_result) = self.any_signature()?;
            methods.push((self.dice.count(0..=2), has_result));
        }
        self.class(&bases, &fields, &methods)
    }

    /// Defines a class. Each method is given as its number of parameters, and whether it has a result.
    pub fn class(
        &mut self,
        bases: &[usize],
        fields: &[VariableShape],
        methods: &[(usize, bool)],
    ) -> Option<usize> {
        self.book.container(Container::Class)?;
        let name = self.fresh_name(self.book.plain_declarations().first()?)?;
        let mut pieces = vec![Piece::token(name.clone())];
        let mut plan = ClassPlan {
            name,
            fields: Vec::new(),
            bases: bases.to_vec(),
        };
        for &base in bases {
            pieces.push(Piece::token(self.work.classes[base].name.clone()));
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
        let first_method = self.work.function_definitions.len();
        for &(parameters, has_result) in methods {
            let parameters = vec![VariableShape::default(); parameters];
            let (_, heading) = self.define(Some(class), parameters, has_result, &|composer| {
                composer.any_function_body()
            })?;
            pieces.push(heading?);
        }
        if !methods.is_empty() && self.book.container(Container::Implementation).is_some() {
            let methods = self.work.function_definitions.split_off(first_method);
            let implementation = self.enclose(
                Container::Implementation,
                &[&pieces[..1], &methods].concat(),
            )?;
            self.work.function_definitions.push(implementation);
        }
        let definition = self.enclose(Container::Class, &pieces)?;
        self.work.class_definitions.push(definition);
        Some(class)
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
