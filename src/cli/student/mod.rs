//! Runs a student's compiler, which is not trusted: each run has a fresh folder that holds no expected
//! result, and limits on its time, memory and output. This is not a sandbox.
//!
//! Compilers differ in how they take a program and where they leave the assembly, so `calibrate`
//! first finds that out by trying.

mod calibrate;
pub mod command;
mod compilation;
pub mod layout;
pub mod process;
pub mod scratch;
mod system;

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use qc::{Language, Source};

pub use calibrate::Wants;
pub use compilation::Compilation;
pub use process::Exit;

use super::arguments::{Flags, memory_size};
use super::limits::{COMPILER_MEMORY, COMPILER_OUTPUT, COMPILER_TIME, RUN_TIME};
use super::trial::{self, Attempt, Ending, Runner, Trial, machine};
use super::{Failure, files};
use command::{CommandTemplate, FILE, STEM};
use compilation::Habits;
use layout::{FolderLayout, PROGRAM};
use process::{Ended, ProcessLimits, Workplace};

#[derive(Args, Clone)]
pub struct CompilerArguments {
    /// The compiler. `{file}` is the program and `{stem}` the same without its extension; with
    /// neither, the program goes to standard input
    #[arg(long, value_name = "COMMAND")]
    pub compiler: Option<String>,

    /// A Moon library to load after each program (repeatable)
    #[arg(long, visible_alias = "lib", value_name = "FILE")]
    library: Vec<PathBuf>,

    /// The extension that the compiler expects [default: the language's, or what it asks for]
    #[arg(long, value_name = "EXT", requires = "compiler")]
    extension: Option<String>,

    /// A file or folder that the compiler needs in the folder where it runs (repeatable)
    #[arg(long, value_name = "PATH", requires = "compiler")]
    with: Vec<PathBuf>,

    /// Stop a run that takes longer [default: 20 for assembly; for a compiler, by its usual speed]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,

    /// Stop a compiler that uses more than this [default: 1G]
    #[arg(long, value_name = "SIZE", value_parser = memory_size, requires = "compiler")]
    compiler_memory: Option<u64>,
}

/// A compiler, and what is known of its ways.
#[derive(Clone)]
pub struct Compiler {
    template: CommandTemplate,
    /// The folder that the command's relative paths start from.
    home: PathBuf,
    /// Whether `home` holds only the student's own work, so that all of it may be copied.
    owns_home: bool,
    ways: Ways,
    habits: Habits,
    limits: ProcessLimits,
    has_fixed_time: bool,
    runner: Runner,
    libraries: Vec<Source>,
    adjustments: Vec<String>,
}

/// How a compiler takes its program, and where it leaves the assembly.
#[derive(Clone)]
struct Ways {
    handover: Handover,
    layout: FolderLayout,
    delivery: Delivery,
    machine: Language,
}

#[derive(Clone, Copy, PartialEq)]
enum Handover {
    /// As the command says.
    AsWritten,
    /// The name without its extension, whatever the command says.
    Stem,
    /// The name with its extension, whatever the command says.
    FileName,
    AbsolutePath,
    /// On standard input, besides what the command says.
    StandardInput,
}

#[derive(Clone, PartialEq)]
enum Delivery {
    /// A file with an assembly language's extension, of any name and anywhere in the folder.
    ByExtension,
    File(PathBuf),
    StandardOutput,
}

impl CompilerArguments {
    /// How assembly is run.
    pub fn runner(&self, flags: &Flags) -> Runner {
        Runner::new(flags, self.timeout.unwrap_or(RUN_TIME))
    }

    pub fn libraries(&self) -> Result<Vec<Source>, Failure> {
        let mut libraries = Vec::new();
        for path in &self.library {
            let decoded =
                files::read_program(path).map_err(|error| Failure::cannot_read(path, &error))?;
            let name = path.display();
            libraries.push(decoded.map_err(|error| Failure::usage(format!("{name}: {error}")))?);
        }
        Ok(libraries)
    }

    fn layout(&self, language: Language) -> Result<FolderLayout, Failure> {
        let mut layout = FolderLayout::default();
        if let Some(extension) = &self.extension {
            if extension.contains(['/', '\\']) {
                return Err(Failure::usage("an extension cannot hold a `/` or a `\\`"));
            }
            layout
                .extensions
                .push(extension.trim_start_matches('.').to_owned());
        }
        for extension in language.extensions() {
            layout.extensions.push(extension.to_string());
        }
        if layout.extensions.is_empty() {
            layout.extensions.push("txt".to_owned());
        }
        for path in &self.with {
            let original = path
                .canonicalize()
                .map_err(|error| Failure::cannot_read(path, &error))?;
            let place = if files::stays_inside(path) {
                path.clone()
            } else {
                original.file_name().unwrap_or_default().into()
            };
            layout.copies.push((original, place));
        }
        Ok(layout)
    }
}

/// A time like `10` or `0.5`.
pub fn seconds(text: &str) -> Result<Duration, String> {
    let number = text.parse().ok().filter(|&number: &f64| number > 0.0);
    number
        .and_then(|number| Duration::try_from_secs_f64(number).ok())
        .ok_or_else(|| "expected a number of seconds above 0".to_owned())
}

impl Compiler {
    /// A compiler of `language`, whose command was written for the current folder.
    pub fn new(
        arguments: &CompilerArguments,
        language: Language,
        flags: &Flags,
    ) -> Result<Self, Failure> {
        let Some(command) = &arguments.compiler else {
            return Err(Failure::usage(
                "say how to run the compiler, as in `--compiler './P4 {file}'`",
            ));
        };
        let machine = machine::for_language(language)
            .ok_or_else(|| Failure::usage("qc has no machine to run this language's assembly"))?;
        Ok(Compiler {
            template: CommandTemplate::parse(command, "--compiler")?,
            home: std::env::current_dir()
                .map_err(|error| Failure::cannot("find the current folder", &error))?,
            owns_home: false,
            ways: Ways {
                handover: Handover::AsWritten,
                layout: arguments.layout(language)?,
                delivery: Delivery::ByExtension,
                machine,
            },
            habits: Habits::default(),
            limits: ProcessLimits {
                time: arguments.timeout.unwrap_or(COMPILER_TIME),
                memory: arguments.compiler_memory.unwrap_or(COMPILER_MEMORY),
                output: COMPILER_OUTPUT,
            },
            has_fixed_time: arguments.timeout.is_some(),
            runner: arguments.runner(flags),
            libraries: arguments.libraries()?,
            adjustments: Vec::new(),
        })
    }

    /// The same command, for the copy of one student's work in `home`.
    pub fn of_student(&self, home: &Path) -> Self {
        Compiler {
            home: home.to_owned(),
            owns_home: true,
            ..self.clone()
        }
    }

    pub fn words(&self) -> &[String] {
        &self.template.words
    }

    /// What calibration changed, as sentences for the user.
    pub fn adjustments(&self) -> Vec<String> {
        self.adjustments.clone()
    }

    /// Runs the compiler on a program.
    pub fn compile(&self, program: &str) -> Compilation {
        self.compile_in(&self.ways, program, |_, _| ()).0
    }

    /// The machine that a target is for, and the target with the libraries that it needs.
    pub fn load(&self, target: &Source) -> (Language, Source) {
        let machine = machine::of_path(Path::new(target.name())).unwrap_or(self.ways.machine);
        (
            machine,
            machine::with_libraries(target, machine, &self.libraries),
        )
    }

    /// Runs what it wrote on qc's simulator.
    pub fn run(&self, target: &Source, input: &[u8], max_steps: u64) -> Attempt {
        let (machine, source) = self.load(target);
        let mut runner = self.runner.for_machine(machine);
        runner.options.max_steps = Some(max_steps);
        let trial = Trial {
            input: input.to_vec(),
            ending: Ending::Finished,
            // Expecting nothing keeps the limit on output low.
            output: Some(Vec::new()),
            ..Trial::default()
        };
        runner.attempt(&source, &trial)
    }

    /// On Moon every compiler prints in its own way, so only the numbers count.
    pub fn same_output(&self, expected: &str, actual: &str) -> bool {
        expected == actual
            || machine::is_moon(Some(self.ways.machine)) && trial::same_numbers(expected, actual)
    }

    /// `inspect` sees the folder and the process before the folder goes.
    fn compile_in<T: Default>(
        &self,
        ways: &Ways,
        program: &str,
        inspect: impl FnOnce(&Path, &Ended) -> T,
    ) -> (Compilation, T) {
        let prepare = || {
            let workplace = Workplace::new()?;
            ways.layout.fill(&workplace.folder, program)?;
            io::Result::Ok(workplace)
        };
        match prepare() {
            Ok(workplace) => {
                let (command, ended) = self.start(ways, program, &workplace);
                let compilation = self.collect(ways, command, &ended, &workplace.folder);
                (compilation, inspect(&workplace.folder, &ended))
            }
            Err(error) => {
                let ended = Ended::not_started("its temporary folder", &error);
                let command = self.template.words.join(" ");
                (
                    self.collect(ways, command, &ended, Path::new("")),
                    T::default(),
                )
            }
        }
    }

    /// The command as the user would have typed it, and how it ended.
    fn start(&self, ways: &Ways, program: &str, workplace: &Workplace) -> (String, Ended) {
        let folder = &workplace.folder;
        let name = ways.layout.file_name();
        let absolute = |name: &str| folder.join(name).display().to_string();
        let (file, stem) = match ways.handover {
            Handover::AsWritten | Handover::StandardInput => (name, PROGRAM.to_owned()),
            Handover::Stem => (PROGRAM.to_owned(), PROGRAM.to_owned()),
            Handover::FileName => (name.clone(), name),
            Handover::AbsolutePath => (absolute(&name), absolute(PROGRAM)),
        };
        let mut template = self.template.clone();
        let is_unnamed = !template.mentions(FILE) && !template.mentions(STEM);
        let mut input = "";
        if ways.handover == Handover::StandardInput
            || is_unnamed && ways.handover == Handover::AsWritten
        {
            input = program;
        } else if is_unnamed {
            template.words.push(FILE.to_owned());
        }

        let mut command = process::command_of(&template.fill(&self.home, &file, &stem));
        // `java Main` and `python3 -m compiler` look in the current folder, which is no longer home.
        for variable in ["CLASSPATH", "PYTHONPATH"] {
            if std::env::var_os(variable).is_none() {
                command.env(variable, &self.home);
            }
        }
        let ended = workplace.run(command, folder, input.as_bytes(), self.limits);
        let ended = ended.unwrap_or_else(|error| Ended::not_started(&template.words[0], &error));

        let typed = template.words.iter();
        let typed: Vec<OsString> = typed
            .map(|word| word.replace(FILE, &file).replace(STEM, &stem).into())
            .collect();
        let mut shown = command::shown(&typed);
        if !input.is_empty() {
            shown += &format!(" < {}", ways.layout.file_name());
        }
        (shown, ended)
    }

    fn collect(&self, ways: &Ways, command: String, ended: &Ended, folder: &Path) -> Compilation {
        let places = layout::appeared(folder);
        let mut printed = ended.printed();
        // COMP 442 has its compilers write errors to files, like `NAME.outsyntaxerrors`.
        for place in &places {
            if place.to_string_lossy().to_lowercase().contains("error")
                && let Some(errors) = read_text(folder, place)
            {
                printed += &format!("\n{}", errors.text());
            }
        }
        let is_complaining = self.habits.are_broken_by(&ended.exit, &printed);
        let target = match &ways.delivery {
            _ if ended.exit == Exit::TooMuchOutput => None,
            Delivery::ByExtension => assembly_among(&places, folder),
            Delivery::File(place) if places.contains(place) => read_text(folder, place),
            Delivery::StandardOutput if !is_complaining => standard_output(ended),
            _ => None,
        };
        Compilation {
            command,
            exit: ended.exit.clone(),
            printed,
            target,
            files: places
                .iter()
                .map(|place| place.display().to_string())
                .collect(),
            time: ended.time,
            broken_limit: self.limits.broken_by(&ended.exit),
            is_complaining,
        }
    }
}

/// Of several assembly files, the one named after the program is its target.
fn assembly_among(places: &[PathBuf], folder: &Path) -> Option<Source> {
    let mut candidates: Vec<&PathBuf> = places
        .iter()
        .filter(|place| machine::of_path(place).is_some())
        .collect();
    candidates.sort_by_key(|place| place.file_prefix().is_none_or(|prefix| prefix != PROGRAM));
    candidates
        .into_iter()
        .find_map(|place| read_text(folder, place))
}

/// A file that the compiler wrote, unless it is blank.
fn read_text(folder: &Path, place: &Path) -> Option<Source> {
    let bytes = files::read(&folder.join(place)).ok()?;
    as_source(place.display().to_string(), bytes)
}

fn standard_output(ended: &Ended) -> Option<Source> {
    as_source("<stdout>".to_owned(), ended.stdout.clone())
}

/// Bytes that are no text are kept too, so that the assembler can say where they go wrong.
fn as_source(name: String, bytes: Vec<u8>) -> Option<Source> {
    let source = Source::decode(&name, bytes.clone())
        .unwrap_or_else(|_| Source::new(&name, String::from_utf8_lossy(&bytes)));
    (!source.text().trim().is_empty()).then_some(source)
}
