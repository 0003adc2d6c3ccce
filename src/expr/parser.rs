//! Tokens to trees, by precedence climbing. Every node gets the span of its text.

use super::lexer::{Lexer, Token};
use super::operators::{self as op, Grouping, Infix};
use super::{Expr, Kind};
use crate::budget::{self, Limit};
use crate::error::{Error, ErrorKind, Result, Span};

/// One input of a script.
pub enum Statement<'a> {
    Expression(Expr),
    /// A line that starts with `:` or `?`: that sign, and the rest of the line.
    Command(char, &'a str, Span),
}

/// Reads the statements of a text, one at a time. A line ends a statement that is complete.
pub struct Parser<'a> {
    lexer: Lexer<'a>,
    token: Token,
    span: Span,
    starts_line: bool,
    /// Where the last token that was taken starts and ends.
    last_start: u32,
    end: u32,
    /// The brackets that are open, with their places.
    open: Vec<(&'static str, Span)>,
    depth: u64,
    /// The last token that was taken, if it is a symbol.
    last_symbol: Option<Expr>,
    round_calls: Vec<Expr>,
}

/// Reads a text that holds exactly one expression.
pub fn parse(text: &str) -> Result<Expr> {
    Parser::new(text, 1).whole_expression()
}

impl<'a> Iterator for Parser<'a> {
    type Item = Result<Statement<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        let statement = match self.token {
            Token::End => return None,
            Token::Sign(sign @ (":" | "?")) => {
                let (line, rest) = self.lexer.rest_of_line();
                let span = Span { start: self.span.start, end: rest.end };
                self.advance();
                Ok(Statement::Command(if sign == ":" { ':' } else { '?' }, line, span))
            }
            _ => self.expression(0).and_then(|expr| match self.at_end_of_statement() {
                true => Ok(Statement::Expression(expr)),
                false => Err(self.unexpected()),
            }),
        };
        if statement.is_err() {
            self.token = Token::End;
        }
        Some(statement)
    }
}

impl<'a> Parser<'a> {
    /// `base`, which is at least 1, is the offset that spans give to the first byte.
    pub fn new(text: &'a str, base: u32) -> Self {
        let mut lexer = Lexer::new(text, base);
        let (token, span, starts_line) = lexer.next();
        let (open, round_calls) = Default::default();
        Parser {
            lexer,
            token,
            span,
            starts_line,
            last_start: base,
            end: base,
            open,
            depth: 0,
            last_symbol: None,
            round_calls,
        }
    }

    /// All that is left of the text, as one expression.
    pub fn whole_expression(&mut self) -> Result<Expr> {
        let expr = self.expression(0)?;
        if matches!(self.token, Token::End) { Ok(expr) } else { Err(self.unexpected()) }
    }

    /// The symbols that have stood right before a round bracket, as in `Gamma(x)`.
    pub fn take_round_calls(&mut self) -> Vec<Expr> {
        std::mem::take(&mut self.round_calls)
    }

    fn advance(&mut self) {
        (self.last_start, self.end) = (self.span.start, self.span.end);
        let next;
        (next, self.span, self.starts_line) = self.lexer.next();
        self.last_symbol = match std::mem::replace(&mut self.token, next) {
            Token::Atom(atom) if atom.as_symbol().is_some() => Some(atom),
            _ => None,
        };
    }

    fn at_end_of_statement(&self) -> bool {
        matches!(self.token, Token::End) || (self.starts_line && self.open.is_empty())
    }

    /// The sign that continues the statement, if one does.
    fn sign(&self) -> &'static str {
        match self.token {
            Token::Sign(sign) if !self.at_end_of_statement() => sign,
            _ => "",
        }
    }

    fn accept(&mut self, sign: &str) -> bool {
        let found = self.sign() == sign;
        if found {
            self.advance();
        }
        found
    }

    /// Whether an operand follows that can be a factor without a `*`.
    fn at_factor(&self) -> bool {
        !self.at_end_of_statement() && matches!(self.token, Token::Atom(_) | Token::Sign("(" | "{"))
    }

    fn at_operand(&self) -> bool {
        self.at_factor() || matches!(self.sign(), "-" | "+" | "!" | "!!" | "<<" | "++" | "--")
    }

    fn unexpected(&self) -> Error {
        match (&self.token, self.open.last()) {
            (Token::Invalid(error), _) => error.clone(),
            (Token::End, Some((opener, span))) => {
                let message = format!("this bracket {opener} is unclosed: {} is missing", closer(opener));
                Error::new(ErrorKind::Incomplete, message).at(*span)
            }
            (Token::End, None) => Error::new(ErrorKind::Incomplete, "the input ends where an expression is expected")
                .at(Span { start: self.last_start, end: self.end }),
            (Token::Sign(sign @ (")" | "]" | "}")), Some((opener, _))) if *sign != closer(opener) => {
                Error::mistyped(format!("the bracket {opener} needs {} before this {sign}", closer(opener)))
                    .at(self.span)
            }
            (Token::Sign(","), Some(("(", _))) => Error::mistyped("a comma cannot stand inside round brackets")
                .with_hint("a function takes square brackets, as in f[a, b], and a list takes braces")
                .at(self.span),
            (Token::Sign(sign @ (")" | "]" | "}")), None) => {
                Error::mistyped(format!("this bracket {sign} closes nothing")).at(self.span)
            }
            (Token::Sign(sign), _) => {
                Error::mistyped(format!("syntax error: {sign} is not expected here")).at(self.span)
            }
            (Token::Atom(_), _) => Error::mistyped("syntax error: an operator is expected here").at(self.span),
        }
    }

    fn node(&self, start: u32, head: &str, args: impl Into<Box<[Expr]>>) -> Expr {
        Expr::call(head, args).with_span(Span { start, end: self.end })
    }

    /// An expression whose operators all bind tighter than `floor`.
    fn expression(&mut self, floor: u16) -> Result<Expr> {
        budget::tick()?;
        let (start, most) = (self.span.start, Limit::Nesting.value());
        let too_deep = |span| Limit::Nesting.exceeded("this input").at(span);
        self.depth += 1;
        // A level of a tree can take a bracket and two operators to write.
        if self.depth > 3 * most {
            return Err(too_deep(self.span));
        }
        let mut left = self.operand()?;
        loop {
            if left.depth() as u64 > most {
                return Err(too_deep(self.span));
            }
            match self.continuation(start, &left, floor)? {
                Some(longer) => left = longer,
                None => break,
            }
        }
        self.depth -= 1;
        Ok(left)
    }

    fn operand(&mut self) -> Result<Expr> {
        let start = self.span.start;
        let sign = match &self.token {
            Token::Atom(atom) => {
                let atom = atom.clone();
                self.advance();
                return Ok(atom);
            }
            Token::Sign(sign) => *sign,
            _ => return Err(self.unexpected()),
        };
        let mut prefix = |heads: &[&str], precedence| {
            self.advance();
            let operand = self.expression(precedence)?;
            Ok(heads.iter().fold(operand, |inner, head| self.node(start, head, [inner])))
        };
        match sign {
            "+" => prefix(&[], op::NEGATION),
            "-" => prefix(&[], op::NEGATION).map(|operand| self.negated(start, operand)),
            "!" => prefix(&["Not"], op::NOT),
            "!!" => prefix(&["Not", "Not"], op::NOT),
            "++" => prefix(&["PreIncrement"], op::INCREMENT),
            "--" => prefix(&["PreDecrement"], op::INCREMENT),
            "<<" => self.file_name().map(|name| self.node(start, "Get", [name])),
            ";;" => self.span_of(start, Expr::integer(1)),
            "<" if self.lexer.is_next('|') => Err(Error::unsupported("hypexp has no associations")
                .with_hint("use a list of rules, or definitions such as f[key] = value")
                .at(self.span)),
            "{" => self.arguments("{").map(|items| self.node(start, "List", items)),
            "(" => {
                let name = self.last_symbol.take().filter(|_| !self.at_end_of_statement());
                self.round_calls.extend(name.clone());
                self.open.push(("(", self.span));
                self.advance();
                let inner = self.expression(0)?;
                if let (Some(name), ",") = (name.as_ref().and_then(Expr::as_symbol), self.sign()) {
                    let hint = format!("a function takes square brackets: write {name}[a, b] for {name}(a, b)");
                    return Err(self.unexpected().with_hint(hint));
                }
                self.close(")")?;
                Ok(inner.with_span(Span { start, end: self.end }))
            }
            _ => Err(self.unexpected()),
        }
    }

    fn file_name(&mut self) -> Result<Expr> {
        let name = self.lexer.file_name();
        self.advance();
        name.map_or_else(|| self.expression(op::CALL), Ok)
    }

    fn close(&mut self, closer: &str) -> Result<()> {
        if !matches!(self.token, Token::Sign(sign) if sign == closer) {
            return Err(self.unexpected());
        }
        self.open.pop();
        self.advance();
        Ok(())
    }

    /// The items between the bracket that stands next and its partner.
    fn arguments(&mut self, opener: &'static str) -> Result<Vec<Expr>> {
        self.open.push((opener, self.span));
        self.advance();
        self.items(opener, false)
    }

    /// Where gaps are allowed, as in `If[test, , other]`, they stand for `Null`.
    fn items(&mut self, opener: &'static str, allows_gaps: bool) -> Result<Vec<Expr>> {
        let mut items = Vec::new();
        let mut has_more = self.sign() != closer(opener);
        while has_more {
            items.push(if allows_gaps && matches!(self.sign(), "," | "]") {
                Expr::null()
            } else {
                self.expression(0)?
            });
            has_more = self.accept(",");
        }
        self.close(closer(opener))?;
        Ok(items)
    }

    /// `f[…]` or `list[[…]]`.
    fn brackets(&mut self, start: u32, left: &Expr) -> Result<Expr> {
        let opener = self.sign();
        self.open.push((opener, self.span));
        self.advance();
        let indices = match (opener, self.sign()) {
            ("[[", _) => self.items(opener, false)?,
            (_, "[") => self.arguments("[").and_then(|indices| self.close("]").map(|()| indices))?,
            _ => {
                let args = self.items(opener, matches!(left.as_symbol(), Some("If" | "For" | "Which" | "Switch")))?;
                return Ok(Expr::apply(left.clone(), args).with_span(Span { start, end: self.end }));
            }
        };
        Ok(self.node(start, "Part", [vec![left.clone()], indices].concat()))
    }

    fn negated(&self, start: u32, operand: Expr) -> Expr {
        let span = Span { start, end: self.end };
        match (operand.kind(), operand.args_of("Times")) {
            (Kind::Rational(value), _) => Expr::rational(-value).with_span(span),
            (Kind::Real(value), _) => Expr::real(value.neg()).with_span(span),
            (_, Some([first, rest @ ..])) if first.as_rational().is_some() => {
                self.node(start, "Times", [&[first.neg()], rest].concat())
            }
            _ => self.node(start, "Times", [&[Expr::integer(-1)], operand.factors()].concat()),
        }
    }

    /// `left` with the operator that follows it, if one does and binds tighter than `floor`.
    fn continuation(&mut self, start: u32, left: &Expr, floor: u16) -> Result<Option<Expr>> {
        let sign = self.sign();
        let mut postfix = |head: &str| {
            self.advance();
            self.node(start, head, [left.clone()])
        };
        let longer = match sign {
            "[" | "[[" if op::CALL > floor => self.brackets(start, left)?,
            "&" if op::FUNCTION > floor => postfix("Function"),
            "!" if op::FACTORIAL > floor => postfix("Factorial"),
            "!!" if op::FACTORIAL > floor => postfix("Factorial2"),
            "++" if op::INCREMENT > floor => postfix("Increment"),
            "--" if op::INCREMENT > floor => postfix("Decrement"),
            ".." if op::REPEATED > floor => postfix("Repeated"),
            "..." if op::REPEATED > floor => postfix("RepeatedNull"),
            "=." if op::SET > floor => postfix("Unset"),
            "::" if op::CALL > floor => {
                let name = self.right(op::CALL)?;
                Expr::call("MessageName", [left.clone(), name.as_symbol().map_or(name.clone(), Expr::string)])
            }
            "/:" if op::SET > floor => {
                let lhs = self.right(op::SET)?;
                let head = match self.sign() {
                    "=" => "TagSet",
                    ":=" => "TagSetDelayed",
                    _ => return Err(self.unexpected()),
                };
                Expr::call(head, [left.clone(), lhs, self.right(op::SET - 1)?])
            }
            "'" if op::DERIVATIVE > floor => {
                let primes = std::iter::from_fn(|| self.accept("'").then_some(())).count();
                Expr::apply(Expr::call("Derivative", [Expr::integer(primes as i64)]), [left.clone()])
            }
            "+" | "-" if op::PLUS > floor => self.sum(start, left)?,
            "*" if op::TIMES > floor => self.product(start, left, floor)?,
            "/" if op::DIVIDE > floor => self.product(start, left, floor)?,
            ";" if op::COMPOUND > floor => self.compound(start, left)?,
            ";;" if op::SPAN > floor => self.span_of(start, left.clone())?,
            ">>" | ">>>" if op::PUT > floor => {
                let name = self.file_name()?;
                self.node(start, if sign == ">>" { "Put" } else { "PutAppend" }, [left.clone(), name])
            }
            "//" if op::POSTFIX_CALL > floor => Expr::apply(self.right(op::POSTFIX_CALL)?, [left.clone()]),
            "@" if op::PREFIX_CALL > floor => Expr::apply(left.clone(), [self.right(op::PREFIX_CALL - 1)?]),
            "~" if op::PREFIX_CALL - 10 > floor => {
                let function = self.right(op::PREFIX_CALL - 10)?;
                if self.sign() != "~" {
                    return Err(self.unexpected());
                }
                Expr::apply(function, [left.clone(), self.right(op::PREFIX_CALL - 10)?])
            }
            ":" if op::PATTERN > floor => {
                let head = if left.as_symbol().is_some() { "Pattern" } else { "Optional" };
                Expr::call(head, [left.clone(), self.right(op::PATTERN)?])
            }
            _ if op::TIMES > floor && self.at_factor() => self.product(start, left, floor)?,
            _ => match op::with_sign(sign) {
                Some(operator) if operator.precedence > floor => self.infix(left, operator)?,
                _ => return Ok(None),
            },
        };
        Ok(Some(longer.with_span(Span { start, end: self.end })))
    }

    /// The operand after the operator that stands next.
    fn right(&mut self, floor: u16) -> Result<Expr> {
        self.advance();
        self.expression(floor)
    }

    fn infix(&mut self, left: &Expr, operator: &'static Infix) -> Result<Expr> {
        let floor = operator.precedence - u16::from(operator.grouping == Grouping::Right);
        let mut operands = vec![left.clone(), self.right(floor)?];
        let mut heads = vec![operator.head];
        let chains = |next: &&Infix| operator.grouping == Grouping::Flat && next.precedence == operator.precedence;
        while let Some(next) = op::with_sign(self.sign()).filter(chains) {
            heads.push(next.head);
            operands.push(self.right(floor)?);
        }
        if heads.iter().all(|head| *head == operator.head) {
            return Ok(Expr::call(operator.head, operands));
        }
        let links = heads.iter().zip(operands.windows(2)).map(|(head, pair)| Expr::call(head, pair));
        Ok(Expr::call("And", links.collect::<Vec<_>>()))
    }

    fn sum(&mut self, start: u32, first: &Expr) -> Result<Expr> {
        let mut terms = vec![first.clone()];
        while let sign @ ("+" | "-") = self.sign() {
            let at = self.span.start;
            let term = self.right(op::PLUS)?;
            terms.push(if sign == "-" { self.negated(at, term) } else { term });
        }
        Ok(self.node(start, "Plus", terms))
    }

    fn product(&mut self, start: u32, first: &Expr, floor: u16) -> Result<Expr> {
        // The sign of `-a b` is a factor of the whole product, and not of `a` alone.
        let is_signed = first.factors().first().and_then(Expr::as_i64) == Some(-1);
        let mut factors = if is_signed { first.factors().to_vec() } else { vec![first.clone()] };
        loop {
            if self.sign() == "/" {
                let at = self.span.start;
                let divisor = self.right(op::DIVIDE)?;
                factors.push(self.node(at, "Power", [divisor, Expr::integer(-1)]));
            } else if op::TIMES > floor && (self.accept("*") || self.at_factor()) {
                factors.push(self.expression(op::DIVIDE)?);
            } else {
                return Ok(self.node(start, "Times", factors));
            }
        }
    }

    fn compound(&mut self, start: u32, first: &Expr) -> Result<Expr> {
        let mut steps = vec![first.clone()];
        while self.accept(";") {
            steps.push(if self.at_operand() { self.expression(op::COMPOUND)? } else { Expr::null() });
        }
        Ok(self.node(start, "CompoundExpression", steps))
    }

    fn span_of(&mut self, start: u32, first: Expr) -> Result<Expr> {
        let mut bounds = vec![first];
        loop {
            self.advance();
            bounds.push(if self.at_operand() { self.expression(op::SPAN)? } else { Expr::symbol("All") });
            if self.sign() != ";;" {
                return Ok(self.node(start, "Span", bounds));
            }
        }
    }
}

fn closer(opener: &str) -> &'static str {
    match opener {
        "(" => ")",
        "{" => "}",
        "[[" => "]]",
        _ => "]",
    }
}
