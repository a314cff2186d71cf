// Most changes of a byte end in a syntax error. Changes of a whole word or line get further.
#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>
#include <random>
#include <string>

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t *data, std::size_t size, std::size_t maxSize);

namespace {

constexpr std::array kNumbers{"0",         "1",          "2",          "3",
                              "4",         "7",          "-1",         "-2",
                              "500000000", "-500000000", "2147483648", "9223372036854775807"};

bool isInWord(unsigned char byte) { return std::isalnum(byte) != 0 || byte == '_'; }
bool isInNumber(unsigned char byte) { return std::isdigit(byte) != 0; }
bool isInLine(unsigned char byte) { return byte != '\n'; }

/// The run of matching bytes around or after `offset`.
auto runAt(const std::string &text, std::size_t offset, bool (*matches)(unsigned char)) {
  auto first = std::find_if(text.begin() + std::ptrdiff_t(offset), text.end(), matches);
  const auto last = std::find_if_not(first, text.end(), matches);
  while (first != text.begin() && matches(first[-1]))
    --first;
  return std::pair(first, last);
}

} // namespace

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t *data, std::size_t size,
                                               std::size_t maxSize, unsigned seed) {
  std::minstd_rand random(seed);
  const auto matches = std::array{isInWord, isInNumber, isInLine}[random() % 3];
  if (size == 0 || random() % 3 == 0)
    return LLVMFuzzerMutate(data, size, maxSize);
  std::string text(data, data + size);
  const auto [first, last] = runAt(text, random() % size, matches);
  const auto [from, to] = runAt(text, random() % size, matches);
  text.replace(first, last,
               matches == isInNumber ? kNumbers[random() % kNumbers.size()]
                                     : std::string(from, to));
  return text.copy(reinterpret_cast<char *>(data), maxSize);
}
