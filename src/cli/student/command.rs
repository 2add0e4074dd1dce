//! A command as the user typed it, made ready to run in another folder.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::cli::Failure;
use crate::cli::trial::machine;

pub const FILE: &str = "{file}";
pub const STEM: &str = "{stem}";

/// Words that mean something only to a shell.
const SHELL_OPERATORS: [&str; 9] = ["|", "||", "&&", ";", "<", ">", ">>", "2>", "2>&1"];

/// The words of a command. There is at least one.
#[derive(Clone)]
pub struct CommandTemplate {
    pub words: Vec<String>,
}

impl CommandTemplate {
    /// Splits `text` as a shell would. `option` is the flag that gave it.
    pub fn parse(text: &str, option: &str) -> Result<Self, Failure> {
        // On Windows a backslash is part of a path, and escapes nothing.
        let text = if cfg!(windows) {
            text.replace('\\', "/")
        } else {
            text.to_owned()
        };
        let Some(words) = shlex::split(&text) else {
            return Err(Failure::usage(format!(
                "the command after `{option}` has a quote that is never closed"
            )));
        };
        if words.is_empty() {
            return Err(Failure::usage(format!("`{option}` needs a command")));
        }
        if let Some(operator) = words
            .iter()
            .find(|word| SHELL_OPERATORS.contains(&word.as_str()))
        {
            return Err(Failure::usage(format!(
                "`{option}` runs its command without a shell, so `{operator}` means nothing; \
                 write {option} \"sh -c '{text}'\""
            )));
        }
        Ok(CommandTemplate { words })
    }

    pub fn mentions(&self, placeholder: &str) -> bool {
        self.words.iter().any(|word| word.contains(placeholder))
    }

    /// The words to run, with the placeholders filled in. The command was written for `home` and will
    /// run elsewhere, so the paths in it are made absolute: `python3 main.py` → `python3 HOME/main.py`.
    pub fn fill(&self, home: &Path, file: &str, stem: &str) -> Vec<OsString> {
        let mut filled = vec![self.program(home).into_os_string()];
        for pair in self.words.windows(2) {
            let (before, word) = (&pair[0], &pair[1]);
            filled.push(if word.contains(FILE) || word.contains(STEM) {
                word.replace(FILE, file).replace(STEM, stem).into()
            } else {
                anchor(word, before.starts_with('-'), home)
            });
        }
        filled
    }

    /// The first word. A bare name is looked for on the `PATH`, and then in `home`.
    pub fn program(&self, home: &Path) -> PathBuf {
        let word = self.words[0].as_str();
        let local = home.join(word.strip_prefix("./").unwrap_or(word));
        let is_bare = !word.contains('/');
        if is_bare && (is_on_path(word) || !is_program(&local)) {
            return word.into();
        }
        local
    }

    /// The files that the command names, such as the compiler itself or its script.
    pub fn files(&self, home: &Path) -> Vec<PathBuf> {
        let paths = self.words.iter().map(|word| home.join(word));
        paths.filter(|path| path.is_file()).collect()
    }
}

/// A command as it could be typed.
pub fn shown(words: &[OsString]) -> String {
    let words: Vec<_> = words.iter().map(|word| word.to_string_lossy()).collect();
    shlex::try_join(words.iter().map(|word| &**word)).unwrap_or_else(|_| words.join(" "))
}

fn is_program(path: &Path) -> bool {
    let extension = std::env::consts::EXE_EXTENSION;
    path.is_file() || path.with_added_extension(extension).is_file()
}

fn is_on_path(name: &str) -> bool {
    let folders = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&folders).any(|folder| is_program(&folder.join(name)))
}

/// Makes absolute whatever a word names in `home`: a path, `--option=PATH`, or a list like `bin:lib/*`.
fn anchor(word: &str, follows_option: bool, home: &Path) -> OsString {
    let (option, value) = match word.find('=') {
        Some(at) if word.starts_with('-') => word.split_at(at + 1),
        _ => ("", word),
    };
    let is_value = follows_option || !option.is_empty();
    let separator = if cfg!(windows) { ";" } else { ":" };
    let mut anchored = OsString::from(option);
    for (index, part) in value.split(separator).enumerate() {
        if index > 0 {
            anchored.push(separator);
        }
        if names_something(part, is_value, home) {
            anchored.push(home.join(part));
        } else {
            anchored.push(part);
        }
    }
    anchored
}

fn names_something(word: &str, is_value: bool, home: &Path) -> bool {
    // In `-o out.asm` the file is to be written, even if an earlier run left one at home.
    if word.is_empty() || machine::of_path(Path::new(word)).is_some() {
        return false;
    }
    let path = home.join(word.strip_suffix("/*").unwrap_or(word));
    // In `cargo build` the second word is no folder, even if there is one of that name.
    let looks_like_path = is_value || word.contains(['/', '.']);
    path.is_file() || path.is_dir() && looks_like_path
}
