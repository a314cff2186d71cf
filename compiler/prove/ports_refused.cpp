// The built-ins that have no port. Each gives "unknown".
#include "compiler/prove/ports.h"

#include <fmt/core.h>

namespace amb::proving::port {
namespace {

[[noreturn]] void refuse(const Call &c, Builtin builtin, const char *help) {
  const std::string_view signature = signatureOf(builtin);
  c.knowledge.doubt(fmt::format("the prover does not know `{}`", signature), help);
}

constexpr const char *kNoHelp = "";
constexpr const char *kMeasure =
    "stability is measured one size at a time, with `amb sweep`; `--rounds-only` leaves out "
    "each `expect`";

} // namespace

#define REFUSE(name, help)                                                                         \
  Term name(const Call &c) { refuse(c, Builtin::name, help); }

REFUSE(LocalStability, kMeasure)
REFUSE(GlobalStability, kMeasure)
REFUSE(LocalStabilityOf, kMeasure)
REFUSE(GlobalStabilityOf, kMeasure)
REFUSE(CompareFigure, kMeasure)

REFUSE(Random, kNoHelp)
REFUSE(Shuffled, kNoHelp)
REFUSE(Sorted, kNoHelp)
REFUSE(SortedBy, kNoHelp)
REFUSE(PopFirst, kNoHelp)
REFUSE(PopLast, kNoHelp)
REFUSE(ReadShape, kNoHelp)
REFUSE(PlacedSide, kNoHelp)
REFUSE(Plan, kNoHelp)

#undef REFUSE

} // namespace amb::proving::port
