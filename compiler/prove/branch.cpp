#include "compiler/prove/branch.h"

#include <utility>

namespace amb::proving {
namespace {

struct Abandoned {};

} // namespace

Branch::~Branch() {
  if (!thread_.joinable())
    return;
  abandoned_ = true;
  handTurn(true);
  thread_.join();
}

void Branch::handTurn(bool toBody) {
  std::unique_lock lock(mutex_);
  bodysTurn_ = toBody;
  turnChanged_.notify_one();
  turnChanged_.wait(lock, [&] { return bodysTurn_ != toBody; });
}

void Branch::run() {
  {
    std::unique_lock lock(mutex_);
    turnChanged_.wait(lock, [&] { return bodysTurn_; });
  }
  try {
    body_(*this);
  } catch (...) {
    thrown_ = std::current_exception();
  }
  const std::lock_guard lock(mutex_);
  ended_ = true;
  bodysTurn_ = false;
  turnChanged_.notify_one();
}

bool Branch::resume() {
  if (ended_)
    return false;
  if (!thread_.joinable())
    thread_ = std::thread(&Branch::run, this);
  handTurn(true);
  if (ended_)
    thread_.join();
  if (thrown_)
    std::rethrow_exception(std::exchange(thrown_, nullptr));
  return !ended_;
}

void Branch::pause() {
  handTurn(false);
  if (abandoned_)
    throw Abandoned();
}

} // namespace amb::proving
