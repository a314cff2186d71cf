"""The package with the tools around it: a type checker, a notebook and a cluster."""

import subprocess
import sys

import nbclient
import nbformat
from conftest import ROOT


def test_the_types_match_the_module():
    subprocess.run([sys.executable, "-m", "mypy.stubtest", "amb._core"], check=True)


def test_the_notebook_runs_and_shows_its_pictures():
    notebook = nbformat.read(ROOT / "examples/python/algorithm.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=300).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    kinds = {kind for output in outputs for kind in output.get("data", {})}
    assert {"image/svg+xml", "text/html", "image/png"} <= kinds


def test_a_sweep_is_spread_over_a_local_cluster():
    program = [sys.executable, "examples/python/cluster.py"]
    printed = subprocess.run(program, check=True, capture_output=True, text=True).stdout
    assert "local decays like l^-1.0" in printed and "1/127" in printed
