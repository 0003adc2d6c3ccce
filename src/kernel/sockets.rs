//! The five sockets, each served by a task of its own.

use std::sync::{Arc, mpsc};
use std::time::Duration;

use futures_util::StreamExt;
use serde_json::{Value, json};
use tokio::sync::mpsc::UnboundedReceiver;
use tokio::time::{Instant, sleep, timeout, timeout_at};
use zeromq::{PubSocket, RouterSocket, Socket, SocketEvent, SocketRecv, SocketSend, ZmqMessage};

use super::connection::Connection;
use super::message::Codec;
use super::outbox::{Letter, Outbox, Outgoing};
use super::parent;
use super::shell::{self, Request};
use crate::terminal::{Interrupt, Messages};

/// How long the first output is held for a subscriber. A client retries its connection every 100
/// to 200 ms, on each socket apart, so its first request can come well before it subscribes.
const SUBSCRIBER_WAIT: Duration = Duration::from_secs(2);
/// From a subscriber's handshake to its subscription, which a PUB socket does not report.
const SUBSCRIPTION_DELAY: Duration = Duration::from_millis(30);
/// Lines printed within this time go out as one message, so that a loop cannot flood a client.
const STREAM_WINDOW: Duration = Duration::from_millis(30);
/// `send` only queues, and the library cannot say when its queues are empty.
const DRAIN: Duration = Duration::from_millis(100);

/// Binds the sockets and serves them until the kernel has to exit.
pub async fn serve(
    connection: &Connection,
    requests: mpsc::Sender<Request>,
    outbox: Outbox,
    mut outgoing: Outgoing,
    interrupt: Interrupt,
) -> Result<(), String> {
    let codec = Arc::new(Codec::new(&connection.key));
    let mut iopub = PubSocket::new();
    let subscribers = iopub.monitor().filter(|event| std::future::ready(matches!(event, SocketEvent::Accepted(..))));
    let iopub = connection.bind(iopub, connection.iopub_port).await?;
    let router = |port| connection.bind(RouterSocket::new(), port);
    // Nothing asks the user for input, but clients expect to connect.
    let _stdin = router(connection.stdin_port).await?;
    tokio::spawn(heartbeat(router(connection.hb_port).await?));
    tokio::spawn(control(router(connection.control_port).await?, codec.clone(), outbox, interrupt.clone()));
    tokio::spawn(relay(router(connection.shell_port).await?, codec.clone(), requests, outgoing.replies));
    tokio::spawn(publish(iopub, codec, outgoing.publications, subscribers.into_future()));
    tokio::select! {
        _ = outgoing.exits.recv() => {}
        () = parent::gone() => {}
    }
    interrupt.raise();
    sleep(DRAIN).await;
    Ok(())
}

/// The next message that is well formed and rightly signed. It loses nothing when cancelled.
async fn receive(socket: &mut RouterSocket, codec: &Codec) -> Option<Request> {
    loop {
        match codec.decode(&socket.recv().await.ok()?.into_vec()) {
            Ok((origin, content)) => return Some(Request { origin: Arc::new(origin), content }),
            Err(rejection) => Messages::new().warning(&format!("a message is dropped: {rejection}")),
        }
    }
}

/// A client that has left is no reason to stop, so a failure to send is ignored.
async fn send(socket: &mut impl SocketSend, codec: &Codec, route: &[Vec<u8>], letter: &Letter) {
    let frames = codec.encode(route, &letter.parent.header, &letter.kind, &letter.content);
    if let Ok(message) = ZmqMessage::try_from(frames.into_iter().map(bytes::Bytes::from).collect::<Vec<_>>()) {
        drop(socket.send(message).await);
    }
}

async fn heartbeat(mut socket: RouterSocket) {
    while let Ok(ping) = socket.recv().await {
        drop(socket.send(ping).await);
    }
}

async fn control(mut socket: RouterSocket, codec: Arc<Codec>, outbox: Outbox, interrupt: Interrupt) {
    while let Some(request) = receive(&mut socket, &codec).await {
        outbox.status(&request.origin, "busy");
        let reply = if request.origin.kind() == "interrupt_request" {
            interrupt.raise();
            Some(json!({ "status": "ok" }))
        } else {
            shell::answer_without_session(&request, &outbox)
        };
        if let Some(content) = reply {
            send(&mut socket, &codec, &request.origin.identities, &Letter::reply(&request.origin, content)).await;
        }
        outbox.status(&request.origin, "idle");
    }
}

/// Carries the shell's requests to the session's thread, and its replies back.
async fn relay(
    mut socket: RouterSocket,
    codec: Arc<Codec>,
    requests: mpsc::Sender<Request>,
    mut replies: UnboundedReceiver<Letter>,
) {
    loop {
        tokio::select! {
            Some(request) = receive(&mut socket, &codec) => drop(requests.send(request)),
            Some(reply) = replies.recv() => send(&mut socket, &codec, &reply.parent.identities, &reply).await,
            else => return,
        }
    }
}

/// PUB drops what is sent before a subscriber has joined, and a client hangs on a lost `idle`.
async fn publish(
    mut socket: PubSocket,
    codec: Arc<Codec>,
    mut letters: UnboundedReceiver<Letter>,
    joined: impl Future,
) {
    let mut next = letters.recv().await;
    if timeout(SUBSCRIBER_WAIT, joined).await.is_ok() {
        sleep(SUBSCRIPTION_DELAY).await;
    }
    while let Some(mut letter) = next {
        let held = if letter.kind == "stream" { extend_stream(&mut letter, &mut letters).await } else { None };
        send(&mut socket, &codec, &[letter.kind.clone().into_bytes()], &letter).await;
        next = if held.is_some() { held } else { letters.recv().await };
    }
}

/// Appends the lines that follow soon on the same stream, and gives the letter that ends them.
async fn extend_stream(letter: &mut Letter, letters: &mut UnboundedReceiver<Letter>) -> Option<Letter> {
    let deadline = Instant::now() + STREAM_WINDOW;
    while Instant::now() < deadline {
        let next = timeout_at(deadline, letters.recv()).await.ok()??;
        let continues = Arc::ptr_eq(&next.parent, &letter.parent) && next.content["name"] == letter.content["name"];
        match (&mut letter.content["text"], &next.content["text"]) {
            (Value::String(text), Value::String(more)) if continues => text.push_str(more),
            _ => return Some(next),
        }
    }
    None
}
