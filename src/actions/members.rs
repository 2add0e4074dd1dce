//! The members of classes: using one, and the warnings about those that are private or hidden.

use super::classes::Classes;
use super::{Actions, Check, Ty, Value};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::meaning::{MeaningPhrase, MeaningProblem};
use crate::diagnostic::spelling::did_you_mean;
use crate::source::Span;
use crate::syntax::tree::{ExprId, ExprKind, Name, Symbol, Tree, Visibility};

pub enum Member {
    Field(Field),
    /// The overloads of one name, as indices into the program's functions. There is at least one.
    Methods(Vec<usize>),
}

#[derive(Clone, Copy)]
pub struct Field {
    pub name: Name,
    pub ty: Ty,
    /// From the start of the class that declares it.
    pub offset: u32,
    pub visibility: Visibility,
}

/// In a language without overloading, functions are in the variables' name space.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum NameSpace {
    Variables,
    Functions,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct MemberKey {
    pub symbol: Symbol,
    space: NameSpace,
}

#[derive(Clone, Copy)]
pub struct FoundMember {
    pub key: MemberKey,
    /// The class that declares it.
    pub holder: usize,
    /// Where that class's part starts, within the object in which the member was sought.
    pub start: u32,
}

impl MemberKey {
    /// Every key's number is below this.
    pub fn limit(tree: &Tree) -> usize {
        2 * tree.names.len()
    }

    pub fn number(self) -> usize {
        2 * self.symbol.index() + self.space as usize
    }
}

impl Classes<'_> {
    pub fn member(&self, found: FoundMember) -> &Member {
        &self.all[found.holder].members[&found.key]
    }
}

impl Actions<'_> {
    pub(super) fn member_key(&self, name: Name, space: NameSpace) -> MemberKey {
        let space = if self.rules.has_overloading() {
            space
        } else {
            NameSpace::Variables
        };
        MemberKey {
            symbol: name.symbol,
            space,
        }
    }

    /// Where a member is first declared.
    pub(super) fn member_span(&self, member: &Member) -> Span {
        match member {
            Member::Field(field) => field.name.span,
            Member::Methods(overloads) => self.functions[overloads[0]].name.span,
        }
    }

    /// The methods of one name that a class itself declares.
    pub(super) fn own_methods(&self, class: usize, name: Name) -> Vec<usize> {
        let key = self.member_key(name, NameSpace::Functions);
        match self.classes.all[class].members.get(&key) {
            Some(Member::Methods(overloads)) => overloads.clone(),
            _ => Vec::new(),
        }
    }

    /// The object whose method this is; unknown outside a method.
    pub(super) fn this(&self) -> Value {
        match self.body.this {
            Some((class, operand)) => Value::whole(Ty::Object(class), operand),
            None => Value::UNKNOWN,
        }
    }

    /// The place of an object whose member is wanted. Only here can `self` stand.
    pub(super) fn owner(&mut self, object: ExprId) -> Value {
        match self.tree[object].kind {
            ExprKind::This if self.body.this.is_some() => self.this(),
            _ => self.place(object),
        }
    }

    pub(super) fn misused_self(&mut self, span: Span) -> Value {
        let word = self.source_text(span);
        let problem = match self.body.this {
            Some(_) => MeaningProblem::SelfAlone { word },
            None => MeaningProblem::SelfOutsideMethod { word },
        };
        self.report_check(Check::MisusedSelf, Diagnostic::new(problem).at(span))
    }

    pub(super) fn member_of_this(&self, name: Name, space: NameSpace) -> Option<FoundMember> {
        let (class, _) = self.body.this?;
        self.classes
            .find(&[(class, 0)], self.member_key(name, space))
    }

    /// The member that `object.name` means, or an error. `span` is the object's.
    pub(super) fn member_of(
        &mut self,
        object: Value,
        span: Span,
        name: Name,
        space: NameSpace,
    ) -> Option<FoundMember> {
        let class = match object.ty {
            Ty::Object(class) => class,
            Ty::Unknown => return None,
            other => {
                let (text, have) = (self.source_text(span), self.describe(other));
                let error = Diagnostic::new(MeaningProblem::NotAnObject { text, have }).at(span);
                self.report_check(Check::NotAnObject, error);
                return None;
            }
        };
        let found = self
            .classes
            .find(&[(class, 0)], self.member_key(name, space));
        let may_be_lost = self.tree.is_doubtful(name) || self.classes.all[class].is_incomplete;
        if found.is_none() && !may_be_lost && !self.diagnostics.is_full() {
            self.unknown_member(class, name, space);
        }
        found
    }

    fn unknown_member(&mut self, class: usize, name: Name, space: NameSpace) {
        let method = self.member_key(name, NameSpace::Functions);
        if self.classes.find(&[(class, 0)], method).is_some() {
            let problem = MeaningProblem::MethodAsField {
                name: self.name_text(name),
            };
            self.report_check(Check::UnknownField, Diagnostic::new(problem).at(name.span));
            return;
        }
        let problem = MeaningProblem::UnknownMember {
            class: self.class_text(class),
            name: self.name_text(name),
        };
        let known = self.classes.member_symbols(class);
        let known = known
            .into_iter()
            .map(|symbol| self.tree.symbol_text(symbol));
        let help = did_you_mean(self.tree.text(name), known);
        let check = match space {
            NameSpace::Variables => Check::UnknownField,
            NameSpace::Functions => Check::UnknownMethod,
        };
        self.report_check(
            check,
            Diagnostic::new(problem).at(name.span).maybe_help(help),
        );
    }

    /// The place `object.name`.
    pub(super) fn field(&mut self, object: ExprId, name: Name) -> Value {
        let whole = self.owner(object);
        let span = self.tree[object].span;
        let Some(found) = self.member_of(whole, span, name, NameSpace::Variables) else {
            return Value::UNKNOWN;
        };
        match *self.classes.member(found) {
            Member::Field(field) => self.field_of(whole, found, field, name),
            Member::Methods(_) => {
                let text = self.name_text(name);
                self.wrong_kind(name, MeaningProblem::MethodAsField { name: text })
            }
        }
    }

    pub(super) fn field_of(
        &mut self,
        object: Value,
        found: FoundMember,
        field: Field,
        used: Name,
    ) -> Value {
        self.check_access(found.holder, field.visibility, field.name, used.span);
        self.part(object, field.ty, found.start + field.offset, used.span)
    }

    /// Warns of a private member that is used outside the methods of the class that declares it.
    pub(super) fn check_access(
        &mut self,
        holder: usize,
        visibility: Visibility,
        declared: Name,
        used: Span,
    ) {
        let is_inside = self.body.this.is_some_and(|(class, _)| class == holder);
        if visibility == Visibility::Private && !is_inside {
            let problem = MeaningProblem::PrivateMember {
                name: self.name_text(declared),
                class: self.class_text(holder),
            };
            let warning = Diagnostic::new(problem).at(used);
            self.report(warning.label(declared.span, MeaningPhrase::DeclaredHere));
        }
    }

    pub(super) fn warn_of_hidden_members(&mut self, class: usize) {
        let tree = self.classes.all[class].tree;
        for field in &tree.fields {
            self.warn_if_inherited(
                class,
                field.name,
                NameSpace::Variables,
                Check::FieldHidesField,
            );
        }
        for method in &tree.methods {
            self.warn_if_inherited(
                class,
                method.name,
                NameSpace::Functions,
                Check::MethodHidesMethod,
            );
        }
    }

    fn warn_if_inherited(&mut self, class: usize, name: Name, space: NameSpace, check: Check) {
        let key = self.member_key(name, space);
        let is_declared_elsewhere = self.classes.tables.declarers(key) > 1;
        if is_declared_elsewhere
            && let Some(found) = self.classes.find(&self.classes.all[class].bases, key)
        {
            let hidden = self.member_span(self.classes.member(found));
            let problem = MeaningProblem::HidesMember {
                name: self.name_text(name),
            };
            let warning = Diagnostic::new(problem).at(name.span);
            self.report_check(
                check,
                warning.label(hidden, MeaningPhrase::InheritedFromHere),
            );
        }
    }

    /// Hiding a field is ordinary, so it draws a warning only where the course has a check for it.
    pub(super) fn warn_if_hides_field(&mut self, variable: Name) {
        if self.rules.number_of(Check::VariableHidesField).is_some()
            && let Some(found) = self.member_of_this(variable, NameSpace::Variables)
            && let Member::Field(field) = *self.classes.member(found)
        {
            let name = self.name_text(variable);
            let warning = Diagnostic::new(MeaningProblem::HidesField { name })
                .at(variable.span)
                .label(field.name.span, MeaningPhrase::FieldDeclaredHere);
            self.report_check(Check::VariableHidesField, warning);
        }
    }
}
