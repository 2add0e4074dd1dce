//! Keeps the manual true: its transcripts are run, and its links and paths are followed.

use std::fs;
use std::path::{Path, PathBuf};

use regex::Regex;
use walkdir::WalkDir;

use crate::Desk;

/// The folders whose files a transcript may use.
const FOLDERS_USED: [&str; 2] = ["samples", "tests/testing"];

/// Each page's path and text.
fn pages() -> Vec<(PathBuf, String)> {
    let mut paths = vec!["README.md".into(), "CONTRIBUTING.md".into()];
    for entry in WalkDir::new("docs").sort_by_file_name() {
        paths.push(entry.unwrap().into_path());
    }
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    let with_text = |path: PathBuf| (path.clone(), fs::read_to_string(path).unwrap());
    paths.into_iter().map(with_text).collect()
}

#[test]
fn every_transcript_is_what_qc_prints() {
    let block = Regex::new("(?s)```console\n(.*?)```").unwrap();
    let mut faults = Vec::new();
    let mut count = 0;
    for (path, text) in pages() {
        for found in block.captures_iter(&text) {
            count += 1;
            let actual = replay(&found[1]);
            if !pattern_of(&found[1]).is_match(&actual) {
                faults.push(format!("{path:?} has\n{}but it is\n{actual}", &found[1]));
            }
        }
    }
    assert!(count > 10);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// Types a transcript's commands into one shell, and gives what the terminal would show.
fn replay(transcript: &str) -> String {
    let desk = Desk::new();
    let mut script = String::from("exec 2>&1\n");
    for folder in FOLDERS_USED {
        let original = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
        script += &format!("mkdir -p {folder} && cp -R {original:?}/. {folder}\n");
    }
    script += "set +e\n";
    for line in transcript.lines() {
        if let Some(command) = line.strip_prefix("$ ") {
            script += &format!("cat <<'END'\n{line}\nEND\n{command}\n");
        }
    }
    let shown = desk.sh(&script).out;
    let lines = shown.lines().map(|line| line.trim_end().to_owned() + "\n");
    lines.collect()
}

/// A line of just `…` stands for any lines.
fn pattern_of(transcript: &str) -> Regex {
    let mut pattern = String::from("^");
    for line in transcript.lines() {
        if line == "…" {
            pattern += "(?:.*\n)*";
        } else {
            pattern += &regex::escape(line.trim_end());
            pattern += "\n";
        }
    }
    Regex::new(&(pattern + "$")).unwrap()
}

#[test]
fn every_link_leads_somewhere() {
    let link = Regex::new(r"\[([^\[\]]*)\]\(([^)#: ]*)(?:#([\w-]+))?\)").unwrap();
    let code = Regex::new("(?s)```.*?```").unwrap();
    let mut faults = Vec::new();
    for (page, text) in pages() {
        for found in link.captures_iter(&code.replace_all(&text, "")) {
            let target = match &found[2] {
                "" => page.clone(),
                path => page.with_file_name(path),
            };
            let anchor = found.get(3).map(|anchor| anchor.as_str());
            if !leads_somewhere(&found[1], &target, anchor) {
                faults.push(format!("{page:?}: {}", &found[0]));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// A link to a heading must find it, and one to Rust must find the function that it is named for.
fn leads_somewhere(label: &str, target: &Path, anchor: Option<&str>) -> bool {
    let text = fs::read_to_string(target).unwrap_or_default();
    if let Some(anchor) = anchor {
        let mut headings = text.lines().filter(|line| line.starts_with('#'));
        return headings.any(|heading| anchor_of(heading) == anchor);
    }
    if target
        .extension()
        .is_some_and(|extension| extension == "rs")
    {
        let function = format!(r"fn {}\b", regex::escape(label.trim_matches('`')));
        return Regex::new(&function).unwrap().is_match(&text);
    }
    target.exists()
}

fn anchor_of(heading: &str) -> String {
    let words = heading.trim_start_matches(['#', ' ']).to_lowercase();
    let mut anchor = words.replace(' ', "-");
    anchor.retain(|c| c.is_alphanumeric() || c == '-');
    anchor
}

#[test]
fn every_path_that_is_named_exists() {
    let folders = "src|tests|grammar|locales|samples|benches|build|docs|fuzz|.ci|.github";
    let path = Regex::new(&format!("`((?:{folders})/[a-z0-9_./-]*)`")).unwrap();
    let mut faults = Vec::new();
    for (page, text) in pages() {
        for found in path.captures_iter(&text) {
            if !Path::new(&found[1]).exists() {
                faults.push(format!("{page:?}: {}", &found[0]));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
