//! Running a text: its statements, their place in the history, and undoing what fails.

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
        let result = match self.statements(text, numbering, &|output| drop(sender.send(output))) {
            Err(error) if error.jump() == Some(Jump::Quit) => Ok(drop(sender.send(Output::Quit))),
            other => other,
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
            let started = Instant::now();
            let input = match statement {
                Ok(Statement::Command(sign, line, span)) => {
                    commands::run(self, sign, line).map_err(|error| error.at(span))?.into_iter().for_each(send);
                    None
                }
                // More may still be typed, so this is no input yet.
                Err(error) if error.kind() == ErrorKind::Incomplete && numbering == Numbering::EachStatement => {
                    return Err(error);
                }
                Ok(Statement::Expression(expr)) => Some(Ok(expr)),
                Err(error) => Some(Err(error)),
            };
            if let Some(input) = input {
                self.input(input, &mut parser, numbering)?.into_iter().for_each(send);
                if self.shows_time {
                    send(commands::time_taken(started.elapsed()));
                }
            }
            if numbering == Numbering::EachStatement {
                self.evaluator.commit();
            }
        }
        Ok(())
    }

    /// Evaluates what the parser has read, and puts it in the history whether that succeeds or not.
    fn input(&mut self, input: Result<Expr>, parser: &mut Parser, numbering: Numbering) -> Result<Option<Output>> {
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
        outcome.map(|(shown, _)| shown)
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
