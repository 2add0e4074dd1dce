//! The two machines that students write assembly for.

use std::path::Path;

use qc::{Language, Options, Source};

pub fn all() -> impl Iterator<Item = Language> {
    ["virtmach", "moon"].into_iter().filter_map(Language::named)
}

pub fn is_assembly(language: Language) -> bool {
    all().any(|machine| machine == language)
}

pub fn is_moon(language: Option<Language>) -> bool {
    language.is_some_and(|language| language.name() == "moon")
}

/// The machine that a file's extension names.
pub fn of_path(path: &Path) -> Option<Language> {
    Language::of_path(path).filter(|&language| is_assembly(language))
}

/// The machine that a course's compilers usually write for.
pub fn for_language(language: Language) -> Option<Language> {
    if is_assembly(language) {
        return Some(language);
    }
    let target = language.customary_target().extension();
    all()
        .find(|machine| machine.extensions().contains(&target))
        .or_else(|| all().next())
}

pub fn assembles(source: &Source, machine: Language) -> bool {
    let mut options = Options::default();
    options.language = Some(machine);
    !qc::check(source, &options)
        .iter()
        .any(|found| found.is_error())
}

/// A Moon program with the libraries that it needs. Some of the course's libraries clash with each
/// other, and some compilers copy one into their output, so if all will not load, fewer are tried.
pub fn with_libraries(program: &Source, machine: Language, libraries: &[Source]) -> Source {
    if libraries.is_empty() || !is_moon(Some(machine)) {
        return program.clone();
    }
    let join =
        |libraries: &[Source]| Source::joined([std::slice::from_ref(program), libraries].concat());
    let mut choices = vec![libraries, &[]];
    choices.extend(libraries.chunks(1));
    let loaded = choices
        .into_iter()
        .map(join)
        .find(|whole| assembles(whole, machine));
    loaded.unwrap_or_else(|| join(libraries))
}
