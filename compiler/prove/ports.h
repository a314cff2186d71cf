// The built-ins on terms. Each row of the table has a function of its name in `port`, or the
// program does not link. A port mirrors its twin in `eval/natives_*.cpp`, errors included: where
// that one throws, this one throws a `Doubt`.
#pragma once

#include "compiler/check/builtins.h"
#include "compiler/prove/theatre.h"

namespace amb::proving {

/// This cannot be done for all turns of a loop at once.
struct Sequential {
  /// What the loop does: `plays rounds`.
  const char *deed;
  const char *help = "";
};

/// Where one line of control stands.
struct Surroundings {
  /// Null in a module's body, which must not depend on the structure.
  std::shared_ptr<Theatre> theatre;
  Axes frame;
  const Journey *ride = nullptr;
  bool isBranch = false;
  /// Collects what is placed or done, while that many loops are open.
  Terms *effects = nullptr;
  unsigned effectsDepth = 0;
};

/// One use of a built-in.
struct Call {
  Knowledge &knowledge;
  const Surroundings &here;
  Terms arguments;

  Atoms &atoms() const { return knowledge.atoms; }
  template <class Kind> const Kind &get(std::size_t i) const { return arguments.at(i).as<Kind>(); }
  const Number &number(std::size_t i) const { return get<Number>(i); }
  const Point &point(std::size_t i) const { return get<Point>(i); }
  Dir dir(std::size_t i) const { return get<Dir>(i); }
  const Terms &list(std::size_t i) const { return arguments.at(i).items(); }
  const Set &area(std::size_t i) const { return get<Area>(i).nodes; }
  /// Throws a `Doubt` if it depends on variables.
  const std::string &text(std::size_t i) const;
  /// A group's nodes and an amoebot, on the grid as they are now.
  Set members(std::size_t i) const { return theatre().nodesOf(get<Crowd>(i)); }
  Member member(std::size_t i) const { return theatre().current(get<Member>(i)); }

  Theatre &theatre() const;
  const Bodies &bodies() const { return theatre().bodies(); }
  Crowd crowd(const Set &nodes) const { return {nodes, theatre().now()}; }

  Point drift() const { return here.ride ? here.ride->drift : Point(); }
  Point worldOffset(const Point &own) const {
    return here.frame.worldOffset({knowledge.linear(own.x), knowledge.linear(own.y)});
  }
  Point toWorld(const Point &own) const { return here.frame.origin + worldOffset(own); }
  Point toGrid(const Point &own) const { return toWorld(own) + drift(); }
  Set toGrid(const Set &world) const { return movedBy(atoms(), world, drift()); }
  Set fromGrid(const Set &grid) const { return movedBy(atoms(), grid, -1 * drift()); }
  /// The union of `setOf` over a list, in few pieces.
  Set united(const Terms &list, llvm::function_ref<Set(const Term &)> setOf) const;

  void emit(Term effect) const;
};

namespace port {
#define BUILTIN(name, signature, effect) Term name(const Call &c);
#include "compiler/check/builtins.def"
} // namespace port

Term applyBuiltin(Builtin builtin, const Call &call);

/// Of two values of one type.
bool areEqual(const Call &c, const Term &a, const Term &b);
/// Whether a list or a set has an element, which needs no counting.
bool isFilled(const Call &c, const Term &collection);
/// What a script means by `name` in the current frame.
Dir directionNamed(const Knowledge &knowledge, const Axes &frame, Dir name);

} // namespace amb::proving
