//! What differs between operating systems in running someone else's program.

#[cfg(unix)]
pub use unix::*;
#[cfg(not(unix))]
pub use windows::*;

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::PermissionsExt;
    use std::os::unix::process::{CommandExt, ExitStatusExt};
    use std::path::Path;
    use std::process::{Command, ExitStatus};
    use std::{fs, io};

    use rustix::process::{self, Pid, Resource, Rlimit, Signal};

    /// Makes the process the leader of a new group, which whatever it starts will join.
    pub fn lead_a_group(command: &mut Command) {
        command.process_group(0);
    }

    pub fn kill_group(leader: u32) {
        if let Some(group) = i32::try_from(leader).ok().and_then(Pid::from_raw) {
            // It is no fault if they have all ended.
            let _ = process::kill_process_group(group, Signal::KILL);
        }
    }

    /// A compiler that crashes on every program would write hundreds. Children inherit the limit.
    pub fn forbid_core_dumps() {
        let limit = Rlimit {
            current: Some(0),
            ..process::getrlimit(Resource::Core)
        };
        let _ = process::setrlimit(Resource::Core, limit);
    }

    /// The signal that ended a process.
    pub fn signal(status: ExitStatus) -> Option<i32> {
        status.signal()
    }

    pub fn permit_everything(path: &Path) -> io::Result<()> {
        fs::set_permissions(path, fs::Permissions::from_mode(0o700))
    }

    /// The bytes in use by a group. Limiting its address space instead would stop Java and Node,
    /// which reserve far more than they use.
    #[cfg(target_os = "linux")]
    pub fn group_memory(leader: u32) -> u64 {
        let group = leader.to_string();
        let mut kibibytes = 0;
        for entry in fs::read_dir("/proc").into_iter().flatten().flatten() {
            // After the process's name, in brackets, come its state, its parent and its group.
            let stat = fs::read(entry.path().join("stat")).unwrap_or_default();
            let stat = String::from_utf8_lossy(&stat);
            let after_name = stat.rsplit(')').next().unwrap_or_default();
            if after_name.split_whitespace().nth(2) != Some(&group) {
                continue;
            }
            let status = fs::read(entry.path().join("status")).unwrap_or_default();
            let status = String::from_utf8_lossy(&status);
            let resident = status.lines().find_map(|line| line.strip_prefix("VmRSS:"));
            kibibytes += first_number(resident.unwrap_or_default());
        }
        kibibytes << 10
    }

    #[cfg(not(target_os = "linux"))]
    pub fn group_memory(leader: u32) -> u64 {
        let listing = Command::new("ps")
            .args(["-A", "-o", "rss=", "-o", "pgid="])
            .output();
        let listing = listing.map(|output| output.stdout).unwrap_or_default();
        let group = leader.to_string();
        let mut kibibytes = 0;
        for row in String::from_utf8_lossy(&listing).lines() {
            if row.split_whitespace().nth(1) == Some(&group) {
                kibibytes += first_number(row);
            }
        }
        kibibytes << 10
    }

    fn first_number(text: &str) -> u64 {
        let word = text.split_whitespace().next();
        word.and_then(|word| word.parse().ok()).unwrap_or(0)
    }
}

#[cfg(not(unix))]
mod windows {
    use std::io;
    use std::path::Path;
    use std::process::{Command, ExitStatus, Stdio};

    /// Windows finds a process's descendants by itself, for as long as that process lives.
    pub fn lead_a_group(_: &mut Command) {}

    pub fn kill_group(leader: u32) {
        let _ = Command::new("taskkill")
            .args(["/T", "/F", "/PID", &leader.to_string()])
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .status();
    }

    pub fn forbid_core_dumps() {}

    /// Windows has no signals: a crash is an exit status from 0xC0000000 up. These are the
    /// numbers that the same faults have elsewhere.
    pub fn signal(status: ExitStatus) -> Option<i32> {
        match status.code()?.cast_unsigned() {
            0xC000_0005 | 0xC000_00FD => Some(11),
            0xC000_0094 => Some(8),
            0xC000_0000..0xD000_0000 => Some(6),
            _ => None,
        }
    }

    pub fn permit_everything(path: &Path) -> io::Result<()> {
        let mut permissions = path.metadata()?.permissions();
        #[allow(clippy::permissions_set_readonly_false)]
        permissions.set_readonly(false);
        std::fs::set_permissions(path, permissions)
    }

    /// Not measured here.
    pub fn group_memory(_: u32) -> u64 {
        0
    }
}
