#include "tools/cli/verdict_json.h"

#include "runtime/support/text.h"

#include <fmt/core.h>

namespace amb {

std::string openVerdictJson(const Verdict &verdict) {
  if (verdict.valid())
    return fmt::format(R"({{"valid":true,"rounds":{},"amoebots":{},"moves":{})", verdict.rounds,
                       verdict.amoebots, verdict.moves);
  const Fault &fault = *verdict.fault;
  return fmt::format(R"({{"valid":false,"round":{},"conflict":"{}"{},"message":{})", fault.round,
                     nameOf(fault.kind),
                     fault.time ? R"(,"time":)" + jsonString(fault.time->text()) : "",
                     jsonString(fault.message));
}

} // namespace amb
