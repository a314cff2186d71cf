#include "compiler/check/types.h"

#include <array>

namespace amb {
namespace {

constexpr std::array<std::string_view, 18> kNames{
    "?",       "nothing", "",     "T",      "int",   "bool",  "node",   "dir",       "frame",
    "amoebot", "object",  "text", "region", "group", "bonds", "figure", "recording", "module"};

} // namespace

std::string nameOf(Type type, std::string_view moduleName) {
  const auto base = type.base == Type::Base::Module ? moduleName : kNames[std::size_t(type.base)];
  return std::string(type.depth, '[').append(base).append(type.depth, ']');
}

std::vector<std::string_view> builtinTypeNames() {
  return {kNames.begin() + std::size_t(Type::Base::Int),
          kNames.begin() + std::size_t(Type::Base::Module)};
}

std::optional<Type> builtinType(std::string_view name) {
  for (auto base = std::size_t(Type::Base::Int); base < std::size_t(Type::Base::Module); ++base)
    if (kNames[base] == name)
      return Type(Type::Base(base));
  return std::nullopt;
}

} // namespace amb
