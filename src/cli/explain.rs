//! `qc explain`: prints a section of `docs/errors/`, which is built into the binary.

use clap::Args;

use super::{Failure, files};

const PAGES: &[&str] = &[
    include_str!("../../docs/errors/syntax.md"),
    include_str!("../../docs/errors/meaning.md"),
    include_str!("../../docs/errors/running.md"),
    include_str!("../../docs/errors/tools.md"),
    include_str!("../../docs/errors/virtmach.md"),
    include_str!("../../docs/errors/crafted.md"),
    include_str!("../../docs/errors/moon.md"),
    include_str!("../../docs/errors/dialect.md"),
];

#[derive(Args)]
pub struct ExplainArguments {
    /// Like E0301. Without one, list them all
    code: Option<String>,
}

pub fn explain(arguments: &ExplainArguments) -> Result<(), Failure> {
    let Some(code) = &arguments.code else {
        return files::print(titles().as_bytes());
    };
    let found: Vec<String> = sections()
        .filter(|section| is_about(section, code))
        .map(plain)
        .collect();
    if found.is_empty() {
        return Err(Failure::usage(format!(
            "there is no code {code}; `qc explain` lists them all"
        )));
    }
    files::print(found.join("\n").as_bytes())
}

fn titles() -> String {
    let mut text = String::new();
    for section in sections() {
        text += section.lines().next().unwrap_or_default();
        text += "\n";
    }
    text
}

/// A code may be typed loosely or pasted: `E0301`, `e301`, `error[E0301]:`, or `301` for any letter.
fn is_about(section: &str, typed: &str) -> bool {
    let typed = typed.rsplit('[').next().unwrap_or(typed);
    let typed = typed.trim_matches([']', ':', ' ']).to_uppercase();
    let digits = typed.trim_start_matches(char::is_alphabetic);
    let letter = &typed[..typed.len() - digits.len()];
    let code = section.split(':').next().unwrap_or_default();
    code.starts_with(letter) && code.get(1..) == Some(&format!("{digits:0>4}"))
}

fn sections() -> impl Iterator<Item = &'static str> {
    PAGES.iter().flat_map(|page| page.split("\n## ").skip(1))
}

/// Shows fenced examples by indenting them, each after the way to run it.
fn plain(section: &str) -> String {
    let mut fenced = false;
    let mut text = String::new();
    for line in section.trim_end().lines() {
        match line.strip_prefix("```") {
            Some("") => fenced = false,
            Some(info) => {
                fenced = true;
                text.truncate(text.trim_end().trim_end_matches(':').len());
                text += &format!("{}:\n\n", circumstances(info));
            }
            None if fenced => text += &format!("    {line}\n"),
            None => text += &format!("{line}\n"),
        }
    }
    if text.contains('«') {
        text + "\n`«3 × text»` stands for that text three times.\n"
    } else {
        text
    }
}

/// A fence opens with a language, its flags, and perhaps `< input`.
fn circumstances(info: &str) -> String {
    match info.split_once(" < ") {
        _ if info == "text" || info == "dialect" => String::new(),
        Some((command, input)) => format!(" (`qc --lang {command}`, with the input `{input}`)"),
        None => format!(" (`qc --lang {info}`)"),
    }
}
