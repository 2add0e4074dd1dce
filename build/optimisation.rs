//! Whether rustc will really optimise, which Cargo's `OPT_LEVEL` does not settle: `RUSTFLAGS` comes
//! later on rustc's command line, and wins.

/// Whether a call in tail position becomes a jump. `rustflags` are the extra words for rustc.
pub fn turns_tail_calls_into_jumps<'a>(
    profile_level: &'a str,
    rustflags: impl IntoIterator<Item = &'a str>,
) -> bool {
    let mut level = profile_level;
    for word in rustflags {
        // A setting is a word of its own after `-C`, or is joined to that.
        let setting = ["-C", "--codegen=", "-Z"]
            .into_iter()
            .find_map(|flag| word.strip_prefix(flag))
            .unwrap_or(word);
        let (name, value) = setting.split_once('=').unwrap_or((setting, ""));
        match name.replace('_', "-").as_str() {
            "-O" => level = "3",
            "opt-level" => level = value,
            // These put work after a call, or leave out the pass that would remove it.
            "instrument-coverage" | "sanitizer" | "no-prepopulate-passes" => return false,
            _ => {}
        }
    }
    matches!(level, "2" | "3")
}
