"""Runs `amb` and reads what it measured."""
import csv
import json
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from kinds import Claim, Demonstration, Parameters

ROOT = Path(__file__).resolve().parents[3]

Json = dict[str, Any]


class MeasureError(Exception):
    """A run did not end as the page would say."""


def path_of(script: str) -> str:
    return f"examples/{script}.amb"


def assignments(parameters: Parameters) -> list[str]:
    return [f"{name}={json.dumps(value)}" for name, value in parameters.items()]


def definitions(parameters: Parameters) -> list[str]:
    return [word for assignment in assignments(parameters) for word in ("-D", assignment)]


@dataclass(frozen=True)
class Amb:
    program: Path

    def call(self, *arguments: str) -> str:
        """What a command prints. It may find a script wrong, but must have no other trouble."""
        done = subprocess.run([self.program, *arguments], cwd=ROOT, capture_output=True, text=True)
        if done.returncode not in (0, 1):
            raise MeasureError(f"amb {' '.join(arguments)}\n{done.stderr}")
        return done.stdout

    def verdict(self, *arguments: str) -> Json:
        result: Json = json.loads(self.call(*arguments, "--json"))
        return result

    def sweep(self, claim: Claim) -> Json:
        sizes = f"{claim.size}={','.join(map(str, claim.sizes))}"
        result = self.verdict("sweep", path_of(claim.script), "--for", sizes,
                              *definitions(claim.fixed))
        if not result["valid"]:
            raise MeasureError(f"{path_of(claim.script)} fails for {sizes}: {json.dumps(result)}")
        return result

    def demonstrate(self, run: Demonstration) -> Json:
        result = self.verdict("run", path_of(run.script), "--stability",
                              *definitions(run.parameters))
        error = None if result["valid"] else result["errors"][0]["name"]
        if error != run.fails:
            raise MeasureError(f"{path_of(run.script)} with {dict(run.parameters)} should be "
                               f"{run.fails or 'valid'}, but is {error or 'valid'}")
        return result

    def reverses(self, script: str, parameters: Parameters) -> bool:
        """Whether the reverse of a run is valid, and ends with every amoebot where it started."""
        with tempfile.TemporaryDirectory() as folder:
            out, back = Path(folder, "out.jsonl"), Path(folder, "back.jsonl")
            self.call("run", path_of(script), "-o", str(out), *definitions(parameters))
            self.call("reverse", str(out), "-o", str(back))
            if not back.exists() or not self.verdict("verify", str(back))["valid"]:
                return False
            start = json.loads(out.read_text().splitlines()[0])
            end = json.loads(back.read_text().splitlines()[-1])
            return bool(start["amoebots"] == end["amoebots"])


def planned_rounds(method: str) -> dict[str, dict[int, int]]:
    """For each family of shapes, a method's rounds by the number of modules or amoebots."""
    families: dict[str, dict[int, int]] = {}
    with open(ROOT / "docs/plan-rounds.csv", newline="") as file:
        for row in csv.DictReader(file):
            if row["method"] == method:
                families.setdefault(row["family"], {})[int(row["size"])] = int(row["rounds"])
    return families
