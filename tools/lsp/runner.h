// Runs a document in the background, so that a slow script never holds up an answer.
#pragma once

#include "tools/lsp/findings.h"
#include "tools/lsp/server.h"

#include <condition_variable>
#include <thread>

namespace amb::lsp {

/// Publishes the findings of the newest snapshot, and never those of an older one.
class Runner {
public:
  Runner(Channel &channel, const Settings &settings);
  Runner(const Runner &) = delete;
  Runner &operator=(const Runner &) = delete;
  ~Runner();

  /// Gives up the run of the snapshot before. Static errors are published at once.
  void submit(const SharedSnapshot &snapshot);
  /// Ends the work without waiting for it. Nothing is published afterwards.
  void stop();
  bool hasEnded() const { return ended_; }
  Findings findings() const;

private:
  using Lock = std::unique_lock<std::mutex>;

  void work();
  void run(const SharedSnapshot &snapshot, Lock &lock);
  void publish(Findings findings);

  Channel &channel_;
  Settings settings_;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  SharedSnapshot waiting_;
  Findings findings_;
  /// Whether the run in progress is of no use any more.
  bool outdated_ = false;
  bool stopping_ = false;
  std::atomic<bool> ended_ = false;
  std::thread thread_;
};

} // namespace amb::lsp
