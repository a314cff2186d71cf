// Built-ins that ask about the structure: amoebots, groups of them, and bonds.
#include "compiler/eval/natives.h"
#include "compiler/eval/show.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb::eval {
namespace {

/// The steps of one look-up on the grid.
constexpr std::uint64_t kLookUp = 8;

template <class Items, class Less = std::less<>> Items asSet(Items items, Less less = {}) {
  if (!std::ranges::is_sorted(items, less))
    std::ranges::stable_sort(items, less);
  items.erase(std::unique(items.begin(), items.end()), items.end());
  return items;
}

/// Both ends in the current frame, the one in the lower row or else further left first.
std::array<Vec, 2> endsOf(const Context &c, AmoebotId amoebot) {
  const Placement placement = c.placement(amoebot);
  const Vec a = c.view().fromGrid(placement.node), b = c.view().fromGrid(placement.other());
  return b.y < a.y || (b.y == a.y && b.x < a.x) ? std::array{b, a} : std::array{a, b};
}

Group everyone(Context &c) {
  Group group(c.structure().numAmoebots());
  for (std::uint32_t i = 0; i < group.size(); ++i)
    group[i] = AmoebotId(i);
  return group;
}

Region nodesOf(Context &c, const Group &group) {
  c.budget.spend(2 * kLookUp * group.size());
  Region::Builder builder;
  for (const AmoebotId amoebot : group) {
    const Placement placement = c.placement(amoebot);
    builder.add(boundedSum(placement.node, -c.view().drift));
    builder.add(boundedSum(placement.other(), -c.view().drift));
  }
  return builder.finish();
}

/// Whether to go through the structure rather than through a region that is much larger.
bool dwarfs(Context &c, const Region &region) {
  c.budget.spend(region.runs().size());
  return region.size() > 8 * c.structure().numNodes();
}

/// Calls `visit` with each node of `region`, on the grid, and the body there.
template <class Visit> void lookUp(Context &c, const Region &region, Visit visit) {
  const Structure &structure = c.structure();
  c.budget.spend(std::min<std::uint64_t>(region.size(), 1ULL << 56) * kLookUp);
  region.forEach(
      [&](Node node) { visit(node + c.view().drift, structure.bodyAt(node + c.view().drift)); });
}

Group withState(Context &c, Group group, bool expanded) {
  c.budget.spend(2 * group.size());
  std::erase_if(group,
                [&](AmoebotId id) { return c.placement(id).toward.has_value() != expanded; });
  return group;
}

List inOrder(Context &c, const Group &group) {
  struct Entry {
    Vec node;
    AmoebotId amoebot;
  };
  c.budget.afford(group.size(), sizeof(Value) + sizeof(Entry));
  std::vector<Entry> entries;
  entries.reserve(group.size());
  for (const AmoebotId amoebot : group)
    entries.push_back({endsOf(c, amoebot)[0], amoebot});
  const auto before = [](const Entry &a, const Entry &b) {
    return a.node.y != b.node.y ? a.node.y < b.node.y : a.node.x < b.node.x;
  };
  if (!std::ranges::is_sorted(entries, before)) {
    c.budget.spend(30 * entries.size());
    std::ranges::sort(entries, before);
  }
  List amoebots;
  amoebots.reserve(entries.size());
  for (const Entry &entry : entries)
    amoebots.push_back({Int(entry.amoebot)});
  return amoebots;
}

/// The bonds from `from` to the nodes for which `accepts` holds.
template <class Accept> Bonds bondsFrom(Context &c, const Region &from, Accept accepts) {
  Bonds bonds;
  lookUp(c, from, [&](Node node, Body body) {
    if (!body)
      return;
    c.budget.spend(12 * kLookUp);
    const Node own = node - c.view().drift;
    for (const Dir dir : kDirs)
      if (const Body other = c.structure().bodyAt(node + step(dir));
          other && other != body && accepts(own + step(dir)))
        bonds.push_back(canonical({own, dir}));
  });
  return asSet(std::move(bonds), bondBefore);
}

bool holds(Context &c, const Module &module) {
  View own(module.frame);
  own.drift = c.view().drift;
  return std::ranges::all_of(module.shape.amoebots, [&](const Placement &declared) {
    c.budget.spend(2 * kLookUp);
    const Node node = own.toGrid({declared.node.x, declared.node.y});
    const Node other = own.toGrid({declared.other().x, declared.other().y});
    const Body body = c.structure().bodyAt(node);
    if (!body.isAmoebot())
      return false;
    const Placement found = c.structure().placement(AmoebotId(body.index));
    return found.node + found.other() == node + other;
  });
}

template <class Set, auto Less, const auto &Merge>
Set merged(Context &c, const Set &a, const Set &b) {
  c.budget.spend(2 * (a.size() + b.size()));
  Set result;
  Merge(a, b, std::back_inserter(result), Less);
  return result;
}

AmoebotId firstOf(Context &c, const Editable<Group> &group) {
  if (group.size() == 0)
    throw Complaint("bad-value", "this group is empty");
  // Places stay while neither the structure nor the frame changes.
  const std::uint64_t stamp =
      (c.stage.run.verdict().rounds * 128 + c.evaluation.numRehearsals) * 64 +
      pack(c.view().frame()).y;
  const Vec origin = c.view().fromGrid({});
  return AmoebotId(group
                       .first(stamp,
                              [&](Node member) {
                                c.budget.spend(kLookUp);
                                const Vec end = endsOf(c, AmoebotId(member.x))[0];
                                return Vec{end.x - origin.x, end.y - origin.y};
                              })
                       .x);
}

List byRows(Context &c, const Group &group) {
  std::vector<List> rows;
  Int y = 0;
  for (const Value &amoebot : inOrder(c, group)) {
    const Int row = endsOf(c, AmoebotId(amoebot.x))[0].y;
    if (std::exchange(y, row) != row || rows.empty())
      rows.emplace_back();
    rows.back().push_back(amoebot);
  }
  List all;
  for (List &row : rows)
    all.push_back(box(c.budget, std::move(row)));
  return all;
}

void addAmoebots(Natives &all) {
  provide(all, Builtin::AmoebotAt, [](Context &c, Vec node) {
    const Body body = c.structure().bodyAt(c.view().toGrid(node));
    if (!body.isAmoebot())
      throw Complaint("bad-value", fmt::format("there is no amoebot on {}", show(node)));
    return AmoebotId(body.index);
  });
  provide(all, Builtin::AmoebotNode,
          [](Context &c, AmoebotId amoebot) { return endsOf(c, amoebot)[0]; });
  provide(all, Builtin::AmoebotOther,
          [](Context &c, AmoebotId amoebot) { return endsOf(c, amoebot)[1]; });
  provide(all, Builtin::AmoebotExpanded, [](Context &c, AmoebotId amoebot) {
    const auto [node, other] = endsOf(c, amoebot);
    return node != other;
  });
  provide(all, Builtin::AmoebotAxis, [](Context &c, AmoebotId amoebot) {
    const auto [node, other] = endsOf(c, amoebot);
    if (node == other)
      throw Complaint("bad-value",
                      fmt::format("the amoebot on {} is contracted, and has no axis", show(node)));
    return *dirOf(c.view().worldOffset({other.x - node.x, other.y - node.y}));
  });
}

void addGroups(Natives &all) {
  provide(all, Builtin::Everyone, [](Context &c) { return everyone(c); });
  provide(all, Builtin::Amoebots, [](Context &, const Value &group) { return group; });
  provide(all, Builtin::GroupOfRegion,
          [](Context &c, const Region &region) { return amoebotsOn(c, region); });
  provide(all, Builtin::GroupOfAmoebot,
          [](Context &, AmoebotId amoebot) { return Group{amoebot}; });
  provide(all, Builtin::GroupOfAmoebots, [](Context &c, const List &amoebots) {
    c.budget.spend(kLookUp * amoebots.size());
    Group group;
    for (const Value &amoebot : amoebots)
      group.push_back(AmoebotId(amoebot.x));
    return asSet(std::move(group));
  });
  provide(all, Builtin::GroupOfGroups, [](Context &c, const List &groups) {
    Group joined;
    Charge charge(c.budget);
    for (const Value &group : groups) {
      charge.add(2 * bytesOf(group.as<Group>()));
      c.budget.spend(kLookUp * (1 + group.as<Group>().size()));
      joined.insert(joined.end(), group.as<Group>().begin(), group.as<Group>().end());
    }
    return asSet(std::move(joined));
  });
  provide(all, Builtin::RegionOfGroup,
          [](Context &c, const Group &group) { return nodesOf(c, group); });
  provide(all, Builtin::AmoebotsInOrder,
          [](Context &c, const Group &group) { return inOrder(c, group); });
  provide(all, Builtin::ByRows, [](Context &c, const Group &group) { return byRows(c, group); });
  provide(all, Builtin::FirstAmoebot,
          [](Context &c, const Editable<Group> &group) { return firstOf(c, group); });
  provide(all, Builtin::InGroup, [](Context &, AmoebotId amoebot, const Editable<Group> &group) {
    return group.contains(memberOf(amoebot));
  });
  provide(all, Builtin::Expanded,
          [](Context &c, const Group &group) { return withState(c, group, true); });
  provide(all, Builtin::Contracted,
          [](Context &c, const Group &group) { return withState(c, group, false); });
  provide(all, Builtin::NoGroup, [](Context &) { return Group(); });
  provide(all, Builtin::GroupSize,
          [](Context &, const Editable<Group> &group) { return Int(group.size()); });
  constexpr std::less<> kLess;
  provideAlgebra<Group, merged<Group, kLess, std::ranges::set_union>,
                 merged<Group, kLess, std::ranges::set_intersection>,
                 merged<Group, kLess, std::ranges::set_difference>>(
      all, {Builtin::GroupUnion, Builtin::GroupIntersection, Builtin::GroupDifference});
}

void addOccupancy(Natives &all) {
  provide(all, Builtin::Occupied, [](Context &c) { return nodesOf(c, everyone(c)); });
  provide(all, Builtin::IsOccupied, [](Context &c, Vec node) {
    return c.structure().bodyAt(c.view().toGrid(node)).isAmoebot();
  });
  provide(all, Builtin::OccupiedWithin, [](Context &c, const Region &region) {
    return region & nodesOf(c, amoebotsOn(c, region));
  });
  provide(all, Builtin::IsFree, [](Context &c, Vec own) {
    const Node node = c.view().toGrid(own);
    return !c.structure().bodyAt(node) && !c.structure().obstacleAt(node);
  });
  provide(all, Builtin::AllFree, [](Context &c, const Region &region) {
    bool free = true;
    lookUp(c, region,
           [&](Node node, Body body) { free = free && !body && !c.structure().obstacleAt(node); });
    return free;
  });
  provide(all, Builtin::Holds, [](Context &c, const Module &module) { return holds(c, module); });
}

void addBonds(Natives &all) {
  provide(all, Builtin::BondsAround, [](Context &c, const Region &region) {
    return bondsFrom(c, region, [&](Node node) { return !region.contains(node); });
  });
  provide(all, Builtin::BondsBetween, [](Context &c, const Region &a, const Region &b) {
    c.budget.spend(a.runs().size() + b.runs().size());
    const bool fromA = a.size() <= b.size();
    return bondsFrom(c, fromA ? a : b, [&](Node node) { return (fromA ? b : a).contains(node); });
  });
  provide(all, Builtin::NoBonds, [](Context &) { return Bonds(); });
  provide(all, Builtin::BondsSize, [](Context &, const Bonds &bonds) { return Int(bonds.size()); });
  provide(all, Builtin::BondsUnion, [](Context &c, const Bonds &a, const Bonds &b) {
    return merged<Bonds, bondBefore, std::ranges::set_union>(c, a, b);
  });
  provide(all, Builtin::BondsIntersection, [](Context &c, const Bonds &a, const Bonds &b) {
    return merged<Bonds, bondBefore, std::ranges::set_intersection>(c, a, b);
  });
  provide(all, Builtin::BondsDifference, [](Context &c, const Bonds &a, const Bonds &b) {
    return merged<Bonds, bondBefore, std::ranges::set_difference>(c, a, b);
  });
}

} // namespace

Group amoebotsOn(Context &c, const Region &region) {
  Group group;
  const auto collect = [&](Node, Body body) {
    if (body.isAmoebot() && (group.empty() || group.back() != AmoebotId(body.index)))
      group.push_back(AmoebotId(body.index));
  };
  if (dwarfs(c, region))
    lookUp(c, region & nodesOf(c, everyone(c)), collect);
  else
    lookUp(c, region, collect);
  return asSet(std::move(group));
}

void addGroupNatives(Natives &all) {
  addAmoebots(all);
  addGroups(all);
  addOccupancy(all);
  addBonds(all);
}

} // namespace amb::eval
