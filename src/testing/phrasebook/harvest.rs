//! Finds the constructs of a program that can serve as templates.
//!
//! The shared tree says that some tokens are a `While`, and which of them are its operands and its
//! body. Those parts become the template's blanks.

use std::collections::BTreeMap;

use super::cutting::{Cutting, Find};
use super::{Beginning, BlankKind, Container, DeclarationSite, TemplateKind, TypeSort};
use crate::syntax::grammar::Element;
use crate::syntax::token::Kind;
use crate::syntax::tree::{
    Declaration, ExprId, ExprKind, FunctionKind, Name, Signature, StmtId, StmtKind, TypeName,
};
use crate::testing::analysis::{Analysis, Extent, expressions_in, overlap, target_of};
use crate::testing::course::Course;
use crate::testing::specimen::Lexeme;

const MOST_DIMENSIONS: usize = 2;

pub struct Harvest<'a> {
    course: &'a Course,
    analysis: &'a Analysis<'a>,
    pub finds: Vec<Find>,
    pub containers: Vec<(Container, Element)>,
    pub own_object: Option<Lexeme>,
}

impl<'a> Harvest<'a> {
    pub fn of(course: &'a Course, analysis: &'a Analysis<'a>) -> Self {
        let mut harvest = Harvest {
            course,
            analysis,
            finds: Vec::new(),
            containers: Vec::new(),
            own_object: None,
        };
        // A meaning may make several statements of one production.
        let mut by_branch: BTreeMap<usize, Vec<StmtId>> = BTreeMap::new();
        for id in analysis.statements() {
            let Some(branch) = analysis.branch_of(id) else {
                continue;
            };
            if !harvest.definition(id, branch) {
                by_branch.entry(branch).or_default().push(id);
            }
        }
        for (branch, statements) in by_branch {
            harvest.statement(branch, &statements);
        }
        for id in analysis.expressions() {
            harvest.access(id);
        }
        harvest
    }

    /// Takes the templates of whatever declares or encloses something. False for any other statement.
    fn definition(&mut self, id: StmtId, branch: usize) -> bool {
        let analysis = self.analysis;
        let container = match &analysis.tree[id].kind {
            StmtKind::Sequence(_) => None,
            StmtKind::Block(_) => Some(Container::Block),
            StmtKind::Implementation { .. } => Some(Container::Implementation),
            StmtKind::Declare(declarations) => {
                for declaration in declarations {
                    self.declaration(declaration, DeclarationSite::Statement);
                }
                None
            }
            StmtKind::Construct { object, arguments } => {
                self.construction(*object, arguments);
                None
            }
            StmtKind::Class(class) => {
                if let [first, .., last] = class.bases[..] {
                    let bases = analysis.tokens_in(first.span.to(last.span));
                    let list = &analysis.outline[analysis.outline.covering(&bases)];
                    self.containers.push((Container::Bases, list.symbol));
                }
                for field in &class.fields {
                    self.declaration(field, DeclarationSite::Field);
                }
                for method in &class.methods {
                    self.heading(method, None);
                }
                Some(Container::Class)
            }
            StmtKind::Function(function) => match (&function.body, function.signature.kind) {
                (Some(_), FunctionKind::Subroutine) => Some(Container::Routine),
                (Some(body), _) => {
                    let body = analysis.of_statements(body);
                    self.heading(&function.signature, Some(body.clone()));
                    (!body.is_empty()).then_some(Container::Function)
                }
                _ => None,
            },
            _ => return false,
        };
        if let Some(container) = container {
            self.containers
                .push((container, analysis.outline[branch].symbol));
        }
        true
    }

    fn declaration(&mut self, declaration: &Declaration, site: DeclarationSite) {
        let analysis = self.analysis;
        let name = analysis.tokens_in(declaration.name.span);
        let mut start = if declaration.value.is_some() {
            Beginning::Given
        } else {
            Beginning::Unset
        };
        for statement in &analysis.tree.statements {
            if target_of(&analysis.tree, &statement.kind) == Some(declaration.name.span) {
                let is_input = matches!(statement.kind, StmtKind::Input(_));
                start = if is_input {
                    Beginning::Read
                } else {
                    Beginning::Given
                };
            }
        }
        let ty = self.sort_of(declaration.ty);
        let extent = analysis.of_declaration(declaration);
        let mut cutting = Cutting::new(TemplateKind::Declare { site, ty, start }, extent.clone());
        cutting.blank(BlankKind::Name, name.clone());
        if ty == TypeSort::Class {
            cutting.blank(BlankKind::Class, analysis.of_type(declaration.ty));
        }
        for &size in &declaration.dimensions {
            match analysis.atoms(&analysis.of_expression(size))[..] {
                [number] => cutting.blank(BlankKind::Subscript, number..number + 1),
                _ => cutting.is_usable = false,
            }
        }
        if let Some(value) = declaration
            .value
            .filter(|&value| !overlap(&analysis.of_expression(value), &name))
        {
            match analysis.atoms(&analysis.of_expression(value))[..] {
                [atom] if analysis.is_atom(value) => {
                    cutting.blank(BlankKind::Value, atom..atom + 1)
                }
                _ => return,
            }
        }
        if declaration.dimensions.len() <= MOST_DIMENSIONS {
            self.cut(cutting);
        }
    }

    /// `body` is `None` for a method's heading in its class.
    fn heading(&mut self, signature: &Signature, body: Option<Extent>) {
        let analysis = self.analysis;
        for parameter in &signature.parameters {
            self.declaration(parameter, DeclarationSite::Parameter);
        }
        let result = self.sort_of(signature.result);
        let has_body = body.is_some();
        let is_constructor = signature.kind == FunctionKind::Constructor;
        let kind = if is_constructor {
            TemplateKind::Constructor { has_body }
        } else {
            TemplateKind::Heading { has_body, result }
        };
        let mut cutting = Cutting::new(kind, analysis.of_signature(signature));
        if !is_constructor {
            cutting.blank(BlankKind::Name, analysis.tokens_in(signature.name.span));
        }
        if result == TypeSort::Class {
            cutting.blank(BlankKind::ResultClass, analysis.of_type(signature.result));
        }
        if let Some(class) = signature.class.filter(|_| has_body) {
            cutting.blank(BlankKind::Class, analysis.tokens_in(class.span));
        }
        cutting.blank(
            BlankKind::List,
            analysis.of_declarations(&signature.parameters),
        );
        cutting.is_usable = result != TypeSort::Other;
        if let Some(body) = body {
            cutting.is_usable &= !body.is_empty();
            cutting.foreign = body;
        }
        self.cut(cutting);
    }

    /// Takes `p: Point(1)`.
    fn construction(&mut self, object: Name, arguments: &[ExprId]) -> Option<()> {
        let analysis = self.analysis;
        let declaration = analysis
            .declarations()
            .find(|it| it.name.span == object.span)?;
        let mut cutting = Cutting::new(TemplateKind::Construct, 0..0);
        cutting.blank(BlankKind::Name, analysis.tokens_in(object.span));
        cutting.blank(BlankKind::Class, analysis.of_type(declaration.ty));
        cutting.blank(BlankKind::List, analysis.of_expressions(arguments));
        cutting.is_usable = self.sort_of(declaration.ty) == TypeSort::Class;
        self.cut(cutting);
        Some(())
    }

    fn sort_of(&self, ty: TypeName) -> TypeSort {
        let named = match ty {
            TypeName::Int => return TypeSort::Integer,
            TypeName::Class(_) => return TypeSort::Class,
            TypeName::Void(_) => return TypeSort::Void,
            TypeName::Float | TypeName::Text => None,
            TypeName::Keyword(span) => {
                let word = self.analysis.source.slice(span);
                let mut types = self.course.rules.types.iter();
                types.find(|row| row.0 == word).map(|row| row.1)
            }
        };
        if named == Some(self.course.integer()) {
            TypeSort::Integer
        } else {
            TypeSort::Other
        }
    }

    /// Takes `self`, `a[i]`, `a.b`, `f(x)` or `a.f(x)`, where the parts are as plain as those.
    fn access(&mut self, id: ExprId) {
        let analysis = self.analysis;
        let kind = &analysis.tree[id].kind;
        if !kind.operands().all(|operand| analysis.is_atom(operand)) {
            return;
        }
        let atom = |id: ExprId| match analysis.atoms(&analysis.of_expression(id))[..] {
            [atom] => atom..atom + 1,
            _ => 0..0,
        };
        let mut cutting = Cutting::new(TemplateKind::Call, 0..0);
        match kind {
            ExprKind::This => {
                self.own_object = analysis.lexemes(analysis.of_expression(id)).pop();
                return;
            }
            &ExprKind::Index { array, index } => {
                cutting.kind = TemplateKind::Index;
                cutting.blank(BlankKind::Owner, atom(array));
                cutting.blank(BlankKind::Subscript, atom(index));
            }
            &ExprKind::Member { object, name } => {
                cutting.kind = TemplateKind::Member;
                cutting.blank(BlankKind::Owner, atom(object));
                cutting.blank(BlankKind::Name, analysis.tokens_in(name.span));
            }
            ExprKind::Call(call) if call.arguments.len() <= 1 => {
                cutting.blank(BlankKind::Owner, call.object.map_or(0..0, atom));
                cutting.blank(BlankKind::Name, analysis.tokens_in(call.name.span));
                cutting.blank(BlankKind::List, analysis.of_expressions(&call.arguments));
            }
            _ => return,
        }
        self.cut(cutting);
    }

    /// Takes the template of the statements that one branch became, if its operands are plain.
    fn statement(&mut self, branch: usize, statements: &[StmtId]) -> Option<()> {
        let analysis = self.analysis;
        let tree = &analysis.tree;
        let kinds = statements.iter().filter_map(|&id| self.kind_of(id));
        let kind = kinds.max_by_key(|&kind| weight(kind))?;
        let mut cutting = Cutting::new(kind, analysis.of_statements(statements));
        for &id in statements {
            for inner in tree[id].kind.inner_statements() {
                if let StmtKind::Declare(counters) = &tree[inner].kind
                    && matches!(tree[id].kind, StmtKind::For { .. })
                {
                    let counter = counters
                        .first()
                        .filter(|counter| self.sort_of(counter.ty) == TypeSort::Integer)?;
                    cutting.blank(BlankKind::Name, analysis.tokens_in(counter.name.span));
                    self.operands(counter.value?, 1, &mut cutting)?;
                    continue;
                }
                for body in analysis.of_bodies(inner, branch) {
                    if !cutting.has_blank_at(body.start) {
                        cutting.blank(BlankKind::Statements, body);
                    }
                }
            }
            if let StmtKind::Label(name) | StmtKind::Goto(name) = tree[id].kind {
                cutting.blank(BlankKind::Name, analysis.tokens_in(name.span));
            }
            if let Some(target) =
                target_of(tree, &tree[id].kind).map(|span| analysis.tokens_in(span))
                && !cutting.has_blank_at(target.start)
            {
                cutting.blank(BlankKind::Target, target);
            }
        }
        let most = if weight(kind) > weight(TemplateKind::Update) {
            2
        } else {
            1
        };
        for &id in statements {
            for value in expressions_in(&tree[id].kind) {
                self.operands(value, most, &mut cutting)?;
            }
        }
        let has_own_counter = cutting
            .blanks
            .iter()
            .any(|blank| blank.0 == BlankKind::Name);
        let bodies = cutting
            .blanks
            .iter()
            .filter(|blank| blank.0 == BlankKind::Statements);
        let has_otherwise = statements.iter().any(|&id| {
            matches!(
                tree[id].kind,
                StmtKind::If {
                    otherwise: Some(_),
                    ..
                }
            )
        });
        let is_one_body_split = bodies.count() > 1 && !has_own_counter && !has_otherwise;
        if !is_one_body_split && !self.is_declaration(&cutting) {
            self.cut(cutting);
        }
        Some(())
    }

    fn kind_of(&self, id: StmtId) -> Option<TemplateKind> {
        let analysis = self.analysis;
        Some(match analysis.tree[id].kind {
            StmtKind::Repeat { count, .. } if analysis.is_atom(count) => TemplateKind::Times,
            StmtKind::Repeat { count, .. }
                if matches!(analysis.tree[count].kind, ExprKind::Temporary(_)) =>
            {
                TemplateKind::Times
            }
            StmtKind::Repeat { .. }
            | StmtKind::While { .. }
            | StmtKind::Until { .. }
            | StmtKind::For { .. } => TemplateKind::Loop,
            StmtKind::If { .. } => TemplateKind::If,
            StmtKind::Assign { value, .. } if analysis.is_atom(value) => TemplateKind::Assign,
            StmtKind::Assign { .. } => TemplateKind::Update,
            StmtKind::Input(_) => TemplateKind::Input,
            StmtKind::Output {
                ref values,
                newline: true,
            } if values.len() == 1 => TemplateKind::Output,
            StmtKind::Return(Some(_)) => TemplateKind::Return,
            StmtKind::Label(_) => TemplateKind::Label,
            StmtKind::Goto(_) => TemplateKind::Goto,
            _ => return None,
        })
    }

    /// Whether it is the input or the assignment that a declaration does besides declaring.
    fn is_declaration(&self, cutting: &Cutting) -> bool {
        self.analysis.declarations().any(|declaration| {
            let name = self.analysis.tokens_in(declaration.name.span);
            cutting.blanks.contains(&(BlankKind::Target, name))
        })
    }

    /// Makes a blank of each operand. `None` if there are more than `most`, or if the expression has an
    /// operator that is not part of the statement itself.
    fn operands(&self, id: ExprId, most: usize, cutting: &mut Cutting) -> Option<()> {
        let analysis = self.analysis;
        let own_branch = analysis.branch_around(&cutting.extent);
        let mut atoms = Vec::new();
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            let extent = analysis.of_expression(id);
            let inside = analysis.atoms(&extent);
            match analysis.tree[id].kind {
                ExprKind::Name(name) => atoms.push(analysis.tokens_in(name.span).start),
                ExprKind::Int(_) if inside.len() == 1 && analysis.kind(inside[0]) == Kind::Int => {
                    atoms.push(inside[0])
                }
                ExprKind::Int(_) | ExprKind::Temporary(_) => {}
                ExprKind::Unary(..)
                | ExprKind::Binary(..)
                | ExprKind::Conditional { .. }
                | ExprKind::Let { .. } => {
                    let is_own =
                        analysis.is_atom(id) || analysis.branch_around(&extent) == own_branch;
                    if !is_own && (most == 1 || inside.len() < most) {
                        return None;
                    }
                    pending.extend(analysis.tree[id].kind.operands());
                }
                _ => return None,
            }
        }
        atoms.sort();
        atoms.dedup();
        let atoms: Vec<usize> = atoms
            .into_iter()
            .filter(|&atom| !cutting.has_blank_at(atom))
            .collect();
        if atoms.len() > most {
            return None;
        }
        for atom in atoms {
            cutting.blank(BlankKind::Value, atom..atom + 1);
        }
        Some(())
    }

    fn cut(&mut self, cutting: Cutting) {
        self.finds.extend(cutting.cut(self.analysis));
    }
}

/// Of the statements that one production makes, the weightiest says what it is.
fn weight(kind: TemplateKind) -> u8 {
    match kind {
        TemplateKind::Times => 4,
        TemplateKind::Loop => 3,
        TemplateKind::If => 2,
        TemplateKind::Update => 1,
        _ => 0,
    }
}
