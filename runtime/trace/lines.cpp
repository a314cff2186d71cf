#include "runtime/trace/lines.h"

#include "runtime/support/pages.h"

#include <algorithm>
#include <cstring>

namespace amb::trace {
namespace {

constexpr std::size_t kChunkBytes = 1 << 17;
/// Enough text to tell UTF-16 that has no mark.
constexpr std::size_t kSampleBytes = 64;

bool isPlainBlank(char byte) { return byte == ' ' || byte == '\t' || byte == '\n'; }

/// Turns CRLF and CR into LF, in place, and returns the new size. `afterReturn` carries a CR over
/// from the end of the piece before.
std::size_t unifyLineEnds(std::span<char> text, bool &afterReturn) {
  if (!afterReturn && !std::memchr(text.data(), '\r', text.size()))
    return text.size();
  std::size_t size = 0;
  for (const char byte : text) {
    if (byte != '\n' || !afterReturn)
      text[size++] = byte == '\r' ? '\n' : byte;
    afterReturn = byte == '\r';
  }
  return size;
}

} // namespace

const char *skipBlanks(const char *at) {
  static constexpr std::string_view kWideBlanks[] = {"\u00A0", "\xA0",   "\u202F",
                                                     "\u2007", "\u200B", "\uFEFF"};
  for (;;) {
    if (isPlainBlank(*at))
      at += isPlainBlank(at[1]) ? std::strspn(at, " \t\n") : 1;
    if (std::uint8_t(*at) < 0x80)
      return at;
    const auto *blank = std::ranges::find_if(kWideBlanks, [&](std::string_view bytes) {
      return *at == bytes[0] && std::strncmp(at, bytes.data(), bytes.size()) == 0;
    });
    if (blank == std::end(kWideBlanks))
      return at;
    at += blank->size();
  }
}

Lines::Lines(ByteSource &source, std::string name, const Limits &limits)
    : source_(source), name_(std::move(name)), limits_(limits) {}

std::string Lines::place() const { return name_ + ':' + std::to_string(number_); }

bool Lines::next() {
  for (numBlankBytes_ = 0; begin_ < end_ || fill();) {
    ++number_;
    const std::size_t size = findLineEnd();
    char *line = buffer_.get() + begin_;
    line[size] = '\0';
    begin_ = std::min(begin_ + size + 1, end_);
    text_ = {line, size};
    if (skipBlanks(line) != line + size)
      return true;
    numBlankBytes_ += size + 1;
    skipEmptyLines();
  }
  return false;
}

void Lines::skipEmptyLines() {
  const char *first = buffer_.get() + begin_, *last = buffer_.get() + end_;
  const std::size_t count = std::find_if(first, last, [](char c) { return c != '\n'; }) - first;
  begin_ += count;
  number_ += count;
  numBlankBytes_ += count;
}

/// The length of the line at `begin_`, once all of it is in the buffer.
std::size_t Lines::findLineEnd() {
  for (std::size_t size = 0;;) {
    const std::string_view pending(buffer_.get() + begin_, end_ - begin_);
    size = std::min(pending.find('\n', size), pending.size());
    if (numBlankBytes_ + size > limits_.lineBytes)
      throw limitError(limits_, &Limits::lineBytes, place());
    if (size < pending.size() || !fill())
      return size;
  }
}

/// Appends more text to the buffer, and leaves room for a NUL after it.
bool Lines::fill() {
  limits_.poll();
  if (begin_ > 0) {
    std::memmove(buffer_.get(), buffer_.get() + begin_, end_ - begin_);
    end_ -= begin_;
    begin_ = 0;
  }
  if (capacity_ <= end_ + kChunkBytes) {
    const std::size_t capacity = end_ + end_ / 8 + 2 * kChunkBytes;
    void *larger = std::realloc(buffer_.get(), capacity);
    if (!larger)
      throw std::bad_alloc();
    std::ignore = buffer_.release();
    buffer_.reset(static_cast<char *>(larger));
    capacity_ = capacity;
    adviseHugePages(larger, capacity);
  }
  const std::span<char> room(buffer_.get() + end_, kChunkBytes);
  std::size_t count = 0;
  while (count == 0 && !(ended_ && raw_.empty()))
    if (const std::size_t size = readText(room); size > 0)
      count = unifyLineEnds(room.first(size), afterReturn_);
  end_ += count;
  return count > 0;
}

std::size_t Lines::readRaw(std::span<char> buffer) {
  const std::size_t count = ended_ ? 0 : source_.read(buffer);
  ended_ = count == 0;
  numBytes_ += count;
  if (numBytes_ > limits_.traceBytes)
    throw limitError(limits_, &Limits::traceBytes, name_);
  return count;
}

void Lines::detectEncoding() {
  char sample[kSampleBytes];
  while (raw_.size() < kSampleBytes && !ended_)
    raw_.append(sample, readRaw(sample));
  std::string_view rest = raw_;
  encoding_ = takeEncoding(rest);
  raw_.erase(0, raw_.size() - rest.size());
}

/// Like `ByteSource::read`, but in UTF-8, and 0 need not mean the end.
std::size_t Lines::readText(std::span<char> buffer) {
  if (!encoding_)
    detectEncoding();
  if (encoding_ == Encoding::Bytes) {
    const std::size_t count = raw_.copy(buffer.data(), raw_.size());
    raw_.clear();
    return count > 0 ? count : readRaw(buffer);
  }
  raw_.append(buffer.data(), readRaw(buffer.first(buffer.size() / 2)));
  std::string text;
  raw_.erase(0, appendUtf16(text, raw_, *encoding_));
  if (ended_ && !raw_.empty()) {
    text += "\uFFFD";
    raw_.clear();
  }
  return text.copy(buffer.data(), text.size());
}

} // namespace amb::trace
