// Sets of integer points that depend on variables: a thin layer over isl. A relation is the set of
// its pairs, and a condition on the variables is a set of points with no coordinate.
#pragma once

#include "amb/grid.h"
#include "runtime/prove/check/workspace.h"

#include <utility>
#include <vector>

struct isl_set;
struct isl_id;

namespace amb::proving {

/// A whole multiple of each coordinate of a point, plus a constant.
struct Linear {
  Linear(std::int64_t constant = 0) : constant(constant) {}
  static Linear coordinate(unsigned index);

  friend Linear operator+(Linear a, const Linear &b);
  friend Linear operator*(std::int64_t factor, Linear a);
  friend Linear operator-(const Linear &a, const Linear &b) { return a + -1 * b; }

  std::int64_t constant;
  std::array<std::int64_t, 16> factors{};
};
using Linears = std::vector<Linear>;

/// The coordinates from `first` on.
Linears coordinates(unsigned count, unsigned first = 0);
template <std::size_t Count> std::array<Linear, Count> coordinates() {
  std::array<Linear, Count> all;
  for (unsigned i = 0; i < Count; ++i)
    all[i] = Linear::coordinate(i);
  return all;
}
Linears concatenated(Linears first, const Linears &second);

/// isl's name for a variable. The first variables count the values of a script's parameters.
isl_id *variableId(isl_ctx *context, unsigned variable);

class Set {
public:
  Set() = default;
  /// Takes the reference. Throws `SetError` for null.
  explicit Set(isl_set *owned);
  Set(const Set &other) : set_(other.copy()) {}
  Set(Set &&other) noexcept : set_(std::exchange(other.set_, nullptr)) {}
  Set &operator=(Set other) noexcept {
    std::swap(set_, other.set_);
    return *this;
  }
  ~Set();

  static Set all(isl_ctx *context, unsigned dimensions);
  static Set none(isl_ctx *context, unsigned dimensions);

  isl_set *get() const { return set_; }
  isl_set *copy() const;
  isl_ctx *context() const;
  unsigned dimensions() const;
  /// The set is a union of convex pieces, perhaps with strides. Their number decides the cost.
  unsigned numPieces() const;
  std::vector<Set> pieces() const;

  /// For all values of the variables.
  bool isEmpty() const;
  bool isWithin(const Set &other) const;
  /// For each value of the variables.
  bool isFinite() const;

  friend Set operator|(const Set &a, const Set &b);
  friend Set operator&(const Set &a, const Set &b);
  friend Set operator-(const Set &a, const Set &b);
  Set &operator|=(const Set &other) { return *this = *this | other; }

  /// The points with `dimensions` coordinates whose image under `map` is in this set.
  Set at(unsigned dimensions, const Linears &map) const;
  Set image(const Linears &map) const;
  /// The points at which no expression is negative, and at which each is zero.
  Set where(const Linears &nonNegative) const;
  Set whereZero(const Linears &zero) const;
  /// The points at which some expression is not zero.
  Set whereAny(const Linears &nonZero) const;
  /// Only `count` coordinates, from `first` on.
  Set slice(unsigned first, unsigned count) const;
  /// The points whose first coordinates are a point of `starts`.
  Set from(const Set &starts) const;
  /// All `(a, c)` with `(a, b)` in this set and `(b, c)` in `next`, where `b` has `shared`
  /// coordinates.
  Set then(const Set &next, unsigned shared) const;
  /// Of the points that agree in their first `fixed` coordinates, the lexicographically least.
  Set least(unsigned fixed = 0) const;
  /// A set of nodes, moved.
  Set shifted(Node by) const;

  /// The condition under which there is a point.
  Set whenever() const { return slice(0, 0); }
  Set given(const Set &condition) const;
  /// The first `count` coordinates become the first variables, and the other way round. The second
  /// unites the set over all other variables.
  Set withVariables(unsigned count) const;
  Set withoutVariables(unsigned count = 0) const;

  /// The same set in fewer pieces.
  Set tidy() const;
  /// A convex set without strides that holds this one.
  Set hull() const;

private:
  isl_set *set_ = nullptr;
};

} // namespace amb::proving
