//! `qc serve`: the playground's server. It carries the page's messages to the library's `playground`,
//! and touches no file: the page is part of the binary.

mod guard;
mod questions;
mod runner;
mod socket;

use std::io::{self, Write};
use std::net::{Ipv4Addr, SocketAddr};
use std::sync::Arc;

use axum::extract::DefaultBodyLimit;
use axum::http::{StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::serve::ListenerExt;
use axum::{Router, middleware};
use qc::playground::{Allowance, limits};
use tokio::net::TcpListener;
use tokio::sync::Semaphore;

use guard::Guard;

/// The page's files by route; empty if they could not be built.
static PAGE: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/page.rs"));

const NO_PAGE: &str = "this qc was built without its playground, because npm was missing or offline\n\
    Install Node.js 18 or later with npm, go online, and build qc again: repeat `cargo install` with \
    `--force`, after `cargo clean -p qc` if you build in a checkout.";

/// How much work may go on at once.
#[derive(Clone)]
struct Capacity {
    runs: Arc<Semaphore>,
    compilations: Arc<Semaphore>,
    allowance: Allowance,
}

/// Serves until the process is stopped. Port 0 means any free port.
pub fn serve(
    host: &str,
    port: u16,
    max_steps: Option<u64>,
    max_memory: Option<u64>,
) -> Result<(), String> {
    if PAGE.is_empty() {
        return Err(NO_PAGE.into());
    }
    let capacity = Capacity {
        runs: Arc::new(Semaphore::new(limits::RUNS)),
        compilations: Arc::new(Semaphore::new(limits::COMPILATIONS)),
        allowance: Allowance {
            steps: max_steps.unwrap_or(limits::STEPS),
            memory: max_memory.unwrap_or(limits::MEMORY_BYTES),
        },
    };
    let mut builder = tokio::runtime::Builder::new_multi_thread();
    let runtime = builder
        .thread_stack_size(limits::STACK_BYTES)
        .enable_all()
        .build();
    let outcome = runtime.and_then(|runtime| runtime.block_on(listen(host, port, capacity)));
    outcome.map_err(|error| match error.kind() {
        io::ErrorKind::AddrInUse => format!("port {port} is in use; choose another with `--port`"),
        _ => format!("cannot serve on {host}, port {port}: {error}"),
    })
}

async fn listen(host: &str, port: u16, capacity: Capacity) -> io::Result<()> {
    let listener = TcpListener::bind((host.trim_matches(['[', ']']), port)).await?;
    let address = listener.local_addr()?;
    announce(address);
    // Messages are small, and someone is waiting for each.
    let listener = listener.tap_io(|connection| drop(connection.set_nodelay(true)));
    axum::serve(listener, routes(Guard::new(host, address.ip()), capacity)).await
}

fn announce(mut address: SocketAddr) {
    let is_shared = !address.ip().is_loopback();
    if address.ip().is_unspecified() {
        address.set_ip(Ipv4Addr::LOCALHOST.into());
    }
    // A closed terminal is no reason to stop serving.
    let _ = writeln!(
        io::stdout(),
        "The playground is at http://{address}/ (Ctrl-C stops it)"
    );
    if is_shared {
        let _ = writeln!(
            io::stderr(),
            "Anyone who can reach this machine's port {} can use it.",
            address.port()
        );
    }
}

fn routes(guard: Guard, capacity: Capacity) -> Router {
    Router::new()
        .route("/api/check", post(questions::check))
        .route("/api/stage", post(questions::stage))
        .route("/api/run", get(socket::upgrade))
        .fallback(get(page_file))
        .layer(DefaultBodyLimit::max(limits::MESSAGE_BYTES))
        .layer(middleware::from_fn_with_state(guard, guard::admit))
        .with_state(capacity)
}

async fn page_file(uri: Uri) -> Response {
    let route = if uri.path() == "/" {
        "index.html"
    } else {
        uri.path().trim_start_matches('/')
    };
    match PAGE.iter().find(|(name, _)| *name == route) {
        Some((name, contents)) => {
            ([(header::CONTENT_TYPE, media_type(name))], *contents).into_response()
        }
        None => (StatusCode::NOT_FOUND, "There is no such page.\n").into_response(),
    }
}

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        Some("gif") => "image/gif",
        Some("cur") => "image/x-icon",
        Some("woff2") => "font/woff2",
        _ => "application/octet-stream",
    }
}
