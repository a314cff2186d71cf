#include "compiler/source/diagnostic.h"

#include <fmt/core.h>
#include <llvm/ADT/StringRef.h>

#include <algorithm>

namespace amb {
namespace {

/// Of a longer line, only the part around the caret is shown.
constexpr std::size_t kShownBytes = 140;

struct Painter {
  bool color;
  std::string operator()(std::string_view style, std::string_view text) const {
    return color ? fmt::format("\x1b[{}m{}\x1b[0m", style, text) : std::string(text);
  }
};

/// Tabs and control characters become spaces, so that the caret lines up and no escape gets out.
std::string printable(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  return text;
}

std::size_t width(std::string_view text) { return std::ranges::count_if(text, startsCodePoint); }

std::string excerpt(Span span, const Sources &sources, Painter paint, std::string_view style) {
  const SourceFile &file = sources[span.file];
  const std::uint32_t number = file.position(span.begin).line;
  std::string_view line = file.lineText(number);
  std::size_t at = span.begin - file.lineStart(number);
  std::string_view cut;
  if (at > kShownBytes - 20) {
    std::size_t skipped = at - kShownBytes / 2;
    while (!startsCodePoint(line[skipped]))
      ++skipped;
    line.remove_prefix(skipped);
    at -= skipped;
    cut = "…";
  }
  const std::string shown = printable(abridged(line, kShownBytes));
  const std::size_t length = width(std::string_view(shown).substr(at, span.end - span.begin));
  const std::string gutter = fmt::format("{:>4}", number);
  return fmt::format("{} | {}{}\n{:{}} | {}{}\n", gutter, cut, shown, "", gutter.size(),
                     std::string(width(cut) + width(line.substr(0, at)), ' '),
                     paint(style, "^" + std::string(std::max<std::size_t>(length, 1) - 1, '~')));
}

} // namespace

std::string render(const Diagnostic &diagnostic, const Sources &sources, bool color) {
  const Painter paint{color};
  const std::string_view style = diagnostic.isWarning ? "1;33" : "1;31";
  std::string text = fmt::format("{}: {} {} [{}]\n", paint("1", sources.place(diagnostic.span)),
                                 paint(style, diagnostic.isWarning ? "warning:" : "error:"),
                                 paint("1", printable(diagnostic.message)), diagnostic.name);
  text += excerpt(diagnostic.span, sources, paint, style);
  for (const Note &note : diagnostic.notes) {
    text += fmt::format("{}: {} {}\n", paint("1", sources.place(note.span)), paint("1;36", "note:"),
                        note.message);
    text += excerpt(note.span, sources, paint, "1;36");
  }
  text += diagnostic.detail;
  if (!diagnostic.help.empty())
    text += fmt::format("{} {}\n", paint("1;32", "help:"), diagnostic.help);
  return text;
}

} // namespace amb
