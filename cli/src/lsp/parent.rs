//! Ends the server when the editor's process has gone.
//!
//! The end of the input usually tells that, but not if another process has inherited the pipe.

use std::time::Duration;
use std::{process, thread};

use crate::terminal::Status;

const INTERVAL: Duration = Duration::from_secs(1);

/// A process that cannot be seen at the start is not followed: the editor may be alive, but outside
/// the server's container or on another machine.
pub fn exit_with(id: u64) {
    if !is_alive(id) {
        return;
    }
    // Without the thread, the server still ends with its input.
    let _ = thread::Builder::new().name("parent".to_owned()).spawn(move || {
        while is_alive(id) {
            thread::sleep(INTERVAL);
        }
        process::exit(Status::Found as i32)
    });
}

#[cfg(unix)]
fn is_alive(id: u64) -> bool {
    use rustix::process::{Pid, test_kill_process};
    let pid = i32::try_from(id).ok().and_then(Pid::from_raw);
    pid.is_some_and(|pid| test_kill_process(pid) != Err(rustix::io::Errno::SRCH))
}

/// The standard library cannot ask after a process that is not a child.
#[cfg(not(unix))]
fn is_alive(_: u64) -> bool {
    false
}
