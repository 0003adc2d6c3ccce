//! Ctrl-C, and a notebook's stop button.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use hypexp::{Interrupter, Session};

/// Interrupts a session, and remembers that until the front end takes the next input.
#[derive(Clone)]
pub struct Interrupt {
    session: Interrupter,
    raised: Arc<AtomicBool>,
}

impl Interrupt {
    /// From now on Ctrl-C raises the interrupt and no longer ends the process.
    pub fn on_signal(session: &Session) -> Result<Interrupt, String> {
        let interrupt = Interrupt { session: session.interrupter(), raised: Arc::default() };
        let handler = interrupt.clone();
        ctrlc::set_handler(move || handler.raise()).map_err(|cause| format!("cannot catch Ctrl-C: {cause}"))?;
        Ok(interrupt)
    }

    pub fn raise(&self) {
        self.raised.store(true, Relaxed);
        self.session.interrupt();
    }

    pub fn clear(&self) {
        self.raised.store(false, Relaxed);
    }

    /// Whether it was raised. If so the session is told again, since it forgets an interrupt
    /// that comes just before it starts on an input.
    pub fn renew(&self) -> bool {
        let raised = self.raised.load(Relaxed);
        if raised {
            self.session.interrupt();
        }
        raised
    }
}
