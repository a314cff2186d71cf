// Files that the build compiles into the program. See amb_embed in Toolchain.cmake.
#pragma once

#include <span>
#include <string_view>

namespace amb {

struct EmbeddedFile {
  /// Relative to the project's root, such as `stdlib/rhombus.amb`.
  std::string_view path;
  std::string_view text;
};

} // namespace amb
