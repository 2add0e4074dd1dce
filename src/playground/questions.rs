//! The questions that need no run: what is wrong with a program, and what each stage makes of it.

use axum::Json;
use axum::extract::State;
use axum::extract::rejection::JsonRejection;
use axum::http::StatusCode;
use qc::{FlowGraph, Options, Source, Stage};
use serde::{Deserialize, Serialize};

use super::Capacity;
use super::limits::{self, Refusal};
use super::protocol::{Problem, Program, problems};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CheckRequest {
    program: Program,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StageRequest {
    program: Program,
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
    problems: Vec<Problem>,
    rows: Vec<Row>,
    functions: Vec<FlowGraph>,
}

#[derive(Serialize)]
struct Row {
    text: String,
    line: usize,
}

type Request<T> = Result<Json<T>, JsonRejection>;
type Answer = Result<Json<Reply>, Refusal>;

pub async fn check(State(capacity): State<Capacity>, request: Request<CheckRequest>) -> Answer {
    let (source, options) = read(request)?.program.open()?;
    let work = move || {
        Ok(Reply {
            problems: problems(&source, qc::check(&source, &options)),
            ..Reply::default()
        })
    };
    in_turn(capacity, work).await
}

pub async fn stage(State(capacity): State<Capacity>, request: Request<StageRequest>) -> Answer {
    let StageRequest {
        program,
        stage,
        optimise,
    } = read(request)?;
    let (source, mut options) = program.open()?;
    options.optimise = optimise;
    let work = move || match stage {
        ShownStage::Tokens => listing(&source, &options, Stage::Tokens),
        ShownStage::Ast => listing(&source, &options, Stage::Ast),
        ShownStage::Quads => listing(&source, &options, Stage::Quads),
        ShownStage::Asm => listing(&source, &options, Stage::Asm),
        ShownStage::Cfg => Ok(graphs(&source, &options)),
    };
    in_turn(capacity, work).await
}

fn listing(source: &Source, options: &Options, stage: Stage) -> Result<Reply, Refusal> {
    let emitted = qc::emit(source, options, stage);
    if emitted.bytes.len() > limits::STAGE_BYTES {
        return Err(Refusal::stage());
    }
    let text = String::from_utf8_lossy(&emitted.bytes);
    let rows = text
        .lines()
        .zip(emitted.lines)
        .map(|(text, line)| Row {
            text: text.into(),
            line,
        })
        .collect();
    Ok(Reply {
        rows,
        problems: problems(source, emitted.diagnostics),
        ..Reply::default()
    })
}

fn graphs(source: &Source, options: &Options) -> Reply {
    match qc::flow_graph(source, options) {
        Ok(functions) => Reply {
            functions,
            ..Reply::default()
        },
        Err(errors) => Reply {
            problems: problems(source, errors),
            ..Reply::default()
        },
    }
}

fn read<T>(request: Request<T>) -> Result<T, Refusal> {
    match request {
        Ok(Json(request)) => Ok(request),
        Err(rejection) if rejection.status() == StatusCode::PAYLOAD_TOO_LARGE => {
            Err(Refusal::source())
        }
        Err(rejection) => Err(Refusal::request(rejection.body_text())),
    }
}

/// Does the work away from the threads that answer requests. The work itself holds the turn, because
/// it goes on even if the page hangs up.
async fn in_turn(
    capacity: Capacity,
    work: impl FnOnce() -> Result<Reply, Refusal> + Send + 'static,
) -> Answer {
    let turn = capacity.compilations.acquire_owned().await;
    let task = tokio::task::spawn_blocking(move || {
        let _turn = turn;
        work()
    });
    task.await.map_err(Refusal::request)?.map(Json)
}
