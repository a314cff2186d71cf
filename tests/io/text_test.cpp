#include "amb/limits.h"
#include "runtime/support/text.h"
#include "tests/support/folder.h"

#include <catch2/catch.hpp>
#include <fmt/core.h>

using namespace amb;
using namespace std::string_literals;

TEST_CASE("text is decoded however it was saved") {
  CHECK(decodeText("").empty());
  CHECK(decodeText("\xEF\xBB\xBFlet") == "let");
  CHECK(decodeText("a\r\nb\rc\n\r\n") == "a\nb\nc\n\n");
  CHECK(decodeText("é → 😀") == "é → 😀");
  CHECK(decodeText("caf\xE9 \x93q\x94 \x80") == "café “q” €");
  CHECK(decodeText("\xFF\xFEx\0\xE9\0\r\0\n\0\x3D\xD8\0\xDE"s) == "xé\n😀");
  CHECK(decodeText("\xFE\xFF\0x\0\xE9"s) == "xé");
  CHECK(decodeText("l\0e\0t\0"s) == "let");
  CHECK(decodeText("\0l\0e\0t"s) == "let");
  CHECK(decodeText("let x\0 = 100"s) == "let x\0 = 100"s);
}

TEST_CASE("broken sequences become valid UTF-8") {
  CHECK(decodeText("\xC3") == "Ã");
  CHECK(decodeText("\xC0\xAF") == "À¯");
  CHECK(decodeText("\xE0\x80\xAF") == "à€¯");
  CHECK(decodeText("\xED\xA0\x80") == "í\u00A0€");
  CHECK(decodeText("\xFF\xFE\x3D\xD8x\0"s) == "\uFFFDx");
  CHECK(decodeText("\xFF\xFEx\0y"s) == "x\uFFFD");
}

TEST_CASE("a JSON string is safe in a script element") {
  CHECK(jsonString("a\"b\\\n\t</script>") == R"("a\"b\\\n\u0009\u003c/script>")");
  CHECK(jsonString("\u2028é\xE9") == R"("\u2028éé")");
}

TEST_CASE("the table of limits in the docs is true") {
  const auto grouped = [](std::uint64_t value) {
    std::string digits = std::to_string(value);
    for (auto at = std::ssize(digits) - 3; at > 0; at -= 3)
      digits.insert(at, ",");
    return digits;
  };
  std::string table = "| name | default | counts |\n|---|--:|---|\n";
  for (const LimitInfo &info : limitTable())
    table +=
        fmt::format("| `{}` | {} | {} |\n", info.name, grouped(Limits().*info.field), info.unit);
  const std::string page = test::contentsOf("docs/limits.md");
  CHECK_THAT(page, Catch::Contains(table + "| |"));
  CHECK_THAT(page, Catch::Contains("| | ±" + grouped(kMaxCoordinate) + " |"));
  const Limits limits;
  CHECK(std::ssize(limitTable()) * 8 ==
        reinterpret_cast<const char *>(&limits.threads) - reinterpret_cast<const char *>(&limits));
}
