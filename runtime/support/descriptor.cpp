#include "runtime/support/descriptor.h"

#include <fmt/core.h>

#include <cctype>
#include <cerrno>
#include <cstring>
#include <poll.h>
#include <unistd.h>

namespace amb::io {
namespace {

/// After a failed call: whether to try again. An inherited descriptor may be non-blocking.
bool mayRetry(int number, short event) {
  pollfd wanted{number, event, 0};
  return errno == EINTR || (errno == EAGAIN && poll(&wanted, 1, -1) >= 0);
}

} // namespace

Error systemError(std::string_view action, const std::string &path) {
  std::string reason = errno == EISDIR ? "it is a folder" : std::strerror(errno);
  reason[0] = char(std::tolower(reason[0]));
  return {"io", fmt::format("cannot {}: {}", action, reason), path};
}

Descriptor &Descriptor::operator=(Descriptor &&other) noexcept {
  std::swap(number_, other.number_);
  std::swap(path_, other.path_);
  return *this;
}

Descriptor::~Descriptor() {
  if (number_ >= 0)
    close(number_);
}

std::size_t Descriptor::read(std::span<char> buffer) const {
  for (;;) {
    if (const ssize_t count = ::read(number_, buffer.data(), buffer.size()); count >= 0)
      return count;
    if (!mayRetry(number_, POLLIN))
      throw systemError("read the file", path_);
  }
}

void Descriptor::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    if (const ssize_t count = ::write(number_, bytes.data(), bytes.size()); count >= 0)
      bytes.remove_prefix(count);
    else if (!mayRetry(number_, POLLOUT))
      throw systemError("write the file", path_);
  }
}

void Descriptor::settle() const {
  const int copy = dup(number_);
  if (copy < 0 || (close(copy) != 0 && errno != EINTR))
    throw systemError("write the file", path_);
}

} // namespace amb::io
