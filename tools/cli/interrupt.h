// Ctrl-C as a request to stop, for commands that have something to say when they are cut off.
#pragma once

#include "amb/limits.h"

namespace amb {

/// While this lives, Ctrl-C, `kill`, a hangup or a limit on processor time makes `limits.cancelled`
/// true. Another one, a second or more later, ends the process as usual. Only one may live at a
/// time.
class Interrupt {
public:
  explicit Interrupt(Limits &limits);
  Interrupt(const Interrupt &) = delete;
  Interrupt &operator=(const Interrupt &) = delete;
  ~Interrupt();

  static bool happened();
};

} // namespace amb
