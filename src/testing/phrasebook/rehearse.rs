//! Tries a language's templates in small programs, to drop those that do not serve and to see how the
//! rest behave: which expression adds, which `if` means "less", what makes each loop end.
//!
//! Each step composes with what the steps before it found.

use rustc_hash::FxHashSet;

use super::survey::spell;
use super::{BlankKind, Container, Counting, Formula, Template, TemplateKind};
use crate::syntax::grammar::Element;
use crate::syntax::token::{Kind, Terminal};
use crate::syntax::tree::ExprKind;
use crate::testing::Generator;
use crate::testing::analysis::Analysis;
use crate::testing::compose::{Composer, Made};
use crate::testing::dice::Dice;
use crate::testing::grammar::Sentences;
use crate::testing::specimen::{Lexeme, bare_source};

/// How many random expressions are drawn to find all the forms of up to three operands.
const DRAWS: usize = 3000;

/// A counter's start, step and bound. Some of these end a loop on any relation.
const COUNTINGS: [(i64, i64, i64); 7] = [
    (0, 1, 3),
    (0, 1, 2),
    (3, -1, 1),
    (2, -1, 0),
    (2, 1, 2),
    (1, -1, 0),
    (4, 1, 1),
];

/// False if not even a program that prints a number can be made.
pub fn rehearse(generator: &mut Generator) -> bool {
    // No block is used until one is known to be a statement.
    let containers = std::mem::take(&mut generator.book.containers);
    let (blocks, others): (Vec<_>, _) = containers
        .into_iter()
        .partition(|row| row.0 == Container::Block);
    generator.book.containers = others;
    generator.book.value = value_symbol(generator);

    drop_unusable_declarations(generator);
    generator.book.needs_variable =
        printed_by(generator, |composer| composer.show_number(1)).is_none();
    if printed_by(generator, |composer| composer.show_number(1)).is_none() {
        return false;
    }
    for (container, symbol) in blocks {
        if is_a_statement(generator, symbol) {
            generator.book.containers.push((container, symbol));
        }
    }
    generator.book.arithmetic = arithmetic(generator);
    find_formulas(generator);
    generator.book.sum = formula_giving(generator, 9);
    generator.book.difference = formula_giving(generator, 5);
    drop_unusable_conditions(generator);
    generator.book.if_below = if_below(generator);
    generator.book.countings = countings(generator);

    generator.book.has_inner_declarations = true;
    generator.book.has_inner_declarations = has_inner_declarations(generator);
    true
}

/// The numbers printed by a program of some statements, if it is right.
fn printed_by(generator: &Generator, make: impl Fn(&mut Composer) -> Made) -> Option<Vec<i64>> {
    let execution = Composer::new(generator, Dice::new(0, 0)).foresee(make)?;
    execution
        .output
        .lines()
        .map(|line| line.parse().ok())
        .collect()
}

/// The nonterminal of a whole expression: the widest that can be assigned, or else printed.
fn value_symbol(generator: &Generator) -> Option<Element> {
    let book = &generator.book;
    let template = book
        .simplest(TemplateKind::Assign)
        .or(book.simplest(TemplateKind::Output))?;
    let blank = template.blanks_of(BlankKind::Value).next()?;
    Some(blank.rungs.last()?.0)
}

/// The counter of a `for` is a declaration too, but cannot stand alone.
fn drop_unusable_declarations(generator: &mut Generator) {
    let is_plain = |template: &Template| {
        let plain = generator.book.plain_declarations();
        plain.iter().any(|&known| std::ptr::eq(known, template))
    };
    let all = generator
        .book
        .templates
        .iter()
        .cloned()
        .zip(generator.book.templates.iter().map(is_plain));
    let (declarations, others): (Vec<_>, Vec<_>) = all.partition(|row| row.1);
    let mut usable = Vec::new();
    generator.book.templates = others.into_iter().map(|row| row.0).collect();
    // Each is tried as the only one, since showing a value may take a variable too.
    for (template, _) in declarations {
        generator.book.templates.push(template);
        let shown = printed_by(generator, |composer| {
            let name = composer.variable_with(1)?;
            composer.show_name(&name)
        });
        let template = generator.book.templates.pop();
        if shown.is_some() {
            usable.extend(template);
        }
    }
    generator.book.templates.extend(usable);
}

fn is_a_statement(generator: &Generator, block: Element) -> bool {
    let nested = printed_by(generator, |composer| {
        let inside = composer.show_number(1)?;
        let block = composer.embed(block, &inside)?;
        Some(vec![block.clone(), block])
    });
    nested == Some(vec![1, 1])
}

/// The grammar of expressions, without the productions that need more than integer variables.
fn arithmetic(generator: &Generator) -> Sentences {
    let grammar = generator.course.grammar();
    let is_allowed = |production: usize| {
        let Some(Element::Nonterminal(value)) = generator.book.value else {
            return false;
        };
        let sentence = generator.sentences.using(production).swap_remove(value);
        generator.sentences.allowed[production]
            && sentence.is_some_and(|sentence| is_arithmetic(generator, &sentence))
    };
    Sentences::new(
        generator.course.syntax,
        (0..grammar.productions.len()).map(is_allowed).collect(),
    )
}

fn is_arithmetic(generator: &Generator, sentence: &[Terminal]) -> bool {
    let Some(formula) = formula_of(generator, sentence) else {
        return false;
    };
    let kind = |&operand: &usize| generator.course.syntax.vocabulary.kind(sentence[operand]);
    if !formula
        .operands
        .iter()
        .all(|operand| matches!(kind(operand), Kind::Name | Kind::Int))
    {
        return false;
    }
    let mut composer = Composer::new(generator, Dice::new(0, 0));
    composer.add(|composer| {
        let mut operands = Vec::new();
        for operand in &formula.operands {
            operands.push(match kind(operand) {
                Kind::Name => vec![composer.variable_with(3)?],
                _ => composer.literal(3)?.lexemes,
            });
        }
        let value = composer.whole(formula.of(&operands))?;
        // A bool can be printed, but not stored in an integer.
        let target = composer.any_cell(true);
        match target.and_then(|target| composer.assign(&target, value.clone())) {
            Some(assignment) => Some(vec![assignment]),
            None => composer.show(value),
        }
    });
    let Some(specimen) = composer.finish() else {
        return false;
    };
    // An increment within an expression would make the order of operands matter.
    let source = bare_source(&specimen.lexemes);
    Analysis::new(&source, generator.course.syntax).is_some_and(|analysis| {
        let mut kinds = analysis
            .tree
            .expressions
            .iter()
            .map(|expression| &expression.kind);
        !kinds.any(|kind| matches!(kind, ExprKind::Increment(..)))
    })
}

/// Takes all its keywords and symbols for operators.
fn formula_of(generator: &Generator, sentence: &[Terminal]) -> Option<Formula> {
    let vocabulary = &generator.course.syntax.vocabulary;
    let lexemes = spell(sentence, &generator.course, &generator.lexicon)?;
    let is_fixed = |lexeme: &Lexeme| vocabulary.kind(lexeme.terminal).is_fixed();
    Some(Formula {
        operands: (0..lexemes.len())
            .filter(|&index| !is_fixed(&lexemes[index]))
            .collect(),
        operators: lexemes
            .iter()
            .filter(|lexeme| is_fixed(lexeme))
            .cloned()
            .collect(),
        has_brackets: false,
        lexemes,
    })
}

fn find_formulas(generator: &mut Generator) -> Option<()> {
    let value = generator.book.value?;
    let vocabulary = &generator.course.syntax.vocabulary;
    let mut dice = Dice::new(0, 0);
    let mut seen = FxHashSet::default();
    let mut formulas = Vec::new();
    for draw in 0..DRAWS {
        let sentence = generator
            .book
            .arithmetic
            .random(value, 1 + draw % 6, &mut dice)?;
        let fixed = |&terminal: &Terminal| vocabulary.kind(terminal).is_fixed().then_some(terminal);
        let form: Vec<Option<Terminal>> = sentence.iter().map(fixed).collect();
        let operands = form.iter().filter(|token| token.is_none()).count();
        if (1..=3).contains(&operands) && seen.insert(form) {
            formulas.extend(formula_of(generator, &sentence));
        }
    }
    formulas.sort_by_key(|formula| formula.lexemes.len());

    // One operand with something new on both sides of it is in brackets.
    let plainest = formulas.first()?.clone();
    let is_bracketed = |formula: &&Formula| {
        formula.operands == [plainest.operands[0] + 1]
            && formula.lexemes.len() == plainest.lexemes.len() + 2
    };
    let mut brackets = Vec::new();
    for formula in formulas.iter().filter(is_bracketed) {
        brackets.push(formula.lexemes[formula.operands[0] - 1].clone());
        brackets.push(formula.lexemes[formula.operands[0] + 1].clone());
    }
    for formula in &mut formulas {
        for common in &plainest.operators {
            if let Some(index) = formula.operators.iter().position(|own| own == common) {
                formula.operators.remove(index);
            }
        }
        formula.has_brackets = formula.operators.iter().any(|own| brackets.contains(own));
        formula.operators.retain(|own| !brackets.contains(own));
    }
    generator.book.formulas = formulas;
    generator.book.brackets = brackets;
    Some(())
}

/// The shortest expression that makes `wanted` of 7 and 2.
fn formula_giving(generator: &Generator, wanted: i64) -> Option<Formula> {
    let gives_it = |formula: &&Formula| {
        let printed = printed_by(generator, |composer| {
            let operands = [
                vec![composer.variable_with(7)?],
                composer.literal(2)?.lexemes,
            ];
            let value = composer.whole(formula.of(&operands))?;
            composer.show(value)
        });
        printed.is_some_and(|numbers| numbers.first() == Some(&wanted))
    };
    let of_two = |formula: &&Formula| formula.operands.len() == 2 && !formula.has_brackets;
    generator
        .book
        .formulas
        .iter()
        .filter(of_two)
        .find(gives_it)
        .cloned()
}

/// Whether the first body of an `if` runs on these values. `None` if the `if` cannot be used.
fn holds(generator: &Generator, template: &Template, values: [i64; 2]) -> Option<bool> {
    let printed = printed_by(generator, |composer| {
        let mut fillings = Vec::new();
        for (blank, &value) in template
            .blanks_of(BlankKind::Value)
            .zip(values.iter().cycle())
        {
            fillings.push((BlankKind::Value, vec![composer.operand(blank, value)?]));
        }
        for marker in [7, 8, 9] {
            fillings.push((BlankKind::Statements, composer.show_number(marker)?));
        }
        Some(vec![composer.fill(template, fillings)?])
    })?;
    Some(printed.contains(&7))
}

/// Drops `if (a + b)` where a condition must be a bool.
fn drop_unusable_conditions(generator: &mut Generator) {
    let is_usable = |template: &&Template| {
        template.kind != TemplateKind::If || holds(generator, template, [2, 1]).is_some()
    };
    let usable = generator
        .book
        .templates
        .iter()
        .filter(is_usable)
        .cloned()
        .collect();
    generator.book.templates = usable;
}

fn if_below(generator: &Generator) -> Option<(Template, bool)> {
    let mut templates = generator.book.all(TemplateKind::If);
    templates.retain(|template| template.count(BlankKind::Value) == 2);
    templates.sort_by_key(|template| template.count(BlankKind::Statements));
    for (is_exchanged, order) in [(false, [0, 1]), (true, [1, 0])] {
        for &template in &templates {
            let table = [[1, 2], [2, 2], [3, 2]]
                .map(|pair| holds(generator, template, order.map(|side| pair[side])));
            if table == [Some(true), Some(false), Some(false)] {
                return Some((template.clone(), is_exchanged));
            }
        }
    }
    None
}

/// For each loop, a way to make each number of passes that it can.
fn countings(generator: &Generator) -> Vec<Counting> {
    let mut found: Vec<Counting> = Vec::new();
    for template in generator.book.all(TemplateKind::Loop) {
        let first = found.len();
        for is_counter_first in [true, false] {
            for (start, step, bound) in COUNTINGS {
                let mut counting = Counting {
                    template: template.clone(),
                    start,
                    step,
                    bound,
                    is_counter_first,
                    passes: 0,
                };
                let Some(passes) = passes_of(generator, &counting) else {
                    continue;
                };
                counting.passes = passes;
                let is_alike = |known: &Counting| (known.passes, known.step) == (passes, step);
                if !found[first..].iter().any(is_alike) {
                    found.push(counting);
                }
            }
            if found[first..].iter().any(|counting| counting.passes >= 2) {
                break;
            }
        }
    }
    found
}

fn passes_of(generator: &Generator, counting: &Counting) -> Option<i64> {
    // A module's result is the sum of what it shows, so each pass shows 1.
    let printed = printed_by(generator, |composer| {
        composer.counting_loop(counting, &|composer| composer.show_number(1))
    })?;
    Some(printed.iter().sum()).filter(|&passes| passes <= 4)
}

fn has_inner_declarations(generator: &Generator) -> bool {
    let inside = |composer: &mut Composer| {
        composer.with_variables(vec![None], &|composer| {
            Some([composer.show_number(1)?, composer.show_number(2)?].concat())
        })
    };
    let mut composer = Composer::new(generator, Dice::new(0, 0));
    composer.add(|composer| composer.any_if(&inside))
        || composer.add(|composer| composer.any_loop(&inside))
}
