//! Declaring classes. An object is a flat record: each base in order, then the class's own fields.

use rustc_hash::FxHashMap;

use super::inheritance::{MemberTable, MemberTables};
use super::members::{Field, Member, MemberKey, NameSpace};
use super::{Actions, Check, Ty};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::meaning::{MeaningPhrase, MeaningProblem, NameKind};
use crate::limits::MAX_ARRAY_CELLS;
use crate::source::Span;
use crate::syntax::tree::{
    ClassDefinition, Declaration, Name, Signature, StmtId, StmtKind, Symbol, Tree,
};

/// How many classes of a cycle its message names.
const CYCLE_SHOWN: usize = 10;

pub struct Classes<'a> {
    pub all: Vec<ClassLayout<'a>>,
    by_symbol: FxHashMap<Symbol, usize>,
    /// The classes being laid out, each needed by the one before.
    in_progress: Vec<usize>,
    /// The classes that have been laid out, each after its bases.
    pub finished: Vec<usize>,
    pub tables: MemberTables,
}

pub struct ClassLayout<'a> {
    pub tree: &'a ClassDefinition,
    progress: LayoutProgress,
    cells: u32,
    /// Each base with its offset.
    pub bases: Vec<(usize, u32)>,
    pub members: FxHashMap<MemberKey, Member>,
    /// Its inherited members too.
    pub table: Option<MemberTable>,
    /// Whether a base is missing through an error, and with it perhaps some members.
    pub is_incomplete: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum LayoutProgress {
    Waiting,
    Started,
    Done,
}

impl Classes<'_> {
    pub fn new(tree: &Tree) -> Self {
        Classes {
            all: Vec::new(),
            by_symbol: FxHashMap::default(),
            in_progress: Vec::new(),
            finished: Vec::new(),
            tables: MemberTables::new(tree),
        }
    }

    /// Even an empty object takes a cell, so that there is something to refer to.
    pub fn cells(&self, class: usize) -> u32 {
        self.all[class].cells.max(1)
    }

    pub fn name(&self, class: usize) -> Name {
        self.all[class].tree.name
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.by_symbol.keys().copied()
    }
}

impl<'a> Actions<'a> {
    pub(super) fn declare_classes(&mut self, top_level: &[StmtId]) {
        for &id in top_level {
            if let StmtKind::Class(class) = &self.tree[id].kind {
                self.add_class(class);
            }
        }
        let all = 0..self.classes.all.len();
        for class in all.clone() {
            self.lay_out(class);
        }
        // Methods come after all the sizes: a signature may name any class, its own included.
        for class in all.clone() {
            let tree = self.classes.all[class].tree;
            for signature in &tree.methods {
                self.declare_method(class, signature);
            }
        }
        self.classes.index_members();
        for class in all {
            self.warn_of_hidden_members(class);
            self.list_class(class);
        }
    }

    fn add_class(&mut self, tree: &'a ClassDefinition) {
        if let Some(&first) = self.classes.by_symbol.get(&tree.name.symbol) {
            let (first, help) = (
                self.classes.name(first).span,
                MeaningPhrase::ChooseAnotherName,
            );
            return self.declared_twice(Check::DuplicateClass, tree.name, first, help);
        }
        self.classes
            .by_symbol
            .insert(tree.name.symbol, self.classes.all.len());
        self.classes.all.push(ClassLayout {
            tree,
            progress: LayoutProgress::Waiting,
            cells: 0,
            bases: Vec::new(),
            members: FxHashMap::default(),
            table: None,
            is_incomplete: false,
        });
    }

    pub(super) fn class_text(&self, class: usize) -> String {
        self.name_text(self.classes.name(class))
    }

    /// The type that a class's name stands for, laid out first if it has not been.
    pub(super) fn class_type(&mut self, name: Name) -> Ty {
        let Some(class) = self.class_named(name) else {
            return self.undeclared(name, NameKind::Class).ty;
        };
        if self.classes.all[class].progress == LayoutProgress::Started {
            self.report_cycle(class, name.span);
            return Ty::Unknown;
        }
        self.with_stack(self.classes.in_progress.len(), |this| this.lay_out(class));
        Ty::Object(class)
    }

    fn class_named(&mut self, name: Name) -> Option<usize> {
        if let Some(&class) = self.classes.by_symbol.get(&name.symbol) {
            return Some(class);
        }
        let meant = self.forgive_case(name, NameKind::Class, |this, symbol| {
            let class = this.classes.by_symbol.get(&symbol)?;
            Some(this.classes.name(*class))
        })?;
        self.classes.by_symbol.get(&meant).copied()
    }

    fn lay_out(&mut self, class: usize) {
        if self.classes.all[class].progress != LayoutProgress::Waiting {
            return;
        }
        self.classes.all[class].progress = LayoutProgress::Started;
        self.classes.in_progress.push(class);
        self.lay_out_bases(class);
        let tree = self.classes.all[class].tree;
        for field in &tree.fields {
            self.declare_field(class, field);
        }
        self.classes.in_progress.pop();
        self.classes.all[class].progress = LayoutProgress::Done;
        self.classes.finished.push(class);
    }

    fn lay_out_bases(&mut self, class: usize) {
        let tree = self.classes.all[class].tree;
        let mut listed: FxHashMap<usize, Span> = FxHashMap::default();
        for &name in &tree.bases {
            let Ty::Object(base) = self.class_type(name) else {
                self.classes.all[class].is_incomplete = true;
                continue;
            };
            if let Some(&first) = listed.get(&base) {
                if let Some(error) = self.duplicate_error(name, first, MeaningPhrase::BaseOnlyOnce)
                {
                    self.report(error);
                }
                continue;
            }
            listed.insert(base, name.span);
            let offset = self.take_cells(class, Ty::Object(base));
            let lacks_members = offset.is_none() || self.classes.all[base].is_incomplete;
            let layout = &mut self.classes.all[class];
            layout.is_incomplete |= lacks_members;
            if let Some(offset) = offset {
                layout.bases.push((base, offset));
            }
        }
    }

    /// Makes room for a part at the end of the class, and gives its offset.
    fn take_cells(&mut self, class: usize, ty: Ty) -> Option<u32> {
        let (offset, cells) = (self.classes.all[class].cells, self.cells(ty));
        if u64::from(offset) + u64::from(cells) > MAX_ARRAY_CELLS {
            let limit = MAX_ARRAY_CELLS;
            self.report_at(
                self.classes.name(class).span,
                MeaningProblem::ClassTooLarge { limit },
            );
            return None;
        }
        self.classes.all[class].cells += cells;
        Some(offset)
    }

    fn declare_field(&mut self, class: usize, declaration: &Declaration) {
        let name = declaration.name;
        self.refuse_value(declaration);
        let mut ty = self.variable_type(declaration);
        if !self.unwrap_arrays(ty).1.fits_in_cells() {
            let have = self.describe(ty);
            ty = self
                .report_at(name.span, MeaningProblem::FieldDoesNotFit { have })
                .ty;
        }
        let (ty, offset) = match self.take_cells(class, ty) {
            Some(offset) => (ty, offset),
            None => (Ty::Unknown, 0),
        };
        let key = self.member_key(name, NameSpace::Variables);
        if let Some(first) = self.classes.all[class].members.get(&key) {
            let help = if self.rules.has_overloading() {
                MeaningPhrase::ChooseAnotherName
            } else {
                MeaningPhrase::MemberNeedsOwnName
            };
            return self.declared_twice(
                Check::DuplicateMember,
                name,
                self.member_span(first),
                help,
            );
        }
        let field = Field {
            name,
            ty,
            offset,
            visibility: declaration.visibility,
        };
        self.classes.all[class]
            .members
            .insert(key, Member::Field(field));
    }

    fn declare_method(&mut self, class: usize, signature: &Signature) {
        let name = signature.name;
        let info = self.signature(signature, Some(class));
        let key = self.member_key(name, NameSpace::Functions);
        let mut overloads = match self.classes.all[class].members.get(&key) {
            None => Vec::new(),
            Some(Member::Methods(overloads)) if self.rules.has_overloading() => overloads.clone(),
            Some(first) => {
                let (first, help) = (self.member_span(first), MeaningPhrase::MemberNeedsOwnName);
                return self.declared_twice(Check::DuplicateMember, name, first, help);
            }
        };
        if let Some(twin) = self.same_overload(&overloads, &info) {
            let (first, help) = (
                self.functions[twin].name.span,
                MeaningPhrase::OverloadsMustDiffer,
            );
            return self.declared_twice(Check::DuplicateMember, name, first, help);
        }
        self.warn_of_overload(Check::OverloadedMethod, name, &overloads);
        overloads.push(self.add_function(info));
        self.classes.all[class]
            .members
            .insert(key, Member::Methods(overloads));
    }

    fn report_cycle(&mut self, class: usize, span: Span) {
        if self.diagnostics.is_full() {
            return;
        }
        let cycle = self
            .classes
            .in_progress
            .iter()
            .skip_while(|&&other| other != class);
        let path: Vec<String> = cycle
            .take(CYCLE_SHOWN)
            .chain([&class])
            .map(|&class| self.class_text(class))
            .collect();
        let problem = MeaningProblem::ClassCycle {
            class: self.class_text(class),
            path: path.join(" → "),
        };
        self.report_check(Check::ClassCycle, Diagnostic::new(problem).at(span));
    }
}
