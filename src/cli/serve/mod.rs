//! `qc serve`: the playground's server. It carries the page's messages to the library's `playground`,
//! and touches no file: the page is part of the binary.

mod guard;
mod page;
mod questions;
mod runner;
mod socket;

use std::io::{self, Write};
use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::sync::Arc;

use axum::extract::DefaultBodyLimit;
use axum::routing::get;
use axum::serve::ListenerExt;
use axum::{Router, middleware};
use qc::playground::{self, RunLimits, limits};
use tokio::net::TcpListener;
use tokio::sync::Semaphore;

use super::Failure;
use super::arguments::{Flags, ServeArguments};
use super::report::Reporter;
use guard::Guard;
use questions::answered_by;

const NO_PAGE: &str = "this qc was built without its playground, because npm was missing or offline\n\
    Install Node.js 18 or later with npm, go online, and build qc again: repeat `cargo install` with \
    `--force`, after `cargo clean -p qc` if you build in a checkout.";

/// How much work may go on at once.
#[derive(Clone)]
struct Capacity {
    runs: Arc<Semaphore>,
    compilations: Arc<Semaphore>,
    run_limits: RunLimits,
}

/// Serves until the process is stopped.
pub fn serve(
    arguments: &ServeArguments,
    flags: &Flags,
    reporter: &Reporter,
) -> Result<(), Failure> {
    if !page::is_built() {
        return Err(Failure::usage(NO_PAGE));
    }
    let usual = RunLimits::default();
    let capacity = Capacity {
        runs: Arc::new(Semaphore::new(limits::RUNS)),
        compilations: Arc::new(Semaphore::new(limits::COMPILATIONS)),
        run_limits: RunLimits {
            steps: flags.max_steps.unwrap_or(usual.steps),
            memory: flags.max_memory.unwrap_or(usual.memory),
        },
    };
    let mut builder = tokio::runtime::Builder::new_multi_thread();
    let runtime = builder
        .thread_stack_size(limits::STACK_BYTES)
        .enable_all()
        .build();
    let served =
        runtime.and_then(|runtime| runtime.block_on(listen(arguments, capacity, reporter)));
    let ServeArguments { host, port, .. } = arguments;
    served.map_err(|error| {
        Failure::usage(match error.kind() {
            io::ErrorKind::AddrInUse => {
                format!("port {port} is in use; choose another with `--port`")
            }
            _ => format!("cannot serve on {host}, port {port}: {error}"),
        })
    })
}

async fn listen(
    arguments: &ServeArguments,
    capacity: Capacity,
    reporter: &Reporter,
) -> io::Result<()> {
    let host = arguments.host.trim_matches(['[', ']']);
    let listener = TcpListener::bind((host, arguments.port)).await?;
    let address = listener.local_addr()?;
    if address.ip().is_loopback() && !is_plainly_loopback(host) {
        reporter.warning(format_args!(
            "here `{host}` means {}, which no other machine can reach; \
            to share the playground, use `--host 0.0.0.0 --allow-host {host}`",
            address.ip()
        ));
    }
    announce(address);
    let guard = Guard::new(host, address.ip(), &arguments.allow_host);
    // Messages are small, and someone is waiting for each.
    let listener = listener.tap_io(|connection| drop(connection.set_nodelay(true)));
    axum::serve(listener, routes(guard, capacity)).await
}

fn is_plainly_loopback(host: &str) -> bool {
    host.eq_ignore_ascii_case("localhost") || host.parse::<IpAddr>().is_ok()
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
        .route("/api/check", answered_by(playground::check))
        .route("/api/stage", answered_by(playground::stage))
        .route("/api/grammar", answered_by(playground::grammar))
        .route("/api/detect", answered_by(playground::detect))
        .route("/api/languages", answered_by(playground::languages))
        .route("/api/run", get(socket::upgrade))
        .fallback(get(page::file))
        .layer(DefaultBodyLimit::max(limits::MESSAGE_BYTES))
        .layer(middleware::from_fn_with_state(guard, guard::admit))
        .with_state(capacity)
}
