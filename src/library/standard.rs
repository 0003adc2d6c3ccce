//! The standard library: the files of its entries, one a line and sorted by function, inside the program.
//!
//! Nothing is read at start-up. A search bisects the text, and parses only the line that it finds.

use std::cmp::Ordering;

use super::entry::Stored;
use super::{Parts, file};

const TEXT: &str = include_str!("../../library/standard.jsonl");

/// For each p, the largest part and the order. Parts start at 0.
pub const COVERAGE: [(usize, i64, i64); 2] = [(2, 4, 5), (3, 2, 5)];

pub fn find(parts: &Parts) -> Option<Stored<'static>> {
    let (name, mut text) = (parts.to_string(), TEXT);
    while !text.is_empty() {
        let start = text.get(..text.len() / 2)?.rfind('\n').map_or(0, |at| at + 1);
        let (before, rest) = text.split_at(start);
        let (line, after) = rest.split_once('\n')?;
        match line.split_once("\"function\":\"")?.1.split_once('"')?.0.cmp(&name) {
            Ordering::Equal => return file::decode_trusted(line),
            Ordering::Less => text = after,
            Ordering::Greater => text = before,
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each function that is covered, with its order, as the file sorts them.
    fn functions() -> Vec<(Parts, i64)> {
        let mut all = Vec::new();
        for (p, largest, order) in COVERAGE {
            let (count, base) = (2 * p as u32 - 1, largest + 1);
            let digits = |n: i64| (0..count).map(|i| 2 * (n / base.pow(i) % base)).collect::<Vec<_>>();
            all.extend((0..base.pow(count)).map(|n| (Parts::new(&digits(n)).unwrap(), order)));
        }
        all.sort_by_cached_key(|(parts, _)| parts.to_string());
        all.dedup();
        all
    }

    fn line((parts, order): &(Parts, i64)) -> String {
        String::from_utf8(file::encode(&Stored::compute(parts, parts.depth_for(*order)).unwrap())).unwrap()
    }

    #[test]
    #[ignore = "writes library/standard.jsonl"]
    fn generate() {
        let text: String = functions().iter().map(line).collect();
        std::fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/library/standard.jsonl"), text).unwrap();
    }

    #[test]
    fn is_what_the_engine_computes() {
        assert!(TEXT.len() < 2_000_000);
        assert_eq!(TEXT.lines().count(), functions().len());
        for (function, stored) in functions().iter().zip(TEXT.lines()) {
            assert!(line(function).trim_end() == stored, "{} is stale", function.0);
            assert_eq!(find(&function.0).and_then(|found| found.parts()).as_ref(), Some(&function.0));
        }
    }
}
