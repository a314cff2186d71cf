// Each format is opened by the program that its users have: pdflatex, poppler, Ipe and ffmpeg.
#include "runtime/draw/font.h"
#include "runtime/draw/tex.h"
#include "tests/draw/samples.h"

#include <cstdlib>

namespace amb::test {
namespace {

using Catch::Contains;

/// What a command prints in `folder`, where it must succeed.
std::string outputOf(const TemporaryFolder &folder, const std::string &command) {
  const std::string line = "cd '" + folder.root() + "' && (" + command + ") </dev/null >out 2>&1";
  const int status = std::system(line.c_str());
  INFO(command << '\n' << folder.read("out"));
  REQUIRE(status == 0);
  return folder.read("out");
}

std::string typeset(const TemporaryFolder &folder, const std::string &body) {
  folder.write("paper.tex", R"(\documentclass{article}\usepackage{tikz}\begin{document})" + body +
                                R"(\typeout{the end}\end{document})");
  outputOf(folder, "pdflatex -no-shell-escape -halt-on-error paper.tex");
  return folder.read("paper.log");
}

/// How many pixels of a binary PPM are within a little of `color`.
int numPixels(const std::string &ppm, int color) {
  int count = 0;
  for (std::size_t at = ppm.find("255\n") + 4; at + 3 <= ppm.size(); at += 3) {
    int distance = 0;
    for (int channel = 0; channel < 3; ++channel)
      distance += std::abs(std::uint8_t(ppm[at + channel]) - (color >> (16 - 8 * channel) & 0xff));
    count += distance < 24;
  }
  return count;
}

const std::string kCaptioned =
    traceOf(rowOf(2), {R"("anchor":[0,0],"expand":[[0,0,"E"]],"label":"x ∈ S, ±1, ș")"});
constexpr int kExpanding = 0x1f68e8, kCaption = 0x3c424c;

TEST_CASE("TikZ compiles by itself, and twice in a paper") {
  const TemporaryFolder folder;
  folder.write("figure.tex", render(pushTrace(2, std::string(kHostileNotes)), "a.tex").bytes);
  CHECK_THAT(outputOf(folder, "pdflatex -no-shell-escape -halt-on-error figure.tex"),
             Contains("(1 page"));

  std::string everyCharacter;
  for (char32_t character = 1; character < 0x1d500; ++character)
    if (character < 0x2b00 || character >= 0x1d400)
      if (const std::string tex = picture::texText(picture::toUtf8({&character, 1}));
          !tex.starts_with("[U+"))
        everyCharacter += tex + '\n';
  CHECK_THAT(typeset(folder, R"(\input{figure}\par\resizebox{3cm}{!}{\input{figure}}\par )" +
                                 everyCharacter),
             Contains("the end") && !Contains("Missing character"));
}

TEST_CASE("TikZ fits the text, also of a narrow column, and an author can add to it") {
  const TemporaryFolder folder;
  folder.write("strip.tex", render(pushTrace(9), "a.tex").bytes);
  folder.write("long.tex", render(traceOf(rowOf(400)), "a.tex").bytes);
  folder.write("far.tex", render(traceOf(R"("amoebots":[[400000000,-9000]])"), "a.tex").bytes);
  CHECK_THAT(typeset(folder, R"(\input{strip}\par\input{long}\par\input{far}\par)"
                             R"(\def\ambpanel#1{\node at (1,0) {panel #1};})"
                             R"(\noindent\begin{minipage}{5cm}\input{strip}\end{minipage})"),
             !Contains("Overfull \\hbox"));
  CHECK_THAT(outputOf(folder, "pdftotext paper.pdf -"), Contains("panel 10"));
}

TEST_CASE("a scale is the same length on paper in each format") {
  const TemporaryFolder folder;
  for (const std::string name : {"a.tex", "a.pdf", "a.png"})
    folder.write(name, render(traceOf(rowOf(100)), name, {"--scale", "2mm", "--plain"}).bytes);
  const std::string log = typeset(folder, R"(\def\tell#1{\sbox1{#1}\typeout{wide \the\wd1}})"
                                          R"(\tell{\input{a}}\tell{\includegraphics{a.pdf}})"
                                          R"(\tell{\includegraphics{a.png}})");
  std::size_t at = 0;
  for (int format = 0; format < 3; ++format) {
    at = log.find("\nwide ", at) + 6;
    // The margins add 4 or 5 mm.
    CHECK(std::stod(log.substr(at)) / 72.27 * 25.4 == Approx(205.5).margin(1));
  }
}

TEST_CASE("poppler finds the text, the font and the shapes of a PDF") {
  const TemporaryFolder folder;
  folder.write("a.pdf", render(kCaptioned, "a.pdf").bytes);
  CHECK(outputOf(folder, "pdftotext -raw -nopgbrk a.pdf -") ==
        "round 1: x ∈ S, ±1, ș after round 1\n");
  CHECK_THAT(outputOf(folder, "pdffonts a.pdf"),
             Contains("CID TrueType") && Contains("yes yes yes"));
  CHECK(outputOf(folder, "pdftoppm -r 300 -singlefile a.pdf page").empty());
  CHECK(numPixels(folder.read("page.ppm"), kExpanding) > 1000);
  CHECK(numPixels(folder.read("page.ppm"), kCaption) > 1000);

  folder.write("odd.pdf", render(pushTrace(2, std::string(kHostileNotes)), "a.pdf").bytes);
  CHECK_THAT(outputOf(folder, "pdftotext odd.pdf -"), Contains("😀") && !Contains("Error"));
}

TEST_CASE("Ipe reads the layers of a drawing, and sets its text") {
  const TemporaryFolder folder;
  folder.write("a.ipe", render(kCaptioned, "a.ipe").bytes);
  folder.write("odd.ipe", render(pushTrace(2, std::string(kHostileNotes)), "a.ipe").bytes);
  outputOf(folder, "export IPELATEXDIR=$PWD; ipetoipe -xml a.ipe again.ipe && "
                   "ipetoipe -pdf a.ipe a.pdf && ipetoipe -pdf odd.ipe odd.pdf");
  for (const std::string layer : {"grid", "bond", "amoebot", "expanding", "caption"})
    CHECK_THAT(folder.read("again.ipe"), Contains("<layer name=\"" + layer + '"'));
  CHECK_THAT(outputOf(folder, "pdftotext a.pdf -"), Contains("after round 1"));
  outputOf(folder, "pdftoppm -r 300 -singlefile a.pdf page");
  CHECK(numPixels(folder.read("page.ppm"), kExpanding) > 1000);
}

TEST_CASE("a video has the speed asked for, and the picture's colours") {
  const auto [name, codec] =
      GENERATE(table<std::string, std::string>({{"a.mp4", "h264"}, {"a.webm", "vp9"}}));
  const std::vector<std::string> options{"--speed", "7", "--width", "201"};
  const TemporaryFolder folder;
  folder.write(name, render(pushTrace(7), name, options).bytes);
  CHECK(folder.read(name) == render(pushTrace(7), name, options).bytes);
  // One second, of which the first frame is held for 21 frames, and then the last for 45.
  CHECK(outputOf(folder, "ffprobe -v error -count_frames -of csv=p=0 -show_entries "
                         "stream=codec_name,width,r_frame_rate,nb_read_frames " +
                             name) == codec + ",202,30/1,95\n");
  outputOf(folder, "ffmpeg -v error -i " + name + " -vf 'select=eq(n\\,24)' -frames:v 1 frame.ppm");
  CHECK(numPixels(folder.read("frame.ppm"), kExpanding) > 100);
}

} // namespace
} // namespace amb::test
