// The values of a running script. They never change once made, so sharing them is safe, and the
// checker knows every type, so they carry none.
#pragma once

#include "compiler/check/types.h"
#include "compiler/eval/budget.h"
#include "compiler/eval/region.h"
#include "compiler/eval/view.h"

#include <llvm/ADT/IntrusiveRefCntPtr.h>

namespace amb::eval {

struct Heap : llvm::RefCountedBase<Heap> {
  explicit Heap(Budget &budget) : charge(budget) {}
  virtual ~Heap() = default;
  Charge charge;
};

template <class Content> struct Boxed : Heap {
  Boxed(Budget &budget, Content content) : Heap(budget), content(std::move(content)) {}
  Content content;
};

/// One number is in `x`. A node uses `y` too, and a frame is packed into both. In a register the
/// fields that a type does not use hold leftovers.
struct Value {
  std::int64_t x = 0, y = 0;
  llvm::IntrusiveRefCntPtr<Heap> heap = nullptr;

  template <class Content> const Content &as() const {
    return static_cast<const Boxed<Content> &>(*heap).content;
  }
};

using List = std::vector<Value>;
/// Ascending.
using Group = std::vector<AmoebotId>;
/// Ascending, each named from the end that makes its direction E, NE or NW.
using Bonds = std::vector<Bond>;

/// An object's name has no object until its statement has run.
struct ObjectName {
  std::optional<ObjectId> id;
};

/// What a module's body places for one set of arguments, in the module's own coordinates.
struct Shape {
  std::string name;
  /// `Rhombus(8)`
  std::string title;
  List arguments;
  /// The first argument, if it is a number.
  std::int64_t side = 0;
  std::vector<Placement> amoebots;
  Region nodes;
};

/// A module is its shape on the heap, with its frame in `x` and `y`.
struct Module {
  const Shape &shape;
  Frame frame;
};

inline Value pack(Frame frame) {
  return {std::int64_t(frame.origin.x) * (std::int64_t(1) << 32) + std::uint32_t(frame.origin.y),
          std::int64_t(frame.x) * 8 + std::int64_t(frame.y)};
}

inline Frame frameOf(const Value &value) {
  return {{std::int32_t(value.x >> 32), std::int32_t(value.x)}, Dir(value.y / 8), Dir(value.y % 8)};
}

inline Bond canonical(Bond bond) {
  return bond.dir < Dir::W ? bond : Bond{bond.node + step(bond.dir), opposite(bond.dir)};
}

inline constexpr auto bondBefore = [](Bond a, Bond b) {
  return a.node == b.node ? a.dir < b.dir : a.node < b.node;
};

template <class Content> std::uint64_t bytesOf(const Content &) { return 0; }
template <class Item> std::uint64_t bytesOf(const std::vector<Item> &items) {
  return items.size() * sizeof(Item);
}
inline std::uint64_t bytesOf(const std::string &text) { return text.size(); }
inline std::uint64_t bytesOf(const Region &region) { return bytesOf(region.runs()); }
inline std::uint64_t bytesOf(const Shape &shape) {
  return bytesOf(shape.amoebots) + bytesOf(shape.nodes) + bytesOf(shape.title);
}

/// Puts `content` on the heap, at the cost of its bytes and of the steps that made it.
template <class Content> Value box(Budget &budget, Content content) {
  const std::uint64_t bytes = sizeof(Boxed<Content>) + 32 + bytesOf(content);
  Value value{0, 0, llvm::makeIntrusiveRefCnt<Boxed<Content>>(budget, std::move(content))};
  value.heap->charge.add(bytes);
  budget.spend(bytes / 4);
  return value;
}

} // namespace amb::eval
