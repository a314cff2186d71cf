#include "runtime/support/json_writer.h"

#include "runtime/support/text.h"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace amb {

JsonWriter &JsonWriter::raw(std::string_view json) {
  constexpr std::size_t kChunkBytes = 1 << 16;
  if (sink_ && text_.size() >= kChunkBytes) {
    sink_->write(text_);
    text_.clear();
  }
  if (std::exchange(needsComma_, true))
    text_ += ',';
  text_ += json;
  return *this;
}

void JsonWriter::open(char bracket) {
  raw({&bracket, 1});
  needsComma_ = false;
}

JsonWriter &JsonWriter::close(char bracket) {
  text_ += bracket;
  needsComma_ = true;
  return *this;
}

JsonWriter &JsonWriter::key(std::string_view name) {
  value(name);
  text_ += ':';
  needsComma_ = false;
  return *this;
}

JsonWriter &JsonWriter::value(std::string_view text) { return raw(jsonString(text)); }

JsonWriter &JsonWriter::value(Node node) {
  return array([&] { value(node.x).value(node.y); });
}

JsonWriter &JsonWriter::real(double number) {
  return std::isfinite(number) ? raw(fmt::format("{}", number)) : null();
}

std::string JsonWriter::finish() {
  needsComma_ = false;
  if (sink_)
    sink_->write(std::exchange(text_, {}));
  return std::exchange(text_, {});
}

} // namespace amb
