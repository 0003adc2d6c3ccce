//! Earlier inputs and results: what `In[n]`, `Out[n]` and `%` stand for.

use crate::expr::Expr;

#[derive(Default)]
pub struct History {
    /// Each statement with its result.
    statements: Vec<(Expr, Expr)>,
    /// For each numbered input, how many statements had run before it. A notebook's cell has several.
    starts: Vec<usize>,
}

impl History {
    /// The number of the input that is running, or that ran last.
    pub fn line(&self) -> usize {
        self.starts.len()
    }

    pub fn start_input(&mut self) {
        self.starts.push(self.statements.len());
    }

    pub fn record(&mut self, statement: Expr, result: Expr) {
        self.statements.push((statement, result));
    }

    /// The last statement of input `n`, or for a negative `n` the statement so many back, with its result.
    pub fn get(&self, n: i64) -> Option<&(Expr, Expr)> {
        let size = usize::try_from(n.unsigned_abs()).ok()?;
        if n < 0 {
            return self.statements.get(self.statements.len().checked_sub(size)?);
        }
        let start = *self.starts.get(size.checked_sub(1)?)?;
        self.statements[start..self.starts.get(size).copied().unwrap_or(self.statements.len())].last()
    }

    /// Lets go of all results but the last `kept`.
    pub fn trim(&mut self, kept: usize) {
        let older = self.statements.iter_mut().rev().skip(kept);
        for entry in older.take_while(|(_, result)| !History::is_dropped(result)) {
            *entry = (Expr::null(), Expr::call("Out", []));
        }
    }

    /// Whether a result is the mark that [`History::trim`] leaves.
    pub fn is_dropped(result: &Expr) -> bool {
        result.args_of("Out").is_some_and(<[Expr]>::is_empty)
    }

    /// Forgets the statements, and keeps counting.
    pub fn clear(&mut self) {
        self.statements.clear();
        self.starts.fill(0);
    }
}
