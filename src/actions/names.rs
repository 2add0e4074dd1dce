//! Scopes: what each name means here.

use super::classes::Member;
use super::{Actions, Value};
use crate::diagnostic::wording::{did_you_mean, quote};
use crate::diagnostic::{Diagnostic, codes};
use crate::quads::Operand;
use crate::source::Span;
use crate::syntax::tree::{Name, StmtKind, Symbol, Tree};

use super::types::Ty;

#[derive(Clone, Copy)]
pub enum Meaning {
    Variable(Value),
    /// An index into the program's functions.
    Function(usize),
    /// A member of the class whose method this is.
    Member(Member),
}

#[derive(Clone, Copy)]
struct Binding {
    meaning: Meaning,
    depth: usize,
    span: Span,
}

/// Each symbol's innermost binding, with a log that undoes a scope when it closes.
pub struct Scopes {
    bindings: Vec<Option<Binding>>,
    hidden: Vec<(Symbol, Option<Binding>)>,
    starts: Vec<usize>,
    /// The names already reported as undeclared.
    reported: Vec<bool>,
}

impl Scopes {
    pub fn new(tree: &Tree) -> Self {
        let symbols = tree.names.len();
        Scopes {
            bindings: vec![None; symbols],
            hidden: Vec::new(),
            starts: Vec::new(),
            reported: vec![false; symbols],
        }
    }

    pub fn open(&mut self) {
        self.starts.push(self.hidden.len());
    }

    pub fn close(&mut self) {
        for (symbol, binding) in self
            .hidden
            .drain(self.starts.pop().unwrap_or_default()..)
            .rev()
        {
            self.bindings[symbol.index()] = binding;
        }
    }

    pub fn is_outermost(&self) -> bool {
        self.starts.is_empty()
    }
}

impl Actions<'_> {
    pub(super) fn bind(&mut self, name: Name, meaning: Meaning) {
        let depth = self.scopes.starts.len();
        let earlier = self.scopes.bindings[name.symbol.index()];
        if let Some(earlier) =
            earlier.filter(|earlier| earlier.depth == depth || !self.rules.shadowing)
        {
            let help = match earlier.meaning {
                _ if earlier.depth != depth => {
                    "a name in sight cannot be declared again, even in an inner block"
                }
                Meaning::Variable(_) if !self.rules.block_scopes => {
                    "braces make no new scope; assign to the first one, or choose another name"
                }
                _ => "choose another name",
            };
            return self.declared_twice(name, earlier.span, help);
        }
        self.scopes.hidden.push((name.symbol, earlier));
        self.scopes.bindings[name.symbol.index()] = Some(Binding {
            meaning,
            depth,
            span: name.span,
        });
    }

    pub(super) fn declared_twice(&mut self, name: Name, first: Span, help: &str) {
        if !self.tree.is_doubtful(name) {
            let error = Diagnostic::untyped(
                codes::DECLARED_TWICE,
                format!("{} is already declared", self.quoted(name)),
            );
            self.report(
                error
                    .label(name.span, "declared again here")
                    .label(first, "first declared here")
                    .help(help),
            );
        }
    }

    /// Looks in the function, then in its class, then among the globals.
    pub(super) fn look_up(&self, name: Name) -> Option<Meaning> {
        let binding = self.scopes.bindings[name.symbol.index()];
        let member = || {
            self.body
                .this
                .and_then(|(class, _)| self.classes.find(class, name.symbol))
                .map(Meaning::Member)
        };
        match binding {
            _ if name.symbol == Symbol::UNKNOWN => None,
            Some(binding) if binding.depth > 0 => Some(binding.meaning),
            _ => member().or(binding.map(|binding| binding.meaning)),
        }
    }

    pub(super) fn variable(&mut self, name: Name) -> Value {
        match (self.look_up(name), self.body.this) {
            (Some(Meaning::Variable(value)), _) => value,
            (Some(Meaning::Member(Member::Field { ty, offset })), Some((_, this))) => Value {
                ty,
                operand: this,
                offset: Operand::Int(offset.into()),
            },
            (Some(_), _) => self.wrong_kind(
                name,
                "a function, not a variable",
                "to call it, give it its arguments, even if there are none",
            ),
            (None, _) => self.undeclared(name, "variable"),
        }
    }

    pub(super) fn wrong_kind(&mut self, name: Name, what: &str, help: &str) -> Value {
        if self.tree.is_doubtful(name)
            || matches!(
                self.look_up(name),
                Some(Meaning::Variable(Value {
                    ty: Ty::Unknown,
                    ..
                }))
            )
        {
            return Value::UNKNOWN;
        }
        let error = Diagnostic::untyped(
            codes::WRONG_KIND_OF_NAME,
            format!("{} is {what}", self.quoted(name)),
        );
        self.report(error.label(name.span, "used here").help(help))
    }

    /// Each name is reported once, where it is first used.
    pub(super) fn undeclared(&mut self, name: Name, kind: &str) -> Value {
        let repeated = std::mem::replace(&mut self.scopes.reported[name.symbol.index()], true);
        if repeated || self.tree.is_doubtful(name) || (self.is_swamped() && self.has_errors()) {
            return Value::UNKNOWN;
        }
        let error = Diagnostic::untyped(
            codes::UNDECLARED,
            format!("the {kind} {} is not declared", self.quoted(name)),
        );
        let error = error.label(name.span, "used here");
        self.report(match self.declaration_elsewhere(name) {
            Some(later) if later > name.span => error
                .label(later, "declared only later, here")
                .help("move the declaration above its first use"),
            Some(earlier) => error
                .label(earlier, "declared here, out of sight")
                .help("a name is known only inside the block or function that declares it"),
            None => error.help(
                self.suggestion(name)
                    .unwrap_or_else(|| format!("declare the {kind} before using it")),
            ),
        })
    }

    fn declaration_elsewhere(&self, name: Name) -> Option<Span> {
        let declared = self
            .tree
            .statements
            .iter()
            .flat_map(|statement| match &statement.kind {
                StmtKind::Declare(declarations) => declarations
                    .iter()
                    .map(|declaration| declaration.name)
                    .collect(),
                StmtKind::Function(function) if function.signature.class.is_none() => {
                    vec![function.signature.name]
                }
                _ => Vec::new(),
            });
        declared
            .filter(|other| other.symbol == name.symbol)
            .map(|other| other.span)
            .min_by_key(|span| span.start.abs_diff(name.span.start))
    }

    fn suggestion(&self, name: Name) -> Option<String> {
        let word = self.tree.text(name);
        let in_sight = self
            .scopes
            .hidden
            .iter()
            .map(|(symbol, _)| self.tree.names[symbol.index()]);
        let members = self
            .body
            .this
            .map(|(class, _)| self.classes.member_names(class, self.tree))
            .unwrap_or_default();
        let translation = self
            .syntax
            .keyword_for(word)
            .map(|keyword| format!("did you mean `{keyword}`?"));
        translation
            .or_else(|| {
                did_you_mean(
                    word,
                    in_sight.chain(members).chain(self.classes.names(self.tree)),
                )
            })
            .or_else(|| did_you_mean(word, self.syntax.vocabulary.keywords()))
    }

    pub(super) fn quoted(&self, name: Name) -> String {
        quote(self.tree.text(name))
    }
}
