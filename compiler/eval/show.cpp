#include "compiler/eval/show.h"

#include "compiler/eval/context.h"
#include "runtime/stability/meter.h"
#include "runtime/support/text.h"

#include <fmt/core.h>

namespace amb::eval {
namespace {

constexpr std::size_t kShownItems = 12;

std::string show(Frame frame, const View &view) {
  return fmt::format("frame({}, {}, {})", show(view.fromWorld(frame.origin)), show(frame.x, view),
                     show(frame.y, view));
}

std::string showList(const List &items, Type element, Context &context, bool whole) {
  std::string text = "[";
  for (std::size_t i = 0; i < items.size(); ++i) {
    text += i == 0 ? "" : ", ";
    if (i == kShownItems && !whole)
      return text + fmt::format("… {} more]", items.size() - i);
    const std::string item = show(items[i], element, context, whole);
    context.budget.afford(text.size() + item.size(), 1);
    text += item;
  }
  return text + "]";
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
  if (type.isList())
    return showList(value.as<List>(), type.element(), context, whole);
  switch (type.base) {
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
    return value.x == 0 ? "no object" : fmt::format("object {}", value.x - 1);
  case Base::Text:
    // The length keeps two lists of texts apart when they are a module's arguments.
    return whole ? fmt::format("{}\"{}\"", value.as<std::string>().size(), value.as<std::string>())
                 : value.as<std::string>();
  case Base::Region:
    return show(value.as<Region>(), view);
  case Base::Group:
    return counted(value.as<Group>().size(), "amoebot");
  case Base::Bonds:
    return counted(value.as<Bonds>().size(), "bond");
  case Base::Figure:
    return value.as<StabilityFigure>().text();
  case Base::Recording:
    return counted(value.as<Recording>().size(), "round");
  case Base::Module:
    return fmt::format("{} at {}", abridged(value.as<Shape>().title), show(frameOf(value), view));
  default:
    return std::to_string(value.x);
  }
}

} // namespace amb::eval
