#include "compiler/eval/compare.h"

#include "compiler/eval/map.h"
#include "compiler/eval/natives.h"

#include <llvm/ADT/Hashing.h>
#include <llvm/ADT/StringRef.h>

#include <algorithm>

namespace amb::eval {
namespace {

/// Of element `index` of a list or a tuple.
Type typeAt(Type type, std::size_t index) { return type.parts()[type.isList() ? 0 : index]; }

std::uint64_t mixed(std::uint64_t a, std::uint64_t b) { return scrambled(scrambled(a) + b) >> 1; }

template <class Items> std::uint64_t hashOfBytes(Context &c, const Items &items) {
  const std::size_t bytes = items.size() * sizeof(items[0]);
  c.budget.spend(bytes / 8);
  return llvm::hash_value(llvm::StringRef(reinterpret_cast<const char *>(items.data()), bytes)) >>
         1;
}

} // namespace

bool equal(Context &c, const Value &a, const Value &b, Type type) {
  using Base = Type::Base;
  c.budget.spend(2);
  const auto same = [&](const auto &left, const auto &right) {
    c.budget.spend(std::min(bytesOf(left), bytesOf(right)) / 8);
    return left == right;
  };
  switch (type.base()) {
  case Base::List:
  case Base::Tuple: {
    std::size_t index = 0;
    return std::ranges::equal(a.as<List>(), b.as<List>(),
                              [&](const Value &left, const Value &right) {
                                return equal(c, left, right, typeAt(type, index++));
                              });
  }
  case Base::Map:
    return a.as<Map>().size() == b.as<Map>().size() &&
           llvm::all_of(a.as<Map>().entries(), [&](const Map::Entry &entry) {
             const Value *other = b.as<Map>().find(c, entry.key, type.key());
             return other && equal(c, entry.value, *other, type.element());
           });
  case Base::Module:
    return same(nodesOf(c, unwrap<Module>(a)), nodesOf(c, unwrap<Module>(b)));
  case Base::Node:
  case Base::Frame:
    return a.x == b.x && a.y == b.y;
  case Base::Text:
    return same(a.as<Text>(), b.as<Text>());
  case Base::Region:
    return a.as<Editable<Region>>().size() == b.as<Editable<Region>>().size() &&
           same(a.as<Region>(), b.as<Region>());
  case Base::Group:
    return a.as<Editable<Group>>().size() == b.as<Editable<Group>>().size() &&
           same(a.as<Group>(), b.as<Group>());
  case Base::Bonds:
    return same(a.as<Bonds>(), b.as<Bonds>());
  default:
    return type.onHeap() ? a.heap == b.heap : a.x == b.x;
  }
}

std::uint64_t hashOf(Context &c, const Value &value, Type type) {
  using Base = Type::Base;
  c.budget.spend(4);
  switch (type.base()) {
  case Base::List:
  case Base::Tuple: {
    std::uint64_t hash = 1;
    std::size_t index = 0;
    for (const Value &part : value.as<List>())
      hash = mixed(hash, hashOf(c, part, typeAt(type, index++)));
    return hash;
  }
  case Base::Module:
    return hashOfBytes(c, nodesOf(c, unwrap<Module>(value)).runs());
  case Base::Node:
  case Base::Frame:
    return mixed(value.x, value.y);
  case Base::Text:
    return hashOfBytes(c, value.as<Text>());
  case Base::Region:
    return hashOfBytes(c, value.as<Region>().runs());
  case Base::Group:
    return hashOfBytes(c, value.as<Group>());
  case Base::Bonds: {
    std::uint64_t hash = 1;
    c.budget.spend(4 * value.as<Bonds>().size());
    for (const Bond bond : value.as<Bonds>())
      hash = mixed(mixed(hash, bond.node.x), 8 * std::int64_t(bond.node.y) + int(bond.dir));
    return hash;
  }
  default:
    return mixed(0, value.x);
  }
}

std::strong_ordering order(Context &c, const Value &a, const Value &b, Type type) {
  using Base = Type::Base;
  c.budget.spend(4);
  switch (type.base()) {
  case Base::List:
  case Base::Tuple: {
    const List &left = a.as<List>(), &right = b.as<List>();
    for (std::size_t i = 0; i < left.size() && i < right.size(); ++i)
      if (const auto result = order(c, left[i], right[i], typeAt(type, i)); std::is_neq(result))
        return result;
    return left.size() <=> right.size();
  }
  case Base::Node:
    return std::pair(a.x, a.y) <=> std::pair(b.x, b.y);
  case Base::Text:
    c.budget.spend(a.as<Text>().size() / 8);
    return a.as<Text>() <=> b.as<Text>();
  case Base::Dir: {
    const auto sixths = [&](Int dir) {
      return ((dir - Int(c.view().frame().x)) * (c.view().isMirrored() ? -1 : 1) + 6) % 6;
    };
    return sixths(a.x) <=> sixths(b.x);
  }
  default:
    return a.x <=> b.x;
  }
}

} // namespace amb::eval
