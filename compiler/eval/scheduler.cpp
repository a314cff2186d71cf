#include "compiler/eval/scheduler.h"

#include "compiler/eval/branches.h"
#include "compiler/eval/interpreter.h"
#include "compiler/eval/show.h"

#include <fmt/core.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/Support/SaveAndRestore.h>

#include <deque>
#include <unordered_map>

namespace amb::eval {
namespace {

/// Each rehearsal inside another takes a run of its own, and room on the C++ stack.
constexpr unsigned kMaxRehearsals = 100;
/// Beyond this many nodes, stability is measured only on request.
constexpr std::size_t kSmallRun = 2000;

Stop located(const Evaluation &evaluation, Trail trail, const Complaint &complaint) {
  const Span own = evaluation.program.spans[trail.back()];
  const bool atCaller = complaint.blamesCaller && trail.size() > 1;
  if (atCaller)
    trail.pop_back();
  Diagnostic error = evaluation.sites.diagnose(trail, complaint.name, complaint.message);
  if (atCaller)
    error.notes.insert(error.notes.begin(), {own, "this is required"});
  // A broken precondition is the caller's business; the library's inner calls are noise.
  if (complaint.blamesCaller)
    std::erase_if(error.notes,
                  [&](const Note &note) { return evaluation.sources[note.span.file].isLibrary(); });
  error.help = complaint.help;
  error.detail = complaint.detail;
  return Stop(std::move(error));
}

/// The frame of the innermost statement or call that is not in the library.
Frame usersFrame(const Evaluation &evaluation, const Fiber &leaf) {
  const auto isUsers = [&](std::uint32_t next) {
    return !evaluation.sources[evaluation.program.spans[next - 1].file].isLibrary();
  };
  if (isUsers(leaf.next))
    return leaf.view.frame();
  for (const Fiber *fiber = &leaf; fiber; fiber = fiber->parent)
    for (const Fiber::Call &call : llvm::reverse(fiber->calls))
      if (isUsers(call.returnAddress))
        return call.frame;
  return {};
}

Diagnostic frameWarning(const Evaluation &evaluation, Site round) {
  return {.name = "frame-dependent",
          .span = evaluation.sites.userSpan(evaluation.sites.trail(round)),
          .message = "in this turned frame, `round auto` keeps other bonds than in an upright "
                     "one, so the local stability can differ",
          .help = "call `keep_by_frame()` first, for one figure in every frame"};
}

/// Runs `action`, and gives each error that has no place the one from `trail`.
template <class Where, class Action>
void locating(const Evaluation &evaluation, const Where &trail, const Action &action) {
  try {
    action();
  } catch (const Complaint &complaint) {
    throw located(evaluation, trail(), complaint);
  } catch (const Error &error) {
    if ((error.name != "limit" && error.name != "cancelled") || !error.place.empty())
      throw;
    throw located(evaluation, trail(), Complaint(error.name, error.what(), error.help));
  }
}

} // namespace

class Scheduler::State {
public:
  State(Evaluation &evaluation, Stage &stage) : evaluation_(evaluation), stage_(stage) {}

  void admit(std::unique_ptr<Fiber> fiber) {
    ready_.push_back(fiber.get());
    fibers_[ready_.back()] = std::move(fiber);
  }

  bool prepare() {
    while (!ready_.empty()) {
      Fiber &fiber = *ready_.front();
      ready_.pop_front();
      run(fiber);
    }
    return !waiting_.empty();
  }

  void play() {
    const Site site = stage_.draft.parts()[0].site;
    stage_.turnedView = turnedView();
    const auto playRound = [&] { blaming([&] { stage_.playRound(); }); };
    locating(
        evaluation_, [&] { return evaluation_.sites.trail(site); }, playRound);
    if (stage_.turnedView && stage_.dependedOnFrame)
      evaluation_.warn(frameWarning(evaluation_, site));
    for (const Invariant &invariant : invariants_)
      check(invariant, site);
    // The parts that were deferred are in the next round already, and in the same order.
    auto deferred = stage_.draft.parts().begin();
    for (Fiber *fiber : std::exchange(waiting_, {}))
      if (deferred != stage_.draft.parts().end() && deferred->fiber == fiber)
        waiting_.push_back(deferred++->fiber);
      else
        ready_.push_back(fiber);
  }

private:
  /// An `always` block that is running, with the state of its fiber at its start.
  struct Invariant {
    Fiber *owner;
    std::uint32_t address, base;
    Site caller;
    View view;
    Ride *ride;
  };

  /// The frame of the user's own code, if that may change a figure that is measured.
  std::optional<View> turnedView() const {
    const bool isMeasured =
        stage_.meter || (stage_.showsStability && stage_.structure().numNodes() <= kSmallRun);
    if (!isMeasured || stage_.dependedOnFrame || stage_.draft.keepsByFrame ||
        evaluation_.purpose != Evaluation::Purpose::Script)
      return std::nullopt;
    const View view(usersFrame(evaluation_, *waiting_.front()));
    return view.isUpright() ? std::nullopt : std::optional(view);
  }

  template <class Action> void blaming(const Action &action) {
    try {
      action();
    } catch (Clash &clash) {
      blameBranches(std::move(clash), evaluation_, stage_);
    }
  }

  void run(Fiber &fiber) {
    locating(
        evaluation_, [&] { return fiber.trail(evaluation_.sites); },
        [&] {
          try {
            blaming([&] { advance(fiber); });
          } catch (Complaint &complaint) {
            if (complaint.name != "limit" && complaint.name != "cancelled")
              addLoopValues(fiber, complaint);
            throw;
          }
        });
  }

  void addLoopValues(Fiber &fiber, Complaint &complaint) {
    Context context{evaluation_, stage_, fiber, evaluation_.budget};
    if (const std::string values = loopValues(context); !values.empty())
      complaint.detail += fmt::format("  in the pass with {}\n", values);
  }

  /// The condition runs as a fiber of its own, on the values that the variables have by now.
  void check(const Invariant &invariant, Site round) {
    Fiber fiber(evaluation_.budget);
    const auto first = invariant.owner->registers.begin() + invariant.base;
    fiber.registers.assign(first,
                           first + evaluation_.program.routineAt(invariant.address).numRegisters);
    fiber.next = invariant.address;
    fiber.caller = invariant.caller;
    fiber.view = invariant.view;
    fiber.ride = invariant.ride;
    try {
      run(fiber);
    } catch (Stop &stop) {
      const Sites &sites = evaluation_.sites;
      stop.diagnostic.notes.push_back(
          {sites.userSpan(sites.trail(round)),
           fmt::format("round {} is played here", stage_.run.verdict().rounds)});
      throw;
    }
  }

  /// Runs `fiber` until it ends, or waits for the round or for its branches.
  void advance(Fiber &fiber) {
    fiber.view.drift = fiber.ride ? fiber.ride->drift : Node{};
    Context context{evaluation_, stage_, fiber, evaluation_.budget};
    if (idles(context))
      return waiting_.push_back(&fiber);
    for (;;) {
      switch (resume(context)) {
      case Pause::Fork:
        ++fiber.numBranches;
        admit(branchOf(fiber));
        fiber.next = splitOf(fiber).c;
        break;
      case Pause::Rehearse:
        rehearse(fiber);
        break;
      case Pause::Always:
        invariants_.push_back(
            {&fiber, fiber.next, fiber.base, fiber.caller, fiber.view, fiber.ride});
        fiber.next = splitOf(fiber).c;
        break;
      case Pause::EndAlways:
        invariants_.erase(
            std::ranges::find(invariants_.rbegin(), invariants_.rend(), &fiber, &Invariant::owner)
                .base() -
            1);
        break;
      case Pause::Join:
        if (fiber.numBranches > 0)
          return;
        break;
      case Pause::Round:
        return waiting_.push_back(&fiber);
      case Pause::Done:
        return retire(fiber);
      }
    }
  }

  /// Whether the fiber is the branch that is to start late, and has added an empty part.
  bool idles(Context &context) {
    std::optional<Wait> &wait = evaluation_.wait;
    if (!wait || wait->branch != context.fiber.serial || wait->numRounds == 0)
      return false;
    static constexpr ir::RoundStatement kPlain{};
    --wait->numRounds;
    heldUp_ = context.fiber.parent;
    context.beginPart(context.fiber.ride ? nullptr : &kPlain);
    return true;
  }

  void retire(Fiber &fiber) {
    auto owned = fibers_.extract(&fiber);
    if (!fiber.parent)
      return;
    Fiber &parent = *fiber.parent;
    if (fiber.lastRound != Site::None) {
      parent.lastRound = fiber.lastRound;
      parent.lastOrigin = fiber.lastOrigin;
      parent.ended.push_back(std::move(owned.mapped()));
    }
    if (--parent.numBranches > 0)
      return;
    parent.ended.clear();
    ready_.push_back(&parent);
    if (&parent == heldUp_)
      evaluation_.wait->isOver = true;
  }

  const Instruction &splitOf(const Fiber &fiber) const {
    return evaluation_.program.code[fiber.next - 1];
  }

  /// A fiber that goes on from where `fiber` is, with a copy of its routine's registers.
  std::unique_ptr<Fiber> branchOf(Fiber &fiber) {
    const std::uint32_t count = evaluation_.program.routineAt(fiber.next).numRegisters;
    evaluation_.budget.spend(100 + 2 * std::uint64_t(count));
    auto branch = std::make_unique<Fiber>(evaluation_.budget);
    branch->charge.add(2 * sizeof(Fiber) + count * sizeof(Value));
    branch->registers.assign(fiber.registers.begin() + fiber.base,
                             fiber.registers.begin() + fiber.base + count);
    branch->next = fiber.next;
    branch->caller = fiber.caller;
    branch->depth = fiber.depth + fiber.calls.size();
    branch->view = fiber.view;
    branch->ride = fiber.ride;
    branch->recorder = fiber.recorder;
    branch->parent = &fiber;
    branch->serial = ++evaluation_.numForks;
    branch->fork = fiber.next - 1;
    return branch;
  }

  void rehearse(Fiber &fiber) {
    const llvm::SaveAndRestore deeper(evaluation_.numRehearsals, evaluation_.numRehearsals + 1);
    if (evaluation_.numRehearsals > kMaxRehearsals)
      throw Complaint(
          "limit",
          fmt::format("more than {} nested `reverse` blocks, which is the limit", kMaxRehearsals));
    std::unique_ptr<Fiber> branch = branchOf(fiber);
    branch->parent = nullptr;
    branch->ride = nullptr;
    Run scratch(evaluation_.budget.limits());
    Stage stage(scratch, nullptr, evaluation_.sources, evaluation_.sites, evaluation_.budget);
    stage.draft.keepsByFrame = stage_.draft.keepsByFrame;
    branch->recorder =
        &stage.recorders.emplace_back(Recorder{.recording = box(evaluation_.budget, Recording())});
    State rehearsal(evaluation_, stage);
    rehearsal.admit(std::move(branch));
    while (rehearsal.prepare())
      rehearsal.play();
    fiber.registers[fiber.base + splitOf(fiber).a] = stage.recorders.front().recording;
    fiber.next = splitOf(fiber).c;
  }

  Evaluation &evaluation_;
  Stage &stage_;
  std::unordered_map<const Fiber *, std::unique_ptr<Fiber>> fibers_;
  /// Those that can go on, and those that wait for the round.
  std::deque<Fiber *> ready_, waiting_;
  std::vector<Invariant> invariants_;
  /// The fiber with the branch that starts late.
  const Fiber *heldUp_ = nullptr;
};

Scheduler::Scheduler(Evaluation &evaluation, Stage &stage, std::uint32_t routine)
    : state_(std::make_unique<State>(evaluation, stage)) {
  const Routine &code = evaluation.program.routines[routine];
  auto root = std::make_unique<Fiber>(evaluation.budget);
  root->next = code.entry;
  root->registers.resize(code.numRegisters);
  state_->admit(std::move(root));
}

Scheduler::~Scheduler() = default;
bool Scheduler::prepare() { return state_->prepare(); }
void Scheduler::play() { state_->play(); }

} // namespace amb::eval
