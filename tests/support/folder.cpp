#include "tests/support/folder.h"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>

namespace amb::test {

namespace fs = std::filesystem;

std::string contentsOf(const std::string &path) {
  std::ifstream file(path, std::ios::binary);
  if (!file)
    throw std::runtime_error("cannot read " + path);
  return {std::istreambuf_iterator<char>(file), {}};
}

TemporaryFolder::TemporaryFolder() : root_(fs::temp_directory_path() / "amb-test-XXXXXX") {
  if (!mkdtemp(root_.data()))
    throw std::runtime_error("cannot make " + root_);
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(root_, ignored);
}

std::string TemporaryFolder::path(std::string_view name) const { return fs::path(root_) / name; }

std::string TemporaryFolder::write(std::string_view name, std::string_view bytes) const {
  const fs::path target = path(name);
  fs::create_directories(target.parent_path());
  if (!(std::ofstream(target, std::ios::binary) << bytes << std::flush))
    throw std::runtime_error("cannot write " + target.string());
  return target;
}

bool TemporaryFolder::has(std::string_view name) const { return fs::exists(path(name)); }

std::vector<std::string> TemporaryFolder::files() const {
  std::vector<std::string> names;
  for (const fs::directory_entry &entry : fs::recursive_directory_iterator(root_))
    if (!entry.is_directory())
      names.push_back(entry.path().lexically_relative(root_));
  std::ranges::sort(names);
  return names;
}

} // namespace amb::test
