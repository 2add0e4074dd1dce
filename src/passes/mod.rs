//! The optimiser: two flat lists of passes over the quadruples, a file a pass.
//!
//! No pass changes what a program prints, which run-time error it meets, or that error's values and
//! call stack. Each expects a verified, prepared program and leaves one. `examples/` has a listing
//! for each, and `snapshots/` shows it before and after.

mod all_set;
pub mod analysis;
mod arguments;
mod budget;
mod clock;
mod constants;
mod copies;
mod counted;
mod dead_code;
mod duplicate;
mod elements;
mod globals;
mod inline;
mod invariants;
mod jumps;
mod neighbours;
pub mod prepare;
mod promote;
mod ranges;
mod rotate;
mod subexpressions;
mod subscripts;
mod truths;
mod unroll;

pub use budget::within_budget;

use crate::quads::{Function, Op, Program, Variable};

enum Pass {
    /// Is given the indices of the functions that it may change.
    Program(fn(&mut Program, &[usize])),
    /// The same, but it first reads every function. A huge program does without it.
    Survey(fn(&mut Program, &[usize])),
    /// Is given the globals.
    Function(fn(&mut Function, &[Variable])),
}

/// What suits every target, and what `--emit quads -O1` shows.
const GENERAL: &[(&str, Pass)] = &[
    ("globals", Pass::Program(globals::run)),
    ("copies", Pass::Function(copies::run)),
    ("jumps", Pass::Function(jumps::run)),
    ("inline", Pass::Program(inline::small_functions)),
    ("jumps", Pass::Function(jumps::run)),
    ("constants", Pass::Function(constants::run)),
    ("copies", Pass::Function(copies::run)),
    ("ranges", Pass::Function(ranges::run)),
    ("constants", Pass::Function(constants::run)),
    ("jumps", Pass::Function(jumps::run)),
    ("subexpressions", Pass::Function(subexpressions::run)),
    ("copies", Pass::Function(copies::run)),
    ("dead-code", Pass::Function(dead_code::run)),
    ("rotate", Pass::Function(rotate::run)),
    ("jumps", Pass::Function(jumps::run)),
    ("invariants", Pass::Function(invariants::run)),
];

/// What follows for the VM and the native engine. It spends size on speed, and proves things that
/// no file can record.
const FOR_SPEED: &[(&str, Pass)] = &[
    ("arguments", Pass::Survey(arguments::run)),
    ("truths", Pass::Function(truths::run)),
    ("constants", Pass::Function(constants::run)),
    ("jumps", Pass::Function(jumps::run)),
    ("unroll", Pass::Function(unroll::run)),
    ("inline-more", Pass::Survey(inline::where_it_pays)),
    ("promote", Pass::Function(promote::run)),
    ("constants", Pass::Function(constants::run)),
    ("jumps", Pass::Function(jumps::run)),
    ("copies", Pass::Function(copies::run)),
    ("subexpressions", Pass::Function(subexpressions::run)),
    ("copies", Pass::Function(copies::run)),
    ("elements", Pass::Survey(elements::run)),
    ("ranges", Pass::Function(ranges::run)),
    ("dead-code", Pass::Function(dead_code::run)),
    ("invariants", Pass::Function(invariants::run)),
    ("counted", Pass::Function(counted::run)),
    ("ranges", Pass::Function(ranges::run)),
    ("constants", Pass::Function(constants::run)),
    ("jumps", Pass::Function(jumps::run)),
    ("invariants", Pass::Function(invariants::run)),
    ("subexpressions", Pass::Function(subexpressions::run)),
    ("copies", Pass::Function(copies::run)),
    ("dead-code", Pass::Function(dead_code::run)),
    ("all-set", Pass::Function(all_set::run)),
    ("subscripts", Pass::Function(subscripts::run)),
    ("neighbours", Pass::Function(neighbours::run)),
    ("copies", Pass::Function(copies::run)),
    ("dead-code", Pass::Function(dead_code::run)),
];

/// Runs the general passes, but for those named in `skipped`.
pub fn optimise(program: &mut Program, skipped: &[String]) {
    program.set_flags.clear();
    let chosen = within_budget(program);
    run_all(GENERAL, program, &chosen, skipped);
    // The optimised listing shows what preparation added, since the passes have worked it in.
    for function in &mut program.functions {
        for quad in function.quads.iter_mut().filter(|quad| quad.hidden) {
            quad.hidden = quad.op == Op::Step;
        }
    }
}

/// Goes on from [`optimise`], for a whole program that will run in this process.
pub fn specialise(program: &mut Program, skipped: &[String]) {
    let chosen = budget::busiest(program);
    run_all(FOR_SPEED, program, &chosen, skipped);
}

/// The name of every pass, once each.
pub fn names() -> Vec<&'static str> {
    let mut names = Vec::new();
    for (name, _) in GENERAL.iter().chain(FOR_SPEED) {
        if !names.contains(name) {
            names.push(*name);
        }
    }
    names
}

fn run_all(passes: &[(&str, Pass)], program: &mut Program, chosen: &[usize], skipped: &[String]) {
    for (name, pass) in passes {
        if chosen.is_empty() || skipped.iter().any(|skipped| skipped == name) {
            continue;
        }
        match pass {
            Pass::Survey(_) if budget::is_huge(program) => {}
            Pass::Program(run) | Pass::Survey(run) => run(program, chosen),
            Pass::Function(run) => {
                for &index in chosen {
                    run(&mut program.functions[index], &program.globals);
                }
            }
        }
        debug_assert_eq!(
            crate::quads::verify::verify(program),
            Ok(()),
            "after `{name}`"
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::quads::{Printer, read};
    use crate::source::Source;

    /// The quadruples, with what has been proved of each.
    fn show(program: &Program) -> String {
        let (printer, mut text) = (Printer::new(program), String::new());
        for array in &program.globals {
            if let Some((low, high)) = array.element_values() {
                text += &format!("{} holds {low} to {high}\n", array.name());
            }
        }
        for (index, function) in program.functions.iter().enumerate().rev() {
            let printer = printer.function(index);
            text += &format!(
                "{}\n",
                Some(&*function.name)
                    .filter(|_| index > 0)
                    .unwrap_or("program")
            );
            for (position, quad) in function.quads.iter().enumerate() {
                let proved = [(quad.in_bounds, " ; in bounds"), (quad.is_set, " ; set")];
                let proved: String = proved.iter().filter(|it| it.0).map(|it| it.1).collect();
                if quad.op != Op::Label {
                    let number = printer.numbers[position];
                    text += &format!("{number:>4}  {}{proved}\n", printer.quad(quad));
                }
            }
        }
        text
    }

    /// An example's first line names any passes that set the scene, as in `; after ranges`.
    #[test]
    fn each_pass_changes_its_example_as_its_snapshot_shows() {
        let run = |name: &str, program: &mut Program| {
            let mut all = GENERAL.iter().chain(FOR_SPEED);
            let pass = all.find(|pass| pass.0 == name).unwrap();
            let chosen = within_budget(program);
            run_all(std::slice::from_ref(pass), program, &chosen, &[]);
        };
        for name in names() {
            let text =
                std::fs::read_to_string(format!("src/passes/examples/{name}.quads")).unwrap();
            let mut program = read(&Source::new(name, text.clone())).unwrap();
            let earlier = text.lines().next().unwrap().strip_prefix("; after ");
            for earlier in earlier.unwrap_or_default().split_whitespace() {
                run(earlier, &mut program);
            }
            let before = show(&program);
            run(name, &mut program);
            let after = show(&program);
            assert_ne!(before, after, "{name}");
            insta::assert_snapshot!(name, format!("BEFORE\n{before}\nAFTER\n{after}"));
        }
    }
}
