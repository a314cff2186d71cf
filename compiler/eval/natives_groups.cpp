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

template <class Set, auto Less, class Merge>
Set merged(Context &c, const Set &a, const Set &b, const Merge &merge) {
  c.budget.spend(2 * (a.size() + b.size()));
  Set result;
  merge(a, b, std::back_inserter(result), Less);
  return result;
}

template <class Set, auto Less>
void addAlgebra(Natives &all, std::array<std::string_view, 5> keys) {
  provide(all, keys[0], [](Context &) { return Set(); });
  provide(all, keys[1], [](Context &, const Set &set) { return Int(set.size()); });
  provide(all, keys[2], [](Context &c, const Set &a, const Set &b) {
    return merged<Set, Less>(c, a, b, std::ranges::set_union);
  });
  provide(all, keys[3], [](Context &c, const Set &a, const Set &b) {
    return merged<Set, Less>(c, a, b, std::ranges::set_intersection);
  });
  provide(all, keys[4], [](Context &c, const Set &a, const Set &b) {
    return merged<Set, Less>(c, a, b, std::ranges::set_difference);
  });
}

void addAmoebots(Natives &all) {
  provide(all, "amoebot_at(node)", [](Context &c, Vec node) {
    const Body body = c.structure().bodyAt(c.view().toGrid(node));
    if (!body.isAmoebot())
      throw Complaint("bad-value", fmt::format("there is no amoebot on {}", show(node)));
    return AmoebotId(body.index);
  });
  provide(all, ".node(amoebot)",
          [](Context &c, AmoebotId amoebot) { return endsOf(c, amoebot)[0]; });
  provide(all, ".other(amoebot)",
          [](Context &c, AmoebotId amoebot) { return endsOf(c, amoebot)[1]; });
  provide(all, ".expanded(amoebot)", [](Context &c, AmoebotId amoebot) {
    const auto [node, other] = endsOf(c, amoebot);
    return node != other;
  });
  provide(all, ".axis(amoebot)", [](Context &c, AmoebotId amoebot) {
    const auto [node, other] = endsOf(c, amoebot);
    if (node == other)
      throw Complaint("bad-value",
                      fmt::format("the amoebot on {} is contracted, and has no axis", show(node)));
    return *dirOf(c.view().worldOffset({other.x - node.x, other.y - node.y}));
  });
}

void addGroups(Natives &all) {
  provide(all, "amoebots()", [](Context &c) { return everyone(c); });
  provide(all, "amoebots(group)", [](Context &, const Value &group) { return group; });
  provide(all, "as group(region)",
          [](Context &c, const Region &region) { return amoebotsOn(c, region); });
  provide(all, "as group(amoebot)", [](Context &, AmoebotId amoebot) { return Group{amoebot}; });
  provide(all, "as group([amoebot])", [](Context &c, const List &amoebots) {
    c.budget.spend(kLookUp * amoebots.size());
    Group group;
    for (const Value &amoebot : amoebots)
      group.push_back(AmoebotId(amoebot.x));
    return asSet(std::move(group));
  });
  provide(all, "as group([group])", [](Context &c, const List &groups) {
    Group joined;
    Charge charge(c.budget);
    for (const Value &group : groups) {
      charge.add(2 * bytesOf(group.as<Group>()));
      c.budget.spend(kLookUp * (1 + group.as<Group>().size()));
      joined.insert(joined.end(), group.as<Group>().begin(), group.as<Group>().end());
    }
    return asSet(std::move(joined));
  });
  provide(all, "as region(group)",
          [](Context &c, const Group &group) { return nodesOf(c, group); });
  provide(all, "in order(group)", [](Context &c, const Group &group) { return inOrder(c, group); });
  provide(all, "first(group)", [](Context &c, const Group &group) {
    if (group.empty())
      throw Complaint("bad-value", "this group is empty");
    return inOrder(c, group).front();
  });
  provide(all, "in(amoebot,group)", [](Context &, AmoebotId amoebot, const Group &group) {
    return std::ranges::binary_search(group, amoebot);
  });
  provide(all, "expanded(group)",
          [](Context &c, const Group &group) { return withState(c, group, true); });
  provide(all, "contracted(group)",
          [](Context &c, const Group &group) { return withState(c, group, false); });
  addAlgebra<Group, std::less<>{}>(
      all, {"no group()", "len(group)", "|(group,group)", "&(group,group)", "-(group,group)"});
}

void addOccupancy(Natives &all) {
  provide(all, "occupied()", [](Context &c) { return nodesOf(c, everyone(c)); });
  provide(all, "occupied(node)", [](Context &c, Vec node) {
    return c.structure().bodyAt(c.view().toGrid(node)).isAmoebot();
  });
  provide(all, "occupied(region)", [](Context &c, const Region &region) {
    return region & nodesOf(c, amoebotsOn(c, region));
  });
  provide(all, "free(node)",
          [](Context &c, Vec node) { return !c.structure().bodyAt(c.view().toGrid(node)); });
  provide(all, "free(region)", [](Context &c, const Region &region) {
    bool free = true;
    lookUp(c, region, [&](Node, Body body) { free = free && !body; });
    return free;
  });
  provide(all, "holds(module)", [](Context &c, const Module &module) { return holds(c, module); });
}

void addBonds(Natives &all) {
  provide(all, "bonds(region)", [](Context &c, const Region &region) {
    return bondsFrom(c, region, [&](Node node) { return !region.contains(node); });
  });
  provide(all, "bonds(region,region)", [](Context &c, const Region &a, const Region &b) {
    c.budget.spend(a.runs().size() + b.runs().size());
    const bool fromA = a.size() <= b.size();
    return bondsFrom(c, fromA ? a : b, [&](Node node) { return (fromA ? b : a).contains(node); });
  });
  addAlgebra<Bonds, bondBefore>(
      all, {"no bonds()", "len(bonds)", "|(bonds,bonds)", "&(bonds,bonds)", "-(bonds,bonds)"});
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
