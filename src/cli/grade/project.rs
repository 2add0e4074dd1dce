//! A student's compiler as a project: copied to a folder of its own, and built there.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::cli::failure::reason;
use crate::cli::limits::{BUILD_MEMORY, BUILD_OUTPUT, BUILD_TIME, SUBMISSION_BYTES};
use crate::cli::student::command::CommandTemplate;
use crate::cli::student::process::{self, Ended, ProcessLimits, Workplace};
use crate::cli::student::{Exit, layout};
use crate::cli::submissions::HandedWork;
use crate::cli::trial::Loss;

/// The files that build tools start from.
pub const BUILD_FILES: [&str; 9] = [
    "Makefile",
    "makefile",
    "GNUmakefile",
    "CMakeLists.txt",
    "Cargo.toml",
    "pom.xml",
    "build.gradle",
    "go.mod",
    "package.json",
];

/// How programs and object files start on Linux, macOS and Windows.
const BINARY_MARKS: [&[u8]; 4] = [b"\x7fELF", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe", b"MZ"];

const BUILD_LIMITS: ProcessLimits = ProcessLimits {
    time: BUILD_TIME,
    memory: BUILD_MEMORY,
    output: BUILD_OUTPUT,
};

/// A copy of a student's work, which goes when this does.
pub struct Project {
    workplace: Workplace,
    /// The folder that the commands are written for.
    pub root: PathBuf,
    /// The same folder as the user knows it.
    pub shown: String,
}

impl Project {
    /// `landmarks` are paths that the commands expect to find, likeliest first.
    pub fn copy_of(submission: &HandedWork, landmarks: &[String]) -> Result<Self, Loss> {
        if submission.visible().next().is_none() {
            return Err(Loss::because(match submission.faults.first() {
                Some(fault) => fault,
                None => "nothing was handed in",
            }));
        }
        let cannot_copy =
            |error| Loss::because(format!("cannot copy the submission: {}", reason(&error)));
        let workplace = Workplace::new().map_err(cannot_copy)?;
        copy(submission, &workplace.folder).map_err(cannot_copy)?;

        let root = root_of(submission, landmarks);
        let inside = submission
            .files
            .iter()
            .find(|file| file.place.starts_with(&root));
        let shown = inside.and_then(|file| {
            let depth = file.place.components().count() - root.components().count();
            file.shown.ancestors().nth(depth)
        });
        Ok(Project {
            shown: shown.unwrap_or(&root).display().to_string(),
            root: workplace.folder.join(root),
            workplace,
        })
    }

    pub fn build(&self, template: &CommandTemplate) -> Result<(), Loss> {
        let mut command = std::process::Command::new(template.program(&self.root));
        command.args(&template.words[1..]);
        let ended = self.workplace.run(command, &self.root, &[], BUILD_LIMITS);
        let ended = ended.unwrap_or_else(|error| Ended::not_started(&template.words[0], &error));
        if ended.exit == Exit::Code(0) {
            return Ok(());
        }
        let printed = ended.printed();
        let first_error = printed
            .lines()
            .find(|line| line.to_lowercase().contains("error"));
        let line = first_error
            .or(printed.lines().next_back())
            .unwrap_or_default();
        Err(Loss {
            reason: format!(
                "the build {}{}",
                ended.exit,
                BUILD_LIMITS.broken_by(&ended.exit)
            ),
            gist: crate::cli::trial::legible(line.trim()),
            evidence: format!(
                "ran: {}\n{}",
                template.words.join(" "),
                process::excerpt(&printed)
            ),
            ..Loss::default()
        })
    }
}

fn copy(submission: &HandedWork, folder: &Path) -> io::Result<()> {
    let mut bytes: u64 = 0;
    for file in &submission.files {
        bytes = bytes.saturating_add(file.path.metadata()?.len());
    }
    if bytes > SUBMISSION_BYTES {
        let most = SUBMISSION_BYTES >> 20;
        return Err(io::Error::other(format!(
            "it is larger than {most} mebibytes"
        )));
    }
    for place in &submission.folders {
        fs::create_dir_all(folder.join(place))?;
    }
    for file in &submission.files {
        let copy = folder.join(&file.place);
        layout::copy_file(&file.path, &copy)?;
        // Otherwise `make` could keep a program that was built from other sources, or on another system.
        if is_binary(&copy) {
            layout::backdate(&copy)?;
        }
    }
    Ok(())
}

fn is_binary(path: &Path) -> bool {
    let mut start = [0; 4];
    let read = File::open(path).and_then(|mut file| file.read_exact(&mut start));
    read.is_ok() && BINARY_MARKS.iter().any(|mark| start.starts_with(mark))
}

/// The shallowest folder that holds a landmark; failing that, the deepest that holds all the work.
fn root_of(submission: &HandedWork, landmarks: &[String]) -> PathBuf {
    for landmark in landmarks {
        let depth = Path::new(landmark).components().count();
        let holders = submission
            .files
            .iter()
            .filter(|file| file.place.ends_with(landmark));
        let folders = holders.filter_map(|file| file.place.ancestors().nth(depth));
        if let Some(folder) = folders.min_by_key(|folder| folder.components().count()) {
            return folder.to_owned();
        }
    }
    let is_report = |place: &Path| {
        let extension = place.extension().unwrap_or_default();
        ["pdf", "docx", "html", "md"]
            .iter()
            .any(|known| extension.eq_ignore_ascii_case(known))
    };
    let places = submission.visible().map(|file| file.place.as_path());
    let places: Vec<&Path> = places.filter(|place| !is_report(place)).collect();
    let mut folders = places
        .first()
        .into_iter()
        .flat_map(|place| place.ancestors().skip(1));
    let common = folders.find(|folder| places.iter().all(|place| place.starts_with(folder)));
    common.unwrap_or(Path::new("")).to_owned()
}
