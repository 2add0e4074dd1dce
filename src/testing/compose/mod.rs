//! Builds a program from a language's templates, a few statements at a time.
//!
//! After each addition the whole program is compiled and run. An addition that overflows, never ends
//! or leaves the course is taken back. So the code that makes statements can be simple and hopeful:
//! it aims for a good program, and never has to prove that it made one.

mod aggregates;
mod calls;
mod classes;
mod control;
mod functions;
mod random;
mod values;

pub use aggregates::VariableShape;
pub use functions::FunctionSort;

use super::Generator;
use super::course::{Course, End, Execution};
use super::dice::Dice;
use super::grammar::{Embedder, Piece};
use super::lexicon::Lexicon;
use super::phrasebook::{BlankKind, Container, Phrasebook, Template, TemplateKind};
use super::specimen::{Lexeme, Specimen};
use crate::actions::rules::Start;
use crate::syntax::grammar::Element;
use crate::syntax::token::Kind;
use classes::ClassPlan;
use functions::FunctionPlan;

/// How often an addition is made anew before it is given up.
const ATTEMPTS: usize = 6;

/// How many statements may be added to suit a grammar that wants a certain number.
const MOST_PADDING: usize = 12;

const SPARE_INPUT: usize = 40;

/// Statements, or `None` if the language cannot say them.
pub type Made = Option<Vec<Piece>>;

/// Makes the statements that go inside another.
pub type Maker<'m> = &'m dyn Fn(&mut Composer) -> Made;

pub struct Composer<'a> {
    pub course: &'a Course,
    pub book: &'a Phrasebook,
    lexicon: &'a Lexicon,
    embedder: Embedder<'a>,
    pub dice: Dice,
    /// Whether the program may go beyond the course.
    pub is_hard: bool,
    /// Whether methods write `self.x` for `x`.
    pub names_own_object: bool,
    /// Says which programs are not wanted.
    pub shuns: &'a dyn Fn(&Specimen) -> bool,
    work: Work,
    /// What follows the input that was chosen for particular variables.
    spare_input: Vec<i64>,
    /// The program after the last addition that was kept.
    kept: Option<(Specimen, Execution)>,
}

/// The program so far. An addition is taken back by restoring a copy of this.
#[derive(Clone, Default)]
struct Work {
    class_definitions: Vec<Piece>,
    globals: Vec<Piece>,
    function_definitions: Vec<Piece>,
    /// The main program, or the function that is being written.
    unit: Subprogram,
    classes: Vec<ClassPlan>,
    callees: Vec<FunctionPlan>,
    names_used: usize,
}

/// The main program or a function. A variable is declared when a statement first needs one.
#[derive(Clone, Default)]
struct Subprogram {
    declarations: Vec<Piece>,
    /// The statements that give variables their first values.
    setup: Vec<Piece>,
    statements: Vec<Piece>,
    /// What the declarations read, and then what the setup reads.
    input: [Vec<i64>; 2],
    /// The integers that are in sight everywhere, and those of the blocks and loops that are open.
    cells: Vec<SetInteger>,
    inner_cells: Vec<SetInteger>,
    /// Whole arrays and objects.
    aggregates: Vec<(Vec<Lexeme>, VariableShape)>,
    /// A counter for each level of loop.
    counters: Vec<Lexeme>,
    /// Holds a value on its way to being printed, where only variables can be.
    scratch: Option<Lexeme>,
    depth: usize,
    loops: usize,
    is_function: bool,
    /// A function with a result has no other effect, so the order of operands cannot matter.
    is_pure: bool,
}

/// An integer that has been set: a variable, an element or a field.
#[derive(Clone)]
struct SetInteger {
    lexemes: Vec<Lexeme>,
    is_writable: bool,
    is_global: bool,
}

impl<'a> Composer<'a> {
    pub fn new(generator: &'a Generator, mut dice: Dice) -> Self {
        let course = &generator.course;
        let spare_input = (0..SPARE_INPUT).map(|_| dice.number(-9..=19)).collect();
        Composer {
            course,
            book: &generator.book,
            lexicon: &generator.lexicon,
            embedder: Embedder::new(
                course.grammar(),
                &course.syntax.vocabulary,
                &generator.sentences.allowed,
            ),
            dice,
            is_hard: false,
            names_own_object: false,
            shuns: &|_| false,
            work: Work::default(),
            spare_input,
            kept: None,
        }
    }

    /// Adds statements to the main program, if some attempt at them keeps it right.
    pub fn add(&mut self, make: impl Fn(&mut Composer) -> Made) -> bool {
        self.add_best_of(1, make)
    }

    /// The same, but of several right attempts it keeps the one that prints most: more of that runs.
    pub fn add_best_of(&mut self, wanted: usize, make: impl Fn(&mut Composer) -> Made) -> bool {
        let before = self.work.clone();
        let mut right: Vec<(Work, Specimen, Execution)> = Vec::new();
        for _ in 0..ATTEMPTS + wanted {
            let attempt = self.attempt(&make);
            let work = std::mem::replace(&mut self.work, before.clone());
            if let Some((specimen, execution)) = attempt {
                right.push((work, specimen, execution));
            }
            if right.len() == wanted {
                break;
            }
        }
        let best = right
            .into_iter()
            .max_by_key(|attempt| attempt.2.output.lines().count());
        let Some((work, specimen, execution)) = best else {
            return false;
        };
        self.work = work;
        self.kept = Some((specimen, execution));
        true
    }

    /// What the program would do with some more statements, which are not kept.
    pub fn foresee(&mut self, make: impl Fn(&mut Composer) -> Made) -> Option<Execution> {
        let before = self.work.clone();
        let attempt = self.attempt(&make);
        self.work = before;
        attempt.map(|(_, execution)| execution)
    }

    fn attempt(&mut self, make: Maker) -> Option<(Specimen, Execution)> {
        let statements = make(self)?;
        self.work.unit.statements.extend(statements);
        let mut specimen = self.assemble()?;
        let execution = if self.is_hard {
            self.course.execute(&specimen)?
        } else {
            self.course.execute_fairly(&specimen)?
        };
        specimen.input.truncate(execution.reads);
        let may_fail = execution.end == End::Failed && self.dice.chance(25);
        let is_wanted = (execution.end == End::Finished || may_fail) && !(self.shuns)(&specimen);
        is_wanted.then_some((specimen, execution))
    }

    /// Whether the program ends in a run-time error, so that nothing added would run.
    pub fn has_failed(&self) -> bool {
        self.kept
            .as_ref()
            .is_some_and(|kept| kept.1.end == End::Failed)
    }

    pub fn finish(self) -> Option<Specimen> {
        self.kept.map(|(specimen, _)| specimen)
    }

    fn assemble(&mut self) -> Option<Specimen> {
        if self.book.needs_variable && self.work.unit.declarations.is_empty() {
            self.variable_with(1)?;
        }
        let mut ending = Vec::new();
        if self.course.rules.is_module() {
            let total = Piece::token(self.scratch()?);
            ending.push(self.give_back(total)?);
        }
        let unit = &self.work.unit;
        let mut statements = [&unit.setup[..], &unit.statements, &ending].concat();
        for _ in 0..MOST_PADDING {
            if let Some(program) = self.whole_program(&statements) {
                let [declared, set_up] = &self.work.unit.input;
                return Some(Specimen {
                    lexemes: program.lexemes,
                    input: [&declared[..], set_up, &self.spare_input].concat(),
                    ..Specimen::default()
                });
            }
            // Padding helps only a language whose statements come in pairs, and those have no blocks.
            if !statements.is_empty() && self.book.container(Container::Block).is_some() {
                return None;
            }
            let output = self.book.simplest(TemplateKind::Output)?;
            let zero = self.literal(0)?;
            statements.push(self.fill(output, vec![(BlankKind::Value, vec![zero])])?);
        }
        None
    }

    fn whole_program(&mut self, statements: &[Piece]) -> Option<Piece> {
        let mut main = [&self.work.unit.declarations[..], statements].concat();
        if self.course.rules.start != Start::Statements {
            main = vec![self.main_function(&main)?];
        } else if !self.work.unit.declarations.is_empty()
            && self.book.container(Container::Block).is_some()
        {
            main = vec![self.enclose(Container::Block, &main)?];
        }
        let work = &self.work;
        let pieces = [
            self.program_name().as_slice(),
            &work.class_definitions,
            &work.globals,
            &work.function_definitions,
            &main,
        ]
        .concat();
        self.embedder.embed(Element::Nonterminal(0), &pieces)
    }

    /// A name for the program itself, where every program starts like `program p is`.
    fn program_name(&self) -> Option<Piece> {
        let productions = &self.course.grammar().productions;
        let mut start = 0;
        for _ in productions {
            let mut alternatives = productions.iter().filter(|it| it.left == start);
            let (Some(only), None) = (alternatives.next(), alternatives.next()) else {
                return None;
            };
            match only.right[..] {
                [Element::Nonterminal(next)] => start = next,
                [Element::Terminal(_), Element::Terminal(name), ..]
                    if self.course.syntax.vocabulary.kind(name) == Kind::Name =>
                {
                    let unused = self.lexicon.examples[name.index()].last()?;
                    return Some(Piece::token(unused.clone()));
                }
                _ => return None,
            }
        }
        None
    }

    pub fn fill(
        &mut self,
        template: &Template,
        fillings: Vec<(BlankKind, Vec<Piece>)>,
    ) -> Option<Piece> {
        template.fill(fillings, &mut self.embedder)
    }

    pub fn enclose(&mut self, container: Container, pieces: &[Piece]) -> Option<Piece> {
        self.embed(self.book.container(container)?, pieces)
    }

    pub fn embed(&mut self, goal: Element, pieces: &[Piece]) -> Option<Piece> {
        self.embedder.embed(goal, pieces)
    }

    /// Any template of a kind.
    pub fn pick(&mut self, kind: TemplateKind) -> Option<&'a Template> {
        let book = self.book;
        self.dice.pick(&book.all(kind)).copied()
    }

    /// A name that the program has not used, for a template's `Name` blank.
    pub fn fresh_name(&mut self, template: &Template) -> Option<Lexeme> {
        let names = &self.lexicon.examples[template.name_terminal()?.index()];
        self.work.names_used += 1;
        names.get(self.work.names_used - 1).cloned()
    }
}

/// Some tokens for a blank that takes them as they are, or as one operand.
fn piece_of(lexemes: &[Lexeme]) -> Option<Piece> {
    let symbol = Element::Terminal(lexemes.first()?.terminal);
    Some(Piece::of(symbol, lexemes.to_vec()))
}

fn filling(kind: BlankKind, lexeme: &Lexeme) -> (BlankKind, Vec<Piece>) {
    (kind, vec![Piece::token(lexeme.clone())])
}
