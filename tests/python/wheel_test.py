"""The wheel installs with no index, and works away from the project."""

import os
import subprocess
import sys
import zipfile

from conftest import ROOT

PROGRAM = """
import amb, pathlib
assert amb.run("import std.rhombus\\nstructure { rhombi(4, [(0, 0)]) }").amoebots == 8
assert amb.render("##", format="png").data.startswith(b"\\x89PNG")
home = str(pathlib.Path(amb.__file__).parent)
assert home.startswith(str(pathlib.Path.cwd()))
assert all(home in line for line in open("/proc/self/maps") if "antlr" in line)
"""


def test_wheel(folder):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}

    def run(*words):
        return subprocess.check_output(words, env=environment, text=True)

    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "home")
    python = folder / "home/bin/python"
    setting = f"--config-settings=build-dir={os.environ['AMB_BUILD']}"
    run(python, "-m", "pip", "wheel", "--no-index", "--no-deps", setting, ROOT)
    (wheel,) = folder.glob("amb-*.whl")
    assert {"amb/py.typed", "amb/_core.pyi"} <= set(zipfile.ZipFile(wheel).namelist())
    run(python, "-m", "pip", "install", "--no-index", wheel)
    run(python, "-c", PROGRAM)
    version = run(python, "-c", "import amb; print('amb', amb.__version__)")
    assert run(folder / "home/bin/amb", "--version") == version
