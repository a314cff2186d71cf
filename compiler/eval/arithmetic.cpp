#include "compiler/eval/arithmetic.h"

#include "compiler/eval/complaint.h"

#include <fmt/core.h>

namespace amb::eval {

void refuseOverflow(std::int64_t a, char op, std::int64_t b) {
  throw Complaint("overflow", fmt::format("{} {} {} does not fit 64 bits", a, op, b));
}

void refuseDivision(std::int64_t a) {
  throw Complaint("division-by-zero", fmt::format("{} is divided by zero", a));
}

} // namespace amb::eval
