//! The routes that answer one question each: `/api/check` and `/api/stage`.

use axum::Json;
use axum::extract::State;
use axum::extract::rejection::JsonRejection;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use qc::playground::{self, CheckRequest, Refusal, Reply, StageRequest};

use super::Capacity;

type Question<T> = Result<Json<T>, JsonRejection>;

pub async fn check(State(capacity): State<Capacity>, question: Question<CheckRequest>) -> Response {
    respond(answer(capacity, question, playground::check).await)
}

pub async fn stage(State(capacity): State<Capacity>, question: Question<StageRequest>) -> Response {
    respond(answer(capacity, question, playground::stage).await)
}

/// Does the work away from the threads that answer requests. The work itself holds the turn, because
/// it goes on even if the page hangs up.
async fn answer<T: Send + 'static>(
    capacity: Capacity,
    question: Question<T>,
    work: fn(T) -> Result<Reply, Refusal>,
) -> Result<Reply, Refusal> {
    let Json(request) = question.map_err(unreadable)?;
    let turn = capacity.compilations.acquire_owned().await;
    let task = tokio::task::spawn_blocking(move || {
        let _turn = turn;
        work(request)
    });
    task.await.map_err(Refusal::bad_request)?
}

fn unreadable(rejection: JsonRejection) -> Refusal {
    match rejection.status() {
        StatusCode::PAYLOAD_TOO_LARGE => Refusal::SourceTooLarge,
        _ => Refusal::BadRequest(rejection.body_text()),
    }
}

fn respond(answer: Result<Reply, Refusal>) -> Response {
    match answer {
        Ok(reply) => Json(reply).into_response(),
        Err(refusal @ Refusal::BadRequest(_)) => {
            (StatusCode::BAD_REQUEST, Json(refusal)).into_response()
        }
        Err(refusal) => (StatusCode::PAYLOAD_TOO_LARGE, Json(refusal)).into_response(),
    }
}
