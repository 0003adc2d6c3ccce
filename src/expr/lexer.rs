//! Text to tokens.

use super::{Expr, Real, names};
use crate::error::{Error, ErrorKind, Result, Span};
use crate::number::{Integer, Rational};

/// Longer signs come before those that they start with.
#[rustfmt::skip]
const SIGNS: &[&str] = &[
    ",", "[", "]", "(", ")", "{", "}", "^:=", "^=", "^", "'", "?", "~", "**", "*=", "*", "++", "+=", "+", "->", "--", "-=", "-",
    "//.", "//@", "//", "/.", "/;", "/@", "/=", "/:", "/*", "/", "===", "=!=", "==", "=.", "=", "::", ":=", ":>", ":",
    "@@@", "@@", "@*", "@",
    "&&", "&", "||", "|", "!=", "!!", "!", "<<", "<=", "<>", "<", ">>>", ">>", ">=", ">", ";;", ";", "...", "..", ".",
];

#[derive(Clone)]
pub(super) enum Token {
    /// A number, string, symbol, blank, slot or `%`.
    Atom(Expr),
    Sign(&'static str),
    Invalid(Error),
    End,
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    at: usize,
    /// The offset that spans give to the first byte.
    base: u32,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, base: u32) -> Self {
        Lexer { text, at: 0, base }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn span_from(&self, start: usize) -> Span {
        let offset = |at: usize| self.base.saturating_add(u32::try_from(at).unwrap_or(u32::MAX));
        Span { start: offset(start), end: offset(self.at) }
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn eat_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !test(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// Skips a backslash at the end of a line, which joins it to the next.
    fn eat_continuation(&mut self) -> bool {
        let Some(rest) = self.rest().strip_prefix('\\').map(|rest| rest.trim_start_matches([' ', '\t'])) else {
            return false;
        };
        let next = rest.strip_prefix("\r\n").or(rest.strip_prefix(['\n', '\r']));
        self.at = next.map_or(self.at, |next| self.text.len() - next.len());
        next.is_some()
    }

    /// The same inside a number or a name, where the indentation of the next line does not count.
    fn eat_break_in_token(&mut self) -> bool {
        let found = self.eat_continuation();
        self.eat_while(|c| found && (c == ' ' || c == '\t'));
        found
    }

    /// The next token, its span, and whether a line ended before it.
    pub fn next(&mut self) -> (Token, Span, bool) {
        let mut new_line = false;
        loop {
            new_line |= self.eat_while(char::is_whitespace).contains(['\n', '\r']);
            let start = self.at;
            let token = if self.eat("(*") { self.comment().map(|()| None) } else { self.token() };
            let span = self.span_from(start);
            match token {
                Ok(None | Some(Token::Sign(" "))) => {}
                Ok(Some(Token::Atom(atom))) => return (Token::Atom(atom.with_span(span)), span, new_line),
                Ok(Some(token)) => return (token, span, new_line),
                Err(error) => return (Token::Invalid(error.at(span)), span, new_line),
            }
        }
    }

    pub fn is_next(&self, character: char) -> bool {
        self.rest().starts_with(character)
    }

    /// The rest of the line, just as it is written.
    pub fn rest_of_line(&mut self) -> (&'a str, Span) {
        let start = self.at;
        (self.eat_while(|c| c != '\n' && c != '\r'), self.span_from(start))
    }

    /// The name of a file or package after `<<` or `>>`, which needs no quotes.
    pub fn file_name(&mut self) -> Option<Expr> {
        self.eat_while(|c| c == ' ' || c == '\t');
        let start = self.at;
        let name = self.eat_while(|c| c.is_alphanumeric() || "`/.\\-_:$~".contains(c));
        (!name.is_empty()).then(|| Expr::string(name).with_span(self.span_from(start)))
    }

    fn comment(&mut self) -> Result<()> {
        let opener = self.span_from(self.at - 2);
        let mut depth = 1;
        while depth > 0 {
            if self.eat("(*") {
                depth += 1;
            } else if self.eat("*)") {
                depth -= 1;
            } else {
                let unclosed =
                    || Error::new(ErrorKind::Incomplete, "this comment is unclosed: *) is missing").at(opener);
                self.at += self.rest().chars().next().ok_or_else(unclosed)?.len_utf8();
            }
        }
        Ok(())
    }

    fn token(&mut self) -> Result<Option<Token>> {
        if self.eat_continuation() {
            return Ok(None);
        }
        let rest = self.rest();
        let Some(first) = rest.chars().next() else { return Ok(Some(Token::End)) };
        let starts_decimal = |text: &str| matches!(text.as_bytes(), [b'.', b'0'..=b'9', ..]);
        let atom = match first {
            _ if first.is_ascii_digit() || starts_decimal(rest) => self.number()?,
            '"' => self.string()?,
            '#' => self.slot(),
            '%' => self.out(),
            _ if first == '_' || self.letter().is_some() => self.name(),
            _ => {
                // In `x/.5` and `x=.5` the point belongs to the number.
                let fits = |sign: &str| rest.starts_with(sign) && !starts_decimal(&rest[sign.len() - 1..]);
                let sign = SIGNS.iter().find(|sign| fits(sign)).map(|sign| (*sign, sign.len()));
                let (sign, length) = sign.map_or_else(|| self.typeset_sign(first), Ok)?;
                self.at += length;
                return Ok(Some(Token::Sign(sign)));
            }
        };
        Ok(Some(Token::Atom(atom)))
    }

    /// The name in a `\[Name]` that stands next.
    fn character_name(&self) -> Option<&'a str> {
        let inside = self.rest().strip_prefix("\\[")?;
        let end = inside.find(|c: char| !c.is_ascii_alphanumeric())?;
        inside[end..].starts_with(']').then(|| &inside[..end])
    }

    fn typeset_sign(&mut self, first: char) -> Result<(&'static str, usize)> {
        let name = self.character_name();
        let length = name.map_or(first.len_utf8(), |name| name.len() + 3);
        let known = names::SIGNS.iter().find(|(known, sign, _)| Some(*known) == name || *sign == first);
        known.map(|(_, _, sign)| (*sign, length)).ok_or_else(|| {
            self.at += length;
            let error = Error::mistyped(match name {
                Some(name) => format!("the named character \\[{name}] is not known"),
                None => format!("unexpected character {first:?}"),
            });
            match first {
                '²' | '³' | '¹' | '⁰'..='⁻' => error.with_hint("a power is written x^2"),
                '₀'..='₉' => error.with_hint("an index is written x1 or x[1]"),
                '\u{300}'..='\u{36F}' => {
                    error.with_hint("a name cannot hold a separate accent: type the letter as one character")
                }
                '√' => error.with_hint("a root is written Sqrt[x]"),
                '½' | '¼' | '¾' => error.with_hint("a fraction is written 1/2"),
                '“' | '”' => error.with_hint("a string stands in straight quotes"),
                '\\' if self.rest().starts_with(['!', '(']) => error
                    .with_hint("this is typeset input: in Mathematica, copy it as input text, or take its InputForm"),
                _ => error,
            }
        })
    }

    /// The letter that stands next, and the bytes that spell it.
    fn letter(&self) -> Option<(char, usize)> {
        match self.rest().chars().next()? {
            '\\' if self.rest().starts_with("\\:") => {
                let code = u32::from_str_radix(self.rest().get(2..6)?, 16).ok()?;
                char::from_u32(code).filter(|c| c.is_alphabetic()).map(|c| (if c == 'ε' { 'ϵ' } else { c }, 6))
            }
            '\\' => self.character_name().and_then(|name| Some((names::letter_named(name)?, name.len() + 3))),
            'ε' => Some(('ϵ', 'ε'.len_utf8())),
            c => (c.is_alphabetic() || c == '$' || c == '∞').then_some((c, c.len_utf8())),
        }
    }

    fn symbol(&mut self) -> Option<Expr> {
        let mut name = String::new();
        loop {
            if let Some((letter, length)) = self.letter() {
                name.push(letter);
                self.at += length;
            } else if name.is_empty() {
                return None;
            } else if self.rest().starts_with(|c: char| c.is_ascii_digit() || c == '`') {
                name.push_str(self.eat_while(|c| c.is_ascii_digit() || c == '`'));
            } else if !self.eat_break_in_token() {
                // There is one name space, so the usual contexts mean nothing.
                let short = ["Global`", "System`", "HypExp`", "HPL`"].iter().find_map(|c| name.strip_prefix(c));
                return Some(Expr::symbol(names::usual_name(short.filter(|s| !s.is_empty()).unwrap_or(&name))));
            }
        }
    }

    /// A symbol, or a pattern such as `x_`, `__Integer` or `n_.`.
    fn name(&mut self) -> Expr {
        let name = self.symbol();
        let blank = [("___", "BlankNullSequence"), ("__", "BlankSequence"), ("_", "Blank")];
        let Some((_, blank)) = blank.into_iter().find(|(sign, _)| self.eat(sign)) else {
            return name.unwrap_or_else(Expr::null);
        };
        let optional = blank == "Blank" && !self.rest().starts_with("..") && self.eat(".");
        let head = if optional { None } else { self.symbol() };
        let blank = Expr::call(blank, Vec::from_iter(head));
        let pattern = name.map_or_else(|| blank.clone(), |name| Expr::call("Pattern", [name, blank.clone()]));
        if optional { Expr::call("Optional", [pattern]) } else { pattern }
    }

    fn digits(&mut self, into: &mut String) {
        loop {
            into.push_str(self.eat_while(|c| c.is_ascii_digit()));
            if !self.eat_break_in_token() {
                return;
            }
        }
    }

    fn number(&mut self) -> Result<Expr> {
        let mut text = String::new();
        self.digits(&mut text);
        if !self.rest().starts_with("..") && self.eat(".") {
            text.push('.');
            self.digits(&mut text);
        }
        if self.rest().starts_with('`') {
            text.push_str(self.eat_while(|c| c == '`'));
            text.push_str(self.eat_while(|c| c.is_ascii_digit() || c == '.'));
        }
        let exact = !text.contains(['.', '`']);
        if self.eat("*^") {
            text.push_str(if self.eat("-") { "*^-" } else { "*^" });
            self.eat("+");
            self.digits(&mut text);
        }
        match Integer::parse(&text) {
            Some(integer) => Ok(Expr::rational(integer.into())),
            None if exact => Ok(Expr::rational(Real::parse(&text)?.value().clone())),
            None => Ok(Expr::real(Real::parse(&text)?)),
        }
    }

    fn string(&mut self) -> Result<Expr> {
        self.at += 1;
        let opener = self.span_from(self.at - 1);
        let mut text = String::new();
        loop {
            text.push_str(self.eat_while(|c| !matches!(c, '"' | '\\' | '\r')));
            let escapes = [
                ("\\\"", '"'),
                ("\\\\", '\\'),
                ("\\n", '\n'),
                ("\\t", '\t'),
                ("\\r", '\r'),
                ("\r\n", '\n'),
                ("\r", '\n'),
            ];
            if self.eat("\"") {
                return Ok(Expr::string(&text));
            } else if self.rest().is_empty() {
                return Err(Error::new(ErrorKind::Incomplete, "this string is unclosed: \" is missing").at(opener));
            } else if let Some((_, meant)) = escapes.into_iter().find(|(written, _)| self.eat(written)) {
                text.push(meant);
            } else if !self.eat_continuation() {
                let (letter, length) = self.letter().unwrap_or(('\\', 1));
                text.push(letter);
                self.at += length;
            }
        }
    }

    fn index(&mut self) -> Option<Expr> {
        Integer::parse(self.eat_while(|c| c.is_ascii_digit())).map(|n| Expr::rational(Rational::from(n)))
    }

    fn slot(&mut self) -> Expr {
        self.at += 1;
        let head = if self.eat("#") { "SlotSequence" } else { "Slot" };
        Expr::call(head, [self.index().unwrap_or_else(|| Expr::integer(1))])
    }

    fn out(&mut self) -> Expr {
        let back = self.eat_while(|c| c == '%').len() as i64;
        let index = if back == 1 { self.index() } else { None };
        Expr::call("Out", [index.unwrap_or_else(|| Expr::integer(-back))])
    }
}
