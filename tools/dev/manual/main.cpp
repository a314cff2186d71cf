// Usage: amb_manual PATH...
// Writes each page, which it knows by the file's name.
#include "tools/dev/manual/pages.h"

#include <fstream>
#include <iostream>
#include <map>
#include <span>

namespace amb::manual {
namespace {

void writePage(const std::string &path) {
  const std::map<std::string, std::string (*)()> pages{
      {"amb.1", manPage},           {"amb.bash", bashCompletion},  {"_amb", zshCompletion},
      {"amb.fish", fishCompletion}, {"commands.md", commandsPage}, {"library.md", libraryPage},
  };
  const auto page = pages.find(path.substr(path.rfind('/') + 1));
  if (page == pages.end())
    throw std::runtime_error("there is no page " + path);
  const std::string text = page->second();
  if (!(std::ofstream(path) << text << std::flush))
    throw std::runtime_error("cannot write " + path);
}

} // namespace
} // namespace amb::manual

int main(int count, char **words) {
  try {
    for (const char *path : std::span(words, count).subspan(1))
      amb::manual::writePage(path);
    return 0;
  } catch (const std::exception &error) {
    std::cerr << "amb_manual: " << error.what() << '\n';
    return 1;
  }
}
