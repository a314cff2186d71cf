// Work on two cores.
#pragma once

#include <functional>

namespace amb::engine {

/// Runs both tasks, side by side if `threaded` and a thread can be had. If both throw, the
/// exception of `first` is the one that is passed on.
void runBoth(bool threaded, const std::function<void()> &first,
             const std::function<void()> &second);

} // namespace amb::engine
