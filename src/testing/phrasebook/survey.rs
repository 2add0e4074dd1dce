//! Finds a language's templates by exploring its grammar.
//!
//! It starts with the shortest program for each production. Whenever a program shows a new template,
//! each other production is tried at each of that template's nonterminals: from
//! `iff [ _ .le. _ ] _` come the other five relations.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::harvest::Harvest;
use super::{BlankKind, Phrasebook, Template, TemplateKind};
use crate::syntax;
use crate::syntax::grammar::Element;
use crate::syntax::token::{Kind, Terminal};
use crate::syntax::tree::{ExprId, ExprKind, Unary};
use crate::testing::analysis::Analysis;
use crate::testing::course::Course;
use crate::testing::grammar::Sentences;
use crate::testing::lexicon::Lexicon;
use crate::testing::specimen::{Lexeme, bare_source};

/// The survey ends after so many programs, which is several times what a course's grammar needs.
const MOST_PROGRAMS: usize = 6000;

pub fn survey(course: &Course, lexicon: &Lexicon, sentences: &Sentences) -> Phrasebook {
    let grammar = course.grammar();
    let mut pending = VecDeque::new();
    for production in 0..grammar.productions.len() {
        if sentences.allowed[production] {
            pending.extend(sentences.using(production).swap_remove(0));
        }
    }
    let mut book = Phrasebook::default();
    let mut tried = FxHashSet::default();
    let mut seen = FxHashSet::default();
    while let Some(sentence) = pending.pop_front()
        && tried.len() < MOST_PROGRAMS
    {
        if !tried.insert(sentence.clone()) {
            continue;
        }
        let Some(lexemes) = spell(&sentence, course, lexicon) else {
            continue;
        };
        let source = bare_source(&lexemes);
        let Some(analysis) = Analysis::new(&source, course.syntax) else {
            continue;
        };
        if analysis.tokens.len() != sentence.len() || !analysis.tree.extensions.is_empty() {
            continue;
        }
        let harvest = Harvest::of(course, &analysis);
        book.own_object = book.own_object.or(harvest.own_object);
        for container in harvest.containers {
            if !book.containers.contains(&container) {
                book.containers.push(container);
            }
        }
        for find in harvest.finds {
            let template = find.template;
            let key = (
                template.kind,
                find.is_usable,
                template.spelling.clone(),
                blank_kinds(&template),
            );
            if !seen.insert((key, template.example.symbols.clone())) {
                continue;
            }
            for branch in find.choices {
                pending.extend(variations(&sentence, &analysis, branch, sentences));
            }
            if find.is_usable && has_its_blanks(&template) {
                book.templates.push(template);
            }
        }
    }
    book.templates = without_duplicates(&book.templates);
    book.templates
        .sort_by_key(|template| template.example.lexemes.len());
    book
}

/// The sentence with each other production in the place of a branch.
fn variations(
    sentence: &[Terminal],
    analysis: &Analysis,
    branch: usize,
    sentences: &Sentences,
) -> Vec<Vec<Terminal>> {
    let productions = &analysis.syntax.parser.grammar().productions;
    let branch = &analysis.outline[branch];
    let Some(own) = branch.production else {
        return Vec::new();
    };
    let mut variations = Vec::new();
    for (number, production) in productions.iter().enumerate() {
        if number != own
            && production.left == productions[own].left
            && sentences.allowed[number]
            && let Some(middle) = sentences.shortest(&production.right)
        {
            variations.push(
                [
                    &sentence[..branch.tokens.start],
                    &middle,
                    &sentence[branch.tokens.end..],
                ]
                .concat(),
            );
        }
    }
    variations
}

/// A text for each terminal. Only the shape matters, so the names need not be declared.
pub fn spell(sentence: &[Terminal], course: &Course, lexicon: &Lexicon) -> Option<Vec<Lexeme>> {
    let kind = |terminal: Terminal| course.syntax.vocabulary.kind(terminal);
    let mut lexemes = Vec::new();
    let mut is_first_name = true;
    for &terminal in sentence {
        let examples = &lexicon.examples[terminal.index()];
        // Where a function's name is a token of its own, a call must repeat the name that came first.
        let example = match kind(terminal) {
            Kind::Name if !std::mem::take(&mut is_first_name) => {
                examples.get(1).or(examples.first())
            }
            _ => examples.first(),
        };
        lexemes.push(example?.clone());
    }
    Some(lexemes)
}

fn blank_kinds(template: &Template) -> Vec<BlankKind> {
    template.blanks.iter().map(|blank| blank.kind).collect()
}

fn has_its_blanks(template: &Template) -> bool {
    let [values, targets, bodies] = [BlankKind::Value, BlankKind::Target, BlankKind::Statements]
        .map(|kind| template.count(kind));
    match template.kind {
        TemplateKind::Output | TemplateKind::Return => (values, targets) == (1, 0),
        TemplateKind::Input => (values, targets) == (0, 1),
        TemplateKind::Assign => (values, targets) == (1, 1),
        TemplateKind::Update => targets > 0,
        TemplateKind::If | TemplateKind::Loop | TemplateKind::Times => values > 0 && bodies > 0,
        TemplateKind::Index | TemplateKind::Member => template.blanks.len() == 2,
        _ => true,
    }
}

/// Of `a = 1 ;` and `a = 1`, which both declare, the second is kept: it can also stand in a list.
fn without_duplicates(templates: &[Template]) -> Vec<Template> {
    let is_part_of = |part: &Template, whole: &Template| {
        let (part_symbols, whole_symbols) = (&part.example.symbols, &whole.example.symbols);
        part.beginning().is_some()
            && (part.kind, blank_kinds(part)) == (whole.kind, blank_kinds(whole))
            && part_symbols.len() < whole_symbols.len()
            && whole_symbols
                .windows(part_symbols.len())
                .any(|window| window == part_symbols)
    };
    let is_needed = |whole: &&Template| !templates.iter().any(|part| is_part_of(part, whole));
    templates.iter().filter(is_needed).cloned().collect()
}

/// Takes out of the course each production whose shortest program has an extension or a float.
pub fn find_optional_productions(course: &mut Course, lexicon: &Lexicon) {
    let sentences = Sentences::new(course.syntax, course.required.clone());
    for production in 0..course.required.len() {
        let sentence = sentences.using(production).swap_remove(0);
        let Some(lexemes) = sentence.and_then(|sentence| spell(&sentence, course, lexicon)) else {
            continue;
        };
        let source = bare_source(&lexemes);
        if let Some(tree) = syntax::parse(&source, course.syntax, false).tree
            && (!tree.extensions.is_empty() || course.has_optional_values(&tree))
        {
            course.required[production] = false;
        }
    }
}

/// Sorts the prefixes of numbers by the sign that they give.
pub fn learn_signs(course: &Course, lexicon: &mut Lexicon, sentences: &Sentences) {
    let grammar = course.grammar();
    let mut signs: [Vec<Lexeme>; 2] = Default::default();
    for sign in &lexicon.signs[0] {
        let element = Element::Terminal(sign.terminal);
        let users = (0..grammar.productions.len())
            .filter(|&number| grammar.productions[number].right.contains(&element));
        let sentence = users
            .filter_map(|user| sentences.using(user).swap_remove(0))
            .next();
        let Some(mut lexemes) = sentence.and_then(|sentence| spell(&sentence, course, lexicon))
        else {
            continue;
        };
        for lexeme in &mut lexemes {
            if lexeme.terminal == sign.terminal {
                lexeme.text = format!("{}7", sign.text).into();
            }
        }
        let source = bare_source(&lexemes);
        if let Some(analysis) = Analysis::new(&source, course.syntax) {
            let is_signed = |id: ExprId| {
                matches!(analysis.tree[id].kind, ExprKind::Unary(Unary::Neg, _))
                    && analysis.is_atom(id)
            };
            signs[usize::from(analysis.expressions().any(is_signed))].push(sign.clone());
        }
    }
    lexicon.signs = signs;
}
