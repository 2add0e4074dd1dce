//! The points that a course leaves open and that show in a program's text, without a run.

use super::analysis::{Analysis, Extent, encloses, target_of};
use super::course::Course;
use super::lexicon::is_machine_word;
use super::specimen::{Spacing, Specimen};
use crate::lang::dialect::model::OpenPoint;
use crate::source::Source;
use crate::syntax::tree::{ExprKind, FunctionKind, StmtId, StmtKind, Symbol, Tree};

/// A student's code for a longer program may not fit in Moon's memory.
const TOKENS_FOR_MOON: usize = 350;

/// Whether a program, whose tree this is, needs more than the course asks of a compiler.
pub fn is_touched(course: &Course, specimen: &Specimen, source: &Source, tree: &Tree) -> bool {
    let has_blanks = |remark: &str| remark.trim_end().contains(char::is_whitespace);
    let is_touched_at_sight = matches!(specimen.spacing, Spacing::Tight | Spacing::WindowsLineEnds)
        || tree
            .names
            .iter()
            .any(|&name| name != "main" && is_machine_word(name))
        || course.is_for_moon() && specimen.lexemes.len() > TOKENS_FOR_MOON
        || course.leaves_open(OpenPoint::BlanksInComments) && specimen.remarks().any(has_blanks)
        || course.leaves_open(OpenPoint::SeveralCalls) && calls_a_routine_twice(tree);
    if is_touched_at_sight {
        return true;
    }
    let minds_counts = course.leaves_open(OpenPoint::ChangingACount);
    let minds_jumps = course.leaves_open(OpenPoint::JumpsAcrossBlocks);
    if !minds_counts && !minds_jumps && !course.required.contains(&false) {
        return false;
    }
    let Some(analysis) = Analysis::new(source, course.syntax) else {
        return true;
    };
    analysis
        .outline
        .productions()
        .any(|production| !course.required[production])
        || minds_counts && changes_a_count(&analysis)
        || minds_jumps && jumps_across_a_block(&analysis)
}

fn jumps_to(tree: &Tree, symbol: Symbol) -> Vec<StmtId> {
    let mut jumps = Vec::new();
    for (index, statement) in tree.statements.iter().enumerate() {
        if matches!(statement.kind, StmtKind::Goto(name) if name.symbol == symbol) {
            jumps.push(StmtId(index as u32));
        }
    }
    jumps
}

fn calls_a_routine_twice(tree: &Tree) -> bool {
    tree.statements
        .iter()
        .any(|statement| match &statement.kind {
            StmtKind::Function(function) if function.signature.kind == FunctionKind::Subroutine => {
                jumps_to(tree, function.signature.name.symbol).len() > 1
            }
            _ => false,
        })
}

/// Whether the body of a counted loop changes a variable that stands elsewhere in that statement.
fn changes_a_count(analysis: &Analysis) -> bool {
    let tree = &analysis.tree;
    for id in analysis.statements() {
        let (StmtKind::Repeat { body, .. }, Some(branch)) =
            (&tree[id].kind, analysis.branch_of(id))
        else {
            continue;
        };
        let whole = &analysis.outline[branch].tokens;
        let body = analysis.of_bodies(*body, branch);
        let inside = |tokens: &Extent| body.iter().any(|part| encloses(part, tokens));
        let mut changed = Vec::new();
        for statement in &tree.statements {
            let target = target_of(tree, &statement.kind).map(|span| analysis.tokens_in(span));
            if let Some(target) = target.filter(inside) {
                changed.push(analysis.text(target.start));
            }
        }
        for expression in &tree.expressions {
            if let ExprKind::Name(name) = expression.kind {
                let token = analysis.tokens_in(name.span);
                if encloses(whole, &token) && !inside(&token) && changed.contains(&tree.text(name))
                {
                    return true;
                }
            }
        }
    }
    false
}

/// Whether a block with variables has a jump or its label, but not both.
fn jumps_across_a_block(analysis: &Analysis) -> bool {
    let tree = &analysis.tree;
    let mut blocks = Vec::new();
    for id in analysis.statements() {
        let is_declaration = |&inner: &StmtId| matches!(tree[inner].kind, StmtKind::Declare(_));
        if matches!(&tree[id].kind, StmtKind::Block(list) if tree.flattened(list).iter().any(is_declaration))
        {
            blocks.push(analysis.of_statement(id));
        }
    }
    for label in analysis.statements() {
        let StmtKind::Label(name) = tree[label].kind else {
            continue;
        };
        for jump in jumps_to(tree, name.symbol) {
            let has = |block: &Extent, id| encloses(block, &analysis.of_statement(id));
            if blocks
                .iter()
                .any(|block| has(block, label) != has(block, jump))
            {
                return true;
            }
        }
    }
    false
}
