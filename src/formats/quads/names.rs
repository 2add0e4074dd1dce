//! A distinct name for every variable in a listing.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::quads::Variable;

/// `t1`, `t2`: a listing need not declare these.
pub fn is_temporary(name: &str) -> bool {
    name.strip_prefix('t').is_some_and(|digits| {
        !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
    })
}

pub fn is_reserved(name: &str) -> bool {
    matches!(name, "_" | "true" | "false")
}

/// The source's name for a variable: `x` for `x.2`.
pub fn without_suffix(name: &str) -> &str {
    name.rsplit_once('.')
        .filter(|(_, suffix)| suffix.parse::<u32>().is_ok())
        .map_or(name, |(stem, _)| stem)
}

/// The names in one scope. A second `x` becomes `x.2`.
#[derive(Default)]
pub struct Names {
    pub of: Vec<String>,
    taken: FxHashSet<String>,
    temporaries: usize,
}

impl Names {
    /// Temporaries are numbered in the order given; unlisted ones get no name.
    pub fn new(variables: &[Variable], order: impl Iterator<Item = usize>, outer: &Names) -> Self {
        let mut names = Names {
            of: vec![String::new(); variables.len()],
            temporaries: outer.temporaries,
            ..Names::default()
        };
        let mut copies: FxHashMap<&str, usize> = FxHashMap::default();
        for (index, variable) in variables.iter().enumerate() {
            let Some(wanted) = variable.name.as_deref() else {
                continue;
            };
            let mut name = wanted.to_owned();
            while is_reserved(&name)
                || is_temporary(&name)
                || outer.taken.contains(&name)
                || !names.taken.insert(name.clone())
            {
                let copy = copies
                    .entry(wanted)
                    .and_modify(|copy| *copy += 1)
                    .or_insert(2);
                name = format!("{wanted}.{copy}");
            }
            names.of[index] = name;
        }
        for index in order {
            if names.of[index].is_empty() {
                names.temporaries += 1;
                names.of[index] = format!("t{}", names.temporaries);
            }
        }
        names
    }
}
