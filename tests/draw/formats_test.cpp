#include "runtime/draw/formats.h"
#include "tests/draw/samples.h"

#include <gif_lib.h>
#include <png.h>
#include <pugixml.hpp>

#include <cstdlib>

namespace amb::test {
namespace {

using Catch::Contains;

/// It would end or escape from a text in HTML, XML and TeX, and clear a terminal.
constexpr std::string_view kHostileNotes =
    R"(,"marks":[{"amoebots":[1],"color":"#12ab34","label":"</text>&}\\input{x}%$#^_~\u001b[2J"},)"
    R"({"amoebots":[0],"label":"é ð α → 漢 😀 \u0000 <!-- \"`--"}])";

pugi::xml_document svgOf(const Rendered &rendered) {
  pugi::xml_document document;
  REQUIRE(document.load_string(rendered.bytes.c_str()));
  return document;
}

std::vector<std::string> textsOf(const Rendered &rendered) {
  const pugi::xml_document document = svgOf(rendered);
  std::vector<std::string> texts;
  for (const pugi::xpath_node &text : document.select_nodes("//text"))
    texts.emplace_back(text.node().text().get());
  return texts;
}

/// An attribute of each circle of a class.
std::vector<double> circlesOf(const pugi::xml_document &svg, const std::string &role,
                              const char *attribute) {
  std::vector<double> values;
  for (const auto &circle : svg.select_nodes(("//g[@class='" + role + "']/circle").c_str()))
    values.push_back(circle.node().attribute(attribute).as_double());
  return values;
}

bool compiles(const TemporaryFolder &folder, const std::string &name) {
  const std::string command = "cd '" + folder.root() +
                              "' && pdflatex -no-shell-escape -halt-on-error " + name +
                              " </dev/null >/dev/null";
  return std::system(command.c_str()) == 0;
}

TEST_CASE("the default figure is a strip of the rounds and their result") {
  const Rendered rendered = render(pushTrace(), "a.SVG");
  CHECK(rendered.status == 0);
  CHECK((rendered.out + rendered.err).empty());
  CHECK(textsOf(rendered) == std::vector<std::string>{"round 1", "round 2", "after round 2"});
  CHECK(textsOf(render(pushTrace(9), "a.svg", {"--from", "2", "--to", "7", "--every", "4"})) ==
        std::vector<std::string>{"round 2", "round 6", "after round 7"});
  CHECK(textsOf(render(pushTrace(), "a.svg", {"--plain"})).empty());
  CHECK(textsOf(render(pushTrace(0), "a.svg")) == std::vector<std::string>{"start"});
}

TEST_CASE("a moment has its amoebots at the true time") {
  const std::string time = GENERATE("1/2", "0.5", ".50", "2/4");
  const pugi::xml_document svg = svgOf(render(pushTrace(), "a.svg", {"--round=1", "--time", time}));
  const std::vector<double> ends = circlesOf(svg, "expanding", "cx");
  const std::vector<double> pushed = circlesOf(svg, "amoebot", "cx");
  REQUIRE(ends.size() == 2);
  REQUIRE(pushed.size() == 1);
  CHECK((ends[1] - ends[0]) / (pushed[0] - ends[1]) == Approx(0.5).margin(0.01));
}

TEST_CASE("the palettes differ in what they draw") {
  const auto colorOf = [](const std::string &palette) -> std::string {
    const auto svg = svgOf(render(pushTrace(), "a.svg", {"--palette", palette}));
    return svg.select_node("//g[@class='contracting']").node().attribute("fill").value();
  };
  CHECK(colorOf("paper") == "#18a04a");
  CHECK(colorOf("colorblind") == "#e69f00");
}

TEST_CASE("stability adds figures to the captions, and the cut") {
  const Rendered rendered = render(pushTrace(1), "a.svg", {"--stability"});
  CHECK(textsOf(rendered) == std::vector<std::string>{"round 1, local 1", "after round 1, α 1"});
  CHECK_FALSE(circlesOf(svgOf(rendered), "cut", "cx").empty());
}

TEST_CASE("labels stay text") {
  const std::string trace = pushTrace(1, std::string(kHostileNotes));
  const Rendered svg =
      render(trace, "a.svg", {"--round", "0", "--around", "0,9", "--radius", "20"});
  CHECK_THAT(render(trace, "a.svg").bytes, Contains("#12ab34") && Contains("&lt;/text&gt;&amp;"));
  CHECK(textsOf(svg).size() == 3);
  CHECK_THAT(render(trace, "a.html").bytes, !Contains("</text>") && !Contains("<!--"));
  CHECK_THAT(show(trace).out, Contains("</text>&}") && !Contains("\x1b"));
  CHECK(picture::texText("a\\b{%$") == R"(a{\ttfamily\char92}b{\ttfamily\char123}\%{\char36})");
}

TEST_CASE("TikZ compiles by itself, and twice in a paper") {
  const TemporaryFolder folder;
  folder.write("figure.tex", render(pushTrace(2, std::string(kHostileNotes)), "a.tex").bytes);
  CHECK(compiles(folder, "figure.tex"));
  CHECK_THAT(folder.read("figure.log"), Contains("(1 page"));

  std::string everyCharacter;
  for (char32_t character = 1; character < 0x400; ++character) {
    std::string one;
    if (character < 0x80)
      one = {char(character)};
    else
      one = {char(0xc0 | character >> 6), char(0x80 | (character & 0x3f))};
    everyCharacter += picture::texText(one) + ' ';
  }
  folder.write("paper.tex", R"(\documentclass{article}\usepackage{tikz}\begin{document})"
                            R"(\input{figure}\par\resizebox{3cm}{!}{\input{figure}}\par )" +
                                everyCharacter + R"(\typeout{the end}\end{document})");
  CHECK(compiles(folder, "paper.tex"));
  CHECK_THAT(folder.read("paper.log"), Contains("the end") && !Contains("Missing character"));
}

TEST_CASE("a PNG has the colours of the SVG in the same places") {
  const std::vector<std::string> options{"--round", "1", "--time", "1", "--width", "400"};
  const pugi::xml_document svg = svgOf(render(pushTrace(), "a.svg", options));
  const std::string bytes = render(pushTrace(), "a.png", options).bytes;
  png_image image{.version = PNG_IMAGE_VERSION};
  REQUIRE(png_image_begin_read_from_memory(&image, bytes.data(), bytes.size()));
  std::vector<png_byte> pixels(PNG_IMAGE_SIZE(image));
  REQUIRE(png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr));
  CHECK(image.width == 400);
  const auto colorAt = [&](const std::string &role) {
    const std::size_t at = 3 * (std::size_t(circlesOf(svg, role, "cy").at(0)) * image.width +
                                std::size_t(circlesOf(svg, role, "cx").at(0)));
    return pixels[at] << 16 | pixels[at + 1] << 8 | pixels[at + 2];
  };
  CHECK(colorAt("expanding") == 0x1f68e8);
  CHECK(colorAt("amoebot") == 0x111318);
}

TEST_CASE("a GIF has twenty frames a second, and a long run is sped up") {
  const auto numFrames = [](int numRounds, std::vector<std::string> options) {
    const TemporaryFolder folder;
    const std::string path =
        folder.write("a.gif", render(pushTrace(numRounds), "a.gif", std::move(options)).bytes);
    GifFileType *file = DGifOpenFileName(path.c_str(), nullptr);
    REQUIRE(file);
    const int count = DGifSlurp(file) == GIF_OK ? file->ImageCount : -1;
    DGifCloseFile(file, nullptr);
    return count;
  };
  CHECK(numFrames(0, {}) == 1);
  CHECK(numFrames(2, {}) == 41);
  CHECK(numFrames(2, {"--speed", "4"}) == 11);
  CHECK(numFrames(3000, {}) == 601);
}

TEST_CASE("the same input gives the same bytes") {
  const std::string name = GENERATE("a.html", "a.svg", "a.png", "a.tex", "a.gif");
  const std::string first = render(pushTrace(), name).bytes;
  CHECK(first.size() > 1000);
  CHECK(first == render(pushTrace(), name).bytes);
}

TEST_CASE("the terminal shows a moment with its bonds") {
  CHECK(show(pushTrace(), {"--round", "1", "--time", "1/2"}).out ==
        "round 1, t = 1/2\n\n"
        " 0  e-e . o\n\n"
        "o amoebot   e expanding   . bond   row 0 starts at x = 0\n");
  CHECK_THAT(show(pushTrace(1)).out, Contains("after round 1") && Contains("o---o   o\n"));
  CHECK_THAT(show(traceOf(rowOf(30)), {"--width", "70"}).out, Contains("o o o o"));
}

} // namespace
} // namespace amb::test
