// Refills a shape of rhombi: each module slides to its place if it can, or else tunnels there.
#include "runtime/plan/methods.h"
#include "runtime/plan/refill.h"
#include "runtime/plan/rhombus_moves.h"

#include <algorithm>

namespace amb::planning {
namespace {

/// The ways of one module to one hole, through and over the others.
class Router {
public:
  Router(const CellGraph &graph, const CellFlags &occupied, Refill::Errand errand)
      : graph_(graph), occupied_(occupied), errand_(errand), from_(graph.place(errand.mover)),
        to_(graph.place(errand.hole)) {}

  std::optional<RhombusMove> slide() const {
    if (from_.x != to_.x && from_.y != to_.y)
      return std::nullopt;
    const Node ahead = stepTowards(from_, to_), aside{ahead.y, ahead.x};
    for (const Node floor : {aside, -aside}) {
      Node cell = from_;
      while (cell != to_ + ahead && !holds(cell) && holds(cell + floor))
        cell = cell + ahead;
      if (cell == to_ + ahead)
        return RhombusMove{{from_, to_}, floor};
    }
    return std::nullopt;
  }

  RhombusMove tunnel() const {
    const std::vector<Node> corners = fewestCorners();
    std::vector<Node> path{from_};
    for (std::size_t i = 1; i < corners.size(); ++i)
      addStops(corners[i - 1], corners[i], path);
    if (path.size() == 2)
      path.insert(path.begin() + 1, from_ + stepTowards(from_, to_));
    return {std::move(path)};
  }

private:
  /// Whether a module other than the mover is there.
  bool holds(Node place) const {
    const Cell cell = graph_.find(place);
    return cell != kNoCell && cell != errand_.mover && occupied_[cell];
  }

  /// Searches from the hole along straight rays. The path passes at least one other module.
  std::vector<Node> fewestCorners() const {
    std::vector<Cell> rayStart(graph_.size(), kNoCell), queue{errand_.hole};
    std::array<CellFlags, 2> crossed{CellFlags(graph_.size()), CellFlags(graph_.size())};
    for (std::size_t i = 0; rayStart[errand_.mover] == kNoCell; ++i) {
      const Cell start = queue[i];
      for (const Dir dir : graph_.sides()) {
        CellFlags &seen = crossed[step(dir).y == 0 ? 0 : 1];
        Cell cell = graph_.neighbor(start, dir);
        if (start == errand_.hole && cell == errand_.mover)
          continue;
        for (; cell != kNoCell && occupied_[cell] && !seen[cell];
             cell = graph_.neighbor(cell, dir)) {
          seen[cell] = true;
          if (rayStart[cell] == kNoCell) {
            rayStart[cell] = start;
            queue.push_back(cell);
          }
        }
      }
    }
    std::vector<Node> corners;
    for (Cell cell = errand_.mover; cell != kNoCell; cell = rayStart[cell])
      corners.push_back(graph_.place(cell));
    return corners;
  }

  /// Appends the stops of a straight stretch, and its end. Only a stop has a part that stands
  /// still, so each row of modules that flanks the stretch must pass one.
  void addStops(Node begin, Node end, std::vector<Node> &path) const {
    const Node ahead = stepTowards(begin, end);
    const std::array<Node, 2> flanks{{{ahead.y, ahead.x}, {-ahead.y, -ahead.x}}};
    std::array<bool, 2> held{};
    for (Node cell = begin; cell != end; cell = cell + ahead) {
      bool isStop = cell == begin && cell != from_;
      for (std::size_t i = 0; i < 2; ++i) {
        const bool goesOn = cell + ahead != to_ && holds(cell + ahead + flanks[i]);
        isStop |= cell != begin && holds(cell + flanks[i]) && !held[i] && !goesOn;
      }
      for (std::size_t i = 0; i < 2; ++i)
        held[i] = holds(cell + flanks[i]) && (held[i] || isStop);
      if (isStop && cell != begin)
        path.push_back(cell);
    }
    path.push_back(end);
  }

  const CellGraph &graph_;
  const CellFlags &occupied_;
  Refill::Errand errand_;
  Node from_, to_;
};

class MovesPlan : public Plan {
public:
  MovesPlan(const PlanRequest &request, std::vector<RhombusMove> moves, PlanSummary summary)
      : origin_(request.origin), stage_(request.side), moves_(std::move(moves)), summary_(summary) {
  }

  PlanSummary summary() const override { return summary_; }

  std::optional<PlannedRound> next(const Structure &structure) override {
    if (strokes_.empty() && numBegun_ <= moves_.size())
      beginMove();
    if (strokes_.empty())
      return std::nullopt;
    Sketch sketch(structure, origin_);
    strokes_.back()(sketch);
    strokes_.pop_back();
    return std::move(sketch).finish();
  }

private:
  void beginMove() {
    if (numBegun_ == moves_.size()) {
      strokes_ = stage_.closingRounds();
    } else {
      strokes_ = stage_.roundsOf(moves_[numBegun_]);
      stage_.apply(moves_[numBegun_]);
    }
    std::ranges::reverse(strokes_);
    ++numBegun_;
  }

  Node origin_;
  RhombusStage stage_;
  std::vector<RhombusMove> moves_;
  PlanSummary summary_;
  std::size_t numBegun_ = 0;
  /// The rest of the present move, the next round last.
  std::vector<Stroke> strokes_;
};

struct Choice {
  Refill::Errand errand;
  RhombusMove move;
  std::size_t rounds = 0;
};

std::optional<Choice> cheapestMove(const CellGraph &graph, const Refill &refill,
                                   const RhombusStage &stage) {
  std::optional<Choice> best;
  for (const Refill::Errand errand : refill.errands()) {
    const auto consider = [&](RhombusMove move) {
      const std::size_t rounds = stage.roundsOf(move).size();
      if (!best || rounds < best->rounds)
        best = {errand, std::move(move), rounds};
    };
    const Router router(graph, refill.occupied(), errand);
    if (std::optional<RhombusMove> slide = router.slide())
      consider(std::move(*slide));
    consider(router.tunnel());
  }
  return best;
}

std::unique_ptr<Plan> refillByTunnels(const PlanRequest &request, Node shift,
                                      std::uint64_t toBeat) {
  const std::vector<Node> to = shifted(request.to, shift);
  std::vector<Node> both = request.from;
  both.insert(both.end(), to.begin(), to.end());
  const CellGraph graph(std::move(both), ModuleKind::Rhombus);
  Refill refill(graph, request.from, to);
  RhombusStage stage(request.side);
  Effort effort(request.limits);
  std::vector<RhombusMove> moves;
  std::uint64_t rounds = 0;
  while (std::optional<Choice> choice = cheapestMove(graph, refill, stage)) {
    rounds += choice->rounds;
    if (rounds >= toBeat)
      return nullptr;
    effort.spend(graph.size());
    refill.apply(choice->errand);
    stage.apply(choice->move);
    moves.push_back(std::move(choice->move));
  }
  rounds += stage.closingRounds().size();
  if (rounds >= toBeat)
    return nullptr;
  return std::make_unique<MovesPlan>(request, std::move(moves), PlanSummary{"moves", rounds});
}

} // namespace

std::unique_ptr<Plan> planRhombusMoves(const PlanRequest &request, std::uint64_t toBeat) {
  return bestRefill(request, toBeat, refillByTunnels);
}

} // namespace amb::planning
