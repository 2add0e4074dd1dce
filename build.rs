//! Generates a parser from each file in `grammar/`, lists the dialects, and bundles the playground's page.

#[path = "build/bnf.rs"]
mod bnf;
#[path = "build/dialects.rs"]
mod dialects;
#[path = "build/grammars.rs"]
mod grammars;
#[path = "build/web.rs"]
mod web;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=grammar");
    grammars::generate(std::env::var("OUT_DIR")?.as_ref())?;
    dialects::list(std::env::var("OUT_DIR")?.as_ref())?;
    if cfg!(feature = "playground") {
        web::bundle();
    }

    // The VM's handlers jump to each other only where the compiler turns tail calls into jumps.
    println!("cargo::rustc-check-cfg=cfg(tail_calls)");
    let optimised = matches!(std::env::var("OPT_LEVEL")?.as_str(), "2" | "3");
    let known_target = matches!(
        std::env::var("CARGO_CFG_TARGET_ARCH")?.as_str(),
        "x86_64" | "aarch64"
    );
    if optimised && known_target && std::env::var_os("CARGO_CFG_UNIX").is_some() {
        println!("cargo::rustc-cfg=tail_calls");
    }
    Ok(())
}
