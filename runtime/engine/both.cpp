#include "runtime/engine/both.h"

#include <future>

namespace amb::engine {

void runBoth(bool threaded, const std::function<void()> &first,
             const std::function<void()> &second) {
  if (!threaded) {
    first();
    second();
    return;
  }
  std::future<void> other = std::async(std::launch::async | std::launch::deferred, second);
  first();
  other.get();
}

} // namespace amb::engine
