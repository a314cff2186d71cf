#include "tools/cli/pictures.h"

#include <ostream>
#include <sys/ioctl.h>
#include <unistd.h>

namespace amb {
namespace {

/// A pipe or a file has no width of its own.
constexpr int kUsualColumns = 160;

int columnsOf(const Arguments &arguments) {
  if (const auto width = arguments.integer("--width", 20, 10'000))
    return int(*width);
  winsize size{};
  return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col
                                                                         : kUsualColumns;
}

Status runShow(const Arguments &arguments, Console &console) {
  const picture::Style style = styleOf(arguments);
  const picture::TerminalOptions options{style.palette, style.window, columnsOf(arguments),
                                         console.colorOut};
  Recorded recorded = record(arguments, console);
  const Status status = recorded.report(console);
  if (recorded.recording) {
    const picture::Moment moment = chooseMoment(arguments, *recorded.recording);
    console.out << toText(*recorded.recording, moment, options);
  }
  return status;
}

} // namespace

Command showCommand() {
  std::vector<Option> options =
      pictureOptions({"INPUT", "-D", "--round", "--time", "--around", "--radius", "--palette"});
  options.push_back({"--width", "N", "Use at most this many columns; by default the terminal's"});
  return {.name = "show",
          .summary = "Draw one moment of a run in the terminal",
          .description = "Draws the structure after a round, or with `--time` a moment in it, "
                         "together with the bonds that are kept. Without `--round` it draws the "
                         "end of the run, or its fault.",
          .options = std::move(options),
          .examples = {"amb show examples/rhombus/slide.amb --round 0",
                       "amb show examples/rhombus/slide.amb --round 1 --time 1/2"},
          .run = runShow};
}

} // namespace amb
