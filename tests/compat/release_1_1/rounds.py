"""Usage: rounds.py AMB

Frozen: holds the rounds of `scripts` against digests that amb 1.1.0 gave. A digest covers the
structures and the actions, and no note. A test's digest covers the traces of all its cases.
"""

import hashlib
import json
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).parent
FIELDS = "amoebots objects obstacles anchor release expand contract handover rounds".split()


def digest(amb, command, script, *definitions):
    with tempfile.TemporaryDirectory() as folder:
        output = ["--traces", folder] if command == "test" else ["-o", f"{folder}/run.jsonl"]
        words = [amb, command, HERE / "scripts" / script, *output, *definitions]
        status = subprocess.run(words, capture_output=True, check=False).returncode
        texts = [path.read_text() for path in sorted(Path(folder).iterdir())]
    lines = [json.loads(line) for text in texts for line in text.splitlines()]
    text = json.dumps([status, [[line.get(key) for key in FIELDS] for line in lines]])
    return hashlib.sha256(text.encode()).hexdigest()[:16]


if __name__ == "__main__":
    cases = [line.split() for line in (HERE / "rounds.txt").read_text().splitlines()]
    wrong = [case for case in cases if digest(sys.argv[1], *case[1:]) != case[0]]
    for case in wrong:
        print("other rounds than in amb 1.1:", *case[1:])
    sys.exit(1 if wrong or not cases else 0)
