//! Guesses what a misspelt word was meant to be.
//!
//! The guess is the candidate that takes the fewest edits, each of which adds, drops or changes a letter,
//! or swaps two neighbours: `whlie` is one from `while`. A longer word is allowed more, up to two.

use super::messages::common::Common;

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

/// Help that names the [`closest`] candidate.
pub fn did_you_mean<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<Common> {
    let name = closest(word, candidates)?.to_owned();
    Some(Common::DidYouMean { name })
}
