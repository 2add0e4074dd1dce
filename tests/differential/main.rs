//! Generated programs must do the same however they are run. `docs/testing.md` has the method.
//!
//! `QC_PROGRAMS` says how many to try and `QC_SEED` where to start. `QC_ROUTES` keeps only the routes
//! whose names match that regular expression.

#![cfg(test)]

mod generate;
mod in_c;
mod routes;

use std::collections::BTreeMap;
use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::LazyLock;
use std::{env, fs};

use generate::{Generated, generate};
use qc::testing::{Generator, Phase};
use qc::{Dialect, Language, Source, Word};
use regex::Regex;
use routes::{Behaviour, ORACLE, ROUTES, Route};

const QUICK_RUN: u64 = 400;
/// Seeds whose Q programs go to the C compiler together.
const BATCH: usize = 400;
const MOST_FAULTS: usize = 20;
/// Fewer programs than this say too little about a percentage.
const SMALLEST_SAMPLE: u64 = 100;
/// The percentages of programs that must also run as C, and that must run to their end.
const FLOOR_OF_C: u64 = 20;
const FLOOR_OF_NORMAL_ENDINGS: u64 = 70;

static WANTED_ROUTES: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(&env::var("QC_ROUTES").unwrap_or_default()).expect("QC_ROUTES is a pattern")
});

/// How often each thing happened: a language, an ending, agreement on a route.
#[derive(Debug, Default)]
struct Tally(BTreeMap<String, u64>);

impl Tally {
    fn count(&mut self, what: String) {
        *self.0.entry(what).or_default() += 1;
    }

    fn assert_floor(&self, what: &str, percentage: u64, programs: u64) {
        let times = self.0.get(what).copied().unwrap_or(0);
        assert!(
            times * 100 >= programs * percentage,
            "{what}: {times} of {programs} programs is under {percentage}%"
        );
    }
}

#[test]
fn every_route_agrees() {
    let seeds = seeds();
    let mut tally = Tally::default();
    let mut faults = 0;
    for first in seeds.clone().step_by(BATCH) {
        let programs: Vec<Generated> = (first..seeds.end).take(BATCH).map(generate).collect();
        faults += compare_all(&programs, &mut tally);
        let tried = first - seeds.start + programs.len() as u64;
        println!("{tried} programs, {faults} faults");
        if faults >= MOST_FAULTS {
            break;
        }
    }
    println!("seeds {seeds:?}: {tally:#?}");
    assert_eq!(faults, 0, "the programs listed above went wrong");

    let programs = seeds.end - seeds.start;
    if programs >= SMALLEST_SAMPLE {
        tally.assert_floor("ending normal", FLOOR_OF_NORMAL_ENDINGS, programs);
        tally.assert_floor("agreed: C", FLOOR_OF_C, programs);
        for route in wanted_routes() {
            tally.assert_floor(&format!("agreed: {route}"), route.floor, programs);
        }
    }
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
            "sure_failure_after_a_loop.craft",
            "craft { var int i input(i) while (i < 3) { i = i + 1 } outputln(i / 0) }",
            "1",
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
            compare(&program, None, &mut Tally::default()),
            Ok(()),
            "{file_name}"
        );
    }
}

/// Wolf and P4 exist twice, as LALRPOP grammars and as dialect files. Each writes programs for the other.
#[test]
fn a_language_and_its_dialect_file_agree() {
    for (name, file) in [
        ("wolf", include_str!("../dialects/files/wolf.dialect")),
        ("p4", include_str!("../dialects/files/p4.dialect")),
    ] {
        let built_in = Language::named(name).unwrap();
        let twin = Dialect::load(&Source::new("twin.dialect", file))
            .unwrap()
            .into_language();
        for (writer, reader) in [(built_in, twin), (twin, built_in)] {
            let mut generator = Generator::new(writer, None).unwrap();
            generator.is_hard = true;
            for case in generator.cases(None, Phase::Code) {
                let behaviour = |language| {
                    let program = Generated {
                        file_name: "program".into(),
                        language: Some(language),
                        text: case.text.clone(),
                        input: case.input.clone(),
                        ..Generated::default()
                    };
                    ORACLE.run(&program).ok().flatten()
                };
                match (behaviour(writer), behaviour(reader)) {
                    (Some(expected), Some(actual)) => {
                        assert_eq!(actual.difference_from(&expected), None, "{}", case.text);
                    }
                    (None, None) => assert!(!case.is_valid(), "{}", case.text),
                    _ => panic!("only one of them accepts {}", case.text),
                }
            }
        }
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

fn wanted_routes() -> impl Iterator<Item = &'static Route> {
    let is_wanted = |route: &&Route| route.is_built() && WANTED_ROUTES.is_match(&route.to_string());
    ROUTES.iter().filter(is_wanted)
}

/// Saves and prints the programs that go wrong, and says how many did.
fn compare_all(programs: &[Generated], tally: &mut Tally) -> usize {
    let mut behaviours_in_c = in_c::behaviours(programs).unwrap().into_iter();
    let mut faults = 0;
    for program in programs {
        let mut in_c = None;
        if program.c.is_some() {
            in_c = Some(behaviours_in_c.next().expect("C ran every Q program"));
        }
        let compared = panic::catch_unwind(AssertUnwindSafe(|| compare(program, in_c, tally)));
        if let Err(fault) = compared.unwrap_or_else(|_| Err("qc panicked".into())) {
            println!("{}: {}", keep(program).unwrap(), fault.trim_end());
            faults += 1;
        }
    }
    faults
}

/// Holds every route to the oracle, and counts what was tried and how it ended.
fn compare(program: &Generated, in_c: Option<Behaviour>, tally: &mut Tally) -> Result<(), String> {
    let expected = ORACLE.run(program)?.ok_or("the oracle refused it")?;
    let ending = expected.error.as_ref().map_or("normal", |error| &error[0]);
    tally.count(format!("language {}", program.extension()));
    tally.count(format!("ending {ending}"));

    let mut behaviours = vec![("C".to_owned(), in_c)];
    for route in wanted_routes() {
        match route.run(program) {
            Ok(behaviour) => behaviours.push((route.to_string(), behaviour)),
            Err(fault) => return Err(format!("{route} {fault}")),
        }
    }
    for (name, behaviour) in behaviours {
        let Some(actual) = behaviour else { continue };
        if let Some(difference) = actual.difference_from(&expected) {
            return Err(format!("{name} {difference}"));
        }
        tally.count(format!("agreed: {name}"));
    }
    Ok(())
}

/// Saves a program and its input, and gives the arguments that run it again.
fn keep(program: &Generated) -> std::io::Result<String> {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(&program.file_name);
    fs::write(&path, &program.text)?;
    fs::write(path.with_extension("in"), &program.input)?;
    let flag = match program.word {
        None => "",
        Some(Word::Bits16) => " --word 16",
        Some(_) => " --word 32",
    };
    let language = program
        .language
        .map(|language| format!(" --lang {}", language.name()));
    Ok(format!(
        "{}{flag}{}",
        path.display(),
        language.unwrap_or_default()
    ))
}
