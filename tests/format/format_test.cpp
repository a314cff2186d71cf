#include "compiler/format/format.h"
#include "compiler/syntax/tokens.h"

#include <catch2/catch.hpp>

#include <random>

namespace amb {
namespace {

/// The formatted text, or the name of the first error in brackets.
std::string formatted(const std::string &text) {
  Sources sources;
  Diagnostics diagnostics;
  const auto result = formatScript(sources, sources.add({"a.amb", text, false}), diagnostics);
  return result ? *result : '[' + diagnostics.at(0).name.text() + ']';
}

const std::string kTidy = R"(// Every form of the language.
import std.rhombus
param n = 8      // amoebots
param steps = -2 // é

/// Twice `x`.
private fn twice(x: int, xs: [[node]] = []) -> int = 2 * x - -1

move walk(a: amoebot, m: rhombus.Rhombus) takes at most 2 {
  require n > 0 and not (n % 2 == 1) or
      n in [1, 2]
    else "a side of {n+1}  is odd"
  let shift = [(x, -x) for x in -1..n - 1 if x != 0][0].x
  in m.frame {
    round auto { shift a by shift * E }
    round {}
  }
  lay(a, from: (0, -1),
      as: twice(if n < 0 then -n else n))
}

structure {
  for i in 0..n { amoebot (2 * i, 0) toward E }
  object floor = [
    // Left to right.
    (0, -1),
    (1, -1), // last
  ]
  rhombi(n, """
    # . .
	 #   # #
  """)
}

if n > 1 { // the usual case
  round { expand (0, 0) toward E carrying [NE, SW] }
} else if n == 0 {
  // Nothing.
} else {
  return -1
}

test "walks" for l in [2, 4] fails "collision" {
  expect (true)
}
)";

/// The same tokens, with other spaces between them. Those before a comment are the author's.
std::string scrambled(const std::string &text, std::mt19937 &random) {
  Sources sources;
  const FileId file = sources.add({"a.amb", text, false});
  const std::vector<std::string> spaces{" ", "   ", "\t", "\u00A0"};
  std::string result;
  std::uint32_t end = 0;
  for (const Token &token : tokenize(sources, {file, 0, std::uint32_t(text.size())})) {
    const bool hasComment =
        sources[file].lineText(sources[file].position(end).line).find("//") != std::string::npos;
    if (hasComment && end > 0 && text[end - 1] != '\n')
      result += text.substr(end, token.span.begin - end);
    else
      result += spaces[random() % spaces.size()];
    result += token.text;
    end = token.span.end;
  }
  return result;
}

} // namespace

TEST_CASE("tidy text comes back unchanged") {
  CHECK(formatted(kTidy) == kTidy);
  CHECK(formatted("").empty());
}

TEST_CASE("spaces between tokens make no difference") {
  std::mt19937 random(1);
  for (int attempt = 0; attempt < 20; ++attempt)
    REQUIRE(formatted(scrambled(kTidy, random)) == kTidy);
}

TEST_CASE("untidy text becomes the given text, which then stays") {
  const auto [untidy, tidy] = GENERATE(table<std::string, std::string>({
      {"let a=(1,-2)", "let a = (1, -2)\n"},
      {"var m:{ node:(int,dir) }={ }", "var m: {node: (int, dir)} = {}\n"},
      {"let m=if a then{ 1:-2,k:v }else{k:0 for(k,_)in ks}",
       "let m = if a then {1: -2, k: v} else {k: 0 for (k, _) in ks}\n"},
      {"let m = {\n1: 2,\n}\nif a{m [1]+=-1}", "let m = {\n  1: 2,\n}\nif a { m[1] += -1 }\n"},
      {"while a not  in b[1 .. 2]{break}", "while a not in b[1..2] { break }\n"},
      {"let(a,b)=p\n(a,b)=(b,a)", "let (a, b) = p\n(a, b) = (b, a)\n"},
      {"always(a)and b{measure n=1}", "always (a) and b { measure n = 1 }\n"},
      {"let a = 1-2- - 3", "let a = 1 - 2 - -3\n"},
      {"for i in 0 .. n{amoebot(i,0)}", "for i in 0..n { amoebot (i, 0) }\n"},
      {"\n\nlet a = 1\n\n\n\nlet b = 2  \n\n\n", "let a = 1\n\nlet b = 2\n"},
      {" \n\t\n", ""},
      {"round\n{\n\ncontract (0, 0)\n\n}", "round {\n  contract (0, 0)\n}\n"},
      {"round {\n\n}", "round {}\n"},
      {"round // why\n{\nkeep a }", "round // why\n{\n  keep a\n}\n"},
      {"if a {\nf()\n}\nelse { g()\n}", "if a {\n  f()\n} else {\n  g()\n}\n"},
      {"if a { f() }\n  else { g() }", "if a { f() }\nelse { g() }\n"},
      {"if a {\n} // no\nelse {}", "if a {} // no\nelse {}\n"},
      {"repeat 2 { round { keep a\nkeep b } }",
       "repeat 2 {\n  round {\n    keep a\n    keep b\n  }\n}\n"},
      {"round { // c\n\n}", "round { // c\n}\n"},
      {"round {//c  \n//  d\t\nkeep a}", "round { //c\n  //  d\n  keep a\n}\n"},
      {"    let a=1      // x\n    let bc = 2   // y", "let a = 1    // x\nlet bc = 2   // y\n"},
      {"f(\"é\", g(1,\n2),\n3\n)", "f(\"é\", g(1,\n         2),\n  3\n)\n"},
      {"f(\"\"\"\n\"\"\")    // c", "f(\"\"\"\n\"\"\") // c\n"},
      {"let a = b |\n// c\nd", "let a = b |\n    // c\n    d\n"},
      {"structure { f(\"\"\"\n # \n\"\"\") }", "structure {\n  f(\"\"\"\n # \n\"\"\")\n}\n"},
  }));
  CHECK(formatted(untidy) == tidy);
  CHECK(formatted(tidy) == tidy);
}

TEST_CASE("a line is quoted with the spaces of the layout, whatever it lacks") {
  Sources sources;
  const FileId file = sources.add({"a.amb", "\t1 ) ) ,f( -2\n\n}else{   // c \n", false});
  CHECK(formatLine(sources, file, 1) == "1)), f(-2");
  CHECK(formatLine(sources, file, 2).empty());
  CHECK(formatLine(sources, file, 3) == "} else { // c");
}

TEST_CASE("a syntax error gives no text") {
  CHECK(formatted("round {\n") == "[syntax]");
  CHECK(formatted("let a = (1, 2]\n") == "[syntax]");
  CHECK(formatted("let a = 1)\n") == "[syntax]");
  CHECK(formatted("let a = \"open\n") == "[syntax]");
  CHECK(formatted("let a = 1;\n") == "[stray-character]");
}

TEST_CASE("whatever still parses after line ends are moved is formatted once and for all") {
  const std::vector<std::string> insertions{"\n", "\n\n\n", " // c\n", "\n// c\n", "  // c\n\n"};
  std::mt19937 random(2);
  int parsed = 0;
  for (int attempt = 0; attempt < 400; ++attempt) {
    std::string text = kTidy;
    for (int change = 0; change < 2; ++change) {
      const std::size_t at = text.find_first_of(" \n)]}", random() % text.size());
      text.replace(at, text[at] == '\n' ? 1 : 0, insertions[random() % insertions.size()]);
    }
    if (const std::string once = formatted(text); !once.starts_with('[')) {
      ++parsed;
      REQUIRE(formatted(once) == once);
    }
  }
  CHECK(parsed > 100);
}

} // namespace amb
