// What the name of an output promises.
#include "tools/api/io/files.h"

#include <fmt/core.h>

#include <algorithm>
#include <unistd.h>

namespace amb {
namespace {

struct Promise {
  /// With a space after each.
  std::string_view endings;
  std::string_view what, command;
};

constexpr Promise kPromises[]{
    {".amb ", "a script's", "convert"},
    {".jsonl ", "a trace's", "run"},
    {".aminit .amalgo ", "AmoebotSim's", "convert"},
    {".csv ", "a table's", "convert"},
    {".svg .png .pdf .ipe .tex .gif .mp4 .webm .html ", "a picture's", "render"},
    {".jpg .jpeg .eps .tikz .htm .tsv .xlsx .xml .npy .py ", "another format's", ""}};

} // namespace

std::string_view unpackedName(std::string_view name) {
  return name.substr(0, name.size() - (hasExtension(name, ".zst") ? 4 : 0));
}

std::string freeName(const std::string &name, std::string_view word) {
  const std::string_view unpacked = unpackedName(name);
  const std::size_t mark = unpacked.find_last_of("./");
  const std::size_t stem = mark != std::string::npos && name[mark] == '.' ? mark : unpacked.size();
  std::string free = name;
  for (int count = 1; access(free.c_str(), F_OK) == 0; ++count)
    free = fmt::format("{}.{}{}{}", name.substr(0, stem), word,
                       count > 1 ? std::to_string(count) : "", name.substr(stem));
  return free;
}

void requireFittingName(const Output &output, std::string_view what,
                        std::initializer_list<std::string_view> endings) {
  const std::string_view name = unpackedName(output.name);
  if (std::ranges::any_of(endings, [&](auto ending) { return hasExtension(name, ending); }))
    return;
  for (const Promise &promise : kPromises)
    for (std::string_view rest = promise.endings; !rest.empty();
         rest.remove_prefix(rest.find(' ') + 1))
      if (hasExtension(name, rest.substr(0, rest.find(' '))))
        throw Error(
            "usage", fmt::format("{} cannot be written to {} name", what, promise.what),
            output.name,
            fmt::format("end the name in `{}`{}", *endings.begin(),
                        promise.command.empty()
                            ? ""
                            : fmt::format("; `amb {}` writes such files", promise.command)));
}

void requireTraceName(const Output &output) { requireFittingName(output, "a trace", {".jsonl"}); }

} // namespace amb
