//! Splits text into classes. Unlike the lexer it accepts anything, since its text is half typed.

use std::ops::Range;

/// What a piece of input is, for a front end that colours it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokenClass {
    /// The name of a built-in.
    Builtin,
    /// A name that the user has defined.
    Defined,
    /// Any other name.
    Symbol,
    /// Digits, with their decimal point.
    Number,
    /// A string, with its quotes.
    String,
    /// A comment, with its marks.
    Comment,
    /// The `:name` or `?` that starts a command.
    Command,
    /// One of `([{`.
    Open,
    /// One of `)]}`.
    Close,
    /// Any other character but white space.
    Sign,
}

pub type Token = (Range<usize>, TokenClass);

/// The tokens of `text`. Every name is a [`TokenClass::Symbol`].
pub fn scan(text: &str) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let (mut end, mut depth) = (0, 0usize);
    loop {
        let rest = text[end..].trim_start();
        let start = text.len() - rest.len();
        let Some(first) = rest.chars().next() else { return tokens };
        let starts_statement = depth == 0 && (end == 0 || text[end..start].contains(['\n', '\r']));
        let run = |test: fn(char) -> bool| rest[1..].find(|c| !test(c)).map_or(rest.len(), |length| 1 + length);
        let (length, class) = match first {
            '(' if rest.starts_with("(*") => (comment_length(rest), TokenClass::Comment),
            '"' => (string_length(rest), TokenClass::String),
            ':' if starts_statement => (run(char::is_alphanumeric), TokenClass::Command),
            '?' if starts_statement => (1, TokenClass::Command),
            '0'..='9' => (run(|c| c.is_ascii_digit() || c == '.' || c == '`'), TokenClass::Number),
            '(' | '[' | '{' => (1, TokenClass::Open),
            ')' | ']' | '}' => (1, TokenClass::Close),
            _ => match name_length(rest) {
                0 => (first.len_utf8(), TokenClass::Sign),
                length => (length, TokenClass::Symbol),
            },
        };
        depth =
            (depth + usize::from(class == TokenClass::Open)).saturating_sub(usize::from(class == TokenClass::Close));
        end = start + length;
        tokens.push((start..end, class));
    }
}

fn comment_length(text: &str) -> usize {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 && at < text.len() {
        let (step, change) = match text.as_bytes()[at..] {
            [b'(', b'*', ..] => (2, 1),
            [b'*', b')', ..] => (2, -1),
            _ => (1, 0),
        };
        at += step;
        depth += change;
    }
    at
}

fn string_length(text: &str) -> usize {
    let mut escaped = false;
    let closes = |byte: u8| {
        let closes = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    };
    text.bytes().skip(1).position(closes).map_or(text.len(), |at| at + 2)
}

/// A name may hold named characters such as `\[Alpha]`, and end in one that is unfinished.
fn name_length(text: &str) -> usize {
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '$' || c == '`');
        let Some(inside) = rest.strip_prefix("\\[") else { return text.len() - rest.len() };
        rest = inside.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
        rest = rest.strip_prefix(']').unwrap_or(rest);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pieces(text: &str) -> Vec<&str> {
        scan(text).into_iter().map(|(range, _)| &text[range]).collect()
    }

    #[test]
    fn strings_comments_and_named_characters_are_whole() {
        let expected = ["2.5", r"a\[Beta]1", "(* (* ] *) ϵ *)", "[", r#""\"]\\""#, "−", "\"ϵ"];
        assert_eq!(pieces(r#"2.5a\[Beta]1 (* (* ] *) ϵ *)["\"]\\"−"ϵ"#), expected);
    }

    #[test]
    fn a_command_starts_a_line_outside_brackets() {
        assert_eq!(pieces(":time a:b\n:vars (\n:c"), [":time", "a", ":", "b", ":vars", "(", ":", "c"]);
    }
}
