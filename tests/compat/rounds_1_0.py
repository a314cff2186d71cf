"""Usage: rounds_1_0.py AMB

Holds the rounds of the scripts in `examples_1_0` against digests that amb 1.0.0 gave. A digest
covers the structures and the actions, and none of the notes, such as source lines and colours.
"""
import hashlib
import json
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent
FIELDS = ["amoebots", "objects", "anchor", "release", "expand", "contract", "handover", "rounds"]


def digest(amb, script, definitions):
    done = subprocess.run([amb, "run", HERE / "examples_1_0" / script, "--json", "--keep-invalid",
                           "-o", "-", *(f"-D{text}" for text in definitions)], capture_output=True)
    lines = [json.loads(line) for line in done.stdout.splitlines()]
    text = json.dumps([done.returncode, [[line.get(key) for key in FIELDS] for line in lines]])
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def main(amb):
    cases = [line.split() for line in (HERE / "rounds_1_0.txt").read_text().splitlines()]
    wrong = [case for case in cases if digest(amb, case[1], case[2:]) != case[0]]
    for case in wrong:
        print("other rounds than in amb 1.0:", *case[1:])
    print(f"{len(cases) - len(wrong)} of {len(cases)} runs are as released")
    return 1 if wrong or not cases else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
