// A step of the build: `packer OUTPUT FILE...` parses the library's files, and writes their packed
// syntax trees as the C++ function `packedLibraryFiles`.
#include "compiler/syntax/packed.h"
#include "compiler/syntax/parse.h"

#include <fstream>
#include <iostream>
#include <iterator>

namespace {

std::string asLiteral(std::string_view bytes) {
  std::string literal = "\"";
  for (const unsigned char byte : bytes)
    literal += {'\\', char('0' + (byte >> 6)), char('0' + (byte >> 3 & 7)), char('0' + (byte & 7))};
  return "{" + literal + "\", " + std::to_string(bytes.size()) + "}";
}

int packFiles(const std::string &output, const std::vector<std::string> &paths) {
  using namespace amb;
  std::string code = "#include \"runtime/support/embedded.h\"\nnamespace amb {\n"
                     "std::span<const EmbeddedFile> packedLibraryFiles() {\n"
                     "  static constexpr EmbeddedFile files[] = {\n";
  for (const std::string &path : paths) {
    std::ifstream stream(path);
    Sources sources;
    const FileId id = sources.add({path, {std::istreambuf_iterator<char>(stream), {}}, true});
    Diagnostics errors;
    const auto file = parse(sources, {id, 0, std::uint32_t(sources[id].text().size())}, errors);
    for (const Diagnostic &error : errors)
      std::cerr << render(error, sources, false);
    if (!stream || !file || !errors.empty())
      return 1;
    code += "      {\"" + path + "\", " + asLiteral(pack(*file, sources[id])) + "},\n";
  }
  return std::ofstream(output) << code << "  };\n  return files;\n}\n} // namespace amb\n"
                               << std::flush
             ? 0
             : 1;
}

} // namespace

int main(int argc, char **argv) {
  try {
    return argc < 2 ? 2 : packFiles(argv[1], {argv + 2, argv + argc});
  } catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
