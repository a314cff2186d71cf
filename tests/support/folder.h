// Files for tests. Link amb_test_folder.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace amb::test {

/// The bytes of a file. Throws when it cannot be read.
std::string contentsOf(const std::string &path);

/// A new, empty folder that is removed with all that is in it.
class TemporaryFolder {
public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder &) = delete;
  TemporaryFolder &operator=(const TemporaryFolder &) = delete;
  ~TemporaryFolder();

  const std::string &root() const { return root_; }
  std::string path(std::string_view name) const;
  /// Makes the folders on the way, and returns the file's path.
  std::string write(std::string_view name, std::string_view bytes) const;
  std::string read(std::string_view name) const { return contentsOf(path(name)); }
  bool has(std::string_view name) const;
  /// The files at any depth, relative to the folder and sorted.
  std::vector<std::string> files() const;

private:
  std::string root_;
};

} // namespace amb::test
