// A compiled program: code for a register machine.
#pragma once

#include "compiler/check/ir.h"

namespace amb {

/// `a`, `b` and `c` name registers of the running routine, unless a comment says otherwise.
enum class Op : std::uint8_t {
  Constant,    ///< a = the 64 bits in b (low) and c (high)
  Direction,   ///< a = direction number b of the current frame
  Text,        ///< a = texts[b]
  Copy,        ///< a = b, which is not on the heap
  Share,       ///< a = b, which is
  LoadGlobal,  ///< a = globals[b]
  StoreGlobal, ///< globals[a] = b
  // clang-format off
  Add, Subtract, Multiply, Divide, Modulo, ///< a = b op c
  Less, LessOrEqual, Equal, NotEqual,      ///< a = b op c
  Not, Y, Length,                          ///< a = op b
  Pair, Index,                             ///< a = (b, c), a = b[c]
  // clang-format on
  NewList, ///< a = []
  Append,  ///< appends b to the new list a; c says whether b is on the heap
  // Each jump goes to the address c.
  Jump,
  JumpIf,      ///< a
  JumpUnless,  ///< a
  JumpIfGiven, ///< argument number a
  // clang-format off
  JumpIfLess, JumpIfLessOrEqual, JumpIfEqual, JumpIfNotEqual, ///< a op b
  // clang-format on
  Loop,     ///< jumps backwards
  Next,     ///< adds 1 to a, and jumps backwards while a < b
  Enter,    ///< a = the current frame, which then becomes b
  Native,   ///< a = natives[b] with the arguments from c on
  Call,     ///< routines[b] with the arguments from a on; c has a bit for each one that is given
  Return,   ///< leaves its result, a, in its first register
  Fork,     ///< a branch runs on from here; this one jumps
  Rehearse, ///< a = the recording of a branch that runs on from here, off stage; this one jumps
  Exit,     ///< ends a branch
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
  bool isPure = false;
  /// Whether it, or anything that it calls, asks for a stability figure.
  bool measuresStability = false;
};

struct Program {
  std::vector<Instruction> code;
  /// The source of each instruction.
  std::vector<Span> spans;
  /// One for each `ir::Function`, in the order of their code.
  std::vector<Routine> routines;
  std::vector<std::string> texts;
  /// The keys of the built-ins that the code calls.
  std::vector<std::string> natives;
  ir::Outline outline;

  const Routine &routineAt(std::uint32_t address) const;
};

/// `checked` must be free of errors.
Program lower(const ir::Program &checked);

} // namespace amb
