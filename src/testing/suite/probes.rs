//! Small programs that are each about one construct. A language gets those that it can say.

use super::{Suite, topic};
use crate::diagnostic::messages::testing::{TestingPhrase, Topic};
use crate::testing::compose::{Composer, Made, Maker};
use crate::testing::grammar::Piece;
use crate::testing::phrasebook::{BlankKind, Counting, Formula, Template, TemplateKind};
use crate::testing::specimen::{Lexeme, joined};

/// Formulas of several operators share programs, so that there are no more of those than this.
const MOST_CHAINS: usize = 36;
const MOST_BRACKETINGS: usize = 14;
const FORMULAS_IN_A_PROGRAM: usize = 8;

/// Each side of a relation's boundary, then zero, then both signs, and both parities of each.
const PLAIN_PAIRS: [[i64; 2]; 6] = [[3, 4], [4, 4], [5, 4], [2, 8], [9, 3], [0, 0]];
const SIGNED_PAIRS: [[i64; 2]; 8] = [
    [-3, 5],
    [4, -2],
    [-3, -3],
    [-4, -1],
    [-1, -6],
    [0, -1],
    [-2, 0],
    [0, 5],
];

/// More passes than VirtMach's stack has cells.
const MANY_PASSES: i64 = 1100;

/// A statement that holds others.
#[derive(Clone, Copy, PartialEq)]
enum Nest {
    If,
    Loop,
    Block,
}

impl Suite<'_> {
    pub(super) fn probes(&mut self) {
        self.first_probes();
        self.variables();
        self.operators();
        self.conditions();
        self.loops();
        self.nesting();
        self.scopes();
        self.jumps();
        self.sizes();
    }

    /// A probe that is one addition to an empty program.
    pub(super) fn simple(
        &mut self,
        construct: &TestingPhrase,
        make: impl Fn(&mut Composer) -> Made,
    ) {
        self.probe(construct, |composer| {
            composer.add(make);
        });
    }

    pub(super) fn first_probes(&mut self) {
        let book = &self.generator.book;
        let printing = book
            .simplest(TemplateKind::Output)
            .map_or(topic(Topic::Functions), spelt);
        self.simple(&printing, |c| c.show_number(7));
        for template in book.all(TemplateKind::Input) {
            self.simple(&spelt(template), |c| {
                let name = [c.private_variable()?];
                Some([vec![c.change(template, &name, None)?], c.show_cell(&name)?].concat())
            });
        }
        for template in book.plain_declarations() {
            self.simple(&topic(Topic::Declarations), |c| {
                let name = c.fresh_name(template)?;
                c.declare(template, &name, 6, false)?;
                c.show_name(&name)
            });
        }
        for template in book.all(TemplateKind::Assign) {
            self.simple(&spelt(template), |c| {
                let (name, value) = ([c.private_variable()?], c.literal(8));
                Some([vec![c.change(template, &name, value)?], c.show_cell(&name)?].concat())
            });
        }
        self.probe(&printing, |c| {
            for value in [0, 1, 25, 12, -4] {
                c.add(|c| c.show_number(value));
            }
        });
    }

    fn variables(&mut self) {
        let book = &self.generator.book;
        for values in [&[4][..], &[-5], &[3, 0, 14], &[11, 12, -13, 14, 15]] {
            self.simple(&topic(Topic::Declarations), |c| {
                for &value in values {
                    c.variable_with(value)?;
                }
                c.show_all()
            });
        }
        for kind in [
            TemplateKind::Input,
            TemplateKind::Assign,
            TemplateKind::Update,
        ] {
            for template in book.all(kind) {
                // The first of two variables is changed, and then the second, and then the first from itself.
                for (target, source) in [(0, 1), (1, 0), (0, 0)] {
                    self.simple(&spelt(template), |c| {
                        let names = [c.variable_with(31)?, c.variable_with(32)?];
                        let value = Piece::token(names[source].clone());
                        let change = c.change(template, &names[target..=target], Some(value))?;
                        Some([vec![change], c.show_all()?].concat())
                    });
                }
            }
        }
    }

    fn operators(&mut self) {
        let book = &self.generator.book;
        let having = |operators: usize, has_brackets: bool| -> Vec<&Formula> {
            let fits = |formula: &&Formula| {
                formula.operators.len() == operators && formula.has_brackets == has_brackets
            };
            book.formulas.iter().filter(fits).collect()
        };
        for formula in having(1, false) {
            let construct = TestingPhrase::Operator {
                operator: joined(&formula.operators),
                operands: formula.operands.len(),
            };
            self.computing(
                &construct,
                &[formula],
                &[&[14, 3], &[2, 9], &[6, 6], &[0, 5], &[1, 1], &[7, 0]],
                false,
            );
            self.computing(&construct, &[formula], &[&[17, 5], &[1, 4], &[0, 2]], true);
            self.computing(
                &construct,
                &[formula],
                &[&[-7, 2], &[9, -4], &[-8, -3], &[-1, 1]],
                true,
            );
        }
        let chains = having(2, false);
        for group in chains.chunks(chains.len().div_ceil(MOST_CHAINS).max(1)) {
            self.computing(
                &topic(Topic::Chains),
                group,
                &[&[10, 3, 2], &[45, 9, 4], &[3, 17, 5]],
                false,
            );
        }
        let is_bracket = |lexeme: &Lexeme| book.brackets.contains(lexeme);
        // One pair, around one operator and not the other.
        let brackets_matter =
            |formula: &&Formula| match formula.lexemes.split(is_bracket).collect::<Vec<_>>()[..] {
                [_, inside, _] => inside.len() > 1 && inside.len() + 2 < formula.lexemes.len(),
                _ => false,
            };
        let mut bracketings = having(0, true);
        bracketings.extend(having(2, true).into_iter().filter(brackets_matter));
        let groups = bracketings.chunks(bracketings.len().div_ceil(MOST_BRACKETINGS).max(1));
        for (number, group) in groups.enumerate() {
            let group = &group[..group.len().min(FORMULAS_IN_A_PROGRAM)];
            self.computing(
                &topic(Topic::Brackets),
                group,
                &[&[29, 8, 3]],
                number % 2 == 1,
            );
        }
    }

    /// Prints each formula of each list of numbers, which are literals or else are held in variables.
    fn computing(
        &mut self,
        construct: &TestingPhrase,
        formulas: &[&Formula],
        lists: &[&[i64]],
        in_variables: bool,
    ) {
        self.probe(construct, |c| {
            for formula in formulas {
                for list in lists {
                    c.add(|c| {
                        let mut operands = Vec::new();
                        for &value in list.iter().cycle().take(formula.operands.len()) {
                            operands.push(if in_variables {
                                vec![c.variable_with(value)?]
                            } else {
                                c.literal(value)?.lexemes
                            });
                        }
                        let value = c.whole(formula.of(&operands))?;
                        c.show(value)
                    });
                }
            }
        });
    }

    fn conditions(&mut self) {
        let book = &self.generator.book;
        for template in [book.all(TemplateKind::If), book.all(TemplateKind::Times)].concat() {
            for pairs in [&PLAIN_PAIRS[..], &SIGNED_PAIRS[..4], &SIGNED_PAIRS[4..]] {
                self.probe(&spelt(template), |c| {
                    for (index, pair) in pairs.iter().enumerate() {
                        c.add(|c| deciding(c, template, *pair, 10 * index as i64));
                    }
                });
            }
        }
        for _ in 0..4 {
            self.probe(&topic(Topic::Comparisons), |c| {
                for marker in 1..=3 {
                    c.add(|c| {
                        let template = c.pick(TemplateKind::If)?;
                        let blanks = template.blanks_of(BlankKind::Value);
                        let values = blanks
                            .map(|blank| c.expression_for(blank, 6))
                            .collect::<Option<_>>()?;
                        Some(vec![
                            c.compound(template, values, &|c| c.show_number(marker))?,
                        ])
                    });
                }
            });
        }
    }

    fn loops(&mut self) {
        for counting in &self.generator.book.countings {
            self.simple(&spelt(&counting.template), |c| {
                Some(
                    [
                        c.counting_loop(counting, &|c| c.show_all())?,
                        c.show_number(99)?,
                    ]
                    .concat(),
                )
            });
        }
    }

    fn nesting(&mut self) {
        use Nest::{Block, If, Loop};
        for (about, nests) in [
            (Topic::NestedIfs, &[If, If][..]),
            (Topic::NestedIfs, &[If, If, If]),
            (Topic::NestedLoops, &[Loop, Loop]),
            (Topic::NestedLoops, &[Loop, Loop, Loop]),
            (Topic::IfsAndLoops, &[Loop, If]),
            (Topic::IfsAndLoops, &[If, Loop]),
            (Topic::Blocks, &[Block]),
            (Topic::Blocks, &[Block, Block, Block]),
            (Topic::Blocks, &[If, Block]),
            (Topic::Blocks, &[Loop, Block]),
        ] {
            for tries in [1, 4] {
                self.probe(&topic(about), |c| {
                    c.add_best_of(tries, |c| Some([nested(c, nests)?, c.show_all()?].concat()));
                });
            }
        }
        for nest in [Loop, Block] {
            let about = if nest == Loop {
                Topic::IfsAndLoops
            } else {
                Topic::Blocks
            };
            self.simple(&topic(about), |c| {
                Some([nested(c, &[nest])?, nested(c, &[nest])?, c.show_all()?].concat())
            });
        }
    }

    /// Each of these is kept only where the language's rules make it a right program.
    fn scopes(&mut self) {
        let change_and_show: Maker = &|c| {
            let before = c.show_all()?;
            let (cell, value) = (c.any_cell(true)?, c.literal(17)?);
            Some([before, vec![c.assign(&cell, value)?], c.show_all()?].concat())
        };
        for is_global in [true, false] {
            self.simple(&topic(Topic::Blocks), |c| {
                c.variable_at(5, is_global)?;
                c.variable_at(6, is_global)?;
                Some([c.block(vec![None, None], change_and_show)?, c.show_all()?].concat())
            });
            self.simple(&topic(Topic::HiddenNames), |c| {
                let name = c.variable_at(5, is_global)?;
                let inner = c.block(vec![Some(name.clone())], &|c| {
                    let innermost = c.block(vec![None, Some(name.clone())], change_and_show)?;
                    Some([innermost, change_and_show(c)?].concat())
                })?;
                Some([inner, c.show_all()?].concat())
            });
        }
        let template = self.generator.book.plain_declarations().first().copied();
        let new_name = |c: &mut Composer| c.fresh_name(template?);
        self.simple(&topic(Topic::ReusedNames), |c| {
            let name = vec![Some(new_name(c)?)];
            Some(
                [
                    c.block(name.clone(), change_and_show)?,
                    c.block(name, change_and_show)?,
                ]
                .concat(),
            )
        });
        self.simple(&topic(Topic::Reentry), |c| {
            c.any_loop(&|c| c.with_variables(vec![None], change_and_show))
        });
        self.simple(&topic(Topic::OneScope), |c| {
            let name = new_name(c)?;
            Some(
                [
                    c.block(vec![Some(name.clone())], change_and_show)?,
                    c.show_name(&name)?,
                ]
                .concat(),
            )
        });
        self.simple(&topic(Topic::OneScope), |c| {
            let name = new_name(c)?;
            Some(
                [
                    c.show_name(&name)?,
                    c.block(vec![Some(name)], change_and_show)?,
                ]
                .concat(),
            )
        });
    }

    fn jumps(&mut self) {
        for nest in [None, Some(Nest::If), Some(Nest::Loop), Some(Nest::Block)] {
            self.probe(&topic(Topic::JumpsForward), |c| {
                c.add(|c| {
                    let (label, jump) = c.label_and_jump()?;
                    c.variable_with(5)?;
                    let leave = |c: &mut Composer| {
                        Some([c.show_number(1)?, vec![jump.clone()], c.show_number(2)?].concat())
                    };
                    let start = match nest {
                        Some(nest) => around(c, nest, &leave)?,
                        None => leave(c)?,
                    };
                    Some([start, c.show_number(3)?, vec![label], c.show_all()?].concat())
                });
            });
        }
        self.simple(&topic(Topic::JumpsForward), |c| {
            let (label, jump) = c.label_and_jump()?;
            c.variable_with(5)?;
            let block = c.block(vec![None], &|c| {
                Some([c.show_number(1)?, vec![label.clone()], c.show_all()?].concat())
            })?;
            Some([vec![jump], block, c.show_all()?].concat())
        });
        self.simple(&topic(Topic::JumpsBack), |c| {
            c.jump_back(false, &|c| c.show_number(1))
        });
        for leaves_a_block in [false, true] {
            self.simple(&topic(Topic::JumpsBack), |c| {
                c.jump_back(leaves_a_block, &|c| nested(c, &[Nest::Block]))
            });
        }
        for calls in [1, 2] {
            self.simple(&topic(Topic::Routines), |c| {
                let call = c.routine(&|c| {
                    let cell = c.any_cell(true)?;
                    Some([vec![c.step(cell.first()?, 1)?], c.show_all()?].concat())
                })?;
                let mut statements = c.show_number(1)?;
                for _ in 0..calls {
                    statements.extend([vec![call.clone()], c.show_all()?].concat());
                }
                Some(statements)
            });
        }
        self.simple(&topic(Topic::Routines), |c| {
            c.routine(&|c| c.show_number(2))?;
            c.show_number(1)
        });
    }

    /// Compilers have fixed tables, one-digit counters and stacks that leak.
    fn sizes(&mut self) {
        let construct = topic(Topic::LargePrograms);
        self.simple(&construct, |c| {
            for value in 1..=12 {
                c.variable_with(value)?;
            }
            c.show_all()
        });
        self.probe(&construct, |c| {
            for marker in 1..=14 {
                c.add_best_of(2, |c| c.any_if(&|c| c.show_number(marker)));
            }
        });
        for _ in 0..4 {
            self.probe(&topic(Topic::LongExpressions), |c| {
                for _ in 0..3 {
                    c.add(|c| {
                        let candidates = [c.expression(24)?, c.expression(24)?, c.expression(24)?];
                        c.show(
                            candidates
                                .into_iter()
                                .max_by_key(|piece| piece.lexemes.len())?,
                        )
                    });
                }
            });
        }
        let counts_up = |counting: &&Counting| counting.step == 1 && counting.passes >= 2;
        if let Some(counting) = self.generator.book.countings.iter().find(counts_up) {
            let long = Counting {
                bound: MANY_PASSES,
                passes: MANY_PASSES,
                ..counting.clone()
            };
            self.simple(&construct, |c| {
                let total = c.variable_with(0)?;
                let add_one = |c: &mut Composer| Some(vec![c.step(&total, 1)?]);
                let body = |c: &mut Composer| {
                    c.with_variables(vec![None], &add_one)
                        .or_else(|| add_one(c))
                };
                Some([c.counting_loop(&long, &body)?, c.show_all()?].concat())
            });
        }
    }
}

/// A template as the name of a construct.
fn spelt(template: &Template) -> TestingPhrase {
    let spelling = template.spelling.clone();
    TestingPhrase::Spelt { spelling }
}

/// An `if` or a counted loop on two numbers. Each of its bodies prints a number of its own.
fn deciding(c: &mut Composer, template: &Template, pair: [i64; 2], marker: i64) -> Made {
    let mut fillings = Vec::new();
    for (blank, &value) in template
        .blanks_of(BlankKind::Value)
        .zip(pair.iter().cycle())
    {
        fillings.push((BlankKind::Value, vec![c.operand(blank, value)?]));
    }
    for body in 1..=template.count(BlankKind::Statements) {
        fillings.push((BlankKind::Statements, c.show_number(marker + body as i64)?));
    }
    Some(vec![c.fill(template, fillings)?])
}

fn around(c: &mut Composer, nest: Nest, make: Maker) -> Made {
    match nest {
        Nest::If => c.any_if(make),
        Nest::Loop => c.any_loop(make),
        Nest::Block => c.block(vec![None], make),
    }
}

/// Statements within each other. Each prints something after the one inside it.
fn nested(c: &mut Composer, nests: &[Nest]) -> Made {
    let Some((&outer, inner)) = nests.split_first() else {
        return Some(Vec::new());
    };
    let followed_by_output = around(c, outer, &|c| {
        let inside = nested(c, inner)?;
        let cell = c.any_cell(false)?;
        Some([inside, c.show_cell(&cell)?].concat())
    });
    // In a language with no blocks, a body is one statement.
    followed_by_output.or_else(|| around(c, outer, &|c| nested(c, inner)))
}
