// A checked program: typed, with every name resolved and every conversion spelled out. Most
// statements and operators of the language are calls of built-ins here.
#pragma once

#include "compiler/check/types.h"
#include "compiler/source/source.h"

namespace amb::ir {

/// The operators that the machine has instructions for.
enum class Operator : std::uint8_t {
  // clang-format off
  Add, Subtract, Multiply, Divide, Modulo,
  Less, LessOrEqual, Greater, GreaterOrEqual, Equal, NotEqual,
  Not, And, Or,
  Pair, X, Y, Index,
  // clang-format on
};

struct Expr {
  enum class Kind : std::uint8_t {
    Invalid,
    Constant,      ///< `number`
    Direction,     ///< `number`, as seen in the current frame.
    Text,          ///< `text`
    Local,         ///< `number` is the slot.
    Global,        ///< `number` is the index.
    Operation,     ///< `number` is the `Operator`.
    Conditional,   ///< condition, then, else
    List,          ///< the elements
    Comprehension, ///< the element, then `For` and `Filter` clauses
    For,           ///< `number` is the slot; a list, or the two ends of a range.
    Filter,        ///< the condition
    At,            ///< frame, value
    Native,        ///< `text` is the built-in's key, such as `line(node,dir,int)`.
                   ///< `number` is 1 for a move, which opens a stream of rounds.
    Call,          ///< `number` is the function; one operand for each parameter.
    Default,       ///< An argument that was left out.
  };
  Kind kind = Kind::Invalid;
  Type type;
  Span span;
  std::int64_t number = 0;
  std::string text;
  std::vector<Expr> operands;
};

struct Stmt;
using Block = std::vector<Stmt>;

struct Stmt {
  enum class Kind : std::uint8_t {
    Evaluate, ///< the operand, for its effect
    Set,      ///< `slot` = the operand
    Publish,  ///< global `slot` = the operand
    If,       ///< a condition for each block, but for a last `else`
    For,      ///< the operand is a `For` clause
    While,
    In,       ///< the operand is the frame
    Return,   ///< with or without an operand
    Fork,     ///< runs the block as a branch
    Join,     ///< waits for the branches forked so far
    EndRound, ///< waits until the runtime has played the round
    Rehearse, ///< runs the block off stage; `slot` gets the recording
  };
  Kind kind = Kind::Evaluate;
  Span span;
  std::uint32_t slot = 0;
  std::vector<Expr> operands;
  std::vector<Block> blocks;
};

struct Function {
  std::string name;
  /// A pure function never appears in the chain of calls of an action.
  bool isPure = false;
  /// The parameters come first. `defaults` has an `Invalid` entry for one without a default.
  std::uint32_t numSlots = 0;
  std::vector<Expr> defaults;
  Block body;
  /// What runs before each return.
  Block epilogue;
  std::vector<std::uint32_t> callees;
  bool measuresStability = false;
};

struct Parameter {
  std::string name;
  Type type;
};

struct Test {
  std::uint32_t function = 0;
  Span span;
  std::string fails;
};

/// A `round` statement, for help that adds a line to it.
struct RoundStatement {
  Span keyword, block;
  bool isAuto = false;
  /// Whether it is outside of every loop and definition, and so runs at most once.
  bool runsOnce = false;
};

/// What the evaluator needs to know of a program besides its code.
struct Outline {
  /// The top of each file, imports before their users; the script's own is the last.
  std::vector<std::uint32_t> files;
  std::vector<std::string> globals;
  std::vector<Parameter> parameters;
  std::vector<Test> tests;
  std::vector<RoundStatement> rounds;
  /// Whether the script has definitions or tests, and no statements to run.
  bool onlyDefines = false;
};

struct Program {
  std::vector<Function> functions;
  Outline outline;
};

} // namespace amb::ir
