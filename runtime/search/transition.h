// The release and the movement of one round, as variables between two layers.
#pragma once

#include "runtime/search/bounds.h"
#include "runtime/search/layer.h"
#include "runtime/search/stick.h"

#include <map>

namespace amb::searching {

struct Skeleton;

class Transition {
public:
  /// Round `round`, from 0. The last one is encoded backwards, from the goal; a movement is valid
  /// exactly when its reverse is. The layers must outlive this.
  Transition(Formula &formula, const Question &question, const Terrain &terrain,
             const Bounds &bounds, int round, const Layer &before, const Layer &after);

  /// Two edges that collide when the second one's node shifts by `difference` more.
  struct Hit {
    std::size_t first, second;
    Node difference;
  };
  /// The formula knows no collision until it is told of one in a solution.
  std::vector<Hit> hits() const;
  void forbid(const Hit &hit);

  /// Of the solution, and forwards in time.
  Stride stride() const;
  /// One for each expansion and contraction that there may be.
  void addMoves(std::vector<Lit> &moves) const;

private:
  /// The variables of one spot. The shift is that of the rear end if the amoebot expands.
  struct Mover {
    std::array<Number, 2> shift;
    /// By axis, for the amoebot that has its base here.
    std::array<Lit, 3> liesNext, expands, contracts;
    /// By direction: the bond is on the rear end, or on the front end of an expansion along an
    /// axis.
    std::array<std::array<Lit, 4>, 6> holders;
  };
  /// An edge that there may be, drawn as if `mover` had no shift.
  struct Piece {
    Lit present;
    std::uint32_t mover;
    Stick stick;
  };

  void addShapes(std::uint32_t index, const Terrain &terrain);
  void addJourneys(const Terrain &terrain, const Reach &reach, std::optional<Node> anchor);
  std::vector<std::uint32_t> addShift(std::uint32_t index, const Terrain &terrain,
                                      const Reach &reach);
  void addEdge(std::uint32_t index, int axis, Lit kept);
  void addGrip(std::uint32_t index, int dir, Lit kept);
  void addScenery(const Terrain &terrain, const Skeleton &skeleton);
  void addPiece(Lit present, std::uint32_t mover, const Stick &stick);

  /// Whether one coordinate of the second shift, less that of the first, is `value`.
  Lit differs(std::uint32_t first, std::uint32_t second, int lane, int value);
  /// If all `conditions` hold, the second shift is the first and `difference`.
  void tie(llvm::ArrayRef<Lit> conditions, std::uint32_t first, std::uint32_t second,
           Node difference);
  void limitDifference(std::uint32_t first, std::uint32_t second, const Reach &most);
  Node shiftOf(std::uint32_t mover) const;
  /// The index of a last mover, which has no spot and no shift.
  std::uint32_t ground() const { return from_.spots.size(); }

  Formula &formula_;
  bool backwards_;
  const Layer &from_, &to_;
  std::vector<Mover> movers_;
  std::vector<Piece> pieces_;
  std::map<std::tuple<std::uint32_t, std::uint32_t, int, int>, Lit> differences_;
};

} // namespace amb::searching
