//! Small helpers that keep messages in good English.

/// The most characters of the user's text that a message repeats.
const QUOTE_LENGTH: usize = 40;

/// Text in backquotes, shortened, with control characters made visible.
pub fn quote(text: &str) -> String {
    let mut quoted = String::from("`");
    for c in text.chars().take(QUOTE_LENGTH) {
        if c.is_control() {
            quoted.extend(c.escape_default())
        } else {
            quoted.push(c)
        }
    }
    if text.chars().nth(QUOTE_LENGTH).is_some() {
        quoted.push('…');
    }
    quoted + "`"
}

/// `1 index`, `2 indices`.
pub fn count(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}

/// `a`, `a or b`, `a, b or c`.
pub fn list(items: &[String], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [most @ .., last] => format!("{} {conjunction} {last}", most.join(", ")),
    }
}

/// `an int`, `a float`.
pub fn with_article(noun: &str) -> String {
    let vowel = noun.starts_with(['a', 'e', 'i', 'o', 'u', 'A', 'E', 'I', 'O', 'U']);
    format!("{} {noun}", if vowel { "an" } else { "a" })
}

/// The candidate that `word` is most likely a misspelling of.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let lower = word.to_lowercase();
    let allowed = match word.len() {
        0..=2 | 65.. => 0,
        3..=5 => 1,
        _ => 2,
    };
    candidates
        .into_iter()
        .filter(|candidate| *candidate != word && candidate.len().abs_diff(word.len()) <= allowed)
        .map(|candidate| {
            (
                distance(&lower, &candidate.to_lowercase(), allowed),
                candidate,
            )
        })
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

fn distance(a: &str, b: &str, allowed: usize) -> usize {
    if allowed == 0 {
        usize::from(a != b)
    } else {
        strsim::osa_distance(a, b)
    }
}

pub fn did_you_mean<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    closest(word, candidates).map(|candidate| format!("did you mean `{candidate}`?"))
}
