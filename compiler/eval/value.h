// The values of a running script. One changes only while nothing else holds it, so sharing them is
// safe. The checker knows every type, so they carry none.
#pragma once

#include "amb/notes.h"
#include "compiler/check/types.h"
#include "compiler/eval/budget.h"
#include "compiler/eval/editable.h"

#include <llvm/ADT/IntrusiveRefCntPtr.h>

namespace amb::eval {

struct Heap {
  explicit Heap(Budget &budget) : charge(budget) {}
  virtual ~Heap() = default;
  // For `IntrusiveRefCntPtr`.
  void Retain() { ++numHolders; }
  void Release() {
    if (--numHolders == 0)
      destroy();
  }
  [[gnu::noinline]] void destroy() { delete this; }

  Charge charge;
  std::size_t numHolders = 0;
};

template <class Content>
inline constexpr bool kIsEditable =
    std::is_same_v<Content, Region> || std::is_same_v<Content, Group>;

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
    if constexpr (kIsEditable<Content>)
      return as<Editable<Content>>().settled();
    else
      return static_cast<const Boxed<Content> &>(*heap).content;
  }
};

/// `value` without the leftovers of a register.
inline Value stored(const Value &value, Type type) {
  return type.onHeap() ? value : Value{value.x, value.y};
}

/// A list or a tuple. Taking elements off its front is as cheap as off its back.
class List {
public:
  List(std::vector<Value> items = {}) : items_(std::move(items)) {}
  List(const List &other) : items_(other.begin(), other.end()) {}
  List(List &&) = default;
  List &operator=(List &&) = default;

  const Value *begin() const { return items_.data() + head_; }
  const Value *end() const { return items_.data() + items_.size(); }
  Value *begin() { return items_.data() + head_; }
  Value *end() { return items_.data() + items_.size(); }
  std::size_t size() const { return items_.size() - head_; }
  bool empty() const { return size() == 0; }
  const Value &operator[](std::size_t index) const { return begin()[index]; }
  Value &operator[](std::size_t index) { return begin()[index]; }
  const Value &front() const { return *begin(); }
  const Value &back() const { return items_.back(); }

  void reserve(std::size_t count) { items_.reserve(head_ + count); }
  void push_back(Value item) { items_.push_back(std::move(item)); }
  void append(const List &more) { items_.insert(items_.end(), more.begin(), more.end()); }
  /// Keeps the elements from `first` up to `last`.
  void keep(std::size_t first, std::size_t last) {
    items_.resize(head_ + last);
    std::fill_n(begin(), first, Value());
    head_ += first;
    if (head_ > items_.size() / 2)
      items_.erase(items_.begin(), items_.begin() + std::ptrdiff_t(std::exchange(head_, 0)));
  }

private:
  std::vector<Value> items_;
  std::size_t head_ = 0;
};

/// Ascending, each named from the end that makes its direction E, NE or NW.
using Bonds = std::vector<Bond>;

/// An object's name has no object until its statement has run.
struct ObjectName {
  std::optional<ObjectId> id;
};

/// A module that pictures draw as one piece, with its range among the amoebots placed.
struct Tile {
  Tiling tiling;
  std::uint32_t begin = 0, end = 0;
};

/// What a module's body places for one set of arguments, in the module's own coordinates.
struct Shape {
  std::int64_t function = 0;
  std::string name;
  /// `Rhombus(8)`
  std::string title;
  List arguments;
  /// The first argument, if it is a number.
  std::int64_t side = 0;
  std::vector<Placement> amoebots;
  Region nodes;
  /// The modules that it is made of; none if it is one piece.
  std::vector<Tile> parts;

  Tiling tilingAt(Frame frame) const {
    return {name, side > 0 && side <= kMaxCoordinate ? std::int32_t(side) : 0, frame.origin,
            frame.x, frame.y};
  }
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

template <class Content> std::uint64_t bytesOf(const Content &content) {
  if constexpr (requires { content.bytes(); })
    return content.bytes();
  else
    return 0;
}
template <class Item> std::uint64_t bytesOf(const std::vector<Item> &items) {
  return items.size() * sizeof(Item);
}
inline std::uint64_t bytesOf(const List &items) { return items.size() * sizeof(Value); }
inline std::uint64_t bytesOf(const std::string &text) { return text.size(); }
inline std::uint64_t bytesOf(const Region &region) { return bytesOf(region.runs()); }
inline std::uint64_t bytesOf(const Shape &shape) {
  return bytesOf(shape.amoebots) + bytesOf(shape.nodes) + bytesOf(shape.title) +
         bytesOf(shape.parts);
}

/// What a box takes beside its content. It is one number, so that no step count depends on the
/// system.
inline constexpr std::uint64_t kBoxBytes = 88;

/// Puts `content` on the heap, at the cost of its bytes and of the steps that made it.
template <class Content> Value box(Budget &budget, Content content) {
  if constexpr (kIsEditable<Content>) {
    return box(budget, Editable<Content>(std::move(content)));
  } else {
    const std::uint64_t bytes = kBoxBytes + bytesOf(content);
    Value value{0, 0, llvm::makeIntrusiveRefCnt<Boxed<Content>>(budget, std::move(content))};
    value.heap->charge.add(bytes);
    budget.spend(bytes / 4);
    return value;
  }
}

/// The content of `value`, to change: a copy of it, unless nothing else holds it.
template <class Content> Content &unshared(Budget &budget, Value &value) {
  if (value.heap->numHolders > 1)
    value = box(budget, value.as<Content>());
  return static_cast<Boxed<Content> &>(*value.heap).content;
}

/// Calls `change` with that content, and charges for its new size.
template <class Content, class Change>
void edit(Budget &budget, Value &value, const Change &change) {
  Content &content = unshared<Content>(budget, value);
  change(content);
  value.heap->charge.set(kBoxBytes + bytesOf(content));
}

} // namespace amb::eval
