#include "compiler/eval/show.h"

#include "compiler/eval/context.h"
#include "compiler/eval/map.h"
#include "runtime/stability/meter.h"
#include "runtime/support/text.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

namespace amb::eval {
namespace {

constexpr std::size_t kShownItems = 12;

std::string show(Frame frame, const View &view) {
  return fmt::format("frame({}, {}, {})", show(view.fromWorld(frame.origin)), show(frame.x, view),
                     show(frame.y, view));
}

/// `brackets` has the two that stand around the items.
template <class Items, class ShowItem>
std::string showAll(const Items &items, std::size_t size, std::string_view brackets,
                    Context &context, bool whole, const ShowItem &showItem) {
  std::string text(1, brackets[0]);
  std::size_t index = 0;
  for (const auto &each : items) {
    text += index == 0 ? "" : ", ";
    if (index == kShownItems && !whole)
      return text + fmt::format("… {} more{}", size - index, brackets[1]);
    const std::string item = showItem(each, index++);
    context.budget.spend(item.size() / 8);
    if (text.size() > context.budget.limits().valueBytes / 4)
      context.budget.refuse(&Limits::valueBytes);
    text += item;
  }
  return text + brackets[1];
}

std::string quoted(std::string_view text) {
  std::string result = "\"";
  for (const char c : text)
    if (c == '\n')
      result += "\\n";
    else
      result.append(std::string_view("\"\\{}").find(c) == std::string_view::npos ? "" : "\\") += c;
  return result + '"';
}

} // namespace

std::string show(Vec node) { return fmt::format("({}, {})", node.x, node.y); }

std::string show(Dir dir, const View &view) {
  const Vec own = view.ownOffset(step(dir));
  const std::optional<Dir> name = dirOf(bounded(own));
  return name ? std::string(nameOf(*name)) : fmt::format("direction({})", show(own));
}

std::string show(const Region &region, const View &view) {
  constexpr std::uint64_t kShownNodes = 6;
  std::string text = counted(region.size(), "node");
  std::uint64_t shown = 0;
  for (const Region::Run &run : region.runs())
    for (std::int32_t x = run.begin; x < run.end; ++x) {
      if (shown == kShownNodes)
        return text + ", …";
      text += (shown++ == 0 ? ": " : ", ") + show(view.fromWorld({x, run.y}));
    }
  return text;
}

std::string show(const Value &value, Type type, Context &context, bool whole) {
  using Base = Type::Base;
  const View &view = context.view();
  context.budget.spend(40);
  switch (type.base()) {
  case Base::List:
  case Base::Tuple:
    return showAll(value.as<List>(), value.as<List>().size(), type.isList() ? "[]" : "()", context,
                   whole, [&](const Value &item, std::size_t index) {
                     return show(item, type.parts()[type.isList() ? 0 : index], context, whole);
                   });
  case Base::Map:
    return showAll(value.as<Map>().entries(), value.as<Map>().size(), "{}", context, whole,
                   [&](const Map::Entry &entry, std::size_t) {
                     std::string text = show(entry.key, type.key(), context, whole) + ": ";
                     return text + show(entry.value, type.element(), context, whole);
                   });
  case Base::Bool:
    return value.x != 0 ? "true" : "false";
  case Base::Node:
    return show(Vec{value.x, value.y});
  case Base::Dir:
    return show(Dir(value.x), view);
  case Base::Frame:
    return show(frameOf(value), view);
  case Base::Amoebot:
    return fmt::format("amoebot {}", value.x);
  case Base::Object:
    return value.x == 0 ? "no object" : context.stage.nameOf(ObjectId(value.x - 1));
  case Base::Text:
    return whole ? quoted(value.as<std::string>()) : value.as<std::string>();
  case Base::Region:
    return show(value.as<Region>(), view);
  case Base::Group:
    return counted(value.as<Group>().size(), "amoebot");
  case Base::Bonds:
    return counted(value.as<Bonds>().size(), "bond");
  case Base::Figure:
    return value.as<StabilityFigure>().text();
  case Base::Recording:
    return counted(value.as<Recording>().steps.size(), "round");
  case Base::Module:
    return fmt::format("{} at {}", abridged(value.as<Shape>().title), show(frameOf(value), view));
  default:
    return std::to_string(value.x);
  }
}

std::string loopValues(Context &context) {
  constexpr std::size_t kMaxCalls = 12, kMaxValues = 8;
  const Program &program = context.evaluation.program;
  llvm::SmallVector<std::string> values;
  const auto addLoopsAt = [&](const Fiber &fiber, std::uint32_t address, std::uint32_t base) {
    if (context.evaluation.sources[program.spans[address].file].isLibrary())
      return;
    // Inner loops end first, and so are listed first.
    for (const auto &[name, held, begin, end] : program.loopVariables)
      if (begin <= address && address < end && values.size() < kMaxValues)
        if (const Value &value = fiber.registers[base + held.index];
            value.heap || !held.type.onHeap())
          values.push_back(fmt::format("{} = {}", name, abridged(show(value, held.type, context))));
  };
  // A branch has its own copy of the routine that it forked in.
  addLoopsAt(context.fiber, context.fiber.next - 1, context.fiber.base);
  std::size_t numCalls = 0;
  for (const Fiber *fiber = &context.fiber; fiber; fiber = fiber->parent)
    for (auto call = fiber->calls.rbegin(); call != fiber->calls.rend() && ++numCalls <= kMaxCalls;
         ++call)
      addLoopsAt(*fiber, call->returnAddress - 1, call->base);
  return llvm::join(llvm::reverse(values), ", ");
}

} // namespace amb::eval
