//! Generates a parser from each file in `grammar/`, lists the dialects, and bundles the playground's page.

#[path = "build/bnf.rs"]
mod bnf;
#[path = "build/dialects.rs"]
mod dialects;
#[path = "build/grammars.rs"]
mod grammars;
#[path = "build/optimisation.rs"]
mod optimisation;
#[path = "build/web.rs"]
mod web;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=grammar");
    grammars::generate(std::env::var("OUT_DIR")?.as_ref())?;
    dialects::list(std::env::var("OUT_DIR")?.as_ref())?;
    if cfg!(feature = "playground") {
        web::bundle();
    }

    // At a fixed address the loader has no 40,000 pointers to adjust, which is a third of start-up.
    if std::env::var("TARGET")?.ends_with("-linux-gnu") && !is_statically_linked() {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }

    // The VM's handlers jump to each other only where the compiler turns tail calls into jumps.
    println!("cargo::rustc-check-cfg=cfg(tail_calls)");
    let level = std::env::var("OPT_LEVEL")?;
    let rustflags = std::env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    let optimised = optimisation::turns_tail_calls_into_jumps(&level, rustflags.split('\x1f'));
    let known_target = matches!(
        std::env::var("CARGO_CFG_TARGET_ARCH")?.as_str(),
        "x86_64" | "aarch64"
    );
    if optimised && known_target && std::env::var_os("CARGO_CFG_UNIX").is_some() {
        println!("cargo::rustc-cfg=tail_calls");
    }
    Ok(())
}

fn is_statically_linked() -> bool {
    let features = std::env::var("CARGO_CFG_TARGET_FEATURE").unwrap_or_default();
    features.contains("crt-static")
}
