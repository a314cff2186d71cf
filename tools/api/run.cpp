#include "tools/api/failure.h"
#include "tools/api/playing.h"

namespace amb {

Report run(const Source &source, const RunOptions &options) {
  return Playing(source, options).finish();
}

Source sourceOf(const Simulation &simulation, std::string name) {
  History history = simulation.history();
  return {std::move(history.start), std::move(history.rounds), std::move(name)};
}

Layout startOf(const Source &source, const Limits &limits) {
  Playing playing(source, {.limits = limits});
  if (!playing.run().started())
    throw errorOf(playing.finish().failure.value(), source.name());
  return playing.run().structure().layout();
}

Layout endOf(const Source &source, const Limits &limits) {
  Playing playing(source, {.limits = limits});
  if (const Report report = playing.finish(); !report.valid())
    throw errorOf(*report.failure, source.name());
  return playing.run().structure().layout();
}

struct Execution::State {
  State(const Source &source, const RunOptions &options) : playing(source, options) {}

  /// A run that was cut off must not pass for one that ended.
  template <class Work> auto guarded(Work work) {
    if (thrown)
      std::rethrow_exception(thrown);
    try {
      return work();
    } catch (...) {
      thrown = std::current_exception();
      throw;
    }
  }

  const Structure &structure() const {
    if (!playing.run().started())
      throw Error("usage", "there is no structure, since the run did not start");
    return playing.run().structure();
  }

  Playing playing;
  std::optional<Report> report;
  std::exception_ptr thrown;
};

Execution::Execution(const Source &source, const RunOptions &options)
    : state_(std::make_unique<State>(source, options)) {}
Execution::Execution(Execution &&) noexcept = default;
Execution &Execution::operator=(Execution &&) noexcept = default;
Execution::~Execution() = default;

bool Execution::started() const { return state_->playing.run().started(); }
const Verdict &Execution::verdict() const { return state_->playing.run().verdict(); }

bool Execution::step() {
  return state_->guarded([&] { return state_->playing.step(); });
}

Layout Execution::layout() const {
  return started() ? state_->playing.run().structure().layout() : Layout{};
}

void Execution::copyEnds(std::span<Node> ends) const { state_->structure().copyEnds(ends); }

std::vector<Node> Execution::objectShifts() const {
  std::vector<Node> shifts(started() ? state_->structure().numObjects() : 0);
  for (std::size_t index = 0; index < shifts.size(); ++index)
    shifts[index] = state_->structure().objectShift(ObjectId(index));
  return shifts;
}

Simulation Execution::simulation(const SimulationOptions &options) const {
  return Simulation(state_->structure().layout(), options);
}

const Report &Execution::finish() {
  if (!state_->report)
    state_->report = state_->guarded([&] { return state_->playing.finish(); });
  return *state_->report;
}

} // namespace amb
