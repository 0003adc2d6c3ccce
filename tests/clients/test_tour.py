"""nbclient runs the tour."""

import re
from pathlib import Path

import mpmath
import nbclient
import nbformat
import pytest

TOUR = Path(__file__).resolve().parents[2] / "examples/tour.ipynb"


@pytest.fixture(scope="module")
def results():
    """Gives the MIME bundles of the results of the cells that hold some text."""
    notebook = nbformat.read(TOUR, as_version=4)
    nbclient.NotebookClient(notebook, timeout=120).execute()
    nbformat.validate(notebook)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert all(cell.outputs for cell in cells)
    return lambda text: [
        output.data
        for cell in cells
        for output in cell.outputs
        if text in cell.source and output.output_type == "execute_result"
    ]


def test_expansions_are_typeset(results):
    expansions = results("HypExp[") + results("Series[")
    assert expansions[0]["text/plain"] == "1 + eps*Log[1 - x] - eps^2*PolyLog[2, x] - eps^3*PolyLog[3, x]"
    for data in expansions:
        assert r"\epsilon" in data["text/latex"] and "Hypergeometric" not in data["text/plain"]


def test_the_number_agrees_with_mpmath(results):
    with mpmath.workdps(40):
        x = mpmath.mpf(1) / 3
        expected = mpmath.taylor(lambda eps: mpmath.gamma(1 + eps) * mpmath.hyp2f1(1, eps, 1 - eps, x), 0, 3)[3]
        digits = re.match(r"-?[\d.]+", results("N[")[0]["text/plain"]).group()
        assert abs(mpmath.mpf(digits) - expected) < 1e-28


def test_the_check_tells_right_from_wrong(results):
    assert [data["text/plain"] for data in results("VerifyExpansion[")] == ["True", "False"]


def test_the_plot_is_a_picture(results):
    assert "<svg" in results("Plot[")[0]["image/svg+xml"]
