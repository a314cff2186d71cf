// The steps of slabs and struts. Each runs in all cells at once, and adds its rounds to a board.
#pragma once

#include "runtime/plan/funding.h"
#include "runtime/plan/slabs.h"
#include "runtime/plan/storyboard.h"

namespace amb::planning {

class StrutSteps {
public:
  /// `cells` count rightward and downward from 0, and `size` is a module's side in bricks.
  StrutSteps(const std::vector<Node> &cells, std::int32_t size);

  const Stores &stores() const { return *stores_; }

  void transfer(Transfer transfer);
  /// Gives each cell a mate, and makes one cell of each domino.
  void mergeRows();
  /// Makes one cell of each two side by side.
  void mergeColumns();

  /// Some of its shots repeat the one before.
  Storyboard finish() && { return std::move(board_); }

private:
  /// Paints a cell, given the pattern of the bricks that turn in this step.
  using Paint = std::function<void(CellPainter &, Pattern)>;

  static Picture paintAll(const Stores &stores, const Paint &paint, Pattern turning);
  void shoot(const Paint &paint, Axis axis = Axis::X, Pattern turning = Fill::AlongX);
  void shootRest();
  void turn(const Paint &paint, std::span<const TurnRound> rounds);
  void become(Stores stores) { stores_ = std::make_shared<const Stores>(std::move(stores)); }
  /// Moves to the cells of `entries`. Those for the same place add up.
  void regroup(const std::vector<std::pair<Node, Store>> &entries, Node size);
  /// Each cell for which `offspring` names a place hands two bars to a new cell there.
  void split(const std::function<std::optional<Node>(Cell)> &offspring, bool linked);

  void hop(const std::shared_ptr<const Transfer> &transfer);
  void pipe(const std::shared_ptr<const Transfer> &transfer);
  void grow();
  void lean();
  void spread();
  void level();
  void seed();
  void pull();

  std::shared_ptr<const Stores> stores_;
  Storyboard board_;
};

} // namespace amb::planning
