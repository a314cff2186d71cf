// Text as people save it.
#pragma once

#include "amb/grid.h"

#include <string>
#include <string_view>

namespace amb {

/// The bytes of a text file as valid UTF-8 with `\n` line ends. Drops a byte-order mark, converts
/// UTF-16 (marked or not), and reads each byte that is not UTF-8 as Windows-1252. Never fails.
std::string decodeText(std::string_view bytes);

enum class Encoding : std::uint8_t { Bytes, Utf16Little, Utf16Big };

/// The encoding of a file that begins with `start`. Removes a byte-order mark from `start`.
Encoding takeEncoding(std::string_view &start);

/// Appends the whole characters of the UTF-16 `bytes` as UTF-8, and returns how many bytes they
/// took. Half a surrogate pair becomes U+FFFD.
std::size_t appendUtf16(std::string &text, std::string_view bytes, Encoding encoding);

void appendUtf8(std::string &text, char32_t character);

/// Removes the first character from `bytes`, which must not be empty. A byte that starts no UTF-8
/// sequence is read as Windows-1252.
char32_t takeCharacter(std::string_view &bytes);

/// `text` as a JSON string, with its quotes. It is also safe inside an HTML `script` element.
std::string jsonString(std::string_view text);

/// The number that all of `text` spells, if it does.
std::optional<std::int64_t> wholeNumberOf(std::string_view text);

/// `1 round`, `2 rounds`
std::string counted(std::uint64_t count, std::string_view noun);

/// `(3, -1)`
std::string toText(Node node);

} // namespace amb
