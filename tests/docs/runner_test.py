"""Usage: runner_test.py AMB

The runner of examples must notice each kind of wrong example.
"""
import sys
import tempfile
import unittest
from pathlib import Path

from run_examples import faults_of

AMB = Path(sys.argv[1]).resolve()
GOOD = "structure { amoebot (0, 0) }\n"
LOOSE = "structure {\n  amoebot (0, 0)\n  amoebot (5, 0)\n}\n"


def fence(marks, text):
    return f"```{marks}\n{text}```\n"


def follow(text, name="page.md", update=False):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_text(text)
        return faults_of(AMB, path, update), path.read_text()


class RunnerTest(unittest.TestCase):
    def test_right_examples_pass(self):
        page = "# A `b`\n[here](page.md#a-b)\n" + "".join([
            fence("amb a.amb", GOOD), fence("amb continue", "round {}\n"),
            fence("amb fails=connectivity", LOOSE), fence("amb fragment", "unknown(1)\n"),
            fence("text in/b.txt", "one\ntwo\nthree\n"), fence("python", "open('a.amb')\n"),
            fence("console", "$ tail -n 1 a.amb\nround {}\n$ cd in\n$ cat b.txt |\n  cat\no...\n"
                             "...\n$ echo 'a\nb' && false\na\nb\n$ echo $?\n1\n")])
        self.assertEqual(follow(page)[0], [])

    def test_each_wrong_example_is_one_fault(self):
        for page in [fence("amb", LOOSE), fence("amb fails=collision", LOOSE),
                     fence("amb fails=connectivity", GOOD), fence("amb fragment", "round {\n"),
                     fence("amb", 'test "t" {\n  expect false\n}\n'), fence("amb fragmnet", GOOD),
                     fence("amb file=README.md", "no such line\n"), fence("python", "1 / 0\n"),
                     fence("console", "$ echo 1\n2\n"), fence("console", "$ echo 1\n"),
                     fence("console", "$ false\n...\n"), fence("console", "$ seq 2\n1...\n"),
                     "[a](gone.md)\n", "[a](#gone)\n"]:
            with self.subTest(page):
                self.assertEqual(len(follow(page)[0]), 1)

    def test_doc_comments_are_run(self):
        comment = f"/// Text.\n///     {GOOD}///\n///     expect rounds() == %d\nlet a = 1\n"
        self.assertEqual(follow(comment % 0, "prelude.amb")[0], [])
        self.assertEqual(len(follow(comment % 1, "prelude.amb")[0]), 1)

    def test_update_rewrites_only_what_differs(self):
        page = "text\n" + fence("console", "$ seq 2\nold\n$ seq 9\n...\n$ echo a\n")
        fresh = "text\n" + fence("console", "$ seq 2\n1\n2\n$ seq 9\n...\n$ echo a\na\n")
        self.assertEqual(follow(page, update=True), ([], fresh))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
