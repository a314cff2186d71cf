// Where the sets of one thread live, and how a long operation on them is interrupted.
#pragma once

#include <condition_variable>
#include <functional>
#include <stdexcept>
#include <thread>

struct isl_ctx;

namespace amb::proving {

/// isl gave no answer: it was interrupted, or a number is too large for us.
struct SetError : std::runtime_error {
  SetError() : std::runtime_error("an operation on sets gave no result") {}
};

/// It must outlive its sets.
class Workspace {
public:
  /// `stop` is asked every few milliseconds from another thread. Once it says yes, the running
  /// operation and all later ones throw `SetError`.
  explicit Workspace(std::function<bool()> stop = {});
  Workspace(const Workspace &) = delete;
  ~Workspace();

  isl_ctx *context() const { return context_; }
  bool interrupted() const;
  /// Throws `SetError` after an interruption. No result counts until this has passed after it.
  void confirm() const;

private:
  isl_ctx *context_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool closing_ = false;
  std::thread watcher_;
};

} // namespace amb::proving
