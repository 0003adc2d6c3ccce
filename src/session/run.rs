//! Running a text: its statements, their place in the history, and undoing what fails.

use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::SyncSender;
use std::time::Instant;

use super::{Output, Session, Value, commands};
use crate::budget;
use crate::error::{Error, ErrorKind, Jump, Result};
use crate::eval::Message;
use crate::expr::{Expr, Parser, Statement};
use crate::render;

/// What counts as one input: it gets one number, and is kept or undone as a whole.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Numbering {
    EachStatement,
    WholeText,
    /// The whole text, which is left out of the history.
    None,
}

impl Session {
    pub(super) fn run(&mut self, text: &str, numbering: Numbering, sender: SyncSender<Output>) -> Result<()> {
        let messages = sender.clone();
        self.evaluator.listener = Some(Box::new(move |message| {
            drop(messages.send(match message {
                Message::Print(text) => Output::Text(text),
                Message::Warning(text) => Output::Warning(text),
            }));
        }));
        if numbering == Numbering::WholeText {
            self.evaluator.history.start_input();
        }
        let send = |output| drop(sender.send(output));
        // A fault of ours must not cost the user the session.
        let result = match panic::catch_unwind(AssertUnwindSafe(|| self.statements(text, numbering, &send))) {
            Ok(Err(error)) if error.jump() == Some(Jump::Quit) => {
                send(Output::Quit);
                Ok(())
            }
            Ok(result) => result,
            Err(_) => {
                Err(Error::unsupported("internal error in hypexp").with_hint("please report it, with this input"))
            }
        };
        if result.is_ok() {
            self.evaluator.commit()
        } else {
            self.evaluator.roll_back()
        }
        self.evaluator.listener = None;
        result
    }

    fn statements(&mut self, text: &str, numbering: Numbering, send: &dyn Fn(Output)) -> Result<()> {
        let mut parser = Parser::new(text, self.evaluator.source.start);
        while let Some(statement) = parser.next() {
            budget::report("");
            match statement {
                Ok(Statement::Command(sign, line, span)) => match commands::timed_input(sign, line) {
                    Some(input) => {
                        let mut parser = Parser::new(input, span.end.saturating_sub(input.len() as u32));
                        let input = parser.whole_expression().map_err(Error::for_whole_text);
                        self.input(input, &mut parser, numbering, true, send)?;
                    }
                    None => commands::run(self, sign, line).map_err(|error| error.at(span))?.into_iter().for_each(send),
                },
                // More may still be typed, so this is no input yet.
                Err(error) if error.kind() == ErrorKind::Incomplete && numbering == Numbering::EachStatement => {
                    return Err(error);
                }
                Ok(Statement::Expression(expr)) => {
                    self.input(Ok(expr), &mut parser, numbering, self.shows_time, send)?
                }
                Err(error) => self.input(Err(error), &mut parser, numbering, false, send)?,
            }
            if numbering == Numbering::EachStatement {
                self.evaluator.commit();
            }
        }
        Ok(())
    }

    /// Evaluates what the parser has read, and puts it in the history whether that succeeds or not.
    fn input(
        &mut self,
        input: Result<Expr>,
        parser: &mut Parser,
        numbering: Numbering,
        is_timed: bool,
        send: &dyn Fn(Output),
    ) -> Result<()> {
        let started = Instant::now();
        if numbering == Numbering::EachStatement {
            self.evaluator.history.start_input();
        }
        let failed = Expr::symbol("$HypExpFailed");
        let statement = input.as_ref().unwrap_or(&failed).clone();
        let outcome = input.and_then(|input| {
            // What stands before a last `;` is not shown, and is still the result for `%`.
            let (input, is_shown) = match input.args_of("CompoundExpression") {
                Some([steps @ .., last]) if last.is_symbol("Null") && !steps.is_empty() => {
                    (Expr::call("CompoundExpression", steps).with_span(input.span()), false)
                }
                _ => (input, true),
            };
            let result = self.evaluator.run_statement(&input, parser)?;
            let shown = (is_shown && !result.is_symbol("Null")).then(|| self.value(result.clone()));
            Ok((shown.transpose().map_err(|error| error.at(input.span()))?, result))
        });
        if numbering != Numbering::None {
            let result = outcome.as_ref().map_or(&failed, |(_, result)| render::unwrapped(result));
            self.evaluator.history.record(statement, result.clone());
            let kept = self.evaluator.value("$HistoryLength").and_then(Expr::as_i64);
            kept.into_iter().for_each(|kept| self.evaluator.history.trim(usize::try_from(kept).unwrap_or(0)));
        }
        let time = is_timed.then(|| commands::time_taken(started.elapsed()));
        outcome?.0.into_iter().chain(time).for_each(send);
        Ok(())
    }

    pub(super) fn value(&self, expr: Expr) -> Result<Output> {
        let (index, format) = (self.evaluator.history.line(), self.format);
        Ok(Output::Value(Value { index, text: render::render(&expr, format)?, format, expr }))
    }

    /// The value of the text after a command.
    pub(super) fn evaluate_text(&mut self, text: &str) -> Result<Expr> {
        self.evaluator.run_text(text, None).map_err(Error::without_place)
    }
}
