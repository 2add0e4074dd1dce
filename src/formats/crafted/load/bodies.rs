//! Finds which rows belong to which function, since a file says only where each one starts.

use super::inconsistent;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::crafted::{CraftedPhrase, CraftedProblem};
use crate::formats::crafted::file::{CraftedFile, FunctionHeader, RowOperator};
use crate::quads::MAIN;

/// The numbers of each function's rows, which run to the first `ENDPROC`. The top level has the rest.
pub fn bodies(file: &CraftedFile) -> Result<Vec<Vec<usize>>, Diagnostic> {
    let mut is_taken = vec![false; file.rows.len()];
    let mut bodies = vec![Vec::new()];
    for header in &file.functions {
        let (name, first) = (header.name.clone(), header.first);
        let is_end = |&number: &usize| file.rows[number].operator == RowOperator::EndProc;
        let Some(last) = (first..file.rows.len()).find(is_end) else {
            let problem = CraftedProblem::FunctionNeverEnds { name, first };
            return Err(inconsistent(problem, header.span));
        };
        if is_taken[first..=last].contains(&true) {
            let problem = CraftedProblem::FunctionsOverlap { name, first };
            return Err(inconsistent(problem, header.span));
        }
        is_taken[first..=last].fill(true);
        bodies.push((first..=last).collect());
    }
    let numbers = 0..file.rows.len();
    bodies[MAIN] = numbers.filter(|&number| !is_taken[number]).collect();
    for header in &file.functions {
        check_is_skipped(file, header)?;
    }
    Ok(bodies)
}

/// The row before a function must not fall through into it.
fn check_is_skipped(file: &CraftedFile, header: &FunctionHeader) -> Result<(), Diagnostic> {
    let before = file.rows[..header.first].last().map(|row| row.operator);
    if let Some(RowOperator::Skip | RowOperator::Goto | RowOperator::EndProc) = before {
        return Ok(());
    }
    let name = header.name.clone();
    let first_row = file.rows[header.first].span;
    let error = inconsistent(CraftedProblem::FunctionNotSkipped { name }, first_row);
    Err(error.label(header.span, CraftedPhrase::StartsThere))
}
