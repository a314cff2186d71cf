"""Each folder includes only from the floors that docs/architecture.md allows it."""

import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PUBLIC = ("runtime/include/", "tools/api/include/")
GROUND = ("runtime/include/", "runtime/support/")
FRONT = (*PUBLIC, "runtime/support/")

# The longest folder that matches a file decides; a file may always include from that folder.
MAY_INCLUDE = {
    "runtime/": (),
    "runtime/include/": (),
    "runtime/support/": GROUND,
    "runtime/engine/": GROUND,
    "runtime/trace/": GROUND,
    "runtime/verify/": (*GROUND, "runtime/trace/"),
    "runtime/prove/": GROUND,
    "runtime/prove/check/": GROUND,
    "compiler/": ("runtime/",),
    "tools/api/": ("runtime/", "compiler/"),
    "tools/api/include/": PUBLIC,
    "tools/cli/": FRONT,
    "tools/cli/commands/lsp.cpp": (*FRONT, "tools/cli/", "tools/lsp/server.h"),
    "tools/python/": FRONT,
    "tools/lsp/": ("runtime/", "compiler/", "tools/api/"),
    "tools/dev/": ("runtime/", "compiler/", "tools/"),
}


def home_of(header):
    """Where in the project a header lies; None for a generated or a foreign one."""
    return next((top + header for top in ("", *PUBLIC) if (ROOT / top / header).is_file()), None)


def faults_of(path, text):
    floor = max((folder for folder in MAY_INCLUDE if path.startswith(folder)), key=len, default="")
    if not floor:
        yield f"{path} is on no floor"
        return
    for bracket, header in re.findall(r'^\s*#\s*include\s*([<"])(.*?)[>"]', text, re.MULTILINE):
        home = home_of(header)
        if ".." in header or (home and not home.startswith((floor, *MAY_INCLUDE[floor]))):
            yield f"{path} may not include {header}"
        elif floor in PUBLIC and bracket == "<" and re.search("[./]", header):
            yield f"{path} is public, and may not include {header}"


class Floors(unittest.TestCase):
    def test_the_project_keeps_to_them(self):
        files = [
            file
            for top in ("runtime", "compiler", "tools")
            for file in (ROOT / top).rglob("*")
            if file.suffix in (".h", ".cpp") and "node_modules" not in file.parts
        ]
        self.assertGreater(len(files), 100)
        faults = [
            fault
            for file in files
            for fault in faults_of(file.relative_to(ROOT).as_posix(), file.read_text())
        ]
        self.assertEqual(faults, [])

    def test_a_wrong_include_is_found(self):
        for path, line in [
            ("tools/cli/a.cpp", '#include "compiler/driver/script.h"'),
            ("tools/python/core/a.cpp", "#include <runtime/engine/run.h>"),
            ("runtime/verify/a.cpp", '#include "runtime/engine/run.h"'),
            ("runtime/verify/a.cpp", '#include "../engine/run.h"'),
            ("runtime/plan/a.cpp", '#include "amb/script.h"'),
            ("compiler/eval/a.cpp", '#include "tools/api/origin.h"'),
            ("tools/api/include/amb/a.h", "#include <llvm/ADT/StringRef.h>"),
            ("tools/other/a.cpp", ""),
        ]:
            self.assertEqual(len(list(faults_of(path, line))), 1, f"{path}: {line}")


if __name__ == "__main__":
    unittest.main()
