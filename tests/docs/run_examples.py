"""Usage: run_examples.py [--update] AMB FILE...

Runs the examples of Markdown pages and of the library's doc comments, and follows the pages' links.
With --update, console output that differs is rewritten. docs/contributing.md has the conventions.
"""
import difflib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import blocks

ROOT = Path(__file__).resolve().parents[2]
MARKS = re.compile(r"save|fragment|continue|fails=.+|file=.+|[^=]+\.[^=]+")


class Fault(Exception):
    pass


class Reader:
    """Someone who works through one page, in a folder of their own."""

    def __init__(self, amb, home, update):
        self.update = update
        self.rewrites = []
        self.folder = home / "work"
        self.last_folder = home / "last-folder"
        for name in ("examples", "stdlib"):
            shutil.copytree(ROOT / name, self.folder / name)
        for link in (home / "bin/amb", self.folder / "build/amb"):
            link.parent.mkdir()
            link.symlink_to(amb)
        self.environment = {**os.environ, "PATH": f"{home / 'bin'}:{os.environ['PATH']}",
                            "BROWSER": "true", "LC_ALL": "C.UTF-8"}
        self.script = ("example.amb", "")
        self.status = 0

    def run(self, *command, given=""):
        return subprocess.run(command, cwd=self.folder, env=self.environment, input=given,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8",
                              timeout=300)

    def must_pass(self, *command, given=""):
        done = self.run(*command, given=given)
        if done.returncode != 0:
            raise Fault(f"`{' '.join(command)}` failed:\n{done.stdout}")

    def save(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text, encoding="utf-8")

    def follow(self, block):
        for word in block.words:
            if not MARKS.fullmatch(word):
                raise Fault(f"unknown mark `{word}`")
        if block.setting("file"):
            self.compare_excerpt(block)
        elif block.language == "console":
            self.type_in(block)
        elif block.language == "amb" and "fragment" in block.words:
            self.must_pass("amb", "fmt", "-", given=block.text)
        elif block.language == "amb" and "save" not in block.words:
            self.check_script(block)
        elif block.name:
            self.save(block.name, block.text)
        elif block.language == "python":
            self.must_pass("python3", "-c", block.text)

    def compare_excerpt(self, block):
        def bare(text):
            return "".join(f"\n{line.strip()}" for line in text.splitlines()) + "\n"
        path = block.setting("file")
        if bare(block.text) not in bare((ROOT / path).read_text(encoding="utf-8")):
            raise Fault(f"this is not in {path}")

    def check_script(self, block):
        name, before = self.script if "continue" in block.words else ("example.amb", "")
        name, text, error = block.name or name, before + block.text, block.setting("fails")
        self.save(name, text)
        done = self.run("amb", "check", name)
        if done.returncode == 0 and re.search(r"^test ", text, re.MULTILINE):
            done = self.run("amb", "test", name)
        if error and (done.returncode == 0 or f"[{error}]" not in done.stdout):
            raise Fault(f"expected the error `{error}`, but got:\n{done.stdout}")
        if not error:
            self.script = (name, text)
            if done.returncode != 0:
                raise Fault(f"the script fails:\n{done.stdout}")

    def shell(self, command):
        """The current folder and `$?` carry over from the command before."""
        done = self.run("bash", "-c", f"trap 'pwd >\"{self.last_folder}\"' EXIT\n"
                                      f"(exit {self.status})\n{command}")
        self.folder = Path(self.last_folder.read_text().rstrip("\n"))
        self.status = done.returncode
        return done.stdout

    def type_in(self, block):
        faults = []
        for step in blocks.steps_of(block):
            output = self.shell(step.command)
            if self.status != 0 and not "".join(step.shown).strip(". "):
                faults.append(f"$ {step.command}\n{output}exits with {self.status}")
            elif blocks.matches(step.shown, output):
                continue
            elif self.update:
                self.rewrites.append((step, blocks.tidy_lines(output)))
            else:
                difference = difflib.unified_diff(step.shown, blocks.tidy_lines(output), "shown",
                                                  "printed", lineterm="")
                faults.append("\n".join([f"$ {step.command}", *difference]))
        if faults:
            raise Fault("\n".join(faults))


def broken_links(path, text):
    for line, name, anchor in blocks.local_links(text):
        target = path.parent / name if name else path
        if not target.exists():
            yield f"{path}:{line}: there is no {name}"
        elif anchor and anchor not in blocks.anchors_of(target.read_text(encoding="utf-8")):
            yield f"{path}:{line}: {target.name} has no heading #{anchor}"


def rewrite(path, text, rewrites):
    lines = text.split("\n")
    for step, output in reversed(rewrites):
        first = step.line + step.command.count("\n")
        indent = lines[step.line - 1].partition("$")[0]
        lines[first:first + len(step.shown)] = [(indent + line).rstrip() for line in output]
    path.write_text("\n".join(lines), encoding="utf-8")


def faults_of(amb, path, update=False):
    text = path.read_text(encoding="utf-8")
    is_page = path.suffix == ".md"
    faults = list(broken_links(path, text)) if is_page else []
    found = blocks.fenced_blocks(text) if is_page else blocks.doc_comment_blocks(text, path.stem)
    with tempfile.TemporaryDirectory() as home:
        reader = Reader(amb, Path(home), update)
        for block in found:
            try:
                reader.follow(block)
            except (Fault, OSError, ValueError, subprocess.TimeoutExpired) as fault:
                faults.append(f"{path}:{block.line}: {fault}")
    if reader.rewrites:
        rewrite(path, text, reader.rewrites)
    return faults


def main(arguments):
    update = "--update" in arguments
    amb, *names = [word for word in arguments if word != "--update"]
    faults = [fault for name in names
              for fault in faults_of(Path(amb).resolve(), Path(name), update)]
    print("\n".join(faults) or f"the examples of {', '.join(names)} hold")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
