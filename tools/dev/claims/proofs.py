"""Tries to prove each claim's script for all sizes, and writes docs/proofs.csv."""
import argparse
import csv
import json
import math
import subprocess
import sys
from pathlib import Path

import catalogue
from kinds import Claim
from measure import ROOT, Json, MeasureError, definitions, path_of

RECORD = ROOT / "docs/proofs.csv"
SECONDS = 300


def endless_sizes(claim: Claim) -> str:
    """Sides go on in the steps that the claim's own have in common, and counts one by one."""
    step = math.gcd(*claim.sizes) if claim.size == "l" else 1
    return f"{claim.size}={claim.sizes[0]},{claim.sizes[0] + step},..."


def arguments_of(claim: Claim) -> list[str]:
    return [path_of(claim.script), "--for", endless_sizes(claim), *definitions(claim.fixed)]


def answer_of(program: Path, arguments: list[str]) -> Json:
    # Without a proof, the engine would go on until the time is up. Low limits stop it sooner, but
    # may also keep it from the first sizes, which it must run.
    nodes = 100_000 if arguments[2].startswith("l=") else 1_000
    tries: list[list[str]] = [["--limit", f"nodes={nodes}"], []]
    for limits in tries:
        done = subprocess.run([program, "prove", *arguments, *limits, "--time", str(SECONDS),
                               "--json"], cwd=ROOT, capture_output=True, text=True)
        if done.returncode not in (0, 3):
            sys.exit(f"amb prove {' '.join(arguments)}\n{done.stderr}")
        answer: Json = json.loads(done.stdout)
        if not answer.get("reason", "").startswith("the engine cannot"):
            break
    return answer


def prove(program: Path, arguments: list[str]) -> dict[str, str]:
    answer = answer_of(program, arguments)
    if "stability" in answer.get("reason", ""):
        answer = answer_of(program, [*arguments, "--rounds-only"])
    rounds_only = answer["rounds_only"] and answer["result"] == "proved"
    return {"prove": " ".join(arguments),
            "result": "rounds proved" if rounds_only else answer["result"],
            "reason": answer.get("reason", "")}


def proof_text(claim: Claim) -> str:
    with open(RECORD, newline="") as file:
        recorded = {row["prove"]: row for row in csv.DictReader(file)}
    row = recorded.get(" ".join(arguments_of(claim)))
    if not row:
        raise MeasureError(f"docs/proofs.csv lacks {' '.join(arguments_of(claim))}")
    if row["result"] != "unknown":
        return f"{row['result']} for `{endless_sizes(claim)}`"
    return f"checked up to {claim.size} = {claim.sizes[-1]}: {row['reason']}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("amb", type=Path, help="the program")
    program = parser.parse_args().amb.resolve()
    jobs = {" ".join(arguments_of(claim)): arguments_of(claim)
            for section in catalogue.SECTIONS for claim in section.claims}
    rows = [prove(program, arguments) for arguments in jobs.values()]
    with open(RECORD, "w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


if __name__ == "__main__":
    main()
