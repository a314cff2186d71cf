#include "runtime/prove/check/workspace.h"

#include <isl/ctx.h>
#include <isl/options.h>

namespace amb::proving {

Workspace::Workspace(std::function<bool()> stop) : context_(isl_ctx_alloc()) {
  if (!context_)
    throw std::bad_alloc();
  isl_options_set_on_error(context_, ISL_ON_ERROR_CONTINUE);
  if (!stop)
    return;
  watcher_ = std::thread([this, stop = std::move(stop)] {
    std::unique_lock lock(mutex_);
    while (!stop())
      if (wake_.wait_for(lock, std::chrono::milliseconds(10), [&] { return closing_; }))
        return;
    isl_ctx_abort(context_);
  });
}

Workspace::~Workspace() {
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  wake_.notify_all();
  if (watcher_.joinable())
    watcher_.join();
  isl_ctx_free(context_);
}

bool Workspace::interrupted() const { return isl_ctx_aborted(context_) != 0; }

void Workspace::confirm() const {
  if (interrupted())
    throw SetError();
}

} // namespace amb::proving
