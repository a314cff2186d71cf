// A file that is being written, and that nobody else can see yet.
#pragma once

#include "runtime/support/descriptor.h"

#include <atomic>

namespace amb::io {

/// The draft has no name, so the system reclaims it however the process ends. Where the file
/// system cannot do that it has a hidden one, which only an uncatchable signal leaves behind.
class Draft {
public:
  /// `folder` ends in a slash. Errors name `path`.
  Draft(std::string folder, std::string path);
  Draft(const Draft &) = delete;
  Draft &operator=(const Draft &) = delete;
  ~Draft();

  const Descriptor &file() const { return file_; }
  /// Gives the draft the name `target`, in its folder, in one step.
  void publish(const std::string &target);

private:
  template <typename Create> void takeHiddenName(Create create);
  void forgetHiddenName();

  std::string folder_, path_, hiddenName_;
  Descriptor file_;
  std::atomic<const char *> *registration_ = nullptr;
};

} // namespace amb::io
