"""KaTeX, FORM, ginsh and SymPy read what hypexp writes. Reference values come from mpmath."""

import json
import os
import re
import runpy
import subprocess
from fractions import Fraction
from pathlib import Path

import mpmath
import pytest
import sympy

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
HYPEXP = str(Path(os.environ.get("HYPEXP", ROOT / "target/release/hypexp")).resolve())
HPL = runpy.run_path(str(ROOT / "examples/sympy_hpl.py"))["HPL"]
EPS = Fraction(1, 3)

KATEX = """
const katex = require("katex");
for (const source of JSON.parse(require("fs").readFileSync(0, "utf8"))) {
  try { katex.__parse(source, { displayMode: true, strict: "ignore" }); }
  catch (error) { console.log(error.message, "in", source.slice(0, 200)); }
}
"""

# Upper and lower parameters as (part, slope), the order, and an option.
INTEGER = [
    ([("1", 0), ("0", -1)], [("1", -1)], 3, ""),
    ([("1", 1), ("1", -1)], [("2", 2)], 3, ""),
    ([("-1", 1), ("2", 3)], [("0", 2)], 2, ""),
]
DEEP = [
    ([("0", 1), ("0", 2)], [("1", -3)], 6, ""),
    ([("1", 2), ("1", -1), ("2", -3)], [("1", 3), ("2", 1)], 4, ', Basis -> "HPL"'),
]
HALF = [
    ([("1/2", 1), ("1", -1)], [("3/2", 2)], 3, ""),
    ([("1/2", 1), ("1", 2)], [("2", -1)], 3, ""),
    ([("1", 1), ("1", 2)], [("3/2", -1)], 3, ""),
]
EXPANSIONS = INTEGER + DEEP + HALF

ELEMENTARY = {
    "Log": mpmath.log,
    "Sqrt": mpmath.sqrt,
    "Exp": mpmath.exp,
    "Gamma": mpmath.gamma,
    **{name: getattr(mpmath, name.lower()) for name in "Sin Cos Tan Cot Sec Csc Sinh Cosh Tanh Coth".split()},
    **{"Arc" + name: getattr(mpmath, "a" + name.lower()) for name in "Sin Cos Tan Cot Sinh Cosh Tanh Coth".split()},
}


@pytest.fixture(autouse=True)
def _digits():
    with mpmath.workdps(40):
        yield


def run(command, text=None, cwd=None):
    done = subprocess.run(command, input=text, cwd=cwd, capture_output=True, text=True, timeout=300, check=False)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    return done.stdout


def written(format_name, text, cwd=None):
    return run([HYPEXP, "--no-library", "--format", format_name, "-e", text], cwd=cwd).strip()


def number(text):
    real, imaginary = sympy.sympify(text).evalf(40).as_real_imag()
    return mpmath.mpc(str(real), str(imaginary)) if imaginary else mpmath.mpf(str(real))


def expansion(case):
    upper, lower, order, option = case
    upper, lower = (", ".join(f"{part} + ({slope}) eps" for part, slope in side) for side in (upper, lower))
    return f"HypExp[HypergeometricPFQ[{{{upper}}}, {{{lower}}}, x], eps, {order}{option}]"


def reference(case, x):
    """The truncated expansion at EPS, with its coefficients from Cauchy's integral."""
    upper, lower, order, _ = case
    circle = [mpmath.expjpi(mpmath.mpf(k) / 8) / 200 for k in range(16)]

    def function(eps):
        return mpmath.hyper(*([number(part) + slope * eps for part, slope in side] for side in (upper, lower)), x)

    return sum(function(eps) * sum((number(EPS) / eps) ** k for k in range(-2, order + 1)) for eps in circle) / 16


def by_ginsh(text, x):
    output = run(["ginsh"], f"Digits=30:\nevalf(subs({text}, {{x == {x}, eps == {EPS}}}));\n")
    return number(output.replace("E", "e"))


def by_sympy(text, x):
    expression = sympy.sympify(text, locals={"HPL": HPL})
    return number(expression.subs({"x": sympy.sympify(x), "eps": sympy.Rational(EPS)}).evalf(20))


def assert_close(value, expected):
    assert abs(value - expected) < 1e-15 * max(1, abs(expected))


def by_form(text, directory, statements=""):
    written("input", f'Export["result.frm", {text}]', cwd=directory)
    (directory / "main.frm").write_text(f"Off statistics;\n#include- result.frm\n{statements}\nPrint;\n.end\n")
    return "".join(run(["form", "-q", "main.frm"], cwd=directory).split("result =")[-1].split())


def assert_katex_parses(sources):
    assert run(["node", "-e", KATEX], json.dumps(sources), cwd=HERE) == ""


def test_katex_refuses_broken_latex():
    with pytest.raises(AssertionError):
        assert_katex_parses([r"\frac{1"])


def test_katex_parses_every_documented_example(tmp_path):
    sources = []
    for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]:
        for block in re.findall(r"^```hypexp\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL):
            inputs = [line for line in re.findall(r"^In: (.*)", block, re.MULTILINE) if line[0] not in ":?"]
            # Some examples show an error, so the status does not count. Print writes no LaTeX.
            script = "\n".join(["Unprotect[Print]; Print[___] := Null", *inputs])
            command = [HYPEXP, "--library", tmp_path / "library", "--format", "latex", "-e", script]
            output = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False).stdout
            if not re.search(r"(InputForm|FullForm|Plot)\b", block):
                sources += output.splitlines()
    assert len(sources) > 20
    assert_katex_parses(sources)


def test_katex_parses_a_very_large_result():
    source = written("latex", "HypExp[Hypergeometric2F1[1 + a eps, 2 + b eps, 3 + c eps, x], eps, 8]")
    assert len(source) > 100_000
    assert_katex_parses([source])


def test_katex_parses_whatever_names_and_strings_hold():
    signs = "".join(chr(code) for code in range(32, 127)).replace("\\", "\\\\").replace('"', '\\"')
    text = f'{{"{signs}", "\\n\\t ϵ é e\u0301 → 日本", a$1, $x, \\[ScriptL]2^2, Subscript[a1, 2]^3, f\'[x]^2, ä[x]}}'
    assert_katex_parses([written("latex", text)])


@pytest.mark.parametrize("case", EXPANSIONS, ids=expansion)
@pytest.mark.parametrize("x", ["3/10", "-2", "3", "1/2 + I"])
def test_ginsh_evaluates_expansions(case, x):
    assert_close(by_ginsh(written("ginac", expansion(case)), x), reference(case, number(x)))


# SymPy takes seconds over each integral, so the half-integer cases stop at the first order.
@pytest.mark.parametrize(
    ("case", "x"),
    [(case, "3/10") for case in INTEGER + DEEP]
    + [(case, "-2") for case in INTEGER]
    + [((*case[:2], 1, ""), x) for case in HALF for x in ("3/10", "-2")],
)
def test_sympy_evaluates_expansions(case, x):
    assert_close(by_sympy(written("sympy", expansion(case)), x), reference(case, number(x)))


@pytest.mark.parametrize("x", ["3/10", "5/2", "-5/2", "2*I", "-2*I"])
def test_both_take_our_sides_of_the_cuts(x):
    functions = {f"{name}[x]": function for name, function in ELEMENTARY.items()}
    functions["PolyLog[3, x]"] = lambda x: mpmath.polylog(3, x)
    functions["x^(-2/3) - 1/2"] = lambda x: x ** (mpmath.mpf(-2) / 3) - 0.5
    functions["E^x EulerGamma + Pi I Zeta[3]"] = lambda x: mpmath.e**x * mpmath.euler + 1j * mpmath.pi * mpmath.zeta(3)
    if "I" in x:
        del functions["Gamma[x]"]  # GiNaC's is for real arguments.
    for format_name, evaluate in [("ginac", by_ginsh), ("sympy", by_sympy)]:
        for text, function in zip(
            written(format_name, "\n".join(functions)).splitlines(), functions.values(), strict=True
        ):
            assert_close(evaluate(text, x), function(number(x)))


def test_index_order_and_signs():
    outer = mpmath.quad(lambda t: (mpmath.log(1 + t) * mpmath.log(t) + mpmath.polylog(2, -t)) / (1 - t), [0, 0.25])
    for format_name, evaluate in [("ginac", by_ginsh), ("sympy", by_sympy)]:
        assert_close(evaluate(written(format_name, "HPL[{1, -1, 0}, x]"), "1/4"), outer)
        assert_close(evaluate(written(format_name, "HPL[{-3}, x]"), "1/4"), -mpmath.polylog(3, -0.25))
    alternating = mpmath.nsum(lambda n: (-1) ** int(n) * mpmath.harmonic(n - 1) / n**5, [2, mpmath.inf])
    assert_close(by_ginsh(written("ginac", "HoldForm[MZV[{-5, 1}]]"), "0"), alternating)


def test_sympy_reads_names_series_and_long_sums():
    names = ["S", "Q", "beta", "gamma", "lambda", "E1", "in", "rf", "x1", "mu", "ep"]
    assert sympy.sympify(written("sympy", "{" + ", ".join(names) + "}")) == list(sympy.symbols(names))
    x, eps = sympy.symbols("x eps")
    series = sympy.sympify(written("sympy", "Series[Exp[x eps]/eps, {eps, 0, 2}]"))
    assert series == sympy.series(sympy.exp(x * eps) / eps, eps, 0, 3)
    # Python itself must not divide integers.
    text = written("sympy", "1/3 + Sum[x^k/k, {k, 1, 4000}]")
    value = eval(text, {**vars(sympy), "x": x})
    assert value == sympy.Add(sympy.Rational(1, 3), *(x**k / k for k in range(1, 4001)))


@pytest.mark.parametrize("case", EXPANSIONS, ids=expansion)
def test_form_reads_expansions(case, tmp_path):
    assert f"eps^{case[2]}" in by_form(expansion(case), tmp_path)


def test_form_keeps_the_arithmetic_and_the_names(tmp_path):
    assert by_form("(1 - x)^2/(3 y^2) - x^3/2 - 1/7", tmp_path, "id x = 2; id 1/y = 3;") == "-8/7;"
    text = "Series[Gamma[1 + eps] H[z3] Sqrt[R]^3 HoldForm[MZV[{5, 3}]] 0.25 \\[Alpha]^I, {eps, 0, 3}]"
    printed = by_form(text, tmp_path)
    assert all(part in printed for part in ["[H]([z3])", "*z3", "mzv(5,3)", "sqrt_([R])^3", "Order(eps^4)"])


@pytest.mark.parametrize("case", INTEGER + DEEP, ids=expansion)
def test_json_adds_up_to_the_expansion(case):
    def in_wolfram(value):
        return "{" + ", ".join(map(in_wolfram, value)) + "}" if isinstance(value, list) else str(value)

    def factor(function):
        arguments = ", ".join(map(in_wolfram, function["arguments"]))
        return function["name"] + (f"[{arguments}]" if arguments else "") + f"^({function['power']})"

    document = json.loads(written("json", expansion(case)))
    terms = [
        "*".join(
            [f"{document['variable']}^({order['order']})", f"({term['coefficient']})", *map(factor, term["functions"])]
        )
        for order in document["orders"]
        for term in order["terms"]
    ]
    assert max(order["order"] for order in document["orders"]) == case[2]
    assert_close(by_ginsh(written("ginac", " + ".join(terms)), "3/10"), reference(case, number("3/10")))
