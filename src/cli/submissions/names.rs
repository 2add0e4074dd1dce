//! What a file's name says: whose it is, and what it holds.

use std::path::Path;
use std::sync::LazyLock;

use qc::Language;
use regex::Regex;

use super::Assignment;
use crate::cli::trial::machine;

/// How each system names what it exports.
static EXPORTS: LazyLock<Vec<Regex>> = LazyLock::new(|| {
    let patterns = [
        // Moodle: `Ana Ruiz_4711_assignsubmission_file_`, then the file's name unless it is a folder.
        r"^(?<name>.+?)_(?<number>[0-9]+)_assignsubmission_[a-z]+_?(?<file>.*)$",
        // Canvas: `ruizana_4711_90210_task.asm`, with `LATE_` after the name if it was.
        r"^(?<name>.+?)_(?:LATE_|late_)?(?<number>[0-9]+)_(?<upload>[0-9]+)_(?<file>.+)$",
        // Canvas, for text or a link in place of a file.
        r"^(?<name>.+?)_(?:LATE_|late_)?(?<number>[0-9]+)_(?<file>(?:text|link)\.html)$",
    ];
    patterns.into_iter().flat_map(Regex::new).collect()
});

/// Extensions, besides the languages'. Any other ending may be part of a name, as in `ana.ruiz`.
const EXTENSIONS: &str = "7z bz2 c cc cpp doc docx exe gz htm html jar java jpeg jpg js md odt pages \
    pdf png py rar rs rtf s sh tar text tgz txt xz zip";
const COMPANIONS: &str = "calls err in out rich trap";

/// A student, as an export knows them.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Owner {
    pub name: String,
    pub number: Option<String>,
}

pub fn is_from_export(name: &str) -> bool {
    EXPORTS.iter().any(|pattern| pattern.is_match(name))
}

/// Whose file or folder this is, and what they called it.
pub fn owner(name: &str, is_folder: bool, assignment: &Assignment) -> (Owner, String) {
    if let Some(found) = EXPORTS.iter().find_map(|pattern| pattern.captures(name)) {
        let owner = Owner {
            name: found["name"].to_owned(),
            number: Some(found["number"].to_owned()),
        };
        // A build needs `main.c` under that name, however often it was handed in to Canvas.
        let is_renumbered = found.name("upload").is_some() && assignment.task.is_none();
        let file = &found["file"];
        return (
            owner,
            if is_renumbered {
                without_version(file)
            } else {
                file.to_owned()
            },
        );
    }
    let whole = if is_folder { name } else { stem(name) };
    // `ana_task.asm` is ana's `task.asm`.
    let mut asked_for = assignment.task.iter().chain(&assignment.landmarks);
    let student = asked_for.find_map(|asked| {
        let start = whole.strip_suffix(stem(asked))?;
        start
            .strip_suffix(['_', '-', ' ', '.'])
            .filter(|student| !student.is_empty())
    });
    let file = student.map_or(name, |student| &name[student.len() + 1..]);
    let owner = Owner {
        name: student.unwrap_or(whole).to_owned(),
        number: None,
    };
    (owner, file.to_owned())
}

/// Canvas numbers a file that is handed in again: `task-2` is version 2 of `task`.
pub fn version(stem: &str) -> (&str, u32) {
    match stem
        .rsplit_once('-')
        .map(|(start, end)| (start, end.parse()))
    {
        Some((start, Ok(version))) => (start, version),
        _ => (stem, 0),
    }
}

fn without_version(name: &str) -> String {
    let (stem, extensions) = name.split_at(name.find('.').unwrap_or(name.len()));
    format!("{}{extensions}", version(stem).0)
}

/// A name without any of its extensions: `ana.ruiz.asm.txt` → `ana.ruiz`.
pub fn stem(mut name: &str) -> &str {
    while let Some((start, extension)) = name.rsplit_once('.')
        && !start.is_empty()
        && (is_among(extension, EXTENSIONS)
            || is_among(extension, COMPANIONS)
            || Language::of_path(Path::new(name)).is_some())
    {
        name = start;
    }
    name
}

/// The machine that any of a name's extensions stands for, as in `task.asm.txt`.
pub fn machine(name: &str) -> Option<Language> {
    let extensions = &name[stem(name).len()..];
    let is_one_of = |machine: &Language| {
        let is_used = |known: &&str| {
            extensions
                .split('.')
                .any(|it| it.eq_ignore_ascii_case(known))
        };
        machine.extensions().iter().any(is_used)
    };
    let is_other_kind =
        extensions.to_ascii_lowercase().ends_with(".zip") || is_companion(Path::new(name));
    machine::all().find(is_one_of).filter(|_| !is_other_kind)
}

/// Whether it is a program's input or expected result.
pub fn is_companion(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    is_among(&extension, COMPANIONS) && !path.is_dir()
}

/// Whether it is something that an instructor, an export or a desktop leaves beside submissions.
pub fn is_paperwork(name: &str) -> bool {
    let (start, extension) = name.rsplit_once('.').unwrap_or((name, ""));
    is_among(start, "readme notes index makefile thumbs desktop")
        || is_among(extension, "csv json xml yml xlsx ods dialect")
}

fn is_among(word: &str, list: &str) -> bool {
    list.split_whitespace()
        .any(|known| known.eq_ignore_ascii_case(word))
}
