// The commands that help with writing scripts: new, fmt, doc and explain.
#include "tests/support/command_line.h"
#include "tools/api/reference/errors.h"
#include "tools/api/reference/library.h"

#include <catch2/catch.hpp>
#include <llvm/ADT/StringExtras.h>

#include <set>

namespace amb::test {

using Catch::Contains;
using Catch::StartsWith;

TEST_CASE("new writes a script that runs, passes its test and is formatted") {
  const TemporaryFolder folder;
  CHECK_THAT(runAmbIn(folder, {"new", "a/my dance"}).out, Contains("run 'a/my dance/main.amb'"));
  REQUIRE(folder.files() == std::vector<std::string>{"a/my dance/main.amb"});
  const std::string script = folder.path("a/my dance/main.amb");
  CHECK_THAT(contentsOf(script), Contains("\ntest \""));
  CHECK(runAmb({"run", script}).status == 0);
  CHECK(runAmb({"test", script}).status == 0);
  CHECK(runAmb({"fmt", "--check", script}).status == 0);
}

TEST_CASE("new replaces nothing") {
  const TemporaryFolder folder;
  folder.write("main.amb", "mine");
  const CommandResult result = runAmbIn(folder, {"new", GENERATE(".", "main.amb", "")});
  CHECK(result.status == 2);
  CHECK_THAT(result.err, Contains("[io]"));
  CHECK(folder.read("main.amb") == "mine");
}

TEST_CASE("fmt rewrites the scripts of a folder, and nothing else") {
  const TemporaryFolder folder;
  for (const char *name : {"a.amb", "sub/B.AMB", ".hidden/c.amb", "d.txt"})
    folder.write(name, "let a=1");
  folder.write("tidy.amb", "let a = 1\n");

  const CommandResult checked = runAmbIn(folder, {"fmt", "--check", "."});
  CHECK(checked.status == 1);
  CHECK(checked.out == "./a.amb: not formatted\n./sub/B.AMB: not formatted\n");
  CHECK(folder.read("a.amb") == "let a=1");

  CHECK(runAmbIn(folder, {"fmt", "."}).status == 0);
  CHECK(folder.read("a.amb") == "let a = 1\n");
  CHECK(folder.read("sub/B.AMB") == "let a = 1\n");
  CHECK(folder.read(".hidden/c.amb") == "let a=1");
  CHECK(folder.read("d.txt") == "let a=1");
  CHECK(runAmbIn(folder, {"fmt", "--check", "."}).status == 0);
}

TEST_CASE("fmt leaves a broken file alone and goes on") {
  const TemporaryFolder folder;
  folder.write("bad.amb", "let a=(1\r\n");
  folder.write("good.amb", "let a=1");
  const CommandResult result = runAmbIn(folder, {"fmt", "bad.amb"});
  CHECK(result.status == 1);
  CHECK_THAT(result.err, StartsWith("bad.amb:1:7: error:"));
  CHECK(runAmbIn(folder, {"fmt", "missing.amb", "bad.amb", "good.amb"}).status == 2);
  CHECK(folder.read("bad.amb") == "let a=(1\r\n");
  CHECK(folder.read("good.amb") == "let a = 1\n");
}

TEST_CASE("fmt reads what people save, and writes UTF-8") {
  using namespace std::string_literals;
  const std::string saved = GENERATE("\xEF\xBB\xBF// é\r\n"s, "\xFF\xFE/\0/\0 \0\xE9\0"s);
  CHECK(runAmb({"fmt", "-"}, saved).out == "// é\n");
}

TEST_CASE("fmt keeps the bytes of a comment in any code page") {
  const std::string comment = "// \x80\x81\xE9\xC2\xB9\xA0\xFF";
  CHECK(runAmb({"fmt", "-"}, "let\xA0x=1 " + comment + "\r\n").out ==
        "let x = 1 " + comment + '\n');
}

TEST_CASE("fmt does not change the trace of an example") {
  const std::string path =
      GENERATE(as<std::string>(), "examples/rhombus/slide.amb", "tools/api/starter.amb");
  const TemporaryFolder folder;
  const std::string untidy = llvm::join(llvm::split(contentsOf(path), ", "), " ,\t");
  folder.write("a.amb", untidy);
  const CommandResult before = runAmbIn(folder, {"run", "a.amb", "-o", "-"});
  REQUIRE(before.status == 0);
  REQUIRE(runAmbIn(folder, {"fmt", "a.amb"}).status == 0);
  CHECK(folder.read("a.amb") != untidy);
  CHECK(runAmbIn(folder, {"run", "a.amb", "-o", "-"}).out == before.out);
}

TEST_CASE("doc finds a name with or without its module") {
  const std::string entry = runAmb({"doc", "std.rhombus.slide"}).out;
  CHECK_THAT(entry, StartsWith("std.rhombus: move slide("));
  CHECK(runAmb({"doc", "rhombus.slide"}).out == entry);
  CHECK_THAT(runAmb({"doc", "slide"}).out, Contains(entry));
  CHECK_THAT(runAmb({"doc", "line"}).out, StartsWith("prelude: fn line("));
  CHECK_THAT(runAmb({"doc", "std.rhombus"}).out, Contains("\nmove slide("));
  CHECK_THAT(runAmb({"doc"}).out, Contains("std.rhombus\n") && Contains(" slide"));
  CHECK(runAmb({"doc", "slied"}).status == 2);
  CHECK_THAT(runAmb({"doc", "slied"}).err, Contains("did you mean `slide`?"));
}

TEST_CASE("each name of the library is documented") {
  for (const LibraryModule &module : libraryModules()) {
    std::string previous;
    for (const LibraryEntry &entry : entriesOf(module)) {
      CAPTURE(module.name, entry.symbol.signature);
      CHECK((!entry.symbol.doc.empty() || entry.symbol.name == previous));
      previous = entry.symbol.name;
    }
  }
}

TEST_CASE("examples in doc comments become code blocks") {
  CHECK(docMarkdown("One.\n    a\n\n      b\nTwo.\n\nThree.\n    c", "```x") ==
        "One.\n\n```x\na\n\n  b\n```\n\nTwo.\n\nThree.\n\n```x\nc\n```\n");
}

TEST_CASE("explain prints one section of the page of errors") {
  const std::string text = runAmb({"explain", "usage"}).out;
  CHECK_THAT(text, StartsWith("usage\n\nThe command line") && Contains("\n    $ amb chek") &&
                       !Contains("```") && !Contains("## "));
  CHECK(runAmb({"explain", "[Usage]"}).out == text);
  CHECK_THAT(runAmb({"explain", "usaeg"}).err, Contains("did you mean `usage`?"));
  CHECK_THAT(runAmb({"explain"}).out, Contains("\nusage\n"));
}

TEST_CASE("no error is explained twice") {
  std::set<std::string> names;
  for (const Explanation &explanation : explanations()) {
    CAPTURE(explanation.name);
    CHECK(names.insert(explanation.name).second);
  }
}

} // namespace amb::test
