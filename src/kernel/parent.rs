//! Notices that the Jupyter program which started the kernel has died.

/// Completes when the process named by `JPY_PARENT_PID` is gone, and never if there is none.
/// On Windows that variable holds a handle, which safe code cannot wait on.
pub async fn gone() {
    #[cfg(unix)]
    if let Some(pid) = std::env::var("JPY_PARENT_PID").ok().and_then(|pid| pid.parse().ok()).filter(|pid| *pid > 1) {
        use nix::{errno::Errno, sys::signal::kill, unistd::Pid, unistd::getppid};

        let pid = Pid::from_raw(pid);
        // A dead process keeps its number until it is waited for, but loses its children at once.
        let is_child = getppid() == pid;
        while if is_child { getppid() == pid } else { kill(pid, None) != Err(Errno::ESRCH) } {
            tokio::time::sleep(std::time::Duration::from_millis(500)).await;
        }
        return;
    }
    std::future::pending().await
}
