//! From the bytes of a file to text, and from text to evaluated statements.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Evaluator, spelling};
use crate::error::{Error, ErrorKind, Result, Span};
use crate::expr::{Expr, Parser, Statement};

/// The text of a script, however it was saved, with `\n` for each line end.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let unreadable = |why: &str| Error::new(ErrorKind::File, format!("this is not a script: {why}"));
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    let text = text.ok_or_else(|| unreadable(&format!("it is not valid {}", encoding.name())))?;
    // Old editors end a file with Ctrl-Z.
    let text = text.trim_end_matches(['\u{1A}', '\0']);
    if text.contains('\0') {
        return Err(unreadable("it holds binary data").with_hint("save it as text, in UTF-8"));
    }
    let start = text.trim_start();
    let header =
        start.starts_with("(*") && start.lines().take(12).any(|line| line.contains("Content-type: application/"));
    if start.starts_with("Notebook[") || header && text.contains("Notebook[") {
        return Err(unreadable("it is a Mathematica notebook (.nb)").with_hint(
            "in Mathematica, mark its input cells as initialization cells and use File > Save As to save it \
             as a package or script (.m, .wl or .wls)",
        ));
    }
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    // The line end stays, so that lines keep their numbers.
    Ok(if text.starts_with("#!") { text[text.find('\n').unwrap_or(text.len())..].to_owned() } else { text })
}

/// A script is mostly ASCII, so in UTF-16 every other byte is zero.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let zeros = |first: usize| bytes.iter().skip(first).step_by(2).filter(|byte| **byte == 0).count();
    match (4 * zeros(0) > bytes.len(), 4 * zeros(1) > bytes.len()) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        _ => WINDOWS_1252,
    }
}

impl Evaluator {
    /// Offsets for a text that no other text has had, until four gigabytes have been read.
    pub fn offsets_for(&mut self, text: &str) -> Span {
        let length = u32::try_from(text.len()).unwrap_or(u32::MAX);
        let start = self.offsets.checked_add(1).filter(|start| start.checked_add(length).is_some()).unwrap_or(1);
        self.offsets = start.saturating_add(length);
        Span { start, end: self.offsets }
    }

    /// Evaluates the statement that `parser` has just read.
    pub fn run_statement(&mut self, statement: &Expr, parser: &mut Parser) -> Result<Expr> {
        for name in parser.take_round_calls() {
            spelling::check_round_call(self, &name)?;
        }
        let result = self.evaluate(statement);
        self.catch_return(result)
    }

    /// Ends an input, and keeps what it has changed.
    pub fn commit(&mut self) {
        self.definitions.commit();
        self.language.end_input(true);
        self.warned.clear();
    }

    /// Ends an input, and undoes what it has changed.
    pub fn roll_back(&mut self) {
        self.definitions.roll_back();
        self.language.end_input(false);
        self.depth = 0;
        self.warned.clear();
    }

    /// Runs the statements of a text that the user does not see, and gives the last value.
    /// An error names the line, if `origin` names the text.
    pub fn run_text(&mut self, text: &str, origin: Option<&str>) -> Result<Expr> {
        let source = self.offsets_for(text);
        let outer = std::mem::replace(&mut self.source, source);
        let mut parser = Parser::new(text, source.start);
        let mut result = Ok(Expr::null());
        while let (Ok(_), Some(statement)) = (&result, parser.next()) {
            result = statement.and_then(|statement| match statement {
                Statement::Expression(expr) => self.run_statement(&expr, &mut parser),
                Statement::Command(sign, _, span) => {
                    Err(Error::mistyped(format!("a {sign} command cannot stand here")).at(span))
                }
            });
        }
        self.source = outer;
        result.map_err(|error| {
            let error = error.for_whole_text();
            let Some(origin) = origin.filter(|_| source.contains(error.span())) else { return error };
            let before = &text.as_bytes()[..(error.span().start - source.start) as usize];
            let line = 1 + before.iter().filter(|byte| **byte == b'\n').count();
            error.in_file(&format!("{origin}, line {line}"))
        })
    }
}
