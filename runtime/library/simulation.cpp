#include "amb/simulation.h"

#include "runtime/engine/run.h"
#include "runtime/stability/meter.h"

namespace amb {

struct Simulation::State {
  std::optional<StabilityMeter> meter;
  Run run;
};

Simulation::Simulation(Layout layout, const SimulationOptions &options)
    : state_(std::make_unique<State>()) {
  if (options.measureStability)
    state_->run.watch(state_->meter.emplace());
  state_->run.start(std::move(layout));
}

Simulation::Simulation(Simulation &&) noexcept = default;
Simulation &Simulation::operator=(Simulation &&) noexcept = default;
Simulation::~Simulation() = default;

bool Simulation::play(const Round &round) { return state_->run.play(round); }

const Verdict &Simulation::verdict() const { return state_->run.verdict(); }

Layout Simulation::layout() const {
  return state_->run.started() ? state_->run.structure().layout() : Layout{};
}

Placement Simulation::placement(AmoebotId amoebot) const {
  const Run &run = state_->run;
  if (!run.started() || std::size_t(amoebot) >= run.structure().numAmoebots())
    throw std::out_of_range("there is no amoebot " + std::to_string(std::size_t(amoebot)));
  return run.structure().placement(amoebot);
}

std::optional<Stability> Simulation::stability() const {
  if (!state_->meter || !state_->run.started())
    return std::nullopt;
  return Stability{state_->meter->local(), state_->meter->global()};
}

} // namespace amb
