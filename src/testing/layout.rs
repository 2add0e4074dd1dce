//! Breaks a program into indented lines, in any language: a line starts where a statement does.

use super::analysis::{Analysis, Extent, encloses};
use super::specimen::Lexeme;
use crate::syntax::token::Kind;
use crate::syntax::tree::{StmtId, StmtKind};

pub fn lay_out(lexemes: &mut [Lexeme], analysis: &Analysis) {
    let mut layout = Indenter {
        analysis,
        lexemes,
        statements: Vec::new(),
    };
    for lexeme in layout.lexemes.iter_mut() {
        lexeme.indent = None;
    }
    for &statement in &analysis.tree.top_level {
        layout.statement(statement, 0, true);
    }
    for &child in &analysis.outline[0].children {
        layout.keyword_on_a_new_line(analysis.outline[child].tokens.start, 0);
    }
}

struct Indenter<'a> {
    analysis: &'a Analysis<'a>,
    lexemes: &'a mut [Lexeme],
    /// The branches of the statements that are being laid out, outermost first.
    statements: Vec<usize>,
}

impl Indenter<'_> {
    /// A block that is the body of an `if` or a loop stays on that statement's line.
    fn statement(&mut self, id: StmtId, depth: usize, starts_line: bool) {
        let analysis = self.analysis;
        let Some(branch) = analysis.branch_of(id) else {
            return;
        };
        match &analysis.tree[id].kind {
            StmtKind::Sequence(list) => {
                for &inner in list {
                    self.statement(inner, depth, true);
                }
            }
            StmtKind::Declare(declarations) => {
                self.start_line(&analysis.of_declarations(declarations), depth);
            }
            kind => {
                // A meaning may make several statements of one production.
                let is_new = self.statements.last() != Some(&branch);
                if is_new && starts_line {
                    self.start_line(&analysis.outline[branch].tokens, depth);
                }
                self.statements.push(branch);
                self.inside(kind, branch, depth + usize::from(is_new));
                self.statements.pop();
            }
        }
    }

    fn inside(&mut self, kind: &StmtKind, branch: usize, depth: usize) {
        let analysis = self.analysis;
        let list = match kind {
            StmtKind::Block(list)
            | StmtKind::Implementation {
                functions: list, ..
            } => &list[..],
            StmtKind::Function(function) => function.body.as_deref().unwrap_or_default(),
            StmtKind::Class(class) => {
                for field in &class.fields {
                    self.start_line(&analysis.of_declaration(field), depth);
                }
                for method in &class.methods {
                    self.start_line(&analysis.of_signature(method), depth);
                }
                &[]
            }
            &StmtKind::For { body, .. } => return self.body(body, depth),
            _ => {
                for inner in kind.inner_statements() {
                    self.body(inner, depth);
                    // An `else` or an `until` after a lone statement.
                    let rest =
                        analysis.of_statement(inner).end..analysis.outline[branch].tokens.end;
                    let keyword = rest
                        .clone()
                        .find(|&token| analysis.kind(token) == Kind::Keyword);
                    if let Some(keyword) = keyword.filter(|_| rest.start > 0)
                        && !matches!(analysis.tree[inner].kind, StmtKind::Block(_))
                        && analysis.atoms(&(rest.start..keyword)).is_empty()
                    {
                        self.keyword_on_a_new_line(keyword, depth.saturating_sub(1));
                    }
                }
                return;
            }
        };
        for &inner in list {
            self.statement(inner, depth, true);
        }
        self.close(branch, depth.saturating_sub(1));
    }

    fn body(&mut self, id: StmtId, depth: usize) {
        match self.analysis.tree[id].kind {
            StmtKind::Block(_) => self.statement(id, depth.saturating_sub(1), false),
            _ => self.statement(id, depth, true),
        }
    }

    /// Starts a line before some tokens, and before the keywords that lead up to them.
    fn start_line(&mut self, tokens: &Extent, depth: usize) {
        let analysis = self.analysis;
        let outline = &analysis.outline;
        let Some(lowest) = analysis.branch_around(tokens) else {
            return;
        };
        let atoms = analysis.atoms(&outline[lowest].tokens);
        let mut start = tokens.start;
        for branch in outline.upwards(lowest) {
            let Extent { start: first, end } = outline[branch].tokens;
            let has_closer = end > outline[lowest].tokens.end && self.is_closer(end - 1);
            let is_around = self
                .statements
                .last()
                .is_some_and(|&outer| encloses(&outline[branch].tokens, &outline[outer].tokens));
            if branch == 0 || is_around || has_closer || analysis.atoms(&(first..end)) != atoms {
                break;
            }
            if analysis.atoms(&(first..tokens.start)).is_empty() {
                start = first;
            }
        }
        self.lexemes[start].indent.get_or_insert(depth);
    }

    /// Puts the `end` or the `}` of a branch on a line of its own.
    fn close(&mut self, branch: usize, depth: usize) {
        let tokens = self.analysis.outline[branch].tokens.clone();
        if let Some(closer) = tokens.rev().take(2).find(|&token| self.is_closer(token)) {
            self.lexemes[closer].indent = Some(depth);
        }
    }

    fn keyword_on_a_new_line(&mut self, token: usize, depth: usize) {
        if token < self.lexemes.len() && self.analysis.kind(token) == Kind::Keyword {
            self.lexemes[token].indent.get_or_insert(depth);
        }
    }

    fn is_closer(&self, token: usize) -> bool {
        self.analysis.kind(token) == Kind::Keyword || self.analysis.text(token) == "}"
    }
}
