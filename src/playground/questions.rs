//! The questions that need no run: what is wrong with a program, and what each stage makes of it.

use serde::{Deserialize, Serialize};

use super::details::Details;
use super::limits;
use super::problems::{ShownProblem, problems};
use super::protocol::Submission;
use super::refusal::Refusal;
use super::tree::{ShownNode, shown_nodes};
use crate::diagnostic::Locale;
use crate::formats::quads::FlowGraph;
use crate::options::Options;
use crate::pipeline;
use crate::source::Source;
use crate::stage::Stage;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CheckRequest {
    program: Submission,
    #[serde(default)]
    details: bool,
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
#[serde(rename_all = "camelCase")]
enum ShownStage {
    Tokens,
    ParseTree,
    Ast,
    Symbols,
    Quads,
    Cfg,
    Asm,
    Moon,
}

#[derive(Default, Serialize)]
pub struct Reply {
    pub(super) problems: Vec<ShownProblem>,
    pub(super) rows: Vec<ShownRow>,
    functions: Vec<FlowGraph>,
    #[serde(skip_serializing_if = "Option::is_none")]
    nodes: Option<Vec<ShownNode>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    details: Option<Details>,
}

#[derive(Serialize)]
pub(super) struct ShownRow {
    pub text: String,
    pub line: usize,
}

/// Every error and warning in the program.
pub fn check(request: CheckRequest) -> Result<Reply, Refusal> {
    let locale = request.program.locale;
    let (source, options) = request.program.open()?;
    let diagnostics = pipeline::check(&source, &options);
    Ok(Reply {
        problems: problems(&source, &diagnostics, locale),
        details: request.details.then(|| Details::new(&source, &options)),
        ..Reply::default()
    })
}

/// One stage of the program, as rows of text or as graphs.
pub fn stage(request: StageRequest) -> Result<Reply, Refusal> {
    let locale = request.program.locale;
    let (source, mut options) = request.program.open()?;
    options.optimise = request.optimise;
    match request.stage {
        ShownStage::Tokens => listing(&source, &options, locale, Stage::Tokens),
        ShownStage::Ast => listing(&source, &options, locale, Stage::Ast),
        ShownStage::Quads => listing(&source, &options, locale, Stage::Quads),
        ShownStage::Asm => listing(&source, &options, locale, Stage::Asm),
        ShownStage::Symbols => listing(&source, &options, locale, Stage::Symbols),
        ShownStage::Moon => listing(&source, &options, locale, Stage::Moon),
        ShownStage::ParseTree => Ok(parse_tree(&source, &options, locale)),
        ShownStage::Cfg => Ok(graphs(&source, &options, locale)),
    }
}

fn listing(
    source: &Source,
    options: &Options,
    locale: Locale,
    stage: Stage,
) -> Result<Reply, Refusal> {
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
        problems: problems(source, &emitted.diagnostics, locale),
        ..Reply::default()
    })
}

fn graphs(source: &Source, options: &Options, locale: Locale) -> Reply {
    match pipeline::flow_graph(source, options) {
        Ok(functions) => Reply {
            functions,
            ..Reply::default()
        },
        Err(errors) => Reply {
            problems: problems(source, &errors, locale),
            ..Reply::default()
        },
    }
}

fn parse_tree(source: &Source, options: &Options, locale: Locale) -> Reply {
    match pipeline::parse_tree_of(source, options) {
        Ok((tree, _)) => Reply {
            nodes: Some(shown_nodes(source, &tree)),
            ..Reply::default()
        },
        Err(errors) => Reply {
            problems: problems(source, &errors, locale),
            ..Reply::default()
        },
    }
}
