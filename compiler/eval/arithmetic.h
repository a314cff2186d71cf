// The language's integers: 64 bits, overflow is an error, and division rounds down.
#pragma once

#include <cstdint>

namespace amb::eval {

[[noreturn]] void refuseOverflow(std::int64_t a, char op, std::int64_t b);
[[noreturn]] void refuseDivision(std::int64_t a);

inline std::int64_t add(std::int64_t a, std::int64_t b) {
  std::int64_t result = 0;
  if (__builtin_add_overflow(a, b, &result))
    refuseOverflow(a, '+', b);
  return result;
}

inline std::int64_t subtract(std::int64_t a, std::int64_t b) {
  std::int64_t result = 0;
  if (__builtin_sub_overflow(a, b, &result))
    refuseOverflow(a, '-', b);
  return result;
}

inline std::int64_t multiply(std::int64_t a, std::int64_t b) {
  std::int64_t result = 0;
  if (__builtin_mul_overflow(a, b, &result))
    refuseOverflow(a, '*', b);
  return result;
}

inline std::int64_t divide(std::int64_t a, std::int64_t b) {
  if (b == 2)
    return a >> 1;
  if (b == 0)
    refuseDivision(a);
  if (b == -1 && a == INT64_MIN)
    refuseOverflow(a, '/', b);
  return a / b - std::int64_t(a % b != 0 && (a < 0) != (b < 0));
}

/// Has the sign of `b`.
inline std::int64_t modulo(std::int64_t a, std::int64_t b) {
  if (b == 2)
    return a & 1;
  if (b == 0)
    refuseDivision(a);
  const std::int64_t rest = b == -1 ? 0 : a % b;
  return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
}

} // namespace amb::eval
