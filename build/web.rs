//! Bundles the playground's page. All the work happens in `OUT_DIR`: the source tree is only read.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use walkdir::WalkDir;

const PACKAGES: [&str; 2] = ["web/package.json", "web/package-lock.json"];
const SOURCES: [&str; 5] = [
    "web/src",
    "web/bundle.ts",
    "web/tsconfig.json",
    "grammar/dialects",
    "samples",
];

/// Writes `OUT_DIR/page.rs`, a list of the page's files. If they cannot be made, the list is empty.
pub fn bundle() {
    for input in PACKAGES.iter().chain(&SOURCES) {
        // People try things out in `samples/`, which should not rebuild qc. The page's examples
        // catch up the next time that it is bundled.
        if *input != "samples" {
            println!("cargo::rerun-if-changed={input}");
        }
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    let files = match build_page(&out.join("playground")) {
        Ok(files) => files,
        Err(error) => {
            println!("cargo::rerun-if-env-changed=PATH");
            println!(
                "cargo::warning=building without the playground (`qc serve`), which needs Node.js 18+ and npm"
            );
            for line in error.to_string().lines() {
                println!("cargo::warning={line}");
            }
            String::new()
        }
    };
    if let Err(error) = fs::write(out.join("page.rs"), format!("&[{files}]")) {
        println!("cargo::error=cannot write in {}: {error}", out.display());
    }
}

fn build_page(root: &Path) -> io::Result<String> {
    let web = root.join("web");
    if_changed(&PACKAGES, &root.join("installed"), || {
        copy_into(root, &PACKAGES)?;
        npm(
            &web,
            &[
                "ci",
                "--omit=dev",
                "--ignore-scripts",
                "--no-audit",
                "--no-fund",
            ],
        )
    })?;
    if_changed(
        &[&PACKAGES[..], &SOURCES].concat(),
        &root.join("bundled"),
        || {
            copy_into(root, &SOURCES)?;
            npm(&web, &["run", "bundle"])
        },
    )?;
    list_files(&web.join("dist"))
}

/// Cargo also reruns the build script for the grammars, so each step remembers what it was last given.
fn if_changed(
    inputs: &[&str],
    stamp: &Path,
    step: impl FnOnce() -> io::Result<()>,
) -> io::Result<()> {
    let mut hasher = DefaultHasher::new();
    for input in inputs {
        for file in files_under(Path::new(input))? {
            (&file, fs::read(&file)?).hash(&mut hasher);
        }
    }
    let fingerprint = hasher.finish().to_string();
    if fs::read_to_string(stamp).is_ok_and(|last| last == fingerprint) {
        return Ok(());
    }
    // A step that fails halfway must not look done.
    let _ = fs::remove_file(stamp);
    step()?;
    fs::write(stamp, fingerprint)
}

fn copy_into(root: &Path, inputs: &[&str]) -> io::Result<()> {
    for input in inputs {
        // Files deleted from the source must not linger in the copy.
        let _ = fs::remove_dir_all(root.join(input));
        for file in files_under(Path::new(input))? {
            let copy = root.join(&file);
            fs::create_dir_all(copy.parent().unwrap_or(root))?;
            // Unlike `fs::copy`, this does not pass on a read-only source's permissions.
            fs::write(copy, fs::read(file)?)?;
        }
    }
    Ok(())
}

fn npm(directory: &Path, arguments: &[&str]) -> io::Result<()> {
    let program = if cfg!(windows) { "npm.cmd" } else { "npm" };
    let mut command = Command::new(program);
    // With few retries, a machine that is offline learns so in seconds.
    let settings = [
        "--fetch-retries=1",
        "--fetch-retry-mintimeout=1000",
        "--fetch-timeout=60000",
        "--cache=../cache",
    ];
    command
        .args(arguments)
        .args(settings)
        .arg("--no-update-notifier")
        .env("TSX_DISABLE_CACHE", "1");
    let output = command.current_dir(directory).output();
    let output = output.map_err(|error| io::Error::other(format!("cannot run npm: {error}")))?;
    if output.status.success() {
        return Ok(());
    }
    let complaint = String::from_utf8_lossy(&output.stderr);
    let complaint: Vec<_> = complaint
        .lines()
        .filter(|line| !line.trim().is_empty())
        .take(6)
        .collect();
    Err(io::Error::other(format!(
        "`npm {}` failed:\n{}",
        arguments[0],
        complaint.join("\n")
    )))
}

/// Rust source for `(route, fingerprint, contents)` triples.
fn list_files(directory: &Path) -> io::Result<String> {
    let mut list = String::new();
    for file in files_under(directory)? {
        let route = file.strip_prefix(directory).unwrap_or(&file);
        let route = route.to_string_lossy().replace('\\', "/");
        let mut hasher = DefaultHasher::new();
        fs::read(&file)?.hash(&mut hasher);
        let fingerprint = hasher.finish();
        list += &format!("({route:?}, \"{fingerprint:x}\", include_bytes!({file:?})),\n");
    }
    Ok(list)
}

fn files_under(path: &Path) -> io::Result<Vec<PathBuf>> {
    let entries = WalkDir::new(path)
        .sort_by_file_name()
        .into_iter()
        .collect::<Result<Vec<_>, _>>()?;
    Ok(entries
        .into_iter()
        .filter(|entry| entry.file_type().is_file())
        .map(|entry| entry.into_path())
        .collect())
}
