#include "runtime/trace/chunks.h"

#include <system_error>

namespace amb::trace {

Chunks::Chunks(ByteSink &sink, bool threaded)
    : sink_(sink), threaded_(threaded),
      chunks_(std::make_unique_for_overwrite<Chunk[]>(kNumChunks)) {
  startChunk();
}

Chunks::~Chunks() {
  if (!thread_.joinable())
    return;
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  changed_.notify_all();
  thread_.join();
}

void Chunks::startChunk() {
  cursor_ = chunk(numFilled_).bytes;
  full_ = cursor_ + kChunkBytes;
}

void Chunks::append(std::string_view bytes) {
  while (!bytes.empty()) {
    char *first = room();
    const std::size_t count = bytes.copy(first, full_ - first);
    advance(first + count);
    bytes.remove_prefix(count);
  }
}

bool Chunks::hasThread() {
  try {
    if (threaded_ && !thread_.joinable())
      thread_ = std::thread([this] { writeChunks(); });
  } catch (const std::system_error &) {
    threaded_ = false;
  }
  return threaded_;
}

void Chunks::handOver() {
  if (!hasThread())
    return flush();
  waitUntilAtMost(kNumChunks - 2);
  chunk(numFilled_).size = cursor_ - chunk(numFilled_).bytes;
  {
    const std::lock_guard lock(mutex_);
    ++numFilled_;
  }
  changed_.notify_all();
  startChunk();
}

void Chunks::waitUntilAtMost(std::size_t numPending) {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return failure_ || numFilled_ - numWritten_ <= numPending; });
  if (failure_)
    std::rethrow_exception(failure_);
}

void Chunks::wait() { waitUntilAtMost(0); }

void Chunks::flush() {
  wait();
  sink_.write({chunk(numFilled_).bytes, cursor_});
  startChunk();
}

void Chunks::writeChunks() {
  std::unique_lock lock(mutex_);
  while (!failure_) {
    changed_.wait(lock, [&] { return stopping_ || numWritten_ < numFilled_; });
    if (stopping_)
      return;
    const Chunk &next = chunk(numWritten_);
    std::exception_ptr failure;
    lock.unlock();
    try {
      sink_.write({next.bytes, next.size});
    } catch (...) {
      failure = std::current_exception();
    }
    lock.lock();
    failure_ = std::move(failure);
    ++numWritten_;
    changed_.notify_all();
  }
}

} // namespace amb::trace
