//! Generates a parser from each file in `grammar/`, and bundles the playground's page.

#[path = "build/web.rs"]
mod web;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=grammar");
    lalrpop::Configuration::new()
        .set_in_dir("grammar")
        .set_out_dir(std::env::var("OUT_DIR")?)
        .process()?;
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
