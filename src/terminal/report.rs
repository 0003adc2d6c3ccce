//! A failure as text, with the place in the input underlined.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use hypexp::Failure;

/// The characters of a line that are shown whole, and of the parts of a window on a longer one.
const LINE: usize = 110;
const BEFORE: usize = 30;
const MARKED: usize = 50;
const AFTER: usize = 20;
/// A place with more lines is shown by its first.
const LINES: usize = 6;
/// A message can quote an expression of any size.
const MESSAGE: usize = 1000;
const CUT: &str = "...";

/// Says why `input`, which came from the file `name`, failed.
pub fn render(failure: &Failure, input: &str, name: Option<&str>, colour: bool) -> String {
    let mut group = Group::with_title(Level::ERROR.primary_title(shortened(&failure.message, MESSAGE)));
    if let Some(excerpt) = failure.place.clone().and_then(|place| Excerpt::new(input, place)) {
        // A snippet counts columns in its own text, which is wrong for a window on a line.
        let is_window = excerpt.text[..excerpt.marked.start].chars().count() + 1 != excerpt.column;
        let mark = AnnotationKind::Primary.span(excerpt.marked);
        let snippet = Snippet::source(excerpt.text).line_start(excerpt.line).annotation(mark);
        group = match name.filter(|_| is_window) {
            Some(name) => {
                group.element(Origin::path(name).line(excerpt.line).char_column(excerpt.column)).element(snippet)
            }
            None => group.element(snippet.path(name)),
        };
    } else if let Some(name) = name {
        group = group.element(Origin::path(name));
    }
    if let Some(hint) = &failure.hint {
        group = group.element(Level::HELP.message(shortened(hint, MESSAGE)));
    }
    if colour { Renderer::styled() } else { Renderer::plain() }.render(&[group])
}

/// The part of an input that is shown. Its size is bounded, whatever the input's.
#[derive(Debug, PartialEq)]
struct Excerpt {
    text: String,
    marked: Range<usize>,
    /// Where the place starts in the input, from 1.
    line: usize,
    column: usize,
}

impl Excerpt {
    fn new(input: &str, place: Range<usize>) -> Option<Excerpt> {
        let one_line_end = |text: &str| text.replace("\r\n", "\n").replace('\r', "\n");
        let earlier = one_line_end(input.get(..place.start)?);
        let mut marked = one_line_end(input.get(place.clone())?);
        let mut before = earlier.rsplit('\n').next()?.to_owned();
        let mut after = input[place.end..].split(['\n', '\r']).next()?.to_owned();
        let (line, column) = (earlier.matches('\n').count() + 1, before.chars().count() + 1);

        let fits = |text: &str| text.lines().count() <= LINES && text.lines().all(|line| line.chars().count() <= LINE);
        if !fits(&format!("{before}{marked}{after}")) {
            if let Some(line_end) = marked.find('\n') {
                marked.replace_range(line_end.., &format!(" {CUT}"));
                after.clear();
            }
            marked = shortened(&marked, MARKED);
            if let Some((start, _)) = before.char_indices().nth_back(BEFORE) {
                before.replace_range(..start, CUT);
            }
            if let Some((end, _)) = after.char_indices().nth(AFTER) {
                after.replace_range(end.., CUT);
            }
        }
        let text = format!("{before}{marked}{after}");
        Some(Excerpt { text, marked: before.len()..before.len() + marked.len(), line, column })
    }
}

/// The two ends of `text`, with about `most` characters in all.
fn shortened(text: &str, most: usize) -> String {
    let head = text.char_indices().nth(most / 2).map_or(text.len(), |(at, _)| at);
    match text[head..].char_indices().nth_back(most / 2) {
        Some((tail, _)) if tail > CUT.len() => format!("{} {CUT} {}", &text[..head], &text[head + tail..]),
        _ => text.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_end_counts_once() {
        let excerpt = Excerpt::new("a\r\nb\rc\nϵ + d + e\rf", 12..13);
        assert_eq!(excerpt, Some(Excerpt { text: "ϵ + d + e".into(), marked: 5..6, line: 4, column: 5 }));
    }

    #[test]
    fn a_huge_line_is_cut_to_a_window() {
        let side = "ϵ + ".repeat(100_000);
        let input = format!("{side}here{side}");
        let excerpt = Excerpt::new(&input, side.len()..side.len() + 4).unwrap();
        assert_eq!((&excerpt.text[excerpt.marked], excerpt.column), ("here", 400_001));
        assert!(excerpt.text.chars().count() < LINE);
        for input in [input.clone(), input.replace('+', "\n")] {
            assert!(Excerpt::new(&input, 0..input.len()).unwrap().text.chars().count() < LINE);
        }
    }

    #[test]
    fn a_place_outside_the_input_is_not_shown() {
        assert_eq!(Excerpt::new("ϵ", 1..2), None);
        assert_eq!(Excerpt::new("x", 0..5), None);
    }
}
