// What a job may use: sizes, threads, and the caller's patience. Every long call takes these.
#pragma once

#include "amb/error.h"

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>

namespace amb {

struct Limits {
  /// Each size is set above real use, and `--limit NAME=VALUE` changes it.
  std::uint64_t sourceBytes = 8 << 20;
  std::uint64_t shapeBytes = 32 << 20;
  std::uint64_t callDepth = 10'000;
  std::uint64_t steps = 1'000'000'000;
  std::uint64_t valueBytes = std::uint64_t(1) << 30;
  std::uint64_t nodes = 25'000'000;
  std::uint64_t rounds = 2'000'000;
  std::uint64_t actions = 60'000'000;
  std::uint64_t lineBytes = std::uint64_t(1) << 30;
  std::uint64_t traceBytes = std::uint64_t(1) << 34;
  std::uint64_t clauses = 10'000'000;

  /// How many threads a call may keep busy, the caller's included; 0 for one for each core. No
  /// result depends on it.
  unsigned threads = 0;
  /// Asked every few milliseconds of work, from any of those threads. Once it returns true, it must
  /// keep doing so; the call then ends with the error `cancelled`.
  std::function<bool()> cancelled;

  /// `threads`, with 0 replaced.
  unsigned numThreads() const;
  /// Throws the `Error` `cancelled` if the caller asks for it.
  void poll() const;
};

struct LimitInfo {
  std::string_view name;
  std::uint64_t Limits::*field;
  /// What is counted, in the plural: "more than 10000 nested calls".
  std::string_view unit;
};

std::span<const LimitInfo> limitTable();

/// The refusal for a job that passes `limits.*field`. It names the limit and its flag.
Error limitError(const Limits &limits, std::uint64_t Limits::*field, std::string place = {});

} // namespace amb
