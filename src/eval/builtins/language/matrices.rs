//! Nested lists as vectors and matrices.

use super::{ANY, evaluate, inert, list, number, truth, value};
use crate::budget::{self, Limit};
use crate::error::{Error, Result};
use crate::eval::evaluator::thread;
use crate::eval::{Builtin, Call, Evaluator, Outcome, scope};
use crate::expr::Expr;

pub const BUILTINS: &[Builtin] = builtins! {
    "Dot[a, b, …]" (1, ANY) => dot,
        "a . b is the product of vectors or matrices. Between symbols it stays as it is.", "{{1, 2}, {3, 4}} . {x, 1}" => "{2 + x, 4 + 3*x}";
    "NonCommutativeMultiply[a, b, …]" (0, ANY) => |_, call| Ok(flattened(call).map_or(Outcome::Unchanged, Outcome::Evaluate)),
        "a ** b is a product that keeps its order.", "(b ** a) ** c" => "b ** a ** c";
    "Transpose[m]" (1, 1) => |_, call| evaluate(transposed(call, &call.args[0])?),
        "Exchanges rows and columns.", "Transpose[{{a, b}, {1, 2}}]" => "{{a, 1}, {b, 2}}";
    "Dimensions[list]" (1, 1) => |_, call| value(list(dimensions(&call.args[0]).into_iter().map(number))),
        "The lengths on each level, as far as they are even.", "Dimensions[{{1, 2, 3}, {4, 5, 6}}]" => "{2, 3}";
    "VectorQ[expr, test]" (1, 2) => |evaluator, call| is_array(evaluator, call, 1),
        "Whether it is a list of non-lists, or of elements that pass.", "VectorQ[{1, 2}, IntegerQ]" => "True";
    "MatrixQ[expr, test]" (1, 2) => |evaluator, call| is_array(evaluator, call, 2),
        "Whether it is a list of vectors of one length.", "MatrixQ[{{1, 2}, {3}}]" => "False";
    "IdentityMatrix[n]" (1, 1) => |_, call| evaluate(Expr::call("DiagonalMatrix", [Expr::call("ConstantArray", [number(1), call.args[0].clone()])])),
        "The unit matrix.", "IdentityMatrix[2]" => "{{1, 0}, {0, 1}}";
    "DiagonalMatrix[list]" (1, 1) => diagonal_matrix, "The matrix with this diagonal.", "DiagonalMatrix[{a, b}]" => "{{a, 0}, {0, b}}";
    "Tr[m]" (1, 1) => trace, "The sum of the diagonal. Of a symbol it stays as it is.", "Tr[{{a, b}, {c, d}}]" => "a + d";
    "Det[m]" (1, 1) => |evaluator, call| evaluate(eliminate(evaluator, call, false)?.0),
        "The determinant.", "Det[{{1, 2}, {3, 4}}]" => "-2";
    "Inverse[m]" (1, 1) => inverse, "The inverse matrix.", "Inverse[{{1, 2}, {3, 4}}]" => "{{-2, 1}, {3/2, -1/2}}";
    "Outer[f, list, …]" (2, ANY) => outer,
        "Applies f to every choice of one element from each list, or from the level that follows the lists.",
        "Outer[Times, {1, 2}, {x, y}]" => "{{x, y}, {2*x, 2*y}}";
    "Inner[f, a, b, g]" (3, 4) => inner,
        "The product of two vectors, with f for times and g for plus.", "Inner[Power, {a, b}, {1, 2}, Times]" => "a*b^2";
    "MatrixForm[m]" (1, ANY) => as_it_is, "m itself: hypexp lays nothing out.", "MatrixForm[{{1}}]" => "{{1}}";
    "TableForm[m]" (1, ANY) => as_it_is, "m itself.", "TableForm[{1, 2}]" => "{1, 2}";
    "Column[list]" (1, ANY) => as_it_is, "The list itself.", "Column[{1, 2}]" => "{1, 2}";
};

pub fn as_it_is(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    evaluate(call.args[0].clone())
}

/// The call with its inner calls of the same head opened, if it has any.
fn flattened(call: &Call) -> Option<Expr> {
    let name = call.builtin.name();
    let args = call.args.iter().flat_map(|arg| arg.args_of(name).unwrap_or(std::slice::from_ref(arg)));
    call.args.iter().any(|arg| arg.has_head(name)).then(|| Expr::call(name, args.cloned().collect::<Vec<_>>()))
}

fn dimensions(expr: &Expr) -> Vec<usize> {
    let Some(items) = expr.args_of("List") else { return Vec::from_iter(expr.head().map(|_| expr.args().len())) };
    let inner = items.iter().map(|item| if item.has_head("List") { dimensions(item) } else { Vec::new() });
    let common = inner.reduce(|a, b| a.into_iter().zip(b).take_while(|(x, y)| x == y).map(|(x, _)| x).collect());
    [vec![items.len()], common.unwrap_or_default()].concat()
}

fn is_array(evaluator: &mut Evaluator, call: &Call, rank: usize) -> Result<Outcome> {
    let expr = &call.args[0];
    if !expr.has_head("List") || dimensions(expr).len() < rank {
        return truth(false);
    }
    for item in if rank == 1 { std::slice::from_ref(expr) } else { expr.args() }.iter().flat_map(Expr::args) {
        if !call.args.get(1).map_or(Ok(!item.has_head("List")), |test| evaluator.passes(test, [item.clone()]))? {
            return truth(false);
        }
    }
    truth(true)
}

fn transposed(call: &Call, matrix: &Expr) -> Result<Expr> {
    if !matrix.args_of("List").is_some_and(|rows| rows.iter().all(|row| row.has_head("List"))) {
        return Err(call.wrong(matrix, "the argument", "a list of lists"));
    }
    Ok(thread(matrix, "List")?.unwrap_or_else(|| matrix.clone()))
}

fn dot(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    /// The last index of `a` with the first of `b`.
    fn product(evaluator: &mut Evaluator, a: &[Expr], b: &[Expr]) -> Result<Expr> {
        if a.first().is_some_and(|row| row.has_head("List")) {
            let rows = a.iter().map(|row| product(evaluator, scope::listed(row), b));
            return Ok(Expr::list(rows.collect::<Result<Vec<_>>>()?));
        }
        if a.len() != b.len() {
            return Err(Error::mistyped(format!("lists of lengths {} and {} have no dot product", a.len(), b.len())));
        }
        let terms = a.iter().zip(b).map(|(x, y)| Expr::call("Times", [x.clone(), y.clone()]));
        evaluator.evaluate(&Expr::call("Plus", terms.collect::<Vec<_>>()))
    }
    let at = call.args.windows(2).position(|pair| pair.iter().all(|side| side.has_head("List")));
    match (flattened(call), at, call.args) {
        (Some(flat), ..) => evaluate(flat),
        (_, Some(at), args) => {
            let both = product(evaluator, args[at].args(), args[at + 1].args())?;
            evaluate(Expr::call("Dot", [&args[..at], &[both], &args[at + 2..]].concat()))
        }
        (_, _, [only]) => evaluate(only.clone()),
        _ => inert(evaluator, call),
    }
}

fn diagonal_matrix(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let items = call.elements(0)?.1;
    Limit::Terms.check((items.len() as f64).powi(2), "the matrix")?;
    let row = |(i, item): (usize, &Expr)| list((0..items.len()).map(|j| if i == j { item.clone() } else { number(0) }));
    evaluate(list(items.iter().enumerate().map(row)))
}

fn trace(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let Some(rows) = call.args[0].args_of("List") else { return Ok(Outcome::Unchanged) };
    let diagonal =
        rows.iter().enumerate().filter_map(|(i, row)| row.args_of("List").map_or(Some(row), |row| row.get(i)));
    evaluate(Expr::call("Plus", diagonal.cloned().collect::<Vec<_>>()))
}

/// Gauss–Jordan elimination: the determinant, and the rows, which end in the inverse if `beside_unit`.
fn eliminate(evaluator: &mut Evaluator, call: &Call, beside_unit: bool) -> Result<(Expr, Vec<Expr>)> {
    let (matrix, size) = (&call.args[0], call.args[0].args().len());
    if !matrix.has_head("List") || dimensions(matrix) != [size, size] {
        return Err(call.wrong(matrix, "the argument", "a square matrix"));
    }
    Limit::Terms.check((size as f64).powi(3), "the elimination")?;
    // Over one denominator, an entry that vanishes is seen to.
    let mut tidy = |head: &str, args: &[Expr]| {
        let value = evaluator.evaluate(&Expr::call(head, args))?;
        match scope::listed(&value).iter().all(|item| item.head().is_none()) {
            true => Ok(value),
            false => evaluator.evaluate(&Expr::call("Together", [value])),
        }
    };
    let unit = |i: usize| (0..size).filter(move |_| beside_unit).map(move |j| number(usize::from(i == j)));
    let rows =
        matrix.args().iter().enumerate().map(|(i, row)| row.args().iter().cloned().chain(unit(i)).collect::<Vec<_>>());
    let mut rows = rows.map(|row| tidy("List", &row)).collect::<Result<Vec<_>>>()?;
    let mut determinant = number(1);
    let entry = |row: &Expr, k: usize| row.args().get(k).cloned().unwrap_or_else(|| number(0));
    for k in 0..size {
        // Among numbers the largest pivot loses the fewest digits.
        let size_of = |i: &usize| super::comparison::plain_value(&entry(&rows[*i], k)).map(|value| value.abs());
        let nonzero = (k..size).filter(|i| size_of(i).is_none_or(|size| !size.is_zero()));
        let Some(chosen) = nonzero.max_by_key(size_of) else { return Ok((number(0), Vec::new())) };
        rows.swap(k, chosen);
        let pivot = entry(&rows[k], k);
        determinant = tidy("Times", &[determinant, pivot.clone(), Expr::integer(if chosen == k { 1 } else { -1 })])?;
        rows[k] = tidy("Divide", &[rows[k].clone(), pivot])?;
        for i in (0..size).filter(|i| *i > k || beside_unit && *i < k) {
            budget::tick()?;
            rows[i] = tidy("Subtract", &[rows[i].clone(), Expr::call("Times", [entry(&rows[i], k), rows[k].clone()])])?;
        }
    }
    Ok((determinant, rows))
}

fn inverse(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (_, rows) = eliminate(evaluator, call, true)?;
    if rows.is_empty() {
        return Err(Error::undefined("this matrix is singular, and has no inverse"));
    }
    evaluate(list(rows.iter().map(|row| list(row.args().iter().skip(rows.len()).cloned()))))
}

fn outer(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    fn build(f: &Expr, chosen: &[Expr], (part, left): (&Expr, usize), later: &[Expr], depth: usize) -> Result<Expr> {
        budget::tick().and(budget::check_stack())?;
        match (part.args_of("List").filter(|_| left > 0), later) {
            (Some(items), _) => Ok(Expr::list(
                items
                    .iter()
                    .map(|item| build(f, chosen, (item, left - 1), later, depth))
                    .collect::<Result<Vec<_>>>()?,
            )),
            (None, [next, later @ ..]) => {
                build(f, &[chosen, std::slice::from_ref(part)].concat(), (next, depth), later, depth)
            }
            (None, []) => Ok(Expr::apply(f.clone(), [chosen, std::slice::from_ref(part)].concat())),
        }
    }
    fn count(expr: &Expr, depth: usize) -> f64 {
        expr.args_of("List")
            .filter(|_| depth > 0)
            .map_or(1.0, |items| items.iter().map(|item| count(item, depth - 1)).sum())
    }
    let (lists, depth) = match &call.args[1..] {
        [lists @ .., depth] if !lists.is_empty() && depth.as_rational().is_some() => {
            (lists, call.count(depth, "the level")?)
        }
        lists => (lists, usize::MAX),
    };
    if let Some(other) = lists.iter().find(|list| !list.has_head("List")) {
        return Err(call.wrong(other, "each argument after the first", "a list"));
    }
    Limit::Terms.check(lists.iter().map(|list| count(list, depth).max(1.0)).product(), "the outer product")?;
    evaluate(build(&call.args[0], &[], (&lists[0], depth), &lists[1..], depth)?)
}

fn inner(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    if let Some(other) = call.args[1..3].iter().find(|side| !side.has_head("List") || dimensions(side).len() > 1) {
        return Err(call.wrong(other, "each side", "a vector"));
    }
    let pairs = thread(&Expr::apply(call.args[0].clone(), &call.args[1..3]), "List")?.unwrap_or_else(|| list([]));
    evaluate(Expr::apply(call.args.get(3).cloned().unwrap_or_else(|| Expr::symbol("Plus")), pairs.args()))
}
