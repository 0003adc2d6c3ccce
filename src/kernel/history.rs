//! The cells that this kernel has run, for a console's arrow keys and search.

use std::collections::HashSet;

use serde::Deserialize;
use serde_json::{Value, json};

/// The history lasts as long as the kernel, so there is one session.
const SESSION: i64 = 1;
/// A longer result is not kept a second time; `Out[n]` has it.
const LONGEST_OUTPUT: usize = 100_000;

#[derive(Default)]
pub struct History(Vec<Entry>);

struct Entry {
    line: usize,
    input: String,
    output: Option<String>,
}

/// The content of a `history_request`.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Query {
    hist_access_type: String,
    output: bool,
    session: Option<i64>,
    start: Option<usize>,
    stop: Option<usize>,
    n: Option<usize>,
    pattern: Option<String>,
    unique: bool,
}

impl History {
    pub fn push(&mut self, line: usize, input: &str, output: Option<&str>) {
        let output = output.filter(|text| text.len() <= LONGEST_OUTPUT).map(str::to_owned);
        self.0.push(Entry { line, input: input.to_owned(), output });
    }

    pub fn look_up(&self, query: &Query) -> Vec<Value> {
        let mut seen = HashSet::new();
        let wanted = self.0.iter().rev().filter(|entry| match query.hist_access_type.as_str() {
            "range" => {
                let lines = query.start.unwrap_or(0)..query.stop.unwrap_or(usize::MAX);
                matches!(query.session, None | Some(0 | SESSION)) && lines.contains(&entry.line)
            }
            "search" => {
                let found = fits(query.pattern.as_deref().unwrap_or("*"), &entry.input);
                found && (!query.unique || seen.insert(&entry.input))
            }
            _ => true,
        });
        let row = |entry: &Entry| match query.output {
            true => json!([SESSION, entry.line, [entry.input, entry.output]]),
            false => json!([SESSION, entry.line, entry.input]),
        };
        let mut rows: Vec<_> = wanted.take(query.n.unwrap_or(usize::MAX)).map(row).collect();
        rows.reverse();
        rows
    }
}

/// Whether `text` fits a pattern in which `*` is any text and `?` any character.
fn fits(pattern: &str, text: &str) -> bool {
    let text: Vec<char> = text.chars().collect();
    // Whether the pattern so far fits the first n characters, for each n.
    let mut ends = vec![false; text.len() + 1];
    ends[0] = true;
    for sign in pattern.chars() {
        let Some(first) = ends.iter().position(|end| *end) else { return false };
        if sign == '*' {
            ends[first..].fill(true);
        } else {
            (0..text.len()).rev().for_each(|n| ends[n + 1] = ends[n] && (sign == '?' || sign == text[n]));
            ends[0] = false;
        }
    }
    ends[text.len()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_have_two_wildcards() {
        assert!(fits("*", "") && fits("f[?]*", "f[ϵ] + 1") && fits("*a*b", "abab"));
        assert!(!fits("?", "") && !fits("a*b", "aba") && !fits("", "a"));
    }
}
