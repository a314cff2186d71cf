#include "amb/reference.h"
#include "tools/cli/command.h"

#include <ostream>

namespace amb {
namespace {

Status printDoc(const Arguments &arguments, Console &console) {
  console.out << documentation(arguments.get("NAME"));
  return Status::Valid;
}

} // namespace

Command docCommand() {
  return {.name = "doc",
          .summary = "Show the documentation of a move, a function or a module",
          .description = "Looks in the whole standard library. Without a name, this lists them.",
          .options = {{.names = "NAME", .help = "A name, with or without its module, or a module"}},
          .examples = {"amb doc slide", "amb doc rhombus.rotate", "amb doc std.rhombus"},
          .run = printDoc};
}

} // namespace amb
