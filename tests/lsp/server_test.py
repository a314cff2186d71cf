"""Usage: server_test.py AMB"""
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from urllib.parse import unquote, urlparse

from client import Client, edited, range_of

AMB = sys.argv[1]
PAIR = "structure {\n  amoebot (0, 0)\n  amoebot (1, 0)\n}\n"
LOOSE = PAIR + "round {\n  release (0, 0) toward E\n}\n"
ENDLESS = PAIR + "var n = 0\nwhile true { n = 1 - n }\n"
LONG_PLAN = ("import std.hexagon\nimport std.plan\nstructure { hexagons(2, box((0, 0), 90, 90)) }\n"
             "let goal = reconfigure(to: cells(2, box((0, 0), 270, 30)))\n")
WIDE = 'let a = ["é😀", '
RICH = {"textDocument": {"hover": {"contentFormat": ["markdown", "plaintext"]},
                         "codeAction": {"codeActionLiteralSupport": {}}}}


class Served(unittest.TestCase):
    flags = ["--timeout", "100"]
    capabilities: dict[str, object] = dict(RICH)

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="amb é #")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.client = Client([AMB, "lsp", *self.flags], self.folder)
        self.client.request("initialize", capabilities=self.capabilities)

    def tearDown(self):
        self.assertIsNone(self.client.request("shutdown")["result"])
        self.assertEqual(self.client.finish(), 0)

    def only_diagnostic(self, text, name="a.amb"):
        self.client.type(text, name)
        return self.client.diagnostics(1, name)[0]


class Diagnostics(Served):
    def test_positions_count_utf16_units(self):
        for text in [WIDE + "nope]\n", "\ufeff" + WIDE + "nope]", "\r\n\r\n" + WIDE + "nope]\r\n"]:
            found = self.only_diagnostic(text)
            self.assertEqual((found["code"], found["range"]),
                             ("unknown-name", range_of(text, "nope")))

    def test_a_change_by_range(self):
        text = WIDE + "nope]\n"
        self.only_diagnostic(text)
        self.client.versions["a.amb"] += 1
        self.client.tell("didChange", "a.amb",
                         contentChanges=[{"range": range_of(text, "nope"), "text": "wrong"}])
        self.assertIn("`wrong`", self.client.diagnostics(1)[0]["message"])

    def test_the_quick_fix_of_a_conflict_mends_it(self):
        stuck = ("structure {\n  amoebot (0, 0) toward E\n  amoebot (0, 1) toward E\n}\n"
                 "round {\n  contract (0, 0) // é\n}\n")
        for text, conflict in [(LOOSE, "connectivity"), (stuck, "structural")]:
            found = self.only_diagnostic(text)
            self.assertEqual(found["code"], conflict)
            self.assertEqual(self.client.ask("codeAction", range=range_of(text, "structure")), [])
            action, = self.client.ask("codeAction", range=found["range"])
            mended = edited(text, action["edit"]["changes"][self.client.uri("a.amb")])
            subprocess.run([AMB, "check", "-"], input=mended.encode(), check=True,
                           capture_output=True)

    def test_a_warning_is_no_error(self):
        found = self.only_diagnostic(PAIR + "for i in 4..0 { round {} }\n")
        self.assertEqual((found["code"], found["severity"]), ("empty-range", 2))

    def test_a_shape_file_is_read_beside_the_script(self):
        (self.folder / "row.txt").write_text("##\n")
        found = self.only_diagnostic(PAIR + 'expect len(shape("row.txt")) == 3\n')
        self.assertIn("2", found["message"])
        self.assertEqual(found["code"], "expectation")

    def test_a_failing_test_is_reported_once(self):
        found = self.only_diagnostic('test "small" for n in 0..9 {\n  expect n < 3\n}\n')
        self.assertIn("small, n = 3", found["message"])

    def test_an_import_follows_the_editor_and_then_the_file(self):
        (self.folder / "b.amb").write_text("let size = 1\n")
        text = '// Uses b.\nimport "b.amb"\nfn twice() -> int = 2 * size\n'
        self.client.type(text)
        self.client.diagnostics(0)
        self.client.type("let size = nope\n", "b.amb")
        found, = self.client.diagnostics(1)
        self.assertEqual(found["range"], range_of(text, 'import "b.amb"'))
        self.assertEqual(found["relatedInformation"][0]["location"]["uri"],
                         self.client.uri("b.amb"))
        self.client.tell("didClose", "b.amb")
        self.assertEqual(self.client.diagnostics(0, "b.amb"), [])
        self.assertEqual(self.client.diagnostics(0), [])


class EndlessScripts(Served):
    flags = ["--timeout", "3600", "--limit", f"steps={2 ** 62}"]

    def test_one_holds_up_nothing(self):
        self.assertIn("var n: int", self.client.at_cursor(
            "hover", ENDLESS.replace("- n", "- $n"))["contents"]["value"])
        self.assertEqual(self.only_diagnostic(LOOSE, "b.amb")["code"], "connectivity")
        self.assertEqual(self.only_diagnostic(LOOSE)["code"], "connectivity")
        self.client.type(ENDLESS)
        self.assertEqual(self.client.diagnostics(0), [])


class CutOff(Served):
    flags = ["--timeout", "1", "--limit", f"steps={2 ** 62}", "--limit", f"rounds={2 ** 62}"]

    def test_it_says_so(self):
        for text in [ENDLESS, PAIR + "while true { round {} }\n", LONG_PLAN]:
            found = self.only_diagnostic(text)
            self.assertEqual((found["code"], found["severity"]), ("cancelled", 3))


class PlainEditor(Served):
    flags = ["--timeout", "100", "--stdio", "--clientProcessId=1"]
    capabilities = {"workspace": {"applyEdit": True}}

    def test_it_gets_no_markdown(self):
        text = "/// A count.\nlet size = 1\nlet a = si$ze\n"
        self.assertEqual(self.client.at_cursor("hover", text)["contents"],
                         {"kind": "plaintext", "value": "let size: int\nA count."})
        items = {item["label"]: item for item in self.client.at_cursor("completion", text)}
        self.assertEqual(items["size"]["documentation"], "let size: int\nA count.")
        self.assertLessEqual(max(item["kind"] for item in items.values()), 18)

    def test_a_quick_fix_is_a_command(self):
        command, = self.client.ask("codeAction", range=self.only_diagnostic(LOOSE)["range"])
        self.assertEqual(set(command), {"title", "command", "arguments"})
        self.client.request("workspace/executeCommand", command=command["command"],
                            arguments=command["arguments"])
        asked = self.client.wait_for(lambda m: m.get("method") == "workspace/applyEdit")
        self.client.send(id=asked["id"], result={"applied": True})
        changes = asked["params"]["edit"]["changes"]
        self.client.type(edited(LOOSE, changes[self.client.uri("a.amb")]))
        self.client.diagnostics(0)


class OwnLibrary(Served):
    def setUp(self):
        library = tempfile.TemporaryDirectory()
        self.addCleanup(library.cleanup)
        self.util = Path(library.name, "util.amb")
        self.util.write_text("private let hidden = 1\nfn size(n: int) -> int = n\n")
        self.flags = [*self.flags, "-I", library.name]
        super().setUp()

    def test_an_alias_of_a_file_in_an_import_folder(self):
        start = "import util as u // mine\n"
        self.assertEqual(self.client.at_cursor("definition", "import ut$il as u")["uri"],
                         self.util.as_uri())
        self.assertEqual(self.client.at_cursor("definition", start + "let a = u.si$ze(1)")["uri"],
                         self.util.as_uri())
        for marked, labels in [("let a = u.$", ["size"]), ("let a = util.$", [])]:
            offered = self.client.at_cursor("completion", start + marked)
            self.assertEqual([item["label"] for item in offered], labels)


class Backlog(Served):
    def test_edits_and_cancelled_requests_that_wait_cost_nothing(self):
        # The server is held in the first text for as long as nobody writes to this import.
        os.mkfifo(self.folder / "b.amb")
        self.client.type('import "b.amb"\n')
        with open(self.folder / "b.amb", "w"):
            for count in range(20):
                self.client.type(f"let a = nope{count}\n")
            self.client.send(id=7, method="textDocument/formatting", params={})
            self.client.send(method="$/cancelRequest", params={"id": 7})
            refused = self.client.wait_for(lambda message: message.get("id") == 7)
        self.assertEqual(refused["error"]["code"], -32800)
        self.assertIn("nope19", self.client.diagnostics(1)[0]["message"])
        self.assertLessEqual({message["params"]["version"] for message in self.client.unread}, {1})


class Names(Served):
    def hover(self, marked):
        return self.client.at_cursor("hover", marked)["contents"]["value"]

    def offers(self, marked):
        return {item["label"] for item in self.client.at_cursor("completion", marked)}

    def test_hover_gives_types_and_docs(self):
        self.assertEqual(self.hover('/// A name.\nlet b = "x"\n' + WIDE + "$b]\n"),
                         "```amb\nlet b: text\n```\nA name.\n")
        self.assertIn("fn line(", self.hover("let a = li$ne((0, 0), E, 2)"))
        self.assertIn("x: int", self.hover("let a = (1, 2)\nlet b = a.$x"))
        self.assertIsNone(self.client.at_cursor("hover", "let a = 1 $ \n"))
        self.assertIsNone(self.client.ask("hover", position={"line": 99, "character": 99}))

    def test_definition_in_the_document(self):
        text = 'let a = ["😀" for each in [1] if $each > 0]'
        self.assertEqual(self.client.at_cursor("definition", text),
                         {"uri": self.client.uri("a.amb"), "range": range_of(text, "each")})

    def test_definition_in_the_library_opens_a_file_that_works_too(self):
        for marked, name in [("import std.rhombus\nlet a = $cell(2, 0, 0)", "cell"),
                             ("let a = $line((0, 0), E, 2)", "line")]:
            found = self.client.at_cursor("definition", marked)
            path = unquote(urlparse(found["uri"]).path)
            text, start = Path(path).read_text(), found["range"]["start"]
            self.assertRegex(text.split("\n")[start["line"]][start["character"]:], f"^{name}\\(")
            self.client.type(text, path)
            self.assertEqual(self.client.diagnostics(0, path), [])
            self.assertEqual(self.client.ask("definition", path, position=start), found)

    def test_definition_of_an_import(self):
        (self.folder / "b.amb").write_text("")
        self.assertEqual(self.client.at_cursor("definition", 'import "./$b.amb"')["uri"],
                         self.client.uri("b.amb"))
        self.assertRegex(self.client.at_cursor("definition", "import std.$rhombus")["uri"],
                         "/stdlib/rhombus.amb$")

    def test_completion_knows_the_scope(self):
        text = ("import std.rhombus\nfn one(hidden: int) -> int = 1\n"
                "move two(mine: int) {\n  let early = 1\n  $\n  let late = 2\n}\nmove three() {}\n")
        offered = self.offers(text)
        self.assertLessEqual({"mine", "early", "one", "three", "slide", "line", "round"}, offered)
        self.assertFalse({"hidden", "late", "_"} & offered)
        self.assertNotIn("slide", self.offers("sl$"))

    def test_completion_in_unfinished_text(self):
        self.assertLessEqual({"size", "i", "NE"},
                             self.offers("let size = 1\nfor i in 0..2 {\n  round {\n  expand (s$"))

    def test_completion_after_a_dot(self):
        start = "import std.rhombus\nlet rider = cell(2, 0, 0)\n"
        self.assertEqual(self.offers(start + "in rider.$"), {"l", "frame"})
        self.assertEqual(self.offers(start + "f(1 + cell(2, 0, 0).frame.o$)"), {"origin", "x", "y"})
        self.assertEqual(self.offers("let at = {1: (0, 0)}\nlet b = {2: at[1].$"), {"x", "y"})
        self.assertIn("slide", self.offers(start + "rhombus.$"))
        self.assertNotIn("line", self.offers(start + "rhombus.$"))
        self.assertIn("rhombus", self.offers("import std.$"))

    def test_no_completion_in_comments_and_pictures(self):
        for text in ["// The end.$", 'let a = "b$"', 'let a = """\n # .$\n"""']:
            self.assertEqual(self.offers(text), set())

    def test_completion_answers_at_every_place(self):
        text = 'import std.rhombus\n.\nif a.b { f((1, "é").x[0]).y } ) }\n'
        for at in range(len(text) + 1):
            self.assertIsInstance(self.offers(text[:at] + "$" + text[at:]), set)


class Protocol(Served):
    def test_formatting(self):
        for text, tidy in [("round{\nkeep a // é😀\n}  // 😀",
                            "round {\n  keep a // é😀\n}  // 😀\n"),
                           ("round{\n", "round{\n")]:
            self.client.type(text)
            self.assertEqual(edited(text, self.client.ask("formatting")), tidy)

    def test_bad_messages_are_refused_and_the_server_goes_on(self):
        for body, code in [(b"{", -32700), (b"[" * 100000, -32700), (b"[]", -32600)]:
            self.client.send_bytes(body)
            self.assertEqual(self.client.wait_for(lambda m: "error" in m)["error"]["code"], code)
        self.client.send(method="textDocument/didOpen", params={})
        self.assertEqual(self.client.request("nothing")["error"]["code"], -32601)
        self.assertEqual(self.client.request("textDocument/hover")["error"]["code"], -32602)

    def test_other_input_ends_the_server(self):
        for given, status in [(b"", 1), (b"Content-Length: 9\r\n\r\n{", 1), (b"hello\n", 2),
                              (b"Content-Length: -1\r\n\r\n", 2), (b"x" * 5000, 2)]:
            done = subprocess.run([AMB, "lsp"], input=given, capture_output=True, timeout=120)
            self.assertEqual((done.returncode, done.stdout), (status, b""))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1] + sys.argv[2:])
