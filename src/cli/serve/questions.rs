//! The routes that answer one question each.

use axum::Json;
use axum::extract::State;
use axum::extract::rejection::JsonRejection;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, post};
use qc::playground::Refusal;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Capacity;

type Question<T> = Result<Json<T>, JsonRejection>;

/// A route that gives its JSON to one of the library's functions.
pub fn answered_by<Q, R>(work: fn(Q) -> Result<R, Refusal>) -> MethodRouter<Capacity>
where
    Q: DeserializeOwned + Send + 'static,
    R: Serialize + Send + 'static,
{
    post(
        async move |State(capacity): State<Capacity>, question: Question<Q>| {
            respond(answer(capacity, question, work).await)
        },
    )
}

/// Does the work away from the threads that answer requests. The work itself holds the turn, because
/// it goes on even if the page hangs up.
async fn answer<Q: Send + 'static, R: Send + 'static>(
    capacity: Capacity,
    question: Question<Q>,
    work: fn(Q) -> Result<R, Refusal>,
) -> Result<R, Refusal> {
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

fn respond(answer: Result<impl Serialize, Refusal>) -> Response {
    match answer {
        Ok(reply) => Json(reply).into_response(),
        Err(refusal @ Refusal::BadRequest(_)) => {
            (StatusCode::BAD_REQUEST, Json(refusal)).into_response()
        }
        Err(refusal) => (StatusCode::PAYLOAD_TOO_LARGE, Json(refusal)).into_response(),
    }
}
