//! What the targets that run a session share.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use hypexp::{LibraryLocation, Output, Session};

/// Low limits, so that the fuzzer meets each of them in a few milliseconds.
const LIMITS: &str = "$HypExpMaxTerms = 5000; $HypExpMaxNumberSize = 2000; $IterationLimit = 500; $MaxPrecision = 200;";
const PATIENCE: Duration = Duration::from_millis(100);

/// Runs each input in one session, and interrupts those that last. Work that ignores this shows as a timeout.
pub fn run(library: LibraryLocation, inputs: &[&str]) {
    let mut session = Session::new(library);
    let (interrupter, (running, done)) = (session.interrupter(), mpsc::channel::<()>());
    let watch = thread::spawn(move || {
        while done.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
            interrupter.interrupt();
        }
    });
    for input in [LIMITS].iter().chain(inputs) {
        let result = session.execute(input, |output| {
            if let Output::Value(value) = output {
                value.rich();
            }
        });
        if let Some(place) = result.err().and_then(|failure| failure.place) {
            assert!(input.get(place).is_some(), "an error points outside its input, or into a character");
        }
    }
    drop(running);
    watch.join().unwrap();
}
