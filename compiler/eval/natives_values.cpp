// Built-ins on numbers, lists and text.
#include "compiler/eval/arithmetic.h"
#include "compiler/eval/compare.h"
#include "compiler/eval/natives.h"
#include "compiler/eval/show.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace amb::eval {
namespace {

/// SplitMix64. Scripts depend on its numbers, so they are the same on every system and in every
/// release.
class Dice {
public:
  Dice(Int seed, Int draw)
      : state_(scrambled(scrambled(std::uint64_t(seed)) + std::uint64_t(draw))) {}

  std::uint64_t below(std::uint64_t count) {
    // The lowest numbers would make some remainders more frequent than others.
    for (;;)
      if (const std::uint64_t bits = scrambled(state_ += 0x9E3779B97F4A7C15);
          bits >= -count % count)
        return bits % count;
  }

private:
  std::uint64_t state_;
};

const List &nonEmpty(const List &items, std::string_view which) {
  if (items.empty())
    throw Complaint("bad-index", fmt::format("an empty list has no {} element", which));
  return items;
}

List sortedBy(Context &c, const List &items, const List &keys, Type keyType) {
  if (keys.size() != items.size())
    throw Complaint("bad-value",
                    fmt::format("`sorted` has {} keys for {} elements", keys.size(), items.size()));
  c.budget.afford(items.size(), sizeof(Value) + sizeof(std::size_t));
  std::vector<std::size_t> positions(items.size());
  std::iota(positions.begin(), positions.end(), 0);
  std::ranges::stable_sort(positions, [&](std::size_t a, std::size_t b) {
    return std::is_lt(order(c, keys[a], keys[b], keyType));
  });
  List sorted;
  sorted.reserve(items.size());
  for (const std::size_t position : positions)
    sorted.push_back(items[position]);
  return sorted;
}

auto orderOfElements(Context &c) {
  return [&c, type = c.operandType().element()](const Value &a, const Value &b) {
    return std::is_lt(order(c, a, b, type));
  };
}

/// The same elements as `[xs[i] for i in begin..end]`.
Value slice(Context &c, Value list, Int begin, Int end) {
  const List &items = list.as<List>();
  if (begin >= end)
    return box(c.budget, List());
  if (begin < 0 || end > Int(items.size()))
    throw Complaint("bad-index", fmt::format("there are no elements {}..{} in a list of {}", begin,
                                             end, items.size()));
  if (list.heap->numHolders > 1)
    return box(c.budget, List(std::vector(items.begin() + begin, items.begin() + end)));
  edit<List>(c.budget, list, [&](List &own) { own.keep(begin, end); });
  return list;
}

Value pop(Context &c, Value &list, bool first) {
  const List &items = nonEmpty(list.as<List>(), first ? "first" : "last");
  Value taken = first ? items.front() : items.back();
  edit<List>(c.budget, list, [&](List &own) { own.keep(first, own.size() - !first); });
  return taken;
}

void addOrders(Natives &all) {
  provide(all, Builtin::Least, [](Context &c, const List &items) {
    return *std::ranges::min_element(nonEmpty(items, "least"), orderOfElements(c));
  });
  provide(all, Builtin::Greatest, [](Context &c, const List &items) {
    return *std::ranges::max_element(nonEmpty(items, "greatest"), orderOfElements(c));
  });
  provide(all, Builtin::Sorted, [](Context &c, const List &items) {
    return sortedBy(c, items, items, c.operandType().element());
  });
  provide(all, Builtin::SortedBy, [](Context &c, const List &items, const List &keys) {
    return sortedBy(c, items, keys, c.operandType().element());
  });
  provide(all, Builtin::Random, [](Context &, Int count, Int seed, Int draw) {
    if (count <= 0)
      throw Complaint("bad-value", fmt::format("there is no number from 0 and below {}", count));
    return Int(Dice(seed, draw).below(count));
  });
  provide(all, Builtin::Shuffled, [](Context &c, const List &items, Int seed, Int draw) {
    c.budget.afford(items.size(), sizeof(Value));
    List mixed = items;
    Dice dice(seed, draw);
    for (std::size_t count = mixed.size(); count > 1; --count)
      std::swap(mixed[count - 1], mixed[dice.below(count)]);
    return mixed;
  });
}

void addNumbers(Natives &all) {
  provide(all, Builtin::Abs, [](Context &, Int n) { return n < 0 ? subtract(0, n) : n; });
  provide(all, Builtin::Min, [](Context &, Int a, Int b) { return std::min(a, b); });
  provide(all, Builtin::Max, [](Context &, Int a, Int b) { return std::max(a, b); });
  provide(all, Builtin::Sum, [](Context &c, const List &numbers) {
    c.budget.spend(numbers.size());
    Int sum = 0;
    for (const Value &number : numbers)
      sum = add(sum, number.x);
    return sum;
  });
  provide(all, Builtin::RunningSums, [](Context &c, const List &numbers) {
    c.budget.afford(numbers.size(), sizeof(Value));
    List sums;
    for (std::size_t i = 0; i < numbers.size(); ++i)
      sums.push_back({i == 0 ? 0 : add(sums.back().x, numbers[i - 1].x)});
    return sums;
  });
  provide(all, Builtin::Onward, [](Context &, Int first, Int second) {
    return List(std::vector{Value{first}, Value{second}});
  });
  provide(all, Builtin::AnyTrue, [](Context &c, const List &truths) {
    c.budget.spend(truths.size());
    return std::ranges::count(truths, 1, &Value::x) > 0;
  });
  provide(all, Builtin::AllTrue, [](Context &c, const List &truths) {
    c.budget.spend(truths.size());
    return std::ranges::count(truths, 0, &Value::x) == 0;
  });
}

void addLists(Natives &all) {
  provide(all, Builtin::Last,
          [](Context &, const List &items) { return nonEmpty(items, "last").back(); });
  provide(all, Builtin::Slice, [](Context &c, Value &list, Int begin, Int end) {
    return slice(c, std::move(list), begin, end);
  });
  provide(all, Builtin::PopFirst, [](Context &c, Value &list) { return pop(c, list, true); });
  provide(all, Builtin::PopLast, [](Context &c, Value &list) { return pop(c, list, false); });
  provide(all, Builtin::Reversed, [](Context &c, const List &items) {
    c.budget.afford(items.size(), sizeof(Value));
    List backwards = items;
    std::ranges::reverse(backwards);
    return backwards;
  });
  provide(all, Builtin::Range, [](Context &c, Int begin, Int end) {
    const std::uint64_t size = begin < end ? std::uint64_t(end) - std::uint64_t(begin) : 0;
    c.budget.afford(size, sizeof(Value));
    List numbers = std::vector<Value>(size);
    for (Value &number : numbers)
      number.x = begin++;
    return numbers;
  });
  provide(all, Builtin::Join, [](Context &c, Value &list, const List &more) {
    c.budget.afford(more.size(), sizeof(Value));
    edit<List>(c.budget, list, [&](List &own) { own.append(more); });
    return std::move(list);
  });
  provide(all, Builtin::Repeat, [](Context &c, const List &items, Int times) {
    const Int size = multiply(Int(items.size()), std::max<Int>(times, 0));
    c.budget.afford(size, sizeof(Value));
    List repeated;
    repeated.reserve(size);
    while (Int(repeated.size()) < size)
      repeated.append(items);
    return repeated;
  });
  provide(all, Builtin::InList, [](Context &c, const Value &item, const List &items) {
    const Type type = c.operandType();
    return std::ranges::any_of(items,
                               [&](const Value &each) { return equal(c, item, each, type); });
  });
}

} // namespace

void addValueNatives(Natives &all) {
  addNumbers(all);
  addLists(all);
  addOrders(all);
  provide(all, Builtin::Same, [](Context &c, const Value &a, const Value &b) {
    return equal(c, a, b, c.operandType());
  });
  provide(all, Builtin::Show,
          [](Context &c, const Value &value) { return show(value, c.operandType(), c); });
  provide(all, Builtin::Concatenate, [](Context &c, const List &parts) {
    Text text;
    for (const Value &part : parts) {
      c.budget.afford(text.size() + part.as<Text>().size(), 1);
      text += part.as<Text>();
    }
    return text;
  });
}

} // namespace amb::eval
