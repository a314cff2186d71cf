"""The `pycon` blocks of the manual, each page as one doctest."""

import doctest
import re

import pytest
from conftest import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```pycon" in page.read_text()], ids=str
)
def test_page(page, folder):
    text = page.read_text()
    for name, script in re.findall(r"^```amb (\S+\.amb)\n(.*?)^```", text, re.M | re.S):
        (folder / name).write_text(script)
    typed = "\n".join(re.findall(r"^```pycon\n(.*?)^```", text, re.M | re.S))
    examples = doctest.DocTestParser().get_doctest(typed, {}, page.name, str(page), 0)
    results = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert results.attempted > 0 and results.failed == 0
