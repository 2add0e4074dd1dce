//! Any tree, under any rules, gives either an error or valid quadruples.
//!
//! A wholly random tree nearly always has an error, and would say little. So a program grows: a random
//! piece is added, and stays only if the program is still accepted.

use fastrand::Rng;

use crate::actions::rules::*;
use crate::actions::{self, Settings};
use crate::diagnostic::Diagnostic;
use crate::lang::Language;
use crate::passes::{self, prepare};
use crate::quads::{Program, Type, verify};
use crate::source::{Source, Span};
use crate::syntax::builder::Builder;
use crate::syntax::table::Syntax;
use crate::syntax::tree::*;

const PROGRAMS: u64 = 150;
const TRIES: usize = 200;

const NAMES: [&str; 10] = ["", "a", "b", "c", "d", "f", "main", "A", "B", "L"];
/// A one-letter keyword for each of `TYPES`. The source is only these, over and over.
const KEYWORDS: &str = "stuvwxyz";
const TYPES: [Type; 8] = [
    Type::I32,
    Type::Float,
    Type::Str,
    Type::Bool,
    Type::I8,
    Type::I16,
    Type::I64,
    Type::Char,
];

#[test]
fn any_tree_under_any_rules_gives_an_error_or_valid_quadruples() {
    let mut accepted = 0;
    for seed in 0..PROGRAMS {
        let mut random = Rng::with_seed(seed);
        let rules = any_rules(&mut random);
        let mut pieces = vec![TreeSeed::Main];
        for _ in 0..TRIES {
            pieces.push(any_piece(&mut random, pieces.len()));
            match translate(&pieces, &rules) {
                Some(program) => {
                    assert_eq!(verify::verify(&program), Ok(()), "seed {seed}: {program:?}")
                }
                None => drop(pieces.pop()),
            }
        }
        accepted += pieces.len();
        let mut program = translate(&pieces, &rules).unwrap();
        prepare::make_checks_explicit(&mut program);
        passes::optimise(&mut program, &[]);
        assert_eq!(verify::verify(&program), Ok(()), "seed {seed}, optimised");
    }
    assert!(
        accepted > 20 * PROGRAMS as usize,
        "only {accepted} pieces were accepted"
    );
}

#[test]
fn a_tree_that_doubles_at_each_level_is_refused() {
    let source = Source::new("tree", "x");
    let mut builder = Builder::new(&source);
    let span = Span::new(0, 1);
    let mut sum = builder.expression(span, ExprKind::Int(1));
    for _ in 0..64 {
        sum = builder.binary(sum, Binary::Add, sum);
    }
    builder.tree.top_level = vec![builder.output_line(span, vec![sum])];
    let errors = actions_on(&source, &builder.tree, &Rules::default()).diagnostics;
    assert_eq!(
        errors.iter().map(|error| error.code).collect::<Vec<_>>(),
        ["E0312"]
    );
}

#[test]
fn an_objects_cells_are_named_for_the_debugger() {
    let text = "class Tag { }; class Point { int x; float y[2]; }; class Box : Point { Tag tag; Point corner; };
                program { Box boxes[1000]; };";
    let source = Source::new("boxes", text);
    let tree = crate::syntax::parse(&source, comp422_syntax(), false)
        .tree
        .unwrap();
    let program = actions_on(&source, &tree, &super::COMP422).program;
    let names = program.functions[0].locals[0].members();
    assert_eq!(names.len(), 400);
    assert_eq!(
        names[..8].join(" "),
        "[0].x [0].y[0] [0].y[1] [0].tag.Tag [0].corner.x [0].corner.y[0] [0].corner.y[1] [1].x"
    );
}

fn any_rules(random: &mut Rng) -> Rules {
    fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
        choices[random.usize(..choices.len())]
    }
    Rules {
        types: KEYWORDS.chars().map(String::from).zip(TYPES).collect(),
        integers: Integers {
            width: pick(
                random,
                &[
                    Width::Word(Type::I16),
                    Width::Fixed(Type::I32),
                    Width::Fixed(Type::I64),
                ],
            ),
            overflow: pick(random, &[Overflow::Wraps, Overflow::Stops]),
            literals: pick(
                random,
                &[Literals::Unsigned, Literals::Signed, Literals::Adapting],
            ),
            remainder: pick(
                random,
                &[Remainder::SignOfDividend, Remainder::SignOfDivisor],
            ),
        },
        conversion: pick(
            random,
            &[
                Conversion::Widening,
                Conversion::Warned,
                Conversion::Truncating,
            ],
        ),
        truth: pick(random, &[Truth::Bools, Truth::Numbers]),
        logic: pick(random, &[Logic::BothSides, Logic::ShortCircuit]),
        strings: pick(random, &[Strings::Computed, Strings::Literal]),
        aggregates: pick(random, &[Aggregates::ByValue, Aggregates::ByReference]),
        names: Naming {
            scoping: pick(
                random,
                &[
                    Scoping::Nested,
                    Scoping::NestedWithoutHiding,
                    Scoping::Flat,
                    Scoping::Hoisted,
                ],
            ),
            function_order: pick(
                random,
                &[FunctionOrder::AfterDeclaration, FunctionOrder::Anywhere],
            ),
            function_names: pick(
                random,
                &[
                    FunctionNames::Shared,
                    FunctionNames::NeverHidden,
                    FunctionNames::Overloaded,
                ],
            ),
            letter_case: pick(random, &[LetterCase::Exact, LetterCase::Forgiven]),
            labels: pick(random, &[Labels::Undeclared, Labels::Variables]),
        },
        variables: Variables {
            missing_values: pick(random, &[MissingValues::Zero, MissingValues::Stop]),
            initial_values: pick(random, &[InitialValues::EachTime, InitialValues::Once]),
            unused: pick(random, &[Unused::Silent, Unused::Warned]),
        },
        start: pick(random, &[Start::Statements, Start::Main, Start::Module]),
        check_numbers: Vec::new(),
    }
}

/// Each is built anew from its seed whenever the tree is.
#[derive(Clone, Copy)]
enum TreeSeed {
    /// A function `main`, which some rules need.
    Main,
    Class(u64),
    Function(u64),
    /// A statement in the body of the piece with that number, if it has one, and otherwise at the top level.
    Statement(u64, usize),
}

fn any_piece(random: &mut Rng, so_far: usize) -> TreeSeed {
    let seed = random.u64(..);
    match random.u8(..10) {
        0 if so_far < 4 => TreeSeed::Class(seed),
        0..4 if so_far < 8 => TreeSeed::Function(seed),
        _ => TreeSeed::Statement(seed, random.usize(..10)),
    }
}

/// The program, unless it has an error.
fn translate(pieces: &[TreeSeed], rules: &Rules) -> Option<Program> {
    let source = Source::new("tree", KEYWORDS.repeat(500));
    let mut grower = Grower {
        builder: Builder::new(&source),
        random: Rng::with_seed(0),
        spans: 0,
    };
    let has_body =
        |index: usize| !matches!(pieces.get(index), None | Some(TreeSeed::Statement(..)));
    let mut top_level = Vec::new();
    for (index, &piece) in pieces.iter().enumerate() {
        let mut body = Vec::new();
        for &inner in pieces {
            if let TreeSeed::Statement(seed, owner) = inner
                && owner == index
                && has_body(index)
            {
                body.push(grower.seeded(seed).statement(2));
            }
        }
        match piece {
            TreeSeed::Main => {
                let signature = Signature::new(
                    TypeName::Void(Span::default()),
                    None,
                    grower.name(6..7),
                    Vec::new(),
                );
                top_level.push(grower.builder.function(signature, Some(body)));
            }
            TreeSeed::Class(seed) => top_level.push(grower.seeded(seed).class(body)),
            TreeSeed::Function(seed) => {
                let signature = grower.seeded(seed).signature();
                top_level.push(grower.builder.function(signature, Some(body)));
            }
            TreeSeed::Statement(seed, owner) if !has_body(owner) => {
                top_level.push(grower.seeded(seed).statement(2))
            }
            TreeSeed::Statement(..) => {}
        }
    }
    let mut tree = grower.builder.tree;
    tree.top_level = top_level;
    tree.names = NAMES.to_vec();
    let translation = actions_on(&source, &tree, rules);
    let has_error = translation.diagnostics.iter().any(Diagnostic::is_error);
    (!has_error).then_some(translation.program)
}

fn comp422_syntax() -> &'static Syntax {
    let reader = Language::named("comp422").unwrap().reader();
    reader.syntax_and_rules().unwrap().0
}

fn actions_on(source: &Source, tree: &Tree, rules: &Rules) -> actions::Translation {
    let settings = Settings {
        entry: Some((None, &[])),
        lists_symbols: true,
        names_cells: true,
        ..Settings::default()
    };
    actions::translate(source, tree, comp422_syntax(), rules, &settings)
}

struct Grower<'a> {
    builder: Builder<'a>,
    random: Rng,
    spans: usize,
}

impl Grower<'_> {
    fn seeded(&mut self, seed: u64) -> &mut Self {
        self.random.seed(seed);
        self
    }

    fn span(&mut self) -> Span {
        self.spans += 1;
        Span::new(self.spans % 4000, self.spans % 4000 + 1)
    }

    /// One of a range of `NAMES`.
    fn name(&mut self, range: std::ops::Range<u32>) -> Name {
        Name {
            symbol: Symbol(self.random.u32(range)),
            span: self.span(),
        }
    }

    fn several<T>(&mut self, most: usize, make: impl Fn(&mut Self) -> T) -> Vec<T> {
        let mut items = Vec::new();
        for _ in 0..self.random.usize(..=most) {
            items.push(make(self));
        }
        items
    }

    fn type_name(&mut self) -> TypeName {
        match self.random.u8(..8) {
            0..3 => TypeName::Int,
            3..5 => TypeName::Class(self.name(7..9)),
            _ => {
                let keyword = self.random.usize(..TYPES.len());
                TypeName::Keyword(Span::new(keyword, keyword + 1))
            }
        }
    }

    fn declaration(&mut self) -> Declaration {
        let mut dimensions = Vec::new();
        while self.random.u8(..3) == 0 {
            let size = match self.random.u64(1..4) {
                1 => ExprKind::OpenSize,
                length => ExprKind::Int(length),
            };
            let span = self.span();
            dimensions.push(self.builder.expression(span, size));
        }
        let value = (self.random.u8(..5) == 0).then(|| self.expression(1));
        Declaration::new(self.type_name(), self.name(1..5), dimensions, value)
    }

    fn signature(&mut self) -> Signature {
        let parameters = self.several(2, Self::declaration);
        match self.random.u8(..8) {
            0 => Signature::subroutine(self.name(9..10)),
            1 => Signature::constructor(self.span(), None, parameters),
            2 => Signature::new(
                TypeName::Void(self.span()),
                None,
                self.name(4..6),
                parameters,
            ),
            _ => Signature::new(self.type_name(), None, self.name(4..6), parameters),
        }
    }

    /// A class with one method, and that method's definition.
    fn class(&mut self, body: Vec<StmtId>) -> StmtId {
        let name = self.name(7..9);
        let method = self.signature();
        let class = ClassDefinition {
            name,
            bases: self.several(1, |this| this.name(7..9)),
            fields: self.several(2, Self::declaration),
            methods: vec![method.clone()],
        };
        let class = self.builder.class(class);
        let functions = vec![self.builder.function(method, Some(body))];
        let methods = self.builder.statement(
            name.span,
            StmtKind::Implementation {
                class: name,
                functions,
            },
        );
        self.builder
            .statement(name.span, StmtKind::Sequence(vec![class, methods]))
    }

    fn statement(&mut self, depth: u8) -> StmtId {
        let inner = depth.saturating_sub(1);
        let kind = match self.random.u8(..if depth == 0 { 16 } else { 24 }) {
            0..3 => StmtKind::Declare(vec![self.declaration()]),
            3..6 => StmtKind::Assign {
                target: self.place(2),
                value: self.expression(2),
            },
            6..8 => StmtKind::Evaluate(self.call(1)),
            8 => StmtKind::Construct {
                object: self.name(1..5),
                arguments: self.several(2, |this| this.expression(0)),
            },
            9 if self.random.bool() => StmtKind::Break,
            9 => StmtKind::Continue,
            10 => StmtKind::Return(self.random.bool().then(|| self.expression(1))),
            11 => StmtKind::Label(self.name(8..10)),
            12 => StmtKind::Goto(self.name(8..10)),
            13 => StmtKind::Input(self.place(2)),
            14..16 => StmtKind::Output {
                values: vec![self.expression(2)],
                newline: self.random.bool(),
            },
            16 => StmtKind::Block(self.several(3, |this| this.statement(inner))),
            17 => StmtKind::Sequence(self.several(2, |this| this.statement(inner))),
            18 => StmtKind::Let {
                temporary: TemporaryId(0),
                value: self.expression(1),
                body: self.statement(inner),
            },
            19 => StmtKind::If {
                condition: self.expression(1),
                then: self.statement(inner),
                otherwise: self.random.bool().then(|| self.statement(inner)),
            },
            20 => StmtKind::While {
                condition: self.expression(1),
                body: self.statement(inner),
            },
            21 => StmtKind::Repeat {
                count: self.expression(1),
                body: self.statement(inner),
            },
            22 => StmtKind::Until {
                body: self.statement(inner),
                condition: self.expression(1),
            },
            _ => StmtKind::For {
                counter: self.statement(0),
                condition: self.expression(0),
                step: self.statement(0),
                body: self.statement(inner),
            },
        };
        let span = self.span();
        self.builder.statement(span, kind)
    }

    fn place(&mut self, depth: u8) -> ExprId {
        let kind = match self.random.u8(..12) {
            0..3 if depth > 0 => ExprKind::Index {
                array: self.place(depth - 1),
                index: self.expression(0),
            },
            3..5 if depth > 0 => ExprKind::Member {
                object: self.place(depth - 1),
                name: self.name(1..5),
            },
            5 if depth > 0 => return self.expression(depth - 1),
            6 if self.random.bool() => ExprKind::This,
            6 => ExprKind::Temporary(TemporaryId(0)),
            _ => ExprKind::Name(self.name(1..5)),
        };
        let span = self.span();
        self.builder.expression(span, kind)
    }

    fn call(&mut self, depth: u8) -> ExprId {
        let object = (self.random.u8(..3) == 0).then(|| self.place(1));
        let (name, arguments) = (
            self.name(4..6),
            self.several(2, |this| this.expression(depth)),
        );
        self.builder.call(object, name, arguments, name.span)
    }

    fn expression(&mut self, depth: u8) -> ExprId {
        use Binary::*;
        const OPERATORS: [Binary; 10] = [Add, Sub, Mul, Div, Remainder, Lt, Eq, SameSign, And, Or];
        let inner = depth.saturating_sub(1);
        let kind = match self.random.u8(..if depth == 0 { 12 } else { 22 }) {
            0..3 => ExprKind::Int(self.random.u64(..3) * 100_u64.pow(self.random.u32(..3))),
            3 => ExprKind::Float(1.5),
            4 => ExprKind::Bool(self.random.bool()),
            5 if self.random.bool() => ExprKind::Char('c'),
            5 => ExprKind::Text("s".repeat(self.random.usize(..3)).into()),
            6..12 => return self.place(depth),
            12..14 => return self.call(inner),
            14 => ExprKind::Unary(
                [Unary::Neg, Unary::Plus, Unary::Not][self.random.usize(..3)],
                self.expression(inner),
            ),
            15 => ExprKind::Increment(Add, self.place(inner)),
            16 => ExprKind::Let {
                temporary: TemporaryId(0),
                value: self.expression(inner),
                body: self.expression(inner),
            },
            17..19 => ExprKind::Conditional {
                condition: self.expression(0),
                then: self.expression(inner),
                otherwise: self.expression(inner),
            },
            _ => ExprKind::Binary(
                OPERATORS[self.random.usize(..OPERATORS.len())],
                self.expression(inner),
                self.expression(inner),
            ),
        };
        let span = self.span();
        self.builder.expression(span, kind)
    }
}
