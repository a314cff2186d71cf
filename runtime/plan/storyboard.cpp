#include "runtime/plan/storyboard.h"

#include <utility>

namespace amb::planning {
namespace {

class StoryboardPlan : public Plan {
public:
  StoryboardPlan(Storyboard board, Node origin, PlanSummary summary)
      : board_(std::move(board)), origin_(origin), summary_(summary) {}

  PlanSummary summary() const override { return summary_; }

  std::optional<PlannedRound> next(const Structure &structure) override {
    if (shown_ + 1 == board_.size())
      return std::nullopt;
    if (shown_ == 0)
      picture_ = board_.front().paint();
    const Shot &shot = board_[++shown_];
    Picture before = std::exchange(picture_, shot.paint());
    Sketch sketch(structure, origin_);
    draw(std::move(before), picture_, shot.axis, sketch);
    return std::move(sketch).finish();
  }

private:
  Storyboard board_;
  Node origin_;
  PlanSummary summary_;
  std::size_t shown_ = 0;
  Picture picture_;
};

void moveShot(Shot &shot, Node shift) {
  shot.paint = [paint = std::move(shot.paint), shift] {
    Picture picture = paint();
    for (Block &block : picture)
      block.corner = block.corner + shift;
    return picture;
  };
}

} // namespace

Storyboard withoutStills(Storyboard board, Effort &effort) {
  Storyboard kept;
  Picture last;
  for (Shot &shot : board) {
    Picture before = std::exchange(last, shot.paint());
    effort.note(last.size());
    if (!showSame(std::move(before), last))
      kept.push_back(std::move(shot));
  }
  return kept;
}

Storyboard joined(Storyboard there, Storyboard back, Node shift, Effort &effort) {
  for (Shot &shot : back)
    moveShot(shot, shift);
  while (there.size() > 1 && back.size() > 1 &&
         showSame(there[there.size() - 2].paint(), back[back.size() - 2].paint())) {
    effort.limits().poll();
    there.pop_back();
    back.pop_back();
  }
  for (std::size_t i = back.size() - 1; i > 0; --i)
    there.push_back({std::move(back[i - 1].paint), back[i].axis});
  return there;
}

std::unique_ptr<Plan> planOf(Storyboard board, Node origin, std::string_view method) {
  const PlanSummary summary{method, board.size() - 1};
  return std::make_unique<StoryboardPlan>(std::move(board), origin, summary);
}

} // namespace amb::planning
