// The state of an evaluation, as the machine and the built-ins share it.
#pragma once

#include "compiler/eval/complaint.h"
#include "compiler/eval/stage.h"

#include <functional>
#include <map>

namespace amb::eval {

class Context;
using NativeFunction = void (*)(Context &, const Value *arguments, Value &result);

/// Rounds that a built-in move hands out one by one.
class Stream {
public:
  virtual ~Stream() = default;
  virtual bool atEnd(Context &context) = 0;
  /// Adds the next round to the stage's draft.
  virtual void addNext(Context &context) = 0;
};

/// What lasts for a whole run of a script, or of one test case.
struct Evaluation {
  Evaluation(const Program &program, const Sources &sources, const Limits &limits);

  const Program &program;
  const Sources &sources;
  /// Before everything that holds values, which give their bytes back to it.
  Budget budget;
  Sites sites;
  std::vector<NativeFunction> natives;
  std::vector<std::optional<Value>> globals;
  /// One for each parameter of the script: its value from the command line.
  std::vector<std::optional<Value>> definitions;
  std::function<void(std::string_view)> print;

  /// By a module's function and title. Each is a `Shape`.
  std::map<std::pair<std::int64_t, std::string>, Value> shapes;
  /// The amoebots of the modules whose bodies are running, innermost last.
  std::vector<std::vector<Placement>> openShapes;
  std::uint64_t numOpenAmoebots = 0;

  enum class Purpose : std::uint8_t { Script, ListTests, RunTest };
  Purpose purpose = Purpose::Script;
  std::vector<std::string> listedCases;
  /// How many cases come before the one to run.
  std::size_t casesToSkip = 0;
  /// How many `reverse` blocks are being rehearsed.
  unsigned numRehearsals = 0;
};

/// One line of control: the script itself, or a branch of `parallel`.
struct Fiber {
  struct Call {
    /// The caller's state.
    std::uint32_t returnAddress, base, given;
    Site caller;
    Frame frame;
  };

  explicit Fiber(Budget &budget) : charge(budget) {}

  /// The instruction after the running one.
  std::uint32_t next = 0;
  /// Where the running routine's registers start, and which of its arguments were given.
  std::uint32_t base = 0, given = 0;
  std::vector<Value> registers;
  std::vector<Call> calls;
  /// The call of the innermost routine that is not pure, and how many pure calls are above it.
  Site caller = Site::None;
  std::uint32_t numPureCalls = 0;
  /// The calls and forks that led to this fiber.
  std::uint64_t depth = 0;

  View view;
  Ride *ride = nullptr;
  std::unique_ptr<Stream> stream;
  Fiber *parent = nullptr;
  std::size_t numBranches = 0;
  Charge charge;

  Trail trail(const Sites &sites) const;
};

/// What a built-in sees.
class Context {
public:
  Evaluation &evaluation;
  Stage &stage;
  Fiber &fiber;
  Budget &budget;

  const View &view() const { return fiber.view; }
  const Structure &structure() const { return stage.structure(); }
  /// Throws for an amoebot that came into a `reverse` block from the structure outside.
  Placement placement(AmoebotId amoebot) const {
    if (std::size_t(amoebot) >= structure().numAmoebots())
      throw Complaint("bad-value", "this amoebot belongs to another structure");
    return structure().placement(amoebot);
  }
  Site site() const { return evaluation.sites.at(fiber.caller, fiber.next - 1); }
};

} // namespace amb::eval
