"""Searches the small sizes of the paper's primitives, and writes docs/minima.csv."""
import argparse
import csv
import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from kinds import Parameters
from measure import ROOT, Amb, Json, assignments, definitions, path_of

RECORD = ROOT / "docs/minima.csv"
SECONDS = 40
STEPS = {"E": (1, 0), "NE": (0, 1), "NW": (-1, 1)}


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
    Primitive("Straight monkey", "rhombus/monkey_straight", "O(1)", (2,)),
    Primitive("Diagonal monkey", "rhombus/monkey_diagonal", "O(1)", (2,)),
    Primitive("Switching a hexagon", "hexagon/switch", "2", (2, 4)),
    Primitive("Rotating a hexagon", "hexagon/rotate", "2", (2, 4)),
    Primitive("A hexagon through two others", "hexagon/through", "O(1)", (2,)),
]

HEADER = ["Primitive", "Run", "l", "Paper", "Library", "Minimum", "Local stability", "Extra nodes"]

TEXT = [
    "[`amb search`](search.md) took the start and the end of each script at small sizes. A single "
    "number under Minimum is proven; a range is what was known after "
    f"{SECONDS} s on a busy machine. The results are recorded in [minima.csv](minima.csv), each "
    "with its arguments, and `python3 tools/dev/claims/minima.py build/amb` repeats them.",
    "The search matches shapes up to translation, and lets every amoebot move, also those of the "
    "modules that the primitive stands on. So a shorter move need not work among neighbours, or "
    "leave the modules whole on its way.",
    "The last two columns compare a shorter move, where there is one, against the plain "
    "script. Extra nodes are those occupied between two rounds, but neither at the start nor at "
    "the end. For the reorientation the shorter move is the library's, `fast: true`, which works "
    "for every even l. The others are as the search found them, for that size alone."]


def figures(amb: Amb, arguments: list[str]) -> dict[str, str]:
    """The rounds of a run, its local stability and its extra nodes."""
    run = amb.verdict("run", *arguments, "--stability")
    structures = [nodes_after(amb, arguments, count) for count in range(run["rounds"] + 1)]
    extra = set().union(*structures) - structures[0] - structures[-1]
    return {"upper": str(run["rounds"]), "local": run["stability"]["run"]["local"]["lower"],
            "extra": str(len(extra))}


def nodes_after(amb: Amb, arguments: list[str], count: int) -> set[tuple[int, int]]:
    trace = amb.call("convert", *arguments, "--to", str(count), "-o", "-", "--format", "trace")
    return {(x + dx, y + dy) for x, y, *axis in json.loads(trace.splitlines()[-1])["amoebots"]
            for dx, dy in [(0, 0), *(STEPS[name] for name in axis)]}


def search(amb: Amb, arguments: list[str]) -> dict[str, str]:
    with tempfile.TemporaryDirectory() as folder:
        move = f"{folder}/move.jsonl"
        done = subprocess.run([amb.program, "search", *arguments, "--time", str(SECONDS), "--json",
                               "-o", move], cwd=ROOT, capture_output=True, text=True)
        if done.returncode not in (0, 3):
            sys.exit(f"amb search {' '.join(arguments)}\n{done.stderr}")
        result: Json = json.loads(done.stdout)
        return {"search": " ".join(arguments), "lower": str(result["lower_bound"]),
                **(figures(amb, [move]) if result.get("beaten")
                   else {"upper": str(result["given_rounds"]), "local": "", "extra": ""})}


def comparison(name: str, pairs: dict[int, tuple[dict[str, str], dict[str, str]]]) -> str:
    sizes: dict[str, list[str]] = {}
    for size, (shorter, plain) in pairs.items():
        sizes.setdefault(f"{shorter[name]} against {plain[name]}", []).append(str(size))
    return "; ".join(f"{text} at l = {', '.join(each)}" for text, each in sizes.items()) or "–"


def row_of(each: Primitive, recorded: dict[str, dict[str, str]], amb: Amb) -> list[str]:
    found = [recorded[" ".join(each.arguments(size))] for size in each.sizes]
    pairs = {size: (figures(amb, each.arguments(size) + definitions(each.best)) if each.best
                    else row, figures(amb, each.arguments(size)))
             for size, row in zip(each.sizes, found, strict=True) if row["local"]}
    library = amb.verdict("run", *each.arguments(each.sizes[0]), *definitions(each.best))
    minima = [" to ".join(dict.fromkeys([row["lower"], row["upper"]])) for row in found]
    return [each.title, " ".join([f"[{each.script}](../{path_of(each.script)})",
                                  *(f"`{text}`" for text in assignments(each.fixed))]),
            ", ".join(map(str, each.sizes)), each.paper, str(library["rounds"]), ", ".join(minima),
            comparison("local", pairs), comparison("extra", pairs)]


def rows(amb: Amb) -> list[list[str]]:
    with open(RECORD, newline="") as file:
        recorded = {row["search"]: row for row in csv.DictReader(file)}
    return [row_of(each, recorded, amb) for each in PRIMITIVES]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("amb", type=Path, help="the program")
    amb = Amb(parser.parse_args().amb.resolve())
    found = [search(amb, each.arguments(size)) for each in PRIMITIVES for size in each.sizes]
    with open(RECORD, "w", newline="") as file:
        writer = csv.DictWriter(file, list(found[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(found)


if __name__ == "__main__":
    main()
