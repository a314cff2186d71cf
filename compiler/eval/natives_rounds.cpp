// Built-ins for the statements of a round, and for `ride`, `record` and `reverse`.
#include "compiler/eval/natives.h"

#include <bit>

namespace amb::eval {
namespace {

/// Written directions, one bit each, as directions of the grid.
DirSet carried(const View &view, Int written) {
  DirSet set;
  for (auto bits = unsigned(written); bits != 0; bits &= bits - 1)
    set.insert(view.direction(Dir(std::countr_zero(bits))));
  return set;
}

DirSet carried(const View &, const List &listed) {
  DirSet set;
  for (const Value &dir : listed)
    set.insert(Dir(dir.x));
  return set;
}

/// Calls `act` with a node of each amoebot.
template <class Act> void forEach(Context &c, const Group &group, Act act) {
  c.budget.spend(4 * group.size());
  const Site site = c.site();
  for (const AmoebotId amoebot : group)
    act(c.placement(amoebot).node, site);
}

template <class Carried> void addExpansions(Natives &all, Builtin onNode, Builtin onGroup) {
  provide(all, onNode, [](Context &c, Vec node, Dir dir, const Carried &bonds) {
    c.stage.draft.expand({c.view().toGrid(node), dir, carried(c.view(), bonds)}, c.site());
  });
  provide(all, onGroup, [](Context &c, const Group &group, Dir dir, const Carried &bonds) {
    const DirSet set = carried(c.view(), bonds);
    forEach(c, group, [&](Node node, Site site) { c.stage.draft.expand({node, dir, set}, site); });
  });
}

/// `release` and `keep`, for one bond, for those from a region in one direction, and for a set.
template <void (RoundDraft::*Act)(Bond, Site)>
void addBondActions(Natives &all, std::array<Builtin, 3> keys) {
  provide(all, keys[0], [](Context &c, Vec node, Dir dir) {
    (c.stage.draft.*Act)({c.view().toGrid(node), dir}, c.site());
  });
  provide(all, keys[1], [](Context &c, const Region &region, Dir dir) {
    c.budget.spend(16 * std::min<std::uint64_t>(region.size(), 1ULL << 56) + 1);
    region.forEach([&](Node own) {
      const Node node = own + c.view().drift;
      const Body body = c.structure().bodyAt(node), other = c.structure().bodyAt(node + step(dir));
      if (body && other && body != other)
        (c.stage.draft.*Act)({node, dir}, c.site());
    });
  });
  provide(all, keys[2], [](Context &c, const Bonds &bonds) {
    c.budget.spend(4 * bonds.size());
    for (const Bond bond : bonds)
      (c.stage.draft.*Act)({boundedSum(bond.node, c.view().drift), bond.dir}, c.site());
  });
}

void addCoreActions(Natives &all) {
  provide(all, Builtin::Anchor,
          [](Context &c, Vec node) { c.stage.draft.anchor(c.view().toGrid(node), c.site()); });
  addBondActions<&RoundDraft::release>(
      all, {Builtin::ReleaseBond, Builtin::ReleaseFrom, Builtin::ReleaseBonds});
  addBondActions<&RoundDraft::keep>(all,
                                    {Builtin::KeepBond, Builtin::KeepFrom, Builtin::KeepBonds});
  addExpansions<Int>(all, Builtin::ExpandNode, Builtin::ExpandGroup);
  addExpansions<List>(all, Builtin::ExpandNodeCarrying, Builtin::ExpandGroupCarrying);
  provide(all, Builtin::ContractNode,
          [](Context &c, Vec node) { c.stage.draft.contract(c.view().toGrid(node), c.site()); });
  provide(all, Builtin::ContractGroup, [](Context &c, const Group &group) {
    forEach(c, group, [&](Node node, Site site) { c.stage.draft.contract(node, site); });
  });
  provide(all, Builtin::HandoverNode, [](Context &c, Vec node, Dir dir) {
    c.stage.draft.handover({c.view().toGrid(node), dir}, c.site(), c.fiber.ride);
  });
  provide(all, Builtin::HandoverGroup, [](Context &c, const Group &group, Dir dir) {
    c.budget.spend(4 * group.size());
    for (const AmoebotId taker : group) {
      c.placement(taker);
      c.stage.draft.handover(taker, dir, c.site());
    }
  });
}

void put(Context &c, AmoebotId amoebot, Placement target) {
  c.placement(amoebot);
  c.stage.draft.claims.put(c.structure(), amoebot, target, c.site(), c.fiber.ride);
}

void addClaims(Natives &all) {
  provide(all, Builtin::PutContracted, [](Context &c, AmoebotId amoebot, Vec node) {
    put(c, amoebot, {c.view().toGrid(node)});
  });
  provide(all, Builtin::PutExpanded, [](Context &c, AmoebotId amoebot, Vec node, Dir dir) {
    put(c, amoebot, {c.view().toGrid(node), dir});
  });
  provide(all, Builtin::ShiftGroup, [](Context &c, const Group &group, Vec by) {
    c.budget.spend(8 * group.size());
    const Node offset = c.view().worldOffset(by);
    for (const AmoebotId amoebot : group) {
      const Placement now = c.placement(amoebot);
      put(c, amoebot, {boundedSum(now.node, offset), now.toward});
    }
  });
  provide(all, Builtin::ShiftObject, [](Context &c, ObjectName object, Vec by) {
    if (object.id && std::size_t(*object.id) >= c.structure().numObjects())
      throw Complaint("bad-value", "this object belongs to another structure");
    if (object.id)
      c.stage.draft.claims.shift({*object.id, c.view().worldOffset(by)}, c.site(), c.fiber.ride);
  });
}

class Playback : public Stream {
public:
  explicit Playback(Value recording)
      : recording_(std::move(recording)), left_(recording_.as<Recording>().steps.size()) {}

  bool atEnd(Context &) override { return left_ == 0; }
  void addNext(Context &c) override {
    recording_.as<Recording>().steps[--left_].addTo(c.stage.draft, c.structure(), c.view().drift,
                                                    c.site(), c.fiber.ride);
  }

private:
  Value recording_;
  std::size_t left_;
};

bool isAlone(const Context &c) { return !c.fiber.parent && !c.fiber.ride; }

void addComposition(Natives &all) {
  provide(all, Builtin::Alone, [](Context &c) { return isAlone(c); });
  provide(all, Builtin::Preparing, [](Context &c) { c.stage.draft.markPreparation(); });
  provide(all, Builtin::KeepByFrame, [](Context &c) { c.stage.draft.keepsByFrame = true; });
  provide(all, Builtin::PlacedSide, [](Context &c) { return c.stage.placedSide; });
  provide(all, Builtin::BeginRound, [](Context &c, Int index) {
    const ir::RoundStatement &statement = c.evaluation.program.outline.rounds[index];
    if (c.fiber.ride && !statement.isAuto)
      throw Complaint("bad-ride", "a plain `round` cannot ride, since its bonds decide what moves",
                      "write it as a `round auto`");
    c.beginPart(&statement);
  });
  provide(all, Builtin::BeginRide, [](Context &c, const Value &riders) {
    if (!riders.as<Group>().empty())
      c.placement(riders.as<Group>().back());
    Ride *outer = c.fiber.ride;
    c.stage.rides.push_back(
        {outer, outer ? outer->depth + 1 : 1, riders, c.site(), c.view().drift});
    c.fiber.ride = &c.stage.rides.back();
    c.fiber.ride->self = std::prev(c.stage.rides.end());
  });
  provide(all, Builtin::EndRide, [](Context &c) {
    c.stage.rides.erase(std::exchange(c.fiber.ride, c.fiber.ride->outer)->self);
    c.fiber.view.drift = c.fiber.ride ? c.fiber.ride->drift : Node{};
  });
  provide(all, Builtin::BeginRecording, [](Context &c) {
    Recorder &recorder = c.stage.recorders.emplace_back(
        Recorder{c.fiber.recorder, c.fiber.ride, isAlone(c), box(c.budget, Recording())});
    recorder.recording.x = Int(c.stage.run.verdict().rounds);
    recorder.self = std::prev(c.stage.recorders.end());
    c.fiber.recorder = &recorder;
  });
  provide(all, Builtin::EndRecording, [](Context &c) {
    Value recording = std::move(c.fiber.recorder->recording);
    c.stage.recorders.erase(std::exchange(c.fiber.recorder, c.fiber.recorder->outer)->self);
    // `x` and `y` are the rounds before it and after it.
    recording.y = Int(c.stage.run.verdict().rounds);
    return recording;
  });
  provide(all, Builtin::Reverse, [](Context &c, const Value &recording) {
    c.fiber.stream = std::make_unique<Playback>(recording);
  });
}

} // namespace

void addRoundNatives(Natives &all) {
  addCoreActions(all);
  addClaims(all);
  addComposition(all);
}

} // namespace amb::eval
