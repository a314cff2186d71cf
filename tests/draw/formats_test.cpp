#include "amb/render.h"
#include "runtime/draw/font.h"
#include "runtime/draw/tex.h"
#include "tests/draw/svg.h"

#include <gif_lib.h>
#include <png.h>

#include <filesystem>

namespace amb::test {
namespace {

using Catch::Contains;

TEST_CASE("the default figure is a strip of the rounds and their result") {
  const Drawn rendered = render(pushTrace(), "a.SVG");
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
  const Drawn rendered = render(pushTrace(1), "a.svg", {"--stability"});
  CHECK(textsOf(rendered) == std::vector<std::string>{"round 1, local 1", "after round 1, α 1"});
  CHECK_FALSE(circlesOf(svgOf(rendered), "cut", "cx").empty());
}

TEST_CASE("labels stay text") {
  const std::string trace = pushTrace(1, std::string(kHostileNotes));
  const Drawn svg = render(trace, "a.svg", {"--round", "0", "--around", "0,9", "--radius", "20"});
  CHECK_THAT(render(trace, "a.svg").bytes, Contains("#12ab34") && Contains("&lt;/text&gt;&amp;"));
  CHECK(textsOf(svg).size() == 3);
  CHECK_THAT(render(trace, "a.html").bytes, !Contains("</text>") && !Contains("<!--"));
  CHECK_THAT(show(trace).out, Contains("</text>&}") && !Contains("\x1b"));
  CHECK(picture::texText("a\\b{%$") == R"(a{\ttfamily\char92}b{\ttfamily\char123}\%{\char36})");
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

TEST_CASE("a GIF plays at the speed that is asked for") {
  const int speed = GENERATE(8, 13, 14, 29, 30, 70);
  const TemporaryFolder folder;
  const std::string bytes =
      render(pushTrace(2 * speed), "a.gif", {"--plain", "--speed", std::to_string(speed)}).bytes;
  GifFileType *file = DGifOpenFileName(folder.write("a.gif", bytes).c_str(), nullptr);
  REQUIRE(DGifSlurp(file) == GIF_OK);
  // The first and the last frame are held; the others share the two seconds with the first.
  const int numMoving = file->ImageCount - 1;
  int hundredths = 0;
  for (int index = 1; index < numMoving; ++index) {
    GraphicsControlBlock control{};
    DGifSavedExtensionToGCB(file, index, &control);
    CHECK(control.DelayTime >= 2);
    hundredths += control.DelayTime;
  }
  DGifCloseFile(file, nullptr);
  CHECK(hundredths == Approx(200.0 * (numMoving - 1) / numMoving).margin(1));
}

TEST_CASE("a long caption is whole, in lines that fit the page") {
  std::string caption = "the first of many words";
  for (int word = 0; word < 40; ++word)
    caption += " number" + std::to_string(word);
  const std::string trace = traceOf(rowOf(2), {R"("anchor":[0,0],"label":")" + caption + '"'});
  const Drawn rendered = render(trace, "a.svg", {"--round=1", "--time=1/2"});
  const double width = svgOf(rendered).child("svg").attribute("width").as_double();
  std::string whole;
  for (const std::string &line : textsOf(rendered)) {
    CHECK(picture::widthOf(line, 13) <= width);
    whole += line + ' ';
  }
  CHECK(whole == "round 1, t = 1/2: " + caption + ' ');
  CHECK_THAT(render(trace, "a.tex").bytes, Contains("number39}") && !Contains("\\dots"));
}

TEST_CASE("TeX gets the signs of mathematics, and Romanian letters") {
  CHECK(picture::texText("x ∈ S, ±1, ș") == R"(x $\in$ S, $\pm$1, ș)");
  CHECK(picture::texText("R₇⁴ 漢") == "R$_7$$^4$ [U+6F22]");
}

TEST_CASE("a video without ffmpeg is refused, and one that fails leaves no file") {
  const TemporaryFolder programs;
  const std::string path = std::getenv("PATH");
  setenv("PATH", programs.root().c_str(), 1);
  const Drawn missing = render(pushTrace(), "a.mp4");
  std::filesystem::permissions(programs.write("ffmpeg", "#!/bin/sh\necho no codec >&2; exit 1\n"),
                               std::filesystem::perms::owner_all);
  const Drawn failed = render(pushTrace(), "a.webm");
  setenv("PATH", path.c_str(), 1);
  CHECK_THAT(missing.err, Contains("`ffmpeg`") && Contains("[missing-program]"));
  CHECK_THAT(failed.err, Contains("`ffmpeg` made no video: no codec"));
  CHECK((missing.status == 2 && failed.status == 2));
  CHECK((missing.bytes + failed.bytes).empty());
}

TEST_CASE("drawing can be cancelled after the run is over") {
  bool isOver = false;
  RenderOptions options{.format = GENERATE(PictureFormat::Png, PictureFormat::Gif)};
  options.run.progress = [&](std::uint64_t rounds) { isOver = rounds == 1; };
  options.run.limits.cancelled = [&] { return isOver; };
  const Source source({{{{0, 0}}}}, {{.expansions = {{{0, 0}, Dir::E}}}});
  CHECK_THROWS_WITH(amb::render(source, options), Contains("cut off"));
}

TEST_CASE("the same input gives the same bytes") {
  const std::string name = GENERATE("a.html", "a.svg", "a.png", "a.tex", "a.gif", "a.pdf", "a.ipe");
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
