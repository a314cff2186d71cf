// The value of a script's parameter.
#pragma once

#include <concepts>
#include <string>
#include <vector>

namespace amb {

/// `-D name=value`. The value is written as in a script: `8`, `true`, `NE`, `(1, 2)`.
struct Definition {
  Definition() = default;
  Definition(std::string name, std::string value)
      : name(std::move(name)), value(std::move(value)) {}
  template <std::integral Number>
  Definition(std::string name, Number number)
      : name(std::move(name)), value(!std::same_as<Number, bool> ? std::to_string(number)
                                     : number                    ? "true"
                                                                 : "false") {}

  friend bool operator==(const Definition &, const Definition &) = default;

  std::string name, value;
};

using Definitions = std::vector<Definition>;

} // namespace amb
