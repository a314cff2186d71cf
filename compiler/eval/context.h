// The state of an evaluation, as the machine and the built-ins share it.
#pragma once

#include "compiler/eval/complaint.h"
#include "compiler/eval/stage.h"

#include <functional>

namespace amb::eval {

class Context;
struct Fiber;
using NativeFunction = void (*)(Context &, Value *registers, const std::uint32_t *operands,
                                Value &result);

/// Rounds that a built-in move hands out one by one.
class Stream {
public:
  virtual ~Stream() = default;
  virtual bool atEnd(Context &context) = 0;
  /// Adds the next round to the stage's draft.
  virtual void addNext(Context &context) = 0;
};

/// A module whose body is running.
struct OpenShape {
  std::vector<Placement> amoebots;
  std::vector<Tile> parts;
};

/// A case of a test, as its clauses gave it.
struct ListedCase {
  std::string title;
  /// A list, with the value of each `for` clause.
  Value values;
};

/// A branch that starts late, in a run that tries whether that mends a conflict.
struct Wait {
  std::uint64_t branch = 0;
  std::uint32_t numRounds = 0;
  /// Whether its `parallel` has ended.
  bool isOver = false;
};

/// What lasts for a whole run of a script, or of one test case.
struct Evaluation {
  Evaluation(const Program &program, const Sources &sources, const Limits &limits);

  const Program &program;
  const Sources &sources;
  /// Before everything that holds values, which give their bytes back to it.
  std::shared_ptr<Budget> sharedBudget;
  Budget &budget;
  Sites sites;
  /// By `Builtin`.
  const NativeFunction *natives;
  /// Made on first use: the program's texts by index, and `directions()` by the frame's axes.
  llvm::DenseMap<std::uint32_t, Value> texts;
  std::array<Value, 12> directions;
  std::vector<std::optional<Value>> globals;
  /// One for each parameter of the script: its value from the command line.
  std::vector<std::optional<Value>> definitions;
  std::function<void(std::string_view)> print;

  /// Reads the file of `shape`. Throws `Error`.
  std::function<std::string(const std::string &path)> readShape;

  /// What the run says besides its rounds.
  std::vector<Definition> parameters;
  std::vector<std::pair<std::string, std::int64_t>> measures;
  Diagnostics warnings;
  /// Adds to `warnings`, once for each place.
  void warn(Diagnostic warning);
  /// The captions of the next round, each with its branch.
  std::vector<std::pair<const Fiber *, std::string>> captions;

  /// By the hash of a module's function and arguments. Each is a `Shape`.
  llvm::DenseMap<std::uint64_t, llvm::SmallVector<Value, 1>> shapes;
  /// Innermost last.
  std::vector<OpenShape> openShapes;
  std::uint64_t numOpenAmoebots = 0;

  enum class Purpose : std::uint8_t { Script, ListTests, RunTest };
  Purpose purpose = Purpose::Script;
  std::vector<ListedCase> listedCases;
  /// Those of the case to run.
  Value caseValues;
  /// How many `reverse` blocks are being rehearsed.
  unsigned numRehearsals = 0;
  std::uint64_t numForks = 0;
  std::optional<Wait> wait;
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
  Recorder *recorder = nullptr;
  std::unique_ptr<Stream> stream;
  Fiber *parent = nullptr;
  /// For a branch: which fork of the evaluation made it, from 1 on, and the address of that fork.
  std::uint64_t serial = 0;
  std::uint32_t fork = 0;
  std::size_t numBranches = 0;
  /// Its branches that have ended while others go on, since they may be to blame for a conflict.
  std::vector<std::unique_ptr<Fiber>> ended;
  /// The last round of it or of its branches, and the origin of that round's frame.
  Site lastRound = Site::None;
  Node lastOrigin;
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
  /// Opens this fiber's part of the next round. `statement` is null for a step of a stream.
  void beginPart(const ir::RoundStatement *statement) {
    stage.requireStructure();
    fiber.lastRound = site();
    fiber.lastOrigin = view().frame().origin + view().drift;
    stage.draft.begin({fiber.lastRound, statement, view(), &fiber, fiber.recorder});
  }
  /// The type of the running built-in's first operand.
  Type operandType() const { return evaluation.program.types[fiber.next - 1]; }
};

} // namespace amb::eval
