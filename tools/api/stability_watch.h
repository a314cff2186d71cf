// Measures as much of a run's stability as the caller asks for.
#pragma once

#include "amb/run.h"
#include "runtime/stability/meter.h"

namespace amb {

class StabilityWatch {
public:
  StabilityWatch(Measuring measuring, std::int64_t effort);
  ~StabilityWatch();

  /// Call before the run starts.
  void watch(Run &run);
  /// Null unless it measures each round as it is played.
  const StabilityMeter *meter() const { return meter_ && !recorder_ ? &*meter_ : nullptr; }
  /// Call when a run that started is over.
  void complete(Report &report);

private:
  class SmallRunRecorder;
  Measuring measuring_;
  int effort_;
  std::optional<StabilityMeter> meter_;
  std::unique_ptr<SmallRunRecorder> recorder_;
};

} // namespace amb
