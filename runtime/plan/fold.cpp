// Fold-and-drain as pictures. A cell is three bands along the runs. The middle band carries the
// flow, and the outer ones never slide, so whatever hangs on them stays attached.
#include "runtime/plan/cells.h"
#include "runtime/plan/fold_route.h"
#include "runtime/plan/methods.h"
#include "runtime/plan/storyboard.h"

#include <algorithm>

namespace amb::planning {
namespace {

/// What a cell has to do with one drain pass.
enum class Role : std::uint8_t { Single, Double, Source, Fresh, Settled };
constexpr std::size_t kNumRoles = 5;

std::optional<Role> roleIn(const Fold::Spot &spot, std::uint32_t pass) {
  if (spot.filledIn > pass)
    return std::nullopt;
  if (spot.drainedIn > pass)
    return Role::Double;
  if (spot.filledIn == 0 && spot.drainedIn == 0)
    return Role::Single;
  if (spot.filledIn == pass && spot.drainedIn == 0)
    return Role::Fresh;
  return spot.drainedIn == pass ? Role::Source : Role::Settled;
}

struct Look {
  /// Empty while a fresh cell has only its middle band.
  std::optional<Pattern> outer;
  Pattern middle = Fill::Full;
};

Look uniform(Fill fill) { return {fill, fill}; }

/// All that a picture depends on.
struct Scene {
  std::shared_ptr<const Fold> fold;
  std::int32_t side = 0;
  std::uint32_t pass = 0;
  std::array<Look, kNumRoles> looks;

  Look &operator[](Role role) { return looks[std::size_t(role)]; }

  Picture operator()() const {
    Picture picture;
    picture.reserve(fold->spots.size());
    for (const Fold::Spot &spot : fold->spots)
      if (const std::optional<Role> role = roleIn(spot, pass))
        paintCell(spot.cell, looks[std::size_t(*role)], picture);
    return picture;
  }

  void paintCell(Node cell, const Look &look, Picture &picture) const {
    const auto band = [&](std::int32_t from, std::int32_t to, Pattern pattern) {
      picture.push_back({side * cell + seenAlong(fold->drainAxis, {0, from}),
                         seenAlong(fold->drainAxis, {side, to - from}), pattern});
    };
    if (look.outer == look.middle)
      return band(0, side, look.middle);
    const std::int32_t low = side / 8 * 2, high = low + side / 2;
    band(low, high, look.middle);
    if (look.outer) {
      band(0, low, *look.outer);
      band(high, side, *look.outer);
    }
  }
};

/// Every module contracted to half its length, which is a uniform scaling.
Picture paintContracted(const Fold &fold, std::int32_t side) {
  const std::int32_t least = seenAlong(fold.axis, boundsOf(fold.before).least).x;
  Picture picture;
  picture.reserve(fold.before.size());
  for (const Node place : fold.before) {
    const Node cell = seenAlong(fold.axis, place);
    picture.push_back({seenAlong(fold.axis, {(least + cell.x) * (side / 2), cell.y * side}),
                       seenAlong(fold.axis, {side / 2, side}), Fill::Full});
  }
  return picture;
}

class Director {
public:
  Director(const std::vector<Node> &cells, std::int32_t side) {
    auto start = std::make_shared<Fold>();
    for (const Node cell : cells)
      start->spots.push_back({cell});
    scene_ = {std::move(start), side};
    scene_[Role::Single] = uniform(Fill::AlongX);
    shoot(Axis::X);
  }

  void play(const std::shared_ptr<const Fold> &fold) {
    turnAll(fold->axis);
    const std::int32_t side = scene_.side;
    board_.push_back({[fold, side] { return paintContracted(*fold, side); }, fold->axis});
    scene_ = {fold, side};
    scene_[Role::Double] = uniform(Fill::Full);
    if (2 * std::ranges::count(fold->spots, 0U, &Fold::Spot::filledIn) > std::ssize(fold->before)) {
      scene_[Role::Single] = uniform(fillAlong(fold->axis));
      shoot(fold->axis);
    }
    while (scene_.pass < fold->numPasses)
      drain();
  }

  /// Leaves every module along `axis`.
  void turnAll(Axis axis) {
    const Pattern wrong = fillAlong(crossing(axis));
    if (std::ranges::count(scene_.looks, wrong, &Look::outer) == 0)
      return turnMiddles(axis);
    const Scene start = scene_;
    for (const TurnRound &round : turnTo(axis)) {
      scene_ = start;
      for (Look &look : scene_.looks) {
        look.outer = look.outer == wrong ? round.pattern : look.outer;
        look.middle = look.middle == wrong ? round.pattern : look.middle;
      }
      shoot(round.axis);
    }
  }

  Storyboard finish() && { return std::move(board_); }

private:
  void shoot(Axis axis) { board_.push_back({scene_, axis}); }

  /// The outer bands hold a middle band, so it needs no checkerboard.
  void turnMiddles(Axis axis, std::optional<Role> only = std::nullopt) {
    std::vector<Look *> turning;
    for (Look &look : scene_.looks)
      if (look.middle == fillAlong(crossing(axis)) && (!only || &look == &scene_[*only]))
        turning.push_back(&look);
    if (turning.empty())
      return;
    for (const TurnRound &round : quickTurnTo(axis)) {
      for (Look *look : turning)
        look->middle = round.pattern;
      shoot(round.axis);
    }
  }

  /// Half of each second module flows out through the middle band. The outer bands then hand the
  /// other half to the middle, and it follows.
  void drain() {
    const Axis flow = scene_.fold->drainAxis, cross = crossing(flow);
    const Fill along = fillAlong(flow), across = fillAlong(cross);
    turnMiddles(flow);
    if (scene_.pass++ > 0)
      scene_[Role::Settled] = {across, along};
    exchange(flow, {Fill::Full, along}, {std::nullopt, along});
    turnMiddles(cross, Role::Source);
    exchange(cross, {across, Fill::Full}, {std::nullopt, along});
    exchange(flow, {across, along}, {std::nullopt, Fill::Full});
    exchange(cross, {across, along}, uniform(across));
  }

  void exchange(Axis axis, Look source, Look fresh) {
    scene_[Role::Source] = source;
    scene_[Role::Fresh] = fresh;
    shoot(axis);
  }

  /// A role that no cell has keeps a look with nothing to turn.
  Scene scene_;
  Storyboard board_;
};

/// A shape's ways to a line along each axis: straight there, and by way of the other line, which
/// is shorter for a comb that has its teeth along the first.
class Routes {
public:
  Routes(const std::vector<Node> &cells, std::int32_t side, Effort &effort) : start_(cells, side) {
    for (const Axis axis : {Axis::X, Axis::Y}) {
      FoldRoute straight = foldToLine({{}, cells}, axis, effort);
      routes_[std::size_t(crossing(axis))].push_back(foldToLine(straight, crossing(axis), effort));
      routes_[std::size_t(axis)].push_back(std::move(straight));
    }
  }

  struct Half {
    Storyboard board;
    /// The first cell of the line.
    Node end;
  };

  /// The shorter way to a line along `line` whose amoebots lie along `lie`.
  Half shortest(Axis line, Axis lie) const {
    Half best;
    for (const FoldRoute &route : routes_[std::size_t(line)]) {
      Director director = start_;
      for (const auto &fold : route.folds)
        director.play(fold);
      director.turnAll(lie);
      Storyboard board = std::move(director).finish();
      if (best.board.empty() || board.size() < best.board.size())
        best = {std::move(board), route.cells.front()};
    }
    return best;
  }

private:
  Director start_;
  std::array<std::vector<FoldRoute>, 2> routes_;
};

} // namespace

std::unique_ptr<Plan> planFolds(const PlanRequest &request) {
  Effort effort(request.limits);
  const Routes from(request.from, request.side, effort), to(request.to, request.side, effort);
  Storyboard best;
  for (const Axis line : {Axis::X, Axis::Y}) {
    for (const Axis lie : {Axis::X, Axis::Y}) {
      request.limits.poll();
      Routes::Half there = from.shortest(line, lie), back = to.shortest(line, lie);
      const Node shift = there.end - back.end;
      Storyboard board =
          joined(std::move(there.board), std::move(back.board), request.side * shift, effort);
      if (best.empty() || board.size() < best.size())
        best = std::move(board);
    }
  }
  return planOf(std::move(best), request.origin, "fold");
}

} // namespace amb::planning
