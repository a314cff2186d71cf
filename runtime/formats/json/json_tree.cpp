#include "runtime/formats/json/json_tree.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <cmath>
#include <unordered_map>

namespace amb {
namespace {

/// The first bracket that is too deep. The parser itself does not say where it is.
std::size_t offsetTooDeep(std::string_view text) {
  std::size_t depth = 0;
  bool inString = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"')
      inString = !inString;
    else if (inString)
      i += text[i] == '\\' ? 1 : 0;
    else if (text[i] == ']' || text[i] == '}')
      --depth;
    else if ((text[i] == '[' || text[i] == '{') && ++depth > JsonTree::kDeepest)
      return i;
  }
  return 0;
}

} // namespace

/// The methods are those of nlohmann's SAX interface.
class JsonTree::Builder {
public:
  Builder(JsonTree &tree, std::string_view text) : tree_(tree), text_(text) {}

  bool null() { return add({}); }
  bool boolean(bool truth) { return add({.number = truth ? 1.0 : 0.0, .kind = Kind::Boolean}); }
  bool number_integer(std::int64_t number) { return whole(number); }
  bool number_unsigned(std::uint64_t number) { return whole(number); }
  bool number_float(double number, const std::string &) {
    return add({.number = number, .kind = Kind::Number});
  }
  bool string(const std::string &text) { return add({.text = intern(text), .kind = Kind::String}); }
  bool binary(const nlohmann::json::binary_t &) { return false; }
  bool key(const std::string &text) {
    key_ = intern(text);
    return true;
  }
  bool start_object(std::size_t) { return open(Kind::Object); }
  bool start_array(std::size_t) { return open(Kind::Array); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool parse_error(std::size_t numRead, const std::string &, const nlohmann::json::exception &why) {
    constexpr int kOverflow = 406;
    if (why.id == kOverflow)
      tree_.fault_ = {numRead - 1, "the JSON has a number that is too large"};
    else if (numRead > text_.size())
      tree_.fault_ = {text_.size(), "the JSON is cut short"};
    else
      tree_.fault_ = {numRead - 1, "this is not valid JSON"};
    return false;
  }

private:
  std::uint32_t intern(const std::string &text) {
    if (const auto found = indexOf_.find(text); found != indexOf_.end())
      return found->second;
    const auto index = std::uint32_t(tree_.texts_.size());
    indexOf_.emplace(tree_.texts_.emplace_back(text), index);
    return index;
  }

  /// Keeps the digits of a number that a `double` may round.
  bool whole(auto number) {
    const bool isLong = std::abs(double(number)) >= 1e15;
    return add({.number = double(number),
                .text = isLong ? intern(std::to_string(number)) : 0,
                .kind = Kind::Number});
  }

  bool add(Item item) {
    item.key = std::exchange(key_, 0);
    item.end = std::uint32_t(tree_.items_.size() + 1);
    tree_.items_.push_back(item);
    return true;
  }

  bool open(Kind kind) {
    if (open_.size() == kDeepest) {
      tree_.fault_ = {offsetTooDeep(text_),
                      fmt::format("the JSON nests more than {} deep", kDeepest)};
      return false;
    }
    open_.push_back(tree_.items_.size());
    return add({.kind = kind});
  }

  bool close() {
    tree_.items_[open_.back()].end = std::uint32_t(tree_.items_.size());
    open_.pop_back();
    return true;
  }

  JsonTree &tree_;
  std::string_view text_;
  std::unordered_map<std::string_view, std::uint32_t> indexOf_;
  std::vector<std::size_t> open_;
  std::uint32_t key_ = 0;
};

JsonTree::JsonTree(std::string_view text) {
  if (text.size() > UINT32_MAX) {
    fault_ = {0, "the JSON has more than 4 GiB"};
    return;
  }
  Builder builder(*this, text);
  nlohmann::json::sax_parse(text, &builder, nlohmann::json::input_format_t::json, true, true);
}

std::string_view JsonTree::Value::kindName() const {
  constexpr std::string_view kNames[]{"null", "boolean", "number", "string", "array", "object"};
  return kNames[std::size_t(kind())];
}

double JsonTree::Value::number() const { return is(Kind::Number) ? item().number : NAN; }

std::string JsonTree::Value::text() const {
  if (is(Kind::Boolean))
    return isTrue() ? "true" : "false";
  if (is(Kind::Number) && item().text == 0)
    return fmt::format("{}", item().number);
  return tree_ ? tree_->texts_[item().text] : "";
}

std::string_view JsonTree::Value::key() const {
  return tree_ ? tree_->texts_[item().key] : std::string_view();
}

std::vector<JsonTree::Value> JsonTree::Value::children() const {
  std::vector<Value> all;
  for (Value child(tree_, index_ + 1); tree_ && child.index_ < item().end;
       child.index_ = child.item().end)
    all.push_back(child);
  return all;
}

JsonTree::Value JsonTree::Value::operator[](std::string_view key) const {
  Value found;
  for (Value child(tree_, index_ + 1); is(Kind::Object) && child.index_ < item().end;
       child.index_ = child.item().end)
    if (child.key() == key)
      found = child;
  return found;
}

bool JsonTree::Value::sameAs(Value other) const {
  return kind() == other.kind() && text() == other.text() &&
         std::ranges::equal(children(), other.children(),
                            [](Value a, Value b) { return a.key() == b.key() && a.sameAs(b); });
}

} // namespace amb
