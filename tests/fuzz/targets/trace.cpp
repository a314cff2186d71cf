// The reader, the verifier against the engine, and the way back through the writer.
#include "runtime/cross_check/cross_check.h"
#include "runtime/trace_writer/trace_writer.h"
#include "runtime/verify/replay.h"
#include "tests/fuzz/targets.h"
#include "tests/support/memory.h"

namespace amb::fuzz {

void trace(std::string_view bytes) {
  test::StringSink rewritten;
  std::optional<Verdict> first;
  allowingRefusal([&] {
    test::StringSource source(std::string(bytes), 1 + bytes.size() % 500);
    TraceReader reader(source, "fuzz.jsonl", smallLimits());
    TraceWriter writer(rewritten);
    CrossCheck crossCheck;
    Run run(smallLimits());
    run.watch(writer);
    run.watch(crossCheck);
    Replayer replayer(reader);
    StartNotes notes;
    Layout layout = replayer.start(notes);
    run.start(std::move(layout), notes);
    while (replayer.next())
      run.play(replayer.round(), replayer.notes());
    replayer.finish();
    writer.finish(run);
    first = run.verdict();
  });
  if (!first || !first->valid())
    return;
  test::StringSource source(rewritten.bytes);
  TraceReader reader(source, "rewritten.jsonl");
  const Verdict second = verifyTrace(reader).verdict;
  if (!second.valid() || second.moves != first->moves)
    throw std::logic_error("the rewritten trace has another verdict");
}

} // namespace amb::fuzz
