//! Runs a command under a time limit, and measures its time and memory.

use std::fs::{self, File};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};
use std::{io, thread};

/// The unit of `ru_maxrss`, in bytes.
const MEMORY_UNIT: u64 = if cfg!(target_os = "macos") { 1 } else { 1024 };

/// One run of a command.
pub struct Run {
    /// How it ended, or `None` if it was ended at the limit.
    pub status: Option<ExitStatus>,
    /// From its start to its end, and at most the limit.
    pub time: Duration,
    /// The resident bytes of the largest process among it and those that it waited for.
    pub memory: u64,
    /// What it printed.
    pub stdout: String,
    /// What it complained of.
    pub stderr: String,
}

impl Run {
    /// Whether it exited in time with status 0.
    pub fn succeeded(&self) -> bool {
        self.status.is_some_and(|status| status.success())
    }
}

/// Runs `command` in a temporary folder. Its whole process group has ended when this returns.
pub fn run(command: &mut Command, limit: Duration) -> Run {
    measure(command, limit).unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"))
}

fn measure(command: &mut Command, limit: Duration) -> io::Result<Run> {
    let folder = super::scratch();
    let [stdout, stderr] = ["stdout", "stderr"].map(|name| folder.path().join(name));
    // The leader ends its own group once its input closes, which also happens if we are killed.
    let mut leader = Command::new("/bin/sh")
        .args(["-c", "read line; kill -s KILL 0"])
        .stdin(Stdio::piped())
        .process_group(0)
        .spawn()?;
    command
        .current_dir(folder.path())
        .env("TMPDIR", folder.path())
        .stdin(Stdio::null())
        .stdout(File::create(&stdout)?)
        .stderr(File::create(&stderr)?)
        .process_group(leader.id() as i32);

    let start = Instant::now();
    let child = command.spawn()?.id();
    let (sender, ended) = mpsc::channel();
    let waiter = thread::spawn(move || {
        let usage = wait(child);
        let _ = sender.send(start.elapsed());
        usage
    });
    let time = ended.recv_timeout(limit).ok();
    drop(leader.stdin.take());
    leader.wait()?;
    let (status, memory) = waiter.join().expect("waiting does not panic")?;

    let text = |path| fs::read(path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Ok(Run {
        status: time.map(|_| status),
        time: time.unwrap_or(limit).min(limit),
        memory,
        stdout: text(stdout)?,
        stderr: text(stderr)?,
    })
}

/// Reaps a child, and gives its status and its peak memory in bytes.
fn wait(child: u32) -> io::Result<(ExitStatus, u64)> {
    let mut status = 0;
    // SAFETY: `rusage` holds only integers, so zero is a value of it.
    let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
    // SAFETY: both pointers are to locals that outlive the call.
    if unsafe { libc::wait4(child as i32, &mut status, 0, &mut usage) } < 0 {
        return Err(io::Error::last_os_error());
    }
    let memory = usage.ru_maxrss as u64 * MEMORY_UNIT;
    Ok((ExitStatus::from_raw(status), memory))
}
