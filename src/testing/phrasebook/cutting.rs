//! Makes a template of some tokens, of which some are to be blanks.
//!
//! The parse tree says which production the tokens are, and which nonterminals hold the blanks. With
//! those left out, `iterate [ a .le. b ] print c ;` leaves `iterate [ _ .le. _ ] _`.

use super::{Blank, BlankKind, Template, TemplateKind};
use crate::syntax::grammar::Element;
use crate::testing::analysis::{Analysis, Extent, encloses, hull, overlap};
use crate::testing::grammar::Piece;

/// A construct of one program.
pub struct Find {
    pub template: Template,
    /// Otherwise it is only a step on the way to one that is, such as a function with an empty body.
    pub is_usable: bool,
    /// The branches at which another production might give another template.
    pub choices: Vec<usize>,
}

/// What a template is to be cut from.
pub struct Cutting {
    pub kind: TemplateKind,
    /// The tokens that it must have.
    pub extent: Extent,
    /// Tokens next to it that it must not have: a function's body.
    pub foreign: Extent,
    pub blanks: Vec<(BlankKind, Extent)>,
    pub is_usable: bool,
}

impl Cutting {
    pub fn new(kind: TemplateKind, extent: Extent) -> Self {
        Cutting {
            kind,
            extent,
            foreign: 0..0,
            blanks: Vec::new(),
            is_usable: true,
        }
    }

    pub fn blank(&mut self, kind: BlankKind, tokens: Extent) {
        if !tokens.is_empty() {
            self.extent = hull(self.extent.clone(), tokens.clone());
            self.blanks.push((kind, tokens));
        }
    }

    /// Whether something else in a blank's place would make another template: a type of another
    /// sort for a class, or a comparison for a condition that is one value.
    fn may_vary(&self, tokens: &Extent) -> bool {
        let is_blank = |kind| self.blanks.contains(&(kind, tokens.clone()));
        let values = self.blanks.iter().filter(|it| it.0 == BlankKind::Value);
        let has_condition = matches!(self.kind, TemplateKind::If | TemplateKind::Loop);
        is_blank(BlankKind::Class)
            || is_blank(BlankKind::ResultClass)
            || has_condition && values.count() == 1 && is_blank(BlankKind::Value)
    }

    pub fn has_blank_at(&self, token: usize) -> bool {
        self.blanks.iter().any(|blank| blank.1.contains(&token))
    }

    pub fn cut(mut self, analysis: &Analysis) -> Option<Find> {
        let outline = &analysis.outline;
        let branch = analysis.branch_around(&self.extent)?;
        let run = self.run_of_children(branch, analysis)?;
        let tokens = outline[*run.first()?].tokens.start..outline[*run.last()?].tokens.end;

        self.blanks.sort_by_key(|blank| blank.1.start);
        let mut blanks = Vec::new();
        let mut hidden: Vec<Extent> = Vec::new();
        for (kind, extent) in &self.blanks {
            let rungs = self.rungs(*kind, extent, branch, analysis)?;
            let is_list = matches!(kind, BlankKind::Statements | BlankKind::List);
            hidden.push(
                if is_list { rungs.last() } else { rungs.first() }?
                    .1
                    .clone(),
            );
            let relative = |(symbol, own): (Element, Extent)| {
                (symbol, own.start - tokens.start..own.end - tokens.start)
            };
            blanks.push(Blank {
                kind: *kind,
                rungs: rungs.into_iter().map(relative).collect(),
            });
        }
        let is_hidden = |token: usize| hidden.iter().any(|extent| extent.contains(&token));
        self.is_usable &= analysis.atoms(&tokens).into_iter().all(is_hidden);

        let mut spelling = Vec::new();
        for token in tokens.clone() {
            if hidden.iter().any(|extent| extent.start == token) {
                spelling.push("…");
            } else if !is_hidden(token) {
                spelling.push(if analysis.kind(token).is_fixed() {
                    analysis.text(token)
                } else {
                    "?"
                });
            }
        }
        // What makes a heading usable may lie outside it: a body with something in it. And the way
        // to a method's heading may be through a constructor's, which is shorter.
        let looks_outside = match self.kind {
            TemplateKind::Heading { .. } => !self.is_usable,
            TemplateKind::Constructor { .. } => true,
            _ => false,
        };
        let top = outline[branch]
            .parent
            .filter(|_| looks_outside)
            .unwrap_or(branch);
        let is_open = |&below: &usize| {
            let own = &outline[below].tokens;
            let is_in_blank = |extent| !own.is_empty() && encloses(extent, own);
            let is_hidden = !self.may_vary(own) && hidden.iter().any(is_in_blank);
            let is_foreign = below != branch && overlap(own, &self.foreign);
            !is_hidden && !is_foreign
        };
        Some(Find {
            template: Template {
                kind: self.kind,
                example: Piece {
                    symbols: run.iter().map(|&child| outline[child].symbol).collect(),
                    lexemes: analysis.lexemes(tokens),
                },
                blanks,
                spelling: spelling.join(" "),
            },
            is_usable: self.is_usable,
            choices: outline.downwards(top).into_iter().filter(is_open).collect(),
        })
    }

    /// The children of a branch that belong to a self. In `<vars> -> id = int <vars>` the last is
    /// the next declaration's.
    fn run_of_children(&self, branch: usize, analysis: &Analysis) -> Option<Vec<usize>> {
        let outline = &analysis.outline;
        let children = &outline[branch].children;
        let is_needed = |&child: &usize| overlap(&outline[child].tokens, &self.extent);
        let is_free = |&&child: &&usize| {
            let tokens = &outline[child].tokens;
            analysis.atoms(tokens).is_empty() && !overlap(tokens, &self.foreign)
        };
        let first = children.iter().position(is_needed)?;
        let last = children.iter().rposition(is_needed)?;
        let before = children[..first].iter().rev().take_while(is_free).count();
        let after = children[last + 1..].iter().take_while(is_free).count();
        let run = &children[first - before..=last + after];
        let has_tokens = |&child: &usize| !outline[child].tokens.is_empty();
        let start = run.iter().position(has_tokens)?;
        Some(run[start..=run.iter().rposition(has_tokens)?].to_vec())
    }

    /// The branches around a blank that hold nothing else, below the template's own. `None` if a value
    /// is in brackets, which shows as a nonterminal within itself.
    fn rungs(
        &self,
        kind: BlankKind,
        extent: &Extent,
        top: usize,
        analysis: &Analysis,
    ) -> Option<Vec<(Element, Extent)>> {
        let outline = &analysis.outline;
        let mut rungs: Vec<(Element, Extent)> = Vec::new();
        let mut symbols = Vec::new();
        for branch in outline.upwards(outline.covering(extent)) {
            let (symbol, tokens) = (outline[branch].symbol, &outline[branch].tokens);
            let mut others = self.blanks.iter().filter(|other| other.1 != *extent);
            if branch <= top
                || others.any(|other| overlap(&other.1, tokens))
                || analysis.atoms(tokens) != analysis.atoms(extent)
            {
                break;
            }
            if kind == BlankKind::Value && symbols.contains(&symbol) {
                return None;
            }
            symbols.push(symbol);
            if rungs.last().is_some_and(|rung| rung.1 == *tokens) {
                rungs.pop();
            }
            rungs.push((symbol, tokens.clone()));
        }
        Some(rungs)
    }
}
