// Scripts that the tests make up: odd files, limits, repairs, and random walks of modules.
#include "tests/language/scripts.h"
#include "tests/support/command_line.h"

#include <catch2/catch.hpp>

namespace amb::test {
namespace {

using Catch::Contains;

std::string times(std::string_view text, std::size_t count) {
  std::string all;
  while (count-- > 0)
    all += text;
  return all;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos;
       at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

} // namespace

TEST_CASE("a script means the same however it was saved") {
  const std::string plain =
      "import std.rhombus\n\nstructure { // one\n  rhombi(2, \"\"\"\n  # #\n  \"\"\")\n}\n"
      "rotate(cell(2, 0, 0), clockwise)\n";
  std::string utf16 = "\xFF\xFE";
  for (const char c : plain)
    utf16 += {c, '\0'};
  const CommandResult expected = runAmb({"run", "-", "--json"}, plain);
  REQUIRE(expected.status == 0);
  for (const std::string &variant :
       {"\xEF\xBB\xBF" + plain, utf16, replaced(plain, "\n", "\r\n"), replaced(plain, "\n", "\r"),
        replaced(plain, "\n", "\n\n"), replaced(plain, " ", "\t"), replaced(plain, " ", "\xC2\xA0"),
        replaced(plain, "one", "gr\xF6\xDF\x65"), plain.substr(0, plain.size() - 1),
        replaced(plain, "structure {", "structure\n{")}) {
    INFO(variant);
    CHECK(runAmb({"run", "-", "--json"}, variant).out == expected.out);
  }
  const TemporaryFolder folder;
  CHECK(runAmb({"run", folder.write("ä b/Größe.AMB", plain), "--json"}).out == expected.out);
}

TEST_CASE("the caret counts characters, and a long line is cut around it") {
  CHECK_THAT(runAmb({"check", "-"}, "print(\"größe\" + oops)").err,
             Contains("<stdin>:1:17:") && Contains("|                 ^~~~\n"));
  const std::string err = runAmb({"check", "-"}, "print([" + times("1, ", 500) + "oops])").err;
  CHECK_THAT(err, Contains("…") && Contains("oops"));
  CHECK(err.size() < 500);
}

TEST_CASE("deep and long input is refused by name") {
  constexpr std::size_t kMany = 50'000;
  const auto refuses = [](const std::string &source, const char *what) {
    CHECK_THAT(errorOf(kOne + source, {.valueBytes = 1 << 26}),
               Catch::StartsWith("limit: ") && Contains(what));
  };
  refuses("let x = " + times("(", kMany) + "1" + times(")", kMany), "nested brackets");
  refuses("let x = " + times("[", kMany) + times("]", kMany), "nested brackets");
  refuses("let x = " + times("{1: ", kMany) + times("}", kMany), "nested brackets");
  refuses(times("if true {\n", kMany) + times("}\n", kMany), "nested brackets");
  for (const std::string &value :
       {"1" + times(" + 1", kMany), times("-", kMany) + "1", times("not ", kMany) + "true",
        "(0, 0)" + times(".x", kMany), "[1" + times(" for i in 0..1", kMany) + "]"})
    refuses("let x = " + value, "operators in one expression");
  refuses("x" + times("[0]", kMany) + " = 1", "operators in one expression");
  refuses("let x = " + times("if true then 1 else ", kMany) + "1", "conditions nest");
  refuses("let t = E\n" + times("if true { let t = (t, t)\n", 50) + times("}\n", 50),
          "a type has more than");
  CHECK(errorOf(kOne + "if false { }" + times(" else if false { }", 5000)).empty());
  CHECK(errorOf(kOne + "expect 900 == 0" + times(" + 1", 900)).empty());
  refuses("move m() {\nparallel { m() }\n}\nm()", "`call-depth`");
  refuses("move m() {\nreverse {\n" + kOne + "m()\n}\n}\nm()", "nested `reverse` blocks");
  refuses("var s = \"x\"\nwhile true { s = s + s }", "`value-bytes`");
  refuses("var m = {0: 0}\nwhile true { m[len(m)] = 1 }", "`value-bytes`");
  CHECK_THAT(errorOf(kOne + std::string("let x = 1\0", 10)), Catch::StartsWith("stray-character"));
}

TEST_CASE("at most 20 errors are shown") {
  const Compilation script = compile("test.amb", times("let = 1\n", 100));
  REQUIRE(script.diagnostics.size() == kMaxErrors);
  CHECK_THAT(script.diagnostics.back().detail, Contains("further errors"));
}

TEST_CASE("a cancelled script stops") {
  Run run({.cancelled = [] { return true; }});
  CHECK(execute(compile("test.amb", kOne + "while true { }"), run)->name.text() == "cancelled");
}

TEST_CASE("the help of a conflict works when it is applied") {
  for (const char *path :
       {"examples/conflicts/connectivity.amb", "examples/conflicts/structural.amb",
        "examples/conflicts/merge.amb", "tests/language/cases/fail_connectivity_in_loop.amb",
        "tests/language/cases/fail_structural_in_frame.amb"}) {
    INFO(path);
    std::string source = contentsOf(path);
    Run run;
    const std::optional<Diagnostic> error = execute(compile(path, source), run);
    REQUIRE(error);
    REQUIRE(error->fix.size() == 1);
    const auto &[span, text] = error->fix[0];
    CHECK(errorOf(source.replace(span.begin, span.end - span.begin, text)).empty());
  }
}

TEST_CASE("a run leaves an existing trace alone unless it is valid or asked not to") {
  const TemporaryFolder folder;
  const std::string trace = folder.write("out.jsonl", "before");
  const std::string bad = "examples/conflicts/collision.amb";
  CHECK(runAmb({"run", bad, "-o", trace}).status == 1);
  CHECK(runAmb({"run", "-", "-o", trace}, kOne + "expect false").status == 1);
  CHECK(runAmb({"run", "-", "-o", trace, "-D", "x=1"}, kOne).status == 2);
  CHECK(folder.read("out.jsonl") == "before");
  CHECK(folder.files().size() == 1);

  CHECK(runAmb({"run", bad, "-o", trace, "--keep-invalid"}).status == 1);
  CHECK_THAT(runAmb({"verify", trace, "--json"}).out, Contains(R"("conflict":"collision")"));

  const CommandResult piped = runAmb({"run", "examples/rhombus/slide.amb", "-o", "-"});
  CHECK_THAT(piped.err, Contains("valid: 2 rounds"));
  CHECK_THAT(piped.out, Contains(R"("file":"examples/rhombus/slide.amb")") && Contains("#e69f00"));
  CHECK(runAmb({"verify", "-"}, piped.out).status == 0);
}

TEST_CASE("the rhombical examples hold at every size") {
  const auto holds = [](const std::string &name, std::vector<std::string> values) {
    values.insert(values.begin(), {"check", "examples/rhombus/" + name + ".amb"});
    const CommandResult result = runAmb(values);
    INFO(result.err);
    CHECK(result.status == 0);
  };
  const std::string sizes = "--for=l=2,4,...,16", both = "--for=stable=false,true";
  for (const char *name : {"contract", "reorient", "realign"})
    holds(name, {sizes});
  for (const char *name : {"slide", "rotate"})
    holds(name, {sizes, both});
  holds("tunnel", {sizes, both, "--for=k=1,2,...,5"});
  for (const char *name : {"leapfrog", "monkey_straight", "monkey_diagonal"}) {
    holds(name, {sizes});
    holds(name, {"--for=l=4,8,12", "-Dstable=true"});
  }
  CHECK(runAmb({"check", "examples/gap.amb", "examples/custom", "--json"}).status == 0);
}

} // namespace amb::test
