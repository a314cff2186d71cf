// The one layout of scripts.
#pragma once

#include "compiler/source/diagnostic.h"

namespace amb {

/// The file with its spaces, indentation and blank lines put in order. Every token stays as it is,
/// and the author decides where a long statement breaks. Empty after a syntax error.
std::optional<std::string> formatScript(const Sources &sources, FileId file,
                                        Diagnostics &diagnostics);

/// One line, unindented and spaced in that layout. A trace quotes this, so that formatting a script
/// does not change the quotation.
std::string formatLine(const Sources &sources, FileId file, std::uint32_t line);

} // namespace amb
