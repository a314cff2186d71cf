// A compiled program: code for a register machine.
#pragma once

#include "compiler/check/ir.h"

namespace amb {

/// `a`, `b` and `c` name registers of the running routine, unless a comment says otherwise. `B` and
/// `C` are those fields as signed numbers. An instruction that changes a list first copies it if
/// it is shared.
enum class Op : std::uint8_t {
  Constant,    ///< a = the 64 bits in b (low) and c (high)
  Direction,   ///< a = direction number b of the current frame
  Text,        ///< a = texts[b]
  Copy,        ///< a = b, which is not on the heap
  Share,       ///< a = b, which is
  Move,        ///< likewise, and b lets go of it
  Drop,        ///< a lets go of what it has on the heap
  LoadGlobal,  ///< a = globals[b]
  StoreGlobal, ///< globals[a] = b
  // clang-format off
  Add, Subtract, Multiply, Divide, Modulo, ///< a = b op c
  Less, LessOrEqual, Equal, NotEqual,      ///< a = b op c
  AddNodes, SubtractNodes, InRegion,       ///< a = b op c
  Not, Y, Length, Step,                    ///< a = op b
  // clang-format on
  AddSmall,    ///< a = b + C
  Pair,        ///< a = (b, c)
  Index,       ///< a = b[c], which is not on the heap
  IndexShared, ///< a = b[c], which is
  TakeElement, ///< likewise, and b lets go of it until `SetShared`
  SetElement,  ///< a[b] = c, which is not on the heap
  SetShared,   ///< a[b] = c, which is
  NewList,     ///< a = [], with room for b elements
  Append,      ///< appends b to a; c says whether b is on the heap
  // Each jump goes to the address c.
  Jump,
  JumpIf,      ///< a
  JumpUnless,  ///< a
  JumpIfGiven, ///< argument number a
  // clang-format off
  JumpIfLess, JumpIfLessOrEqual, JumpIfEqual, JumpIfNotEqual, ///< a op b
  JumpIfIs, JumpUnlessIs,                                     ///< a == B
  // clang-format on
  Loop,     ///< jumps backwards
  Next,     ///< adds 1 to a, and jumps backwards while a < b
  Enter,    ///< a = the current frame, which then becomes b
  Builtin,  ///< a = the built-in b of the registers in `operands` from c on
  Call,     ///< routines[b] with the arguments from a on; c has a bit for each one that is given
  Return,   ///< leaves its result, a, in its first register, and drops those from b up to c
  Fork,     ///< a branch runs on from here; this one jumps
  Rehearse, ///< a = the recording of a branch that runs on from here, off stage; this one jumps
  Always,   ///< a branch runs on from here after each round, until `EndAlways`; this one jumps
  EndAlways,
  Exit, ///< ends a branch
  Join,
  EndRound,
  Drain, ///< plays the rounds of the stream that a built-in has just opened
};

struct Instruction {
  Op op = Op::Exit;
  std::uint32_t a = 0, b = 0, c = 0;
};

struct Routine {
  std::string name;
  /// Its instructions are those from `entry` up to `end`.
  std::uint32_t entry = 0, end = 0;
  std::uint32_t numRegisters = 0;
  /// A pure routine never appears in the chain of calls of an action.
  bool isPure = false;
  /// Whether it, or anything that it calls, asks for a stability figure.
  bool measuresStability = false;
};

struct TypedRegister {
  std::uint32_t index = 0;
  Type type;
};

/// The variable of a `for`, which has its value from the address `begin` up to `end`.
struct LoopVariable {
  std::string_view name;
  TypedRegister value;
  std::uint32_t begin = 0, end = 0;
};

/// All that decides whether a `while` loop goes on. If it is the same after two passes, the loop
/// never ends.
struct LoopState {
  std::vector<TypedRegister> variables;
  bool hasStructure = false;
};

inline constexpr std::size_t kQuotedBytes = 120;

struct Program {
  /// `tree` must be free of errors, and outlive this.
  explicit Program(const ir::Program &tree);

  const ir::Program &tree;
  const ir::Outline &outline;
  std::vector<Instruction> code;
  /// For each instruction, its source, and the type of a built-in's first operand, or of the keys
  /// that it sorts by.
  std::vector<Span> spans;
  std::vector<Type> types;
  /// One for each `ir::Function`, in the order of their code.
  std::vector<Routine> routines;
  std::vector<std::string_view> texts;
  std::vector<std::uint32_t> operands;
  std::vector<LoopVariable> loopVariables;
  std::vector<LoopState> loopStates;
  /// The user's lines that a trace may quote, by file and number, as the formatter spaces them.
  std::map<std::pair<FileId, std::uint32_t>, std::string> quotes;

  const Routine &routineAt(std::uint32_t address) const;
};

} // namespace amb
