//! What came of one run of a student's compiler.

use std::sync::LazyLock;
use std::time::Duration;

use qc::Source;
use regex::Regex;

use super::process::{Exit, excerpt};
use crate::cli::trial::legible;

const FILES_SHOWN: usize = 10;
const SIGABRT: i32 = 6;

/// What compilers say when they refuse a program, or cannot find it.
static COMPLAINT: LazyLock<Option<Regex>> = LazyLock::new(|| {
    let words = "error|exception|undefined|undeclared|not (been )?(declared|defined)|redeclar|redefin\
        |already (been )?(declared|defined)|duplicate|invalid|illegal|unexpected|expected|unknown\
        |unrecogni[sz]ed|fail|cannot|can't|could not|couldn't|unable|not found|no such\
        |(not|n't) exist|usage";
    Regex::new(&format!("(?i-u){words}")).ok()
});

/// The same words where they are no complaint.
static REASSURANCE: LazyLock<Option<Regex>> = LazyLock::new(|| {
    let pattern = r"(?i)(\b(no|0|zero|without( any)?) (\w+ )?errors?)|errors?( \w+)?: *0\b|\S*errors?\.\w+|\.\w*errors?|^\W*(\w+ )?warning.*";
    Regex::new(pattern).ok()
});

pub struct Compilation {
    /// As it could be typed.
    pub command: String,
    pub exit: Exit,
    /// Standard output, standard error, and any file of errors that it wrote.
    pub printed: String,
    /// The assembly that it wrote, unless that is empty.
    pub target: Option<Source>,
    /// Every file that appeared in its folder.
    pub files: Vec<String>,
    pub time: Duration,
    /// The limit that it passed, in brackets, or nothing.
    pub(super) broken_limit: String,
    pub(super) is_complaining: bool,
}

/// What a compiler does even when all is well.
#[derive(Clone, Default)]
pub struct Habits {
    status: i32,
    lines: Vec<String>,
}

impl Compilation {
    /// Whether it ended in any way but by its own choice.
    pub fn has_crashed(&self) -> bool {
        // In C++, throwing an error that nobody catches is a blunt way to report it, but it is a report.
        let thrown = ["runtime_error", "char const*", "basic_string<"];
        let has_thrown = thrown.iter().any(|name| self.printed.contains(name));
        match self.exit {
            Exit::Signal(SIGABRT) if has_thrown => false,
            Exit::Code(status) if has_thrown && status == 128 + SIGABRT => false,
            // A shell passes on the signal that ended its child as 128 and that signal's number.
            Exit::Code(status) => matches!(status, 132 | 134..=136 | 139),
            _ => true,
        }
    }

    /// Whether its exit status or its words say that the program is wrong.
    pub fn complains(&self) -> bool {
        self.is_complaining
    }

    /// A line in which it complains. One with a number is likely to say where, and so why.
    pub fn complaint(&self) -> Option<String> {
        let numbered =
            complaints(&self.printed).find(|line| line.contains(|c: char| c.is_ascii_digit()));
        let line = numbered.or_else(|| complaints(&self.printed).next())?;
        Some(legible(line.trim()))
    }

    /// What was run, and what appeared.
    pub fn transcript(&self) -> String {
        let mut text = format!("ran: {}\n", legible(&self.command));
        text += &format!("it {}{}\n", self.exit, self.broken_limit);
        if matches!(self.exit, Exit::NotStarted(_)) {
            return text;
        }
        if self.printed.trim().is_empty() {
            text += "it printed nothing\n";
        } else {
            text += &format!("it printed:\n{}", excerpt(&self.printed));
        }
        let names: Vec<String> = self
            .files
            .iter()
            .take(FILES_SHOWN)
            .map(|name| legible(name))
            .collect();
        text += &match self.files.len() {
            0 => "it wrote no file\n".to_owned(),
            1..=FILES_SHOWN => format!("it wrote: {}\n", names.join(", ")),
            all => format!("it wrote {all} files: {}, …\n", names.join(", ")),
        };
        text
    }
}

impl Habits {
    /// From a program that it compiled well.
    pub fn of(compilation: &Compilation) -> Self {
        Habits {
            status: match compilation.exit {
                Exit::Code(status) => status,
                _ => 0,
            },
            lines: complaints(&compilation.printed).map(String::from).collect(),
        }
    }

    /// Whether a run shows any sign of trouble beyond these.
    pub fn are_broken_by(&self, exit: &Exit, printed: &str) -> bool {
        let is_usual_exit = *exit == Exit::Code(0) || *exit == Exit::Code(self.status);
        let is_new = |line: &str| !self.lines.iter().any(|usual| usual == line);
        !is_usual_exit || complaints(printed).any(is_new)
    }
}

fn complaints(printed: &str) -> impl Iterator<Item = &str> {
    printed.lines().filter(|line| {
        let (Some(complaint), Some(reassurance)) = (&*COMPLAINT, &*REASSURANCE) else {
            return false;
        };
        complaint.is_match(line) && complaint.is_match(&reassurance.replace_all(line, ""))
    })
}
