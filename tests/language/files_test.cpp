// Scripts among other files: imports, shapes, traces of tests, and the library's privileges.
#include "tests/language/scripts.h"
#include "tests/support/command_line.h"

#include <catch2/catch.hpp>

#include <filesystem>

namespace amb::test {

using Catch::Contains;

TEST_CASE("an import is found beside the script, and then in the import folders") {
  const TemporaryFolder folder;
  folder.write("one/util.amb", "fn size() -> int = 1\n");
  folder.write("two/util.amb", "fn size() -> int = 2\n");
  folder.write("work/main.amb", "import util\n" + kOne + "print(size())\n");
  const auto printed = [&](std::vector<std::string> words) {
    words.emplace_back("work/main.amb");
    return runAmbIn(folder, words).err;
  };
  CHECK_THAT(printed({"run"}), Contains("[import]") && Contains("-I"));
  CHECK(printed({"run", "-I", "one", "-I", "two"}) == "1\n");
  CHECK(printed({"check", "-I", "two", "-I", "one"}) == "2\n");
  CHECK_THAT(printed({"check", "-I", "three"}), Contains("no such folder"));
  folder.write("work/util.amb", "fn size() -> int = 3\n");
  CHECK(printed({"run", "-I", "one"}) == "3\n");
}

TEST_CASE("`as` tells two imports of one name apart") {
  const TemporaryFolder folder;
  folder.write("a/util.amb", "fn size() -> int = 1\n");
  folder.write("b/my-util.amb",
               "let n = 2\nfn size() -> int = n\nmodule Dot() { amoebot (0, 0) }\n");
  const auto errors = [&](const std::string &source) {
    folder.write("main.amb", "import a.util\nimport \"b/my-util.amb\"" + source);
    return runAmbIn(folder, {"check", "main.amb"}).err;
  };
  CHECK_THAT(errors("\nprint(size())"), Contains("`import \"b/my-util.amb\" as other`"));
  CHECK(errors(" as other\nlet dot: other.Dot = other.Dot()\nstructure { place dot }\n"
               "print([size(), other.size(), other.n])") == "[1, 2, 2]\n");
  CHECK_THAT(errors(" as other\nprint(n)"), Contains("write `other.n`"));
}

TEST_CASE("a file is one file by any path") {
  const TemporaryFolder folder;
  const std::string dot = folder.write("parts/dot.amb", "module Dot() { amoebot (0, 0) }\n");
  folder.write("parts/rest.amb", "import dot\nmove rest(d: Dot) { round {} }\n");
  std::filesystem::create_symlink(dot, std::filesystem::path(dot).replace_filename("link.amb"));
  for (const std::string &path : {dot, std::string("parts/link.amb")}) {
    folder.write("main.amb", ("import \"" + path)
                                 .append("\"\nimport parts.rest\n")
                                 .append(kOne)
                                 .append("rest(Dot())\n"));
    CHECK_THAT(runAmbIn(folder, {"check", "main.amb"}).err, Catch::Equals(""));
  }
}

TEST_CASE("a folder's name gives a script no privileges") {
  const TemporaryFolder folder;
  folder.write("stdlib/mine.amb", kOne + "print(alone())\n");
  folder.write("stdlib/prelude.amb", "native fn abs(n: int) -> int\n");
  CHECK_THAT(runAmbIn(folder, {"check", "stdlib/mine.amb"}).err, Contains("[unknown-name]"));
  CHECK_THAT(runAmbIn(folder, {"check", "stdlib/prelude.amb"}).err, Contains("[misplaced]"));
}

TEST_CASE("every definition of the library is sound, also those that nothing calls") {
  for (const auto &entry : std::filesystem::directory_iterator("stdlib"))
    if (entry.is_regular_file()) {
      INFO(entry.path());
      CHECK_THAT(runAmb({"check", entry.path()}).err, Catch::Equals(""));
    }
}

TEST_CASE("a script reads a shape, which no output replaces") {
  const TemporaryFolder folder;
  folder.write("work/main.amb", "param file = \"ell.txt\"\n"
                                "structure { for p in shape(file) { amoebot p } }\n"
                                "measure height = high(occupied()).y + 1\n");
  folder.write("work/ell.txt", "# .\n# #\n");
  folder.write("tall.txt", "#\n#\n#\n");
  folder.write("work/shape.jsonl", "#\n");
  const auto run = [&](const std::string &more) {
    return runAmbIn(folder, {"run", "work/main.amb", "--json", more});
  };
  CHECK_THAT(run("-Dfile=ell.txt").out, Contains(R"("amoebots":3)") && Contains(R"("height":2)"));
  CHECK_THAT(run("-Dfile=\"tall.txt\"").out, Contains(R"("height":3)"));
  CHECK_THAT(run("-Dfile=none.txt").err,
             Contains("main.amb:2:22: error: work/none.txt: cannot read"));
  CHECK(runAmbIn(folder, {"run", "work/main.amb", "-Dfile=shape.jsonl", "-o", "work/shape.jsonl"})
            .status == 2);
  CHECK(folder.read("work/shape.jsonl") == "#\n");
}

TEST_CASE("scripts of one name keep the traces of their tests apart") {
  const TemporaryFolder folder;
  for (const char *path : {"a/main.amb", "b/main.amb"})
    folder.write(path, "test \"t\" {\n" + kOne + "}\n");
  REQUIRE(runAmbIn(folder, {"test", "a", "b", "--traces", "out"}).status == 0);
  CHECK_THAT(folder.read("out/main-1-1.jsonl"), Contains("amb-trace"));
  CHECK_THAT(folder.read("out/main.2-1-1.jsonl"), Contains("amb-trace"));
}

TEST_CASE("each failing case is named, and each failing test explained") {
  const CommandResult result =
      runAmb({"test", "-"}, "test \"many\" for n in 0..7 { expect n < 0 }\n"
                            "test \"last\" { print(1 / 0) }\n");
  CHECK_THAT(result.out, Contains("many, n = 6") && Contains(": last") && Contains("8 failed"));
  CHECK_THAT(result.err, Contains("[division-by-zero]") && !Contains("left side is 6"));
}

TEST_CASE("`amb doc` describes a file of one's own") {
  const TemporaryFolder folder;
  folder.write("tri.amb",
               "// Triangles.\n\n/// Its nodes.\nfn area(n: int) -> int = n * (n + 1) / 2\n"
               "private fn hidden() {}\n");
  CHECK(runAmbIn(folder, {"doc", "tri.amb"}).out ==
        "tri.amb\n  Triangles.\n\nfn area(n: int) -> int\n  Its nodes.\n");
  folder.write("bad.amb", "let x = y\n");
  CHECK_THAT(runAmbIn(folder, {"doc", "bad.amb"}).err, Contains("bad.amb:1:9"));
}

TEST_CASE("a trace has the parameters, the tiles and the last marks of its script") {
  const CommandResult result = runAmb({"run", "-", "-o", "-", "-Dways=[(2, W)]"}, R"(
    param ways = [(1, E)]
    module Dot() { amoebot (0, 0) }
    module Two() { for x in 0..2 { place Dot() + (x, 0) } }
    structure {
      place Two()
      object load = [(0, 1)]
      color(load, "red")
    }
    parallel for word in ["a", "b", "a"] {
      caption(word)
      round {}
    }
    outline([(5, 5)], "goal")
  )");
  CHECK_THAT(result.out, Contains(R"("ways":"[(2, W)]")") && Contains(R"("objects":[0])") &&
                             Contains(R"("a; b")") && Contains(R"("nodes":[[5,5]])") &&
                             Contains(R"("module":"Dot")") && !Contains(R"("module":"Two")"));
}

} // namespace amb::test
