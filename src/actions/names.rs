//! Scopes: what each name stands for here.
//!
//! One table has each name's innermost binding, so looking one up is a single step. Declaring an inner
//! `x` logs the outer `x` that it hides, and closing the scope puts that one back.

use rustc_hash::FxHashMap;

use super::members::{FoundMember, Member, NameSpace};
use super::rules::{LetterCase, Rules, Scoping, Unused};
use super::{Actions, Check, Ty, Value};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::meaning::{MeaningPhrase, MeaningProblem, NameKind};
use crate::source::Span;
use crate::syntax::tree::{FunctionKind, Name, Symbol, Tree};

/// What a name stands for.
#[derive(Clone, Copy)]
pub enum Named {
    /// With the name in its declaration.
    Variable(Value, Name),
    /// An index into the program's functions.
    Function(usize),
    /// A member of the class whose method this is.
    Member(FoundMember),
}

#[derive(Clone, Copy)]
struct Binding {
    named: Named,
    /// How many scopes were open around its declaration.
    depth: usize,
    span: Span,
}

/// Each symbol's innermost binding, with a log that undoes a scope when it closes.
pub struct Scopes {
    bindings: Vec<Option<Binding>>,
    /// Each symbol that has been bound, with the binding that it hid.
    log: Vec<(Symbol, Option<Binding>)>,
    /// Where each open scope starts in the log.
    starts: Vec<usize>,
    /// For each symbol, whether it has been reported as undeclared.
    pub reported: Vec<bool>,
    /// The variables not yet used, by where they are declared, if the rules want to know.
    unused: FxHashMap<u32, Name>,
    /// The symbols under their text in small letters, if the rules forgive a wrong case.
    pub by_lower_case: FxHashMap<String, Vec<Symbol>>,
    /// Where each label is placed. Labels belong to the whole program.
    pub labels: FxHashMap<Symbol, Span>,
}

impl Scopes {
    pub fn new(tree: &Tree, rules: &Rules) -> Self {
        let mut by_lower_case: FxHashMap<String, Vec<Symbol>> = FxHashMap::default();
        if rules.names.letter_case == LetterCase::Forgiven {
            for (number, text) in (0..).zip(&tree.names) {
                by_lower_case
                    .entry(text.to_lowercase())
                    .or_default()
                    .push(Symbol(number));
            }
        }
        Scopes {
            bindings: vec![None; tree.names.len()],
            log: Vec::new(),
            starts: Vec::new(),
            reported: vec![false; tree.names.len()],
            unused: FxHashMap::default(),
            by_lower_case,
            labels: FxHashMap::default(),
        }
    }

    pub fn open(&mut self) {
        self.starts.push(self.log.len());
    }

    pub fn close(&mut self) {
        let start = self.starts.pop().unwrap_or_default();
        for (symbol, hidden) in self.log.drain(start..).rev() {
            self.bindings[symbol.index()] = hidden;
        }
    }

    pub fn is_outermost(&self) -> bool {
        self.starts.is_empty()
    }

    pub fn in_sight(&self) -> impl Iterator<Item = Symbol> {
        self.log.iter().map(|&(symbol, _)| symbol)
    }

    pub fn note_used(&mut self, declared: Name) {
        self.unused.remove(&declared.span.start);
    }
}

impl Actions<'_> {
    /// Declares a name in the innermost scope, unless that is an error.
    pub(super) fn bind(&mut self, name: Name, named: Named) {
        let depth = self.scopes.starts.len();
        let earlier = self.scopes.bindings[name.symbol.index()];
        // A copy of a function is translated last, when later globals are in sight too.
        let may_hide =
            self.rules.names.scoping != Scoping::NestedWithoutHiding || self.copies.are_under_way();
        let clash = match earlier {
            Some(earlier) if earlier.depth == depth => match earlier.named {
                Named::Variable(..) if !self.rules.has_block_scopes() => {
                    Some((earlier.span, self.help_for_one_scope()))
                }
                _ => Some((earlier.span, MeaningPhrase::ChooseAnotherName)),
            },
            Some(earlier) if !may_hide => Some((earlier.span, MeaningPhrase::NameInSight)),
            _ => None,
        };
        if let Some((first, help)) = clash {
            return self.declared_twice(Check::DuplicateVariable, name, first, help);
        }
        self.scopes.log.push((name.symbol, earlier));
        self.scopes.bindings[name.symbol.index()] = Some(Binding {
            named,
            depth,
            span: name.span,
        });
    }

    /// A program with braces may have taken them for a scope.
    fn help_for_one_scope(&self) -> MeaningPhrase {
        if self.rules.names.scoping == Scoping::Flat && self.source.text().contains('{') {
            MeaningPhrase::BracesMakeNoScope
        } else {
            MeaningPhrase::OneScope
        }
    }

    pub(super) fn declared_twice(
        &mut self,
        check: Check,
        name: Name,
        first: Span,
        help: MeaningPhrase,
    ) {
        if let Some(error) = self.duplicate_error(name, first, help) {
            self.report_check(check, error);
        }
    }

    /// There is none if the name may have come from a syntax error.
    pub(super) fn duplicate_error(
        &self,
        name: Name,
        first: Span,
        help: MeaningPhrase,
    ) -> Option<Diagnostic> {
        if self.tree.is_doubtful(name) {
            return None;
        }
        let problem = MeaningProblem::DeclaredTwice {
            name: self.name_text(name),
        };
        let error = Diagnostic::new(problem).at(name.span);
        Some(
            error
                .label(first, MeaningPhrase::FirstDeclaredHere)
                .help(help),
        )
    }

    /// Looks in the function, then in its class, then among the globals.
    pub(super) fn look_up(&self, name: Name) -> Option<Named> {
        if name.symbol == Symbol::UNKNOWN {
            return None;
        }
        let binding = self.scopes.bindings[name.symbol.index()];
        let is_local = binding.is_some_and(|binding| binding.depth > 0);
        if !is_local && let Some(member) = self.member_of_this(name, NameSpace::Variables) {
            return Some(Named::Member(member));
        }
        binding.map(|binding| binding.named)
    }

    /// The place that a name stands for, or an error.
    pub(super) fn variable(&mut self, name: Name) -> Value {
        let is_subroutine = match self.look_up(name) {
            None => return self.undeclared(name, NameKind::Variable),
            Some(Named::Variable(value, declared)) => {
                self.scopes.note_used(declared);
                return value;
            }
            Some(Named::Member(found)) => match *self.classes.member(found) {
                Member::Field(field) => return self.field_of(self.this(), found, field, name),
                Member::Methods(_) => false,
            },
            Some(Named::Function(index)) => self.functions[index].kind == FunctionKind::Subroutine,
        };
        let text = self.name_text(name);
        if is_subroutine {
            self.wrong_kind(name, MeaningProblem::SubroutineAsVariable { name: text })
        } else {
            self.wrong_kind(name, MeaningProblem::FunctionAsVariable { name: text })
        }
    }

    /// Reports a name that stands for the wrong kind of thing, unless its declaration was faulty.
    pub(super) fn wrong_kind(&mut self, name: Name, problem: MeaningProblem) -> Value {
        let is_faulty = match self.look_up(name) {
            Some(Named::Variable(value, _)) => value.ty == Ty::Unknown,
            _ => false,
        };
        if is_faulty || self.tree.is_doubtful(name) {
            return Value::UNKNOWN;
        }
        self.report_at(name.span, problem)
    }

    pub(super) fn expect_use_of(&mut self, variable: Name) {
        if self.rules.variables.unused == Unused::Warned {
            self.scopes.unused.insert(variable.span.start, variable);
        }
    }

    pub(super) fn report_unused_variables(&mut self) {
        // After an error, a variable may be unused only because its use is misspelt.
        if self.diagnostics.has_errors() {
            return;
        }
        let mut unused: Vec<Name> = self.scopes.unused.values().copied().collect();
        unused.sort_by_key(|name| name.span.start);
        for variable in unused {
            let name = self.name_text(variable);
            self.report_at(variable.span, MeaningProblem::UnusedVariable { name });
        }
    }
}
