// The scripts that a command line names, by file or by folder.
#pragma once

#include <string>
#include <vector>

namespace amb {

/// Each path that is not a folder, and for each folder the `.amb` files below it, sorted. Hidden
/// files and folders are passed over. Throws `Error` for a folder that cannot be read.
std::vector<std::string> scriptFiles(const std::vector<std::string> &paths);

} // namespace amb
