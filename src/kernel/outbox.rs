//! What the kernel has to say, queued for the thread that serves the sockets.

use std::sync::Arc;

use serde_json::{Value, json};
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};

use super::message::Origin;

/// A message, with the request that caused it.
pub struct Letter {
    pub parent: Arc<Origin>,
    pub kind: String,
    pub content: Value,
}

impl Letter {
    /// The reply to a request.
    pub fn reply(parent: &Arc<Origin>, content: Value) -> Letter {
        Letter { parent: parent.clone(), kind: parent.kind().replace("_request", "_reply"), content }
    }
}

#[derive(Clone)]
pub struct Outbox {
    replies: UnboundedSender<Letter>,
    publications: UnboundedSender<Letter>,
    exits: UnboundedSender<()>,
}

/// The other end of an [`Outbox`].
pub struct Outgoing {
    pub replies: UnboundedReceiver<Letter>,
    pub publications: UnboundedReceiver<Letter>,
    pub exits: UnboundedReceiver<()>,
}

pub fn channel() -> (Outbox, Outgoing) {
    let (replies, publications, exits) = (unbounded_channel(), unbounded_channel(), unbounded_channel());
    (
        Outbox { replies: replies.0, publications: publications.0, exits: exits.0 },
        Outgoing { replies: replies.1, publications: publications.1, exits: exits.1 },
    )
}

// Sending fails only once the kernel is on its way out.
impl Outbox {
    /// Replies on the shell socket.
    pub fn reply(&self, parent: &Arc<Origin>, content: Value) {
        drop(self.replies.send(Letter::reply(parent, content)));
    }

    /// Tells every client.
    pub fn publish(&self, parent: &Arc<Origin>, kind: &str, content: Value) {
        drop(self.publications.send(Letter { parent: parent.clone(), kind: kind.to_owned(), content }));
    }

    pub fn status(&self, parent: &Arc<Origin>, state: &str) {
        self.publish(parent, "status", json!({ "execution_state": state }));
    }

    /// Ends the kernel, once what is queued has been sent.
    pub fn exit(&self) {
        self.exits.send(()).unwrap_or_default();
    }
}
