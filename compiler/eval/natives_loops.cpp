// Finds the loops that play rounds and never end, by Brent's search for a cycle in their states.
#include "compiler/eval/compare.h"
#include "compiler/eval/map.h"
#include "compiler/eval/natives.h"

#include <bit>

namespace amb::eval {
namespace {

/// Most loops are over before this many passes, and so never pay for a copy of their state.
constexpr Int kPassesUnwatched = 16;

/// A loop's state after some pass.
struct PassState {
  List variables;
  std::vector<Placement> amoebots;
  std::vector<Node> objects;
  /// The amoebot that differed last. It most likely does again, so the rest need no look.
  mutable std::size_t suspect = 0;

  std::uint64_t bytes() const { return bytesOf(variables) + bytesOf(amoebots) + bytesOf(objects); }
};

const Value &variable(Context &c, TypedRegister which) {
  return c.fiber.registers[c.fiber.base + which.index];
}

/// Stricter than `==`, which overlooks how a module lies and the order of a map.
bool isIdentical(Context &c, const Value &a, const Value &b, Type type) {
  using Base = Type::Base;
  if (type.is(Base::Module))
    return a.heap == b.heap && a.x == b.x && a.y == b.y;
  if (!type.mentions(Base::Module) && !type.mentions(Base::Map))
    return equal(c, a, b, type);
  if (type.is(Base::Map)) {
    const auto left = a.as<Map>().entries(), right = b.as<Map>().entries();
    return std::equal(left.begin(), left.end(), right.begin(), right.end(),
                      [&](const Map::Entry &x, const Map::Entry &y) {
                        return isIdentical(c, x.key, y.key, type.key()) &&
                               isIdentical(c, x.value, y.value, type.element());
                      });
  }
  std::size_t index = 0;
  return std::ranges::equal(a.as<List>(), b.as<List>(), [&](const Value &x, const Value &y) {
    return isIdentical(c, x, y, type.parts()[type.isList() ? 0 : index++]);
  });
}

PassState snapshotOf(Context &c, const LoopState &state) {
  PassState snapshot;
  for (const TypedRegister which : state.variables)
    snapshot.variables.push_back(stored(variable(c, which), which.type));
  for (std::size_t i = 0; state.hasStructure && i < c.structure().numAmoebots(); ++i)
    snapshot.amoebots.push_back(c.structure().placement(AmoebotId(i)));
  for (std::size_t i = 0; state.hasStructure && i < c.structure().numObjects(); ++i)
    snapshot.objects.push_back(c.structure().objectShift(ObjectId(i)));
  return snapshot;
}

bool isBackAt(Context &c, const LoopState &state, const PassState &snapshot) {
  for (const bool onHeap : {false, true})
    for (std::size_t i = 0; i < state.variables.size(); ++i)
      if (const TypedRegister which = state.variables[i];
          which.type.onHeap() == onHeap &&
          !isIdentical(c, variable(c, which), snapshot.variables[i], which.type))
        return false;
  for (std::size_t numSame = 0; numSame < snapshot.amoebots.size(); ++numSame) {
    if (c.structure().placement(AmoebotId(snapshot.suspect)) != snapshot.amoebots[snapshot.suspect])
      return false;
    snapshot.suspect = (snapshot.suspect + 1) % snapshot.amoebots.size();
  }
  for (std::size_t i = 0; i < snapshot.objects.size(); ++i)
    if (c.structure().objectShift(ObjectId(i)) != snapshot.objects[i])
      return false;
  return true;
}

/// `watch` has the number of passes in `x`, whether the loop is endless in `y`, and the snapshot.
void watchLoop(Context &c, Value &watch, const LoopState &state) {
  // Another branch may yet change the structure.
  if (state.hasStructure && (c.fiber.parent || !c.stage.run.started()))
    return;
  const Int passes = ++watch.x;
  if (passes == 1)
    watch.y = Int(state.variables.empty() && !state.hasStructure);
  if (watch.y == 0 && passes > kPassesUnwatched)
    watch.y = Int(isBackAt(c, state, watch.as<PassState>()));
  if (watch.y != 0)
    c.budget.repeatEndlessly();
  else if (passes >= kPassesUnwatched && std::has_single_bit(std::uint64_t(passes)))
    watch.heap = box(c.budget, snapshotOf(c, state)).heap;
}

} // namespace

void addLoopNatives(Natives &all) {
  provide(all, Builtin::WatchLoop, [](Context &c, Value &watch, Int index) {
    watchLoop(c, watch, c.evaluation.program.loopStates[index]);
  });
}

} // namespace amb::eval
