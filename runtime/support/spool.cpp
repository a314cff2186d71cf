#include "runtime/support/spool.h"

#include <algorithm>
#include <cstdlib>
#include <fcntl.h>
#include <unistd.h>

namespace amb {
namespace {

io::Descriptor openNameless(const std::string &folder) {
  int number = open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
  if (number < 0) {
    std::string name = folder + "/amb-XXXXXX";
    number = mkostemp(name.data(), O_CLOEXEC);
    if (number < 0)
      throw io::systemError("make a temporary file", folder);
    unlink(name.c_str());
  }
  return {number, folder};
}

} // namespace

void Spool::push(std::span<const char> bytes) {
  if (top_.size() + bytes.size() <= memoryBytes_) {
    top_.append(bytes.begin(), bytes.end());
    return;
  }
  try {
    store(top_);
    top_.clear();
    store({bytes.data(), bytes.size()});
  } catch (Error &error) {
    error.help = "set TMPDIR to a folder with room for a temporary copy of the trace";
    throw;
  }
}

void Spool::pop(std::span<char> bytes) {
  const std::size_t count = std::min(bytes.size(), top_.size());
  top_.copy(bytes.last(count).data(), count, top_.size() - count);
  top_.resize(top_.size() - count);
  if (count == bytes.size())
    return;
  load(bytes.first(bytes.size() - count));
  top_.resize(std::min(memoryBytes_, numFileBytes_));
  load(top_);
}

void Spool::seek() const {
  if (lseek(file_->number(), off_t(numFileBytes_), SEEK_SET) < 0)
    throw io::systemError("use the temporary file", folder_);
}

void Spool::store(std::string_view bytes) {
  if (!file_) {
    const char *chosen = std::getenv("TMPDIR");
    folder_ = chosen && *chosen ? chosen : "/tmp";
    file_ = openNameless(folder_);
  }
  seek();
  file_->write(bytes);
  numFileBytes_ += bytes.size();
}

void Spool::load(std::span<char> bytes) {
  if (!file_ || bytes.size() > numFileBytes_)
    throw std::out_of_range("more bytes are taken from a spool than it holds");
  numFileBytes_ -= bytes.size();
  seek();
  while (!bytes.empty()) {
    const std::size_t count = file_->read(bytes);
    if (count == 0)
      throw Error("io", "the temporary file has shrunk", folder_);
    bytes = bytes.subspan(count);
  }
}

} // namespace amb
