// A trace named on the command line, put through the verifier.
#pragma once

#include "runtime/engine/run.h"
#include "runtime/verify/replay.h"
#include "tools/io/console.h"

namespace amb {

/// Whether a run also gets the round that the verifier rejects.
enum class BadRound : std::uint8_t { Withheld, Played };

/// The verdict is the verifier's. With a `run`, the engine plays the trace too, for the sake of
/// the run's observers; that it finds a fault where the verifier finds none is an `Error`.
Replay verifyFile(const std::string &path, const Limits &limits, Console &console,
                  Run *run = nullptr, BadRound badRound = BadRound::Played);

/// Prints the fault of an invalid replay to `console.err`.
void printFault(const Replay &replay, Console &console);

/// `valid` or `invalid`.
std::string verdictWord(bool valid, bool color);

/// `valid: 2 rounds, 3 amoebots, 4 moves`, or `invalid: collision in round 1, at time 1/4`.
std::string verdictLine(const Verdict &verdict, bool color = false);

} // namespace amb
