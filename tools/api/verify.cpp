#include "amb/verify.h"

#include "runtime/cross_check/cross_check.h"
#include "runtime/engine/reversal.h"
#include "tools/api/playing.h"

namespace amb {

Report verify(const Source &source, const RunOptions &options) {
  if (options.stability == Measuring::Never && !options.trace && !options.counts)
    if (std::optional<Report> report = source.origin().verifyAlone(options.limits))
      return std::move(*report);
  CrossCheck verifier(options.limits);
  std::vector<Observer *> observers;
  if (source.kind() != SourceKind::Trace)
    observers.push_back(&verifier);
  Report report = Playing(source, options, observers, {.byVerifier = true}).finish();
  report.moved.reset();
  return report;
}

Report reverse(const Source &source, const Output &trace, const RunOptions &options) {
  requireTraceName(trace);
  OutputOf output(source, trace);
  Reversal reversal;
  Layout last;
  {
    Playing forward(source, options, {&reversal}, {.byVerifier = true});
    if (Report report = forward.finish(); !report.valid())
      return report;
    last = forward.run().structure().layout();
  }
  TraceWriter writer(output, mayWriteAside(trace, options.limits));
  Run backward(options.limits);
  backward.watch(writer);
  reversal.playInto(backward, std::move(last));
  writer.finish(backward);
  output.commit();
  return {.verdict = backward.verdict(), .started = true};
}

} // namespace amb
