// Open files of the operating system.
#pragma once

#include "amb/error.h"

#include <span>
#include <string_view>
#include <utility>

namespace amb::io {

/// `path: cannot ACTION: ` and what `errno` says.
Error systemError(std::string_view action, const std::string &path);

/// Owns a file descriptor. Errors name `path`.
class Descriptor {
public:
  Descriptor(int number, std::string path) : number_(number), path_(std::move(path)) {}
  Descriptor(Descriptor &&other) noexcept
      : number_(std::exchange(other.number_, -1)), path_(std::move(other.path_)) {}
  Descriptor &operator=(Descriptor &&other) noexcept;
  ~Descriptor();

  explicit operator bool() const { return number_ >= 0; }
  int number() const { return number_; }

  /// Fills a prefix of `buffer` and returns its size; 0 at the end.
  std::size_t read(std::span<char> buffer) const;
  void write(std::string_view bytes) const;
  /// Throws for the failed writes that a network file system reports only at closing.
  void settle() const;

private:
  int number_;
  std::string path_;
};

} // namespace amb::io
