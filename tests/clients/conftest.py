"""Tests against real outside programs. HYPEXP names the binary; .ci/run sets it."""

import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
os.environ["HYPEXP"] = str(Path(os.environ.get("HYPEXP", ROOT / "target/release/hypexp")).resolve())


@pytest.fixture(scope="session", autouse=True)
def installed_kernel(tmp_path_factory):
    """Registers the kernel in a folder of its own, which Jupyter searches first."""
    folder = tmp_path_factory.mktemp("jupyter")
    with pytest.MonkeyPatch.context() as patch:
        for name in ("JUPYTER_DATA_DIR", "JUPYTER_PATH"):
            patch.setenv(name, str(folder))
        patch.setenv("HYPEXP_LIBRARY", str(folder / "library"))
        subprocess.run([os.environ["HYPEXP"], "install-kernel"], check=True)
        yield
