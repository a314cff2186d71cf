#include "amb/reference.h"
#include "tools/cli/translate.h"

#include <ostream>

namespace amb {
namespace {

Status printDoc(const Arguments &arguments, Console &console) {
  const std::optional<std::string> name = arguments.get("NAME");
  const bool isFile = name && (hasExtension(*name, ".amb") || name->find('/') != std::string::npos);
  console.out << (isFile ? documentFile(*name, loadOptionsOf(arguments)) : documentation(name));
  return Status::Valid;
}

} // namespace

Command docCommand() {
  return {.name = "doc",
          .summary = "Show the documentation of a move, a function, a module or a file",
          .description = "Looks in the whole standard library. Without a name, this lists them. "
                         "For a file of your own, it shows what an import of it offers.",
          .options = {{.names = "NAME",
                       .help = "A name, with or without its module; a module, or a script"},
                      importOption()},
          .examples = {"amb doc slide", "amb doc rhombus.rotate", "amb doc std.rhombus",
                       "amb doc lab/tri.amb"},
          .run = printDoc};
}

} // namespace amb
