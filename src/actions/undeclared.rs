//! Names that are not declared, and what they were probably meant to be.

use super::members::NameSpace;
use super::rules::Scoping;
use super::{Actions, Check, Value};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::message::Message;
use crate::diagnostic::messages::common::Common;
use crate::diagnostic::messages::meaning::{MeaningPhrase, MeaningProblem, NameKind};
use crate::diagnostic::spelling::did_you_mean;
use crate::source::Span;
use crate::syntax::habits;
use crate::syntax::tree::{Name, StmtKind, Symbol};

impl Actions<'_> {
    /// Each name is reported once, where it is first used.
    pub(super) fn undeclared(&mut self, name: Name, kind: NameKind) -> Value {
        let was_reported = self.scopes.reported[name.symbol.index()];
        self.scopes.reported[name.symbol.index()] = true;
        if was_reported || self.tree.is_doubtful(name) || self.diagnostics.is_full() {
            return Value::UNKNOWN;
        }
        let problem = MeaningProblem::Undeclared {
            kind,
            name: self.name_text(name),
        };
        let error = Diagnostic::new(problem).at(name.span);
        let error = match self.declaration_elsewhere(name, kind) {
            Some(later) if later > name.span && !self.is_order_free(kind) => error
                .label(later, MeaningPhrase::DeclaredLater)
                .help(MeaningPhrase::MoveDeclarationUp),
            Some(elsewhere) => error
                .label(elsewhere, MeaningPhrase::DeclaredOutOfSight)
                .help(MeaningPhrase::KnownOnlyInside),
            None => error.maybe_help(self.suggestion(name)),
        };
        self.report_check(check_for(kind), error)
    }

    /// Whether moving a declaration up could make no difference.
    fn is_order_free(&self, kind: NameKind) -> bool {
        kind == NameKind::Variable && self.rules.names.scoping == Scoping::Hoisted
    }

    /// The nearest declaration of a name that is not in sight.
    fn declaration_elsewhere(&self, name: Name, kind: NameKind) -> Option<Span> {
        let is_one_name_space = !self.rules.has_overloading();
        let mut declared = Vec::new();
        for statement in &self.tree.statements {
            match &statement.kind {
                StmtKind::Declare(declarations)
                    if is_one_name_space || kind == NameKind::Variable =>
                {
                    declared.extend(declarations.iter().map(|declaration| declaration.name));
                }
                StmtKind::Function(function)
                    if is_one_name_space && function.signature.class.is_none() =>
                {
                    declared.push(function.signature.name);
                }
                _ => {}
            }
        }
        declared
            .into_iter()
            .filter(|other| other.symbol == name.symbol)
            .map(|other| other.span)
            .min_by_key(|span| span.start.abs_diff(name.span.start))
    }

    /// Help for another language's habit, or else for a misspelling.
    fn suggestion(&self, name: Name) -> Option<Message> {
        let habit = habits::help_for_name(self.source, self.syntax, name.span);
        habit
            .or_else(|| self.member_out_of_reach(name))
            .or_else(|| self.similar_word(name).map(Message::from))
    }

    /// Declaring the name here would hide the member that was meant.
    fn member_out_of_reach(&self, name: Name) -> Option<Message> {
        let key = self.member_key(name, NameSpace::Variables);
        let mut classes = self.classes.all.iter();
        let holder = classes.position(|class| class.members.contains_key(&key))?;
        let class = self.class_text(holder);
        Some(MeaningPhrase::MemberOutOfReach { class }.into())
    }

    /// A name in sight with much the same spelling, or a keyword.
    fn similar_word(&self, name: Name) -> Option<Common> {
        let word = self.tree.text(name);
        let mut known: Vec<Symbol> = self.scopes.in_sight().collect();
        known.extend(self.classes.symbols());
        known.extend(self.functions.free_symbols());
        if let Some((class, _)) = self.body.this {
            known.extend(self.classes.member_symbols(class));
        }
        let known = known
            .into_iter()
            .map(|symbol| self.tree.symbol_text(symbol));
        did_you_mean(word, known).or_else(|| did_you_mean(word, self.syntax.vocabulary.keywords()))
    }

    /// The one declared name that differs from this only in case, if the rules forgive that.
    /// `declaration` gives a symbol's declaration, if it has one of the right kind.
    pub(super) fn forgive_case(
        &mut self,
        name: Name,
        kind: NameKind,
        declaration: impl Fn(&Self, Symbol) -> Option<Name>,
    ) -> Option<Symbol> {
        let alike = self
            .scopes
            .by_lower_case
            .get(&self.tree.text(name).to_lowercase())?;
        let found: Vec<Name> = alike
            .iter()
            .filter_map(|&symbol| declaration(self, symbol))
            .collect();
        let [meant] = found[..] else {
            return None;
        };
        let (written, declared) = (self.name_text(name), self.name_text(meant));
        let description = MeaningPhrase::SpellingAs {
            written: written.clone(),
            declared: declared.clone(),
        };
        let warning = Diagnostic::new(MeaningProblem::WrongCase { written, declared })
            .at(name.span)
            .label(meant.span, MeaningPhrase::DeclaredHere);
        self.warned_extension(check_for(kind), name.span, description, warning);
        Some(meant.symbol)
    }
}

fn check_for(kind: NameKind) -> Check {
    match kind {
        NameKind::Variable => Check::UnknownVariable,
        NameKind::Function => Check::UnknownFunction,
        NameKind::Class => Check::UnknownClass,
    }
}
