#include "compiler/eval/stage.h"

#include "compiler/eval/complaint.h"
#include "compiler/explain/explain.h"
#include "runtime/support/text.h"

#include <algorithm>

namespace amb::eval {
namespace {

/// Beyond this many amoebots, a faulty initial structure is explained without a picture, which
/// saves keeping a copy of every large one.
constexpr std::size_t kLargestPictured = 100'000;

std::int64_t commonSide(const std::vector<Tile> &tiles) {
  const auto isLikeFirst = [&](const Tile &tile) {
    return tile.tiling.side == tiles[0].tiling.side &&
           (tile.tiling.module == "Rhombus" || tile.tiling.module == "Hexagon");
  };
  return !tiles.empty() && std::ranges::all_of(tiles, isLikeFirst) ? tiles[0].tiling.side : 0;
}

/// The help for two bodies on a node, if that is the second node of an expanded amoebot.
std::string helpForOverlap(const Conflict &conflict, const Layout &layout) {
  for (const auto [list, index] : conflict.causes) {
    if (conflict.fault.kind != ConflictKind::Illegal || list != ActionRef::List::Amoebot)
      continue;
    const Placement &amoebot = layout.amoebots[index];
    if (amoebot.toward && std::ranges::count(conflict.nodes, amoebot.other()) > 0)
      return "an expanded amoebot takes two nodes: the one on " + toText(amoebot.node) +
             " has its other end on " + toText(amoebot.other());
  }
  return {};
}

} // namespace

void Stage::refuseWithoutStructure() const {
  throw Complaint("no-structure",
                  blueprint ? "the structure is not complete yet" : "there is no structure yet",
                  "this must come after the `structure` block");
}

std::string Stage::nameOf(ObjectId object) const {
  const auto index = std::size_t(object);
  return index < objectNames_.size() ? objectNames_[index] : "object " + std::to_string(index);
}

void Stage::beginStructure(Site site) {
  if (structure_)
    throw Complaint("two-structures", "the structure has already been given",
                    "place all amoebots and objects in one `structure` block");
  blueprint.emplace().site = site;
}

void Stage::endStructure() {
  Blueprint &plan = *blueprint;
  placedSide = commonSide(plan.tiles);
  plan.resolveMarks(budget_);
  const bool pictured = plan.numNodes <= kLargestPictured;
  if (run.start(pictured ? Layout(plan.layout) : std::move(plan.layout), plan.notes)) {
    structure_ = &run.structure();
    objectNames_ = std::move(plan.notes.objectNames);
    blueprint.reset();
    budget_.startRound(structure_->numNodes());
    return;
  }
  std::vector<Site> causes;
  for (const auto [list, index] : run.conflict()->causes)
    causes.push_back((list == ActionRef::List::Object     ? plan.objectSites
                      : list == ActionRef::List::Obstacle ? plan.obstacleSites
                                                          : plan.amoebotSites)[index]);
  Diagnostic error = blame(causes, plan.site);
  error.detail = pictured ? explainWitness(*run.conflict(), plan.layout) : "";
  error.help = pictured ? helpForOverlap(*run.conflict(), plan.layout) : "";
  throw Stop(std::move(error));
}

/// The run's conflict, at the first of `causes`, with notes for the others.
Diagnostic Stage::blame(const std::vector<Site> &causes, Site fallback) const {
  std::vector<Site> sites;
  for (const Site site : causes)
    if (site != Site::None && std::ranges::count(sites, site) == 0)
      sites.push_back(site);
  const Fault &fault = run.conflict()->fault;
  Diagnostic error =
      sites_.diagnose(sites.empty() ? fallback : sites[0], fault.kind, headline(fault));
  std::vector<Note> others;
  for (const Site site : sites) {
    const Span span = sites_.userSpan(sites_.trail(site));
    if (span != error.span && others.size() < 2 &&
        std::ranges::count(others, span, &Note::span) == 0)
      others.push_back({span, "this takes part in it"});
  }
  error.notes.insert(error.notes.end(), others.begin(), others.end());
  return error;
}

} // namespace amb::eval
