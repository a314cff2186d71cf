// A cursor over one line of JSON. It builds no tree, since a line can hold 10^7 entries, and it
// reads numbers as exact decimals, so that no rounding turns a fraction into a whole number.
#pragma once

#include "amb/grid.h"
#include "runtime/trace/lines.h"

namespace amb::trace {

/// What the cursor throws. The reader turns it into an `Error`.
struct Mistake {
  const char *at;
  std::string message, help;
  /// Set for a number that is well formed but too large.
  bool pastLimit = false;
};

class Json {
public:
  /// A NUL must follow `text`.
  explicit Json(std::string_view text)
      : begin_(text.data()), at_(begin_), end_(text.data() + text.size()) {}

  /// The first byte of the next token.
  char peek() {
    if (static_cast<signed char>(*at_) <= ' ')
      at_ = skipBlanks(at_);
    return *at_;
  }
  const char *position() { return peek(), at_; }
  bool atEnd() { return position() == end_; }

  bool take(char token) {
    const bool found = *at_ == token || peek() == token;
    at_ += found ? 1 : 0;
    return found;
  }
  bool takeWord(std::string_view word);
  void expect(char token, const char *expected) {
    if (!take(token))
      fail(expected);
  }
  /// Throws "expected …, found …", with a help for the usual near misses.
  [[noreturn]] void fail(std::string_view expected);

  /// Calls `item()` for each item of a list.
  template <typename Item> void list(const char *expected, Item item) {
    expect('[', expected);
    if (take(']'))
      return;
    do
      item();
    while (take(','));
    expect(']', "`,` or `]`");
  }

  /// Calls `member(key)` for each member of an object, with the cursor before its value.
  template <typename Member> void object(Member member) {
    expect('{', "`{`");
    if (take('}'))
      return;
    do {
      const std::string key = string("a field name in double quotes");
      expect(':', "`:`");
      member(std::string_view(key));
    } while (take(','));
    expect('}', "`,` or `}`");
  }

  /// Calls `read()` on the next value. If that throws, skips the value and returns the mistake.
  template <typename Read> std::optional<Mistake> attempt(Read read) {
    const char *start = at_;
    try {
      read();
      return std::nullopt;
    } catch (Mistake &mistake) {
      at_ = start;
      skipValue();
      return std::move(mistake);
    }
  }

  /// Valid UTF-8, with the escapes resolved.
  std::string string(std::string_view expected = "a string");
  /// A whole number from `-most` to `most`, in any notation: `2`, `2.0`, `20e-1`.
  std::int64_t integer(std::int64_t most);
  /// For colours and the like.
  double approximate();
  void skipValue(int depth = 0);

  /// `integer`, with a short cut for plain digits. `most` has nine digits or more.
  std::int32_t coordinate(std::int32_t most = kMaxCoordinate) {
    const char *first = at_ + (*at_ == ' ' ? 1 : 0);
    const bool negative = *first == '-';
    first += negative ? 1 : 0;
    const char *last = first;
    std::uint32_t value = 0;
    for (; isDigit(*last); ++last)
      value = 10 * value + (*last - '0');
    const std::ptrdiff_t length = last - first;
    if ((*last != ',' && *last != ']') || length == 0 || length > 8 ||
        (*first == '0' && length > 1))
      return std::int32_t(integer(most));
    at_ = last;
    return negative ? -std::int32_t(value) : std::int32_t(value);
  }

  Dir direction() {
    if (peek() == '"') {
      const char first = at_[1];
      if ((first == 'E' || first == 'W') && at_[2] == '"') {
        at_ += 3;
        return first == 'E' ? Dir::E : Dir::W;
      }
      if ((first == 'N' || first == 'S') && (at_[2] == 'E' || at_[2] == 'W') && at_[3] == '"') {
        const bool east = at_[2] == 'E';
        at_ += 4;
        return first == 'N' ? (east ? Dir::NE : Dir::NW) : (east ? Dir::SE : Dir::SW);
      }
    }
    return unusualDirection();
  }

private:
  /// The parts of `-12.50e+3`.
  struct Number {
    bool negative = false;
    std::string_view whole, fraction;
    std::int64_t exponent = 0;
  };

  static bool isDigit(char byte) { return byte >= '0' && byte <= '9'; }
  std::string_view digits();
  Number number(std::string_view expected);
  std::string_view rawString(std::string_view expected);
  Dir unusualDirection();

  const char *begin_, *at_, *end_;
};

} // namespace amb::trace
