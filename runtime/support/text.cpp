#include "runtime/support/text.h"

#include <fmt/core.h>

#include <charconv>

namespace amb {
namespace {

constexpr char32_t kReplacement = 0xFFFD;

bool isSurrogate(char32_t unit) { return unit >= 0xD800 && unit < 0xE000; }

char32_t fromWindows1252(unsigned char byte) {
  static constexpr std::u16string_view kFrom80 = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD"
                                                 u"\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  static_assert(kFrom80.size() == 32);
  return byte >= 0x80 && byte < 0xA0 ? kFrom80[byte - 0x80] : byte;
}

/// Without a mark, UTF-16 shows in the zero byte that each ASCII character has on one side.
Encoding guessEncoding(std::string_view bytes) {
  const std::size_t numUnits = std::min<std::size_t>(bytes.size() / 2, 1024);
  std::size_t numLittle = 0, numBig = 0;
  for (std::size_t unit = 0; unit < numUnits; ++unit) {
    const bool first = bytes[2 * unit] != 0, second = bytes[2 * unit + 1] != 0;
    numLittle += first && !second ? 1 : 0;
    numBig += second && !first ? 1 : 0;
  }
  if (3 * std::max(numLittle, numBig) <= numUnits)
    return Encoding::Bytes;
  return numLittle >= numBig ? Encoding::Utf16Little : Encoding::Utf16Big;
}

bool takePrefix(std::string_view &bytes, std::string_view prefix) {
  const bool found = bytes.starts_with(prefix);
  bytes.remove_prefix(found ? prefix.size() : 0);
  return found;
}

} // namespace

Encoding takeEncoding(std::string_view &start) {
  if (takePrefix(start, "\xEF\xBB\xBF"))
    return Encoding::Bytes;
  if (takePrefix(start, "\xFF\xFE"))
    return Encoding::Utf16Little;
  if (takePrefix(start, "\xFE\xFF"))
    return Encoding::Utf16Big;
  return guessEncoding(start);
}

void appendUtf8(std::string &text, char32_t character) {
  if (character < 0x80) {
    text += char(character);
    return;
  }
  const int numTrailing = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  text += char(0xFF80 >> numTrailing | character >> 6 * numTrailing);
  for (int index = numTrailing - 1; index >= 0; --index)
    text += char(0x80 | (character >> 6 * index & 0x3F));
}

std::size_t appendUtf16(std::string &text, std::string_view bytes, Encoding encoding) {
  const std::size_t high = encoding == Encoding::Utf16Little ? 1 : 0;
  const auto unitAt = [&](std::size_t offset) {
    return char32_t(std::uint8_t(bytes[offset + high]) << 8 |
                    std::uint8_t(bytes[offset + 1 - high]));
  };
  std::size_t offset = 0;
  for (; offset + 2 <= bytes.size(); offset += 2) {
    char32_t character = unitAt(offset);
    if (character >> 10 == 0xD800 >> 10) {
      if (offset + 4 > bytes.size())
        break;
      if (const char32_t second = unitAt(offset + 2); second >> 10 == 0xDC00 >> 10) {
        character = 0x10000 + ((character & 0x3FF) << 10 | (second & 0x3FF));
        offset += 2;
      }
    }
    appendUtf8(text, isSurrogate(character) ? kReplacement : character);
  }
  return offset;
}

char32_t takeCharacter(std::string_view &bytes) {
  const auto first = std::uint8_t(bytes.front());
  const std::size_t length = first < 0xC2 || first > 0xF4 ? 1
                             : first < 0xE0               ? 2
                             : first < 0xF0               ? 3
                                                          : 4;
  char32_t character = first & (0x7F >> length);
  std::size_t taken = 1;
  for (; taken < std::min(length, bytes.size()) && std::uint8_t(bytes[taken]) >> 6 == 2; ++taken)
    character = character << 6 | (bytes[taken] & 0x3F);
  constexpr std::array<char32_t, 5> kSmallest{0, 0, 0x80, 0x800, 0x10000};
  const bool valid = length > 1 && taken == length && character >= kSmallest[length] &&
                     character <= 0x10FFFF && !isSurrogate(character);
  bytes.remove_prefix(valid ? length : 1);
  return valid ? character : fromWindows1252(first);
}

std::string decodeText(std::string_view bytes) {
  std::string converted;
  if (const Encoding encoding = takeEncoding(bytes); encoding != Encoding::Bytes) {
    if (appendUtf16(converted, bytes, encoding) < bytes.size())
      appendUtf8(converted, kReplacement);
    bytes = converted;
  }
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const char32_t character = takeCharacter(bytes);
    if (character == '\r')
      takePrefix(bytes, "\n");
    appendUtf8(text, character == '\r' ? '\n' : character);
  }
  return text;
}

std::string jsonString(std::string_view text) {
  std::string json = "\"";
  while (!text.empty()) {
    const char32_t character = takeCharacter(text);
    if (character == '"' || character == '\\')
      json += {'\\', char(character)};
    else if (character == '\n')
      json += "\\n";
    else if (character < ' ' || character == '<' || character == 0x2028 || character == 0x2029)
      json += fmt::format("\\u{:04x}", unsigned(character));
    else
      appendUtf8(json, character);
  }
  return json + '"';
}

std::optional<std::int64_t> wholeNumberOf(std::string_view text) {
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size())
    return std::nullopt;
  return value;
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string toText(Node node) { return fmt::format("({}, {})", node.x, node.y); }

} // namespace amb
