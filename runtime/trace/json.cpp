#include "runtime/trace/json.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cstring>

namespace amb::trace {
namespace {

constexpr int kMaxDepth = 1000;
/// Far more than the digits of any line, so that a larger exponent changes no outcome.
constexpr std::int64_t kMaxExponent = 1'000'000'000'000'000;
constexpr std::size_t kMaxStringBytes = 1 << 20;
constexpr std::string_view kEscapes = "\"\\/bfnrt", kEscaped = "\"\\/\b\f\n\r\t";

/// The start of `text`, fit to print.
std::string excerpt(std::string_view text) {
  std::string shown;
  while (!text.empty() && shown.size() < 24) {
    const char32_t character = takeCharacter(text);
    if (character < ' ' || (character >= 0x7F && character < 0xA0))
      shown += fmt::format("\\x{:02x}", unsigned(character));
    else
      appendUtf8(shown, character);
  }
  return text.empty() ? shown : shown + "...";
}

/// The token at the start of `text`, roughly.
std::string_view tokenOf(std::string_view text) {
  constexpr std::string_view kPunctuation = " \t\n,:;[]{}";
  if (kPunctuation.find(text.front()) != std::string_view::npos)
    return text.substr(0, 1);
  text = text.substr(0, 64);
  return text.substr(0, text.find_first_of(kPunctuation));
}

std::string helpFor(std::string_view token) {
  if (token == "null")
    return "give it a value, or leave out the field if it is optional";
  if (token.size() > 1 && token[0] == '"' &&
      (token[1] == '-' || std::isdigit(std::uint8_t(token[1]))))
    return "write numbers without quotes";
  if (token == "True" || token == "False" || token == "None")
    return "this is Python's notation; write each line with `json.dumps`";
  switch (takeCharacter(token)) {
  case U'“':
  case U'”':
  case U'„':
  case U'‘':
  case U'’':
    return "this is a curly quote; JSON takes the straight one, `\"`";
  case U'\'':
    return "JSON takes double quotes; in Python, write each line with `json.dumps`";
  case U'−':
  case U'–':
  case U'—':
  case U'‐':
  case U'‑':
    return "this is a Unicode minus or dash; type the plain `-`";
  case U';':
    return "JSON has no semicolons; remove it, or write `,` between two entries";
  case U'(':
    return "JSON has no tuples; write square brackets";
  case U'/':
  case U'#':
    return "JSON has no comments; put remarks in a field of their own";
  case U'`':
    return "this is a Markdown fence; remove its line";
  default:
    return {};
  }
}

std::optional<char32_t> hexUnit(std::string_view text) {
  std::uint32_t unit = 0;
  if (text.size() < 4 ||
      std::from_chars(text.data(), text.data() + 4, unit, 16).ptr != text.data() + 4)
    return std::nullopt;
  return unit;
}

/// `raw` is well formed.
std::string unescaped(std::string_view raw) {
  std::string text;
  while (!raw.empty()) {
    std::string units;
    for (; raw.starts_with("\\u"); raw.remove_prefix(6)) {
      const char32_t unit = *hexUnit(raw.substr(2));
      units += {char(unit >> 8), char(unit)};
    }
    if (!units.empty()) {
      if (appendUtf16(text, units, Encoding::Utf16Big) < units.size())
        text += "\uFFFD";
    } else if (raw.front() == '\\') {
      text += kEscaped[kEscapes.find(raw[1])];
      raw.remove_prefix(2);
    } else {
      appendUtf8(text, takeCharacter(raw));
    }
  }
  return text;
}

std::string directionHelp(std::string name) {
  std::ranges::transform(name, name.begin(), [](unsigned char c) { return std::toupper(c); });
  if (dirNamed(name))
    return fmt::format("directions are in capitals: write `{}`", name);
  if (name.size() == 3 && name[0] == name[1] && dirNamed(name.substr(1)))
    return fmt::format("`{}` is AmoebotSim's name; write `{}`", name, name.substr(1));
  return "the directions are E, NE, NW, W, SW and SE";
}

} // namespace

void Json::fail(std::string_view expected) {
  if (atEnd())
    throw Mistake{at_, fmt::format("expected {}, found the end of the line", expected)};
  const std::string_view token = tokenOf({at_, end_});
  const char *before = at_;
  while (before > begin_ && std::isspace(std::uint8_t(*--before)))
    continue;
  const bool trailingComma = *before == ',' && (token == "]" || token == "}");
  throw Mistake{at_, fmt::format("expected {}, found `{}`", expected, excerpt(token)),
                trailingComma ? "remove the comma before it" : helpFor(token)};
}

bool Json::takeWord(std::string_view word) {
  const std::string_view rest(position(), end_);
  if (rest.size() < word.size() && word.starts_with(rest))
    throw Mistake{end_, "the line ends inside a value"};
  const bool found = rest.starts_with(word);
  at_ += found ? word.size() : 0;
  return found;
}

std::string_view Json::rawString(std::string_view expected) {
  if (!take('"'))
    fail(expected);
  const char *first = at_;
  for (at_ += std::strcspn(at_, "\"\\"); *at_ != '"'; at_ += std::strcspn(at_, "\"\\")) {
    if (*at_ != '\\' || ++at_ == end_)
      fail("the `\"` that ends the string");
    if (*at_ == 'u' && end_ - at_ <= 4)
      throw Mistake{end_, "the line ends inside a string"};
    if (*at_ == 'u' ? !hexUnit({at_ + 1, end_}) : kEscapes.find(*at_) == std::string_view::npos)
      throw Mistake{at_ - 1, "this `\\` starts no escape of JSON", "write a backslash as `\\\\`"};
    ++at_;
  }
  return {first, at_++};
}

std::string Json::string(std::string_view expected) {
  const std::string_view raw = rawString(expected);
  if (raw.size() > kMaxStringBytes)
    throw Mistake{raw.data(), fmt::format("a string has more than {} bytes", kMaxStringBytes)};
  const bool plain = std::ranges::none_of(raw, [](std::uint8_t c) { return c == '\\' || c > 127; });
  return plain ? std::string(raw) : unescaped(raw);
}

Dir Json::unusualDirection() {
  const char *start = position();
  const std::string name = string("a direction such as `\"NE\"`");
  if (const std::optional<Dir> dir = dirNamed(name))
    return *dir;
  throw Mistake{start, fmt::format("`{}` is not a direction", excerpt(name)), directionHelp(name)};
}

std::string_view Json::digits() {
  const char *first = at_;
  at_ = std::find_if_not(at_, end_, isDigit);
  if (at_ == first)
    fail("a digit");
  return {first, at_};
}

Json::Number Json::number(std::string_view expected) {
  if (peek() != '-' && !isDigit(*at_))
    fail(expected);
  Number parts{.negative = take('-')};
  parts.whole = digits();
  if (parts.whole.size() > 1 && parts.whole.front() == '0')
    throw Mistake{parts.whole.data(), "a number has a leading zero", "remove the zero"};
  if (*at_ == '.') {
    ++at_;
    parts.fraction = digits();
  }
  if (*at_ == 'e' || *at_ == 'E') {
    const bool down = *++at_ == '-';
    at_ += down || *at_ == '+' ? 1 : 0;
    for (const char digit : digits())
      parts.exponent = std::min(10 * parts.exponent + (digit - '0'), kMaxExponent);
    parts.exponent *= down ? -1 : 1;
  }
  return parts;
}

std::int64_t Json::integer(std::int64_t most) {
  const char *start = position();
  const Number parts = number("a whole number");
  std::int64_t value = 0, numWholeDigits = std::ssize(parts.whole) + parts.exponent;
  const auto append = [&](int digit) {
    if (value > (most - digit) / 10)
      throw Mistake{start,
                    fmt::format("`{}` is outside the limit of ±{}", excerpt({start, at_}), most),
                    {},
                    true};
    value = 10 * value + digit;
  };
  for (const std::string_view part : {parts.whole, parts.fraction})
    for (const char digit : part)
      if (numWholeDigits-- > 0)
        append(digit - '0');
      else if (digit != '0')
        throw Mistake{start, fmt::format("`{}` is not a whole number", excerpt({start, at_}))};
  for (; value != 0 && numWholeDigits > 0; --numWholeDigits)
    append(0);
  return parts.negative ? -value : value;
}

double Json::approximate() {
  const char *start = position();
  number("a number");
  double value = 0;
  std::from_chars(start, at_, value);
  return value;
}

void Json::skipValue(int depth) {
  if (depth > kMaxDepth)
    throw Mistake{
        at_, fmt::format("the nesting passes the limit of {} levels", kMaxDepth), {}, true};
  const char first = peek();
  if (first == '"') {
    rawString({});
  } else if (first == '[') {
    list("`[`", [&] { skipValue(depth + 1); });
  } else if (first == '{') {
    object([&](std::string_view) { skipValue(depth + 1); });
  } else {
    // Python writes the last three, although JSON lacks them.
    constexpr std::string_view kWords[] = {"true", "false", "null", "NaN", "Infinity", "-Infinity"};
    if (isDigit(first) || std::ranges::none_of(kWords, [&](auto word) { return takeWord(word); }))
      number("a value");
  }
}

} // namespace amb::trace
