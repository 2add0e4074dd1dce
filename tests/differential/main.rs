//! Generated programs must do the same however they are run. `docs/testing.md` has the method.
//!
//! `QC_PROGRAMS` says how many to try and `QC_SEED` where to start. `QC_ROUTES` keeps only the routes
//! whose names match that regular expression.

#![cfg(test)]

mod generate;
mod oracle;
mod routes;

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;
use std::sync::LazyLock;
use std::{env, fs, panic};

use generate::{Generated, generate};
use regex::Regex;
use routes::{Behaviour, ROUTES};

const QUICK_RUN: u64 = 400;
/// Seeds whose Q programs go to the C compiler together.
const BATCH: usize = 400;
const MOST_FAULTS: usize = 20;

static WANTED_ROUTES: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(&env::var("QC_ROUTES").unwrap_or_default()).expect("QC_ROUTES is a pattern")
});

#[test]
fn every_route_agrees() {
    let (seeds, mut tally, mut faults) = (seeds(), BTreeMap::new(), 0);
    for first in seeds.clone().step_by(BATCH) {
        let programs: Vec<Generated> = (first..seeds.end).take(BATCH).map(generate).collect();
        let mut oracle = oracle::behaviours(&programs).unwrap().into_iter();
        for program in &programs {
            let in_c = program
                .c
                .as_ref()
                .map(|_| oracle.next().expect("the oracle ran every Q program"));
            let compared = panic::catch_unwind(panic::AssertUnwindSafe(|| {
                compare(program, in_c, &mut tally)
            }));
            if let Err(fault) = compared.unwrap_or_else(|_| Err("qc panicked".into())) {
                println!("{}: {}", keep(program).unwrap(), fault.trim_end());
                faults += 1;
            }
        }
        println!(
            "{} programs, {faults} faults",
            first - seeds.start + programs.len() as u64
        );
        if faults >= MOST_FAULTS {
            break;
        }
    }
    println!("seeds {seeds:?}: {tally:#?}");
    assert_eq!(faults, 0, "the programs listed above went wrong");
}

/// What generated programs once showed, cut down.
#[test]
fn old_faults_stay_fixed() {
    for (file_name, text, input) in [
        (
            "span_of_increment.q",
            "function main:long i:long vars a:long[2] do 0 return ++ a[i] end",
            "2",
        ),
        (
            "shared_bounds_check.craft",
            "craft { var int i, a[6] input(i) a[i] = a[i] + 1 }",
            "-4",
        ),
        (
            "sign_test_of_shorts.q",
            "function main:bool a:short; b:short return < a b end",
            "-30000 30000",
        ),
    ] {
        let program = Generated {
            file_name: file_name.into(),
            text: text.into(),
            input: input.into(),
            ..Generated::default()
        };
        assert_eq!(
            compare(&program, None, &mut BTreeMap::new()),
            Ok(()),
            "{file_name}"
        );
    }
}

fn seeds() -> Range<u64> {
    let number = |name, default| match env::var(name) {
        Ok(text) => text
            .parse()
            .unwrap_or_else(|_| panic!("{name} must be a whole number")),
        Err(_) => default,
    };
    let first = number("QC_SEED", 0);
    first..first + number("QC_PROGRAMS", QUICK_RUN)
}

/// Holds every route to the first, and counts what was tried and how it ended.
fn compare(
    program: &Generated,
    in_c: Option<Behaviour>,
    tally: &mut BTreeMap<String, u64>,
) -> Result<(), String> {
    let mut count = |what: String| *tally.entry(what).or_default() += 1;
    let expected = ROUTES[0]
        .run(program)?
        .ok_or("the first route refused it")?;
    count(format!("language {}", program.extension()));
    count(format!(
        "ending {}",
        expected.error.as_ref().map_or("normal", |error| &error[0])
    ));
    let mut agree = |name: String, actual: Behaviour| {
        if let Some(difference) = actual.difference_from(&expected) {
            return Err(format!("{name} {difference}"));
        }
        count(format!("agreed: {name}"));
        Ok(())
    };
    if let Some(actual) = in_c {
        agree("C".into(), actual)?;
    }
    for route in ROUTES[1..]
        .iter()
        .filter(|route| WANTED_ROUTES.is_match(&route.to_string()))
    {
        if let Some(actual) = route
            .run(program)
            .map_err(|fault| format!("{route} {fault}"))?
        {
            agree(route.to_string(), actual)?;
        }
    }
    Ok(())
}

/// Saves a program and its input, and gives the arguments that run it again.
fn keep(program: &Generated) -> std::io::Result<String> {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(&program.file_name);
    fs::write(&path, &program.text)?;
    fs::write(path.with_extension("in"), &program.input)?;
    let word = program
        .word
        .map(|bits| format!(" --word {bits}"))
        .unwrap_or_default();
    Ok(format!("{}{word}", path.display()))
}
