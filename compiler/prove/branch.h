// A function that can pause in the middle of a walk over the tree. It has a thread for its stack,
// but never runs at the same time as its caller.
#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <thread>

namespace amb::proving {

class Branch {
public:
  explicit Branch(std::function<void(Branch &)> body) : body_(std::move(body)) {}
  Branch(const Branch &) = delete;
  /// Unwinds a body that has not ended.
  ~Branch();

  /// Runs the body until it pauses or ends, and passes on what it throws. False once it has ended.
  bool resume();
  /// For the body.
  void pause();

private:
  /// Gives the turn to the body or back from it, and waits for it to return.
  void handTurn(bool toBody);
  void run();

  std::function<void(Branch &)> body_;
  std::mutex mutex_;
  std::condition_variable turnChanged_;
  bool bodysTurn_ = false, ended_ = false, abandoned_ = false;
  std::exception_ptr thrown_;
  std::thread thread_;
};

} // namespace amb::proving
