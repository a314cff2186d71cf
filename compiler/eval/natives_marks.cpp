// Built-ins that speak to pictures: colours, labels, outlines, tiles and captions.
#include "compiler/eval/natives.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

namespace amb::eval {
namespace {

constexpr std::size_t kMaxLabelBytes = 200, kMaxCaptionBytes = 2000;

Text colorCode(const Text &name) {
  constexpr std::pair<std::string_view, std::string_view> colors[] = {{"black", "#000000"},
                                                                      {"blue", "#0072b2"},
                                                                      {"brown", "#8c564b"},
                                                                      {"cyan", "#56b4e9"},
                                                                      {"gray", "#808080"},
                                                                      {"green", "#009e73"},
                                                                      {"grey", "#808080"},
                                                                      {"orange", "#e69f00"},
                                                                      {"pink", "#cc79a7"},
                                                                      {"purple", "#7b3294"},
                                                                      {"red", "#d62728"},
                                                                      {"yellow", "#d9c81e"},
                                                                      {"", ""}};
  for (const auto &[known, code] : colors)
    if (known == name)
      return Text(code);
  if (name.size() == 7 && name[0] == '#' &&
      name.find_first_not_of("0123456789abcdefABCDEF", 1) == Text::npos)
    return llvm::StringRef(name).lower();
  throw Complaint("bad-value", fmt::format("`{}` is no colour", abridged(name)),
                  "write `#rrggbb`, or black, blue, brown, cyan, grey, green, orange, pink, "
                  "purple, red or yellow");
}

/// Inside `structure`, the bodies on `region` are found once all are placed.
void mark(Context &c, const Region &region, Mark mark) {
  Stage &stage = c.stage;
  stage.markCharge->add(sizeof(Mark) + kMaxLabelBytes + bytesOf(region));
  if (stage.blueprint)
    return stage.blueprint->marks.push_back({region, std::move(mark)});
  const Region place = region.shifted(c.view().drift);
  if (!mark.outline)
    mark.amoebots = amoebotsOn(c, region);
  for (std::uint32_t i = 0; !mark.outline && !mark.tile && i < c.structure().numObjects(); ++i) {
    const Node shift = c.structure().objectShift(ObjectId(i));
    c.budget.spend(8);
    if (llvm::all_of(c.structure().objectNodes(ObjectId(i)),
                     [&](Node node) { return place.contains(node + shift); }))
      mark.objects.push_back(ObjectId(i));
  }
  markBarePlace(mark, place);
  stage.markCharge->add(bytesOf(mark.amoebots) + bytesOf(mark.nodes));
  stage.notes.marks.push_back(std::move(mark));
}

/// The last caption of each branch counts, and each text once.
void caption(Context &c, const Text &text) {
  auto &captions = c.evaluation.captions;
  if (c.stage.notes.label.empty())
    captions.clear();
  if (!captions.empty() && captions.back().first == &c.fiber)
    captions.pop_back();
  if (c.stage.notes.label.size() > kMaxCaptionBytes && !captions.empty())
    return;
  captions.emplace_back(&c.fiber, abridged(text, kMaxCaptionBytes));
  llvm::SmallVector<llvm::StringRef> texts;
  for (const auto &[fiber, each] : captions)
    if (!each.empty() && !llvm::is_contained(texts, each))
      texts.emplace_back(each);
  if (texts.size() < captions.size() && captions.size() > 100)
    captions.pop_back();
  c.stage.notes.label = llvm::join(texts, "; ");
}

} // namespace

void addMarkNatives(Natives &all) {
  provide(all, Builtin::Color, [](Context &c, const Region &region, const Text &name) {
    mark(c, region, {.color = colorCode(name)});
  });
  provide(all, Builtin::Label, [](Context &c, const Region &region, const Text &text) {
    mark(c, region, {.label = abridged(text, kMaxLabelBytes)});
  });
  provide(all, Builtin::Outline, [](Context &c, const Region &region, const Text &text) {
    mark(c, region, {.label = abridged(text, kMaxLabelBytes), .outline = true});
  });
  provide(all, Builtin::Tile, [](Context &c, const Module &module) {
    Frame frame = module.frame;
    frame.origin = boundedSum(frame.origin, c.view().drift);
    mark(c, nodesOf(c, module), {.tile = module.shape.tilingAt(frame)});
  });
  provide(all, Builtin::Caption, [](Context &c, const Text &text) { caption(c, text); });
}

} // namespace amb::eval
