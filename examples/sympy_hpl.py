"""Gives SymPy numeric values for the HPL that `hypexp --format sympy` writes, for |x| <= 0.9.

expression = sympy.sympify(text, locals={"HPL": HPL})
"""

from typing import Any

import mpmath
import sympy

LARGEST_ARGUMENT = 0.9


def power_series(indices: list[int], x: Any) -> Any:
    """Integrates the sum of rows[k][n] x^n ln^k(x) letter by letter, from the innermost."""
    length = 20 + int(1.2 * mpmath.mp.prec / -mpmath.log(abs(x), 2))
    letters = [a for m in indices for a in [0] * (abs(m) - 1) + [(m > 0) - (m < 0)]]
    rows = [[mpmath.mpf(n == 0) for n in range(length)]]
    for letter in reversed(letters):
        if letter:
            # The kernel is t/(1 - letter t) times dt/t.
            for row in rows:
                total = 0
                for n in range(length):
                    row[n], total = total, letter * total + row[n]
        rows.append([mpmath.mpf(0)] * length)
        for k in reversed(range(len(rows) - 1)):
            rows[k + 1][0], rows[k][0] = rows[k][0] / (k + 1), 0
            for n in range(1, length):
                rows[k][n] = (rows[k][n] - (k + 1) * rows[k + 1][n]) / n
    return sum(mpmath.polyval(row[::-1], x) * mpmath.log(x) ** k for k, row in enumerate(rows))


class HPL(sympy.Function):  # type: ignore[misc]
    """HPL(m1, ..., mk, x), with the first index outermost."""

    def _eval_evalf(self, prec: int) -> Any:
        *indices, x = self.args
        if not x.is_number or not 0 < abs(x.evalf()) <= LARGEST_ARGUMENT:
            return None
        with mpmath.workprec(prec + 20):
            value = power_series([int(m) for m in indices], x._to_mpmath(prec + 20))
        return sympy.Expr._from_mpmath(value, prec)
