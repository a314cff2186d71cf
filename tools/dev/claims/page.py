"""The claims page, as Markdown."""
import re
import textwrap
from pathlib import Path
from typing import Iterable, Sequence

import catalogue
import judge
import minima
from kinds import Claim, Demonstration, PlannerClaim, Remark, Section
from measure import Amb, Json, assignments, definitions, path_of, planned_rounds
from proofs import proof_text


def paragraph(text: str) -> str:
    return textwrap.fill(text, 100, break_long_words=False, break_on_hyphens=False)


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(cells)} |" for cells in [header, *rows]]
    return "\n".join([lines[0], "|---" * len(header) + "|", *lines[1:]])


def values_text(values: Iterable[object]) -> str:
    texts = list(map(str, values))
    return ", ".join(texts if len(set(texts)) > 1 else texts[:1])


def bounds_text(bounds: Json) -> str:
    lower, upper = bounds["lower"], bounds["upper"]
    return str(lower) if lower == upper else f"between {lower} and {upper}"


def script_link(script: str) -> str:
    return f"[{script}](../{path_of(script)})"


def remark_link(remark: Remark) -> str:
    anchor = re.sub(r"[^\w -]", "", remark.title.lower()).replace(" ", "-")
    return f"[{remark.title[0].lower()}{remark.title[1:]}](#{anchor})"


def rounds_text(rounds: object) -> str:
    return f"{rounds} round{'' if str(rounds) == '1' else 's'}"


def paper_text(claim: Claim) -> str:
    parts = [rounds_text(claim.rounds)] if claim.rounds else []
    parts += [f"distance {claim.distance}"] if claim.distance else []
    if claim.local and claim.globally:
        parts.append("stable")
    else:
        parts += [f"{'' if stable else 'not '}{sense} stable" for sense, stable in
                  [("locally", claim.local), ("globally", claim.globally)] if stable is not None]
    return "; ".join(parts) or "–"


def trend_text(measure: str, sweep: Json) -> str:
    series = sweep["trends"][0]
    text = series[measure]["evidence"]
    if text == "decays":
        text += f" like {series['size']}^{series[measure]['exponent']['upper']:g}"
    return f"{text}; {bounds_text(sweep['runs'][-1][measure])}"


def verdict_text(claim: Claim, sweep: Json) -> str:
    if not judge.says_anything(claim):
        return "no claim"
    links = ", ".join(map(remark_link, claim.remarks))
    if differences := judge.differences(claim, sweep):
        return f"**differs**: {', '.join(differences)}" + (f"; see {links}" if links else "")
    if all(remark.in_paper for remark in claim.remarks):
        return f"holds; see {links}" if links else "holds"
    return f"holds with a condition: {links}"


def claim_row(claim: Claim, sweep: Json, with_distance: bool) -> list[str]:
    sizes = f"{claim.size}={','.join(map(str, claim.sizes))}"
    runs = sweep["runs"]
    return [claim.title,
            f"{script_link(claim.script)} `{' '.join([*assignments(claim.fixed), sizes])}`",
            paper_text(claim), values_text(run["rounds"] for run in runs),
            *([values_text(run["moved"][0] for run in runs)] if with_distance else []),
            trend_text("local", sweep), trend_text("global", sweep), verdict_text(claim, sweep),
            proof_text(claim)]


def section_blocks(section: Section, amb: Amb) -> list[str]:
    with_distance = any(claim.distance for claim in section.claims)
    header = ["Claim", "Run", "Paper", "Rounds", *(["Distance"] if with_distance else []), "Local",
              "Global", "Verdict", "All sizes"]
    rows = [claim_row(claim, amb.sweep(claim), with_distance) for claim in section.claims]
    return [f"## {section.title}", paragraph(section.text), table(header, rows)]


def planner_row(claim: PlannerClaim) -> list[str]:
    families = planned_rounds(claim.method)
    sizes = sorted(next(iter(families.values())))
    beyond = [name for name, each in families.items() if not judge.keeps_bound(each, claim.bound)]
    return [claim.title, f"`{claim.method.removesuffix('-hexagons')}`",
            f"O({claim.bound}) rounds", values_text(sizes),
            values_text(max(each[m] for each in families.values()) for m in sizes),
            f"**grows faster** on {', '.join(beyond)}" if beyond else "keeps the bound",
            claim.status]


def planner_blocks() -> list[str]:
    families = ", ".join(planned_rounds(catalogue.PLANNERS[0].method))
    return [
        "## Reconfiguration",
        paragraph("The paper proves its two theorems by citing algorithms for other robots. The "
                  "[planners](planning.md) here are not those algorithms, so these rows are "
                  "evidence that the bounds can be met, and no test of the paper's proofs. The "
                  "theorems' bounds on moves are not measured, nor is stability, which the paper "
                  "does not claim."),
        paragraph("The rounds are counted as by `amb plan --count`, from a shape of m modules or n "
                  f"amoebots to a block. They are the most among these families: {families}, and "
                  "for plain amoebots also ring and tripod. A method keeps the bound if, in each "
                  "family, its rounds divided by the bound grow no faster than the size to the "
                  f"power {judge.LEVEL_EXPONENT}."),
        table(["Claim", "Method", "Bound", "Size", "Rounds", "Verdict", "Beyond the measurements"],
              map(planner_row, catalogue.PLANNERS))]


def reversal_blocks(claims: Sequence[Claim], amb: Amb) -> list[str]:
    runs = [(claim.script, {**claim.fixed, claim.size: claim.sizes[0]}) for claim in claims]
    runs.append(("gap", {}))
    failed = sorted({script for script, parameters in runs if not amb.reverses(script, parameters)})
    verdict = f"**differs** for {', '.join(map(script_link, failed))}" if failed else "holds"
    return ["## Reversibility",
            table(["Claim", "Run", "Verdict"],
                  [["Observation: every valid run can be reversed",
                    "`amb reverse` and `amb verify`, on each script above at its smallest size and "
                    f"on {script_link('gap')}, which has handovers", verdict]])]


def demonstration_row(run: Demonstration, result: Json) -> list[str]:
    flags = " ".join(definitions(run.parameters))
    if result["valid"]:
        local = bounds_text(result["stability"]["run"]["local"])
        outcome = f"valid; {rounds_text(result['rounds'])}; local stability {local}"
        if run.shows_travel:
            outcome += f"; the amoebots' centre moves by ({', '.join(result['moved'])})"
    else:
        outcome = f"`{result['conflict']}` in round {result['round']}"
    return [script_link(run.script) + (f" `{flags}`" if flags else ""), outcome]


def remark_blocks(remark: Remark, amb: Amb) -> list[str]:
    rows = [demonstration_row(run, amb.demonstrate(run)) for run in remark.runs]
    return [f"### {remark.title}", paragraph(remark.text), table(["`amb run`", "Result"], rows)]


def page(amb: Amb) -> str:
    claims = [claim for section in catalogue.SECTIONS for claim in section.claims]
    blocks = [Path(__file__).with_name("introduction.md").read_text(encoding="utf-8").strip()]
    for section in catalogue.SECTIONS:
        blocks += section_blocks(section, amb)
    blocks += ["## The fewest rounds", *map(paragraph, minima.TEXT),
               table(minima.HEADER, minima.rows(amb))]
    blocks += planner_blocks() + reversal_blocks(claims, amb) + ["## Conditions and readings"]
    for remark in {remark.title: remark for claim in claims for remark in claim.remarks}.values():
        blocks += remark_blocks(remark, amb)
    return "\n\n".join(block for block in blocks if block) + "\n"
