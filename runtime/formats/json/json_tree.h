// A whole JSON text as a tree. Unlike nlohmann's own, it needs no memory to be freed, so that low
// memory ends in an exception and not in an abort.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

namespace amb {

class JsonTree {
public:
  enum class Kind : std::uint8_t { Null, Boolean, Number, String, Array, Object };

  static constexpr std::size_t kDeepest = 100;

  struct Fault {
    std::size_t offset = 0;
    std::string message;
  };

private:
  /// In the order of the text. `key` and `text` index `texts_`, and `end` is the item after all
  /// that this one holds.
  struct Item {
    double number = 0;
    std::uint32_t key = 0, text = 0, end = 0;
    Kind kind = Kind::Null;
  };

public:
  /// A value of a tree that outlives it. What is absent is a `Null`.
  class Value {
  public:
    Value() = default;

    Kind kind() const { return tree_ ? item().kind : Kind::Null; }
    /// `array`, `string` and so on.
    std::string_view kindName() const;
    bool is(Kind other) const { return kind() == other; }
    bool isTrue() const { return is(Kind::Boolean) && item().number != 0; }
    /// Not a number, unless the value is one.
    double number() const;
    /// A string's content, or a number or truth value as JSON spells it.
    std::string text() const;
    /// The name of a member.
    std::string_view key() const;
    /// The elements of an array, or the members of an object.
    std::vector<Value> children() const;
    /// The last member of that name.
    Value operator[](std::string_view key) const;
    /// Whether both hold the same, in the same order.
    bool sameAs(Value other) const;

  private:
    friend JsonTree;
    Value(const JsonTree *tree, std::uint32_t index) : tree_(tree), index_(index) {}
    const Item &item() const { return tree_->items_[index_]; }

    const JsonTree *tree_ = nullptr;
    std::uint32_t index_ = 0;
  };

  /// Comments are allowed.
  explicit JsonTree(std::string_view text);
  JsonTree(const JsonTree &) = delete;
  JsonTree &operator=(const JsonTree &) = delete;

  const std::optional<Fault> &fault() const { return fault_; }
  Value root() const { return fault_ ? Value() : Value(this, 0); }

private:
  class Builder;

  std::deque<Item> items_;
  std::deque<std::string> texts_{""};
  std::optional<Fault> fault_;
};

} // namespace amb
