//! Finds out how a compiler takes its program and where it leaves the assembly, by trying a program
//! that any compiler should manage.
//!
//! The command is first run as it was written. If that does not work, what the compiler says is taken
//! as a request: after `cannot open prog.fs24`, the next try has a `prog.fs24`. Then the other ways
//! of handing over a program are tried in the same manner.

use std::path::Path;

use qc::{Language, Source};

use super::command::{FILE, STEM};
use super::compilation::Habits;
use super::layout::{self, FolderLayout, PROGRAM};
use super::process::Ended;
use super::{Compilation, Compiler, Delivery, Exit, Handover, Ways};
use crate::cli::files;
use crate::cli::limits::{COMPILER_TIME_FACTOR, LEAST_COMPILER_TIME};
use crate::cli::trial::machine;

/// How many times in a row a compiler may ask for something more.
const MOST_REQUESTS: usize = 6;

/// A compiler may loop on a file that it failed to open, so one run that passes a limit proves nothing.
const MOST_RUNAWAYS: usize = 2;

const MOST_GUESSED_EXTENSIONS: usize = 16;

/// Enough for the calibration program to print something.
const STEPS: u64 = 1_000_000;

/// What shows that a compiler has read its program.
#[derive(Clone, Copy, PartialEq)]
pub enum Wants {
    /// It writes assembly.
    Target,
    /// It ends without complaint, which is all that an unfinished compiler can do.
    Acceptance,
}

/// How well one try went, from worst to best.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Success {
    None,
    /// It did what is wanted, and complained too.
    Grumbling,
    /// It wrote assembly without complaint, but that does not print anything.
    Quiet,
    Full,
}

struct Try {
    ways: Ways,
    compilation: Compilation,
    success: Success,
}

impl Compiler {
    /// Call this once, first. The error is the run of the command as it was written.
    pub fn calibrate(&mut self, program: &str, wants: Wants) -> Result<(), Box<Compilation>> {
        let best = self.best_try(program, wants);
        if best.success == Success::None {
            return Err(Box::new(best.compilation));
        }
        self.adjustments = self.describe(&best);
        self.habits = Habits::of(&best.compilation);
        if !self.has_fixed_time {
            self.limits.time = LEAST_COMPILER_TIME + best.compilation.time * COMPILER_TIME_FACTOR;
        }
        self.ways = best.ways;
        Ok(())
    }

    /// The earliest of the tries that went best.
    fn best_try(&self, program: &str, wants: Wants) -> Try {
        let mut untried = self.starting_points();
        untried.reverse();
        let first = untried.pop().unwrap_or_else(|| self.ways.clone());
        let mut best = self.try_with_requests(first, program, wants);
        let mut runaways = usize::from(best.compilation.exit.is_runaway());
        while best.success != Success::Full
            && runaways < MOST_RUNAWAYS
            && !matches!(best.compilation.exit, Exit::NotStarted(_))
            && let Some(ways) = untried.pop()
        {
            let next = self.try_with_requests(ways, program, wants);
            runaways += usize::from(next.compilation.exit.is_runaway());
            if next.success > best.success {
                best = next;
            }
        }
        best
    }

    /// The ways worth trying, likeliest first.
    fn starting_points(&self) -> Vec<Ways> {
        use Handover::*;
        let names_stem = self.template.mentions(STEM);
        let handovers = if names_stem {
            vec![AsWritten, FileName, AbsolutePath, StandardInput]
        } else if self.template.mentions(FILE) {
            vec![AsWritten, Stem, AbsolutePath, StandardInput]
        } else {
            vec![AsWritten, FileName, Stem]
        };
        let mut points = Vec::new();
        for handover in handovers {
            let mut ways = self.ways.clone();
            ways.handover = handover;
            if handover == Stem || names_stem {
                ways.layout.extensions.extend(self.guessed_extensions());
            }
            points.push(ways);
        }
        // Last, it may need more of its own files than it ever names.
        if self.owns_home {
            let mut at_home = points[0].clone();
            at_home.layout.copies.push((self.home.clone(), ".".into()));
            points.push(at_home);
        }
        points
    }

    /// The courses' extensions have a digit, like `.fs24`, and a compiler that adds one holds it as a string.
    fn guessed_extensions(&self) -> Vec<String> {
        let pattern =
            r#"(?-u)\.([A-Za-z]{1,6}[0-9][A-Za-z0-9]{0,5}|[0-9]{4}[a-z][a-z0-9]{1,5})["'\x00]"#;
        let mut guesses: Vec<String> = Vec::new();
        let Ok(extension) = regex::bytes::Regex::new(pattern) else {
            return guesses;
        };
        for file in self.template.files(&self.home) {
            let bytes = files::read(&file).unwrap_or_default();
            for found in extension.captures_iter(&bytes) {
                let guess = String::from_utf8_lossy(&found[1]).into_owned();
                if guesses.len() < MOST_GUESSED_EXTENSIONS && !guesses.contains(&guess) {
                    guesses.push(guess);
                }
            }
        }
        guesses
    }

    fn try_with_requests(&self, mut ways: Ways, program: &str, wants: Wants) -> Try {
        let mut best = self.try_once(&ways, program, wants);
        let mut printed = best.compilation.printed.clone();
        for _ in 0..MOST_REQUESTS {
            if best.success == Success::Full
                || best.compilation.exit.is_runaway()
                || !self.grant_requests(&mut ways.layout, &printed)
            {
                break;
            }
            let next = self.try_once(&ways, program, wants);
            printed.clone_from(&next.compilation.printed);
            if next.success > best.success {
                best = next;
            }
        }
        best
    }

    fn try_once(&self, ways: &Ways, program: &str, wants: Wants) -> Try {
        let mut ways = ways.clone();
        let (mut compilation, elsewhere) = self.compile_in(&ways, program, |folder, ended| {
            self.unusual_target(folder, ended)
        });
        if let Some(target) = &compilation.target {
            ways.machine = self.load(target).0;
        } else if wants == Wants::Target
            && let Some((delivery, machine, target)) = elsewhere
        {
            (ways.delivery, ways.machine) = (delivery, machine);
            compilation.target = Some(target);
        }
        let compiler = Compiler {
            ways: ways.clone(),
            ..self.clone()
        };
        Try {
            success: compiler.rate(&compilation, wants),
            ways,
            compilation,
        }
    }

    fn rate(&self, compilation: &Compilation, wants: Wants) -> Success {
        if wants == Wants::Acceptance {
            return match compilation.exit {
                Exit::Code(0) if compilation.complains() => Success::Grumbling,
                Exit::Code(0) => Success::Full,
                _ => Success::None,
            };
        }
        let Some(target) = &compilation.target else {
            return Success::None;
        };
        if compilation.exit.is_runaway() {
            Success::None
        } else if !self.run(target, b"1 1 1 1\n", STEPS).output.is_empty() {
            Success::Full
        } else if compilation.complains() {
            Success::Grumbling
        } else {
            Success::Quiet
        }
    }

    /// Assembly in a file with some other extension, or on standard output.
    fn unusual_target(&self, folder: &Path, ended: &Ended) -> Option<(Delivery, Language, Source)> {
        if ended.exit.is_runaway() {
            return None;
        }
        let places = layout::appeared(folder).into_iter();
        let written = places.take(50).filter_map(|place| {
            let text = super::read_text(folder, &place)?;
            Some((Delivery::File(place), text))
        });
        let printed = super::standard_output(ended).map(|text| (Delivery::StandardOutput, text));
        for (delivery, text) in written.chain(printed) {
            for machine in machine::all() {
                let whole = machine::with_libraries(&text, machine, &self.libraries);
                if machine::assembles(&whole, machine) {
                    return Some((delivery, machine, text));
                }
            }
        }
        None
    }

    /// Adds to the layout each file or folder that the compiler names and lacks. False if there is none.
    fn grant_requests(&self, layout: &mut FolderLayout, printed: &str) -> bool {
        let size = |layout: &FolderLayout| {
            layout.extensions.len() + layout.copies.len() + layout.folders.len()
        };
        let before = size(layout);
        let is_in_path = |c: char| c.is_alphanumeric() || "._-/".contains(c);
        for word in printed
            .split(|c| !is_in_path(c))
            .filter(|word| !word.is_empty())
            .take(2_000)
        {
            // A message may give the whole path of the fresh folder.
            let word = word.rsplit_once("/work/").map_or(word, |(_, place)| place);
            let word = word.trim_start_matches("./").trim_end_matches('.');
            if word.len() < 100 && files::stays_inside(Path::new(word)) {
                self.grant(layout, word);
            }
        }
        size(layout) > before
    }

    fn grant(&self, layout: &mut FolderLayout, word: &str) {
        let place = Path::new(word);
        let is_target = machine::of_path(place).is_some();
        let original = self.home.join(place);
        let folder = place.parent().filter(|folder| *folder != Path::new(""));
        let extension = word
            .strip_prefix(PROGRAM)
            .and_then(|rest| rest.strip_prefix('.'));
        let is_about_program = place.file_prefix().is_some_and(|prefix| prefix == PROGRAM);

        if let Some(extension) = extension.filter(|_| folder.is_none() && !is_target) {
            add(&mut layout.extensions, extension.to_owned());
        } else if original.is_file() && !is_about_program && !is_result(place) {
            add(&mut layout.copies, (original, place.to_owned()));
        } else if let Some(folder) = folder
            && (is_target || is_about_program || self.home.join(folder).is_dir())
        {
            add(&mut layout.folders, folder.to_owned());
        }
    }

    fn describe(&self, best: &Try) -> Vec<String> {
        let mut notes = Vec::new();
        let handed = match best.ways.handover {
            Handover::AsWritten => None,
            Handover::Stem => Some("the program's name without its extension"),
            Handover::FileName => Some("the program's name with its extension"),
            Handover::AbsolutePath => Some("the program's absolute path"),
            Handover::StandardInput => Some("the program on standard input"),
        };
        if let Some(handed) = handed {
            notes.push(format!(
                "the command did not work as written, so the compiler is given {handed}"
            ));
        }
        for (_, place) in &best.ways.layout.copies[self.ways.layout.copies.len()..] {
            let needed = if place == "." {
                "its own folder".to_owned()
            } else {
                format!("`{}`", place.display())
            };
            notes.push(format!(
                "the compiler needs {needed}, so each run gets a copy"
            ));
        }
        match &best.ways.delivery {
            Delivery::ByExtension => {}
            Delivery::File(place) => {
                notes.push(format!("the assembly is taken from {}", place.display()))
            }
            Delivery::StandardOutput => {
                notes.push("the assembly is taken from standard output".into())
            }
        }
        notes
    }
}

/// What an earlier run wrote, or what a test expects. Neither may be in the fresh folder.
fn is_result(place: &Path) -> bool {
    let extension = place.extension().unwrap_or_default().to_ascii_lowercase();
    ["asm", "out", "err", "trap"]
        .iter()
        .any(|known| extension == *known)
        && place != "a.out"
}

fn add<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}
