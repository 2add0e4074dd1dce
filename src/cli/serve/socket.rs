//! Carries messages between a page's WebSocket and the thread that runs its program.
//! When the socket closes, the thread's channels close, and that ends the run.

use std::sync::mpsc::{SyncSender, TrySendError, sync_channel};
use std::time::Duration;

use axum::extract::ws::{Message, WebSocket};
use axum::extract::{State, WebSocketUpgrade};
use axum::response::Response;
use qc::playground::{Event, PageCommand, Refusal, Session, limits};
use tokio::sync::mpsc::{Receiver, channel};
use tokio::time::{Instant, interval_at, timeout};

use super::Capacity;
use super::runner::{self, Page};

/// How many messages may wait in each direction. A page that reads slowly holds its own program up.
const BACKLOG: usize = 16;

/// Proxies cut a connection that is silent for a minute or less, as one is while a run waits for input.
const PING_INTERVAL: Duration = Duration::from_secs(20);

pub async fn upgrade(State(capacity): State<Capacity>, request: WebSocketUpgrade) -> Response {
    request
        .max_message_size(limits::MESSAGE_BYTES)
        .on_upgrade(async move |mut socket| {
            if let Err(refusal) = converse(&mut socket, capacity).await {
                send(&mut socket, &Event::Refused(refusal)).await;
            }
            let _ = timeout(limits::NETWORK_TIME, socket.send(Message::Close(None))).await;
        })
}

async fn converse(socket: &mut WebSocket, capacity: Capacity) -> Result<(), Refusal> {
    let first = timeout(limits::NETWORK_TIME, receive(socket))
        .await
        .unwrap_or(Ok(None))?;
    let Some(PageCommand::Start(start)) = first else {
        return Err(Refusal::bad_request("the first message must be `start`"));
    };
    let place = capacity
        .runs
        .try_acquire_owned()
        .map_err(|_| Refusal::TooManyRuns)?;
    let (to_run, commands) = sync_channel(BACKLOG);
    let (events, from_run) = channel(BACKLOG);
    // A thread each: the system shares the processors out, so endless programs cannot starve the rest.
    tokio::task::spawn_blocking(move || {
        let page = Page { commands, events };
        // A page that has closed needs no more news.
        let _ = match Session::start(start, capacity.run_limits) {
            Ok(session) => runner::drive(session, &page),
            Err(last_word) => page.send(vec![last_word]),
        };
        drop(place);
    });
    relay(socket, to_run, from_run).await
}

async fn relay(
    socket: &mut WebSocket,
    to_run: SyncSender<PageCommand>,
    mut from_run: Receiver<Event>,
) -> Result<(), Refusal> {
    let mut pings = interval_at(Instant::now() + PING_INTERVAL, PING_INTERVAL);
    loop {
        tokio::select! {
            _ = pings.tick() => {
                if !deliver(socket, Message::Ping(Default::default())).await {
                    return Ok(());
                }
            }
            event = from_run.recv() => match event {
                Some(event) if send(socket, &event).await => {}
                _ => return Ok(()),
            },
            command = receive(socket) => match command?.map(|command| to_run.try_send(command)) {
                Some(Err(TrySendError::Full(_))) => return Err(Refusal::bad_request("too many messages at once")),
                Some(_) => {}
                None => return Ok(()),
            },
        }
    }
}

/// The next command, or `None` once the page has gone.
async fn receive(socket: &mut WebSocket) -> Result<Option<PageCommand>, Refusal> {
    loop {
        return match socket.recv().await {
            Some(Ok(Message::Text(text))) => serde_json::from_str(&text)
                .map(Some)
                .map_err(Refusal::bad_request),
            Some(Ok(Message::Binary(_))) => Err(Refusal::bad_request("messages must be JSON text")),
            Some(Ok(Message::Ping(_) | Message::Pong(_))) => continue,
            Some(Err(error)) => Err(Refusal::bad_request(error)),
            Some(Ok(Message::Close(_))) | None => Ok(None),
        };
    }
}

/// Whether the page took it.
async fn send(socket: &mut WebSocket, event: &Event) -> bool {
    let Ok(json) = serde_json::to_string(event) else {
        return false;
    };
    deliver(socket, Message::text(json)).await
}

async fn deliver(socket: &mut WebSocket, message: Message) -> bool {
    let sent = timeout(limits::NETWORK_TIME, socket.send(message)).await;
    matches!(sent, Ok(Ok(())))
}
