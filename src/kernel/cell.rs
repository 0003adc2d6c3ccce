//! Runs a cell, and publishes what it puts out.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use hypexp::{Failure, Format, Output, Session};
use serde::Deserialize;
use serde_json::{Value, json};

use super::history::History;
use super::message::Origin;
use super::outbox::Outbox;
use super::shell::Request;
use crate::terminal::{self, Interrupt, report};

/// The content of an `execute_request`.
#[derive(Deserialize)]
pub struct Execute {
    code: String,
    silent: Option<bool>,
    store_history: Option<bool>,
    user_expressions: Option<BTreeMap<String, String>>,
}

/// Whether the cells that wait behind this request are to be left unrun.
pub fn stops_the_queue(request: &Request, reply: Option<&Value>) -> bool {
    let failed = request.origin.kind() == "execute_request" && reply.is_some_and(|reply| reply["status"] == "error");
    failed && request.content["stop_on_error"] != false && request.content["silent"] != true
}

pub struct Cell<'a> {
    pub origin: &'a Arc<Origin>,
    pub outbox: &'a Outbox,
    pub interrupt: &'a Interrupt,
}

impl Cell<'_> {
    /// Gives the content of the reply.
    pub fn run(&self, execute: &Execute, session: &mut Session, history: &mut History) -> Value {
        let silent = execute.silent == Some(true);
        let counted = !silent && execute.store_history != Some(false);
        let count = session.next_index() - usize::from(!counted);
        let publish = |kind: &str, content: Value| {
            if !silent {
                self.outbox.publish(self.origin, kind, content);
            }
        };
        let stream = |name: &str, line: String| publish("stream", json!({ "name": name, "text": line + "\n" }));
        publish("execute_input", json!({ "code": execute.code, "execution_count": count }));

        let (mut progress, mut last_value, mut quit) = (Progress::new(&publish), None, false);
        let receive = |output| {
            self.interrupt.renew();
            match output {
                Output::Value(value) => {
                    publish(
                        "execute_result",
                        json!({ "execution_count": count, "data": bundle(&value), "metadata": {} }),
                    );
                    last_value = Some(value);
                }
                Output::Text(text) => stream("stdout", text),
                Output::Warning(text) => stream("stderr", format!("warning: {text}")),
                Output::Progress { elapsed, activity } => progress.show(elapsed, &activity),
                Output::Quit => quit = true,
                _ => {}
            }
        };
        let result = if counted {
            session.execute_cell(&execute.code, receive)
        } else {
            session.execute_without_history(&execute.code, receive)
        };
        progress.end();
        if counted {
            history.push(count, &execute.code, last_value.as_ref().map(hypexp::Value::text));
        }

        let mut reply = match result {
            Ok(()) => {
                let expressions = execute.user_expressions.iter().flatten();
                let values: BTreeMap<_, _> = expressions.map(|(name, code)| (name, evaluate(session, code))).collect();
                let payload = Vec::from_iter(quit.then(|| json!({ "source": "ask_exit", "keepkernel": false })));
                json!({ "status": "ok", "user_expressions": values, "payload": payload })
            }
            Err(failure) => {
                let mut error = error(&failure, &execute.code);
                publish("error", error.clone());
                error["status"] = json!("error");
                error
            }
        };
        if quit {
            self.outbox.exit();
        }
        reply["execution_count"] = json!(count);
        reply
    }
}

/// One of the `user_expressions`.
fn evaluate(session: &mut Session, code: &str) -> Value {
    let mut data = json!({ "text/plain": "Null" });
    let result = session.execute_without_history(code, |output| {
        if let Output::Value(value) = output {
            data = bundle(&value);
        }
    });
    let (status, mut content) = match result {
        Ok(()) => ("ok", json!({ "data": data, "metadata": {} })),
        Err(failure) => ("error", error(&failure, code)),
    };
    content["status"] = json!(status);
    content
}

/// A notebook shows only the richest form, so typesetting would hide a format that was asked for.
fn bundle(value: &hypexp::Value) -> Value {
    let rich = if value.format() == Format::Input { value.rich() } else { Vec::new() };
    rich.into_iter().chain([("text/plain", value.text().to_owned())]).collect()
}

fn error(failure: &Failure, code: &str) -> Value {
    let report = report::render(failure, code, None, terminal::is_colour_wanted());
    let traceback: Vec<_> = report.lines().collect();
    json!({ "ename": format!("{:?}", failure.kind), "evalue": failure.message, "traceback": traceback })
}

/// One line under the cell that is updated in place, and ends as the time taken.
struct Progress<'a> {
    publish: &'a dyn Fn(&str, Value),
    started: Instant,
    /// The line's display id and text, once it is shown.
    shown: Option<(String, String)>,
}

impl<'a> Progress<'a> {
    fn new(publish: &'a dyn Fn(&str, Value)) -> Self {
        Progress { publish, started: Instant::now(), shown: None }
    }

    fn show(&mut self, elapsed: Duration, activity: &str) {
        self.set(terminal::progress_text(elapsed, activity));
    }

    fn end(mut self) {
        if self.shown.is_some() {
            self.set(format!("took {:.1} s", self.started.elapsed().as_secs_f64()));
        }
    }

    fn set(&mut self, text: String) {
        let kind = if self.shown.is_some() { "update_display_data" } else { "display_data" };
        let (id, shown) = self.shown.get_or_insert_with(|| (uuid::Uuid::new_v4().to_string(), String::new()));
        if *shown != text {
            let content = json!({ "data": { "text/plain": text }, "metadata": {}, "transient": { "display_id": id } });
            (self.publish)(kind, content);
            *shown = text;
        }
    }
}
