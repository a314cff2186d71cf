// Pages that are generated from the descriptions of the commands and from the standard library.
#pragma once

#include <string>

namespace amb::manual {

std::string manPage();
std::string commandsPage();
std::string libraryPage();
std::string bashCompletion();
std::string zshCompletion();
std::string fishCompletion();

} // namespace amb::manual
