//! The questions that need no run: what is wrong with a program, and what each stage makes of it.

use serde::{Deserialize, Serialize};

use super::limits;
use super::problems::{ShownProblem, problems};
use super::protocol::Submission;
use super::refusal::Refusal;
use crate::formats::quads::FlowGraph;
use crate::options::Options;
use crate::pipeline;
use crate::source::Source;
use crate::stage::Stage;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CheckRequest {
    program: Submission,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StageRequest {
    program: Submission,
    stage: ShownStage,
    #[serde(default)]
    optimise: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum ShownStage {
    Tokens,
    Ast,
    Quads,
    Cfg,
    Asm,
}

#[derive(Default, Serialize)]
pub struct Reply {
    problems: Vec<ShownProblem>,
    rows: Vec<ShownRow>,
    functions: Vec<FlowGraph>,
}

#[derive(Serialize)]
struct ShownRow {
    text: String,
    line: usize,
}

/// Every error and warning in the program.
pub fn check(request: CheckRequest) -> Result<Reply, Refusal> {
    let (source, options) = request.program.open()?;
    let diagnostics = pipeline::check(&source, &options);
    Ok(Reply {
        problems: problems(&source, &diagnostics),
        ..Reply::default()
    })
}

/// One stage of the program, as rows of text or as graphs.
pub fn stage(request: StageRequest) -> Result<Reply, Refusal> {
    let (source, mut options) = request.program.open()?;
    options.optimise = request.optimise;
    match request.stage {
        ShownStage::Tokens => listing(&source, &options, Stage::Tokens),
        ShownStage::Ast => listing(&source, &options, Stage::Ast),
        ShownStage::Quads => listing(&source, &options, Stage::Quads),
        ShownStage::Asm => listing(&source, &options, Stage::Asm),
        ShownStage::Cfg => Ok(graphs(&source, &options)),
    }
}

fn listing(source: &Source, options: &Options, stage: Stage) -> Result<Reply, Refusal> {
    let emitted = pipeline::emit(source, options, stage);
    if emitted.bytes.len() > limits::STAGE_BYTES {
        return Err(Refusal::StageTooLarge);
    }
    let mut rows = Vec::new();
    let text = String::from_utf8_lossy(&emitted.bytes);
    for (text, line) in text.lines().zip(emitted.lines) {
        rows.push(ShownRow {
            text: text.into(),
            line,
        });
    }
    Ok(Reply {
        rows,
        problems: problems(source, &emitted.diagnostics),
        ..Reply::default()
    })
}

fn graphs(source: &Source, options: &Options) -> Reply {
    match pipeline::flow_graph(source, options) {
        Ok(functions) => Reply {
            functions,
            ..Reply::default()
        },
        Err(errors) => Reply {
            problems: problems(source, &errors),
            ..Reply::default()
        },
    }
}
