//! Answers requests, one at a time.

use std::sync::Arc;
use std::sync::mpsc::Receiver;
use std::time::Duration;

use hypexp::{ErrorKind, Session};
use serde::Deserialize;
use serde_json::{Value, json};

use super::cell::{self, Cell};
use super::history::History;
use super::message::{Origin, PROTOCOL_VERSION};
use super::outbox::Outbox;
use crate::terminal::Interrupt;

/// A cell can fail before the rest of a "Run All" has arrived. Requests that follow one another
/// this closely count as queued behind it.
const QUEUE_GAP: Duration = Duration::from_millis(30);
/// Bounds the wait, should a client never pause.
const MOST_QUEUED: usize = 10_000;

pub struct Request {
    pub origin: Arc<Origin>,
    pub content: Value,
}

/// The content of a request about a place in a cell.
#[derive(Deserialize)]
struct Place {
    code: String,
    /// In code points.
    cursor_pos: Option<usize>,
}

impl Place {
    fn byte(&self) -> usize {
        self.cursor_pos.and_then(|n| self.code.char_indices().nth(n)).map_or(self.code.len(), |(at, _)| at)
    }

    fn code_points(&self, byte: usize) -> usize {
        self.code[..byte].chars().count()
    }
}

pub struct Shell {
    session: Session,
    outbox: Outbox,
    interrupt: Interrupt,
    history: History,
}

/// Should the shell's thread end by a panic, the kernel must not stay busy for ever.
impl Drop for Shell {
    fn drop(&mut self) {
        self.outbox.exit();
    }
}

impl Shell {
    pub fn new(session: Session, outbox: Outbox, interrupt: Interrupt) -> Shell {
        Shell { session, outbox, interrupt, history: History::default() }
    }

    pub fn serve(mut self, queue: &Receiver<Request>) {
        for request in queue {
            self.interrupt.clear();
            self.outbox.status(&request.origin, "busy");
            let reply = self.answer(&request);
            // The queue is taken before the reply goes out: what is sent in answer to it must run.
            let stops = cell::stops_the_queue(&request, reply.as_ref());
            let arrivals = std::iter::from_fn(|| queue.recv_timeout(QUEUE_GAP).ok());
            let queued: Vec<_> = arrivals.take(if stops { MOST_QUEUED } else { 0 }).collect();
            self.finish(&request, reply);
            for request in queued {
                self.outbox.status(&request.origin, "busy");
                let reply = match request.origin.kind() {
                    "execute_request" => Some(json!({ "status": "aborted" })),
                    _ => self.answer(&request),
                };
                self.finish(&request, reply);
            }
        }
    }

    fn finish(&self, request: &Request, reply: Option<Value>) {
        if let Some(mut content) = reply {
            if request.origin.kind() == "execute_request" && content["execution_count"].is_null() {
                content["execution_count"] = json!(self.session.next_index() - 1);
            }
            self.outbox.reply(&request.origin, content);
        }
        self.outbox.status(&request.origin, "idle");
    }

    fn answer(&mut self, request: &Request) -> Option<Value> {
        let content = &request.content;
        let reply = match request.origin.kind() {
            "execute_request" => Deserialize::deserialize(content).map(|execute| {
                let cell = Cell { origin: &request.origin, outbox: &self.outbox, interrupt: &self.interrupt };
                cell.run(&execute, &mut self.session, &mut self.history)
            }),
            "is_complete_request" => Place::deserialize(content).map(|place| self.is_complete(&place.code)),
            "complete_request" => Place::deserialize(content).map(|place| self.complete(&place)),
            "inspect_request" => Place::deserialize(content).map(|place| self.inspect(&place)),
            "history_request" => Deserialize::deserialize(content)
                .map(|query| json!({ "status": "ok", "history": self.history.look_up(&query) })),
            _ => return answer_without_session(request, &self.outbox),
        };
        Some(reply.unwrap_or_else(|cause| refusal(&format!("the request is malformed: {cause}"))))
    }

    fn is_complete(&self, code: &str) -> Value {
        match self.session.check_syntax(code) {
            Ok(()) => json!({ "status": "complete" }),
            Err(failure) if failure.kind == ErrorKind::Incomplete => json!({ "status": "incomplete", "indent": "" }),
            Err(_) => json!({ "status": "invalid" }),
        }
    }

    fn complete(&self, place: &Place) -> Value {
        let (start, matches) = self.session.complete(&place.code, place.byte());
        let (start, end) = (place.code_points(start), place.code_points(place.byte()));
        json!({ "status": "ok", "matches": matches, "cursor_start": start, "cursor_end": end, "metadata": {} })
    }

    fn inspect(&self, place: &Place) -> Value {
        let text = self.session.describe(&place.code, place.byte());
        let data = text.as_ref().map_or(json!({}), |text| json!({ "text/plain": text }));
        json!({ "status": "ok", "found": text.is_some(), "data": data, "metadata": {} })
    }
}

/// The reply, if one is due, to a message that may come on the control socket too.
pub fn answer_without_session(request: &Request, outbox: &Outbox) -> Option<Value> {
    match request.origin.kind() {
        "kernel_info_request" => Some(kernel_info()),
        "comm_info_request" => Some(json!({ "status": "ok", "comms": {} })),
        "shutdown_request" => {
            let reply = json!({ "status": "ok", "restart": request.content["restart"] == true });
            outbox.publish(&request.origin, "shutdown_reply", reply.clone());
            outbox.exit();
            Some(reply)
        }
        // There are no comm targets, and the protocol asks that this be said at once.
        "comm_open" => {
            outbox.publish(&request.origin, "comm_close", json!({ "comm_id": request.content["comm_id"], "data": {} }));
            None
        }
        kind => kind.ends_with("_request").then(|| refusal(&format!("{kind} is not supported"))),
    }
}

fn refusal(reason: &str) -> Value {
    json!({ "status": "error", "ename": "BadRequest", "evalue": reason, "traceback": [] })
}

fn kernel_info() -> Value {
    let version = env!("CARGO_PKG_VERSION");
    json!({
        "status": "ok",
        "protocol_version": PROTOCOL_VERSION,
        "implementation": "hypexp",
        "implementation_version": version,
        "language_info": {
            "name": "mathematica",
            "version": version,
            "mimetype": "text/x-mathematica",
            "file_extension": ".m",
            "pygments_lexer": "mathematica",
            "codemirror_mode": "mathematica",
        },
        "banner": format!("hypexp {version}. :help lists the commands, and ?Name describes a function."),
        "help_links": [],
    })
}
