//! Nothing is lost or left behind: interrupts, time limits, the cache, and bad disks.

use crate::mocks::{TRUE_CLAIM, claim_file, honest_conclusion};
use crate::support::{Run, Sandbox};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, Stdio};
use std::time::Duration;
use std::{fs, thread};
use wpcert::Prover::{self, Coq};

/// A true claim that the search leaves to the user.
const OPEN_CLAIM: &str = "real x; skip; claim wp(x) <= sup y. [y < x] * y;";

/// A mock's way of hanging: it ignores polite signals, and so does its child.
const HANG: &str = "trap '' INT TERM; sleep 600 & echo $$ $! > \"$here/pids.new\"; \
                    mv \"$here/pids.new\" \"$here/pids\"; wait";

#[track_caller]
fn eventually(what: &str, holds: impl Fn() -> bool) {
    let pause = || thread::sleep(Duration::from_millis(20));
    assert!(
        (0..6000).any(|_| holds() || (pause(), false).1),
        "never saw that {what}"
    );
}

fn is_running(pid: &str) -> bool {
    // An orphan stays a zombie where nothing reaps it.
    let zombie = fs::read_to_string(format!("/proc/{pid}/stat")).is_ok_and(|it| it.contains(") Z"));
    // SAFETY: signal 0 only asks whether the process exists.
    !zombie && unsafe { libc::kill(pid.parse().unwrap(), 0) == 0 }
}

#[track_caller]
fn assert_provers_end(sandbox: &Sandbox) {
    let pids = sandbox.read("pids");
    eventually("the provers ended", || {
        !pids.split_whitespace().any(is_running)
    });
}

fn spawn(command: &mut Command) -> Child {
    command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// A sandbox with a certificate `c` and a mock that hangs on files that match `pattern`.
fn hanging_on(pattern: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.mock(
        Coq,
        &format!("compile; case $file in {pattern}) {HANG};; esac"),
    );
    sandbox.tiny_certificate("c", TRUE_CLAIM, Coq, &honest_conclusion(Coq));
    sandbox
}

fn interrupt(sandbox: &Sandbox, signal: i32) {
    let mut child = spawn(&mut sandbox.with_mock(Coq, "check c"));
    eventually("the prover started", || sandbox.path("pids").exists());
    // SAFETY: the process is our own child, and is not yet reaped.
    unsafe { libc::kill(child.id() as i32, signal) };
    assert_eq!(child.wait().unwrap().signal(), Some(signal));
    assert_provers_end(sandbox);
}

#[test]
fn a_time_limit_ends_the_whole_process_group() {
    let sandbox = hanging_on("Certificate/*");
    let run = Run::of(&mut sandbox.with_mock(Coq, "check c --timeout 3"));
    run.exits(3).says("time ran out");
    assert_provers_end(&sandbox);
}

#[test]
fn no_prover_outlives_a_signal() {
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGKILL] {
        let sandbox = hanging_on("Certificate/*");
        interrupt(&sandbox, signal);
        assert!(signal == libc::SIGKILL || sandbox.tree("tmp").is_empty());
    }
}

#[test]
fn a_module_that_was_being_built_at_a_kill_is_built_again() {
    let sandbox = hanging_on("Wpcert/*");
    interrupt(&sandbox, libc::SIGKILL);
    fs::remove_file(sandbox.path("pids")).unwrap();
    // Only building the module again can make the mock hang again.
    interrupt(&sandbox, libc::SIGTERM);
    assert!(
        sandbox
            .tree("cache")
            .keys()
            .all(|name| name.ends_with(".lock"))
    );
}

#[test]
fn two_runs_share_a_cold_cache_and_build_each_module_once() {
    for prover in Prover::ALL {
        let sandbox = Sandbox::new();
        sandbox.mock(
            prover,
            "compile; case $file in Wpcert/*) echo $file >> \"$here/log\";; esac",
        );
        let start = || spawn(&mut sandbox.with_mock(prover, "doctor --build --jobs 4"));
        for child in [start(), start()] {
            Run::from(child.wait_with_output().unwrap()).exits(0);
        }
        Run::of(&mut sandbox.with_mock(prover, "doctor --build")).exits(0);
        assert_eq!(sandbox.read("log").lines().count(), prover.library().len());
    }
}

#[test]
fn only_what_a_certificate_imports_is_built() {
    let sandbox = Sandbox::new();
    sandbox.write("p.pgcl", TRUE_CLAIM).mock(Coq, "compile");
    let run = Run::of(&mut sandbox.with_mock(Coq, "certify p.pgcl"));
    let run = run
        .says("building the Coq library [1/")
        .says("Wpcert.Bounds.");
    assert!(!run.stderr.contains("NumberTheory"), "{run:#?}");
}

#[test]
fn a_damaged_cache_is_rebuilt() {
    let sandbox = Sandbox::new();
    sandbox.tiny_certificate("c", TRUE_CLAIM, Coq, &honest_conclusion(Coq));
    let builds = || {
        let mut command = sandbox.command("check c");
        let run = Run::of(command.env("XDG_CACHE_HOME", sandbox.path("cache"))).exits(0);
        run.stderr.contains("building")
    };
    assert!(builds());
    let rewrite = |ending: &str, change: fn(&mut Vec<u8>)| {
        let (name, mut bytes) = sandbox
            .tree("cache")
            .into_iter()
            .find(|it| it.0.ends_with(ending))
            .unwrap();
        change(&mut bytes);
        sandbox.write(&format!("cache/{name}"), bytes);
    };
    // This is what restoring a cache in CI does.
    rewrite("/compiled", |_| ());
    assert!(!builds());
    rewrite("/compiled", |bytes| bytes[2000] ^= 1);
    assert!(builds());
    rewrite("/seal", Vec::clear);
    assert!(builds());
}

#[test]
fn a_cache_that_cannot_be_written_is_a_clear_error() {
    let sandbox = hanging_on("nothing");
    sandbox.write("cache", "a file, where a folder is needed");
    let run = Run::of(&mut sandbox.with_mock(Coq, "check c"));
    run.exits(2)
        .says("cannot write the library cache")
        .says("XDG_CACHE_HOME");
}

#[test]
fn a_prover_that_fills_the_disk_or_crashes_rejects_nothing() {
    let full = "echo 'System error: No space left on device' >&2; exit 1";
    for (behaviour, status, words) in [
        (full, 2, "the disk is full"),
        ("kill -SEGV $$", 4, "SIGSEGV"),
    ] {
        let sandbox = hanging_on("nothing");
        sandbox.mock(
            Coq,
            &format!("case $file in Wpcert/*) compile;; *) {behaviour};; esac"),
        );
        Run::of(&mut sandbox.with_mock(Coq, "check c"))
            .exits(status)
            .says(words);
    }
}

#[test]
fn proofs_and_unrelated_files_survive_a_new_certificate() {
    let sandbox = Sandbox::new();
    sandbox
        .write("p.pgcl", OPEN_CLAIM)
        .write("c/notes.txt", "mine")
        .write("outside", "mine");
    sandbox.run("emit p.pgcl --out c").exits(0);
    let mut mine = Prover::ALL
        .map(|prover| claim_file("c", prover, "Proofs"))
        .to_vec();
    assert!(mine.iter().all(|proofs| sandbox.path(proofs).exists()));
    mine.extend(["c/notes.txt", "c/coq/Helper.v", "outside"].map(String::from));
    for name in &mine {
        sandbox.write(name, "mine");
    }
    let claimed = r#""generated": ["notes.txt", "../outside", "coq/Wpcert/../../../outside",
                     "coq/Certificate/Claim1/Proofs.v","#;
    sandbox.edit("c/certificate.json", r#""generated": ["#, claimed);
    for source in [&format!("{OPEN_CLAIM} // again"), TRUE_CLAIM] {
        sandbox
            .write("p.pgcl", source)
            .run("emit p.pgcl --out c")
            .exits(0);
        assert_eq!(sandbox.read("c/source.pgcl"), source);
        assert!(mine.iter().all(|name| sandbox.read(name) == "mine"));
    }
    assert!(!sandbox.path(&claim_file("c", Coq, "Obligations")).exists());
}

#[test]
fn a_file_in_the_way_stops_the_whole_write() {
    for name in [
        "source.pgcl",
        "certificate.json",
        "lean/lakefile.toml",
        "coq",
    ] {
        let sandbox = Sandbox::new();
        sandbox
            .write("p.pgcl", TRUE_CLAIM)
            .write(&format!("c/{name}"), "mine");
        let before = sandbox.tree("");
        sandbox.run("emit p.pgcl --out c").exits(2).says("--out");
        assert_eq!(sandbox.tree(""), before, "{name}");
    }
}

#[test]
fn a_full_disk_leaves_the_old_certificate_or_none() {
    let sandbox = Sandbox::new();
    sandbox
        .write("p.pgcl", TRUE_CLAIM)
        .run("emit p.pgcl --out old")
        .exits(0);
    sandbox.write("p.pgcl", format!("{TRUE_CLAIM}// {}", "long ".repeat(1000)));
    let before = sandbox.tree("");
    for folder in ["old", "new"] {
        let mut command = sandbox.command(&format!("emit p.pgcl --out {folder}"));
        let limit = libc::rlimit {
            rlim_cur: 4096,
            rlim_max: 4096,
        };
        // SAFETY: `setrlimit` may be called between fork and exec.
        unsafe { command.pre_exec(move || Ok(_ = libc::setrlimit(libc::RLIMIT_FSIZE, &limit))) };
        Run::of(&mut command).exits(2).says("cannot write");
        assert_eq!(sandbox.tree(""), before);
    }
    assert!(!sandbox.path("new").exists());
}

#[test]
fn output_that_cannot_be_written_is_a_clear_error() {
    let sandbox = Sandbox::new();
    sandbox.write("p.pgcl", TRUE_CLAIM);
    sandbox
        .run("emit p.pgcl --out p.pgcl/c")
        .exits(2)
        .says("cannot write");
    sandbox
        .run("emit p.pgcl --out p.pgcl")
        .exits(2)
        .says("is not a folder");
    sandbox
        .run("emit p.pgcl --out c --junit p.pgcl/report.xml")
        .exits(2)
        .says("cannot write");
    if let Ok(full) = fs::File::options().write(true).open("/dev/full") {
        let run = Run::of(sandbox.command("emit p.pgcl --out c --json").stdout(full));
        run.exits(2).says("cannot write to standard output");
    }
}
