// Built-ins on numbers, lists and text.
#include "compiler/eval/arithmetic.h"
#include "compiler/eval/natives.h"
#include "compiler/eval/show.h"

#include <algorithm>

namespace amb::eval {
namespace {

bool equal(Context &c, const Value &a, const Value &b, Type type) {
  using Base = Type::Base;
  c.budget.spend(2);
  if (type.isList())
    return std::ranges::equal(a.as<List>(), b.as<List>(),
                              [&](const Value &left, const Value &right) {
                                return equal(c, left, right, type.element());
                              });
  const auto same = [&](const auto &left, const auto &right) {
    c.budget.spend(bytesOf(left) / 8);
    return left == right;
  };
  switch (type.base) {
  case Base::Module:
    return same(nodesOf(c, unwrap<Module>(a)), nodesOf(c, unwrap<Module>(b)));
  case Base::Node:
  case Base::Frame:
    return a.x == b.x && a.y == b.y;
  case Base::Text:
    return same(a.as<Text>(), b.as<Text>());
  case Base::Region:
    return same(a.as<Region>(), b.as<Region>());
  case Base::Group:
    return same(a.as<Group>(), b.as<Group>());
  case Base::Bonds:
    return same(a.as<Bonds>(), b.as<Bonds>());
  default:
    return type.onHeap() ? a.heap == b.heap : a.x == b.x;
  }
}

void addNumbers(Natives &all) {
  provide(all, "abs(int)", [](Context &, Int n) { return n < 0 ? subtract(0, n) : n; });
  provide(all, "min(int,int)", [](Context &, Int a, Int b) { return std::min(a, b); });
  provide(all, "max(int,int)", [](Context &, Int a, Int b) { return std::max(a, b); });
  provide(all, "sum([int])", [](Context &c, const List &numbers) {
    c.budget.spend(numbers.size());
    Int sum = 0;
    for (const Value &number : numbers)
      sum = add(sum, number.x);
    return sum;
  });
  provide(all, "any([bool])", [](Context &c, const List &truths) {
    c.budget.spend(truths.size());
    return std::ranges::count(truths, 1, &Value::x) > 0;
  });
  provide(all, "all([bool])", [](Context &c, const List &truths) {
    c.budget.spend(truths.size());
    return std::ranges::count(truths, 0, &Value::x) == 0;
  });
}

void addLists(Natives &all) {
  provide(all, "len([T])", [](Context &, const List &items) { return Int(items.size()); });
  provide(all, "last([T])", [](Context &, const List &items) {
    if (items.empty())
      throw Complaint("bad-index", "an empty list has no last element");
    return items.back();
  });
  provide(all, "reversed([T])", [](Context &c, const List &items) {
    c.budget.afford(items.size(), sizeof(Value));
    return List(items.rbegin(), items.rend());
  });
  provide(all, "..(int,int)", [](Context &c, Int begin, Int end) {
    const std::uint64_t size = begin < end ? std::uint64_t(end) - std::uint64_t(begin) : 0;
    c.budget.afford(size, sizeof(Value));
    List numbers(size);
    for (Value &number : numbers)
      number.x = begin++;
    return numbers;
  });
  provide(all, "+([T],[T])", [](Context &c, const List &first, const List &second) {
    c.budget.afford(first.size() + second.size(), sizeof(Value));
    List both;
    both.reserve(first.size() + second.size());
    both.insert(both.end(), first.begin(), first.end());
    both.insert(both.end(), second.begin(), second.end());
    return both;
  });
  provide(all, "*([T],int)", [](Context &c, const List &items, Int times) {
    const Int size = multiply(Int(items.size()), std::max<Int>(times, 0));
    c.budget.afford(size, sizeof(Value));
    List repeated;
    repeated.reserve(size);
    while (Int(repeated.size()) < size)
      repeated.insert(repeated.end(), items.begin(), items.end());
    return repeated;
  });
  provide(all, "in(T,[T])", [](Context &c, const Value &item, const List &items, Type type) {
    return std::ranges::any_of(items,
                               [&](const Value &each) { return equal(c, item, each, type); });
  });
}

} // namespace

void addValueNatives(Natives &all) {
  addNumbers(all);
  addLists(all);
  provide(all, "equal(T,T)", [](Context &c, const Value &a, const Value &b, Type type) {
    return equal(c, a, b, type);
  });
  provide(all, "show(T)",
          [](Context &c, const Value &value, Type type) { return show(value, type, c); });
  provide(all, "show whole(T)",
          [](Context &c, const Value &value, Type type) { return show(value, type, c, true); });
  provide(all, "concatenate([text])", [](Context &c, const List &parts) {
    Text text;
    for (const Value &part : parts) {
      c.budget.afford(text.size() + part.as<Text>().size(), 1);
      text += part.as<Text>();
    }
    return text;
  });
}

} // namespace amb::eval
