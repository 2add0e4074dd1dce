//! The command line's grammar. These spellings are a contract: add, but never remove or rename.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum};
use qc::{Engine, Language, Locale, Options, Pace, Stage, Storage, Word};

use super::languages::{LanguageName, LanguageParser};

/// A teaching compiler for Wolf, P4, Q, Codecraft and COMP 422.
#[derive(Parser)]
#[command(
    name = "qc",
    version,
    subcommand_precedence_over_arg = false,
    disable_help_subcommand = true
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,

    #[command(flatten)]
    pub run: super::run::RunArguments,

    #[command(flatten)]
    pub flags: Flags,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile and run a program; the same as no command
    Run(super::run::RunArguments),
    /// Report errors and warnings without running
    Check(super::check::CheckArguments),
    /// Write the language's customary target beside the source
    Build(super::build::BuildArguments),
    /// Run programs against the expected results stored beside them
    Test(super::test::TestArguments),
    /// Write test programs, with their inputs and right results
    Generate(super::generate::GenerateArguments),
    /// Look for bugs in someone's compiler
    TestCompiler(super::test_compiler::TestCompilerArguments),
    /// Mark a class's submissions: assembly, or compilers
    Grade(Box<super::grade::GradeArguments>),
    /// Start the playground: blocks, an editor and a debugger in the browser
    Serve(ServeArguments),
    /// List the languages and dialects, or print a dialect's file
    Languages(super::languages::LanguagesArguments),
    /// Check a grammar, and print its FIRST and FOLLOW sets and its LL(1) table
    Grammar(super::languages::GrammarArguments),
    /// Say what an error code means, with a wrong and a right example
    Explain(super::explain::ExplainArguments),
    /// Print a shell's completion script
    Completions(super::completions::CompletionsArguments),
}

#[derive(Args)]
pub struct ServeArguments {
    /// 0 picks a free one
    #[arg(long, value_name = "N", default_value_t = 8421)]
    pub port: u16,
    /// The address or name to listen on; 0.0.0.0 lets other machines in
    #[arg(long, default_value = "127.0.0.1")]
    pub host: String,
    /// The public name of a reverse proxy in front of qc (repeatable)
    #[arg(long, value_name = "NAME")]
    pub allow_host: Vec<String>,
}

// The flags that stand before or after any command. (A doc comment here would become help text.)
// A command's help lists them after its own.
#[derive(Args, Clone)]
#[command(next_display_order = 100)]
pub struct Flags {
    /// The language, or the path of a dialect file [default: by extension, else by the text]
    #[arg(long = "lang", global = true, value_name = "NAME", value_parser = LanguageParser)]
    pub language_name: Option<LanguageName>,

    /// What `--lang` names, once a dialect file has been read.
    #[arg(skip)]
    pub lang: Option<Language>,

    /// Print this stage instead of running
    #[arg(long, global = true, value_name = "STAGE", value_parser = choice(STAGES))]
    pub emit: Option<Stage>,

    /// Write the stage to this file
    #[arg(short = 'o', long, global = true, value_name = "PATH")]
    pub output: Option<PathBuf>,

    /// What runs the program
    #[arg(long, global = true, default_value = "vm", value_parser = choice(ENGINES))]
    pub engine: Engine,

    /// 0 or 1 [default: 1, but 0 for `--emit quads`, `--emit cfg` and `--trace`]
    #[arg(short = 'O', global = true, value_name = "LEVEL", overrides_with = "level", value_parser = clap::value_parser!(u8).range(0..=1))]
    pub level: Option<u8>,

    /// Refuse every extension to the course's definition
    #[arg(long, global = true)]
    pub strict: bool,

    /// Integer width of Wolf [default: 16], P4 and .asm files [default: 32], or a dialect
    #[arg(long, global = true, value_name = "BITS", value_parser = choice(&[("16", Word::Bits16), ("32", Word::Bits32)]))]
    pub word: Option<Word>,

    /// Where Wolf and P4 variables live in VirtMach assembly
    #[arg(long, global = true, default_value = "local", value_parser = choice(&[("local", Storage::Local), ("global", Storage::Global)]))]
    pub storage: Storage,

    /// Prompt and print as the course's VirtMach interpreter does
    #[arg(long, global = true)]
    pub classic: bool,

    /// Q: the function to run
    #[arg(long, global = true, value_name = "NAME")]
    pub entry: Option<String>,

    /// Q: a C source or object file to link with (repeatable)
    #[arg(long, global = true, value_name = "FILE")]
    pub link: Vec<PathBuf>,

    /// The program's input [default: standard input]
    #[arg(long, global = true, value_name = "FILE")]
    pub input: Option<PathBuf>,

    /// Stop after this many loop passes and calls (on VirtMach and Moon, instructions)
    #[arg(long, global = true, value_name = "N")]
    pub max_steps: Option<u64>,

    /// Stop when the program needs more than this, like 64M or 2G [default: 512M]
    #[arg(long, global = true, value_name = "SIZE", value_parser = memory_size)]
    pub max_memory: Option<u64>,

    /// Show each quadruple or instruction as it runs, with its values
    #[arg(long, global = true)]
    pub trace: bool,

    /// Show the time of each phase, and the steps and memory used
    #[arg(long, global = true)]
    pub stats: bool,

    /// The language of messages: en or es [default: en, or what QC_LOCALE says]
    #[arg(long, global = true, value_name = "CODE", value_parser = locale)]
    pub locale: Option<Locale>,

    /// How errors and warnings are written
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,

    /// When to colour messages; `auto` honours NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", num_args = 0..=1, default_missing_value = "always")]
    pub color: ColorChoice,

    /// Leave out an optimiser pass, to measure what it pays
    #[arg(long, global = true, hide = true, value_name = "NAME", value_parser = PossibleValuesParser::new(qc::pass_names()))]
    pub skip_pass: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum MessageFormat {
    Human,
    Short,
    Json,
}

const STAGES: &[(&str, Stage)] = &[
    ("tokens", Stage::Tokens),
    ("parse-tree", Stage::ParseTree),
    ("parse-tree-dot", Stage::ParseTreeDot),
    ("ast", Stage::Ast),
    ("symbols", Stage::Symbols),
    ("quads", Stage::Quads),
    ("cfg", Stage::Cfg),
    ("asm", Stage::Asm),
    ("moon", Stage::Moon),
    ("crafted", Stage::Crafted),
    ("obj", Stage::Object),
    ("header", Stage::Header),
];

const ENGINES: &[(&str, Engine)] = &[
    ("vm", Engine::Vm),
    ("native", Engine::Native),
    ("virtmach", Engine::VirtMach),
    ("reference", Engine::Reference),
    ("moon", Engine::Moon),
];

impl Flags {
    /// A value of `QC_LOCALE` that qc does not speak leaves it in English.
    pub fn locale(&self) -> Locale {
        let from_environment = || Locale::named(&std::env::var("QC_LOCALE").ok()?);
        self.locale.or_else(from_environment).unwrap_or_default()
    }

    /// The library's options for making `stage`, or for running.
    pub fn options(&self, stage: Option<Stage>) -> Options {
        let is_read_by_people = self.trace || matches!(stage, Some(Stage::Quads | Stage::Cfg));
        let mut options = Options::default();
        options.language = self.lang;
        options.strict = self.strict;
        options.word = self.word;
        options.storage = self.storage;
        options.optimise = self.level.map_or(!is_read_by_people, |level| level == 1);
        options.skipped_passes.clone_from(&self.skip_pass);
        options.entry.clone_from(&self.entry);
        // Steps are counted only under a limit, so `--stats` sets one that is never reached.
        options.max_steps = self
            .max_steps
            .or((self.stats && stage.is_none()).then_some(u64::MAX));
        options.max_memory = self.max_memory.unwrap_or(qc::DEFAULT_MEMORY);
        options.pace = if self.trace { Pace::Trace } else { Pace::Run };
        options.classic = self.classic;
        options
    }
}

fn locale(code: &str) -> Result<Locale, &'static str> {
    Locale::named(code).ok_or("qc speaks `en` (English) and `es` (español)")
}

/// A parser for one of the named values.
fn choice<T: Copy + Send + Sync + 'static>(
    table: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    let value_of = |name: String| {
        table
            .iter()
            .find(|row| row.0 == name)
            .map(|row| row.1)
            .ok_or("not one of the choices")
    };
    PossibleValuesParser::new(table.iter().map(|row| row.0)).try_map(value_of)
}

/// `K`, `M` and `G` are powers of 1,024, with or without `B` or `iB`.
pub fn memory_size(text: &str) -> Result<u64, String> {
    let upper = text.trim().to_ascii_uppercase();
    let bare = upper
        .strip_suffix("IB")
        .or(upper.strip_suffix('B'))
        .unwrap_or(&upper);
    let binary = if bare.ends_with(char::is_alphabetic) {
        format!("{bare}iB")
    } else {
        bare.to_owned()
    };
    match binary.parse::<bytesize::ByteSize>() {
        Ok(size) if size.0 <= qc::MAX_MEMORY => Ok(size.0),
        Ok(_) => Err(format!("the most is {}G", qc::MAX_MEMORY >> 30)),
        Err(_) => Err("expected a size like 65536, 64M or 2G".into()),
    }
}
