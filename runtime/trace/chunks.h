// An output buffer whose full chunks a second thread may write while the first fills the next.
#pragma once

#include "amb/stream.h"

#include <condition_variable>
#include <exception>
#include <memory>
#include <mutex>
#include <thread>

namespace amb::trace {

class Chunks {
public:
  /// What `room` guarantees.
  static constexpr std::size_t kRoomBytes = 128;

  Chunks(ByteSink &sink, bool threaded);
  ~Chunks();

  /// Where the next bytes go. Pass their end to `advance`.
  char *room() {
    if (cursor_ >= full_)
      handOver();
    return cursor_;
  }
  void advance(char *end) { cursor_ = end; }
  void append(std::string_view bytes);

  /// Waits until the sink is idle, and throws what it threw.
  void wait();
  void flush();

private:
  static constexpr std::size_t kChunkBytes = 1 << 18, kNumChunks = 4;
  struct Chunk {
    char bytes[kChunkBytes + kRoomBytes];
    std::size_t size;
  };

  Chunk &chunk(std::size_t number) { return chunks_[number % kNumChunks]; }
  void startChunk();
  void handOver();
  bool hasThread();
  void waitUntilAtMost(std::size_t numPending);
  void writeChunks();

  ByteSink &sink_;
  bool threaded_;
  std::unique_ptr<Chunk[]> chunks_;
  char *cursor_ = nullptr, *full_ = nullptr;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::size_t numFilled_ = 0, numWritten_ = 0;
  bool stopping_ = false;
  std::exception_ptr failure_;
  /// Started by the first full chunk.
  std::thread thread_;
};

} // namespace amb::trace
