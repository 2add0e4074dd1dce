//! Two outputs side by side.

use std::sync::LazyLock;
use std::time::Duration;

use qc::Source;
use regex::Regex;
use similar::TextDiff;

const DIFF_LINES: usize = 40;
const DIFF_COLUMNS: usize = 200;
const DIFF_TIME: Duration = Duration::from_secs(1);
const GIST_COLUMNS: usize = 40;

static NUMBER: LazyLock<Option<Regex>> = LazyLock::new(|| Regex::new(r"-?[0-9]+(\.[0-9]+)?").ok());

/// A file's text, whichever editor saved it.
pub fn clean_text(bytes: &[u8]) -> String {
    match Source::decode("", bytes.to_vec()) {
        Ok(source) => source.text().to_owned(),
        Err(_) => String::from_utf8_lossy(bytes).into_owned(),
    }
}

/// Whether both print the same numbers, whatever prompts and separators stand between them:
/// `Enter: 3, -4` is as good as `3\n-4\n`.
pub fn same_numbers(expected: &str, actual: &str) -> bool {
    let (wanted, found) = (numbers(expected), numbers(actual));
    if wanted.is_empty() {
        // There is nothing to go by but the words.
        let squeezed = |text: &str| text.split_whitespace().collect::<String>();
        return found.is_empty() && squeezed(actual).contains(&squeezed(expected));
    }
    // The course's routines print no separator unless the compiler adds one.
    if actual == wanted.concat() {
        return true;
    }
    let are_equal = |(a, b): (&&str, &&str)| without_zeros(a) == without_zeros(b);
    wanted.len() == found.len() && wanted.iter().zip(&found).all(are_equal)
}

fn numbers(text: &str) -> Vec<&str> {
    let found = NUMBER.iter().flat_map(|number| number.find_iter(text));
    found.map(|number| number.as_str()).collect()
}

/// `2.50` is `2.5`, and `2.0` is `2`.
fn without_zeros(number: &str) -> &str {
    if !number.contains('.') {
        return number;
    }
    number.trim_end_matches('0').trim_end_matches('.')
}

/// The first difference, in a few words.
pub fn gist(expected: &str, actual: &str) -> String {
    let show = |line: Option<&str>| match line {
        Some(line) => format!("`{}`", shortened(line, GIST_COLUMNS)),
        None => "nothing".to_owned(),
    };
    let (mut wanted, mut found) = (expected.lines(), actual.lines());
    let mut number = 1;
    loop {
        match (wanted.next(), found.next()) {
            (None, None) => return "the line breaks differ".to_owned(),
            (right, wrong) if right != wrong => {
                return format!("line {number} has {} for {}", show(wrong), show(right));
            }
            _ => number += 1,
        }
    }
}

/// The start of a unified diff.
pub fn diff(expected: &str, actual: &str) -> String {
    // An endless loop prints more than is worth comparing.
    let most_lines = expected.lines().count() + 2 * DIFF_LINES;
    let cut = actual.match_indices('\n').nth(most_lines);
    let (actual, surplus) = actual.split_at(cut.map_or(actual.len(), |(at, _)| at + 1));

    let changes = TextDiff::configure()
        .timeout(DIFF_TIME)
        .diff_lines(expected, actual);
    let whole = changes
        .unified_diff()
        .header("expected", "actual")
        .to_string();
    let lines: Vec<&str> = whole.split_terminator('\n').collect();
    let mut text = String::new();
    for line in lines.iter().take(DIFF_LINES) {
        text += &mark_trailing_spaces(&legible(line));
        text.push('\n');
    }
    let left = lines.len().saturating_sub(DIFF_LINES) + surplus.lines().count();
    if left > 0 {
        text += &format!("… and {left} more lines\n");
    }
    text
}

/// The first column of a diff is its own, so a space there is left alone.
fn mark_trailing_spaces(line: &str) -> String {
    let end = line.trim_end_matches(' ').len().max(1).min(line.len());
    format!("{}{}", &line[..end], "·".repeat(line.len() - end))
}

/// One line of a student's making, cut short, with its control codes kept away from the terminal.
pub fn legible(line: &str) -> String {
    shortened(line, DIFF_COLUMNS)
}

fn shortened(line: &str, columns: usize) -> String {
    let mut text = String::new();
    for c in line.chars().take(columns) {
        if c.is_control() {
            text.extend(c.escape_debug());
        } else {
            text.push(c);
        }
    }
    if line.chars().nth(columns).is_some() {
        text.push('…');
    }
    text
}
