// Reads ahead, so that the server can see whether more edits are waiting.
#pragma once

#include "tools/lsp/channel.h"

#include <condition_variable>
#include <list>
#include <thread>

namespace amb::lsp {

class Inbox {
public:
  explicit Inbox(Channel &channel);
  Inbox(const Inbox &) = delete;
  Inbox &operator=(const Inbox &) = delete;
  /// Waits for `exit` or the end of the input.
  ~Inbox();

  /// The next message; null for `exit` and at the end of the input. Throws what `receive` does. A
  /// request that is cancelled while it waits is refused here.
  Json take();
  bool isEmpty() const;

private:
  void readAll();
  void cancel(const Json &id);

  Channel &channel_;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::list<Json> waiting_;
  std::exception_ptr thrown_;
  bool ended_ = false, abandoned_ = false;
  std::thread reader_;
};

} // namespace amb::lsp
