#include "tools/lsp/inbox.h"

#include <nlohmann/json.hpp>

namespace amb::lsp {
namespace {

/// Each may hold the whole text of a document.
constexpr std::size_t kMostWaiting = 100;

} // namespace

Inbox::Inbox(Channel &channel) : channel_(channel), reader_([this] { readAll(); }) {}

Inbox::~Inbox() {
  std::unique_lock lock(mutex_);
  abandoned_ = true;
  changed_.notify_all();
  lock.unlock();
  reader_.join();
}

void Inbox::readAll() {
  std::exception_ptr thrown;
  try {
    for (Json message; !(message = channel_.receive()).is_null() && message["method"] != "exit";) {
      std::unique_lock lock(mutex_);
      changed_.wait(lock, [&] { return waiting_.size() < kMostWaiting || abandoned_; });
      if (abandoned_)
        break;
      if (message["method"] == "$/cancelRequest" && message["params"].is_object())
        cancel(message["params"]["id"]);
      else if (message["method"].is_string())
        waiting_.push_back(std::move(message));
      changed_.notify_all();
    }
  } catch (...) {
    thrown = std::current_exception();
  }
  const std::lock_guard lock(mutex_);
  thrown_ = thrown;
  ended_ = true;
  changed_.notify_all();
}

void Inbox::cancel(const Json &id) {
  if (id.is_primitive() && !id.is_null() && waiting_.remove_if([&](const Json &message) {
        return message.contains("id") && message["id"] == id;
      }) > 0)
    channel_.refuse(id, {Refusal::RequestCancelled, "the request is cancelled"});
}

Json Inbox::take() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return !waiting_.empty() || ended_; });
  if (waiting_.empty() && thrown_)
    std::rethrow_exception(thrown_);
  if (waiting_.empty())
    return nullptr;
  Json message = std::move(waiting_.front());
  waiting_.pop_front();
  changed_.notify_all();
  return message;
}

bool Inbox::isEmpty() const {
  const std::lock_guard lock(mutex_);
  return waiting_.empty();
}

} // namespace amb::lsp
