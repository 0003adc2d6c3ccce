//! The Jupyter kernel, for version 5.3 of the messaging protocol.
//!
//! One thread serves the sockets, so that heartbeat and control answer while a cell runs. Another
//! owns the session and takes the shell's requests in turn.

mod cell;
mod connection;
mod history;
mod install;
mod message;
mod outbox;
mod parent;
mod shell;
mod sockets;

use std::path::Path;

use hypexp::Session;

pub use install::{Destination, install};

use crate::terminal::Interrupt;
use connection::Connection;

/// Dropping a result recurses as deep as the result is nested.
const SHELL_STACK_BYTES: usize = 64 << 20;

/// Serves until a client asks to shut down, or the process that started the kernel is gone.
pub fn serve(session: Session, connection_file: &Path) -> Result<(), String> {
    let connection = Connection::read(connection_file)?;
    let interrupt = Interrupt::on_signal(&session)?;
    let (outbox, outgoing) = outbox::channel();
    let (requests, queue) = std::sync::mpsc::channel();
    let shell = shell::Shell::new(session, outbox.clone(), interrupt.clone());
    let cannot_start = |cause| format!("cannot start the kernel: {cause}");
    std::thread::Builder::new()
        .stack_size(SHELL_STACK_BYTES)
        .spawn(move || shell.serve(&queue))
        .map_err(cannot_start)?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().map_err(cannot_start)?;
    runtime.block_on(sockets::serve(&connection, requests, outbox, outgoing, interrupt))
}
