//! A distinct name for every variable in a listing.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::formats::spelt_as_name;
use crate::quads::Variable;

/// `t1`, `t2`: a listing need not declare these.
pub fn is_temporary(name: &str) -> bool {
    let digits = name.strip_prefix('t').unwrap_or_default();
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a listing would read this as a constant or an empty column.
pub fn is_reserved(name: &str) -> bool {
    matches!(name, "_" | "true" | "false")
}

/// The source's name for a variable: `x` for `x.2`.
pub fn without_suffix(name: &str) -> &str {
    match name.rsplit_once('.') {
        Some((stem, suffix)) if suffix.parse::<u32>().is_ok() => stem,
        _ => name,
    }
}

/// The names of the globals, or of one function's locals. A second `x` becomes `x.2`.
#[derive(Default)]
pub struct ListedNames {
    /// Each variable's name, by its index.
    pub of: Vec<String>,
    taken: FxHashSet<String>,
    temporaries: usize,
}

impl ListedNames {
    /// Temporaries are numbered in the `order` given; one that is not in it gets no name.
    pub fn new(
        variables: &[Variable],
        order: impl Iterator<Item = usize>,
        outer: &ListedNames,
    ) -> Self {
        let mut names = ListedNames {
            of: vec![String::new(); variables.len()],
            taken: FxHashSet::default(),
            temporaries: outer.temporaries,
        };
        let mut last_suffixes: FxHashMap<String, usize> = FxHashMap::default();
        for (index, variable) in variables.iter().enumerate() {
            let Some(wanted) = variable.name.as_deref() else {
                continue;
            };
            let wanted = spelt_as_name(wanted);
            let mut name = wanted.clone();
            while !names.is_free(&name) || !outer.is_free(&name) {
                let suffix = last_suffixes.entry(wanted.clone()).or_insert(1);
                *suffix += 1;
                name = format!("{wanted}.{suffix}");
            }
            names.taken.insert(name.clone());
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

    fn is_free(&self, name: &str) -> bool {
        !is_reserved(name) && !is_temporary(name) && !self.taken.contains(name)
    }
}
