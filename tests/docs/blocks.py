"""The examples in a Markdown page or in a script's doc comments."""
import re
import shlex
import textwrap
from dataclasses import dataclass, field


@dataclass
class Block:
    line: int
    language: str
    words: list
    text: str

    def setting(self, key):
        return next((w[len(key) + 1:] for w in self.words if w.startswith(key + "=")), None)

    @property
    def name(self):
        return next((word for word in self.words if "." in word and "=" not in word), None)


@dataclass
class Step:
    """A command of a console block, and the lines shown under it."""
    line: int
    command: str
    shown: list = field(default_factory=list)


def fenced_blocks(page):
    for match in re.finditer(r"^( *)```(.*)\n((?s:.*?))^\1```$", page, re.MULTILINE):
        language, *words = match[2].split() or [""]
        text = re.sub(f"^{match[1]}", "", match[3], flags=re.MULTILINE)
        yield Block(page.count("\n", 0, match.start()) + 1, language, words, text)


def doc_comment_blocks(source, module):
    """Each run of doc comment lines that are indented by four spaces, as a whole script."""
    example = r"///     .*\n"
    for match in re.finditer(rf"^{example}(?:(?:///\n)*{example})*", source, re.MULTILINE):
        text = textwrap.dedent(re.sub(r"^///", "", match[0], flags=re.MULTILINE))
        if module != "prelude" and f"import std.{module}\n" not in text:
            text = f"import std.{module}\n{text}"
        yield Block(source.count("\n", 0, match.start()) + 1, "amb", [], text)


def is_unfinished(command):
    try:
        shlex.split(command, comments=True)
    except ValueError:
        return True
    return command.endswith("|")


def steps_of(block):
    steps = []
    for number, line in enumerate(block.text.splitlines(), block.line + 1):
        if steps and is_unfinished(steps[-1].command):
            steps[-1].command += "\n" + line
        elif line.startswith("$ "):
            steps.append(Step(number, line[2:]))
        elif steps:
            steps[-1].shown.append(line)
        else:
            raise ValueError("a console block starts with `$ `")
    return steps


def tidy_lines(text):
    return [line.rstrip() for line in text.rstrip().splitlines()]


def matches(shown, output):
    """`...` stands for any text within a line or, alone on its line, for any lines."""
    pattern = "".join(r"(?:.*\n)*?" if line.strip() == "..."
                      else ".*".join(map(re.escape, line.split("..."))) + r"\n"
                      for line in tidy_lines("\n".join(shown)))
    return re.fullmatch(pattern, "".join(line + "\n" for line in tidy_lines(output))) is not None


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page, re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def local_links(page):
    """The line, file and anchor of each link within the project."""
    prose = re.sub(r"```(?s:.*?)```|`[^`\n]*`", lambda code: "\n" * code[0].count("\n"), page)
    for match in re.finditer(r"\]\(([^):#\s]*)(?:#([^)\s]*))?\)", prose):
        yield prose.count("\n", 0, match.start()) + 1, match[1], match[2]
