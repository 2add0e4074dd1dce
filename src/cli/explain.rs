//! `qc explain`: prints a section of `docs/errors/`, which is built into the binary.

use super::{Failure, Outcome, files};

const PAGES: &[&str] = &[
    include_str!("../../docs/errors/syntax.md"),
    include_str!("../../docs/errors/meaning.md"),
    include_str!("../../docs/errors/running.md"),
    include_str!("../../docs/errors/tools.md"),
    include_str!("../../docs/errors/virtmach.md"),
    include_str!("../../docs/errors/crafted.md"),
];

pub fn explain(code: Option<&str>) -> Outcome {
    let Some(code) = code else {
        let titles: String = sections()
            .filter_map(|section| section.lines().next())
            .map(|title| format!("{title}\n"))
            .collect();
        return files::print(titles.as_bytes());
    };
    let heading = format!("{}:", code.trim_matches(['[', ']']).to_uppercase());
    let section = sections().find(|section| section.starts_with(&heading));
    let section = section.ok_or_else(|| {
        Failure::usage(format!(
            "there is no code {code}; `qc explain` lists them all"
        ))
    })?;
    files::print(plain(section).as_bytes())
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
            None => text.extend([if fenced { "    " } else { "" }, line, "\n"]),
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
        _ if info == "text" => String::new(),
        Some((command, input)) => format!(" (`qc --lang {command}`, with the input `{input}`)"),
        None => format!(" (`qc --lang {info}`)"),
    }
}
