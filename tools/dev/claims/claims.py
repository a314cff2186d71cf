"""Measures the paper's claims and writes docs/claims.md."""
import argparse
import difflib
import sys
from pathlib import Path

from measure import ROOT, Amb, MeasureError
from page import page

PAGE = ROOT / "docs/claims.md"


def check(text: str) -> int:
    stored = PAGE.read_text(encoding="utf-8")
    if stored == text:
        return 0
    print(*difflib.unified_diff(stored.splitlines(), text.splitlines(), "docs/claims.md",
                                "measured", n=0, lineterm=""), sep="\n")
    print("docs/claims.md is stale; tools/scripts/claims writes it anew", file=sys.stderr)
    return 1


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("amb", type=Path, help="the program")
    parser.add_argument("--check", action="store_true", help="write nothing; fail if it is stale")
    arguments = parser.parse_args()
    try:
        text = page(Amb(arguments.amb.resolve()))
        if arguments.check:
            return check(text)
        draft = PAGE.with_suffix(".draft")
        draft.write_text(text, encoding="utf-8")
        draft.replace(PAGE)
    except (MeasureError, OSError) as error:
        print(f"claims: error: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
