//! Picks out the assembly among one student's files, whatever it is called.

use std::cmp::Reverse;

use qc::{Language, Source};

use super::{HandedFile, HandedWork, names};
use crate::cli::failure::reason;
use crate::cli::files;
use crate::cli::trial::machine;

/// How many files without a telling name are opened to see whether they are assembly.
const MOST_INSPECTED: usize = 50;
const NAMES_SHOWN: usize = 5;

/// A file that is meant as assembly.
pub struct HandedAssembly<'a> {
    pub file: &'a HandedFile,
    pub machine: Language,
}

/// The student's assembly programs, likeliest first, or why there is none. `task` is the
/// reference's name, and `usual` its course's machine.
pub fn find<'a>(
    submission: &'a HandedWork,
    task: &str,
    usual: Option<Language>,
) -> Result<Vec<HandedAssembly<'a>>, String> {
    let mut found = Vec::new();
    for file in submission.visible() {
        if let Some(machine) = names::machine(&file.name()) {
            found.push(HandedAssembly { file, machine });
        }
    }
    if !found.iter().any(|assembly| is_text(assembly.file)) {
        found.extend(by_contents(submission, task, usual));
    }
    if found.len() > 1 {
        found.retain(|assembly| !is_library(assembly.file));
        found.sort_by_cached_key(|assembly| unlikeliness(assembly.file, task));
    }
    if found.is_empty() {
        return Err(why_none(submission));
    }
    Ok(found)
}

/// The Moon files without an `entry`, which a student hands in to be loaded after the program.
pub fn own_libraries(submission: &HandedWork) -> Vec<Source> {
    let libraries = submission.visible().filter(|file| is_library(file));
    libraries.filter_map(|file| read(file).ok()).collect()
}

/// A file's text under the name that the user knows, or why it has none.
pub fn read(file: &HandedFile) -> Result<Source, String> {
    let name = file.shown.display().to_string();
    let bytes = files::read(&file.path)
        .map_err(|error| format!("cannot read {name}: {}", reason(&error)))?;
    Source::decode(&name, bytes).map_err(|error| format!("{name}: {error}"))
}

fn is_text(file: &HandedFile) -> bool {
    read(file).is_ok_and(|source| !source.text().trim().is_empty())
}

fn is_library(file: &HandedFile) -> bool {
    machine::is_moon(names::machine(&file.name()))
        && read(file).is_ok_and(|source| !has_entry(&source))
}

fn has_entry(source: &Source) -> bool {
    let mut code = source
        .text()
        .lines()
        .filter_map(|line| line.split('%').next());
    code.any(|line| line.split_whitespace().any(|word| word == "entry"))
}

/// Files that assemble, whatever their names. Failing those, plain text that is named for the task:
/// it is surely meant, and its errors are worth showing.
fn by_contents<'a>(
    submission: &'a HandedWork,
    task: &str,
    usual: Option<Language>,
) -> Vec<HandedAssembly<'a>> {
    let (mut sure, mut meant) = (Vec::new(), Vec::new());
    let candidates = submission
        .visible()
        .filter(|file| !names::is_companion(&file.place));
    for file in candidates.take(MOST_INSPECTED) {
        let Ok(source) = read(file) else { continue };
        let name = file.name();
        let is_plain = name == task || name == format!("{task}.txt");
        let mut machines = usual.into_iter().chain(machine::all());
        // A Moon program does not assemble without its libraries, but it does have an `entry`.
        let fits = |&machine: &Language| {
            machine::assembles(&source, machine)
                || machine::is_moon(Some(machine))
                    && has_entry(&source)
                    && source.text().contains("hlt")
        };
        if let Some(machine) = machines.find(fits) {
            sure.push(HandedAssembly { file, machine });
        } else if let Some(machine) = usual.filter(|_| is_plain) {
            meant.push(HandedAssembly { file, machine });
        }
    }
    if sure.is_empty() { meant } else { sure }
}

/// Orders several candidates: text before a PDF, the task's name before others, the top folder before
/// deeper ones, and Canvas's `task-2.asm`, handed in later, before `task-1.asm`.
fn unlikeliness(file: &HandedFile, task: &str) -> impl Ord + use<> {
    let name = file.name();
    let stem = names::stem(&name);
    let (stem, version) = if stem == task {
        (stem, 0)
    } else {
        names::version(stem)
    };
    (
        !is_text(file),
        !stem.eq_ignore_ascii_case(task),
        file.place.components().count(),
        Reverse(version),
        machine::of_path(&file.place).is_none(),
    )
}

fn why_none(submission: &HandedWork) -> String {
    let names: Vec<String> = submission.visible().map(HandedFile::name).collect();
    let mut reasons = submission.faults.clone();
    reasons.truncate(NAMES_SHOWN);
    if !names.is_empty() {
        let mut list = names[..names.len().min(NAMES_SHOWN)].join(", ");
        if names.len() > NAMES_SHOWN {
            list += &format!(" and {} more", names.len() - NAMES_SHOWN);
        }
        reasons.push(format!("no assembly was handed in, only {list}"));
    }
    let is_archive = |name: &String| {
        [".tar", ".gz", ".tgz", ".rar", ".7z"]
            .iter()
            .any(|end| name.ends_with(end))
    };
    if names.iter().any(is_archive) {
        reasons.push("of archives, qc opens only zips".to_owned());
    }
    if reasons.is_empty() {
        return "nothing was handed in".to_owned();
    }
    reasons.join("; ")
}
