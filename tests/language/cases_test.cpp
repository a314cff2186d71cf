// Each file in `cases` ends with its expected output, in lines that start with `// >`. Its name
// starts with `fail_` exactly when it must exit with 1. A first line `// arguments: …` replaces
// `check`. With AMB_UPDATE=1 in the environment, the expected output is written anew.
#include "tests/support/command_line.h"

#include <catch2/catch.hpp>

#include <filesystem>
#include <fstream>
#include <iterator>
#include <set>
#include <sstream>

namespace amb::test {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kOutput = "// >", kArguments = "// arguments:";

std::set<fs::path> filesIn(const fs::path &folder, std::string_view extension) {
  std::set<fs::path> files;
  for (const fs::directory_entry &entry : fs::recursive_directory_iterator(folder))
    if (entry.path().extension() == extension)
      files.insert(entry.path());
  return files;
}

std::vector<std::string> argumentsOf(const std::string &source) {
  if (!source.starts_with(kArguments))
    return {"check"};
  std::istringstream words(source.substr(kArguments.size(), source.find('\n') - kArguments.size()));
  return {std::istream_iterator<std::string>(words), {}};
}

/// The library's line numbers and lines are left out, so that editing it breaks no case.
std::string asComment(const std::string &output) {
  std::istringstream lines(output);
  std::string comment;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("stdlib/")) {
      line.erase(line.find(':'), line.find(' ') - line.find(':') - 1);
      lines.ignore(1000, '\n').ignore(1000, '\n');
    }
    comment.append(kOutput).append(line.empty() ? "" : " ").append(line).append("\n");
  }
  return comment;
}

/// The words in brackets at the ends of lines.
std::set<std::string> errorNamesIn(const std::string &text) {
  std::set<std::string> names;
  for (std::size_t end = text.find("]\n"); end != std::string::npos;
       end = text.find("]\n", end + 1)) {
    const std::size_t begin = text.rfind('[', end) + 1;
    names.insert(text.substr(begin, end - begin));
  }
  return names;
}

} // namespace

TEST_CASE("each case prints what it carries") {
  const TemporaryFolder folder;
  for (const fs::path &path : filesIn("tests/language/cases/parts", ".amb"))
    folder.write("parts/" + path.filename().string(), contentsOf(path));
  for (const fs::path &path : filesIn("tests/language/cases", ".amb")) {
    if (path.parent_path().filename() == "parts")
      continue;
    const std::string name = path.filename(), whole = contentsOf(path);
    const std::string source = whole.substr(0, whole.find(kOutput));
    INFO(name);
    folder.write(name, source);
    std::vector<std::string> arguments = argumentsOf(source);
    arguments.push_back(name);
    const CommandResult result = runAmbIn(folder, arguments);
    CHECK(result.status == (name.starts_with("fail_") ? 1 : 0));
    const std::string output = asComment(result.err + result.out);
    if (std::getenv("AMB_UPDATE"))
      std::ofstream(path) << source << output;
    else
      CHECK(output == whole.substr(source.size()));
  }
}

TEST_CASE("each error of the language is explained and has a case") {
  std::set<std::string> provoked;
  for (const fs::path &path : filesIn("tests/language/cases", ".amb"))
    provoked.merge(errorNamesIn(contentsOf(path)));
  const std::string page = contentsOf("docs/errors.md");
  std::string sources;
  for (const fs::path &path : filesIn("compiler", ".cpp"))
    sources += contentsOf(path);

  // The first only comes from another thread, the second from a fault in amb, and the others are
  // about the command line and not about a script.
  const std::set<std::string> exempt{"cancelled", "internal",        "usage",
                                     "io",        "missing-program", "bad-certificate"};
  std::set<std::string> documented;
  for (std::size_t at = page.find("\n## "); at != std::string::npos;
       at = page.find("\n## ", at + 1))
    documented.insert(page.substr(at + 4, page.find('\n', at + 1) - at - 4));
  for (const std::string &name : documented) {
    INFO(name);
    if (sources.find('"' + name + '"') != std::string::npos && !exempt.contains(name))
      CHECK(provoked.contains(name));
  }
  for (const std::string &name : provoked) {
    INFO(name);
    if (!name.empty() && name.find_first_not_of("abcdefghijklmnopqrstuvwxyz-") == std::string::npos)
      CHECK(documented.contains(name));
  }
}

} // namespace amb::test
