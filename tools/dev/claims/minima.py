"""Searches the small sizes of the paper's primitives, and writes docs/minima.csv."""
import argparse
import csv
import json
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

from kinds import Parameters
from measure import ROOT, Amb, Json, definitions, path_of

RECORD = ROOT / "docs/minima.csv"
SECONDS = 20


@dataclass(frozen=True)
class Primitive:
    title: str
    script: str
    paper: str
    sizes: tuple[int, ...]
    fixed: Parameters = field(default_factory=dict)
    # What makes the script play the library's shortest version.
    best: Parameters = field(default_factory=dict)

    def arguments(self, size: int) -> list[str]:
        return [path_of(self.script), *definitions({**self.fixed, "l": size})]


PRIMITIVES = [
    Primitive("Reorientation", "rhombus/reorient", "4", (2, 4, 6, 8), best={"fast": True}),
    Primitive("Realignment", "rhombus/realign", "2", (2, 4, 6, 8)),
    Primitive("Slide", "rhombus/slide", "2", (2, 4, 6)),
    Primitive("Rotation", "rhombus/rotate", "2", (2, 4, 6)),
    Primitive("2-tunnel", "rhombus/tunnel", "3", (2, 4), {"k": 2}),
    Primitive("3-tunnel", "rhombus/tunnel", "4", (2,), {"k": 3}),
    Primitive("Leapfrog", "rhombus/leapfrog", "O(1)", (2, 4)),
    Primitive("Straight monkey", "rhombus/monkey_straight", "O(1)", (2,), best={"fast": True}),
    Primitive("Diagonal monkey", "rhombus/monkey_diagonal", "O(1)", (2,), best={"fast": True}),
    Primitive("Switching a hexagon", "hexagon/switch", "2", (2, 4)),
    Primitive("Rotating a hexagon", "hexagon/rotate", "2", (2, 4)),
    Primitive("A hexagon through two others", "hexagon/through", "O(1)", (2,)),
]


def search(program: Path, arguments: list[str]) -> dict[str, object]:
    done = subprocess.run([program, "search", *arguments, "--time", str(SECONDS), "--json"],
                          cwd=ROOT, capture_output=True, text=True)
    if done.returncode not in (0, 3):
        sys.exit(f"amb search {' '.join(arguments)}\n{done.stderr}")
    result: Json = json.loads(done.stdout)
    stability = result["stability"]["run"]["local"] if result.get("beaten") else {"lower": ""}
    return {"search": " ".join(arguments), "lower": result["lower_bound"],
            "upper": result.get("rounds", result["given_rounds"]), "local": stability["lower"]}


def minimum_text(row: dict[str, str]) -> str:
    return row["lower"] if row["lower"] == row["upper"] else f"{row['lower']} to {row['upper']}"


def minima_rows(amb: Amb) -> list[list[str]]:
    """Title, script, sizes, the paper's rounds, the library's, the minimum and its stability."""
    with open(RECORD, newline="") as file:
        recorded = {row["search"]: row for row in csv.DictReader(file)}
    rows = []
    for each in PRIMITIVES:
        found = [recorded[" ".join(each.arguments(size))] for size in each.sizes]
        runs = [amb.verdict("run", *each.arguments(size), *definitions(each.best), "--stability")
                for size in each.sizes]
        library = ", ".join(dict.fromkeys(str(run["rounds"]) for run in runs))
        shorter = [f"{row['local']} against {run['stability']['run']['local']['lower']}"
                   f" at l = {size}" for size, row, run in zip(each.sizes, found, runs)
                   if int(row["upper"]) < run["rounds"]]
        rows.append([each.title, each.script, ", ".join(map(str, each.sizes)), each.paper, library,
                     ", ".join(map(minimum_text, found)), "; ".join(shorter) or "–"])
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("amb", type=Path, help="the program")
    program = parser.parse_args().amb.resolve()
    rows = [search(program, each.arguments(size)) for each in PRIMITIVES for size in each.sizes]
    with open(RECORD, "w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


if __name__ == "__main__":
    main()
