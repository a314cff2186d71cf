#include "tools/sweep/definitions.h"

#include <charconv>

namespace amb {

std::optional<std::int64_t> wholeNumberOf(std::string_view text) {
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size())
    return std::nullopt;
  return value;
}

std::string toText(const std::vector<Definition> &definitions) {
  std::string text;
  for (const Definition &definition : definitions)
    text += (text.empty() ? "" : " ") + definition.name + "=" + definition.value;
  return text;
}

} // namespace amb
