// The types of the language. Each exists once, so two are compared by their addresses.
#pragma once

#include <llvm/ADT/ArrayRef.h>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace amb {

class Type {
public:
  enum class Base : std::uint8_t {
    Invalid, ///< Of an expression that was already reported. It fits everywhere.
    Void,    ///< Of a call without a result.
    Nothing, ///< The elements of `[]` and `{}`.
    Any,     ///< `T` and `U`, in the declaration of a built-in.
    Other,
    // These fit a register without a pointer.
    Int,
    Bool,
    Node,
    Dir,
    Frame,
    Amoebot,
    Object,
    // These live on the heap.
    Text,
    Region,
    Group,
    Bonds,
    Figure,
    Recording,
    Module, ///< Alone, it stands for every module in the declaration of a built-in.
    // These have parts, and come from a `TypeTable`.
    List,
    Tuple,
    Map,
  };

  Type(Base base = Base::Invalid);

  Base base() const;
  bool is(Base wanted) const { return base() == wanted; }
  bool isInvalid() const { return is(Base::Invalid); }
  bool isList() const { return is(Base::List); }
  bool onHeap() const { return base() >= Base::Text; }
  /// Whether it is `wanted`, or has it among its parts at any depth.
  bool mentions(Base wanted) const;
  /// Whether it is made of `allowed` alone, in lists, tuples and maps.
  bool madeOf(std::initializer_list<Base> allowed) const;
  /// How many types are written in its name.
  std::uint32_t size() const;

  /// A list's element, a tuple's parts, or a map's key and value.
  llvm::ArrayRef<Type> parts() const;
  /// What an index gives: a list's element, or a map's value.
  Type element() const { return parts().back(); }
  Type key() const { return parts().front(); }
  /// For a declared module, the index of its function in the program, and its name.
  std::uint32_t module() const;
  std::string_view moduleName() const;

  friend bool operator==(Type, Type) = default;
  friend bool operator<(Type a, Type b) { return std::less<>()(a.entry_, b.entry_); }

private:
  friend class TypeTable;
  struct Entry {
    Base base = Base::Invalid;
    std::uint32_t mentioned = 0, size = 1, module = 0;
    std::string_view name;
    const Type *parts = nullptr;
    std::size_t numParts = 0;
  };
  explicit Type(const Entry &entry) : entry_(&entry) {}

  const Entry *entry_;
};

inline Type::Base Type::base() const { return entry_->base; }
inline bool Type::mentions(Base wanted) const {
  return (entry_->mentioned >> int(wanted) & 1) != 0;
}
inline std::uint32_t Type::size() const { return entry_->size; }
inline llvm::ArrayRef<Type> Type::parts() const { return {entry_->parts, entry_->numParts}; }
inline std::uint32_t Type::module() const { return entry_->module; }
inline std::string_view Type::moduleName() const { return entry_->name; }

/// Owns the types of one program that have parts or a name. With an invalid part they are invalid.
class TypeTable {
public:
  TypeTable() = default;
  TypeTable(TypeTable &&) = default;
  TypeTable &operator=(TypeTable &&) = default;

  /// `base` is `List`, `Tuple` or `Map`. A tuple of two integers is a `node`.
  Type compound(Type::Base base, llvm::ArrayRef<Type> parts);
  Type list(Type element) { return compound(Type::Base::List, element); }
  Type tuple(llvm::ArrayRef<Type> parts) { return compound(Type::Base::Tuple, parts); }
  Type map(Type key, Type value) { return compound(Type::Base::Map, {key, value}); }
  Type module(std::uint32_t function, std::string_view name);

private:
  std::map<std::pair<Type::Base, std::vector<Type>>, Type::Entry> compounds_;
  std::map<std::uint32_t, std::pair<std::string, Type::Entry>> modules_;
};

/// `[int]`, `{node: (Rhombus, dir)}`
std::string nameOf(Type type);

/// A tuple's parts, of which a node has two integers. Empty for other types.
llvm::SmallVector<Type, 4> tupleParts(Type type);

std::optional<Type> builtinType(std::string_view name);
std::vector<std::string_view> builtinTypeNames();

} // namespace amb
