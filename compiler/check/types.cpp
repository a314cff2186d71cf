#include "compiler/check/types.h"

#include <array>

namespace amb {
namespace {

constexpr std::array<std::string_view, 19> kNames{
    "?",     "nothing", "",       "T",         "U",      "int",  "bool",
    "node",  "dir",     "frame",  "amoebot",   "object", "text", "region",
    "group", "bonds",   "figure", "recording", "module"};

constexpr std::uint32_t bitOf(Type::Base base) { return 1U << int(base); }

} // namespace

Type::Type(Base base) {
  static constexpr auto kSimple = [] {
    std::array<Entry, kNames.size()> entries{};
    for (std::size_t i = 0; i < entries.size(); ++i)
      entries[i] = {.base = Base(i), .mentioned = bitOf(Base(i)), .name = kNames[i]};
    return entries;
  }();
  entry_ = &kSimple.at(std::size_t(base));
}

bool Type::madeOf(std::initializer_list<Base> allowed) const {
  std::uint32_t bits = bitOf(Base::List) | bitOf(Base::Tuple) | bitOf(Base::Map);
  for (const Base base : allowed)
    bits |= bitOf(base);
  return (entry_->mentioned & ~bits) == 0;
}

Type TypeTable::compound(Type::Base base, llvm::ArrayRef<Type> parts) {
  using enum Type::Base;
  if (llvm::is_contained(parts, Type(Invalid)))
    return Invalid;
  if (base == Tuple && parts.size() == 2 && parts[0].is(Int) && parts[1].is(Int))
    return Node;
  const auto [found, isNew] = compounds_.try_emplace({base, parts.vec()});
  Type::Entry &entry = found->second;
  if (isNew) {
    entry = {.base = base,
             .mentioned = bitOf(base),
             .parts = found->first.second.data(),
             .numParts = parts.size()};
    for (const Type part : parts) {
      entry.mentioned |= part.entry_->mentioned;
      entry.size += part.size();
    }
  }
  return Type(entry);
}

Type TypeTable::module(std::uint32_t function, std::string_view name) {
  constexpr Type::Base kBase = Type::Base::Module;
  auto &[ownName, entry] = modules_[function];
  ownName = name;
  return Type(entry = {kBase, bitOf(kBase), 1, function, ownName});
}

std::string nameOf(Type type) {
  if (type.parts().empty())
    return std::string(type.moduleName());
  const std::string_view brackets = type.isList() ? "[]" : type.is(Type::Base::Map) ? "{}" : "()";
  std::string name(1, brackets[0]);
  for (const Type &part : type.parts()) {
    if (&part != type.parts().begin() && !part.is(Type::Base::Nothing))
      name += type.is(Type::Base::Map) ? ": " : ", ";
    name += nameOf(part);
  }
  return name + brackets[1];
}

llvm::SmallVector<Type, 4> tupleParts(Type type) {
  if (type.is(Type::Base::Node))
    return {Type::Base::Int, Type::Base::Int};
  if (!type.is(Type::Base::Tuple))
    return {};
  return {type.parts().begin(), type.parts().end()};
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
