// Slips get a message that names their cause, and doubtful scripts a warning.
#include "tests/language/scripts.h"

#include <catch2/catch.hpp>

namespace amb::test {
namespace {

struct Slip {
  const char *source, *words;
};

const std::string kDeclared =
    "let l = 8\nlet p = (3, 4)\nvar xs = [1]\nvar r = box((0, 0), 3, 3)\n";

} // namespace

TEST_CASE("a habit of another language gets one error, with its translation") {
  for (const auto &[source, words] : std::initializer_list<Slip>{
           {"if l > 1 && l < 9 {}", "`and`"},
           {"if l > 1 || l < 9 {}", "`or`"},
           {"if free(p) & true {}", "`and`"},
           {"if !true {}", "`not`"},
           {"if l {}", "n != 0"},
           {"if xs {}", "len(xs) > 0"},
           {"if l is 8 {}", "`==`"},
           {"if l > 1:", "braces"},
           {"if l > 1:\n  n = 1\nelse:\n  print(2)\nprint(n)", "braces"},
           {"def f(x):\n  return x", "`fn name"},
           {"List<int> ys = xs", "`let name"},
           {"std::vector<int> ys", "`let name"},
           {"fn f(n: int) -> int { n * 2 }", "`return` it"},
           {"print(\"side\", l)", "braces"},
           {"print(max(1, 2, l))", "in a list"},
           {"print(line(0, 0, E, 3))", "parentheses of its own"},
           {"xs =+ [1]", "`+=`"},
           {"if (l > 1) print(l)", "braces"},
           {"if true {} elif false {}", "else if"},
           {"for (var i = 0; i < 3; i += 1) {}", "0..n"},
           {"for (int i = 0; i < 3; i++) {}", "0..n"},
           {"for (x in xs) {}", "without parentheses"},
           {"foreach (x in xs) {}", "for x in xs"},
           {"for i in range(3) {}", "0..n"},
           {"for i in l {}", "0..n"},
           {"for i in 0..l // 2 {\n}", "`/` divides"},
           {"def f(n: int) -> int { return n }", "`fn name"},
           {"void f() {}", "`fn name"},
           {"fn f(int n) {}", "`n: int`"},
           {"fn f(n) {}", "`n: int`"},
           {"fn f(n: int): int { return n }", "`-> int`"},
           {"fn f(n: list[int]) {}", "`[int]`"},
           {"fn f(n: str) {}", "`text`"},
           {"int n = 3", "`let name"},
           {"n = 3", "`let n = …`"},
           {"var n: int", "first value"},
           {"let a, b = 1, 2", "`(a, b)`"},
           {"l++", "`name += 1`"},
           {"let n = l ** 2", "power"},
           {"let n = l ^ 2", "power"},
           {"let n = 1.5", "integers"},
           {"let n = l > 2 ? 1 : 2", "then"},
           {"let n = 1 if l > 2 else 2", "then"},
           {"let n = 1 +\n  2", "parentheses"},
           {"let n = True", "`true`"},
           {"let n = p[0]", "`.x`"},
           {"let n = xs[-1]", "last(xs)"},
           {"let n = xs[1:]", "xs[1..len(xs)]"},
           {"let n = xs[1..]", "xs[1..len(xs)]"},
           {"let n = xs.Count", "len(xs)"},
           {"let n = xs.size()", "len(xs)"},
           {"let n = sum(x for x in xs)", "square brackets"},
           {"let n = {1, 2}", "a list is"},
           {"let n = \"side \" + l", "braces"},
           {"let n = f\"{l}\"", "leave out the `f`"},
           {"let n = Math.Max(1, 2)", "built in"},
           {"let n = max(l, b=2)", "`b: 2`"},
           {"let q = line(start=p, E, 3)", "`start: p`"},
           {"xs.append(4)", "`xs = xs + [4]`"},
           {"xs += 4", "brackets"},
           {"sorted(xs)", "assign the result"},
           {"r |= p", "`[p]`"},
           {"var q = p\nq.x = 1", "whole node"},
           {"print l", "print(value)"},
           {"assert l > 1", "`expect"},
           {"Console.WriteLine(l)", "print(l)"},
           {"from std.rhombus import slide", "import std.rhombus"},
       }) {
    INFO(source);
    const std::string whole = kDeclared + source;
    CHECK(compile("test.amb", whole).diagnostics.size() <= 1);
    CHECK_THAT(faultOf(whole).value().help, Catch::Contains(words));
  }
}

TEST_CASE("a script that is likely not what was meant gets a warning, and stays valid") {
  const auto warningsOf = [](const std::string &source) {
    const Compilation script = compile("test.amb", kDeclared + source);
    REQUIRE(script.program);
    std::string names;
    for (const Diagnostic &warning : script.warnings)
      names += warning.name.text();
    return names;
  };
  for (const auto &[source, name] : std::initializer_list<Slip>{
           {"let half = l // 2", "comment-division"},
           {"let n = 9 // 2 + l", "comment-division"},
           {"xs[0] = (l + 1) // l", "comment-division"},
           {"fn half(n: int) -> int = n // 2", "comment-division"},
           {"expect 4 == l // 2", "comment-division"},
           {"let middle = p // 2", "comment-division"},
           {"fn down(n: int) -> [int] = n - 1..-1", "empty-range"},
           {"let turned = r at here()", "no-effect"},
           {"let q = p + (1, 0) at here()", "no-effect"},
           {"let ring = r - (1, 1)", "shifted-region"},
           {"for q in r { r = r - q }", "shifted-region"},
           {"r -= first(r)", "shifted-region"},
           {"r = r + (3, 0)", "shifted-region"},
           {"r += p", "shifted-region"},
           {"for x in 4..0 {}", "empty-range"},
           {"for x in l - 1..-1 {}", "empty-range"},
           {"let back = len(xs) - 1..0", "empty-range"},
           {"let d = turn(E, 60)", "full-turn"},
           {"let d = turn(E, -120)", "full-turn"},
           {"let q = picture(\"\"\"\n# # #\n#   #\n\"\"\")", "picture-gap"},
           // None of these is a slip.
           {"let n = l // modules", ""},
           {"let n = l // 2 modules", ""},
           {"let n = 2 * l    // 16", ""},
           {"let q = line(p, E, 3) at here()", ""},
           {"let q = r - low(r)", ""},
           {"let q = r + (3, 0)", ""},
           {"r = r - 2 * E + NE", ""},
           {"for x in 1..l - 8 {}", ""},
           {"for x in -l..0 {}", ""},
           {"let d = turn(E, 6)", ""},
           {"let q = picture(\"\"\"\n# # #\n# . #\n\"\"\")", ""},
       }) {
    INFO(source);
    CHECK(warningsOf(source) == name);
  }
}

TEST_CASE("the words of the upper layer can be names") {
  for (const std::string word : {"always", "as", "break", "continue", "measure", "obstacle"}) {
    INFO(word);
    std::string source = "move @(n: int) { round {} }\n" + kOne +
                         "var @ = [1]\n@ = @ + [2]\n@ += [\n@[0]\n]\n@[0] = 5\n@(@[1])\n"
                         "for x in @ { @(x) }\nexpect @ == [5, 2, 1] and rounds() == 4";
    for (std::size_t at = source.find('@'); at != std::string::npos; at = source.find('@'))
      source.replace(at, 1, word);
    CHECK_THAT(errorOf(source), Catch::Equals(""));
  }
}

} // namespace amb::test
