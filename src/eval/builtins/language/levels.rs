//! Level specifications, and the walks that follow them.

use super::number;
use crate::budget;
use crate::error::Result;
use crate::eval::Call;
use crate::expr::Expr;

/// Levels count from the top, which is 0. A negative one is minus the depth of the part.
#[derive(Clone, Copy)]
pub struct Levels {
    first: i64,
    last: i64,
    heads: bool,
}

/// Sees a part and its position. A search goes on while it gives `true`.
type Visitor<'a, T> = &'a mut dyn FnMut(&Expr, &[usize]) -> Result<T>;

impl Levels {
    pub const WHOLE: Levels = Levels { first: 0, last: 0, heads: false };
    pub const ELEMENTS: Levels = Levels { first: 1, last: 1, heads: false };
    pub const ALL: Levels = Levels { first: 0, last: i64::MAX, heads: false };
    pub const ALL_AND_HEADS: Levels = Levels { heads: true, ..Levels::ALL };

    /// These levels, unless the argument at `index` or the option `Heads` says otherwise.
    pub fn unless_given(self, call: &Call, index: usize) -> Result<Levels> {
        let heads = call.option("Heads").map_or(self.heads, |heads| heads.is_symbol("True"));
        let bound = |n: &Expr| if n.is_symbol("Infinity") { Ok(i64::MAX) } else { call.integer(n, "a level") };
        let (first, last) = match call.args.get(index).map(|given| (given, given.args_of("List"))) {
            None => (self.first, self.last),
            Some((_, Some([only]))) => (bound(only)?, bound(only)?),
            Some((_, Some([first, last]))) => (bound(first)?, bound(last)?),
            Some((all, _)) if all.is_symbol("All") => (0, i64::MAX),
            Some((last, _)) => (1, bound(last)?),
        };
        Ok(Levels { first, last, heads })
    }

    fn holds(self, part: &Expr, level: usize) -> bool {
        let measure = |bound: i64| if bound < 0 { -(part.depth() as i64) } else { level as i64 };
        self.first <= measure(self.first) && measure(self.last) <= self.last
    }

    fn reaches_below(self, level: usize) -> bool {
        self.last < 0 || (level as i64) < self.last
    }

    /// Shows `visit` each part on these levels, the inner ones first. Tells whether it came to the end.
    pub fn search(self, expr: &Expr, visit: Visitor<bool>) -> Result<bool> {
        self.search_at(expr, &mut Vec::new(), visit)
    }

    fn search_at(self, expr: &Expr, position: &mut Vec<usize>, visit: Visitor<bool>) -> Result<bool> {
        budget::tick()?;
        if self.reaches_below(position.len()) {
            for (index, part) in expr.head().into_iter().chain(expr.args()).enumerate().skip(usize::from(!self.heads)) {
                position.push(index);
                let goes_on = self.search_at(part, position, visit)?;
                position.pop();
                if !goes_on {
                    return Ok(false);
                }
            }
        }
        if self.holds(expr, position.len()) { visit(expr, position) } else { Ok(true) }
    }

    /// Changes each part on these levels, the inner ones first. An argument that gets nothing is deleted.
    pub fn change(self, expr: &Expr, change: Visitor<Option<Expr>>) -> Result<Expr> {
        Ok(self.change_at(expr, &mut Vec::new(), change)?.unwrap_or_else(|| Expr::call("Sequence", [])))
    }

    fn change_at(self, expr: &Expr, position: &mut Vec<usize>, change: Visitor<Option<Expr>>) -> Result<Option<Expr>> {
        budget::tick()?;
        let mut new = expr.clone();
        if let Some(head) = expr.head().filter(|_| self.reaches_below(position.len())) {
            let mut inner = |index: usize, part: &Expr| {
                position.push(index);
                let changed = self.change_at(part, position, change);
                position.pop();
                changed
            };
            let head =
                if self.heads { inner(0, head)?.unwrap_or_else(|| Expr::symbol("Sequence")) } else { head.clone() };
            let args = expr.args().iter().zip(1..).filter_map(|(arg, index)| inner(index, arg).transpose());
            new = Expr::apply(head, args.collect::<Result<Vec<_>>>()?).with_span(expr.span());
        }
        if self.holds(expr, position.len()) { change(&new, position) } else { Ok(Some(new)) }
    }
}

pub fn position_list(position: &[usize]) -> Expr {
    super::list(position.iter().copied().map(number))
}
