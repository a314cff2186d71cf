"""Usage: tidy.py BUILD FILE...

Runs clang-tidy on all cores. A pass is remembered in the user's cache folder under a hash of all
that went into it, with paths relative to the project, so that every clone can reuse it.
"""
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

TIDY = "clang-tidy-16"
ROOT = Path(__file__).resolve().parents[2]
PASSES = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "amb" / "tidy"


def output_of(command: list[str]) -> str:
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def portable(text: str) -> bytes:
    return text.replace(str(ROOT), "").encode()


@cache
def digest(path: Path) -> bytes:
    return hashlib.sha256(path.read_bytes()).digest()


def read_commands(build: Path) -> dict[Path, list[str]]:
    """The compiler and its flags for each source file, without warnings and file names."""
    commands = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        flags = [word for word in words[:words.index("-o")] if not word.startswith("-W")]
        commands[Path(entry["file"]).resolve()] = flags
    return commands


def members_of(unit: Path) -> list[Path]:
    """The sources that the build compiles as `unit`."""
    if unit.parent.name != "Unity":
        return [unit]
    return [Path(name).resolve() for name in re.findall(r'#include "(.*)"', unit.read_text())]


def borrowed_command(source: Path, commands: dict[Path, list[str]]) -> list[str]:
    """For a header, or a file that this build leaves out: the command of its nearest neighbour."""
    def nearness(other: Path) -> tuple[int, bool]:
        return len(Path(os.path.commonpath([source, other])).parts), other.stem == source.stem
    return commands[max(sorted(commands), key=nearness)]


def inputs_of(source: Path, command: list[str]) -> list[Path]:
    rule = output_of([*command, "-w", "-M", "-x", "c++", str(source)]).replace("\\\n", " ")
    return [Path(name).resolve() for name in shlex.split(rule)[1:]]


def key_of(command: list[str], inputs: list[Path], version: str) -> str:
    key = hashlib.sha256(portable(version + " ".join(command)))
    for path in [*inputs, ROOT / ".clang-tidy"]:
        key.update(portable(str(path)) + digest(path))
    return key.hexdigest()


class Linter:
    def __init__(self, build: Path) -> None:
        self.commands = read_commands(build)
        self.units = {source: unit for unit in self.commands for source in members_of(unit)}
        self.commands |= {source: self.commands[unit] for source, unit in self.units.items()}
        self.version = output_of([TIDY, "--version"])
        self.seen: set[Path] = set()

    def passes(self, source: Path) -> bool:
        command = self.commands.get(source) or borrowed_command(source, self.commands)
        try:
            inputs = inputs_of(source, command)
        except subprocess.CalledProcessError:
            return False
        self.seen.update(inputs)
        mark = PASSES / key_of(command, inputs, self.version)
        if mark.exists():
            return True
        # A unit is generated: it lies outside the sources, and it is made of their includes.
        options = [f"--config-file={ROOT / '.clang-tidy'}", "--checks=-bugprone-suspicious-include"]
        done = subprocess.run([TIDY, "--quiet", *options, str(source), "--", "-x", "c++", "-w",
                               *command[1:]], capture_output=True, text=True, check=False)
        if done.returncode != 0:
            print(done.stdout or done.stderr, end="", flush=True)
            return False
        mark.touch()
        return True


def main(build: str, *names: str) -> int:
    PASSES.mkdir(parents=True, exist_ok=True)
    linter = Linter(Path(build))
    files = [Path(name).resolve() for name in names]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        units = {linter.units.get(file, file) for file in files if file.suffix == ".cpp"}
        results = list(pool.map(linter.passes, sorted(units)))
        # A header is checked along with the sources that include it.
        results += pool.map(linter.passes, [file for file in files if file not in linter.seen])
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
