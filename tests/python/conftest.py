import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Each test works in a folder of its own, with the examples at hand."""
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def command():
    def run(*words):
        program = Path(os.environ["AMB_BUILD"]) / "amb"
        return subprocess.run([program, *words], capture_output=True, text=True, check=False)

    return run
