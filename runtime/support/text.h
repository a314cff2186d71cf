// Text as people save it.
#pragma once

#include "amb/grid.h"

#include <string>
#include <string_view>

namespace amb {

/// The bytes of a text file as valid UTF-8 with `\n` line ends. Drops a byte-order mark, converts
/// UTF-16 (marked or not), and reads each byte that is not UTF-8 as Windows-1252. Never fails.
std::string decodeText(std::string_view bytes);

/// `text` as a JSON string, with its quotes. It is also safe inside an HTML `script` element.
std::string jsonString(std::string_view text);

/// `(3, -1)`
std::string toText(Node node);

} // namespace amb
