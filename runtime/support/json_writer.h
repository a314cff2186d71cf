// The one way in which JSON is written.
#pragma once

#include "amb/fraction.h"
#include "amb/grid.h"
#include "amb/stream.h"

#include <concepts>
#include <optional>
#include <ranges>
#include <string>

namespace amb {

/// Writes compact JSON, and places the commas:
///
///     json.object([&] { json.field("rounds", 2).key("cut").value(nodes); });
class JsonWriter {
public:
  /// Without a sink, the text collects until `finish`.
  explicit JsonWriter(ByteSink *sink = nullptr) : sink_(sink) {}

  template <std::invocable Members> JsonWriter &object(Members &&members) {
    open('{');
    members();
    return close('}');
  }
  template <std::invocable Elements> JsonWriter &array(Elements &&elements) {
    open('[');
    elements();
    return close(']');
  }
  JsonWriter &key(std::string_view name);
  template <class Value> JsonWriter &field(std::string_view name, const Value &content) {
    return key(name).value(content);
  }

  JsonWriter &value(std::string_view text);
  /// A string in lowest terms, such as `"1/4"`.
  JsonWriter &value(const Fraction &fraction) { return value(fraction.text()); }
  /// `[x,y]`
  JsonWriter &value(Node node);
  /// The shortest digits that read back as `number`; `null` unless it is finite.
  JsonWriter &value(std::floating_point auto number) { return real(double(number)); }
  template <std::integral Integer> JsonWriter &value(Integer number) {
    if constexpr (std::same_as<Integer, bool>)
      return raw(number ? "true" : "false");
    else
      return raw(std::to_string(number));
  }
  template <class Value> JsonWriter &value(const std::optional<Value> &content) {
    return content ? value(*content) : null();
  }
  template <std::ranges::range Range>
  requires(!std::convertible_to<const Range &, std::string_view>)
      JsonWriter &value(const Range &elements) {
    return array([&] {
      for (const auto &element : elements)
        value(element);
    });
  }
  JsonWriter &null() { return raw("null"); }
  /// A value that is JSON already, such as a number with a fixed count of decimals.
  JsonWriter &raw(std::string_view json);

  /// Returns the text, or hands the rest of it to the sink. The writer can then start a new value.
  std::string finish();

private:
  void open(char bracket);
  JsonWriter &close(char bracket);
  JsonWriter &real(double number);

  ByteSink *sink_;
  std::string text_;
  bool needsComma_ = false;
};

} // namespace amb
