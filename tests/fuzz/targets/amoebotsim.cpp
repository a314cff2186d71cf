// The files of AmoebotSim. What converts to a valid run must also end where the file says.
#include "runtime/cross_check/cross_check.h"
#include "runtime/formats/amoebotsim/import.h"
#include "runtime/verify/replay.h"
#include "tests/fuzz/targets.h"
#include "tests/support/memory.h"

namespace amb::fuzz {

void amoebotsim(std::string_view bytes) {
  allowingRefusal([&] {
    test::StringSink sink;
    TracePrinter printer(sink);
    CrossCheck crossCheck;
    Run run(smallLimits());
    run.watch(crossCheck);
    amoebotsim::importRun(amoebotsim::parseSavedRun(bytes, "fuzz.amalgo", smallLimits()), run,
                          &printer);
    test::StringSource source(sink.bytes);
    TraceReader reader(source, "converted.jsonl");
    if (run.verdict().valid() && !verifyTrace(reader).verdict.valid())
      throw std::logic_error("the converted run does not end as recorded");
  });
}

} // namespace amb::fuzz
