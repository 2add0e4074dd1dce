//! Declaring functions and methods, and matching each definition with its declaration.

use std::ops::{Index, IndexMut};

use rustc_hash::{FxHashMap, FxHashSet};

use super::names::Named;
use super::{Actions, Check, Ty};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::meaning::{MeaningPhrase, MeaningProblem};
use crate::quads;
use crate::source::Span;
use crate::syntax::tree::{
    FunctionDefinition, FunctionKind, Name, Signature, StmtId, StmtKind, Symbol, Tree, Visibility,
};

/// The program's functions as the source sees them, under the same numbers as in the quadruples.
pub struct FunctionTable<'a> {
    all: Vec<FunctionInfo<'a>>,
    /// The free functions of each name. Without overloading there is only one.
    free: FxHashMap<Symbol, Vec<usize>>,
    /// The names that have a body somewhere in the source.
    with_body: FxHashSet<Symbol>,
    /// How many functions have had each name in the quadruples.
    namesakes: FxHashMap<String, usize>,
}

#[derive(Clone)]
pub struct FunctionInfo<'a> {
    pub kind: FunctionKind,
    pub name: Name,
    pub class: Option<usize>,
    pub visibility: Visibility,
    pub parameters: Vec<Ty>,
    pub result: Ty,
    /// The name in its definition, once the walk has reached that.
    pub definition: Option<Span>,
    /// What was translated for it, and how many functions were declared by then.
    pub translated: Option<(&'a FunctionDefinition, usize)>,
}

impl FunctionInfo<'_> {
    /// For a function that the source does not mention.
    pub fn unnamed() -> Self {
        FunctionInfo {
            kind: FunctionKind::Ordinary,
            name: Name {
                symbol: Symbol::UNKNOWN,
                span: Span::default(),
            },
            class: None,
            visibility: Visibility::Public,
            parameters: Vec::new(),
            result: Ty::Void,
            definition: None,
            translated: None,
        }
    }
}

impl FunctionTable<'_> {
    pub fn new(tree: &Tree) -> Self {
        let mut with_body = FxHashSet::default();
        for statement in &tree.statements {
            if let StmtKind::Function(function) = &statement.kind
                && function.body.is_some()
            {
                with_body.insert(function.signature.name.symbol);
            }
        }
        FunctionTable {
            all: vec![FunctionInfo::unnamed()],
            free: FxHashMap::default(),
            with_body,
            namesakes: FxHashMap::default(),
        }
    }

    /// The main program counts too.
    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn named(&self, symbol: Symbol) -> &[usize] {
        self.free.get(&symbol).map_or(&[], Vec::as_slice)
    }

    pub fn free_symbols(&self) -> impl Iterator<Item = Symbol> {
        self.free.keys().copied()
    }

    pub fn has_body(&self, function: usize) -> bool {
        self.with_body.contains(&self[function].name.symbol)
    }
}

impl<'a> Index<usize> for FunctionTable<'a> {
    type Output = FunctionInfo<'a>;

    fn index(&self, function: usize) -> &Self::Output {
        &self.all[function]
    }
}

impl IndexMut<usize> for FunctionTable<'_> {
    fn index_mut(&mut self, function: usize) -> &mut Self::Output {
        &mut self.all[function]
    }
}

impl<'a> Actions<'a> {
    pub(super) fn declare_all_functions(&mut self, top_level: &[StmtId]) {
        for &id in top_level {
            if let StmtKind::Function(function) = &self.tree[id].kind
                && function.signature.class.is_none()
                && function.signature.kind != FunctionKind::Constructor
            {
                let info = self.signature(&function.signature, None);
                if self
                    .same_overload(self.functions.named(info.name.symbol), &info)
                    .is_none()
                {
                    self.declare_free_function(info);
                }
            }
        }
    }

    /// A function at the top level: a free one, or a method that names its class.
    pub(super) fn function(&mut self, function: &'a FunctionDefinition) {
        let signature = &function.signature;
        if let Some(class) = signature.class {
            if let Ty::Object(class) = self.class_type(class) {
                self.method(class, function);
            }
            return;
        }
        if signature.kind == FunctionKind::Constructor {
            self.report_at(signature.name.span, MeaningProblem::ConstructorOutsideClass);
            return;
        }
        let info = self.signature(signature, None);
        let index = match self.same_overload(self.functions.named(info.name.symbol), &info) {
            None => self.declare_free_function(info),
            Some(declared) if self.agrees(declared, &info, function) => declared,
            // Nothing can call it, but its body is still checked.
            Some(_) => self.add_function(info),
        };
        self.define(index, function);
    }

    pub(super) fn implementation(&mut self, class: Name, functions: &[StmtId]) {
        let Ty::Object(class) = self.class_type(class) else {
            return;
        };
        for id in self.tree.flattened(functions) {
            match &self.tree[id].kind {
                StmtKind::Function(function) => self.method(class, function),
                _ => {
                    self.report_at(self.tree[id].span, MeaningProblem::NotAMethod);
                }
            }
        }
    }

    fn method(&mut self, class: usize, function: &'a FunctionDefinition) {
        let info = self.signature(&function.signature, Some(class));
        let overloads = self.own_methods(class, info.name);
        let index = match self.same_overload(&overloads, &info) {
            Some(declared) if self.agrees(declared, &info, function) => declared,
            Some(_) => self.add_function(info),
            None => {
                self.method_not_declared(class, &info, &overloads);
                self.add_function(info)
            }
        };
        self.define(index, function);
    }

    pub(super) fn signature(
        &mut self,
        signature: &Signature,
        class: Option<usize>,
    ) -> FunctionInfo<'a> {
        let mut parameters = Vec::new();
        for parameter in &signature.parameters {
            parameters.push(self.parameter_type(parameter));
        }
        FunctionInfo {
            kind: signature.kind,
            name: signature.name,
            class,
            visibility: signature.visibility,
            parameters,
            result: self.named_type(signature.result),
            definition: None,
            translated: None,
        }
    }

    fn declare_free_function(&mut self, info: FunctionInfo<'a>) -> usize {
        let name = info.name;
        let index = self.add_function(info);
        if self.rules.has_overloading() {
            let earlier = self.functions.named(name.symbol).first().copied();
            self.warn_of_overload(Check::OverloadedFunction, name, earlier.as_slice());
        } else {
            self.bind(name, Named::Function(index));
        }
        if name.symbol != Symbol::UNKNOWN {
            self.functions
                .free
                .entry(name.symbol)
                .or_default()
                .push(index);
        }
        index
    }

    /// Gives a function its number. In the quadruples, a second `f` is named `f.2`.
    pub(super) fn add_function(&mut self, info: FunctionInfo<'a>) -> usize {
        let mut name = self.qualified_name(&info);
        let namesakes = self.functions.namesakes.entry(name.clone()).or_default();
        *namesakes += 1;
        if *namesakes > 1 {
            name = format!("{name}.{namesakes}");
        }
        self.program.functions.push(quads::Function {
            name,
            result: info.result.held_as(),
            ..Default::default()
        });
        self.functions.all.push(info);
        self.functions.all.len() - 1
    }

    /// `f`, or `Class::f`.
    pub(super) fn qualified_name(&self, info: &FunctionInfo) -> String {
        match info.class {
            Some(class) => format!("{}::{}", self.class_text(class), self.tree.text(info.name)),
            None => self.name_text(info.name),
        }
    }

    /// The name with the parameters' types, like `f(int, float[])`.
    pub(super) fn heading(&self, info: &FunctionInfo) -> String {
        format!(
            "{}({})",
            self.tree.text(info.name),
            self.spell_all(&info.parameters)
        )
    }

    fn method_not_declared(&mut self, class: usize, info: &FunctionInfo, overloads: &[usize]) {
        if self.tree.is_doubtful(info.name) {
            return;
        }
        let class = self.class_text(class);
        let problem = if overloads.is_empty() {
            let name = self.name_text(info.name);
            MeaningProblem::MethodNotDeclared { class, name }
        } else {
            let heading = self.heading(info);
            MeaningProblem::OverloadNotDeclared { class, heading }
        };
        let error = self.with_candidates(Diagnostic::new(problem).at(info.name.span), overloads);
        self.report_check(Check::MethodNotDeclared, error);
    }

    /// Whether a second mention of a function fits the first. If not, that is an error.
    fn agrees(
        &mut self,
        index: usize,
        again: &FunctionInfo,
        function: &FunctionDefinition,
    ) -> bool {
        let first = &self.functions[index];
        let defines = function.body.is_some();
        if defines && let Some(definition) = first.definition {
            let help = if self.rules.has_overloading() {
                MeaningPhrase::OverloadsMustDiffer
            } else {
                MeaningPhrase::NoOverloading
            };
            self.declared_twice(Check::DuplicateFunction, again.name, definition, help);
            return false;
        }
        let same = |a: &Ty, b: &Ty| a == b || *a == Ty::Unknown || *b == Ty::Unknown;
        let mut pairs = first.parameters.iter().zip(&again.parameters);
        if first.parameters.len() == again.parameters.len()
            && pairs.all(|(a, b)| same(a, b))
            && same(&first.result, &again.result)
        {
            return true;
        }
        let name = self.name_text(again.name);
        let error = Diagnostic::new(MeaningProblem::DeclarationMismatch { name })
            .at(again.name.span)
            .label(first.name.span, MeaningPhrase::DeclaredHere);
        self.report_check(Check::MethodNotDeclared, error);
        // One error is enough: it is not also reported as never defined.
        self.functions[index].definition = defines.then_some(again.name.span);
        false
    }

    pub(super) fn report_undefined_methods(&mut self) {
        for index in 0..self.functions.count() {
            let info = &self.functions[index];
            let Some(class) = info.class else {
                continue;
            };
            if info.definition.is_none()
                && !self.tree.is_doubtful(info.name)
                && self.own_methods(class, info.name).contains(&index)
            {
                let problem = MeaningProblem::MethodNeverDefined {
                    name: self.name_text(info.name),
                    qualified: self.qualified_name(info),
                };
                let mut error = Diagnostic::new(problem).at(info.name.span);
                if self.rules.has_overloading() {
                    let (class, heading) = (self.class_text(class), self.heading(info));
                    error = error.help(MeaningPhrase::DefineMethod { class, heading });
                }
                self.report_check(Check::MethodNotDefined, error);
            }
        }
    }
}
