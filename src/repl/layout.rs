//! Fits results and help to the screen.
//!
//! A line of a result ends only after an operator or a comma, so that wrapped text can be pasted back.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// A result of more bytes is shortened, to a start and an end of about these sizes.
const LONGEST: usize = 12_000;
const START: usize = 1500;
const END: usize = 400;

/// A line may end after these, and the next piece is a term or an element.
const SEPARATORS: [&str; 6] = [" + ", " - ", ", ", " && ", " || ", "; "];
/// A line ends after these only if a term does not fit on a line of its own.
const LAST_RESORTS: [&str; 5] = ["*", "/", " -> ", " :> ", " == "];

/// Text up to a place where a line may end.
struct Piece<'a> {
    text: &'a str,
    /// The brackets that are open at its end.
    depth: usize,
    ends_term: bool,
}

fn pieces(text: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    let (mut start, mut depth, mut in_string, mut escaped) = (0, 0usize, false, false);
    for (at, c) in text.char_indices() {
        match c {
            '"' if !escaped => in_string = !in_string,
            '(' | '[' | '{' if !in_string => depth += 1,
            ')' | ']' | '}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        escaped = c == '\\' && !escaped;
        let (piece, rest) = text[start..].split_at(at + c.len_utf8() - start);
        let ends_term = SEPARATORS.iter().any(|sign| piece.ends_with(sign));
        // Before anything else, a `*` or `/` is the start of a longer sign.
        let before_operand = rest.starts_with(|c: char| c.is_alphanumeric() || "({\\$\"".contains(c));
        if !in_string && (ends_term || (before_operand && LAST_RESORTS.iter().any(|sign| piece.ends_with(sign)))) {
            pieces.push(Piece { text: piece, depth, ends_term });
            start += piece.len();
        }
    }
    pieces.push(Piece { text: &text[start..], depth: 0, ends_term: true });
    pieces
}

/// Wraps text that starts at the column `margin`. Terms fill a line, and one that needs several
/// lines shares them with no other, so that each order of a long expansion stands apart.
pub fn wrapped(text: &str, margin: usize, columns: usize) -> String {
    let pieces = pieces(text);
    let mut lines = String::new();
    let mut column = margin;
    // The depth at which a line last ended.
    let mut last_break = 0;
    for (index, piece) in pieces.iter().enumerate() {
        lines += piece.text;
        column += piece.text.width();
        let mut needed = column;
        for next in &pieces[index + 1..] {
            needed += next.text.width();
            if needed > columns || !piece.ends_term || (next.ends_term && next.depth <= piece.depth) {
                break;
            }
        }
        let closes_long_term = piece.ends_term && piece.depth < last_break;
        if index + 1 < pieces.len() && (needed > columns || closes_long_term) {
            last_break = piece.depth + usize::from(!piece.ends_term);
            column = (margin + 2 * last_break).min(columns / 3);
            lines.truncate(lines.trim_end().len());
            lines += &format!("\n{:column$}", "");
        }
    }
    lines
}

/// The start and the end of a huge result. The mark between them is a syntax error on purpose:
/// pasted back, a part of a result must not pass for the whole.
pub fn shortened(text: &str) -> Option<String> {
    if text.len() <= LONGEST {
        return None;
    }
    let boundary = |from: usize| (from..text.len()).find(|at| text.is_char_boundary(*at)).unwrap_or(text.len());
    let (start, end) = (&text[..boundary(START)], &text[boundary(text.len() - END)..]);
    let start = SEPARATORS
        .iter()
        .filter_map(|sign| Some(start.rfind(sign)? + sign.len()))
        .max()
        .map_or(start, |at| &start[..at]);
    let end = SEPARATORS.iter().filter_map(|sign| end.find(sign)).min().map_or(end, |at| &end[at..]);
    let left_out = text[start.len()..text.len() - end.len()].chars().count();
    Some(format!("{start}«{left_out} characters»{end}"))
}

/// Wraps each line between words. The rest of a row of a table goes under its last column.
pub fn prose(text: &str, columns: usize) -> String {
    let mut lines = Vec::new();
    for line in text.lines() {
        let margin = line.rfind("  ").map_or(0, |at| line[..at + 2].width()).min(columns / 2);
        let mut row = String::new();
        for word in line.split_inclusive(' ') {
            if row.width() > margin && row.width() + word.trim_end().width() > columns {
                lines.push(row.trim_end().to_owned());
                row = " ".repeat(margin);
            }
            row += word;
        }
        lines.push(row);
    }
    lines.join("\n")
}

/// The start of the first line of `text` that fits in `columns`.
pub fn clipped(text: &str, columns: usize) -> String {
    let line = text.lines().next().unwrap_or_default();
    if line.width() <= columns {
        return line.to_owned();
    }
    let mut used = 0;
    let fits = |c: &char| {
        used += c.width().unwrap_or(0);
        used < columns
    };
    line.chars().take_while(fits).chain(['…']).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_order_that_needs_several_lines_stands_apart() {
        let text = "1 + eps*Log[x] + eps^2*(PolyLog[2, x] - Log[x]^2/2 + PolyLog[2, -x]) + eps^3";
        let expected = "1 + eps*Log[x] +\n  eps^2*(PolyLog[2, x] - Log[x]^2/2 +\n    PolyLog[2, -x]) +\n  eps^3";
        assert_eq!(wrapped(text, 2, 40), expected);
        assert_eq!(wrapped(text, 2, 80), text);
    }

    #[test]
    fn strings_numbers_and_longer_signs_stay_whole() {
        for text in [r#""a + b, \" + c*d""#, "1.2345678901234567890*^-30", "aaaaaaaaaaaa //. b /@ c"] {
            assert_eq!(wrapped(text, 0, 10), text);
        }
        assert_eq!(wrapped("aaaaaa*bbbbbb/cccccc", 0, 10), "aaaaaa*\n  bbbbbb/\n  cccccc");
    }

    #[test]
    fn help_keeps_its_columns() {
        assert_eq!(
            prose("one two three four\n\n  :a  one two three", 14),
            "one two three\nfour\n\n  :a  one two\n      three"
        );
    }

    #[test]
    fn a_huge_result_is_cut_between_terms() {
        let short = shortened(&vec!["ϵϵϵ"; 10_000].join(" + ")).unwrap();
        assert!(short.len() < 2000 && short.contains("ϵϵϵ + «") && short.contains("» + ϵϵϵ"), "{short}");
        assert_eq!(shortened(&"1".repeat(20_000)).unwrap().matches("1«18100 characters»1").count(), 1);
        assert_eq!(shortened("x + y"), None);
    }
}
