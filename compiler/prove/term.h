// The values of a script when its parameters are variables. Directions and truth values are known.
// A term has its meaning only for the values of the variables for which it was computed.
#pragma once

#include "compiler/prove/atoms.h"
#include "runtime/prove/check/bodies.h"

#include <memory>
#include <variant>

namespace amb::proving {

class Term;
class Theatre;
using Terms = std::vector<Term>;

/// A `node`.
struct Point {
  Number x, y;

  Point(Number x = 0, Number y = 0) : x(std::move(x)), y(std::move(y)) {}
  Point(Node node) : x(node.x), y(node.y) {}
  friend Point operator+(const Point &a, const Point &b) { return {a.x + b.x, a.y + b.y}; }
  friend Point operator-(const Point &a, const Point &b) { return {a.x - b.x, a.y - b.y}; }
  friend Point operator*(const Number &k, const Point &a) { return {k * a.x, k * a.y}; }
};

/// A `frame`. Its origin is linear.
struct Axes {
  Point origin;
  Dir x = Dir::E, y = Dir::NE;

  /// 1, or -1 if the y axis lies clockwise from the x axis.
  int sign() const { return step(x).x * step(y).y - step(x).y * step(y).x; }
  Point worldOffset(const Point &own) const {
    return own.x * Point(step(x)) + own.y * Point(step(y));
  }
  Point ownOffset(const Point &world) const {
    return sign() * Point(world.x * step(y).y - world.y * step(y).x,
                          world.y * step(x).x - world.x * step(x).y);
  }
  Point toWorld(const Point &own) const { return origin + worldOffset(own); }
  Point fromWorld(const Point &world) const { return ownOffset(world - origin); }
  /// What a script means by `name` here, if that is a step of the grid.
  std::optional<Dir> direction(Dir name) const {
    return dirOf(step(name).x * step(x) + step(name).y * step(y));
  }
};

/// A `text`; empty if it depends on variables.
struct Words {
  std::optional<std::string> known;
};

/// A `region`, in the world's coordinates.
struct Area {
  Set nodes;
};

/// A structure: that of a theatre after some rounds.
struct Moment {
  std::shared_ptr<const Theatre> theatre;
  std::size_t time = 0;
};

/// A `group`: all nodes that its members had on the grid at some moment.
struct Crowd {
  Set nodes;
  Moment moment;
};

/// An `amoebot`, as it lay on the grid at some moment: towards E, NE or NW if it was expanded.
struct Member {
  Point node;
  std::optional<Dir> toward;
  Moment moment;
};

/// `bonds`, in the world's coordinates.
struct Links {
  Edges edges;
};

/// An `object`; without a theatre it is no object.
struct Prop {
  std::shared_ptr<const Theatre> theatre;
  std::size_t index = 0;
};

/// Where amoebots lie: those that are expanded along each axis, and then the contracted ones.
using Poses = std::array<Set, 4>;

/// What a module's body places.
struct Form {
  Terms arguments;
  /// The `Member`s and `Placed`s in the order of placement.
  Terms placed;
  Poses poses;
  Set nodes;
};

/// A module.
struct Placed {
  std::shared_ptr<const Form> form;
  Axes frame;
};

/// A `recording`: the rounds of a theatre from `begin` to before `end`.
struct Replay {
  std::shared_ptr<const Theatre> theatre;
  std::size_t begin = 0, end = 0;
};

/// What a statement adds to a round, on the grid.
struct Act {
  enum class Kind : std::uint8_t {

    Claim, ///< No node may be claimed twice.
    Move,  ///< pairs, as in `Change`
    Grow,  ///< the expansions of a `round auto`, by axis
    Release,
    Keep,
    NeedBond,
    Anchor,
    Expand,
    Carry,
    Contract,
    Handover,      ///< by the nodes after the movement
    GroupHandover, ///< by the nodes before it
  };
  Kind kind;
  Dir dir;
  Set set;
};

/// A stretch of a list whose length varies: for each value of the variable, in rising order, the
/// items of the way that has this value. The variable is free nowhere else.
struct Family {
  struct Way {
    Set domain;
    Terms items;
  };
  Atom variable = 0;
  std::vector<Way> ways;
  /// Set if the values are 0 to before this, and each gives one item that is no family.
  std::optional<Number> count;
};

/// A list or a tuple. An item that is a `Family` stands for many elements.
struct Sequence {
  std::shared_ptr<const Terms> items;
};

/// A map, in the order in which its keys came. No item is a family.
struct Dictionary {
  Terms keys, values;
};

class Term
    : public std::variant<std::monostate, bool, Number, Point, Dir, Axes, Words, Area, Crowd,
                          Member, Links, Prop, Placed, Replay, Act, Family, Sequence, Dictionary> {
public:
  using variant::variant;
  Term(Terms items) : variant(Sequence{std::make_shared<const Terms>(std::move(items))}) {}

  template <class Kind> const Kind *maybe() const { return std::get_if<Kind>(this); }
  template <class Kind> const Kind &as() const { return std::get<Kind>(*this); }
  const Terms &items() const { return *as<Sequence>().items; }
};

inline bool isFamily(const Term &item) { return item.maybe<Family>() != nullptr; }

/// `value` is linear.
Term substituted(Atoms &atoms, const Term &term, Atom variable, const Number &value);
Terms substituted(Atoms &atoms, const Terms &terms, Atom variable, const Number &value);

} // namespace amb::proving
