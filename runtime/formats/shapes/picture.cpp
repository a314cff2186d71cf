// A text picture: `#` is a module, `.` is none, and the last line is row 0. Spaces may only set the
// marks apart, or they may stand for cells.
#include "runtime/formats/shapes/formats.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace amb {
namespace shapes {
namespace {

constexpr std::int64_t kTabWidth = 8;

Error strayCharacter(const Text &text, std::size_t offset) {
  const auto byte = std::uint8_t(text.content[offset]);
  std::size_t end = offset + 1;
  while (end < text.content.size() && (text.content[end] & 0xC0) == 0x80)
    ++end;
  const std::string shown = byte < ' ' || byte == 0x7F
                                ? fmt::format("the control character U+{:04X}", byte)
                                : fmt::format("`{}`", text.content.substr(offset, end - offset));
  const std::string help = text.typographyHelp(offset);
  return text.errorAt(
      offset, shown + " is no part of a shape's picture",
      help.empty()
          ? "draw `#` for a module and `.` for an empty cell, or list two coordinates on each line"
          : help);
}

struct Mark {
  std::size_t offset = 0;
  /// Its column on a screen, its place among the marks of its row, and its row from the top.
  std::int64_t column = 0, rank = 0, row = 0;
};

/// Calls `visit` for each `#` and `.`. Returns the offset of the first stray character, if any.
std::optional<std::size_t> forEachMark(std::string_view content, const auto &visit) {
  for (Mark mark; mark.offset < content.size(); ++mark.offset) {
    const char byte = content[mark.offset];
    if (byte == '#' || byte == '.') {
      visit(mark);
      ++mark.rank, ++mark.column;
    } else if (byte == '\n') {
      mark = {.offset = mark.offset, .row = mark.row + (mark.rank > 0 ? 1 : 0)};
    } else if (byte == ' ' || byte == '\t') {
      mark.column += byte == ' ' ? 1 : kTabWidth - mark.column % kTabWidth;
    } else if (content.substr(mark.offset).starts_with("//")) {
      mark.offset = std::min(content.find('\n', mark.offset), content.size()) - 1;
    } else {
      return mark.offset;
    }
  }
  return std::nullopt;
}

/// How a picture looks: its marks stand on evenly spaced columns, or each row stands half a step
/// beside the next, as in a honeycomb.
class Look {
public:
  explicit Look(std::string_view content) : content_(content) {
    stray = forEachMark(content, [&](const Mark &mark) { survey(mark); });
    pitch_ = std::max<std::int64_t>(pitch_, 1);
    isRectangle = numMarks_ == numRows * longestRow_;
    forEachMark(content, [&](const Mark &mark) {
      isHoneycomb = isHoneycomb && (steps(mark) + mark.row) % 2 == 0;
    });
    forEachMark(content, [&](const Mark &mark) { least_ = std::min(least_, shift(mark)); });
  }

  std::int64_t x(const Mark &mark) const { return shift(mark) - least_; }

  /// The last blank before the first mark that is out of place once the spaces are closed up.
  std::optional<std::size_t> misleadingSpace() const {
    std::optional<std::size_t> found;
    forEachMark(content_, [&](const Mark &mark) {
      if (!found && x(mark) != mark.rank)
        found = mark.offset;
    });
    if (!found || (*found > 0 && isBlank(content_[*found - 1])))
      return found ? std::optional(*found - 1) : std::nullopt;
    return content_.find_first_of(" \t");
  }

  std::optional<std::size_t> stray;
  std::int64_t numRows = 0;
  bool hasDots = false, isRectangle = false, isHoneycomb = true;
  /// The width of a tab is then the editor's to choose.
  bool mixesBlanks() const { return hasSpace_ && hasTab_; }

private:
  static bool isBlank(char byte) { return byte == ' ' || byte == '\t'; }

  void survey(const Mark &mark) {
    if (numMarks_++ == 0)
      firstColumn_ = mark.column;
    pitch_ = std::gcd(pitch_, mark.column - firstColumn_);
    numRows = mark.row + 1;
    longestRow_ = std::max(longestRow_, mark.rank + 1);
    hasDots = hasDots || content_[mark.offset] == '.';
    const char before = mark.offset > 0 ? content_[mark.offset - 1] : '\n';
    hasSpace_ = hasSpace_ || before == ' ';
    hasTab_ = hasTab_ || before == '\t';
  }

  std::int64_t steps(const Mark &mark) const { return (mark.column - firstColumn_) / pitch_; }
  std::int64_t shift(const Mark &mark) const {
    return isHoneycomb ? (steps(mark) + mark.row) / 2 : steps(mark);
  }

  std::string_view content_;
  std::int64_t firstColumn_ = 0, pitch_ = 0, least_ = 0, numMarks_ = 0, longestRow_ = 0;
  bool hasSpace_ = false, hasTab_ = false;
};

/// Whether to read a picture with a misleading space as it looks. Rows of unequal length without a
/// dot are meant so; rows that dots fill up to one length are not.
bool takesSpacesForCells(const Text &text, const Look &look, std::size_t space, ShapeFile &file) {
  if (text.options.spaces)
    return text.options.spaces == "empty";
  if (!look.hasDots && !look.isRectangle && !look.mixesBlanks()) {
    file.notes.push_back(fmt::format("spaces are read as {}; `--spaces ignored` closes them up",
                                     look.isHoneycomb ? "half steps" : "empty cells"));
    return true;
  }
  if (look.hasDots && look.isRectangle && !look.isHoneycomb) {
    file.notes.emplace_back("uneven spaces are ignored; `--spaces empty` reads them as cells");
    return false;
  }
  throw text.errorAt(space, "this space may stand for an empty cell, or for nothing",
                     "`--spaces empty` reads the picture as it looks, and `--spaces ignored` "
                     "closes it up; a `.` for each empty cell needs neither");
}

} // namespace

ShapeFile readPicture(const Text &text) {
  const Look look(text.content);
  if (look.stray)
    throw strayCharacter(text, *look.stray);
  ShapeFile file;
  const std::optional<std::size_t> space = look.misleadingSpace();
  const bool asItLooks = space && takesSpacesForCells(text, look, *space, file);
  forEachMark(text.content, [&](const Mark &mark) {
    if (text.content[mark.offset] != '#')
      return;
    text.requireRoom(file.cells.size() + 1);
    const std::int64_t x = asItLooks ? look.x(mark) : mark.rank, y = look.numRows - 1 - mark.row;
    if (std::max(x, y) > kMaxCoordinate)
      throw text.errorAt(mark.offset, fmt::format("this cell is past {}", kMaxCoordinate));
    file.cells.push_back({std::int32_t(x), std::int32_t(y)});
  });
  return file;
}

} // namespace shapes

std::optional<std::size_t> misleadingSpace(std::string_view picture) {
  return shapes::Look(picture).misleadingSpace();
}

} // namespace amb
