//! Runs a prover under a time limit, in a process group that cannot outlive us.

use std::io::{self, Read};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

/// The most that is kept of each output stream.
const OUTPUT_LIMIT: u64 = 16 << 20;

/// How long output may stay open after the group has ended.
const DRAIN_LIMIT: Duration = Duration::from_secs(10);

/// What a process that ended in time left behind.
pub(super) struct Finished {
    pub status: ExitStatus,
    pub stdout: String,
    pub stderr: String,
}

/// A process group whose leader is a shell that waits on a pipe from us.
///
/// However this process ends, SIGKILL included, the pipe closes and the leader kills the group.
struct Group(Child);

impl Group {
    fn new() -> io::Result<Group> {
        Command::new("/bin/sh")
            .args(["-c", "read line; kill -s KILL 0"])
            .current_dir("/")
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .process_group(0)
            .spawn()
            .map(Group)
    }

    fn id(&self) -> i32 {
        self.0.id() as i32
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        // SAFETY: no memory is involved. The leader is not yet reaped, so the id is still ours.
        unsafe { libc::killpg(self.id(), libc::SIGKILL) };
        let _ = self.0.wait();
    }
}

fn in_background<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> io::Result<Receiver<T>> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || sender.send(work()).is_ok())?;
    Ok(receiver)
}

fn drain(stream: Option<impl Read>) -> String {
    let mut bytes = Vec::new();
    if let Some(mut stream) = stream {
        let _ = stream.by_ref().take(OUTPUT_LIMIT).read_to_end(&mut bytes);
        if io::copy(&mut stream, &mut io::sink()).is_ok_and(|dropped| dropped > 0) {
            bytes.extend(b"\n(more output was dropped)\n");
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// Runs `command` to its end, or gives `None` at the deadline. Nothing it started stays running.
pub(super) fn run(command: &mut Command, deadline: Instant) -> io::Result<Option<Finished>> {
    let group = Group::new()?;
    let mut child = command
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .process_group(group.id())
        .spawn()?;
    let (stdout, stderr) = (child.stdout.take(), child.stderr.take());
    let stdout = in_background(|| drain(stdout))?;
    let stderr = in_background(|| drain(stderr))?;
    let exit = in_background(move || child.wait())?;
    let status = exit.recv_timeout(deadline.saturating_duration_since(Instant::now()));
    drop(group);
    let Ok(status) = status else {
        let _ = exit.recv_timeout(DRAIN_LIMIT);
        return Ok(None);
    };
    Ok(Some(Finished {
        status: status?,
        stdout: stdout.recv_timeout(DRAIN_LIMIT).unwrap_or_default(),
        stderr: stderr.recv_timeout(DRAIN_LIMIT).unwrap_or_default(),
    }))
}
